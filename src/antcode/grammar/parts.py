"""A written code taken apart, for showing each piece with what it says."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import attrs

from antcode.grammar.analysis import Analysis
from antcode.grammar.damage import damaged_codes
from antcode.grammar.respell import respell
from antcode.grammar.rewritten import unescaped
from antcode.grammar.syntax import EXAMPLES
from antcode.meaning import bands_in_words, channels_in_words
from antcode.messages import Message, message
from antcode.problems import Severity, Span
from antcode.terms import Kind, Standard

_MOST_CHARACTERS_DROPPED = 8  # enough for a broken _СКАТ, Г(В) or ГОСТ
# With one of these errors a part says nothing for certain; the others only set two parts at odds.
_MEANINGLESS = {
    *(
        "unknown-type",
        "unknown-category",
        "unknown-channel",
        "backward-range",
        "unknown-band",
        "channel-with-bands",
    ),
    *("bad-modification", "bad-power", "unknown-standard"),
}


@attrs.frozen
class CodePart:
    """`span` indexes the text as typed. `meaning` is None where the standards give what is written none.

    The ids: antenna, family, purpose, tuning, polarization, pattern, type, category, channels, horizontal_channels,
    vertical_channels, bands, modification, power_class, power, standard.
    """

    id: str
    span: Span
    meaning: Message | None

    @property
    def label(self) -> Message:
        return message(f"part.{self.id}")


class _PartSpans(NamedTuple):
    analysis: Analysis
    length: int  # of the start of its text that was written; the rest only lets it parse


def take_apart(text: str) -> list[CodePart]:
    """The parts of `text` from left to right, as far as it parses. Punctuation belongs to no part. Never raises."""
    read = unescaped(text)
    return [attrs.evolve(part, span=read.span(*part.span)) for part in _parts_as_meant(read.text)]


def _parts_as_meant(text: str) -> Iterator[CodePart]:
    damaged = next(damaged_codes(text), None) if Analysis(text).syntax.error else None
    if damaged is None or damaged.is_guessed:
        yield from _parts(text)
        return
    for part in _parts(damaged.analysis.text):
        start, end = damaged.restored.span(*part.span)
        yield attrs.evolve(part, span=(damaged.start + start, damaged.start + end))


def _parts(text: str) -> Iterator[CodePart]:
    reading = _longest_reading(text)
    if reading is None or (form := reading.analysis.syntax.form) is None:
        return
    analysis, length = reading
    faults = [found.span for found in analysis.problems if found.id in _MEANINGLESS and found.span]
    for field in form.places:
        start, end = span = analysis.place(field) or (0, 0)
        if field == "prefix":
            yield CodePart("antenna", (start, start + 1), message("part.is-antenna"))
            yield CodePart("family", (end - 1, end), message(f"part.is-{form.kind}"))
        elif field != "split" and start < end <= length:
            is_void = any(left < end and start < right for left, right in faults)
            meaning = (
                None
                if is_void
                else _meaning(field, analysis.fields, form.kind, length == len(analysis.text))
            )
            yield CodePart(_id(field, analysis.fields, set(form.places)), span, meaning)


def _longest_reading(text: str) -> _PartSpans | None:
    """The text itself if it parses, or else what stands before its first fault, with the end of an example."""
    whole = Analysis(text)
    if whole.syntax.form:
        return _PartSpans(whole, len(text))
    fault = next(found for found in whole.problems if found.severity is Severity.ERROR)
    place = fault.span[0] if fault.span else 0
    for length in range(place, max(1, place - _MOST_CHARACTERS_DROPPED), -1):
        for ending in _endings(text[:length]):
            trial = Analysis(text[:length] + ending)
            if trial.syntax.form and not trial.syntax.error:
                return _PartSpans(trial, length)
    return None


def _endings(start: str) -> Iterator[str]:
    """The shortest first; none that would lengthen the last number."""
    readings = [spelling.text for spelling in respell(start)]
    example = next(
        (code for begins, code in EXAMPLES.items() for text in readings if text.startswith(begins)),
        "",
    )
    endings = (example[cut:] for cut in range(len(example), 1, -1))
    return (ending for ending in endings if not (start[-1].isdigit() and ending[:1].isdigit()))


def _id(field: str, fields: dict[str, Any], written: set[str]) -> str:
    if field == "channels" and "vertical_channels" in written:
        return "horizontal_channels"
    if field == "bands" and fields.get("channel") is not None:
        return "channels"
    return {"tunable": "tuning", "power_kw": "power"}.get(field, field)


def _meaning(field: str, fields: dict[str, Any], kind: Kind, is_whole: bool) -> Message | None:
    value = fields[field]
    match field:
        case "tunable":
            return message("term.tunable" if value else "term.fixed")
        case "type":
            area = "transmitting-type" if kind is Kind.TRANSMITTING else "type"
            return message("term.type", type=value, words=message(f"term.{area}-{value}"))
        case "category" if fields["standard"] is Standard.GOST_11289 or not is_whole:
            return message("term.category", category=value)  # its sense depends on the standard
        case "category":
            return message(
                "part.is-normal-category" if value <= 2 else "part.is-hard-category", category=value
            )
        case "channels" | "vertical_channels":
            return channels_in_words(value)
        case "bands":
            return (
                bands_in_words(value)
                if fields.get("channel") is None
                else channels_in_words((fields["channel"],))
            )
        case "modification":
            return message("part.is-modification", modification=value)
        case "power_class":
            return message(f"part.is-{value}")
        case "power_kw":
            return message("part.is-power", power=value)
    return message(f"term.{value}")
