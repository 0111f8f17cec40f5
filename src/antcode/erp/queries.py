"""Gather the queries for a supplier: each distinct invalid code, with its products and rows."""

from collections.abc import Sequence
from pathlib import PurePath

import attrs

from antcode.erp.report import Report
from antcode.erp.rows import Finding, RowVerdict, place_name
from antcode.grammar import Status, Verdict
from antcode.layout.plan import Plan
from antcode.problems import printable
from antcode.tabular import Table

MOST_QUERIES = 50_000
_MOST_PRODUCTS = 10
_MOST_PLACES = 50


def as_asked(written: str) -> str:
    """Return a code as a query shows it. An answer is matched to its code in this form."""
    return printable(" ".join(written.split()))


@attrs.define
class SupplierQuery:
    """One invalid code. `products` and `places` are the first of those that have it."""

    verdict: Verdict
    count: int = 0
    places: list[str] = attrs.Factory(list)
    products: dict[tuple[str, str], None] = attrs.Factory(dict)  # as (SKU, name)
    has_more_products: bool = False


class QueryCollector(Report):
    """Takes nothing from a row but its invalid codes, its SKU and its name.

    Of a hidden row it takes only the codes, and it counts them as `hidden`. `left_out` counts the
    codes beyond the first `MOST_QUERIES` different ones.
    """

    def __init__(self, has_several_files: bool) -> None:
        self.queries: dict[str, SupplierQuery] = {}
        self.hidden = 0
        self.left_out = 0
        self._has_several_files = has_several_files

    def start_section(self, table: Table, plan: Plan) -> None:
        self._plan = plan
        self._file = PurePath(table.name or "").name if self._has_several_files else ""

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            asked = set()
            for finding in row.findings:
                key = as_asked(finding.verdict.text)
                if finding.verdict.status is Status.INVALID and key not in asked:
                    asked.add(key)
                    self._add(key, row, finding)

    def _add(self, key: str, row: RowVerdict, finding: Finding) -> None:
        if key not in self.queries and len(self.queries) >= MOST_QUERIES:
            self.left_out += 1
            return
        query = self.queries.setdefault(key, SupplierQuery(finding.verdict))
        query.count += 1
        if self._plan.section.sheet.is_cell_hidden(row.row, finding.column_index):
            self.hidden += 1
            return

        if len(query.places) < _MOST_PLACES:
            place = place_name(row.sheet, row.row)
            query.places.append(f"{self._file}: {place}" if self._file else place)
        product = self._plan.shown_product(row.row, row.cells, finding.column_index)
        if any(product) and product not in query.products:
            if len(query.products) < _MOST_PRODUCTS:
                query.products[product] = None
            else:
                query.has_more_products = True
