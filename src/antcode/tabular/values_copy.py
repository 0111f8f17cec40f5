"""Copy a workbook that cannot be edited in place as an xlsx of its values.

The copy keeps merged cells, number formats, and whatever was hidden.
"""

from typing import IO

from antcode.tabular.cells import Cell
from antcode.tabular.edits import Edits
from antcode.tabular.merges import MergedRanges, own_cells
from antcode.tabular.sheets import Sheet
from antcode.tabular.table import Table
from antcode.tabular.writers import XlsxWriter


def write_values(table: Table, file: IO[bytes], edits: Edits) -> None:
    """Write the edited values of all the sheets to `file`."""
    with table.naming_errors():
        table.rewind()
        with XlsxWriter(file) as book:
            for sheet in table.sheets(every=True):
                _copy_sheet(sheet, book, edits)
    edits.record_all_made()


def _copy_sheet(sheet: Sheet, book: XlsxWriter, edits: Edits) -> None:
    copy = book.add_sheet(sheet.name or "1", sheet.hidden, sheet.is_very_hidden)
    copy.hidden_columns = sheet.appearance.hidden_columns
    if sheet.header:
        copy.add_row(list(sheet.header))

    ranges = MergedRanges()
    table_start = edits.table_starts.get(sheet.index, 0)
    for row, row_edits in edits.with_rows(sheet):
        cells: list[Cell] = list(own_cells(row.cells))
        for edit in sorted(row_edits, reverse=True):  # from the end, so that offsets stay true
            text = str(cells[edit.column])
            cells[edit.column] = text[: edit.start] + edit.text + text[edit.end :]

        ranges.add_row(row.number, row.cells)
        copy.add_row(
            cells,
            fit=row.number >= table_start,
            formats=sheet.appearance.number_formats(row.number, cells),
            hidden=sheet.is_row_hidden(row.number),
        )

    for merged in ranges:
        copy.merge(merged.top, merged.bottom, merged.left, merged.right)
