"""Read declared values as makers write them: ``не более 2``, ``I-III: 3; IV-V: 9``."""

import re

from antcode.conformance import Declared
from antcode.layout.figure_headings import FigureHeading, promising_bound
from antcode.messages import message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, read_amount
from antcode.parameters import STATED, Parameter
from antcode.problems import InputError, echo

_MAX_CELL_LENGTH = 500
_NOT_DECLARED = frozenset(
    ["", "-", "--", "нет", "нет данных", "н/д", "не заявлено", "не указано", "n/a", "none", "null"]
)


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
    for part in filter(None, map(plain, re.split(r"[;\r\n]", cell))):
        prefix, colon, rest = part.partition(":")
        named_bands = read_bands(prefix) if colon else None
        bands = named_bands or context.bands
        figure = rest.strip() if named_bands else part
        if context.bands and not set(bands) <= set(context.bands):
            raise _error("unreadable", cell)
        if figure not in _NOT_DECLARED:
            values += _read_figure(figure, context._replace(bands=bands), default_unit, cell)

    if len({value.band for value in values}) < len(values):  # "8; 12" does not say which is where
        raise _error("unreadable", cell)
    return values


def _read_figure(
    figure: str, context: FigureHeading, default_unit: str | None, cell: str
) -> list[Declared]:
    """Read one number with its unit, and return a value for each band of `context`."""
    parameter = STATED[context.parameter]
    amount = read_amount(figure)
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
