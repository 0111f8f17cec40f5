"""Weigh the typed text between two numbers, a gap, against what the grammar has there.

Two kinds of fault are counted. A *wrong mark* is punctuation that is missing, extra or mistaken.
A *slip* is a letter or digit that was dropped, added, mistaken, or swapped with the next.
"""

import re
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from antcode.grammar.letters import INVISIBLE, LATIN_READINGS, LOST_MARKS
from antcode.grammar.typos.paths import NumberPlace, Step
from antcode.memo import regex
from antcode.notation.spelling import DASHES

# Costs are in points. Only their order and rough proportions matter.
WRONG_MARK = 10
LIKELY_SLIP = 30  # a key dropped, doubled or swapped, or its neighbour hit
UNLIKELY_SLIP = 35  # any other key
MOST_COST_WITH_SLIPS = 2 * UNLIKELY_SLIP  # past this, a reading with a slip is too far-fetched

LONGEST_GAP = 20  # "АТ_{кабл} Г(В) — ", with a slip

_KEYBOARDS = (
    ("1234567890-=", "ЙЦУКЕНГШЩЗХЪ", "ФЫВАПРОЛДЖЭ\\", "ЯЧСМИТЬБЮ."),
    ("1234567890-=", "QWERTYUIOP[]", "ASDFGHJKL;'", "ZXCVBNM,./"),
)

# Ю and Ж are what the keys of the stop and the semicolon give in the Russian layout.
_NOT_A_LETTER = r"[\W\d_ЮЖ]"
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
    spellings = [
        "".join(letters)
        for letters in product(*(LATIN_READINGS.get(letter, letter) for letter in typed))
    ]

    near = [
        match
        for step, spelling in product(place.steps, spellings[:8])  # each B or P doubles them
        if (match := _match(typed, spelling, step))
    ]
    best: dict[Step, Match] = {}
    kept: dict[NumberPlace | None, Match] = {}  # the match with the fewest slips, by its target
    for match in sorted(near, key=lambda match: (match.slips, match.cost)):
        rival = kept.setdefault(match.step.target, match)
        if match.slips == rival.slips or match.wrong_marks < rival.wrong_marks:
            best.setdefault(match.step, match)
    return tuple(best.values())


def _match(typed: str, spelling: str, step: Step) -> Match | None:
    """Compare a gap with one step. `spelling` is `typed` with Cyrillic for its Latin letters."""
    if spelling == step.literal:
        return Match(step, 0, 0, 0)

    from rapidfuzz.distance import OSA  # it is slow to load, and valid codes never need it

    slips = OSA.distance(_letters(spelling), _letters(step.literal))
    if slips > 2:
        return None
    if slips == 2 and not (
        len(step.literal) > len("АТП-") and regex(_PLAIN_HEAD).fullmatch(spelling)
    ):
        return None
    edits = max(slips, OSA.distance(spelling, step.literal))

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


@lru_cache(maxsize=256)  # every head of the grammar is compared with each new gap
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
