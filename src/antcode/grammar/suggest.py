"""Suggest valid codes that are a few small changes away from an invalid one.

Each error proposes edits to the text. An edited text is analysed like any other, and is suggested
only if it is valid. No suggestion is ever applied.
"""

import re
from collections import deque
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
from antcode.grammar.emit import emit, writer
from antcode.grammar.letters import digit_for
from antcode.grammar.parser import cannot_parse
from antcode.memo import regex
from antcode.notation.numbers import read_decimal, read_range
from antcode.notation.spelling import DASHES
from antcode.problems import Problem, Span
from antcode.terms import GOST_NAMES, Kind, Purpose, Standard

MOST_SUGGESTIONS = 4
_MOST_TRIALS = 40
_MOST_CHANGES = 3

# A code with one wrong mark for its stops: АТКГ-5,1,21-60,1.
_WRONG_STOPS = r"""(?x)
    (?P<head> [^0-9(]* (?:\(.\))? [^0-9(]* [0-9]+ )  # the letters and the type
    (?P<mark> [-,/ю_\ ] ) \ ?
    (?P<category> [0-9]+ )
    (?: (?P=mark) | \. ) \ ?
    (?P<rest> [0-9] [^ГG]*? )
    (?P<standard> \ ? [ГG] .* )?
"""
# A television code, whatever stands in the place of its channels: АТКГ-5.1.470-790.1.
_TV_CODE = r"""(?xi)
    \s* [АA] \s* [ТT] [^0-9]* [0-9]+ \. [0-9]+ \.  # the letters, the type and the category
    (?P<coverage> .+ )
    \. [0-9]+ \s* (?: [ГG] | $ )  # the modification, and then ГОСТ or the end
"""
_MHZ = "[0-9]+(?:[,.][0-9](?![0-9]))?"
_RANGE_SIGN = rf"(?:[{re.escape(DASHES)}÷…]|\.\.\.)"
_MHZ_RANGE = f"(?i)({_MHZ} ?{_RANGE_SIGN} ?{_MHZ})(?: ?(?:МГц|MHz))?"  # 48,5-66 МГц
_WATTS = r"(?i)(?<=\()([0-9][0-9 .,]*)(?:Вт|W)(?=\s*\))"  # in (500 Вт)
_FIRST_LETTERS = r"(?i)(?<!\w)[АA][ТTРПPR]"
_SHORT_WORD = r"[^\W0-9]{2,3}"  # such as ТВК
_UNIT = "(?i)гц|hz|вт|w"

_LOWEST_MHZ = 40  # a range that starts lower is not one of frequencies
_CHANNEL_MIDDLES = {channel: sum(channel_edges(channel)) / 2 for channel in CHANNEL_BAND}
_BAND_BY_NUMBER = dict(enumerate(TV_BANDS, start=1))

# The span to replace and its new text. With no span, the edit does not apply to this code.
TextEdit = tuple[Span | None, str]


def suggest(analysis: Analysis) -> tuple[str, ...]:
    """Return the valid codes that take the fewest changes to reach, the likeliest first."""
    codes: list[str] = []
    tried = {analysis.text}
    most_changes = _MOST_CHANGES

    # A breadth-first search. Each entry is a text, and the number that its next change will have.
    pending = deque([(analysis, 1)])
    while pending:
        current, changes = pending.popleft()
        if changes > most_changes:
            break
        for candidate in _candidates(current):
            if len(tried) > _MOST_TRIALS or len(codes) == MOST_SUGGESTIONS:
                return tuple(codes)
            if candidate in tried:
                continue
            tried.add(candidate)
            if cannot_parse(candidate):
                continue

            trial = Analysis(candidate)
            if trial.designation:
                most_changes = changes
                if (code := emit(trial.designation)) not in codes:
                    codes.append(code)
            elif changes + _fewest_changes(trial) <= most_changes and _is_nearer(trial, current):
                pending.append((trial, changes + 1))
    return tuple(codes)


def _error_ids(analysis: Analysis) -> list[str]:
    return [error.id for error in analysis.errors]


def _fewest_changes(analysis: Analysis) -> int:
    """Return a lower bound on the number of changes that would make the text valid."""
    errors = _error_ids(analysis)
    for_modification = errors.count("missing-modification")
    for_other_errors = 1 if len(errors) > for_modification else 0

    # No change mends two bands, unless it turns them into the channels of a television code.
    may_be_channels = "prefix-type" in errors and ";" not in analysis.text
    for_bands = 0 if may_be_channels else errors.count("unknown-band")
    return for_modification + max(for_bands, for_other_errors)


def _is_nearer(trial: Analysis, current: Analysis) -> bool:
    """Return True if a change made progress, so that its result is worth changing further."""
    before = _error_ids(current)
    after = _error_ids(trial)
    if current.syntax.form is None:
        has_obvious_fix = after in (["letter-for-digit"], ["lost-characters"])
        return trial.syntax.form is not None or has_obvious_fix
    if trial.syntax.form is None:
        return False
    return len(after) < len(before) or after.count("unknown-band") < before.count("unknown-band")


def _candidates(analysis: Analysis) -> Iterator[str]:
    """Yield the texts that are one change away, the likeliest first."""
    text = analysis.text
    has_fields = bool(analysis.fields)
    if not has_fields and (with_stops := _with_stops(text)):
        yield with_stops

    error_ids = _error_ids(analysis)
    has_odd_channels = "unknown-channel" in error_ids and "prefix-type" not in error_ids
    if (has_odd_channels or not has_fields) and (with_channels := _with_channels_for_mhz(text)):
        yield with_channels
        return

    # The modification bears on no other error, so mending it first spares trying every order.
    missing = [error for error in analysis.errors if error.id == "missing-modification"]
    edits_for = _rule_edits if has_fields else _syntax_edits
    for error in missing or analysis.errors:
        for span, new in edits_for(analysis, error):
            if span:
                start, end = span
                yield text[:start] + new + text[end:]


def _with_stops(text: str) -> str | None:
    """Put back stops that were all typed as one other mark, such as a numeric keypad's comma."""
    code = regex(_WRONG_STOPS).fullmatch(text)
    if code is None:
        return None
    rest = code["rest"]
    if not regex(r"\.[0-9]+$").search(rest):  # the stop before the modification is wrong too
        rest = ".".join(rest.rsplit(code["mark"], 1))
    return f"{code['head']}.{code['category']}.{rest}{code['standard'] or ''}"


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


def _syntax_edits(analysis: Analysis, error: Problem) -> Iterator[TextEdit]:
    """Yield edits for a text that the grammar refused."""
    text = analysis.text
    span = error.span or (0, 0)
    start, end = span

    if error.id == "not-a-designation":
        if letters := regex(_FIRST_LETTERS).search(text):
            yield (0, letters.start()), ""
        yield (start, start), "А"
        yield (start, start + 1), "А"
    elif error.id == "split-number":
        if "." in text[end:]:
            yield from ((span, mark) for mark in (",", ".", ""))
    elif error.id == "letter-for-digit":
        yield span, digit_for(text[start:end])
    elif error.id == "lost-characters":
        yield from _lost_character_edits(text, span, analysis.syntax.expected)
        return
    elif edit := _watts_as_kilowatts(text):
        yield edit
        return
    elif error.id == "unexpected":
        yield from _typo_edits(text, span, analysis.syntax.expected)

    # What precedes the error may be a whole code.
    if start and not cannot_parse(text[:start]) and Analysis(text[:start]).syntax.error is None:
        yield (start, len(text)), ""


def _lost_character_edits(text: str, span: Span, expected: tuple[str, ...]) -> Iterator[TextEdit]:
    if "-" in expected:
        yield span, "—"  # of the marks between two numbers, some encodings lack only the dash
    else:
        yield from ((span, literal) for literal in expected)

    start, _ = span
    if text[:start].endswith((",", ";")):
        yield span, " "  # it was a non-breaking one


def _watts_as_kilowatts(text: str) -> TextEdit | None:
    watts = regex(_WATTS).search(text)
    if watts is None:
        return None
    power = read_decimal(watts[1])
    return None if power is None else (watts.span(), f"{power / 1000:f}")


def _typo_edits(text: str, span: Span, expected: tuple[str, ...]) -> Iterator[TextEdit]:
    """Yield edits that replace, drop, swap or insert characters at an unexpected one."""
    start, end = span
    previous = text[start - 1 : start]
    unexpected = text[start:end]
    following = text[end : end + 1]
    if "ГОСТ" in expected and not _standards_numbered_in(text):
        expected = tuple(literal for literal in expected if literal != "ГОСТ")

    if previous + unexpected == "..":
        yield (start - 1, end), "—"
    for literal in expected:
        yield span, literal

    if not (previous + following).isdigit():  # never join two numbers
        yield span, ""
    word = regex(_SHORT_WORD).match(text, start)
    if word and not regex(_UNIT).search(word[0]):  # a number means something else without its unit
        yield word.span(), ""

    if (unexpected + following).isalpha():
        yield (start, end + 1), following + unexpected
    for literal in expected:
        yield (start, start), literal

    if unexpected == ";":  # FM bands after a television prefix
        indent = len(text) - len(text.lstrip())
        yield (indent, indent + 2), "АР"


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
            if last_comma := regex(",(?=[0-9]+$)").search(before):
                yield last_comma.span(), "."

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
            yield span, ","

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
