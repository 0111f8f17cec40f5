"""Show what an import did, or would do."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import attrs

from antcode.catalogue.importing.import_report import ImportReport
from antcode.erp.rows import place_name
from antcode.messages import number, text
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import DECLARABLE
from antcode.views.entries import shortened
from antcode.views.requirement_sheet import labels
from antcode.views.view import JsonRecord, Section, View

_WIDEST_VALUE = 80
# The parts of a figure as a `Change` has it: "IV: 1.1 dBd".
_NUMBER = re.compile(r"[0-9]+\.[0-9]+")
_UNIT = re.compile(r"dB[di]?")


@attrs.frozen
class ImportView(View):
    """An import's changes, warnings and refusals, a table for each."""

    report: ImportReport
    most_rows: int = 50  # of each table
    cuts_texts: bool = True  # to a terminal's width

    def sections(self) -> Iterator[Section]:
        report = self.report
        if count := sum(len(update.changes) for update in report.updates):
            title = "updates" if report.saved else "updates-unsaved"
            header = labels("row", "sku", "field", "old", "new")
            yield self._table(title, header, self._change_rows(), count)

        for title, remarks in (("warnings", report.warnings), ("refusals", report.refusals)):
            if remarks:
                rows = (
                    [place_name(remark.sheet, remark.row), remark.sku, remark.reason]
                    for remark in remarks
                )
                yield self._table(title, labels("row", "sku", "reason"), rows, len(remarks))

    def _change_rows(self) -> Iterator[list[str]]:
        for update in self.report.updates:
            place = place_name(update.sheet, update.row)
            for change in update.changes:
                old, new = (
                    self._value(change.field, change.old),
                    self._value(change.field, change.new),
                )
                yield [place, update.sku, _field_label(change.field), old, new]

    def _value(self, field: str, words: str) -> str:
        words = worded_value(field, words)
        return shortened(words, _WIDEST_VALUE) if self.cuts_texts else words

    def _table(
        self, title: str, header: list[str], rows: Iterable[list[str]], count: int
    ) -> Section:
        """Tabulate the first of `count` rows, and say how many are left out."""
        left_out = count - self.most_rows
        return Section(
            text(f"catalogue_import.{title}"),
            header=header,
            rows=list(islice(rows, self.most_rows)),
            closing=[text("catalogue_import.more", count=left_out)] if left_out > 0 else [],
        )

    def counts(self) -> dict[str, int]:
        """Return the number of rows with each outcome."""
        names = ("added", "updated", "unchanged", "refused", "without_code")
        return {name: getattr(self.report, name) for name in names}

    def deletion_notes(self) -> list[str]:
        """Return a sentence on the report's `deleted` count, unless that is zero."""
        count = self.report.deleted
        return [text("catalogue_import.deleted", count=count)] if count else []

    def outcome(self) -> Iterator[str]:
        """Say how the file was understood, give the counts, and say if nothing was saved."""
        report = self.report
        yield from report.notes
        tally = "catalogue_import.tally" if report.saved else "catalogue_import.tally-unsaved"
        yield text(tally, **self.counts())
        yield from self.deletion_notes()
        if not report.saved:
            yield text("catalogue_import.stopped" if report.stopped else "catalogue_import.dry-run")
        elif not report.has_changes:
            yield text("catalogue_import.no-changes")

    def records(self) -> Iterator[JsonRecord]:
        yield self.report.as_dict()

    def flat_rows(self) -> Iterator[Sequence[object]]:
        report = self.report
        yield "sheet", "row", "sku", "status", "reason", "field", "old", "new"
        for status, remarks in (("refused", report.refusals), ("warning", report.warnings)):
            for remark in remarks:
                yield [remark.sheet, remark.row, remark.sku, status, remark.reason, "", "", ""]
        for update in report.updates:
            place = (update.sheet, update.row, update.sku)
            for change in update.changes:
                yield *place, "updated", "", change.field, change.old, change.new


def worded_value(field: str, value: str) -> str:
    """Put a change's figures, which are stored the same for all, into the current language."""
    if field not in DECLARABLE:
        return value
    value = _NUMBER.sub(lambda digits: number(float(digits[0])), value)
    return _UNIT.sub(lambda unit: unit_name(unit[0]), value)


def _field_label(field: str) -> str:
    if field.startswith("extra."):
        return field.removeprefix("extra.")
    return parameter_name(field) if field in DECLARABLE else labels(field)[0]
