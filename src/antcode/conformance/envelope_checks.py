"""The margin of a cut to its envelope."""

from collections.abc import Iterable
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance.geometry import HALF_POWER_DB, Shape
from antcode.conformance.judging import (
    against,
    by_parameter,
    decide,
    incomplete,
    judge,
    needing,
    worst_of,
)
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.reselect_limits import by_width
from antcode.conformance.wide_beams import readings_of
from antcode.measurements.recordings import Sample
from antcode.messages import message
from antcode.norms import Bound, Envelope, Limit, Norms
from antcode.norms.limit import Geometry
from antcode.notation.units import DIGITS
from antcode.parameters import ENVELOPES

ENVELOPE_REACH_DEG = 5.0
_BESIDE_DEG = 1e-10  # too little to move a sloping line


def envelope_limits(norms: Norms, plane: str, polarization: str) -> list[Limit]:
    """The limits on one cut, those that hold in both planes included."""
    return [
        limit
        for limit in norms.required
        if limit.parameter == ENVELOPES[plane, polarization]
        or (
            limit.envelope
            and (limit.envelope.plane, limit.envelope.polarization) == ("both", polarization)
        )
    ]


class Clearance(NamedTuple):
    """A measured level and the level allowed at its angle, both in the limit's unit."""

    angle: float
    level: float
    allowed: float

    @property
    def margin(self) -> float:
        return round(self.allowed - self.level, DIGITS)


def offset_for(limit: Limit, shape: Shape) -> float | None:
    """What to add to a pattern's levels to have them in the limit's unit."""
    return shape.pattern.peak_dbi if limit.unit == "dBi" else 0.0


def clearances(limit: Limit, shape: Shape, points: Iterable[Sample]) -> list[Clearance]:
    envelope, offset = limit.envelope, offset_for(limit, shape)
    if envelope is None or offset is None:
        return []
    found = [
        Clearance(a, level + offset, top)
        for a, level in points
        if (top := envelope.level(a)) is not None
    ]
    top_deg = _round_top_deg(limit)
    found = [
        point for point in found if abs(point.angle) >= top_deg or point.level < -HALF_POWER_DB
    ]
    # Nothing can exceed 0 dB against the peak, so the peak itself would only hide the real margin.
    return [
        point for point in found if limit.unit == "dBi" or point.allowed < 0 or point.margin < 0
    ]


def framed(shape: Shape, limit: Limit) -> Shape:
    """The cut with its angles counted as `limit` counts them."""
    return Shape(shape.as_read) if shape.axis and Geometry.FROM_HORIZON in limit.geometry else shape


def envelope_checks(norms: Norms, shape: Shape, band: Band | None) -> list[Check]:
    """The documents' envelope and a specification's are judged apart: a share of side lobes may excuse only one."""
    checks = _checks_of(norms, shape, band, specified=False)
    if any(limit.from_specification for limit in envelope_limits(norms, *shape.cut)):
        checks += _checks_of(norms, shape, band, specified=True)
    return [worst_of(same) for same in by_parameter(checks)]


def _checks_of(norms: Norms, shape: Shape, band: Band | None, specified: bool) -> list[Check]:
    pattern, parameter, lobe = shape.pattern, ENVELOPES[shape.cut], (shape.co or shape).lobe
    blank = Check(parameter=parameter, band=band, frequency_mhz=pattern.frequency_mhz)

    def limits_of(known: Norms) -> list[Limit]:
        limits = envelope_limits(known, *shape.cut)
        return [
            limit
            for limit in limits
            if limit.band in (band, None) and limit.from_specification == specified
        ]

    def judge_by(known: Norms) -> Check:
        checks = [
            _against_readings(known, blank, limit, framed(shape, limit))
            for limit in limits_of(known)
        ]
        return decide(known, checks) if checks else blank

    check, shares = (
        by_width(norms, pattern.plane, [lobe] if lobe else [], limits_of, judge_by),
        norms.required_for("side_lobe_share", band),
    )
    is_excused = any(
        share.from_specification if specified else Geometry.EXCUSES_ENVELOPE in share.geometry
        for share in shares
    )
    if parameter != "envelope" or not shares or not check.norm or (specified and not is_excused):
        return [check]
    lobes = clearances(check.norm, shape, shape.lobe_peaks()) or clearances(
        check.norm, shape, pattern.points
    )
    if not lobes:
        return [check]
    # Order 153, appendix 3, clause 8 lets a share of the side lobes rise over the envelope: that share decides.
    shown = (
        attrs.evolve(check, verdict=None, reason=None, notes=(message("verify.share-decides"),))
        if is_excused
        else check
    )
    over = sum(lobe.margin < 0 for lobe in lobes)

    def share_among(count: int) -> Check:
        percent = 100 * (1 - over / count)
        return judge(
            norms, attrs.evolve(blank, parameter="side_lobe_share", measured=percent, unit="%")
        )

    if not (gap := _gap(blank, check.norm, shape)):
        return [shown, share_among(len(lobes))]
    at_best = share_among(
        max(len(lobes), len(shape.lobe_peaks()) - 1)
    )  # if all that cannot be compared are under
    if at_best.verdict is Outcome.FAIL and shape.series.covers(-180, 180, ENVELOPE_REACH_DEG):
        return [shown, at_best]
    return [
        shown,
        incomplete(share_among(len(lobes)), gap.reason or Reason.NOT_COVERED).noted(*gap.notes),
    ]


def _against_readings(norms: Norms, blank: Check, limit: Limit, shape: Shape) -> Check:
    """Where a table can be read in two ways, the stricter decides a pass and the laxer a failure."""
    if not (both := readings_of(norms, limit, shape.pattern.plane)):
        return _against_envelope(blank, limit, shape)
    strict, lax = (_against_envelope(blank, reading, shape) for reading in both)
    if strict.verdict is not Outcome.FAIL:
        return strict
    return lax if lax.verdict is Outcome.FAIL else incomplete(strict, Reason.AMBIGUOUS)


def _against_envelope(blank: Check, limit: Limit, shape: Shape) -> Check:
    if limit.envelope is None:
        return against(blank, limit)
    check = attrs.evolve(blank, norm=limit, unit=limit.unit)
    if found := clearances(limit, shape, shape.pattern.points):
        angle, level, allowed = min(
            found, key=lambda point: (point.margin, abs(point.angle), -point.angle)
        )
        here = attrs.evolve(limit, value=round(allowed, DIGITS), bound=Bound.MAX)
        check = attrs.evolve(
            against(attrs.evolve(check, measured=level, angle_deg=angle), here), norm=limit
        )
    if _round_top_deg(limit):
        check = check.noted(message("verify.rounded-peak"))
    if check.verdict is Outcome.FAIL:
        return check
    return _gap(check, limit, shape) or (check if found else incomplete(check, Reason.NOT_COVERED))


def _round_top_deg(limit: Limit) -> float:
    """How far out the top of the main lobe is not compared; 0 for most tables.

    Some fall from 0 dB at 0° to a point set by the beam's own width. Every lobe is level at its peak, so none could
    keep under a straight line there.
    """
    if not limit.envelope or limit.unit != "dB":
        return 0
    start, corner = limit.envelope.points[:2]
    return corner.angle or 0 if start[:2] == (0, 0) and corner.level and corner.angle_formula else 0


def _gap(check: Check, limit: Limit, shape: Shape) -> Check | None:
    """`check` made incomplete, if the envelope or the pattern is not known at every angle."""
    envelope, file = limit.envelope, shape.pattern.source
    if envelope is None:
        return None
    if any(
        point.level is None or (point.angle is None and not point.angle_formula)
        for point in envelope.points
    ):
        return incomplete(check, Reason.ILLEGIBLE).noted(message("verify.lost-points"))
    if not envelope.complete:
        return needing(check, limit.needs)
    if offset_for(limit, shape) is None:
        return incomplete(check, Reason.NEEDS_FACT).noted(message("verify.needs-peak", file=file))
    corners = corners_of(envelope)
    low, high = min(map(abs, corners)), max(corners)
    sides = [(low, high), (-high, -low)] if min(corners) == -high else [(min(corners), high)]
    if (
        shape.is_vertical and high <= 90
    ):  # the cut of a tilted beam still ends at the nadir and the zenith
        sides = [(max(first, shape.span[0]), min(last, shape.span[1])) for first, last in sides]
    is_covered = all(shape.series.covers(*side, ENVELOPE_REACH_DEG) for side in sides)
    # Both points beside a corner can clear the envelope while the line between them does not.
    between = [
        (a, level) for a in corners if (level := shape.series.at(a, ENVELOPE_REACH_DEG)) is not None
    ]
    unmeasured = [point for point in between if shape.series.measured_at(point[0]) is None]
    # A vertical step has its higher level on the corner itself, and its lower one right beside it.
    unmeasured += [
        (angle + side, level) for angle, level in unmeasured for side in (-_BESIDE_DEG, _BESIDE_DEG)
    ]
    if not is_covered:
        note = message("verify.envelope-gaps", file=file, step=ENVELOPE_REACH_DEG)
    elif over := [
        point.angle for point in clearances(limit, shape, unmeasured) if point.margin < 0
    ]:
        note = message("verify.corner", file=file, angle=round(float(over[0]), 2))
    else:
        return None
    return incomplete(check, Reason.NOT_COVERED).noted(note)


def corners_of(envelope: Envelope) -> list[float]:
    """The angles of the envelope's known corners, on both sides of the main direction."""
    angles = [
        max(-180, min(180, point.angle)) for point in envelope.points if point.angle is not None
    ]
    return sorted({*angles, *([-angle for angle in angles] if min(angles, default=0) >= 0 else [])})
