"""Judge a text as one code."""

import attrs

from antcode.designation import Designation
from antcode.grammar.analysis import Analysis
from antcode.grammar.emit import emit
from antcode.grammar.search.damage import damaged_codes
from antcode.grammar.search.find import find
from antcode.grammar.shop_markup import may_have_markup, unescape
from antcode.grammar.suggest import MOST_SUGGESTIONS
from antcode.grammar.verdict import Status, Verdict, verdict_of, verdict_of_damaged, with_entities
from antcode.problems import DesignationError, Severity, problem


def check(text: str, *, dashless: bool = False) -> Verdict:
    """Judge `text` as one code. Never raises, even if `text` is not a string.

    Set `dashless` for text from a file whose encoding has no dash: a hyphen is then no fault.

    >>> verdict = antcode.check("аткг-5.1.21-60.1")
    >>> print(verdict.status, verdict.designation)
    repaired АТКГ-5.1.21—60.1
    >>> antcode.check("АТП-6").suggestions
    ('АТП-6.1',)
    """
    if not isinstance(text, str):  # None or NaN from an empty cell
        error = problem("not-text", Severity.ERROR, kind=type(text).__name__)
        return Verdict("", Status.INVALID, None, (error,))

    if may_have_markup(text) and (unescaped := unescape(text)).replaced:
        return with_entities(_check_unescaped(unescaped.text, dashless), text, unescaped)
    return _check_unescaped(text, dashless)


def _check_unescaped(text: str, dashless: bool) -> Verdict:
    analysis = Analysis(text)
    if analysis.designation or analysis.parses:
        return verdict_of(analysis, dashless)

    damaged = next(damaged_codes(text), None) if analysis.syntax.error else None
    if damaged is None:
        return _suggesting_codes_inside(verdict_of(analysis, dashless))

    # The damaged code may be only a part of the text, and the verdict is about the whole.
    verdict = verdict_of_damaged(damaged)
    problems = tuple(fault.shifted(damaged.start) for fault in verdict.problems)
    return attrs.evolve(verdict, text=text, problems=problems)


def _suggesting_codes_inside(verdict: Verdict) -> Verdict:
    """Add to the suggestions the codes that stand in the text among quotes or other words."""
    inside = [found for found in find(verdict.text) if found.text != verdict.text]
    codes = [emit(found.designation) for found in inside if found.designation]
    guesses = [code for found in inside for code in found.suggestions]

    # A part of a mistyped code may look like a whole one, so the text's own readings stay first.
    suggestions = dict.fromkeys([*verdict.suggestions, *codes, *guesses])
    most = max(MOST_SUGGESTIONS, len(codes))
    return attrs.evolve(verdict, suggestions=tuple(suggestions)[:most])


def is_valid(text: object) -> bool:
    """Return True if `parse` would accept `text`, with or without repairs. Never raises.

    >>> from antcode.grammar import is_valid
    >>> is_valid("аткг-5.1.21-60.1"), is_valid("АТП-6"), is_valid(None)
    (True, False, False)
    """
    # Not through `check`, which would search for suggestions that nobody reads.
    return isinstance(text, str) and Analysis(unescape(text).text).designation is not None


def parse(text: str) -> Designation:
    """Parse a designation code, repairing its spelling if need be.

    >>> antcode.parse("АТИГ-4.1.6-12.1").channels
    (6, 7, 8, 9, 10, 11, 12)

    Raises:
        DesignationError: The text is not a valid code. The error has every problem, and
            suggestions.
    """
    verdict = check(text)
    if verdict.designation is None:
        raise DesignationError(verdict.problems, verdict.text, verdict.suggestions)
    return verdict.designation
