"""The channel plan: television bands I-V, their channels, and the three FM bands."""

from collections.abc import Iterable
from enum import StrEnum
from itertools import zip_longest


class Band(StrEnum):
    I = "I"  # noqa: E741
    II = "II"
    III = "III"
    IV = "IV"
    V = "V"
    FM1 = "FM1"
    FM2 = "FM2"
    FM3 = "FM3"


TV_BANDS = (Band.I, Band.II, Band.III, Band.IV, Band.V)
FM_BANDS = (Band.FM1, Band.FM2, Band.FM3)
_ALL_BANDS = TV_BANDS + FM_BANDS

# MHz. ГОСТ Р 51138-98, table А.1 and section 1.
BAND_EDGES: dict[Band, tuple[float, float]] = {
    Band.I: (48.5, 66.0),
    Band.II: (76.0, 100.0),
    Band.III: (174.0, 230.0),
    Band.IV: (470.0, 582.0),
    Band.V: (582.0, 790.0),
    Band.FM1: (65.9, 73.94),
    Band.FM2: (87.5, 100.0),
    Band.FM3: (100.0, 107.9),
}

BAND_CHANNELS: dict[Band, range] = {
    Band.I: range(1, 3),
    Band.II: range(3, 6),
    Band.III: range(6, 13),
    Band.IV: range(21, 35),
    Band.V: range(35, 61),
}

# The GOSTs end band V at 790 MHz; only Order 153 carries it on to 862 MHz.
ORDER_ONLY_CHANNELS = range(61, 70)

CHANNEL_BAND: dict[int, Band] = {
    **{channel: band for band, channels in BAND_CHANNELS.items() for channel in channels},
    **dict.fromkeys(ORDER_ONLY_CHANNELS, Band.V),
}

_CHANNEL_WIDTH_MHZ = 8


def channel_edges(channel: int) -> tuple[float, float]:
    """The lower and upper edge of a channel, in MHz."""
    band = CHANNEL_BAND[channel]
    low = BAND_EDGES[band][0] + _CHANNEL_WIDTH_MHZ * (channel - BAND_CHANNELS[band][0])
    if channel == 2:  # the one gap inside a band: 56.5-58 MHz
        low = 58.0
    return low, low + _CHANNEL_WIDTH_MHZ


def in_order(bands: Iterable[Band]) -> tuple[Band, ...]:
    """Each band once, TV before FM."""
    return tuple(filter(set(bands).__contains__, _ALL_BANDS))


def bands_of(channels: Iterable[int]) -> tuple[Band, ...]:
    return tuple(filter(set(map(CHANNEL_BAND.get, channels)).__contains__, TV_BANDS))


def channels_of(bands: Iterable[Band]) -> tuple[int, ...]:
    return tuple(channel for band in bands for channel in BAND_CHANNELS.get(band, ()))


def channel_runs(channels: Iterable[int], *, bridge: bool = False) -> list[tuple[int, int]]:
    """Ascending channels as (first, last): three or more in a row are one run. `bridge` lets 21 follow 12."""
    runs: list[tuple[int, int]] = []
    listed, start = tuple(channels), 0
    skipped = len(range(13, 21)) if bridge and 12 in listed and 21 in listed else 0
    if (
        len(listed) > 2 and listed[-1] - listed[0] + 1 == len(listed) + skipped
    ):  # the usual case, with no walk
        return [(listed[0], listed[-1])]
    for end, (last, following) in enumerate(zip_longest(listed, listed[1:]), 1):
        if following != last + 1 and not (bridge and last == 12 and following == 21):
            first = listed[start]
            runs += [(first, first), (last, last)] if end - start == 2 else [(first, last)]
            start = end
    return runs


def channel_list(channels: Iterable[int]) -> str:
    """Channels for a sentence: ``1, 6-12``."""
    return ", ".join(
        str(first) if first == last else f"{first}-{last}" for first, last in channel_runs(channels)
    )
