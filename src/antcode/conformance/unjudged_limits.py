"""Account for the required limits that the measurements did not reach.

Each either makes the verdict incomplete (`missing_checks`) or is listed beside it (`not_judged`).
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from antcode.bands import Band
from antcode.conformance.envelope_checks import envelope_limits
from antcode.conformance.judging import bands_of, incomplete, is_binding, is_settled, judge
from antcode.conformance.outcome import Check, NotJudged, Omission, Reason
from antcode.conformance.topics import TopicNames, parameters_of
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.norms.limit import Geometry, Note
from antcode.norms.phrases import plain_name
from antcode.parameters import ENVELOPES, MAIN, PARAMETERS, TOPICS

_CUTS = {name: cut for cut, name in ENVELOPES.items()}


def binding_limits(norms: Norms, parameter: str, band: Band | None) -> list[Limit]:
    """Return the binding limits on `parameter` in `band`, or in any band if that is None."""
    if parameter in _CUTS:
        limits = envelope_limits(norms, *_CUTS[parameter])
    else:
        limits = list(norms.required_for(parameter, band))
    in_band = [limit for limit in limits if band is None or limit.band in (band, None)]
    return [limit for limit in in_band if is_binding(limit)]


def _can_be_judged(limit: Limit) -> bool:
    """Return False for a limit that no sweep or pattern shows, as a tilt that the buyer chooses."""
    if limit.parameter == "tilt_tolerance":
        return Geometry.LEVEL_BEAM in limit.geometry
    return PARAMETERS[limit.parameter].topic is not None


def missing_checks(
    norms: Norms, checks: Sequence[Check], judged: set[str], topics: tuple[str, ...]
) -> Iterator[Check]:
    """Yield an incomplete check for each limit that a pass needs and `checks` lack.

    Without `topics`, that is every limit that can be judged. A topic that is asked for by name
    needs at least one of its limits. `judged` are the parameters that have a verdict anywhere.
    They are needed in every band, since one band's pattern says nothing of another.
    """
    done = {(check.parameter, check.band) for check in checks if check.verdict}
    # Where gain is still to be measured, its ripple needs no row of its own.
    pending = {
        (PARAMETERS[check.parameter].topic, check.band)
        for check in checks
        if check.parameter in MAIN and check.reason is Reason.NOT_MEASURED
    }

    unanswered = [topic for topic in topics if judged.isdisjoint(TOPICS[topic])]
    for name in parameters_of(topics):
        parameter = PARAMETERS[name]
        if topics and not (parameter.main or name in judged or parameter.topic in unanswered):
            continue
        if parameter.judged_with and binding_limits(norms, parameter.judged_with, None):
            continue
        for band in bands_of(norms):
            if (name, band) in done or (not topics and (parameter.topic, band) in pending):
                continue
            if any(map(_can_be_judged, binding_limits(norms, name, band))):
                reason = Reason.NOT_COVERED if name in judged else Reason.NOT_MEASURED
                check = judge(norms, Check(parameter=name, band=band), reason)
                yield check if check.verdict else incomplete(check, reason)


def not_judged(
    segment_norms: Sequence[Norms], checks: Sequence[Check], topics: tuple[str, ...]
) -> tuple[NotJudged, ...]:
    """List the binding limits on which none of `checks` has a verdict, with the reason."""
    judged = {check.parameter for check in checks if check.verdict}
    asked = parameters_of(topics)
    omitted = []
    for name, parameter in PARAMETERS.items():
        limits = [limit for norms in segment_norms for limit in binding_limits(norms, name, None)]
        limits = [limit for limit in limits if not is_settled(segment_norms[0], limit)]
        if not limits or name in judged or parameter.judged_with in judged:
            continue
        if not any(map(_can_be_judged, limits)):
            reason = Omission.OTHER_TEST
        elif name in asked:
            reason = Omission.NOT_MEASURED
        else:
            reason = Omission.NOT_ASKED
        omitted.append(NotJudged(name, reason, tuple(dict.fromkeys(limits))))
    return tuple(omitted)


class _Names(NamedTuple):
    """Parameters, named in the language that is current when they are printed."""

    parameters: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(map(plain_name, self.parameters))


def omission_notes(listed: Iterable[NotJudged], topics: tuple[str, ...]) -> Iterator[Note]:
    """Yield notes that say which limits the verdict does not cover."""
    names: dict[Omission, list[str]] = {}
    for entry in listed:
        names.setdefault(entry.reason, []).append(entry.parameter)
    if unmeasured := names.get(Omission.NOT_MEASURED):
        yield message("verify.unchecked", parameters=_Names(tuple(unmeasured)))
    if topics:
        yield message("verify.only", topics=TopicNames(tuple(topics)))
    elif others := names.get(Omission.OTHER_TEST):
        yield message("verify.other-limits", parameters=_Names(tuple(others)))
