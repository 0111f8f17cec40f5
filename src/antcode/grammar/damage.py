"""Codes whose letters were lost, decoded in the wrong code page, or typed in the wrong keyboard layout.

Their numbers survive. Before each run of numbers that could be a code's, the damage is undone and the grammar is asked.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.garbling import Garbling, by_first_character, code_pages
from antcode.grammar.letters import CODE_LETTERS
from antcode.grammar.rewritten import Rewritten
from antcode.grammar.search import extents
from antcode.grammar.search.ends import analyse, end_of_code
from antcode.notation.spelling import DASHES
from antcode.problems import Problem, Severity, Span, echo, problem

_LONGEST_HEAD = 64  # АТ_СКАТГ(В), garbled twice
_ORDINARY = "[A-Za-zА-я]"
_STAND_INS = {"dash": "—", "power_class": "СМ", "standard": "ГОСТ", "space": " "}
_NO_SUCH_NUMBER = {
    "unknown-type",
    "unknown-category",
    "unknown-channel",
    "unknown-band",
    "backward-range",
}


class DamagedCode(NamedTuple):
    text: str
    start: int
    cause: Problem
    restored: Rewritten  # from `start` on
    analysis: Analysis  # of the restored code
    is_guessed: bool  # its letters are stand-ins for lost ones


def may_hold_damaged_code(text: str) -> bool:
    """Looks no further than a code's first numbers, so it holds for a row if it holds for one of its cells."""
    return any(_lost_head(text, start) or _garblings(text, start) for start in _starts(text))


def damaged_codes(text: str) -> Iterator[DamagedCode]:
    end = 0
    for start in _starts(text):
        if start >= end and (code := _garbled(text, start) or _lost(text, start)):
            end = start + len(code.text)
            yield code


def _starts(text: str) -> Iterator[int]:
    done = 0
    for numbers in extents.skeleton().finditer(text):
        for first in _first_character().finditer(
            text, max(done, numbers.start() - _LONGEST_HEAD), numbers.start()
        ):
            yield first.start()
        done = numbers.start()


@cache
def _first_character() -> re.Pattern[str]:
    firsts = re.escape("".join(by_first_character()))
    return re.compile(
        f"[{firsts}АаAa?\N{REPLACEMENT CHARACTER}пïя](?<!{_ORDINARY}{{2}})(?<!\\?\\?)"
    )


@cache
def _unharmed_start() -> re.Pattern[str]:
    """A code that is garbled only further on: it starts in Latin letters, or just its dash was pasted in."""
    usual = f"\\x00-\\x7f{CODE_LETTERS}{CODE_LETTERS.lower()}{re.escape(DASHES)}"
    garbled = f"[^{usual}][^\\x00-\\x7f]{{0,11}}"
    return re.compile(f"[AaАа][TtPpRrТтРрПп](?:(?!  |[|])[{usual}]){{0,40}}+{garbled} ?[-(./0-9]")


def _garblings(text: str, start: int) -> list[Garbling]:
    if _unharmed_start().match(text, start):
        return code_pages()
    if text[start] in "AА" and text[start + 1 : start + 2] in "ТРПTPR":
        return []  # the usual near miss
    return [
        one
        for one in by_first_character().get(text[start], ())
        if text.startswith(one.openings, start)
    ]


def _garbled(text: str, start: int) -> DamagedCode | None:
    """Of the garblings that give a code here, the first that gives the best one."""
    codes = (_undone(text, start, garbling) for garbling in _garblings(text, start))
    return min(filter(None, codes), key=_faults, default=None)


def _faults(code: DamagedCode) -> tuple[bool, bool, int]:
    return code.analysis.designation is None, code.analysis.syntax.form is None, -len(code.text)


def _undone(text: str, start: int, garbling: Garbling) -> DamagedCode | None:
    if not garbling.pattern.search(text, start, start + _LONGEST_HEAD):
        return None
    restored = garbling.undo(text[start : start + _LONGEST_HEAD])
    if not extents.head().match(restored.text):
        return None
    restored = garbling.undo(text[start : start + MAX_LENGTH])
    if not (head := extents.head().match(restored.text)):
        return None
    analysis = analyse(restored.text[: end_of_code(restored.text, head)])
    written = text[start : start + restored.span(0, len(analysis.text))[1]]
    if written == analysis.text or (
        re.match(f"{_ORDINARY}{{2}}", written) and not _is_beyond_chance(analysis, head)
    ):
        return None
    values = {"cause": garbling.cause(), "restored": echo(analysis.text)}
    cause = problem(garbling.key, Severity.ERROR, (0, len(written)), None, **values)
    return DamagedCode(written, start, cause, restored, analysis, False)


def _is_beyond_chance(analysis: Analysis, head: re.Match[str]) -> bool:
    """Ordinary letters may be another product's name, so they have to give more than a near miss."""
    if any(found.id == "lost-characters" for found in analysis.problems):
        return True
    if head["indoor"]:
        return analysis.designation is not None and analysis.fields["type"] >= 5
    return analysis.syntax.form is not None


def _lost_head(text: str, start: int) -> re.Match[str] | None:
    if not extents.lost_mark().search(text, start, start + _LONGEST_HEAD):
        return None
    head = extents.lost_head().match(text, start)
    return head if head and extents.lost_mark().search(head[0]) else None


def _lost(text: str, start: int) -> DamagedCode | None:
    if not (lost := _lost_head(text, start)):
        return None
    rest = Rewritten(text[lost.end() : start + MAX_LENGTH], extents.lost_piece(), _stand_in)
    is_radio = rest.text.startswith(("8.", "9.", "10."))
    letters = (
        "АПГК."
        if lost["transmitting"]
        else "АТП-"
        if lost["indoor"]
        else "АРКГ-"
        if is_radio
        else "АТКГ/В-"
    )
    if not (head := extents.head().match(letters + rest.text)):
        return None
    analysis = analyse(head.string[: end_of_code(head.string, head)])
    if not _could_be_nothing_else(analysis, lost):
        return None
    written = text[start : lost.end() + rest.span(0, len(analysis.text) - len(letters))[1]]
    place: Span = 0, len(lost[0].rstrip(f" .{DASHES}"))
    if extents.lost_mark().search(
        lost[0], 0, lost.start("hyphen") - start if lost["hyphen"] else place[1]
    ):
        cause = problem("lost-characters/letters", Severity.ERROR, place)
    else:
        cause = problem(
            "lost-characters", Severity.ERROR, (lost.start("hyphen") - start, len(lost[0]))
        )
    return DamagedCode(written, start, cause, rest, analysis, True)


def _stand_in(piece: re.Match[str]) -> str:
    return _STAND_INS[str(piece.lastgroup)]


def _could_be_nothing_else(analysis: Analysis, lost: re.Match[str]) -> bool:
    """Any Russian word leaves the same marks, so the numbers alone have to tell a code from a version or a size."""
    fields, is_valid = analysis.fields, analysis.designation is not None
    errors = {found.id for found in analysis.problems if found.severity is Severity.ERROR}
    if re.match(f"{_ORDINARY}{{2}}", lost[0]) and not extents.lost_mark().match(lost[0]):
        return bool(fields) or not lost["indoor"]  # its first letters survive
    if lost["transmitting"]:
        return bool(fields)
    has_hyphen = bool((lost["hyphen"] or "").strip("?\N{REPLACEMENT CHARACTER}"))
    if lost["indoor"]:
        # Six marks are more often a name of six letters than three letters of two bytes.
        nearby = max(0, lost.start() - _LONGEST_HEAD), lost.end() + _LONGEST_HEAD
        marks = len(extents.lost_mark().findall(lost["indoor"]))
        is_three_letters = marks < 6 or bool(
            extents.word_lost_bytewise().search(lost.string, *nearby)
        )
        return is_valid and fields["type"] >= 5 and has_hyphen and is_three_letters
    has_range = bool(re.search(f"[0-9] ?[{re.escape(DASHES)}÷…] ?[0-9]", analysis.text))
    if lost["run_on"]:
        return is_valid and has_range and has_hyphen
    if not has_hyphen:
        return is_valid and has_range and (not lost["cable"] or "_" in lost["cable"])
    doubts = bool(errors & _NO_SUCH_NUMBER) + ("missing-modification" in errors)
    return bool(fields) and doubts <= (1 if has_range else 0)
