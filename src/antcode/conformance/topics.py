"""What can be verified, grouped as `--only` names it."""

from collections.abc import Iterable

from antcode.messages import message
from antcode.problems import InputError, printable

# A pass needs each of these that is normed. The other parameters are judged when there are data for them.
PRIMARY = ("gain", "front_to_back", "vswr")

TOPICS = {
    "gain": ("gain", "gain_ripple"),
    "front_to_back": ("front_to_back",),
    "vswr": ("vswr", "reflection"),
    "beamwidth": ("beamwidth",),
    "uniformity": ("pattern_uniformity", "pattern_ripple", "pattern_deviation"),
    "envelope": (
        "envelope",
        "cross_polar_envelope",
        "vertical_envelope",
        "vertical_cross_polar_envelope",
        "side_lobe_share",
    ),
}
_OTHER_NAMES = {"ку": "gain", "кзд": "front_to_back", "ксвн": "vswr", "ксв": "vswr", "pattern_uniformity": "uniformity"}


def topics_of(only: Iterable[str]) -> tuple[str, ...]:
    """The topics named, each once; a name may be a list such as ``gain,vswr``."""
    topics = []
    for word in (word for names in ([only] if isinstance(only, str) else only) for word in names.split(",")):
        name = word.strip().lower().replace("-", "_")
        topics.append(_OTHER_NAMES.get(name, name))
        if topics[-1] not in TOPICS:
            raise InputError(message("verify.unknown-topic", value=printable(word[:40]), accepted=", ".join(TOPICS)))
    return tuple(dict.fromkeys(topics))


def parameters_of(only: Iterable[str]) -> tuple[str, ...]:
    """The parameters under the topics named; all of them if none is."""
    return tuple(parameter for topic in topics_of(only) or TOPICS for parameter in TOPICS[topic])
