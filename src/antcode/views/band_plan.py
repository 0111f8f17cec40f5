"""The channel plan, with the channels and FM bands of one antenna picked out."""

from collections.abc import Sequence
from typing import NamedTuple

from antcode.bands import (
    BAND_EDGES,
    CHANNEL_BAND,
    FM_BANDS,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    channel_edges,
)
from antcode.designation import Designation, TvAntenna
from antcode.messages import text


class PlanSlot(NamedTuple):
    """A channel or an FM band. `planes` has the polarization's letters, where it differs between channels."""

    name: str
    frequencies: str
    works: bool
    planes: str = ""


class PlanBand(NamedTuple):
    name: str
    frequencies: str
    slots: Sequence[PlanSlot]


def band_plan(designation: Designation) -> list[PlanBand]:
    """Channels 61-69, which the GOSTs do not have, are drawn only for an antenna that uses them."""
    working = set(designation.working_channels)
    drawn = [
        one
        for one in CHANNEL_BAND
        if one not in ORDER_ONLY_CHANNELS or working & set(ORDER_ONLY_CHANNELS)
    ]
    plan = []
    for band in TV_BANDS:
        channels = [one for one in drawn if CHANNEL_BAND[one] is band]
        slots = [
            PlanSlot(
                str(one), _span(*channel_edges(one)), one in working, _planes(designation, one)
            )
            for one in channels
        ]
        plan.append(
            PlanBand(
                band, _span(channel_edges(channels[0])[0], channel_edges(channels[-1])[1]), slots
            )
        )
    slots = [
        PlanSlot(band, _span(*BAND_EDGES[band]), band in designation.bands) for band in FM_BANDS
    ]
    return [
        *plan,
        PlanBand(
            text("web.fm"), _span(BAND_EDGES[FM_BANDS[0]][0], BAND_EDGES[FM_BANDS[-1]][1]), slots
        ),
    ]


def _span(low: float, high: float) -> str:
    return text("web.megahertz", low=float(low), high=float(high))


def _planes(code: Designation, channel: int) -> str:
    if not isinstance(code, TvAntenna) or not code.vertical_channels:
        return ""
    planes = (("horizontal", code.channels), ("vertical", code.vertical_channels))
    return "".join(text(f"web.letter-{plane}") for plane, channels in planes if channel in channels)
