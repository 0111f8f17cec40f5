"""Find codes whose letters were lost, read in the wrong code page, or typed in the wrong layout.

The numbers of such a code survive. So wherever numbers could be a code's, this module undoes the
damage to the characters before them, and asks the grammar whether the result is a code.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.letters import LOST_MARKS
from antcode.grammar.rewritten import Rewritten
from antcode.grammar.search import damage_patterns, patterns
from antcode.grammar.search.ends import analyse, end_of_code
from antcode.grammar.search.garbling import BY_FIRST_CHARACTER, CODE_PAGES, Garbling
from antcode.memo import regex
from antcode.notation.spelling import DASHES
from antcode.problems import Problem, Severity, echo, problem
from antcode.rules import INDOOR_TYPES, RADIO_TYPES

_LONGEST_HEAD = 64  # АТ_СКАТГ(В), garbled twice
_TWO_ORDINARY_LETTERS = "[A-Za-zА-я]{2}"
_RANGE = f"[0-9] ?[{re.escape(DASHES)}÷…] ?[0-9]"  # 21-60

# What the А of a code may have become, unless it stands inside a word or a run of marks. п, ï and я
# each start a garbled U+FFFD.
_FIRST_CHARACTER = (
    f"[{re.escape(''.join(BY_FIRST_CHARACTER))}АаAa{LOST_MARKS}пïя]"
    rf"(?<!{_TWO_ORDINARY_LETTERS})(?<!\?\?)"
)

# What to put in for each group of `damage_patterns.LOST_PIECE`, so that the rest can be parsed.
_PLACEHOLDERS = {"dash": "—", "power_class": "СМ", "standard": "ГОСТ", "space": " "}
_IMPOSSIBLE_NUMBER_ERRORS = {
    "unknown-type",
    "unknown-category",
    "unknown-channel",
    "unknown-band",
    "backward-range",
}


class DamagedCode(NamedTuple):
    """A damaged code in a text.

    Attributes:
        text: The code as it stands, damage and all.
        start: Its index in the text that was searched.
        cause: The error that names the damage.
        restored: The text from `start` on, ungarbled. If letters were lost, only after the head.
        analysis: The analysis of the restored code.
        has_guessed_letters: Whether that code has placeholders for letters that were lost.
    """

    text: str
    start: int
    cause: Problem
    restored: Rewritten
    analysis: Analysis
    has_guessed_letters: bool


def may_hold_damaged_code(text: str) -> bool:
    """Return False only if `damaged_codes` would find nothing.

    It looks no further than a code's first numbers, so it is true of a row if it is true of a cell.
    """
    return any(
        _lost_head(text, start) or _possible_garblings(text, start)
        for start in _possible_starts(text)
    )


def damaged_codes(text: str) -> Iterator[DamagedCode]:
    """Yield the damaged codes in `text`, from left to right."""
    end = 0
    for start in _possible_starts(text):
        if start < end:
            continue
        if code := _garbled_code(text, start) or _code_with_lost_letters(text, start):
            end = start + len(code.text)
            yield code


def _possible_starts(text: str) -> Iterator[int]:
    """Yield each place, shortly before numbers like a code's, that may hold the code's А."""
    searched_to = 0
    for skeleton in regex(damage_patterns.SKELETON).finditer(text):
        earliest = max(searched_to, skeleton.start() - _LONGEST_HEAD)
        for character in regex(_FIRST_CHARACTER).finditer(text, earliest, skeleton.start()):
            yield character.start()
        searched_to = skeleton.start()


def _possible_garblings(text: str, start: int) -> list[Garbling]:
    """Return the garblings that could have turned the start of a code into what stands here."""
    if regex(damage_patterns.GARBLED_AFTER_START).match(text, start):
        return CODE_PAGES
    if text[start] in "AА" and text[start + 1 : start + 2] in "ТРПTPR":
        return []  # an ordinary near miss
    garblings = BY_FIRST_CHARACTER.get(text[start], [])
    return [garbling for garbling in garblings if text.startswith(garbling.openings, start)]


def _garbled_code(text: str, start: int) -> DamagedCode | None:
    """Return the best code that undoing a garbling gives here. The likelier garbling wins a tie."""
    codes = (_undo_garbling(text, start, garbling) for garbling in _possible_garblings(text, start))
    return min(filter(None, codes), key=_rank, default=None)


def _rank(code: DamagedCode) -> tuple[bool, bool, int]:
    """Sort valid codes first, then those that parse, and among equals the longest."""
    return code.analysis.designation is None, code.analysis.syntax.form is None, -len(code.text)


def _undo_garbling(text: str, start: int, garbling: Garbling) -> DamagedCode | None:
    """Return the code at `start`, if undoing this garbling gives one."""
    # Most garblings fail on the head, which is far shorter to restore than the longest code.
    opening = text[start : start + _LONGEST_HEAD]
    if not garbling.pattern.search(opening):
        return None
    if not regex(patterns.HEAD).match(garbling.undo(opening).text):
        return None

    restored = garbling.undo(text[start : start + MAX_LENGTH])
    head = regex(patterns.HEAD).match(restored.text)
    if head is None:
        return None
    analysis = analyse(restored.text[: end_of_code(restored.text, head)])

    _, length = restored.span(0, len(analysis.text))
    written = text[start : start + length]
    if written == analysis.text:
        return None
    if regex(_TWO_ORDINARY_LETTERS).match(written) and not _is_convincing(analysis, head):
        return None

    cause = problem(
        garbling.key,
        Severity.ERROR,
        (0, len(written)),
        cause=garbling.cause(),
        restored=echo(analysis.text),
    )
    return DamagedCode(written, start, cause, restored, analysis, has_guessed_letters=False)


def _is_convincing(analysis: Analysis, head: re.Match[str]) -> bool:
    """Return True if a restored code is more than a near miss.

    This is asked when the text starts in ordinary letters, which may be another product's name.
    """
    if any(fault.id == "lost-characters" for fault in analysis.problems):
        return True
    if head["indoor"]:
        return _is_usual_indoor_code(analysis)
    return analysis.syntax.form is not None


def _is_usual_indoor_code(analysis: Analysis) -> bool:
    return analysis.designation is not None and analysis.designation.type in INDOOR_TYPES


def _lost_head(text: str, start: int) -> re.Match[str] | None:
    """Match the head of a code at `start`, if at least one of its characters is lost."""
    lost_mark = regex(patterns.LOST_MARK)
    if not lost_mark.search(text, start, start + _LONGEST_HEAD):
        return None
    head = regex(damage_patterns.LOST_HEAD).match(text, start)
    return head if head and lost_mark.search(head[0]) else None


def _code_with_lost_letters(text: str, start: int) -> DamagedCode | None:
    """Return the code at `start`, if its numbers are convincing under a placeholder head."""
    lost_head = _lost_head(text, start)
    if lost_head is None:
        return None

    body = Rewritten(
        text[lost_head.end() : start + MAX_LENGTH],
        regex(damage_patterns.LOST_PIECE),
        lambda piece: _PLACEHOLDERS[str(piece.lastgroup)],
    )
    letters = _placeholder_head(lost_head, body.text)
    guess = letters + body.text
    head = regex(patterns.HEAD).match(guess)
    if head is None:
        return None
    analysis = analyse(guess[: end_of_code(guess, head)])
    if not _can_only_be_a_code(analysis, lost_head):
        return None

    _, body_length = body.span(0, len(analysis.text) - len(letters))
    written = text[start : lost_head.end() + body_length]
    cause = _loss_error(lost_head)
    return DamagedCode(written, start, cause, body, analysis, has_guessed_letters=True)


def _placeholder_head(lost_head: re.Match[str], body: str) -> str:
    """Return a head of the right family, under which any of that family's numbers are valid."""
    if lost_head["transmitting"]:
        return "АПГК."
    if lost_head["indoor"]:
        return "АТП-"
    if body.startswith(tuple(f"{type_}." for type_ in RADIO_TYPES)):
        return "АРКГ-"
    return "АТКГ/В-"


def _loss_error(lost_head: re.Match[str]) -> Problem:
    """Build the error for lost letters or, if they all survive, for the lost hyphen."""
    written = lost_head[0]
    letters_end = len(written.rstrip(f" .{DASHES}"))
    hyphen_start = lost_head.start("hyphen") - lost_head.start()

    letters = written[: hyphen_start if lost_head["hyphen"] else letters_end]
    if regex(patterns.LOST_MARK).search(letters):
        return problem("lost-characters/letters", Severity.ERROR, (0, letters_end))
    return problem("lost-characters", Severity.ERROR, (hyphen_start, len(written)))


def _can_only_be_a_code(analysis: Analysis, lost_head: re.Match[str]) -> bool:
    """Return True if what survives cannot be a version, a size or another part number.

    Any Russian word leaves the same marks. So the less there is of the head, the more is asked of
    the numbers.
    """
    has_fields = bool(analysis.fields)
    starts_in_letters = regex(_TWO_ORDINARY_LETTERS).match(lost_head[0])
    if starts_in_letters and not regex(patterns.LOST_MARK).match(lost_head[0]):
        return has_fields or not lost_head["indoor"]
    if lost_head["transmitting"]:
        return has_fields

    has_hyphen = bool((lost_head["hyphen"] or "").strip(LOST_MARKS))
    if lost_head["indoor"]:
        return has_hyphen and _is_usual_indoor_code(analysis) and _is_three_letters(lost_head)

    is_valid = analysis.designation is not None
    has_range = regex(_RANGE).search(analysis.text) is not None
    if lost_head["run_on"]:
        return is_valid and has_range and has_hyphen
    if not has_hyphen:
        return is_valid and has_range and (not lost_head["cable"] or "_" in lost_head["cable"])

    errors = {error.id for error in analysis.errors}
    doubts = [not errors.isdisjoint(_IMPOSSIBLE_NUMBER_ERRORS), "missing-modification" in errors]
    doubts_allowed = 1 if has_range else 0
    return has_fields and sum(doubts) <= doubts_allowed


def _is_three_letters(lost_head: re.Match[str]) -> bool:
    """Return True if the marks of an indoor head stand for three letters.

    Six marks are more often a name of six letters, unless a word nearby left two marks a letter.
    """
    if len(regex(patterns.LOST_MARK).findall(lost_head["indoor"])) < 6:
        return True
    start = max(0, lost_head.start() - _LONGEST_HEAD)
    end = lost_head.end() + _LONGEST_HEAD
    return bool(regex(damage_patterns.WORD_LOST_BYTEWISE).search(lost_head.string, start, end))
