"""A designation in words."""

from antcode.bands import BAND_EDGES, FM_BANDS, Band, channel_list
from antcode.designation import Designation, IndoorAntenna, RadioAntenna, TransmittingAntenna, TvAntenna
from antcode.messages import text


def describe(designation: Designation) -> str:
    """One sentence, in the current language, that spells out every part of the code."""
    parts = []
    type_area = "transmitting-type" if isinstance(designation, TransmittingAntenna) else "type"
    type_ = text("term.type", type=designation.type, words=text(f"term.{type_area}-{designation.type}"))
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
        horizontal, vertical = _channels(designation.channels), _channels(designation.vertical_channels)
        return text("term.split", horizontal=horizontal, vertical=vertical)
    if isinstance(designation, TvAntenna) or getattr(designation, "channel", None):
        return _channels(designation.working_channels)
    return text("term.bands" if len(designation.bands) > 1 else "term.band", bands=_bands(designation.bands))


def _channels(channels: tuple[int, ...]) -> str:
    return text("term.channels" if len(channels) > 1 else "term.channel", channels=channel_list(channels))


def _bands(bands: tuple[Band, ...]) -> str:
    return ", ".join(
        text("term.fm-band", band=band, low=BAND_EDGES[band][0], high=BAND_EDGES[band][1]) if band in FM_BANDS else band
        for band in bands
    )
