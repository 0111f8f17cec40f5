"""Draw each parameter against frequency, in a panel for each group of neighbouring bands."""

from math import inf, isnan, nan, sqrt
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from antcode.conformance.curves import series_of
from antcode.conformance.judging import bands_of, is_binding
from antcode.conformance.measured import Verification
from antcode.conformance.method import MAX_STEP_MHZ, Method, Range
from antcode.conformance.outcome import Check, Outcome
from antcode.conformance.rear_checks import rear_sectors, rear_sweeps
from antcode.conformance.reselect_limits import at_width
from antcode.conformance.series import TOLERANCE, Series
from antcode.measurements.recordings import Sample, Sweep
from antcode.messages import number, text
from antcode.norms import Limit
from antcode.norms.phrases import parameter_name, unit_name
from antcode.notation.units import gain_in
from antcode.parameters import HORIZONTAL, PARAMETERS, TOPICS, Better
from antcode.render.plots import styling
from antcode.terms import Kind
from antcode.views.comparison import amount_text

_PANEL_GAP_MHZ = 50  # bands further apart get panels of their own
_CRAMPED_INCHES = 2.1  # in a narrower panel, frequencies side by side would run together
_MOST_MARKERS = 70
_MOST_LABELLED = 3  # of the possible limits


class _Shown(NamedTuple):
    """A check to draw, with the frequency `ranges` that it covers.

    Adding `shift` to its figures converts them to the curve's unit.
    """

    check: Check
    ranges: list[Range]
    shift: float

    @property
    def limits(self) -> list[Limit]:
        """The limits that may apply, one for each distinct number."""
        limits = self.check.alternatives or filter(None, [self.check.norm])
        by_number = {limit.number: limit for limit in limits if limit.number is not None}
        return list(by_number.values())

    def inside(self, series: Series) -> list[Sample]:
        return [point for edges in self.ranges for point in series.within(*edges)]


def sweeps_of(verification: Verification, parameter: str) -> list[Sweep]:
    """Return the sweeps of `parameter` to draw.

    Values that come only from patterns get a panel only if they are normed, and more than one.
    """
    curves = verification.curves
    norms = verification.segments[0].method.norms
    sweeps = _not_empty(curves.of(parameter))
    if parameter == "efficiency":
        sweeps += _not_empty(curves.transmissions)
    if parameter == "front_to_back":
        lobe = next((cut.lobe for cut in curves.cuts if cut.kind == HORIZONTAL), None)
        sectors = rear_sectors(at_width(norms, "horizontal", lobe.width) if lobe else norms)
        sweeps += rear_sweeps(curves.cuts, sectors[-1])

    pattern_files = {cut.pattern.source for cut in curves.cuts}
    if any(sweep.source not in pattern_files for sweep in sweeps):
        return sweeps
    is_normed = any(map(is_binding, norms.required_for(parameter)))
    point_count = sum(len(sweep.points) for sweep in sweeps)
    return sweeps if is_normed and point_count > 1 else []


def _not_empty(sweeps: list[Sweep]) -> list[Sweep]:
    return [sweep for sweep in sweeps if sweep.points or sweep.faults]


def _working_ranges(method: Method) -> list[Range]:
    ranges = [edges for band in bands_of(method.norms) for edges in method.ranges(band)]
    return sorted((low, high) for low, high in ranges if high < inf)


def _panel_spans(method: Method, sweeps: list[Sweep]) -> list[Range]:
    """Return the frequencies that each panel shows: the working ones, and a little to each side."""
    measured = [frequency for sweep in sweeps for frequency, _ in sweep.points]
    measured += [fault for sweep in sweeps for fault in sweep.faults]

    (start, end), *others = _working_ranges(method) or [(min(measured), max(measured))]
    spans = []
    for low, high in others:
        if low - end >= _PANEL_GAP_MHZ:
            spans.append(_padded(start, end))
            start = low
        end = max(end, high)
    return [*spans, _padded(start, end)]


def _padded(low: float, high: float) -> Range:
    padding = max((high - low) * 0.06, 1)
    return low - padding, high + padding


def draw_sweeps(
    area: SubFigure,
    verification: Verification,
    sweeps: dict[str, list[Sweep]],
    colours: dict[str, str],
    page: styling.PageWidth,
) -> None:
    """Draw a row of panels for each parameter in `sweeps`. `colours` are by file."""
    all_sweeps = [sweep for group in sweeps.values() for sweep in group]
    spans = _panel_spans(verification.method, all_sweeps)
    widths = [sqrt(high - low) + 3 for low, high in spans]  # a narrow band stays readable
    rows = area.subplots(
        len(sweeps), len(spans), sharex="col", sharey="row", squeeze=False, width_ratios=widths
    )
    for row, parameter in zip(rows, sweeps, strict=True):
        panels = list(zip(row, spans, strict=True))
        _draw_row(panels, verification, parameter, sweeps[parameter], colours)
        _label_row(row[0], verification, parameter, page.title_chars)

    if page.inches / len(spans) < _CRAMPED_INCHES:
        for axes in rows[-1]:
            axes.tick_params(axis="x", labelrotation=90)
    area.supxlabel(text("verify.frequency-mhz"), size=styling.FONT_SIZE, color=styling.TEXT_COLOUR)


def _draw_row(
    panels: list[tuple[Axes, Range]],
    verification: Verification,
    parameter: str,
    sweeps: list[Sweep],
    colours: dict[str, str],
) -> None:
    """Draw one parameter's curves and limits in each of its panels."""
    method = verification.method
    curves = verification.curves
    shown = [
        _Shown(check, segment.method.ranges(check.band), _shift(check, curves.gain_unit))
        for segment in verification.segments
        for check in segment.checks
        if check.parameter in TOPICS[parameter]
    ]
    lower_bounds = _not_empty(curves.lowest_vswr) if parameter == "vswr" else sweeps
    series = series_of(parameter, lower_bounds)

    first_axes, _ = panels[0]  # the row shares its vertical axis
    own_checks = [item for item in shown if item.check.parameter == parameter]
    _scale_to_working_band(first_axes, [series, series_of(parameter, sweeps)], own_checks)

    max_step = MAX_STEP_MHZ if method.norms.designation else inf
    for axes, span in panels:
        _draw_frame(axes, method, span)
        for lowest, sweep in zip(lower_bounds, sweeps, strict=True):
            _draw_curve(axes, lowest, sweep, span, colours[sweep.source], max_step)
        _draw_checks(axes, method, series, shown, span)


def _label_row(axes: Axes, verification: Verification, parameter: str, width: int) -> None:
    unit = verification.curves.gain_unit if parameter == "gain" else PARAMETERS[parameter].unit
    axes.set_ylabel(unit_name(unit) or parameter_name(parameter))

    # A ripple that passes says nothing of a gain that has no limit.
    checks = [
        check
        for check in verification.conformance.checks
        if check.parameter in TOPICS[parameter]
        and (check.parameter == parameter or check.verdict is not Outcome.PASS)
    ]
    styling.title(axes, parameter_name(parameter), checks, width)


def _shift(check: Check, unit: str) -> float:
    """Return what converts a check's gain to `unit`, so that dBd and dBi can share a panel."""
    return gain_in(unit, 0, check.unit or unit) if check.parameter == "gain" else 0


def _draw_frame(axes: Axes, method: Method, span: Range) -> None:
    styling.prepare(axes)
    label = text("plot.working" if method.norms.designation else "plot.working-band")
    for edges in _working_ranges(method):
        axes.axvspan(*edges, facecolor=styling.SHADE, edgecolor="white", zorder=0, label=label)
    axes.set_xlim(*span)
    axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    axes.grid(False, axis="x")


def _line(sweep: Sweep, max_step: float) -> list[Sample]:
    """Return the sweep as a line, broken wherever nothing is interpolated."""
    faults = [(fault, nan) for fault in sweep.faults]
    return styling.broken_at_gaps(sorted([*sweep.points, *faults]), max_step)


def _draw_curve(
    axes: Axes, lowest: Sweep, sweep: Sweep, span: Range, colour: str, max_step: float
) -> None:
    """Draw a sweep and its calibration faults. If `lowest` differs, shade between the two."""
    low, high = span
    is_sparse = sum(low <= frequency <= high for frequency, _ in sweep.points) <= _MOST_MARKERS
    lines = [_line(bound, max_step) for bound in dict.fromkeys([lowest, sweep])]
    for line in lines:
        has_markers = is_sparse or any(isnan(value) for _, value in line)
        styling.draw_measured(axes, line, sweep.source, colour, has_markers=has_markers)

    if len(lines) > 1:
        lower, upper = lines
        axes.fill_between(
            [frequency for frequency, _ in lower],
            [value for _, value in lower],
            [value for _, value in upper],
            color=colour,
            alpha=0.15,
            label=text("plot.bounds"),
        )

    near_top = 0.95  # of the panel's height
    if faults := [(fault, near_top) for fault in sweep.faults if low <= fault <= high]:
        styling.draw_line(
            axes,
            faults,
            "v",
            color=styling.VERDICT_COLOURS[Outcome.INCOMPLETE],
            transform=axes.get_xaxis_transform(),
            label=text("conformance.calibration"),
        )


def _draw_checks(
    axes: Axes, method: Method, series: Series, shown: list[_Shown], span: Range
) -> None:
    """Draw the limits and the worst value of each check that falls in this panel."""
    labelled: set[float] = set()
    for item in shown:
        check = item.check
        ranges = _visible(item.ranges, span)
        if not ranges:
            continue

        if PARAMETERS[check.parameter].main or check.parameter == "efficiency":
            _draw_limits(axes, item, ranges, labelled)
            if check.measured is not None:
                _draw_value(axes, method, series, item, _extent(ranges))
        elif check.verdict is Outcome.FAIL and check.frequency_mhz:
            # Ripple and reflection have no line of their own.
            value = series.at(check.frequency_mhz, inf)
            if value is not None:
                styling.mark_failures(axes, [(check.frequency_mhz, value)], [True])


def _visible(ranges: list[Range], span: Range) -> list[Range]:
    """Return the ranges that overlap `span`. An endless or zero-width one fills it."""
    start, end = span
    ranges = [span if high == inf or low == high else (low, high) for low, high in ranges]
    return [(low, high) for low, high in ranges if low <= end and high >= start]


def _extent(ranges: list[Range]) -> Range:
    return ranges[0][0], ranges[-1][1]


def _draw_limits(axes: Axes, shown: _Shown, ranges: list[Range], labelled: set[float]) -> None:
    """Draw each possible limit of a check, and label the levels that are not yet `labelled`."""
    check = shown.check
    start, end = _extent(ranges)
    is_worst_on_right = (check.frequency_mhz or start) > (start + end) / 2
    is_upper_limit = PARAMETERS[check.parameter].better is not Better.HIGHER
    frequencies = [frequency for low, high in ranges for frequency in (low, high, nan)]

    for index, limit in enumerate(shown.limits):
        level = (limit.number or 0) + shown.shift
        axes.plot(frequencies, [level] * len(frequencies), **styling.limit_style(limit))

        is_crowded_out = len(shown.limits) > _MOST_LABELLED and limit.number != check.limit
        if level in labelled or is_crowded_out:
            continue
        labelled.add(level)
        # Labels start far from the worst point, and are staggered in case the limits are close.
        stagger = (end - start) / 5 * (index % _MOST_LABELLED)
        frequency = start + stagger if is_worst_on_right else end - stagger
        label = styling.limit_label(limit)
        styling.write_at(axes, (frequency, level), label, above=is_upper_limit, gap=3)


def _draw_value(axes: Axes, method: Method, series: Series, shown: _Shown, edges: Range) -> None:
    """Draw the value that was judged: the mean as a line, or else the worst and failing points."""
    check = shown.check
    designation = method.norms.designation
    fails = check.verdict is Outcome.FAIL
    level = (check.measured or 0) + shown.shift
    words = amount_text(check.measured or 0, check.unit, check.margin)
    is_above = check.limit is None or level > check.limit + shown.shift

    if check.parameter == "gain" and designation and designation.kind is not Kind.TRANSMITTING:
        # The mean is judged, so a single point under the limit is no failure.
        colour = styling.VERDICT_COLOURS[Outcome.FAIL] if fails else styling.GREY
        label = text("plot.low-mean" if fails else "plot.mean")
        axes.plot(edges, [level] * 2, "--", color=colour, linewidth=1.4, label=label)
        middle = (sum(edges) / 2, level)
        styling.write_at(axes, middle, styling.minus(words), colour, above=is_above, gap=3)
        return

    if fails and check.norm:
        points = []
        for low, high in shown.ranges:
            points += [*series.within(low, high), (nan, nan)]
        outside = [
            not isnan(value) and check.norm.allows(value - shown.shift) is False
            for _, value in points
        ]
        styling.mark_failures(axes, points, outside)

    start, end = edges
    worst = check.frequency_mhz
    if worst is not None and start - TOLERANCE <= worst <= end + TOLERANCE:
        if len(bands_of(method.norms)) <= 2:  # with more there is no room
            words += f"; {number(round(float(worst), 3))} {unit_name('MHz')}"
        styling.mark_worst(axes, (worst, level), words, check, above=is_above)


def _scale_to_working_band(axes: Axes, curves: list[Series], shown: list[_Shown]) -> None:
    """Fit the vertical axis to the working channels: outside them a VSWR may be ten times worse."""
    values = []
    for item in shown:
        values += [value for series in curves for _, value in item.inside(series)]
        values += [(limit.number or 0) + item.shift for limit in item.limits]
        if item.check.measured is not None:
            values.append(item.check.measured + item.shift)
    if not values:
        values = [value for series in curves for _, value in series.points] or [1]

    # The padding leaves room for the labels.
    most = max(values)
    if any(item.check.parameter == "vswr" for item in shown):
        padding = max((most - 1) * 0.3, 0.05)
        top = most + padding
        axes.set_ylim(1 - padding / 2, top)
        axes.set_yticks([tick for tick in axes.get_yticks() if 1 - TOLERANCE <= tick <= top])
    else:
        least = min(values)
        padding = max((most - least) * 0.3, 0.6)
        axes.set_ylim(least - padding, most + padding)
