"""A query from filters as a user types them: ``21-30``, ``101,2``, ``IV-V``, ``11dBi``."""

from collections.abc import Iterable, Iterator
from typing import Any

from antcode.bands import CHANNEL_BAND, Band
from antcode.catalogue.query import Query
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
    gain = None if min_gain is None else _amount(min_gain, *PARAMETERS["gain"].units)
    return Query(
        channels=[channel for written in channels for channel in _channels(written)],
        frequencies_mhz=[_amount(written, "MHz").number for written in frequencies],
        bands=[band for written in bands for band in _bands(written)],
        min_gain=None if gain is None else gain.number,
        gain_unit="dBi" if gain and gain.unit == "dBi" else "dBd",
        max_vswr=None if max_vswr is None else _amount(max_vswr, "ratio").number,
        **rest,
    )


def _amount(written: str, *units: str | None) -> Amount:
    if (amount := read_amount(written)) and amount.unit in (None, *units) and not amount.bound:
        return amount
    raise InputError(message("catalogue.not-a-number", value=printable(written)))


def _channels(written: str) -> Iterator[int]:
    runs = read_channel_runs(written)
    if not runs or any(first > last for first, last in runs):
        raise InputError(message("catalogue.no-such-channel", channel=printable(written)))
    for first, last in runs:
        yield from (first, *(channel for channel in CHANNEL_BAND if first < channel < last), last)


def _bands(written: str) -> tuple[Band, ...]:
    if bands := read_bands(written):
        return bands
    raise InputError(
        message("catalogue.bad-choice", value=printable(written), accepted=", ".join(Band))
    )
