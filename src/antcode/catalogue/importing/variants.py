"""Tell the variants of one product apart, and fill in what they leave to their parent's row."""

from antcode.catalogue.importing.figure_reader import TextRow
from antcode.layout.table_plan import TablePlan
from antcode.notation.lists import read_bands

_MOST_PARENTS = 5_000  # a shop writes a product's variants soon after it
_BY_ID = "id:"  # how WooCommerce names a parent that has no SKU


def variant_key(table: TablePlan, row: TextRow) -> str:
    """Return what tells this row from others with its SKU, or "" if it is no variant."""
    named = _cell(row, table.variant)
    if named and not read_bands(named):  # a row for each band is one product
        return " ".join(named.split())
    is_variant = _cell(row, table.variant_group) or _cell(row, table.parent)
    return _cell(row, table.row_id) if is_variant else ""


def parent_sku(table: TablePlan, row: TextRow) -> str:
    """Return the SKU of the product whose variant the row is, or ""."""
    parent = _cell(row, table.parent)
    return "" if parent.startswith(_BY_ID) else parent


class Parents:
    """The latest rows of a table that may be the parents of variants further down."""

    def __init__(self, table: TablePlan) -> None:
        self._table = table
        self._rows: dict[str, TextRow] = {}

    def completed(self, row: TextRow) -> TextRow:
        """Take the next row. If it is a variant, return it with its parent's cells in its gaps."""
        table = self._table
        reference = _cell(row, table.parent)
        if not reference:
            self._remember(row)
            return row

        parent = self._rows.get(reference)
        if parent is None:
            return row
        cells = list(row.cells)
        for index, inherited in enumerate(parent.cells[: len(cells)]):
            if not cells[index].strip() and index not in table.skus:
                cells[index] = inherited
        return row._replace(cells=cells, attributes={**parent.attributes, **row.attributes})

    def _remember(self, row: TextRow) -> None:
        names = [_cell(row, index) for index in self._table.skus]
        for name in [*names, _BY_ID + _cell(row, self._table.row_id)]:
            self._rows[name] = row
        while len(self._rows) > _MOST_PARENTS:
            del self._rows[next(iter(self._rows))]


def _cell(row: TextRow, index: int | None) -> str:
    return "" if index is None else row.cells[index].strip()
