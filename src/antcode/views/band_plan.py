"""Lay out the channel plan, with the channels and FM bands of one antenna picked out."""

from collections.abc import Sequence
from typing import NamedTuple

from antcode.bands import (
    BAND_EDGES,
    CHANNEL_BAND,
    FM_BANDS,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    Band,
    channel_edges,
)
from antcode.designation import Designation, TvAntenna
from antcode.messages import text


class PlanSlot(NamedTuple):
    """A channel or an FM band, and whether the antenna works in it.

    `planes` has the letters of its polarization, if that differs between the antenna's channels.
    """

    name: str
    frequencies: str
    works: bool
    planes: str = ""


class PlanBand(NamedTuple):
    """A TV band with its channels, or the FM range with its bands."""

    name: str
    frequencies: str
    slots: Sequence[PlanSlot]


def band_plan(designation: Designation) -> list[PlanBand]:
    """Return the TV bands and then FM.

    Channels 61-69, which the GOSTs do not have, are there only for an antenna that uses them.
    """
    channels = list(CHANNEL_BAND)
    if set(designation.working_channels).isdisjoint(ORDER_ONLY_CHANNELS):
        channels = [channel for channel in channels if channel not in ORDER_ONLY_CHANNELS]
    return [*(_tv_band(designation, band, channels) for band in TV_BANDS), _fm_range(designation)]


def _tv_band(designation: Designation, band: Band, all_channels: Sequence[int]) -> PlanBand:
    channels = [channel for channel in all_channels if CHANNEL_BAND[channel] is band]
    slots = [
        PlanSlot(
            name=str(channel),
            frequencies=_range_text(*channel_edges(channel)),
            works=channel in designation.working_channels,
            planes=_polarization_letters(designation, channel),
        )
        for channel in channels
    ]
    low, _ = channel_edges(channels[0])
    _, high = channel_edges(channels[-1])
    return PlanBand(band, _range_text(low, high), slots)


def _fm_range(designation: Designation) -> PlanBand:
    slots = [
        PlanSlot(band, _range_text(*BAND_EDGES[band]), works=band in designation.bands)
        for band in FM_BANDS
    ]
    low, _ = BAND_EDGES[FM_BANDS[0]]
    _, high = BAND_EDGES[FM_BANDS[-1]]
    return PlanBand(text("web.fm"), _range_text(low, high), slots)


def _range_text(low: float, high: float) -> str:
    return text("web.megahertz", low=float(low), high=float(high))


def _polarization_letters(code: Designation, channel: int) -> str:
    if not isinstance(code, TvAntenna) or not code.vertical_channels:
        return ""
    planes = (("horizontal", code.channels), ("vertical", code.vertical_channels))
    return "".join(text(f"web.letter-{plane}") for plane, channels in planes if channel in channels)
