"""Compare a value with its limits, and combine checks. Declared and measured values share this."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import inf, nextafter

import attrs

from antcode.bands import Band
from antcode.conformance.outcome import Check, Conformance, NoLimit, Outcome, Reason
from antcode.designation import TransmittingAntenna
from antcode.messages import Message, message
from antcode.norms.answer import Norms
from antcode.norms.condition import Interval, Value, match
from antcode.norms.facts import code_facts, equipment_kind
from antcode.norms.limit import Limit, LimitStatus, Note
from antcode.norms.phrases import FactsInWords, NamedLimits, give_facts
from antcode.notation.units import DIGITS, GAIN_UNITS, gain_in
from antcode.parameters import MAIN

_BOTH_LINEAR = {"horizontal", "vertical"}


def bands_of(norms: Norms) -> tuple[Band | None, ...]:
    """Return the bands of a code, or ``(None,)`` for equipment, which has none."""
    return norms.designation.bands if norms.designation else (None,)


def is_device(norms: Norms) -> bool:
    """Return True for a part of the feeder, such as a filter, and False for any antenna."""
    return bool(norms.equipment and not norms.equipment.endswith("antenna"))


def is_binding(limit: Limit) -> bool:
    """Return True if the document sets a limit here, legible or not."""
    return limit.status in (LimitStatus.LIMIT, LimitStatus.ILLEGIBLE)


def judge_by_limit(check: Check, limit: Limit, gap: Reason | None = None) -> Check:
    """Judge the value in `check` by one limit.

    `gap` says why the value is absent or may not be the worst. It prevents a pass, but not a
    failure. If the limit is not binding, the check gets no verdict.
    """
    check = attrs.evolve(check, norm=limit, limit=limit.number, unit=check.unit or limit.unit)

    if check.measured is not None:
        measured = check.measured
        unit = check.unit
        if unit in GAIN_UNITS and limit.unit in GAIN_UNITS:
            measured = gain_in(limit.unit, measured, unit)
            unit = limit.unit
        margin = limit.margin(measured)
        check = attrs.evolve(check, measured=round(measured, DIGITS), unit=unit, margin=margin)
        if limit.allows(measured) is False:
            return attrs.evolve(check, verdict=Outcome.FAIL)

    if not is_binding(limit):
        return check
    if limit.status is LimitStatus.ILLEGIBLE:
        return incomplete(check, Reason.ILLEGIBLE)
    if gap or check.measured is None:
        return incomplete(check, gap or Reason.NOT_MEASURED)
    if check.margin is None:
        return needs_facts(check, limit.needs)
    return attrs.evolve(check, verdict=Outcome.PASS)


def incomplete(check: Check, reason: Reason) -> Check:
    return attrs.evolve(check, verdict=Outcome.INCOMPLETE, reason=reason)


def withhold_pass(check: Check, reason: Reason) -> Check:
    """Turn a pass into incomplete, and leave any other verdict as it is."""
    return incomplete(check, reason) if check.verdict is Outcome.PASS else check


def needs_facts(check: Check, facts: Iterable[str]) -> Check:
    """Mark the check incomplete, with a note that asks the user for these facts."""
    request = message("conformance.give", facts=FactsInWords(tuple(facts)))
    return incomplete(check, Reason.NEEDS_FACT).noted(request)


def facts_in_conditions(limits: Iterable[Limit]) -> list[str]:
    """Return the names of the facts that would choose among these limits."""
    facts = (condition.fact for limit in limits for condition in limit.conditions)
    return list(dict.fromkeys(facts))


def judge(norms: Norms, check: Check, gap: Reason | None = None) -> Check:
    """Judge the value in `check` by every limit on its parameter in its band."""
    limits = norms.required_for(check.parameter, check.band)
    if not limits:
        return check
    return combine_limits(norms, [judge_by_limit(check, limit, gap) for limit in limits])


def combine_limits(norms: Norms, checks: Sequence[Check]) -> Check:
    """Combine the checks of one value by several limits into one.

    Every `additional` limit must be met. The rest are alternatives, of which one applies.
    """
    additional = [check for check in checks if check.norm and check.norm.additional]
    alternatives = [check for check in checks if check not in additional]
    if not alternatives:
        return worst_of(additional)
    return worst_of([_among_alternatives(norms, alternatives), *additional])


def _among_alternatives(norms: Norms, checks: Sequence[Check]) -> Check:
    """Return the verdict that holds whichever limit applies, or else an incomplete check."""
    judged = sorted((check for check in checks if check.verdict), key=_margin)
    if not judged:
        return checks[0]

    limits = tuple(check.norm for check in checks if check.norm)
    alternatives = limits if len(limits) > 1 else ()
    strictest = judged[0]
    mildest = judged[-1]

    if not any(check.verdict is Outcome.FAIL for check in judged):
        undecided = (check for check in judged if check.verdict is Outcome.INCOMPLETE)
        return attrs.evolve(next(undecided, strictest), alternatives=alternatives)

    # An alternative that sets no limit has no verdict, and the antenna may fall under that one.
    fails_all = all(check.verdict is Outcome.FAIL for check in checks)
    if fails_all and _one_always_applies(norms, limits):
        return attrs.evolve(mildest, alternatives=alternatives)

    shown = attrs.evolve(strictest, alternatives=alternatives)
    facts = facts_in_conditions(limits)
    return needs_facts(shown, facts) if facts else incomplete(shown, Reason.AMBIGUOUS)


def if_all_agree(checks: Sequence[Check], why: Note) -> Check:
    """Return the first check if all share its verdict, or else an incomplete one that says `why`.

    This judges a value that is known only within bounds: pass a check for each bound.
    """
    if len({check.verdict for check in checks}) == 1:
        return checks[0]
    check = next(check for check in checks if check.verdict)
    reason = check.reason or Reason.UNDECIDED
    return incomplete(attrs.evolve(check, margin=None), reason).noted(why)


def bounds_note(key: str, low: float, high: float) -> Note:
    return message(key, low=round(float(low), 2), high=round(float(high), 2))


def worst_of(checks: Iterable[Check]) -> Check:
    """Return a failure if there is one, else an incomplete check, else the smallest margin."""
    order = [Outcome.FAIL, Outcome.INCOMPLETE, Outcome.PASS, None]

    def badness(check: Check) -> tuple[int, bool, float]:
        return order.index(check.verdict), check.measured is None, check.margin or 0

    return min(checks, key=badness)


def by_parameter(checks: Iterable[Check]) -> list[list[Check]]:
    """Group checks by parameter and band."""
    groups: dict[tuple[str, Band | None], list[Check]] = {}
    for check in checks:
        groups.setdefault((check.parameter, check.band), []).append(check)
    return list(groups.values())


def in_some_band(norms: Norms, check: Check, judged: Check) -> Check:
    """Keep the failure of a value without a frequency only if it would fail in every band.

    `check` holds the value, and `judged` is its result in the band at hand.
    """
    if judged.verdict is not Outcome.FAIL:
        return judged
    verdicts = {judge(norms, attrs.evolve(check, band=band)).verdict for band in bands_of(norms)}
    return judged if verdicts == {Outcome.FAIL} else incomplete(judged, Reason.NOT_COVERED)


def _margin(check: Check) -> float:
    return inf if check.margin is None else check.margin


def _one_always_applies(norms: Norms, limits: Sequence[Limit]) -> bool:
    """Return True if one of `limits` applies whatever the missing facts turn out to be."""
    conditions = [condition for limit in limits for condition in limit.conditions]
    if not conditions:
        return True

    accepted = equipment_kind(norms.equipment).facts if norms.equipment else code_facts()
    choices = {fact.name: set(fact.values) for fact in accepted if fact.values}
    trial_values: dict[str, set[Value]] = {}
    for fact, options in conditions:
        trial_values.setdefault(fact, set()).update(choices.get(fact) or _borderline(options))

    for values in product(*trial_values.values()):
        facts = dict(zip(trial_values, values, strict=True))
        # `match` returns the conditions that are still open, so () means that all are met.
        if not any(match(limit.conditions, facts) == () for limit in limits):
            return False
    return True


def _borderline(options: Iterable[Value | Interval]) -> Iterator[Value]:
    """Yield each edge of the options and its two neighbours, which would reveal any gap."""
    for option in options:
        if isinstance(option, str):
            yield option
            continue
        for edge in (option.low, option.high) if isinstance(option, Interval) else (option,):
            if 0 < edge < inf:
                yield from (nextafter(edge, 0), edge, nextafter(edge, inf))


def conclude(
    norms: Norms, checks: Sequence[Check], notes: Iterable[Note] = (), asked: Sequence[str] = MAIN
) -> Conformance:
    """Build the result. Values without a limit go to `unjudged`, and empty checks are dropped.

    `asked` are the parameters that the question covers.
    """
    judged = tuple(check for check in checks if check.verdict)
    unjudged = tuple(check for check in checks if not check.verdict and check.measured is not None)

    all_notes = list(dict.fromkeys(notes))
    if not judged:
        all_notes.append(message("conformance.nothing-normed"))
    if facts := [name for check in judged for name in _open_facts(check)]:
        all_notes.append(give_facts(facts))
    no_limit = tuple(_without_limit(norms, checks, asked))
    return Conformance(judged, unjudged, tuple(all_notes), no_limit=no_limit)


def _without_limit(
    norms: Norms, checks: Sequence[Check], asked: Sequence[str]
) -> Iterator[NoLimit]:
    """Yield each of gain, front-to-back and VSWR that no limit was applied to in some band."""
    limited = {
        (check.parameter, check.band)
        for check in checks
        if check.verdict and check.norm and is_binding(check.norm)
    }
    bands = bands_of(norms)
    for name in ("vswr",) if is_device(norms) else MAIN:
        free = [band for band in bands if (name, band) not in limited]
        if name in asked and free:
            yield NoLimit(name, () if len(free) == len(bands) else tuple(filter(None, free)))


def _open_facts(check: Check) -> Iterator[str]:
    """Yield the missing facts that the check's limits depend on, or that its notes ask for."""
    for limit in filter(None, (check.norm, *check.alternatives)):
        yield from limit.open_facts
    for note in check.notes:
        facts = dict(note.values).get("facts") if isinstance(note, Message) else None
        if isinstance(facts, FactsInWords):
            yield from facts.names


def is_settled(norms: Norms, limit: Limit) -> bool:
    """Return True if a specification's row is met by the code itself, or by a given fact."""
    code = norms.designation
    if not limit.from_specification:
        return False
    if limit.parameter == "polarization" and isinstance(limit.value, tuple):
        own = vars(code).get("polarization") if code else None
        needed = _BOTH_LINEAR if own in ("alternative", "combined") else {own}
        allowed = {*limit.value, *(_BOTH_LINEAR if "linear" in limit.value else ())}
        return needed <= allowed
    if limit.parameter == "power_rating" and isinstance(code, TransmittingAntenna):
        return bool(limit.allows(float(code.power_kw)))
    if limit.parameter == "impedance" and "impedance_ohm" in norms.given:
        return bool(limit.allows(float(norms.given["impedance_ohm"])))
    return False


def specification_gaps(norms: Norms, not_judged: Iterable[Limit], reason: Reason) -> list[Check]:
    """Return an incomplete check for each of these limits that is from a specification.

    A limit that the user wrote down is part of their question, so there is no pass without it.
    """
    return [
        judge_by_limit(Check(parameter=limit.parameter, band=limit.band), limit, reason)
        for limit in not_judged
        if limit.from_specification and not is_settled(norms, limit)
    ]


def specification_notes(norms: Norms, not_judged: Iterable[Limit]) -> list[Note]:
    """Return notes that name a specification's rows: those not judged, and those that are met."""
    rows = {
        "own_norms.not-judged": [limit for limit in not_judged if not is_settled(norms, limit)],
        "conformance.settled": [limit for limit in norms.required if is_settled(norms, limit)],
    }
    notes: list[Note] = []
    for key, limits in rows.items():
        distinct = dict.fromkeys(
            attrs.evolve(limit, band=None, notes=()) for limit in limits if limit.from_specification
        )
        if distinct:
            notes.append(message(key, limits=NamedLimits(tuple(distinct))))
    return notes
