"""Show an import on a page: its rows with their verdicts, and what changed since its preview."""

from collections.abc import Iterable, Mapping
from itertools import compress, islice

from antcode.catalogue import Entry, ImportReport
from antcode.catalogue.assessment import assess
from antcode.catalogue.importing.effect import FieldChange
from antcode.catalogue.importing.import_report import PreviewRow
from antcode.erp.rows import place_name
from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE
from antcode.views.entries import declared_text
from antcode.views.import_outcome import worded_value
from antcode.views.product_card import field_label
from antcode.views.requirement_sheet import labels
from antcode.views.search_results import product_verdict_cell
from antcode.views.view import Section, Tone, ViewCell

MOST_ROWS = 1000  # of each table of changes or remarks
_OUTCOME_TONES: dict[str, Tone] = {"added": "good", "updated": "doubtful", "refused": "bad"}


def rows_section(
    report: ImportReport, entries: Mapping[str, Entry], norms: OwnNorms | None
) -> Section:
    """Tabulate the first products as they will be stored, each with its outcome and its verdict."""
    header = [
        *labels("row", "sku", "name", "designation"),
        *map(parameter_name, DECLARABLE),
        text("conformance.column-verdict"),
        text("catalogue_import.outcome"),
    ]
    rows = []
    for product in report.preview:
        entry = None if product.outcome == "refused" else entries.get(product.sku)
        outcome = _outcome_cell(product.outcome)
        rows.append([*_product_cells(product, entry, norms), outcome])
    if not rows:
        return Section()

    is_filled = [any(map(str, column)) for column in zip(*rows, strict=True)]
    total = report.added + report.updated + report.unchanged + report.refused
    return Section(
        text("import_page.rows"),
        header=list(compress(header, is_filled)),
        rows=[list(compress(row, is_filled)) for row in rows],
        closing=[text("import_page.first-rows", count=len(rows))] if total > len(rows) else [],
    )


def _product_cells(
    product: PreviewRow, entry: Entry | None, norms: OwnNorms | None
) -> list[ViewCell | str]:
    place = place_name(product.sheet, product.row)
    if entry is None:
        blanks = [""] * (len(DECLARABLE) + 1)
        return [place, product.sku, product.name, product.designation, *blanks]

    figures = [declared_text(entry, parameter, "\n") for parameter in DECLARABLE]
    verdict = product_verdict_cell(assess(entry, own=norms))
    return [place, entry.sku, entry.name, product.designation, *figures, verdict]


def _outcome_cell(outcome: str) -> ViewCell:
    return ViewCell(text(f"import_page.outcome-{outcome}"), status=_OUTCOME_TONES.get(outcome))


def changed_since_section(changes: Iterable[FieldChange]) -> Section:
    """Tabulate what has changed in the catalogue since a preview was shown."""
    rows = [_changed_row(change) for change in islice(changes, MOST_ROWS + 1)]
    return Section(
        header=[*labels("sku", "field"), text("card.was"), text("card.now")],
        rows=rows[:MOST_ROWS],
        closing=[text("web.first-rows", count=MOST_ROWS)] if len(rows) > MOST_ROWS else [],
    )


def _changed_row(change: FieldChange) -> list[str]:
    values = change.old, change.new
    if change.field == "sku" and not all(values):
        states = [text(f"import_page.{'present' if sku else 'absent'}") for sku in values]
        return [change.sku, text("import_page.whole-product"), *states]
    worded = [worded_value(change.field, value) for value in values]
    return [change.sku, field_label(change.field), *worded]
