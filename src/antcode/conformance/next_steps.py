"""Say what to do about an incomplete result, where the checks' own notes do not."""

from collections.abc import Iterator, Sequence

from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.topics import TopicNames
from antcode.conformance.unknown_rows import unknown_row_checks
from antcode.measurements.recordings import listing
from antcode.messages import Message, message
from antcode.norms import Norms
from antcode.parameters import PARAMETERS, TOPICS

_UNMEASURED = (Reason.NOT_MEASURED, Reason.NOT_COVERED)
# What each topic is judged from, unless that is a cut of the pattern.
_DATA_FOR_TOPIC = {
    "gain": "gain",
    "front_to_back": "front_to_back",
    "vswr": "vswr",
    "efficiency": "two-port",
    "response": "two-port",
}


def next_steps(norms: Norms, checks: Sequence[Check]) -> Iterator[Message]:
    """Yield the steps that would turn an incomplete result into a verdict."""
    verdicts = {check.verdict for check in checks if check.verdict}
    if Outcome.FAIL in verdicts or verdicts == {Outcome.PASS}:
        return
    open_checks = [check for check in checks if check.verdict is Outcome.INCOMPLETE]
    reasons = {check.reason for check in open_checks}

    unmeasured = [check.parameter for check in open_checks if check.reason in _UNMEASURED]
    if data := [_data_for(name) for name in unmeasured if _topic(name)]:
        yield message("verify.step-measure", data=listing(data))
    if others := [PARAMETERS[name].name for name in unmeasured if not _topic(name)]:
        yield message("verify.step-other-test", parameters=listing(others))
    if not verdicts or Reason.NOT_NORMED in reasons:
        yield message("verify.step-specify")
    if Reason.AMBIGUOUS in reasons:
        yield message("verify.step-ambiguous")

    passed = _passed_topics(checks)
    if settled := [topic for topic in passed if not unknown_row_checks(norms, TOPICS[topic])]:
        yield message(
            "verify.step-only", topics=",".join(settled), names=TopicNames(tuple(settled))
        )


def _topic(parameter: str) -> str | None:
    return PARAMETERS[parameter].topic if parameter in PARAMETERS else None


def _data_for(name: str) -> Message:
    """Name the kind of file that a parameter is judged from."""
    parameter = PARAMETERS[name]
    if name in ("receive_loss", "transmit_loss"):  # a two-port file does not say which path it is
        return message("verify.data-losses")
    if parameter.topic in _DATA_FOR_TOPIC:
        return message(f"verify.data-{_DATA_FOR_TOPIC[parameter.topic]}")
    plane, polarization = parameter.cuts[0] if parameter.cuts else ("horizontal", "co")
    return message(f"verify.data-{plane}-{polarization}")


def _passed_topics(checks: Sequence[Check]) -> list[str]:
    """Return the topics that would pass if the question were narrowed to them."""
    return [
        topic
        for topic, parameters in TOPICS.items()
        if {check.verdict for check in checks if check.verdict and check.parameter in parameters}
        == {Outcome.PASS}
        and not _is_ripple_alone(topic, checks)
    ]


def _is_ripple_alone(topic: str, checks: Sequence[Check]) -> bool:
    """Return True if only the gain's ripple was judged, which confirms nothing by itself."""
    has_gain = any(check.parameter == "gain" and check.verdict for check in checks)
    return topic == "gain" and not has_gain
