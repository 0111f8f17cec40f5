"""Stage the products of one table."""

from collections.abc import Iterable, Sequence

from antcode.catalogue.importing.figure_reader import TextRow
from antcode.catalogue.importing.identities import Identities, supplemented
from antcode.catalogue.importing.row_grouping import OtherRow, Product, RowGrouper
from antcode.catalogue.importing.row_reader import ReadProduct, RowReader
from antcode.catalogue.importing.staging import RowPlace, Staging
from antcode.catalogue.importing.table_notes import table_notes
from antcode.erp import Finding
from antcode.grammar import check
from antcode.layout.side_by_side import find_doubtful_table
from antcode.layout.vocabulary import is_row_label
from antcode.messages import Message, message
from antcode.problems import InputError, Problem, printable
from antcode.tabular import Cell, cell_text
from antcode.tabular.sheets import VARIANT_MARK

_DAMAGE = ("lost-characters", "wrong-encoding")


class TableImport:
    """Takes the rows of one table in order, and stages each product or its refusal.

    Two findings help to explain a file with no SKU column: whether the table `may_be_transposed`,
    and the `damage` of the first code whose letters were lost or garbled.
    """

    def __init__(
        self, reader: RowReader, staging: Staging, identities: Identities, sheet_name: str | None
    ) -> None:
        self.table = reader.table
        self.sheet_name = sheet_name
        self.has_codes = False
        self.may_be_transposed = False
        self.damage: Problem | None = None

        self._reader = reader
        self._grouper = RowGrouper(reader)
        self._staging = staging
        self._identities = identities
        self._sheet = reader.table.section.sheet
        self._index = staging.add_table(sheet_name)
        self._last_product_rows = range(0)

    def add_title(self, number: int, findings: Sequence[Finding]) -> None:
        """Take a row of the titles or the header. A code there is refused: it has no columns."""
        self.has_codes |= bool(findings)
        if findings and not self.table.is_export:
            self._staging.refuse(self._place(number), "", message("catalogue_import.above-header"))

    def add_row(self, number: int, cells: Sequence[Cell], findings: Sequence[Finding]) -> None:
        """Take a row below the header."""
        # An offer may name its product by the identity alone.
        is_offer = self._sheet.is_supplement and self._identities.knows(self._identity(cells))
        is_product = bool(findings or is_offer)
        if not is_product:
            if not any(cell_text(cell).strip() for cell in cells):
                return
            if not self._grouper.needs_rows_without_codes:
                self._staging.without_code += 1
                return
        self.has_codes |= bool(findings)

        row = self._reader.text_row(number, cells, findings)
        if self.table.deletion_marks and not self.table.is_export and self.table.is_deleted(cells):
            self._stage(self._grouper.finish())
            self._staging.deleted += is_product
            self._staging.without_code += not is_product
        elif is_offer:
            self._stage([*self._grouper.finish(), Product(self._reader.sku(row), [row])])
        else:
            self._stage(self._grouper.add(row))

    def finish(self) -> None:
        """Stage the last product, and warn if the table may really be two."""
        self._stage(self._grouper.finish())
        self._staging.tables[self._index].scope = self._reader.update_scope()
        if self.has_codes and (headings := find_doubtful_table(self.table)):
            first, second = map(printable, headings)
            warning = message("catalogue_import.two-tables", first=first, second=second)
            self._staging.warn(self._place(self.table.section.header_rows.start), "", warning)

    def notes(self) -> Iterable[Message]:
        """Say how the finished table was understood."""
        return table_notes(self.table, self._grouper.joined_rows, self._reader.spare_skus)

    def unapplied_reference(self) -> tuple[int, str] | None:
        """Return the row and text of a remark that names a reference, if a gain was read bare."""
        return self._grouper.reference_remark if self._reader.figures.has_bare_gain else None

    def refuse_if_cut_short(self, last_row: int) -> None:
        """Refuse the product that ends in `last_row`, where the file breaks off."""
        rows = self._last_product_rows
        if rows and rows[-1] == last_row:
            self._staging.withdraw(self._place(rows[0]), message("catalogue_import.cut-short"))

    def _stage(self, items: Iterable[Product | OtherRow]) -> None:
        for item in items:
            if isinstance(item, Product):
                self._stage_product(item)
                continue
            self._staging.without_code += 1
            if item.warning:
                self._staging.warn(self._place(item.number), item.sku, item.warning)
            elif item.sku and item.has_figures:
                self._staging.add_stray_figures(item.sku, self._place(item.number))

    def _stage_product(self, product: Product) -> None:
        first = product.rows[0]
        place = self._place(first.number)
        self._last_product_rows = range(first.number, product.rows[-1].number + 1)
        try:
            record, warnings, unknown_fields = self._read(product)
        except InputError as error:
            self._staging.add_refused(product.sku, place, error.args[0])
            self._note_likely_cause(product.sku, first)
            return

        self._staging.add(record, place)
        if unknown_fields:
            self._staging.unknown_fields[place] = unknown_fields
        for warning in warnings:
            self._staging.warn(place, product.sku, warning)

    def _read(self, product: Product) -> ReadProduct:
        """Read a product, or an offer as a change to its stored goods."""
        if product.doubt:
            raise InputError(product.doubt)
        first = product.rows[0]
        identity = self._identity(first.written)

        if self._sheet.is_supplement and (owner := self._identities.owner(identity, product.sku)):
            findings = first.findings or [Finding("", -1, check(owner.entry.code))]
            offer = self._reader.read(product.sku or identity, [first._replace(findings=findings)])
            return offer._replace(record=supplemented(owner, identity, offer.record))

        read = self._reader.read(product.sku, product.rows, product.group)
        if identity and (former := self._identities.former_sku(identity, read.record)):
            self._staging.former_skus[product.sku] = former
        return read

    def _note_likely_cause(self, sku: str, row: TextRow) -> None:
        self.may_be_transposed |= not sku and is_row_label(row.cells[0])
        problems = (problem for finding in row.findings for problem in finding.verdict.problems)
        damages = (problem for problem in problems if problem.id in _DAMAGE)
        self.damage = self.damage or next(damages, None)

    def _identity(self, cells: Sequence[Cell]) -> str:
        if self._sheet.identity is None:
            return ""
        return cell_text(cells[self._sheet.identity]).strip().removesuffix(VARIANT_MARK)

    def _place(self, number: int) -> RowPlace:
        return RowPlace(self._index, number)
