"""Reading declared values as makers write them: ``12,5 дБи``, ``не более 2``, ``I-III: 3; IV-V: 9``."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from antcode.bands import BAND_CHANNELS, FM_BANDS, TV_BANDS, Band, in_order
from antcode.conformance import Declared
from antcode.messages import message
from antcode.problems import InputError, printable

_LARGEST = 100  # decibels or VSWR; a larger figure is a date or a price in the wrong column
_LONGEST = 500
_ECHOED = 60
_NOTHING = frozenset(["", "-", "--", "нет", "нет данных", "н/д", "не заявлено", "не указано", "n/a", "none", "null"])
_LOOK_ALIKES = str.maketrans("—–−‑і", "----i")  # the Cyrillic і stands in for a Roman one

UNIT = r"(?:дб|db)[иiдd]?"
_UNIT_NAMES = {"и": "dBi", "i": "dBi", "д": "dBd", "d": "dBd"}
# A bound in the limit's own direction is a promise; "up to 12 dB" is none.
AT_LEAST, AT_MOST = (
    r"не менее|не меньше|не ниже|мин\.?|min\.?|>=?|≥",
    r"не более|не больше|не выше|макс\.?|max\.?|<=?|≤",
)
_VALUE = (
    r"(?:(?:{bound}|не хуже) ?)?(?P<number>[+-]?(?:[0-9]{{1,20}}(?:[.,][0-9]+)?|[.,][0-9]+)(?:e[+-]?[0-9][0-9]?)?)"
    r" ?(?:(?P<unit>{unit})\.?|(?P<ratio>: ?1))?"
)

_BAND_NAMES: dict[str, tuple[Band, ...]] = {
    **{band.lower(): (band,) for band in Band},
    **{band.lower().replace("fm", "чм"): (band,) for band in FM_BANDS},
    **dict.fromkeys(("мв", "vhf"), TV_BANDS[:3]),
    **dict.fromkeys(("дмв", "uhf"), TV_BANDS[3:]),
    **dict.fromkeys(("fm", "чм"), FM_BANDS),
    # Channels, where they make up whole bands.
    **{
        f"{BAND_CHANNELS[first][0]}-{BAND_CHANNELS[last][-1]}": TV_BANDS[start : end + 1]
        for start, first in enumerate(TV_BANDS)
        for end, last in enumerate(TV_BANDS)
        if start <= end
    },
    "21-69": TV_BANDS[3:],
}
BAND_WORDS = r"(?:в |in )?(?:диапазон\w*|диап\.?|канал\w*|кан\.|bands?|channels?|ch\.?)"


class Context(NamedTuple):
    """What a column's heading says of its values. `parameter` is gain, front_to_back, vswr or kbv."""

    parameter: str
    bands: tuple[Band, ...] = ()
    unit: str | None = None


def plain(words: str) -> str:
    return " ".join(words.lower().translate(_LOOK_ALIKES).split())


def unit_named(word: str) -> str:
    return _UNIT_NAMES.get(word[-1], "dB")


def read_bands(words: str) -> tuple[Band, ...] | None:
    """The bands in ``IV-V``, ``I, III``, ``ДМВ`` or ``каналы 6-12``; None if anything else is there."""
    bands: list[Band] = []
    tidy = re.sub(r" ?- ?", "-", re.sub(r"\b(fm|чм)[ -]([123])\b", r"\1\2", re.sub(BAND_WORDS, " ", words)))
    for item in re.findall(r"[^\s,;/+()]+", tidy):
        first, _, last = (_BAND_NAMES.get(part, ()) for part in item.partition("-"))
        every = list(Band)
        if item in _BAND_NAMES:
            bands += _BAND_NAMES[item]
        elif first and last and (run := every[every.index(first[0]) : every.index(last[-1]) + 1]):
            bands += run
        elif item not in ("и", "and"):
            return None
    return in_order(bands)


def read_declared(cell: str, context: Context, default_unit: str | None = None) -> list[Declared]:
    """The values in one cell. Raises `InputError` for what cannot be read, or cannot be."""
    if plain(cell) in _NOTHING:
        return []
    if len(cell) > _LONGEST:
        raise _refusal("unreadable", cell)
    values: list[Declared] = []
    for part in filter(None, map(plain, re.split(r"[;\r\n]", cell))):
        place, colon, rest = part.partition(":")
        named = read_bands(place) if colon else None
        bands, figure = (named, rest.strip()) if named else (context.bands, part)
        if context.bands and not set(bands) <= set(context.bands):
            raise _refusal("unreadable", cell)
        if figure not in _NOTHING:
            values += _values(figure, context._replace(bands=bands), default_unit, cell)
    if len({value.band for value in values}) < len(values):  # "8; 12" does not say which is where
        raise _refusal("unreadable", cell)
    return values


def _values(figure: str, context: Context, default_unit: str | None, cell: str) -> Iterable[Declared]:
    parameter = context.parameter
    bound = AT_MOST if parameter == "vswr" else AT_LEAST
    if parameter == "front_to_back" and "-" in figure:  # printed negative, it is a maximum
        bound = AT_MOST
    found = re.fullmatch(_VALUE.format(bound=bound, unit=UNIT), figure)
    if found is None or (found["ratio"] and parameter != "vswr"):
        raise _refusal("unreadable", cell)
    number = float(found["number"].replace(",", "."))
    units = {unit for unit in (context.unit, found["unit"] and unit_named(found["unit"])) if unit}
    references = units - {"dB"}
    if len(references) > 1 or (references and parameter != "gain") or (units and parameter in ("vswr", "kbv")):
        raise _refusal("wrong-unit", cell)
    if parameter == "kbv":
        if not 1 / _LARGEST <= number <= 1:
            raise _refusal("kbv-out-of-range", cell)
        parameter, number = "vswr", 1 / number
    unit = (references.pop() if references else default_unit) if parameter == "gain" else None
    return [
        check_possible(Declared(parameter=parameter, value=number, unit=unit, band=band), cell)
        for band in context.bands or [None]
    ]


def check_possible(value: Declared, written: str | None = None) -> Declared:
    if value.parameter == "vswr" and value.value < 1:
        raise _refusal("vswr-below-one", written or f"{value.value:g}")
    if abs(value.value) > _LARGEST:
        raise _refusal("too-large", written or f"{value.value:g}")
    return value


def _refusal(key: str, cell: str) -> InputError:
    shown = printable(cell.strip())
    return InputError(message(f"catalogue.{key}", value=shown if len(shown) <= _ECHOED else shown[:_ECHOED] + "..."))
