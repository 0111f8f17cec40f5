"""Reduce a designation or a kind of equipment to the facts that its limits depend on."""

from typing import NamedTuple

from antcode.bands import BAND_EDGES, FM_BANDS, ORDER_ONLY_CHANNELS, Band, bands_of, channel_edges
from antcode.designation import Designation, TvAntenna
from antcode.norms.condition import Value
from antcode.norms.facts import EquipmentKind, implied_facts
from antcode.terms import Kind, Pattern, Purpose, Standard

Pairs = tuple[tuple[str, Value], ...]


class Subject(NamedTuple):
    """What limits are looked up for. It is hashable, and equal for codes with the same limits.

    Attributes:
        standard: The subject's own document.
        facts: The names and values of the facts that hold in every band.
        bands: The further facts of each band that it works in. Equipment has none.
    """

    standard: Standard
    facts: Pairs
    bands: tuple[Pairs, ...] = ()


class Traits(NamedTuple):
    """The fields of a designation that bear on its limits; None where its family lacks one.

    `channels_61_69` says how many of its channels in band V lie above 790 MHz, where the GOSTs
    end: "none", "some" or "all".
    """

    kind: Kind
    standard: Standard
    type: int
    bands: tuple[Band, ...]
    channels_61_69: str
    purpose: Purpose | None
    category: int | None
    pattern: Pattern | None
    tunable: bool | None
    channel: int | None


def traits_of(designation: Designation) -> Traits:
    """Pick out the fields that bear on limits. The modification and the power do not."""
    fields = vars(designation)
    return Traits(
        designation.kind,
        designation.standard,
        designation.type,
        designation.bands,
        _share_above_790_mhz(designation),
        fields.get("purpose"),
        fields.get("category"),
        fields.get("pattern"),
        fields.get("tunable"),
        fields.get("channel"),
    )


def subject_of(designation: Designation) -> Subject:
    """State a designation as the facts that the data files have conditions on."""
    traits = traits_of(designation)
    stated = {
        "kind": traits.kind.value,
        "type": traits.type,
        "purpose": traits.purpose,
        "category": traits.category,
        "pattern": traits.pattern,
    }
    facts: dict[str, Value] = {name: value for name, value in stated.items() if value is not None}
    if traits.tunable is None:
        facts["placement"] = "outdoor"
    else:
        facts["tunable"] = "yes" if traits.tunable else "no"
    facts["indoor"] = "yes" if traits.kind is Kind.INDOOR else "no"

    bands = [_band_facts(traits, band) for band in traits.bands]
    if traits.kind is Kind.TRANSMITTING:
        facts["system"] = "broadcast"
        # Any working frequency will do to tell the Order's VHF and UHF from its lower ranges.
        facts["frequency_mhz"] = bands[0]["frequency_mhz"]

    band_pairs = tuple(tuple(band.items()) for band in bands)
    return Subject(traits.standard, tuple(facts.items()), band_pairs)


def equipment_subject(kind: EquipmentKind, given: Pairs) -> Subject:
    return Subject(kind.standard, implied_facts(kind, dict(given)))


def _band_facts(traits: Traits, band: Band) -> dict[str, Value]:
    facts: dict[str, Value] = {
        "band": band.value,
        "channels_61_69": traits.channels_61_69 if band is Band.V else "none",
    }
    if traits.kind is Kind.TRANSMITTING:
        low, high = BAND_EDGES[band] if traits.channel is None else channel_edges(traits.channel)
        facts["service"] = "radio" if band in FM_BANDS else "tv"
        facts["frequency_mhz"] = (low + high) / 2
        facts["top_frequency_mhz"] = high
    return facts


def _share_above_790_mhz(designation: Designation) -> str:
    """Return "none", "some" or "all": how many of the channels in band V are 61 to 69."""
    if isinstance(designation, TvAntenna):
        channels = designation.channels + designation.vertical_channels
    elif channel := vars(designation).get("channel"):
        channels = (channel,)
    else:
        return "none"

    if max(channels) not in ORDER_ONLY_CHANNELS:
        return "none"
    lower_channels = set(channels).difference(ORDER_ONLY_CHANNELS)
    return "some" if Band.V in bands_of(lower_channels) else "all"
