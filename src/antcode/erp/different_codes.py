"""Warn of one product's row that has two different codes, one of which may be mistyped."""

from collections.abc import Sequence
from typing import Any

import attrs

from antcode.designation import Designation
from antcode.erp.rows import Finding, with_problem
from antcode.grammar import Verdict
from antcode.layout.plan import Plan
from antcode.messages import message
from antcode.notation.standards import standards_named
from antcode.problems import Problem, Severity, printable


def agrees(verdict: Verdict, designation: Designation) -> bool:
    """Return True if a valid code is this designation, or would be if it named the standard too."""
    if verdict.designation == designation:
        return True
    if standards_named(verdict.text, beside_code=True):
        return False
    own: Any = verdict.designation
    other: Any = designation
    return attrs.asdict(own) | {"standard": other.standard} == attrs.asdict(other)


def warn_of_different_codes(plan: Plan, findings: Sequence[Finding]) -> list[Finding]:
    """Add a warning to each valid code that differs from another of the same product."""
    warned = []
    for finding in findings:
        other = next((other for other in findings if _conflict(plan, finding, other)), None)
        if other:
            code, column = str(other.verdict.designation), printable(other.column)
            wording = message("erp.different-codes", code=code, column=column)
            finding = with_problem(finding, Problem("different-codes", Severity.WARNING, wording))
        warned.append(finding)
    return warned


def _conflict(plan: Plan, first: Finding, second: Finding) -> bool:
    first_code, second_code = first.verdict.designation, second.verdict.designation
    if first_code is None or second_code is None:
        return False
    if agrees(first.verdict, second_code) or agrees(second.verdict, first_code):
        return False
    if first.column_index == second.column_index:
        return bool(plan.section.header)  # a line of a plain list may well have several codes
    return plan.table_at(first.column_index) is plan.table_at(second.column_index)
