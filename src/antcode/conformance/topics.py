"""Read `--only`, whose topics are groups of parameters that can be verified."""

from collections.abc import Iterable
from typing import NamedTuple

from antcode.messages import message, text
from antcode.notation.headings import read_heading
from antcode.parameters import PARAMETERS, TOPICS
from antcode.problems import InputError, printable


def topics_of(only: Iterable[str]) -> tuple[str, ...]:
    """Return the topics named, each once. A name may be a list, such as ``gain,vswr``."""
    lists = [only] if isinstance(only, str) else only
    topics = [_topic_named(word) for names in lists for word in names.split(",")]
    return tuple(dict.fromkeys(topics))


def _topic_named(word: str) -> str:
    """Return the topic for the name of a topic, of a parameter or of a column, such as КСВ."""
    names = [word.strip().lower().replace("-", "_")]
    heading = read_heading(word)
    if heading and not heading.unknown:
        names.append(heading.quantity)

    for name in names:
        topic = PARAMETERS[name].topic if name in PARAMETERS else name
        if topic and topic in TOPICS:
            return topic
    raise InputError(
        message("verify.unknown-topic", value=printable(word[:40]), accepted=", ".join(TOPICS))
    )


def parameters_of(only: Iterable[str]) -> tuple[str, ...]:
    """Return the parameters under the topics named, or all of them if none is named."""
    return tuple(parameter for topic in topics_of(only) or TOPICS for parameter in TOPICS[topic])


def topic_name(topic: str) -> str:
    """Name a topic in the current language. Most are named after their main parameter."""
    return text(f"parameter.{topic}" if topic in PARAMETERS else f"verify.topic-{topic}")


class TopicNames(NamedTuple):
    """Topics inside a message, which are named when it is shown."""

    topics: tuple[str, ...]

    def __str__(self) -> str:
        return ", ".join(map(topic_name, self.topics))
