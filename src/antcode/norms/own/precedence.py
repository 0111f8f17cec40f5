"""Merge a specification with the documents: decide which limit holds, and warn the buyer.

A specification's limit replaces a document's only if it is at least as strict. A laxer one gets a
warning, and where the two cannot be compared, both must be met.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto

import attrs

from antcode.bands import Band
from antcode.messages import message
from antcode.norms.limit import Bound, Limit, LimitStatus, Note
from antcode.norms.own.loaded import Demand
from antcode.norms.phrases import CitedLimits
from antcode.norms.required import compared_with_order, with_notes
from antcode.norms.subject import Subject
from antcode.parameters import MAIN, PARAMETERS

# Parameters with no better direction, of which fewer allowed values are still the stricter limit.
# It is not so for the rest: of mast diameters a wider range is harder, of coupling loss easier.
_NARROWER_IS_STRICTER = ("impedance", "polarization")


class Standing(Enum):
    """How a specification's limit compares with another."""

    ANSWERS = auto()  # the other sets no value
    STRICTER = auto()
    SAME = auto()
    LAXER = auto()
    DIFFERS = auto()  # each refuses something that the other allows
    UNKNOWN = auto()  # the other is illegible, an envelope, or a formula that lacks its facts


@attrs.frozen
class Merged:
    """The result of merging a specification with the documents.

    Attributes:
        required: The limits that hold, from either.
        specified: The specification's limits, whether they hold or not.
        copies: What replaces each limit of the documents: a copy for each band, with notes.
        warnings: Where the specification is laxer, or differs.
    """

    required: list[Limit]
    specified: list[Limit] = attrs.Factory(list)
    copies: dict[Limit, list[Limit]] = attrs.Factory(dict)
    warnings: list[Note] = attrs.Factory(list)

    def copy_for_band(self, limit: Limit, band: Band | None, notes: Iterable[Note] = ()) -> Limit:
        """Make, record and return a copy of a document's limit for one band."""
        copy = with_notes(attrs.evolve(limit, band=band), notes)
        self.copies.setdefault(limit, []).append(copy)
        return copy


def standing(own: Limit, other: Limit) -> Standing:
    """Compare a specification's limit with another limit on the same parameter."""
    if other.status not in (LimitStatus.LIMIT, LimitStatus.ILLEGIBLE):
        return Standing.ANSWERS
    if other.value is None or other.envelope:
        is_same = own.value == other.value and own.unit == other.unit
        return Standing.SAME if is_same else Standing.UNKNOWN

    is_narrower = _is_within(own, other)
    is_wider = _is_within(other, own)
    if is_narrower and is_wider:
        return Standing.SAME
    if PARAMETERS[own.parameter].better is None and own.parameter not in _NARROWER_IS_STRICTER:
        return Standing.DIFFERS
    if is_narrower:
        return Standing.STRICTER

    overlaps = any(_allows(other, value, own.unit) for value in _values(own))
    return Standing.DIFFERS if overlaps and not is_wider else Standing.LAXER


def _values(limit: Limit) -> list[object]:
    """List a limit's number, ends or options, with "linear" as both linear polarizations."""
    values: list[object] = []
    for value in limit.value if isinstance(limit.value, tuple) else [limit.value]:
        values += ["horizontal", "vertical"] if value == "linear" else [value]
    return values


def _allows(limit: Limit, value: object, unit: str | None) -> bool:
    if isinstance(value, int | float):
        return bool(limit.allows(value, unit))
    return value in _values(limit)


def _is_within(inner: Limit, outer: Limit) -> bool:
    """Return True if `outer` allows everything that `inner` allows."""
    if inner.bound in (Bound.MIN, Bound.MAX, Bound.RANGE) and inner.bound is not outer.bound:
        return False
    # If both are strict, an equal value is still within.
    outer = attrs.evolve(outer, strict=outer.strict and not inner.strict)
    return all(_allows(outer, value, inner.unit) for value in _values(inner))


def merge_specification(
    subject: Subject, demands: Sequence[Demand], required: Sequence[Limit], order: Sequence[Limit]
) -> Merged:
    """Merge a specification's rows on one subject into what the documents require.

    `required` already has Order 153's limits where the subject's standard is silent. `order` has
    all the binding limits of the Order.
    """
    parameters = dict.fromkeys(demand.limit.parameter for demand in demands)
    merged = Merged([limit for limit in required if limit.parameter not in parameters])
    bands = [Band(str(dict(facts)["band"])) for facts in subject.bands]

    for parameter in parameters:
        rows = [demand for demand in demands if demand.limit.parameter == parameter]
        limits = [limit for limit in required if limit.parameter == parameter]
        goes_by_band = (
            parameter in MAIN
            or any(limit.band for limit in limits)
            or any(row.bands for row in rows)
        )

        for band in bands if bands and goes_by_band else [None]:
            others = [limit for limit in limits if limit.band in (band, None)]
            row = next((row for row in rows if not row.bands or band in row.bands), None)
            if row is None:
                merged.required.extend(merged.copy_for_band(other, band) for other in others)
                continue

            own = attrs.evolve(row.limit, standard=subject.standard, band=band)
            # Where the Order's limit is itself among the required, it is compared below.
            if all(other.standard is subject.standard for other in others):
                own = compared_with_order(own, _on_same_topic(own, order))
            _merge_limit(own, others, merged)
    return merged


def _on_same_topic(own: Limit, limits: Sequence[Limit]) -> list[Limit]:
    """Select the limits that set a value for the same parameter and band."""
    return [
        limit
        for limit in limits
        if limit.status is LimitStatus.LIMIT
        and limit.parameter == own.parameter
        and limit.band == own.band
    ]


def _merge_limit(own: Limit, others: Sequence[Limit], merged: Merged) -> None:
    """Decide between one band's specified limit and each of the documents' alternatives."""
    kept: dict[Standing, list[Limit]] = {}
    for other in others:
        if not _replaces(own, other):
            kept.setdefault(standing(own, other), []).append(other)

    notes = {how: _comparison_note(own, how, alike) for how, alike in kept.items()}
    merged.warnings.extend(notes[how] for how in notes if how in (Standing.LAXER, Standing.DIFFERS))

    holding = [] if kept else [_in_place_of(own, others)]
    for other in others:
        if not _replaces(own, other):
            holding.append(merged.copy_for_band(other, own.band, [notes[standing(own, other)]]))
            continue
        merged.copy_for_band(other, own.band)
        if kept:
            # It replaces only some alternatives, so it holds only under their conditions.
            replacement = _in_place_of(own, [other])
            holding.append(attrs.evolve(replacement, conditions=other.conditions, row=other.row))

    incomparable = [notes[how] for how in notes if how in (Standing.DIFFERS, Standing.UNKNOWN)]
    if incomparable:
        holding.append(attrs.evolve(with_notes(own, incomparable), additional=True))

    merged.required.extend(holding)
    merged.specified.extend([limit for limit in holding if limit.from_specification] or [own])


def _replaces(own: Limit, other: Limit) -> bool:
    """Return True if the specification's limit takes the place of a document's."""
    if own.graph and other.graph:
        return True  # the user's figure is the document's own, read off an official copy

    how = standing(own, other)
    if how is Standing.SAME:
        # The Order binds only in public networks, and a doubtful reading may be wrong. The same
        # figure in a specification holds regardless.
        return other.standard is not own.standard or other.doubtful
    return how in (Standing.ANSWERS, Standing.STRICTER)


def _comparison_note(own: Limit, how: Standing, others: Sequence[Limit]) -> Note:
    is_graph = all(other.graph for other in others)
    return message(
        "own_norms.beside-graph" if is_graph else f"own_norms.{how.name.lower()}",
        parameter=PARAMETERS[own.parameter].name,
        own=_cited([own]),
        other=_cited(others),
    )


def _in_place_of(own: Limit, others: Sequence[Limit]) -> Limit:
    """Mark a limit as replacing others.

    It takes on their way of measuring, or a pass would not show that they are met.
    """
    if not others:
        return own
    geometry = own.geometry.union(*(other.geometry for other in others))
    note = message("own_norms.in-place-of", other=_cited(others))
    return with_notes(attrs.evolve(own, geometry=geometry), [note])


def _cited(limits: Iterable[Limit]) -> CitedLimits:
    """Quote limits without their bands, so that bands that say the same share one warning."""
    return CitedLimits(tuple(attrs.evolve(limit, band=None, notes=()) for limit in limits))
