"""Pre-scan an ods workbook. `workbook_prescan` says why.

In ods, one element may stand for many equal rows or cells, so a tiny file can be a huge sheet.
"""

import zipfile

from antcode.tabular.ods_number_styles import OdsNumberStyles
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_SHEETS, Unusable
from antcode.tabular.unknown import NO_SAVED_VALUE, SOME_ERROR, as_error
from antcode.tabular.workbook_prescan import Overlay, Totals, read_part

_CELL_ELEMENTS = ("table-cell", "covered-table-cell")
_HIDDEN = ("collapse", "filter")  # values of a row's or a column's visibility


def prescan_ods(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    """Check the workbook against the size limits, and return each sheet's overlay by its name."""
    common_styles = OdsNumberStyles()
    if "styles.xml" in archive.namelist():
        read_part(archive, "styles.xml", common_styles)

    content = _OdsContent()
    content.inherit(common_styles)
    read_part(archive, "content.xml", content)
    return content.overlays


class _OdsContent(OdsNumberStyles):
    """The reader of content.xml, which holds more styles and then all the sheets."""

    def __init__(self) -> None:
        super().__init__()
        self.overlays: dict[str, Overlay] = {}
        self._totals = Totals()
        self._overlay = Overlay(self._totals)
        self._sheet_count = 0
        self._column_styles: list[str] = []  # for the cells that name no style

        # The open cell. Its row and column, from 1, are those of its last copy.
        self._row = self._column = 0
        self._row_repeats = self._column_repeats = self._copies = 1
        self._unknown: str | None = None  # its unknown value, as far as it has been read

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self._start_sheet(self.attribute(attributes, "name"))
        elif name == "table-row":
            self._start_row(attributes)
        elif name == "table-column":
            self._add_columns(attributes)
        elif name in _CELL_ELEMENTS:
            self._start_cell(attributes)
        elif name == "s":  # a run of spaces
            self._totals.add_text(self.count(attributes, "c", 1) * self._copies)
        elif name == "p" and self._unknown == NO_SAVED_VALUE and self.path[-1] in _CELL_ELEMENTS:
            self._unknown = None  # the formula's result is a text, if only an empty one
        elif not self._sheet_count:
            super().start(name, attributes)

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
        self._column_styles = []
        self._overlay = self.overlays[name] = Overlay(self._totals)

    def _add_columns(self, attributes: dict[str, str]) -> None:
        first = len(self._column_styles)
        count = min(self.count(attributes, "number-columns-repeated", 1), MAX_COLUMNS - first)
        self._column_styles += [self.attribute(attributes, "default-cell-style-name")] * count
        if self.attribute(attributes, "visibility") in _HIDDEN:
            self._overlay.appearance.hidden_columns.add(first, count)

    def _start_row(self, attributes: dict[str, str]) -> None:
        self._row_repeats = self.count(attributes, "number-rows-repeated", 1)
        if self.attribute(attributes, "visibility") in _HIDDEN:
            self._overlay.appearance.hidden_rows.add(self._row + 1, self._row_repeats)
        level = self.path.count("table-row-group")
        self._overlay.appearance.set_row_level(self._row + 1, level, self._row_repeats)
        self._row += self._row_repeats
        self._column = 0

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

        if attributes.get("office:value-type") != "string":
            self._add_number_formats(self.attribute(attributes, "style-name"))

        if attributes.get("calcext:value-type") == "error":
            self._unknown = SOME_ERROR
        elif "formula" in names and "value" not in names.replace("value-type", ""):
            self._unknown = NO_SAVED_VALUE

    def _add_number_formats(self, own_style: str) -> None:
        """Record the format of the open cell, and of its copies to the left."""
        row = self._row - self._row_repeats + 1
        for column in range(self._column - self._column_repeats, self._column):
            column_style = self._column_styles[column] if column < len(self._column_styles) else ""
            number_format = self.number_format(own_style or column_style)
            self._overlay.appearance.set_number_format(row, column, number_format)

    def add_text(self, text: str) -> None:
        if not self._sheet_count:
            super().add_text(text)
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
