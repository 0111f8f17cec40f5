"""Measurements against the required limits."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import attrs

from antcode.conformance.curves import Curves, curves_of
from antcode.conformance.figure_checks import figure_checks
from antcode.conformance.judging import (
    against,
    bands_of,
    by_parameter,
    conclude,
    incomplete,
    specification_gaps,
    specification_notes,
    worst_of,
)
from antcode.conformance.method import Method, Range
from antcode.conformance.outcome import Check, Conformance, Outcome, Reason
from antcode.conformance.pattern_checks import pattern_checks
from antcode.conformance.rear_checks import front_to_back_check
from antcode.conformance.reselect_limits import stretches
from antcode.conformance.sweep_checks import gain_checks, vswr_checks
from antcode.conformance.topics import parameters_of, topics_of
from antcode.conformance.unjudged_limits import gaps, not_judged, omission_notes
from antcode.measurements.recordings import MAX_FREQUENCY_MHZ, Measurements, listing
from antcode.messages import message
from antcode.norms import Norms
from antcode.norms.limit import Note
from antcode.parameters import MAIN
from antcode.problems import InputError


class Stretch(NamedTuple):
    """The checks of a stretch of frequencies that has one set of limits. A code has only one."""

    method: Method
    checks: list[Check]


class Verification(NamedTuple):
    """A result with what it was worked out from, for a plot to show."""

    method: Method
    curves: Curves
    topics: tuple[str, ...]
    parts: list[Stretch]
    conformance: Conformance


def compare_measured(
    norms: Norms,
    measurements: Measurements,
    *,
    only: Iterable[str] = (),
    working_mhz: Range | None = None,
) -> Conformance:
    """Measurements against ``norms.required``, by the method of the antenna's own standard.

    A normed gain, front-to-back or VSWR that is not measured at every prescribed frequency is "incomplete".
    Other parameters are judged where there are data for them, and else stand in `limits_not_judged`. `only` narrows
    the question to some of gain, front_to_back, vswr, beamwidth, uniformity, side_lobes, envelope, cross_polar
    and tilt. `working_mhz` is the (low, high) band of equipment, which has no channels; without it every point counts.
    """
    return verification_of(norms, measurements, only, working_mhz).conformance


def verification_of(
    norms: Norms, measurements: Measurements, only: Iterable[str], working_mhz: Range | None
) -> Verification:
    method, topics = _method_of(norms, working_mhz), topics_of(only)
    asked, methods = parameters_of(topics), stretches(method, _frequencies(measurements))
    # The impedance may depend on the frequency, which the files can supply.
    curves = curves_of(
        methods[0].norms if len(methods) == 1 else norms, measurements, method.stated_mhz
    )
    parts = [
        Stretch(each, [check for check in _checks(each, curves) if check.parameter in asked])
        for each in methods
    ]
    checks = _joined(method, parts, topics)
    checks += [check for each in methods for check in _forbidden_impedance(each.norms)][:1]
    listed = not_judged([each.norms for each in methods], checks, topics)
    notes = [*measurements.notes, *(note for parameter, note in curves.notes if parameter in asked)]
    notes += [
        *_coverage_notes(method, curves, asked),
        *_stretch_notes(parts, checks),
        *omission_notes(listed, topics),
    ]
    notes += specification_notes(limit for entry in listed for limit in entry.limits)
    owed = (
        limit
        for entry in listed
        if not topics or entry.parameter in asked
        for limit in entry.limits
    )
    met = (
        "impedance" if "impedance_ohm" in norms.given else None
    )  # one that is not allowed has failed above
    checks += specification_gaps(
        (limit for limit in owed if limit.parameter != met), Reason.NOT_MEASURED
    )
    conformance = attrs.evolve(
        conclude(_unless_ripple_alone(checks), notes), limits_not_judged=listed
    )
    return Verification(method, curves, topics, parts, conformance)


def _method_of(norms: Norms, working_mhz: Range | None) -> Method:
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


def _frequencies(measurements: Measurements) -> list[float]:
    found = [point[0] for sweep in measurements.sweeps for point in sweep.points]
    found += [point[0] for reflections in measurements.reflections for point in reflections.points]
    found += [fault for sweep in measurements.sweeps for fault in sweep.faults]
    return found + [
        pattern.frequency_mhz
        for pattern in measurements.patterns
        if pattern.frequency_mhz is not None
    ]


def _checks(method: Method, curves: Curves) -> Iterator[Check]:
    gain = curves.series("gain")
    for band in bands_of(method.norms):
        yield from gain_checks(method, gain, band, curves.gain_unit)
        yield front_to_back_check(method, curves, band)
        yield from vswr_checks(method, curves, band)
        yield from pattern_checks(method, curves.shapes, band)
        yield from figure_checks(method, curves, band)


def _joined(method: Method, parts: list[Stretch], topics: tuple[str, ...]) -> list[Check]:
    """The worst check of each parameter and band, and the gaps."""
    found = [check for part in parts for check in part.checks if check.verdict]
    judged, valued = (
        {check.parameter for check in found},
        {c.parameter for c in found if c.measured is not None},
    )
    checks = []
    for each, own in parts:
        own = [*own, *gaps(each.norms, own, judged, topics)]
        # Outside a working band and the row of a given frequency, nothing has to be measured everywhere.
        is_needed = (
            not each.window
            or each.working_mhz
            or (each.stated_mhz and each.counts(each.stated_mhz, None))
        )
        checks += [
            check
            for check in own
            if is_needed or check.parameter not in valued or not _is_blank(check)
        ]
    if (
        not method.working_mhz
    ):  # points at which the document sets no limit do not excuse the antenna from it
        checks += [
            gap for gap in gaps(method.norms, checks, judged, topics) if gap.parameter in MAIN
        ]
    return [worst_of(same) for same in by_parameter(checks)]


def _is_blank(check: Check) -> bool:
    return (
        check.measured is None
        and check.frequency_mhz is None
        and check.reason is not Reason.CALIBRATION
    )


def _forbidden_impedance(norms: Norms) -> list[Check]:
    """An impedance that is given, not measured, confirms nothing, but it can break its limit."""
    ohms = float(norms.given.get("impedance_ohm", 0))
    blank = Check(
        parameter="impedance", measured=ohms, unit="ohm", notes=(message("verify.as-given"),)
    )
    checks = [against(blank, limit) for limit in norms.required_for("impedance")] if ohms else []
    failed = [check for check in checks if check.verdict is Outcome.FAIL]
    besides = [check for check in failed if check.norm and check.norm.additional]
    alternatives = [check for check in checks if check.norm and not check.norm.additional]
    return (besides or (failed if all(check in failed for check in alternatives) else []))[:1]


def _stretch_notes(parts: list[Stretch], checks: list[Check]) -> Iterator[Note]:
    normed = {check.parameter for check in checks if check.verdict}
    if (
        sum(
            any(check.verdict and check.measured is not None for check in part.checks)
            for part in parts
        )
        > 1
    ):
        yield message("verify.several-rows")
    for part in parts:
        for check in part.checks:
            if (
                part.method.window
                and check.parameter in normed & set(MAIN)
                and check.frequency_mhz
                and not check.verdict
            ):
                name = message(f"parameter.{check.parameter}")
                yield message(
                    "verify.no-limit-there", parameter=name, frequency=check.frequency_mhz
                )


def _unless_ripple_alone(checks: list[Check]) -> list[Check]:
    """A flat curve does not confirm an antenna for which no gain, front-to-back or VSWR is set."""
    if {(check.parameter, check.verdict) for check in checks if check.verdict} != {
        ("gain_ripple", Outcome.PASS)
    }:
        return checks
    return [
        incomplete(check, Reason.NOT_NORMED) if check.parameter == "gain" else check
        for check in checks
    ]


def _coverage_notes(method: Method, curves: Curves, asked: tuple[str, ...]) -> Iterator[Note]:
    ranges = [edges for band in bands_of(method.norms) for edges in method.ranges(band)]

    def counts(frequency: float) -> bool:
        return any(low <= frequency <= high for low, high in ranges)

    frequencies: dict[str, list[float]] = {}
    for sweep in curves.sweeps:
        if sweep.parameter in asked:
            frequencies.setdefault(sweep.source, []).extend(
                [*(f for f, _ in sweep.points), *sweep.faults]
            )
            if faults := [fault for fault in sweep.faults if not counts(fault)]:
                yield message(
                    "verify.calibration-outside", file=sweep.source, frequencies=listing(faults)
                )
    if frequencies and not method.norms.designation and not method.working_mhz:
        yield message("verify.every-point")
    for shape in curves.shapes:
        if shape.pattern.frequency_mhz is not None:
            frequencies.setdefault(shape.pattern.source, []).append(shape.pattern.frequency_mhz)
        elif method.norms.designation:
            yield message("verify.no-frequency", file=shape.pattern.source)
    for file, found in frequencies.items():
        if found and not any(map(counts, found)):
            yield message("verify.all-outside", file=file, frequencies=listing(sorted(found)))
