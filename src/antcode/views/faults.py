"""Show a written code with its problems, both marked in place and put in words."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, Protocol

from antcode.grammar import Verdict
from antcode.messages import text
from antcode.problems import Problem, Severity, cited, did_you_mean, printable

_WORST_FIRST = list(Severity)


class Faults(Protocol):
    """Anything that has the problems of a written code, and suggestions for mending it."""

    @property
    def problems(self) -> Sequence[Problem]: ...
    @property
    def suggestions(self) -> Sequence[str]: ...


class MarkedCode(NamedTuple):
    """A written code with its problems. `place` says where it stands in a file."""

    text: str
    problems: Sequence[Problem]
    suggestions: Sequence[str]
    place: str = ""

    def runs(self) -> list[tuple[str, str]]:
        """Split the code into (characters, severity) runs; the severity is "" where all is well.

        Where problems overlap, the worst counts. A missing ending is shown as a marked space.
        """
        code = printable(self.text)
        severities = [""] * (len(code) + 1)
        for problem in reversed(_worst_first(self.problems)):
            start, end = problem.span or (0, len(code))
            end = max(end, start + 1)  # an empty span marks one character
            for index in range(start, min(end, len(severities))):
                severities[index] = problem.severity.value

        if severities[-1]:
            code += " "
        runs = groupby(zip(severities, code, strict=False), key=itemgetter(0))
        return [("".join(letter for _, letter in run), severity) for severity, run in runs]

    def remarks(self) -> list[str]:
        """Return the problems in words."""
        return problem_texts(self)

    def hints(self) -> list[str]:
        """Return the suggestions in words."""
        return did_you_mean(self.suggestions)


def marked(verdict: Verdict) -> list[MarkedCode]:
    """Return the `codes` of a section: this code if it has problems, or else none."""
    if not verdict.problems:
        return []
    return [MarkedCode(verdict.text, verdict.problems, verdict.suggestions)]


def _worst_first(problems: Sequence[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda problem: _WORST_FIRST.index(problem.severity))


def problem_texts(code: Faults) -> list[str]:
    """Word each different problem once, with its clause, the worst first."""
    return list(dict.fromkeys(map(_problem_text, _worst_first(code.problems))))


def _problem_text(problem: Problem) -> str:
    if problem.severity is Severity.WARNING:
        return f"{text('term.warning')}: {cited(problem)}"
    return cited(problem)


def has_warning(verdict: Verdict) -> bool:
    return any(problem.severity is Severity.WARNING for problem in verdict.problems)
