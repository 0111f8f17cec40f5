"""Turn a user's file into catalogue entries.

Sources of rows enter, and `erp.scan` gives their plans and the codes in each row. The catalogue is
updated by SKU in one transaction, and an `ImportReport` leaves.

Start reading at `run.run_import`. Then follow a row:

1. `file_import` hands it to its table, and `table_import` takes it through the next steps.
2. `attributes` takes out its pairs of name and value, and `variants` fills in what it inherits.
3. `row_grouping` joins the rows of one product, under the titles that `groups` follows.
4. `row_reader` and `figure_reader` make a record of them.
5. `staging` holds the records until the whole file is judged, and `merging` updates an entry.
"""
