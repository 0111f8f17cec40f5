"""Judge the front-to-back ratio over one band, from tables and from patterns."""

from collections.abc import Iterator
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance.curves import Curves, series_of
from antcode.conformance.figure_checks import figures_in
from antcode.conformance.geometry import MAX_STEP_DEG, AlignedCut, Lobe
from antcode.conformance.judging import (
    facts_in_conditions,
    in_some_band,
    needs_facts,
    withhold_pass,
    worst_of,
)
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.pattern_checks import with_direction_note
from antcode.conformance.readings import REAR_HALF_DEG, Figure, front_to_back
from antcode.conformance.reselect_limits import judge_at_measured_width
from antcode.conformance.sweep_checks import (
    band_values,
    judge_band,
    with_worst_value,
    withhold_if_implausible,
)
from antcode.measurements.recordings import Sweep, signed_angle
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.parameters import HORIZONTAL


class _Ratio(NamedTuple):
    """The front-to-back ratio read off one cut."""

    cut: AlignedCut
    figure: Figure

    @property
    def frequency(self) -> float | None:
        return self.cut.pattern.frequency_mhz

    @property
    def is_partial(self) -> bool:
        """True if the cut has gaps or no frequency: it can break a limit, but proves little."""
        return self.frequency is None or not self.figure.is_whole


def rear_sectors(norms: Norms) -> list[float]:
    """Return the possible half-widths of the sector around 180° that counts as the back, rising.

    It is the whole rear half unless a norm narrows it. A specification can only widen it: a
    narrower one would excuse the antenna from the document's limit.
    """
    documented = []
    specified = []
    for limit in norms.required_for("front_to_back_sector"):
        if limit.from_specification:
            specified.append(limit.number or REAR_HALF_DEG)
        else:
            documented.append(limit.number or REAR_HALF_DEG)
    least = max(specified, default=0)
    return sorted({max(sector, least) for sector in documented or [REAR_HALF_DEG]})


def _ratios(cuts: list[AlignedCut], sector: float) -> list[_Ratio]:
    horizontal = [cut for cut in cuts if cut.kind == HORIZONTAL]
    return [_Ratio(cut, figure) for cut in horizontal if (figure := front_to_back(cut, sector))]


def rear_sweeps(cuts: list[AlignedCut], sector: float) -> list[Sweep]:
    """Return, for each file, the front-to-back of its whole patterns against frequency."""
    by_file: dict[str, list[tuple[float, float]]] = {}
    for ratio in _ratios(cuts, sector):
        if ratio.frequency is not None and ratio.figure.is_whole:
            points = by_file.setdefault(ratio.cut.pattern.source, [])
            points.append((ratio.frequency, ratio.figure.value))
    return [Sweep(file, "front_to_back", tuple(points), "dB") for file, points in by_file.items()]


def front_to_back_check(method: Method, curves: Curves, band: Band | None) -> Check:
    """Judge the front-to-back in `band` by the limit that applies to the measured beamwidth."""
    cuts = [
        cut
        for cut in curves.cuts
        if cut.kind == HORIZONTAL and method.counts_pattern(cut.pattern.frequency_mhz, band)
    ]
    lobes = [cut.lobe for cut in cuts if cut.lobe]
    for _, width in figures_in(method, curves, "beamwidth", band):
        lobes.append(Lobe(-width / 2, width / 2, narrowest=width, widest=width, is_resolved=True))

    def limits_of(norms: Norms) -> tuple[Limit, ...]:
        return norms.required_for("front_to_back") + norms.required_for("front_to_back_sector")

    def judge_by(norms: Norms) -> Check:
        return _check(attrs.evolve(method, norms=norms), curves, cuts, band)

    return judge_at_measured_width(method.norms, "horizontal", lobes, limits_of, judge_by)


def _check(method: Method, curves: Curves, cuts: list[AlignedCut], band: Band | None) -> Check:
    """Judge the front-to-back over the widest sector that may apply, and explain the result."""
    sectors = rear_sectors(method.norms)
    widest = sectors[-1]
    ratios = _ratios(cuts, widest)
    check = worst_of(_ratio_checks(method, curves, ratios, widest, band))

    # A pattern that fails over the widest sector might pass over a narrower one.
    if check.verdict is Outcome.FAIL and check.angle_deg is not None and len(sectors) > 1:
        sector_limits = method.norms.required_for("front_to_back_sector")
        check = needs_facts(check, facts_in_conditions(sector_limits))
    if check.verdict is Outcome.PASS:
        # Only a typed figure can lose its comma. A simulated pattern may have any depth.
        typed = band_values(method, curves.series("front_to_back"), "front_to_back", band)
        check = withhold_if_implausible(method, check, typed, "dB")
    return _with_notes(check, cuts, ratios, widest) if check.verdict else check


def _ratio_checks(
    method: Method, curves: Curves, ratios: list[_Ratio], sector: float, band: Band | None
) -> Iterator[Check]:
    """Yield one check for the tables and whole patterns together, and one for each partial cut."""
    norms = method.norms
    sweeps = curves.of("front_to_back") + rear_sweeps(curves.cuts, sector)
    series = series_of("front_to_back", sweeps)
    values = band_values(method, series, "front_to_back", band)
    if values.gap is Reason.NOT_MEASURED and curves.cuts:
        values = values._replace(gap=Reason.NOT_COVERED)

    blank = Check(parameter="front_to_back", band=band, unit="dB")
    partial = [ratio for ratio in ratios if ratio.is_partial]
    if partial and not values.points and not norms.designation and not method.working_mhz:
        # No frequencies are prescribed for equipment, so a whole pattern is enough.
        is_enough = all(ratio.figure.is_whole for ratio in partial) and not series.points
        values = values._replace(gap=None if is_enough else Reason.NOT_COVERED)
    else:
        check = with_worst_value(blank, series, values.points)
        angles = {(ratio.frequency, ratio.figure.value): ratio.figure.angle for ratio in ratios}
        angle = angles.get((check.frequency_mhz, check.measured or 0))
        yield judge_band(method, attrs.evolve(check, angle_deg=angle), values)

    for ratio in partial:
        check = attrs.evolve(blank, measured=ratio.figure.value, angle_deg=ratio.figure.angle)
        judged = judge_band(method, attrs.evolve(check, frequency_mhz=ratio.frequency), values)
        yield judged if ratio.frequency is not None else in_some_band(norms, check, judged)


def _with_notes(check: Check, cuts: list[AlignedCut], ratios: list[_Ratio], sector: float) -> Check:
    """Add notes on the sector and on doubtful cuts, and withhold a pass if the beam reverses."""
    low = 180.0 - sector
    high = 180.0 + sector
    if cuts and sector != REAR_HALF_DEG:
        check = check.noted(message("verify.narrow-sector", low=low, high=high))

    whole = {ratio.cut for ratio in ratios if ratio.figure.is_whole}
    for cut in cuts:
        if cut not in whole:
            file = cut.pattern.source
            note = message("verify.rear-gaps", file=file, low=low, high=high, step=MAX_STEP_DEG)
            check = check.noted(note)
        is_worst = cut.pattern.frequency_mhz == check.frequency_mhz
        if is_worst or cut.looks_inverted or cut.has_lone_peak:
            check = with_direction_note(check, cut)

    # A director array can reverse at the edge of its band, and would still look good from each
    # frequency's own peak.
    if any(abs(signed_angle(cut.axis - cuts[0].axis)) > REAR_HALF_DEG for cut in cuts):
        return withhold_pass(check, Reason.CONTRADICTED).noted(message("verify.reverses"))
    return check
