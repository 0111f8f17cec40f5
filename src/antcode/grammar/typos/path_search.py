"""Search the grammar's graph for the codes that a mistyped text may stand for.

The search is Dijkstra's. It reads the text from left to right, a gap and then a number at a time,
and always continues the reading with the cheapest faults. It splits and joins runs of digits only
into numbers that can stand in their place, which keeps the readings few.
"""

import heapq
from collections.abc import Iterator
from enum import IntEnum
from functools import cache, lru_cache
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

ANY_COST = 1000
UNKNOWN = "?"  # stands in a reading for a number that could not be read

_MOST_STEPS = 300  # bounds the time for any text
_MOST_VISITS = 2  # how many readings go on from one point of the text and of the graph

_LONGEST_SPLIT_NUMBER = 6

_JOINED_DIGITS = 15  # the cost of a mark inside a number
# A stray mark, or one swapped with a digit. With more faults, joined digits can spell anything.
_MOST_COST_WITH_JOIN = _JOINED_DIGITS + 2 * WRONG_MARK - 1
_NO_MODIFICATION = 11
_LONGER_MODIFICATION = 3  # for each digit after the first, in one split from the number before
_UNUSUAL_MARK = 4  # a comma put into a broadband code, or a dash into one of type 2

_TYPES = {
    Kind.TV: rules.TYPE_BANDS,
    Kind.INDOOR: rules.TYPE_BANDS,
    Kind.RADIO: rules.RADIO_TYPES,
    Kind.TRANSMITTING: (1, 2, 3),
}
_MOST_DIGITS = {"type": 2, "category": 1, "run": 2, "band": 3}
_CHANNELS = {str(channel) for channel in CHANNEL_BAND}
_NUMBERS_OF_FIELD = {
    "category": {"1", "2", "3", "4"},
    "number": {str(name.number) for name in GOST_NAMES.values()},
    "year": {str(century + name.year) for name in GOST_NAMES.values() for century in (0, 1900)},
}
_NUMERAL_LOOKALIKES = {**NUMERAL_LETTERS, "L": "I"}
_UNREADABLE_NUMBER = r"[0-9]*[^\s0-9]?[0-9]*"  # 21 typed as 2й, or 5 as к
_NOT_THE_END = r"[\W_]*[0-9]"  # a further number, with no ГОСТ before it
_MARK_INSIDE_NUMBER = r"(?:[\W_]|[.,;] )(?=[0-9])"


class Doubt(IntEnum):
    """What a search may spend one slip on without mending it. Each allows those before it."""

    NONE = 0
    IMPOSSIBLE_NUMBER = 1  # it is kept as typed
    UNREADABLE_NUMBER = 2  # it is missing or has a letter in it, and is written as `UNKNOWN`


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
        head: The code's text before its first number.
        joins_digits: Whether it makes one number of digits that have a mark between them.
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
    head: str = ""
    joins_digits: bool = False


class _Number(NamedTuple):
    """One way to read a number of the text, up to `end`."""

    digits: str
    end: int
    cost: int = 0
    slips: int = 0
    wrong_marks: int = 0
    is_joined: bool = False


class PathSearch:
    """The readings of a whole text with just so many `slips`. Iterating yields the cheapest first.

    The caller may lower `most_cost` on the way, once it has a reading that is good enough.

    >>> from antcode.grammar.typos.path_search import PathSearch
    >>> [reading.code for reading in PathSearch("АТП 6/1", slips=0)]
    ['АТП-6.1']
    """

    def __init__(
        self, text: str, slips: int, most_cost: int = ANY_COST, doubt: Doubt = Doubt.NONE
    ) -> None:
        self.most_cost = most_cost
        self._text = text
        self._slips = slips
        self._doubt = doubt
        self._numbers_by_start: dict[tuple[int, bool, int], list[_Number]] = {}

        # No code ends in a letter. Setting that slip aside now spares trying it anywhere else.
        ends_in_letter = text[-1:].isalpha() and not _may_start_number(text[-1])
        self._slips_at_end = int(ends_in_letter and not doubt and text[-1] not in "ЮюЖж")

    def __iter__(self) -> Iterator[CodeReading]:
        order = count()  # among equals, the grammar's first choice comes first
        pending = [(0, next(order), CodeReading(0, 0, 0, "", False, 0, start_of_code()))]
        visits: dict[object, int] = {}

        for _ in range(_MOST_STEPS):
            if not pending or pending[0][0] > self.most_cost:
                return
            _, _, reading = heapq.heappop(pending)
            if reading.place is None:
                yield reading
                continue

            point = reading.head, reading.end, reading.place, reading.item, reading.is_doubtful
            visits[point] = visits.get(point, 0) + 1
            if visits[point] > _MOST_VISITS:
                continue
            for longer in self._continuations(reading, reading.place):
                least_cost = self._least_cost(longer)
                if least_cost is not None:
                    heapq.heappush(pending, (least_cost, next(order), longer))

    def _least_cost(self, reading: CodeReading) -> int | None:
        """Return the least that the reading can cost when whole, or None if it is past a limit."""
        slips_ahead = self._slips - reading.slips
        has_room = slips_ahead >= self._slips_at_end if reading.place else slips_ahead == 0
        least_cost = reading.cost + slips_ahead * LIKELY_SLIP
        if not has_room or least_cost > self.most_cost:
            return None
        if reading.joins_digits and least_cost > _MOST_COST_WITH_JOIN:
            return None
        return least_cost

    def _continuations(self, reading: CodeReading, place: NumberPlace) -> Iterator[CodeReading]:
        """Yield the reading with one more gap and number, in each way that its slips allow."""
        spare_slips = self._slips - reading.slips
        may_doubt = bool(self._doubt) and spare_slips > 0 and not reading.is_doubtful

        # What is left once each slip that is still due is paid for at the lowest price.
        spare_cost = self.most_cost - reading.cost - spare_slips * LIKELY_SLIP

        for gap_end in self._gap_ends(reading, spare_slips, may_doubt):
            for match in matches(self._text[reading.end : gap_end], place):
                if match.slips > spare_slips or match.cost - match.slips * LIKELY_SLIP > spare_cost:
                    continue
                if _may_take(reading, place, match.step.literal):
                    yield from self._with_number(reading, match, gap_end, may_doubt)

    def _gap_ends(self, reading: CodeReading, spare_slips: int, may_doubt: bool) -> Iterator[int]:
        """Yield each place where the next number may start, or the text ends."""
        text = self._text
        # A slip may have put a digit among the letters, or a 0 for the hyphen beside it.
        may_be_unreadable = may_doubt and self._doubt is Doubt.UNREADABLE_NUMBER
        may_skip_digit = spare_slips > self._slips_at_end
        for end in range(reading.end, min(len(text), reading.end + LONGEST_GAP) + 1):
            character = text[end : end + 1]
            if "0" <= character <= "9":
                yield end
                if not may_skip_digit or (reading.code and character != "0"):
                    return
                may_skip_digit = False
            elif may_be_unreadable or not character or _may_start_number(character):
                yield end

    def _with_number(
        self, reading: CodeReading, match: Match, start: int, may_doubt: bool
    ) -> Iterator[CodeReading]:
        """Yield the reading after the matched step, with each number that may stand at `start`."""
        literal, place = match.step
        if place is None:
            if start == len(self._text):
                yield _extended(reading, match, _Number("", start))
            return

        if place.field == "modification":
            yield from self._with_modification(reading, match, start, place)
        else:
            for number in self._numbers(start, place):
                if _is_possible(reading, literal, place, number.digits):
                    yield _extended(reading, match, number)

        if (may_doubt or reading.is_doubtful) and not place.is_numeral:
            typed = regex("[0-9]+").match(self._text, start)
            if typed is None or not _is_possible(reading, literal, place, typed[0]):
                for number in self._doubtful_numbers(start, is_first=may_doubt):
                    yield _extended(reading, match, number)._replace(is_doubtful=True)

    def _with_modification(
        self, reading: CodeReading, match: Match, start: int, place: NumberPlace
    ) -> Iterator[CodeReading]:
        """Yield the reading with the modification at `start`, or with 1 if there is none.

        Any number can be one, so nothing would confirm digits that were put together at random.
        """
        text = self._text
        if not text[start : start + 1].isdecimal():
            completed = _extended(reading, match, _Number("1", start, _NO_MODIFICATION))
            yield completed._replace(lacks_modification=True)

        is_split = start == reading.end  # from the digits of the number before
        for number in self._numbers(start, place):
            if number.digits[0] == "0" or regex(_NOT_THE_END).match(text, number.end):
                continue
            if is_split and len(number.digits) <= _LONGEST_SPLIT_NUMBER:
                cost = number.cost + _LONGER_MODIFICATION * (len(number.digits) - 1)
                yield _extended(reading, match, number._replace(cost=cost))
            elif not is_split and not number.is_joined:
                yield _extended(reading, match, number)

    def _numbers(self, start: int, place: NumberPlace) -> list[_Number]:
        """Return the ways to read a number at `start` that are not too long for its place."""
        may_be_doubled = self._slips > self._slips_at_end
        most_digits = _MOST_DIGITS.get(place.field, rules.MAX_DIGITS) + may_be_doubled
        key = start, place.is_numeral, most_digits
        if key not in self._numbers_by_start:
            numbers = list(_numbers_at(self._text, *key))
            if may_be_doubled:
                numbers += filter(None, map(_undoubled, numbers.copy()))
            self._numbers_by_start[key] = numbers
        return self._numbers_by_start[key]

    def _doubtful_numbers(self, start: int, is_first: bool) -> Iterator[_Number]:
        """Yield the number at `start` as it is typed and, for the first doubt, as unreadable.

        Only the first doubt is a slip: later numbers cannot be judged by one that is wrong.
        """
        cost, slips = (LIKELY_SLIP, 1) if is_first else (0, 0)
        if digits := regex("[0-9]+").match(self._text, start):
            yield _Number(digits[0], digits.end(), cost, slips)
        if is_first and self._doubt is Doubt.UNREADABLE_NUMBER:
            unreadable = regex(_UNREADABLE_NUMBER).match(self._text, start)
            assert unreadable
            yield _Number(UNKNOWN, start, cost, slips)
            if unreadable[0]:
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
        reading.head or literal,
        reading.joins_digits or number.is_joined,
    )


def _item(reading: CodeReading, literal: str, field: str, digits: str) -> str:
    continues_band = field == "band" and literal in (",", "-")
    return reading.item + literal + digits if continues_band else digits


@lru_cache(maxsize=256)  # it is asked of each character, for each reading
def _may_start_number(character: str) -> bool:
    is_digit = "0" <= character <= "9"
    return is_digit or character.upper() in _NUMERAL_LOOKALIKES or bool(digit_for(character))


def _numbers_at(text: str, start: int, is_numeral: bool, most_digits: int) -> Iterator[_Number]:
    """Yield each number that the text spells from `start` on, the shortest first."""
    digits = ""
    end = start
    cost = wrong_marks = 0
    is_joined = False
    while end < len(text) and len(digits) < most_digits:
        character = text[end]
        if is_numeral:
            digit = _NUMERAL_LOOKALIKES.get(character.upper(), "")
        elif character == "I" and regex("II|IV").search(text, max(0, end - 1), end + 2):
            return  # it is part of a numeral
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
    doubled = regex(r"(.)\1").search(number.digits)
    if doubled is None:
        return None
    digits = number.digits.replace(doubled[0], doubled[1], 1)
    return number._replace(digits=digits, cost=number.cost + UNLIKELY_SLIP, slips=1)


def _may_take(reading: CodeReading, place: NumberPlace, literal: str) -> bool:
    """Return False if the step would leave a band half written, or list channels wrongly."""
    if reading.is_doubtful:
        return True
    if literal == "/":
        return "/" in reading.head  # only Г/В has channels for each polarization
    if place.field == "band" and literal not in (",", "-"):
        is_channel = reading.code.endswith(f"({reading.item}") and reading.item in _CHANNELS
        return reading.item in _whole_bands() or (is_channel and literal != ";")
    return not (place.field == "run" and reading.type == 1 and literal in (",", "-"))


def _is_possible(reading: CodeReading, literal: str, place: NumberPlace, digits: str) -> bool:
    """Return True if the number can follow the reading and the literal in a well-written code."""
    match place.field:
        case "type":
            assert place.kind
            return digits in map(str, _TYPES[place.kind])
        case "run":
            if digits not in _CHANNELS:
                return False
            ascends = literal in (".", "/") or not reading.item.isdecimal()
            ascends = ascends or int(digits) > int(reading.item)
            bands = rules.TYPE_BANDS.get(reading.type, ())
            return ascends and CHANNEL_BAND[int(digits)] in bands
        case "band":
            is_channel = literal == "(" and digits in _CHANNELS
            return is_channel or _item(reading, literal, "band", digits) in _starts_of_bands()
        case "modification":
            return digits[0] != "0"
        case "power_kw":
            return digits[0] != "0" or digits == "0" or literal == ","
    return digits in _NUMBERS_OF_FIELD[place.field]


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
