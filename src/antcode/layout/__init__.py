"""Turn a sheet into a plan: its tables, their header rows, and what each column is for.

A `tabular.Sheet` enters, with the user's `Choices`. A `Plan` leaves for each header on the sheet,
with the rows below that header still to be read. `check`, `--fix` and `import` all work from it.

Start reading at `plan.plan_sheet`, which runs the steps:

1. `header` finds the first header among the titles, and `sections` the later ones.
2. `side_by_side` tells apart the tables that share a row of headings.
3. `table_plan` gives each column its role, from the user's choices and the headings, with
   `attribute_columns` for those that hold names and values.
4. `contents` answers what the headings cannot: which columns hold codes or links. `addresses`
   tells a code that is only a part of a link.

Every heading that is known stands in `vocabulary.toml`, apart from the names of the parameters,
which stand in `antcode.parameters` and are read by `figure_headings`.
"""
