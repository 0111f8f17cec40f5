"""What can be wrong with a code, and the errors that the package raises."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any

import attrs

from antcode.messages import Message, message

Span = tuple[int, int]


class Severity(StrEnum):
    ERROR = "error"  # the standard says "shall"
    WARNING = "warning"  # the standard says "as a rule"
    NOTE = "note"


@attrs.frozen(slots=False, cache_hash=True)
class Problem:
    """One finding about a code. `span` indexes the text as written; `source` is the clause."""

    id: str
    severity: Severity
    _wording: Message
    span: Span | None = None
    source: str | None = None

    @property
    def message(self) -> str:
        return str(self._wording)

    def at(self, span: Span | None) -> "Problem":
        return Problem(self.id, self.severity, self._wording, span, self.source)

    def as_dict(self) -> dict[str, Any]:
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
    """Build a problem from its key in `messages.problem`: the id, or ``id/variant`` for another wording."""
    return Problem(
        key.partition("/")[0], severity, message(f"problem.{key}", **values), span, source
    )


def printable(text: str) -> str:
    """`text` with each control or invisible character shown as one dot, so that carets line up under it."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "·" for c in text)


def echo(written: object, most: int = 40) -> str:
    """What a user wrote, fit to be quoted in a message."""
    shown = printable(str(written).strip())
    return shown if len(shown) <= most else shown[:most] + "..."


def cited(found: Problem) -> str:
    return f"{found.message} ({found.source})" if found.source else found.message


def explanation(
    text: str | None, problems: Iterable[Problem], suggestions: Iterable[str] = ()
) -> list[str]:
    """Lines: the text, under it each problem with carets at its place, and what might have been meant."""
    lines = [] if text is None else [printable(text)]
    for found in problems:
        carets = ""
        if text is not None and found.span:
            start, end = found.span
            carets = " " * start + "^" * max(1, end - start) + " "
        lines.append(f"{carets}{message(f'term.{found.severity}')}: {cited(found)} [{found.id}]")
    return lines + did_you_mean(suggestions)


def did_you_mean(suggestions: Iterable[str]) -> list[str]:
    """One sentence, or none."""
    codes = "  |  ".join(suggestions)
    return [str(message("term.did-you-mean", codes=codes))] if codes else []


class AntcodeError(Exception):
    """The base of every error that the package raises on purpose."""


class InputError(AntcodeError, ValueError):
    """A file, option or value cannot be used. The message names the cause and the next step."""

    def __init__(self, wording: Message) -> None:
        super().__init__(wording)
        self.id = wording.key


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
        faults = (found for found in self.problems if found.severity is not Severity.NOTE)
        return "\n".join(explanation(self.text, faults, self.suggestions))
