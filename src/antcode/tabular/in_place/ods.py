"""Edit the cells of an ods workbook, whose sheets are all in content.xml.

One element may stand for several equal rows or cells. It is split if their edits differ.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from antcode.tabular.edits import Edit, EditOutcome, Edits, by_column
from antcode.tabular.in_place.edited_parts import EditedParts
from antcode.tabular.in_place.runs import Run, edit_runs
from antcode.tabular.tags import (
    XmlElement,
    escaped_text,
    read_attribute,
    split_elements,
    split_markup,
    start_tags,
    tag_name,
    unescaped,
    with_attribute,
)
from antcode.tabular.xlsx_package import CellRange

_CELLS = "table-cell|covered-table-cell"
_ROW_REPEATS = "number-rows-repeated"
_COLUMN_REPEATS = "number-columns-repeated"
_CHARACTER = re.compile(r"&[^;]+;|\r\n|.", re.DOTALL)
_SPACE = "<text:s/>"
_WHITE_SPACE = {_SPACE: " ", "<text:tab/>": "\t", "<text:line-break/>": "\n"}


def edit_ods(parts: EditedParts, edits: Edits) -> None:
    """Replace content.xml, if there are any edits."""
    if edits.sheet_names:
        part = parts.archive.getinfo("content.xml")
        parts.replace(part, _ContentEditor(edits).edited(parts.read(part)))


class _ContentEditor:
    def __init__(self, edits: Edits) -> None:
        self._edits = edits
        self._indexes = {name: index for index, name in edits.sheet_names.items()}
        self._next_row = 1
        self._arrays: list[CellRange] = []  # filled by a formula that only their first cell shows

    def edited(self, blocks: Iterable[str]) -> Iterator[str]:
        """Yield the XML of the part with its edits made."""
        sheet = None  # the index of the open sheet, if it has edits
        for piece in split_elements(blocks, "table-row"):
            if piece.is_element:
                yield piece.xml if sheet is None else self._edited_rows(piece.xml, sheet)
                continue

            for tag in start_tags(piece.xml, "table"):
                sheet = self._indexes.get(read_attribute(tag[0], "name"))
                self._next_row = 1
                self._arrays = []
            yield piece.xml

    def _edited_rows(self, xml: str, sheet: int) -> str:
        """Edit one element, which may stand for several rows."""
        first = self._next_row
        count = _read_count(xml, _ROW_REPEATS)
        self._next_row += count
        if "number-matrix" in xml:
            self._add_arrays(xml, first)

        by_row = self._edits.in_rows(sheet, first, count)
        edited = {
            number - first: self._edited_row(xml, sheet, number, row_edits)
            for number, row_edits in by_row.items()
        }
        return _split_repeats(xml, _ROW_REPEATS, edited)

    def _add_arrays(self, xml: str, row: int) -> None:
        self._arrays = [array for array in self._arrays if array.bottom >= row]
        for cell, columns in _cells(xml):
            if columns and read_attribute(cell, "number-matrix-rows-spanned"):
                bottom = row + _read_count(cell, "number-matrix-rows-spanned") - 1
                right = columns.start + _read_count(cell, "number-matrix-columns-spanned")
                self._arrays.append(CellRange(row, bottom, columns.start + 1, right))

    def _edited_row(self, xml: str, sheet: int, row: int, edits: Sequence[Edit]) -> str:
        cell_edits = by_column(edits)
        pieces = []
        for cell, columns in _cells(xml):
            edited = {
                column - columns.start: self._edited_cell(cell, sheet, row, cell_edits[column])
                for column in cell_edits
                if column in columns
            }
            pieces.append(_split_repeats(cell, _COLUMN_REPEATS, edited))
        return "".join(pieces)

    def _edited_cell(self, xml: str, sheet: int, row: int, edits: Sequence[Edit]) -> str:
        is_in_array = any(array.has(row, edits[0].column + 1) for array in self._arrays)
        if is_in_array or read_attribute(xml, "formula"):
            self._edits.record(sheet, row, edits, EditOutcome.FORMULA)
            return xml

        cell = XmlElement.of(xml)
        content, made = _edit_paragraphs(cell.content, edits)
        start_tag = cell.start_tag
        # With this attribute, it is the cell's value, and the paragraphs only show it.
        if value := read_attribute(xml, "string-value"):
            changed, made = edit_runs([list(value)], edits, str, str)
            start_tag = with_attribute(start_tag, "string-value", changed.get(0, value))

        self._edits.record(sheet, row, made, EditOutcome.MADE)
        return start_tag + content + cell.end_tag


def _read_count(xml: str, attribute: str) -> int:
    return int(read_attribute(xml, attribute).strip() or 1)


def _cells(row: str) -> Iterator[tuple[str, range]]:
    """Yield a row's XML in pieces, each with the columns it stands for: none if it is no cell."""
    column = 0
    for piece in split_elements([row], _CELLS):
        count = _read_count(piece.xml, _COLUMN_REPEATS) if piece.is_element else 0
        yield piece.xml, range(column, column + count)
        column += count


def _split_repeats(xml: str, attribute: str, edited: Mapping[int, str]) -> str:
    """Return an element that `attribute` repeats, with some copies `edited`, by their index."""
    if not edited:
        return xml
    copies = (edited.get(index, xml) for index in range(_read_count(xml, attribute)))
    groups = [(copy, sum(1 for _ in same)) for copy, same in groupby(copies)]
    if len(groups) == 1:
        return groups[0][0]
    return "".join(with_attribute(copy, attribute, str(count)) for copy, count in groups)


def _edit_paragraphs(content: str, edits: Sequence[Edit]) -> tuple[str, list[Edit]]:
    """Return the content of a cell with its text edited, and the edits made."""
    pieces: list[str] = []
    runs: list[Run] = []  # one for each piece
    has_paragraph = False
    for piece in split_elements([content], "annotation"):
        if piece.is_element:  # a comment, whose paragraphs are not the cell's
            pieces.append(piece.xml)
            runs.append([])
            continue

        for xml in split_markup(piece.xml):
            is_paragraph = tag_name(xml) == "p"
            pieces.append(xml)
            # The break between paragraphs is a character that is not written, so no edit spans it.
            runs.append([""] if is_paragraph and has_paragraph else _characters(xml))
            has_paragraph = has_paragraph or is_paragraph

    edited = edit_runs(runs, edits, _decoded, escaped_text)
    pieces = [edited.changed.get(index, xml) for index, xml in enumerate(pieces)]
    return "".join(pieces), edited.made


def _characters(xml: str) -> Run:
    """Return the characters that a text or one tag stands for."""
    if not xml.startswith("<"):
        return _CHARACTER.findall(xml)
    if not xml.endswith("/>"):
        return []

    plain_tag = f"<text:{tag_name(xml)}/>"
    if plain_tag == _SPACE:
        return [_SPACE] * _read_count(xml, "c")
    return [plain_tag] if plain_tag in _WHITE_SPACE else []


def _decoded(written: str) -> str:
    for tag, character in _WHITE_SPACE.items():
        written = written.replace(tag, character)
    return unescaped(written)
