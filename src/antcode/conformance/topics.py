"""What can be verified, grouped as `--only` names it."""

from collections.abc import Iterable

from antcode.messages import message
from antcode.notation.headings import read_heading
from antcode.parameters import PARAMETERS, TOPICS
from antcode.problems import InputError, printable


def topics_of(only: Iterable[str]) -> tuple[str, ...]:
    """The topics named, each once. A name may be a list such as ``gain,vswr``; a parameter stands for its topic."""
    topics = []
    for word in (
        word for names in ([only] if isinstance(only, str) else only) for word in names.split(",")
    ):
        heading = read_heading(word)
        names = [
            word.strip().lower().replace("-", "_"),
            heading.quantity if heading and not heading.unknown else "",
        ]
        found = [PARAMETERS[name].topic if name in PARAMETERS else name for name in names]
        if not (topic := next((topic for topic in found if topic in TOPICS), None)):
            raise InputError(
                message(
                    "verify.unknown-topic", value=printable(word[:40]), accepted=", ".join(TOPICS)
                )
            )
        topics.append(topic)
    return tuple(dict.fromkeys(topics))


def parameters_of(only: Iterable[str]) -> tuple[str, ...]:
    """The parameters under the topics named; all of them if none is."""
    return tuple(parameter for topic in topics_of(only) or TOPICS for parameter in TOPICS[topic])
