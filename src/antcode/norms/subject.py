"""A designation as the bundle of facts that its limits depend on."""

from functools import lru_cache
from operator import add
from typing import Any, NamedTuple

from antcode.bands import BAND_EDGES, FM_BANDS, ORDER_ONLY_CHANNELS, Band, bands_of, channel_edges
from antcode.designation import Designation, TvAntenna
from antcode.norms.condition import Value
from antcode.norms.facts import EquipmentKind, implied_facts
from antcode.terms import Kind, Pattern, Purpose, Standard

Pairs = tuple[tuple[str, Value], ...]


class Subject(NamedTuple):
    """Hashable, and equal for all the codes that have the same limits: the key of the resolver's cache."""

    standard: Standard
    facts: Pairs
    bands: tuple[Pairs, ...] = ()


def subject_of(designation: Designation) -> Subject:
    return _subject(*traits_of(designation))


def traits_of(designation: Designation) -> tuple[Any, ...]:
    """All that a code's subject is made of, and far quicker to hash."""
    field = vars(designation).get
    channel = field("channel")
    if isinstance(designation, TvAntenna):
        bands, beyond = _coverage(designation.channels + designation.vertical_channels)
    else:
        bands, beyond = (
            designation.bands,
            "all" if channel and channel in ORDER_ONLY_CHANNELS else "none",
        )
    stated = field("purpose"), field("category"), field("pattern"), field("tunable"), channel
    return designation.kind, designation.standard, designation.type, bands, beyond, *stated


@lru_cache(maxsize=4096)
def _subject(
    kind: Kind,
    standard: Standard,
    type_: int,
    bands: tuple[Band, ...],
    beyond: str,
    purpose: Purpose | None,
    category: int | None,
    pattern: Pattern | None,
    tunable: bool | None,
    channel: int | None,
) -> Subject:
    stated = {
        "kind": kind.value,
        "type": type_,
        "purpose": purpose,
        "category": category,
        "pattern": pattern,
    }
    facts: dict[str, Value] = {name: value for name, value in stated.items() if value is not None}
    if tunable is None:
        facts["placement"] = "outdoor"
    else:
        facts["tunable"] = "yes" if tunable else "no"
    facts["indoor"] = "yes" if kind is Kind.INDOOR else "no"
    of_bands = [
        (("band", band.value), ("channels_61_69", beyond if band is Band.V else "none"))
        for band in bands
    ]
    if kind is not Kind.TRANSMITTING:
        return Subject(standard, tuple(facts.items()), tuple(of_bands))
    emitted = [_emission(band, channel) for band in bands]
    facts["system"] = "broadcast"
    # Any working frequency tells the Order's VHF and UHF from its lower ranges.
    facts["frequency_mhz"] = dict(emitted[0])["frequency_mhz"]
    return Subject(standard, tuple(facts.items()), tuple(map(add, of_bands, emitted)))


def equipment_subject(kind: EquipmentKind, given: Pairs) -> Subject:
    return Subject(kind.standard, implied_facts(kind, dict(given)))


def _emission(band: Band, channel: int | None) -> Pairs:
    low, high = BAND_EDGES[band] if channel is None else channel_edges(channel)
    service = "radio" if band in FM_BANDS else "tv"
    return ("service", service), ("frequency_mhz", (low + high) / 2), ("top_frequency_mhz", high)


@lru_cache(maxsize=4096)
def _coverage(channels: tuple[int, ...]) -> tuple[tuple[Band, ...], str]:
    """The bands, and how many of the channels in band V lie past 790 MHz, where the GOSTs end."""
    beyond = "none"
    if max(channels) in ORDER_ONLY_CHANNELS:
        beyond = (
            "some" if Band.V in bands_of(set(channels).difference(ORDER_ONLY_CHANNELS)) else "all"
        )
    return bands_of(channels), beyond
