"""Read units, bounds such as ``не менее``, and amounts such as ``не менее 9 дБи``."""

import re
from typing import NamedTuple

from antcode.notation.numbers import NUMBER, read_number
from antcode.notation.spelling import plain

DIPOLE_GAIN_DBI = 2.15
GAIN_UNITS = ("dBd", "dBi")
# Decimal places kept in a comparison, so that 7.15 dBi is exactly 5 dBd. Floating-point noise
# is far smaller than this, and any instrument's resolution far larger.
DIGITS = 9

# These match text that has been through `plain`. "Не хуже" points whichever way is better.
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
# Units that are read only in a limit. In a heading such short words mean other things:
# "к." is a channel, and "H" is a plane.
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

# A bare ">" or "<" is strict here, so the first two patterns exclude it.
_BOUND_WORDS = {
    ">=": rf"(?!>(?!=))(?:{AT_LEAST})|⩾|минимум|at least|not? less than",
    "<=": rf"(?!<(?!=))(?:{AT_MOST})|⩽|максимум|at most|not? more than",
    "no-worse": rf"{NO_WORSE}|no worse than",
    "up-to": "до|up to|down to",
    ">": ">|более|больше|свыше|выше|more than|over|above",
    "<": "<|менее|меньше|ниже|less than|under|below",
}
# "от 5" with no "до" after it, or "5 и более".
_FROM_OR_MORE = r"^от (?!.* до )(.*)|^(.*) (?:и|или) (?:более|больше|выше)$"
_OR_LESS = r"^(.*) (?:и|или) (?:менее|меньше|ниже)$"  # "5 или меньше"

_AMOUNT = (
    rf"(?:(?P<min>{AT_LEAST})|(?P<max>{AT_MOST})|{NO_WORSE})?"  # "не менее"
    rf" ?(?P<number>{NUMBER})"  # "9"
    r" ?(?P<unit>.*)"  # "дби"
)
_MAX_AMOUNT_LENGTH = 500


class Amount(NamedTuple):
    """A number with its unit and its bound, "min" or "max", if the text gives them.

    The unit of ``1,5:1`` is "ratio".
    """

    number: float
    unit: str | None = None
    bound: str | None = None


def read_unit(written: str, *, of_limit: bool = False) -> str | None:
    """Return the id of a unit, such as "dBi" for ``дБ(и)``, or None if it is unknown.

    `of_limit` also accepts the units that only limits have: years, °C, dB/100 m and so on.
    """
    units = _LIMIT_UNITS if of_limit else _UNITS
    return units.get(plain(written).replace(" ", "").removesuffix("."))


def split_bound(written: str) -> tuple[str | None, str]:
    """Split a text into its bound, if it has one, and the normalized rest.

    The bound is ">=", ">", "<=", "<", "no-worse" or "up-to". The last is not always a maximum:
    an antenna must withstand wind of "up to" 35 m/s.

    >>> split_bound("9 дБи, не менее")
    ('>=', '9 дби')
    """
    text = re.sub(_FROM_OR_MORE, r">= \1\2", plain(written))
    text = re.sub(_OR_LESS, r"<= \1", text)

    for bound, words in _BOUND_WORDS.items():
        leading = rf"(?:{words})(?![a-zа-я]):? ?(?P<after>.*)"
        trailing = rf"(?P<before>.*?),? (?=[a-zа-я])(?:{words})"  # words only, never a sign
        if match := re.fullmatch(f"{leading}|{trailing}", text):
            return bound, match["after"] or match["before"] or ""
    return None, text


def read_amount(written: str, *, of_limit: bool = False) -> Amount | None:
    """Read a number with an optional bound and unit. Return None if anything else is there."""
    if len(written) > _MAX_AMOUNT_LENGTH:
        return None
    match = re.fullmatch(_AMOUNT, plain(written))
    if not match:
        return None

    number = read_number(match["number"])
    unit = read_unit(match["unit"], of_limit=of_limit)
    if number is None or (match["unit"] and not unit):
        return None

    bound = next((side for side in ("min", "max") if match[side]), None)
    return Amount(number, unit, bound)


def gain_in(unit: str, value: float, given_in: str) -> float:
    """Convert a gain from `given_in` to `unit`. Each is "dBd" or "dBi"."""
    if (given_in == "dBd") == (unit == "dBd"):
        return value + 0.0  # a float, and never a negative zero
    return value + DIPOLE_GAIN_DBI if given_in == "dBd" else value - DIPOLE_GAIN_DBI
