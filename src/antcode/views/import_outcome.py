"""What an import did, or would do."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import attrs

from antcode.catalogue.importing.import_report import ImportReport
from antcode.erp.rows import place_name
from antcode.messages import text
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE
from antcode.views.entries import shortened
from antcode.views.requirement_sheet import labels
from antcode.views.view import JsonRecord, Section, View


@attrs.frozen
class ImportView(View):
    report: ImportReport
    most_rows: int = 50  # of each table
    cuts_texts: bool = True  # to a terminal's width

    def sections(self) -> Iterator[Section]:
        report = self.report
        changes = (
            [
                place_name(one.sheet, one.row),
                one.sku,
                _field(change.field),
                *map(self._value, (change.old, change.new)),
            ]
            for one in report.updates
            for change in one.changes
        )
        if count := sum(len(update.changes) for update in report.updates):
            title = "updates" if report.saved else "updates-unsaved"
            yield self._table(title, labels("row", "sku", "field", "old", "new"), changes, count)
        for title, remarks in (("warnings", report.warnings), ("refusals", report.refusals)):
            if remarks:
                rows = ([place_name(one.sheet, one.row), one.sku, one.reason] for one in remarks)
                yield self._table(title, labels("row", "sku", "reason"), rows, len(remarks))

    def _value(self, words: str) -> str:
        return shortened(words, 80) if self.cuts_texts else words

    def _table(
        self, title: str, header: list[str], rows: Iterable[list[str]], count: int
    ) -> Section:
        more = (
            [text("catalogue_import.more", count=count - self.most_rows)]
            if count > self.most_rows
            else []
        )
        shown = list(islice(rows, self.most_rows))
        return Section(text(f"catalogue_import.{title}"), header=header, rows=shown, closing=more)

    def counts(self) -> dict[str, int]:
        names = ("added", "updated", "unchanged", "refused", "without_code")
        return {name: getattr(self.report, name) for name in names}

    def deletion_notes(self) -> list[str]:
        return (
            [text("catalogue_import.deleted", count=self.report.deleted)]
            if self.report.deleted
            else []
        )

    def outcome(self) -> Iterator[str]:
        """How the file was understood, the counts, and whether anything was saved."""
        report = self.report
        yield from report.notes
        yield text(
            "catalogue_import.tally" if report.saved else "catalogue_import.tally-unsaved",
            **self.counts(),
        )
        yield from self.deletion_notes()
        if not report.saved:
            yield text("catalogue_import.stopped" if report.stopped else "catalogue_import.dry-run")

    def records(self) -> Iterator[JsonRecord]:
        yield self.report.as_dict()

    def flat_rows(self) -> Iterator[Sequence[object]]:
        yield "sheet", "row", "sku", "status", "reason", "field", "old", "new"
        for status, remarks in (
            ("refused", self.report.refusals),
            ("warning", self.report.warnings),
        ):
            yield from (
                [one.sheet, one.row, one.sku, status, one.reason, "", "", ""] for one in remarks
            )
        for update in self.report.updates:
            for change in update.changes:
                yield (
                    update.sheet,
                    update.row,
                    update.sku,
                    "updated",
                    "",
                    change.field,
                    change.old,
                    change.new,
                )


def _field(field: str) -> str:
    if field.startswith("extra."):
        return field.removeprefix("extra.")
    return parameter_name(field) if field in DECLARABLE else labels(field)[0]
