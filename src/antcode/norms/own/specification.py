"""Reading one row of a specification."""

import re
from collections.abc import Mapping
from typing import Any

from antcode.bands import Band
from antcode.designation import Designation, IndoorAntenna, TransmittingAntenna
from antcode.messages import message
from antcode.messages.norm_kind import TEXTS as KIND_NAMES
from antcode.messages.parameter import TEXTS as PARAMETER_NAMES
from antcode.norms.cell import out_of_order
from antcode.norms.envelope import Envelope, Point
from antcode.norms.facts import equipment_kind
from antcode.norms.limit import Bound, Limit, Origin, Reading
from antcode.norms.own.loaded import BadRow, Demand, specified_as
from antcode.norms.own.parameter_names import named_in_limit, read_parameter
from antcode.norms.own.typed import (
    Typed,
    check_possible,
    check_side,
    is_dash,
    read_angle,
    read_level,
    read_typed,
    refuse_date,
    refuse_ditto,
    split_points,
    typed_text,
    wrong_unit,
)
from antcode.notation.headings import Heading, read_heading
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, gain_in, read_unit, split_bound
from antcode.parameters import PARAMETERS, Better, Parameter
from antcode.problems import InputError, Severity, echo, printable
from antcode.tabular import Cell, cell_text

_ALL_BANDS = ("", "-", "все", "все диапазоны", "all", "all bands")
_POLARIZATIONS = {
    "linear": "линейная",
    "horizontal": "горизонтальная",
    "vertical": "вертикальная",
    "circular": "круговая",
}
# What a code's polarization lets a specification ask for. Any other code has both linear ones.
_CODE_POLARIZATIONS = {
    "horizontal": {"horizontal", "linear"},
    "vertical": {"vertical", "linear"},
    "elliptical": {"circular"},
}
# «До 35 м/с» is what the antenna must bear, so a larger figure is the stricter.
_BORNE = (
    "ice_survived",
    "wind_survived",
    "wind_operating",
    "temperature_high",
    "beam_tilt",
    "power_rating",
)
_SCALES = {
    ("W", "kW"): 0.001,
    ("months", "years"): 1 / 12,
    ("m", "mm"): 1000,
    ("mm", "m"): 0.001,
    ("dB/m", "dB/100m"): 100,
    ("dB/100m", "dB/m"): 0.01,
}


def read_demand(row: Mapping[str, Cell], origin: Origin) -> Demand:
    cells = {name: " ".join(cell_text(cell).split()) for name, cell in row.items()}
    for name in ("designation", "parameter", "limit"):
        if not cells[name]:
            raise BadRow("empty", column=message(f"own_norms.column-{name}"))
        refuse_ditto(cells[name])
    subject, words = _subject(cells["designation"]), typed_text(row["limit"])
    parameter, units, bounds, named = read_parameter(cells["parameter"], is_tolerance="±" in words)
    worded, words = named_in_limit(parameter, words)
    if cells.get("unit") and not is_dash(plain(cells["unit"])):
        units.append(read_unit(cells["unit"], of_limit=True) or "other")
    bands = _bands(row.get("band", ""), named, subject)
    fields = _fields(worded, words, units, bounds)
    document, clause = printable(cells.get("document", "")), printable(cells.get("clause", ""))
    if not re.fullmatch(r"[0-9.]*", clause):
        refuse_date(row["clause"])  # a contract must not cite clause 3.2 as the third of February
    origin = origin._replace(document=document or None, clause=clause or None)
    place = f"clause {clause}" if clause[:1].isdigit() else clause
    limit = Limit(
        standard=equipment_kind(subject).standard if isinstance(subject, str) else subject.standard,
        source=", ".join(filter(None, (document or "specification", place))),
        parameter=parameter.reciprocal_of or parameter.id,
        reading=Reading.SUPPLIED,
        supplied=(origin,),
        from_specification=True,
        notes=(message("own_norms.specified", row=origin),),
        **fields,
    )
    if not isinstance(subject, str) and _contradicts(limit, subject):
        raise BadRow("against-code", parameter=parameter.name, code=str(subject))
    return Demand(specified_as(subject), bands, limit)


def _contradicts(limit: Limit, code: Designation) -> bool:
    """A code states its polarization and its power itself."""
    if limit.parameter == "power_rating" and isinstance(code, TransmittingAntenna):
        return (limit.number or 0) < float(code.power_kw)
    if (
        limit.parameter == "polarization"
        and isinstance(limit.value, tuple)
        and not isinstance(code, IndoorAntenna)
    ):
        allowed = _CODE_POLARIZATIONS.get(
            vars(code)["polarization"], {"horizontal", "vertical", "linear"}
        )
        return allowed.isdisjoint(limit.value)
    return False


def _subject(written: str) -> Designation | str:
    kind = next(
        (kind for kind, names in KIND_NAMES.items() if plain(written) in map(plain, names)), written
    )
    try:
        return equipment_kind(kind).name
    except InputError as error:
        if re.fullmatch("[a-z _-]+", written):
            raise BadRow("because", cause=error.args[0]) from None
    from antcode.grammar import check

    verdict = check(re.sub(r"(?i)^(?:антенна|antenna) ", "", written))
    if verdict.designation is None:
        cause = next(
            (found.message for found in verdict.problems if found.severity is Severity.ERROR), ""
        )
        raise BadRow("designation", written=echo(written, 80), cause=cause.rstrip("."))
    return verdict.designation


def _bands(cell: Cell, named: tuple[Band, ...], subject: Designation | str) -> tuple[Band, ...]:
    """`named` are those that the parameter's cell names."""
    words = typed_text(cell)
    if re.search(r"(?<![\w-])[1-5] ?- ?[1-5](?!\d)", words) and not re.search("кан|ch", words):
        raise BadRow("bands-or-channels", written=echo(cell_text(cell)))
    bands = named if words in _ALL_BANDS else read_bands(words)
    if bands is None or (words not in _ALL_BANDS and not bands) or (named and bands != named):
        raise BadRow("band", written=echo(cell_text(cell)))
    if isinstance(subject, str):
        if bands:
            raise BadRow("band-of-kind")
        return ()
    if foreign := [band for band in bands if band not in subject.bands]:
        raise BadRow(
            "foreign-band",
            code=str(subject),
            bands=", ".join(foreign),
            own=", ".join(subject.bands),
        )
    return () if set(bands) == set(subject.bands) else bands


def _fields(
    parameter: Parameter, words: str, units: list[str], bounds: list[str]
) -> dict[str, Any]:
    """The value of a limit, with its bound and unit."""
    if is_dash(words):
        raise BadRow("no-figure")
    bound, words = split_bound(words)
    bounds = [*filter(None, [bound]), *bounds]
    if parameter.id == "polarization":
        return _polarization(words)
    if parameter.id.endswith("envelope"):
        return _envelope(parameter, words, units, bounds)
    if parameter.has_reference and (found := re.fullmatch(r"(.*?),? ?(\(.*\)|отн\D*)", words)):
        aside = read_heading(found[2], parameter.id)  # «9 дБ относительно полуволнового вибратора»
        if aside and aside.unit and aside == Heading(parameter.id, aside.unit):
            words, units = found[1], [*units, aside.unit]
    typed = read_typed(
        words.removeprefix("±").strip() if "±" in PARAMETER_NAMES[parameter.id][0] else words
    )
    stated = set(filter(None, [typed.unit, *units]))
    if not stated.isdisjoint(GAIN_UNITS):
        stated.discard("dB")
    if len(stated) > 1:
        raise BadRow("two-units")
    is_negative = parameter.either_sign and typed.numbers[0] < 0
    numbers, unit = _converted(parameter, typed._replace(unit=min(stated, default=None)))
    check_possible(parameter, numbers, has_unit=bool(stated))
    if typed.shape != "one":
        if parameter.better or bounds:
            raise BadRow("not-one", written=echo(words))
        return {
            "bound": Bound.RANGE if typed.shape == "range" else Bound.ONE_OF,
            "value": numbers,
            "unit": unit,
        }
    side = _side(parameter, bounds, is_negative)
    fields = {
        "bound": side,
        "value": numbers[0],
        "unit": unit,
        "strict": any(bound in ("<", ">") for bound in bounds),
    }
    if parameter.reciprocal_of:
        return fields | {
            "bound": Bound.MAX,
            "value": 1 / numbers[0],
            "printed": f"КБВ {numbers[0]:g}",
        }
    return fields | ({"printed": words} if numbers != typed.numbers else {})


def _side(parameter: Parameter, bounds: list[str], is_negative: bool) -> Bound:
    signs = [
        (">" if parameter.id in _BORNE else "<") if bound == "up-to" else bound[0]
        for bound in bounds
        if bound != "no-worse"
    ]
    if parameter.better is None:
        if len(set(signs)) > 1 or (parameter.id == "impedance" and bounds):
            raise BadRow("nominal", parameter=parameter.name)
        return {">": Bound.MIN, "<": Bound.MAX}[signs[0]] if signs else Bound.EQUAL
    is_least = parameter.better is Better.HIGHER
    for sign in signs:
        if is_negative and sign == ">":
            raise BadRow("wrong-way-negative")
        check_side(sign, ">" if is_least and not is_negative else "<", parameter)
    return Bound.MIN if is_least else Bound.MAX


def _converted(parameter: Parameter, typed: Typed) -> tuple[tuple[float, ...], str | None]:
    """The figures in the parameter's own unit; a gain keeps its reference."""
    numbers, unit = typed.numbers, typed.unit
    if parameter.has_reference:
        if unit not in GAIN_UNITS:
            raise BadRow("no-reference")
        return numbers, unit
    if parameter.id == "directivity" and unit in ("dB", *GAIN_UNITS):
        check_possible(PARAMETERS["gain"], numbers)
        return tuple(
            10 ** (gain_in("dBi", n, "dBd" if unit == "dBd" else "dBi") / 10) for n in numbers
        ), None
    if parameter.id == "pattern_uniformity" and unit == "dB" and numbers[0] < 0:
        return tuple(10 ** (min(number, 0) / 20) for number in numbers), None
    if unit in (None, parameter.unit or "ratio") or (unit, parameter.unit) == ("deg", "degC"):
        return tuple(map(abs, numbers)) if parameter.either_sign else numbers, parameter.unit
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
    envelope = Envelope(tuple(points), plane, "cross" if "cross" in parameter.id else "co")
    return {"bound": Bound.MAX, "value": envelope, "unit": unit}
