"""A specification against the documents: which limit holds, and what the buyer is told."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.messages import message
from antcode.norms.limit import Bound, Limit, LimitStatus, Note
from antcode.norms.own.loaded import Demand
from antcode.norms.phrases import CitedLimits
from antcode.norms.required import contrast, noted
from antcode.norms.subject import Subject
from antcode.parameters import MAIN, PARAMETERS


class Standing(Enum):
    """How a specification's limit stands to another."""

    ANSWERS = auto()  # the other sets no value
    STRICTER = auto()
    SAME = auto()
    LAXER = auto()
    DIFFERS = auto()  # each refuses something that the other allows
    UNKNOWN = auto()  # the other is illegible, an envelope, or a formula that lacks its facts


class Weighed(NamedTuple):
    """`specified` are the specification's limits, required or not; `copies` replace the documents' own."""

    required: list[Limit]
    specified: list[Limit]
    copies: dict[Limit, list[Limit]]
    warnings: list[Note]


def standing(own: Limit, other: Limit) -> Standing:
    if other.status not in (LimitStatus.LIMIT, LimitStatus.ILLEGIBLE):
        return Standing.ANSWERS
    if other.value is None or other.envelope:
        return (
            Standing.SAME
            if (own.value, own.unit) == (other.value, other.unit)
            else Standing.UNKNOWN
        )
    within, around = _within(own, other), _within(other, own)
    if within and around:
        return Standing.SAME
    if PARAMETERS[own.parameter].better is None and own.parameter not in (
        "impedance",
        "polarization",
    ):
        return (
            Standing.DIFFERS
        )  # for mast diameters a wider range is the harder, for coupling loss the easier
    if within:
        return Standing.STRICTER
    overlaps = any(_allows(other, value, own.unit) for value in _values(own))
    return Standing.DIFFERS if overlaps and not around else Standing.LAXER


def _values(limit: Limit) -> tuple[object, ...]:
    values: tuple[object, ...] = limit.value if isinstance(limit.value, tuple) else (limit.value,)
    return tuple(
        each
        for value in values
        for each in (("horizontal", "vertical") if value == "linear" else (value,))
    )


def _allows(limit: Limit, value: object, unit: str | None) -> bool:
    return (
        bool(limit.allows(value, unit))
        if isinstance(value, int | float)
        else value in _values(limit)
    )


def _within(inner: Limit, outer: Limit) -> bool:
    """Whether `outer` allows all that `inner` does."""
    if inner.bound in (Bound.MIN, Bound.MAX, Bound.RANGE) and inner.bound is not outer.bound:
        return False
    edge = attrs.evolve(outer, strict=outer.strict and not inner.strict)
    return all(_allows(edge, value, inner.unit) for value in _values(inner))


def weigh(
    subject: Subject, demands: Sequence[Demand], required: Sequence[Limit], order: Sequence[Limit]
) -> Weighed:
    """`required` is the documents' answer, with the Order already standing in; `order` is all that the Order binds."""
    parameters = dict.fromkeys(demand.limit.parameter for demand in demands)
    weighed = Weighed(
        [limit for limit in required if limit.parameter not in parameters], [], {}, []
    )
    bands = [Band(str(dict(band)["band"])) for band in subject.bands]
    for parameter in parameters:
        rows = [demand for demand in demands if demand.limit.parameter == parameter]
        theirs = [limit for limit in required if limit.parameter == parameter]
        by_band = (
            parameter in MAIN
            or any(limit.band for limit in theirs)
            or any(row.bands for row in rows)
        )
        for band in bands if bands and by_band else [None]:
            rivals = [limit for limit in theirs if limit.band in (band, None)]
            if row := next((row for row in rows if not row.bands or band in row.bands), None):
                own = attrs.evolve(row.limit, standard=subject.standard, band=band)
                if all(
                    rival.standard is subject.standard for rival in rivals
                ):  # the Order does not stand in
                    offers = [
                        o
                        for o in order
                        if (o.parameter, o.band, o.status) == (parameter, band, LimitStatus.LIMIT)
                    ]
                    own = noted(own, filter(None, (contrast(own, offer) for offer in offers)))
                _settle(own, rivals, weighed)
            else:
                for rival in rivals:
                    weighed.required.append(_copy(rival, band, [], weighed))
    return weighed


def _settle(own: Limit, rivals: Sequence[Limit], weighed: Weighed) -> None:
    """One band's limit against the documents' alternatives, each under its own conditions."""
    standings = [(rival, standing(own, rival)) for rival in rivals]
    # The Order binds in public networks only, and an uncertain reading may be wrong: the same figure holds anyway.
    beaten = [
        rival
        for rival, how in standings
        if how in (Standing.ANSWERS, Standing.STRICTER)
        or (how is Standing.SAME and (rival.standard is not own.standard or rival.doubtful))
    ]
    # One note for all the alternatives that stand alike.
    notes = {
        how: message(
            f"own_norms.{how.name.lower()}",
            parameter=PARAMETERS[own.parameter].name,
            own=_cited([own]),
            other=_cited(
                rival for rival, alike in standings if alike is how and rival not in beaten
            ),
        )
        for rival, how in standings
        if rival not in beaten
    }
    weighed.warnings.extend(
        note for how, note in notes.items() if how in (Standing.LAXER, Standing.DIFFERS)
    )
    holding = [] if notes else [_in_place_of(own, beaten)]
    for rival, how in standings:
        copy = _copy(rival, own.band, [] if rival in beaten else [notes[how]], weighed)
        if rival not in beaten:
            holding.append(copy)
        elif notes:
            holding.append(
                attrs.evolve(_in_place_of(own, [rival]), conditions=rival.conditions, row=rival.row)
            )
    if besides := [
        note for how, note in notes.items() if how in (Standing.DIFFERS, Standing.UNKNOWN)
    ]:
        holding.append(attrs.evolve(noted(own, besides), additional=True))
    weighed.required.extend(holding)
    weighed.specified.extend([limit for limit in holding if limit.from_specification] or [own])


def _in_place_of(own: Limit, rivals: Sequence[Limit]) -> Limit:
    """It is measured as the limits that it replaces are, or a pass would not show that they are met."""
    own = attrs.evolve(own, geometry=own.geometry.union(*(rival.geometry for rival in rivals)))
    return noted(own, [message("own_norms.in-place-of", other=_cited(rivals))] if rivals else [])


def _copy(limit: Limit, band: Band | None, notes: list[Note], weighed: Weighed) -> Limit:
    copy = noted(attrs.evolve(limit, band=band), notes)
    weighed.copies.setdefault(limit, []).append(copy)
    return copy


def _cited(limits: Iterable[Limit]) -> CitedLimits:
    """Equal for all the bands that say the same, so that a warning is given once."""
    return CitedLimits(tuple(attrs.evolve(limit, band=None, notes=()) for limit in limits))
