"""Finding codes inside free text. Patterns only propose where one may start and end; the grammar decides."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

import attrs

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.letters import CODE_LETTERS, DASHES, INVISIBLE, LATIN_READINGS, NUMERAL_LETTERS
from antcode.grammar.parse import verdict_of
from antcode.grammar.verdict import Verdict

_MOST_ENDS_TRIED = 6

_GAP = f"[\\s{INVISIBLE}]{{0,3}}+"
_DASH = f"[{re.escape(DASHES)}]"
_LETTER = r"[^\W\d_]"
_AMOUNT = r"[0-9]{1,3}(?:\s[0-9]{3}){1,3}|[0-9]{1,9}"
# Things are counted in whole numbers, so in "1, 3.2 шт" the 3.2 is still the code's.
_COUNT_UNITS = r"шт\w*|ед|компл\w*|к-т|уп|упак\w*|кор|pcs?|мес\w*|год\w*|лет|дн\w*"
_MEASURE_UNITS = r"руб\w*|р|коп|тыс|rub|rur|usd|eur|евро|у\.е|кг|г|гр|мм|см|м|дб\w?|db\w?|ом|[кмг]гц|[kmg]hz|к?вт|kg"


def _either(letters: str) -> str:
    """A character class for Cyrillic letters, in either case and as Latin."""
    latin = "".join(letter for letter, readings in LATIN_READINGS.items() if set(readings) & set(letters))
    return f"[{letters}{letters.lower()}{latin}{latin.lower()}]"


def _word(letters: str) -> str:
    return _GAP.join(map(_either, letters))


@attrs.frozen
class _Patterns:
    start: re.Pattern[str]
    body: re.Pattern[str]
    brackets: re.Pattern[str]
    quantity: re.Pattern[str]
    end: re.Pattern[str]
    glued: re.Pattern[str]
    standard: re.Pattern[str]


@cache
def _possible_start() -> re.Pattern[str]:
    # The first letter leads the pattern so that the engine can skip to it; the look-behind then asks for a word start.
    return re.compile(f"{_either('А')}(?<!{_LETTER}.){_GAP}{_either('ТРП')}")


@cache
def _patterns() -> _Patterns:
    g, digit = _GAP, "[0-9ЗзОоOolIб]"
    hyphen = f"{g}(?:{_DASH}{{1,2}}{g}|[._]{g})?"
    receiving = f"{_either('А')}{g}{_either('ТР')}{g}"
    polarization = f"{_either('ГВЭ')}(?:{g}[(/\\\\]{g}{_either('ГВ')}(?:{g}\\))?)?"
    marked = r"[_{(\[\s-]{0,3}(?i:<sub>)?"
    subscript = f"{marked}(?:{_word('СКАТ')}|{_word('КАБЛ')}\\.?)(?i:[}})\\]]|</sub>)?"
    three_numbers = f"(?=[0-9]{{1,2}}\\.[0-9]\\.[0-9]{{1,3}}(?:\\.|,|/|{_DASH}))"
    starts = (
        f"(?P<transmitting>{_word('АП')}{hyphen}(?:{_either('ГВЭ')}{g}{_either('КН')}{hyphen}(?={digit}{{1,2}}{g}\\()"
        f"|{_either('ГВЭ')}{_either('КН')}\\.(?=[1-3](?![0-9]))|{_LETTER}{{1,3}}\\.(?=[0-9]{g}\\()))",
        f"{receiving}{subscript}[_-]?{g}(?:{_LETTER}?{polarization}{hyphen}(?={digit})|{hyphen}(?=[0-9]+\\.[0-9]))",
        f"{receiving}_{_word('СКАТ')}(?:{polarization})?(?!{_LETTER})",
        f"{receiving}{hyphen}{_either('КИ')}{g}{polarization}{hyphen}(?={digit}{{1,3}}{g}[.,]{g}{digit})",
        f"{_word('АТ')}{g}{_either('ПН')}{hyphen}(?={digit}{{1,2}}(?:{g}\\.{g}{digit}|,[0-9]{{1,3}}(?![0-9.,])))",
        # Near misses: wrong or missing letters, told from other part numbers by what follows them.
        f"{receiving}(?:{_either('КИГВ')}{{1,3}}{hyphen}|{_LETTER}?{_either('КИГВ')}{_LETTER}?{_DASH}){three_numbers}",
    )
    numerals = "".join(NUMERAL_LETTERS) + "".join(NUMERAL_LETTERS).lower()
    power_class = f"{_either('СБ')}{g}{_either('М')}"
    return _Patterns(
        start=re.compile("|".join(f"(?:{start})" for start in starts)),
        # Numbers joined by punctuation. A letter counts as a digit only where it touches a stop or a digit.
        body=re.compile(
            f"{digit}+(?:(?:{g}(?:[.,;/]|{_DASH}{{1,2}}){g}[0-9]|(?:\\.\\.?|,|{_DASH}){digit}(?!{_LETTER}))"
            f"(?:[0-9]|{digit}(?!{_LETTER}))*|[{INVISIBLE}]+[0-9]+|\\s[0-9]{{1,2}}(?=\\.[0-9]|{_DASH}[0-9]))*"
        ),
        brackets=re.compile(
            f"{digit}+(?:{g}\\([^()]{{0,80}}\\)|{g}\\([0-9{numerals}\\s.,;{re.escape(DASHES)}]{{0,80}})?"
            f"(?:{g}\\.?{g}(?:{power_class}(?!{_LETTER})(?:{g}\\([^()]{{0,24}}\\)|\\([0-9.,]*)?"
            f"|{_LETTER}{{1,2}}\\([0-9.,]{{1,20}}\\)))?"
        ),
        quantity=re.compile(
            f"(?i)(?:{_AMOUNT}){g}(?:{_COUNT_UNITS})(?!{_LETTER})"
            f"|(?:{_AMOUNT})(?:[.,][0-9]{{1,4}})?{g}(?:(?:{_MEASURE_UNITS})(?!{_LETTER})|[₽$€%])"
        ),
        end=re.compile(f"(?<=[^\\W_])(?=[\\s,;]|{_DASH}{{1,2}}\\s|\\.\\s)"),
        glued=re.compile(f"(?![xXхХ][0-9]|{_word('ГОСТ')})[^\\W_]{{1,12}}"),
        standard=re.compile(
            f"{g}(?:[,(]{g}|(?i:по)\\s)?(?P<name>{_word('ГОСТ')}{g}{_either('Р')}?{g}(?P<number>[0-9]{{3,6}})"
            f"(?:{g}{_DASH}{g}[0-9]{{2,4}}(?![0-9]))?)"
        ),
    )


def may_hold_code(text: str) -> bool:
    """A quick test that is true of any text in which `find` would find something."""
    return _possible_start().search(text) is not None and next(_starts(text), None) is not None


def find(text: str, *, dashless: bool = False) -> list[Verdict]:
    """A verdict for each code or near miss in `text`, with its `span`. `dashless` is as for `check`."""
    verdicts: list[Verdict] = []
    searched = 0
    for head in _starts(text) if isinstance(text, str) else ():
        if head.start() >= searched:
            searched = _end_of_code(text, head)
            verdict = _judge(text[head.start() : searched], dashless)
            verdicts.append(attrs.evolve(verdict, span=(head.start(), searched)))
    return verdicts


@lru_cache(maxsize=4096)
def _judge(code: str, dashless: bool) -> Verdict:
    return verdict_of(Analysis(code), dashless)


def _starts(text: str) -> Iterator[re.Match[str]]:
    for first_letters in _possible_start().finditer(text):
        if head := _patterns().start.match(text, first_letters.start()):
            yield head


def _end_of_code(text: str, head: re.Match[str]) -> int:
    patterns = _patterns()
    limit = head.start() + MAX_LENGTH + 1
    body = (patterns.brackets if head["transmitting"] else patterns.body).match(text, head.end(), limit)
    if body is None:
        return head.end()
    end = body.end() if head["transmitting"] else _best_end(text, head, body.end())
    if not head["transmitting"] and (glued := patterns.glued.match(text, end)):
        return glued.end()  # "АТП-6.1М" is not АТП-6.1
    return _with_standard(text, end)


def _with_standard(text: str, end: int) -> int:
    named = _patterns().standard.match(text, end)
    if named is None:
        return end
    # Another ГОСТ, on climate for one, is just the next thing in the sentence.
    ours = any(sum(map(str.__eq__, named["number"], number)) >= 4 for number in _STANDARD_NUMBERS)
    return named.end() if ours else end


def _best_end(text: str, head: re.Match[str], body_end: int) -> int:
    """Of the places where the numbers could stop being the code's, the one that makes the best sense of it."""
    start = head.start()
    body_end = _before_quantity(text, head.end(), body_end)
    if _judge(text[start:body_end], False).designation:
        return body_end
    breaks = [found.start() for found in _patterns().end.finditer(text, head.end(), body_end)]
    ends = [end for end in breaks if _AFTER_MODIFICATION.search(text, max(head.end(), end - 12), end)]
    trials = [(end, Analysis(text[start:end])) for end in [body_end, *reversed(ends[:_MOST_ENDS_TRIED])]]
    valid = [end for end, trial in trials if trial.designation]
    parsed = [end for end, trial in trials if trial.syntax.form and not trial.syntax.error]
    return (valid or parsed or [body_end])[0]


def _before_quantity(text: str, start: int, end: int) -> int:
    """Cut the numbers before the first that is a quantity or a price, or that begins a new sentence."""
    spaced_throughout = _SPACED_STOP.match(text, start) is not None
    for joint in _JOINT.finditer(text, start, end):
        if _patterns().quantity.match(text, joint.end()):
            return joint.start()
        if (
            joint[0].strip() == "."
            and joint[0] != "."
            and not spaced_throughout
            and _AMOUNT_ALONE.match(text, joint.end())
        ):
            return joint.start()
    return end


_STANDARD_NUMBERS = ("51269", "11289", "51138")
_AFTER_MODIFICATION = re.compile(r"\.\s?[0-9]+\Z")
_SPACED_STOP = re.compile(r"[0-9]+\s?\.\s")
_AMOUNT_ALONE = re.compile(r"[0-9]")
_JOINT = re.compile(rf"\s*(?:[,;/]|{_DASH})\s*(?=[0-9])|\s*\.\s+(?=[0-9])|\s+(?=[0-9])")
