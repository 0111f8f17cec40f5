"""Choose and draw the panels of patterns: against an envelope, or on a polar grid."""

from math import degrees, isnan, log10, radians
from typing import NamedTuple

import attrs
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from antcode.conformance.envelope_checks import offset_for
from antcode.conformance.geometry import HALF_POWER_DB, MAX_STEP_DEG, AlignedCut
from antcode.conformance.measured import Segment, Verification
from antcode.conformance.outcome import Check, Outcome
from antcode.conformance.pattern_checks import cut_checks
from antcode.conformance.readings import Figure, depth, front_to_back
from antcode.conformance.rear_checks import rear_sectors
from antcode.conformance.reselect_limits import at_width
from antcode.conformance.topics import parameters_of
from antcode.measurements.recordings import Sample, signed_angle
from antcode.messages import number, text
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import ENVELOPES, HORIZONTAL, PARAMETERS
from antcode.render.plots import styling
from antcode.render.plots.envelopes import draw_against_envelope, draw_cut, line_of
from antcode.views.comparison import amount_text

_MOST_PANELS = 6
_MOST_CUTS = 4 * _MOST_PANELS  # judging a cut is slow, so only so many are candidates
_DEPTH_DB = 30  # of a polar grid without limits
_ARC_STEPS = 120
# (left, bottom, width, height): matplotlib's layout lets a polar panel run into its texts.
_POLAR_BOX = (0.12, 0.22, 0.76, 0.6)
_TITLE_WIDTH = 42  # characters, in half a page


class Panel(NamedTuple):
    """A cut with the checks that one panel shows.

    A polar panel shows all but the envelope. `sector` is the half-width of the rear sector.
    """

    cut: AlignedCut
    checks: list[Check]
    is_polar: bool
    sector: float = 0


def panels_of(verification: Verification) -> list[Panel]:
    """Choose the panels that fit on a page: failures first, then the worst frequencies."""
    asked = parameters_of(verification.topics)
    if not any(PARAMETERS[name].cuts for name in asked):
        return []

    checks = verification.conformance.checks
    worst = {check.frequency_mhz for check in checks if PARAMETERS[check.parameter].cuts}
    cuts = sorted(verification.curves.cuts, key=lambda cut: cut.pattern.frequency_mhz not in worst)
    panels = [
        panel for cut in cuts[:_MOST_CUTS] for panel in _panels(verification.segments, cut, asked)
    ]

    # The front and the back of an all-round antenna's vertical cut are often the same picture.
    # Of such twins the dict keeps the last, which is the more important.
    least_important_first = sorted(panels, key=_rank, reverse=True)
    distinct = {(panel.cut.pattern, panel.is_polar): panel for panel in least_important_first}
    return sorted(distinct.values(), key=_rank)[:_MOST_PANELS]


def _rank(panel: Panel) -> tuple[bool, bool]:
    """Sort a panel with a failure first, and one without a verdict last."""
    verdicts = {check.verdict for check in panel.checks}
    return Outcome.FAIL not in verdicts, not any(verdicts)


def _panels(segments: list[Segment], cut: AlignedCut, asked: tuple[str, ...]) -> list[Panel]:
    """Return the panels of one cut: one for its envelope, a polar one for the rest, or both."""
    in_band = [
        (segment.method, check)
        for segment in segments
        for check in segment.checks
        if segment.method.counts_pattern(cut.pattern.frequency_mhz, check.band)
    ]
    if not in_band:
        return [Panel(cut, [], is_polar=True)]

    method, first = in_band[0]
    checks = [check for check in cut_checks(method, cut, first.band) if check.parameter in asked]
    norms = at_width(method.norms, "horizontal", cut.lobe.width) if cut.lobe else method.norms
    sector = rear_sectors(norms)[-1]
    rear = [check for _, check in in_band if check.parameter == "front_to_back" and check.verdict]
    if rear and cut.kind == HORIZONTAL and (figure := front_to_back(cut, sector)):
        checks.append(_front_to_back_of_cut(rear[0], figure))

    on_envelope = [check for check in checks if _can_draw_envelope(check, cut)]
    if not on_envelope:
        return [Panel(cut, checks, is_polar=True, sector=sector)]

    on_envelope += [check for check in checks if check.parameter == "side_lobe_share"]
    panels = [Panel(cut, on_envelope, is_polar=False)]
    others = [check for check in checks if check not in on_envelope]
    if any(check.verdict for check in others):
        panels.append(Panel(cut, others, is_polar=True, sector=sector))
    return panels


def _can_draw_envelope(check: Check, cut: AlignedCut) -> bool:
    return bool(check.norm and check.norm.envelope and offset_for(check.norm, cut) is not None)


def _front_to_back_of_cut(band_check: Check, figure: Figure) -> Check:
    """Restate the band's check for one cut, which may meet a limit that another one fails."""
    verdict = band_check.verdict
    if verdict is Outcome.FAIL and band_check.norm and band_check.norm.allows(figure.value):
        verdict = Outcome.PASS if figure.is_whole else Outcome.INCOMPLETE
    return attrs.evolve(band_check, measured=figure.value, angle_deg=figure.angle, verdict=verdict)


def draw_panel(area: SubFigure, panel: Panel, colour: str) -> None:
    """Draw one panel, with its title above and its figures below."""
    cut = panel.cut
    checks = panel.checks
    axes = area.add_axes(_POLAR_BOX, projection="polar") if panel.is_polar else area.add_subplot()
    styling.prepare(axes)
    if panel.is_polar:
        _draw_polar(axes, panel, colour)
    elif limit := checks[0].norm:
        draw_against_envelope(axes, cut, checks[0], limit, colour)

    title = parameter_name(ENVELOPES[cut.kind])
    if cut.pattern.frequency_mhz is not None:
        title += f", {number(round(cut.pattern.frequency_mhz, 3))} {unit_name('MHz')}"
    styling.title(axes, title, checks, _TITLE_WIDTH)

    captions = [_caption(check) for check in checks if _has_caption(check)]
    if panel.is_polar:
        area.text(
            0.5,
            0.135,
            "\n".join(captions),
            ha="center",
            va="top",
            size=styling.FONT_SIZE - 1,
            color=styling.TEXT_COLOUR,
        )
    else:
        axes.set_xlabel("\n".join([axes.get_xlabel(), *captions]))


def _has_caption(check: Check) -> bool:
    if check.measured is None or check.parameter in ENVELOPES.values():
        return False
    return bool(check.verdict) or check.parameter == "beamwidth"


def _value(check: Check) -> str:
    return styling.minus(amount_text(check.measured or 0, check.unit, check.margin))


def _caption(check: Check) -> str:
    limit = f" ({styling.limit_label(check.norm)})" if check.verdict and check.norm else ""
    return f"{parameter_name(check.parameter)}: {_value(check)}{limit}"


def _level_allowed(check: Check, cut: AlignedCut) -> float | None:
    """Return the check's limit in dB against the peak, or None if it is not a level."""
    if not check.verdict or not (limit := check.limit):
        return None
    if check.parameter == "pattern_uniformity":
        return 20 * log10(limit) if limit > 0 else None
    if PARAMETERS[check.parameter].unit != "dB" or check.parameter in ENVELOPES.values():
        return None
    if check.parameter == "xpd":
        return ((cut.co or cut).series.at(check.angle_deg or 0, MAX_STEP_DEG) or 0) - limit
    return -abs(limit) * (2 if check.parameter == "pattern_deviation" else 1)


def _draw_polar(axes: Axes, panel: Panel, colour: str) -> None:
    """Draw a cut and its limits on a polar grid, in the file's own angles."""
    cut = panel.cut
    limits = [
        (check, level)
        for check in panel.checks
        if (level := _level_allowed(check, cut)) is not None
    ]
    floor = _floor(cut, limits)
    _set_up_grid(axes, cut, floor)

    draw_cut(axes, cut.pattern, _polar(line_of(cut.as_read), floor), colour)
    if cut.co:
        line = _polar(line_of(cut.co.as_read), floor)
        label = text("plot.co-polar")
        styling.draw_line(axes, line, color=styling.GREY, linewidth=0.7, label=label)
    for check, level in limits:
        _draw_limit(axes, panel, check, level, floor)

    if cut.lobe and any(check.parameter == "beamwidth" and check.verdict for check in panel.checks):
        label = text("plot.half-power")
        for edge in (cut.lobe.left, cut.lobe.right):
            ray = _polar([(edge + cut.axis, floor), (edge + cut.axis, -HALF_POWER_DB)], floor)
            styling.draw_line(axes, ray, "--", color=styling.GREY, linewidth=0.9, label=label)


def _floor(cut: AlignedCut, limits: list[tuple[Check, float]]) -> float:
    """Return the level at the centre of the grid, such that the deepest limit is half way out."""
    if not limits:
        return -_DEPTH_DB
    floor = 2 * min(level for _, level in limits) - 1

    # A dip in an all-round pattern should be seen to its bottom.
    topics = {PARAMETERS[check.parameter].topic for check, _ in limits}
    if "uniformity" in topics and not cut.is_vertical:
        below_dip = max(-_DEPTH_DB, -1.25 * depth(cut).value)
        return min(floor, below_dip)
    return floor


def _set_up_grid(axes: Axes, cut: AlignedCut, floor: float) -> None:
    """Count azimuth clockwise from the top, and elevation upwards from the right."""
    _, peak = cut.peak
    axes.set(ylim=(floor, max(0, peak) - floor * 0.04))

    ticks = range(0, 360, 45)
    if cut.is_vertical:
        axes.set(rlabel_position=112.5, theta_offset=0, theta_direction=1)
        labels = [styling.minus(f"{signed_angle(angle):.0f}°") for angle in ticks]
    else:
        axes.set(rlabel_position=22.5, theta_offset=radians(90), theta_direction=-1)
        labels = [f"{angle}°" for angle in ticks]
    axes.set_xticks([radians(angle) for angle in ticks], labels)

    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=True, prune="lower"))
    axes.yaxis.set_major_formatter(
        lambda level, _: styling.minus(f"{level:.0f}") if level else f"0 {unit_name('dB')}"
    )
    axes.tick_params(axis="y", labelsize=styling.FONT_SIZE - 2, labelcolor=styling.GREY)


def _polar(points: list[Sample], floor: float) -> list[Sample]:
    """Convert degrees to radians, and raise levels to the `floor` of the grid."""
    # With the level first, max() keeps the NaN that breaks a line.
    return [(radians(angle), max(level, floor)) for angle, level in points]


def _arc_ends(panel: Panel, check: Check) -> tuple[float, float]:
    """Return the angles between which to draw a limit, from the main direction."""
    lobe = panel.cut.lobe
    if check.parameter == "front_to_back":
        return 180 - panel.sector, 180 + panel.sector
    if check.parameter in ("xpd", "first_side_lobe"):  # a short arc around the worst point
        worst = check.angle_deg or 0
        return worst - 15, worst + 15
    if check.parameter == "side_lobe_suppression" and lobe:
        return min(lobe.width, 180), max(360 - lobe.width, 180)
    if lobe and panel.cut.is_vertical:
        return lobe.left, lobe.right
    return 0, 360


def _draw_limit(axes: Axes, panel: Panel, check: Check, level: float, floor: float) -> None:
    """Draw a limit as an arc at `level`, and mark the points that break it."""
    assert check.norm
    cut = panel.cut
    is_lower_bound = PARAMETERS[check.parameter].topic == "uniformity"
    if is_lower_bound and not cut.is_vertical:
        cut = AlignedCut(cut.as_read)  # an all-round pattern has no main direction to count from

    first, last = _arc_ends(panel, check)
    steps = range(_ARC_STEPS + 1)
    angles = [cut.axis + first + (last - first) * step / _ARC_STEPS for step in steps]
    arc = _polar([(angle, level) for angle in angles], floor)
    styling.draw_line(axes, arc, **styling.limit_style(check.norm))

    if check.parameter == "front_to_back":
        (sector,) = axes.bar(
            radians(180 + cut.axis),
            height=-2 * floor,
            width=radians(last - first),
            bottom=floor,
            color=styling.SHADE,
            zorder=0,
        )
        sector.set_label(text("plot.rear"))

    # The arcs of these parameters only hint at where the limit holds.
    is_arc_exact = check.parameter not in ("xpd", "first_side_lobe", "side_lobe_suppression")
    if check.verdict is Outcome.FAIL and is_arc_exact:
        points = [(angle + cut.axis, value) for angle, value in cut.series.within(first, last)]
        excesses = [level - value if is_lower_bound else value - level for _, value in points]
        fails = [round(excess, 9) > 0 for excess in excesses]
        styling.mark_failures(axes, _polar(points, floor), fails)

    _label_limit(axes, cut, check, arc, level, floor)


def _label_limit(
    axes: Axes, cut: AlignedCut, check: Check, arc: list[Sample], level: float, floor: float
) -> None:
    """Label the worst point and the limit's arc, so that the two labels keep apart."""
    assert check.norm
    angle = check.angle_deg
    worst = None if angle is None else cut.series.at(angle, MAX_STEP_DEG)
    is_over = worst is not None and worst > level

    place = arc[len(arc) // 2]
    if angle is not None and worst is not None and not isnan(worst):
        (point,) = _polar([(angle + cut.axis, worst)], floor)
        above = _is_upper(axes, point) == is_over
        styling.mark_worst(axes, point, _value(check), check, above=above)
        near_ends = (arc[len(arc) // 6], arc[-len(arc) // 6])
        place = max(near_ends, key=lambda end: abs(signed_angle(degrees(end[0] - point[0]))))

    above = _is_upper(axes, place) != is_over
    styling.write_at(axes, place, styling.limit_label(check.norm), above=above)


def _is_upper(axes: Axes, point: Sample) -> bool:
    _, up = styling.position_in_panel(axes, point)
    return up > 0.5
