"""Turn users' files into rows of cells, and rows back into files.

A path, a file object or an iterable of rows enters. A `Table` of `Sheet` objects leaves, and each
sheet streams its rows. The package knows no heading and no antenna: `antcode.layout` decides what
a row or a column means, and passes in `Hints` the little that helps to guess a delimiter or an
encoding. A file that cannot be used raises `InputError`, on opening or part way through its rows.

To read::

    with open_table(path, hints=Hints(is_heading=...)) as table:
        for sheet in table.sheets():
            for number, cells in sheet.rows():
                ...

Pass several sources through `join_exchanges` first, which makes one source of the files of an
exchange. To write::

    with atomic_write(path, inputs=[source]) as file:
        write_csv(file, [header, *rows])  # or write_xlsx(file, {"Sheet": [header, *rows]})

Start reading at `table.open_table`. It calls `dispatch`, which finds the format (`sniffing`) and
the encoding (`encoding`), and hands the file to a reader in `formats`. `sheets` defines what the
readers return. `writers` and `atomic` write new files. A copy with `edits` is made by `rewrite`
for a text file, by `in_place` for an xlsx or ods, and by `values_copy` for any other workbook.
"""

from antcode.tabular.atomic import atomic_write
from antcode.tabular.cells import Cell, cell_text, column_letter
from antcode.tabular.exchanges import join_exchanges
from antcode.tabular.sheets import Detected, Hints, Row, Sheet
from antcode.tabular.table import Source, Table, open_table
from antcode.tabular.writers import XlsxWriter, write_csv, write_xlsx

__all__ = [
    "Cell",
    "Detected",
    "Hints",
    "Row",
    "Sheet",
    "Source",
    "Table",
    "XlsxWriter",
    "atomic_write",
    "cell_text",
    "column_letter",
    "join_exchanges",
    "open_table",
    "write_csv",
    "write_xlsx",
]
