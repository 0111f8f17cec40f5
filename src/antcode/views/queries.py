"""Word the queries for a supplier, as a table whose last column is left for the answers."""

from collections.abc import Iterable, Iterator

from antcode.erp.queries import SupplierQuery, as_asked
from antcode.messages import text
from antcode.problems import Severity, cited, printable

COLUMNS = ("written", "products", "rows", "reason", "suggestions", "answer")


def query_header() -> list[str]:
    """Return the headings. `erp.answers` finds the first and the last of them again."""
    return [text(f"queries.column-{name}") for name in COLUMNS]


def query_rows(queries: Iterable[SupplierQuery]) -> Iterator[list[str]]:
    """Yield the cells of each query. A cell that lists several things has one to a line."""
    for query in queries:
        verdict = query.verdict
        errors = (problem for problem in verdict.problems if problem.severity is Severity.ERROR)
        yield [
            as_asked(verdict.text),
            _products(query),
            _places(query),
            "\n".join(dict.fromkeys(map(cited, errors))),
            "\n".join(verdict.suggestions),
            "",
        ]


def _products(query: SupplierQuery) -> str:
    lines = []
    for sku, name in query.products:
        if name and sku not in ("", query.verdict.text):
            lines.append(text("queries.product", name=name, sku=sku))
        else:
            lines.append(name or text("queries.product-by-sku", sku=sku))
    more = [text("queries.more-products")] if query.has_more_products else []
    return "\n".join([*map(printable, lines), *more])


def _places(query: SupplierQuery) -> str:
    listed = printable(", ".join(query.places))
    unlisted = query.count - len(query.places)
    return text("queries.more-rows", rows=listed, count=unlisted) if listed and unlisted else listed
