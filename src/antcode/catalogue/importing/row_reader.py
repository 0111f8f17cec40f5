"""Turn the rows of one product into the record that is stored."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from antcode.catalogue.active import may_say_active
from antcode.catalogue.entry import stored_code
from antcode.catalogue.export import unescape_apostrophe
from antcode.catalogue.importing import product_code
from antcode.catalogue.importing.attributes import take_attributes
from antcode.catalogue.importing.figure_reader import FigureReader, TextRow, bad_value
from antcode.catalogue.importing.merging import MAKER, NAME, UpdateScope
from antcode.catalogue.importing.variants import Parents, parent_sku, variant_key
from antcode.catalogue.storage.records import Record, encode, encode_declared
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.erp import Finding
from antcode.erp.unknown_cells import why_unknown
from antcode.layout.figure_headings import FigureHeading
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import is_row_label
from antcode.messages import Message, message
from antcode.notation.amplifier_words import read_groups
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.tabular import Detected, cell_text, column_letter
from antcode.tabular.named_rows import put, record_of
from antcode.tabular.sheets import VARIANT_MARK
from antcode.tabular.size_limits import MAX_COLUMNS
from antcode.tabular.unknown import NOT_FOUND, is_unknown

_NO_SKU = frozenset(["", "-", "—", "–", *NOT_FOUND])
_ROUNDED_BY_EXCEL = re.compile(r"[1-9][.,][0-9]+E\+[0-9]{2}")  # 4,60701E+12
GROUP_KEY = "Раздел таблицы"  # the extra field for the groups that a product stands under


class ReadProduct(NamedTuple):
    """A product's record, code and figures, any warnings, and its fields of unknown value."""

    record: Record
    designation: Designation
    declared: Sequence[Declared]
    warnings: Sequence[Message] = ()
    unknown_fields: frozenset[str] = frozenset()


class RowReader:
    """Reads the products of one table. `spare_skus` counts those with a second-choice SKU."""

    def __init__(self, table: TablePlan, detected: Detected, gain_unit: str | None) -> None:
        self.table = table
        self.figures = FigureReader(table, gain_unit)
        self.traits = detected.traits
        self.spare_skus = 0
        self._delimiter = detected.delimiter
        self._parents = Parents(table)

        header = table.section.header
        self._usual_width = max(len(header), table.section.usual_width)
        headed = [index for index, heading in enumerate(header) if heading]
        has_names = table.name is not None or table.designation is not None
        self._first_headed = headed[0] if headed and has_names else 0
        self._past_headed = headed[-1] + 1 if headed else MAX_COLUMNS

    def update_scope(self) -> UpdateScope:
        """Return what the table has columns for, and so may clear in a stored entry."""
        table = self.table
        sheet = table.section.sheet
        if not self.traits.has_empty_cells:
            return UpdateScope(extras=sheet.former_headings, unpacks=sheet.identity is not None)

        headings = list(table.figures.values())
        if table.listed_figures:
            headings += map(FigureHeading, STATED)
        return UpdateScope(
            name=table.name is not None,
            manufacturer=table.manufacturer is not None,
            figures=frozenset(
                (STATED[heading.parameter].reciprocal_of or heading.parameter, band)
                for heading in headings
                for band in heading.bands or [None]
            ),
            extras=frozenset(key for _, key in table.extras),
            rows_name_bands=bool(table.bands or table.likely_bands),
        )

    def text_row(self, number: int, written: Sequence[Any], findings: Sequence[Finding]) -> TextRow:
        """Return the row as text, with a cell for every column."""
        cells = written
        if self.table.is_export and self._delimiter is not None:
            cells = list(map(unescape_apostrophe, cells))
        elif not self.traits.has_text_cells:
            cells = list(map(cell_text, cells))
        missing = max(self.table.width, self._usual_width) - len(cells)
        if missing > 0:
            cells = [*cells, *[""] * missing]
        if not self.table.has_attributes:
            row = TextRow(number, cells, findings, written)
        else:
            cells, attributes = take_attributes(cells, self.table.pairs, self.table.attribute_lists)
            row = TextRow(number, cells, findings, written, attributes)
        return row if self.table.parent is None else self._parents.completed(row)

    def sku(self, row: TextRow) -> str:
        """Return the row's SKU from the first column that has one, or else its parent's, or ""."""
        for tried, index in enumerate(self.table.skus):
            sku = row.cells[index].strip()
            if not sku or (sku in _NO_SKU and not self.table.is_export):
                continue
            # A designation is no substitute for an empty SKU: many products share one.
            if not tried or all(finding.verdict.text != sku for finding in row.findings):
                return sku

        parent = parent_sku(self.table, row)
        key = parent and variant_key(self.table, row)
        return parent + VARIANT_MARK + key if key else ""

    def read(self, sku: str, rows: Sequence[TextRow], group: str = "") -> ReadProduct:
        """Read a product, or raise `InputError` with the reason to refuse it."""
        table = self.table
        first = rows[0]
        self._check_not_transposed(sku)
        verdict = product_code.choose_code(first.findings, table.designation)
        designation = product_code.valid_designation(verdict)
        for row in rows:
            if len(row.written) > len(table.section.header):
                self._check_width(row.cells)
        self._check_inside_table(first.cells, first.findings[0].column_index)

        other_attributes: dict[str, str] = {}
        if table.has_attributes or table.attributes or any(row.attributes for row in rows):
            rows, other_attributes = self._with_attribute_cells(rows)
            table = table.with_attributes
        cells = rows[0].cells if len(rows) == 1 else self._joined_cells(rows)
        unknown_fields: frozenset[str] = frozenset()
        if "#" in "".join(cells) and not table.is_export:
            cells, unknown_fields = self._without_unknown(sku, cells, rows)
        self._check_sku(sku, cells)

        spelling = verdict.text
        if table.spelling is not None:
            spelling = product_code.original_spelling(cells[table.spelling].strip(), verdict)
        figures = self.figures.read(rows, designation)
        extra = self._extra(cells, verdict.text, group)
        for name, text in other_attributes.items():
            put(extra, name, text)

        record = Record(
            sku,
            self._field(cells, table.names),
            self._field(cells, table.manufacturers),
            stored_code(designation),
            spelling,
            encode_declared(figures.values),
            encode(extra),
        )
        warnings = [*product_code.code_warnings(verdict), *figures.warnings]
        return ReadProduct(record, designation, figures.values, warnings, unknown_fields)

    def name(self, row: TextRow) -> str:
        """Return the name in a row, even one that is refused."""
        return self._field(row.cells, self.table.names)

    def band_text(self, row: TextRow) -> str:
        """Return what the row's own columns say of its bands, as written."""
        columns = self.table.bands or self.table.likely_bands
        return " ".join(row.cells[index].strip() for index in columns).strip()

    def _with_attribute_cells(
        self, rows: Sequence[TextRow]
    ) -> tuple[list[TextRow], dict[str, str]]:
        """Make a row for each band, with a cell for each attribute that has a column.

        A row that names no band has that of the row above. Returns the other attributes too.
        """
        table = self.table
        by_band: dict[str, list[TextRow]] = {}
        band = ""
        for row in rows:
            band = self.band_text(row) or band
            by_band.setdefault(band, []).append(row)

        joined = []
        others: dict[str, str] = {}
        for group in by_band.values():
            attributes = record_of(pair for row in group for pair in row.attributes.items())
            cells = group[0].cells if len(group) == 1 else self._joined_cells(group)
            own_cells = [*cells, *[""] * table.width][: table.width]
            added_cells = [attributes.pop(name, "") for name in table.attributes]
            joined.append(group[0]._replace(cells=own_cells + added_cells))
            for name, text in attributes.items():
                put(others, name, text)
        return joined, others

    def _field(self, cells: Sequence[str], columns: Sequence[int]) -> str:
        """Return the name or the maker. In XML, each record may keep it under another heading."""
        has_one_column = self.traits.has_empty_cells and not self.table.attributes
        for index in columns:
            if (text := cells[index].strip()) or has_one_column:
                return text
        return ""

    def _extra(self, cells: Sequence[str], code: str, group: str) -> dict[str, str]:
        """Return the other filled cells, less a designation's that holds nothing but the code."""
        extra = {}
        for index, key in self.table.with_attributes.extras:
            text = cells[index].strip()
            if text and not (index == self.table.designation and text == code):
                extra[key] = cells[index]
        if group and read_groups(group) is not None:
            extra[GROUP_KEY] = group
        return extra

    def _joined_cells(self, rows: Sequence[TextRow]) -> list[str]:
        """Join a product's rows: keep its first name and SKU, and other values one to a line."""
        table = self.table
        first_only = {*table.skus, table.name, table.designation}
        joined = []
        for index, column in enumerate(zip_longest(*(row.cells for row in rows), fillvalue="")):
            texts = list(dict.fromkeys(filter(None, map(str.strip, column))))
            joined.append("\n".join(texts[:1] if index in first_only else texts))
        return joined

    def _without_unknown(
        self, sku: str, cells: Sequence[str], rows: Sequence[TextRow]
    ) -> tuple[list[str], frozenset[str]]:
        """Empty the cells whose value is not known, and name their fields, which are to be kept.

        Raises `InputError` if the product's SKU or verdict may depend on such a cell.
        """
        table = self.table.with_attributes
        unknown = {
            index: cell for row in rows for index, cell in enumerate(row.cells) if is_unknown(cell)
        }
        has_figures = any(cells[index] for index in table.figures)
        for index, cell in unknown.items():
            if cell.strip() == sku or (has_figures and self._bears_on_figures(index, cell)):
                raise bad_value(table, index, why_unknown(cell))

        fields = [*table.extras, (table.name, NAME), (table.manufacturer, MAKER)]
        known_cells = ["" if index in unknown else cell for index, cell in enumerate(cells)]
        return known_cells, frozenset(field for index, field in fields if index in unknown)

    def _bears_on_figures(self, index: int, cell: str) -> bool:
        table = self.table.with_attributes
        if index in (table.gain_unit, *table.figures, *table.bands):
            return True
        # A look-up that found nothing is an empty cell. Any other formula may say «активная».
        may_be_active = index == table.name or may_say_active(table.section.column_name(index))
        return may_be_active and cell.strip() not in NOT_FOUND

    def _check_not_transposed(self, sku: str) -> None:
        has_header_row = self.table.section.header_rows and not self.table.is_export
        if has_header_row and not sku[-1:].isdigit() and is_row_label(sku):
            raise InputError(message("catalogue_import.transposed", label=printable(sku)))

    def _check_sku(self, sku: str, cells: Sequence[str]) -> None:
        """Refuse a missing SKU or one that Excel has rounded, and count a second-choice one."""
        if not sku:
            raise InputError(message("catalogue_import.no-sku"))
        if _ROUNDED_BY_EXCEL.fullmatch(sku) and not self.table.is_export:
            raise InputError(message("catalogue_import.rounded-sku"))
        skus = [cells[index].strip() for index in self.table.skus]
        if sku in skus[1:] and sku != skus[0]:
            self.spare_skus += 1

    def _check_inside_table(self, cells: Sequence[str], index: int) -> None:
        """Refuse a code outside the headings, unless it stands alone and next to the table."""
        if 0 <= index < self._first_headed:
            outside = cells[: self._first_headed]
            between = cells[index : self._first_headed]
        elif index > self._past_headed:
            outside = cells[self._past_headed :]
            between = cells[self._past_headed : index]
        else:
            return
        has_gap = not all(map(str.strip, between))
        if has_gap or sum(bool(cell.strip()) for cell in outside) > 1:
            raise InputError(message("catalogue_import.beside-table", column=column_letter(index)))

    def _check_width(self, cells: Sequence[str]) -> None:
        """Refuse a row whose cells a stray delimiter, above all a decimal comma, has shifted."""
        header = self.table.section.header
        if self._delimiter and header:
            signs = len(cells) > self._usual_width, any(cells[len(header) :])
            if any(signs) if self._delimiter == "," else all(signs):
                raise InputError(
                    message("catalogue_import.too-wide", cells=len(cells), columns=len(header))
                )
        if len(cells) > self.table.width:
            self.table.widen(len(cells))
