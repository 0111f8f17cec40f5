"""Finding codes inside free text."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, count
from operator import add

import attrs

from antcode.grammar.damage import damaged_codes, may_hold_damaged_code
from antcode.grammar.parse import as_escaped, verdict_of, verdict_of_damaged
from antcode.grammar.rewritten import ENTITY, unescaped
from antcode.grammar.search import extents
from antcode.grammar.search.ends import analyse, end_of_code
from antcode.grammar.verdict import Verdict
from antcode.messages import message
from antcode.notation.standards import standards_named
from antcode.problems import Severity, Span, problem
from antcode.terms import RECEIVING_STANDARDS, Standard


def may_hold_code(text: str) -> bool:
    """A quick test that is true of any text in which `find` would find something."""
    if "&" in text:
        text = unescaped(text).text
    return _next_head(text, 0) is not None or may_hold_damaged_code(text)


def which_may_hold_codes(texts: Sequence[str]) -> list[int]:
    """The indexes at which `may_hold_code` is true; quicker than asking of each, where few are."""
    whole = "|".join(texts)
    present = [
        pattern for pattern in extents.first_letters_in_bulk() if pattern.pattern[0] in whole
    ]
    starts = [found.start() for pattern in present for found in pattern.finditer(whole)]
    heads = [start for start in starts if extents.head().match(whole, start)]
    signs = {"&": ENTITY, **extents.skeleton_in_bulk()}
    doubts = [
        found.start()
        for mark, sign in signs.items()
        if mark in whole
        for found in sign.finditer(whole)
    ]
    if not (heads or doubts):
        return []
    ends = list(map(add, accumulate(map(len, texts)), count(1)))  # each with its bar
    certain = {bisect_right(ends, place) for place in heads}
    doubtful = {bisect_right(ends, place) for place in doubts} - certain
    return sorted(certain.union(index for index in doubtful if may_hold_code(texts[index])))


def find(text: str, *, dashless: bool = False) -> list[Verdict]:
    """A verdict for each code or near miss in `text`, with its `span`. `dashless` is as for `check`."""
    if not isinstance(text, str):
        return []
    if "&" in text and (read := unescaped(text)).replaced:
        return [as_escaped(verdict, text, read) for verdict in _find(read.text, dashless)]
    return _find(text, dashless)


def _find(text: str, dashless: bool) -> list[Verdict]:
    head = _next_head(text, 0)
    is_alone = head and not head.start() and text[-1] in "0123456789)" and text.isupper()
    if is_alone and (analysis := analyse(text)).designation:
        return [verdict_of(analysis, dashless, (0, len(text)))]
    verdicts, suspect, read_to, skeleton = [], [], 0, extents.skeleton()
    while head:
        start, end = span = head.start(), end_of_code(text, head)
        verdict, parses = _judge(text[start:end], dashless, span)
        verdicts.append(verdict)
        if parses:
            if skeleton.search(text, read_to, start):
                suspect.append((read_to, start))
            read_to = end
        head = _next_head(text, end)
    if skeleton.search(text, read_to):
        suspect.append((read_to, len(text)))
    if suspect:
        verdicts = _with_damaged(text, verdicts, suspect)
    if verdicts and standards_named(text, beside_code=True):
        named = standards_named(
            " ".join(text[start:end] for start, end in _gaps(text, verdicts)), beside_code=True
        )
        return [mind_standards(verdict, named) for verdict in verdicts]
    return verdicts


def _next_head(text: str, start: int) -> re.Match[str] | None:
    while letters := extents.first_letters().search(text, start):
        if head := extents.head().match(text, letters.start()):
            return head
        start = letters.end()
    return None


def _judge(code: str, dashless: bool, span: Span) -> tuple[Verdict, bool]:
    """The verdict, and whether the grammar took the whole code."""
    analysis = analyse(code)
    verdict = (
        verdict_of(analysis, dashless, span)
        if analysis.designation
        else _refused(code, span, dashless)
    )
    return verdict, analysis.syntax.error is None


@lru_cache(maxsize=1024)  # suggestions are costly, and a wrong code is often copied down a column
def _refused(code: str, span: Span, dashless: bool) -> Verdict:
    return verdict_of(analyse(code), dashless, span)


def _span(verdict: Verdict) -> Span:
    assert verdict.span
    return verdict.span


def _gaps(text: str, verdicts: Iterable[Verdict]) -> Iterator[Span]:
    edges = [0, *(edge for verdict in verdicts for edge in _span(verdict)), len(text)]
    return zip(edges[::2], edges[1::2], strict=True)


def _with_damaged(text: str, verdicts: list[Verdict], stretches: list[Span]) -> list[Verdict]:
    """A damaged code takes the place of any part of it that was found as a near miss."""
    damaged = [
        verdict_of_damaged(code, (start + code.start, start + code.start + len(code.text)))
        for start, end in stretches
        for code in damaged_codes(text[start:end])
    ]
    if not damaged:
        return verdicts
    kept: list[Verdict] = []
    for verdict in sorted(damaged + verdicts, key=lambda verdict: _span(verdict)[0]):
        if not kept or _span(kept[-1])[1] <= _span(verdict)[0]:
            kept.append(verdict)
    return kept


def mind_standards(verdict: Verdict, named: Iterable[Standard]) -> Verdict:
    """A receiving standard named apart from the code may be this code's, and would change its limits."""
    used = verdict.designation and verdict.designation.standard
    other = next(
        (
            standard
            for standard in named
            if standard in RECEIVING_STANDARDS and standard is not used
        ),
        None,
    )
    if (
        used not in RECEIVING_STANDARDS
        or other is None
        or any(found.id == "standard-apart" for found in verdict.problems)
    ):
        return verdict
    values = {"named": message(f"term.{other}"), "used": message(f"term.{used}")}
    warning = problem("standard-apart", Severity.WARNING, (0, len(verdict.text)), None, **values)
    return attrs.evolve(verdict, problems=(*verdict.problems, warning))
