"""Search the grammar's graph for the codes that a mistyped text may stand for.

The search is Dijkstra's. It reads the text from left to right, a gap and then a number at a time,
and always continues the reading with the cheapest faults. It splits and joins runs of digits only
into numbers that can stand in their place, which keeps the readings few.
"""

import heapq
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import NamedTuple

from antcode import rules
from antcode.bands import CHANNEL_BAND
from antcode.grammar.coverage import band_spellings
from antcode.grammar.letters import NUMERAL_LETTERS, digit_for
from antcode.grammar.typos.gaps import (
    LIKELY_SLIP,
    LONGEST_GAP,
    UNLIKELY_SLIP,
    WRONG_MARK,
    Match,
    matches,
)
from antcode.grammar.typos.paths import NumberPlace, start_of_code
from antcode.memo import regex
from antcode.terms import GOST_NAMES, Kind

UNKNOWN = "?"  # stands in a reading for a number that could not be read

_MOST_STEPS = 300  # bounds the time for any text
_MOST_VISITS = 2  # how many readings go on from one point of the text and of the graph

_LONGEST_SPLIT_NUMBER = 6

_JOINED_DIGITS = 15  # the cost of a mark inside a number
_NO_MODIFICATION = 12
_UNUSUAL_MARK = 4  # a comma put into a broadband code, or a dash into one of type 2

_TYPES = {
    Kind.TV: rules.TYPE_BANDS,
    Kind.INDOOR: rules.TYPE_BANDS,
    Kind.RADIO: rules.RADIO_TYPES,
    Kind.TRANSMITTING: (1, 2, 3),
}
_NUMBERS_OF_FIELD = {
    "category": {"1", "2", "3", "4"},
    "number": {str(name.number) for name in GOST_NAMES.values()},
    "year": {str(century + name.year) for name in GOST_NAMES.values() for century in (0, 1900)},
}
_NUMERAL_LOOKALIKES = {**NUMERAL_LETTERS, "L": "I"}
_UNREADABLE_NUMBER = r"[0-9]*[^\s0-9]?[0-9]*"  # 21 typed as 2й, or 5 as к
_MARK_INSIDE_NUMBER = r"(?:[\W_]|[.,;] )(?=[0-9])"


class CodeReading(NamedTuple):
    """A code that a text may stand for, or the start of one.

    Attributes:
        cost: How unlikely its faults are together.
        slips, wrong_marks: How many faults of each kind it takes; `gaps` defines them.
        code: The code in respelled form. The rules of the standards may still refuse it.
        is_doubtful: Whether a number in it is impossible or `UNKNOWN`, which counts as a slip.
        end: How much of the text it has read.
        place: The place of its last number in the graph.
        type: The code's type, once that is read.
        item: Its last number or, in a list of bands, as much of the last band as is read.
        kind: The code's family.
        lacks_modification: Whether the text has no modification, and 1 was put in.
    """

    cost: int
    slips: int
    wrong_marks: int
    code: str
    is_doubtful: bool
    end: int
    place: NumberPlace | None
    type: int = 0
    item: str = ""
    kind: Kind | None = None
    lacks_modification: bool = False


class _Number(NamedTuple):
    """One way to read a number of the text, up to `end`."""

    digits: str
    end: int
    cost: int = 0
    slips: int = 0
    wrong_marks: int = 0
    is_joined: bool = False


def readings(
    text: str, most_slips: int, most_cost: int = 1000, doubtful: bool = False
) -> Iterator[CodeReading]:
    """Yield the readings of the whole text, the cheapest first.

    With `doubtful`, a slip may be spent on a number that is missing or cannot be mended.

    >>> from antcode.grammar.typos.path_search import readings
    >>> next(readings("АТП 6/1", most_slips=0)).code
    'АТП-6.1'
    """
    search = _Search(text, most_slips, most_cost, doubtful)
    order = count()  # among equals, the grammar's first choice comes first
    pending = [(0, next(order), CodeReading(0, 0, 0, "", False, 0, start_of_code()))]
    visits: Counter[object] = Counter()

    for _ in range(_MOST_STEPS):
        if not pending:
            return
        _, _, reading = heapq.heappop(pending)
        if reading.place is None:
            yield reading
            continue

        # Heads differ in nothing that the rest depends on, so each is counted apart.
        head = reading.code.partition("-" if reading.code[1:2] != "П" else "(")[0]
        point = head, reading.end, reading.place, reading.item, reading.is_doubtful
        visits[point] += 1
        if visits[point] <= _MOST_VISITS:
            for longer in search.continuations(reading, reading.place):
                heapq.heappush(pending, (longer.cost, next(order), longer))


class _Search:
    """Continues readings of one text, within the limits on their faults."""

    def __init__(self, text: str, most_slips: int, most_cost: int, doubtful: bool) -> None:
        self._text = text
        self._most_slips = most_slips
        self._most_cost = most_cost
        self._doubtful = doubtful
        self._numbers_by_start: dict[tuple[int, bool], list[_Number]] = {}

    def continuations(self, reading: CodeReading, place: NumberPlace) -> Iterator[CodeReading]:
        """Yield the reading with one more gap and number, in each way that the limits allow."""
        spare_slips = self._most_slips - reading.slips
        may_doubt = self._doubtful and spare_slips > 0 and not reading.is_doubtful

        for gap_end in self._gap_ends(reading, spare_slips, may_doubt):
            for match in matches(self._text[reading.end : gap_end], place):
                if match.slips > spare_slips or not _may_take(reading, place, match.step.literal):
                    continue
                for longer in self._with_number(reading, match, gap_end, may_doubt):
                    if longer.slips <= self._most_slips and longer.cost <= self._most_cost:
                        yield longer

    def _gap_ends(self, reading: CodeReading, spare_slips: int, may_doubt: bool) -> Iterator[int]:
        """Yield each place where the next number may start, or the text ends."""
        text = self._text
        # A slip may have put a digit among the letters, or a 0 for the hyphen beside it.
        spare_digits = min(spare_slips, 1)
        for end in range(reading.end, min(len(text), reading.end + LONGEST_GAP) + 1):
            character = text[end : end + 1]
            if may_doubt or not character or _may_start_number(character):
                yield end
            if "0" <= character <= "9":
                if not spare_digits or (reading.code and character != "0"):
                    return
                spare_digits -= 1

    def _with_number(
        self, reading: CodeReading, match: Match, start: int, may_doubt: bool
    ) -> Iterator[CodeReading]:
        """Yield the reading after the matched step, with each number that may stand at `start`."""
        literal, place = match.step
        if place is None:
            if start == len(self._text):
                yield _extended(reading, match, _Number("", start))
            return

        is_split = start == reading.end
        for number in self._numbers(start, place.is_numeral):
            if place.field == "modification" and not _is_credible_modification(number, is_split):
                continue
            if _is_possible(reading, literal, place, number.digits):
                yield _extended(reading, match, number)

        if place.field == "modification" and not regex("[0-9]").match(self._text, start):
            completed = _extended(reading, match, _Number("1", start, _NO_MODIFICATION))
            yield completed._replace(lacks_modification=True)
        if (may_doubt or reading.is_doubtful) and not place.is_numeral:
            for number in self._doubtful_numbers(start, is_first=may_doubt):
                yield _extended(reading, match, number)._replace(is_doubtful=True)

    def _numbers(self, start: int, is_numeral: bool) -> list[_Number]:
        if (start, is_numeral) not in self._numbers_by_start:
            numbers = list(_numbers_at(self._text, _Number("", start), is_numeral))
            if self._most_slips:
                numbers += filter(None, map(_undoubled, numbers.copy()))
            self._numbers_by_start[start, is_numeral] = numbers
        return self._numbers_by_start[start, is_numeral]

    def _doubtful_numbers(self, start: int, is_first: bool) -> Iterator[_Number]:
        """Yield the number at `start` as it is typed and, for the first doubt, as unreadable.

        Only the first doubt is a slip: later numbers cannot be judged by one that is wrong.
        """
        cost, slips = (LIKELY_SLIP, 1) if is_first else (0, 0)
        if digits := regex("[0-9]+").match(self._text, start):
            yield _Number(digits[0], digits.end(), cost, slips)
        if is_first:
            unreadable = regex(_UNREADABLE_NUMBER).match(self._text, start)
            assert unreadable
            yield _Number(UNKNOWN, start, cost, slips)
            yield _Number(UNKNOWN, unreadable.end(), cost, slips)


def _extended(reading: CodeReading, match: Match, number: _Number) -> CodeReading:
    """Return the reading with a step and its number added."""
    literal, place = match.step
    field = place.field if place else ""
    cost = reading.cost + match.cost + number.cost
    if match.cost and field == "run" and literal == ("-" if reading.type == 2 else ","):
        cost += _UNUSUAL_MARK

    is_type = field == "type" and number.digits.isdecimal()
    return CodeReading(
        cost,
        reading.slips + match.slips + number.slips,
        reading.wrong_marks + match.wrong_marks + number.wrong_marks,
        reading.code + literal + number.digits,
        reading.is_doubtful,
        number.end,
        place,
        int(number.digits) if is_type else reading.type,
        _item(reading, literal, field, number.digits),
        place.kind if place else reading.kind,
        reading.lacks_modification,
    )


def _item(reading: CodeReading, literal: str, field: str, digits: str) -> str:
    continues_band = field == "band" and literal in (",", "-")
    return reading.item + literal + digits if continues_band else digits


def _may_start_number(character: str) -> bool:
    is_digit = "0" <= character <= "9"
    return is_digit or character.upper() in _NUMERAL_LOOKALIKES or bool(digit_for(character))


def _numbers_at(text: str, number: _Number, is_numeral: bool) -> Iterator[_Number]:
    """Yield each longer number that the text spells after `number`, which may be empty."""
    digits, end, cost, _, wrong_marks, is_joined = number
    while end < len(text) and len(digits) < rules.MAX_DIGITS:
        character = text[end]
        if is_numeral:
            digit = _NUMERAL_LOOKALIKES.get(character.upper(), "")
        else:
            digit = character if "0" <= character <= "9" else digit_for(character)

        if digit:
            if digit != character.upper():  # a look-alike changes nothing that a reader sees
                cost += WRONG_MARK
                wrong_marks += 1
            digits += digit
            end += 1
            yield _Number(digits, end, cost, 0, wrong_marks, is_joined)
        elif digits and not is_joined and (mark := regex(_MARK_INSIDE_NUMBER).match(text, end)):
            cost += _JOINED_DIGITS
            wrong_marks += 1
            is_joined = True
            end = mark.end()
        else:
            return


def _undoubled(number: _Number) -> _Number | None:
    """Return the number with its first doubled digit typed once, if it has one."""
    digits = regex(r"(.)\1").sub(r"\1", number.digits, count=1)
    if digits == number.digits or number.is_joined:
        return None
    return number._replace(digits=digits, cost=number.cost + UNLIKELY_SLIP, slips=1)


def _is_credible_modification(number: _Number, is_split: bool) -> bool:
    """Return False for digits that were put together at random: any number can be a modification.

    `is_split` says that they are the rest of a run that began with the number before.
    """
    if is_split:
        return len(number.digits) <= _LONGEST_SPLIT_NUMBER
    return not number.is_joined


def _may_take(reading: CodeReading, place: NumberPlace, literal: str) -> bool:
    """Return False if the step would leave a band half written, or give type 1 two channels."""
    if reading.is_doubtful:
        return True
    if place.field == "band" and literal not in (",", "-"):
        is_channel = reading.code.endswith(f"({reading.item}") and _is_channel(reading.item)
        return reading.item in _whole_bands() or (is_channel and literal != ";")
    return not (place.field == "run" and reading.type == 1 and literal in (",", "-"))


def _is_possible(reading: CodeReading, literal: str, place: NumberPlace, digits: str) -> bool:
    """Return True if the number can follow the reading and the literal in a well-written code."""
    match place.field:
        case "type":
            assert place.kind
            return digits[0] != "0" and int(digits) in _TYPES[place.kind]
        case "run":
            if not _is_channel(digits):
                return False
            ascends = literal in (".", "/") or not reading.item.isdecimal()
            ascends = ascends or int(digits) > int(reading.item)
            bands = rules.TYPE_BANDS.get(reading.type, ())
            return ascends and CHANNEL_BAND[int(digits)] in bands
        case "band":
            is_channel = literal == "(" and _is_channel(digits)
            return is_channel or _item(reading, literal, "band", digits) in _starts_of_bands()
        case "modification":
            return digits[0] != "0"
        case "power_kw":
            return digits[0] != "0" or digits == "0" or literal == ","
    return digits in _NUMBERS_OF_FIELD[place.field]


def _is_channel(digits: str) -> bool:
    return digits.isdecimal() and digits[0] != "0" and int(digits) in CHANNEL_BAND


@cache  # built once, on first use
def _whole_bands() -> set[str]:
    """Return each way to write a band in respelled text, such as 87,5-100 or IV."""
    return {
        "-".join(str(edge).removesuffix(".0").replace(".", ",") for edge in spelling)
        for spelling in band_spellings()
    }


@cache  # built once, on first use
def _starts_of_bands() -> set[str]:
    """Return the same, cut after each of their numbers: 87 and 87,5 as well as 87,5-100."""
    return {
        band[: number.end()] for band in _whole_bands() for number in regex(r"\w+").finditer(band)
    }
