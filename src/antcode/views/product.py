"""Show a designation with its products, each beside the norms."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.catalogue import Assessment
from antcode.catalogue.entry import shown_code
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms.own.loaded import is_about_own_norms
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE
from antcode.views.brief_products import brief_products
from antcode.views.comparison import declared_section, flat_checks, result_text, verdict_text
from antcode.views.entries import declared_text
from antcode.views.norms import norms_sections
from antcode.views.requirement_sheet import identity
from antcode.views.view import JsonRecord, Section, View, header_and_rows

_MOST_PRODUCTS = 10
_FLAT_KEYS = (
    "sku", "designation", "parameter", "band", "measured", "limit", "margin", "unit", "verdict",
    "reason", "note", "standard", "source", "status", "reading", "doubtful",
)  # fmt: skip


@attrs.frozen
class ProductsView(View):
    """The result of `Catalogue.show`: one or more assessments with the same code.

    With `brief`, a reader sees only the main limits, and a line for each verdict on a product.
    """

    assessments: Sequence[Assessment]
    brief: bool = False

    def sections(self) -> Iterator[Section]:
        first = self.assessments[0]
        if self.brief and first.norms:
            yield from brief_products(self.assessments, first.norms)
            return

        code = shown_code(first.entry.code) if first.entry else str(first.designation)
        yield Section(code, text=describe(first.designation) if first.designation else "")

        for assessment in self.assessments[:_MOST_PRODUCTS]:
            yield from _product_sections(assessment)
        left_out = len(self.assessments) - _MOST_PRODUCTS
        if left_out > 0:
            yield Section(closing=[text("catalogue.more-products", count=left_out)])

        if first.norms:
            yield from norms_sections(first.norms)

    def records(self) -> Iterator[JsonRecord]:
        return (assessment.as_dict() for assessment in self.assessments)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return header_and_rows(_FLAT_KEYS, self._flat_records())

    def _flat_records(self) -> Iterator[JsonRecord]:
        """Yield a record for each check, or one for a product that has none."""
        for assessment in self.assessments:
            record = assessment.as_dict()
            checks = flat_checks(assessment.conformance) if assessment.conformance else []
            for check in checks or [{}]:
                yield record | check

    def sheet_subject(self) -> Assessment:
        """Return what a requirement sheet is about: the one product, or the code of several."""
        first = self.assessments[0]
        if len(self.assessments) > 1 and first.norms:
            return attrs.evolve(first, entry=None)
        return first


def _product_sections(assessment: Assessment) -> Iterator[Section]:
    """Yield a product's fields, and its declared values against their limits."""
    entry = assessment.entry
    if entry is None:
        return

    fields = [*identity(entry), *entry.extra.items()]
    if entry.flagged:  # no comparison will show what it declares
        for parameter in DECLARABLE:
            if declared := declared_text(entry, parameter):
                fields.append((parameter_name(parameter), declared))
    yield Section(fields=fields, warnings=assessment.warnings)

    if assessment.conformance:
        yield declared_section(assessment.conformance)


def product_verdict_text(assessment: Assessment) -> str:
    """Word the verdict on a product, or say that its code is no longer valid."""
    result = assessment.conformance
    if not result:
        return text("catalogue.invalid-now")
    # It stands in lists too, where only a pass can mislead without its aside.
    return result_text(result) if result.verdict == "pass" else verdict_text(result.verdict)


def own_norms_lines(assessment: Assessment) -> list[str]:
    """Return the notes on the user's own norms, for a verdict shown without its tables."""
    of_limits = assessment.norms.notes if assessment.norms else ()
    of_verdict = assessment.conformance.notes if assessment.conformance else ()
    return [str(note) for note in (*of_limits, *of_verdict) if is_about_own_norms(note)]
