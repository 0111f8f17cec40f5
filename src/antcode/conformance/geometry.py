"""Find the main lobe of a radiation pattern's cut, and turn the cut so that it points at 0°."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import attrs

from antcode.conformance.series import TOLERANCE, Series
from antcode.measurements.recordings import RadiationPattern, Sample, signed_angle

MAX_STEP_DEG = 15.0  # the widest step that is read across
HALF_POWER_DB = 3.0  # as the standards have it, not 3.01
_COARSE_STEP_DEG = 45.0  # with steps up to this all round, the strongest level is the main lobe
_CREST_DB = 1.0  # humps this close to the peak are the top of one lobe
_FEWEST_IN_LOBE = 3
LEFT, RIGHT = -1, 1  # the sides of the peak, as the sign of an angle


class Lobe(NamedTuple):
    """The main lobe of a cut, in degrees.

    Attributes:
        left, right: The half-power directions.
        narrowest, widest: The bounds that the spacing of the points leaves on the width.
        is_resolved: True if enough points lie inside the lobe to show its shape.
    """

    left: float
    right: float
    narrowest: float
    widest: float
    is_resolved: bool

    @property
    def width(self) -> float:
        return self.right - self.left


class _Edge(NamedTuple):
    """Where one side of a lobe falls to half power, in degrees from the peak.

    `inside` is the last point above half power. The crossing is at `likeliest`, and lies for
    certain between `nearest` and `furthest`.
    """

    inside: float
    nearest: float
    likeliest: float
    furthest: float


class _Maximum(NamedTuple):
    """A local maximum of a cut, which is flat from the `first` to the `last` angle."""

    first: float
    last: float
    level: float


class AlignedCut:
    """One cut of a pattern, turned so that its main direction is at 0°.

    Attributes:
        as_read: The pattern in the file's own angles.
        axis: Where the main direction lies in the file.
        co: For a cross-polar cut, the co-polar one that it was turned with.
        pattern: The pattern after turning.
        series: The turned points over three revolutions, so that any range of angles can be read.
    """

    def __init__(
        self, pattern: RadiationPattern, axis: float = 0.0, co: "AlignedCut | None" = None
    ) -> None:
        self.as_read = pattern
        self.axis = axis
        self.co = co
        self.is_vertical = pattern.plane == "vertical"

        turned = sorted((signed_angle(angle - axis), level) for angle, level in pattern.points)
        self.pattern = attrs.evolve(pattern, points=tuple(turned))
        repeated = [(angle + turn, level) for turn in (-360, 0, 360) for angle, level in turned]
        self.series = Series(repeated, max)

    @property
    def kind(self) -> tuple[str, str]:
        """The plane and the polarization."""
        return self.pattern.plane, self.pattern.polarization

    @property
    def span(self) -> tuple[float, float]:
        """The whole cut: the circle, or from the nadir to the zenith."""
        return (-90 - self.axis, 90 - self.axis) if self.is_vertical else (-180, 180)

    @property
    def is_whole(self) -> bool:
        """True if the whole span is measured, with no step too wide to read across."""
        return self.series.covers(*self.span, MAX_STEP_DEG)

    @cached_property  # every reading asks for it: judging patterns is a seventh slower without
    def peak(self) -> Sample:
        """The strongest point; of equal ones, the nearest to 0°."""
        points = self.series.within(*self.span) or self.pattern.points
        return max(points, key=lambda point: (point[1], -abs(point[0])))

    def outwards(self, side: int) -> list[Sample]:
        """Return (degrees from the peak, level) once round the circle, going LEFT or RIGHT."""
        centre, _ = self.peak
        low, high = sorted((centre, centre + side * 360))
        # The points are sorted, so of several at one angle the dict keeps the highest.
        levels = dict(self.series.within(low, high))
        points = [(abs(angle - centre), level) for angle, level in levels.items()]
        return points if side == RIGHT else points[::-1]

    @cached_property  # likewise: a fifth slower without
    def lobe(self) -> Lobe | None:
        """The main lobe; None if the level never falls to half power, or the lobe has gaps."""
        centre, top = self.peak
        left_side = self.outwards(LEFT)
        right_side = self.outwards(RIGHT)
        left = _edge(left_side, top - HALF_POWER_DB)
        right = _edge(right_side, top - HALF_POWER_DB)
        if left is None or right is None:
            return None

        low = centre - left.likeliest
        high = centre + right.likeliest
        angles_inside = {angle for angle, _ in self.series.within(low, high)}
        is_resolved = len(angles_inside) >= _FEWEST_IN_LOBE

        # Unequal neighbours put the true peak between the points, and higher, which narrows the
        # lobe. Twice the excess of a parabola is allowed for.
        _, left_neighbour = left_side[1]
        _, right_neighbour = right_side[1]
        excess = abs(left_neighbour - right_neighbour) / 4
        raised = [_edge(side, top + excess - HALF_POWER_DB) for side in (left_side, right_side)]
        narrowest = sum(edge.nearest if is_resolved else edge.inside for edge in raised if edge)

        widest = max(left.furthest, _last_rise(left_side, top))
        widest += max(right.furthest, _last_rise(right_side, top))
        return Lobe(low, high, narrowest, min(widest, 360), is_resolved)

    def _maxima(self) -> list[_Maximum]:
        """Return the local maxima over all three revolutions."""
        levels = dict(self.series.points)
        flats = []
        for level, group in groupby(levels, key=levels.__getitem__):
            angles = list(group)
            flats.append(_Maximum(angles[0], angles[-1], level))
        return [
            flat
            for before, flat, after in zip(flats, flats[1:], flats[2:], strict=False)
            if before.level < flat.level > after.level
        ]

    def lobe_peaks(self) -> list[Sample]:
        """Return the angle and level of each local maximum, once."""
        return [
            (signed_angle(maximum.first), maximum.level)
            for maximum in self._maxima()
            if -180 < maximum.first <= 180
        ]

    def main_direction(self) -> float:
        """Return the angle of the peak, or of the middle of a flat or rippled top.

        Return 0° if too little is measured to tell which lobe is the main one.
        """
        angle, top = self.peak
        lobe = self.lobe
        has_lobe_in_front = lobe is not None and abs(angle) < 90
        if not has_lobe_in_front and not self.series.covers(*self.span, _COARSE_STEP_DEG):
            return 0.0
        if not lobe:
            return angle

        crest = [
            maximum
            for maximum in self._maxima()
            if lobe.left <= maximum.first <= lobe.right and maximum.level >= top - _CREST_DB
        ]
        return signed_angle((crest[0].first + crest[-1].last) / 2) if crest else angle

    @property
    def has_lone_peak(self) -> bool:
        """True if only a point or two at the back turn the cut round, as a stray reading would."""
        return (
            not self.co
            and abs(self.axis) > 90
            and self.lobe is not None
            and not self.lobe.is_resolved
        )

    @property
    def looks_inverted(self) -> bool:
        """True if the file has a rounded hollow at 0°, as when it lists losses and not levels."""
        if self.co or abs(self.axis) <= MAX_STEP_DEG:
            return False

        negated = tuple((angle, -level) for angle, level in self.as_read.points)
        inverse = AlignedCut(attrs.evolve(self.as_read, points=negated))
        lobe = inverse.lobe
        if not lobe or not lobe.is_resolved:
            return False
        if abs(lobe.left + lobe.right) > lobe.width / 2:  # the hollow is not centred on 0°
            return False

        # A floor of noise is flat, and a lobe is not.
        _, top = inverse.peak
        inside = inverse.series.within(lobe.left, lobe.right)
        flat = [angle for angle, level in inside if level == top]
        return flat[-1] - flat[0] < lobe.width / 2


def _edge(outwards: list[Sample], half_power: float) -> _Edge | None:
    """Find where one side of a lobe falls to `half_power`; None if it has a gap or never does.

    A main lobe is convex in decibels. So the true crossing lies beyond that of the chord between
    the two points around it, and before that of the previous chord, extended.
    """
    previous_slope = 0.0  # the fall in dB per degree
    for (inside, level), (outside, next_level) in pairwise(outwards):
        if outside - inside > MAX_STEP_DEG + TOLERANCE:
            return None
        slope = (level - next_level) / (outside - inside)
        if next_level <= half_power < level:
            crossing = inside + (level - half_power) / slope
            if previous_slope > slope + 1e-9:  # not convex here
                return _Edge(inside, nearest=inside, likeliest=crossing, furthest=outside)
            furthest = outside
            if previous_slope > 0:
                furthest = min(outside, inside + (level - half_power) / previous_slope)
            furthest = max(crossing, furthest)
            return _Edge(inside, nearest=crossing, likeliest=crossing, furthest=furthest)
        previous_slope = slope
    return None


def _last_rise(outwards: list[Sample], top: float) -> float:
    """Return where the level last falls to half power after coming back over it, or else 0.

    Noise or a shallow dip can cross half power early. Past a 6 dB null it is another lobe.
    """
    furthest = 0.0
    has_dipped = False
    for (_, level), (beyond, _) in pairwise(outwards):
        if level <= top - 2 * HALF_POWER_DB:
            break
        if level <= top - HALF_POWER_DB:
            has_dipped = True
        elif has_dipped:
            furthest = beyond
    return furthest


class _Half(NamedTuple):
    """A co-polar cut, as seen from the front or from behind."""

    cut: AlignedCut
    is_behind: bool


def align_cuts(patterns: Sequence[RadiationPattern]) -> list[AlignedCut]:
    """Turn each co-polar cut to its main lobe, and each cross-polar one with its co-polar cut.

    That is the cut of the same plane and frequency, from the same file if it has one.
    """
    cuts = []
    in_file: dict[tuple[str, float | None, str], list[_Half]] = {}
    in_any_file: dict[tuple[str, float | None], list[_Half]] = {}
    co_polar_first = sorted(patterns, key=lambda pattern: pattern.polarization != "co")
    for pattern in co_polar_first:
        key = (pattern.plane, pattern.frequency_mhz)
        if pattern.polarization == "co":
            halves = list(_halves(pattern))
            in_file[*key, pattern.source] = in_any_file[key] = halves
            cuts += [half.cut for half in halves]
        elif partners := in_file.get((*key, pattern.source)) or in_any_file.get(key):
            for co, is_behind in partners:
                cuts.append(
                    AlignedCut(_from_behind(pattern) if is_behind else pattern, co.axis, co)
                )
        else:
            cuts.append(AlignedCut(pattern))
    return cuts


def _turned(pattern: RadiationPattern) -> AlignedCut:
    return AlignedCut(pattern, axis=AlignedCut(pattern).main_direction())


def _halves(pattern: RadiationPattern) -> Iterator[_Half]:
    """Yield the cut once for each side on which it has a main lobe.

    A full vertical cut of an all-round antenna crosses its main lobe twice: in front and behind.
    """
    if pattern.plane != "vertical":
        yield _Half(_turned(pattern), is_behind=False)
        return

    top = max(level for _, level in pattern.points)
    strong = [abs(angle) for angle, level in pattern.points if level >= top - HALF_POWER_DB]
    is_strong_in_front = min(strong) <= 90
    if is_strong_in_front:
        yield _Half(_turned(pattern), is_behind=False)
    if not is_strong_in_front or max(strong) >= 135:  # within 45° of the rear horizon
        yield _Half(_turned(_from_behind(pattern)), is_behind=True)


def _from_behind(pattern: RadiationPattern) -> RadiationPattern:
    mirrored = sorted((signed_angle(180 - angle), level) for angle, level in pattern.points)
    return attrs.evolve(pattern, points=tuple(mirrored))
