"""The figures that the norms speak of, read off one cut."""

from math import inf
from typing import NamedTuple

from antcode.conformance.geometry import HALF_POWER_DB, REACH_DEG, Shape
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


def front_to_back(shape: Shape, half_sector: float = REAR_HALF_DEG) -> Figure | None:
    """The peak over the strongest level within `half_sector` of 180°."""
    series, low, high = shape.series, 180 - half_sector, 180 + half_sector
    edges = [
        (edge, level) for edge in (low, high) if (level := series.at(edge, REACH_DEG)) is not None
    ]
    behind, ahead = series.within(low, high) + edges, series.at(0, REACH_DEG)
    if ahead is None or not behind:
        return None
    ahead = max([ahead, *(level for _, level in series.within(-89, 89))])
    angle, level = _strongest(behind)
    return Figure(ahead - level, round(angle, 6), series.covers(low, high, REACH_DEG))


def depth(shape: Shape) -> Figure:
    """How far the weakest direction is below the strongest, in dB. All round there is no lobe to count angles from."""
    angle, level = min(shape.as_read.points, key=lambda point: point[1])
    return Figure(shape.peak[1] - level, angle, shape.is_whole)


def main_lobe_ripple(shape: Shape) -> Figure:
    """Of an all-round antenna. In azimuth its lobe is the circle; in elevation, all between its half-power edges."""
    if not shape.is_vertical:
        return depth(shape)
    top, points = shape.peak[1], shape.series.within(*shape.span)
    strong = [angle for angle, level in points if level >= top - HALF_POWER_DB]
    inside = shape.series.within(strong[0], strong[-1]) if strong else []
    triples = zip(inside, inside[1:], inside[2:], strict=False)
    dips = [point for before, point, after in triples if before[1] >= point[1] < after[1]]
    angle, level = min(dips, key=lambda point: point[1], default=shape.peak)
    return Figure(top - level, angle, shape.lobe is not None)


def _past_main_lobe(shape: Shape, side: int) -> list[Sample]:
    """Outwards on one side, from where the level first rises again."""
    (centre, top), lowest = shape.peak, inf
    points = [
        (signed_angle(centre + side * away), level)
        for away, level in shape.outwards(side)
        if away <= 180
    ]
    for index, (_, level) in enumerate(points):
        if lowest <= top - HALF_POWER_DB and level >= lowest + _NOISE_DB:
            return points[index:]
        lowest = min(lowest, level)
    return []


def _far_off(shape: Shape) -> list[Sample]:
    """What is behind the main lobe, even if no null sets it apart."""
    start = min(180, max(REAR_HALF_DEG, 1.5 * shape.lobe.width if shape.lobe else 0))
    return [point for point in shape.pattern.points if abs(point[0]) >= start]


def _side_lobe(shape: Shape, points: list[Sample]) -> Figure | None:
    if not points:
        return None
    angle, level = _strongest(points)
    return Figure(
        level - shape.peak[1], angle, shape.is_whole and bool(shape.lobe and shape.lobe.is_resolved)
    )


def first_side_lobe(shape: Shape) -> Figure | None:
    """The higher of the two next to the main lobe, in dB against the peak."""
    crests = []
    for side in (-1, 1):
        crest = None
        for point in _past_main_lobe(shape, side):
            if crest and point[1] <= crest[1] - _NOISE_DB:
                break
            crest = _strongest([crest or point, point])
        crests += [crest] if crest else []
    return _side_lobe(shape, crests or _far_off(shape))


def side_lobe_suppression(shape: Shape) -> Figure | None:
    """The peak over the strongest side or back lobe."""
    lobe = _side_lobe(
        shape, _past_main_lobe(shape, -1) + _past_main_lobe(shape, 1) + _far_off(shape)
    )
    return lobe and lobe._replace(value=-lobe.value)


def tilt_share(shape: Shape) -> Figure | None:
    """The tilt from the horizon, in per cent of the beamwidth."""
    lobe = shape.lobe
    return lobe and Figure(100 * abs(shape.axis) / lobe.width, None, lobe.is_resolved)


def cross_polar_level(cross: Shape) -> Figure:
    """The strongest cross-polar level, in dB against the co-polar peak."""
    angle, level = _strongest(list(cross.pattern.points))
    return Figure(level, angle, cross.is_whole)


def discrimination(cross: Shape, contour_db: float) -> Figure | None:
    """The least of co-polar over cross-polar: in the main direction, and down to `contour_db` below the peak."""
    if not (co := cross.co):
        return None
    reach = min(REACH_DEG, co.lobe.width) if co.lobe else REACH_DEG
    is_all_round = contour_db == inf and not co.is_vertical
    angles = {0.0}
    if is_all_round:
        angles |= {angle for angle, _ in co.pattern.points + cross.pattern.points}
    elif 0 < contour_db < inf:
        angles |= {
            co.peak[0] + side * away
            for side in (-1, 1)
            for away in _within_contour(co, side, contour_db)
        }
    levels = [
        (angle, co.series.at(angle, reach), cross.series.at(angle, reach))
        for angle in sorted(angles)
    ]
    ratios = [
        (wanted - other, angle)
        for angle, wanted, other in levels
        if wanted is not None and other is not None
    ]
    if not ratios:
        return None
    is_whole = (
        cross.is_whole
        if is_all_round
        else not 0 < contour_db < inf or bool(co.lobe and co.lobe.is_resolved)
    )
    return Figure(*min(ratios), is_whole and len(ratios) == len(levels))


def _within_contour(shape: Shape, side: int, contour_db: float) -> list[float]:
    """Degrees from the peak: of each point inside the contour, and of the contour itself."""
    floor = shape.peak[1] - contour_db
    inside: list[Sample] = []
    for away, level in shape.outwards(side):
        if level < floor:
            last, above = inside[-1]
            inside.append((last + (away - last) * (above - floor) / (above - level), floor))
            break
        inside.append((away, level))
    return [away for away, _ in inside]
