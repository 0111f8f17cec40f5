"""Show a code's main limits beside its products, on one screen.

Every figure that fails or was not judged stays, even if the screen is then too short.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from antcode.catalogue import Assessment
from antcode.conformance import Outcome
from antcode.messages import text
from antcode.norms import Norms
from antcode.problems import printable
from antcode.views.comparison import declared_section, result_text, verdict_text
from antcode.views.norms import brief_norms
from antcode.views.view import Footnote, Section

_MOST_PRODUCTS = 3  # unless more than these need attention


def brief_products(assessments: Sequence[Assessment], norms: Norms) -> Iterator[Section]:
    """Show the main limits of a code, and then what each of its products declares."""
    limits = brief_norms(norms)
    products = [assessment for assessment in assessments if assessment.entry]
    if not products:
        yield limits
        return

    products.sort(key=lambda product: (not product.fails, not _needs_attention(product)))
    shown_count = max(sum(map(_needs_attention, products)), _MOST_PRODUCTS)
    *leading, last = map(_product, products[:shown_count])
    closing = list(limits.closing)
    if left_out := len(products[shown_count:]):
        closing.insert(0, text("brief.more-products", count=left_out))

    yield limits._replace(closing=())
    yield from leading
    yield last._replace(closing=closing)


def _needs_attention(product: Assessment) -> bool:
    """Return True if the product has a warning, or declares a figure that did not pass."""
    if product.conformance is None or product.warnings:
        return True
    checks = chain(product.conformance.checks, product.conformance.unjudged)
    return any(check.measured is not None and check.verdict is not Outcome.PASS for check in checks)


def _product(product: Assessment) -> Section:
    """Name a product, and list its figures with a line for each verdict."""
    assert product.entry
    name = " ".join(f"{product.entry.sku} {product.entry.name}".split())
    if product.conformance is None:
        return Section(lead=printable(name), warnings=product.warnings)

    compared = declared_section(product.conformance)
    verdicts = [Footnote(line) for line in _figures_by_verdict(compared)]
    return Section(
        lead=f"{printable(name)}: {result_text(product.conformance)}",
        warnings=product.warnings,
        notes=[*verdicts, *compared.notes],
    )


def _figures_by_verdict(compared: Section) -> Iterator[str]:
    """Fold the table of declared values into lines: ``fail: VSWR IV = 1.9 (limit ≤ 1.7)``."""
    failed = verdict_text(Outcome.FAIL)
    figures_by_verdict: dict[str, list[str]] = {failed: []}  # failures come first
    for row in compared.rows:
        parameter, bands, declared, limit, _margin, verdict = map(str, row)
        figure = " ".join(filter(None, [parameter, bands]))
        if declared:
            figure += f" = {declared}"
        if verdict == failed:
            figure = text("brief.against", figure=figure, limit=limit)
        # A figure with no limit has no verdict, and its limit's cell says why.
        figures_by_verdict.setdefault(verdict or limit, []).append(figure)

    for verdict, figures in figures_by_verdict.items():
        if figures:
            yield f"{verdict}: {'; '.join(figures)}"
