"""Copying a file with some of its cells' text changed, and nothing else."""

import codecs
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import IO

from antcode.tabular.cells import Cell
from antcode.tabular.edits import Edit, Edits
from antcode.tabular.encoding import text_blocks
from antcode.tabular.formats import Copy
from antcode.tabular.formats.delimited import Delimited
from antcode.tabular.merges import MergedRanges
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.table import Table
from antcode.tabular.writers import XlsxWriter

# Each match is one character of a value as the format writes it, or (in the group "skip") markup around it.
_PLAIN_UNITS = re.compile(".", re.DOTALL)
_QUOTED_UNITS = re.compile('""|.', re.DOTALL)
_JSON_UNITS = re.compile(r"(?i)\\ud[89ab]..\\ud[c-f]..|\\u....|\\.|.", re.DOTALL)
_XML_UNITS = re.compile(
    r"""<!\[CDATA\[(?P<verbatim>.*?)\]\]>|(?P<skip><!--.*?-->|<\?.*?\?>|<(?:[^>"']|"[^"]*"|'[^']*')*+>)|&[^;]+;|\r\n|.""",
    re.DOTALL,
)


def write_edited(table: Table, file: IO[bytes], edits: Edits) -> int:
    """Write the copy, and return the number of edits made. A workbook becomes an xlsx of its values.

    An edit is left out if its text is not written in one piece in the row itself.
    """
    with table.naming_errors():
        table.rewind()
        if table.detected.is_workbook:
            return _copy_workbook(table, file, edits)
        assert table.detected.encoding
        out = codecs.getwriter(table.detected.encoding)(file)
        out.write("\ufeff" if table.detected.bom else "")
        if table.delimited:
            return _copy_delimited(table.delimited, next(table.sheets()), out, edits)
        return _copy_structured(table, out, edits)


def _copy_workbook(table: Table, file: IO[bytes], edits: Edits) -> int:
    made = 0
    with XlsxWriter(file) as book:
        for sheet in table.sheets(every=True):
            copy = book.add_sheet(sheet.name or "1", sheet.hidden)
            if sheet.header:
                copy.add_row(list(sheet.header))
            ranges = MergedRanges()
            for row, row_edits in edits.with_rows(sheet):
                cells: list[Cell] = list(row.cells)
                for edit in sorted(row_edits, reverse=True):
                    text = str(cells[edit.column])
                    cells[edit.column] = text[: edit.start] + edit.text + text[edit.end :]
                    made += 1
                for column in ranges.covered(row.number, row.cells):
                    cells[column] = ""
                copy.add_row(cells, fit=row.number >= edits.table_starts.get(sheet.index, 0))
            for merged in ranges:
                copy.merge(*merged)
            copy.hidden = sheet.hidden
    return made


def _copy_delimited(source: Delimited, sheet: Sheet, out: codecs.StreamWriter, edits: Edits) -> int:
    made = 0
    out.write(source.sep_line)
    for batch in sheet.batches:
        records = list(batch.texts)
        for number, row_edits in edits.in_batch(sheet, batch).items():
            index = number - batch.first
            records[index] = _edited_record(source, records[index], row_edits)
            made += len(row_edits)
        out.write("".join(records))
    return made


def _edited_record(source: Delimited, record: str, edits: Sequence[Edit]) -> str:
    mark = source.detected.delimiter
    fields = source.fields(record)
    for column in sorted({edit.column for edit in edits}, reverse=True):
        field = fields[column]
        is_quoted = field["quoted"] is not None
        start, end = field.span("quoted" if is_quoted else 0)
        own = [edit for edit in edits if edit.column == column]
        written = record[start:end]
        written = _edited(
            written, _places(written, _QUOTED_UNITS if is_quoted else _PLAIN_UNITS), own
        )
        if not is_quoted and mark and any(mark in edit.text for edit in own):
            written = '"' + written.replace('"', '""') + '"'
        record = record[:start] + written + record[end:]
    return record


def _places(written: str, units: re.Pattern[str]) -> list[tuple[int, int]]:
    """Where each character of a value stands in its written form."""
    places = []
    for unit in units.finditer(written):
        if unit.lastgroup == "verbatim":
            places += [
                found.span()
                for found in re.compile(r"(?s)\r\n|.").finditer(written, *unit.span("verbatim"))
            ]
        elif unit.lastgroup is None:
            places.append(unit.span())
    return places


def _edited(written: str, places: list[tuple[int, int]], edits: Iterable[Edit]) -> str:
    parts, done = [], 0
    for edit in sorted(edits):
        parts += [written[done : places[edit.start][0]], edit.text]
        done = places[edit.end - 1][1]
    return "".join([*parts, written[done:]])


def _pieces_to_edit(table: Table, edits: Edits) -> Iterator[tuple[int | str, ...]]:
    """Each edit as its piece's start and end, its own start, end and text, and 1 for the first of its places."""
    for sheet in table.sheets():
        for row, row_edits in edits.with_rows(sheet):
            for edit in row_edits:
                is_first = True
                for piece in getattr(row.cells[edit.column], "pieces", ()):
                    start, end = edit.start - piece.offset, edit.end - piece.offset
                    if start >= 0 and end <= piece.length:
                        yield piece.start, piece.end, start, end, edit.text, is_first
                        is_first = False


def _in_file_order(
    edits: Iterable[tuple[int | str, ...]],
) -> Iterator[tuple[int, int, dict[Edit, int]]]:
    """Each piece once, with its edits and the number of cells that each stands for: rows may share a piece."""
    with scratch_database() as scratch:
        scratch.execute("CREATE TABLE edits (first, last, start, stop, text, cells)")
        scratch.executemany("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)", edits)
        query = (
            "SELECT first, last, start, stop, text, sum(cells) FROM edits"
            " GROUP BY first, start ORDER BY first, start"
        )
        for (first, last), rows in groupby(scratch.execute(query), itemgetter(0, 1)):
            yield first, last, {Edit(0, *row[2:5]): row[5] for row in rows}


def _copy_structured(table: Table, out: codecs.StreamWriter, wanted: Edits) -> int:
    is_xml = table.detected.traits.copy is Copy.XML
    source = _Cursor(
        text_blocks(table.file, table.detected), *(("utf-8", 1) if is_xml else ("utf-32-le", 4))
    )
    made = 0
    for first, last, cells in _in_file_order(_pieces_to_edit(table, wanted)):
        edits = list(cells)
        for text in source.read_to(first):
            out.write(text)
        written = "".join(source.read_to(last))
        places = _places(written, _XML_UNITS if is_xml else _JSON_UNITS)
        if is_xml:  # not across a comment or the edge of a CDATA section
            edits = [
                e
                for e in edits
                if not re.search("[<>]", written[places[e.start][0] : places[e.end - 1][1]])
            ]
        made += sum(cells[edit] for edit in edits)
        if not is_xml and written.isascii() and "\\u" in written:
            edits = [edit._replace(text=json.dumps(edit.text)[1:-1]) for edit in edits]
        out.write(_edited(written, places, edits))
    for text in source.read_to(None):
        out.write(text)
    return made


class _Cursor:
    """Reads text up to offsets that count units of `width` bytes in `codec`."""

    def __init__(self, blocks: Iterator[str], codec: str, width: int) -> None:
        self._blocks, self._codec, self._width = blocks, codec, width
        self._block = b""
        self._block_start = self._used = 0

    def read_to(self, offset: int | None) -> Iterator[str]:
        while offset is None or offset * self._width > self._block_start + len(self._block):
            yield self._block[self._used :].decode(self._codec)
            self._block_start, self._block, self._used = (
                self._block_start + len(self._block),
                b"",
                0,
            )
            if (text := next(self._blocks, None)) is None:
                return
            self._block = text.encode(self._codec)
        start, self._used = self._used, offset * self._width - self._block_start
        yield self._block[start : self._used].decode(self._codec)
