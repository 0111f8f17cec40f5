"""Which parameter a row of a specification speaks of."""

import re
from functools import cache
from typing import NamedTuple

from antcode.bands import Band
from antcode.messages import text
from antcode.messages.parameter import TEXTS as PARAMETER_NAMES
from antcode.norms.own.loaded import BadRow
from antcode.notation.headings import read_heading
from antcode.notation.spelling import plain
from antcode.notation.units import read_unit, split_bound
from antcode.parameters import PARAMETERS, STATED, Parameter
from antcode.problems import echo

# What makers call a parameter, besides its two names. None may fit two parameters, as "скорость ветра" does.
_ALSO_CALLED = {
    "impedance": "волновое сопротивление|входное сопротивление|импеданс|input impedance",
    "directivity": "коэффициент направленного действия",
    "efficiency": "коэффициент полезного действия",
    "polarization": "тип поляризации|вид поляризации",
    "power_rating": "максимальная мощность|максимальная подводимая мощность|максимально допустимая мощность",
    "service_life": "средний срок службы",
    "mtbf": "средняя наработка на отказ|время наработки на отказ",
    "warranty": "гарантийный срок эксплуатации|гарантия",
}
# A row's number, and words that say what every limit means anyway.
_PADDING = (
    r"^\d+(?:\.\d+)*[.)] |\bноминальное "
    "| в (?:рабочей полосе(?: частот)?|рабочем диапазоне(?: частот)?|(?:полосе|диапазоне) рабочих частот)"
)


class NamedParameter(NamedTuple):
    """With the units, bounds and bands that its cell adds: ``Срок службы, лет, не менее``."""

    parameter: Parameter
    units: list[str]
    bounds: list[str]
    bands: tuple[Band, ...] = ()


def read_parameter(written: str, *, is_tolerance: bool = False) -> NamedParameter:
    """A limit that `is_tolerance`, such as ``±2 дБ``, belongs to the parameter whose name ends in "±"."""
    words = re.sub(_PADDING, "", plain(written))
    pieces = words.split(",")
    for end in range(len(pieces), 0, -1):
        name = _name_key(",".join(pieces[:end]))
        if parameter := (is_tolerance and _by_name().get(f"{name} ±")) or _by_name().get(name):
            added = [split_bound(piece) for piece in pieces[end:]]
            units = [read_unit(rest, of_limit=True) for _, rest in added if rest]
            if None not in units:
                return NamedParameter(
                    parameter, list(filter(None, units)), [bound for bound, _ in added if bound]
                )
    heading = read_heading(words)
    if heading and heading.quantity in STATED and not (heading.unknown or heading.numbers):
        bounds = [
            bound for word, bound in (("min", ">="), ("max", "<=")) if word in heading.promises
        ]
        return NamedParameter(
            STATED[heading.quantity], [heading.unit] if heading.unit else [], bounds, heading.bands
        )
    from difflib import get_close_matches

    close = [_by_name()[name].id for name in get_close_matches(_name_key(pieces[0]), _by_name())]
    near = (
        (heading.quantity,)
        if heading and heading.quantity in STATED
        else tuple(dict.fromkeys(close))
    )
    raise BadRow(
        "parameter-near" if near else "parameter", written=echo(written, 80), near=_Suggested(near)
    )


def named_in_limit(parameter: Parameter, words: str) -> tuple[Parameter, str]:
    """A limit may open with its parameter's name, or with that of its reciprocal: ``КБВ не менее 0,7`` for VSWR."""
    for other in STATED.values():
        is_same = (other.reciprocal_of or other.id) == (parameter.reciprocal_of or parameter.id)
        if is_same and (found := re.match(rf"(?:{other.headings})(?!\w) ?=? ?", words)):
            return other, words[found.end() :]
    return parameter, words


class _Suggested(NamedTuple):
    parameters: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(text(f"parameter.{name}") for name in self.parameters)


def _name_key(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|±", plain(name)))


@cache
def _by_name() -> dict[str, Parameter]:
    return {
        _name_key(name): found
        for id_, found in (PARAMETERS | STATED).items()
        for name in (id_, *PARAMETER_NAMES[id_], *_ALSO_CALLED.get(id_, id_).split("|"))
    }
