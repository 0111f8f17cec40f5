"""Each required limit is judged, or is a gap in the verdict, or is listed as not judged."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from antcode.bands import Band
from antcode.conformance.envelope_checks import envelope_limits
from antcode.conformance.judging import bands_of, binds, incomplete, judge
from antcode.conformance.outcome import Check, NotJudged, Omission, Reason
from antcode.conformance.topics import parameters_of
from antcode.messages import message
from antcode.norms import Limit, Norms
from antcode.norms.limit import Note
from antcode.norms.phrases import plain_name
from antcode.parameters import ENVELOPES, PARAMETERS, TOPICS

_CUTS = {name: cut for cut, name in ENVELOPES.items()}


def binding_limits(norms: Norms, parameter: str, band: Band | None) -> list[Limit]:
    limits = (
        envelope_limits(norms, *_CUTS[parameter])
        if parameter in _CUTS
        else norms.required_for(parameter, band)
    )
    return [
        limit for limit in limits if binds(limit) and (band is None or limit.band in (band, None))
    ]


def gaps(
    norms: Norms, checks: Sequence[Check], judged: set[str], topics: tuple[str, ...]
) -> Iterator[Check]:
    """An incomplete check for each limit that a pass needs and `checks` lack.

    `judged` are the parameters that have a verdict anywhere: one band's pattern says nothing of another band.
    """
    done = {(check.parameter, check.band) for check in checks if check.verdict}
    # Asked for by name, or all there is to ask: then nothing else can stand in for it.
    unanswered = [
        topic for topic in topics or (() if judged else TOPICS) if not judged & set(TOPICS[topic])
    ]
    for name in parameters_of(topics):
        parameter = PARAMETERS[name]
        if not (parameter.main or name in judged or parameter.topic in unanswered):
            continue
        if parameter.judged_with and binding_limits(norms, parameter.judged_with, None):
            continue
        for band in bands_of(norms):
            if (name, band) not in done and binding_limits(norms, name, band):
                reason = Reason.NOT_COVERED if name in judged else Reason.NOT_MEASURED
                check = judge(norms, Check(parameter=name, band=band), reason)
                yield check if check.verdict else incomplete(check, reason)


def not_judged(
    answers: Sequence[Norms], checks: Sequence[Check], topics: tuple[str, ...]
) -> tuple[NotJudged, ...]:
    """The binding limits of `answers` on which none of `checks` has a verdict."""
    judged = {check.parameter for check in checks if check.verdict}
    asked, listed = parameters_of(topics), []
    for name, parameter in PARAMETERS.items():
        limits = dict.fromkeys(
            limit for norms in answers for limit in binding_limits(norms, name, None)
        )
        if limits and not judged & {name, parameter.judged_with}:
            reason = Omission.NOT_MEASURED if name in asked else Omission.NOT_ASKED
            listed.append(
                NotJudged(name, reason if parameter.topic else Omission.OTHER_TEST, tuple(limits))
            )
    return tuple(listed)


class _Names(NamedTuple):
    parameters: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(map(plain_name, self.parameters))


def omission_notes(listed: Iterable[NotJudged], topics: tuple[str, ...]) -> Iterator[Note]:
    names: dict[Omission, list[str]] = {}
    for entry in listed:
        names.setdefault(entry.reason, []).append(entry.parameter)
    if unmeasured := names.get(Omission.NOT_MEASURED):
        yield message("verify.unchecked", parameters=_Names(tuple(unmeasured)))
    if topics:
        yield message("verify.only", topics=", ".join(topics))
    elif others := names.get(Omission.OTHER_TEST):
        yield message("verify.other-limits", parameters=_Names(tuple(others)))
