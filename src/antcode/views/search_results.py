"""One page of a catalogue search, with each product's verdict."""

from collections.abc import Iterator, Sequence
from typing import Self

import attrs

from antcode.catalogue import Assessment, Catalogue, Entry, Query
from antcode.catalogue.assessment import assess
from antcode.catalogue.catalogue import page_of
from antcode.messages import text
from antcode.norms.own.remarks import OwnRemarks
from antcode.views.entries import EntriesView
from antcode.views.product import state_text
from antcode.views.view import TONES, JsonRecord, Section, ViewCell


@attrs.frozen
class SearchResults:
    catalogue: Catalogue
    total: int
    entries: Sequence[Entry]

    @classmethod
    def of(cls, catalogue: Catalogue, query: Query, limit: int, offset: int) -> Self:
        entries, total = page_of(catalogue, query, limit, offset)
        return cls(catalogue, total, entries)

    def table(self) -> Section | None:
        """With a verdict for all: a row that names no miss would pass for one that meets its limits."""
        own = self.catalogue.norms
        table = next(
            EntriesView(self.entries, with_misses=True, norms=own, cuts_texts=False).sections(),
            None,
        )
        if table is None:
            return None
        width = len(table.header) - (
            table.header[-1] == text("catalogue.label-note")
        )  # a note goes with the verdict
        rows = [
            [
                *row[:width],
                attrs.evolve(
                    state_cell(assess(entry, own=own)),
                    notes=list(filter(None, map(str, row[width:]))),
                ),
            ]
            for row, entry in zip(table.rows, self.entries, strict=True)
        ]
        return table._replace(
            header=[*table.header[:width], text("conformance.column-verdict")], rows=rows
        )

    def own_norms_notes(self) -> Iterator[str]:
        remarks = OwnRemarks(self.catalogue.norms)
        for entry in self.entries if remarks.has_specification else ():
            remarks.see(entry.designation)
        return map(str, remarks.notes())

    def record(self) -> JsonRecord:
        """A catalogue that does not exist must not pass for one in which nothing matches."""
        notes = (
            list(self.own_norms_notes())
            if self.catalogue.exists()
            else [text("web.catalogue-empty")]
        )
        record = {"total": self.total, "entries": list(EntriesView(self.entries).records())}
        return {**record, "notes": notes} if notes else record


def state_cell(assessment: Assessment) -> ViewCell:
    tone = (
        TONES.get(assessment.conformance.verdict, "doubtful") if assessment.conformance else "bad"
    )
    return ViewCell(state_text(assessment), status=tone)
