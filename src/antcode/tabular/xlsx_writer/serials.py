"""Numbers, dates and times as the numbers that Excel stores."""

import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from antcode.tabular.xlsx_writer.stylesheet import GENERAL

_DIGITS, _DECIMAL_PLACES = 15, 30  # the most that Excel keeps, and shows
_DAY = timedelta(days=1)
_EPOCH = datetime(1899, 12, 30)
# Excel has no day before 1900, and counts a 29 February 1900 that LibreOffice does not: they agree from March on.
_FIRST_MOMENT, _LAST_MOMENT = datetime(1900, 3, 1), datetime(9999, 12, 31, 23, 59, 59)


def as_serial(cell: object) -> tuple[float, str] | None:
    """The number and its format; None for what only a text would keep whole."""
    if isinstance(cell, int):
        return (int(cell), "0") if abs(cell) < 10**_DIGITS else None  # a barcode, not 4,6E+12
    if isinstance(cell, float):
        return (float(cell), GENERAL) if math.isfinite(cell) else None
    if isinstance(cell, Decimal):
        whole, _, fraction = f"{cell.copy_abs():f}".partition(".")
        fits = cell.is_finite() and len((whole + fraction.rstrip("0")).lstrip("0")) <= _DIGITS
        return (
            (float(cell), f"0.{'0' * len(fraction)}".rstrip("."))
            if fits and len(fraction) <= _DECIMAL_PLACES
            else None
        )
    if isinstance(cell, datetime):
        return _day_number(cell.replace(tzinfo=None), "dd.mm.yyyy hh:mm:ss")
    if isinstance(cell, date):
        return _day_number(datetime.combine(cell, time()), "dd.mm.yyyy")
    if isinstance(cell, time):
        return (datetime.combine(_EPOCH, cell, None) - _EPOCH) / _DAY, "hh:mm:ss"
    return (cell / _DAY, "[h]:mm:ss") if isinstance(cell, timedelta) else None


def _day_number(moment: datetime, number_format: str) -> tuple[float, str] | None:
    return (
        ((moment - _EPOCH) / _DAY, number_format)
        if _FIRST_MOMENT <= moment <= _LAST_MOMENT
        else None
    )
