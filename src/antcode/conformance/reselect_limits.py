"""Choose the limits again by what the files show: a point's frequency, or a beam's width."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import attrs

from antcode.conformance.geometry import Lobe
from antcode.conformance.judging import (
    bounds_note,
    if_all_agree,
    incomplete,
    is_binding,
    withhold_pass,
)
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.series import TOLERANCE
from antcode.messages import message
from antcode.norms import Limit, Norms, resolve_equipment
from antcode.norms.condition import Interval, match
from antcode.norms.document import parts_of, read_part
from antcode.norms.facts import equipment_kind, implied_facts

_WIDTH_FACTS = {"horizontal": "beamwidth_deg", "vertical": "vertical_beamwidth_deg"}
# How far a beam may be from its given width, where that width only stretches an envelope.
_NOMINAL_SPREAD = 0.2
_LEAST = 1e-6


def with_fact(norms: Norms, name: str, value: float | None) -> Norms:
    """Resolve the norms of equipment again, with the fact `name` set to `value` or (None) unset.

    The norms of a code, and of equipment that has no such fact, are returned as they are.
    """
    if not norms.equipment or norms.given.get(name) == value:
        return norms
    facts = {fact.name: fact for fact in equipment_kind(norms.equipment).facts}
    if name not in facts:
        return norms

    given = {key: known for key, known in norms.facts if key != name}
    if value is not None:
        given[name] = min(max(value, _LEAST), facts[name].most)
    return resolve_equipment(norms.equipment, given=given, norms=norms.own_norms)


class _Piece(NamedTuple):
    """The frequencies between two neighbouring edges of table rows, with their norms."""

    low: float
    high: float
    norms: Norms

    def limits(self) -> list[object]:
        return [(limit.source, limit.formula or limit.value) for limit in self.norms.required]


def split_by_frequency(method: Method, measured: Iterable[float]) -> list[Method]:
    """Split the band of equipment where its limits change, and return a method for each part.

    Without a working band, only the parts that hold a `measured` or the given frequency are kept.
    """
    norms = method.norms
    frequencies = list(measured)
    if method.stated_mhz:
        frequencies.append(method.stated_mhz)
    if not norms.equipment or not (method.working_mhz or frequencies):
        return [method]

    low, high = method.working_mhz or (min(frequencies), max(frequencies))
    edges = _frequency_edges(norms, norms.equipment)
    inner_edges = sorted(edge for edge in edges if low + TOLERANCE < edge < high - TOLERANCE)
    pieces = [
        _Piece(start, end, with_fact(norms, "frequency_mhz", (start + end) / 2))
        for start, end in pairwise([low, *inner_edges, high])
    ]

    methods = []
    for _, group in groupby(pieces, key=_Piece.limits):
        alike = list(group)
        part = attrs.evolve(method, norms=alike[0].norms, window=(alike[0].low, alike[-1].high))
        if method.working_mhz or any(part.counts(frequency, None) for frequency in frequencies):
            methods.append(part)
    return methods


def _frequency_edges(norms: Norms, equipment: str) -> set[float]:
    """Return the ends of each row's frequencies, and of the ranges that the document covers."""
    limits = with_fact(norms, "frequency_mhz", None).required
    conditions = [condition for limit in limits for condition in limit.conditions]
    facts = dict(implied_facts(equipment_kind(equipment), norms.given))
    for name, part_conditions in parts_of(norms.standard).items():
        if match(part_conditions, facts) is not None:
            for cover in read_part(norms.standard, name).covers:
                conditions += cover.conditions

    edges = set()
    for fact, options in conditions:
        for option in options:
            if fact == "frequency_mhz" and isinstance(option, Interval):
                edges |= {option.low, option.high}
    return edges


def at_frequency(method: Method, frequency: float | None) -> list[Norms]:
    """Return the norms at a pattern's frequency or, if that is unknown, at each end of the band."""
    frequency = frequency or method.stated_mhz
    low, high = method.ranges(None)[0]
    if low < high:  # an edge belongs to two rows, so keep just inside
        low += _LEAST
        high -= _LEAST

    if frequency is None and method.working_mhz:
        return [with_fact(method.norms, "frequency_mhz", end) for end in (low, high)]
    if frequency is not None and method.counts(frequency, None):
        frequency = min(max(frequency, low), high)
    return [with_fact(method.norms, "frequency_mhz", frequency)]


def at_width(norms: Norms, plane: str, width: float) -> Norms:
    """Return the norms for a beam of this `width` in `plane`."""
    name = _WIDTH_FACTS[plane]
    matters = any(name in limit.needs or name in limit.when for limit in norms.required)
    return with_fact(norms, name, round(width, 2)) if matters or name in norms.given else norms


def without_width(norms: Norms, plane: str) -> Norms:
    return with_fact(norms, _WIDTH_FACTS[plane], None)


def judge_at_measured_width(
    norms: Norms,
    plane: str,
    lobes: Sequence[Lobe],
    limits_of: Callable[[Norms], Sequence[Limit]],
    judge_by: Callable[[Norms], Check],
) -> Check:
    """Judge by the limits for the measured beamwidth, and use a given one only if `lobes` agree.

    `limits_of` picks the limits in question from a set of norms, and `judge_by` judges by them.
    """
    if not lobes:
        return judge_by(norms)
    width = lobes[0].width
    narrowest = min(lobe.narrowest for lobe in lobes)
    widest = max(lobe.widest for lobe in lobes)
    variants = [at_width(norms, plane, degrees) for degrees in (width, narrowest, widest)]
    if all(limits_of(variant) == limits_of(norms) for variant in variants):
        return judge_by(norms)

    as_measured = [judge_by(variant) for variant in variants]
    bounds = bounds_note("verify.width-bounds", narrowest, widest)
    given = float(norms.given.get(_WIDTH_FACTS[plane], 0))

    fits_lobes = all(
        lobe.narrowest - TOLERANCE <= given <= lobe.widest + TOLERANCE for lobe in lobes
    )
    if given and fits_lobes:
        as_given = judge_by(norms)
        if as_given.verdict is not Outcome.PASS:
            return as_given
        # Coarse points leave room for any width, so a pass must hold at the measured ones too.
        return if_all_agree([as_given, *(check for check in as_measured if check.verdict)], bounds)

    check = if_all_agree(as_measured, bounds)
    check = check.noted(message("verify.width-taken", width=round(width, 2)))
    if not given:
        if not check.verdict and any(map(is_binding, limits_of(norms))):
            return incomplete(check, Reason.NOT_NORMED)
        return check

    as_given = judge_by(norms)
    is_same_case = all(_has_limits_of_given(norms, plane, lobe, limits_of) for lobe in lobes)
    if as_given.verdict is check.verdict and is_same_case:
        return check

    if not check.verdict:
        check = incomplete(as_given.noted(*check.notes), Reason.CONTRADICTED)
    note = message("verify.width-contradicted", given=given)
    return withhold_pass(check, Reason.CONTRADICTED).noted(note)


def _has_limits_of_given(
    norms: Norms, plane: str, lobe: Lobe, limits_of: Callable[[Norms], Sequence[Limit]]
) -> bool:
    """Return True if the lobe may fall in the same table rows as the given width.

    An envelope is stretched by the width, so there the two widths must also be close.
    """

    def rows(variant: Norms) -> list[tuple[str, float | None]]:
        return [(limit.source, limit.number) for limit in limits_of(variant)]

    measured_rows = [rows(at_width(norms, plane, end)) for end in (lobe.narrowest, lobe.widest)]
    if rows(norms) not in measured_rows:
        return False
    if not any(limit.envelope for limit in limits_of(norms)):
        return True
    given = float(norms.given[_WIDTH_FACTS[plane]])
    return lobe.narrowest * (1 - _NOMINAL_SPREAD) <= given <= lobe.widest * (1 + _NOMINAL_SPREAD)
