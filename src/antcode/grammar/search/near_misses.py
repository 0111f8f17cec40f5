"""Find the mistyped codes that `patterns.HEAD` does not see, or does not see whole.

A near miss is text within a small edit distance of a code: `typos.path_search` has a reading of it
with few enough faults. The longer the code, the more faults it can have and still be told from
other goods. An indoor code is so short that it takes context as well.

One slip spares either the first two letters of a code or its first numbers. So only the words at
those two signs are tried, and most text is never looked at.
"""

from collections.abc import Iterator, Mapping
from itertools import islice, product

from antcode.grammar.analysis import Analysis
from antcode.grammar.search import damage_patterns, patterns
from antcode.grammar.search.ends import CLOSING_MARKS, possible_ends
from antcode.grammar.typos.gaps import LIKELY_SLIP, LONGEST_GAP, MOST_COST_WITH_SLIPS, matches
from antcode.grammar.typos.path_search import ANY_COST, UNKNOWN, CodeReading, Doubt, PathSearch
from antcode.grammar.typos.paths import start_of_code
from antcode.memo import regex
from antcode.problems import Span
from antcode.rules import INDOOR_TYPES
from antcode.terms import Kind

_OUTDOOR_NUMBERS = rf"(?:[1-9]|10)\.[1-4]\.[0-9]{{1,3}}(?:[,/]|{patterns.DASH})[0-9]"  # 5.1.21-6

_CAPITALISED_WORD = "[А-ЯA-Z][а-яa-z]{2,}+(?![А-ЯA-Z])"  # Актив or Арт, but not АТскатГ
# Such a word is no code with a slip, unless the numbers are plainly a code's: Акг-5.1.21-60.1.
_ORDINARY_WORD = f"{_CAPITALISED_WORD}(?!-{_OUTDOOR_NUMBERS})"

# A word that may start a near miss, and the text from there to a number.
_WORD_START = rf"(?<![^\W_])(?!{_CAPITALISED_WORD}(?!-[0-9])){patterns.LETTER}"
_UP_TO_NUMBER = rf"[^0-9|<>\n]{{2,{LONGEST_GAP}}}+(?=[0-9])"
_UP_TO_SECOND_NUMBER = r"[^0-9|<>\n]{1,14}+[0-9][^0-9|<>\n]{0,14}+(?=[0-9])"  # A5KG- or АТП0
# The в in "в АТКГ 5 1" or "в ТКГ-5.1".
_WORD_BEFORE_CODE = rf"{patterns.LETTER}+\s+{patterns.FIRST_LETTER}|(?!{patterns.any_of('АТ')}).\s"

# With two slips, the first letters and numbers must be right: АТ-5.1.21-60.1 or АПКВВ.2(III).
_PLAINLY_A_CODE = rf"{patterns.FIRST_LETTER}[^0-9]*+(?:{_OUTDOOR_NUMBERS}|[1-3] ?\()"

# The noun, and not the adjective of «кронштейн антенный».
_ANTENNA = r"(?i)антенн?(?:[аыеу]|ой|ам|ами|ах)?\b|antenna|комнатная"
_OTHER_WORD = rf"(?i)(?<!{patterns.LETTER})(?!ГОСТ|GOST|модель|арт|код){patterns.LETTER}{{3,}}"

_FEWEST_SIGNS = 7  # the letters and digits of the shortest outdoor code with a letter dropped
_SIGNS_FOR_A_MARK = 3  # each three more make up for a wrong mark
_SIGNS_FOR_NO_MARKS = 11  # АТКГ5121601 has as many, and ATIV 12345 has not
_MOST_READINGS_TRIED = 8
_LONGEST_SPLIT_MODIFICATION = 3  # АТП-6102 may be АТП-6.102, but АТП-610245 is a serial number


def near_misses(
    text: str, stretch: Span, known: Mapping[int, Analysis], has_context: bool
) -> Iterator[Span]:
    """Yield the span of each near miss in a stretch of the text, from left to right.

    `known` has each code that is found already, by its start. Such a code is yielded only if it
    goes on past its end.
    """
    searched_to, stretch_end = stretch
    for start in possible_starts(text, *stretch):
        if start < searched_to:
            continue
        code = known.get(start)
        searched_to = start + len(code.text) if code else start

        ends = possible_ends(text, start, stretch_end)
        further = [end for end in ends if text[searched_to:end].strip(CLOSING_MARKS)]
        if code and code.parses:
            fitting = (end for end in further if _is_valid_but_for_marks(text[start:end]))
        else:
            allows_short = has_context or code is not None
            fitting = (
                end
                for slips, end in product(range(3), further)
                if _is_near_miss(text, (start, end), slips, allows_short)
            )

        if end := next(fitting, None):
            yield start, end
            searched_to = end


def possible_starts(text: str, start: int, end: int) -> Iterator[int]:
    """Yield each place in text[start:end] where the letters of a code stand, but for a slip.

    It looks no further than a code's first numbers, so what it finds in a cell it finds in the row.
    """
    places = {match.start() for match in regex(patterns.FIRST_LETTER).finditer(text, start, end)}
    searched_to = start
    for skeleton in regex(damage_patterns.SKELETON).finditer(text, start, end):
        earliest = max(searched_to, skeleton.start() - LONGEST_GAP)
        words = regex(_WORD_START).finditer(text, earliest, skeleton.start())
        places.update(word.start() for word in words)
        searched_to = skeleton.start()
    return (place for place in sorted(places) if has_letters_of_code(text, place))


def has_letters_of_code(text: str, start: int) -> bool:
    """Return True if the text from `start` to a number is near to the head of some code."""
    heads = [
        head[0]
        for pattern in (_UP_TO_NUMBER, _UP_TO_SECOND_NUMBER)
        if (head := regex(pattern).match(text, start))
    ]
    if not heads or regex(_WORD_BEFORE_CODE).match(text, start):
        return False

    most_slips = 0 if regex(_ORDINARY_WORD).match(text, start) else 2
    if most_slips and regex(patterns.FIRST_LETTER).match(text, start):
        # The first number may be the mistyped part, as in АТП-к.1, so try the letters alone too.
        heads += [heads[0][:length] for length in (len("АТП-"), len("АПГК."))]
    return any(
        match.slips <= most_slips for head in heads for match in matches(head, start_of_code())
    )


def _is_valid_but_for_marks(written: str) -> bool:
    return any(
        Analysis(reading.code).designation
        for reading in islice(PathSearch(written, slips=0), _MOST_READINGS_TRIED)
        if not (reading.lacks_modification or reading.joins_digits)
    )


def _is_near_miss(text: str, span: Span, slips: int, allows_short: bool) -> bool:
    """Return True if the span has a reading with this many slips that is not mere chance."""
    written = text[slice(*span)]
    if slips == 2 and not regex(_PLAINLY_A_CODE).match(written):
        return False

    most_cost = MOST_COST_WITH_SLIPS if slips else ANY_COST
    search = PathSearch(written, slips, most_cost, Doubt.UNREADABLE_NUMBER)
    for reading in islice(search, _MOST_READINGS_TRIED):
        if reading.kind is not Kind.INDOOR and _is_long_enough(reading, written):
            return True
        if allows_short and _is_likely_short_code(reading) and _names_no_other_goods(text, span):
            return True
    return False


def _is_long_enough(reading: CodeReading, written: str) -> bool:
    """Return True if the text has enough letters and digits to make up for the reading's faults."""
    numbers = regex("[0-9]+").findall(written)
    letter_count = sum(map(str.isalpha, written))
    if reading.slips == 0:
        return len(numbers) >= 3 or letter_count + len("".join(numbers)) >= _SIGNS_FOR_NO_MARKS

    # A long number is no more like a code's than a short one is.
    signs = letter_count + sum(min(len(number), 3) for number in numbers)
    if reading.slips == 1:
        return reading.wrong_marks <= (signs - _FEWEST_SIGNS) // _SIGNS_FOR_A_MARK
    return not reading.wrong_marks


def _is_likely_short_code(reading: CodeReading) -> bool:
    """Return True for a code with only its marks wrong, or an indoor one with one likely slip."""
    if reading.kind is not Kind.INDOOR:
        return not reading.slips and not reading.lacks_modification

    _, _, numbers = reading.code.partition("ГОСТ")[0].partition("-")
    type_, _, modification = numbers.partition(".")
    if type_ != UNKNOWN and reading.type not in INDOOR_TYPES:
        return False
    if reading.slips:
        return reading.cost <= LIKELY_SLIP
    if reading.lacks_modification:
        return reading.wrong_marks <= 1  # only its stop is missing too: АТП-6, but not АТП 6
    return len(modification) <= _LONGEST_SPLIT_MODIFICATION


def _names_no_other_goods(text: str, span: Span) -> bool:
    """Return True if the words around the span speak of an antenna, or there are none."""
    start, end = span
    around = f"{text[max(0, start - 200) : start]} {text[end : end + 200]}"
    return bool(regex(_ANTENNA).search(around)) or not regex(_OTHER_WORD).search(around)
