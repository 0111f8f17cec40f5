"""Read the value of a specification's limit, and convert it to its parameter's unit."""

import re
from typing import Any

from antcode.messages.parameter import TEXTS as PARAMETER_NAMES
from antcode.norms.cell import out_of_order
from antcode.norms.envelope import Envelope, Point
from antcode.norms.limit import Bound
from antcode.norms.own.loaded import BadRow
from antcode.norms.own.typed import (
    Typed,
    check_possible,
    check_side,
    is_dash,
    read_angle,
    read_level,
    read_typed,
    split_points,
    wrong_unit,
)
from antcode.notation.headings import Heading, read_heading
from antcode.notation.units import GAIN_UNITS, gain_in, split_bound
from antcode.parameters import PARAMETERS, Better, Parameter
from antcode.problems import echo

_POLARIZATIONS = {
    "linear": "линейная",
    "horizontal": "горизонтальная",
    "vertical": "вертикальная",
    "circular": "круговая",
    "elliptical": "эллиптическая",
}
# «До 35 м/с» is what the antenna must withstand, so for these "up to" sets a minimum.
_WITHSTOOD = (
    "ice_survived",
    "wind_survived",
    "wind_operating",
    "temperature_high",
    "beam_tilt",
    "power_rating",
)
# The factor from the first unit to the second.
_SCALES = {
    ("W", "kW"): 0.001,
    ("months", "years"): 1 / 12,
    ("m", "mm"): 1000,
    ("mm", "m"): 0.001,
    ("dB/m", "dB/100m"): 100,
    ("dB/100m", "dB/m"): 0.01,
}
# A gain, then what may be its reference: "9 дб (дби)", "9 дб относительно вибратора".
_GAIN_WITH_REMARK = r"(?P<gain>.*?),? ?(?P<remark>\(.*\)|отн\D*)"


def value_fields(
    parameter: Parameter, words: str, units: list[str], bounds: list[str]
) -> dict[str, Any]:
    """Return the `Limit` fields that a typed limit gives: its value, bound and unit.

    `units` and `bounds` are those that the row's other cells state. Raise `BadRow` if the limit
    cannot be read, or does not suit the parameter.
    """
    if is_dash(words):
        raise BadRow("no-figure")
    bound, words = split_bound(words)
    if bound:
        bounds = [bound, *bounds]

    if parameter.id == "polarization":
        return _polarization(words)
    if parameter.id.endswith("envelope"):
        return _envelope(parameter, words, units, bounds)

    if parameter.has_reference:
        words, references = _split_reference(parameter, words)
        units = units + references
    return _figures(parameter, words, units, bounds)


def _split_reference(parameter: Parameter, words: str) -> tuple[str, list[str]]:
    """Take off a remark after a gain if it names a unit and nothing else, and return both."""
    match = re.fullmatch(_GAIN_WITH_REMARK, words)
    if match:
        remark = read_heading(match["remark"], parameter.id)
        if remark and remark.unit and remark == Heading(parameter.id, remark.unit):
            return match["gain"], [remark.unit]
    return words, []


def _figures(
    parameter: Parameter, words: str, units: list[str], bounds: list[str]
) -> dict[str, Any]:
    """Read a number, a range or a choice."""
    english_name, _ = PARAMETER_NAMES[parameter.id]
    is_tolerance = "±" in english_name
    typed = read_typed(words.removeprefix("±").strip() if is_tolerance else words)

    stated_unit = _single_unit([typed.unit, *units])
    numbers, unit = _converted(parameter, typed._replace(unit=stated_unit))
    check_possible(parameter, numbers, has_unit=stated_unit is not None)

    if typed.shape != "one":
        if parameter.better or bounds:
            raise BadRow("not-one", written=echo(words))
        bound = Bound.RANGE if typed.shape == "range" else Bound.ONE_OF
        return {"bound": bound, "value": numbers, "unit": unit}

    [value] = numbers
    is_negative = parameter.either_sign and typed.numbers[0] < 0
    fields: dict[str, Any] = {
        "bound": _side(parameter, bounds, is_negative),
        "value": value,
        "unit": unit,
        "strict": "<" in bounds or ">" in bounds,
    }
    if parameter.reciprocal_of:
        fields |= {"bound": Bound.MAX, "value": 1 / value, "printed": f"КБВ {value:g}"}
    elif numbers != typed.numbers:
        fields["printed"] = words
    return fields


def _single_unit(units: list[str | None]) -> str | None:
    """Return the unit on which the row's cells agree. Bare "dB" agrees with dBd and dBi."""
    stated = {unit for unit in units if unit}
    if not stated.isdisjoint(GAIN_UNITS):
        stated.discard("dB")
    if len(stated) > 1:
        raise BadRow("two-units")
    return stated.pop() if stated else None


def _side(parameter: Parameter, bounds: list[str], is_negative: bool) -> Bound:
    """Decide which way a single figure bounds the parameter, and refuse words that say otherwise.

    `is_negative` means that a positive quantity was written with a minus, which reverses the sign.
    """
    up_to = ">" if parameter.id in _WITHSTOOD else "<"
    signs = [up_to if bound == "up-to" else bound[0] for bound in bounds if bound != "no-worse"]

    if parameter.better is None:
        if len(set(signs)) > 1 or (parameter.id == "impedance" and bounds):
            raise BadRow("nominal", parameter=parameter.name)
        if not signs:
            return Bound.EQUAL
        return Bound.MIN if signs[0] == ">" else Bound.MAX

    is_minimum = parameter.better is Better.HIGHER
    for sign in signs:
        if is_negative and sign == ">":
            raise BadRow("wrong-way-negative")
        check_side(sign, ">" if is_minimum and not is_negative else "<", parameter)
    return Bound.MIN if is_minimum else Bound.MAX


def _converted(parameter: Parameter, typed: Typed) -> tuple[tuple[float, ...], str | None]:
    """Convert the figures to the parameter's unit, and return both. A gain keeps its reference."""
    _, numbers, unit = typed
    if parameter.has_reference:
        if unit not in GAIN_UNITS:
            raise BadRow("no-reference")
        return numbers, unit

    if parameter.id == "directivity" and unit in ("dB", *GAIN_UNITS):
        check_possible(PARAMETERS["gain"], numbers)
        reference = "dBd" if unit == "dBd" else "dBi"
        return tuple(10 ** (gain_in("dBi", number, reference) / 10) for number in numbers), None

    if parameter.id == "pattern_uniformity" and unit == "dB" and numbers[0] < 0:
        return tuple(10 ** (min(number, 0) / 20) for number in numbers), None

    is_temperature_in_degrees = unit == "deg" and parameter.unit == "degC"
    if unit in (None, parameter.unit or "ratio") or is_temperature_in_degrees:
        if parameter.either_sign:
            numbers = tuple(map(abs, numbers))
        return numbers, parameter.unit

    if scale := _SCALES.get((unit or "", parameter.unit or "")):
        return tuple(float(f"{number * scale:.12g}") for number in numbers), parameter.unit
    raise wrong_unit(parameter, parameter.unit)


def _polarization(words: str) -> dict[str, Any]:
    names = {name: id_ for id_, russian in _POLARIZATIONS.items() for name in (id_, russian)}
    options = [option.strip() for option in re.split("[,;/]| или | or ", words)]
    if not names.keys() >= set(options):
        raise BadRow("polarization", written=echo(words))
    return {"bound": Bound.ONE_OF, "value": tuple(sorted({names[option] for option in options}))}


def _envelope(
    parameter: Parameter, words: str, units: list[str], bounds: list[str]
) -> dict[str, Any]:
    """Read points of the form ``angle: level``. Levels are from the peak unless they say dBi."""
    for bound in bounds:
        check_side(bound, "<", parameter)
    if not set(units) <= {"dB", "dBi"}:
        raise wrong_unit(parameter, "dB")

    unit = "dBi" if "dBi" in units or re.search("дби|dbi", words) else "dB"
    points = [
        Point(read_angle(angle), read_level(level, unit)) for angle, level in split_points(words)
    ]
    if any(point.angle is None for point in points):
        raise BadRow("not-points", written=echo(words))
    if out_of_order(points):
        raise BadRow("out-of-order")

    plane = "vertical" if parameter.id.startswith("vertical") else "horizontal"
    polarization = "cross" if "cross" in parameter.id else "co"
    envelope = Envelope(tuple(points), plane, polarization)
    return {"bound": Bound.MAX, "value": envelope, "unit": unit}
