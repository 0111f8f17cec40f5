"""Reading one code."""

import attrs

from antcode.designation import Designation
from antcode.grammar.analysis import Analysis
from antcode.grammar.damage import DamagedCode, damaged_codes
from antcode.grammar.emit import emit
from antcode.grammar.rewritten import Rewritten, unescaped
from antcode.grammar.suggest import suggest
from antcode.grammar.verdict import Status, Verdict
from antcode.problems import DesignationError, Problem, Severity, Span, problem

_VALID, _REPAIRED, _INVALID = Status.VALID, Status.REPAIRED, Status.INVALID


def check(text: str, *, dashless: bool = False) -> Verdict:
    """Judge `text` as one code. Never raises.

    `dashless` says that the text comes from a file whose encoding has no dash, so a hyphen is no fault.
    """
    if not isinstance(text, str):  # None or NaN from an empty cell
        return Verdict(
            "", _INVALID, None, (problem("not-text", Severity.ERROR, kind=type(text).__name__),)
        )
    if "&" in text and (read := unescaped(text)).replaced:
        return as_escaped(_check(read.text, dashless), text, read)
    return _check(text, dashless)


def _check(text: str, dashless: bool) -> Verdict:
    analysis = Analysis(text)
    if analysis.syntax.error and (damaged := next(damaged_codes(text), None)):
        verdict = verdict_of_damaged(damaged)
        problems = tuple(_moved(found, damaged.start) for found in verdict.problems)
        return attrs.evolve(verdict, text=text, problems=problems)
    return verdict_of(analysis, dashless)


def parse(text: str) -> Designation:
    """The designation that `text` spells, or DesignationError with every problem."""
    verdict = check(text)
    if verdict.designation is None:
        raise DesignationError(verdict.problems, verdict.text, verdict.suggestions)
    return verdict.designation


def verdict_of(analysis: Analysis, dashless: bool, span: Span | None = None) -> Verdict:
    status, problems = _outcome(analysis, dashless)
    suggestions = () if analysis.designation else suggest(analysis)
    return Verdict(analysis.text, status, analysis.designation, problems, suggestions, span)


def _outcome(analysis: Analysis, dashless: bool) -> tuple[Status, tuple[Problem, ...]]:
    problems, repairs = tuple(analysis.problems), analysis.repairs
    if dashless:
        problems = tuple(
            found for found in problems if not _is_hyphen_for_dash(found, analysis.text)
        )
        repairs -= len(analysis.problems) - len(problems)
    return _INVALID if analysis.designation is None else _REPAIRED if repairs else _VALID, problems


def verdict_of_damaged(code: DamagedCode, span: Span | None = None) -> Verdict:
    """Undoing the damage is a guess, however good, so its result is only suggested."""
    if code.is_guessed:
        return Verdict(code.text, _INVALID, None, (code.cause,), suggest(Analysis(code.text)), span)
    meant = code.analysis
    errors = [found for found in meant.problems if found.severity is Severity.ERROR]
    problems = (
        code.cause,
        *(found.at(found.span and code.restored.span(*found.span)) for found in errors),
    )
    suggestions = (emit(meant.designation),) if meant.designation else suggest(meant)
    return Verdict(code.text, _INVALID, None, problems, suggestions, span)


def as_escaped(verdict: Verdict, original: str, read: Rewritten) -> Verdict:
    """A verdict on `read.text`, or on its own span of it, as one on the text with its HTML entities."""
    offset = verdict.span[0] if verdict.span else 0
    start, end = read.span(offset, offset + len(verdict.text))
    problems = [
        _moved(
            found.at(found.span and read.span(offset + found.span[0], offset + found.span[1])),
            -start,
        )
        for found in verdict.problems
    ]
    entities = read.replaced_within(start, end)
    problems += [
        problem("html-entity", Severity.NOTE, (left - start, right - start))
        for left, right in entities
    ]
    problems.sort(key=lambda found: found.span or (0, 0))
    status = _REPAIRED if entities and verdict.designation else verdict.status
    span = verdict.span and (start, end)
    return Verdict(
        original[start:end], status, verdict.designation, tuple(problems), verdict.suggestions, span
    )


def _moved(found: Problem, shift: int) -> Problem:
    return found.at(found.span and (found.span[0] + shift, found.span[1] + shift))


def _is_hyphen_for_dash(found: Problem, text: str) -> bool:
    return found.id == "dash" and found.span is not None and text[slice(*found.span)] == "-"
