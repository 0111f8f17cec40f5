"""Draw envelopes as level against angle: alone, or with a measured cut."""

from collections.abc import Iterator
from itertools import cycle, product
from math import isnan, nan
from textwrap import fill

from matplotlib.axes import Axes

from antcode.conformance.envelope_checks import clearances, corners_of, in_limit_angles, offset_for
from antcode.conformance.geometry import MAX_STEP_DEG, AlignedCut
from antcode.conformance.outcome import Check
from antcode.conformance.series import TOLERANCE
from antcode.measurements.recordings import RadiationPattern, Sample
from antcode.messages import number, text
from antcode.norms import Envelope, Limit
from antcode.norms.facts import mention_fact
from antcode.norms.limit import Geometry
from antcode.norms.phrases import short_source_text, unit_name, when_text
from antcode.render.plots import styling
from antcode.views.comparison import amount_text

_DEPTH_DB = 25  # shown below the lowest level of an envelope
# Colours that are easy to tell apart. With the styles they are enough for 30 envelopes.
_ENVELOPE_COLOURS = ("#1f5fa8", "#d9730d", "#0f8b6d", "#b0369a", "#222222", "#56a0e0")
_LINE_STYLES = ("-", "--", ":", "-.", (0, (6, 1.5, 1, 1.5, 1, 1.5)))
_MOST_MARKERS = 79  # a cut with more points is drawn as a bare line
_STEPS_PER_DEGREE = 4  # of an envelope's outline


def line_of(pattern: RadiationPattern) -> list[Sample]:
    """Return the points as a line right round the circle, broken by NaN across wide gaps."""
    first_angle, first_level = pattern.points[0]
    last_angle, last_level = pattern.points[-1]
    closed = [(last_angle - 360, last_level), *pattern.points, (first_angle + 360, first_level)]
    return styling.broken_at_gaps(closed, MAX_STEP_DEG)


def draw_cut(axes: Axes, pattern: RadiationPattern, line: list[Sample], colour: str) -> None:
    has_markers = len(pattern.points) <= _MOST_MARKERS
    styling.draw_measured(axes, line, pattern.source, colour, has_markers=has_markers)


def _outline(envelope: Envelope) -> list[Sample]:
    """Return the envelope as a line, with NaN where it sets no level."""
    steps = 180 * _STEPS_PER_DEGREE
    angles = {step / _STEPS_PER_DEGREE for step in range(-steps, steps + 1)}
    for corner in corners_of(envelope):
        beside = (corner - TOLERANCE, corner, corner + TOLERANCE)  # keeps a step upright
        angles.update(angle for angle in beside if abs(angle) <= 180)

    outline = []
    for angle in sorted(angles):
        level = envelope.level(angle)
        outline.append((angle, nan if level is None else level))
    return outline


def _set_up_axes(axes: Axes, limits: list[Limit], *, both_sides: bool) -> None:
    """Set the range of angles that the envelopes need, and label both axes."""
    envelopes = [limit.envelope for limit in limits if limit.envelope]
    ends_at_zenith = all(
        envelope.plane == "vertical" and max(corners_of(envelope), default=0) <= 90
        for envelope in envelopes
    )
    has_negative_angles = any((envelope.points[0].angle or 0) < 0 for envelope in envelopes)
    end = 90 if ends_at_zenith else 180
    start = -end if both_sides or has_negative_angles else 0
    axes.set(xlim=(start, end), xticks=range(start, end + 1, (end - start) // 6))

    is_elevation = all(Geometry.FROM_HORIZON in limit.geometry for limit in limits)
    axes.set_xlabel(text("plot.elevation" if is_elevation else "plot.angle"))
    axes.set_ylabel(", ".join(dict.fromkeys(unit_name(limit.unit) for limit in limits)))


def draw_against_envelope(
    axes: Axes, cut: AlignedCut, check: Check, limit: Limit, colour: str
) -> None:
    """Draw a cut with its envelope, and mark its failing points and its worst one."""
    assert limit.envelope
    offset = offset_for(limit, cut) or 0
    cut = in_limit_angles(cut, limit)
    line = [(angle, level + offset) for angle, level in line_of(cut.pattern)]
    outline = _outline(limit.envelope)
    draw_cut(axes, cut.pattern, line, colour)
    styling.draw_line(axes, outline, **styling.limit_style(limit))

    over = {point.angle for point in clearances(limit, cut, cut.pattern.points) if point.margin < 0}
    styling.mark_failures(axes, line, [angle in over and not isnan(level) for angle, level in line])

    _set_up_axes(axes, [limit], both_sides=True)
    if cut.axis:
        axes.set_xlabel(text("plot.turned"))
    lowest = min((level for _, level in outline if not isnan(level)), default=offset)
    bottom, top = axes.get_ylim()
    bottom = max(bottom, min(lowest, check.measured or lowest) - _DEPTH_DB)
    padding = (top - bottom) * 0.08
    axes.set_ylim(bottom - padding, top + padding)

    _label_worst(axes, check, limit)


def _label_worst(axes: Axes, check: Check, limit: Limit) -> None:
    """Write the measured and the allowed level at the worst angle, each on its own side."""
    angle = check.angle_deg
    if check.measured is None or angle is None or check.limit is None:
        return
    is_over = check.measured > check.limit
    words = f"{amount_text(check.measured, check.unit, check.margin)}; {amount_text(angle, 'deg')}"
    styling.mark_worst(axes, (angle, check.measured), words, check, above=is_over)

    allowed = styling.limit_label(limit, check.limit)
    side = "left" if angle >= 0 else "right"  # the label runs away from the main lobe
    styling.write_at(axes, (angle, check.limit), allowed, above=not is_over, side=side)


def _envelope_name(limit: Limit) -> str:
    """Name an envelope by its place in the document and the conditions under which it holds."""
    return "; ".join(filter(None, [short_source_text(limit, limit.standard), when_text(limit)]))


def draw_alone(axes: Axes, limits: list[Limit], width: int) -> None:
    """Draw the possible envelopes of one cut, each in a style of its own.

    If there is only one, label its corners. Texts are wrapped to `width` characters.
    """
    styles = cycle(product(_LINE_STYLES, _ENVELOPE_COLOURS))
    for limit, (dashes, colour) in zip(limits, styles, strict=False):
        assert limit.envelope
        style = {"color": colour, "linestyle": dashes, "linewidth": 1.4}
        name = fill(_envelope_name(limit), width)
        styling.draw_line(axes, _outline(limit.envelope), label=name, **style)
        styling.draw_line(axes, _known_corners(limit), "o", color=colour, markersize=3)

    _set_up_axes(axes, limits, both_sides=False)
    axes.margins(y=0.18)
    axes.get_ylim()  # applies the margins, which the labels are placed by

    if len(limits) == 1:
        for index, (angle, level) in enumerate(dict.fromkeys(_known_corners(limits[0]))):
            words = f"{number(round(float(angle), 2))}°: {number(round(float(level), 2))}"
            # An envelope falls, so there is room to the upper right and to the lower left.
            above = index % 2 == 0
            side = "left" if above else "right"
            styling.write_at(axes, (angle, level), styling.minus(words), above=above, side=side)
    remarks = [fill(remark, width) for remark in _remarks(limits)]
    axes.set_xlabel("\n".join([axes.get_xlabel(), *remarks]))


def _known_corners(limit: Limit) -> list[Sample]:
    assert limit.envelope
    return [
        (point.angle, point.level)
        for point in limit.envelope.points
        if point.angle is not None and point.level is not None
    ]


def _remarks(limits: list[Limit]) -> Iterator[str]:
    """Say why there are several envelopes, and why parts of them are missing."""
    if len(limits) > 1:
        yield text("plot.many", count=len(limits))
    if needs := dict.fromkeys(fact for limit in limits for fact in limit.needs):
        yield text("plot.needs", facts=", ".join(str(mention_fact(fact)) for fact in needs))
    elif any(limit.envelope and not limit.envelope.complete for limit in limits):
        yield text("plot.lost")
