"""Judge gain, its ripple and VSWR over the working channels of one band."""

from statistics import fmean
from typing import NamedTuple

import attrs

from antcode.bands import FM_BANDS, Band
from antcode.conformance.curves import Curves, series_of
from antcode.conformance.judging import bounds_note, if_all_agree, incomplete, judge, worst_of
from antcode.conformance.method import Method, averaging_points, ripple_points
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.series import Series
from antcode.designation import Designation
from antcode.measurements.recordings import Sample, listing
from antcode.messages import message
from antcode.norms.limit import Note
from antcode.norms.plausible import family_of, implausible
from antcode.notation.units import DIGITS, gain_in
from antcode.terms import Kind, Standard


class BandValues(NamedTuple):
    """The points that count in a band. `gap` and `notes` say why they cannot prove a pass."""

    points: list[Sample]
    gap: Reason | None
    notes: tuple[Note, ...]


def band_values(method: Method, series: Series, parameter: str, band: Band | None) -> BandValues:
    """Collect the measured points in `band`, and the values at the prescribed frequencies."""
    ranges = method.ranges(band)
    points = [point for low, high in ranges for point in series.within(low, high)]
    missing = []
    for frequency, max_step in method.required_points(parameter, band):
        if (value := series.at(frequency, max_step)) is None:
            missing.append(frequency)
        elif method.counts(frequency, band):
            points.append((frequency, value))

    if faults := [fault for low, high in ranges for fault in series.faults_within(low, high)]:
        key = "verify.passes-more" if parameter == "efficiency" else "verify.calibration"
        note: Note = message(key, frequencies=listing(faults))
        return BandValues(points, Reason.CALIBRATION, (note,))
    if not series.points:
        return BandValues(points, Reason.NOT_MEASURED, ())
    if not points:
        notes = (bounds_note("verify.elsewhere", *method.window),) if method.window else ()
        return BandValues(points, Reason.NOT_COVERED, notes)
    if missing:
        note = message("verify.missing", frequencies=listing(missing))
        return BandValues(points, Reason.NOT_COVERED, (note,))

    low, high = method.expected_range
    candidates = points if method.has_stated_frequency else [*points, *series.within(low, high)]
    if not any(low <= frequency <= high for frequency, _ in candidates):
        return BandValues(points, Reason.NOT_COVERED, (wrong_frequency_note(method),))
    return BandValues(points, None, ())


def wrong_frequency_note(method: Method) -> Note:
    """Say that nothing is measured near the frequency that the user gave."""
    low, high = method.expected_range
    return message("verify.elsewhere", low=round(float(low), 3), high=round(float(high), 3))


def judge_band(method: Method, check: Check, values: BandValues) -> Check:
    """Judge the value in `check`, allowing for any gap in the `values` that it was taken from."""
    check = judge(method.norms, check, values.gap)
    if check.reason and values.gap is Reason.CALIBRATION:
        check = incomplete(check, Reason.CALIBRATION)
    return check.noted(*values.notes) if check.verdict else check


def with_worst_value(check: Check, series: Series, points: list[Sample]) -> Check:
    """Put the worst of `points` into `check`, with the lowest frequency at which it occurs."""
    if not points:
        return check
    worst = series.worst(value for _, value in points)
    frequency = min(frequency for frequency, value in points if abs(value - worst) < 1e-9)
    check = attrs.evolve(check, measured=worst, frequency_mhz=frequency)
    if series.measured_at(frequency) is None:
        return check.noted(message("verify.interpolated", frequency=frequency))
    return check


def vswr_checks(method: Method, curves: Curves, band: Band | None) -> list[Check]:
    """Judge the VSWR in `band`. If it is known only within bounds, both must give one verdict."""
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
    checks = [if_all_agree(pair, note).noted(note) for pair in pairs]
    if not curves.unreferenced:
        return checks
    return [
        incomplete(check, Reason.NEEDS_FACT) if check.reason is Reason.UNDECIDED else check
        for check in checks
    ]


def _vswr_checks(method: Method, series: Series, band: Band | None) -> list[Check]:
    """Return the check of the VSWR, followed by that of the reflection if it is normed."""
    values = band_values(method, series, "vswr", band)
    check = with_worst_value(Check(parameter="vswr", band=band), series, values.points)
    checks = [check]
    # BN-80 prints each limit as a reflection too, and the two do not convert exactly.
    if check.measured is not None and method.norms.required_for("reflection", band):
        percent = 100 * (check.measured - 1) / (check.measured + 1)
        checks.append(attrs.evolve(check, parameter="reflection", measured=percent, unit="%"))
    return [judge_band(method, check, values) for check in checks]


def gain_checks(method: Method, series: Series, band: Band | None, unit: str) -> list[Check]:
    """Judge the gain in `band`, and its ripple where that is normed.

    A receiving antenna is judged by its mean gain, and any other by its worst.
    """
    values = band_values(method, series, "gain", band)
    blank = Check(parameter="gain", band=band, unit=unit if values.points else None)
    designation = method.norms.designation

    if designation and band and designation.kind is not Kind.TRANSMITTING:
        gains = [series.at(*point) for point in averaging_points(designation, band)]
        check = judge_band(method, _with_mean(blank, gains, series, values), values)
    else:
        lowest = with_worst_value(blank, series, values.points)
        # A specification may bound the gain from above as well.
        highest = with_worst_value(blank, Series(series.points, max), values.points)
        check = worst_of(judge_band(method, extreme, values) for extreme in (lowest, highest))

    # The limits of two bands may be from documents with different references.
    if check.measured is not None and check.unit != unit:
        check = check.noted(message(f"conformance.from-{unit}"))
        if check.lowest is not None:
            lowest_gain = round(gain_in(check.unit or unit, check.lowest, unit), DIGITS)
            check = attrs.evolve(check, lowest=lowest_gain)
    check = withhold_if_implausible(method, check, values, unit)

    if not designation or not band or band in FM_BANDS:
        return [check]
    frequencies = {frequency for frequency, _ in values.points}
    if len(frequencies) > 1 and method.norms.required_for("gain_ripple", band):
        return [check, _ripple_check(method, series, designation, band)]
    return [check]


def withhold_if_implausible(method: Method, check: Check, values: BandValues, unit: str) -> Check:
    """Bar a pass if some point is better than any passive antenna's: it may hide a poor value."""
    if check.verdict is Outcome.FAIL or not values.points:
        return check
    family = family_of(method.norms.designation)
    highest = max(value for _, value in values.points)
    why = implausible(check.parameter, round(highest, 2), unit, family)
    if not why:
        return check
    return incomplete(attrs.evolve(check, margin=None), Reason.IMPOSSIBLE).noted(why)


def _with_mean(
    check: Check, gains: list[float | None], series: Series, values: BandValues
) -> Check:
    """Put the mean of `gains` into `check` if all are known, with where the gain is lowest."""
    known = [gain for gain in gains if gain is not None]
    if len(known) < len(gains):
        return check
    lowest = with_worst_value(check, series, values.points)
    return attrs.evolve(
        check,
        measured=fmean(known),
        lowest=None if lowest.measured is None else round(lowest.measured, DIGITS),
        frequency_mhz=lowest.frequency_mhz,
    )


def _ripple_check(method: Method, series: Series, designation: Designation, band: Band) -> Check:
    """Judge the largest deviation of the gain from its mean in any one channel."""
    deviations: list[Sample] = []
    missing = []
    for required in ripple_points(designation, band):
        low, middle, high = (point.frequency for point in required)
        gains = [(point.frequency, series.at(*point)) for point in required]
        known = [(frequency, gain) for frequency, gain in gains if gain is not None]
        if len(known) < len(required):
            missing.append(middle)
            continue

        if designation.standard is Standard.GOST_11289:
            # Note 2 to its table 1 speaks of the edges only.
            points = [known[0], known[-1], *series.within(low, low), *series.within(high, high)]
        else:
            points = known + series.within(low, high)
        mean = fmean(gain for _, gain in known)
        deviations += [(frequency, abs(gain - mean)) for frequency, gain in points]

    check = Check(parameter="gain_ripple", band=band, unit="dB")
    if deviations:
        frequency, deviation = max(deviations, key=lambda point: round(point[1], 9))
        check = attrs.evolve(check, measured=deviation, frequency_mhz=frequency)
    if not missing:
        return judge(method.norms, check)
    note = message("verify.ripple-missing", frequencies=listing(missing))
    return judge(method.norms, check, Reason.NOT_COVERED).noted(note)
