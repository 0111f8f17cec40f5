"""Reading an "xls" that is an HTML page. As in Excel, its tables and the text between them make one sheet."""

import re
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser

from antcode.tabular.cells import Cell
from antcode.tabular.dispatch import Opened, Opening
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

_SPACES = re.compile(r"[ \t\r\n\f]+")
_BLOCKS = frozenset(["br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"])
_UNSEEN = frozenset(["script", "style", "title", "xml"])
_PARTS = frozenset(["table", "thead", "tbody", "tr", "td", "th"])
_WRAPPERS = frozenset(["span", "div", "p", "a", "b", "i", "em", "strong", "font", "small", "sup"])
_HIDING = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*hidden")
_RAISING = re.compile(r"(?i)vertical-align\s*:\s*super")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Tables(HTMLParser):
    def __init__(self, hints: Hints) -> None:
        super().__init__()
        self._hints = hints
        self.rows: list[list[str]] = []
        self.open_tables = 0
        self.has_table = False
        self._row: list[str] | None = None
        self._text: list[str] = []
        self._length = 0
        self._colspan = 0  # of the open cell; 0 outside cells
        self.merges: Merges = {}
        self._covering: dict[int, Merge] = {}
        self._count = self._area = 0
        self._unseen: str | None = None
        self._top: list[list[str]] = []  # the open table's first rows
        self._is_headed = False
        self._inner = 0  # open tables that are only a cell's text
        self._wrappers: list[
            tuple[str, bool, bool]
        ] = []  # in the cell: tag, whether hidden, whether raised
        self._is_excels = False  # Excel hides the end of a text that its column cuts off

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self._unseen = tag
        elif (self._inner and tag in _PARTS) or (tag == "table" and self._is_in_data_cell()):
            self._inner += tag == "table"
            if self._inner > MAX_NESTING:
                raise Unusable("nesting", limit=MAX_NESTING)
            if tag in ("tr", "td", "th") and self._text[-1:] != ["\n"]:
                self._add("\n" if tag == "tr" else " ")
        elif tag in ("td", "th"):
            self._open_cell(dict(attrs))
        elif tag in ("tr", "table"):
            self.end_row()
            self._unseen = None
            if tag == "tr":
                self._row = []
            else:
                self.has_table, self.open_tables = True, self.open_tables + 1
                self._top, self._is_headed = [], False
                if self.open_tables > MAX_NESTING:
                    raise Unusable("nesting", limit=MAX_NESTING)
        elif tag == "meta":
            meta = {name: (value or "").lower() for name, value in attrs}
            self._is_excels |= meta.get("name") == "generator" and "excel" in meta.get(
                "content", ""
            )
        else:
            if tag in _BLOCKS:
                self._break_line()
            if tag in _WRAPPERS and self._colspan and (attrs or tag == "sup" or self._wrappers):
                self._wrap(tag, dict(attrs))

    def _is_in_data_cell(self) -> bool:
        """Whether the open cell is a product's, and not a frame that a page puts around its table."""
        if not self._colspan or self._row is None:
            return False
        if not self._is_headed:
            self._is_headed = any(
                sum(self._hints.is_heading(cell) for cell in row) > 1 for row in self._top
            )
        is_whole_row = not self._row and self._colspan > 1
        return (self._is_headed and not is_whole_row) or sum(map(bool, self._row)) > 1

    def _wrap(self, tag: str, attributes: dict[str, str | None]) -> None:
        style = attributes.get("style") or ""
        _, is_hidden, is_raised = self._wrappers[-1] if self._wrappers else ("", False, False)
        is_hidden |= not self._is_excels and ("hidden" in attributes or bool(_HIDING.search(style)))
        is_raised |= tag == "sup" or bool(_RAISING.search(style))
        if is_hidden or is_raised:
            self._wrappers.append((tag, is_hidden, is_raised))

    def handle_endtag(self, tag: str) -> None:
        if self._wrappers and tag == self._wrappers[-1][0]:
            self._wrappers.pop()
        if tag == self._unseen:
            self._unseen = None
        elif self._inner and tag in _PARTS:
            if tag == "table":
                self._inner -= 1
                self._add("\n")
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table"):
            self.end_row()
            if tag == "table":
                self.open_tables = max(0, self.open_tables - 1)
                self._top, self._is_headed = [], False
                self._end_merges()
        elif tag in ("thead", "tbody"):
            self.end_row()
            self._end_merges()
        elif tag in _BLOCKS:
            self._break_line()

    def _end_merges(self) -> None:
        """However far a cell claims to reach, it ends with its group of rows."""
        for merge in self._covering.values():
            merge.bottom = min(merge.bottom, self._count - 1)
        self._covering.clear()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._add(_SPACES.sub(" ", self._set_apart(data) if self._wrappers else data))

    def _set_apart(self, text: str) -> str:
        """A hidden sort key or a footnote's mark must not become more digits of a figure."""
        if self._wrappers[-1][1]:
            return f" {text} " if any(map(str.isalpha, text)) else ""
        is_power = bool(self._text) and self._text[-1][-1:].isalpha()  # м2
        return text if is_power else text.translate(_RAISED)

    def _add(self, text: str) -> None:
        self._text.append(text)
        self._length += len(text)
        if self._length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._count + 1, limit=MAX_CELL_LENGTH)

    def _break_line(self) -> None:
        if self._row is None:
            self.end_row()
        else:
            self._add("\n")

    def _open_cell(self, attributes: dict[str, str | None]) -> None:
        self._end_cell()
        self._unseen = None
        row = self._row = self._row or []
        while (cover := self._covering.get(len(row))) and cover.bottom >= self._count:
            row.append("")
        self._colspan = _span(attributes.get("colspan")) or 1
        rowspan = (
            _span(attributes.get("rowspan")) or MAX_SHEET_ROWS
        )  # 0 is all the rows that are left
        if len(row) + self._colspan > MAX_COLUMNS:
            raise Unusable("too-wide", limit=MAX_COLUMNS)
        if rowspan > 1 or self._colspan > 1:
            merge = Merge(len(row), len(row) + self._colspan - 1, self._count + rowspan - 1)
            self.merges.setdefault(self._count, []).append(merge)
            for column in range(merge.left, merge.right + 1 if rowspan > 1 else 0):
                if overlapped := self._covering.get(column):
                    overlapped.bottom = min(overlapped.bottom, self._count - 1)
                self._covering[column] = merge

    def _end_cell(self) -> None:
        text = re.sub(" {2,}", " ", "".join(self._text)).strip(" \n")
        if text or self._colspan:
            self._row = self._row or []
            self._row += [text] + [""] * (self._colspan - 1)
        self._text, self._length, self._colspan = [], 0, 0
        self._wrappers.clear()

    def end_row(self) -> None:
        self._end_cell()
        if self._row is not None:
            self._count, self._area = self._count + 1, self._area + len(self._row)
            check_area(self._area, self._count, len(self._row))
            self.rows.append(self._row)
            if len(self._top) < TOP_ROWS:
                self._top.append(self._row)
        self._row = None


def _span(written: str | None) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", written or "")
    return int(digits[1]) if digits else 1


def read(opening: Opening) -> Opened:
    return Opened(
        opening.detected,
        iter([Sheet(None, batched(html_rows(opening.text(), hints=opening.hints)))]),
    )


def html_rows(
    blocks: Iterator[str], needs_table: bool = True, hints: Hints | None = None
) -> Iterator[Sequence[Cell]]:
    page = _Tables(hints or Hints())
    return with_merges(_written_rows(page, blocks, needs_table), page.merges)


def _written_rows(page: _Tables, blocks: Iterator[str], needs_table: bool) -> Iterator[list[str]]:
    for block in blocks:
        try:
            page.feed(block)
        except (
            AssertionError,
            ValueError,
        ):  # how the parser meets a broken declaration or a huge &#number;
            raise Unusable("damaged") from None
        if len(page.rawdata) > MAX_LINE_LENGTH:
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
