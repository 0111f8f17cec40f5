"""A query from filters as a user types them: ``21-30``, ``101,2``, ``IV-V``, ``11dBi``."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from antcode.bands import CHANNEL_BAND, Band
from antcode.catalogue.figures import UNIT, plain, read_bands, unit_named
from antcode.catalogue.query import Query
from antcode.messages import message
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
    unit = re.search(f"{UNIT}$", plain(min_gain or ""))
    return Query(
        channels=[channel for written in channels for channel in _channels(written)],
        frequencies_mhz=[_number(written, "мгц|mhz") for written in frequencies],
        bands=[band for written in bands for band in _bands(written)],
        min_gain=None if min_gain is None else _number(min_gain, UNIT),
        gain_unit="dBi" if unit and unit_named(unit[0]) == "dBi" else "dBd",
        max_vswr=None if max_vswr is None else _number(max_vswr, ":1"),
        **rest,
    )


def _number(written: str, unit: str) -> float:
    if found := re.fullmatch(rf"([+-]?[0-9]{{1,12}}(?:[.,][0-9]+)?) ?(?:{unit})?", plain(written)):
        return float(found[1].replace(",", "."))
    raise InputError(message("catalogue.not-a-number", value=printable(written)))


def _channels(written: str) -> Iterator[int]:
    for item in plain(written).split(","):
        found = re.fullmatch(r" ?([0-9]{1,4})(?: ?- ?([0-9]{1,4}))? ?", item)
        if not found or (first := int(found[1])) > (last := int(found[2] or first)):
            raise InputError(message("catalogue.no-such-channel", channel=printable(written)))
        yield from (first, *(channel for channel in CHANNEL_BAND if first < channel < last), last)


def _bands(written: str) -> tuple[Band, ...]:
    if bands := read_bands(plain(written)):
        return bands
    raise InputError(message("catalogue.bad-choice", value=printable(written), accepted=", ".join(Band)))
