"""Gathering the rows of one table into products: a product may take several rows, a band to a row."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from antcode.catalogue.active import is_active_group
from antcode.catalogue.figures import is_blank
from antcode.catalogue.importing.fields import context_of, parameter_in, reference_in
from antcode.catalogue.importing.figure_reader import Line
from antcode.catalogue.importing.row_reader import RowReader
from antcode.erp import Finding
from antcode.messages import Message, message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.problems import echo
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import MergedRow, own_cells

_DITTO = re.compile(r"""(?i)(?:то ?же\.?|[-—–/\\"«»〃 ]*)""")
_REFERENCE = re.compile(
    r"(?i)(?<![0-9])(?<![0-9] )\b(?:дб ?\(?[ид]|db ?\(?[id])\b|относительно изотропн"
)
_ONE_PRODUCT = re.compile(r"(?i)\bантенна\b")  # and no group's title
_MOST_LINES = 1_000
_DIGIT = re.compile("[0-9]")
_MOST_PARAMETER_ROWS = 30
_MOST_PARAMETER_CELLS = 4  # a number or SKU, a name, a unit and a value


class Product(NamedTuple):
    """A `doubt` about its layout is the reason to refuse it. `group` is a title above it that calls it active."""

    sku: str
    lines: list[Line]
    doubt: Message | None = None
    group: str = ""


class Loose(NamedTuple):
    """A row that is no product. If it `has_figures` and the SKU of one, they may be that product's."""

    number: int
    sku: str = ""
    has_figures: bool = False
    warning: Message | None = None


class Gatherer:
    """`add` takes the table's non-empty rows in order. A product comes out once a row of something else follows."""

    def __init__(self, reader: RowReader) -> None:
        self.reader, self._layout = reader, reader.layout
        self.joined = 0
        self._doubt: Message | None = None  # about every further product
        self._open: Product | None = None
        self._listing: Product | None = None  # whose parameters the next rows may list
        self._group, self._last = "", self._layout.sheet.header_rows.stop
        self._is_owned = False  # whether a row with only figures goes on with one above it
        self.remark: tuple[int, str] | None = (
            None  # a title or footnote that gives bare gains a reference
        )
        for number, cells in self._layout.sheet.preamble:
            if number not in self._layout.sheet.header_rows:
                self._mind_remark(number, " ".join(map(cell_text, cells)))
        # Formats that name their fields have a record for each product.
        self._has_rows = bool(self._layout.sheet.header_rows) and not self._layout.is_export
        self._joins = not self._layout.is_export and reader.has_empty_cells

    @property
    def wants_only_codes(self) -> bool:
        """Whether a row with no code can be of no account."""
        return not (self._open or self._listing or self._layout.figures)

    def add(
        self, number: int, written: Sequence[Cell], findings: Sequence[Finding]
    ) -> Iterator[Product | Loose]:
        cells = self.reader.texts(written)
        line, sku = Line(number, cells, findings, written), self.reader.sku(cells, findings)
        is_apart, self._last = number > self._last + 1, number
        if not findings and self._has_rows and self._renames_figures(cells, is_apart):
            yield from self.finish()
            self._doubt = message("catalogue_import.unread-header", row=number)
        above = self._open
        if (
            above
            and (not sku or sku == above.sku)
            and (longer := self._continued(above, line, sku))
        ):
            self._open, self.joined = longer, self.joined + 1
            return
        yield from self.finish()
        if findings and self._is_caption(line, sku):
            yield Loose(
                number,
                warning=message(
                    "catalogue_import.caption", code=echo(findings[0].verdict.text, 200)
                ),
            )
        elif findings:
            self._open, self._is_owned = Product(sku, [line], self._doubt, self._group), True
            self._listing = self._open if self._has_rows else None
        else:
            has_figures = self._has_figures(line)
            if self._has_rows and self._layout.figures:
                self._mind_loose(line, sku, has_figures)
            may_belong = above and has_figures and self._has_rows and not (sku and self._name(line))
            warning = (
                message("catalogue_import.figures-left", row=above.lines[0].number)
                if above and may_belong
                else None
            )
            if self._listing and not has_figures:
                warning = self._mind_parameter(self._listing, line, sku)
            yield Loose(number, sku, has_figures and not warning, warning)

    def _mind_parameter(self, product: Product, line: Line, sku: str) -> Message | None:
        """One warning for the rows such as «КУ;9» under a product."""
        first = product.lines[0].number
        is_other = (
            sku != product.sku and _DIGIT.search(sku) and not (" " in sku and context_of(sku))
        )
        if is_other or line.number > first + _MOST_PARAMETER_ROWS:
            self._listing = None
            return None
        filled = [text for cell in line.cells if (text := cell.strip())]
        if len(filled) > _MOST_PARAMETER_CELLS or not any(map(context_of, filled[:-1])):
            return None
        self._listing = None
        return message("catalogue_import.parameter-rows", row=first)

    def _mind_loose(self, line: Line, sku: str, has_figures: bool) -> None:
        """What a row with no code means for the products below it."""
        if sku and self._layout.name is not None and line.cells[self._layout.name]:
            self._is_owned = True
            return
        filled = [text for cell in own_cells(line.written) if (text := cell_text(cell).strip())]
        if len(filled) == 1 and not has_figures:
            if not _ONE_PRODUCT.search(filled[0]):
                self._group, self._is_owned = filled[0] if is_active_group(filled[0]) else "", False
            self._mind_remark(line.number, filled[0])
        elif sku or self._name(line):
            self._is_owned = True
        elif (
            has_figures and self._band(line) and not self._is_owned
        ):  # the SKUs stand in the middle of their rows
            self._doubt = self._doubt or message("catalogue_import.figures-above", row=line.number)

    def _mind_remark(self, number: int, text: str) -> None:
        if not self.remark and _REFERENCE.search(text):
            self.remark = number, text

    def finish(self) -> Iterator[Product]:
        if self._open:
            yield self._open
        self._open = None

    def _continued(self, product: Product, line: Line, sku: str) -> Product | None:
        """The product with this line, which has its SKU or none, if the line is more about it."""
        first = product.lines[0]
        if not (self._joins and product.sku) or len(product.lines) >= _MOST_LINES:
            return None
        if line.findings and _codes(line.findings) != _codes(first.findings):
            return None
        is_merged = (
            isinstance(line.written, MergedRow)
            and bool(sku)
            and not line.written.repeated.isdisjoint(self._layout.skus)
        )
        band, name = self._band(line), self._name(line)
        is_same_name = not name or plain(name) == plain(self._name(first))
        has_new_band = bool(band) and all(band != self._band(earlier) for earlier in product.lines)
        is_sure = is_same_name and (bool(sku) or has_new_band)
        if line.findings:
            goes_on = is_merged or has_new_band
        elif sku or is_same_name or read_bands(name):
            goes_on = self._has_figures(line) or (is_sure and (is_merged or bool(band)))
        else:
            goes_on = False  # another product, with no SKU
        if (
            name and not is_same_name and (is_merged or (not sku and name[0].islower()))
        ):  # the rest of its name
            goes_on = goes_on or (self._has_figures(first) and is_active_group(name))
        if not goes_on:
            return None
        product.lines.append(line)
        doubt = message("catalogue_import.unclear-row", row=line.number, first=first.number)
        return product if is_sure or product.doubt else product._replace(doubt=doubt)

    def _is_caption(self, line: Line, sku: str) -> bool:
        """A group's title: one cell, merged across the columns or, in a CSV, spilling out of the SKU's."""
        if not self._has_rows or (sku and " " not in sku and type(line.written) is not MergedRow):
            return False
        filled = [
            index for index, cell in enumerate(own_cells(line.written)) if cell_text(cell).strip()
        ]
        if len(filled) != 1 or line.findings[0].column_index != filled[0]:
            return False
        header, last = (
            self._layout.sheet.header,
            getattr(line.written, "across", {}).get(filled[0], filled[0]),
        )
        is_words = (
            bool(sku) and sku == line.cells[filled[0]].strip() != line.findings[0].verdict.text
        )
        has_more = self._layout.name is not None or self._layout.designation is not None
        return any(header[filled[0] + 1 : last + 1]) or (is_words and has_more)

    def _renames_figures(self, cells: Sequence[str], is_apart: bool) -> bool:
        """Whether the row has other headings or units over the figures, though it was not taken for a header."""
        words = {
            cell: context
            for index, context in self._layout.figures.items()
            if (cell := cells[index].strip(" ()[]"))[:1].isalpha()
            and cell != self._layout.sheet.column_name(index)
            and (context_of(cell) or not re.search("[0-9]", cell))
        }
        if not words:
            return False
        if any(
            parameter_in(cell) or reference_in(cell) not in (None, context.unit)
            for cell, context in words.items()
        ):
            return True
        # Headings that are not known: different words and no digit, over two figures or below an empty row.
        if sum(not is_blank(cell) for cell in words) < (1 if is_apart else 2):
            return False
        filled = [cell for cell in cells if cell.strip()]
        return len(set(filled)) == len(filled) > 2 and not re.search("[0-9]", "".join(filled))

    def _has_figures(self, line: Line) -> bool:
        return any(
            line.cells[index] and not is_blank(line.cells[index]) for index in self._layout.figures
        )

    def _band(self, line: Line) -> str:
        return " ".join(
            line.cells[index].strip() for index in self._layout.bands or self._layout.likely_bands
        ).strip()

    def _name(self, line: Line) -> str:
        """What the row calls its product, besides the SKU."""
        cells = (
            line.cells[index]
            for index in (self._layout.name, self._layout.designation)
            if index is not None
        )
        return next((cell.strip() for cell in cells if not _DITTO.fullmatch(cell.strip())), "")


def _codes(findings: Iterable[Finding]) -> set[object]:
    return {found.verdict.designation or found.verdict.text for found in findings}
