"""Measure how many mistyped codes `check_rows` notices, and how often it offers the code meant.

    python benchmarks/typos.py [NUMBER OF CODES] [SEED] [misses]

Codes of every family are drawn at random and written in all four styles. Each gets every one-key
typo, and many kinds of wrong marks. A typo that gives another valid code is left out: no grammar
can see it. The typos, and the other goods of look_alikes.py, are checked in columns in which every
second cell is a good code. With `misses`, each case that fails is printed.
"""

import random
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

import attrs
from look_alikes import look_alikes
from price_lists import random_designation
from timing import print_table

import antcode
from antcode.erp import RowVerdict, check_rows
from antcode.grammar import is_valid
from antcode.rules import power_class_of

STYLES = ("gost", "compact", "plain", "latin")
RUSSIAN_KEYS = ("1234567890-=", "ЙЦУКЕНГШЩЗХЪ", "ФЫВАПРОЛДЖЭ", "ЯЧСМИТЬБЮ.")
LATIN_KEYS = ("1234567890-=", "QWERTYUIOP[]", "ASDFGHJKL;'", "ZXCVBNM,./")
RUSSIAN_SHIFTED = ('!"№;%:?*()_+', "", "", "ЯЧСМИТЬБЮ,")
LATIN_SHIFTED = ("!@#$%^&*()_+",)
# The row and column of each neighbour, counted from a key. Each row is set off to the right.
NEIGHBOURS = ((0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0))
MARKS = ".,-—;/()_"
DIGIT_LOOKALIKES = {"1": "l", "3": "З", "0": "О"}
IN_NAME = "Антенна {} белая"


class Typo(NamedTuple):
    text: str
    meant: str
    is_in_letters: bool = False


class Measure(NamedTuple):
    """A row of the table: what share of the `cases` must pass, and those that did not."""

    name: str
    target: float
    cases: int
    misses: list[str]

    @property
    def share(self) -> float:
        return 100 * (1 - len(self.misses) / self.cases)


def random_codes(count: int, chance: random.Random) -> Iterator[tuple[str, str]]:
    """Yield codes as written in each style in turn, each with its canonical form."""
    for number in range(count):
        designation = random_designation(chance)
        if isinstance(designation, antcode.TransmittingAntenna):
            power = Decimal(chance.choice(("0.1", "0.5", "1", "2.5", "5", "20", "30")))
            power_class = power_class_of(power)
            designation = attrs.evolve(designation, power_kw=power, power_class=power_class)
            if chance.random() < 0.3:
                channel = chance.choice((2, 8, 11, 24, 33, 57))
                designation = attrs.evolve(designation, type=1, bands=(), channel=channel)
        else:
            modification = chance.choice((*range(1, 10), *range(1, 5), 10, 12, 25, 102))
            designation = attrs.evolve(designation, modification=modification)
        yield antcode.emit(designation, STYLES[number % len(STYLES)]), str(designation)


def neighbours(key: str, is_latin: bool) -> Iterator[str]:
    """Yield the keys around one, with Shift held if the key needs it."""
    plain, shifted = (LATIN_KEYS, LATIN_SHIFTED) if is_latin else (RUSSIAN_KEYS, RUSSIAN_SHIFTED)
    key = key.replace("—", "-")
    rows = plain if any(key in row for row in plain) else shifted
    for row, keys in enumerate(rows):
        if key not in keys:
            continue
        for down, right in NEIGHBOURS:
            other_row, column = row + down, keys.index(key) + right
            if 0 <= other_row < len(plain) and 0 <= column < len(plain[other_row]):
                line = rows[other_row] if other_row < len(rows) else ""
                yield (line or plain[other_row])[column]


def one_key_typos(code: str, meant: str) -> Iterator[Typo]:
    """Yield the code with each key dropped, doubled, swapped with the next, or missed."""
    for place, key in enumerate(code):
        before, after = code[:place], code[place + 1 :]
        for typed in ("", key * 2, *neighbours(key, code.isascii())):
            yield Typo(before + typed + after, meant, key.isalpha())
        yield Typo(before + after[:1] + key + after[1:], meant, (key + after[:1]).isalpha())


def wrong_marks(code: str, meant: str, chance: random.Random) -> Iterator[Typo]:
    """Yield the code with all its letters and digits, but with marks wrong or missing."""
    any_mark = f"[{re.escape(MARKS)}] ?"
    texts = [re.sub(any_mark, mark, code) for mark in (" ", ".", "-", "_", ",", "/", "")]
    texts += [code.replace(".", mark) for mark in ",- /"]
    texts += [code.replace(digit, letter) for digit, letter in DIGIT_LOOKALIKES.items()]
    for place, key in enumerate(code):
        other_marks = ["", *chance.sample(" .,-/_:;", 2)]
        typed = other_marks if key in MARKS else DIGIT_LOOKALIKES.get(key, "")
        texts += [code[:place] + other + code[place + 1 :] for other in typed]
    return (Typo(text.strip(), meant) for text in texts)


def invalid_only(typos: Iterable[Typo]) -> list[Typo]:
    return [typo for typo in dict.fromkeys(typos) if not is_valid(typo.text)]


def checked(cells: list[str], good: list[str], template: str = "{}") -> list[RowVerdict]:
    """Check the cells in a column where every second one is a good code, and return their rows."""
    rows = [("Номер", "Товар")]
    for number, cell in enumerate(cells):
        rows.append((f"N{2 * number}", template.format(good[number % len(good)])))
        rows.append((f"N{2 * number + 1}", template.format(cell)))
    return list(check_rows(rows))[-2 * len(cells) :][1::2]


def suggestions(row: RowVerdict) -> list[str]:
    return [code for finding in row.findings for code in finding.verdict.suggestions]


def measure(count: int, seed: int) -> list[Measure]:
    """Return every row of the table, for this many codes."""
    chance = random.Random(seed)
    codes = list(random_codes(count, chance))
    good = [meant for _, meant in codes]
    slips = invalid_only(typo for code in codes for typo in one_key_typos(*code))
    marks = invalid_only(typo for code in codes for typo in wrong_marks(*code, chance))
    others = [Typo(text, "") for text in look_alikes()]

    def with_rows(typos: list[Typo], template: str = "{}") -> list[tuple[Typo, RowVerdict]]:
        rows = checked([typo.text for typo in typos], good, template)
        return list(zip(typos, rows, strict=True))

    alone = with_rows(slips)
    in_letters = [(typo, row) for typo, row in alone if typo.is_in_letters]
    with_marks = with_rows(marks)
    return [
        _measure("one-key typos noticed, in a column of codes", 99, alone, is_noticed),
        _measure("the same inside a name", 98, with_rows(slips, IN_NAME), is_noticed),
        _measure("a typo in the letters: the code meant is offered", 90, in_letters, is_offered),
        _measure("wrong or missing marks: it is offered", 95, with_marks, is_offered),
        _measure("the same: it is the first", 80, with_marks, is_first),
        _measure("other goods and numbers left alone", 100, with_rows(others), is_left_alone),
    ]


def is_noticed(typo: Typo, row: RowVerdict) -> bool:
    return row.status != "no_code"


def is_left_alone(typo: Typo, row: RowVerdict) -> bool:
    return row.status == "no_code"


def is_offered(typo: Typo, row: RowVerdict) -> bool:
    return typo.meant in suggestions(row)


def is_first(typo: Typo, row: RowVerdict) -> bool:
    return suggestions(row)[:1] == [typo.meant]


def _measure(
    name: str,
    target: float,
    cases: list[tuple[Typo, RowVerdict]],
    passes: Callable[[Typo, RowVerdict], bool],
) -> Measure:
    misses = [
        f"{typo.text}  (meant {typo.meant or 'no code'}; {row.status}: {suggestions(row)})"
        for typo, row in cases
        if not passes(typo, row)
    ]
    return Measure(name, target, len(cases), misses)


def main() -> None:
    numbers = [int(argument) for argument in sys.argv[1:] if argument.isdecimal()]
    count, seed = (*numbers, *(200, 1)[len(numbers) :])
    measures = measure(count, seed)
    print_table(
        ("measure", "cases", "result, %", "at least, %"),
        [(row.name, row.cases, row.share, row.target) for row in measures],
    )
    if "misses" in sys.argv:
        for row in measures:
            print(f"# {row.name}", *row.misses, sep="\n")


if __name__ == "__main__":
    main()
