"""Measured points along one axis, and the rule for reading between them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from itertools import pairwise

from antcode.measurements.recordings import Sample

SAME = 0.001  # MHz or degrees: nearer than this is the same place


class Series:
    """Points in any order. Of several values at one place the `worst` counts.

    Nothing is interpolated across one of the `holes`, nor at one of the `blanks`.
    """

    def __init__(
        self,
        points: Iterable[Sample],
        worst: Callable[[Iterable[float]], float],
        holes: Iterable[float] = (),
        blanks: Iterable[float] = (),
    ) -> None:
        self._blanks = frozenset(blanks)
        self.points = sorted(points)
        self.worst = worst
        self._places = [place for place, _ in self.points]
        self._holes = sorted(holes)

    def within(self, low: float, high: float) -> list[Sample]:
        return self.points[
            bisect_left(self._places, low - SAME) : bisect_right(self._places, high + SAME)
        ]

    def holes_within(self, low: float, high: float) -> list[float]:
        return self._holes[
            bisect_left(self._holes, low - SAME) : bisect_right(self._holes, high + SAME)
        ]

    def measured_at(self, place: float) -> float | None:
        points = self.within(place, place)
        return self.worst(value for _, value in points) if points else None

    def at(self, place: float, reach: float) -> float | None:
        """The value measured here, else the straight line between neighbours at most `reach` apart, else None."""
        if (measured := self.measured_at(place)) is not None:
            return measured
        after = bisect_left(self._places, place)
        if place in self._blanks or not 0 < after < len(self._places):
            return None
        low, high = self._places[after - 1], self._places[after]
        first, last = self.measured_at(low), self.measured_at(high)
        if (
            first is None
            or last is None
            or high - low > reach + SAME
            or self.holes_within(low, high)
        ):
            return None
        return first + (last - first) * (place - low) / (high - low)

    def covers(self, low: float, high: float, reach: float) -> bool:
        """Whether `at` has a value everywhere from `low` to `high`."""
        places = [low, *(place for place, _ in self.within(low, high)), high]
        has_ends = self.at(low, reach) is not None and self.at(high, reach) is not None
        return has_ends and all(
            after - before <= reach + SAME for before, after in pairwise(places)
        )
