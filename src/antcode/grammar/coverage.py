"""Turning written channels and frequencies into the channels and bands of the plan."""

from functools import lru_cache
from typing import NamedTuple

from antcode.bands import (
    BAND_EDGES,
    CHANNEL_BAND,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    Band,
    channel_edges,
    channel_runs,
    in_order,
)
from antcode.grammar.form import BandSlot, DecimalSlot
from antcode.problems import Problem, Severity, problem
from antcode.rules import unknown_channel
from antcode.terms import Standard, cite

# A numeral or two; a lone number; or the edges of a span in MHz.
WrittenBand = tuple[str, ...] | tuple[float, ...]
# A problem with the index of its item in the written list, or None for the whole list.
ItemProblem = tuple[int | None, Problem]

EXTRA_ZERO = problem("extra-zero", Severity.NOTE)
CHANNEL_NOTATION = problem("channel-notation", Severity.NOTE)

# Edges as Order 153 and section 1 of 51269 round them.
_ROUNDED_EDGES = {66.0: 65.9, 74.0: 73.94, 73.9: 73.94, 108.0: 107.9}
_ADJOINING = ((Band.IV, Band.V), (Band.FM2, Band.FM3), (Band.II, Band.FM3))
_SPANS: dict[WrittenBand, tuple[Band, ...]] = {
    **{edges: (band,) for band, edges in BAND_EDGES.items()},
    **{(BAND_EDGES[low][0], BAND_EDGES[high][1]): (low, high) for low, high in _ADJOINING},
    **{(band.value,): (band,) for band in TV_BANDS},
    **{
        (low.value, high.value): TV_BANDS[start : end + 1]
        for start, low in enumerate(TV_BANDS)
        for end, high in enumerate(TV_BANDS)
        if start < end
    },
}
_CHANNEL_BY_EDGES: dict[WrittenBand, int] = {
    channel_edges(channel): channel for channel in CHANNEL_BAND
}
_RECEIVING = cite(Standard.GOST_R_51269, "4.8")
_TRANSMITTING = cite(Standard.GOST_R_51138, "4.6")


class Coverage(NamedTuple):
    channels: tuple[int, ...]
    bands: tuple[Band, ...]
    problems: tuple[ItemProblem, ...]


def has_extra_zero(whole: str, fraction: str = "") -> bool:
    return (whole[0] == "0" and len(whole) > 1) or fraction.endswith("0")


@lru_cache(maxsize=4096)
def read_channels(
    runs: tuple[tuple[int, int], ...], numbers: tuple[str, ...], bridge: bool
) -> Coverage:
    """`runs` has the places in `numbers` of each run's first and last channel. `bridge` lets 21 follow 12."""
    channels: set[int] = set()
    problems: list[ItemProblem] = []
    written = [(int(numbers[first]), int(numbers[last])) for first, last in runs]
    for item, (first, last) in enumerate(written):
        low, high = (first, last) if first < last else (last, first)
        if first not in CHANNEL_BAND or last not in CHANNEL_BAND:
            unknown = sorted({first, last}.difference(CHANNEL_BAND))
            problems.append((item, unknown_channel(", ".join(map(str, unknown)))))
        elif first > last:
            problems.append((item, problem("backward-range", Severity.ERROR, None, "ГОСТ 7845")))
        run = CHANNEL_BAND.keys() & range(
            low, high + 1 if high <= ORDER_ONLY_CHANNELS[-1] else ORDER_ONLY_CHANNELS[0]
        )
        if not channels.isdisjoint(run):
            problems.append((item, problem("repeated/channel", Severity.ERROR, None, _RECEIVING)))
        channels |= run
    ascending = tuple(sorted(channels))
    if not problems and (
        written != channel_runs(ascending, bridge=bridge)
        or len(numbers) > sum(map(_length, written))
    ):
        problems.append((None, CHANNEL_NOTATION))
    if any(map(has_extra_zero, numbers)):
        problems.append((None, EXTRA_ZERO))
    return Coverage(ascending, (), tuple(problems))


def _length(run: tuple[int, int]) -> int:
    return 1 if run[0] == run[1] else 2


def bands_written_as(item: WrittenBand) -> tuple[Band, ...]:
    if item in _SPANS:
        return _SPANS[item]
    exact = tuple(_ROUNDED_EDGES.get(edge, edge) for edge in item if isinstance(edge, float))
    return _SPANS.get(exact, ())


def digits_of(slot: DecimalSlot, numbers: tuple[str, ...] | list[str]) -> tuple[str, str]:
    whole, fraction = slot
    return numbers[whole], "" if fraction is None else numbers[fraction]


@lru_cache(maxsize=4096)
def read_bands(
    slots: tuple[BandSlot, ...], numbers: tuple[str, ...], transmitting: bool
) -> Coverage:
    source = _TRANSMITTING if transmitting else _RECEIVING
    bands: list[Band] = []
    problems: list[ItemProblem] = []
    for index, slot in enumerate(slots):
        edges = [digits_of(edge, numbers) for edge in slot.frequencies]
        if any(has_extra_zero(*edge) for edge in edges):
            problems.append((index, EXTRA_ZERO))
        item: WrittenBand = slot.numerals or tuple(float(".".join(edge)) for edge in edges)
        if transmitting and len(slots) == 1 and (channel := _channel_written_as(item)) is not None:
            if len(item) == 2:
                problems.append((index, problem("channel-edges", Severity.NOTE, channel=channel)))
            return Coverage((channel,), (), tuple(problems))
        named = bands_written_as(item)
        if not named:
            problems.append(
                (index, problem(_refusal(item, transmitting), Severity.ERROR, None, source))
            )
        elif not set(named).isdisjoint(bands):
            problems.append((index, problem("repeated/band", Severity.ERROR, None, source)))
        elif item not in _SPANS or len(named) > 1:
            problems.append(
                (index, problem("band-span" if len(named) > 1 else "band-edges", Severity.NOTE))
            )
        bands += named
    ordered = in_order(bands)
    if len(bands) == len(ordered) and tuple(bands) != ordered:
        problems.append((None, problem("band-order", Severity.NOTE)))
    return Coverage((), ordered, tuple(problems))


def _refusal(item: WrittenBand, transmitting: bool) -> str:
    if not transmitting:
        return "unknown-band/radio"
    return "channel-with-bands" if len(item) == 1 and item[0] in CHANNEL_BAND else "unknown-band"


def _channel_written_as(item: WrittenBand) -> int | None:
    if len(item) == 1 and isinstance(item[0], float) and item[0].is_integer():
        return int(item[0])
    return _CHANNEL_BY_EDGES.get(item)
