"""Repair the spelling of a code, never its meaning.

The result is in the grammar's alphabet: Cyrillic capitals, hyphens for dashes, and no spaces. Each
character remembers where it stood in the original, so that problems point at what was typed.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise, product
from typing import NamedTuple

from antcode.grammar.letters import CODE_LETTERS, INVISIBLE, LATIN_READINGS, NUMERAL_LETTERS
from antcode.memo import regex
from antcode.notation.spelling import DASHES
from antcode.problems import Span

_MOST_READINGS = 32  # a real code has at most five letters that read two ways
_AMBIGUOUS_LETTERS = ("B", "P")
_AMBIGUOUS_OR_NOT = re.compile("[BP]|[^BP]+")
_NEEDS_NO_REPAIR = frozenset(f"{CODE_LETTERS}0123456789.,;/()_")

# The patterns below run on text whose single characters are repaired already. The one group of each
# is the piece to replace.

# The subscript of a cable antenna, in any markup: АТ{СКАТ}Г, АТ-КАБЛ.Г, АТ<sub>СКАТ</sub>Г.
_SUBSCRIPT_START = r"[{(\[]|<С[Uu][ВБ]>"  # by now <sub> is partly Cyrillic
_SUBSCRIPT_END = r"[})\]]|</С[Uu][ВБ]>"
_SUBSCRIPT = (
    rf"^А[ТР]([_-]?(?:{_SUBSCRIPT_START})?(?:СКАТ|КАБЛ\.?)(?:{_SUBSCRIPT_END})?(?:[_-](?=[ГВ]))?)"
)
# 21÷60 or 21...60, but not two stops, which may be one stop typed twice.
_RANGE_SIGN = r"(?<=[0-9IVцЦzZ])(÷|…|\.\.\.)(?=[0-9IV])"
_MISSING_HYPHEN = r"^А[ТР][^0-9-]*[ГВПН)]()[0-9]"  # АТКГ5
_MISSING_STOP = r"^АП-?[ГВЭ][КН](-?)[0-9]"  # АПГК2 or АПГК-2

_BRACKET_AFTER_STANDARD = r"\((?:ПО)?ГОСТ[^()]*(\))$"  # the last bracket of (ГОСТ11289)
_WORDS_BEFORE_STANDARD = r"(?<=[0-9)])(,?\(?(?:ПО)?)ГОСТ"  # ,(ПО in 6.1,(ПОГОСТ

# Units are dropped only where the standard means that unit: 33 МГц is not channel 33.
_MHZ = "М(?:Г[цЦ]|Н[zZ])"
_KW = r"К(?:ВТ|[wW])\.?"
_UPPER_EDGE = "[0-9]-[0-9]+(?:[.,][0-9]+)?"
_KW_AFTER_POWER = rf"[СБ]М\([0-9.,]*[0-9]({_KW})\)"  # БМ(5КВТ)
_MHZ_AFTER_LOWER_EDGE = rf"[0-9]({_MHZ})-[0-9]"  # 76МГЦ-100
_MHZ_AND_COMMA = rf"{_UPPER_EDGE}({_MHZ},)"  # 76-100МГЦ,
_END_OF_BAND = r"[;)]|$|\.[0-9]+(?![-0-9.,;)])"  # the next band, the end, or the modification
_MHZ_AFTER_BAND = rf"{_UPPER_EDGE}({_MHZ}(?:\.(?=\)))?)(?:{_END_OF_BAND})"  # 76-100МГЦ)

_UP_TO_RADIO_BANDS = r"[^0-9]*[0-9]+\.[0-9]+\."  # АРИГ-8.1.
_TRANSMITTING_DECIMAL_POINT = r"(?<=[0-9])(\.)(?=[0-9])"
# The last stop comes before the modification, so a decimal point has more numbers after it.
_RADIO_DECIMAL_POINT = r"(?<=[0-9])(\.)(?=[0-9]+[-;,.][0-9])"
_COMMA_BY_NUMERAL = "(?<=[IV]),|,(?=[IV])"  # I,II
_BETWEEN_DASHES = "(?<=-)[0-9.,]+(?=-)"  # 100,100 in 76-100,100-107,9


class Repair(NamedTuple):
    """One change of spelling: the key of its note, and its place in the original text."""

    key: str
    span: Span


class Spelling:
    """A text in the grammar's alphabet, with the repairs that led to it.

    `origins` has, for each character of `text`, the span of the original that it came from.
    """

    def __init__(
        self, text: str = "", origins: Iterable[Span] = (), repairs: Iterable[Repair] = ()
    ) -> None:
        self.text = text
        self.origins = list(origins)
        self.repairs = list(repairs)

    def span(self, start: int, end: int) -> Span:
        """Return the span in the original of text[start:end].

        An empty slice, or one past the end, lies just after the character before it.
        """
        if start < end <= len(self.origins):
            return self.origins[start][0], self.origins[end - 1][1]
        preceding = min(start, len(self.origins))
        place = self.origins[preceding - 1][1] if preceding else 0
        return place, place

    def append(self, characters: str, origin: Span) -> None:
        self.text += characters
        self.origins += [origin] * len(characters)

    def note_repair(self, key: str, span: Span) -> None:
        """Record the repair of one character, joining it to a like repair just before it."""
        start, end = span
        # The previous character may have had two repairs: its case and its alphabet.
        for index in range(len(self.repairs))[-2:]:
            earlier_key, (earlier_start, earlier_end) = self.repairs[index]
            if earlier_key == key and earlier_end == start:
                self.repairs[index] = Repair(key, (earlier_start, end))
                return
        self.repairs.append(Repair(key, span))

    def replace(self, start: int, end: int, new: str, key: str | None) -> None:
        """Replace text[start:end], and record a repair under `key` unless that is None."""
        if self.text[start:end] == new:
            return
        span = self.span(start, end)
        self.text = self.text[:start] + new + self.text[end:]
        self.origins[start:end] = [span] * len(new)

        if key == "unit":  # its small or Latin letters were no fault
            unit = range(*span)
            self.repairs = [repair for repair in self.repairs if repair.span[0] not in unit]
        if key:
            self.repairs.append(Repair(key, span))

    def substitute(self, pattern: str, new: str, key: str | None, start: int = 0) -> None:
        """Replace what the pattern's one group matches, everywhere from `start` on."""
        for match in reversed(list(regex(pattern).finditer(self.text, start))):
            self.replace(*match.span(1), new, key)


def respell(original: str) -> Iterator[Spelling]:
    """Yield each way to read `original`. There are several only if it has a Latin B or P."""
    spelling = _repair_characters(original)
    choices = [
        LATIN_READINGS[piece] if piece in _AMBIGUOUS_LETTERS else [piece]
        for piece in _AMBIGUOUS_OR_NOT.findall(spelling.text)
    ]
    for pieces in islice(product(*choices), _MOST_READINGS):
        reading = Spelling("".join(pieces), spelling.origins, spelling.repairs)
        _repair_punctuation(reading, original)
        yield reading


def _repair_characters(original: str) -> Spelling:
    """Repair one character at a time, leaving B and P Latin.

    Spaces are dropped, except that one stays between two digits, which must not become one number.
    """
    hyphenated = original.replace("—", "-")
    if "--" not in hyphenated and _NEEDS_NO_REPAIR.issuperset(hyphenated.replace("-", "")):
        return Spelling(hyphenated, pairwise(range(len(original) + 1)))

    spelling = Spelling()
    numeral_places = _numeral_places(original)
    gap_start: int | None = None
    for place, character in enumerate(original):
        span = place, place + 1
        if character.isspace() or character in INVISIBLE:
            if gap_start is None:
                gap_start = place
            if character != " ":
                spelling.note_repair("space", span)
            continue

        if gap_start is not None and _is_digit(character) and _is_digit(spelling.text[-1:]):
            spelling.append(" ", (gap_start, place))
        gap_start = None

        if character in _NEEDS_NO_REPAIR:
            spelling.append(character, span)
        elif character in DASHES and spelling.text.endswith("-"):  # -- is one dash
            dash_start, _ = spelling.origins[-1]
            spelling.origins[-1] = dash_start, place + 1
        else:
            letters, repair_keys = _read_character(character, place in numeral_places)
            spelling.append(letters, span)
            for key in repair_keys:
                spelling.note_repair(key, span)
    return spelling


def _is_digit(character: str) -> bool:
    return "0" <= character <= "9"


def _numeral_places(original: str) -> set[int]:
    """Return the places where I and V are a Roman numeral, and not the letters И and В.

    A numeral is a word of its own, somewhere after the first digit.
    """
    places: set[int] = set()
    if first_digit := regex("[0-9]").search(original):
        for word in regex(r"[^\W0-9]+").finditer(original, first_digit.end()):
            if all(letter.upper() in NUMERAL_LETTERS for letter in word[0]):
                places.update(range(*word.span()))
    return places


def _read_character(character: str, is_numeral: bool) -> tuple[str, list[str]]:
    """Return what a character stands for, and the keys of the repairs that this takes."""
    if character in DASHES:
        return "-", []  # whether it was the right dash is known only after parsing

    upper = character.upper()
    repair_keys = ["lower-case"] if upper != character else []
    if is_numeral:
        if NUMERAL_LETTERS[upper] != upper:
            repair_keys.append("numeral")
        return NUMERAL_LETTERS[upper], repair_keys
    if len(upper) == 1 and upper in CODE_LETTERS:
        return upper, repair_keys
    if character.isascii() and upper in LATIN_READINGS:
        reading = upper if upper in _AMBIGUOUS_LETTERS else LATIN_READINGS[upper]
        return reading, [*repair_keys, "latin-letter"]
    return character, []


def _repair_punctuation(spelling: Spelling, original: str) -> None:
    """Make the repairs that depend on a character's neighbours. Their order matters."""
    if "÷" in spelling.text or "…" in spelling.text or "..." in spelling.text:
        spelling.substitute(_RANGE_SIGN, "-", None)  # noted after parsing, like any wrong dash
    if "М" in spelling.text and spelling.text.startswith(("АП", "АР")):
        spelling.substitute(_KW_AFTER_POWER, "", "unit")
        spelling.substitute(_MHZ_AFTER_LOWER_EDGE, "", "unit")
        spelling.substitute(_MHZ_AND_COMMA, ";", "unit")
        spelling.substitute(_MHZ_AFTER_BAND, "", "unit")
    if "ГОСТ" in spelling.text:
        spelling.substitute(_BRACKET_AFTER_STANDARD, "", "standard-name/joined")
        spelling.substitute(_WORDS_BEFORE_STANDARD, "", "standard-name/joined")

    if spelling.text.startswith("АП"):
        _repair_transmitting(spelling, original)
    else:
        _repair_receiving(spelling, original)


def _repair_transmitting(spelling: Spelling, original: str) -> None:
    spelling.substitute(_MISSING_STOP, ".", "separator/stop")
    if "(" in spelling.text:
        _repair_bands(spelling, original, spelling.text.index("("), _TRANSMITTING_DECIMAL_POINT)


def _repair_receiving(spelling: Spelling, original: str) -> None:
    if "СКАТ" in spelling.text or "КАБЛ" in spelling.text:
        spelling.substitute(_SUBSCRIPT, "_СКАТ", "subscript")
    spelling.substitute(_MISSING_HYPHEN, "-", "separator/hyphen")
    if spelling.text.startswith("АР") and (head := regex(_UP_TO_RADIO_BANDS).match(spelling.text)):
        _repair_bands(spelling, original, head.end(), _RADIO_DECIMAL_POINT)


def _repair_bands(spelling: Spelling, original: str, start: int, decimal_point: str) -> None:
    """Turn commas between bands into semicolons, and then decimal points into commas."""
    if "," in spelling.text:
        for place in _commas_between_bands(spelling, original, start):
            spelling.replace(place, place + 1, ";", "separator/semicolon")
    spelling.substitute(decimal_point, ",", "decimal-point", start)


def _commas_between_bands(spelling: Spelling, original: str, start: int) -> list[int]:
    """Return the places, from `start` on, of the commas that cannot be decimal commas."""
    text = spelling.text
    places = [comma.start() for comma in regex(_COMMA_BY_NUMERAL).finditer(text, start)]

    # Between the dashes of two bands there must be a separator: the only comma there, or else the
    # only one that had a space after it.
    for stretch in regex(_BETWEEN_DASHES).finditer(text, start):
        commas = [place for place in range(*stretch.span()) if text[place] == ","]
        if len(commas) > 1:
            commas = [place for place in commas if original[spelling.origins[place][1]].isspace()]
        if len(commas) == 1:
            places += commas
    return places
