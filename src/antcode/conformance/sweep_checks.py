"""Gain, its ripple and VSWR over the working channels of one band."""

from statistics import fmean
from typing import NamedTuple

import attrs

from antcode.bands import FM_BANDS, Band
from antcode.conformance.curves import Curves, series_of
from antcode.conformance.judging import agreed, bounds_note, incomplete, judge, worst_of
from antcode.conformance.method import Method, averaged, channel_probes
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.series import Series
from antcode.designation import Designation
from antcode.measurements.recordings import Sample, listing
from antcode.messages import message
from antcode.norms.limit import Note
from antcode.terms import Kind, Standard


class Survey(NamedTuple):
    """The values that count in a band, and why they may not be all."""

    points: list[Sample]
    gap: Reason | None
    notes: tuple[Note, ...]


def survey_of(method: Method, series: Series, parameter: str, band: Band | None) -> Survey:
    points = [point for low, high in method.ranges(band) for point in series.within(low, high)]
    faults = [
        fault for low, high in method.ranges(band) for fault in series.holes_within(low, high)
    ]
    missing = []
    for frequency, reach in method.probes(parameter, band):
        if (value := series.at(frequency, reach)) is None:
            missing.append(frequency)
        elif method.counts(frequency, band):
            points.append((frequency, value))
    if faults:
        return Survey(
            points,
            Reason.CALIBRATION,
            (message("verify.calibration", frequencies=listing(faults)),),
        )
    if not points:
        if not series.points:
            return Survey(points, Reason.NOT_MEASURED, ())
        notes = [bounds_note("verify.elsewhere", *method.window)] if method.window else []
        return Survey(points, Reason.NOT_COVERED, tuple(notes))
    if missing:
        return Survey(
            points, Reason.NOT_COVERED, (message("verify.missing", frequencies=listing(missing)),)
        )
    low, high = method.expected
    near = points if method.is_given_row else [*points, *series.within(low, high)]
    if not any(low <= frequency <= high for frequency, _ in near):
        return Survey(points, Reason.NOT_COVERED, (elsewhere(method),))
    return Survey(points, None, ())


def elsewhere(method: Method) -> Note:
    low, high = method.expected
    return message("verify.elsewhere", low=round(float(low), 3), high=round(float(high), 3))


def judged_over(method: Method, check: Check, survey: Survey) -> Check:
    check = judge(method.norms, check, survey.gap)
    if check.reason and survey.gap is Reason.CALIBRATION:
        check = incomplete(check, Reason.CALIBRATION)
    return check.noted(*survey.notes) if check.verdict else check


def at_worst(check: Check, series: Series, points: list[Sample]) -> Check:
    if not points:
        return check
    worst = series.worst(value for _, value in points)
    frequency = min(frequency for frequency, value in points if abs(value - worst) < 1e-9)
    check = attrs.evolve(check, measured=worst, frequency_mhz=frequency)
    is_measured = series.measured_at(frequency) is not None
    return (
        check if is_measured else check.noted(message("verify.interpolated", frequency=frequency))
    )


def vswr_checks(method: Method, curves: Curves, band: Band | None) -> list[Check]:
    highest = _vswr_checks(method, curves.series("vswr"), band)
    if curves.lowest_vswr == curves.of("vswr") or highest[0].measured is None:
        return highest
    lowest = _vswr_checks(method, series_of("vswr", curves.lowest_vswr), band)
    note = bounds_note("verify.vswr-bounds", lowest[0].measured or 1, highest[0].measured)
    # The bound that decides is the one shown.
    pairs = [
        (low, high) if low.verdict is Outcome.FAIL else (high, low)
        for low, high in zip(lowest, highest, strict=True)
    ]
    return [agreed(pair, note).noted(note) for pair in pairs]


def _vswr_checks(method: Method, series: Series, band: Band | None) -> list[Check]:
    survey = survey_of(method, series, "vswr", band)
    check = at_worst(Check(parameter="vswr", band=band), series, survey.points)
    checks = [check]
    # BN-80 prints each limit as a reflection too, and the two do not convert exactly.
    if check.measured is not None and method.norms.required_for("reflection", band):
        percent = 100 * (check.measured - 1) / (check.measured + 1)
        checks.append(attrs.evolve(check, parameter="reflection", measured=percent, unit="%"))
    return [judged_over(method, check, survey) for check in checks]


def gain_checks(method: Method, series: Series, band: Band | None, unit: str) -> list[Check]:
    survey = survey_of(method, series, "gain", band)
    check = Check(parameter="gain", band=band, unit=unit if survey.points else None)
    designation = method.norms.designation
    if not designation or not band or designation.kind is Kind.TRANSMITTING:
        # A specification may bound the gain from above as well.
        ends = [
            at_worst(check, side, survey.points) for side in (series, Series(series.points, max))
        ]
        checks = [worst_of(judged_over(method, end, survey) for end in ends)]
    else:
        values = [series.at(*probe) for probe in averaged(designation, band)]
        if None not in values:
            lowest = at_worst(check, series, survey.points).frequency_mhz
            check = attrs.evolve(
                check, measured=fmean(v for v in values if v is not None), frequency_mhz=lowest
            )
        checks = [judged_over(method, check, survey)]
    if (
        checks[0].measured is not None and checks[0].unit != unit
    ):  # the bands' limits are from different documents
        checks[0] = checks[0].noted(message(f"conformance.from-{unit}"))
    if not designation or not band:
        return checks
    if (
        len(dict(survey.points)) > 1
        and band not in FM_BANDS
        and method.norms.required_for("gain_ripple", band)
    ):
        checks.append(_ripple_check(method, series, designation, band))
    return checks


def _ripple_check(method: Method, series: Series, designation: Designation, band: Band) -> Check:
    """The furthest that gain strays from its mean in any one channel."""
    strays: list[Sample] = []
    missing = []
    for probes in channel_probes(designation, band):
        known = [
            (probe.frequency, gain) for probe in probes if (gain := series.at(*probe)) is not None
        ]
        low, high = probes[0].frequency, probes[-1].frequency
        if len(known) < len(probes):
            missing.append(probes[1].frequency)
            continue
        mean = fmean(gain for _, gain in known)
        if (
            designation.standard is Standard.GOST_11289
        ):  # note 2 to its table 1 speaks of the edges only
            points = [known[0], known[-1], *series.within(low, low), *series.within(high, high)]
        else:
            points = known + series.within(low, high)
        strays += [(frequency, abs(gain - mean)) for frequency, gain in points]
    check = Check(parameter="gain_ripple", band=band, unit="dB")
    if strays:
        frequency, stray = max(strays, key=lambda point: round(point[1], 9))
        check = attrs.evolve(check, measured=stray, frequency_mhz=frequency)
    check = judge(method.norms, check, Reason.NOT_COVERED if missing else None)
    return (
        check.noted(message("verify.ripple-missing", frequencies=listing(missing)))
        if missing
        else check
    )
