"""Read the envelope of a beam so wide that an angle such as 3α passes a fixed one such as 90°."""

import attrs

from antcode.conformance.reselect_limits import without_width
from antcode.messages import message
from antcode.norms import Envelope, Limit, Norms
from antcode.norms.cell import out_of_order
from antcode.norms.envelope import Point
from antcode.norms.formula import compute

_UNKNOWN_THERE = message("limit_words.points-out-of-order")


def strict_and_lax_limits(norms: Norms, limit: Limit, plane: str) -> tuple[Limit, Limit] | None:
    """Return the stricter and the laxer reading of `limit`, or None if it has no such two.

    The levels of such a table only fall. So where angles clash, keeping the fixed ones meets
    every point of the table, and keeping the computed ones asks least.
    """
    envelope = limit.envelope
    if not envelope or not envelope.out_of_order:
        return None
    points = _all_points(norms, limit, plane)
    if not points:
        return None

    computed = {index for index in envelope.out_of_order if points[index].angle_formula}
    fixed = set(envelope.out_of_order) - computed

    def without(dropped: set[int]) -> Envelope:
        kept = tuple(point for index, point in enumerate(points) if index not in dropped)
        return attrs.evolve(envelope, points=kept, out_of_order=())

    strict = without(computed)
    lax = without(fixed)
    if out_of_order(strict.points) or out_of_order(lax.points):
        return None

    # The table stops at the zenith or at 180°, and a computed angle may lie beyond.
    end = points[-1].angle
    if end and (lax.points[-1].angle or 0) > end:
        inside = [point for point in lax.points if (point.angle or 0) < end]
        lax = attrs.evolve(lax, points=(*inside, Point(end, lax.level(end))))

    notes = [
        message("verify.wide-beam") if note == _UNKNOWN_THERE else note for note in limit.notes
    ]
    limit = attrs.evolve(limit, notes=tuple(notes))
    return attrs.evolve(limit, value=strict), attrs.evolve(limit, value=lax)


def _all_points(norms: Norms, limit: Limit, plane: str) -> list[Point] | None:
    """Return the envelope's points, with those that were blanked for clashing computed again.

    Their formulas come from the same row of the table, resolved without a width.
    """
    rows = [
        other.envelope
        for other in without_width(norms, plane).required_for(limit.parameter)
        if other.envelope
        and other.source == limit.source
        and set(limit.conditions) <= set(other.conditions)
    ]
    if len(rows) != 1:
        return None
    return [
        point._replace(angle=compute(point.angle_formula, norms.given))
        if point.angle_formula
        else point
        for point in rows[0].points
    ]
