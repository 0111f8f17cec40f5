"""Small changes that would make an invalid code valid. Each is proved by parsing it; none is ever applied."""

import re
from collections import deque
from collections.abc import Iterator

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
from antcode.grammar.search.extents import is_hopeless
from antcode.grammar.syntax import digit_for
from antcode.notation.numbers import read_decimal, read_range
from antcode.notation.spelling import DASHES
from antcode.problems import Problem, Severity, Span
from antcode.terms import GOST_NAMES, Kind, Purpose

MOST_SUGGESTIONS = 4
_MOST_TRIALS = 40
_MOST_CHANGES = 3

_OTHER_STOPS = re.compile(
    r"([^0-9(]*(?:\(.\))?[^0-9(]*[0-9]+)([-,/ю_ ]) ?([0-9]+)(?:\2|\.) ?([0-9][^ГG]*?)( ?[ГG].*)?"
)
_TV_COVERAGE = re.compile(r"(?i)\s*[АA]\s*[ТT][^0-9]*[0-9]+\.[0-9]+\.(.+)\.[0-9]+\s*(?:[ГG]|$)")
_AMOUNT = "[0-9]+(?:[,.][0-9](?![0-9]))?"
_MHZ_SPAN = re.compile(
    f"(?i)({_AMOUNT} ?(?:[{re.escape(DASHES)}÷…]|\\.\\.\\.) ?{_AMOUNT})(?: ?(?:МГц|MHz))?"
)
_LOWEST_MHZ = 40
_CHANNEL_MIDDLES = {channel: sum(channel_edges(channel)) / 2 for channel in CHANNEL_BAND}
_WATTS = re.compile(r"(?i)(?<=\()([0-9][0-9 .,]*)(?:Вт|W)(?=\s*\))")

TrialChange = tuple[Span | None, str]


def suggest(analysis: Analysis) -> tuple[str, ...]:
    """Valid codes, those with the fewest changes only, the likeliest first."""
    codes: dict[str, None] = {}
    tried = {analysis.text}
    pending, enough = deque([(analysis, 1)]), _MOST_CHANGES
    while pending and pending[0][1] <= enough:
        current, changes = pending.popleft()
        for candidate in _candidates(current):
            if len(tried) > _MOST_TRIALS or len(codes) == MOST_SUGGESTIONS:
                return tuple(codes)
            if candidate in tried:
                continue
            tried.add(candidate)
            if is_hopeless(candidate):
                continue
            trial = Analysis(candidate)
            if trial.designation:
                codes[emit(trial.designation)] = None
                enough = changes
            elif changes + _fewest_changes(trial) <= enough and _is_nearer(trial, current):
                pending.append((trial, changes + 1))
    return tuple(codes)


def _errors(analysis: Analysis) -> list[Problem]:
    return [found for found in analysis.problems if found.severity is Severity.ERROR]


def _fewest_changes(analysis: Analysis) -> int:
    """A lower bound. No change mends two bands, unless it turns them into a television code's channels."""
    faults = [found.id for found in _errors(analysis)]
    may_be_channels = "prefix-type" in faults and ";" not in analysis.text
    bands = 0 if may_be_channels else faults.count("unknown-band")
    missing = faults.count("missing-modification")
    return missing + max(bands, len(faults) > missing)


def _is_nearer(trial: Analysis, current: Analysis) -> bool:
    before, after = [found.id for found in _errors(current)], [found.id for found in _errors(trial)]
    if trial.syntax.form is None:
        return current.syntax.form is None and after in (["letter-for-digit"], ["lost-characters"])
    return (
        current.syntax.form is None
        or len(after) < len(before)
        or before.count("unknown-band") > after.count("unknown-band")
    )


def _candidates(analysis: Analysis) -> Iterator[str]:
    text, errors = analysis.text, _errors(analysis)
    if not analysis.fields:
        yield from _with_stops(text)
    faults = {error.id for error in errors}
    may_be_mhz = not analysis.fields or (
        "unknown-channel" in faults and "prefix-type" not in faults
    )
    if may_be_mhz and (with_channels := _with_channels_for_mhz(text)):
        yield with_channels
        return
    # The modification bears on no other fault, so mending it first spares trying every order.
    for error in [error for error in errors if error.id == "missing-modification"] or errors:
        edits = _rule_edits(analysis, error) if analysis.fields else _syntax_edits(analysis, error)
        for span, new in edits:
            if span:
                yield text[: span[0]] + new + text[span[1] :]


def _with_stops(text: str) -> Iterator[str]:
    """One wrong mark for every stop: a numeric keypad's comma, or what the other keyboard layout has on that key."""
    if found := _OTHER_STOPS.fullmatch(text):
        head, mark, category, rest, standard = found.groups("")
        if not re.search(r"\.[0-9]+$", rest):
            rest = ".".join(rest.rsplit(mark, 1))
        yield f"{head}.{category}.{rest}{standard}"


def _with_channels_for_mhz(text: str) -> str | None:
    found = _TV_COVERAGE.match(text)
    if (
        not found
        or not (written := _MHZ_SPAN.findall(found[1]))
        or _MHZ_SPAN.sub("", found[1]).strip(",; ")
    ):
        return None
    spans = [span for span in map(read_range, written) if span and span[0] >= _LOWEST_MHZ]
    channels = [
        one
        for one, middle in _CHANNEL_MIDDLES.items()
        if any(low < middle < high for low, high in spans)
    ]
    # Two whole numbers that are both channels are channels.
    if (
        channels
        and len(spans) == len(written)
        and not all(edge in CHANNEL_BAND for span in spans for edge in span)
    ):
        return text[: found.start(1)] + writer().channels(tuple(channels)) + text[found.end(1) :]
    return None


def _syntax_edits(analysis: Analysis, error: Problem) -> Iterator[TrialChange]:
    text = analysis.text
    start, end = span = error.span or (0, 0)
    if error.id == "not-a-designation":
        if head := re.search(r"(?i)(?<!\w)[АA][ТTРПPR]", text):
            yield (0, head.start()), ""
        yield (start, start), "А"
        yield (start, start + 1), "А"
    elif error.id == "split-number":
        yield from ((span, joint) for joint in (",", ".", "") if "." in text[end:])
    elif error.id == "letter-for-digit":
        yield span, digit_for(text[start:end])
    elif error.id == "lost-characters":
        # Of all that may stand between two numbers, only the dash is missing from some encodings.
        is_dash = "-" in analysis.syntax.expected
        yield from ((span, new) for new in (("—",) if is_dash else analysis.syntax.expected))
        if text[:start].endswith((",", ";")):
            yield span, " "  # it was a non-breaking one
        return
    elif (watts := _WATTS.search(text)) and (power := read_decimal(watts[1])) is not None:
        yield watts.span(), f"{power / 1000:f}"
        return
    elif error.id == "unexpected":
        yield from _near_spellings(text, span, analysis.syntax.expected)
    if start and not is_hopeless(text[:start]) and Analysis(text[:start]).syntax.error is None:
        yield (start, len(text)), ""


def _near_spellings(text: str, span: Span, expected: tuple[str, ...]) -> Iterator[TrialChange]:
    start, end = span
    if not any(str(number) in text for _, number, _ in GOST_NAMES.values()):
        expected = tuple(literal for literal in expected if literal != "ГОСТ")
    if text[start - 1 : end] == "..":
        yield (start - 1, end), "—"
    yield from ((span, literal) for literal in expected)
    if not (text[start - 1 : start] + text[end : end + 1]).isdigit():  # never join two numbers
        yield span, ""
    word = re.compile("[^\\W0-9]{2,3}").match(text, start)  # such as "ТВК"
    if word and not re.search(
        "(?i)гц|hz|вт|w", word[0]
    ):  # without its unit, the number would mean something else
        yield word.span(), ""
    if text[start : end + 1].isalpha():
        yield (start, end + 1), text[end : end + 1] + text[start:end]
    yield from (((start, start), literal) for literal in expected)
    if text[start:end] == ";":  # FM bands after a television prefix
        indent = len(text) - len(text.lstrip())
        yield (indent, indent + 2), "АР"


def _rule_edits(analysis: Analysis, error: Problem) -> Iterator[TrialChange]:
    fields, place, span = analysis.fields, analysis.place, error.span
    written = analysis.text[slice(*span)] if span else ""
    match error.id:
        case "missing-modification" if span:
            yield span, "1" if analysis.text[: span[0]].endswith(".") else ".1"
            if comma := re.search(",(?=[0-9]+$)", analysis.text[: span[0]]):
                yield comma.span(), "."
        case "prefix-type":
            yield place("prefix"), "АР" if fields["type"] >= 8 else "АТ"
            yield from _other_types(analysis)
        case "type-bands":
            yield from _other_types(analysis)
            allowed = rules.TYPE_BANDS[fields["type"]]
            yield from _keep_channels(
                analysis, [one for one in fields["channels"] if CHANNEL_BAND[one] in allowed]
            )
        case "type-coverage":
            if (channel := fields["channel"]) in range(1, len(TV_BANDS) + 1):
                yield place("bands"), TV_BANDS[channel - 1]
            yield from _other_types(analysis)
        case "type-channel-count" | "type-band-count" | "unknown-type":
            yield from _other_types(analysis)
        case "backward-range":
            yield span, "—".join(reversed(re.findall("[0-9]+", written)))
        case "unknown-channel" if len(fields.get("channels", ())) > 1:
            yield from _keep_channels(analysis, list(fields["channels"]))
        case "repeated" if "channels" in fields:
            yield from _keep_channels(analysis, list(fields["channels"]))
        case "repeated":
            yield place("bands"), writer().bands(fields["bands"])
        case "split-polarization":
            yield place("polarization"), writer().letters("polarization", "combined")
            yield span, ","
        case "unknown-band":
            yield from _nearest_bands(analysis, span, written)
        case "channel-with-bands" if written in ("1", "2", "3", "4", "5"):
            yield span, TV_BANDS[int(written) - 1]
        case "no-such-type" if Band.FM2 in fields["bands"]:
            yield (
                span,
                writer().bands(
                    in_order(Band.II if band is Band.FM2 else band for band in fields["bands"])
                ),
            )
        case "power-class":
            yield span, writer().letters("power_class", rules.power_class_of(fields["power_kw"]))
        case "unknown-standard":
            named = [
                standard
                for standard, (_, number, _) in GOST_NAMES.items()
                if str(number) in written
            ]
            yield from ((span, writer().standard(standard)) for standard in named or GOST_NAMES)
        case "standard-mismatch" | "unknown-category" | "indoor-type":
            yield place("standard"), ""


def _keep_channels(analysis: Analysis, channels: list[int]) -> Iterator[TrialChange]:
    if channels:
        yield analysis.place("channels"), writer().channels(tuple(channels))


def _other_types(analysis: Analysis) -> Iterator[TrialChange]:
    fields = analysis.fields
    types: list[int | None] = []
    if "channels" in fields:
        types += _tv_types(
            {*fields["channels"], *fields["vertical_channels"]}, fields["type"], fields["purpose"]
        )
    elif "channel" in fields:
        types = [rules.transmitting_type(fields["channel"], fields["bands"])]
    elif "bands" in fields:
        types = [rules.RADIO_TYPE_BY_BAND_COUNT.get(len(fields["bands"]))]
    yield from ((analysis.place("type"), str(type_)) for type_ in types if type_)


def _tv_types(channels: set[int], written: int, purpose: Purpose) -> list[int]:
    """The counted type (1 or 2) and the narrowest broadband one; the latter first if it is the likelier."""
    fitting = rules.tv_types(channels)
    counted = [type_ for type_ in fitting if type_ not in rules.BROADBAND_TYPES]
    broadband = [type_ for type_ in fitting if type_ in rules.BROADBAND_TYPES][:1]
    if len(channels) == 1 and counted:
        return counted
    fills = channels.issuperset(channels_of(bands_of(channels)))
    if purpose is not Purpose.CABLE and (fills or written in rules.BROADBAND_TYPES):
        return broadband + counted
    return counted + broadband


def _nearest_bands(analysis: Analysis, span: Span | None, written: str) -> Iterator[TrialChange]:
    """The bands that a written span of MHz mostly covers."""
    edges = read_range(written)
    if edges is None or analysis.syntax.form is None:
        return
    low, high = sorted(edges)
    for choice in (FM_BANDS,) if analysis.syntax.form.kind is Kind.RADIO else (TV_BANDS, FM_BANDS):
        bands = [band for band in choice if _share_within(BAND_EDGES[band], low, high) > 0.5]
        if bands:
            yield span, writer().bands(tuple(bands))


def _share_within(edges: tuple[float, float], low: float, high: float) -> float:
    return (min(high, edges[1]) - max(low, edges[0])) / (edges[1] - edges[0])
