"""Turning written channels and frequencies into the channels and bands of the plan."""

from functools import lru_cache

import attrs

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
from antcode.problems import Problem, Severity, problem
from antcode.rules import unknown_channel
from antcode.terms import Standard, cite

Runs = tuple[tuple[int, int], ...]
# A numeral or two; a lone number; or the edges of a span in MHz.
WrittenBand = tuple[str, ...] | tuple[float, ...]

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
_CHANNEL_BY_EDGES: dict[WrittenBand, int] = {channel_edges(channel): channel for channel in CHANNEL_BAND}
_LAST_CHANNEL = max(CHANNEL_BAND)
_RECEIVING = cite(Standard.GOST_R_51269, "4.8")
_TRANSMITTING = cite(Standard.GOST_R_51138, "4.6")


@attrs.frozen
class Coverage:
    """`problems` pairs each problem with the index of its item in the written list, or None for the whole list."""

    channels: tuple[int, ...] = ()
    bands: tuple[Band, ...] = ()
    problems: tuple[tuple[int | None, Problem], ...] = ()


@lru_cache(maxsize=4096)
def read_channels(runs: Runs, bridge: bool) -> Coverage:
    channels: set[int] = set()
    problems: list[tuple[int | None, Problem]] = []
    for item, (first, last) in enumerate(runs):
        if first == last and first in CHANNEL_BAND and first not in channels:
            channels.add(first)
            continue
        if unknown := sorted({first, last}.difference(CHANNEL_BAND)):
            problems.append((item, unknown_channel(", ".join(map(str, unknown)))))
        elif first > last:
            problems.append((item, problem("backward-range", Severity.ERROR, None, "ГОСТ 7845")))
        low, high = sorted((first, last))
        run = CHANNEL_BAND.keys() & range(low, high + 1 if high <= _LAST_CHANNEL else ORDER_ONLY_CHANNELS.start)
        if not channels.isdisjoint(run):
            problems.append((item, problem("repeated/channel", Severity.ERROR, None, _RECEIVING)))
        channels |= run
    ascending = tuple(sorted(channels))
    if not problems and list(runs) != channel_runs(ascending, bridge=bridge):
        problems.append((None, problem("channel-notation", Severity.NOTE)))
    return Coverage(ascending, (), tuple(problems))


def bands_written_as(item: WrittenBand) -> tuple[Band, ...]:
    if item in _SPANS:
        return _SPANS[item]
    exact = tuple(_ROUNDED_EDGES.get(edge, edge) for edge in item if isinstance(edge, float))
    return _SPANS.get(exact, ())


@lru_cache(maxsize=4096)
def read_bands(items: tuple[WrittenBand, ...], transmitting: bool) -> Coverage:
    if transmitting and len(items) == 1 and (single := _one_channel(items[0])):
        return single
    source = _TRANSMITTING if transmitting else _RECEIVING
    bands: list[Band] = []
    problems: list[tuple[int | None, Problem]] = []
    for index, item in enumerate(items):
        named = bands_written_as(item)
        if not named:
            problems.append((index, problem(_refusal(item, transmitting), Severity.ERROR, None, source)))
        elif not set(named).isdisjoint(bands):
            problems.append((index, problem("repeated/band", Severity.ERROR, None, source)))
        elif item not in _SPANS or len(named) > 1:
            problems.append((index, problem("band-span" if len(named) > 1 else "band-edges", Severity.NOTE)))
        bands += named
    ordered = in_order(bands)
    if len(bands) == len(ordered) and tuple(bands) != ordered:
        problems.append((None, problem("band-order", Severity.NOTE)))
    return Coverage((), ordered, tuple(problems))


def _refusal(item: WrittenBand, transmitting: bool) -> str:
    if not transmitting:
        return "unknown-band/radio"
    return "channel-with-bands" if len(item) == 1 and item[0] in CHANNEL_BAND else "unknown-band"


def _one_channel(item: WrittenBand) -> Coverage | None:
    if item in _CHANNEL_BY_EDGES:
        channel = _CHANNEL_BY_EDGES[item]
        return Coverage((channel,), (), ((0, problem("channel-edges", Severity.NOTE, channel=channel)),))
    if len(item) == 1 and isinstance(item[0], float) and item[0].is_integer():
        return Coverage((int(item[0]),))
    return None
