"""Reading one code."""

from antcode.designation import Designation
from antcode.grammar.analysis import Analysis
from antcode.grammar.suggest import suggest
from antcode.grammar.verdict import Status, Verdict
from antcode.problems import DesignationError, Problem, Severity, Span, problem

_VALID, _REPAIRED, _INVALID = Status.VALID, Status.REPAIRED, Status.INVALID


def check(text: str, *, dashless: bool = False) -> Verdict:
    """Judge `text` as one code. Never raises.

    `dashless` says that the text comes from a file whose encoding has no dash, so a hyphen is no fault.
    """
    if not isinstance(text, str):  # None or NaN from an empty cell
        return Verdict("", _INVALID, None, (problem("not-text", Severity.ERROR, kind=type(text).__name__),))
    return verdict_of(Analysis(text), dashless)


def parse(text: str) -> Designation:
    """The designation that `text` spells, or DesignationError with every problem."""
    verdict = check(text)
    if verdict.designation is None:
        raise DesignationError(verdict.problems, verdict.text, verdict.suggestions)
    return verdict.designation


def verdict_of(analysis: Analysis, dashless: bool, span: Span | None = None) -> Verdict:
    text, problems, repairs = analysis.text, tuple(analysis.problems), analysis.repairs
    if dashless:
        problems = tuple(found for found in problems if not _is_hyphen_for_dash(found, text))
        repairs -= len(analysis.problems) - len(problems)
    if analysis.designation is None:
        return Verdict(text, _INVALID, None, problems, suggest(analysis), span)
    return Verdict(text, _REPAIRED if repairs else _VALID, analysis.designation, problems, (), span)


def _is_hyphen_for_dash(found: Problem, text: str) -> bool:
    return found.id == "dash" and found.span is not None and text[slice(*found.span)] == "-"
