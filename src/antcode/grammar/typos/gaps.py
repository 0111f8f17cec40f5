"""Weigh the typed text between two numbers, a gap, against what the grammar has there.

Two kinds of fault are counted. A *wrong mark* is punctuation that is missing, extra or mistaken.
A *slip* is a letter or digit that was dropped, added, mistaken, or swapped with the next.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice, product
from typing import NamedTuple

from antcode.grammar.letters import CODE_LETTERS, INVISIBLE, LATIN_READINGS, LOST_MARKS
from antcode.grammar.typos.paths import NumberPlace, Step
from antcode.memo import regex
from antcode.notation.spelling import DASHES

# Costs are in points. Only their order and rough proportions matter.
WRONG_MARK = 10
LIKELY_SLIP = 30  # a key dropped, doubled or swapped, or its neighbour hit
UNLIKELY_SLIP = 35  # any other key
MOST_COST_WITH_SLIPS = 2 * UNLIKELY_SLIP  # past this, a reading with a slip is too far-fetched

LONGEST_GAP = 20  # "АТ_{кабл} Г(В) — ", with a slip

_MOST_SPELLINGS = 8  # each Latin B or P in a gap doubles them

_KEYBOARDS = (
    ("1234567890-=", "ЙЦУКЕНГШЩЗХЪ", "ФЫВАПРОЛДЖЭ\\", "ЯЧСМИТЬБЮ."),
    ("1234567890-=", "QWERTYUIOP[]", "ASDFGHJKL;'", "ZXCVBNM,./"),
)

# Ю and Ж are what the keys of the stop and the semicolon give in the Russian layout.
_NOT_A_LETTER = r"[\W\d_ЮЖ]"
_FOREIGN_LETTER = rf"[^\W\d_ЮЖ{CODE_LETTERS}{''.join(LATIN_READINGS)}]"
_UNSEEN = rf"[\s{INVISIBLE}]"
_ANY_DASH = rf"[{re.escape(DASHES)}]{{1,2}}|[÷…]|\.\.\.|^[{LOST_MARKS}]+$"  # 21?60 lost its dash
# A long head that starts right and has no foreign letter may have two slips, as АТ- has.
_PLAIN_HEAD = r"А(?:[ТР][КИГВ]{0,4}-|П-?[КНГВЭ]{0,3}\.)"


class Match(NamedTuple):
    """A step of the grammar that a gap may stand for, and the faults that this implies."""

    step: Step
    cost: int
    slips: int
    wrong_marks: int


# Gaps repeat, even where codes do not: without this, a search takes several times as long.
@lru_cache(maxsize=4096)
def matches(gap: str, place: NumberPlace) -> tuple[Match, ...]:
    """Return the steps from `place` that the gap is near to.

    Of the steps that lead to the same place, one with more slips than another is kept only if it
    has fewer wrong marks. So АТК(В) is АТКВ or АТКГ(В), while АТКГ is never АТИГ.
    """
    typed = regex(_ANY_DASH).sub("-", regex(_UNSEEN).sub("", gap))
    typed = regex(f"[{LOST_MARKS}]+").sub("?", typed)  # a letter may leave a mark for each byte
    typed = "".join(character.upper()[0] for character in typed)
    if typed == "Б":  # it is on the key of the comma
        typed = ","
    if len(regex(_FOREIGN_LETTER).findall(typed)) > 1:
        return ()  # most words stop here, which keeps the search of a price list quick

    spellings = product(*(LATIN_READINGS.get(letter, letter) for letter in typed))
    near = [
        match
        for spelling in islice(spellings, _MOST_SPELLINGS)
        for match in _near_steps(typed, "".join(spelling), place)
    ]

    best: dict[Step, Match] = {}
    kept: dict[NumberPlace | None, Match] = {}  # the match with the fewest slips, by its target
    for match in sorted(near, key=lambda match: (match.slips, match.cost)):
        rival = kept.setdefault(match.step.target, match)
        if match.slips == rival.slips or match.wrong_marks < rival.wrong_marks:
            best.setdefault(match.step, match)
    return tuple(best.values())


def _near_steps(typed: str, spelling: str, place: NumberPlace) -> Iterator[Match]:
    """Yield a match for each step whose letters are near to the gap's, in the grammar's order.

    `spelling` is `typed` with Cyrillic for its Latin letters.
    """
    # It is slow to load, and valid codes never need it.
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    most_slips = 2 if regex(_PLAIN_HEAD).fullmatch(spelling) else 1
    for _, slips, index in process.extract_iter(
        _letters(spelling), _letters_of_steps(place), scorer=OSA.distance, score_cutoff=most_slips
    ):
        step = place.steps[int(index)]
        if slips == 2 and len(step.literal) <= len("АТП-"):
            continue
        edits = max(int(slips), OSA.distance(spelling, step.literal))
        if match := _weighed(typed, spelling, step, int(slips), edits):
            yield match


def _weighed(typed: str, spelling: str, step: Step, slips: int, edits: int) -> Match | None:
    """Price the edits from a gap to a step, of which `slips` are among the letters."""
    is_likely = edits == 1 and _is_likely_slip(typed, spelling, step.literal)
    if regex("[0-9]").search(typed):
        # A digit is dropped only if it was hit in place of a key beside it, as 0 is for a hyphen.
        if not (is_likely and len(typed) == len(step.literal)):
            return None
        slips = 1

    wrong_marks = edits - slips
    if "?" in typed and slips and wrong_marks:
        return None  # too little is left to guess from
    slip_cost = LIKELY_SLIP if is_likely else UNLIKELY_SLIP
    return Match(step, slips * slip_cost + wrong_marks * WRONG_MARK, slips, wrong_marks)


@cache  # there are few places, and each is asked about every new gap
def _letters_of_steps(place: NumberPlace) -> list[str]:
    return [_letters(step.literal) for step in place.steps]


def _letters(text: str) -> str:
    return regex(_NOT_A_LETTER).sub("", text)


def _is_likely_slip(typed: str, spelling: str, due: str) -> bool:
    """Return True if the one edit between `spelling` and `due` is one that fingers make."""
    if len(spelling) < len(due) or sorted(spelling) == sorted(due):
        return True  # a key dropped, or two swapped

    place = next(place for place, key in enumerate(spelling) if key != due[place : place + 1])
    # An extra key was hit along with the one before or after it.
    meant = due[place] if len(spelling) == len(due) else due[max(0, place - 1) : place + 1]
    latin = [letter for letter, readings in LATIN_READINGS.items() if set(readings) & set(meant)]
    return any((typed[place], key) in _neighbouring_keys() for key in (*meant, *latin))


@cache  # built once, on first use
def _neighbouring_keys() -> set[tuple[str, str]]:
    """Return the pairs of keys that touch in either layout, each key with itself included."""
    pairs = set()
    for rows in _KEYBOARDS:
        keys = [
            (key, row, column) for row, line in enumerate(rows) for column, key in enumerate(line)
        ]
        for (key, row, column), (other, other_row, other_column) in product(keys, keys):
            if abs(row - other_row) <= 1 and abs(column - other_column) <= 1:
                pairs.add((key, other))
    return pairs
