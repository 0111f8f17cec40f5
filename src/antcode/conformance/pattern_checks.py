"""Judge each cut by the limits that the table of parameters assigns to its kind."""

from collections.abc import Callable
from math import inf

import attrs

from antcode.bands import Band
from antcode.conformance import readings
from antcode.conformance.envelope_checks import envelope_checks
from antcode.conformance.geometry import MAX_STEP_DEG, AlignedCut
from antcode.conformance.judging import (
    bands_of,
    bounds_note,
    by_parameter,
    if_all_agree,
    in_some_band,
    incomplete,
    is_binding,
    judge,
    withhold_pass,
    worst_of,
)
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.readings import Figure
from antcode.conformance.reselect_limits import at_frequency
from antcode.conformance.sweep_checks import wrong_frequency_note
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.norms.limit import Geometry, Note
from antcode.notation.units import DIGITS
from antcode.parameters import HORIZONTAL, PARAMETERS, VERTICAL, Parameter

ONE_PLANE = message("verify.one-plane")
_ALWAYS_SHOWN = ("beamwidth", "pattern_uniformity")  # of a horizontal cut, even without a limit
_USUAL_FREQUENCY_COUNT = 3  # a pass on patterns at fewer frequencies gets a note


def _xpd_contour_db(limits: list[Limit]) -> float:
    """Return how far down the main lobe the XPD must hold; 0 means the main direction alone."""
    geometries = {geometry for limit in limits for geometry in limit.geometry}
    if Geometry.ALL_ROUND in geometries:
        return inf
    return 0.5 if Geometry.HALF_DB_CONTOUR in geometries else 0


# How to read each parameter off a cut, given the limits on it.
_READINGS: dict[str, Callable[[AlignedCut, list[Limit]], Figure | None]] = {
    "beamwidth": lambda cut, _: readings.beamwidth(cut),
    "pattern_uniformity": lambda cut, _: readings.uniformity(cut),
    "pattern_ripple": lambda cut, _: readings.depth(cut),
    "pattern_deviation": lambda cut, _: readings.deviation(cut),
    "main_lobe_ripple": lambda cut, _: readings.main_lobe_ripple(cut),
    "first_side_lobe": lambda cut, _: readings.first_side_lobe(cut),
    "side_lobe_suppression": lambda cut, _: readings.side_lobe_suppression(cut),
    "xpd": lambda cut, limits: readings.discrimination(cut, _xpd_contour_db(limits)),
    "cross_polar_level": lambda cut, _: readings.cross_polar_level(cut),
    "tilt_tolerance": lambda cut, _: readings.tilt_share(cut),
}


def pattern_checks(method: Method, cuts: list[AlignedCut], band: Band | None) -> list[Check]:
    """Return the worst check of each parameter over the cuts that count in `band`."""
    counted = [cut for cut in cuts if method.counts_pattern(cut.pattern.frequency_mhz, band)]
    kinds = {cut.kind for cut in counted}
    groups = by_parameter(check for cut in counted for check in cut_checks(method, cut, band))
    checks = [check for group in groups if (check := _require_planes(worst_of(group), kinds))]

    low, high = method.expected_range
    candidates = counted if method.has_stated_frequency else cuts
    if not any(low <= (cut.pattern.frequency_mhz or low) <= high for cut in candidates):
        note = wrong_frequency_note(method)
        return [
            incomplete(check, Reason.NOT_COVERED).noted(note) if check.verdict else check
            for check in checks
        ]

    frequencies = {cut.pattern.frequency_mhz for cut in counted}
    if method.norms.designation and len(frequencies) < _USUAL_FREQUENCY_COUNT:
        note = message("verify.few-patterns")
        return [check.noted(note) if check.verdict is Outcome.PASS else check for check in checks]
    return checks


def _require_planes(check: Check, measured: set[tuple[str, str]]) -> Check | None:
    """Drop a pass that lacks the parameter's main plane, and note one that lacks its second."""
    wanted = PARAMETERS[check.parameter].cuts
    if check.verdict is not Outcome.PASS or not check.norm or not wanted:
        return check
    if wanted[0] not in measured:
        return None
    if Geometry.BOTH_PLANES in check.norm.geometry and not measured.issuperset(wanted):
        return check.noted(ONE_PLANE)
    return check


def cut_checks(method: Method, cut: AlignedCut, band: Band | None) -> list[Check]:
    """Return the checks that one cut decides by itself."""
    variants = at_frequency(method, cut.pattern.frequency_mhz)
    groups = by_parameter(check for norms in variants for check in _checks(norms, cut, band))
    why = message("verify.no-frequency", file=cut.pattern.source)
    return [if_all_agree(group, why) for group in groups]


def _checks(norms: Norms, cut: AlignedCut, band: Band | None) -> list[Check]:
    checks = envelope_checks(norms, cut, band)
    for name, read in _READINGS.items():
        parameter = PARAMETERS[name]
        limits = [limit for limit in norms.required_for(name, band) if _applies_to(limit, cut)]
        is_shown = name in _ALWAYS_SHOWN and cut.kind == HORIZONTAL
        if cut.kind not in parameter.cuts or not (limits or is_shown):
            continue

        figure = read(cut, limits)
        if figure is None and cut.kind != parameter.cuts[0] and parameter.topic == "side_lobes":
            continue  # a broad vertical beam has none
        if limits or (figure and figure.is_whole):
            checks.append(_figure_check(norms, parameter, band, figure, cut))
    return [with_direction_note(check, cut) for check in checks]


def _applies_to(limit: Limit, cut: AlignedCut) -> bool:
    if limit.parameter == "tilt_tolerance":
        return Geometry.LEVEL_BEAM in limit.geometry
    # A width that follows from the diameter of a dish is that of every plane.
    is_of_both = Geometry.BOTH_PLANES in limit.geometry or "diameter_m" in (limit.formula or "")
    is_horizontal_only = limit.parameter == "beamwidth" and not is_of_both
    return is_binding(limit) and not (is_horizontal_only and cut.kind == VERTICAL)


def _figure_check(
    norms: Norms, parameter: Parameter, band: Band | None, figure: Figure | None, cut: AlignedCut
) -> Check:
    """Judge one figure of a cut. `figure` is None if it could not be read."""
    frequency = cut.pattern.frequency_mhz
    check = Check(parameter=parameter.id, band=band, unit=parameter.unit, frequency_mhz=frequency)
    if figure:
        check = attrs.evolve(check, measured=round(figure.value, DIGITS), angle_deg=figure.angle)

    is_whole = figure is not None and figure.is_whole
    is_band_known = frequency is not None or len(bands_of(norms)) == 1
    gap = None if is_whole and is_band_known else Reason.NOT_COVERED
    judged = judge(norms, check, gap)

    if parameter.id == "beamwidth" and figure and (lobe := cut.lobe):
        bounds = (lobe.narrowest, lobe.widest)
        at_bounds = [judge(norms, attrs.evolve(check, measured=width), gap) for width in bounds]
        judged = if_all_agree([judged, *at_bounds], bounds_note("verify.width-bounds", *bounds))

    if not is_whole:
        judged = judged.noted(_gaps_note(parameter, cut))
    if cut.is_vertical and len(parameter.cuts) > 1:
        judged = judged.noted(message("verify.in-elevation"))
    return judged if is_band_known else in_some_band(norms, check, judged)


def _gaps_note(parameter: Parameter, cut: AlignedCut) -> Note:
    """Say where the cut has too few points: in its main lobe, or round the circle."""
    is_in_lobe = parameter.topic != "uniformity" and (cut.is_whole or parameter.id == "beamwidth")
    key = "verify.lobe-gaps" if is_in_lobe else "verify.circle-gaps"
    return message(key, file=cut.pattern.source, step=MAX_STEP_DEG)


def with_direction_note(check: Check, cut: AlignedCut) -> Check:
    """Note where the check's angles count from, and withhold a pass if that is in doubt."""
    has_no_direction = PARAMETERS[check.parameter].topic == "uniformity" and not cut.is_vertical
    if not check.verdict or has_no_direction:
        return check

    file = cut.pattern.source
    if cut.looks_inverted or cut.has_lone_peak:
        key = "verify.inverted" if cut.looks_inverted else "verify.lone-peak"
        return withhold_pass(check.noted(message(key, file=file)), Reason.CONTRADICTED)
    if check.norm and Geometry.FROM_HORIZON in check.norm.geometry:
        return check.noted(message("verify.from-horizon"))
    if cut.axis and check.angle_deg is not None:
        return check.noted(message("verify.turned", file=file, angle=round(float(cut.axis), 2)))
    return check
