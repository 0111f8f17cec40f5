"""Pre-scan an ods workbook. `workbook_prescan` says why.

In ods, one element may stand for many equal rows or cells, so a tiny file can be a huge sheet.
"""

import zipfile

from antcode.tabular.size_limits import MAX_SHEETS, Unusable
from antcode.tabular.unknown import NO_SAVED_VALUE, SOME_ERROR, as_error
from antcode.tabular.workbook_prescan import Overlay, Totals, read_part
from antcode.tabular.xml_parser import XmlReader

_CELL_ELEMENTS = ("table-cell", "covered-table-cell")


def prescan_ods(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    """Check the workbook against the size limits, and return each sheet's overlay by its name."""
    content = _OdsContent()
    read_part(archive, "content.xml", content)
    return content.overlays


class _OdsContent(XmlReader):
    """The reader of content.xml, which holds all the sheets."""

    def __init__(self) -> None:
        super().__init__()
        self.parser.CharacterDataHandler = self._add_text
        self.overlays: dict[str, Overlay] = {}
        self._totals = Totals()
        self._overlay = Overlay(self._totals)
        self._sheet_count = 0

        # The open cell. Its row and column, from 1, are those of its last copy.
        self._row = self._column = 0
        self._row_repeats = self._column_repeats = self._copies = 1
        self._unknown: str | None = None  # its unknown value, as far as it has been read

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self._start_sheet(self.attribute(attributes, "name"))
        elif name == "table-row":
            self._row_repeats = self.count(attributes, "number-rows-repeated", 1)
            self._row += self._row_repeats
            self._column = 0
        elif name in _CELL_ELEMENTS:
            self._start_cell(attributes)
        elif name == "s":  # a run of spaces
            self._totals.add_text(self.count(attributes, "c", 1) * self._copies)
        elif name == "p" and self._unknown == NO_SAVED_VALUE and self.path[-1] in _CELL_ELEMENTS:
            self._unknown = None  # the formula's result is a text, if only an empty one

    def end(self, name: str) -> None:
        if name == "table":
            self._overlay.end_sheet()
        elif name in _CELL_ELEMENTS:
            self._end_cell()

    def _start_sheet(self, name: str) -> None:
        self._sheet_count += 1
        if self._sheet_count > MAX_SHEETS:
            raise Unusable("many-sheets", limit=MAX_SHEETS)
        self._row = 0
        self._overlay = self.overlays[name] = Overlay(self._totals)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._column_repeats = self.count(attributes, "number-columns-repeated", 1)
        self._column += self._column_repeats
        self._copies = self._column_repeats * self._row_repeats

        # The names vary in prefix and form: office:value, office:date-value, table:formula.
        names = " ".join(attributes)
        if "value" in names or "formula" in names:
            self._add_value(attributes, names)
        if "spanned" in names:
            self._overlay.add_merge(
                row=self._row - self._row_repeats + 1,
                column=self._column - self._column_repeats + 1,
                height=max(1, self.count(attributes, "number-rows-spanned", 1)),
                width=max(1, self.count(attributes, "number-columns-spanned", 1)),
            )

    def _add_value(self, attributes: dict[str, str], names: str) -> None:
        self._totals.add_values(self._row, self._column)
        if self._copies > 1:  # the value may be a long text in an attribute
            self._totals.add_text(sum(map(len, attributes.values())) * self._copies)

        if attributes.get("calcext:value-type") == "error":
            self._unknown = SOME_ERROR
        elif "formula" in names and "value" not in names.replace("value-type", ""):
            self._unknown = NO_SAVED_VALUE

    def _add_text(self, text: str) -> None:
        self._totals.add_text(len(text) * self._copies)
        if self._unknown and self._unknown != NO_SAVED_VALUE and text.strip():
            self._unknown = as_error(text)

    def _end_cell(self) -> None:
        if self._unknown:
            for copy in range(self._copies):
                up, back = divmod(copy, self._column_repeats)
                self._overlay.add_unknown(self._row - up, self._column - back, self._unknown)
        self._copies = 1
        self._unknown = None
