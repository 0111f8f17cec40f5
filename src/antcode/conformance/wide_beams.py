"""An envelope for a beam so wide that an angle such as 3α lies past a fixed one, such as 90°."""

import attrs

from antcode.conformance.reselect_limits import without_width
from antcode.messages import message
from antcode.norms import Envelope, Limit, Norms
from antcode.norms.cell import out_of_order
from antcode.norms.envelope import Point
from antcode.norms.formula import compute

_UNKNOWN_THERE = message("limit_words.points-out-of-order")


def readings_of(norms: Norms, limit: Limit, plane: str) -> tuple[Limit, Limit] | None:
    """The stricter and the laxer way to read `limit`; None if its angles are in order.

    The levels of such a table only fall. So the fixed angles alone meet every point, and the computed ones ask least.
    """
    envelope = limit.envelope
    if (
        not envelope
        or not envelope.out_of_order
        or not (points := _all_points(norms, limit, plane))
    ):
        return None

    def without(computed: bool) -> Envelope:
        dropped = [
            index
            for index in envelope.out_of_order
            if bool(points[index].angle_formula) == computed
        ]
        kept = tuple(point for index, point in enumerate(points) if index not in dropped)
        return attrs.evolve(envelope, points=kept, out_of_order=())

    strict, lax = without(computed=True), without(computed=False)
    if out_of_order(strict.points) or out_of_order(lax.points):
        return None
    if (end := points[-1].angle) and (
        lax.points[-1].angle or 0
    ) > end:  # the table stops at the zenith, or at 180°
        inside = (point for point in lax.points if (point.angle or 0) < end)
        lax = attrs.evolve(lax, points=(*inside, Point(end, lax.level(end))))
    notes = tuple(
        message("verify.wide-beam") if note == _UNKNOWN_THERE else note for note in limit.notes
    )
    return attrs.evolve(limit, value=strict, notes=notes), attrs.evolve(
        limit, value=lax, notes=notes
    )


def _all_points(norms: Norms, limit: Limit, plane: str) -> list[Point] | None:
    """The limit has the clashing points blanked. The same row, asked for without a width, has their formulas."""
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
        p._replace(angle=compute(p.angle_formula, norms.given)) if p.angle_formula else p
        for p in rows[0].points
    ]
