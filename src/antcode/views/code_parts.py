"""A written code piece by piece, each with its label, its meaning and its gravest fault."""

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
    parts = []
    for part in take_apart(verdict.text):
        start, end = part.span
        faults = {
            one.severity
            for one in verdict.problems
            if one.span and one.span[0] < end and start < one.span[1]
        }
        gravest = next((severity for severity in Severity if severity in faults), None)
        parts.append(
            LabelledPart(
                printable(verdict.text[start:end]),
                str(part.label),
                str(part.meaning or ""),
                gravest,
            )
        )
    return parts
