"""Turn the channels and frequencies written in a code into those of the channel plan."""

from collections.abc import Iterable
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
from antcode.grammar.form import BandSlot, RunSlot
from antcode.problems import Problem, Severity, problem
from antcode.rules import unknown_channel
from antcode.terms import Standard, cite

# One or two Roman numerals, a lone number, or two edges in MHz.
WrittenBand = tuple[str, ...] | tuple[float, ...]
# A problem with the index of its item in the written list, or None for the whole list.
ItemProblem = tuple[int | None, Problem]

EXTRA_ZERO = problem("extra-zero", Severity.NOTE)
CHANNEL_NOTATION = problem("channel-notation", Severity.NOTE)

# Edges as Order 153 and section 1 of 51269 round them.
_ROUNDED_EDGES = {66.0: 65.9, 74.0: 73.94, 73.9: 73.94, 108.0: 107.9}
_ADJOINING_BANDS = ((Band.IV, Band.V), (Band.FM2, Band.FM3), (Band.II, Band.FM3))


def _exact_spellings() -> dict[WrittenBand, tuple[Band, ...]]:
    """Map each way to write one band, or a span of several, to those bands."""
    spellings: dict[WrittenBand, tuple[Band, ...]] = {}
    for band, edges in BAND_EDGES.items():  # 174-230
        spellings[edges] = (band,)
    for lower, upper in _ADJOINING_BANDS:  # 470-790
        low, _ = BAND_EDGES[lower]
        _, high = BAND_EDGES[upper]
        spellings[low, high] = (lower, upper)
    for start, first in enumerate(TV_BANDS):  # III, and I-III
        spellings[(first.value,)] = (first,)
        for end in range(start + 1, len(TV_BANDS)):
            spellings[first.value, TV_BANDS[end].value] = TV_BANDS[start : end + 1]
    return spellings


_BANDS_BY_SPELLING = _exact_spellings()
_CHANNEL_BY_EDGES: dict[WrittenBand, int] = {
    channel_edges(channel): channel for channel in CHANNEL_BAND
}
_RECEIVING_CLAUSE = cite(Standard.GOST_R_51269, "4.8")
_TRANSMITTING_CLAUSE = cite(Standard.GOST_R_51138, "4.6")


class Coverage(NamedTuple):
    """The channels or the bands that a written list means, and what is wrong with the list."""

    channels: tuple[int, ...]
    bands: tuple[Band, ...]
    problems: tuple[ItemProblem, ...]


def band_spellings() -> list[WrittenBand]:
    """List every item that can stand in a list of bands, other than a channel's number."""
    spellings = [*_BANDS_BY_SPELLING, *_CHANNEL_BY_EDGES]
    for rounded, exact in _ROUNDED_EDGES.items():
        spellings += [
            tuple(rounded if edge == exact else float(edge) for edge in spelling)
            for spelling in spellings
            if exact in spelling
        ]
    return spellings


def has_extra_zero(whole: str, fraction: str = "") -> bool:
    """Return True for a needless zero at either end of a number, as in 07 or 1,50."""
    return (whole[0] == "0" and len(whole) > 1) or fraction.endswith("0")


@lru_cache(maxsize=4096)  # a maker's codes share their channels: saves over a fifth of a check
def read_channels(slots: tuple[RunSlot, ...], numbers: tuple[str, ...], bridge: bool) -> Coverage:
    """Read a list of channels whose `slots` index `numbers`. With `bridge`, 21 follows 12."""
    runs = [(int(numbers[first]), int(numbers[last])) for first, last in slots]
    channels, problems = expand_runs(runs)

    if not problems:
        needed_numbers = sum(1 if first == last else 2 for first, last in runs)  # 6, not 6-6
        if runs != channel_runs(channels, bridge=bridge) or len(numbers) > needed_numbers:
            problems.append((None, CHANNEL_NOTATION))
    if any(map(has_extra_zero, numbers)):
        problems.append((None, EXTRA_ZERO))
    return Coverage(channels, (), tuple(problems))


def expand_runs(runs: Iterable[tuple[int, int]]) -> tuple[tuple[int, ...], list[ItemProblem]]:
    """Return the channels of (first, last) runs in ascending order, and the errors in the runs."""
    channels: set[int] = set()
    errors: list[ItemProblem] = []
    for index, (first, last) in enumerate(runs):
        if first not in CHANNEL_BAND or last not in CHANNEL_BAND:
            unknown = sorted({first, last}.difference(CHANNEL_BAND))
            errors.append((index, unknown_channel(", ".join(map(str, unknown)))))
        elif first > last:
            errors.append((index, problem("backward-range", Severity.ERROR, None, "ГОСТ 7845")))

        low, high = sorted((first, last))
        if high > ORDER_ONLY_CHANNELS[-1]:  # a run past the plan is read as ending with the GOSTs
            high = ORDER_ONLY_CHANNELS.start - 1
        run = CHANNEL_BAND.keys() & range(low, high + 1)
        if not channels.isdisjoint(run):
            repeated = problem("repeated/channel", Severity.ERROR, None, _RECEIVING_CLAUSE)
            errors.append((index, repeated))
        channels |= run
    return tuple(sorted(channels)), errors


@lru_cache(maxsize=4096)  # there are few lists of bands: saves over a fifth of a check
def read_bands(
    slots: tuple[BandSlot, ...], numbers: tuple[str, ...], transmitting: bool
) -> Coverage:
    """Read a list of bands whose `slots` index `numbers`.

    In a transmitting code, a list of one item may be a channel instead.
    """
    bands: list[Band] = []
    problems: list[ItemProblem] = []
    for index, slot in enumerate(slots):
        edges = [edge.digits(numbers) for edge in slot.frequencies]
        if any(has_extra_zero(*edge) for edge in edges):
            problems.append((index, EXTRA_ZERO))
        item: WrittenBand = slot.numerals or tuple(float(".".join(edge)) for edge in edges)

        channel = _channel_written_as(item) if transmitting and len(slots) == 1 else None
        if channel is not None:
            if len(item) == 2:
                problems.append((index, problem("channel-edges", Severity.NOTE, channel=channel)))
            return Coverage((channel,), (), tuple(problems))

        if fault := _check_band_item(item, bands, transmitting):
            problems.append((index, fault))
        bands += _bands_written_as(item)

    ordered = in_order(bands)
    if len(bands) == len(ordered) and tuple(bands) != ordered:
        problems.append((None, problem("band-order", Severity.NOTE)))
    return Coverage((), ordered, tuple(problems))


def _check_band_item(item: WrittenBand, earlier: list[Band], transmitting: bool) -> Problem | None:
    """Return the error in one item of a list of bands, or a note on its spelling, or None."""
    source = _TRANSMITTING_CLAUSE if transmitting else _RECEIVING_CLAUSE
    bands = _bands_written_as(item)
    if not bands:
        return problem(_unknown_band_key(item, transmitting), Severity.ERROR, None, source)
    if not set(bands).isdisjoint(earlier):
        return problem("repeated/band", Severity.ERROR, None, source)
    if len(bands) > 1:
        return problem("band-span", Severity.NOTE)
    if item not in _BANDS_BY_SPELLING:
        return problem("band-edges", Severity.NOTE)
    return None


def _bands_written_as(item: WrittenBand) -> tuple[Band, ...]:
    """Return the bands that an item names, by exact or rounded edges. There may be none."""
    if item in _BANDS_BY_SPELLING:
        return _BANDS_BY_SPELLING[item]
    exact = tuple(_ROUNDED_EDGES.get(edge, edge) for edge in item if isinstance(edge, float))
    return _BANDS_BY_SPELLING.get(exact, ())


def _unknown_band_key(item: WrittenBand, transmitting: bool) -> str:
    if not transmitting:
        return "unknown-band/radio"
    is_channel = len(item) == 1 and item[0] in CHANNEL_BAND
    return "channel-with-bands" if is_channel else "unknown-band"


def _channel_written_as(item: WrittenBand) -> int | None:
    """Return the channel that an item gives by its number or by its edges, if it does."""
    if len(item) == 1 and isinstance(item[0], float) and item[0].is_integer():
        return int(item[0])
    return _CHANNEL_BY_EDGES.get(item)
