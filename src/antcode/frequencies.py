"""Find the channels or FM bands that a customer means by frequencies in MHz.

Start at `coverage_of`. A frequency that may mean either of two is asked about, never guessed.
"""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from antcode.bands import BAND_EDGES, CHANNEL_BAND, FM_BANDS, Band, channel_edges, in_order
from antcode.meaning import bands_in_words, channels_in_words
from antcode.messages import Message, message
from antcode.notation.numbers import read_number, read_range
from antcode.notation.spelling import plain
from antcode.problems import InputError, echo
from antcode.terms import Kind

# One frequency or several. A text may also be a range or a list: "470-790", "101,7; 105 МГц".
Frequencies = float | Decimal | str | Iterable[float | Decimal | str]

_SEPARATOR = r" ?; ?|, | и | and |(?<=[0-9]) (?=[0-9])"  # a bare comma is a decimal mark
_UNIT = r"мгц|mhz"
_FM_WORD = r"(?:fm|фм|чм|укв)(?![0-9])"  # as in "101,7 FM", but not the band "FM1"
_MAYBE_TWO_NUMBERS = r"([0-9]+),([0-9]{3})"  # "474,482"
# People round the ends of a range outwards, as in 66-74 and 88-108.
_ROUNDING_MHZ = 0.5


class Allocation(NamedTuple):
    """A television channel or an FM band, with its edges in MHz."""

    name: int | Band
    low: float
    high: float

    def in_words(self) -> Message:
        key = "generate.fm-band" if isinstance(self.name, Band) else "generate.channel"
        return message(key, name=self.name, low=self.low, high=self.high)


_CHANNELS = [Allocation(channel, *channel_edges(channel)) for channel in CHANNEL_BAND]
_FM_BANDS = [Allocation(band, *BAND_EDGES[band]) for band in FM_BANDS]

# One way to understand a frequency or a range: some channels, or some FM bands.
Interpretation = tuple[Allocation, ...]


class _Frequency(NamedTuple):
    """One item of a list. `low` equals `high` unless it is a range."""

    written: str
    low: float
    high: float
    says_fm: bool = False


class AmbiguousFrequencyError(InputError):
    """A frequency lies on the edge of two channels, or in two bands.

    `answers` has each thing that it may mean, in words, and the whole list of frequencies with
    that thing's own range in the place of the doubtful one.
    """

    def __init__(self, written: str, answers: tuple[tuple[Message, tuple[str, ...]], ...]) -> None:
        meanings = _either(meaning for meaning, _ in answers)
        super().__init__(message("generate.ambiguous-frequency", value=written, meanings=meanings))
        self.written = written
        self.answers = answers

    def __reduce__(self) -> tuple[Any, ...]:
        return AmbiguousFrequencyError, (self.written, self.answers)


def coverage_of(kind: Kind, value: Frequencies) -> dict[str, tuple[Any, ...]]:
    """Return the "channels" and "bands" that the frequencies mean for this kind of antenna.

    >>> coverage_of(Kind.TV, "474; 190-206 МГц")
    {'channels': (8, 9, 21)}

    Raises InputError if one cannot be read or fits nothing, and AmbiguousFrequencyError.
    """
    frequencies = _read_frequencies(value)
    allocations: list[Allocation] = []
    for frequency in frequencies:
        _check_comma(frequency, kind)
        interpretations = _interpretations(frequency, kind)
        if not interpretations:
            raise InputError(_why_outside(frequency, kind))

        # An indoor code lists no channels, and every interpretation leads to the same type.
        if len(interpretations) > 1 and kind is not Kind.INDOOR:
            raise _question(frequency, interpretations, frequencies)
        for interpretation in interpretations:
            allocations += interpretation

    channels, bands = _channels_and_bands(allocations)
    return {name: values for name, values in [("channels", channels), ("bands", bands)] if values}


def frequency_hint(written: str) -> Message | None:
    """Return advice if a text that was given as channels or bands reads as frequencies."""
    try:
        frequencies = _read_frequencies(written)
    except InputError:
        return None

    if all(frequency.high in CHANNEL_BAND for frequency in frequencies):
        return None  # 49 to 69 are channels before they are frequencies
    if not all(_interpretations(frequency, Kind.TRANSMITTING) for frequency in frequencies):
        return None
    return message("generate.looks-like-frequency", value=echo(written))


def _read_frequencies(value: Frequencies) -> list[_Frequency]:
    values = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    written = "; ".join(map(str, values))
    return [_read_frequency(item) for item in re.split(_SEPARATOR, plain(written))]


def _read_frequency(item: str) -> _Frequency:
    digits, fm_words = re.subn(_FM_WORD, "", re.sub(_UNIT, "", item))
    number = read_number(digits)
    edges = read_range(digits) if number is None else (number, number)
    if edges is None or edges[0] > edges[1]:
        raise InputError(message("generate.bad-frequency", value=echo(item)))
    return _Frequency(digits.strip(), *edges, says_fm=fm_words > 0)


def _check_comma(frequency: _Frequency, kind: Kind) -> None:
    """Refuse "474,482": channels are listed so, but as a number it would lose the second one."""
    match = re.fullmatch(_MAYBE_TWO_NUMBERS, frequency.written)
    if not match:
        return
    first, second = match.groups()
    if _interpretations(_Frequency(second, int(second), int(second)), kind):
        raise InputError(message("generate.one-or-two", first=first, second=second))


def _interpretations(frequency: _Frequency, kind: Kind) -> list[Interpretation]:
    """Return everything that a frequency or a range may mean for this kind of antenna."""
    plans = []
    if kind is not Kind.RADIO and not frequency.says_fm:
        plans.append(_CHANNELS)
    if kind is not Kind.TV:
        plans.append(_FM_BANDS)
    allocations = [allocation for plan in plans for allocation in plan]

    if frequency.low == frequency.high:
        return [(allocation,) for allocation in allocations if _holds(allocation, frequency.low)]

    for allocation in allocations:
        if (allocation.low, allocation.high) == (frequency.low, frequency.high):
            return [(allocation,)]
    return [spanned for plan in plans if (spanned := _spanned(frequency, plan))]


def _holds(allocation: Allocation, megahertz: float, margin: float = 0) -> bool:
    return allocation.low - margin <= megahertz <= allocation.high + margin


def _spanned(frequency: _Frequency, plan: list[Allocation]) -> Interpretation:
    """Return what a range overlaps, or nothing if either of its ends lies outside all of that."""
    overlapped = tuple(
        allocation
        for allocation in plan
        if allocation.low < frequency.high and frequency.low < allocation.high
    )
    if not overlapped:
        return ()
    holds_start = _holds(overlapped[0], frequency.low, _ROUNDING_MHZ)
    holds_end = _holds(overlapped[-1], frequency.high, _ROUNDING_MHZ)
    return overlapped if holds_start and holds_end else ()


def _channels_and_bands(
    allocations: Iterable[Allocation],
) -> tuple[tuple[int, ...], tuple[Band, ...]]:
    names = {allocation.name for allocation in allocations}
    channels = sorted(name for name in names if isinstance(name, int))
    return tuple(channels), in_order(name for name in names if isinstance(name, Band))


def _why_outside(frequency: _Frequency, kind: Kind) -> Message:
    """Say why a frequency fits nothing, and what was more likely meant."""
    value = echo(frequency.written)
    if frequency.low in CHANNEL_BAND and frequency.high in CHANNEL_BAND and kind is not Kind.RADIO:
        return message("generate.looks-like-channel", value=value)
    if kind is Kind.TV and _interpretations(frequency, Kind.RADIO):
        return message("generate.frequency-of-radio", value=value)
    if kind is Kind.RADIO and _interpretations(frequency, Kind.TV):
        return message("generate.frequency-of-tv", value=value)
    return message("generate.frequency-outside", value=value)


def _question(
    doubtful: _Frequency, interpretations: list[Interpretation], frequencies: list[_Frequency]
) -> AmbiguousFrequencyError:
    others = [
        frequency.written + (" FM" if frequency.says_fm else "")
        for frequency in frequencies
        if frequency != doubtful
    ]
    answers = []
    for interpretation in interpretations:
        ranges = [f"{allocation.low:g}-{allocation.high:g}" for allocation in interpretation]
        answers.append((_in_words(interpretation), (*others, *ranges)))
    return AmbiguousFrequencyError(echo(doubtful.written), tuple(answers))


def _in_words(interpretation: Interpretation) -> Message:
    if len(interpretation) == 1:
        return interpretation[0].in_words()
    channels, bands = _channels_and_bands(interpretation)
    return channels_in_words(channels) if channels else bands_in_words(bands)


def _either(meanings: Iterable[Message]) -> Message:
    listed, *rest = meanings
    for meaning in rest:
        listed = message("generate.or", first=listed, second=meaning)
    return listed
