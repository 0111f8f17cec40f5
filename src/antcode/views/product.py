"""A designation with its products, each beside the norms."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.catalogue import Assessment
from antcode.catalogue.entry import shown_code
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms.own.loaded import is_about_own_norms
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE
from antcode.views.comparison import declared_section, flat_checks, verdict_text
from antcode.views.entries import declared_text
from antcode.views.norms import norms_sections
from antcode.views.requirement_sheet import identity
from antcode.views.view import JsonRecord, Section, View, under_keys

_MOST_PRODUCTS = 10
_FLAT_KEYS = (
    *(
        "sku",
        "designation",
        "parameter",
        "band",
        "measured",
        "limit",
        "margin",
        "unit",
        "verdict",
        "reason",
        "note",
    ),
    *("standard", "source", "status", "reading", "doubtful"),
)


@attrs.frozen
class ProductsView(View):
    assessments: Sequence[Assessment]

    def sections(self) -> Iterator[Section]:
        first = self.assessments[0]
        meaning = describe(first.designation) if first.designation else ""
        yield Section(
            shown_code(first.entry.code) if first.entry else str(first.designation), text=meaning
        )
        for assessment in self.assessments[:_MOST_PRODUCTS]:
            if entry := assessment.entry:
                fields = [*identity(entry), *entry.extra.items()]
                if entry.flagged:  # no comparison will show what it declares
                    fields += [
                        (parameter_name(name), said)
                        for name in DECLARABLE
                        if (said := declared_text(entry, name))
                    ]
                yield Section(fields=fields, warnings=assessment.warnings)
            if entry and assessment.conformance:
                yield declared_section(assessment.conformance)
        if (more := len(self.assessments) - _MOST_PRODUCTS) > 0:
            yield Section(closing=[text("catalogue.more-products", count=more)])
        if first.norms:
            yield from norms_sections(first.norms)

    def records(self) -> Iterator[JsonRecord]:
        return (assessment.as_dict() for assessment in self.assessments)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        rows = (
            {**record, **check}
            for assessment, record in zip(self.assessments, self.records(), strict=True)
            for check in (assessment.conformance and flat_checks(assessment.conformance)) or [{}]
        )
        return under_keys(_FLAT_KEYS, rows)

    def sheet_subject(self) -> Assessment:
        """The one product; of several, the designation that they share."""
        first = self.assessments[0]
        return (
            attrs.evolve(first, entry=None) if len(self.assessments) > 1 and first.norms else first
        )


def state_text(assessment: Assessment) -> str:
    return (
        verdict_text(assessment.conformance.verdict)
        if assessment.conformance
        else text("catalogue.invalid-now")
    )


def own_norms_lines(assessment: Assessment) -> list[str]:
    """What the user's own norms add to a verdict that is shown without its tables."""
    of_limits = assessment.norms.notes if assessment.norms else ()
    of_verdict = assessment.conformance.notes if assessment.conformance else ()
    return [str(note) for note in (*of_limits, *of_verdict) if is_about_own_norms(note)]
