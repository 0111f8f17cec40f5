"""Judge a cut against its envelope: the highest level allowed at each angle."""

from collections.abc import Iterable
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance.geometry import HALF_POWER_DB, AlignedCut
from antcode.conformance.judging import (
    by_parameter,
    combine_limits,
    incomplete,
    judge,
    judge_by_limit,
    needs_facts,
    worst_of,
)
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.reselect_limits import judge_at_measured_width
from antcode.conformance.wide_beams import strict_and_lax_limits
from antcode.measurements.recordings import Sample
from antcode.messages import message
from antcode.norms import Bound, Envelope, Limit, Norms
from antcode.norms.limit import Geometry
from antcode.notation.units import DIGITS
from antcode.parameters import ENVELOPES

ENVELOPE_MAX_STEP_DEG = 5.0
_BESIDE_DEG = 1e-10  # too little to move a sloping line


def envelope_limits(norms: Norms, plane: str, polarization: str) -> list[Limit]:
    """Return the envelopes of one kind of cut, those that hold in both planes included."""

    def holds_in_both_planes(envelope: Envelope | None) -> bool:
        return bool(envelope and envelope.plane == "both" and envelope.polarization == polarization)

    return [
        limit
        for limit in norms.required
        if limit.parameter == ENVELOPES[plane, polarization] or holds_in_both_planes(limit.envelope)
    ]


class Clearance(NamedTuple):
    """A measured level and the level allowed at its angle, both in the limit's unit."""

    angle: float
    level: float
    allowed: float

    @property
    def margin(self) -> float:
        return round(self.allowed - self.level, DIGITS)


def offset_for(limit: Limit, cut: AlignedCut) -> float | None:
    """Return what to add to the cut's levels to have them in the limit's unit; None if unknown."""
    return cut.pattern.peak_dbi if limit.unit == "dBi" else 0.0


def clearances(limit: Limit, cut: AlignedCut, points: Iterable[Sample]) -> list[Clearance]:
    """Pair each point that can be compared with the level that the envelope allows there."""
    envelope = limit.envelope
    offset = offset_for(limit, cut)
    if envelope is None or offset is None:
        return []

    top_deg = _rounded_top_deg(limit)
    compared = []
    for angle, level in points:
        allowed = envelope.level(angle)
        if allowed is None:
            continue
        point = Clearance(angle, level + offset, allowed)
        is_on_top = abs(angle) < top_deg and point.level >= -HALF_POWER_DB
        # Nothing can exceed 0 dB against the peak, so such a point would only hide the real margin.
        is_trivial = limit.unit != "dBi" and allowed >= 0 and point.margin >= 0
        if not is_on_top and not is_trivial:
            compared.append(point)
    return compared


def in_limit_angles(cut: AlignedCut, limit: Limit) -> AlignedCut:
    """Return the cut with its angles counted as `limit` counts them: from the peak or horizon."""
    return AlignedCut(cut.as_read) if cut.axis and Geometry.FROM_HORIZON in limit.geometry else cut


def envelope_checks(norms: Norms, cut: AlignedCut, band: Band | None) -> list[Check]:
    """Judge a cut by its envelope, and by the share of side lobes that must keep under it.

    The documents' envelope and a specification's are judged apart: the share may excuse only one.
    """
    checks = _checks_of(norms, cut, band, specified=False)
    if any(limit.from_specification for limit in envelope_limits(norms, *cut.kind)):
        checks += _checks_of(norms, cut, band, specified=True)
    return [worst_of(group) for group in by_parameter(checks)]


def _checks_of(norms: Norms, cut: AlignedCut, band: Band | None, specified: bool) -> list[Check]:
    """Judge a cut by the specification's envelope if `specified`, or else by the documents'."""
    blank = Check(parameter=ENVELOPES[cut.kind], band=band, frequency_mhz=cut.pattern.frequency_mhz)
    check = _envelope_check(norms, blank, cut, specified)

    shares = norms.required_for("side_lobe_share", band)
    if blank.parameter != "envelope" or not shares or not check.norm:
        return [check]
    if specified:
        share_decides = any(share.from_specification for share in shares)
        if not share_decides:
            return [check]
    else:
        share_decides = any(Geometry.EXCUSES_ENVELOPE in share.geometry for share in shares)

    share_check = _share_check(norms, blank, check.norm, cut)
    if share_check is None:
        return [check]
    # Order 153, appendix 3, clause 8 lets a share of the side lobes rise over the envelope.
    if share_decides:
        notes = (message("verify.share-decides"),)
        check = attrs.evolve(check, verdict=None, reason=None, notes=notes)
    return [check, share_check]


def _envelope_check(norms: Norms, blank: Check, cut: AlignedCut, specified: bool) -> Check:
    """Judge a cut by the envelope that applies to its measured beamwidth."""

    def limits_of(variant: Norms) -> list[Limit]:
        return [
            limit
            for limit in envelope_limits(variant, *cut.kind)
            if limit.band in (blank.band, None) and limit.from_specification == specified
        ]

    def judge_by(variant: Norms) -> Check:
        checks = [
            _against_readings(variant, blank, limit, in_limit_angles(cut, limit))
            for limit in limits_of(variant)
        ]
        return combine_limits(variant, checks) if checks else blank

    lobe = (cut.co or cut).lobe
    lobes = [lobe] if lobe else []
    return judge_at_measured_width(norms, cut.pattern.plane, lobes, limits_of, judge_by)


def _share_check(norms: Norms, blank: Check, limit: Limit, cut: AlignedCut) -> Check | None:
    """Judge the share of side lobes under the envelope. Return None if none can be compared."""
    peaks = cut.lobe_peaks()
    lobes = clearances(limit, cut, peaks) or clearances(limit, cut, cut.pattern.points)
    if not lobes:
        return None
    over = sum(lobe.margin < 0 for lobe in lobes)

    def share_among(count: int) -> Check:
        percent = 100 * (1 - over / count)
        check = attrs.evolve(blank, parameter="side_lobe_share", measured=percent, unit="%")
        return judge(norms, check)

    gap = _gap(blank, limit, cut)
    if not gap:
        return share_among(len(lobes))

    # It fails despite the gap only if it would with every lobe that cannot be compared under.
    side_lobe_count = len(peaks) - 1
    at_best = share_among(max(len(lobes), side_lobe_count))
    if at_best.verdict is Outcome.FAIL and cut.series.covers(-180, 180, ENVELOPE_MAX_STEP_DEG):
        return at_best
    return incomplete(share_among(len(lobes)), gap.reason or Reason.NOT_COVERED).noted(*gap.notes)


def _against_readings(norms: Norms, blank: Check, limit: Limit, cut: AlignedCut) -> Check:
    """Judge a cut by a table that may read two ways: a pass or a failure must hold in both."""
    readings = strict_and_lax_limits(norms, limit, cut.pattern.plane)
    if not readings:
        return _against_envelope(blank, limit, cut)
    strict, lax = (_against_envelope(blank, reading, cut) for reading in readings)
    if strict.verdict is not Outcome.FAIL:
        return strict
    return lax if lax.verdict is Outcome.FAIL else incomplete(strict, Reason.AMBIGUOUS)


def _against_envelope(blank: Check, limit: Limit, cut: AlignedCut) -> Check:
    """Judge a cut by one envelope, at the angle where the margin is smallest."""
    if limit.envelope is None:
        return judge_by_limit(blank, limit)

    check = attrs.evolve(blank, norm=limit, unit=limit.unit)
    points = clearances(limit, cut, cut.pattern.points)
    if points:
        # Of equal margins, show the one nearest the main direction, and on the positive side.
        worst = min(points, key=lambda point: (point.margin, abs(point.angle), -point.angle))
        limit_there = attrs.evolve(limit, value=round(worst.allowed, DIGITS), bound=Bound.MAX)
        check = attrs.evolve(check, measured=worst.level, angle_deg=worst.angle)
        check = attrs.evolve(judge_by_limit(check, limit_there), norm=limit)
    if _rounded_top_deg(limit):
        check = check.noted(message("verify.rounded-peak"))

    if check.verdict is Outcome.FAIL:
        return check
    if gap := _gap(check, limit, cut):
        return gap
    return check if points else incomplete(check, Reason.NOT_COVERED)


def _rounded_top_deg(limit: Limit) -> float:
    """Return the angle up to which the top of the main lobe is not compared; 0 for most tables.

    Some envelopes fall from 0 dB at 0° to a point set by the beam's own width. Every lobe is level
    at its peak, so none could keep under a straight line there.
    """
    if not limit.envelope or limit.unit != "dB":
        return 0
    start, corner = limit.envelope.points[:2]
    if start.angle == 0 and start.level == 0 and corner.level and corner.angle_formula:
        return corner.angle or 0
    return 0


def _gap(check: Check, limit: Limit, cut: AlignedCut) -> Check | None:
    """Return `check` as incomplete if the envelope or the cut is unknown somewhere, else None."""
    envelope = limit.envelope
    if envelope is None:
        return None
    file = cut.pattern.source

    for point in envelope.points:
        if point.level is None or (point.angle is None and not point.angle_formula):
            return incomplete(check, Reason.ILLEGIBLE).noted(message("verify.lost-points"))
    if not envelope.complete:
        return needs_facts(check, limit.needs)
    if offset_for(limit, cut) is None:
        return incomplete(check, Reason.NEEDS_FACT).noted(message("verify.needs-peak", file=file))

    corners = corners_of(envelope)
    if not _covers_envelope(cut, corners):
        note = message("verify.envelope-gaps", file=file, step=ENVELOPE_MAX_STEP_DEG)
        return incomplete(check, Reason.NOT_COVERED).noted(note)

    # Both points beside a corner can clear the envelope while the line between them does not.
    for corner in clearances(limit, cut, _interpolated_at_corners(cut, corners)):
        if corner.margin < 0:
            note = message("verify.corner", file=file, angle=round(float(corner.angle), 2))
            return incomplete(check, Reason.NOT_COVERED).noted(note)
    return None


def _covers_envelope(cut: AlignedCut, corners: list[float]) -> bool:
    """Return True if the cut is measured finely enough wherever the envelope applies."""
    nearest = min(map(abs, corners))
    furthest = max(corners)
    sides = [(min(corners), furthest)]
    if min(corners) == -furthest:
        # A symmetric envelope may leave out the angles nearest the main direction.
        sides = [(nearest, furthest), (-furthest, -nearest)]

    # The cut of a tilted beam still ends at the nadir and the zenith.
    if cut.is_vertical and furthest <= 90:
        nadir, zenith = cut.span
        sides = [(max(first, nadir), min(last, zenith)) for first, last in sides]
    return all(cut.series.covers(*side, ENVELOPE_MAX_STEP_DEG) for side in sides)


def _interpolated_at_corners(cut: AlignedCut, corners: list[float]) -> list[Sample]:
    """Return the cut's levels at and right beside the corners where it has no measured point."""
    points = []
    for angle in corners:
        level = cut.series.at(angle, ENVELOPE_MAX_STEP_DEG)
        if level is not None and cut.series.measured_at(angle) is None:
            points.append((angle, level))

    # A vertical step has its higher level on the corner itself, and its lower one right beside it.
    shifts = (-_BESIDE_DEG, _BESIDE_DEG)
    return points + [(angle + shift, level) for angle, level in points for shift in shifts]


def corners_of(envelope: Envelope) -> list[float]:
    """Return the angles of the envelope's known corners, on both sides of the main direction."""
    angles = [
        max(-180, min(180, point.angle)) for point in envelope.points if point.angle is not None
    ]
    if all(angle >= 0 for angle in angles):  # the table gives one side of a symmetric envelope
        angles += [-angle for angle in angles]
    return sorted(set(angles))
