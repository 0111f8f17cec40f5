"""Choose how an answer is worded: its language, and what it calls the library's arguments."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from antcode.messages import (
    LANGUAGES,
    arguments_named,
    language,
    pick,
    text,
    web_field,
    worded_for_page,
)
from antcode.options.jobs import option_name
from antcode.parameters import STATED

# One entry of an Accept-Language header, in lower case: "ru-ru;q=0.9".
_LANGUAGE_RANGE = re.compile(
    r"""
    \s* (?P<language> [a-z]+ ) [a-z0-9-]*                       # the region is ignored
    \s* (?: ; \s* q \s* = \s* (?P<weight> [01] (?:\.[0-9]*)? ) )?
    \s*
    """,
    re.VERBOSE,
)
# A request names no path: it asks for these files with `report`.
_ASKED_AS_REPORT = ("outputs", "fix")
# Arguments that are set when the server starts, and never by a request.
_SERVER_FLAGS = {"path": "--db", "norms": "--norms"}


class RequestLanguage(NamedTuple):
    """The language of an answer, and whether it is for a page or for a program.

    Context variables do not reach another process, so a job takes this along.
    """

    code: str
    is_page: bool

    def preferring(self, tag: str) -> "RequestLanguage":
        """Switch to the language that a tag or an Accept-Language header names, if we have it."""
        return self._replace(code=accepted_language(tag.replace("_", "-")) or self.code)

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Word the messages inside the block in this way."""
        name_argument = _as_label if self.is_page else _as_parameter
        with language(self.code), arguments_named(name_argument), worded_for_page(self.is_page):
            yield


def parameter_of(argument: str) -> str:
    """Return the request's parameter, which is also the form's field, for a library argument."""
    return "report" if argument in _ASKED_AS_REPORT else option_name(argument)


def field_label(name: str) -> str:
    """Return the label of a form's field, or its name if it has none."""
    if name in web_field.TEXTS:
        return text(f"web_field.{name}")
    parameter = STATED.get(name.removesuffix("_column"))
    return text("web_field.parameter-column", parameter=parameter.name) if parameter else name


def _as_parameter(argument: str) -> str:
    return _SERVER_FLAGS.get(argument) or f"`{parameter_of(argument)}`"


def _as_label(argument: str) -> str:
    if argument in _SERVER_FLAGS:
        return text("web.servers-own", flag=_SERVER_FLAGS[argument])
    return pick("“{}”", "«{}»").format(field_label(parameter_of(argument)))


def fields_asked_for(error: Exception) -> list[str]:
    """Return the fields that an error's message names, so that the page can offer them."""
    named: list[str] = []

    def note(argument: str) -> str:
        named.append(parameter_of(argument))
        return argument

    with arguments_named(note):
        str(error)
    return list(dict.fromkeys(named))


def accepted_language(header: str) -> str | None:
    """Return the one of our languages that an Accept-Language header likes best, if any."""
    best = None
    best_weight = 0.0
    for entry in header.lower().split(","):
        match = _LANGUAGE_RANGE.fullmatch(entry)
        if match and match["language"] in LANGUAGES:
            weight = float(match["weight"] or 1)
            if weight > best_weight:
                best, best_weight = match["language"], weight
    return best
