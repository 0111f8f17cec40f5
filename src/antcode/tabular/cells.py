"""Define a cell's value, and convert values to cells and cells to text."""

import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from numbers import Integral, Real

# An empty cell is "". Cells of a text file are always str, so that leading zeros survive.
Cell = str | int | float | bool | date | datetime | time | timedelta

_EXACT_INTEGERS = 2**53  # a float holds every integer below this


def to_cell(value: object) -> Cell:
    """Convert any value to a cell. None and NaN become empty, and a whole float becomes an int."""
    if isinstance(value, float):
        if value.is_integer() and abs(value) < _EXACT_INTEGERS:
            return int(value)
        return "" if math.isnan(value) else float(value)
    if isinstance(value, str | bool):
        return value
    if value is None or type(value).__name__ in ("NAType", "NaTType"):  # pandas' missing values
        return ""
    if isinstance(value, date | time | timedelta):
        return value
    if isinstance(value, Integral):
        return int(value)
    return to_cell(float(value)) if isinstance(value, Real) else str(value)


def zero_padded(cell: Cell, digits: int) -> Cell:
    """Return a whole number as text of at least `digits` digits, and any other cell unchanged."""
    if digits and type(cell) is int and cell >= 0:
        return str(cell).zfill(digits)
    return cell


def cell_text(cell: Cell | None) -> str:
    """Return the cell as text, with its spaces kept.

    A number has a decimal point and at most 15 digits, as in Excel. A date is in ISO form.
    """
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell)


def column_letter(index: int) -> str:
    """Return a spreadsheet's name for a column: 0 is A, and 26 is AA."""
    rounds, letter = divmod(index, 26)
    prefix = column_letter(rounds - 1) if rounds > 0 else ""
    return prefix + chr(ord("A") + letter)
