"""Describe what a search asks for, and check each condition."""

from collections.abc import Iterable
from enum import StrEnum
from math import isfinite
from operator import index
from typing import TypeVar

import attrs

from antcode.bands import BAND_EDGES, CHANNEL_BAND, FM_BANDS, Band, channel_edges
from antcode.messages import message
from antcode.parameters import DECLARABLE
from antcode.problems import InputError, printable
from antcode.reprs import short_repr
from antcode.terms import Kind, Polarization, Purpose, Standard

SORT_FIELDS = ("sku", "name", "manufacturer", "designation", *DECLARABLE)
SORT_ORDERS = (*SORT_FIELDS, *(f"-{field}" for field in SORT_FIELDS))
_GAIN_UNITS = ("dBd", "dBi")
_CATEGORIES = (1, 2, 3, 4)

_Choice = TypeVar("_Choice", bound=StrEnum)


def _member(choices: type[_Choice], value: str) -> _Choice:
    """Return the member of that name, in any letter case, or raise `InputError`."""
    for member in choices:
        if member.lower() == str(value).strip().lower():
            return member
    raise bad_choice(printable(str(value)), choices)


def bad_choice(value: object, accepted: Iterable[object]) -> InputError:
    """Build the error for a value that is none of the accepted ones."""
    listed = ", ".join(map(str, accepted))
    return InputError(message("catalogue.bad-choice", value=value, accepted=listed))


def _kind(value: str | None) -> Kind | None:
    return None if value is None else _member(Kind, value)


def _purpose(value: str | None) -> Purpose | None:
    return None if value is None else _member(Purpose, value)


def _polarization(value: str | None) -> Polarization | None:
    return None if value is None else _member(Polarization, value)


def _standard(value: str | None) -> Standard | None:
    return None if value is None else _member(Standard, value)


def _bands(bands: Iterable[str]) -> tuple[Band, ...]:
    names = [bands] if isinstance(bands, str) else bands
    return tuple(dict.fromkeys(_member(Band, name) for name in names))


def _channels(channels: Iterable[int]) -> tuple[int, ...]:
    distinct = tuple(dict.fromkeys(map(index, channels)))
    for channel in distinct:
        if channel not in CHANNEL_BAND:
            raise InputError(message("catalogue.no-such-channel", channel=channel))
    return distinct


def _frequencies(frequencies: Iterable[float]) -> tuple[float, ...]:
    distinct = tuple(dict.fromkeys(map(float, frequencies)))
    for frequency in distinct:
        if not channels_at(frequency) and not fm_bands_at(frequency):
            raise InputError(message("catalogue.no-such-frequency", frequency=f"{frequency:g}"))
    return distinct


def channels_at(mhz: float) -> list[int]:
    """Return the TV channels that hold this frequency: two, if it is their common edge."""
    return [channel for channel in CHANNEL_BAND if _is_within(mhz, *channel_edges(channel))]


def fm_bands_at(mhz: float) -> list[Band]:
    """Return the FM bands that hold this frequency."""
    return [band for band in FM_BANDS if _is_within(mhz, *BAND_EDGES[band])]


def _is_within(mhz: float, low: float, high: float) -> bool:
    return low <= mhz <= high


@attrs.frozen(kw_only=True)
class Query:
    """The conditions of a search, which must all hold. The default matches every entry.

    >>> Query(channels=[30, 44], bands="iv", min_gain=11, gain_unit="dBi").channels
    (30, 44)

    Raises `InputError` for an impossible value, such as channel 13.

    Attributes:
        channels, frequencies_mhz: The antenna must cover every one.
        bands: The antenna must work in at least a part of each.
        polarization: An alternative or combined antenna matches horizontal and vertical too.
        min_gain, max_vswr: Bounds on the declared values, in the bands asked for or else in all
            the antenna's bands. A missing value and an active product's gain never match.
        gain_unit: The reference of `min_gain`, "dBd" or "dBi".
        nonconforming: Keep only the entries that miss a limit, and the flagged ones.
        text: Each word must occur somewhere in the entry, in any letter case.
        sort: "sku", "name", "manufacturer", "designation" or a declarable parameter; a leading
            "-" puts the greatest first. A figure is the worst one declared in the bands asked
            for. A missing field, an implausible figure and an active product's gain come last.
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
    sort: str = "sku"

    def __attrs_post_init__(self) -> None:
        if self.gain_unit not in _GAIN_UNITS:
            raise bad_choice(self.gain_unit, _GAIN_UNITS)
        if self.sort not in SORT_ORDERS:
            raise bad_choice(printable(str(self.sort)), SORT_ORDERS)
        if self.category not in (None, *_CATEGORIES):
            raise bad_choice(self.category, _CATEGORIES)
        if self.min_gain is not None and not isfinite(self.min_gain):
            raise InputError(message("catalogue.not-a-number", value=str(self.min_gain)))
        if self.max_vswr is not None and not self.max_vswr >= 1:
            raise InputError(message("catalogue.vswr-below-one", value=f"{self.max_vswr:g}"))

    def __repr__(self) -> str:
        given = [
            field.name
            for field in attrs.fields(Query)
            if getattr(self, field.name) != field.default
        ]
        return short_repr(self, *given)
