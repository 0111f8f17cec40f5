"""Edit the cells of an xlsx workbook. `tabular.xlsx_prescan` shows how a cell is written.

A shared string is never changed, since other cells may use it. Its edited form is added to the end
of the table, and the cell is pointed there.
"""

import sqlite3
import string
from collections.abc import Iterable, Iterator, Sequence

from antcode.memo import Memo
from antcode.tabular.edits import Edit, EditOutcome, Edits, by_column
from antcode.tabular.in_place.edited_parts import EditedParts
from antcode.tabular.in_place.xlsx_text import edit_text
from antcode.tabular.scratch import scratch_database
from antcode.tabular.tags import (
    XmlElement,
    read_attribute,
    split_elements,
    start_tags,
    unescaped,
    with_attribute,
)
from antcode.tabular.workbook_prescan import prescanned_name
from antcode.tabular.xlsx_package import CellRange, XlsxPackage, column_number, read_range

_MOST_REMEMBERED = 12_000


def edit_xlsx(parts: EditedParts, edits: Edits) -> None:
    """Replace the sheets that have edits, and the shared strings if any were added."""
    if not edits.sheet_names:
        return

    package = XlsxPackage(parts.archive)
    with scratch_database() as scratch:
        strings = _StringTable(scratch, parts.read(package.strings) if package.strings else ())
        for index, shown_name in edits.sheet_names.items():
            name = prescanned_name(shown_name or "", package.sheets)
            part = package.sheets[name]
            editor = _SheetEditor(index, edits, strings, package.table_labels(name))
            parts.replace(part, editor.edited(parts.read(part)))

        if package.strings and strings.added_count:
            parts.replace(package.strings, strings.with_additions(parts.read(package.strings)))


class _StringTable:
    """The shared strings, held on disk, with the edited ones added."""

    def __init__(self, scratch: sqlite3.Connection, blocks: Iterable[str]) -> None:
        self.added_count = 0
        self._scratch = scratch
        self._count = 0  # of the original strings
        self._end = 0  # the offset in the part at which the last of them ends
        # So that the cells which shared a string go on sharing it.
        self._recent: Memo[tuple[int, list[Edit]]] = Memo(_MOST_REMEMBERED)
        scratch.execute("CREATE TABLE strings (number INTEGER PRIMARY KEY, xml)")
        scratch.executemany("INSERT INTO strings VALUES (?, ?)", self._numbered(blocks))

    def _numbered(self, blocks: Iterable[str]) -> Iterator[tuple[int, str]]:
        offset = 0
        for xml, is_element in split_elements(blocks, "si"):
            offset += len(xml)
            if is_element:
                yield self._count, xml
                self._count += 1
                self._end = offset

    def edit(self, index: int, edits: Sequence[Edit]) -> tuple[int, list[Edit]]:
        """Return the index of the string as edited, and the edits made."""
        key = index, *edits
        if known := self._recent.get(key):
            return known

        [(xml,)] = self._scratch.execute("SELECT xml FROM strings WHERE number = ?", (index,))
        edited, made = edit_text(xml, edits)
        if made:
            index = self._count + self.added_count
            self._scratch.execute("INSERT INTO strings VALUES (?, ?)", (index, edited))
            self.added_count += 1
        return self._recent.keep(key, (index, made), xml)

    def with_additions(self, blocks: Iterable[str]) -> Iterator[str]:
        """Yield the original part again, with the added strings after its own."""
        query = "SELECT xml FROM strings WHERE number >= ? ORDER BY number"
        offset = 0
        for block in blocks:
            cut = max(0, self._end - offset)
            yield block[:cut] if offset else self._recounted(block[:cut])
            if 0 < cut <= len(block):
                yield from (xml for (xml,) in self._scratch.execute(query, (self._count,)))
            yield block[cut:]
            offset += len(block)

    def _recounted(self, head: str) -> str:
        """Return the start of the part with its count of strings brought up to date."""
        for root in start_tags(head, "sst"):
            if read_attribute(root[0], "uniqueCount"):
                tag = with_attribute(root[0], "uniqueCount", str(self._count + self.added_count))
                return head[: root.start()] + tag + head[root.end() :]
        return head


class _SheetEditor:
    """The editor of one sheet's part. `labels` are the header and totals rows of its tables."""

    def __init__(
        self, index: int, edits: Edits, strings: _StringTable, labels: Sequence[CellRange]
    ) -> None:
        self._index = index
        self._edits = edits
        self._edited_rows = edits.row_numbers(index)
        self._strings = strings
        self._labels = labels
        self._arrays: list[CellRange] = []  # filled by a formula that only their first cell shows
        self._row = 0

    def edited(self, blocks: Iterable[str]) -> Iterator[str]:
        """Yield the XML of the sheet with its edits made."""
        for piece in split_elements(blocks, "row"):
            yield self._edited_row(piece.xml) if piece.is_element else piece.xml

    def _edited_row(self, xml: str) -> str:
        self._row = self._row_number(xml)
        if "array" in xml:
            self._add_arrays(xml)
        if self._row not in self._edited_rows:
            return xml

        row_edits = by_column(self._edits.in_rows(self._index, self._row)[self._row])
        pieces = []
        copied = column = 0
        for tag in start_tags(xml, "c"):
            letters = read_attribute(tag[0], "r").rstrip(string.digits)
            column = column_number(letters) if letters else column + 1
            if cell_edits := row_edits.pop(column - 1, None):
                cell = next(split_elements([xml[tag.start() :]], "c")).xml
                pieces += [xml[copied : tag.start()], self._edited_cell(cell, column, cell_edits)]
                copied = tag.start() + len(cell)
            if not row_edits:
                break
        return "".join(pieces) + xml[copied:]

    def _row_number(self, xml: str) -> int:
        """Return the number that the row or its first cell gives, or else the next one."""
        if written := read_attribute(xml, "r"):
            return int(written)
        first_cell = next(start_tags(xml, "c"), None)
        place = read_range(read_attribute(first_cell[0], "r")) if first_cell else None
        return place.top if place else self._row + 1

    def _add_arrays(self, xml: str) -> None:
        self._arrays = [array for array in self._arrays if array.bottom >= self._row]
        for formula in start_tags(xml, "f"):
            array = read_range(read_attribute(formula[0], "ref"))
            if array and read_attribute(formula[0], "t") == "array":
                self._arrays.append(array)

    def _edited_cell(self, xml: str, column: int, edits: list[Edit]) -> str:
        if reason := self._reason_to_leave(xml, column):
            self._edits.record(self._index, self._row, edits, reason)
            return xml

        cell_type = read_attribute(xml, "t")
        pieces = []
        for piece in split_elements([xml], "is" if cell_type == "inlineStr" else "v"):
            edited = piece.xml
            if piece.is_element:
                edit = self._edit_shared if cell_type == "s" else edit_text
                edited, made = edit(piece.xml, edits)
                self._edits.record(self._index, self._row, made, EditOutcome.MADE)
            pieces.append(edited)
        return "".join(pieces)

    def _reason_to_leave(self, xml: str, column: int) -> EditOutcome | None:
        if any(start_tags(xml, "f")) or any(cells.has(self._row, column) for cells in self._arrays):
            return EditOutcome.FORMULA
        # The table's own part repeats a label, and Excel calls the file damaged if the two differ.
        if any(cells.has(self._row, column) for cells in self._labels):
            return EditOutcome.TABLE_HEADER
        return None

    def _edit_shared(self, xml: str, edits: Sequence[Edit]) -> tuple[str, list[Edit]]:
        """Point a ``<v>`` at the edited form of its shared string."""
        value = XmlElement.of(xml)
        index, made = self._strings.edit(int(unescaped(value.content)), edits)
        return (str(value._replace(content=str(index))) if made else xml), made
