"""Repairing spelling, never meaning. Every character keeps track of where it stood in the original text."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice, pairwise, product

from antcode.grammar.letters import CODE_LETTERS, INVISIBLE, LATIN_READINGS, NUMERAL_LETTERS
from antcode.notation.spelling import DASHES
from antcode.problems import Span

_MOST_READINGS = 32  # a real code has at most five letters that read two ways
_compiled: Callable[[str], re.Pattern[str]] = cache(
    re.compile
)  # on first use; the cache of `re` is slower to ask
_TWO_WAYS = re.compile("[BP]|[^BP]+").findall
_AS_IT_IS = frozenset(f"{CODE_LETTERS}0123456789.,;/()_")


class Spelling:
    """Upper-case Cyrillic text with hyphens and no spaces, and what it took to get there."""

    def __init__(
        self, text: str = "", origins: Iterable[Span] = (), repairs: Iterable[tuple[str, Span]] = ()
    ) -> None:
        self.text = text
        self.origins = list(origins)  # for each character of `text`
        self.repairs = list(repairs)  # problem key and place

    def span(self, start: int, end: int) -> Span:
        """The place in the original of text[start:end]."""
        if start < end <= len(self.origins):
            return self.origins[start][0], self.origins[end - 1][1]
        before = self.origins[min(start, len(self.origins)) - 1][1] if start and self.origins else 0
        return before, before

    def repaired(self, key: str, span: Span) -> None:
        """Note a repair; neighbouring ones of one kind are reported as one."""
        for index, (earlier_key, (start, end)) in enumerate(
            self.repairs[-2:], max(0, len(self.repairs) - 2)
        ):
            if earlier_key == key and end == span[0]:
                self.repairs[index] = key, (start, span[1])
                return
        self.repairs.append((key, span))

    def replace(self, start: int, end: int, new: str, key: str | None) -> None:
        if self.text[start:end] != new:
            span = self.span(start, end)
            self.text = self.text[:start] + new + self.text[end:]
            self.origins[start:end] = [span] * len(new)
            if key == "unit":  # its small or Latin letters were no fault
                self.repairs = [
                    repair for repair in self.repairs if not span[0] <= repair[1][0] < span[1]
                ]
            if key:
                self.repairs.append((key, span))

    def substitute(self, pattern: str, new: str, key: str | None, start: int = 0) -> None:
        """Replace what the pattern's one group matches, everywhere from `start` on."""
        for match in reversed(list(_compiled(pattern).finditer(self.text, start))):
            self.replace(*match.span(1), new, key)


def respell(original: str) -> Iterator[Spelling]:
    """Each way to read `original`: one, unless it has Latin letters that read by look and by sound."""
    folded = _fold(original)
    choices = [
        LATIN_READINGS[piece] if piece in "BP" else [piece] for piece in _TWO_WAYS(folded.text)
    ]
    for letters in islice(product(*choices), _MOST_READINGS):
        reading = Spelling("".join(letters), folded.origins, folded.repairs)
        _mend_punctuation(reading, original)
        yield reading


def _fold(original: str) -> Spelling:
    """Repair one character at a time. B and P stay Latin. A gap between two digits stays, as one space."""
    text = original.replace("—", "-")
    if "--" not in text and _AS_IT_IS.issuperset(text.replace("-", "")):
        return Spelling(text, pairwise(range(len(text) + 1)))
    spelling = Spelling()
    numerals = _numeral_places(original)
    gap: int | None = None
    for place, character in enumerate(original):
        span = place, place + 1
        if gap is None and character in _AS_IT_IS:
            spelling.text += character
            spelling.origins.append(span)
            continue
        if character.isspace() or character in INVISIBLE:
            gap = place if gap is None else gap
            if character != " ":
                spelling.repaired("space", span)
            continue
        if gap is not None and _is_digit(character) and _is_digit(spelling.text[-1:]):
            spelling.text += " "
            spelling.origins.append((gap, place))
        gap = None
        if character in DASHES and spelling.text.endswith("-"):
            spelling.origins[-1] = spelling.origins[-1][0], place + 1
            continue
        letters, keys = _fold_character(character, place in numerals)
        for key in keys:
            spelling.repaired(key, span)
        spelling.text += letters
        spelling.origins += [span] * len(letters)
    return spelling


def _is_digit(character: str) -> bool:
    return "0" <= character <= "9"


def _numeral_places(original: str) -> set[int]:
    """I and V are a band's number, not И and В, in a word of their own after the first digit."""
    first_digit = re.search("[0-9]", original)
    words = (
        _compiled(r"[^\W0-9]+").finditer(original, first_digit.end()) if first_digit else iter(())
    )
    return {
        place
        for word in words
        if all(letter.upper() in NUMERAL_LETTERS for letter in word[0])
        for place in range(*word.span())
    }


@lru_cache(maxsize=256)
def _fold_character(character: str, is_numeral: bool) -> tuple[str, list[str]]:
    upper = character.upper()
    case = ["lower-case"] if upper != character else []
    if character in DASHES:
        return "-", []  # whether it was the right dash is known only after parsing
    if is_numeral:
        return NUMERAL_LETTERS[upper], case + ["numeral"] * (NUMERAL_LETTERS[upper] != upper)
    if len(upper) == 1 and upper in CODE_LETTERS:
        return upper, case
    if character.isascii() and upper in LATIN_READINGS:
        readings = LATIN_READINGS[upper]
        return readings if len(readings) == 1 else upper, [*case, "latin-letter"]
    return character, []


# <sub> has been through the letter repairs by now.
_SUBSCRIPT = (
    r"^А[ТР]([_-]?(?:[{(\[]|<С[Uu][ВБ]>)?(?:СКАТ|КАБЛ\.?)(?:[})\]]|</С[Uu][ВБ]>)?(?:[_-](?=[ГВ]))?)"
)
_RANGE_SIGN = r"(?<=[0-9IVцЦzZ])(÷|…|\.\.\.)(?=[0-9IV])"  # two stops may be one typed twice
_MHZ, _KW = "М(?:Г[цЦ]|Н[zZ])", r"К(?:ВТ|[wW])\.?"


def _mend_punctuation(spelling: Spelling, original: str) -> None:
    if "÷" in spelling.text or "…" in spelling.text or "..." in spelling.text:
        spelling.substitute(_RANGE_SIGN, "-", None)  # noted after parsing, like any wrong dash
    if "М" in spelling.text and spelling.text.startswith(("АП", "АР")):
        _drop_units(spelling)
    if "ГОСТ" in spelling.text:
        spelling.substitute(r"\((?:ПО)?ГОСТ[^()]*(\))$", "", "standard-name/joined")
        spelling.substitute(r"(?<=[0-9)])(,?\(?(?:ПО)?)ГОСТ", "", "standard-name/joined")
    if spelling.text.startswith("АП"):
        spelling.substitute(r"^АП-?[ГВЭ][КН](-?)[0-9]", ".", "separator/stop")
        _mend_frequencies(spelling, original, spelling.text.find("("), r"(?<=[0-9])(\.)(?=[0-9])")
        return
    if "СКАТ" in spelling.text or "КАБЛ" in spelling.text:
        spelling.substitute(_SUBSCRIPT, "_СКАТ", "subscript")
    spelling.substitute(r"^А[ТР][^0-9-]*[ГВПН)]()[0-9]", "-", "separator/hyphen")
    if spelling.text.startswith("АР") and (
        head := re.match(r"[^0-9]*[0-9]+\.[0-9]+\.", spelling.text)
    ):
        # The last stop comes before the modification; one with more numbers after it is a decimal point.
        _mend_frequencies(spelling, original, head.end(), r"(?<=[0-9])(\.)(?=[0-9]+[-;,.][0-9])")


def _drop_units(spelling: Spelling) -> None:
    """Only where the standard means that unit: "33 МГц" is not channel 33."""
    spelling.substitute(rf"[СБ]М\([0-9.,]*[0-9]({_KW})\)", "", "unit")
    spelling.substitute(rf"[0-9]({_MHZ})-[0-9]", "", "unit")
    span = "[0-9]-[0-9]+(?:[.,][0-9]+)?"
    spelling.substitute(rf"{span}({_MHZ},)", ";", "unit")
    spelling.substitute(
        rf"{span}({_MHZ}(?:\.(?=\)))?)(?:[;)]|$|\.[0-9]+(?![-0-9.,;)]))", "", "unit"
    )


def _mend_frequencies(spelling: Spelling, original: str, start: int, decimal_point: str) -> None:
    """Commas between bands become semicolons, and then decimal points become commas."""
    if start < 0:
        return
    if "," in spelling.text:
        for place in _commas_between_bands(spelling, original, start):
            spelling.replace(place, place + 1, ";", "separator/semicolon")
    spelling.substitute(decimal_point, ",", "decimal-point", start)


def _commas_between_bands(spelling: Spelling, original: str, start: int) -> list[int]:
    text = spelling.text
    places = [comma.start() for comma in _compiled("(?<=[IV]),|,(?=[IV])").finditer(text, start)]
    # Two spans need a separator between their dashes: the only comma there, or the only one before a space.
    for stretch in _compiled("(?<=-)[0-9.,]+(?=-)").finditer(text, start):
        commas = [place for place in range(*stretch.span()) if text[place] == ","]
        if len(commas) > 1:
            commas = [place for place in commas if original[spelling.origins[place][1]].isspace()]
        if len(commas) == 1:
            places += commas
    return places
