"""A designation in words."""

from functools import reduce

from antcode.bands import BAND_EDGES, FM_BANDS, Band, channel_list
from antcode.designation import (
    Designation,
    IndoorAntenna,
    RadioAntenna,
    TransmittingAntenna,
    TvAntenna,
)
from antcode.messages import Message, message, text


def describe(designation: Designation) -> str:
    """One sentence, in the current language, that spells out every part of the code."""
    parts = []
    type_area = "transmitting-type" if isinstance(designation, TransmittingAntenna) else "type"
    type_ = text(
        "term.type", type=designation.type, words=text(f"term.{type_area}-{designation.type}")
    )
    if isinstance(designation, TvAntenna | RadioAntenna):
        parts = [
            text(f"term.{designation.purpose}"),
            text(f"term.{designation.polarization}"),
            type_,
            text("term.category", category=designation.category),
            _coverage(designation),
            text("term.modification", modification=designation.modification),
        ]
    elif isinstance(designation, IndoorAntenna):
        parts = [
            text("term.tunable" if designation.tunable else "term.fixed"),
            type_,
            _coverage(designation),
            text("term.modification", modification=designation.modification),
        ]
    elif isinstance(designation, TransmittingAntenna):
        parts = [
            text(f"term.{designation.polarization}"),
            text(f"term.{designation.pattern}"),
            type_,
            _coverage(designation),
            text(f"term.{designation.power_class}", power=designation.power_kw),
        ]
    return f"{text(f'term.{designation.kind}')}: {'; '.join(parts)}."


def _coverage(designation: Designation) -> str:
    if isinstance(designation, TvAntenna) and designation.vertical_channels:
        horizontal, vertical = map(
            channels_in_words, (designation.channels, designation.vertical_channels)
        )
        return text("term.split", horizontal=horizontal, vertical=vertical)
    if isinstance(designation, TvAntenna) or getattr(designation, "channel", None):
        return str(channels_in_words(designation.working_channels))
    return str(bands_in_words(designation.bands))


def channels_in_words(channels: tuple[int, ...]) -> Message:
    return message(
        "term.channels" if len(channels) > 1 else "term.channel", channels=channel_list(channels)
    )


def bands_in_words(bands: tuple[Band, ...]) -> Message:
    listed = reduce(
        lambda first, rest: message("syntax.and-so-on", first=first, rest=rest), map(_band, bands)
    )
    return message("term.bands" if len(bands) > 1 else "term.band", bands=listed)


def _band(band: Band) -> Message | str:
    low, high = BAND_EDGES[band]
    return message("term.fm-band", band=band, low=low, high=high) if band in FM_BANDS else band
