"""Each cut against the limits that the table of parameters assigns to it."""

from collections.abc import Callable, Iterator
from math import inf

import attrs

from antcode.bands import Band
from antcode.conformance import readings
from antcode.conformance.envelope_checks import envelope_checks
from antcode.conformance.geometry import REACH_DEG, Shape
from antcode.conformance.judging import (
    agreed,
    bands_of,
    binds,
    bounds_note,
    by_parameter,
    in_some_band,
    incomplete,
    judge,
    worst_of,
)
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.readings import Figure
from antcode.conformance.reselect_limits import at_frequency
from antcode.conformance.sweep_checks import elsewhere
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.norms.limit import Geometry
from antcode.notation.units import DIGITS
from antcode.parameters import HORIZONTAL, PARAMETERS, VERTICAL, Parameter


def _of_depth(convert: Callable[[float], float]) -> Callable[[Shape, list[Limit]], Figure]:
    return lambda shape, _: (depth := readings.depth(shape))._replace(value=convert(depth.value))


def _xpd_contour_db(limits: list[Limit]) -> float:
    """How far down the main lobe the discrimination must hold; 0 is the main direction alone."""
    asked = {way for limit in limits for way in limit.geometry}
    return inf if Geometry.ALL_ROUND in asked else 0.5 if Geometry.HALF_DB_CONTOUR in asked else 0


_READINGS: dict[str, Callable[[Shape, list[Limit]], Figure | None]] = {
    "beamwidth": lambda shape, _: (
        Figure(shape.lobe.width) if shape.lobe and shape.lobe.is_resolved else None
    ),
    "pattern_uniformity": _of_depth(lambda decibels: 10 ** (-decibels / 20)),
    "pattern_ripple": _of_depth(float),
    "pattern_deviation": _of_depth(lambda decibels: decibels / 2),
    "main_lobe_ripple": lambda shape, _: readings.main_lobe_ripple(shape),
    "first_side_lobe": lambda shape, _: readings.first_side_lobe(shape),
    "side_lobe_suppression": lambda shape, _: readings.side_lobe_suppression(shape),
    "xpd": lambda shape, limits: readings.discrimination(shape, _xpd_contour_db(limits)),
    "cross_polar_level": lambda shape, _: readings.cross_polar_level(shape),
    "tilt_tolerance": lambda shape, _: readings.tilt_share(shape),
}
_ALWAYS_SHOWN = ("beamwidth", "pattern_uniformity")


def pattern_checks(method: Method, shapes: list[Shape], band: Band | None) -> list[Check]:
    """The worst of each parameter over the patterns of `band`."""
    counted = [shape for shape in shapes if method.has(shape.pattern.frequency_mhz, band)]
    cuts = {shape.cut for shape in counted}
    found = by_parameter(check for shape in counted for check in cut_checks(method, shape, band))
    checks = [check for same in found for check in _with_its_planes(worst_of(same), cuts)]
    low, high = method.expected
    near = counted if method.is_given_row else shapes
    if not any(low <= (shape.pattern.frequency_mhz or low) <= high for shape in near):
        return [
            incomplete(c, Reason.NOT_COVERED).noted(elsewhere(method)) if c.verdict else c
            for c in checks
        ]
    if method.norms.designation and len({shape.pattern.frequency_mhz for shape in counted}) < 3:
        return [
            c.noted(message("verify.few-patterns")) if c.verdict is Outcome.PASS else c
            for c in checks
        ]
    return checks


def _with_its_planes(check: Check, cuts: set[tuple[str, str]]) -> Iterator[Check]:
    """A second plane can break a limit, but does not confirm it without the first."""
    wanted = PARAMETERS[check.parameter].cuts
    if check.verdict is not Outcome.PASS or not check.norm or not wanted:
        yield check
    elif wanted[0] in cuts:
        is_half = Geometry.BOTH_PLANES in check.norm.geometry and not cuts.issuperset(wanted)
        yield check.noted(message("verify.one-plane")) if is_half else check


def cut_checks(method: Method, shape: Shape, band: Band | None) -> list[Check]:
    """All that one cut decides by itself."""
    variants = at_frequency(method, shape.pattern.frequency_mhz)
    found = by_parameter(check for norms in variants for check in _checks(norms, shape, band))
    return [
        agreed(same, message("verify.no-frequency", file=shape.pattern.source)) for same in found
    ]


def _checks(norms: Norms, shape: Shape, band: Band | None) -> Iterator[Check]:
    checks = envelope_checks(norms, shape, band)
    for parameter in (PARAMETERS[name] for name in _READINGS):
        limits = [
            limit for limit in norms.required_for(parameter.id, band) if _bears_on(limit, shape)
        ]
        is_shown = parameter.id in _ALWAYS_SHOWN and shape.cut == HORIZONTAL
        if shape.cut not in parameter.cuts or not (limits or is_shown):
            continue
        figure = _READINGS[parameter.id](shape, limits)
        if figure is None and shape.cut != parameter.cuts[0] and parameter.topic == "side_lobes":
            continue  # a broad vertical beam has none
        if limits or (figure and figure.is_whole):
            checks.append(_figure_check(norms, parameter, band, figure, shape))
    return (with_aim(check, shape) for check in checks)


def _bears_on(limit: Limit, shape: Shape) -> bool:
    if limit.parameter == "tilt_tolerance":
        return Geometry.LEVEL_BEAM in limit.geometry
    # A width that follows from the diameter of a dish is that of every plane.
    is_of_both = Geometry.BOTH_PLANES in limit.geometry or "diameter_m" in (limit.formula or "")
    is_horizontal_only = limit.parameter == "beamwidth" and not is_of_both
    return binds(limit) and not (is_horizontal_only and shape.cut == VERTICAL)


def _figure_check(
    norms: Norms, parameter: Parameter, band: Band | None, figure: Figure | None, shape: Shape
) -> Check:
    check = Check(
        parameter=parameter.id,
        band=band,
        unit=parameter.unit,
        frequency_mhz=shape.pattern.frequency_mhz,
    )
    if figure:
        check = attrs.evolve(check, measured=round(figure.value, DIGITS), angle_deg=figure.angle)
    is_whole = figure is not None and figure.is_whole
    has_band = check.frequency_mhz is not None or len(bands_of(norms)) == 1
    gap = None if is_whole and has_band else Reason.NOT_COVERED
    judged, lobe = judge(norms, check, gap), shape.lobe
    if parameter.id == "beamwidth" and figure and lobe:
        ends = [
            judge(norms, attrs.evolve(check, measured=end), gap)
            for end in (lobe.narrowest, lobe.widest)
        ]
        judged = agreed(
            [judged, *ends], bounds_note("verify.width-bounds", lobe.narrowest, lobe.widest)
        )
    if not is_whole:
        needs_lobe = parameter.topic != "uniformity" and (
            shape.is_whole or parameter.id == "beamwidth"
        )
        key = "verify.lobe-gaps" if needs_lobe else "verify.circle-gaps"
        judged = judged.noted(message(key, file=shape.pattern.source, step=REACH_DEG))
    if shape.is_vertical and len(parameter.cuts) > 1:
        judged = judged.noted(message("verify.in-elevation"))
    return judged if has_band else in_some_band(norms, check, judged)


def with_aim(check: Check, shape: Shape) -> Check:
    """`check` with a note on where its angles count from, if that is not the file's own 0°."""
    if not check.verdict or (
        PARAMETERS[check.parameter].topic == "uniformity" and not shape.is_vertical
    ):
        return check
    file = shape.pattern.source
    if shape.looks_inverted or shape.has_lone_peak:
        check = check.noted(
            message("verify.inverted" if shape.looks_inverted else "verify.lone-peak", file=file)
        )
        return incomplete(check, Reason.CONTRADICTED) if check.verdict is Outcome.PASS else check
    if check.norm and Geometry.FROM_HORIZON in check.norm.geometry:
        return check.noted(message("verify.from-horizon"))
    if not shape.axis or check.angle_deg is None:
        return check
    return check.noted(message("verify.turned", file=file, angle=round(float(shape.axis), 2)))
