"""Show a written code piece by piece, each with its label, its meaning and its worst fault."""

from typing import NamedTuple

from antcode.grammar import Verdict
from antcode.grammar.parts import take_apart
from antcode.problems import Severity, printable


class LabelledPart(NamedTuple):
    written: str
    label: str
    meaning: str  # empty where the standards give it none
    severity: Severity | None


def labelled_parts(verdict: Verdict) -> list[LabelledPart]:
    """Split the code as it was written, whether or not it is valid."""
    parts = []
    for part in take_apart(verdict.text):
        start, end = part.span
        parts.append(
            LabelledPart(
                written=printable(verdict.text[start:end]),
                label=str(part.label),
                meaning=str(part.meaning or ""),
                severity=_worst_severity(verdict, start, end),
            )
        )
    return parts


def _worst_severity(verdict: Verdict, start: int, end: int) -> Severity | None:
    """Return the worst severity of the problems that overlap these characters, if any do."""
    severities = set()
    for problem in verdict.problems:
        if problem.span:
            problem_start, problem_end = problem.span
            if problem_start < end and start < problem_end:
                severities.add(problem.severity)
    return next((severity for severity in Severity if severity in severities), None)
