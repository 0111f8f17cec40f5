"""One parameter against frequency, in a panel for each group of neighbouring bands."""

from math import inf, isnan, nan, sqrt
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from antcode.conformance.curves import series_of
from antcode.conformance.judging import bands_of, binds
from antcode.conformance.measured import Verification
from antcode.conformance.method import LONGEST_REACH_MHZ, Method, Range
from antcode.conformance.outcome import Check, Outcome
from antcode.conformance.rear_checks import rear_sectors, rear_sweeps
from antcode.conformance.reselect_limits import at_width
from antcode.conformance.series import SAME, Series
from antcode.measurements.recordings import Sample, Sweep
from antcode.messages import number, text
from antcode.norms import Limit
from antcode.norms.phrases import parameter_name, unit_name
from antcode.notation.units import gain_in
from antcode.parameters import HORIZONTAL, PARAMETERS, TOPICS, Better
from antcode.render.plots import look
from antcode.terms import Kind
from antcode.views.comparison import amount_text

_PANEL_GAP_MHZ = 50  # bands further apart get panels of their own
_MOST_MARKERS = 70
_MOST_LABELLED = 3  # of the possible limits


class _Shown(NamedTuple):
    """A check, the frequencies that it covers, and what to add to its figures to have them in the curve's unit."""

    check: Check
    ranges: list[Range]
    shift: float

    @property
    def limits(self) -> list[Limit]:
        limits = self.check.alternatives or filter(None, [self.check.norm])
        return list({limit.number: limit for limit in limits if limit.number is not None}.values())

    def inside(self, series: Series) -> list[Sample]:
        return [point for edges in self.ranges for point in series.within(*edges)]


def sweeps_of(verification: Verification, parameter: str) -> list[Sweep]:
    """What comes along with patterns is worth a panel only if it is normed and there is more than one value."""
    curves, norms = verification.curves, verification.parts[0].method.norms
    sweeps = [sweep for sweep in curves.of(parameter) if sweep.points or sweep.faults]
    if parameter == "front_to_back":
        lobe = next((shape.lobe for shape in curves.shapes if shape.cut == HORIZONTAL), None)
        sweeps += rear_sweeps(
            curves.shapes,
            rear_sectors(at_width(norms, "horizontal", lobe.width) if lobe else norms)[-1],
        )
    from_patterns = {shape.pattern.source for shape in curves.shapes}
    is_curve = sum(len(sweep.points) for sweep in sweeps) > 1 and any(
        map(binds, norms.required_for(parameter))
    )
    return sweeps if is_curve or any(sweep.source not in from_patterns for sweep in sweeps) else []


def _ranges(method: Method) -> list[Range]:
    return sorted(
        edges for band in bands_of(method.norms) for edges in method.ranges(band) if edges[1] < inf
    )


def _windows(method: Method, sweeps: list[Sweep]) -> list[Range]:
    """The frequencies that each panel shows: the working ones, with a little to each side."""
    measured = [f for sweep in sweeps for f in (*sweep.faults, *(f for f, _ in sweep.points))]
    groups: list[Range] = []
    for low, high in _ranges(method) or [(min(measured), max(measured))]:
        if groups and low - groups[-1][1] < _PANEL_GAP_MHZ:
            low, high = groups[-1][0], max(high, groups.pop()[1])
        groups.append((low, high))
    return [(low - (side := max((high - low) * 0.06, 1)), high + side) for low, high in groups]


def draw_sweeps(
    area: SubFigure,
    verification: Verification,
    sweeps: dict[str, list[Sweep]],
    colours: dict[str, str],
) -> None:
    method, curves = verification.method, verification.curves
    spans = _windows(method, [sweep for same in sweeps.values() for sweep in same])
    widths = [sqrt(high - low) + 3 for low, high in spans]
    rows = area.subplots(
        len(sweeps), len(spans), sharex="col", sharey="row", squeeze=False, width_ratios=widths
    )
    for panels, (parameter, highest) in zip(rows, sweeps.items(), strict=True):
        unit = curves.gain_unit if parameter == "gain" else PARAMETERS[parameter].unit
        shown = [
            _Shown(check, part.method.ranges(check.band), _shift(check, curves.gain_unit))
            for part in verification.parts
            for check in part.checks
            if check.parameter in TOPICS[parameter]
        ]
        lowest = (
            [s for s in curves.lowest_vswr if s.points or s.faults]
            if parameter == "vswr"
            else highest
        )
        series = series_of(parameter, lowest)
        _fit(
            panels[0],
            [series, series_of(parameter, highest)],
            [s for s in shown if s.check.parameter == parameter],
        )
        for axes, span in zip(panels, spans, strict=True):
            _draw_frame(axes, method, span)
            for low, high in zip(lowest, highest, strict=True):
                _draw_curve(
                    axes, low, high, span, colours[high.source], bool(method.norms.designation)
                )
            _draw_checks(axes, method, series, shown, span)
        panels[0].set_ylabel(unit_name(unit) or parameter_name(parameter))
        judged = [
            check
            for check in verification.conformance.checks
            if check.parameter in TOPICS[parameter]
        ]
        # A ripple that passes says nothing of a gain that has no limit.
        judged = [
            check
            for check in judged
            if check.parameter == parameter or check.verdict is not Outcome.PASS
        ]
        look.title(panels[0], parameter_name(parameter), judged)
    for axes in rows[-1]:
        axes.set_xlabel(text("verify.frequency-mhz"))


def _shift(check: Check, unit: str) -> float:
    """Limits in dBd and in dBi can share a panel."""
    return gain_in(unit, 0, check.unit or unit) if check.parameter == "gain" else 0


def _draw_frame(axes: Axes, method: Method, span: Range) -> None:
    look.prepare(axes)
    label = text("plot.working" if method.norms.designation else "plot.working-band")
    for edges in _ranges(method):
        axes.axvspan(*edges, facecolor=look.SHADE, edgecolor="white", zorder=0, label=label)
    axes.set_xlim(*span)
    axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    axes.grid(False, axis="x")


def _line(sweep: Sweep, has_reach: bool) -> list[Sample]:
    line: list[Sample] = []
    for frequency, value in sorted([*sweep.points, *((fault, nan) for fault in sweep.faults)]):
        if has_reach and line and frequency - line[-1][0] > LONGEST_REACH_MHZ + SAME:
            line.append((frequency, nan))  # no line where nothing is interpolated
        line.append((frequency, value))
    return line


def _draw_curve(
    axes: Axes, lowest: Sweep, sweep: Sweep, span: Range, colour: str, has_reach: bool
) -> None:
    (low, high), label = span, look.file_label(sweep.source)
    lines = [_line(bound, has_reach) for bound in dict.fromkeys([lowest, sweep])]
    is_sparse = sum(low <= frequency <= high for frequency, _ in sweep.points) <= _MOST_MARKERS
    for line in lines:
        marker = "o" if is_sparse or any(isnan(value) for _, value in line) else ""
        axes.plot(
            *zip(*line, strict=True),
            color=colour,
            linewidth=1.4,
            marker=marker,
            markersize=2.5,
            label=label,
        )
    if len(lines) > 1:
        (frequencies, least), (_, most) = (zip(*line, strict=True) for line in lines)
        axes.fill_between(
            frequencies, least, most, color=colour, alpha=0.15, label=text("plot.bounds")
        )
    if faults := [(fault, 0.95) for fault in sweep.faults if low <= fault <= high]:
        colour, label = look.VERDICTS[Outcome.INCOMPLETE], text("conformance.calibration")
        axes.plot(
            *zip(*faults, strict=True),
            "v",
            color=colour,
            transform=axes.get_xaxis_transform(),
            label=label,
        )


def _draw_checks(
    axes: Axes, method: Method, series: Series, shown: list[_Shown], span: Range
) -> None:
    labelled: set[float] = set()
    for each in shown:
        check = each.check
        ranges = [span if high == inf or low == high else (low, high) for low, high in each.ranges]
        if not (
            ranges := [(low, high) for low, high in ranges if low <= span[1] and high >= span[0]]
        ):
            continue
        if not PARAMETERS[check.parameter].main:  # ripple and reflection have no line of their own
            worst = check.frequency_mhz
            if (
                check.verdict is Outcome.FAIL
                and worst
                and (value := series.at(worst, inf)) is not None
            ):
                look.mark_failures(axes, [(worst, value)], [True])
            continue
        start, end = ranges[0][0], ranges[-1][1]
        is_late = (check.frequency_mhz or start) > (start + end) / 2
        for index, limit in enumerate(each.limits):
            level = (limit.number or 0) + each.shift
            frequencies = [frequency for edges in ranges for frequency in (*edges, nan)]
            axes.plot(frequencies, [level] * len(frequencies), **look.limit_style(limit))
            if level not in labelled and (
                len(each.limits) <= _MOST_LABELLED or limit.number == check.limit
            ):
                labelled.add(level)
                step = (
                    (end - start) / 5 * (index % _MOST_LABELLED)
                )  # possible limits may lie close together
                place = (
                    start + step if is_late else end - step,
                    level,
                )  # at the far end from the worst point
                look.write_at(
                    axes, place, look.limit_label(limit), above=not _is_better_high(check), clear=3
                )
        if check.measured is not None:
            _draw_value(axes, method, series, each, (start, end))


def _is_better_high(check: Check) -> bool:
    return PARAMETERS[check.parameter].better is Better.HIGHER


def _draw_value(axes: Axes, method: Method, series: Series, shown: _Shown, edges: Range) -> None:
    check, designation = shown.check, method.norms.designation
    fails, level = check.verdict is Outcome.FAIL, (check.measured or 0) + shown.shift
    words = amount_text(check.measured or 0, check.unit, check.margin)
    is_above = level > check.limit + shown.shift if check.limit is not None else True
    if check.parameter == "gain" and designation and designation.kind is not Kind.TRANSMITTING:
        # The mean is judged, so a single point under the limit is no failure.
        colour, label = (
            (look.VERDICTS[Outcome.FAIL], "plot.low-mean") if fails else (look.MEAN, "plot.mean")
        )
        axes.plot(edges, [level] * 2, "--", color=colour, linewidth=1.4, label=text(label))
        look.write_at(
            axes, (sum(edges) / 2, level), look.minus(words), colour, above=is_above, clear=3
        )
        return
    if fails and check.norm:
        points = [
            point for low, high in shown.ranges for point in (*series.within(low, high), (nan, nan))
        ]
        outside = [
            not isnan(value) and check.norm.allows(value - shown.shift) is False
            for _, value in points
        ]
        look.mark_failures(axes, points, outside)
    if (worst := check.frequency_mhz) is not None and edges[0] - SAME <= worst <= edges[1] + SAME:
        if len(bands_of(method.norms)) <= 2:  # else there is no room
            words += f"; {number(round(float(worst), 3))} {unit_name('MHz')}"
        look.mark_worst(axes, (worst, level), words, check, above=is_above)


def _fit(axes: Axes, curves: list[Series], shown: list[_Shown]) -> None:
    """Scale to the working channels: outside them a VSWR may be ten times its limit."""
    values = [value for each in shown for series in curves for _, value in each.inside(series)]
    values += [(limit.number or 0) + each.shift for each in shown for limit in each.limits]
    values += [
        each.check.measured + each.shift for each in shown if each.check.measured is not None
    ]
    values = values or [value for series in curves for _, value in series.points] or [1]
    is_vswr = any(each.check.parameter == "vswr" for each in shown)
    least = 1 if is_vswr else min(values)
    side = max((max(values) - least) * 0.3, 0.05 if is_vswr else 0.6)  # room for the labels
    axes.set_ylim(least - (side / 2 if is_vswr else side), max(values) + side)
    if is_vswr:
        axes.set_yticks(
            [tick for tick in axes.get_yticks() if 1 - SAME <= tick <= max(values) + side]
        )
