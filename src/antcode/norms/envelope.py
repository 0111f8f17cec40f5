"""Represent a limit on a radiation pattern: a broken line of level against angle."""

from itertools import pairwise
from math import log10
from typing import Any, NamedTuple

import attrs

from antcode.reprs import short_repr


class Point(NamedTuple):
    """A corner of an envelope.

    A coordinate is None if it is illegible in the copy, or if a fact needed to compute it was not
    given. `angle_formula` is set where the angle depends on facts.
    """

    angle: float | None
    level: float | None
    angle_formula: str | None = None


@attrs.frozen(repr=False)
class Envelope:
    """The highest level allowed at each angle, in degrees from the main direction.

    The unit of its limit tells the scale: dBi is absolute gain, and dB is relative to the
    pattern's peak.

    Attributes:
        points: The corners, by rising angle. Two at one angle make a vertical step.
        plane: "horizontal", "vertical" or "both".
        polarization: "co" or "cross".
        logarithmic: The line is straight against lg(angle), not against the angle.
        out_of_order: The indexes of points that are left empty because, at the given beamwidth,
            their angles pass each other.
    """

    points: tuple[Point, ...]
    plane: str = "horizontal"
    polarization: str = "co"
    logarithmic: bool = False
    out_of_order: tuple[int, ...] = ()

    def __str__(self) -> str:
        from antcode.norms.phrases import envelope_text  # it imports this module

        return envelope_text(self)

    def __repr__(self) -> str:
        return short_repr(self, "plane", "polarization", "points")

    @property
    def complete(self) -> bool:
        """Whether every point is known, so that the line has no holes."""
        return all(point.angle is not None and point.level is not None for point in self.points)

    def level(self, angle: float) -> float | None:
        """Return the level at `angle`, or None outside the envelope or next to an unknown point.

        Any angle is taken: 350 is -10, and an envelope given for one side holds for both.
        Exactly on a vertical step the higher level holds, as the step is part of the line.

        >>> envelope = Envelope((Point(0, 0), Point(20, -10)))
        >>> envelope.level(350), envelope.level(30)
        (-5.0, None)
        """
        angle = self._normalize(angle)

        levels = [point.level for point in self.points if point.angle == angle]
        if levels and self.logarithmic:
            return levels[0]  # it is printed as formulas, each of which includes its upper angle
        if levels:
            return None if None in levels else max(level for level in levels if level is not None)

        for (start, start_level, _), (end, end_level, _) in pairwise(self.points):
            if start is None or end is None or not start < angle < end:
                continue
            if start_level is None or end_level is None:
                return None
            if self.logarithmic:
                start, angle, end = log10(start), log10(angle), log10(end)
            return start_level + (end_level - start_level) * (angle - start) / (end - start)
        return None

    def holes(self, angle: float | None = None) -> tuple[str, ...]:
        """Say why the line is unknown at `angle`, or anywhere if no angle is given.

        Each reason is "lost", "out-of-order" or "uncomputed". There are none where the line is
        known, nor outside the envelope.
        """
        if angle is None:
            indexes = range(len(self.points))
        elif self.level(angle) is None:
            indexes = self._indexes_around(self._normalize(angle))
        else:
            return ()
        reasons = (self._why_unknown(index) for index in indexes)
        return tuple(dict.fromkeys(reason for reason in reasons if reason))

    def _indexes_around(self, angle: float) -> range:
        """Return the indexes of the points that the level at `angle` would depend on."""
        known = {
            index: point.angle for index, point in enumerate(self.points) if point.angle is not None
        }
        below = [index for index in known if known[index] <= angle]
        above = [index for index in known if known[index] >= angle]

        if below and above:
            first, last = sorted((below[-1], above[0]))  # on a step, the two cross over
            return range(first, last + 1)
        # Beyond the known angles, only points without an angle can matter.
        start = below[-1] + 1 if below else 0
        stop = above[0] if above else len(self.points)
        return range(start, stop)

    def _why_unknown(self, index: int) -> str | None:
        angle, level, formula = self.points[index]
        if index in self.out_of_order:
            return "out-of-order"
        if angle is None and formula:
            # In a logarithmic envelope the level is a formula of that angle.
            return "uncomputed" if level is not None or self.logarithmic else "lost"
        return "lost" if angle is None or level is None else None

    def _normalize(self, angle: float) -> float:
        """Bring an angle within ±180°, and mirror it if the envelope is given for one side."""
        if not -180 <= angle <= 180:
            angle = (angle + 180) % 360 - 180
        is_two_sided = any(point.angle is not None and point.angle < 0 for point in self.points)
        return angle if is_two_sided else abs(angle)

    def as_dict(self) -> dict[str, Any]:
        """Return the envelope as JSON-ready data, with each point as ``[angle, level]``.

        A lost coordinate is None. An angle that is still to be computed is its formula.

        >>> Envelope((Point(0, 0), Point(None, -10, "alpha+5"))).as_dict()["points"]
        [[0, 0], ['alpha+5', -10]]
        """
        return {
            "plane": self.plane,
            "polarization": self.polarization,
            "logarithmic": self.logarithmic,
            "points": [
                [formula if angle is None else angle, level]
                for angle, level, formula in self.points
            ],
        }
