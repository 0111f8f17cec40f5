"""Copy a file with the text of some cells changed.

A workbook is copied as an xlsx of its values. CSV, JSON and XML are edited in place: every other
character stays as it was. An `Edit` counts the characters of a cell's value, which the file may
write with escapes, so each is first mapped to the span that it takes in the file.
"""

import codecs
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import IO, NamedTuple

from antcode.tabular.cells import Cell
from antcode.tabular.edits import Edit, Edits
from antcode.tabular.encoding import text_blocks
from antcode.tabular.formats import Copy
from antcode.tabular.formats.delimited import Delimited
from antcode.tabular.merges import MergedRanges, own_cells
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.table import Table
from antcode.tabular.writers import XlsxWriter

# Each of these patterns matches one character of a value, in the way that a format writes it.
_PLAIN_CHARACTER = re.compile(".", re.DOTALL)
_QUOTED_CHARACTER = re.compile('""|.', re.DOTALL)
_CDATA_CHARACTER = re.compile(r"\r\n|.", re.DOTALL)
_JSON_CHARACTER = re.compile(
    r"""
      \\ud[89ab].. \\ud[c-f]..   # a surrogate pair: \ud83d\ude00
    | \\u....                    # \u0410
    | \\.                        # \n
    | .
    """,
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_XML_CHARACTER = re.compile(
    r"""
      <!\[CDATA\[ (?P<cdata>.*?) \]\]>                # many characters, with no escapes
    | (?P<markup>                                     # no character at all
          <!--.*?--> | <\?.*?\?>
        | < (?: [^>"'] | "[^"]*" | '[^']*' )*+ >
      )
    | &[^;]+;                                         # &amp; or &#1040;
    | \r\n
    | .
    """,
    re.DOTALL | re.VERBOSE,
)


class _WrittenSpan(NamedTuple):
    """The characters of the file that stand for one character of a value."""

    start: int
    end: int


def write_edited(table: Table, file: IO[bytes], edits: Edits) -> int:
    """Write the edited copy of a table to `file`, and return the number of edits made.

    In JSON and XML, an edit is left out if its text is not written in one piece in the record.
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
            made += _copy_sheet(sheet, book, edits)
    return made


def _copy_sheet(sheet: Sheet, book: XlsxWriter, edits: Edits) -> int:
    copy = book.add_sheet(sheet.name or "1", sheet.hidden)
    if sheet.header:
        copy.add_row(list(sheet.header))

    made = 0
    ranges = MergedRanges()
    table_start = edits.table_starts.get(sheet.index, 0)
    for row, row_edits in edits.with_rows(sheet):
        cells: list[Cell] = list(own_cells(row.cells))
        for edit in sorted(row_edits, reverse=True):  # from the end, so that offsets stay true
            text = str(cells[edit.column])
            cells[edit.column] = text[: edit.start] + edit.text + text[edit.end :]
        made += len(row_edits)

        ranges.add_row(row.number, row.cells)
        copy.add_row(cells, fit=row.number >= table_start)

    for merged in ranges:
        copy.merge(merged.top, merged.bottom, merged.left, merged.right)
    copy.hidden = sheet.hidden  # a streaming reader may learn this only after the rows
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
    """Return a CSV record with its edits made. A field that gains a delimiter gains quotes."""
    delimiter = source.detected.delimiter
    fields = source.fields(record)
    for column in sorted({edit.column for edit in edits}, reverse=True):
        field = fields[column]
        field_edits = [edit for edit in edits if edit.column == column]
        is_quoted = field["quoted"] is not None
        start, end = field.span("quoted") if is_quoted else field.span()

        written = record[start:end]
        spans = _character_spans(written, _QUOTED_CHARACTER if is_quoted else _PLAIN_CHARACTER)
        written = _edited(written, spans, field_edits)
        if not is_quoted and delimiter and any(delimiter in edit.text for edit in field_edits):
            written = '"' + written.replace('"', '""') + '"'
        record = record[:start] + written + record[end:]
    return record


def _character_spans(written: str, character: re.Pattern[str]) -> list[_WrittenSpan]:
    """Return the span of each character of a value in the value's written form."""
    spans: list[_WrittenSpan] = []
    for match in character.finditer(written):
        if match.lastgroup == "cdata":
            inside = _CDATA_CHARACTER.finditer(written, *match.span("cdata"))
            spans += (_WrittenSpan(*inner.span()) for inner in inside)
        elif match.lastgroup != "markup":
            spans.append(_WrittenSpan(*match.span()))
    return spans


def _edited(written: str, spans: list[_WrittenSpan], edits: Iterable[Edit]) -> str:
    """Return a value's written form with the edits made."""
    parts = []
    copied_to = 0
    for edit in sorted(edits):
        parts += [written[copied_to : spans[edit.start].start], edit.text]
        copied_to = spans[edit.end - 1].end
    return "".join([*parts, written[copied_to:]])


class _PieceEdit(NamedTuple):
    """An edit of a piece: a stretch of the file from which a part of a cell's text was read.

    `start` and `end` count from the start of the piece's value. A text that the file has in
    several places is edited in each, and only one of those edits `is_counted`.
    """

    piece_start: int
    piece_end: int
    start: int
    end: int
    text: str
    is_counted: bool


def _piece_edits(table: Table, edits: Edits) -> Iterator[_PieceEdit]:
    """Read the table, and turn each edit of a cell into edits of the pieces that contain it."""
    for sheet in table.sheets():
        for row, row_edits in edits.with_rows(sheet):
            for edit in row_edits:
                is_counted = True
                for piece in getattr(row.cells[edit.column], "pieces", ()):
                    start = edit.start - piece.offset
                    end = edit.end - piece.offset
                    if start >= 0 and end <= piece.length:
                        yield _PieceEdit(piece.start, piece.end, start, end, edit.text, is_counted)
                        is_counted = False


def _in_file_order(edits: Iterable[_PieceEdit]) -> Iterator[tuple[int, int, dict[Edit, int]]]:
    """Sort the edits on disk, and yield each piece's start, end and edits.

    Rows may share a piece, so each edit comes with the number of cells that it changes.
    """
    query = """
        SELECT piece_start, piece_end, start, stop, text, sum(is_counted) FROM edits
        GROUP BY piece_start, start ORDER BY piece_start, start
    """
    with scratch_database() as scratch:
        scratch.execute(
            "CREATE TABLE edits (piece_start, piece_end, start, stop, text, is_counted)"
        )
        scratch.executemany("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)", edits)
        for (piece_start, piece_end), rows in groupby(scratch.execute(query), itemgetter(0, 1)):
            cell_counts = {Edit(0, start, end, text): count for *_, start, end, text, count in rows}
            yield piece_start, piece_end, cell_counts


def _copy_structured(table: Table, out: codecs.StreamWriter, edits: Edits) -> int:
    """Copy a JSON or XML file, editing its pieces on the way."""
    is_xml = table.detected.traits.copy is Copy.XML
    blocks = text_blocks(table.file, table.detected)
    # Offsets count bytes of UTF-8 in XML. In JSON they count characters: 4 bytes of UTF-32 each.
    source = _Cursor(blocks, "utf-8", 1) if is_xml else _Cursor(blocks, "utf-32-le", 4)
    edit_piece = _edited_xml if is_xml else _edited_json

    made = 0
    for piece_start, piece_end, cell_counts in _in_file_order(_piece_edits(table, edits)):
        for text in source.read_to(piece_start):
            out.write(text)
        edited, applied = edit_piece("".join(source.read_to(piece_end)), list(cell_counts))
        out.write(edited)
        made += sum(cell_counts[edit] for edit in applied)

    for text in source.read_to(None):
        out.write(text)
    return made


def _edited_xml(written: str, edits: list[Edit]) -> tuple[str, list[Edit]]:
    """Return the edited piece and the edits made. None is made across a comment or a CDATA edge."""
    spans = _character_spans(written, _XML_CHARACTER)
    applied = []
    for edit in edits:
        replaced = written[spans[edit.start].start : spans[edit.end - 1].end]
        if "<" not in replaced and ">" not in replaced:
            applied.append(edit)
    return _edited(written, spans, applied), applied


def _edited_json(written: str, edits: list[Edit]) -> tuple[str, list[Edit]]:
    """Return the edited piece and the edits made. A piece escaped to ASCII stays in ASCII."""
    as_written = edits
    if written.isascii() and "\\u" in written:
        as_written = [edit._replace(text=json.dumps(edit.text)[1:-1]) for edit in edits]
    return _edited(written, _character_spans(written, _JSON_CHARACTER), as_written), edits


class _Cursor:
    """A forward reader of text, whose offsets count units of `unit_bytes` bytes in `codec`."""

    def __init__(self, blocks: Iterator[str], codec: str, unit_bytes: int) -> None:
        self._blocks = blocks
        self._codec = codec
        self._unit_bytes = unit_bytes
        self._block = b""
        self._block_start = 0  # bytes before the block
        self._used = 0  # bytes of the block already read

    def read_to(self, offset: int | None) -> Iterator[str]:
        """Yield the text from the current position to `offset`, or to the end if that is None."""
        stop = None if offset is None else offset * self._unit_bytes
        while stop is None or stop > self._block_start + len(self._block):
            yield self._block[self._used :].decode(self._codec)
            text = next(self._blocks, None)
            self._block_start += len(self._block)
            self._block = (text or "").encode(self._codec)
            self._used = 0
            if text is None:
                return

        start = self._used
        self._used = stop - self._block_start
        yield self._block[start : self._used].decode(self._codec)
