"""Figures of a pattern, such as its XPD or its width, that a table gives against frequency."""

from collections.abc import Iterator

from antcode.bands import Band
from antcode.conformance.curves import Curves
from antcode.conformance.judging import agreed, by_parameter, incomplete, judge, worst_of
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.reselect_limits import at_frequency
from antcode.conformance.sweep_checks import elsewhere
from antcode.measurements.recordings import Sample
from antcode.messages import message
from antcode.parameters import PARAMETERS, PATTERN_FIGURES


def figures_in(method: Method, curves: Curves, parameter: str, band: Band | None) -> list[Sample]:
    return [
        point
        for sweep in curves.of(parameter)
        for point in sweep.points
        if method.counts(point[0], band)
    ]


def figure_checks(method: Method, curves: Curves, band: Band | None) -> list[Check]:
    """The worst of each. As a pattern does, a figure counts at its own frequency."""
    checks = []
    for name in PATTERN_FIGURES:
        found = by_parameter(
            c
            for point in figures_in(method, curves, name, band)
            for c in _checks(method, name, point, band)
        )
        low, high = method.expected
        near = (
            figures_in(method, curves, name, band)
            if method.is_given_row
            else curves.series(name).points
        )
        is_near = any(low <= frequency <= high for frequency, _ in near)
        for check in map(worst_of, found):
            is_astray = check.verdict is Outcome.PASS and not is_near
            checks.append(
                incomplete(check, Reason.NOT_COVERED).noted(elsewhere(method))
                if is_astray
                else check
            )
    return checks


def _checks(method: Method, name: str, point: Sample, band: Band | None) -> Iterator[Check]:
    frequency, figure = point
    (norms,) = at_frequency(method, frequency)

    def judged(parameter: str, value: float) -> Check:
        unit = PARAMETERS[parameter].unit
        return judge(
            norms,
            Check(
                parameter=parameter, band=band, measured=value, unit=unit, frequency_mhz=frequency
            ),
        )

    yield judged(name, figure)
    if name == "pattern_ripple":  # the documents limit it under four names
        others = [
            judged("main_lobe_ripple", figure),
            judged("pattern_uniformity", 10 ** (-figure / 20)),
        ]
        others.append(
            agreed(
                [judged("pattern_deviation", x) for x in (figure, figure / 2)],
                message("verify.plus-minus"),
            )
        )
        yield from (check for check in others if check.verdict)
