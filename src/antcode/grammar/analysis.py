"""From text to a designation and its problems: parse the shape once, then fill in the numbers and apply the rules."""

import re
from decimal import Decimal
from functools import lru_cache
from operator import attrgetter
from typing import Any

from antcode.designation import FAMILIES, Designation, assemble
from antcode.grammar.coverage import (
    CHANNEL_NOTATION,
    EXTRA_ZERO,
    Coverage,
    digits_of,
    has_extra_zero,
    read_bands,
    read_channels,
)
from antcode.grammar.form import BandSlot, Form, ListSlot, StandardSlot
from antcode.grammar.syntax import Syntax, read_syntax
from antcode.problems import Problem, Severity, Span, problem
from antcode.rules import MAX_DIGITS, USUAL_STANDARD, tv_standard
from antcode.terms import GOST_NAMES, Kind, Standard, cite

MAX_LENGTH = 600  # every channel listed one by one, in both polarizations, takes 500

# A longer number leaves 00 in the shape. With the first digit apart, `re` skips to it without trying each place.
_split_numbers = re.compile(f"([0-9][0-9]{{0,{MAX_DIGITS - 1}}})").split
_syntax_of_shape = lru_cache(maxsize=4096)(read_syntax)

_STANDARD_BY_NUMBER = {number: standard for standard, (_, number, _) in GOST_NAMES.items()}
# With a channel or band misread, these would only repeat the same fault in a confusing way.
_COUNT_RULES = {
    *("no-channels", "type-channel-count", "narrower-type"),
    *("no-bands", "type-band-count", "type-coverage", "no-such-type"),
}
_ERROR, _NOTE = Severity.ERROR, Severity.NOTE
_TV, _RADIO, _TRANSMITTING = (
    Kind.TV,
    Kind.RADIO,
    Kind.TRANSMITTING,
)  # an enum's attribute is slow to look up
_UNREAD = Syntax(None)
_UNDER_11289 = problem("standard-by-category", _NOTE, None, cite(Standard.GOST_11289, "1.3"))
_NO_MODIFICATION = problem("missing-modification", _ERROR, None, cite(Standard.GOST_R_51269, "4.8"))


class Analysis:
    """Everything known about one text, short of suggestions.

    The shape of a text is the text with each number replaced by one 0. With `by_shape` off, the grammar runs on the
    text itself: slower, and the reference that the tests hold the quick way to.
    """

    __slots__ = (
        "_errors",
        "_numbers",
        "_shape",
        "designation",
        "fields",
        "problems",
        "repairs",
        "syntax",
        "text",
    )

    def __init__(self, text: str, *, by_shape: bool = True) -> None:
        self.text = text
        self.designation: Designation | None = None
        self.syntax = _UNREAD
        self.repairs = self._errors = 0
        self.fields: dict[str, Any] = {}
        self.problems: list[Problem] = []
        if len(text) > MAX_LENGTH:
            self.problems.append(
                problem("too-long", _ERROR, (MAX_LENGTH, len(text)), None, most=MAX_LENGTH)
            )
            return
        pieces = _split_numbers(text)
        self._numbers = tuple(pieces[1::2])
        shape = "0".join(pieces[::2])
        if "00" in shape:
            for number in re.finditer(f"[0-9]{{{MAX_DIGITS + 1},}}", text):
                self.problems.append(
                    problem("number-too-long", _ERROR, number.span(), None, most=MAX_DIGITS)
                )
            return
        self._shape = shape if by_shape else ""
        form, repairs, error, _ = self.syntax = (
            _syntax_of_shape(shape) if by_shape else read_syntax(text)
        )
        for repair in repairs:
            self._report(repair, repair.span)
        if error:
            self._report(error, error.span)
        if form:
            self._apply_rules(form)

    def place(self, field: str) -> Span | None:
        """Where a field is written in the text."""
        form = self.syntax.form
        return self._in_text(form.places[field]) if form and field in form.places else None

    def _in_text(self, span: Span) -> Span:
        if not self._shape:
            return span
        start, end = span
        before, through = self._shape.count("0", 0, start), self._shape.count("0", 0, end)
        shift = len("".join(self._numbers[:before])) - before
        if through == before:
            return start + shift, end + shift
        return start + shift, end + len("".join(self._numbers[:through])) - through

    def _report(self, found: Problem, span: Span | None) -> None:
        self.problems.append(found.at(span and self._in_text(span)))
        self.repairs += found.severity is _NOTE
        self._errors += found.severity is _ERROR

    def _apply_rules(self, form: Form) -> None:
        numbers, kind = self._numbers, form.kind
        self.fields = fields = form.letters.copy()
        for field, ordinal in form.integers.items():
            fields[field] = int(digits := numbers[ordinal])
            if digits < "1" and has_extra_zero(digits):
                self._report(EXTRA_ZERO, form.places[field])
        earlier_errors = self._errors
        if kind is _TV:
            self._read_tv(form)
        elif kind is _RADIO:
            self._read_radio(form)
        elif kind is _TRANSMITTING:
            self._read_transmitting(form)
        misread = self._errors > earlier_errors
        if kind is not _TRANSMITTING and "modification" not in fields:
            fields["modification"] = 1  # already reported, and it bears on no other rule
        named = self._named_standard(form, form.standard) if form.standard else None
        fields["standard"] = named or (
            self._tv_standard(form) if kind is _TV else USUAL_STANDARD[kind]
        )
        draft, findings = assemble(FAMILIES[kind], fields)
        for field, found in findings:
            if not (misread and found.id in _COUNT_RULES):
                self._report(found, _place_of(field, form))
        if len(self.problems) > 1:
            self.problems.sort(key=attrgetter("span"))
        if not self._errors:
            self.designation = draft

    def _noted(self, coverage: Coverage, slot: ListSlot) -> Coverage:
        for item, found in coverage.problems:
            self._report(found, slot.span if item is None else slot.item_spans[item])
        return coverage

    def _read_tv(self, form: Form) -> None:
        fields = self.fields
        fields["vertical_channels"] = ()
        for field, slot in form.lists.items():
            coverage = read_channels(slot.items, self._numbers[slot.numbers], fields["type"] == 7)
            fields[field] = self._noted(coverage, slot).channels
        if fields["vertical_channels"] and fields["vertical_channels"] == fields["channels"]:
            self._report(CHANNEL_NOTATION, form.places["vertical_channels"])

    def _read_radio(self, form: Form) -> None:
        slot = form.lists["bands"]
        coverage = read_bands(slot.items, self._numbers[slot.numbers], False)
        if coverage.problems and "modification" in form.integers:
            coverage = self._without_modification(form, slot, coverage) or coverage
        self.fields["bands"] = self._noted(coverage, slot).bands

    def _without_modification(
        self, form: Form, slot: ListSlot, as_parsed: Coverage
    ) -> Coverage | None:
        """In "65.9-73.94" the grammar takes the last decimal point for the stop before the modification."""
        *others, last = slot.items
        if not last.frequencies or last.frequencies[-1][1] is not None:
            return None
        *low, (whole, _) = last.frequencies
        items = (*others, BandSlot((*low, (whole, whole + 1)), ()))
        coverage = read_bands(
            items, self._numbers[slot.numbers.start : slot.numbers.stop + 1], False
        )
        if len(coverage.bands) <= len(as_parsed.bands):
            return None
        end = form.places["modification"][1]
        self._report(_NO_MODIFICATION, (end, end))
        return coverage

    def _read_transmitting(self, form: Form) -> None:
        slot, fields = form.lists["bands"], self.fields
        channels, fields["bands"], _ = self._noted(
            read_bands(slot.items, self._numbers[slot.numbers], True), slot
        )
        fields["channel"] = channels[0] if channels else None
        assert form.power_kw
        whole, fraction = digits_of(form.power_kw, self._numbers)
        if has_extra_zero(whole, fraction):
            self._report(EXTRA_ZERO, form.places["power_kw"])
        fields["power_kw"] = Decimal(f"{whole}.{fraction}")

    def _named_standard(self, form: Form, slot: StandardSlot) -> Standard | None:
        year = None if slot.year is None else self._numbers[slot.year]
        standard, fault = _standard_written_as(slot.national, self._numbers[slot.number], year)
        if fault:
            self._report(fault, form.places["standard"])
        return standard

    def _tv_standard(self, form: Form) -> Standard:
        standard = tv_standard(self.fields["purpose"], self.fields["category"])
        if standard is not USUAL_STANDARD[_TV] and not form.standard:
            self.problems.append(_UNDER_11289.at(self.place("category")))  # a note, but no repair
        return standard


@lru_cache(maxsize=64)
def _standard_written_as(
    national: bool, digits: str, of_year: str | None
) -> tuple[Standard | None, Problem | None]:
    number, year = int(digits), int(of_year) if of_year else None
    standard = _STANDARD_BY_NUMBER.get(number)
    if not standard or year not in (None, GOST_NAMES[standard][2], 1900 + GOST_NAMES[standard][2]):
        return None, problem("unknown-standard", _ERROR)
    return standard, None if (national, number, year) == GOST_NAMES[standard] else problem(
        "standard-name", _NOTE
    )


def _place_of(field: str, form: Form) -> Span | None:
    if field == "channels":
        if form.kind is Kind.TRANSMITTING:
            return form.places["bands"]
        return form.places["channels"][0], form.places.get(
            "vertical_channels", form.places["channels"]
        )[1]
    return form.places.get(field)
