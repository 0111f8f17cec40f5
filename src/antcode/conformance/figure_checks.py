"""Judge the figures of a pattern, such as its XPD or width, that a table gives by frequency."""

from collections.abc import Iterator

import attrs

from antcode.bands import Band
from antcode.conformance.curves import Curves
from antcode.conformance.judging import by_parameter, if_all_agree, incomplete, judge, worst_of
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.readings import field_ratio
from antcode.conformance.reselect_limits import at_frequency
from antcode.conformance.sweep_checks import wrong_frequency_note
from antcode.measurements.recordings import Sample
from antcode.messages import message
from antcode.parameters import PARAMETERS, PATTERN_FIGURES


def figures_in(method: Method, curves: Curves, parameter: str, band: Band | None) -> list[Sample]:
    """Return the (MHz, value) points of `parameter` that count in `band`."""
    return [
        point
        for sweep in curves.of(parameter)
        for point in sweep.points
        if method.counts(point[0], band)
    ]


def figure_checks(method: Method, curves: Curves, band: Band | None) -> list[Check]:
    """Return the worst check of each figure. Each point is judged at its own frequency."""
    low, high = method.expected_range
    checks = []
    for name in PATTERN_FIGURES:
        points = figures_in(method, curves, name, band)
        candidates = points if method.has_stated_frequency else curves.series(name).points
        is_near_given = any(low <= frequency <= high for frequency, _ in candidates)

        point_checks = [check for point in points for check in _checks(method, name, point, band)]
        for check in map(worst_of, by_parameter(point_checks)):
            if check.verdict is Outcome.PASS and not is_near_given:
                check = incomplete(check, Reason.NOT_COVERED).noted(wrong_frequency_note(method))
            checks.append(check)
    return checks


def _checks(method: Method, name: str, point: Sample, band: Band | None) -> Iterator[Check]:
    """Judge one figure at one frequency, under each name that the documents have for it."""
    frequency, figure = point
    (norms,) = at_frequency(method, frequency)

    def judge_as(parameter: str, value: float) -> Check:
        unit = PARAMETERS[parameter].unit
        check = Check(parameter=parameter, band=band, unit=unit, frequency_mhz=frequency)
        return judge(norms, attrs.evolve(check, measured=value))

    yield judge_as(name, figure)
    if name == "pattern_ripple":
        # The table may give the whole swing, or the ± half of it.
        deviations = [judge_as("pattern_deviation", value) for value in (figure, figure / 2)]
        synonyms = [
            judge_as("main_lobe_ripple", figure),
            judge_as("pattern_uniformity", field_ratio(figure)),
            if_all_agree(deviations, message("verify.plus-minus")),
        ]
        yield from (check for check in synonyms if check.verdict)
