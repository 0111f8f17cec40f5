"""Analyse one text: parse its shape, fill in its numbers, and apply the rules.

The shape of a text is the text with each number replaced by one 0: АТП-0.0 for АТП-6.25. No rule
of the grammar depends on the value of a number, so all texts of one shape share one parse.
"""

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
    has_extra_zero,
    read_bands,
    read_channels,
)
from antcode.grammar.form import BandSlot, DecimalSlot, Form, ListSlot, StandardSlot
from antcode.grammar.syntax import Syntax, read_syntax
from antcode.problems import Problem, Severity, Span, problem
from antcode.rules import ALL_BANDS_TYPE, MAX_DIGITS, USUAL_STANDARD, tv_standard
from antcode.terms import GOST_NAMES, Kind, Standard, cite

MAX_LENGTH = 600  # every channel listed one by one, in both polarizations, takes 500

# The first digit stands apart because `re` can then skip to it, instead of trying each place.
_NUMBER = re.compile(f"([0-9][0-9]{{0,{MAX_DIGITS - 1}}})")
_OVERLONG_NUMBER = re.compile(f"[0-9]{{{MAX_DIGITS + 1},}}")

# Real codes have few shapes, and without this cache `check` takes over three times as long.
_syntax_of_shape = lru_cache(maxsize=4096)(read_syntax)

_STANDARD_BY_NUMBER = {name.number: standard for standard, name in GOST_NAMES.items()}

# Once a channel or band could not be read, these rules would only repeat the fault confusingly.
_RULES_ON_COVERAGE = {
    "no-channels",
    "type-channel-count",
    "narrower-type",
    "no-bands",
    "type-band-count",
    "type-coverage",
    "no-such-type",
}
_NOT_PARSED = Syntax(None)


class Analysis:
    """Everything that is known about one text, short of suggestions.

    Attributes:
        syntax: What the grammar made of the text's shape.
        fields: The values that were read, even if they break a rule. Empty if there is no form.
        problems: Errors, warnings and notes, placed in `text`, from left to right.
        repair_count: How many of the problems are repairs of spelling.
        designation: The result, or None if there is an error.

    With `by_shape` off, the grammar runs on the text itself. The tests compare the two ways.
    """

    def __init__(self, text: str, *, by_shape: bool = True) -> None:
        self.text = text
        self.syntax = _NOT_PARSED
        self.fields: dict[str, Any] = {}
        self.problems: list[Problem] = []
        self.repair_count = 0
        self.designation: Designation | None = None
        self._error_count = 0

        if len(text) > MAX_LENGTH:
            excess = MAX_LENGTH, len(text)
            self.problems.append(problem("too-long", Severity.ERROR, excess, most=MAX_LENGTH))
            return

        pieces = _NUMBER.split(text)  # every second piece is a number
        shape = "0".join(pieces[::2])
        if "00" in shape:  # an overlong number was matched as two
            self.problems += [
                problem("number-too-long", Severity.ERROR, number.span(), most=MAX_DIGITS)
                for number in _OVERLONG_NUMBER.finditer(text)
            ]
            return

        self._numbers = tuple(pieces[1::2])
        self._shape = shape if by_shape else None
        self.syntax = _syntax_of_shape(shape) if by_shape else read_syntax(text)

        form, repairs, error, _ = self.syntax
        for repair in repairs:
            self._report(repair, repair.span)
        if error:
            self._report(error, error.span)
        if form:
            self._apply_rules(form)

    @property
    def errors(self) -> list[Problem]:
        """The problems that make the code invalid."""
        return [fault for fault in self.problems if fault.severity is Severity.ERROR]

    @property
    def parses(self) -> bool:
        """Whether the grammar took the whole text, whatever the rules then said."""
        return self.syntax.form is not None and self.syntax.error is None

    def place(self, field: str) -> Span | None:
        """Return where a field is written in the text, or None if it is not."""
        form = self.syntax.form
        if form is None or field not in form.places:
            return None
        return self._span_in_text(form.places[field])

    def _span_in_text(self, span: Span) -> Span:
        """Convert a span of the shape into the span of the text, where numbers are longer."""
        if self._shape is None:
            return span
        start, end = span
        before = self._numbers[: self._shape.count("0", 0, start)]
        up_to_end = self._numbers[: self._shape.count("0", 0, end)]
        # Each number moves what follows it by its length, less the 0 that stood for it.
        return (
            start + len("".join(before)) - len(before),
            end + len("".join(up_to_end)) - len(up_to_end),
        )

    def _report(self, fault: Problem, span_in_shape: Span | None) -> None:
        span = self._span_in_text(span_in_shape) if span_in_shape else None
        self.problems.append(fault.at(span))
        if fault.severity is Severity.NOTE:
            self.repair_count += 1
        elif fault.severity is Severity.ERROR:
            self._error_count += 1

    def _apply_rules(self, form: Form) -> None:
        """Read every field, run the rules, and keep the designation if there is no error."""
        self.fields = form.letters.copy()
        self._read_integers(form)

        earlier_errors = self._error_count
        if "channels" in form.lists:
            self._read_tv_channels(form)
        elif form.power_kw:
            self._read_transmitting_coverage(form)
            self._read_power(form, form.power_kw)
        elif "bands" in form.lists:
            self._read_radio_bands(form)
        is_coverage_misread = self._error_count > earlier_errors

        named = self._read_standard(form, form.standard) if form.standard else None
        self.fields["standard"] = named or self._default_standard(form)

        designation, faults = assemble(FAMILIES[form.kind], self.fields)
        for field, fault in faults:
            if not (is_coverage_misread and fault.id in _RULES_ON_COVERAGE):
                self._report(fault, _place_of(field, form))

        if len(self.problems) > 1:
            self.problems.sort(key=attrgetter("span"))
        if not self._error_count:
            self.designation = designation

    def _read_integers(self, form: Form) -> None:
        for field, index in form.integers.items():
            digits = self._numbers[index]
            self.fields[field] = int(digits)
            if digits[0] == "0" and has_extra_zero(digits):
                self._report(EXTRA_ZERO, form.places[field])

        if "modification" not in self.fields and not form.power_kw:
            self.fields["modification"] = 1  # reported as missing already; no other rule needs it

    def _report_coverage(self, coverage: Coverage, slot: ListSlot) -> None:
        for item, fault in coverage.problems:
            self._report(fault, slot.span if item is None else slot.item_spans[item])

    def _read_tv_channels(self, form: Form) -> None:
        fields = self.fields
        bridge = fields["type"] == ALL_BANDS_TYPE
        fields["vertical_channels"] = ()
        for field, slot in form.lists.items():
            coverage = read_channels(slot.items, self._numbers[slot.numbers], bridge)
            self._report_coverage(coverage, slot)
            fields[field] = coverage.channels

        if fields["vertical_channels"] and fields["vertical_channels"] == fields["channels"]:
            self._report(CHANNEL_NOTATION, form.places["vertical_channels"])

    def _read_radio_bands(self, form: Form) -> None:
        slot = form.lists["bands"]
        coverage = read_bands(slot.items, self._numbers[slot.numbers], transmitting=False)

        # In 65.9-73.94 the grammar takes the last decimal point for the stop before a modification.
        if coverage.problems and "modification" in form.integers:
            reread = self._read_modification_as_fraction(slot)
            if reread and len(reread.bands) > len(coverage.bands):
                coverage = reread
                _, end = form.places["modification"]
                source = cite(Standard.GOST_R_51269, "4.8")
                missing = problem("missing-modification", Severity.ERROR, None, source)
                self._report(missing, (end, end))

        self._report_coverage(coverage, slot)
        self.fields["bands"] = coverage.bands

    def _read_modification_as_fraction(self, slot: ListSlot) -> Coverage | None:
        """Read the next number as the fraction of the last edge, if that edge has none."""
        *other_bands, last_band = slot.items
        if not last_band.frequencies:
            return None
        *other_edges, last_edge = last_band.frequencies
        if last_edge.fraction is not None:
            return None

        longer_edge = DecimalSlot(last_edge.whole, last_edge.whole + 1)
        longer_band = BandSlot((*other_edges, longer_edge), ())
        numbers = self._numbers[slot.numbers.start : slot.numbers.stop + 1]
        return read_bands((*other_bands, longer_band), numbers, transmitting=False)

    def _read_transmitting_coverage(self, form: Form) -> None:
        slot = form.lists["bands"]
        coverage = read_bands(slot.items, self._numbers[slot.numbers], transmitting=True)
        self._report_coverage(coverage, slot)
        self.fields["bands"] = coverage.bands
        self.fields["channel"] = coverage.channels[0] if coverage.channels else None

    def _read_power(self, form: Form, slot: DecimalSlot) -> None:
        whole, fraction = slot.digits(self._numbers)
        if has_extra_zero(whole, fraction):
            self._report(EXTRA_ZERO, form.places["power_kw"])
        self.fields["power_kw"] = Decimal(f"{whole}.{fraction}")

    def _read_standard(self, form: Form, slot: StandardSlot) -> Standard | None:
        """Return the standard that the text names, or report that there is no such standard."""
        number = int(self._numbers[slot.number])
        year = None if slot.year is None else int(self._numbers[slot.year])

        standard = _STANDARD_BY_NUMBER.get(number)
        name = GOST_NAMES[standard] if standard else None
        if name is None or year not in (None, name.year, 1900 + name.year):
            self._report(problem("unknown-standard", Severity.ERROR), form.places["standard"])
            return None
        if slot.is_national != name.is_national or year != name.year:
            self._report(problem("standard-name", Severity.NOTE), form.places["standard"])
        return standard

    def _default_standard(self, form: Form) -> Standard:
        """Return the standard of a code that names none, with a note if it is not the usual one."""
        usual = USUAL_STANDARD[form.kind]
        if "channels" not in form.lists:  # only a television code can fall under another
            return usual

        standard = tv_standard(self.fields["purpose"], self.fields["category"])
        if standard is not usual and not form.standard:
            source = cite(Standard.GOST_11289, "1.3")
            note = problem("standard-by-category", Severity.NOTE, self.place("category"), source)
            self.problems.append(note)  # not through _report, which would count it as a repair
        return standard


def _place_of(field: str, form: Form) -> Span | None:
    """Return the span to blame for a field. A rule on channels blames all that the code lists."""
    if field != "channels":
        return form.places.get(field)
    if form.kind is Kind.TRANSMITTING:
        return form.places["bands"]

    start, end = form.places["channels"]
    if "vertical_channels" in form.places:
        _, end = form.places["vertical_channels"]
    return start, end
