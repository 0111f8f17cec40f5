"""Show one page of a catalogue search, with each product's verdict."""

from collections.abc import Iterator, Sequence
from typing import Self

import attrs

from antcode.catalogue import Assessment, Catalogue, Entry, Query
from antcode.catalogue.assessment import assess
from antcode.catalogue.catalogue import page_of
from antcode.messages import text
from antcode.norms.own.remarks import OwnRemarks
from antcode.views.entries import EntriesView
from antcode.views.product import product_verdict_text
from antcode.views.view import TONES, JsonRecord, Section, ViewCell


@attrs.frozen
class SearchResults:
    """The `entries` of one page, and the `total` that match on all pages."""

    catalogue: Catalogue
    total: int
    entries: Sequence[Entry]

    @classmethod
    def of(cls, catalogue: Catalogue, query: Query, limit: int, offset: int) -> Self:
        """Run the search."""
        entries, total = page_of(catalogue, query, limit, offset)
        return cls(catalogue, total, entries)

    def table(self) -> Section | None:
        """Tabulate the entries, or return None if there are none.

        Every row gets a verdict: one that only named no miss would seem to meet its limits.
        """
        own = self.catalogue.norms
        view = EntriesView(self.entries, with_misses=True, norms=own, cuts_texts=False)
        table = next(view.sections(), None)
        if table is None:
            return None

        # The verdict takes the place of the column of notes, and carries its text.
        has_notes = table.header[-1] == text("catalogue.label-note")
        width = len(table.header) - 1 if has_notes else len(table.header)
        rows = []
        for row, entry in zip(table.rows, self.entries, strict=True):
            notes = [str(note) for note in row[width:] if note]
            verdict = attrs.evolve(product_verdict_cell(assess(entry, own=own)), notes=notes)
            rows.append([*row[:width], verdict])

        header = [*table.header[:width], text("conformance.column-verdict")]
        return table._replace(header=header, rows=rows)

    def own_norms_notes(self) -> Iterator[str]:
        """Say how the user's own norms bear on these entries."""
        remarks = OwnRemarks(self.catalogue.norms)
        if remarks.has_specification:
            for entry in self.entries:
                remarks.add_code(entry.designation)
        return map(str, remarks.notes())

    def record(self) -> JsonRecord:
        """Return the page as a JSON object."""
        entries = [entry.as_dict() for entry in self.entries]
        record: JsonRecord = {"total": self.total, "entries": entries}
        if not self.catalogue.exists():  # it must not pass for one in which nothing matches
            record["notes"] = [text("web.catalogue-empty")]
        elif notes := list(self.own_norms_notes()):
            record["notes"] = notes
        return record


def product_verdict_cell(assessment: Assessment) -> ViewCell:
    """Return the verdict on a product, with its tone."""
    conformance = assessment.conformance
    tone = TONES.get(conformance.verdict, "doubtful") if conformance else "bad"
    return ViewCell(product_verdict_text(assessment), status=tone)
