"""From text to a designation and its problems: parse the shape once, then fill in the numbers and apply the rules."""

import re
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from typing import Any

from antcode.designation import FAMILIES, Designation, assemble
from antcode.grammar.coverage import Coverage, WrittenBand, bands_written_as, read_bands, read_channels
from antcode.grammar.form import BandSlot, DecimalSlot, Form, RunSlot
from antcode.grammar.syntax import Syntax, read_syntax
from antcode.problems import Problem, Severity, Span, problem
from antcode.rules import MAX_DIGITS, tv_standard
from antcode.terms import GOST_NAMES, Kind, Standard, cite

MAX_LENGTH = 600  # every channel listed one by one, in both polarizations, takes 500

_split_numbers = re.compile("([0-9]+)").split
_syntax_of_shape = lru_cache(maxsize=4096)(read_syntax)

_STANDARD_BY_NUMBER = {number: standard for standard, (_, number, _) in GOST_NAMES.items()}
# With a channel or band misread, these would only repeat the same fault in a confusing way.
_COUNT_RULES = {"no-channels", "type-channel-count", "no-bands", "type-band-count", "type-coverage", "no-such-type"}
_ERROR, _NOTE = Severity.ERROR, Severity.NOTE


class Analysis:
    """Everything known about one text, short of suggestions.

    The shape of a text is the text with each number replaced by one 0. With `by_shape` off, the grammar runs on the
    text itself: slower, and the reference that the tests hold the quick way to.
    """

    __slots__ = ("_numbers", "_shape", "_shifts", "designation", "fields", "problems", "repairs", "syntax", "text")

    def __init__(self, text: str, *, by_shape: bool = True) -> None:
        self.text = text
        self.designation: Designation | None = None
        self.fields: dict[str, Any] = {}
        self.problems: list[Problem] = []
        self.repairs = 0
        self.syntax = _UNREAD
        if len(text) > MAX_LENGTH:
            self.problems.append(problem("too-long", _ERROR, (MAX_LENGTH, len(text)), None, most=MAX_LENGTH))
            return
        pieces = _split_numbers(text)
        self._numbers: list[str] = pieces[1::2]
        self._shape = "0".join(pieces[::2]) if by_shape else ""
        self._shifts: list[int] | None = None
        self.syntax = syntax = _syntax_of_shape(self._shape) if by_shape else read_syntax(text)
        for repair in syntax.repairs:
            self._report(repair, repair.span)
        if syntax.error:
            self._report(syntax.error, syntax.error.span)
        if syntax.form and self._numbers_fit():
            self._apply_rules(syntax.form)

    def place(self, field: str) -> Span | None:
        """Where a field is written in the text."""
        form = self.syntax.form
        return self._in_text(form.places[field]) if form and field in form.places else None

    def _in_text(self, span: Span) -> Span:
        if not self._shape:
            return span
        if self._shifts is None:
            self._shifts = [0, *accumulate([len(digits) - 1 for digits in self._numbers])]
        start, end = span
        return start + self._shifts[self._shape.count("0", 0, start)], end + self._shifts[
            self._shape.count("0", 0, end)
        ]

    def _report(self, found: Problem, span: Span | None) -> None:
        self.problems.append(found.at(span and self._in_text(span)))
        self.repairs += found.severity is _NOTE

    def _numbers_fit(self) -> bool:
        if len(max(self._numbers, key=len)) <= MAX_DIGITS:
            return True
        for number in re.finditer(f"[0-9]{{{MAX_DIGITS + 1},}}", self.text):
            self.problems.append(problem("number-too-long", _ERROR, number.span(), None, most=MAX_DIGITS))
        return False

    def _apply_rules(self, form: Form) -> None:
        self.fields = fields = form.letters.copy()
        for field, ordinal in form.integers.items():
            fields[field] = self._integer(ordinal, form.places[field])
        kind, earlier = form.kind, len(self.problems)
        if kind is Kind.TRANSMITTING:
            self._read_transmitting(form)
        else:
            fields.setdefault("modification", 1)  # missing and already reported: it bears on no other rule
            if kind is Kind.TV:
                fields["channels"] = self._channels(form, "channels")
                fields["vertical_channels"] = self._channels(form, "vertical_channels")
            elif kind is Kind.RADIO:
                self._read_radio(form)
        misread = len(self.problems) > earlier and any(found.severity is _ERROR for found in self.problems[earlier:])
        fields["standard"] = self._standard(form)
        draft, findings = assemble(FAMILIES[kind], fields)
        for field, found in findings:
            if not (misread and found.id in _COUNT_RULES):
                self._report(found, _place_of(field, form))
        if self.problems:
            self.problems.sort(key=lambda found: found.span or (0, 0))
            if any(found.severity is _ERROR for found in self.problems):
                return
        if form.runs.get("vertical_channels") and fields["channels"] == fields["vertical_channels"]:
            self._report(problem("channel-notation", _NOTE), form.places["vertical_channels"])
        self.designation = draft

    def _integer(self, ordinal: int, span: Span) -> int:
        digits = self._numbers[ordinal]
        if digits[0] == "0" and len(digits) > 1:
            self._report(_EXTRA_ZERO, span)
        return int(digits)

    def _decimal(self, slot: DecimalSlot, span: Span) -> str:
        whole, fraction = slot
        digits = str(self._integer(whole, span))
        if fraction is None:
            return digits
        if self._numbers[fraction][-1] == "0":
            self._report(_EXTRA_ZERO, span)
        return f"{digits}.{self._numbers[fraction]}"

    def _note_coverage(self, coverage: Coverage, items: tuple[RunSlot | BandSlot, ...], whole: Span) -> None:
        for item, found in coverage.problems:
            self._report(found, whole if item is None else items[item].span)

    def _channels(self, form: Form, field: str) -> tuple[int, ...]:
        slots = form.runs.get(field)
        if not slots:
            return ()
        runs = []
        for slot in slots:
            first = last = self._integer(slot.first, slot.span)
            if slot.last != slot.first and (last := self._integer(slot.last, slot.span)) == first:
                self._report(problem("channel-notation", _NOTE), slot.span)
            runs.append((first, last))
        coverage = read_channels(tuple(runs), self.fields["type"] == 7)
        self._note_coverage(coverage, slots, form.places[field])
        return coverage.channels

    def _written_bands(self, form: Form) -> list[WrittenBand]:
        return [
            slot.numerals or tuple([float(self._decimal(edge, slot.span)) for edge in slot.frequencies])
            for slot in form.bands
        ]

    def _read_radio(self, form: Form) -> None:
        written = self._written_bands(form)
        # In "65.9-73.94" the grammar has taken the last decimal point for the stop before the modification.
        if "modification" in form.integers and not bands_written_as(written[-1]) and form.bands[-1].frequencies:
            *low, (whole, fraction) = form.bands[-1].frequencies
            high = float(f"{self._numbers[whole]}.{self._numbers[form.integers['modification']]}")
            mended = (*map(float, written[-1][: len(low)]), high)
            if fraction is None and bands_written_as(mended):
                written[-1], end = mended, form.places["modification"][1]
                source = cite(Standard.GOST_R_51269, "4.8")
                self._report(problem("missing-modification", _ERROR, None, source), (end, end))
        coverage = read_bands(tuple(written), False)
        self._note_coverage(coverage, form.bands, form.places["bands"])
        self.fields["bands"] = coverage.bands

    def _read_transmitting(self, form: Form) -> None:
        coverage = read_bands(tuple(self._written_bands(form)), True)
        self._note_coverage(coverage, form.bands, form.places["bands"])
        self.fields["channel"] = coverage.channels[0] if coverage.channels else None
        self.fields["bands"] = coverage.bands
        assert form.power_kw
        self.fields["power_kw"] = Decimal(self._decimal(form.power_kw, form.places["power_kw"]))

    def _standard(self, form: Form) -> Standard:
        if form.standard:
            span = form.places["standard"]
            standard = _STANDARD_BY_NUMBER.get(int(self._numbers[form.standard.number]))
            year = None if form.standard.year is None else int(self._numbers[form.standard.year])
            if standard and year in (None, GOST_NAMES[standard][2], 1900 + GOST_NAMES[standard][2]):
                written = form.standard.national, int(self._numbers[form.standard.number]), year
                if written != GOST_NAMES[standard]:
                    self._report(problem("standard-name", _NOTE), span)
                return standard
            self._report(problem("unknown-standard", _ERROR), span)
        if form.kind is not Kind.TV:
            return Standard.GOST_R_51138 if form.kind is Kind.TRANSMITTING else Standard.GOST_R_51269
        standard = tv_standard(self.fields["purpose"], self.fields["category"])
        if standard is Standard.GOST_11289 and not form.standard:
            self.problems.append(_UNDER_11289.at(self.place("category")))  # a note, but no repair
        return standard


_UNREAD = Syntax(None)
_EXTRA_ZERO = problem("extra-zero", _NOTE)
_UNDER_11289 = problem("standard-by-category", _NOTE, None, cite(Standard.GOST_11289, "1.3"))


def _place_of(field: str, form: Form) -> Span | None:
    if field == "channels":
        if form.kind is Kind.TRANSMITTING:
            return form.places["bands"]
        return form.places["channels"][0], form.places.get("vertical_channels", form.places["channels"])[1]
    return form.places.get(field)
