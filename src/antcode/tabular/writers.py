"""Write CSV and xlsx files in which text stays text and numbers stay numbers."""

import codecs
import csv
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import IO

from antcode.tabular.cells import Cell, cell_text
from antcode.tabular.formula_escaping import escape_formula
from antcode.tabular.xlsx_writer.column_writer import Writable
from antcode.tabular.xlsx_writer.workbook import XlsxWriter
from antcode.tabular.xlsx_writer.worksheet import XlsxSheet

__all__ = ["CsvWriter", "Writable", "XlsxSheet", "XlsxWriter", "write_csv", "write_xlsx"]


class CsvWriter:
    """A writer of CSV for Russian Excel.

    It uses UTF-8 with a byte-order mark, semicolons, decimal commas and CRLF.
    """

    def __init__(self, file: IO[bytes]) -> None:
        file.write(codecs.BOM_UTF8)
        self._writer = csv.writer(codecs.getwriter("utf-8")(file, "replace"), delimiter=";")

    def add_row(self, cells: Sequence[Writable]) -> None:
        self._writer.writerow([_csv_field(cell) for cell in cells])


def _csv_field(cell: Writable) -> str:
    if isinstance(cell, str):
        return escape_formula(cell)
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    if isinstance(cell, float):
        return cell_text(cell).replace(".", ",")
    return cell_text(cell)


def write_csv(file: IO[bytes], rows: Iterable[Sequence[Cell | None]]) -> None:
    """Write rows as CSV for Russian Excel, escaping any text that would run as a formula."""
    writer = CsvWriter(file)
    for cells in rows:
        writer.add_row(cells)


def write_xlsx(file: IO[bytes], sheets: Mapping[str, Iterable[Sequence[Cell | None]]]) -> None:
    """Write each sheet's rows. The first is its header: bold, frozen and with filters."""
    with XlsxWriter(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for index, cells in enumerate(rows):
                if index == 0:
                    sheet.add_header(cells)
                else:
                    sheet.add_row(cells)
