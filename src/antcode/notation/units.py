"""Units as people write them, a gain's two references, and an amount such as ``не менее 9 дБи``."""

import re
from typing import NamedTuple

from antcode.notation.numbers import NUMBER, read_number
from antcode.notation.spelling import plain

DIPOLE_GAIN_DBI = 2.15
GAIN_UNITS = ("dBd", "dBi")
DIGITS = 9  # kept in a comparison, so that 7.15 dBi is exactly 5 dBd: float noise is far below, any instrument above

# In plain text. "Не хуже" points whichever way is better.
AT_LEAST = r"не менее|не меньше|не ниже|мин\.?|min\.?|>=?|≥"
AT_MOST = r"не более|не больше|не выше|макс\.?|max\.?|<=?|≤"
NO_WORSE = "не хуже"

_SPELLINGS = {
    "Hz": "hz гц",
    "kHz": "khz кгц",
    "MHz": "mhz мгц",
    "GHz": "ghz ггц",
    "dB": "db дб",
    "dBd": "dbd дбд дбd dbд",
    "dBi": "dbi дби дбi dbи",
    "signal": "dbm дбм dbuv dbμv dbµv дбмкв",
    "field": "отн",
    "deg": "deg degree degrees град градусы градусов °",
    "%": "%",
    "ohm": "ohm ohms ом ω",
    "kW": "kw квт",
    "m": "m м",
    "mm": "mm мм",
    "m/s": "m/s м/с",
    "ratio": ":1",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
# Only a limit is written in these. In a heading, such short words mean other things: "к." is a channel, "H" a plane.
_LIMIT_SPELLINGS = {
    "ratio": "раз раза",
    "dBc": "dbc дбн дбс дбc",
    "dB/m": "db/m дб/м",
    "dB/100m": "db/100m дб/100м",
    "dBuV/m": "dbuv/m dbμv/m dbµv/m дбмкв/м дб(мкв/м)",
    "degC": "°c °с ℃ ºc ºс degc град.c град.с градc градс",
    "K": "k к",
    "W": "w вт",
    "h": "h hour hours ч час часа часов",
    "months": "month months мес месяц месяца месяцев",
    "years": "year years г год года лет",
}
_LIMIT_UNITS = _UNITS | {
    word: unit for unit, words in _LIMIT_SPELLINGS.items() for word in words.split()
}
_BOUND_WORDS = {
    ">=": rf"(?!>(?!=))(?:{AT_LEAST})|⩾|минимум|at least|not? less than",
    "<=": rf"(?!<(?!=))(?:{AT_MOST})|⩽|максимум|at most|not? more than",
    "no-worse": rf"{NO_WORSE}|no worse than",
    "up-to": "до|up to|down to",
    ">": ">|более|больше|свыше|выше|more than|over|above",
    "<": "<|менее|меньше|ниже|less than|under|below",
}
_AMOUNT = (
    rf"(?:(?P<min>{AT_LEAST})|(?P<max>{AT_MOST})|{NO_WORSE})? ?(?P<number>{NUMBER}) ?(?P<unit>.*)"
)
_LONGEST = 500


class Amount(NamedTuple):
    """`bound` is "min" or "max" if the text says so. The `unit` of ``1,5:1`` is "ratio"."""

    number: float
    unit: str | None = None
    bound: str | None = None


def read_unit(written: str, *, of_limit: bool = False) -> str | None:
    """`of_limit` adds the units that no product's column or instrument's file has: years, °C, dB/100 m."""
    return (_LIMIT_UNITS if of_limit else _UNITS).get(
        plain(written).replace(" ", "").removesuffix(".")
    )


def split_bound(written: str) -> tuple[str | None, str]:
    """The bound that opens a text or, in words, ends it; and the rest as plain text.

    A bound is ">=", ">", "<=", "<", "no-worse", or "up-to", which for a load to be withstood is no maximum.
    """
    words = re.sub(
        r"^от (?!.* до )(.*)|^(.*) (?:и|или) (?:более|больше|выше)$", r">= \1\2", plain(written)
    )
    words = re.sub(r"^(.*) (?:и|или) (?:менее|меньше|ниже)$", r"<= \1", words)
    for bound, pattern in _BOUND_WORDS.items():
        if found := re.fullmatch(
            rf"(?:{pattern})(?![a-zа-я]):? ?(.*)|(.*?),? (?=[a-zа-я])(?:{pattern})", words
        ):
            return bound, found[1] or found[2] or ""
    return None, words


def read_amount(written: str, *, of_limit: bool = False) -> Amount | None:
    found = re.fullmatch(_AMOUNT, plain(written)) if len(written) <= _LONGEST else None
    if not found or (number := read_number(found["number"])) is None:
        return None
    unit = read_unit(found["unit"], of_limit=of_limit)
    if found["unit"] and not unit:
        return None
    return Amount(number, unit, "min" if found["min"] else "max" if found["max"] else None)


def gain_in(unit: str, value: float, given_in: str) -> float:
    """A gain in "dBd" or "dBi" as `unit`."""
    return value + DIPOLE_GAIN_DBI * ((given_in == "dBd") - (unit == "dBd"))
