"""Tell which parameter a row of a specification is about."""

import re
from difflib import get_close_matches
from typing import NamedTuple

from antcode.bands import Band
from antcode.messages import text
from antcode.messages.parameter import TEXTS as PARAMETER_NAMES
from antcode.notation.headings import Heading, read_heading
from antcode.notation.spelling import plain
from antcode.notation.units import AT_LEAST, AT_MOST, NO_WORSE, read_unit, split_bound
from antcode.parameters import PARAMETERS, STATED, Parameter

# What makers call a parameter, besides its two names. A name that fits two parameters, as
# "скорость ветра" does, must not be added.
_ALSO_CALLED = {
    "gain": "коэффициент усиления|коэф. усиления",
    "front_to_back": "коэффициент защитного действия",
    "vswr": "коэффициент стоячей волны",
    "impedance": (
        "волновое сопротивление|входное сопротивление|выходное сопротивление|импеданс"
        "|input impedance|output impedance"
    ),
    "beamwidth": (
        "угол раствора главного лепестка|ширина диаграммы направленности|ширина дн|ширина луча"
    ),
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
    r"^\d+(?:\.\d+)*[.)]? "  # a row's number: "3.2. "
    r"|\b(?:номинальное|nominal) "
    "| в рабочей полосе(?: частот)?"
    "| в рабочем диапазоне(?: частот)?"
    "| в (?:полосе|диапазоне) рабочих частот"
)
_BRACKETED = r" ?\(([^()]*)\)"  # " (ом)"
_FINAL_BOUND = rf"(?<!,) ({AT_LEAST}|{AT_MOST}|{NO_WORSE})$"  # " не более", with no comma before it
_UP_TO_LAST_DIGIT = r".*\d"
_OTHER_UNIT = r"кг|г|т|шт\.?|см|м[2²]|н|kg|g|pcs|cm|n"  # of what no document limits: "кг", "шт."
_CLOSE_SPELLING = 0.7  # by `difflib`'s ratio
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


def read_parameter(written: str, *, is_tolerance: bool = False) -> NamedParameter | None:
    """Read the cell that names a parameter, or return None if it is unknown.

    If the limit `is_tolerance`, as ``±2 дБ`` is, a parameter whose name ends in "±" is preferred.
    """
    words = re.sub(_PADDING, "", plain(written))
    for spelling in (words, _with_commas(words)):
        if named := _by_full_name(spelling, is_tolerance):
            return named

    heading = read_heading(words)
    if heading and heading.quantity in STATED and not (heading.unknown or heading.numbers):
        return _from_heading(heading)
    return None


def _with_commas(words: str) -> str:
    """Set a unit in brackets and a final bound off by commas: ``масса (кг) не более``."""
    return re.sub(_FINAL_BOUND, r", \1", re.sub(_BRACKETED, r", \1", words))


def similar_parameters(written: str) -> tuple[str, ...]:
    """Return the parameters that an unknown name mentions, or is spelt almost like."""
    words = re.sub(_PADDING, "", plain(written))
    heading = read_heading(words)
    if heading and heading.quantity in STATED:
        return (STATED[heading.quantity].reciprocal_of or heading.quantity,)

    name = _name_key(words.partition(",")[0])
    close = get_close_matches(name, _BY_NAME, cutoff=_CLOSE_SPELLING)
    similar = [_BY_NAME[known] for known in close]
    return tuple(dict.fromkeys(parameter.reciprocal_of or parameter.id for parameter in similar))


def parameters_in_unit(name: str, value: str) -> set[str]:
    """Return the parameters that a row with an unknown name could limit, going by its unit.

    A row without a figure limits none of them, and a figure without a unit may limit any.
    """
    figure = re.match(_UP_TO_LAST_DIGIT, plain(value))
    if not figure:
        return set()

    _, *after_commas = _with_commas(plain(name)).split(",")
    pieces = [split_bound(piece)[1] for piece in (*after_commas, plain(value)[figure.end() :])]
    units = {read_unit(piece, of_limit=True) for piece in pieces} - {None, "ratio"}
    if not units:
        has_other_unit = any(re.fullmatch(_OTHER_UNIT, piece) for piece in pieces)
        return set() if has_other_unit else set(PARAMETERS)

    possible = {id_ for id_, parameter in PARAMETERS.items() if units.intersection(parameter.units)}
    return possible | {"vswr"} if "dB" in units else possible  # matching may be a return loss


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


class ParameterNames(NamedTuple):
    """The names of parameters inside a message, worded when it is shown."""

    parameters: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(text(f"parameter.{name}") for name in self.parameters)
