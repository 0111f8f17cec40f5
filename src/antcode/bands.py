"""Define the channel plan: television bands I-V, their channels, and the three FM bands."""

from collections.abc import Iterable
from enum import StrEnum


class Band(StrEnum):
    """A television band, I to V, or one of the three FM bands."""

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
_LAST_VHF_CHANNEL = 12
_FIRST_UHF_CHANNEL = 21


def channel_edges(channel: int) -> tuple[float, float]:
    """Return the lower and upper edge of a channel, in MHz."""
    band = CHANNEL_BAND[channel]
    band_start, _ = BAND_EDGES[band]
    low = band_start + _CHANNEL_WIDTH_MHZ * (channel - BAND_CHANNELS[band].start)
    if channel == 2:  # the one gap inside a band: 56.5-58 MHz
        low = 58.0
    return low, low + _CHANNEL_WIDTH_MHZ


def in_order(bands: Iterable[Band]) -> tuple[Band, ...]:
    """Return the bands without repeats, in the order I to V and then FM1 to FM3."""
    return tuple(sorted(set(bands).intersection(_ALL_BANDS), key=_ALL_BANDS.index))


def bands_of(channels: Iterable[int]) -> tuple[Band, ...]:
    """Return the bands that the channels lie in, ignoring numbers that are no channels."""
    occupied = set(map(CHANNEL_BAND.get, channels))
    return tuple([band for band in TV_BANDS if band in occupied])


def channels_of(bands: Iterable[Band]) -> tuple[int, ...]:
    """Return every channel that the GOSTs give to the bands. An FM band has none."""
    return tuple(channel for band in bands for channel in BAND_CHANNELS.get(band, ()))


def channel_runs(channels: Iterable[int], *, bridge: bool = False) -> list[tuple[int, int]]:
    """Group ascending channels into (first, last) runs, as a code lists them.

    It takes three channels in a row to make a run. With `bridge`, channel 21 follows 12.

    >>> channel_runs([1, 2, 6, 7, 8])
    [(1, 1), (2, 2), (6, 8)]
    """
    groups: list[list[int]] = []
    following = None
    for channel in channels:
        if channel != following:
            groups.append([])
        groups[-1].append(channel)
        following = _FIRST_UHF_CHANNEL if bridge and channel == _LAST_VHF_CHANNEL else channel + 1

    runs = []
    for group in groups:
        if len(group) > 2:
            runs.append((group[0], group[-1]))
        else:
            runs += [(channel, channel) for channel in group]
    return runs


def channel_list(channels: Iterable[int]) -> str:
    """Write ascending channels for a sentence, such as "1, 6-12"."""
    return ", ".join(
        str(first) if first == last else f"{first}-{last}" for first, last in channel_runs(channels)
    )
