"""Reading and writing users' files. Knows nothing of antennas.

Reading::

    with open_table(path, hints=Hints(is_heading=...)) as table:
        for sheet in table.sheets():
            print(sheet.name, sheet.header, table.detected)
            for number, cells in sheet.rows():
                ...

Several sources go through `join_exchanges` first, which makes one source of the files of an exchange.

Writing::

    with atomic_write(path, inputs=[source]) as file:
        write_csv(file, [header, *rows])  # or write_xlsx(file, {"Sheet": [header, *rows]})

A file that cannot be used raises `antcode.problems.InputError`, on opening or part way through its rows.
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
