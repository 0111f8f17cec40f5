"""Compare measurements with the required limits. `verification_of` shows the steps."""

import os
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import attrs

from antcode.conformance.contradictions import contradictions, withhold_amplified_gain
from antcode.conformance.curves import Curves, curves_of
from antcode.conformance.device_checks import device_checks
from antcode.conformance.figure_checks import figure_checks
from antcode.conformance.judging import (
    bands_of,
    by_parameter,
    conclude,
    if_all_agree,
    incomplete,
    is_binding,
    judge_by_limit,
    specification_gaps,
    specification_notes,
    withhold_pass,
    worst_of,
)
from antcode.conformance.method import Method, Range
from antcode.conformance.next_steps import next_steps
from antcode.conformance.outcome import Check, Conformance, NotJudged, Outcome, Reason
from antcode.conformance.pattern_checks import ONE_PLANE, pattern_checks
from antcode.conformance.rear_checks import front_to_back_check
from antcode.conformance.reselect_limits import split_by_frequency
from antcode.conformance.sweep_checks import gain_checks, vswr_checks
from antcode.conformance.topics import parameters_of, topics_of
from antcode.conformance.unjudged_limits import missing_checks, not_judged, omission_notes
from antcode.conformance.unknown_rows import unknown_row_checks
from antcode.measurements.recordings import MAX_FREQUENCY_MHZ, Measurements, listing
from antcode.messages import message
from antcode.norms import Norms
from antcode.norms.limit import Limit, Note
from antcode.parameters import MAIN, PARAMETERS, TOPICS
from antcode.problems import InputError


class Segment(NamedTuple):
    """A range of frequencies that has one set of limits, with its checks. A code has only one."""

    method: Method
    checks: list[Check]


class Verification(NamedTuple):
    """A result with what it was worked out from, for a plot to show."""

    method: Method
    curves: Curves
    topics: tuple[str, ...]
    segments: list[Segment]
    conformance: Conformance


def compare_measured(
    norms: Norms,
    measurements: Measurements,
    *,
    only: Iterable[str] = (),
    working_mhz: Range | None = None,
    protocol: str | os.PathLike[str] | None = None,
) -> Conformance:
    """Compare measurements with ``norms.required``, by the method of the antenna's own standard.

    >>> from antcode.conformance import read_measurements
    >>> norms = antcode.resolve("АТКГ-4.1.6-12.1")
    >>> measurements = read_measurements("examples/measurements/tuned.s1p")
    >>> print(compare_measured(norms, measurements, only=["vswr"]).verdict)
    pass

    A limit that sweeps or patterns can show and that is not measured makes the result
    "incomplete", and so do files that name another code or polarization. The limits that need
    other tests stand in `limits_not_judged`.

    `only` narrows the question to some of gain, front_to_back, vswr, beamwidth, uniformity,
    side_lobes, envelope, cross_polar, tilt, efficiency and response. `working_mhz` is the
    (low, high) band of equipment, which has no channels; without it every point counts. `protocol`
    names an .html file to write: a record of the result, to print and sign.

    Raises `InputError` for an unknown name in `only`; for a `working_mhz` that is no range, comes
    with a code or excludes the given frequency; for a file recorded against an impedance that
    the antenna may not have; for a cell that the verdict needs and that is no number; and for a
    `protocol` that cannot be written.
    """
    verification = verification_of(norms, measurements, only, working_mhz)
    if protocol is not None:
        from antcode.render.signed_protocol import write_protocol

        write_protocol(verification, measurements, protocol)
    return verification.conformance


def verification_of(
    norms: Norms, measurements: Measurements, only: Iterable[str], working_mhz: Range | None
) -> Verification:
    """Do the work of `compare_measured`, and return the intermediate results too."""
    method = _method_of(norms, working_mhz)
    topics = topics_of(only)
    asked = parameters_of(topics)
    _refuse_unread_cells(method, measurements, asked)

    curves, segments, checks = _judge(method, measurements, topics)
    if measurements.extremes:
        extremes = [_judge(method, extreme, topics).checks for extreme in measurements.extremes]
        checks = [_for_any_value_beyond(check, extremes) for check in checks]

    segment_norms = [segment.method.norms for segment in segments]
    if impedance := _forbidden_impedance(segment_norms):
        checks.append(impedance)
    omitted = not_judged(segment_norms, checks, topics)
    gaps = specification_gaps(norms, _still_required(norms, omitted, topics), Reason.NOT_MEASURED)
    checks = _forbid_pass_on_ripple_alone([*checks, *map(_ask_for_impedance, gaps)])
    checks += unknown_row_checks(norms, asked if topics else ())

    checks = [withhold_amplified_gain(check, measurements.labels) for check in checks]
    if other_antenna := list(contradictions(norms, measurements.labels)):
        checks = [withhold_pass(check, Reason.CONTRADICTED) for check in checks]

    notes = [
        *other_antenna,
        *next_steps(norms, checks),
        *(note for parameter, note in curves.notes if parameter in asked),
        *_coverage_notes(method, curves, asked),
        *measurements.notes,
        *_segment_notes(segments, checks),
        *specification_notes(norms, (limit for entry in omitted for limit in entry.limits)),
        *omission_notes(omitted, topics),
    ]
    conformance = attrs.evolve(conclude(norms, checks, notes, asked), limits_not_judged=omitted)
    return Verification(method, curves, topics, segments, conformance)


class _Judged(NamedTuple):
    """One set of measurements, with the worst check of each parameter and band."""

    curves: Curves
    segments: list[Segment]
    checks: list[Check]


def _judge(method: Method, measurements: Measurements, topics: tuple[str, ...]) -> _Judged:
    methods = split_by_frequency(method, _frequencies(measurements))
    # The impedance may depend on the frequency, which the files can supply.
    curve_norms = methods[0].norms if len(methods) == 1 else method.norms
    curves = curves_of(curve_norms, measurements, method.stated_mhz)

    asked = parameters_of(topics)
    segments = [_judge_segment(segment_method, curves, asked) for segment_method in methods]
    checks = _merge_segments(method, segments, topics)
    if not topics:
        checks = [
            withhold_pass(check, Reason.NOT_COVERED) if ONE_PLANE in check.notes else check
            for check in checks
        ]
    return _Judged(curves, segments, checks)


def _for_any_value_beyond(check: Check, extremes: list[list[Check]]) -> Check:
    """Keep a check's verdict only if it is the same with the cells that are bounds at either end.

    The far end of ``>7`` is a gain that no antenna has, but the cell does not claim it.
    """
    at_ends = [
        attrs.evolve(other, verdict=Outcome.PASS) if other.reason is Reason.IMPOSSIBLE else other
        for checks in extremes
        for other in checks
        if (other.parameter, other.band) == (check.parameter, check.band)
    ]
    if check.verdict not in (Outcome.PASS, Outcome.FAIL):
        return check
    return if_all_agree([check, *at_ends], message("verify.bound-decides"))


def _refuse_unread_cells(
    method: Method, measurements: Measurements, asked: tuple[str, ...]
) -> None:
    """Raise `InputError` for the first cell that is no number and that a limit would be put to."""
    norms = method.norms
    normed = {limit.parameter for limit in norms.required if is_binding(limit)}.intersection(asked)
    # A pattern in dBi gives the gain too.
    of_patterns = {name for name in asked if PARAMETERS[name].cuts} | {"gain", "side_lobe_share"}

    for cell in measurements.unread_cells:
        topic = cell.parameter and PARAMETERS[cell.parameter].topic
        is_normed = not normed.isdisjoint(TOPICS[topic] if topic else of_patterns)
        if is_normed and any(method.counts_pattern(cell.mhz, band) for band in bands_of(norms)):
            raise InputError(cell.error)


def _ask_for_impedance(gap: Check) -> Check:
    """Ask for the nominal impedance that a specification names: it is stated, not measured."""
    if gap.parameter != "impedance":
        return gap
    return incomplete(gap, Reason.NEEDS_FACT).noted(message("verify.give-impedance"))


def _method_of(norms: Norms, working_mhz: Range | None) -> Method:
    """Validate the working band, and return the method for the whole of it."""
    stated = float(norms.given.get("frequency_mhz", 0)) or None
    if working_mhz is None:
        return Method(norms, stated_mhz=stated)
    if norms.designation:
        raise InputError(message("verify.range-for-code"))
    low, high = map(float, working_mhz)
    if not 0 < low < high <= MAX_FREQUENCY_MHZ:
        raise InputError(message("verify.bad-range"))
    if stated and not low <= stated <= high:
        raise InputError(message("verify.outside-working", frequency=stated, low=low, high=high))
    return Method(norms, (low, high), stated)


def _frequencies(measurements: Measurements) -> Iterator[float]:
    """Yield every frequency at which anything was measured."""
    for sweep in measurements.sweeps:
        yield from (frequency for frequency, _ in sweep.points)
        yield from sweep.faults
    for reflections in measurements.reflections:
        yield from (frequency for frequency, _, _ in reflections.points)
    for pattern in measurements.patterns:
        if pattern.frequency_mhz is not None:
            yield pattern.frequency_mhz


def _judge_segment(method: Method, curves: Curves, asked: tuple[str, ...]) -> Segment:
    gain = curves.series("gain")
    checks = []
    for band in bands_of(method.norms):
        checks += gain_checks(method, gain, band, curves.gain_unit)
        checks.append(front_to_back_check(method, curves, band))
        checks += vswr_checks(method, curves, band)
        checks += pattern_checks(method, curves.cuts, band)
        checks += figure_checks(method, curves, band)
        checks += device_checks(method, curves, band)
    return Segment(method, [check for check in checks if check.parameter in asked])


def _merge_segments(
    method: Method, segments: list[Segment], topics: tuple[str, ...]
) -> list[Check]:
    """Return the worst check of each parameter and band, counting what was not measured."""
    with_verdict = [check for segment in segments for check in segment.checks if check.verdict]
    judged = {check.parameter for check in with_verdict}
    measured = {check.parameter for check in with_verdict if check.measured is not None}

    checks = []
    for segment in segments:
        missing = missing_checks(segment.method.norms, segment.checks, judged, topics)
        for check in [*segment.checks, *missing]:
            is_measured_elsewhere = check.parameter in measured and _is_blank(check)
            if _must_be_measured(segment.method) or not is_measured_elsewhere:
                checks.append(check)

    # Points at which the document sets no limit do not excuse the antenna from that limit.
    if not method.working_mhz:
        missing = missing_checks(method.norms, checks, judged, topics)
        checks += [check for check in missing if check.parameter in MAIN]
    return [worst_of(group) for group in by_parameter(checks)]


def _must_be_measured(method: Method) -> bool:
    """Return False for a segment that exists only because some file has points in it."""
    return bool(not method.window or method.working_mhz or method.has_stated_frequency)


def _is_blank(check: Check) -> bool:
    return (
        check.measured is None
        and check.frequency_mhz is None
        and check.reason is not Reason.CALIBRATION
    )


def _forbidden_impedance(segment_norms: list[Norms]) -> Check | None:
    """Return a failed check if the given impedance breaks its limit.

    It is given and not measured, so it can fail but never pass.
    """
    for norms in segment_norms:
        ohms = float(norms.given.get("impedance_ohm", 0))
        if not ohms:
            continue
        given = Check(parameter="impedance", measured=ohms, unit="ohm")
        given = given.noted(message("verify.as-given"))
        limits = norms.required_for("impedance")
        additional = [judge_by_limit(given, limit) for limit in limits if limit.additional]
        alternatives = [judge_by_limit(given, limit) for limit in limits if not limit.additional]

        for check in additional:
            if check.verdict is Outcome.FAIL:
                return check
        if {check.verdict for check in alternatives} == {Outcome.FAIL}:
            return alternatives[0]
    return None


def _still_required(
    norms: Norms, omitted: Iterable[NotJudged], topics: tuple[str, ...]
) -> Iterator[Limit]:
    """Yield the limits that were not judged, although the user's question covers them."""
    asked = parameters_of(topics)
    for entry in omitted:
        # A given impedance that is not allowed has already failed.
        is_given = entry.parameter == "impedance" and "impedance_ohm" in norms.given
        if not is_given and (not topics or entry.parameter in asked):
            yield from entry.limits


def _segment_notes(segments: list[Segment], checks: list[Check]) -> Iterator[Note]:
    """Say if several rows of a table were used, and where a measured point has no limit."""
    used = [
        segment
        for segment in segments
        if any(check.verdict and check.measured is not None for check in segment.checks)
    ]
    if len(used) > 1:
        yield message("verify.several-rows")

    normed = {check.parameter for check in checks if check.verdict and check.parameter in MAIN}
    for segment in segments:
        if not segment.method.window:
            continue
        for check in segment.checks:
            if check.parameter in normed and check.frequency_mhz and not check.verdict:
                yield message(
                    "verify.no-limit-there",
                    parameter=message(f"parameter.{check.parameter}"),
                    frequency=check.frequency_mhz,
                )


def _forbid_pass_on_ripple_alone(checks: list[Check]) -> list[Check]:
    """Mark the gain incomplete if only its ripple was judged: a flat curve confirms nothing."""
    verdicts = {(check.parameter, check.verdict) for check in checks if check.verdict}
    if verdicts != {("gain_ripple", Outcome.PASS)}:
        return checks
    return [
        incomplete(check, Reason.NOT_NORMED) if check.parameter == "gain" else check
        for check in checks
    ]


def _coverage_notes(method: Method, curves: Curves, asked: tuple[str, ...]) -> Iterator[Note]:
    """Say which data lie outside the working frequencies, or have no frequency."""
    ranges = [edges for band in bands_of(method.norms) for edges in method.ranges(band)]

    def is_working(frequency: float) -> bool:
        return any(low <= frequency <= high for low, high in ranges)

    by_file: dict[str, list[float]] = {}
    for sweep in curves.sweeps:
        if sweep.parameter not in asked:
            continue
        file = sweep.source
        by_file.setdefault(file, []).extend(frequency for frequency, _ in sweep.points)
        by_file[file].extend(sweep.faults)
        if faults := [fault for fault in sweep.faults if not is_working(fault)]:
            yield message("verify.calibration-outside", file=file, frequencies=listing(faults))
    if by_file and not method.norms.designation and not method.working_mhz:
        yield message("verify.every-point")

    for cut in curves.cuts:
        if cut.pattern.frequency_mhz is not None:
            by_file.setdefault(cut.pattern.source, []).append(cut.pattern.frequency_mhz)
        elif method.norms.designation:
            yield message("verify.no-frequency", file=cut.pattern.source)

    for file, frequencies in by_file.items():
        if frequencies and not any(map(is_working, frequencies)):
            yield message("verify.all-outside", file=file, frequencies=listing(sorted(frequencies)))
