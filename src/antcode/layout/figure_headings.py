"""Read the headings of declared figures: their parameter, their bands and their unit."""

import re
from typing import NamedTuple

from antcode.bands import Band
from antcode.layout.vocabulary import Role, field_term, hinted_roles, mentions
from antcode.notation.headings import bare_heading, read_heading
from antcode.notation.lists import read_bands
from antcode.notation.units import GAIN_UNITS, read_unit
from antcode.parameters import STATED, Better, Parameter

# A group heading that makes the figures under it an amplifier's or a norm's, and not the antenna's.
_OTHERS_FIGURES = re.compile(
    r"(?:с |встроенный |параметры |характеристики )?усилител|amplifier|норм|по гост|требован"
)
_OUTER_KEY = re.compile(r"^(\w{6,})\.(?=\w)")  # of a nested field: «attributes.КУ»
_DECIBELS = re.compile("(?i)[дd][бbв]")
_LONGEST_UNIT = 12


class FigureHeading(NamedTuple):
    """What a heading says of the figures under it. `parameter` is a key of `parameters.STATED`."""

    parameter: str
    bands: tuple[Band, ...] = ()
    unit: str | None = None


def promising_bound(parameter: Parameter, *, negative: bool = False) -> str:
    """Return "min" or "max", whichever bound on the parameter promises a buyer something.

    "At least 12 dB" does, "up to 12 dB" does not, and "at most -12 dB" does.
    """
    is_upper = parameter.better is Better.LOWER or (negative and parameter.either_sign)
    return "max" if is_upper else "min"


def parameter_words() -> str:
    """Return a pattern, in lower case, for the words that name a declarable parameter."""
    patterns = (parameter.headings for parameter in STATED.values())
    return "|".join(pattern.replace("^", "").replace(" ", r"\W") for pattern in patterns)


def parameter_in(heading: str) -> str | None:
    """Return the declarable parameter that a heading mentions, whatever else it says."""
    read = read_heading(heading)
    return read.quantity if read and read.quantity in STATED else None


def resembled_parameter(heading: str) -> str | None:
    """Return the parameter that a heading mentions or only hints at, as «Коэф. усилния» does."""
    return parameter_in(heading) or next(
        (name for name in hinted_roles(heading) if name in STATED), None
    )


def bands_in(heading: str) -> tuple[Band, ...]:
    """Return the bands that a heading names, as «Диапазон частот ДМВ» does."""
    read = read_heading(heading, "frequency")
    return read.bands if read else ()


def read_figure_heading(heading: str, chosen: str | None = None) -> FigureHeading | None:
    """Read a heading such as ``КУ IV-V, дБи``.

    Return None if it says something else too, as ``КУ усилителя`` does. In a column that the user
    has `chosen` as a parameter, unknown words are passed over.
    """
    heading = bare_heading(_OUTER_KEY.sub(r"\1: ", heading))
    read = read_heading(heading, chosen)
    if read is None or read.quantity not in STATED:
        return None
    parameter = STATED[read.quantity]

    is_relative_units = read.unit == "field" and parameter.unit is None  # «отн. ед.»
    unit = None if is_relative_units else read.unit
    if unit not in (None, "dB", *GAIN_UNITS, *parameter.units):
        return None

    promises = {"claim", promising_bound(parameter), promising_bound(parameter, negative=True)}
    is_letter = len(heading.strip()) == 1  # G may as well be grams
    says_more = read.unknown or read.numbers or read.promises - promises
    if not chosen and (says_more or is_letter or field_term(heading)):
        return None
    return FigureHeading(parameter.id, read.bands, unit)


def is_read_on_import(heading: str) -> bool:
    """Return True if the heading names one of an entry's fields or a declared parameter."""
    return bool(field_term(heading) or read_figure_heading(heading))


def may_name_bands(heading: str) -> bool:
    """Return True for «Диапазон по паспорту», but not «Диапазон температур» or «КУ в диапазоне»."""
    return mentions(heading, Role.BAND) and not parameter_in(heading)


def gain_reference_in(cell: str) -> str | None:
    """Return the dBd or dBi of a cell that says nothing else: «дБи», «(dBi)», «в дБд»."""
    if len(cell) > _LONGEST_UNIT or not _DECIBELS.search(cell):
        return None
    read = read_heading(cell, "gain")
    if read and read.unit in GAIN_UNITS and not (read.numbers or read.unknown):
        return read.unit
    return None


def qualifies(cell: str, heading: str) -> bool:
    """Return True if a parameter's heading would be misread without the cell above or below it.

    Such a cell gives the unit or the bands, or says whose figures they are.
    """
    parameter = parameter_in(heading)
    if parameter is None:
        return False
    if gain_reference_in(cell):
        return parameter == "gain"
    return bool(read_unit(cell.strip("()[]")) or read_bands(cell) or _OTHERS_FIGURES.match(cell))
