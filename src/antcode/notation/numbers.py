"""Numbers: ``1,5``, ``1.5``, ``1 234,5``, ``−3``, ``1e-3``. A comma is always a decimal mark."""

import re
from decimal import Decimal

from antcode.notation.spelling import DASHES, RANGE_SIGN, plain

# In plain text.
NUMBER = r"[+-]?(?:(?:[0-9]{1,3}(?: [0-9]{3})+|[0-9]+)(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?"

_SIGNS_AND_MARKS = str.maketrans(
    {
        **dict.fromkeys(DASHES, "-"),
        **dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " "),
    }
)
_is_number = re.compile(NUMBER).fullmatch


def _digits(written: str) -> str | None:
    tidy = written.translate(_SIGNS_AND_MARKS).strip()
    return tidy.replace(" ", "").replace(",", ".") if _is_number(tidy) else None


def read_number(value: object) -> float | None:
    """The finite number in a text or a cell; None if it holds anything else, a date or a unit included."""
    if isinstance(value, str):
        value = None if (digits := _digits(value)) is None else float(digits)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return float(value) if abs(value) < 1e308 else None


def read_decimal(written: str) -> Decimal | None:
    """As `read_number`, with every digit kept."""
    return None if (digits := _digits(written)) is None else Decimal(digits)


def read_range(written: str) -> tuple[float, float] | None:
    """The two ends of ``470-790``, ``470..790`` or ``-50…+50``, in the order written."""
    # A number may end in its decimal mark, but that stop is not the first of a range's two.
    found = re.fullmatch(rf"({NUMBER})(?<![.,]){RANGE_SIGN}({NUMBER})", plain(written))
    low, high = map(read_number, found.groups()) if found else (None, None)
    return None if low is None or high is None else (low, high)
