"""Choose the required limits: the subject's own standard first, Order 153 where that is silent."""

from collections.abc import Iterable

import attrs

from antcode.bands import Band
from antcode.messages import message
from antcode.norms.limit import Limit, LimitStatus, Note
from antcode.norms.phrases import QuotedLimit
from antcode.terms import Standard

# A foreign document is shown for a Russian code only on request, and the Order fills none of
# its gaps.
FOREIGN = (Standard.BN_80,)
_LEFT_OPEN = (LimitStatus.PER_SPECIFICATION, LimitStatus.NOT_TABULATED)


def binding_documents(own: Standard) -> tuple[Standard, ...]:
    """Return the documents that a subject of the standard `own` must meet, that one first."""
    if own is Standard.ORDER_153 or own in FOREIGN:
        return (own,)
    return own, Standard.ORDER_153


def choose_required(own: Iterable[Limit], order: Iterable[Limit]) -> dict[Limit, Limit]:
    """Choose between the limits of the subject's own standard and those of Order 153.

    Map each chosen limit to a copy with notes that compare the two documents.
    """
    order_limits: dict[tuple[str, Band | None], list[Limit]] = {}
    for limit in order:
        if limit.status is LimitStatus.LIMIT:
            order_limits.setdefault((limit.parameter, limit.band), []).append(limit)

    chosen: dict[Limit, Limit] = {}
    answered = set()
    for limit in own:
        key = limit.parameter, limit.band
        answered.add(key)
        in_order = order_limits.get(key, [])
        if in_order and limit.status in _LEFT_OPEN:
            standard = message(f"term.{limit.standard}")
            reason = message(f"limit_words.order-for-{limit.status}", standard=standard)
            chosen |= {other: with_notes(other, [reason]) for other in in_order}
        else:
            chosen[limit] = compared_with_order(limit, in_order)

    for key, in_order in order_limits.items():
        if key not in answered:
            reason = message("limit_words.order-only")
            chosen |= {other: with_notes(other, [reason]) for other in in_order}
    return chosen


def with_notes(limit: Limit, notes: Iterable[Note]) -> Limit:
    """Return the limit with more notes after its own."""
    added = tuple(notes)
    return attrs.evolve(limit, notes=limit.notes + added) if added else limit


def compared_with_order(limit: Limit, order_limits: Iterable[Limit]) -> Limit:
    """Add a note for each of the Order's limits that is stricter, or legible where this is not."""
    notes = []
    for order in order_limits:
        if limit.status is LimitStatus.ILLEGIBLE:
            notes.append(message("limit_words.order-legible", limit=QuotedLimit(order)))
        elif limit.status is LimitStatus.NOT_NORMED or _is_stricter(order, limit):
            notes.append(message("limit_words.order-stricter", limit=QuotedLimit(order)))
    return with_notes(limit, notes)


def _is_stricter(order: Limit, own: Limit) -> bool:
    """Return True if the Order refuses a value that the standard allows, in dBd or dBi alike."""
    edges = own.value if isinstance(own.value, tuple) else (own.value,)
    return any(order.allows(edge, own.unit) is False for edge in edges if isinstance(edge, float))
