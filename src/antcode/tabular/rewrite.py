"""Copy a CSV, JSON or XML file with the text of some cells changed.

Every other character stays as it was. An `Edit` counts the characters of a cell's value, which the
file may write with escapes, so each is first mapped to the span that it takes in the file.
"""

import codecs
import html
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from typing import IO, NamedTuple

from antcode.tabular.edits import Edit, EditOutcome, Edits
from antcode.tabular.encoding import text_blocks
from antcode.tabular.formats import Copy
from antcode.tabular.formats.delimited import Delimited
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.table import Table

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
    is_cdata: bool = False


def write_edited(table: Table, file: IO[bytes], edits: Edits) -> None:
    """Write the edited copy of a text file to `file`, and record in `edits` which were made.

    In JSON and XML, an edit is left out if its text is not written in one piece in the record.
    """
    with table.naming_errors():
        table.rewind()
        assert table.detected.encoding
        out = codecs.getwriter(table.detected.encoding)(file)
        out.write("\ufeff" if table.detected.bom else "")
        if table.delimited:
            _copy_delimited(table.delimited, next(table.sheets()), out, edits)
        else:
            _copy_structured(table, out, edits)


def _copy_delimited(
    source: Delimited, sheet: Sheet, out: codecs.StreamWriter, edits: Edits
) -> None:
    out.write(source.sep_line)
    for batch in sheet.batches:
        records = list(batch.texts)
        for number, row_edits in edits.in_rows(sheet.index, batch.first, len(records)).items():
            index = number - batch.first
            records[index] = _edited_record(source, records[index], row_edits)
        out.write("".join(records))
    edits.record_all_made()


def _edited_record(source: Delimited, record: str, edits: Sequence[Edit]) -> str:
    """Return a CSV record with its edits made. A field that gains a delimiter gains quotes."""
    delimiter = source.detected.delimiter
    fields = source.fields(record)
    for column in sorted({edit.column for edit in edits}, reverse=True):
        field = fields[column]
        field_edits = [edit for edit in edits if edit.column == column]
        is_quoted = field["quoted"] is not None
        start, end = field.span("quoted") if is_quoted else field.span()

        if is_quoted:
            field_edits = [edit._replace(text=edit.text.replace('"', '""')) for edit in field_edits]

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
            spans += (_WrittenSpan(*inner.span(), is_cdata=True) for inner in inside)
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

    `start` and `end` count from the start of the piece's value, and `cell_start` from that of the
    cell. A text that the file has in several places is edited in each.
    """

    piece_start: int
    piece_end: int
    start: int
    end: int
    text: str
    sheet: int
    row: int
    column: int
    cell_start: int

    def of_piece(self) -> Edit:
        return Edit(0, self.start, self.end, self.text)

    def of_cell(self) -> Edit:
        return Edit(
            self.column, self.cell_start, self.cell_start + self.end - self.start, self.text
        )


def _piece_edits(table: Table, edits: Edits) -> Iterator[_PieceEdit]:
    """Read the table, and turn each edit of a cell into edits of the pieces that contain it."""
    for sheet in table.sheets():
        for row, row_edits in edits.with_rows(sheet):
            for edit in row_edits:
                place = sheet.index, row.number, edit.column, edit.start
                for piece in getattr(row.cells[edit.column], "pieces", ()):
                    start = edit.start - piece.offset
                    end = edit.end - piece.offset
                    if start >= 0 and end <= piece.length:
                        yield _PieceEdit(piece.start, piece.end, start, end, edit.text, *place)


def _by_piece(edits: Iterable[_PieceEdit]) -> Iterator[list[_PieceEdit]]:
    """Sort the edits on disk, and yield those of each piece, in the order of the file."""
    fields = _PieceEdit._fields
    columns = ", ".join(f'"{field}"' for field in fields)
    with scratch_database() as scratch:
        scratch.execute(f"CREATE TABLE edits ({columns})")
        scratch.executemany(f"INSERT INTO edits VALUES ({', '.join('?' * len(fields))})", edits)
        ordered = scratch.execute("SELECT * FROM edits ORDER BY piece_start, start, rowid")
        for _, piece_edits in groupby(map(_PieceEdit._make, ordered), attrgetter("piece_start")):
            yield list(piece_edits)


def _copy_structured(table: Table, out: codecs.StreamWriter, edits: Edits) -> None:
    """Copy a JSON or XML file, editing its pieces on the way."""
    is_xml = table.detected.traits.copy is Copy.XML
    blocks = text_blocks(table.file, table.detected)
    # Offsets count bytes of UTF-8 in XML. In JSON they count characters: 4 bytes of UTF-32 each.
    source = _Cursor(blocks, "utf-8", 1) if is_xml else _Cursor(blocks, "utf-32-le", 4)
    edit_piece = _edited_xml if is_xml else _edited_json

    for piece_edits in _by_piece(_piece_edits(table, edits)):
        for text in source.read_to(piece_edits[0].piece_start):
            out.write(text)

        # Rows may share a piece, which can take only one edit at each place.
        distinct = {edit.start: edit.of_piece() for edit in piece_edits}
        written = "".join(source.read_to(piece_edits[0].piece_end))
        edited, made = edit_piece(written, list(distinct.values()))
        out.write(edited)
        for edit in piece_edits:
            if edit.of_piece() in made:
                edits.record(edit.sheet, edit.row, [edit.of_cell()], EditOutcome.MADE)

    for text in source.read_to(None):
        out.write(text)


def _edited_xml(written: str, edits: list[Edit]) -> tuple[str, set[Edit]]:
    """Return the edited piece and the edits made. None is made across a comment or a CDATA edge."""
    spans = _character_spans(written, _XML_CHARACTER)
    as_written = {}
    for edit in edits:
        replaced = spans[edit.start : edit.end]
        if any(span.end != following.start for span, following in pairwise(replaced)):
            continue
        if not replaced[0].is_cdata:
            as_written[edit] = edit._replace(text=html.escape(edit.text))  # it may be an attribute
        elif "]]>" not in edit.text:
            as_written[edit] = edit
    return _edited(written, spans, as_written.values()), set(as_written)


def _edited_json(written: str, edits: list[Edit]) -> tuple[str, set[Edit]]:
    """Return the edited piece and the edits made. A piece escaped to ASCII stays in ASCII."""
    is_ascii = written.isascii() and "\\u" in written
    as_written = [
        edit._replace(text=json.dumps(edit.text, ensure_ascii=is_ascii)[1:-1]) for edit in edits
    ]
    return _edited(written, _character_spans(written, _JSON_CHARACTER), as_written), set(edits)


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
