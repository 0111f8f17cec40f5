"""Front-to-back over one band, from tables and from patterns."""

from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance.curves import Curves, series_of
from antcode.conformance.figure_checks import figures_in
from antcode.conformance.geometry import REACH_DEG, Lobe, Shape
from antcode.conformance.judging import in_some_band, incomplete, needing, worst_of
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.pattern_checks import with_aim
from antcode.conformance.readings import REAR_HALF_DEG, Figure, front_to_back
from antcode.conformance.reselect_limits import by_width
from antcode.conformance.sweep_checks import at_worst, judged_over, survey_of
from antcode.measurements.recordings import Sweep, signed_angle
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.parameters import HORIZONTAL


class _Rear(NamedTuple):
    shape: Shape
    figure: Figure

    @property
    def frequency(self) -> float | None:
        return self.shape.pattern.frequency_mhz

    @property
    def is_loose(self) -> bool:
        """With gaps or without a frequency it can fail a limit, but proves little."""
        return self.frequency is None or not self.figure.is_whole


def rear_sectors(norms: Norms) -> list[float]:
    """Half of the sector around 180° in which front-to-back holds: the whole rear half, unless a norm narrows it.

    A specification can only widen it: a narrower one would excuse the antenna from the document's limit.
    """
    limits = norms.required_for("front_to_back_sector")
    sectors = {
        limit.number or REAR_HALF_DEG for limit in limits if not limit.from_specification
    } or {REAR_HALF_DEG}
    least = max(
        (limit.number or REAR_HALF_DEG for limit in limits if limit.from_specification), default=0
    )
    return sorted({max(sector, least) for sector in sectors})


def _rears(shapes: list[Shape], sector: float) -> list[_Rear]:
    return [
        _Rear(s, figure)
        for s in shapes
        if s.cut == HORIZONTAL and (figure := front_to_back(s, sector))
    ]


def rear_sweeps(shapes: list[Shape], sector: float) -> list[Sweep]:
    """The front-to-back of whole patterns against their frequencies, file by file."""
    points: dict[str, list[tuple[float, float]]] = {}
    for rear in _rears(shapes, sector):
        if rear.frequency is not None and not rear.is_loose:
            points.setdefault(rear.shape.pattern.source, []).append(
                (rear.frequency, rear.figure.value)
            )
    return [Sweep(file, "front_to_back", tuple(found), "dB") for file, found in points.items()]


def front_to_back_check(method: Method, curves: Curves, band: Band | None) -> Check:
    def limits_of(norms: Norms) -> tuple[Limit, ...]:
        return norms.required_for("front_to_back") + norms.required_for("front_to_back_sector")

    shapes = [
        s
        for s in curves.shapes
        if s.cut == HORIZONTAL and method.has(s.pattern.frequency_mhz, band)
    ]
    lobes = [shape.lobe for shape in shapes if shape.lobe]
    lobes += [
        Lobe(-w / 2, w / 2, w, w, is_resolved=True)
        for _, w in figures_in(method, curves, "beamwidth", band)
    ]
    return by_width(
        method.norms,
        "horizontal",
        lobes,
        limits_of,
        lambda norms: _check(attrs.evolve(method, norms=norms), curves, shapes, band),
    )


def _check(method: Method, curves: Curves, shapes: list[Shape], band: Band | None) -> Check:
    norms, sector = method.norms, rear_sectors(method.norms)[-1]
    rears = _rears(shapes, sector)
    series = series_of(
        "front_to_back", curves.of("front_to_back") + rear_sweeps(curves.shapes, sector)
    )
    survey = survey_of(method, series, "front_to_back", band)
    if survey.gap is Reason.NOT_MEASURED and curves.shapes:
        survey = survey._replace(gap=Reason.NOT_COVERED)
    blank = Check(parameter="front_to_back", band=band, unit="dB")
    check = at_worst(blank, series, survey.points)
    angles = {(rear.frequency, rear.figure.value): rear.figure.angle for rear in rears}
    check = attrs.evolve(check, angle_deg=angles.get((check.frequency_mhz, check.measured or 0)))
    checks, loose = [judged_over(method, check, survey)], [rear for rear in rears if rear.is_loose]
    if loose and not survey.points and not norms.designation and not method.working_mhz:
        # No frequencies are prescribed for equipment, so a whole pattern is enough.
        is_enough = all(rear.figure.is_whole for rear in loose) and not series.points
        checks, survey = [], survey._replace(gap=None if is_enough else Reason.NOT_COVERED)
    for rear in loose:
        check = attrs.evolve(blank, measured=rear.figure.value, angle_deg=rear.figure.angle)
        judged = judged_over(method, attrs.evolve(check, frequency_mhz=rear.frequency), survey)
        checks.append(judged if rear.frequency is not None else in_some_band(norms, check, judged))
    check = worst_of(checks)
    if (
        check.verdict is Outcome.FAIL
        and check.angle_deg is not None
        and len(rear_sectors(norms)) > 1
    ):
        sectors = norms.required_for("front_to_back_sector")  # it was taken over the widest of them
        check = needing(
            check,
            dict.fromkeys(condition.fact for limit in sectors for condition in limit.conditions),
        )
    return _explained(check, shapes, rears, sector) if check.verdict else check


def _explained(check: Check, shapes: list[Shape], rears: list[_Rear], sector: float) -> Check:
    low, high = 180.0 - sector, 180.0 + sector
    if shapes and sector != REAR_HALF_DEG:
        check = check.noted(message("verify.narrow-sector", low=low, high=high))
    whole = {rear.shape for rear in rears if rear.figure.is_whole}
    for shape in shapes:
        if shape not in whole:
            file = shape.pattern.source
            check = check.noted(
                message("verify.rear-gaps", file=file, low=low, high=high, step=REACH_DEG)
            )
        if (
            shape.looks_inverted
            or shape.has_lone_peak
            or shape.pattern.frequency_mhz == check.frequency_mhz
        ):
            check = with_aim(check, shape)
    # A director array can reverse at the edge of its band, and would look good from each frequency's own peak.
    if any(abs(signed_angle(shape.axis - shapes[0].axis)) > REAR_HALF_DEG for shape in shapes):
        check = incomplete(check, Reason.CONTRADICTED) if check.verdict is Outcome.PASS else check
        return check.noted(message("verify.reverses"))
    return check
