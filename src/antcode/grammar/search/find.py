"""Find the codes in a text, and tell quickly which texts are worth searching."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

import attrs

from antcode.grammar.rewritten import ENTITY, unescape
from antcode.grammar.search import damage_patterns, patterns
from antcode.grammar.search.damage import damaged_codes, may_hold_damaged_code
from antcode.grammar.search.ends import analyse, end_of_code
from antcode.grammar.verdict import Verdict, verdict_of, verdict_of_damaged, with_entities
from antcode.memo import regex
from antcode.messages import message
from antcode.notation.standards import standards_named
from antcode.problems import Severity, Span, problem
from antcode.terms import RECEIVING_STANDARDS, Standard


def find(text: str, *, dashless: bool = False) -> list[Verdict]:
    """Return a verdict for each code or near miss in `text`, from left to right. Never raises.

    Each verdict's `span` is its place in `text`. `dashless` is as for `check`.

    >>> [verdict] = antcode.find("Антенна АТП-6.1, 5 шт")
    >>> verdict.text, verdict.span
    ('АТП-6.1', (8, 15))
    """
    if not isinstance(text, str):
        return []
    if "&" in text and (unescaped := unescape(text)).replaced:
        verdicts = _find_unescaped(unescaped.text, dashless)
        return [with_entities(verdict, text, unescaped) for verdict in verdicts]
    return _find_unescaped(text, dashless)


def _find_unescaped(text: str, dashless: bool) -> list[Verdict]:
    if _is_one_code(text):
        return [verdict_of(analyse(text), dashless, (0, len(text)))]

    verdicts = []
    parsed_spans = []
    for start, end in _code_spans(text):
        analysis = analyse(text[start:end])
        verdicts.append(verdict_of(analysis, dashless, (start, end)))
        if analysis.syntax.error is None:
            parsed_spans.append((start, end))

    if damaged := _find_damaged(text, _gaps(text, parsed_spans)):
        verdicts = _without_overlaps(damaged + verdicts)

    if verdicts and standards_named(text, beside_code=True):
        other_words = " ".join(text[start:end] for start, end in _gaps(text, map(_span, verdicts)))
        named = standards_named(other_words, beside_code=True)
        verdicts = [warn_of_other_standard(verdict, named) for verdict in verdicts]
    return verdicts


def _is_one_code(text: str) -> bool:
    """Return True if the text is a valid code in capitals and nothing else, as most cells are."""
    if not text.isupper() or text[-1] not in "0123456789)":
        return False
    return bool(regex(patterns.HEAD).match(text) and analyse(text).designation)


def _code_spans(text: str) -> Iterator[Span]:
    end = 0
    while head := _next_head(text, end):
        end = end_of_code(text, head)
        yield head.start(), end


def _next_head(text: str, start: int) -> re.Match[str] | None:
    for letter in regex(patterns.FIRST_LETTER).finditer(text, start):
        if head := regex(patterns.HEAD).match(text, letter.start()):
            return head
    return None


def _span(verdict: Verdict) -> Span:
    assert verdict.span
    return verdict.span


def _gaps(text: str, spans: Iterable[Span]) -> Iterator[Span]:
    """Yield the stretches of the text before, between and after the spans."""
    gap_start = 0
    for start, end in spans:
        yield gap_start, start
        gap_start = end
    yield gap_start, len(text)


def _find_damaged(text: str, stretches: Iterable[Span]) -> list[Verdict]:
    """Return a verdict for each garbled code, or code with lost letters, within the stretches."""
    verdicts = []
    for start, end in stretches:
        if not regex(damage_patterns.SKELETON).search(text, start, end):
            continue
        for code in damaged_codes(text[start:end]):
            code_start = start + code.start
            verdicts.append(verdict_of_damaged(code, (code_start, code_start + len(code.text))))
    return verdicts


def _without_overlaps(verdicts: list[Verdict]) -> list[Verdict]:
    """Sort by place, and drop what starts inside another: a near miss within a damaged code."""
    kept = []
    kept_end = 0
    for verdict in sorted(verdicts, key=lambda verdict: _span(verdict)[0]):
        start, end = _span(verdict)
        if start >= kept_end:
            kept.append(verdict)
            kept_end = end
    return kept


def warn_of_other_standard(verdict: Verdict, named: Iterable[Standard]) -> Verdict:
    """Add a warning if the words around a receiving code name the other receiving standard.

    That standard may be meant for this code, and it would change the limits.
    """
    if verdict.designation is None or verdict.designation.standard not in RECEIVING_STANDARDS:
        return verdict

    used = verdict.designation.standard
    others = [other for other in named if other in RECEIVING_STANDARDS and other is not used]
    if not others or any(fault.id == "standard-apart" for fault in verdict.problems):
        return verdict

    warning = problem(
        "standard-apart",
        Severity.WARNING,
        (0, len(verdict.text)),
        named=message(f"term.{others[0]}"),
        used=message(f"term.{used}"),
    )
    return attrs.evolve(verdict, problems=(*verdict.problems, warning))


def may_hold_code(text: str) -> bool:
    """Return False only if `find` would find nothing in `text`. It is much quicker than `find`."""
    if "&" in text:
        text = unescape(text).text
    return _next_head(text, 0) is not None or may_hold_damaged_code(text)


def which_may_hold_codes(texts: Sequence[str]) -> list[int]:
    """Return the indexes of the texts for which `may_hold_code` is true.

    The texts are searched as one, which is quicker than asking of each where few hold a code.
    """
    joined = "|".join(texts)
    letters = _match_starts(patterns.FIRST_LETTER_BY_CHARACTER, joined)
    heads = [place for place in letters if regex(patterns.HEAD).match(joined, place)]
    # An entity may hide a code and a skeleton may be a damaged one: such texts get a closer look.
    hints = _match_starts({"&": ENTITY.pattern, **damage_patterns.SKELETON_BY_CHARACTER}, joined)
    if not heads and not hints:
        return []

    text_ends = list(accumulate([len(text) + 1 for text in texts]))  # each with its bar
    certain = {bisect_right(text_ends, place) for place in heads}
    doubtful = {bisect_right(text_ends, place) for place in hints} - certain
    return sorted(certain.union(index for index in doubtful if may_hold_code(texts[index])))


def _match_starts(pattern_by_character: dict[str, str], text: str) -> list[int]:
    """Return where the patterns match, skipping those whose first character the text lacks."""
    return [
        match.start()
        for character, pattern in pattern_by_character.items()
        if character in text
        for match in regex(pattern).finditer(text)
    ]
