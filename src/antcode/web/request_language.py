"""How an answer is worded: its language, and what it calls the library's arguments."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from antcode.messages import LANGUAGES, arguments_named, language, pick, text, web_field
from antcode.parameters import STATED

_RANGE = re.compile(r"\s*([a-z]+)[a-z0-9-]*\s*(?:;\s*q\s*=\s*([01](?:\.[0-9]*)?))?\s*")
# Where a request's parameter is not spelled as the library's argument is.
_PARAMETERS = {
    "columns.designation": "column",
    "columns.extra": "keep_column",
    "outputs": "report",
    "fix": "report",
}
_SERVERS_OWN = {
    "path": "--db",
    "norms": "--norms",
}  # set when the server starts, and never by a request


class Voice(NamedTuple):
    """Context variables do not reach another process, so a job takes this along."""

    language: str
    is_page: bool

    def in_language(self, tag: str) -> "Voice":
        """Unchanged if the tag names none of ours."""
        return (
            self._replace(language=accepted_language(tag.replace("_", "-")) or self.language)
            if tag
            else self
        )

    @contextmanager
    def speaking(self) -> Iterator[None]:
        with language(self.language), arguments_named(_as_label if self.is_page else _as_parameter):
            yield


def parameter_of(argument: str) -> str:
    """The request's parameter, which is also the form's field, for an argument of the library."""
    mapping, _, key = argument.partition(".")
    return _PARAMETERS.get(argument) or (
        f"{key}_column" if key and mapping == "columns" else argument
    )


def field_label(name: str) -> str:
    if name in web_field.TEXTS:
        return text(f"web_field.{name}")
    parameter = STATED.get(name.removesuffix("_column"))
    return text("web_field.parameter-column", parameter=parameter.name) if parameter else name


def _as_parameter(argument: str) -> str:
    return _SERVERS_OWN.get(argument) or f"`{parameter_of(argument)}`"


def _as_label(argument: str) -> str:
    if argument in _SERVERS_OWN:
        return text("web.servers-own", flag=_SERVERS_OWN[argument])
    return pick("“{}”", "«{}»").format(field_label(parameter_of(argument)))


def fields_asked_for(error: Exception) -> list[str]:
    """The fields that an error's message names: the choices to offer."""
    named: list[str] = []

    def note(argument: str) -> str:
        named.append(parameter_of(argument))
        return argument

    with arguments_named(note):
        str(error)
    return list(dict.fromkeys(named))


@lru_cache(maxsize=64)
def accepted_language(header: str) -> str | None:
    """The best of our languages in an Accept-Language header."""
    ranges = filter(None, map(_RANGE.fullmatch, header.lower().split(",")))
    weights = [(float(found[2] or 1), found[1]) for found in ranges if found[1] in LANGUAGES]
    weight, code = max(weights, key=lambda pair: pair[0], default=(0, None))
    return code if weight else None
