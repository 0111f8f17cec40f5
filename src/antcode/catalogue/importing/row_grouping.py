"""Group the rows of one table into products. A product may take several rows, a band to a row."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from antcode.catalogue.figures import is_blank
from antcode.catalogue.importing.attributes import fits_pair, pair_headed_by, take_attributes
from antcode.catalogue.importing.figure_reader import TextRow
from antcode.catalogue.importing.groups import TableGroups
from antcode.catalogue.importing.row_reader import RowReader
from antcode.catalogue.importing.variants import variant_key
from antcode.erp import Finding
from antcode.layout.attribute_columns import AttributePair
from antcode.layout.figure_headings import gain_reference_in, parameter_in, read_figure_heading
from antcode.messages import Message, message
from antcode.notation.amplifier_words import read_groups, read_phrase
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.problems import echo
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import MergedRow, wide_cells

_DITTO = re.compile(r"""(?i)(?:то ?же\.?|[-—–/\\"«»〃 ]*)""")  # «то же», «-//-», or nothing
# «дБи» or «dB(d)» with no figure before it, or the same in words.
_GAIN_REFERENCE = re.compile(
    r"(?i)(?<![0-9])(?<![0-9] )\b(?:дб ?\(?[ид]|db ?\(?[id])\b|относительно изотропн"
)
_FOOTNOTE = re.compile(r"(?i)[*¹²³]|примечани|notes?\b")
_DIGIT = re.compile("[0-9]")
_MOST_ROWS_OF_A_PRODUCT = 1_000
_MOST_PARAMETER_ROWS = 30
_MOST_PARAMETER_CELLS = 4  # a number or SKU, a name, a unit and a value


class Product(NamedTuple):
    """The rows of one product.

    A `doubt` about its layout is the reason to refuse it. `group` is the path of the groups that
    it stands under.
    """

    sku: str
    rows: list[TextRow]
    doubt: Message | None = None
    group: str = ""


class OtherRow(NamedTuple):
    """A row that is no product. If it `has_figures` and a product's SKU, they may be its own."""

    number: int
    sku: str = ""
    has_figures: bool = False
    warning: Message | None = None


class RowGrouper:
    """Takes a table's filled rows in order, and gives out a product once something else follows.

    `joined_rows` counts the rows that continued a product. `reference_remark` is the row and the
    text of the first title or footnote that names a reference for bare gains. `groups` are those
    above the present row, and `titles_above` those that the table above ended with.
    """

    def __init__(self, reader: RowReader, titles_above: Sequence[str] = ()) -> None:
        self.joined_rows = 0
        self.reference_remark: tuple[int, str] | None = None
        self._reader = reader
        self._table = table = reader.table
        section = table.section
        # A format that names its fields has one record for each product, and no titles.
        self._is_free_form = bool(section.header_rows) and not table.is_export
        self._may_join_rows = reader.traits.has_empty_cells and not table.is_export

        self._current: Product | None = None
        self._may_list_parameters: Product | None = None  # in the rows below it
        self._doubt: Message | None = None  # about every further product
        self._waiting: list[TextRow] = []  # attributes of one SKU whose code is yet to come
        self._waiting_sku = ""
        self._own_pair: AttributePair | None = None  # of a small table under the present product
        self._last_number = section.header_rows.stop
        self._has_item_above = False  # that a row of bare figures could belong to

        titles = list(titles_above)
        for number, cells in section.preamble:
            if number not in section.header_rows:
                titles.append(" ".join(" ".join(map(cell_text, cells)).split()))
                self._note_reference(number, titles[-1])
        self.groups = TableGroups(table, titles)

    def needs(self, cells: Sequence[Cell]) -> bool:
        """Return True if a row that has these cells and no code could bear on a product."""
        table = self._table
        if self._current or self._may_list_parameters:
            return True
        if table.figures or table.has_attributes or table.parent is not None:
            return True
        return self._is_free_form and self.groups.may_be_in(cells)

    def add(self, row: TextRow) -> Iterator[Product | OtherRow]:
        """Take the next row, and yield whatever it completes."""
        sku = self._reader.sku(row)
        follows_gap = row.number > self._last_number + 1
        self._last_number = row.number
        is_right_under_product = self._current and not (row.findings or follows_gap)
        if self._is_free_form and is_right_under_product and self._takes_as_attribute(row):
            return
        self._own_pair = None
        if self._is_free_form and not row.findings and self._renames_figures(row, follows_gap):
            yield from self.finish()
            self._doubt = message("catalogue_import.unread-header", row=row.number)

        above = self._current
        if above and sku in ("", above.sku) and self._continues(above, row, sku):
            self._join(above, row, sku)
        else:
            yield from self._start_anew(row, sku, above)

    def _start_anew(
        self, row: TextRow, sku: str, above: Product | None
    ) -> Iterator[Product | OtherRow]:
        """Take a row that does not continue the product `above`."""
        earlier_rows = []
        if self._waiting and (sku == self._waiting_sku or not (sku or self._name(row))):
            sku = self._waiting_sku
            earlier_rows, self._waiting = self._waiting, []
        yield from self.finish()
        self.groups.read_columns(row)

        if not row.findings and sku and row.attributes and self._may_join_rows:
            self._waiting = [*earlier_rows, row]
            self._waiting_sku = sku
            self.groups.add_item(row.number)
            if len(self._waiting) >= _MOST_ROWS_OF_A_PRODUCT:
                yield from self.finish()
        elif not row.findings:
            yield from self._without_code(earlier_rows, sku)
            yield self._other_row(row, sku, above)
        elif self._is_caption(row, sku):
            code = echo(row.findings[0].verdict.text, 200)
            yield OtherRow(row.number, warning=message("catalogue_import.caption", code=code))
            self._add_title(row, row.findings[0].column_index)
        else:
            self.groups.add_item(row.number)
            self.joined_rows += len(earlier_rows)
            self._current = Product(sku, [], self._doubt, self.groups.path())
            for own_row in [row, *earlier_rows]:
                self._take(self._current, own_row)
            self._may_list_parameters = self._current if self._is_free_form else None
            self._has_item_above = True

    def finish(self) -> Iterator[Product | OtherRow]:
        """Yield the product whose rows are being gathered, or the rows that wait for a code."""
        if self._current:
            yield self._current
        self._current = None
        if self._waiting:
            yield from self._without_code(self._waiting, self._waiting_sku)
            self._waiting = []

    def _takes_as_attribute(self, row: TextRow) -> bool:
        """Join the row to the product if it is in a table «Параметр;Значение» right under it."""
        assert self._current
        if pair := pair_headed_by(row.cells):
            # A second such table is that of other goods, whose row was taken for an attribute.
            self._own_pair = None if self._own_pair else pair
        elif self._own_pair and fits_pair(row.cells, self._own_pair):
            cells, attributes = take_attributes(row.cells, [self._own_pair])
            self._take(self._current, row._replace(cells=cells, attributes=attributes))
        else:
            self._own_pair = None
        self.joined_rows += self._own_pair is not None
        return self._own_pair is not None

    def _without_code(self, rows: Iterable[TextRow], sku: str) -> Iterator[OtherRow]:
        return (OtherRow(row.number, sku, has_figures=True) for row in rows)

    def _take(self, product: Product, row: TextRow) -> None:
        product.rows.append(row)
        for name in row.attributes:
            self._table.add_attribute(name)

    def _continues(self, product: Product, row: TextRow, sku: str) -> bool:
        """Return True if a row that has the product's SKU, or none, says more about it."""
        first = product.rows[0]
        if not (self._may_join_rows and product.sku):
            return False
        if len(product.rows) >= _MOST_ROWS_OF_A_PRODUCT:
            return False
        if row.findings and _codes(row.findings) != _codes(first.findings):
            return False
        if variant_key(self._table, row) not in ("", variant_key(self._table, first)):
            return False

        name = self._name(row)
        has_same_name = self._has_same_name(product, row)
        if row.attributes and has_same_name:
            return True
        has_merged_sku = bool(sku) and self._has_merged_sku(row)
        may_be_rest_of_name = not has_same_name and (
            has_merged_sku or (not sku and name[0].islower())
        )
        if may_be_rest_of_name and self._has_figures(first) and read_groups(name):
            return True

        if row.findings:
            return has_merged_sku or self._has_new_band(product, row)
        if not (sku or has_same_name or read_bands(name)):
            return False  # another product, with no SKU
        is_tied = has_merged_sku or bool(self._band(row))
        return self._has_figures(row) or (is_tied and self._surely_continues(product, row, sku))

    def _surely_continues(self, product: Product, row: TextRow, sku: str) -> bool:
        is_tied = sku or row.attributes or self._has_new_band(product, row)
        return bool(is_tied) and self._has_same_name(product, row)

    def _join(self, product: Product, row: TextRow, sku: str) -> None:
        if not (product.doubt or self._surely_continues(product, row, sku)):
            first = product.rows[0].number
            doubt = message("catalogue_import.unclear-row", row=row.number, first=first)
            self._current = product._replace(doubt=doubt)
        self._take(product, row)
        self.joined_rows += 1

    def _other_row(self, row: TextRow, sku: str, above: Product | None) -> OtherRow:
        """Describe a row that has no code and continues no product."""
        has_figures = self._has_figures(row)
        if self._is_free_form:
            self._note_for_products_below(row, sku, has_figures)

        warning = None
        if not has_figures:
            warning = self._warn_of_parameter_rows(row, sku) or _warn_of_amplifier_footnote(row)
        elif above and self._is_free_form and not (sku and self._name(row)):
            warning = message("catalogue_import.figures-left", row=above.rows[0].number)
        return OtherRow(row.number, sku, has_figures and not warning, warning)

    def _warn_of_parameter_rows(self, row: TextRow, sku: str) -> Message | None:
        """Return one warning for all the rows such as «КУ;9» under a product."""
        product = self._may_list_parameters
        if product is None:
            return None
        first = product.rows[0].number
        is_parameter_name = " " in sku and read_figure_heading(sku)
        is_other_item = sku != product.sku and _DIGIT.search(sku) and not is_parameter_name
        if is_other_item or row.number > first + _MOST_PARAMETER_ROWS:
            self._may_list_parameters = None
            return None

        filled = [text for cell in row.cells if (text := cell.strip())]
        if len(filled) > _MOST_PARAMETER_CELLS or not any(map(read_figure_heading, filled[:-1])):
            return None
        self._may_list_parameters = None
        return message("catalogue_import.parameter-rows", row=first)

    def _note_for_products_below(self, row: TextRow, sku: str, has_figures: bool) -> None:
        """Take from a row with no code a group's title, a remark, or a doubt about the layout."""
        column = None if has_figures else self.groups.title_column(row, sku)
        if column is not None:
            self._note_reference(row.number, cell_text(row.written[column]).strip())
            self._add_title(row, column)
        elif sku or self._name(row):
            self._has_item_above = True
            self.groups.add_item(row.number)
        elif has_figures and self._band(row) and not self._has_item_above:
            # Each SKU seems to stand in the middle of its product's rows.
            self._doubt = self._doubt or message("catalogue_import.figures-above", row=row.number)

    def _add_title(self, row: TextRow, column: int) -> None:
        if self.groups.add_title(row, column):
            self._has_item_above = len(row.filled_columns()) > 1

    def _note_reference(self, number: int, text: str) -> None:
        if not self.reference_remark and _GAIN_REFERENCE.search(text):
            self.reference_remark = number, text

    def _is_caption(self, row: TextRow, sku: str) -> bool:
        """Return True for a group's title that has a code in it.

        It is one cell, merged across the columns or, in a CSV, spilling out of the SKU's.
        """
        is_plain_sku = sku and " " not in sku and not isinstance(row.written, MergedRow)
        if is_plain_sku or not self._is_free_form:
            return False
        column = row.findings[0].column_index
        if row.filled_columns() != [column]:
            return False

        table = self._table
        last_column = wide_cells(row.written).get(column, column)
        covers_headings = any(table.section.header[column + 1 : last_column + 1])
        is_words_as_sku = sku == row.cells[column].strip() != row.findings[0].verdict.text
        has_name_column = table.name is not None or table.designation is not None
        return covers_headings or (is_words_as_sku and has_name_column)

    def _renames_figures(self, row: TextRow, follows_gap: bool) -> bool:
        """Return True if a row that is no header puts other words over the figures."""
        words = {}
        for index, heading in self._table.figures.items():
            cell = row.cells[index].strip(" ()[]")
            is_new_word = cell[:1].isalpha() and cell != self._table.section.column_name(index)
            if is_new_word and (read_figure_heading(cell) or not _DIGIT.search(cell)):
                words[cell] = heading
        if any(
            parameter_in(cell) or gain_reference_in(cell) not in (None, heading.unit)
            for cell, heading in words.items()
        ):
            return True

        # Unknown headings: different words with no digit, over two figures or below an empty row.
        if sum(not is_blank(cell) for cell in words) < (1 if follows_gap else 2):
            return False
        filled = [cell for cell in row.cells if cell.strip()]
        return len(set(filled)) == len(filled) > 2 and not _DIGIT.search("".join(filled))

    def _has_figures(self, row: TextRow) -> bool:
        cells = (row.cells[index] for index in self._table.figures)
        return any(cell and not is_blank(cell) for cell in cells)

    def _has_merged_sku(self, row: TextRow) -> bool:
        written = row.written
        return isinstance(written, MergedRow) and not written.repeated.isdisjoint(self._table.skus)

    def _has_same_name(self, product: Product, row: TextRow) -> bool:
        name = self._name(row)
        return not name or plain(name) == plain(self._name(product.rows[0]))

    def _has_new_band(self, product: Product, row: TextRow) -> bool:
        band = self._band(row)
        return bool(band) and all(band != self._band(earlier) for earlier in product.rows)

    def _band(self, row: TextRow) -> str:
        return self._reader.band_text(row)

    def _name(self, row: TextRow) -> str:
        """Return what the row calls its product, besides the SKU."""
        for index in self._table.name, self._table.designation:
            if index is not None and not _DITTO.fullmatch(name := row.cells[index].strip()):
                return name
        return ""


def _warn_of_amplifier_footnote(row: TextRow) -> Message | None:
    """Return a warning for a footnote on an amplifier, which may be about any product above."""
    words = " ".join(filter(None, row.cells)).strip()
    if _FOOTNOTE.match(words) and read_phrase(words):
        return message("catalogue_import.amplifier-footnote", words=echo(words, 80))
    return None


def _codes(findings: Iterable[Finding]) -> set[object]:
    return {finding.verdict.designation or finding.verdict.text for finding in findings}
