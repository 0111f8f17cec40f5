"""Turn a user's file into catalogue entries.

Sources of rows enter, and `erp.scan` gives their plans and the codes in each row. The catalogue is
updated by SKU in one transaction, and an `ImportReport` leaves.

Start reading at `run.run_import`. Then follow a row: `file_import` hands it to its table,
`row_grouping` joins the rows of one product, `row_reader` and `figure_reader` make a record of
them, `staging` holds the records until the whole file is judged, and `merging` updates an entry.
"""
