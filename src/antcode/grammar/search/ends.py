"""Decide where a code ends, and a quantity, a price or the next sentence begins."""

import re
from functools import lru_cache

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.letters import LOST_MARKS
from antcode.grammar.parser import cannot_parse
from antcode.grammar.search import patterns
from antcode.memo import regex
from antcode.terms import GOST_NAMES

_MOST_ENDS_TRIED = 6
_WITHOUT_SEPARATORS = re.compile("[0-9]++(?:[-.—][0-9]++)*+")  # 5.1.21—60.1
_TOO_LARGE_FOR_A_CHANNEL = re.compile(r"[0-9]{3,}+(?![-—÷…]|\.\.\.)")  # 1500, but not 470-790
_MHZ_INSIDE_A_CODE = re.compile("(?i)(?:МГц|MHz)[.;][0-9]")  # in 100 МГц.1
# With no space beside them, these never end a code: АТП-6.1÷3 is not АТП-6.1.
_INNER_MARKS = f"/÷….{LOST_MARKS}"

# The text that is tried here as a code is the one judged next: this saves a tenth of a search.
analyse = lru_cache(maxsize=16)(Analysis)


def end_of_code(text: str, head: re.Match[str]) -> int:
    """Return the index just after the code that starts with `head`, a match of `patterns.HEAD`."""
    pattern = patterns.TRANSMITTING_BODY if head["transmitting"] else patterns.RECEIVING_BODY
    body = regex(pattern).match(text, head.end(), head.start() + MAX_LENGTH + 1)
    if body is None:
        return head.end()

    end = body.end()
    if not head["transmitting"]:
        end = _end_of_numbers(text, head, end)
        if suffix := regex(patterns.SUFFIX).match(text, end):
            return suffix.end()  # АТП-6.1М is not АТП-6.1

    # Another ГОСТ, on climate for one, is only the next thing in the sentence.
    standard = regex(patterns.STANDARD_NAME).match(text, end)
    if standard and _is_like_our_standard(standard["number"]):
        return standard.end()
    return end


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
        if _begins_something_else(text, head, separator):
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
    trials = {
        place: analyse(text[start:place]) for place in ends if not cannot_parse(text[start:place])
    }

    valid = [place for place, trial in trials.items() if trial.designation]
    parsed = [place for place, trial in trials.items() if trial.parses]
    return (valid or parsed or [end])[0]


def _begins_something_else(text: str, head: re.Match[str], separator: re.Match[str]) -> bool:
    """Return True if the number after `separator` is a quantity, a price or in a new sentence."""
    second_letter = head[0][1:].lstrip()[:1]
    is_radio = second_letter in "РрPpRr"
    if is_radio and separator[0] == ",":
        return False  # a decimal comma

    if quantity := regex(patterns.QUANTITY).match(text, separator.end()):
        unit_start = quantity.end() - len("МГц")
        return not (is_radio and _MHZ_INSIDE_A_CODE.match(text, unit_start))

    if not separator[0][-1].isspace():
        return False
    if separator[0].strip() == ".":
        return _stop_ends_sentence(text[head.end() : separator.start()], bool(head["indoor"]))
    return not is_radio and _TOO_LARGE_FOR_A_CHANNEL.match(text, separator.end()) is not None


def _stop_ends_sentence(numbers: str, is_indoor: bool) -> bool:
    """Return True if a stop and a space after these numbers end a sentence.

    They do not if the code cannot end yet, or if it has a space after each of its stops.
    """
    stops = numbers.count(".")
    spaced_stops = len(re.findall(r"\.\s", numbers))
    fewest_stops = 1 if is_indoor else 2
    return stops >= fewest_stops and spaced_stops < stops
