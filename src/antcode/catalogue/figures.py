"""Read declared values as makers write them: ``до 2``, ``I-III: 3; IV-V: 9``, ``12 (ДМВ)``."""

import re
from typing import NamedTuple

from antcode.bands import Band
from antcode.conformance import Declared
from antcode.layout.figure_headings import FigureHeading, promising_bound
from antcode.messages import message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, Amount, read_amount, split_bound
from antcode.parameters import STATED, Better, Parameter
from antcode.problems import InputError, echo

_MAX_CELL_LENGTH = 500
_NOT_DECLARED = frozenset(
    ["", "-", "--", "нет", "нет данных", "н/д", "не заявлено", "не указано", "n/a", "none", "null"]
)
# Between the figures of two bands. A comma between digits is a decimal mark.
_NEXT_BAND = re.compile(r"( ?/ ?|, |,(?![0-9]))")
_LABELLED_FORMS = (
    re.compile(r"(?P<bands>[^:]+): ?(?P<figure>.*)"),  # "iv-v: 9"
    re.compile(r"(?P<bands>[^0-9]+?) (?:- )?(?P<figure>(?:[-+<>≤≥0-9]|не |до |от ).*)"),  # "дмв 9"
    re.compile(r"(?P<figure>.+?) ?\((?P<bands>[^()]+)\)"),  # "9 дб (дмв)"
    re.compile(r"(?P<figure>.+?) (?:в )?(?P<bands>д?мв|[uv]hf)"),  # "9 дб в дмв"
)
_BRACKETED_WORDS = re.compile(r" ?\(([^()0-9]+)\)$")  # "1,5 (макс.)"
_ONE_TO = re.compile("^1 ?: ?(?=[0-9])")  # a VSWR written as "1:1,5"
_SIDES = {">=": "min", ">": "min", "<=": "max", "<": "max", "up-to": "max"}


class _BandFigure(NamedTuple):
    """A figure as written, and the bands that the cell names for it, if any."""

    figure: str
    bands: tuple[Band, ...] = ()


def is_blank(cell: str) -> bool:
    """Return True if the cell is empty, or says that nothing is declared."""
    return plain(cell) in _NOT_DECLARED


def read_declared(
    cell: str, context: FigureHeading, default_unit: str | None = None
) -> list[Declared]:
    """Read the values in one cell. Raise `InputError` for an unreadable or impossible one.

    `context` is what the column's heading says: the parameter, and perhaps bands and a unit.
    `default_unit` is the reference of a gain for which neither heading nor cell names one.
    """
    if is_blank(cell):
        return []
    if len(cell) > _MAX_CELL_LENGTH:
        raise _error("unreadable", cell)

    values: list[Declared] = []
    parts = filter(None, map(plain, re.split(r"[;\r\n]", cell)))
    for figure, named_bands in (each for part in parts for each in _split_by_band(part)):
        bands = named_bands or context.bands
        if context.bands and not set(bands) <= set(context.bands):
            raise _error("unreadable", cell)
        if figure not in _NOT_DECLARED:
            values += _read_figure(figure, context._replace(bands=bands), default_unit, cell)

    if len({value.band for value in values}) < len(values):  # "8; 12" does not say which is where
        raise _error("unreadable", cell)
    return values


def _split_by_band(part: str) -> list[_BandFigure]:
    """Split ``мв 2 дб / дмв 10 дб`` into its figures. Unless each names bands, leave it whole."""
    figures = []
    pending = ""
    pieces = _NEXT_BAND.split(part)
    for piece, separator in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        pending += piece
        if figure := _with_bands(pending):
            figures.append(figure)
            pending = ""
        else:
            pending += separator  # it may part two bands of one figure: "iv, v: 9"
    return figures if not pending else [_with_bands(part) or _BandFigure(part)]


def _with_bands(written: str) -> _BandFigure | None:
    for form in _LABELLED_FORMS:
        if (match := form.fullmatch(written)) and (bands := read_bands(match["bands"])):
            return _BandFigure(match["figure"], bands)
    return None


def _read_bounded(figure: str, parameter: Parameter) -> Amount | None:
    """Read an amount whose bound may stand on either side: ``до 1,5``, ``1,5 max``."""
    if parameter.id == "vswr":
        figure = _ONE_TO.sub("", figure)
    if amount := read_amount(figure):
        return amount

    bound, rest = split_bound(_BRACKETED_WORDS.sub(r" \1", figure))
    amount = read_amount(rest)
    if bound is None or amount is None or amount.bound:
        return None
    if bound == "up-to" and parameter.better is not Better.LOWER:
        return None  # «до -20 дБ» is the best that it does, whatever the sign
    return amount._replace(bound=_SIDES.get(bound))


def _read_figure(
    figure: str, context: FigureHeading, default_unit: str | None, cell: str
) -> list[Declared]:
    """Read one number with its unit, and return a value for each band of `context`."""
    parameter = STATED[context.parameter]
    amount = _read_bounded(figure, parameter)
    if amount is None:
        raise _error("unreadable", cell)
    if amount.bound not in (None, promising_bound(parameter, negative=amount.number < 0)):
        raise _error("unreadable", cell)  # a gain of "at most 9" promises nothing

    is_vswr_ratio = parameter.id == "vswr" and amount.unit == "ratio"
    units = {context.unit, None if is_vswr_ratio else amount.unit}
    references = units.intersection(GAIN_UNITS)
    if len(references) > 1 or not units <= {None, *parameter.units}:
        raise _error("wrong-unit", cell)
    unit = next(iter(references), default_unit) if parameter.has_reference else None

    _check_range(parameter, amount.number, cell)
    name = parameter.reciprocal_of or parameter.id  # КБВ is stored as VSWR
    number = 1 / amount.number if parameter.reciprocal_of else amount.number
    bands = context.bands or [None]
    return [Declared(parameter=name, value=number, unit=unit, band=band) for band in bands]


def check_possible(value: Declared) -> Declared:
    """Return the value, or raise `InputError` if no antenna could have it."""
    _check_range(STATED[value.parameter], value.value, f"{value.value:g}")
    return value


def _check_range(parameter: Parameter, number: float, written: str) -> None:
    if parameter.least <= number <= parameter.most:
        return

    # VSWR and КБВ are often put in each other's column.
    if parameter.reciprocal_of:
        raise _error("kbv-out-of-range", written)
    if parameter.id == "vswr" and number < 1:
        raise _error("vswr-below-one", written, parameter)
    raise _error("too-large", written, parameter)


def _error(key: str, cell: str, parameter: Parameter | None = None) -> InputError:
    return InputError(
        message(f"catalogue.{key}", value=echo(cell, 60), parameter=parameter and parameter.name)
    )
