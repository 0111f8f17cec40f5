"""Propose edits to a code that is typed as it was meant, but breaks a rule of the standards.

Such a code has the wrong type for its channels, say, or megahertz where channels are due. No search
for slips finds the cure, so each error proposes its own. The edited text may still be invalid.
"""

import re
from collections.abc import Iterator, Sequence

from antcode import rules
from antcode.bands import (
    BAND_EDGES,
    CHANNEL_BAND,
    FM_BANDS,
    TV_BANDS,
    Band,
    bands_of,
    channel_edges,
    channels_of,
    in_order,
)
from antcode.grammar.analysis import Analysis
from antcode.grammar.emit import writer
from antcode.memo import regex
from antcode.notation.numbers import read_decimal, read_range
from antcode.notation.spelling import DASHES
from antcode.problems import Problem, Span
from antcode.terms import GOST_NAMES, Kind, Purpose, Standard

# A television code, whatever stands in the place of its channels: АТКГ-5.1.470-790.1.
_TV_CODE = r"""(?xi)
    \s* [АA] \s* [ТT] [^0-9]* [1-7] \. [0-9]+ \.  # the letters, the type and the category
    (?P<coverage> .+ )
    \. [0-9]+ \s* (?: [ГG] | $ )  # the modification, and then ГОСТ or the end
"""
_MHZ = "[0-9]+(?:[,.][0-9](?![0-9]))?"
_RANGE_SIGN = rf"(?:[{re.escape(DASHES)}÷…]|\.\.\.)"
_MHZ_RANGE = f"(?i)({_MHZ} ?{_RANGE_SIGN} ?{_MHZ})(?: ?(?:МГц|MHz))?"  # 48,5-66 МГц
_WATTS = r"(?i)(?<=\()([0-9][0-9 .,]*)(?:Вт|W)(?=\s*\))"  # in (500 Вт)

_LOWEST_MHZ = 40  # a range that starts lower is not one of frequencies
_CHANNEL_MIDDLES = {channel: sum(channel_edges(channel)) / 2 for channel in CHANNEL_BAND}
_BAND_BY_NUMBER = dict(enumerate(TV_BANDS, start=1))

# The span to replace and its new text. With no span, the edit does not apply to this code.
TextEdit = tuple[Span | None, str]


def in_standard_units(analysis: Analysis) -> str | None:
    """Return the text with channels for megahertz, or kilowatts for watts, if it needs that."""
    error_ids = {error.id for error in analysis.errors}
    has_odd_channels = "unknown-channel" in error_ids and "prefix-type" not in error_ids
    if analysis.fields and not has_odd_channels:
        return None
    return _with_channels_for_mhz(analysis.text) or _with_kilowatts(analysis.text)


def edited_texts(analysis: Analysis) -> Iterator[str]:
    """Yield the texts in which one broken rule is mended, the likeliest first."""
    text = analysis.text
    # The modification bears on no other error, so mending it first spares trying every order.
    missing = [error for error in analysis.errors if error.id == "missing-modification"]
    for error in missing or analysis.errors:
        for span, new in _rule_edits(analysis, error):
            if span:
                start, end = span
                yield text[:start] + new + text[end:]


def _with_kilowatts(text: str) -> str | None:
    watts = regex(_WATTS).search(text)
    power = read_decimal(watts[1]) if watts else None
    if watts is None or power is None:
        return None
    return f"{text[: watts.start()]}{power / 1000:f}{text[watts.end() :]}"


def _with_channels_for_mhz(text: str) -> str | None:
    """Replace frequencies in a television code by the channels that they cover."""
    code = regex(_TV_CODE).match(text)
    if code is None:
        return None
    written = regex(_MHZ_RANGE).findall(code["coverage"])
    if not written or regex(_MHZ_RANGE).sub("", code["coverage"]).strip(",; "):
        return None  # there is something other than ranges

    ranges = [edges for edges in map(read_range, written) if edges and edges[0] >= _LOWEST_MHZ]
    are_channels = all(edge in CHANNEL_BAND for edges in ranges for edge in edges)
    if len(ranges) < len(written) or are_channels:
        return None

    channels = tuple(
        channel
        for channel, middle in _CHANNEL_MIDDLES.items()
        if any(low < middle < high for low, high in ranges)
    )
    if not channels:
        return None
    start, end = code.span("coverage")
    return text[:start] + writer().channels(channels) + text[end:]


def _standards_numbered_in(text: str) -> list[Standard]:
    return [standard for standard, name in GOST_NAMES.items() if str(name.number) in text]


def _rule_edits(analysis: Analysis, error: Problem) -> Iterator[TextEdit]:
    """Yield edits for a text that parses but breaks a rule."""
    fields = analysis.fields
    place = analysis.place
    span = error.span
    written = analysis.text[slice(*span)] if span else ""

    match error.id:
        case "missing-modification" if span:
            before = analysis.text[: span[0]]
            yield span, "1" if before.endswith(".") else ".1"

        case "prefix-type":
            yield place("prefix"), "АР" if fields["type"] in rules.RADIO_TYPES else "АТ"
            yield from _type_edits(analysis)
        case "type-bands":
            yield from _type_edits(analysis)
            allowed = rules.TYPE_BANDS[fields["type"]]
            fitting = [
                channel for channel in fields["channels"] if CHANNEL_BAND[channel] in allowed
            ]
            yield from _channel_edits(analysis, fitting)
        case "type-coverage":
            if fields["channel"] in _BAND_BY_NUMBER:  # 3 typed for III
                yield place("bands"), _BAND_BY_NUMBER[fields["channel"]]
            yield from _type_edits(analysis)
        case "type-channel-count" | "type-band-count" | "unknown-type":
            yield from _type_edits(analysis)

        case "backward-range":
            yield span, "—".join(reversed(re.findall("[0-9]+", written)))
        case "unknown-channel" if len(fields.get("channels", ())) > 1:
            yield from _channel_edits(analysis, fields["channels"])
        case "repeated" if "channels" in fields:
            yield from _channel_edits(analysis, fields["channels"])
        case "split-polarization":
            yield place("polarization"), writer().letters("polarization", "combined")

        case "repeated":
            yield place("bands"), writer().bands(fields["bands"])
        case "unknown-band":
            yield from _nearest_band_edits(analysis, span, written)
        case "channel-with-bands" if written in map(str, _BAND_BY_NUMBER):
            yield span, _BAND_BY_NUMBER[int(written)]
        case "no-such-type" if Band.FM2 in fields["bands"]:  # FM2 lies within band II
            bands = in_order(Band.II if band is Band.FM2 else band for band in fields["bands"])
            yield span, writer().bands(bands)

        case "power-class":
            yield span, writer().letters("power_class", rules.power_class_of(fields["power_kw"]))
        case "unknown-standard":
            for standard in _standards_numbered_in(written) or GOST_NAMES:
                yield span, writer().standard(standard)
        case "standard-mismatch" | "unknown-category" | "indoor-type":
            yield place("standard"), ""


def _channel_edits(analysis: Analysis, channels: Sequence[int]) -> Iterator[TextEdit]:
    """Yield the edit that lists just these channels, unless there are none."""
    if channels:
        yield analysis.place("channels"), writer().channels(tuple(channels))


def _type_edits(analysis: Analysis) -> Iterator[TextEdit]:
    """Yield an edit for each type that suits the code's channels or bands."""
    fields = analysis.fields
    types: Sequence[int | None] = []
    if "channels" in fields:
        channels = {*fields["channels"], *fields["vertical_channels"]}
        types = _likely_tv_types(channels, fields["type"], fields["purpose"])
    elif "channel" in fields:
        types = [rules.transmitting_type(fields["channel"], fields["bands"])]
    elif "bands" in fields:
        types = [rules.RADIO_TYPE_BY_BAND_COUNT.get(len(fields["bands"]))]

    for type_ in filter(None, types):
        yield analysis.place("type"), str(type_)


def _likely_tv_types(channels: set[int], written_type: int, purpose: Purpose) -> list[int]:
    """Return type 1 or 2 and the narrowest broadband type, as far as they fit, likeliest first."""
    fitting = rules.tv_types(channels)
    by_channel_count = [type_ for type_ in fitting if type_ not in rules.BROADBAND_TYPES]
    broadband = [type_ for type_ in fitting if type_ in rules.BROADBAND_TYPES][:1]
    if len(channels) == 1 and by_channel_count:
        return by_channel_count

    fills_its_bands = channels.issuperset(channels_of(bands_of(channels)))
    if purpose is not Purpose.CABLE and (fills_its_bands or written_type in rules.BROADBAND_TYPES):
        return broadband + by_channel_count
    return by_channel_count + broadband


def _nearest_band_edits(analysis: Analysis, span: Span | None, written: str) -> Iterator[TextEdit]:
    """Yield edits that replace a range in MHz by the bands of which it covers more than half."""
    edges = read_range(written)
    form = analysis.syntax.form
    if edges is None or form is None:
        return

    low, high = sorted(edges)
    band_groups = [FM_BANDS] if form.kind is Kind.RADIO else [TV_BANDS, FM_BANDS]
    for group in band_groups:
        if bands := tuple(band for band in group if _share_covered(band, low, high) > 0.5):
            yield span, writer().bands(bands)


def _share_covered(band: Band, low: float, high: float) -> float:
    band_low, band_high = BAND_EDGES[band]
    return (min(high, band_high) - max(low, band_low)) / (band_high - band_low)
