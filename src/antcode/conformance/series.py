"""Look up and interpolate measured points along one axis: frequency or angle."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from itertools import pairwise

from antcode.measurements.recordings import Sample

TOLERANCE = 0.001  # MHz or degrees: nearer than this is the same place


def _between(places: list[float], low: float, high: float) -> slice:
    """Return the slice of sorted `places` from `low` to `high`, both included."""
    return slice(bisect_left(places, low - TOLERANCE), bisect_right(places, high + TOLERANCE))


class Series:
    """Measured (place, value) points, sorted by place. Of several at one place the `worst` counts.

    Nothing is interpolated across one of the calibration `faults`, nor at one of the `blanks`.
    """

    def __init__(
        self,
        points: Iterable[Sample],
        worst: Callable[[Iterable[float]], float],
        faults: Iterable[float] = (),
        blanks: Iterable[float] = (),
    ) -> None:
        self._blanks = frozenset(blanks)
        self.points = sorted(points)
        self.worst = worst
        self._places = [place for place, _ in self.points]
        self._faults = sorted(faults)

    def within(self, low: float, high: float) -> list[Sample]:
        return self.points[_between(self._places, low, high)]

    def faults_within(self, low: float, high: float) -> list[float]:
        return self._faults[_between(self._faults, low, high)]

    def measured_at(self, place: float) -> float | None:
        points = self.within(place, place)
        return self.worst(value for _, value in points) if points else None

    def at(self, place: float, max_step: float) -> float | None:
        """Return the value measured here, or else interpolate it linearly.

        Return None unless there are neighbours on both sides, at most `max_step` apart.
        """
        if (measured := self.measured_at(place)) is not None:
            return measured

        after = bisect_left(self._places, place)
        if place in self._blanks or not 0 < after < len(self._places):
            return None
        low = self._places[after - 1]
        high = self._places[after]
        if high - low > max_step + TOLERANCE or self.faults_within(low, high):
            return None

        first = self.measured_at(low)
        last = self.measured_at(high)
        assert first is not None
        assert last is not None
        return first + (last - first) * (place - low) / (high - low)

    def covers(self, low: float, high: float, max_step: float) -> bool:
        """Return True if both ends have a value, and no step between them exceeds `max_step`."""
        if self.at(low, max_step) is None or self.at(high, max_step) is None:
            return False
        places = [low, *(place for place, _ in self.within(low, high)), high]
        return all(after - before <= max_step + TOLERANCE for before, after in pairwise(places))
