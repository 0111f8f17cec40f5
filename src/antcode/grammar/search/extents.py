"""Patterns that propose where a code may start and end in free text. They judge nothing: the grammar does."""

import re
from functools import cache

from antcode.grammar.letters import (
    DIGIT_LOOKALIKES,
    INVISIBLE,
    LATIN_READINGS,
    LOST_MARKS,
    NUMERAL_LETTERS,
)
from antcode.notation.spelling import DASHES

# Every repeat here is bounded or cannot overlap its neighbour, so that matching stays linear.
_GAP = f"[\\s{INVISIBLE}]{{0,3}}+"
_DASH = f"[{re.escape(DASHES)}]"
_LETTER = r"[^\W\d_]"
_DIGIT = f"[\\d¹²³{''.join(filter(str.isalpha, DIGIT_LOOKALIKES))}]"
_HYPHEN = f"{_GAP}(?:{_DASH}{{1,2}}{_GAP}|[._]{_GAP})?"
_RANGE_SIGN = r"(?:[÷…]|\.\.\.)"
# U+FFFD is often garbled in its turn.
_LOST = f"(?:[{LOST_MARKS}]|пїЅ|ï¿½|я┐╜)"
# A question mark that ends a question has a space after it and none before.
_LOST_SIGN = f"(?:[,;]?{_LOST}{{1,3}}| {_LOST}{{1,3}} )"

_AMOUNT = r"[0-9]{1,3}(?:\s[0-9]{3}){1,3}|[0-9]{1,9}"
# Things are counted in whole numbers, so in "1, 3.2 шт" the 3.2 is still the code's.
_COUNT_UNITS = r"шт\w*|ед|компл\w*|к-т|уп|упак\w*|кор|pcs?|мес\w*|год\w*|лет|дн\w*"
_MEASURE_UNITS = r"руб\w*|р|коп|тыс|rub|rur|usd|eur|евро|у\.е|кг|гр|мм|см|м|дб\w?|db\w?|ом|[кмг]гц|[kmg]hz|к?вт|kg"


def _either(letters: str) -> str:
    """A character class for Cyrillic letters, in either case and as Latin."""
    latin = "".join(
        letter for letter, readings in LATIN_READINGS.items() if set(readings) & set(letters)
    )
    return f"[{letters}{letters.lower()}{latin}{latin.lower()}]"


def _word(letters: str) -> str:
    return _GAP.join(map(_either, letters))


# А must start a word, or be a capital after a small letter.
_AFTER_FIRST_LETTER = f"(?={_GAP}{_either('ТРП')})(?:(?<!{_LETTER}.)|(?<=[а-яa-z][АA]))"


@cache
def first_letters() -> re.Pattern[str]:
    return re.compile(_either("А") + _AFTER_FIRST_LETTER)


@cache
def first_letters_in_bulk() -> list[re.Pattern[str]]:
    """`first_letters` as one pattern for each way to write А: the engine skips to a lone literal far more quickly."""
    inside_word = {"а": "(?<![а-я].)", "a": "(?<![a-z].)"}  # settles most of these at once
    return [
        re.compile(letter + inside_word.get(letter, "") + _AFTER_FIRST_LETTER)
        for letter in _either("А")[1:-1]
    ]


@cache
def head() -> re.Pattern[str]:
    """The letters of a code or of a near miss, up to its first number."""
    g, digit, hyphen = _GAP, _DIGIT, _HYPHEN
    polarization = f"{_either('ГВЭ')}(?:{g}[(/\\\\]{g}{_either('ГВ')}(?:{g}\\))?)?"
    markup = f"(?:[_{{(\\[\\s]|{_DASH}){{0,3}}(?i:<sub>)?"
    subscript = f"{markup}(?:{_word('СКАТ')}|{_word('КАБЛ')}\\.?)(?i:[}})\\]]|</sub>)?"
    three_numbers = f"[0-9]{{1,2}}\\.[0-9]\\.[0-9]{{1,3}}(?:[.,/]|{_DASH})"
    outdoor = (
        f"{hyphen}{_either('КИ')}{g}{polarization}"
        f"(?:{hyphen}(?={digit}{{1,3}}{g}[.,ю]{g}{digit})|{_DASH}(?=[0-9]{{1,2}}(?!\\w)))",
        f"{subscript}[_-]?{g}(?:{_LETTER}?{polarization}{hyphen}(?={digit})|{hyphen}(?=[0-9]+\\.[0-9]))",
        f"_{_word('СКАТ')}(?:{polarization})?(?!{_LETTER})",
        # Wrong or missing letters are told from other part numbers by the numbers after them.
        f"(?:{_either('КИГВ')}{{1,3}}{hyphen}|{_LETTER}?{_either('КИГВ')}{_LETTER}?{_DASH})(?={three_numbers})",
        f"{_DASH}(?={three_numbers}[0-9]{{1,2}}\\.[0-9])",
    )
    # Other goods start with these three letters too, so an indoor code has to show both of its numbers.
    indoor = (
        f"{g}{_DASH}{{1,2}}{g}(?={digit}{{1,2}}(?:{g}\\.(?:{digit}|{g}[0-9]++(?!{g}{_LETTER}))|,[0-9]{{1,3}}(?![0-9.,])))",
        f"{hyphen}(?=[5-7]\\.{digit})",
    )
    transmitting = (
        f"{_either('ГВЭ')}{g}{_either('КН')}(?:(?:{hyphen}|[,/])(?={digit}{{1,2}}{g}\\()|\\.(?=[1-3](?![0-9])))",
        f"{_LETTER}{{1,3}}\\.(?=[0-9]{g}\\()",
    )
    return re.compile(
        f"{_either('А')}{g}(?:(?P<transmitting>{_either('П')}{hyphen}(?:{'|'.join(transmitting)}))"
        f"|(?P<indoor>{_either('Т')}{g}{_either('ПН')}(?:{'|'.join(indoor)}))"
        f"|{_either('ТР')}{g}(?:{'|'.join(outdoor)}))"
    )


@cache
def numbers() -> re.Pattern[str]:
    """Numbers joined by punctuation. A letter passes for a digit only where it touches a digit or a stop."""
    digit = f"{_DIGIT}(?!{_LETTER})"
    sign = f"(?:{_GAP}(?i:МГц|MHz))?{_GAP}(?:{_RANGE_SIGN}|[.,;/]|{_DASH}{{1,2}}){_GAP}"
    joined = f"(?:{sign}|{_LOST_SIGN}|ю)[0-9]|(?:\\.\\.?|[,…÷]|{_DASH}){digit}"
    split = f"[{INVISIBLE}]+[0-9]+|\\s[0-9]{{1,2}}(?=\\.[0-9]|{_DASH}[0-9])"
    # The first choice is only the usual case of `joined`, which is slow to try.
    return re.compile(f"{_DIGIT}+(?:(?:[-.—,][0-9]|{joined})(?:[0-9]++|{digit})*|{split})*")


@cache
def brackets() -> re.Pattern[str]:
    """The rest of a transmitting code, or as much of it as there is."""
    numerals = "".join(NUMERAL_LETTERS) + "".join(NUMERAL_LETTERS).lower()
    bands = f"\\([^()]{{0,80}}\\)|\\([0-9{numerals}\\s.,;{re.escape(DASHES)}]{{0,80}}"
    power = f"{_either('СБ')}{_GAP}{_either('М')}(?!{_LETTER})(?:{_GAP}\\([^()]{{0,24}}\\)|{_GAP}\\([0-9.,]*)?"
    other = (
        f"(?:{_LETTER}{{1,2}}|(?:{_LETTER}?{_LOST}){{1,6}}{_LETTER}?{_GAP})\\([0-9.,]{{1,20}}\\)"
    )
    return re.compile(f"{_DIGIT}+(?:{_GAP}(?:{bands}))?(?:{_GAP}\\.?{_GAP}(?:{power}|{other}))?")


@cache
def joint() -> re.Pattern[str]:
    """What stands between two numbers where the second could begin something else."""
    return re.compile(
        f"(?<=[\\dцЦzZ])(?:{_GAP}(?:[,;/]|{_RANGE_SIGN}){_GAP}|{_LOST_SIGN}"
        f"|{_GAP}(?:{_DASH}|\\.)\\s{_GAP}|\\s{_GAP}(?:{_DASH}|\\.)?)(?=[0-9])"
    )


@cache
def quantity() -> re.Pattern[str]:
    return re.compile(
        f"(?i)(?:{_AMOUNT}){_GAP}(?:{_COUNT_UNITS})(?!{_LETTER})"
        f"|(?:{_AMOUNT})(?:[.,][0-9]{{1,4}})?{_GAP}(?:(?:{_MEASURE_UNITS})(?!{_LETTER})|[₽$€%])"
    )


@cache
def glued() -> re.Pattern[str]:
    """Letters that touch the last number, other than "x2" and a standard's name."""
    return re.compile(f"(?![xXхХ][0-9]|{_word('ГОСТ')})[^\\W_]{{1,12}}")


@cache
def standard_name() -> re.Pattern[str]:
    year = (
        f"(?:(?:{_GAP}{_DASH}{_GAP}|{_LOST_SIGN})(?:19)?(?:80|98|99)|{_DASH}[0-9]{{2,4}})(?![0-9])"
    )
    name = f"{_word('ГОСТ')}{_GAP}{_either('Р')}?{_GAP}(?P<number>[0-9]{{3,6}})(?:{year})?"
    return re.compile(
        f"{_GAP}(?:,{_GAP})?(?P<bracket>\\()?(?:{_word('ПО')}{_GAP})?{name}(?(bracket)\\)?)"
    )


@cache
def _hopeless() -> re.Pattern[str]:
    run, amount = "[0-9]++(?:-++[0-9]++)?", "[0-9]++(?:[.,][0-9]++)?"
    channels = f"{run}(?:,{run})*+"
    bands = f"{amount}(?:-++{amount})?(?:(?:;|,(?=[0-9.]++-)){amount}(?:-++{amount})?)*"
    ending = r"(?:\.[0-9]*+)?$"
    tv = rf"[0-9]++(?:\.[0-9]++\.{channels}(?:/{channels})?)?{ending}"
    radio = rf"[0-9]++\.[0-9]++\.(?:[0-9.,;-]{{40}}|{bands}{ending})"
    plain = r"(?!.*\.\.\.)[0-9][0-9.,;/)-]*+\Z"
    return re.compile(f"[АA](?:[ТT][^0-9]*+(?!{tv})|[РP][^0-9]*+(?!{radio})){plain}")


def is_hopeless(text: str) -> bool:
    """Whether a receiving code's numbers are joined in a way that no respelling mends, so that parsing is no use.

    Most trial changes to a mangled code are such, and each is a shape that was never parsed before.
    """
    return _hopeless().match(text) is not None


# Damage spares digits and punctuation. These are a code's, around its first stop (/ in the English layout) or bracket.
_AROUND_STOP = r"(?:(?<=[0-9].) ?[0-9][./] ?[1-9]|(?:(?<=-[1-9].)|(?<=[^0-9.,;|\t/][5-7].))[1-9])"
_BEFORE_BRACKET = "(?:(?<=[-./][0-9].)|(?<=[./][0-9]..)|(?<=[./][0-9]...))"
_SKELETONS = {".": _AROUND_STOP, "/": _AROUND_STOP, "(": _BEFORE_BRACKET}


@cache
def skeleton() -> re.Pattern[str]:
    """What is left of a code however its letters are damaged."""
    return re.compile(f"[./(](?:(?<=[./]){_AROUND_STOP}|(?<=\\(){_BEFORE_BRACKET})")


@cache
def skeleton_in_bulk() -> dict[str, re.Pattern[str]]:
    """`skeleton` as one pattern for each character that it may start with."""
    return {mark: re.compile(re.escape(mark) + around) for mark, around in _SKELETONS.items()}


@cache
def lost_head() -> re.Pattern[str]:
    """A code's letters up to its first number, where any of them, or the hyphen, may be lost."""

    def letters(*places: str) -> str:
        """A lost letter leaves one mark, or one for each of its two bytes."""
        some = "".join(f"(?:{_either(place)}|{_LOST}{{1,2}})" for place in places)
        count = len(places)
        return (
            f"(?:(?:{_LOST}{{{count}}}){{1,2}}|(?={_LOST}{{0,{2 * count - 2}}}[^\\W\\d_п]){some})"
        )

    hyphen = f"(?P<hyphen> ?{_DASH} ?| {_LOST}{{1,3}} |{_LOST}{{1,3}}?)"
    second = f"(?:\\({letters('В')}\\)|/{letters('В')})?"
    outdoor = (
        letters("А", "ТР", "КИ", "ГВ"),
        f"{letters('А', 'ТР')} {letters('КИ', 'ГВ')}",
        f"(?P<cable>{letters('А', 'ТР')}[_({{]{{0,2}}{letters('СК', 'КА', 'АБ', 'ТЛ')}[)}}]?{letters('ГВ')})",
        f"(?P<run_on>{_LOST}{{5,40}})",
    )
    indoor = f"(?P<indoor>{letters('А', 'Т', 'ПН')})(?![^0-9]{{1,12}}[0-9]+\\.[0-9]\\.[0-9])"
    transmitting = f"{letters('А', 'П')}-?{letters('ГВЭ', 'КН')}"
    return re.compile(
        f"(?<![\\w{LOST_MARKS}½╜])(?:(?P<transmitting>{transmitting})\\.(?=[0-9](?: |{_LOST})?\\([0-9IV])"
        f"|(?:{indoor}|(?:{'|'.join(outdoor)}){second})(?:{hyphen}| )(?=[1-9]0?\\.[0-9]))"
    )


@cache
def lost_piece() -> re.Pattern[str]:
    """What may be lost after a code's letters, named by what it was."""
    return re.compile(
        f"(?P<dash>(?<=[0-9IV])(?:{_LOST}{{1,3}}| {_LOST}{{1,3}} )(?=[0-9IV]))"
        f"|(?P<power_class>(?<=[). ])(?:{_LOST}{{2,6}}|{_LETTER}{_LOST}{{1,2}}|{_LOST}{{1,2}}{_LETTER})(?= ?\\([0-9]))"
        f"|(?P<standard>{_LOST}{{4,8}}(?: {_LOST}{{1,2}})?(?= (?:51269|11289|51138)))"
        f"|(?P<space>(?<=[,;]){_LOST}(?=[0-9])|(?<=[0-9]){_LOST}(?=\\()|(?<=[0-9]) ?{_LOST}{{3,6}}(?=[;)]))"
    )


@cache
def word_lost_bytewise() -> re.Pattern[str]:
    """An even run of marks that is longer than most words, as "антенна" leaves when each byte is marked."""
    return re.compile(f"(?<![{LOST_MARKS}])(?:[{LOST_MARKS}]{{2}}){{7,}}+(?![{LOST_MARKS}])")


@cache
def lost_mark() -> re.Pattern[str]:
    return re.compile(_LOST)
