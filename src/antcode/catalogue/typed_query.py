"""Read a search's filters as a user types them: ``21-30``, ``101,2``, ``IV-V``, ``11dBi``."""

from collections.abc import Iterable, Iterator
from typing import Any

from antcode.bands import CHANNEL_BAND, Band
from antcode.catalogue.query import Query, bad_choice
from antcode.messages import message
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.notation.units import Amount, read_amount
from antcode.parameters import PARAMETERS
from antcode.problems import InputError, printable


def typed_query(
    *,
    channels: Iterable[str],
    frequencies: Iterable[str],
    bands: Iterable[str],
    min_gain: str | None,
    max_vswr: str | None,
    **rest: Any,
) -> Query:
    """Build a query from typed filters, passing `rest` to `Query` as it is."""
    gain = None if min_gain is None else _read_number(min_gain, *PARAMETERS["gain"].units)
    return Query(
        channels=[channel for written in channels for channel in _read_channels(written)],
        frequencies_mhz=[_read_number(written, "MHz").number for written in frequencies],
        bands=[band for written in bands for band in _read_bands(written)],
        min_gain=None if gain is None else gain.number,
        gain_unit="dBi" if gain and gain.unit == "dBi" else "dBd",
        max_vswr=None if max_vswr is None else _read_number(max_vswr, "ratio").number,
        **rest,
    )


def _read_number(written: str, *units: str | None) -> Amount:
    """Read a number that is bare or has one of `units`, with no "at least" or "at most"."""
    amount = read_amount(written)
    if not amount or amount.unit not in (None, *units) or amount.bound:
        raise InputError(message("catalogue.not-a-number", value=printable(written)))
    return amount


def _read_channels(written: str) -> Iterator[int]:
    runs = read_channel_runs(written)
    if not runs or any(first > last for first, last in runs):
        raise InputError(message("catalogue.no-such-channel", channel=printable(written)))
    for first, last in runs:
        # The ends are given even if there are no such channels, for `Query` to refuse.
        yield first
        yield from (channel for channel in CHANNEL_BAND if first < channel < last)
        yield last


def _read_bands(written: str) -> tuple[Band, ...]:
    if bands := read_bands(written):
        return bands
    raise bad_choice(printable(written), Band)
