"""Put a designation into words."""

from antcode.bands import BAND_EDGES, FM_BANDS, Band, channel_list
from antcode.designation import (
    Designation,
    IndoorAntenna,
    RadioAntenna,
    TransmittingAntenna,
    TvAntenna,
    as_designation,
)
from antcode.messages import Message, message, text
from antcode.terms import Kind


def describe(designation: Designation | str) -> str:
    """Spell out every part of a code in one sentence, in the current language.

    >>> antcode.describe("АТП-6.1")
    'Indoor ...; modification 1.'

    Raises:
        DesignationError: A text was given, and it is not a valid code.
    """
    designation = as_designation(designation)
    family = text(f"term.{designation.kind}")
    return f"{family}: {'; '.join(_phrases(designation))}."


def _phrases(designation: Designation) -> list[str]:
    """Return a phrase for each part of the code, from left to right."""
    type_ = str(type_in_words(designation.kind, designation.type))
    coverage = _coverage(designation)

    if isinstance(designation, TransmittingAntenna):
        return [
            text(f"term.{designation.polarization}"),
            text(f"term.{designation.pattern}"),
            type_,
            coverage,
            text(f"term.{designation.power_class}", power=designation.power_kw),
        ]
    if isinstance(designation, IndoorAntenna):
        return [
            text("term.tunable" if designation.tunable else "term.fixed"),
            type_,
            coverage,
            text("term.modification", modification=designation.modification),
        ]
    assert isinstance(designation, TvAntenna | RadioAntenna)
    return [
        text(f"term.{designation.purpose}"),
        text(f"term.{designation.polarization}"),
        type_,
        text("term.category", category=designation.category),
        coverage,
        text("term.modification", modification=designation.modification),
    ]


def _coverage(designation: Designation) -> str:
    """Name the channels if the code lists channels, and otherwise the bands."""
    if isinstance(designation, TvAntenna) and designation.vertical_channels:
        return text(
            "term.split",
            horizontal=channels_in_words(designation.channels),
            vertical=channels_in_words(designation.vertical_channels),
        )
    if isinstance(designation, TvAntenna) or getattr(designation, "channel", None):
        return str(channels_in_words(designation.working_channels))
    return str(bands_in_words(designation.bands))


def type_in_words(kind: Kind, type_: int) -> Message:
    """Say what a type number means. Transmitting antennas have a numbering of their own."""
    numbering = "transmitting-type" if kind is Kind.TRANSMITTING else "type"
    return message("term.type", type=type_, words=message(f"term.{numbering}-{type_}"))


def channels_in_words(channels: tuple[int, ...]) -> Message:
    key = "term.channels" if len(channels) > 1 else "term.channel"
    return message(key, channels=channel_list(channels))


def bands_in_words(bands: tuple[Band, ...]) -> Message:
    listed = _band_in_words(bands[0])
    for band in bands[1:]:
        listed = message("syntax.and-so-on", first=listed, rest=_band_in_words(band))
    return message("term.bands" if len(bands) > 1 else "term.band", bands=listed)


def _band_in_words(band: Band) -> Message | str:
    if band not in FM_BANDS:
        return band
    low, high = BAND_EDGES[band]
    return message("term.fm-band", band=band, low=low, high=high)
