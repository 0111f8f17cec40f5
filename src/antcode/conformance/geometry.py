"""One cut of a radiation pattern, turned so that 0° is its main direction, and the main lobe on it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import attrs

from antcode.conformance.series import SAME, Series
from antcode.measurements.recordings import RadiationPattern, Sample, signed_angle

REACH_DEG = 15.0  # the widest step that is read across
HALF_POWER_DB = 3.0  # as the standards have it, not 3.01
_SURVEY_DEG = (
    45.0  # with steps up to this all round, the strongest direction is taken for the main lobe
)
_CREST_DB = 1.0  # humps this close to the peak are the top of one lobe
_FEWEST_IN_LOBE = 3


class Lobe(NamedTuple):
    """The half-power directions, and the bounds that the sampling leaves on the angle between them."""

    left: float
    right: float
    narrowest: float
    widest: float
    is_resolved: bool

    @property
    def width(self) -> float:
        return self.right - self.left


class _Edge(NamedTuple):
    """Degrees from the peak: the last point above half power, then the crossing with its bounds."""

    inside: float
    nearest: float
    likeliest: float
    furthest: float


class Shape:
    """`axis` is where the main direction lies in the file. A cross-polar cut has the `co`-polar one beside it."""

    def __init__(
        self, pattern: RadiationPattern, axis: float = 0.0, co: "Shape | None" = None
    ) -> None:
        self.as_read, self.axis, self.co = pattern, axis, co
        turned = sorted((signed_angle(angle - axis), level) for angle, level in pattern.points)
        self.pattern = attrs.evolve(pattern, points=tuple(turned))
        self.series = Series(
            [(angle + turn, level) for turn in (-360, 0, 360) for angle, level in turned], max
        )
        self.is_vertical = pattern.plane == "vertical"

    @property
    def cut(self) -> tuple[str, str]:
        return self.pattern.plane, self.pattern.polarization

    @property
    def span(self) -> tuple[float, float]:
        """The whole cut: the circle, or from the nadir to the zenith."""
        return (-90 - self.axis, 90 - self.axis) if self.is_vertical else (-180, 180)

    @cached_property
    def is_whole(self) -> bool:
        return self.series.covers(*self.span, REACH_DEG)

    @cached_property
    def peak(self) -> Sample:
        points = self.series.within(*self.span) or self.pattern.points
        return max(points, key=lambda point: (point[1], -abs(point[0])))

    def outwards(self, side: int) -> list[Sample]:
        """(degrees from the peak, the highest level there), once round: to the right for 1, to the left for -1."""
        centre = self.peak[0]
        highest = dict(
            self.series.within(*sorted((centre, centre + side * 360)))
        )  # sorted, so the last is highest
        return [(abs(angle - centre), level) for angle, level in highest.items()][::side]

    @cached_property
    def lobe(self) -> Lobe | None:
        """None if the level never falls to half power, or the lobe has gaps."""
        centre, top = self.peak
        flanks = [self.outwards(side) for side in (-1, 1)]
        left, right = (_edge(flank, top - HALF_POWER_DB) for flank in flanks)
        if left is None or right is None:
            return None
        low, high = centre - left.likeliest, centre + right.likeliest
        is_resolved = len(dict(self.series.within(low, high))) >= _FEWEST_IN_LOBE
        # Unequal neighbours put the true peak between the points, and higher: twice a parabola's excess is allowed.
        excess = abs(flanks[0][1][1] - flanks[1][1][1]) / 4
        raised = [_edge(flank, top + excess - HALF_POWER_DB) for flank in flanks]
        narrowest = sum(edge.nearest if is_resolved else edge.inside for edge in raised if edge)
        widest = max(left.furthest, _last_rise(flanks[0], top)) + max(
            right.furthest, _last_rise(flanks[1], top)
        )
        return Lobe(low, high, narrowest, min(widest, 360), is_resolved)

    @cached_property
    def _runs(self) -> list[tuple[float, float, float]]:
        """Each local maximum as (first angle, last angle, level)."""
        runs = [
            list(same)
            for _, same in groupby(dict(self.series.points).items(), key=lambda point: point[1])
        ]
        return [
            (run[0][0], run[-1][0], run[0][1])
            for before, run, after in zip(runs, runs[1:], runs[2:], strict=False)
            if before[0][1] < run[0][1] > after[0][1]
        ]

    def lobe_peaks(self) -> list[Sample]:
        """Each local maximum once."""
        return [
            (signed_angle(angle), level) for angle, _, level in self._runs if -180 < angle <= 180
        ]

    def main_direction(self) -> float:
        """The peak, or the middle of a flat or rippled top. 0° if too little is measured to tell the main lobe."""
        (angle, top), lobe = self.peak, self.lobe
        if not self.series.covers(*self.span, _SURVEY_DEG) and not (lobe and abs(angle) < 90):
            return 0.0
        if not lobe:
            return angle
        crest = [
            run
            for run in self._runs
            if lobe.left <= run[0] <= lobe.right and run[2] >= top - _CREST_DB
        ]
        return signed_angle((crest[0][0] + crest[-1][1]) / 2) if crest else angle

    @property
    def has_lone_peak(self) -> bool:
        """Whether a point or two at the back are all that turns the cut round, as one stray reading would."""
        return (
            not self.co
            and abs(self.axis) > 90
            and self.lobe is not None
            and not self.lobe.is_resolved
        )

    @cached_property
    def looks_inverted(self) -> bool:
        """Whether the file has a rounded hollow at 0°, as it does when losses are passed off as levels."""
        if self.co or abs(self.axis) <= REACH_DEG:
            return False
        upturned = Shape(
            attrs.evolve(
                self.as_read, points=tuple((a, -level) for a, level in self.as_read.points)
            )
        )
        lobe, top = upturned.lobe, upturned.peak[1]
        if not lobe or not lobe.is_resolved or abs(lobe.left + lobe.right) > lobe.width / 2:
            return False
        flat = [
            angle for angle, level in upturned.series.within(lobe.left, lobe.right) if level == top
        ]
        return flat[-1] - flat[0] < lobe.width / 2  # a floor of noise is flat


def _edge(outwards: list[Sample], half: float) -> _Edge | None:
    """A main lobe is convex in decibels: it runs outside the chord across the edge, and inside the chord before."""
    fall = 0.0  # dB per degree
    for (inside, level), (outside, next_level) in pairwise(outwards):
        if outside - inside > REACH_DEG + SAME:
            return None
        fall, before = (level - next_level) / (outside - inside), fall
        if next_level <= half < level:
            crossing = inside + (level - half) / fall
            if before > fall + 1e-9:  # not convex here
                return _Edge(inside, inside, crossing, outside)
            furthest = min(outside, inside + (level - half) / before) if before > 0 else outside
            return _Edge(inside, crossing, crossing, max(crossing, furthest))
    return None


def _last_rise(outwards: list[Sample], top: float) -> float:
    """Noise or a shallow dip can cross half power early. If the level comes back, where it falls again; else 0."""
    furthest, has_dipped = 0.0, False
    for (_, level), (beyond, _) in pairwise(outwards):
        if level <= top - 2 * HALF_POWER_DB:
            break
        if level <= top - HALF_POWER_DB:
            has_dipped = True
        elif has_dipped:
            furthest = beyond
    return furthest


def shapes_of(patterns: Sequence[RadiationPattern]) -> list[Shape]:
    """Each co-polar cut turned to its main lobe, and each cross-polar one turned with its co-polar cut."""
    shapes = []
    aimed: dict[tuple[object, ...], list[tuple[bool, Shape]]] = {}
    for pattern in sorted(patterns, key=lambda pattern: pattern.polarization != "co"):
        place = (pattern.plane, pattern.frequency_mhz)
        if pattern.polarization == "co":
            halves = [
                (is_back, Shape(half, Shape(half).main_direction()))
                for is_back, half in _halves(pattern)
            ]
            aimed[place] = aimed[*place, pattern.source] = halves
            shapes += [shape for _, shape in halves]
        elif beside := aimed.get((*place, pattern.source)) or aimed.get(place):
            shapes += [
                Shape(_from_behind(pattern) if back else pattern, co.axis, co)
                for back, co in beside
            ]
        else:
            shapes.append(Shape(pattern))
    return shapes


def _halves(pattern: RadiationPattern) -> Iterator[tuple[bool, RadiationPattern]]:
    """A vertical cut right round an all-round antenna passes through its main lobe twice: in front, and behind."""
    top = max(level for _, level in pattern.points)
    strong = [abs(angle) for angle, level in pattern.points if level >= top - HALF_POWER_DB]
    if pattern.plane != "vertical" or min(strong) <= 90:
        yield False, pattern
    if pattern.plane == "vertical" and (min(strong) > 90 or max(strong) >= 135):
        yield True, _from_behind(pattern)


def _from_behind(pattern: RadiationPattern) -> RadiationPattern:
    return attrs.evolve(
        pattern, points=tuple(sorted((signed_angle(180 - a), level) for a, level in pattern.points))
    )
