"""Bar a pass while a specification has rows that were not understood."""

from collections.abc import Collection

from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.messages import message
from antcode.norms.answer import Norms
from antcode.norms.limit import Limit, LimitStatus


def unknown_row_checks(norms: Norms, asked: Collection[str] = ()) -> list[Check]:
    """Return one incomplete check for all such rows about this subject; none if there are none.

    If the question is narrowed to the `asked` parameters, only a row that may be about one of
    them counts: a misspelt gain does, and a mass in kilograms does not.
    """
    subject = norms.designation or norms.equipment
    if not (norms.own_norms and subject):
        return []

    rows = norms.own_norms.unknown_rows_on(subject)
    if asked:
        rows = tuple(row for row in rows if not row.may_limit.isdisjoint(asked))
    if not rows:
        return []

    limit = Limit(
        standard=norms.standard,
        source="specification",
        parameter="other",
        status=LimitStatus.ILLEGIBLE,
        supplied=tuple(row.origin for row in rows),
        from_specification=True,
    )
    check = Check(
        parameter="other", verdict=Outcome.INCOMPLETE, reason=Reason.NOT_UNDERSTOOD, norm=limit
    )
    return [check.noted(message("own_norms.unknown-rows-cure"))]
