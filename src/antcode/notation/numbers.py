"""Read numbers: ``1,5``, ``1.5``, ``1 234,5``, ``−3``, ``1e-3``. A comma is a decimal mark."""

import re
from decimal import Decimal

from antcode.notation.spelling import DASHES, RANGE_SIGN, plain

_WHOLE_PART = r"(?:[0-9]{1,3}(?: [0-9]{3})+|[0-9]+)"  # "1 234" or "1234"
_MANTISSA = rf"(?:{_WHOLE_PART}(?:[.,][0-9]*)?|[.,][0-9]+)"  # "12", "12,", "12,5" or ",5"
_EXPONENT = r"(?:[eE][+-]?[0-9]{1,3})"  # "e-3"
# A number in text that has been through `plain`.
NUMBER = rf"[+-]?{_MANTISSA}{_EXPONENT}?"

_NUMBER_PATTERN = re.compile(NUMBER)
# "470..790". The first number must not take the first dot as its decimal mark.
_RANGE = rf"({NUMBER})(?<![.,]){RANGE_SIGN}({NUMBER})"

_SPACES = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_TO_ASCII = str.maketrans(dict.fromkeys(DASHES, "-") | dict.fromkeys(_SPACES, " "))
_FLOAT_LIMIT = 1e308


def read_number(value: object) -> float | None:
    """Return the finite number in a text or a cell.

    Return None if it holds anything else, such as a date, or a number with a unit.
    """
    if isinstance(value, str):
        literal = _python_literal(value)
        if literal is None:
            return None
        value = float(literal)

    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return float(value) if abs(value) < _FLOAT_LIMIT else None


def read_decimal(written: str) -> Decimal | None:
    """Read a number as `read_number` does, but keep every digit."""
    literal = _python_literal(written)
    return None if literal is None else Decimal(literal)


def read_range(written: str) -> tuple[float, float] | None:
    """Return the two ends of ``470-790``, ``470..790`` or ``-50…+50``, in the order written."""
    match = re.fullmatch(_RANGE, plain(written))
    if not match:
        return None

    first, last = map(read_number, match.groups())
    if first is None or last is None:
        return None
    return first, last


def _python_literal(written: str) -> str | None:
    """Respell a number for `float` and `Decimal`, or return None if the text is not one."""
    text = written.translate(_TO_ASCII).strip()
    if not _NUMBER_PATTERN.fullmatch(text):
        return None
    return text.replace(" ", "").replace(",", ".")
