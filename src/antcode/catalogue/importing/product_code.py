"""Settle which code a product has, among those found in its row."""

from collections.abc import Sequence

from antcode.designation import Designation
from antcode.erp import Finding
from antcode.erp.different_codes import agrees
from antcode.grammar import Verdict, check
from antcode.messages import Message, message
from antcode.problems import InputError, Severity, printable

_LONGEST_SHOWN = 200


def choose_code(findings: Sequence[Finding], designation_column: int | None) -> Verdict:
    """Return the row's first invalid code, or else the one that all the others agree with.

    Raises `InputError` if the row has two different codes.
    """
    if len(findings) == 1:
        return findings[0].verdict
    own_first = sorted(findings, key=lambda finding: finding.column_index != designation_column)
    verdicts = [finding.verdict for finding in own_first]

    codes: dict[Designation, Verdict] = {}
    for verdict in verdicts:
        if verdict.designation is None:
            return verdict
        codes.setdefault(verdict.designation, verdict)
    for designation, verdict in codes.items():
        if all(agrees(other, designation) for other in verdicts):
            return verdict
    first, second, *_ = codes
    raise InputError(message("catalogue_import.two-codes", first=str(first), second=str(second)))


def valid_designation(verdict: Verdict) -> Designation:
    """Return the designation, or raise `InputError` with the first error and the suggestions."""
    if verdict.designation is None:
        key = "invalid-code/near" if verdict.suggestions else "invalid-code"
        cause = _wordings(verdict, Severity.ERROR)[0]
        near = " | ".join(verdict.suggestions)
        raise InputError(
            message(f"catalogue_import.{key}", code=_shown(verdict), cause=cause, near=near)
        )
    return verdict.designation


def code_warnings(verdict: Verdict) -> list[Message]:
    """Word the warnings about a valid code."""
    return [
        message("catalogue_import.warning", code=_shown(verdict), cause=cause)
        for cause in _wordings(verdict, Severity.WARNING)
    ]


def original_spelling(exported: str, verdict: Verdict) -> str:
    """Return an export's spelling, unless someone has since edited the designation beside it."""
    if not exported or exported == verdict.text:
        return verdict.text
    is_same_code = check(exported).designation in (None, verdict.designation)
    return exported if is_same_code else verdict.text


def _wordings(verdict: Verdict, severity: Severity) -> list[Message]:
    return [problem._wording for problem in verdict.problems if problem.severity is severity]


def _shown(verdict: Verdict) -> str:
    return printable(verdict.text[:_LONGEST_SHOWN])
