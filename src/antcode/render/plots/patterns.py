"""A cut against its envelope, and on a polar grid against its other limits."""

from math import isnan, log10, radians
from typing import NamedTuple

import attrs
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from antcode.conformance.envelope_checks import offset_for
from antcode.conformance.geometry import HALF_POWER_DB, REACH_DEG, Shape
from antcode.conformance.measured import Stretch, Verification
from antcode.conformance.outcome import Check, Outcome
from antcode.conformance.pattern_checks import cut_checks
from antcode.conformance.readings import depth, front_to_back
from antcode.conformance.rear_checks import rear_sectors
from antcode.conformance.reselect_limits import at_width
from antcode.conformance.topics import parameters_of
from antcode.measurements.recordings import Sample, signed_angle
from antcode.messages import number, text
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import ENVELOPES, HORIZONTAL, PARAMETERS
from antcode.render.plots import look
from antcode.render.plots.envelopes import draw_against_envelope, draw_cut, line_of
from antcode.views.comparison import amount_text

_MOST_PANELS = 6
_DEPTH_DB = 30
_DIAL = (
    0.12,
    0.22,
    0.76,
    0.6,
)  # placed by hand: matplotlib's layout lets a polar panel run into its texts
_TITLE_WIDTH = 42  # characters, in half a page


class Panel(NamedTuple):
    """A cut with its own checks: those of its envelope, or (polar) the rest. `sector` is half of the rear one."""

    shape: Shape
    checks: list[Check]
    is_polar: bool
    sector: float = 0


def panels_of(verification: Verification) -> list[Panel]:
    """As many as fit on a page, first those that fail, and those at the frequencies where a check is worst."""
    asked, checks = parameters_of(verification.topics), verification.conformance.checks
    if not any(PARAMETERS[name].cuts for name in asked):
        return []
    worst = {check.frequency_mhz for check in checks if PARAMETERS[check.parameter].cuts}
    shapes = sorted(
        verification.curves.shapes, key=lambda shape: shape.pattern.frequency_mhz not in worst
    )
    panels = [
        panel
        for shape in shapes[: 4 * _MOST_PANELS]
        for panel in _panels(verification.parts, shape, asked)
    ]

    def rank(panel: Panel) -> tuple[bool, bool]:
        verdicts = {check.verdict for check in panel.checks}
        return Outcome.FAIL not in verdicts, not any(verdicts)

    # The front and the back of an all-round antenna's vertical cut are often the same picture.
    distinct = {
        (panel.shape.pattern, panel.is_polar): panel
        for panel in sorted(panels, key=rank, reverse=True)
    }
    return sorted(distinct.values(), key=rank)[:_MOST_PANELS]


def _panels(parts: list[Stretch], shape: Shape, asked: tuple[str, ...]) -> list[Panel]:
    frequency = shape.pattern.frequency_mhz
    places = [
        (part, c) for part in parts for c in part.checks if part.method.has(frequency, c.band)
    ]
    if not places:
        return [Panel(shape, [], is_polar=True)]
    method, band = places[0][0].method, places[0][1].band
    checks = [check for check in cut_checks(method, shape, band) if check.parameter in asked]
    norms = at_width(method.norms, "horizontal", shape.lobe.width) if shape.lobe else method.norms
    sector = rear_sectors(norms)[-1]
    rear = next(
        (check for _, check in places if check.parameter == "front_to_back" and check.verdict), None
    )
    if rear and shape.cut == HORIZONTAL and (figure := front_to_back(shape, sector)):
        is_met = (
            rear.verdict is Outcome.FAIL and rear.norm and rear.norm.allows(figure.value)
        )  # it fails elsewhere
        verdict = (
            (Outcome.PASS if figure.is_whole else Outcome.INCOMPLETE) if is_met else rear.verdict
        )
        checks.append(
            attrs.evolve(rear, measured=figure.value, angle_deg=figure.angle, verdict=verdict)
        )
    lines = [
        c for c in checks if c.norm and c.norm.envelope and offset_for(c.norm, shape) is not None
    ]
    lines += [check for check in checks if lines and check.parameter == "side_lobe_share"]
    rest = [check for check in checks if check not in lines]
    polar = (
        [Panel(shape, rest, True, sector)]
        if not lines or any(check.verdict for check in rest)
        else []
    )
    return [Panel(shape, lines, is_polar=False), *polar] if lines else polar


def draw_panel(area: SubFigure, panel: Panel, colour: str) -> None:
    shape, checks = panel.shape, panel.checks
    axes = area.add_axes(_DIAL, projection="polar") if panel.is_polar else area.add_subplot()
    look.prepare(axes)
    if panel.is_polar:
        _draw_polar(axes, panel, colour)
    elif limit := checks[0].norm:
        draw_against_envelope(axes, shape, checks[0], limit, colour)
    frequency = shape.pattern.frequency_mhz
    at = "" if frequency is None else f", {number(round(frequency, 3))} {unit_name('MHz')}"
    look.title(axes, parameter_name(ENVELOPES[shape.cut]) + at, checks, _TITLE_WIDTH)
    shown = [
        c
        for c in checks
        if (c.verdict or c.parameter == "beamwidth") and c.parameter not in ENVELOPES.values()
    ]
    figures = [_caption(check) for check in shown if check.measured is not None]
    if panel.is_polar:
        area.text(
            0.5,
            0.135,
            "\n".join(figures),
            ha="center",
            va="top",
            size=look.SIZE - 1,
            color=look.INK,
        )
    else:
        axes.set_xlabel("\n".join([axes.get_xlabel(), *figures]))


def _value(check: Check) -> str:
    return look.minus(amount_text(check.measured or 0, check.unit, check.margin))


def _caption(check: Check) -> str:
    limit = f" ({look.limit_label(check.norm)})" if check.verdict and check.norm else ""
    return f"{parameter_name(check.parameter)}: {_value(check)}{limit}"


def _level_allowed(check: Check, shape: Shape) -> float | None:
    """A limit as a level in dB against the peak."""
    if not check.verdict or not (limit := check.limit):
        return None
    if check.parameter == "pattern_uniformity":
        return 20 * log10(limit) if limit > 0 else None
    if PARAMETERS[check.parameter].unit != "dB" or check.parameter in ENVELOPES.values():
        return None
    if check.parameter == "xpd":
        return ((shape.co or shape).series.at(check.angle_deg or 0, REACH_DEG) or 0) - limit
    return -abs(limit) * (2 if check.parameter == "pattern_deviation" else 1)


def _draw_polar(axes: Axes, panel: Panel, colour: str) -> None:
    """In the file's own angles: azimuth clockwise from the top, elevation upwards from the horizon on the right."""
    shape = panel.shape
    limits = [
        (check, level)
        for check in panel.checks
        if (level := _level_allowed(check, shape)) is not None
    ]
    # The deepest limit lies half way out.
    floor = 2 * min(level for _, level in limits) - 1 if limits else -_DEPTH_DB
    if (
        any(PARAMETERS[check.parameter].topic == "uniformity" for check, _ in limits)
        and not shape.is_vertical
    ):
        floor = min(
            floor, max(-_DEPTH_DB, -1.25 * depth(shape).value)
        )  # and a dent is seen to its bottom
    top = max(0, shape.peak[1]) - floor * 0.04
    axes.set(ylim=(floor, top), rlabel_position=112.5 if shape.is_vertical else 22.5)
    if shape.is_vertical:
        axes.set(theta_offset=0, theta_direction=1)
    else:
        axes.set(theta_offset=radians(90), theta_direction=-1)
    angles = range(0, 360, 45)
    labels = [
        look.minus(f"{signed_angle(angle) if shape.is_vertical else angle:.0f}°")
        for angle in angles
    ]
    axes.set_xticks([radians(angle) for angle in angles], labels)
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=True, prune="lower"))
    axes.yaxis.set_major_formatter(
        lambda level, _: look.minus(f"{level:.0f}") if level else f"0 {unit_name('dB')}"
    )
    axes.tick_params(axis="y", labelsize=look.SIZE - 2, labelcolor=look.MEAN)
    draw_cut(axes, shape.pattern, _polar(line_of(shape.as_read), floor), colour)
    if shape.co:
        line = _polar(line_of(shape.co.as_read), floor)
        axes.plot(
            *zip(*line, strict=True), color=look.MEAN, linewidth=0.7, label=text("plot.co-polar")
        )
    for check, level in limits:
        _draw_limit(axes, panel, check, level, floor)
    if shape.lobe and any(
        check.parameter == "beamwidth" and check.verdict for check in panel.checks
    ):
        for edge in shape.lobe[:2]:
            rays = [radians(edge + shape.axis)] * 2, [floor, max(floor, -HALF_POWER_DB)]
            axes.plot(*rays, "--", color=look.MEAN, linewidth=0.9, label=text("plot.half-power"))


def _polar(points: list[Sample], floor: float) -> list[Sample]:
    return [
        (radians(angle), max(level, floor)) for angle, level in points
    ]  # max keeps a leading nan


def _reach(panel: Panel, check: Check) -> tuple[float, float]:
    """Where to draw a limit, in degrees from the main direction."""
    lobe, worst = panel.shape.lobe, check.angle_deg or 0
    if check.parameter == "front_to_back":
        return 180 - panel.sector, 180 + panel.sector
    if check.parameter in ("xpd", "first_side_lobe"):
        return worst - 15, worst + 15
    if check.parameter == "side_lobe_suppression" and lobe:
        return min(lobe.width, 180), max(360 - lobe.width, 180)
    return (lobe.left, lobe.right) if lobe and panel.shape.is_vertical else (0, 360)


def _draw_limit(axes: Axes, panel: Panel, check: Check, level: float, floor: float) -> None:
    shape, topic = panel.shape, PARAMETERS[check.parameter].topic
    is_lowest = topic == "uniformity"
    if is_lowest and not shape.is_vertical:
        shape = Shape(shape.as_read)
    first, last = _reach(panel, check)
    arc = _polar(
        [(shape.axis + first + (last - first) * step / 120, level) for step in range(121)], floor
    )
    assert check.norm
    axes.plot(*zip(*arc, strict=True), **look.limit_style(check.norm))
    if check.parameter == "front_to_back":
        sector = axes.bar(
            radians(180 + shape.axis),
            -2 * floor,
            radians(last - first),
            floor,
            color=look.SHADE,
            zorder=0,
        )
        sector[0].set_label(text("plot.rear"))
    if check.verdict is Outcome.FAIL and check.parameter not in (
        "xpd",
        "first_side_lobe",
        "side_lobe_suppression",
    ):
        points = [(angle + shape.axis, value) for angle, value in shape.series.within(first, last)]
        fails = [round(level - value if is_lowest else value - level, 9) > 0 for _, value in points]
        look.mark_failures(axes, _polar(points, floor), fails)
    worst = None if check.angle_deg is None else shape.series.at(check.angle_deg, REACH_DEG)
    is_over = worst is not None and worst > level
    place = arc[len(arc) // 2]
    if check.angle_deg is not None and worst is not None and not isnan(worst):
        (point,) = _polar([(check.angle_deg + shape.axis, worst)], floor)
        look.mark_worst(axes, point, _value(check), check, above=_is_upper(axes, point) == is_over)
        ends = (arc[len(arc) // 6], arc[-len(arc) // 6])
        place = max(
            ends, key=lambda end: abs(signed_angle((end[0] - point[0]) / radians(1)))
        )  # clear of that label
    look.write_at(
        axes, place, look.limit_label(check.norm), above=_is_upper(axes, place) != is_over
    )


def _is_upper(axes: Axes, point: Sample) -> bool:
    return bool(axes.transAxes.inverted().transform(axes.transData.transform(point))[1] > 0.5)
