"""A cell's value, and reading it as text or as a number."""

import math
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from numbers import Integral, Real

# An empty cell is "". Cells of a text file are always str, so that leading zeros survive.
Cell = str | int | float | bool | date | datetime | time | timedelta

_EXACT_INTEGERS = 2**53


def to_cell(value: object) -> Cell:
    """Any value as a cell: None and NaN are empty, and a whole float is an int."""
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


def zeros_shown(number_format: str) -> int:
    """The digits that a format such as 000000 pads a number to; 0 for any other format."""
    positive = number_format.partition(";")[0]
    return len(positive) if re.fullmatch("0{2,30}", positive) else 0


def zero_padded(cell: Cell, digits: int) -> Cell:
    return str(cell).zfill(digits) if digits and type(cell) is int and cell >= 0 else cell


def cell_text(cell: Cell | None) -> str:
    """The cell as text, spaces kept. Numbers have a decimal point and Excel's 15 digits; dates are ISO."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell)


def column_letter(index: int) -> str:
    """A spreadsheet's name of a column: 0 is A, 26 is AA."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
