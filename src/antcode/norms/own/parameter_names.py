"""Tell which parameter a row of a specification is about."""

import re
from difflib import get_close_matches
from typing import NamedTuple

from antcode.bands import Band
from antcode.messages import text
from antcode.messages.parameter import TEXTS as PARAMETER_NAMES
from antcode.norms.own.loaded import BadRow
from antcode.notation.headings import Heading, read_heading
from antcode.notation.spelling import plain
from antcode.notation.units import read_unit, split_bound
from antcode.parameters import PARAMETERS, STATED, Parameter
from antcode.problems import echo

# What makers call a parameter, besides its two names. A name that fits two parameters, as
# "скорость ветра" does, must not be added.
_ALSO_CALLED = {
    "impedance": "волновое сопротивление|входное сопротивление|импеданс|input impedance",
    "directivity": "коэффициент направленного действия",
    "efficiency": "коэффициент полезного действия",
    "polarization": "тип поляризации|вид поляризации",
    "power_rating": (
        "максимальная мощность|максимальная подводимая мощность|максимально допустимая мощность"
    ),
    "service_life": "средний срок службы",
    "mtbf": "средняя наработка на отказ|время наработки на отказ",
    "warranty": "гарантийный срок эксплуатации|гарантия",
}
# Text around a name that adds nothing to it.
_PADDING = (
    r"^\d+(?:\.\d+)*[.)] "  # a row's number: "3.2. "
    r"|\bноминальное "
    "| в рабочей полосе(?: частот)?"
    "| в рабочем диапазоне(?: частот)?"
    "| в (?:полосе|диапазоне) рабочих частот"
)
_BOUND_OF_PROMISE = {"min": ">=", "max": "<="}


def _name_key(name: str) -> str:
    """Reduce a name to its lower-case words and any "±"."""
    return " ".join(re.findall(r"[^\W_]+|±", plain(name)))


_BY_NAME = {
    _name_key(name): parameter
    for id_, parameter in (PARAMETERS | STATED).items()
    for name in (id_, *PARAMETER_NAMES[id_], *_ALSO_CALLED.get(id_, id_).split("|"))
}


class NamedParameter(NamedTuple):
    """A parameter, with what else its cell says, as in ``Срок службы, лет, не менее``."""

    parameter: Parameter
    units: list[str]
    bounds: list[str]
    bands: tuple[Band, ...] = ()


def read_parameter(written: str, *, is_tolerance: bool = False) -> NamedParameter:
    """Read the cell that names a parameter. Raise `BadRow`, with similar names, if it is unknown.

    If the limit `is_tolerance`, as ``±2 дБ`` is, a parameter whose name ends in "±" is preferred.
    """
    words = re.sub(_PADDING, "", plain(written))
    if named := _by_full_name(words, is_tolerance):
        return named

    heading = read_heading(words)
    if heading and heading.quantity in STATED:
        if not (heading.unknown or heading.numbers):
            return _from_heading(heading)
        similar = [heading.quantity]
    else:
        name = _name_key(words.partition(",")[0])
        similar = [_BY_NAME[close].id for close in get_close_matches(name, _BY_NAME)]

    reason = "parameter-near" if similar else "parameter"
    raise BadRow(reason, written=echo(written, 80), near=_Suggested(tuple(dict.fromkeys(similar))))


def _by_full_name(words: str, is_tolerance: bool) -> NamedParameter | None:
    """Find the longest known name that only units and bounds follow, each after a comma."""
    pieces = words.split(",")
    for end in range(len(pieces), 0, -1):
        name = _name_key(",".join(pieces[:end]))
        tolerance = _BY_NAME.get(f"{name} ±") if is_tolerance else None
        parameter = tolerance or _BY_NAME.get(name)
        if not parameter:
            continue

        following = [split_bound(piece) for piece in pieces[end:]]
        bounds = [bound for bound, _ in following if bound]
        units = [read_unit(rest, of_limit=True) for _, rest in following if rest]
        if None not in units:
            return NamedParameter(parameter, [unit for unit in units if unit], bounds)
    return None


def _from_heading(heading: Heading) -> NamedParameter:
    units = [heading.unit] if heading.unit else []
    bounds = [bound for promise, bound in _BOUND_OF_PROMISE.items() if promise in heading.promises]
    return NamedParameter(STATED[heading.quantity], units, bounds, heading.bands)


def named_in_limit(parameter: Parameter, words: str) -> tuple[Parameter, str]:
    """Take off the name that a limit opens with, and return the parameter named and the rest.

    The name may be that of the reciprocal, as in ``КБВ не менее 0,7`` for VSWR. If there is none,
    return the arguments as they are.
    """
    for other in STATED.values():
        is_same = (other.reciprocal_of or other.id) == (parameter.reciprocal_of or parameter.id)
        if is_same and (name := re.match(rf"(?:{other.headings})(?!\w) ?=? ?", words)):
            return other, words[name.end() :]
    return parameter, words


class _Suggested(NamedTuple):
    """The names of parameters inside a message, worded when it is shown."""

    parameters: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(text(f"parameter.{name}") for name in self.parameters)
