"""The limits on a file, each well above real use, and the errors that refuse a file."""

from collections.abc import Iterator
from contextlib import contextmanager

from antcode.messages import message
from antcode.problems import InputError, printable

MAX_CELL_LENGTH = 131_072  # characters
MAX_LINE_LENGTH = 1_000_000  # characters in a row, or bytes in one tag of markup
MAX_COLUMNS = 16_384  # as in Excel
MAX_SHEET_ROWS = 1_048_576  # in a workbook, as in Excel; text files, XML and DBF have no such limit
MAX_SHEETS = 1_000
MAX_WORKBOOK_CELLS = 20_000_000  # in the rectangles from A1 to each sheet's last value
MAX_EMPTY_CELLS = (
    4_000_000  # in those rectangles, besides EMPTY_CELLS_A_VALUE for each value; in JSON too
)
EMPTY_CELLS_A_VALUE = 50
MAX_UNPACKED_BYTES = (
    500_000_000  # a zip's parts; also its text, with repeated strings counted each time
)
MAX_MARKED_CELLS = (
    2_000_000  # merged ranges, error values and formulas with no result, in an xlsx or ods
)
MAX_JSON_BYTES = (
    100_000_000  # one JSON or MHTML document, which is loaded whole; JSON Lines has no such limit
)
MAX_NESTING = 64  # XML elements, JSON arrays and objects
MAX_DICTIONARY_LENGTH = 20_000_000  # characters in the properties of a CommerceML classifier
MAX_OFFERS = 1_000  # with one Ид
MAX_PARTS = 200  # XML files in a zip, which are all open at once


class Unusable(Exception):
    """Why a file cannot be read, from code that does not know the file's name."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def naming(self, file: str) -> InputError:
        return InputError(message(f"tabular.{self.key}", file=file, **self.values))


def source_label(name: str | None) -> str:
    return "<data>" if name is None else "<stdin>" if name == "-" else printable(name)


@contextmanager
def naming_errors(name: str | None) -> Iterator[None]:
    try:
        yield
    except Unusable as cause:
        raise cause.naming(source_label(name)) from None


def check_lengths(number: int, cells: list[str]) -> None:
    if len(cells) > MAX_COLUMNS:
        raise Unusable("too-wide", limit=MAX_COLUMNS)
    if any(len(cell) > MAX_CELL_LENGTH for cell in cells):
        raise Unusable("long-cell", row=number, limit=MAX_CELL_LENGTH)


def check_area(cells: int, rows: int, columns: int) -> None:
    """Refuse a workbook of `cells` cells so far, whose current sheet reaches to `rows` and `columns`."""
    if cells > MAX_WORKBOOK_CELLS or rows > MAX_SHEET_ROWS or columns > MAX_COLUMNS:
        raise Unusable("far-cell", rows=rows, columns=columns, limit=MAX_WORKBOOK_CELLS)


def is_too_sparse(cells: int, values: int) -> bool:
    return cells > MAX_EMPTY_CELLS + (1 + EMPTY_CELLS_A_VALUE) * values
