"""Describe what is wrong with a code, and define the errors that the package raises."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from itertools import islice
from typing import Any

import attrs

from antcode.messages import Message, message

Span = tuple[int, int]  # the start and end of a slice of text


class Severity(StrEnum):
    """How much a problem matters. Only an error makes a code invalid."""

    ERROR = "error"  # the standard says "shall"
    WARNING = "warning"  # the standard says "as a rule"
    NOTE = "note"  # a repair of spelling, or a remark


@attrs.frozen(slots=False, repr=False)  # quicker to build without slots
class Problem:
    """One error, warning or note about a code.

    `id` is a stable name for programs to test. `span` is the place in the text as it was written,
    and `source` is the clause of the standard; either may be None.
    """

    id: str
    severity: Severity
    _wording: Message
    span: Span | None = None
    source: str | None = None

    @property
    def message(self) -> str:
        """The problem in words, in the current language."""
        return str(self._wording)

    def __repr__(self) -> str:
        return f"<Problem {self.severity} {self.id}: {echo(self.message, 100)}>"

    def at(self, span: Span | None) -> "Problem":
        """Return a copy of the problem, placed at `span`."""
        return Problem(self.id, self.severity, self._wording, span, self.source)

    def shifted(self, offset: int) -> "Problem":
        """Return a copy of the problem, moved `offset` characters to the right."""
        if self.span is None:
            return self
        start, end = self.span
        return self.at((start + offset, end + offset))

    def as_dict(self) -> dict[str, Any]:
        """Return the problem as JSON data. Never raises.

        >>> antcode.check("АТП-6").problems[0].as_dict()["id"]
        'missing-modification'
        """
        return {
            "id": self.id,
            "severity": self.severity.value,
            "message": self.message,
            "span": list(self.span) if self.span else None,
            "source": self.source,
        }


def problem(
    key: str,
    severity: Severity,
    span: Span | None = None,
    source: str | None = None,
    /,
    **values: object,
) -> Problem:
    """Build a problem from its key in `messages.problem`, with `values` filled into its wording.

    The key is the problem's id, or "id/variant" where one id has several wordings.
    """
    problem_id, _, _ = key.partition("/")
    return Problem(problem_id, severity, message(f"problem.{key}", **values), span, source)


def printable(text: str) -> str:
    """Replace each control or invisible character by one dot, so that carets line up below."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else "·" for character in text)


def echo(written: object, most: int = 40) -> str:
    """Make a user's text fit to quote in a message: printable, and cut to `most` characters."""
    shown = printable(str(written).strip())
    return shown if len(shown) <= most else shown[:most] + "..."


def first_few(names: Iterable[str], most: int) -> str:
    """List up to `most` of a user's names, and end in an ellipsis if there are more."""
    first = list(islice(names, most + 1))
    return printable(", ".join(first[:most])) + (", …" if len(first) > most else "")


def with_rest_counted(names: Sequence[str], unlisted: int) -> str:
    """List a user's names, and say how many are left out: ``3, 7, 12 (+40)``."""
    return printable(", ".join(names)) + (f" (+{unlisted})" if unlisted else "")


def fault_ids(problems: Iterable[Problem]) -> str:
    """List the ids of the errors and warnings for a repr: each once, on a part of a line."""
    ids = dict.fromkeys(fault.id for fault in problems if fault.severity is not Severity.NOTE)
    return echo(", ".join(ids), 70)


def cited(fault: Problem) -> str:
    """Return a problem's message, followed by its source in brackets if it has one."""
    return f"{fault.message} ({fault.source})" if fault.source else fault.message


def explanation(
    text: str | None, problems: Iterable[Problem], suggestions: Iterable[str] = ()
) -> list[str]:
    """Return lines that show the text, each problem under its place, and the suggestions."""
    lines = [] if text is None else [printable(text)]
    for fault in problems:
        carets = ""
        if text is not None and fault.span:
            start, end = fault.span
            carets = " " * start + "^" * max(1, end - start) + " "
        severity = message(f"term.{fault.severity}")
        lines.append(f"{carets}{severity}: {cited(fault)} [{fault.id}]")
    return lines + did_you_mean(suggestions)


def did_you_mean(suggestions: Iterable[str]) -> list[str]:
    """Return a list of one sentence that offers the suggestions, or an empty list if none."""
    codes = "  |  ".join(suggestions)
    return [str(message("term.did-you-mean", codes=codes))] if codes else []


class AntcodeError(Exception):
    """The base of every error that the package raises on purpose."""


class InputError(AntcodeError, ValueError):
    """A file, option or value cannot be used. The message names the cause and the next step."""

    def __init__(self, wording: Message) -> None:
        super().__init__(wording)
        self.id = wording.key

    def __repr__(self) -> str:
        return f"{type(self).__name__}({echo(self, 120)!r})"


class DesignationError(AntcodeError, ValueError):
    """A text or a set of fields is not a designation."""

    def __init__(
        self, problems: Iterable[Problem], text: str | None = None, suggestions: Iterable[str] = ()
    ) -> None:
        self.problems = tuple(problems)
        self.text = text
        self.suggestions = tuple(suggestions)
        super().__init__(self.problems, self.text, self.suggestions)

    def __str__(self) -> str:
        faults = (fault for fault in self.problems if fault.severity is not Severity.NOTE)
        return "\n".join(explanation(self.text, faults, self.suggestions))

    def __repr__(self) -> str:
        text = "" if self.text is None else f" {echo(self.text)!r}"
        return f"<DesignationError{text}: {fault_ids(self.problems)}>"
