"""Define the patterns that propose where a code starts and ends in free text.

They ask for the right letters, are generous about the rest, and judge nothing; `near_misses` finds
what they miss. The head of a code is its letters and punctuation up to its first number. The
patterns are strings, which `antcode.memo.regex` compiles on first use.

Every repeat is bounded or cannot overlap its neighbour, so that matching takes linear time.
"""

import re

from antcode.grammar.letters import (
    DIGIT_LOOKALIKES,
    INVISIBLE,
    LATIN_READINGS,
    LOST_MARKS,
    NUMERAL_LETTERS,
)
from antcode.notation.spelling import DASHES

# Single characters and short separators.

GAP = rf"[\s{INVISIBLE}]{{0,3}}+"  # up to three spaces, or none
DASH = f"[{re.escape(DASHES)}]"
LETTER = r"[^\W\d_]"
LOST_MARK = f"(?:[{LOST_MARKS}]|пїЅ|ï¿½|я┐╜)"  # ? or U+FFFD, which is often garbled in its turn

_DIGIT = rf"[\d¹²³{''.join(filter(str.isalpha, DIGIT_LOOKALIKES))}]"  # or a letter like one
_HYPHEN = f"{GAP}(?:{DASH}{{1,2}}{GAP}|[._]{GAP})?"  # or a stop in its place, or nothing
_RANGE_SIGN = r"(?:[÷…]|\.\.\.)"
# 21?60 or 21 ? 60. A mark that ends a question has a space after it and none before.
_LOST_SIGN = f"(?:[,;]?{LOST_MARK}{{1,3}}| {LOST_MARK}{{1,3}} )"


def any_of(letters: str) -> str:
    """Build a character class for Cyrillic letters, in either case and also as typed in Latin."""
    latin = "".join(
        letter for letter, readings in LATIN_READINGS.items() if set(readings) & set(letters)
    )
    return f"[{letters}{letters.lower()}{latin}{latin.lower()}]"


def one_of(*patterns: str) -> str:
    """Build a pattern that matches the first of `patterns` that fits."""
    return f"(?:{'|'.join(patterns)})"


def _word(letters: str) -> str:
    return GAP.join(map(any_of, letters))


# The first letter of a code: an А before Т, Р or П.

# The А starts a word, or is a capital after a small letter, as in антеннаАТП-6.1.
_AFTER_FIRST_LETTER = f"(?={GAP}{any_of('ТРП')})(?:(?<!{LETTER}.)|(?<=[а-яa-z][АA]))"
FIRST_LETTER = any_of("А") + _AFTER_FIRST_LETTER

# The same for each way to type А. In a long text, `re` skips to a lone literal far more quickly.
FIRST_LETTER_BY_CHARACTER = {
    "А": "А" + _AFTER_FIRST_LETTER,
    "а": "а(?<![а-я].)" + _AFTER_FIRST_LETTER,  # most are inside a word, and fail at once
    "A": "A" + _AFTER_FIRST_LETTER,
    "a": "a(?<![a-z].)" + _AFTER_FIRST_LETTER,
}

# The head of an outdoor code, after АТ or АР.

_POLARIZATION = rf"{any_of('ГВЭ')}(?:{GAP}[(/\\]{GAP}{any_of('ГВ')}(?:{GAP}\))?)?"  # Г, Г(В), Г/В
_MARKUP = rf"(?:[_{{(\[\s]|{DASH}){{0,3}}(?i:<sub>)?"
_SUBSCRIPT = rf"{_MARKUP}(?:{_word('СКАТ')}|{_word('КАБЛ')}\.?)(?i:[}})\]]|</sub>)?"  # _{СКАТ}
_BEFORE_TWO_NUMBERS = f"{_HYPHEN}(?={_DIGIT}{{1,3}}{GAP}[.,ю]{GAP}{_DIGIT})"  # ю is on the stop key
_BEFORE_TYPE_ALONE = rf"{DASH}(?=[0-9]{{1,2}}(?!\w))"
_OUTDOOR = one_of(
    # АТКГ-5.1, or only АТКГ-5
    f"{_HYPHEN}{any_of('КИ')}{GAP}{_POLARIZATION}(?:{_BEFORE_TWO_NUMBERS}|{_BEFORE_TYPE_ALONE})",
    # АТ_СКАТГ-2
    f"{_SUBSCRIPT}[_-]?{GAP}{_POLARIZATION}{_HYPHEN}(?={_DIGIT})",
    # АТ_СКАТГ without numbers
    f"_{_word('СКАТ')}(?:{_POLARIZATION})?(?!{LETTER})",
)

# The head of an indoor code, after АТП or АТН. Other goods start with these letters too, so the
# code has to show both of its numbers.

_INDOOR_MODIFICATION = one_of(
    rf"{GAP}\.(?:{_DIGIT}|{GAP}[0-9]++(?!{GAP}{LETTER}))",  # .1, but not ". 5 шт"
    ",[0-9]{1,3}(?![0-9.,])",
)
_INDOOR = one_of(
    f"{GAP}{DASH}{{1,2}}{GAP}(?={_DIGIT}{{1,2}}{_INDOOR_MODIFICATION})",  # АТП-6.1
    rf"{_HYPHEN}(?=[5-7]\.{_DIGIT})",  # АТП 6.1: without the hyphen, only the usual types
)

# The head of a transmitting code, after АП.

_BEFORE_TRANSMITTING_TYPE = one_of(
    rf"(?:{_HYPHEN}|[,/])(?={_DIGIT}{{1,2}}{GAP}\()",  # any mark, if a bracket follows the type
    r"\.(?=[1-3](?![0-9]))",
)
_TRANSMITTING = f"{any_of('ГВЭ')}{GAP}{any_of('КН')}{_BEFORE_TRANSMITTING_TYPE}"  # АПГК.2

# The head of any code. If neither named group matches, the code is an outdoor one.
HEAD = f"{any_of('А')}{GAP}" + one_of(
    f"(?P<transmitting>{any_of('П')}{_HYPHEN}{_TRANSMITTING})",
    f"(?P<indoor>{any_of('Т')}{GAP}{any_of('ПН')}{_INDOOR})",
    f"{any_of('ТР')}{GAP}{_OUTDOOR}",
)

# The rest of a receiving code: numbers joined by punctuation, such as 5.1.21—60.1.

# A letter passes for a digit only where it touches a digit or a mark, and no other letter.
_DIGIT_IN_NUMBER = f"{_DIGIT}(?!{LETTER})"
_SIGN = f"(?:{GAP}(?i:МГц|MHz))?{GAP}(?:{_RANGE_SIGN}|[.,;/]|{DASH}{{1,2}}){GAP}"
_NEXT_NUMBER = one_of(
    "[-.—,][0-9]",  # only the usual case of the next choice, which is slow to try
    f"(?:{_SIGN}|{_LOST_SIGN}|ю)[0-9]",
    rf"(?:\.\.?|[,…÷]|{DASH}){_DIGIT_IN_NUMBER}",
)
_SPLIT_NUMBER = rf"[{INVISIBLE}]+[0-9]+|\s[0-9]{{1,2}}(?=\.[0-9]|{DASH}[0-9])"  # the 1 in 2 1-60
RECEIVING_BODY = f"{_DIGIT}+(?:{_NEXT_NUMBER}(?:[0-9]++|{_DIGIT_IN_NUMBER})*|{_SPLIT_NUMBER})*"

# The rest of a transmitting code, such as 2 (174—230). БМ (5), or as much of it as there is.

_NUMERALS = "".join(NUMERAL_LETTERS) + "".join(NUMERAL_LETTERS).lower()
_BANDS = one_of(
    r"\([^()]{0,80}\)",
    rf"\([0-9{_NUMERALS}\s.,;{re.escape(DASHES)}]{{0,80}}",  # never closed
)
_POWER_CLASS = f"{any_of('СБ')}{GAP}{any_of('М')}(?!{LETTER})"
_WRONG_POWER_CLASS = f"(?:{LETTER}{{1,2}}|(?:{LETTER}?{LOST_MARK}){{1,6}}{LETTER}?{GAP})"
_POWER = one_of(
    rf"{_POWER_CLASS}(?:{GAP}\([^()]{{0,24}}\)|{GAP}\([0-9.,]*)?",
    rf"{_WRONG_POWER_CLASS}\([0-9.,]{{1,20}}\)",
)
TRANSMITTING_BODY = rf"{_DIGIT}+(?:{GAP}{_BANDS})?(?:{GAP}\.?{GAP}{_POWER})?"

# What may follow a code.

# What stands between two numbers where the second may no longer be the code's: "АТП-6.1, 5 шт".
SEPARATOR = (
    r"(?<=[\dцЦzZ])"  # after a digit or МГц
    + one_of(
        f"{GAP}(?:[,;/]|{_RANGE_SIGN}){GAP}",
        _LOST_SIGN,
        rf"{GAP}(?:{DASH}|\.)\s{GAP}",  # a dash or a stop with a space after it
        rf"\s{GAP}(?:{DASH}|\.)?",  # or before it
    )
    + "(?=[0-9])"
)

_AMOUNT = r"[0-9]{1,3}(?:\s[0-9]{3}){1,3}|[0-9]{1,9}"  # 1 200 or 1200
_COUNT_UNITS = r"шт\w*|ед|компл\w*|к-т|уп|упак\w*|кор|pcs?|мес\w*|год\w*|лет|дн\w*"
_MEASURE_UNITS = (
    r"руб\w*|р|коп|тыс|rub|rur|usd|eur|евро|у\.е"
    r"|кг|гр|мм|см|м|дб\w?|db\w?|ом|[кмг]гц|[kmg]hz|к?вт|kg"
)
# 5 шт or 1 200,50 руб. Things are counted in whole numbers, so in "1, 3.2 шт" 3.2 is the code's.
QUANTITY = (
    f"(?i)(?:{_AMOUNT}){GAP}(?:{_COUNT_UNITS})(?!{LETTER})"
    f"|(?:{_AMOUNT})(?:[.,][0-9]{{1,4}})?{GAP}(?:(?:{_MEASURE_UNITS})(?!{LETTER})|[₽$€%])"
)

# Letters that touch the last number, as in АТП-6.1М, other than "x2" and the name of a standard.
SUFFIX = rf"(?![xXхХ][0-9]|{_word('ГОСТ')})[^\W_]{{1,12}}"

_YEAR = one_of(
    f"(?:{GAP}{DASH}{GAP}|{_LOST_SIGN})(?:19)?(?:80|98|99)",
    f"{DASH}[0-9]{{2,4}}",  # any other year has to touch the number
)
_GOST = f"{_word('ГОСТ')}{GAP}{any_of('Р')}?{GAP}(?P<number>[0-9]{{3,6}})(?:{_YEAR}(?![0-9]))?"
# " ГОСТ Р 51269-99" or ", (по ГОСТ 11289)".
STANDARD_NAME = rf"{GAP}(?:,{GAP})?(?P<bracket>\()?(?:{_word('ПО')}{GAP})?{_GOST}(?(bracket)\)?)"
