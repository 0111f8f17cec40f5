"""Reading declared values as makers write them: ``12,5 дБи``, ``не более 2``, ``I-III: 3; IV-V: 9``."""

import re
from collections.abc import Iterable

from antcode.conformance import Declared
from antcode.layout.figure_headings import FigureHeading, promising_bound
from antcode.messages import message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, read_amount
from antcode.parameters import STATED, Parameter
from antcode.problems import InputError, echo

_LONGEST = 500
_NOTHING = frozenset(
    ["", "-", "--", "нет", "нет данных", "н/д", "не заявлено", "не указано", "n/a", "none", "null"]
)


def is_blank(cell: str) -> bool:
    """Whether the cell is empty, or says that nothing is declared."""
    return plain(cell) in _NOTHING


def read_declared(
    cell: str, context: FigureHeading, default_unit: str | None = None
) -> list[Declared]:
    """The values in one cell. Raises `InputError` for what cannot be read, or cannot be."""
    if is_blank(cell):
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


def _values(
    figure: str, context: FigureHeading, default_unit: str | None, cell: str
) -> Iterable[Declared]:
    parameter, amount = STATED[context.parameter], read_amount(figure)
    if amount is None or amount.bound not in (
        None,
        promising_bound(parameter, negative=amount.number < 0),
    ):
        raise _refusal("unreadable", cell)
    units = {
        context.unit,
        None if (parameter.id, amount.unit) == ("vswr", "ratio") else amount.unit,
    }
    references = units.intersection(GAIN_UNITS)
    if len(references) > 1 or not units <= {None, *parameter.units}:
        raise _refusal("wrong-unit", cell)
    number = _possible(parameter, amount.number, cell)
    name, number = (
        (parameter.reciprocal_of, 1 / number) if parameter.reciprocal_of else (parameter.id, number)
    )
    unit = next(iter(references), default_unit) if parameter.has_reference else None
    return [
        Declared(parameter=name, value=number, unit=unit, band=band)
        for band in context.bands or [None]
    ]


def check_possible(value: Declared) -> Declared:
    _possible(STATED[value.parameter], value.value, f"{value.value:g}")
    return value


def _possible(parameter: Parameter, number: float, written: str) -> float:
    if parameter.least <= number <= parameter.most:
        return number
    # VSWR and КБВ are often put in each other's column.
    if parameter.reciprocal_of:
        raise _refusal("kbv-out-of-range", written)
    raise _refusal(
        "vswr-below-one" if parameter.id == "vswr" and number < 1 else "too-large",
        written,
        parameter,
    )


def _refusal(key: str, cell: str, parameter: Parameter | None = None) -> InputError:
    return InputError(
        message(f"catalogue.{key}", value=echo(cell, 60), parameter=parameter and parameter.name)
    )
