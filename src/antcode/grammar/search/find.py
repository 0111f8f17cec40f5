"""Find the codes in a text, and tell quickly which texts are worth searching."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate

import attrs

from antcode.grammar.analysis import Analysis
from antcode.grammar.search import damage_patterns, patterns
from antcode.grammar.search.damage import damaged_codes, may_hold_damaged_code
from antcode.grammar.search.ends import analyse, end_of_code
from antcode.grammar.search.near_misses import has_letters_of_code, near_misses, possible_starts
from antcode.grammar.shop_markup import ENTITY, INLINE_TAG, may_have_markup, unescape
from antcode.grammar.suggest import has_one_broadband_channel
from antcode.grammar.verdict import Verdict, verdict_of, verdict_of_damaged, with_entities
from antcode.memo import regex
from antcode.messages import message
from antcode.notation.standards import standards_named
from antcode.problems import Severity, Span, problem
from antcode.terms import RECEIVING_STANDARDS, Standard

_TOUCHING_NUMBER = "[,_:=][0-9]"  # АТКГ-2.1.1,3.5,7.2 starts with a valid code, and is none
_FURTHER_NUMBER = r"[\W_]{1,3}[0-9]"


def find(text: str, *, dashless: bool = False) -> list[Verdict]:
    """Return a verdict for each code or near miss in `text`, from left to right. Never raises.

    Each verdict's `span` is its place in `text`. `dashless` is as for `check`.

    >>> [verdict] = antcode.find("Антенна АТП-6.1, 5 шт")
    >>> verdict.text, verdict.span
    ('АТП-6.1', (8, 15))
    """
    return _find(text, dashless, has_context=False)


def find_with_context(text: str, dashless: bool = False) -> list[Verdict]:
    """Return what `find` does, and the mistyped indoor codes that are too short to tell anywhere.

    Call it on a cell whose column holds codes, or whose row speaks of an antenna. Such a near miss
    still counts only if the cell's other words, if it has any, name an antenna.

    >>> from antcode.grammar import find_with_context
    >>> find_with_context("АТП-61")[0].suggestions, find_with_context("Чайник АТН-678")
    (('АТП-6.1',), [])
    """
    return _find(text, dashless, has_context=True)


def _find(text: str, dashless: bool, has_context: bool) -> list[Verdict]:
    if not isinstance(text, str):
        return []
    if may_have_markup(text) and (unescaped := unescape(text)).replaced:
        verdicts = _find_unescaped(unescaped.text, dashless, has_context)
        return [with_entities(verdict, text, unescaped) for verdict in verdicts]
    return _find_unescaped(text, dashless, has_context)


def _find_unescaped(text: str, dashless: bool, has_context: bool) -> list[Verdict]:
    if not _has_sign_of_code(text, (0, len(text))):
        return []
    if _is_one_code(text):
        return [verdict_of(analyse(text), dashless, (0, len(text)))]

    verdicts = []
    settled = []
    unsettled = {}
    for span in _code_spans(text):
        analysis = analyse(text[slice(*span)])
        if _is_settled(text, span, analysis):
            verdicts.append(verdict_of(analysis, dashless, span))
            settled.append(span)
        else:
            unsettled[span[0]] = analysis

    for stretch in _gaps(text, settled):
        if _has_sign_of_code(text, stretch):
            verdicts += _find_spoilt(text, stretch, unsettled, dashless, has_context)
    if len(verdicts) > 1:
        verdicts.sort(key=_span)

    if verdicts and standards_named(text, beside_code=True):
        other_words = " ".join(text[start:end] for start, end in _gaps(text, map(_span, verdicts)))
        named = standards_named(other_words, beside_code=True)
        verdicts = [warn_of_other_standard(verdict, named) for verdict in verdicts]
    return verdicts


def _is_settled(text: str, span: Span, analysis: Analysis) -> bool:
    """Return True if the code parses, and no number follows that may be a mistyped part of it."""
    _, end = span
    is_credible = analysis.designation and not has_one_broadband_channel(analysis.designation)
    further_number = _TOUCHING_NUMBER if is_credible else _FURTHER_NUMBER
    return analysis.parses and not regex(further_number).match(text, end)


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


def _has_sign_of_code(text: str, stretch: Span) -> bool:
    """Return True if the stretch has a code's first two letters, or its first numbers."""
    start, end = stretch
    return start < end and bool(
        regex(patterns.FIRST_LETTER).search(text, start, end)
        or regex(damage_patterns.SKELETON).search(text, start, end)
    )


def _find_spoilt(
    text: str, stretch: Span, known: Mapping[int, Analysis], dashless: bool, has_context: bool
) -> list[Verdict]:
    """Return a verdict for each damaged or mistyped code in a stretch that has no settled one.

    `known` has the text's unsettled codes, by their starts.
    """
    start, end = stretch
    damaged = {
        (start + code.start, start + code.start + len(code.text)): code
        for code in damaged_codes(text[start:end])
    }

    known_starts = filter(known.__contains__, range(start, end)) if known else ()
    mistyped = [(place, place + len(known[place].text)) for place in known_starts]
    if stretch not in mistyped:
        mistyped += near_misses(text, stretch, known, has_context)

    verdicts = []
    for span in _without_overlaps(list(damaged), mistyped):
        if span in damaged:
            verdicts.append(verdict_of_damaged(damaged[span], span))
        else:
            verdicts.append(verdict_of(analyse(text[slice(*span)]), dashless, span))
    return verdicts


def _without_overlaps(damaged: list[Span], mistyped: list[Span]) -> list[Span]:
    """Sort by place, and drop each span that starts inside another.

    Of those that start together, a damaged code is kept, or else the longest.
    """
    longest_first = sorted(mistyped, reverse=True)
    kept = []
    kept_end = 0
    for start, end in sorted(damaged + longest_first, key=lambda span: span[0]):
        if start >= kept_end:
            kept.append((start, end))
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
    """Return False only if even `find_with_context` would find nothing. It is much quicker."""
    if may_have_markup(text):
        text = unescape(text).text
    if not _has_sign_of_code(text, (0, len(text))):
        return False
    if _next_head(text, 0) is not None or may_hold_damaged_code(text):
        return True
    return next(possible_starts(text, 0, len(text)), None) is not None


def which_may_hold_codes(texts: Sequence[str]) -> list[int]:
    """Return the indexes of the texts for which `may_hold_code` is true.

    The texts are searched as one, which is quicker than asking of each where few hold a code.
    """
    joined = "|".join(texts)
    head = regex(patterns.HEAD)
    heads = [
        place
        for place in _match_starts(patterns.FIRST_LETTER_BY_CHARACTER, joined)
        if head.match(joined, place) or has_letters_of_code(joined, place)
    ]
    certain = _indexes_of_texts(texts, heads)

    # Markup may hide a code, and a skeleton may be a spoilt one: such texts get a closer look.
    others = list(texts)
    for index in certain:
        others[index] = ""
    markup = {"&": ENTITY, "<": f"{INLINE_TAG}|<!--"}
    hints = _match_starts(markup | damage_patterns.SKELETON_BY_CHARACTER, "|".join(others))
    doubtful = _indexes_of_texts(others, hints)
    return sorted(certain.union(index for index in doubtful if may_hold_code(texts[index])))


def _indexes_of_texts(texts: Sequence[str], places: list[int]) -> set[int]:
    """Return the indexes of the texts in which these places fall, once bars join the texts."""
    if not places:
        return set()
    text_ends = list(accumulate([len(text) + 1 for text in texts]))  # each with its bar
    return {bisect_right(text_ends, place) for place in places}


def _match_starts(pattern_by_character: dict[str, str], text: str) -> list[int]:
    """Return where the patterns match, skipping those whose first character the text lacks."""
    return [
        match.start()
        for character, pattern in pattern_by_character.items()
        if character in text
        for match in regex(pattern).finditer(text)
    ]
