"""Define the limits on a file, each well above real use, and the error that refuses a file."""

from collections.abc import Iterator
from contextlib import contextmanager

from antcode.messages import message
from antcode.problems import InputError, printable

# Any format
MAX_CELL_LENGTH = 131_072  # characters
MAX_LINE_LENGTH = 1_000_000  # characters in a row, or bytes in one tag of markup
MAX_COLUMNS = 16_384  # as in Excel
MAX_SHEETS = 1_000

# Workbooks. A sheet's area is the rectangle from A1 to its last value.
MAX_SHEET_ROWS = 1_048_576  # as in Excel; text files, XML and DBF have no such limit
MAX_WORKBOOK_CELLS = 20_000_000  # in the areas of all the sheets
MAX_EMPTY_CELLS = 4_000_000  # in those areas, or in a table made from JSON
EMPTY_CELLS_A_VALUE = 50  # allowed for each value, on top of MAX_EMPTY_CELLS
MAX_MARKED_CELLS = 2_000_000  # merged ranges, errors and formulas with no result, in xlsx or ods
MAX_UNPACKED_BYTES = 500_000_000  # a zip's parts; also its text, counting each repeat of a string

# JSON, MHTML and XML
MAX_JSON_BYTES = 100_000_000  # a JSON or MHTML document is loaded whole; JSON Lines is not
MAX_NESTING = 64  # XML elements, JSON arrays and objects
MAX_DICTIONARY_LENGTH = 20_000_000  # characters in the properties of a CommerceML classifier
MAX_OFFERS = 1_000  # with one Ид
MAX_PARTS = 200  # XML files in a zip, which are all open at once


class Unusable(Exception):
    """The reason why a file cannot be read, raised by code that does not know the file's name.

    `key` names the message ``tabular.KEY``, and `values` fill it in.
    """

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def naming(self, file: str) -> InputError:
        """Return the error for the user, with the file's name in it."""
        return InputError(message(f"tabular.{self.key}", file=file, **self.values))


def source_label(name: str | None) -> str:
    """Return the name under which a source appears in messages and reports."""
    if name is None:
        return "<data>"
    return "<stdin>" if name == "-" else printable(name)


@contextmanager
def naming_errors(name: str | None) -> Iterator[None]:
    """Turn `Unusable`, raised inside the block, into an `InputError` that names the file."""
    try:
        yield
    except Unusable as cause:
        raise cause.naming(source_label(name)) from None


def check_unpacked_size(size: int) -> None:
    """Refuse a file whose contents would take `size` bytes or characters, if that is too many."""
    if size > MAX_UNPACKED_BYTES:
        raise Unusable("unpacked-size", limit=MAX_UNPACKED_BYTES // 10**6)


def check_lengths(number: int, cells: list[str]) -> None:
    """Refuse a file whose row `number` has too many cells, or a cell that is too long."""
    if len(cells) > MAX_COLUMNS:
        raise Unusable("too-wide", limit=MAX_COLUMNS)
    if any(len(cell) > MAX_CELL_LENGTH for cell in cells):
        raise Unusable("long-cell", row=number, limit=MAX_CELL_LENGTH)


def check_area(cells: int, rows: int, columns: int) -> None:
    """Refuse a workbook that has too many `cells` so far, or whose current sheet is too big."""
    if cells > MAX_WORKBOOK_CELLS or rows > MAX_SHEET_ROWS or columns > MAX_COLUMNS:
        raise Unusable("far-cell", rows=rows, columns=columns, limit=MAX_WORKBOOK_CELLS)


def is_too_sparse(cells: int, values: int) -> bool:
    """Return True if a table of `cells` cells is too big for the few values that it holds."""
    return cells > MAX_EMPTY_CELLS + (1 + EMPTY_CELLS_A_VALUE) * values
