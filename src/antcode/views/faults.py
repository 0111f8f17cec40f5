"""A written code with its faults: marked in place, and in words."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple, Protocol

from antcode.grammar import Verdict
from antcode.messages import text
from antcode.problems import Problem, Severity, cited, did_you_mean, printable

_GRAVEST_FIRST = list(Severity)


class Faults(Protocol):
    """What is said of a written code, apart from the code."""

    @property
    def problems(self) -> Sequence[Problem]: ...
    @property
    def suggestions(self) -> Sequence[str]: ...


class MarkedCode(NamedTuple):
    """`place` is where it stands in a file."""

    text: str
    problems: Sequence[Problem]
    suggestions: Sequence[str]
    place: str = ""

    def runs(self) -> list[tuple[str, str]]:
        """Runs of characters, each with the severity of its gravest problem. A missing end is a marked gap."""
        shown = printable(self.text) + " "
        marks = [""] * len(shown)
        for found in reversed(_gravest_first(self.problems)):
            start, end = found.span or (0, len(shown) - 1)
            for index in range(start, min(max(end, start + 1), len(shown))):
                marks[index] = found.severity.value
        pairs = zip(marks, shown if marks[-1] else shown[:-1], strict=False)
        return [
            ("".join(letter for _, letter in run), mark)
            for mark, run in groupby(pairs, key=lambda pair: pair[0])
        ]

    def remarks(self) -> list[str]:
        return problem_texts(self)

    def hints(self) -> list[str]:
        return did_you_mean(self.suggestions)


def marked(verdict: Verdict) -> list[MarkedCode]:
    """The code, if there is anything to mark in it."""
    return (
        [MarkedCode(verdict.text, verdict.problems, verdict.suggestions)]
        if verdict.problems
        else []
    )


def _gravest_first(problems: Sequence[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda found: _GRAVEST_FIRST.index(found.severity))


def problem_texts(code: Faults) -> list[str]:
    """Each different problem once, with its clause. A warning is marked as one."""
    return (
        list(dict.fromkeys(map(_problem_text, _gravest_first(code.problems))))
        if code.problems
        else []
    )


def _problem_text(found: Problem) -> str:
    return (
        f"{text('term.warning')}: {cited(found)}"
        if found.severity is Severity.WARNING
        else cited(found)
    )


def has_warning(verdict: Verdict) -> bool:
    return any(found.severity is Severity.WARNING for found in verdict.problems)
