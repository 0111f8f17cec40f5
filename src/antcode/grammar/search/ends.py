"""Decide where a code ends, and a quantity, a price or the next sentence begins."""

import re
from functools import lru_cache

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.letters import LOST_MARKS
from antcode.grammar.search import patterns
from antcode.grammar.typos.gaps import LONGEST_GAP
from antcode.memo import regex
from antcode.terms import GOST_NAMES

_MOST_ENDS_TRIED = 6
_WITHOUT_SEPARATORS = re.compile("[0-9]++(?:[-.—][0-9]++)*+")  # 5.1.21—60.1
_TOO_LARGE_FOR_A_CHANNEL = re.compile(r"[0-9]{3,}+(?![-—÷…]|\.\.\.)")  # 1500, but not 470-790
_MHZ_INSIDE_A_CODE = re.compile("(?i)(?:МГц|MHz)[.;][0-9]")  # in 100 МГц.1
# With no space beside them, these never end a code: АТП-6.1÷3 is not АТП-6.1.
_INNER_MARKS = f"/÷….{LOST_MARKS}"

_RADIO_START = rf"{patterns.any_of('А')}{patterns.GAP}{patterns.any_of('Р')}"
_TRANSMITTING_START = patterns.GAP.join(map(patterns.any_of, ("А", "П", "ГВЭ")))
_INDOOR_START = patterns.GAP.join(map(patterns.any_of, ("А", "Т", "ПН")))

# The pieces of a mistyped code. Its first word may be any; the rest are numbers, marks, bands and
# short words such as БМ or ГОСТ. A quote, a tag or a long word ends it.
_SIGN = r"""(?![^\W\d_IV]{6})[^\s<>|"«»]"""
_UP_TO_FIRST_NUMBER = f"[^0-9]{{0,{LONGEST_GAP}}}+"
_NEXT_WORD = rf"\s{{0,2}}+(?!{patterns.LETTER}{{4}}(?<!ГОСТ|GOST))(?P<word>(?:{_SIGN})++)"
_NEXT_CODE = rf"(?<!{patterns.LETTER}){patterns.HEAD}"
_UP_TO_CLOSING_BRACKET = r"(?:[^()]|\([^()]*+\))*+(?=\))"
_STOP_BEFORE_MORE_CODE = (  # channels and a modification, but not a date
    rf"\.\s[0-9]{{1,2}}(?:(?:, ?|{patterns.DASH})[0-9]{{1,2}}){{0,60}}+\.[0-9]++(?![.,][0-9])"
)
CLOSING_MARKS = ".,;:!?…/"
_MOST_WORDS = 24
_MOST_NEAR_ENDS = 8

# The text that is tried here as a code is the one judged next: this saves a tenth of a search.
analyse = lru_cache(maxsize=16)(Analysis)


def end_of_code(text: str, head: re.Match[str]) -> int:
    """Return the index just after the code that starts with `head`, a match of `patterns.HEAD`."""
    pattern = patterns.TRANSMITTING_BODY if head["transmitting"] else patterns.RECEIVING_BODY
    body = regex(pattern).match(text, head.end(), head.start() + MAX_LENGTH + 1)
    if body is None:
        return head.end()

    end = body.end()
    if head["transmitting"]:
        digits = regex("[0-9]+").match(text, end)
        if digits and not regex(patterns.QUANTITY).match(text, end):
            return digits.end()  # БМ(3)0 is not БМ(3)
    else:
        end = _end_of_numbers(text, head, end)
        if suffix := regex(patterns.SUFFIX).match(text, end):
            return suffix.end()  # АТП-6.1М is not АТП-6.1

    # Another ГОСТ, on climate for one, is only the next thing in the sentence.
    standard = regex(patterns.STANDARD_NAME).match(text, end)
    if standard and _is_like_our_standard(standard["number"]):
        return standard.end()
    return end


def possible_ends(text: str, start: int, limit: int) -> list[int]:
    """Return where a mistyped code that starts at `start` may end, the furthest place first."""
    letters = regex(_UP_TO_FIRST_NUMBER).match(text, start, limit)
    assert letters
    place = letters.end()
    if letters[0][-1:].isspace() and regex(patterns.QUANTITY).match(text, place):
        return []  # АТН 75 Ом
    limit = _start_of_other_text(text, start, place, min(limit, start + MAX_LENGTH))

    ends: list[int] = []
    for _ in range(_MOST_WORDS):
        word = regex(_NEXT_WORD).match(text, place, limit)
        if word is None:
            break
        ends = _ends_in_word(word) + ends
        place = word.end()
    return list(dict.fromkeys(ends))[:_MOST_NEAR_ENDS]


def _start_of_other_text(text: str, start: int, first_number: int, limit: int) -> int:
    """Return where the next code, a quantity or the like begins, or `limit` if none does."""
    if next_code := regex(_NEXT_CODE).search(text, first_number, limit):
        limit = next_code.start()

    before = text[max(0, start - MAX_LENGTH) : start]
    is_in_brackets = before.rfind("(") > before.rfind(")")
    if is_in_brackets and (inside := regex(_UP_TO_CLOSING_BRACKET).match(text, start, limit)):
        limit = inside.end()

    for separator in regex(patterns.SEPARATOR).finditer(text, first_number, limit):
        if _ends_mistyped_code(text, start, separator):
            return separator.start()
    return limit


def _ends_in_word(word: re.Match[str]) -> list[int]:
    """Return the word's end without punctuation, then with it, then that of its last number."""
    last_number = regex(r".*[0-9]\)?").match(word.string, *word.span("word"))
    if last_number is None:
        return []
    bare_end = word.start() + len(word[0].rstrip(CLOSING_MARKS))
    return [bare_end, word.end(), last_number.end()]


def _ends_mistyped_code(text: str, start: int, separator: re.Match[str]) -> bool:
    """Return True if something else begins at the separator, in a code whose marks may be wrong."""
    code = text[start : separator.start()]
    if code.count("(") > code.count(")") or regex(_TRANSMITTING_START).match(code):
        return False  # "2 СМ" is no length here
    # A space may stand for any mark, and a sentence does not start as the 44.1 of "34. 44.1" does.
    if separator[0].isspace() or regex(_STOP_BEFORE_MORE_CODE).match(text, separator.start()):
        return regex(patterns.QUANTITY).match(text, separator.end()) is not None
    return _begins_something_else(text, start, separator)


def _is_like_our_standard(written: str) -> bool:
    """Return True for the number of a standard on codes, even reordered or with one digit wrong."""
    for name in GOST_NAMES.values():
        number = str(name.number)
        matching_digits = sum(map(str.__eq__, written, number))
        if matching_digits >= len(number) - 1 or sorted(written) == sorted(number):
            return True
    return False


def _end_of_numbers(text: str, head: re.Match[str], end: int) -> int:
    """Return how far the numbers between the head and `end` belong to a receiving code."""
    start = head.start()
    if _WITHOUT_SEPARATORS.fullmatch(text, head.end(), end):
        return end
    is_whole_text = len(text) <= MAX_LENGTH and text[start:end] == text.strip()
    if is_whole_text and analyse(text[start:end]).designation:
        return end  # nothing else in the text speaks for another reading

    separators = []
    for separator in regex(patterns.SEPARATOR).finditer(text, head.end(), end):
        if _begins_something_else(text, start, separator):
            end = separator.start()
            break
        separators.append(separator)

    if not separators or analyse(text[start:end]).designation:
        return end
    return _best_end(text, start, end, separators)


def _best_end(text: str, start: int, end: int, separators: list[re.Match[str]]) -> int:
    """Return the last end that gives a valid code, or else one that parses, or else `end`."""
    # A code ends in a stop and its modification.
    earlier_ends = [
        separator.start()
        for separator in separators
        if separator[0].strip(_INNER_MARKS)
        and text[start : separator.start()].rstrip("0123456789 ").endswith(".")
    ]
    ends = [end, *reversed(earlier_ends[:_MOST_ENDS_TRIED])]
    trials = {place: analyse(text[start:place]) for place in ends}

    valid = [place for place, trial in trials.items() if trial.designation]
    parsed = [place for place, trial in trials.items() if trial.parses]
    return (valid or parsed or [end])[0]


def _begins_something_else(text: str, start: int, separator: re.Match[str]) -> bool:
    """Return True if the number after `separator` is a quantity, a price or in a new sentence."""
    is_radio = regex(_RADIO_START).match(text, start) is not None
    if is_radio and separator[0] == ",":
        return False  # a decimal comma

    if quantity := regex(patterns.QUANTITY).match(text, separator.end()):
        unit_start = quantity.end() - len("МГц")
        return not (is_radio and _MHZ_INSIDE_A_CODE.match(text, unit_start))

    if not separator[0][-1].isspace():
        return False
    if separator[0].strip() == ".":
        return _stop_ends_sentence(text[start : separator.start()])
    return not is_radio and _TOO_LARGE_FOR_A_CHANNEL.match(text, separator.end()) is not None


def _stop_ends_sentence(code: str) -> bool:
    """Return True if a stop and a space after this much of a code end a sentence.

    They do not if the code cannot end yet, or if it has a space after each of its stops.
    """
    numbers = regex("^[^0-9]*").sub("", code)
    stops = numbers.count(".")
    spaced_stops = len(re.findall(r"\.\s", numbers))
    fewest_stops = 1 if regex(_INDOOR_START).match(code) else 2
    return stops >= fewest_stops and spaced_stops < stops
