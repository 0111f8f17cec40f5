"""A limit on a radiation pattern: a broken line of level against angle."""

from itertools import pairwise
from math import log10
from typing import Any, NamedTuple

import attrs


class Point(NamedTuple):
    """A corner of the line. A coordinate is None if the copy lost it, or if `angle_formula` lacks its facts."""

    angle: float | None
    level: float | None
    angle_formula: str | None = None


@attrs.frozen
class Envelope:
    """The highest level allowed at each angle, in degrees from the main direction.

    The limit's unit tells the scale: dBi is absolute gain, dB is relative to the pattern's peak.
    `plane` is "horizontal", "vertical" or "both"; `polarization` is "co" or "cross".
    Two points at one angle are a vertical step. A `logarithmic` envelope is straight against lg(angle).
    `out_of_order` indexes the points left empty because, with the given beamwidth, their angles pass each other.
    """

    points: tuple[Point, ...]
    plane: str = "horizontal"
    polarization: str = "co"
    logarithmic: bool = False
    out_of_order: tuple[int, ...] = ()

    @property
    def complete(self) -> bool:
        """Whether every point is known, so that the line has no holes."""
        return all(point.angle is not None and point.level is not None for point in self.points)

    def level(self, angle: float) -> float | None:
        """The level at `angle`; None outside the envelope and on either side of a lost point.

        Any angle is taken: 350 is -10, and an envelope given for one side holds for both.
        Exactly on a vertical step the higher level holds, as the step is part of the line.
        """
        angle = self._folded(angle)
        if levels := [point.level for point in self.points if point.angle == angle]:
            if self.logarithmic:  # given as formulas, each of which includes its upper angle
                return levels[0]
            return None if None in levels else max(level for level in levels if level is not None)
        for (start, first, _), (end, last, _) in pairwise(self.points):
            if start is not None and end is not None and start < angle < end:
                if first is None or last is None:
                    return None
                if self.logarithmic:
                    start, angle, end = log10(start), log10(angle), log10(end)
                return first + (last - first) * (angle - start) / (end - start)
        return None

    def holes(self, angle: float | None = None) -> tuple[str, ...]:
        """Why the line is unknown at `angle`, or anywhere: "lost", "out-of-order" or "uncomputed".

        Empty where it is known, and outside the envelope.
        """
        near = range(len(self.points))
        if angle is not None:
            if self.level(angle) is not None:
                return ()
            angle = self._folded(angle)
            known = [
                (index, point.angle)
                for index, point in enumerate(self.points)
                if point.angle is not None
            ]
            below, above = (
                [index for index, at in known if at <= angle],
                [index for index, at in known if at >= angle],
            )
            ends = max(below, default=0), min(above, default=len(self.points) - 1)
            near = range(min(ends), max(ends) + 1)
            if not (below and above):
                near = range(near.start + bool(below), near.stop - bool(above))
        return tuple(dict.fromkeys(filter(None, map(self._hole, near))))

    def _hole(self, index: int) -> str | None:
        angle, level, formula = self.points[index]
        if index in self.out_of_order:
            return "out-of-order"
        if angle is None and formula:
            # In a logarithmic envelope the level is a formula of that angle.
            return "uncomputed" if level is not None or self.logarithmic else "lost"
        return "lost" if angle is None or level is None else None

    def _folded(self, angle: float) -> float:
        if not -180 <= angle <= 180:
            angle = (angle + 180) % 360 - 180
        return (
            angle
            if any(point.angle is not None and point.angle < 0 for point in self.points)
            else abs(angle)
        )

    def as_dict(self) -> dict[str, Any]:
        """Each point is ``[angle, level]``: null if lost, and an angle still to be computed is its formula."""
        return {
            "plane": self.plane,
            "polarization": self.polarization,
            "logarithmic": self.logarithmic,
            "points": [
                [formula if angle is None else angle, level]
                for angle, level, formula in self.points
            ],
        }
