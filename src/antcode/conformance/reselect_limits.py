"""Limits chosen again by what the files themselves show: the frequency of a point, and the width of a beam."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise

import attrs

from antcode.conformance.geometry import Lobe
from antcode.conformance.judging import agreed, binds, bounds_note, incomplete
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.series import SAME
from antcode.messages import message
from antcode.norms import Limit, Norms, resolve_equipment
from antcode.norms.condition import Interval, match
from antcode.norms.document import parts_of, read_part
from antcode.norms.facts import equipment_kind, implied_facts

_WIDTH_FACTS = {"horizontal": "beamwidth_deg", "vertical": "vertical_beamwidth_deg"}
_NOMINAL_SPREAD = (
    0.2  # how far a beam may be from its given width, where that width only stretches an envelope
)
_LEAST = 1e-6


def with_fact(norms: Norms, name: str, value: float | None) -> Norms:
    """`norms` as if `name` had been given as `value`, or (None) not at all. The only place that resolves again."""
    facts = (
        {fact.name: fact for fact in equipment_kind(norms.equipment).facts}
        if norms.equipment
        else {}
    )
    if not norms.equipment or name not in facts or norms.given.get(name) == value:
        return norms
    given = {key: known for key, known in norms.facts if key != name}
    if value is not None:
        given[name] = min(max(value, _LEAST), facts[name].most)
    return resolve_equipment(norms.equipment, given=given, norms=norms.own_norms)


def stretches(method: Method, measured: Sequence[float]) -> list[Method]:
    """The working band of equipment, or else from the `measured` and given frequencies, cut where its limits change."""
    norms, measured = method.norms, [*measured, *filter(None, [method.stated_mhz])]
    if not norms.equipment or not (method.working_mhz or measured):
        return [method]
    low, high = method.working_mhz or (min(measured), max(measured))
    edges = sorted(
        edge for edge in _frequency_edges(norms, norms.equipment) if low + SAME < edge < high - SAME
    )
    parts = [
        (with_fact(norms, "frequency_mhz", sum(ends) / 2), ends)
        for ends in pairwise([low, *edges, high])
    ]
    methods = []
    for _, group in groupby(
        parts, key=lambda part: [(x.source, x.formula or x.value) for x in part[0].required]
    ):
        same = list(group)
        methods.append(
            attrs.evolve(method, norms=same[0][0], window=(same[0][1][0], same[-1][1][1]))
        )
    return [
        part
        for part in methods
        if method.working_mhz or any(part.counts(f, None) for f in measured)
    ]


def _frequency_edges(norms: Norms, equipment: str) -> set[float]:
    """The ends of each row's frequencies, and of the ranges that the document covers at all."""
    groups = [limit.conditions for limit in with_fact(norms, "frequency_mhz", None).required]
    facts = dict(implied_facts(equipment_kind(equipment), norms.given))
    for name, conditions in parts_of(norms.standard).items():
        if match(conditions, facts) is not None:
            groups += [cover.conditions for cover in read_part(norms.standard, name).covers]
    options = [
        option
        for group in groups
        for fact, options in group
        if fact == "frequency_mhz"
        for option in options
    ]
    return {
        edge
        for option in options
        if isinstance(option, Interval)
        for edge in (option.low, option.high)
    }


def at_frequency(method: Method, frequency: float | None) -> list[Norms]:
    """The norms for a pattern: those of its frequency, or if nobody has said, those of each end of the band."""
    frequency = frequency or method.stated_mhz
    low, high = method.ranges(None)[0]
    inside = (
        (low + _LEAST, high - _LEAST) if low < high else (low, high)
    )  # an edge belongs to two rows
    if frequency is None:
        frequencies: Iterable[float | None] = inside if method.working_mhz else [None]
    else:
        frequencies = [
            min(max(frequency, inside[0]), inside[1])
            if method.counts(frequency, None)
            else frequency
        ]
    return [with_fact(method.norms, "frequency_mhz", known) for known in frequencies]


def at_width(norms: Norms, plane: str, width: float) -> Norms:
    name = _WIDTH_FACTS[plane]
    matters = any(name in limit.needs or name in limit.when for limit in norms.required)
    return with_fact(norms, name, round(width, 2)) if matters or name in norms.given else norms


def without_width(norms: Norms, plane: str) -> Norms:
    return with_fact(norms, _WIDTH_FACTS[plane], None)


def by_width(
    norms: Norms,
    plane: str,
    lobes: Sequence[Lobe],
    limits_of: Callable[[Norms], Sequence[Limit]],
    judge_by: Callable[[Norms], Check],
) -> Check:
    """The check by the limits of the measured width. A given width is used as far as the `lobes` bear it out."""
    name = _WIDTH_FACTS[plane]
    given = float(norms.given.get(name, 0))
    if not lobes:
        return judge_by(norms)
    width, low, high = (
        lobes[0].width,
        min(lobe.narrowest for lobe in lobes),
        max(lobe.widest for lobe in lobes),
    )
    variants = [at_width(norms, plane, each) for each in (width, low, high)]
    if all(limits_of(variant) == limits_of(norms) for variant in variants):
        return judge_by(norms)
    measured, bounds = (
        [judge_by(variant) for variant in variants],
        bounds_note("verify.width-bounds", low, high),
    )
    if given and all(lobe.narrowest - SAME <= given <= lobe.widest + SAME for lobe in lobes):
        as_given = judge_by(
            norms
        )  # coarse points leave room for any width, so they must bear a pass out
        others = [check for check in measured if check.verdict and as_given.verdict is Outcome.PASS]
        return agreed([as_given, *others], bounds)
    check = agreed(measured, bounds).noted(message("verify.width-taken", width=round(width, 2)))
    if not given:
        return (
            check
            if check.verdict or not any(map(binds, limits_of(norms)))
            else incomplete(check, Reason.NOT_NORMED)
        )

    def rows(known: Norms) -> list[tuple[str, float | None]]:
        return [(limit.source, limit.number) for limit in limits_of(known)]

    def is_borne_out(lobe: Lobe) -> bool:
        is_near = (
            lobe.narrowest * (1 - _NOMINAL_SPREAD) <= given <= lobe.widest * (1 + _NOMINAL_SPREAD)
        )
        is_same_row = rows(norms) in [
            rows(at_width(norms, plane, end)) for end in (lobe.narrowest, lobe.widest)
        ]
        return is_same_row and (is_near or not any(limit.envelope for limit in limits_of(norms)))

    as_given = judge_by(norms)
    if as_given.verdict is check.verdict and all(map(is_borne_out, lobes)):
        return check
    note = message("verify.width-contradicted", given=given)
    if check.verdict in (Outcome.FAIL, Outcome.INCOMPLETE):
        return check.noted(note)
    return incomplete(
        check if check.verdict else as_given.noted(*check.notes), Reason.CONTRADICTED
    ).noted(note)
