"""Stage the products of one table."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from antcode.catalogue.importing.figure_reader import TextRow
from antcode.catalogue.importing.identities import Identities, supplemented
from antcode.catalogue.importing.plausibility import PlausibleValues, implausibility_warnings
from antcode.catalogue.importing.row_grouping import OtherRow, Product, RowGrouper
from antcode.catalogue.importing.row_reader import GROUP_KEY, ReadProduct, RowReader
from antcode.catalogue.importing.staging import RowPlace, Staging
from antcode.catalogue.importing.stored_entries import StoredEntries, as_update
from antcode.catalogue.importing.table_notes import table_notes
from antcode.catalogue.importing.variants import variant_key
from antcode.catalogue.storage.records import Record
from antcode.erp import Finding
from antcode.grammar import check
from antcode.layout.contents import CodeColumns
from antcode.layout.side_by_side import find_doubtful_table
from antcode.layout.vocabulary import is_row_label
from antcode.messages import Message, message
from antcode.problems import InputError, Problem, first_few, printable
from antcode.tabular import Cell, cell_text
from antcode.tabular.hidden_data import HiddenData
from antcode.tabular.sheets import VARIANT_MARK

_DAMAGE = ("lost-characters", "wrong-encoding")
_MOST_SKUS_LISTED = 5


@attrs.frozen
class ImportContext:
    """What all the tables of an import share. `hidden` gathers the hidden data that they bring."""

    staging: Staging
    identities: Identities
    stored: StoredEntries
    gain_unit: str | None
    hidden: HiddenData = attrs.Factory(HiddenData)
    plausible: PlausibleValues = attrs.Factory(PlausibleValues)


class TableImport:
    """Takes the rows of one table in order, and stages each product or its refusal.

    A table that has figures and no codes `updates_by_sku` the entries that are stored.

    Two findings help to explain a file with no SKU column: whether the table `may_be_transposed`,
    and the `damage` of the first code whose letters were lost or garbled.
    """

    def __init__(
        self,
        reader: RowReader,
        context: ImportContext,
        sheet_name: str | None,
        code_columns: CodeColumns,
        titles_above: Sequence[str] = (),
    ) -> None:
        self.table = reader.table
        self.sheet_name = sheet_name
        self.has_codes = False
        self.updates_by_sku = False
        self.may_be_transposed = False
        self.damage: Problem | None = None

        self._reader = reader
        self._grouper = RowGrouper(reader, titles_above)
        self._staging = context.staging
        self._identities = context.identities
        self._stored = context.stored
        self._hidden = context.hidden
        self._code_columns = code_columns
        self._lacks_codes: bool | None = None  # in the whole table, once that is known
        self._unknown_skus: dict[str, None] = {}  # the first few that have figures and no code
        self._plausible = context.plausible
        self._sheet = reader.table.section.sheet
        self._index = context.staging.add_table(sheet_name)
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
            if not self._grouper.needs(cells):
                self._grouper.groups.add_item(number)
                self._staging.without_code += 1
                return
        self.has_codes |= bool(findings)

        row = self._reader.text_row(number, cells, findings)
        if not is_product and (stored := self._entry_to_update(row)):
            row = row._replace(findings=[_stored_code(stored)])
            self.updates_by_sku = is_product = True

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
        scope = self._reader.update_scope()
        if self._grouper.groups.are_named and not self.updates_by_sku:
            scope = attrs.evolve(scope, extras=scope.extras | {GROUP_KEY})
        self._staging.tables[self._index].scope = scope
        if self.has_codes and (headings := find_doubtful_table(self.table)):
            first, second = map(printable, headings)
            warning = message("catalogue_import.two-tables", first=first, second=second)
            self._staging.warn(self._place(self.table.section.header_rows.start), "", warning)

    def notes(self) -> Iterator[Message]:
        """Say how the finished table was understood, unless nothing in it bears on the import."""
        if self.has_codes or self.updates_by_sku or self._unknown_skus:
            yield from table_notes(self.table, self._grouper.joined_rows, self._reader.spare_skus)
        if self.updates_by_sku:
            yield message("catalogue_import.by-sku")
        if self._unknown_skus and not self.has_codes:
            skus = first_few(self._unknown_skus, _MOST_SKUS_LISTED)
            yield message("catalogue_import.unknown-skus", skus=skus)

    def last_titles(self) -> list[str]:
        """Return the titles that the table ends with, which head the next one."""
        return self._grouper.groups.last_titles()

    def unapplied_reference(self) -> tuple[int, str] | None:
        """Return the row and text of a remark that names a reference, if a gain was read bare."""
        return self._grouper.reference_remark if self._reader.figures.has_bare_gain else None

    def refuse_if_cut_short(self, last_row: int) -> None:
        """Refuse the product that ends in `last_row`, where the file breaks off."""
        rows = self._last_product_rows
        if rows and rows[-1] == last_row:
            self._staging.withdraw(self._place(rows[0]), message("catalogue_import.cut-short"))

    def _entry_to_update(self, row: TextRow) -> Record | None:
        """Return the stored entry of a row's SKU, if the table has figures and no codes at all."""
        if self.has_codes or self._lacks_codes is False or self.table.is_export:
            return None
        if not (self.table.figures or self.table.has_attributes):
            return None
        stored = self._stored.get(self._reader.sku(row))
        if stored and self._lacks_codes is None:
            columns = (i for i in range(len(row.cells)) if i in (self.table.span or [i]))
            self._lacks_codes = not any(map(self._code_columns.holds_codes, columns))
        return stored if self._lacks_codes else None

    def _stage(self, items: Iterable[Product | OtherRow]) -> None:
        for item in items:
            if isinstance(item, Product):
                self._stage_product(item)
                continue
            self._staging.without_code += 1
            if item.warning:
                self._staging.warn(self._place(item.number), item.sku, item.warning)
            elif item.sku and item.has_figures and not self._passes_figures_on():
                self._note_stray_figures(item.sku, self._place(item.number))

    def _passes_figures_on(self) -> bool:
        """Return True if a row with no code may be a parent, whose variants take its figures."""
        return self.table.parent is not None

    def _note_stray_figures(self, sku: str, place: RowPlace) -> None:
        self._staging.add_stray_figures(sku, place)
        if not self.has_codes and len(self._unknown_skus) <= _MOST_SKUS_LISTED:
            self._unknown_skus[sku] = None

    def _stage_product(self, product: Product) -> None:
        first = product.rows[0]
        place = self._place(first.number)
        self._last_product_rows = range(first.number, product.rows[-1].number + 1)
        try:
            read = self._read(product)
        except InputError as error:
            spelling = first.findings[0].verdict.text if first.findings else ""
            refused = Record(product.sku, self._reader.name(first), "", "", spelling, "", "")
            self._staging.add_refused(refused, place, error.args[0])
            self._note_likely_cause(product.sku, first)
            return

        self._add_record(read.record, place, variant_key(self.table, first))
        if read.unknown_fields:
            self._staging.unknown_fields[place] = read.unknown_fields
        for warning in (*read.warnings, *self._implausible_values(read)):
            self._staging.warn(place, product.sku, warning)
        hides = self._sheet.appearance.hidden_columns or self._sheet.is_row_hidden(first.number)
        if hides and not self._sheet.hidden:
            self._hidden.add_row(
                self._sheet, first.number, first.written, self.table.section.header
            )

    def _add_record(self, record: Record, place: RowPlace, variant: str) -> None:
        """Stage a record. A variant keeps the SKU under which it is stored, even if it is alone."""
        if variant and self._stored.get(record.sku + VARIANT_MARK + variant):
            record = record._replace(sku=record.sku + VARIANT_MARK + variant)
        elif variant:
            self._staging.add_variant(place, variant)
        self._staging.add(record, place)

    def _implausible_values(self, read: ReadProduct) -> Iterable[Message]:
        if self._plausible.has_all(read.declared, read.designation):
            return ()
        record = read.record
        if stored := self._stored.get(record.sku):  # only the stored entry may say «активная»
            record = self._reader.update_scope().merge(stored, record)
        return implausibility_warnings(read.declared, read.designation, record)

    def _read(self, product: Product) -> ReadProduct:
        """Read a product, or an offer as a change to its stored goods."""
        if product.doubt:
            raise InputError(product.doubt)
        first = product.rows[0]
        identity = self._identity(first.written)

        if self._sheet.is_supplement and (owner := self._identities.owner(identity, product.sku)):
            findings = first.findings or [_stored_code(owner.entry)]
            offer = self._reader.read(product.sku or identity, [first._replace(findings=findings)])
            return offer._replace(record=supplemented(owner, identity, offer.record))

        read = self._reader.read(product.sku, product.rows, product.group)
        if self.updates_by_sku and (stored := self._stored.get(product.sku)):
            name_heading = self.table.section.column_name(self.table.name or 0)
            return read._replace(record=as_update(stored, read.record, name_heading))
        if identity and (former := self._identities.former_sku(identity, read.record)):
            self._staging.former_skus[product.sku] = former
        return read

    def _note_likely_cause(self, sku: str, row: TextRow) -> None:
        self.may_be_transposed |= not sku and is_row_label(cell_text(row.written[0]))
        problems = (problem for finding in row.findings for problem in finding.verdict.problems)
        damages = (problem for problem in problems if problem.id in _DAMAGE)
        self.damage = self.damage or next(damages, None)

    def _identity(self, cells: Sequence[Cell]) -> str:
        if self._sheet.identity is None:
            return ""
        return cell_text(cells[self._sheet.identity]).strip().removesuffix(VARIANT_MARK)

    def _place(self, number: int) -> RowPlace:
        return RowPlace(self._index, number)


def _stored_code(entry: Record) -> Finding:
    """Return a stored entry's code, as if it had been found in a row that has none."""
    return Finding("", -1, check(entry.code))
