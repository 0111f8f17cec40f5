"""Read the figures that the norms limit off one cut. None means that a figure cannot be read."""

from math import inf
from typing import NamedTuple

from antcode.conformance.geometry import HALF_POWER_DB, LEFT, MAX_STEP_DEG, RIGHT, AlignedCut
from antcode.measurements.recordings import Sample, signed_angle

REAR_HALF_DEG = 90.0
_NOISE_DB = 1.0  # a smaller rise on the flank of a lobe is not another lobe


class Figure(NamedTuple):
    """A value, the angle that sets it, and whether every angle that bears on it was measured."""

    value: float
    angle: float | None = None
    is_whole: bool = True


def _strongest(points: list[Sample]) -> Sample:
    return max(points, key=lambda point: point[1])


def beamwidth(cut: AlignedCut) -> Figure | None:
    lobe = cut.lobe
    return Figure(lobe.width) if lobe and lobe.is_resolved else None


def front_to_back(cut: AlignedCut, half_sector: float = REAR_HALF_DEG) -> Figure | None:
    """Return the peak over the strongest level within `half_sector` of 180°, in dB."""
    series = cut.series
    low = 180 - half_sector
    high = 180 + half_sector
    behind = series.within(low, high)
    for edge in (low, high):
        if (level := series.at(edge, MAX_STEP_DEG)) is not None:
            behind.append((edge, level))

    on_axis = series.at(0, MAX_STEP_DEG)
    if on_axis is None or not behind:
        return None
    in_front = series.within(-89, 89)  # a right angle belongs to the back
    front = max([on_axis, *(level for _, level in in_front)])
    angle, back = _strongest(behind)
    return Figure(front - back, round(angle, 6), series.covers(low, high, MAX_STEP_DEG))


def depth(cut: AlignedCut) -> Figure:
    """Return how far the weakest direction is below the strongest, in dB.

    The angle is the file's own: an all-round pattern has no lobe to count from.
    """
    _, top = cut.peak
    angle, level = min(cut.as_read.points, key=lambda point: point[1])
    return Figure(top - level, angle, cut.is_whole)


def field_ratio(loss_db: float) -> float:
    """Convert a loss in dB to the ratio of the weaker field to the stronger."""
    return 10 ** (-loss_db / 20)


def uniformity(cut: AlignedCut) -> Figure:
    """Return the weakest field over the strongest."""
    figure = depth(cut)
    return figure._replace(value=field_ratio(figure.value))


def deviation(cut: AlignedCut) -> Figure:
    """Return the ± dB by which an all-round pattern departs from a circle."""
    figure = depth(cut)
    return figure._replace(value=figure.value / 2)


def main_lobe_ripple(cut: AlignedCut) -> Figure:
    """Return the deepest dip in the main lobe of an all-round antenna, in dB.

    In azimuth that lobe is the circle; in elevation, it is all between the half-power edges.
    """
    if not cut.is_vertical:
        return depth(cut)

    _, top = cut.peak
    points = cut.series.within(*cut.span)
    strong = [angle for angle, level in points if level >= top - HALF_POWER_DB]
    inside = cut.series.within(strong[0], strong[-1]) if strong else []
    triples = zip(inside, inside[1:], inside[2:], strict=False)
    dips = [
        (angle, level)
        for (_, before), (angle, level), (_, after) in triples
        if before >= level < after
    ]
    angle, level = min(dips, key=lambda point: point[1], default=cut.peak)
    return Figure(top - level, angle, cut.lobe is not None)


def _past_main_lobe(cut: AlignedCut, side: int) -> list[Sample]:
    """Return the points on one side, outwards from where the level first rises again."""
    centre, top = cut.peak
    lowest = inf
    points = [
        (signed_angle(centre + side * away), level)
        for away, level in cut.outwards(side)
        if away <= 180
    ]
    for index, (_, level) in enumerate(points):
        if lowest <= top - HALF_POWER_DB and level >= lowest + _NOISE_DB:
            return points[index:]
        lowest = min(lowest, level)
    return []


def _behind_main_lobe(cut: AlignedCut) -> list[Sample]:
    """Return the points past 90° and 1.5 beamwidths, even if no null sets them apart."""
    start = min(180, max(REAR_HALF_DEG, 1.5 * cut.lobe.width if cut.lobe else 0))
    return [point for point in cut.pattern.points if abs(point[0]) >= start]


def _side_lobe(cut: AlignedCut, points: list[Sample]) -> Figure | None:
    """Return the strongest of `points`, in dB against the peak."""
    if not points:
        return None
    _, top = cut.peak
    angle, level = _strongest(points)
    return Figure(level - top, angle, cut.is_whole and _is_resolved(cut))


def _is_resolved(cut: AlignedCut) -> bool:
    return cut.lobe is not None and cut.lobe.is_resolved


def _first_crest(points: list[Sample]) -> Sample:
    """Return the highest point before the level falls again by more than noise."""
    crest_angle, crest_level = points[0]
    for angle, level in points:
        if level <= crest_level - _NOISE_DB:
            break
        if level > crest_level:
            crest_angle, crest_level = angle, level
    return crest_angle, crest_level


def first_side_lobe(cut: AlignedCut) -> Figure | None:
    """Return the higher of the two lobes next to the main one, in dB against the peak."""
    sides = [_past_main_lobe(cut, side) for side in (LEFT, RIGHT)]
    crests = [_first_crest(points) for points in sides if points]
    return _side_lobe(cut, crests or _behind_main_lobe(cut))


def side_lobe_suppression(cut: AlignedCut) -> Figure | None:
    """Return the peak over the strongest side or back lobe, in dB."""
    points = _past_main_lobe(cut, LEFT) + _past_main_lobe(cut, RIGHT) + _behind_main_lobe(cut)
    lobe = _side_lobe(cut, points)
    return lobe._replace(value=-lobe.value) if lobe else None


def tilt_share(cut: AlignedCut) -> Figure | None:
    """Return the tilt from the horizon, in per cent of the beamwidth."""
    lobe = cut.lobe
    return lobe and Figure(100 * abs(cut.axis) / lobe.width, None, lobe.is_resolved)


def cross_polar_level(cross: AlignedCut) -> Figure:
    """Return the strongest cross-polar level, in dB against the co-polar peak."""
    angle, level = _strongest(list(cross.pattern.points))
    return Figure(level, angle, cross.is_whole)


def discrimination(cross: AlignedCut, contour_db: float) -> Figure | None:
    """Return the least ratio of co-polar to cross-polar level (the XPD), in dB.

    It is taken in the main direction, and over the main lobe down to `contour_db` below the peak.
    An infinite contour means every azimuth.
    """
    co = cross.co
    if not co:
        return None

    angles = {0.0}
    is_whole = True
    if contour_db == inf and not co.is_vertical:
        angles.update(angle for angle, _ in co.pattern.points + cross.pattern.points)
        is_whole = cross.is_whole
    elif 0 < contour_db < inf:
        centre, _ = co.peak
        for side in (LEFT, RIGHT):
            angles.update(centre + side * away for away in _within_contour(co, side, contour_db))
        is_whole = _is_resolved(co)

    max_step = min(MAX_STEP_DEG, co.lobe.width) if co.lobe else MAX_STEP_DEG
    ratios = []
    for angle in angles:
        co_level = co.series.at(angle, max_step)
        cross_level = cross.series.at(angle, max_step)
        if co_level is not None and cross_level is not None:
            ratios.append((co_level - cross_level, angle))
    if not ratios:
        return None
    least, angle = min(ratios)
    return Figure(least, angle, is_whole and len(ratios) == len(angles))


def _within_contour(cut: AlignedCut, side: int, contour_db: float) -> list[float]:
    """Return the degrees from the peak of each point inside the contour, and of the contour."""
    floor = cut.peak[1] - contour_db
    inside: list[Sample] = []
    for away, level in cut.outwards(side):
        if level < floor:
            last, above = inside[-1]
            inside.append((last + (away - last) * (above - floor) / (above - level), floor))
            break
        inside.append((away, level))
    return [away for away, _ in inside]
