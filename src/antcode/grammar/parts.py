"""Take a written code apart, so that a page can show each piece with its meaning."""

from collections.abc import Iterator
from typing import Any

import attrs

from antcode.grammar.analysis import Analysis
from antcode.grammar.respell import respell
from antcode.grammar.search.damage import damaged_codes
from antcode.grammar.shop_markup import unescape
from antcode.grammar.syntax import EXAMPLES
from antcode.meaning import bands_in_words, channels_in_words, type_in_words
from antcode.messages import Message, message
from antcode.problems import Span
from antcode.terms import Kind, Standard

_MOST_CHARACTERS_DROPPED = 8  # enough for a broken _СКАТ, Г(В) or ГОСТ

# With one of these errors a part means nothing. Other errors only set two parts at odds.
_ERRORS_WITHOUT_MEANING = {
    "unknown-type",
    "unknown-category",
    "unknown-channel",
    "backward-range",
    "unknown-band",
    "channel-with-bands",
    "bad-modification",
    "bad-power",
    "unknown-standard",
}
_ID_OF_FIELD = {"tunable": "tuning", "power_kw": "power"}  # where the two differ


@attrs.frozen
class CodePart:
    """One piece of a code.

    Attributes:
        id: One of antenna, family, purpose, tuning, polarization, pattern, type, category,
            channels, horizontal_channels, vertical_channels, bands, modification, power_class,
            power and standard.
        span: Its place in the text as typed.
        meaning: What it says, or None if the standards give it no meaning.
    """

    id: str
    span: Span
    meaning: Message | None

    @property
    def label(self) -> Message:
        return message(f"part.{self.id}")


def take_apart(text: str) -> list[CodePart]:
    """Return the parts of `text` from left to right, as far as it parses. Never raises.

    Punctuation belongs to no part.
    """
    unescaped = unescape(text)
    return [
        attrs.evolve(part, span=unescaped.span(*part.span))
        for part in _parts_despite_damage(unescaped.text)
    ]


def _parts_despite_damage(text: str) -> Iterator[CodePart]:
    """Yield the parts of the text, or of the code that it was before it was garbled."""
    damaged = next(damaged_codes(text), None) if Analysis(text).syntax.error else None
    if damaged is None or damaged.has_guessed_letters:
        yield from _parts(text)
        return
    for part in _parts(damaged.analysis.text):
        start, end = damaged.restored.span(*part.span)
        yield attrs.evolve(part, span=(damaged.start + start, damaged.start + end))


def _parts(text: str) -> Iterator[CodePart]:
    reading = _longest_reading(text)
    if reading is None:
        return
    analysis, typed_length = reading
    form = analysis.syntax.form
    assert form
    is_whole = typed_length == len(analysis.text)

    for field in form.places:
        span = analysis.place(field)
        assert span
        start, end = span
        if field == "prefix":
            yield CodePart("antenna", (start, start + 1), message("part.is-antenna"))
            yield CodePart("family", (end - 1, end), message(f"part.is-{form.kind}"))
        elif field != "split" and start < end <= typed_length:
            meaning = None
            if not _is_meaningless(analysis, span):
                meaning = _meaning(field, analysis.fields, form.kind, is_whole)
            yield CodePart(_part_id(field, analysis), span, meaning)


def _is_meaningless(analysis: Analysis, span: Span) -> bool:
    start, end = span
    return any(
        fault.span[0] < end and start < fault.span[1]
        for fault in analysis.problems
        if fault.span and fault.id in _ERRORS_WITHOUT_MEANING
    )


def _longest_reading(text: str) -> tuple[Analysis, int] | None:
    """Analyse the text, or else what precedes its first error, completed from an example.

    Return the analysis, and how many of its characters the user typed.
    """
    whole = Analysis(text)
    if whole.syntax.form:
        return whole, len(text)

    error_start, _ = whole.errors[0].span or (0, 0)
    for length in range(error_start, max(1, error_start - _MOST_CHARACTERS_DROPPED), -1):
        for ending in _endings(text[:length]):
            trial = Analysis(text[:length] + ending)
            if trial.parses:
                return trial, length
    return None


def _endings(start: str) -> Iterator[str]:
    """Yield the ends of an example that may complete `start`, the shortest first."""
    readings = [spelling.text for spelling in respell(start)]
    examples = [
        example
        for letters, example in EXAMPLES.items()
        if any(reading.startswith(letters) for reading in readings)
    ]
    example = examples[0] if examples else ""
    for cut in range(len(example), 1, -1):
        ending = example[cut:]
        would_lengthen_number = start[-1].isdigit() and ending[:1].isdigit()
        if not would_lengthen_number:
            yield ending


def _part_id(field: str, analysis: Analysis) -> str:
    if field == "channels" and analysis.place("vertical_channels"):
        return "horizontal_channels"
    if field == "bands" and analysis.fields.get("channel") is not None:
        return "channels"
    return _ID_OF_FIELD.get(field, field)


def _meaning(field: str, fields: dict[str, Any], kind: Kind, is_whole: bool) -> Message:
    """Say what one field means. `is_whole` is False if the end of the code was not typed."""
    value = fields[field]
    match field:
        case "tunable":
            return message("term.tunable" if value else "term.fixed")
        case "type":
            return type_in_words(kind, value)
        case "category" if fields["standard"] is Standard.GOST_11289 or not is_whole:
            return message("term.category", category=value)  # its sense depends on the standard
        case "category":
            key = "part.is-normal-category" if value <= 2 else "part.is-hard-category"
            return message(key, category=value)
        case "channels" | "vertical_channels":
            return channels_in_words(value)
        case "bands" if fields.get("channel") is not None:
            return channels_in_words((fields["channel"],))
        case "bands":
            return bands_in_words(value)
        case "modification":
            return message("part.is-modification", modification=value)
        case "power_class":
            return message(f"part.is-{value}")
        case "power_kw":
            return message("part.is-power", power=value)
    return message(f"term.{value}")
