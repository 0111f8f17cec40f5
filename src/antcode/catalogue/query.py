"""What a search asks for."""

from collections.abc import Iterable
from enum import StrEnum
from math import isfinite
from operator import index
from typing import TypeVar

import attrs

from antcode.bands import BAND_EDGES, CHANNEL_BAND, FM_BANDS, Band, channel_edges
from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.terms import Kind, Polarization, Purpose, Standard

E = TypeVar("E", bound=StrEnum)


def _member(kind: type[E], value: str) -> E:
    for member in kind:
        if member.lower() == str(value).strip().lower():
            return member
    raise InputError(
        message("catalogue.bad-choice", value=printable(str(value)), accepted=", ".join(kind))
    )


def _kind(value: str | None) -> Kind | None:
    return None if value is None else _member(Kind, value)


def _purpose(value: str | None) -> Purpose | None:
    return None if value is None else _member(Purpose, value)


def _polarization(value: str | None) -> Polarization | None:
    return None if value is None else _member(Polarization, value)


def _standard(value: str | None) -> Standard | None:
    return None if value is None else _member(Standard, value)


def _bands(bands: Iterable[str]) -> tuple[Band, ...]:
    return tuple(
        dict.fromkeys(
            _member(Band, band) for band in ([bands] if isinstance(bands, str) else bands)
        )
    )


def _channels(channels: Iterable[int]) -> tuple[int, ...]:
    found = tuple(dict.fromkeys(map(index, channels)))
    for channel in found:
        if channel not in CHANNEL_BAND:
            raise InputError(message("catalogue.no-such-channel", channel=channel))
    return found


def _frequencies(frequencies: Iterable[float]) -> tuple[float, ...]:
    found = tuple(dict.fromkeys(map(float, frequencies)))
    for frequency in found:
        if not channels_at(frequency) and not fm_bands_at(frequency):
            raise InputError(message("catalogue.no-such-frequency", frequency=f"{frequency:g}"))
    return found


def channels_at(mhz: float) -> list[int]:
    return [
        channel
        for channel in CHANNEL_BAND
        if channel_edges(channel)[0] <= mhz <= channel_edges(channel)[1]
    ]


def fm_bands_at(mhz: float) -> list[Band]:
    return [band for band in FM_BANDS if BAND_EDGES[band][0] <= mhz <= BAND_EDGES[band][1]]


@attrs.frozen(kw_only=True)
class Query:
    """Conditions that must all hold; the default matches every entry. A value that cannot be raises `InputError`.

    Every one of `channels` and `frequencies_mhz` must be covered, and the antenna must work in each of `bands`.
    An alternative or combined antenna matches a horizontal or a vertical `polarization`.
    `min_gain` (in `gain_unit`) and `max_vswr` test the declared values, in the bands asked for or else in all
    the antenna's bands; a missing declaration and an active product's gain never match.
    `nonconforming` keeps the entries that miss a limit, and the flagged ones.
    Each word of `text` must occur somewhere in the entry, in any letter case.
    """

    channels: tuple[int, ...] = attrs.field(converter=_channels, default=())
    frequencies_mhz: tuple[float, ...] = attrs.field(converter=_frequencies, default=())
    bands: tuple[Band, ...] = attrs.field(converter=_bands, default=())
    kind: Kind | None = attrs.field(converter=_kind, default=None)
    purpose: Purpose | None = attrs.field(converter=_purpose, default=None)
    polarization: Polarization | None = attrs.field(converter=_polarization, default=None)
    category: int | None = None
    standard: Standard | None = attrs.field(converter=_standard, default=None)
    min_gain: float | None = None
    gain_unit: str = "dBd"
    max_vswr: float | None = None
    nonconforming: bool = False
    text: str = ""

    def __attrs_post_init__(self) -> None:
        if self.gain_unit not in ("dBd", "dBi"):
            raise InputError(
                message("catalogue.bad-choice", value=self.gain_unit, accepted="dBd, dBi")
            )
        if self.category not in (None, 1, 2, 3, 4):
            raise InputError(
                message("catalogue.bad-choice", value=self.category, accepted="1, 2, 3, 4")
            )
        if self.min_gain is not None and not isfinite(self.min_gain):
            raise InputError(message("catalogue.not-a-number", value=str(self.min_gain)))
        if self.max_vswr is not None and not self.max_vswr >= 1:
            raise InputError(message("catalogue.vswr-below-one", value=f"{self.max_vswr:g}"))
