"""The one comparison of a value with its limits, for declared and measured values alike."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import inf, nextafter

import attrs

from antcode.bands import Band
from antcode.conformance.outcome import Check, Conformance, Outcome, Reason
from antcode.messages import Message, message
from antcode.norms.answer import Norms
from antcode.norms.condition import Interval, Value, match
from antcode.norms.facts import code_facts, equipment_kind
from antcode.norms.limit import Limit, LimitStatus, Note
from antcode.norms.phrases import FactsInWords, NamedLimits, give_facts
from antcode.notation.units import DIGITS, GAIN_UNITS, gain_in


def bands_of(norms: Norms) -> tuple[Band | None, ...]:
    return norms.designation.bands if norms.designation else (None,)


def binds(limit: Limit) -> bool:
    """Whether the document sets a limit here, legible or not."""
    return limit.status in (LimitStatus.LIMIT, LimitStatus.ILLEGIBLE)


def against(check: Check, limit: Limit, unknown: Reason | None = None) -> Check:
    """`check`, which holds the worst value found, judged by one limit.

    `unknown` says why the value is absent or not the whole story. It bars a pass, and leaves a failure standing.
    """
    check = attrs.evolve(check, norm=limit, limit=limit.number, unit=check.unit or limit.unit)
    if check.measured is not None:
        measured, unit = check.measured, check.unit
        if unit in GAIN_UNITS and limit.unit in GAIN_UNITS:
            measured, unit = gain_in(limit.unit, measured, unit), limit.unit
        check = attrs.evolve(
            check, measured=round(measured, DIGITS), unit=unit, margin=limit.margin(measured)
        )
        if limit.allows(measured) is False:
            return attrs.evolve(check, verdict=Outcome.FAIL)
    if not binds(limit):
        return check
    if limit.status is LimitStatus.ILLEGIBLE:
        return incomplete(check, Reason.ILLEGIBLE)
    if unknown or check.measured is None:
        return incomplete(check, unknown or Reason.NOT_MEASURED)
    if check.margin is None:
        return needing(check, limit.needs)
    return attrs.evolve(check, verdict=Outcome.PASS)


def incomplete(check: Check, reason: Reason) -> Check:
    return attrs.evolve(check, verdict=Outcome.INCOMPLETE, reason=reason)


def needing(check: Check, facts: Iterable[str]) -> Check:
    return incomplete(check, Reason.NEEDS_FACT).noted(
        message("conformance.give", facts=FactsInWords(tuple(facts)))
    )


def judge(norms: Norms, check: Check, unknown: Reason | None = None) -> Check:
    """`check` against all that `norms` require of its parameter in its band."""
    limits = norms.required_for(check.parameter, check.band)
    return decide(norms, [against(check, limit, unknown) for limit in limits]) if limits else check


def decide(norms: Norms, checks: Sequence[Check]) -> Check:
    """One check from the checks of one value by its limits. An `additional` limit must be met besides the others."""
    besides = [check for check in checks if check.norm and check.norm.additional]
    others = [check for check in checks if check not in besides]
    return worst_of([_among_alternatives(norms, others), *besides] if others else besides)


def _among_alternatives(norms: Norms, checks: Sequence[Check]) -> Check:
    """A verdict stands only if all agree on it."""
    limits = tuple(check.norm for check in checks if check.norm)
    judged = sorted((check for check in checks if check.verdict), key=tightness)
    if not judged:
        return checks[0]
    verdicts = {check.verdict for check in judged}
    alternatives = limits if len(limits) > 1 else ()
    if Outcome.FAIL not in verdicts:
        open_ = [check for check in judged if check.verdict is Outcome.INCOMPLETE]
        return attrs.evolve((open_ or judged)[0], alternatives=alternatives)
    if all(check.verdict is Outcome.FAIL for check in checks) and _exhaustive(norms, limits):
        return attrs.evolve(judged[-1], alternatives=alternatives)  # it misses even the mildest
    tightest = attrs.evolve(judged[0], alternatives=alternatives)
    facts = dict.fromkeys(condition.fact for limit in limits for condition in limit.conditions)
    return needing(tightest, facts) if facts else incomplete(tightest, Reason.AMBIGUOUS)


def agreed(checks: Sequence[Check], why: Note) -> Check:
    """The first of the checks of a value that is known only within bounds: its verdict stands if the rest share it."""
    if len({check.verdict for check in checks}) == 1:
        return checks[0]
    check = next(check for check in checks if check.verdict)
    return incomplete(attrs.evolve(check, margin=None), check.reason or Reason.UNDECIDED).noted(why)


def bounds_note(key: str, low: float, high: float) -> Note:
    return message(key, low=round(float(low), 2), high=round(float(high), 2))


def worst_of(checks: Iterable[Check]) -> Check:
    """Of several measurements against one norm: a failure, else a gap, else the smallest margin."""
    order = [Outcome.FAIL, Outcome.INCOMPLETE, Outcome.PASS, None]

    def badness(check: Check) -> tuple[int, bool, float]:
        return order.index(check.verdict), check.measured is None, check.margin or 0

    return min(checks, key=badness)


def by_parameter(checks: Iterable[Check]) -> list[list[Check]]:
    """The checks of each parameter and band."""
    found: dict[tuple[str, Band | None], list[Check]] = {}
    for check in checks:
        found.setdefault((check.parameter, check.band), []).append(check)
    return list(found.values())


def in_some_band(norms: Norms, check: Check, judged: Check) -> Check:
    """A value without a frequency belongs to an unknown band, so it fails only if it would fail in each."""
    if judged.verdict is not Outcome.FAIL:
        return judged
    verdicts = {judge(norms, attrs.evolve(check, band=band)).verdict for band in bands_of(norms)}
    return judged if verdicts == {Outcome.FAIL} else incomplete(judged, Reason.NOT_COVERED)


def tightness(check: Check) -> float:
    return inf if check.margin is None else check.margin


def _exhaustive(norms: Norms, limits: Sequence[Limit]) -> bool:
    """Whether one of `limits` applies whatever the facts that were not given turn out to be."""
    conditions = [condition for limit in limits for condition in limit.conditions]
    if not conditions:
        return True
    accepted = equipment_kind(norms.equipment).facts if norms.equipment else code_facts()
    choices = {fact.name: set(fact.values) for fact in accepted if fact.values}
    cases: dict[str, set[Value]] = {}
    for fact, options in conditions:
        cases.setdefault(fact, set()).update(choices.get(fact) or _borderline(options))
    return all(
        any(
            match(limit.conditions, dict(zip(cases, values, strict=True))) == () for limit in limits
        )
        for values in product(*cases.values())
    )


def _borderline(options: Iterable[Value | Interval]) -> Iterator[Value]:
    """Each edge of the options and its two neighbours: a gap between conditions holds one of them."""
    for option in options:
        if isinstance(option, str):
            yield option
            continue
        for edge in (option.low, option.high) if isinstance(option, Interval) else (option,):
            if 0 < edge < inf:
                yield from (nextafter(edge, 0), edge, nextafter(edge, inf))


def conclude(checks: Iterable[Check], notes: Iterable[Note] = ()) -> Conformance:
    """Set the values that have no limit apart, and leave out what has neither a limit nor a value."""
    checks = list(checks)
    judged = tuple(check for check in checks if check.verdict)
    unjudged = tuple(check for check in checks if not check.verdict and check.measured is not None)
    nothing = () if judged else (message("conformance.nothing-normed"),)
    facts = [name for check in judged for name in _open_facts(check)]
    return Conformance(
        judged, unjudged, (*dict.fromkeys(notes), *nothing, *([give_facts(facts)] if facts else []))
    )


def _open_facts(check: Check) -> Iterator[str]:
    for limit in filter(None, (check.norm, *check.alternatives)):
        yield from limit.open_facts
    for note in check.notes:
        if isinstance(note, Message) and isinstance(
            facts := dict(note.values).get("facts"), FactsInWords
        ):
            yield from facts.names


def specification_gaps(not_judged: Iterable[Limit], reason: Reason) -> list[Check]:
    """A limit that the user wrote down is part of their question, so there is no pass without it."""
    return [
        against(Check(parameter=x.parameter, band=x.band), x, reason)
        for x in not_judged
        if x.from_specification
    ]


def specification_notes(not_judged: Iterable[Limit]) -> list[Note]:
    """A user who wrote a limit down will take a pass to cover it, unless told."""
    limits = dict.fromkeys(
        attrs.evolve(x, band=None, notes=()) for x in not_judged if x.from_specification
    )
    return [message("own_norms.not-judged", limits=NamedLimits(tuple(limits)))] if limits else []
