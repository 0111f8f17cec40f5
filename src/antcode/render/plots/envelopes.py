"""Envelopes as level against angle: alone, or with a measured cut."""

from math import isnan, nan

from matplotlib.axes import Axes

from antcode.conformance.envelope_checks import clearances, corners_of, framed, offset_for
from antcode.conformance.geometry import REACH_DEG, Shape
from antcode.conformance.outcome import Check
from antcode.conformance.series import SAME
from antcode.measurements.recordings import RadiationPattern, Sample
from antcode.messages import number, text
from antcode.norms import Envelope, Limit
from antcode.norms.limit import Geometry
from antcode.norms.phrases import short_source_text, unit_name, when_text
from antcode.render.plots import look
from antcode.views.comparison import amount_text

_DEPTH_DB = 25  # shown below the lowest level of an envelope
_MOST_NAMED = 6


def line_of(pattern: RadiationPattern) -> list[Sample]:
    """Right round the circle, broken where the points are too far apart to be read between."""
    points = pattern.points
    line: list[Sample] = []
    for angle, level in [
        (points[-1][0] - 360, points[-1][1]),
        *points,
        (points[0][0] + 360, points[0][1]),
    ]:
        if line and angle - line[-1][0] > REACH_DEG + SAME:
            line.append((angle, nan))
        line.append((angle, level))
    return line


def draw_cut(axes: Axes, pattern: RadiationPattern, line: list[Sample], colour: str) -> None:
    marker, label = "o" if len(pattern.points) < 80 else "", look.file_label(pattern.source)
    axes.plot(
        *zip(*line, strict=True),
        color=colour,
        linewidth=1.4,
        marker=marker,
        markersize=2.5,
        label=label,
    )


def _outline(envelope: Envelope) -> list[Sample]:
    beside = [
        corner + step for corner in corners_of(envelope) for step in (-SAME, 0, SAME)
    ]  # keeps a step upright
    angles = sorted(
        {
            *(step / 4 for step in range(-720, 721)),
            *(angle for angle in beside if abs(angle) <= 180),
        }
    )
    return [(angle, nan if (level := envelope.level(angle)) is None else level) for angle in angles]


def _frame(axes: Axes, limits: list[Limit], *, both_sides: bool) -> None:
    lines = [limit.envelope for limit in limits if limit.envelope]
    end = (
        90
        if all(
            line.plane == "vertical" and max(corners_of(line), default=0) <= 90 for line in lines
        )
        else 180
    )
    start = -end if both_sides or any((line.points[0].angle or 0) < 0 for line in lines) else 0
    axes.set(xlim=(start, end), xticks=range(start, end + 1, (end - start) // 6))
    axes.set_xlabel(
        text(
            "plot.elevation"
            if all(Geometry.FROM_HORIZON in limit.geometry for limit in limits)
            else "plot.angle"
        )
    )
    axes.set_ylabel(", ".join(dict.fromkeys(unit_name(limit.unit) for limit in limits)))


def draw_against_envelope(
    axes: Axes, shape: Shape, check: Check, limit: Limit, colour: str
) -> None:
    assert limit.envelope
    shape, offset = framed(shape, limit), offset_for(limit, shape) or 0
    line, outline = (
        [(angle, level + offset) for angle, level in line_of(shape.pattern)],
        _outline(limit.envelope),
    )
    draw_cut(axes, shape.pattern, line, colour)
    axes.plot(*zip(*outline, strict=True), **look.limit_style(limit))
    over = {
        point.angle for point in clearances(limit, shape, shape.pattern.points) if point.margin < 0
    }
    look.mark_failures(axes, line, [angle in over and not isnan(level) for angle, level in line])
    _frame(axes, [limit], both_sides=True)
    if shape.axis:
        axes.set_xlabel(text("plot.turned"))
    lowest = min((level for _, level in outline if not isnan(level)), default=offset)
    bottom, top = axes.get_ylim()
    bottom = max(bottom, min(lowest, check.measured or lowest) - _DEPTH_DB)
    axes.set_ylim(bottom - (top - bottom) * 0.08, top + (top - bottom) * 0.08)
    if check.measured is not None and check.angle_deg is not None and check.limit is not None:
        is_over = check.measured > check.limit
        words = f"{amount_text(check.measured, check.unit, check.margin)}; {amount_text(check.angle_deg, 'deg')}"
        look.mark_worst(axes, (check.angle_deg, check.measured), words, check, above=is_over)
        side = "left" if check.angle_deg >= 0 else "right"  # running away from the main lobe
        look.write_at(
            axes,
            (check.angle_deg, check.limit),
            look.limit_label(limit, check.limit),
            above=not is_over,
            side=side,
        )


def draw_alone(axes: Axes, limits: list[Limit]) -> None:
    """The possible envelopes of one cut. A single one has the figures of its corners."""
    corners: list[Sample] = []
    for index, limit in enumerate(limits):
        assert limit.envelope
        colour = look.CURVES[index % len(look.CURVES)]
        name = "; ".join(filter(None, [short_source_text(limit, limit.standard), when_text(limit)]))
        corners = [
            (a, level)
            for a, level, _ in limit.envelope.points
            if a is not None and level is not None
        ]
        axes.plot(
            *zip(*_outline(limit.envelope), strict=True), color=colour, linewidth=1.4, label=name
        )
        axes.plot(
            [a for a, _ in corners],
            [level for _, level in corners],
            "o",
            color=colour,
            markersize=3,
        )
    _frame(axes, limits, both_sides=False)
    axes.margins(y=0.18)
    axes.get_ylim()  # applies the margins, which the labels are placed by
    if len(limits) == 1:
        for index, (angle, level) in enumerate(dict.fromkeys(corners)):
            words = look.minus(
                f"{number(round(float(angle), 2))}°: {number(round(float(level), 2))}"
            )
            look.write_at(axes, (angle, level), words, above=index % 2 == 0)
    if len(limits) <= _MOST_NAMED:
        axes.legend(fontsize=look.SIZE - 1, labelcolor=look.INK, facecolor="white", loc="best")
    remarks = [text("plot.many", count=len(limits))] if len(limits) > _MOST_NAMED else []
    if needs := dict.fromkeys(fact for limit in limits for fact in limit.needs):
        remarks.append(text("plot.needs", facts=", ".join(needs)))
    elif any(limit.envelope and not limit.envelope.complete for limit in limits):
        remarks.append(text("plot.lost"))
    axes.set_xlabel("\n".join([axes.get_xlabel(), *remarks]))
