"""Read an "xls" that is an HTML page.

As in Excel, all its tables and the text between them make one sheet.
"""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import NamedTuple

from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.html_hiding import HIDDEN_STYLE, HiddenParts, read_span
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.sheets import TOP_ROWS, Hints, Sheet, batched
from antcode.tabular.size_limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_LINE_LENGTH,
    MAX_NESTING,
    MAX_SHEET_ROWS,
    Unusable,
    check_area,
)

_BLOCK_TAGS = frozenset(["br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"])
_IGNORED_TAGS = frozenset(["script", "style", "title", "xml"])
_TABLE_TAGS = frozenset(["table", "thead", "tbody", "tr", "td", "th"])
_STYLED_TAGS = frozenset(
    ["span", "div", "p", "a", "b", "i", "em", "strong", "font", "small", "sup"]
)

_SPACES = re.compile(r"[ \t\r\n\f]+")
_SUPERSCRIPT_STYLE = re.compile(r"(?i)vertical-align\s*:\s*super")
_SUPERSCRIPT_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class _StyledElement(NamedTuple):
    """An open element in a cell, whose text is hidden or raised by its own style or a parent's."""

    tag: str
    is_hidden: bool
    is_superscript: bool


class _PageParser(HTMLParser):
    """A parser that appends each finished row to `rows`, and its merged ranges to `merges`.

    A table inside a cell is either the page's real table in a frame, whose rows become rows of the
    sheet, or a detail of one product, which becomes the text of that cell: an "inline" table.
    """

    def __init__(self, hints: Hints) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.merges: Merges = {}
        self.hiding = HiddenParts()
        self.has_table = False
        self.open_tables = 0

        self._hints = hints
        self._is_from_excel = False
        self._ignored_tag: str | None = None  # the open element whose text is not shown
        self._row_index = 0  # of the current row, from 0
        self._area = 0  # cells so far, empty ones too

        self._first_rows: list[list[str]] = []  # of the current table
        self._has_header = False  # among those rows
        self._rowspans: dict[int, Merge] = {}  # the last range to span rows in each column

        self._row: list[str] | None = None
        self._colspan = 0  # of the current cell; 0 outside cells
        self._text: list[str] = []
        self._text_length = 0
        self._inline_tables = 0  # that are open
        self._styled: list[_StyledElement] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _IGNORED_TAGS:
            self._ignored_tag = tag
        elif self._starts_inline_table_part(tag):
            self._start_inline_table_part(tag)
        elif tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif tag == "tr":
            self._start_row()
            self.hiding.start_row(self._row_index + 1, dict(attrs))
        elif tag == "table":
            self._start_table()
            self.hiding.start_table(dict(attrs))
        elif tag in ("thead", "tbody", "tfoot"):
            self.hiding.start_row_group(dict(attrs))
        elif tag == "col":
            self.hiding.add_columns(dict(attrs))
        elif tag == "meta":
            self._is_from_excel |= _names_excel_as_generator(dict(attrs))
        else:
            if tag in _BLOCK_TAGS:
                self._break_line()
            if tag in _STYLED_TAGS and self._colspan:
                self._start_styled_element(tag, dict(attrs))

    def handle_endtag(self, tag: str) -> None:
        if self._styled and tag == self._styled[-1].tag:
            self._styled.pop()

        if tag == self._ignored_tag:
            self._ignored_tag = None
        elif self._inline_tables and tag in _TABLE_TAGS:
            if tag == "table":
                self._inline_tables -= 1
                self._add_text("\n")
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag == "tr":
            self.end_row()
        elif tag in ("thead", "tbody"):
            self._end_row_group()
        elif tag == "table":
            self._end_table()
        elif tag in _BLOCK_TAGS:
            self._break_line()

    def handle_data(self, data: str) -> None:
        if self._ignored_tag == "style":
            self.hiding.add_style_rules(data)
        if self._ignored_tag:
            return
        if self._styled:
            data = self._styled_text(data)
        self._add_text(_SPACES.sub(" ", data))

    # Tables

    def _start_table(self) -> None:
        self.end_row()
        self._ignored_tag = None
        self._forget_header()
        self.has_table = True
        self.open_tables += 1
        if self.open_tables > MAX_NESTING:
            raise Unusable("nesting", limit=MAX_NESTING)

    def _end_table(self) -> None:
        self._end_row_group()
        self._forget_header()
        self.hiding.end_table()
        self.open_tables = max(0, self.open_tables - 1)

    def _forget_header(self) -> None:
        self._first_rows = []
        self._has_header = False

    def _starts_inline_table_part(self, tag: str) -> bool:
        if self._inline_tables:
            return tag in _TABLE_TAGS
        return tag == "table" and self._is_in_data_cell()

    def _start_inline_table_part(self, tag: str) -> None:
        if tag == "table":
            self._inline_tables += 1
            if self._inline_tables > MAX_NESTING:
                raise Unusable("nesting", limit=MAX_NESTING)
        elif tag in ("tr", "td", "th") and self._text[-1:] != ["\n"]:
            self._add_text("\n" if tag == "tr" else " ")

    def _is_in_data_cell(self) -> bool:
        """Return True if the current cell is a product's, and not a frame around a table."""
        if not self._colspan or self._row is None:
            return False
        self._has_header = self._has_header or any(map(self._is_header, self._first_rows))
        spans_whole_row = not self._row and self._colspan > 1
        filled_cells = sum(map(bool, self._row))
        return (self._has_header and not spans_whole_row) or filled_cells > 1

    def _is_header(self, row: list[str]) -> bool:
        return sum(map(self._hints.is_heading, row)) > 1

    # Rows

    def _start_row(self) -> None:
        self.end_row()
        self._ignored_tag = None
        self._row = []

    def end_row(self) -> None:
        """Finish the current row, if there is one. Text outside any table makes a row too."""
        self._end_cell()
        if self._row is None:
            return
        self._row_index += 1
        self._area += len(self._row)
        check_area(self._area, self._row_index, len(self._row))

        self.rows.append(self._row)
        if len(self._first_rows) < TOP_ROWS:
            self._first_rows.append(self._row)
        self._row = None

    def _end_row_group(self) -> None:
        """Finish a group of rows, and with it every rowspan, however many rows it claims."""
        self.end_row()
        for merge in self._rowspans.values():
            self._end_above_current_row(merge)
        self._rowspans.clear()

    def _end_above_current_row(self, merge: Merge) -> None:
        merge.bottom = min(merge.bottom, self._row_index - 1)

    # Cells

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        self._end_cell()
        self._ignored_tag = None
        self._row = self._row or []
        while self._is_spanned_from_above(column=len(self._row)):
            self._row.append("")

        left = len(self._row)
        self._colspan = read_span(attributes.get("colspan")) or 1
        rowspan = read_span(attributes.get("rowspan")) or MAX_SHEET_ROWS  # 0 means all the rest
        if left + self._colspan > MAX_COLUMNS:
            raise Unusable("too-wide", limit=MAX_COLUMNS)
        if self._colspan == 1:
            self.hiding.add_cell(self._row_index + 1, left, attributes)
        if rowspan > 1 or self._colspan > 1:
            self._add_merge(Merge(left, left + self._colspan - 1, self._row_index + rowspan - 1))

    def _is_spanned_from_above(self, column: int) -> bool:
        merge = self._rowspans.get(column)
        return merge is not None and merge.bottom >= self._row_index

    def _add_merge(self, merge: Merge) -> None:
        """Add a range that starts in the current row. If it spans rows, it ends any it overlaps."""
        self.merges.setdefault(self._row_index, []).append(merge)
        if merge.bottom == self._row_index:
            return
        for column in range(merge.left, merge.right + 1):
            if overlapped := self._rowspans.get(column):
                self._end_above_current_row(overlapped)
            self._rowspans[column] = merge

    def _end_cell(self) -> None:
        text = re.sub(" {2,}", " ", "".join(self._text)).strip(" \n")
        if text or self._colspan:
            self._row = self._row or []
            self._row += [text] + [""] * (self._colspan - 1)
        self._colspan = 0
        self._text = []
        self._text_length = 0
        self._styled.clear()

    # Text

    def _add_text(self, text: str) -> None:
        self._text.append(text)
        self._text_length += len(text)
        if self._text_length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._row_index + 1, limit=MAX_CELL_LENGTH)

    def _break_line(self) -> None:
        if self._row is None:
            self.end_row()
        else:
            self._add_text("\n")

    def _start_styled_element(self, tag: str, attributes: dict[str, str | None]) -> None:
        style = attributes.get("style") or ""
        is_superscript = tag == "sup" or bool(_SUPERSCRIPT_STYLE.search(style))
        is_hidden = "hidden" in attributes or bool(HIDDEN_STYLE.search(style))
        if self._is_from_excel:  # Excel hides the end of a text that its column cuts off
            is_hidden = False

        if self._styled:
            is_hidden |= self._styled[-1].is_hidden
            is_superscript |= self._styled[-1].is_superscript
        if is_hidden or is_superscript:
            self._styled.append(_StyledElement(tag, is_hidden, is_superscript))

    def _styled_text(self, text: str) -> str:
        """Keep a hidden sort key or a footnote's mark from becoming more digits of a figure."""
        if self._styled[-1].is_hidden:
            return f" {text} " if any(map(str.isalpha, text)) else ""
        follows_letter = bool(self._text) and self._text[-1][-1:].isalpha()  # a power, as in м2
        return text if follows_letter else text.translate(_SUPERSCRIPT_DIGITS)


def _names_excel_as_generator(meta: dict[str, str | None]) -> bool:
    name = (meta.get("name") or "").lower()
    content = (meta.get("content") or "").lower()
    return name == "generator" and "excel" in content


def read(opening: Opening) -> Opened:
    """Open the page as one sheet."""
    return Opened(opening.detected, iter([html_sheet(opening.text(), hints=opening.hints)]))


def html_sheet(
    blocks: Iterator[str], needs_table: bool = True, hints: Hints | None = None
) -> Sheet:
    """Return a page as a sheet with no name.

    Its rows raise `Unusable` if it is cut short, or if it `needs_table` and has none.
    """
    page = _PageParser(hints or Hints())
    rows = with_merges(_parse_rows(page, blocks, needs_table), page.merges)
    return Sheet(None, batched(rows), appearance=page.hiding.appearance)


def _parse_rows(page: _PageParser, blocks: Iterator[str], needs_table: bool) -> Iterator[list[str]]:
    for block in blocks:
        try:
            page.feed(block)
        except (AssertionError, ValueError):  # for a broken declaration, or a huge &#number;
            raise Unusable("damaged") from None
        if len(page.rawdata) > MAX_LINE_LENGTH:  # what is not yet parsed
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)
        yield from page.rows
        page.rows.clear()

    if page.open_tables or "<" in page.rawdata:
        raise Unusable("truncated")
    if needs_table and not page.has_table:
        raise Unusable("no-html-table")
    page.handle_data(page.rawdata)
    page.end_row()
    yield from page.rows
