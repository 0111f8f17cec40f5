"""Read CSV, TSV and plain lists.

The text is read in blocks of lines. If each line of a block is a well-formed record, the `csv`
module splits the lines, and only those that are looked at. Any other block is parsed here, field
by field: `csv` would let a stray quote swallow the rows after it without a word.
"""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import IO, Any, NamedTuple

import attrs

from antcode.messages import Message, message
from antcode.problems import echo
from antcode.tabular.delimiter import detect_delimiter, named_delimiter
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import text_blocks
from antcode.tabular.sheets import Batch, Detected, Hints, Sheet
from antcode.tabular.size_limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_LINE_LENGTH,
    Unusable,
    check_lengths,
)

# The first line by which a file tells Excel its delimiter: sep=; or, saved again, "sep=;";;
_SEP_LINE = re.compile(r'"?sep=([^\r\n"\w])"?[;,\t]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
# These end a line for str.splitlines, but not for a spreadsheet.
_OTHER_LINE_BREAKS = "\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_NO_CLOSING_QUOTE = re.compile(r'(?:[^"]++|"")*+\Z')  # every quote up to the end is doubled
_MOST_NOTES = 20
_LONGEST_ECHO = 60  # characters of a line that a note shows
_NO_DELIMITER = "\uffff"  # not a character, so a list is never split


def line_blocks(blocks: Iterator[str]) -> Iterator[list[str]]:
    """Regroup blocks of text into lists of whole lines, which keep their line ends."""
    return (lines for lines, _ in _lines_and_text(blocks))


def _lines_and_text(blocks: Iterator[str]) -> Iterator[tuple[list[str], str]]:
    """Yield lists of whole lines, each with the same lines as one string."""
    unfinished = ""
    for block in blocks:
        text = unfinished + block
        if any(character in text for character in _OTHER_LINE_BREAKS):
            lines = io.StringIO(text, newline="").readlines()
        else:
            lines = text.splitlines(keepends=True)
        if lines and len(lines[0]) > MAX_LINE_LENGTH:
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)

        unfinished = lines.pop() if lines and not _has_line_end(lines[-1]) else ""
        if lines:
            yield lines, text[: len(text) - len(unfinished)]
    if unfinished:
        yield [unfinished], unfinished


def _has_line_end(text: str) -> bool:
    return text.endswith(("\r", "\n"))


class _LazyRows(Sequence[list[str]]):
    """Rows that are split from their lines only on access, since most are never looked at."""

    def __init__(self, lines: list[str], mark: str) -> None:
        self._lines = lines
        self._mark = mark

    def __len__(self) -> int:
        return len(self._lines)

    def __iter__(self) -> Iterator[list[str]]:
        return csv.reader(self._lines, delimiter=self._mark)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return _LazyRows(self._lines[index], self._mark)
        return next(csv.reader([self._lines[index]], delimiter=self._mark))


class _ParsedBlock(NamedTuple):
    """The rows of a block of lines, and the `records` as which they are written."""

    rows: Sequence[list[str]]
    records: list[str]
    joined: str = ""  # the records as one string, if that is at hand
    unfinished: str = ""  # a last record whose quote may close in the next block


def _field_pattern(mark: str) -> re.Pattern[str]:
    """Return the pattern of one field. Its group `quoted` is set if the whole field is in quotes.

    A field that only starts with a quoted word, such as ``"Луч" 5 м``, is taken as written.
    """
    in_field = rf"[^{re.escape(mark)}\r\n]"
    quoted = rf' *"(?P<quoted>(?:[^"]++|"")*+)" *(?!{in_field})'
    as_written = rf'(?:"[^"\r\n]*")?{in_field}*'
    return re.compile(f"{quoted}|{as_written}")


def _well_quoted_pattern(mark: str) -> re.Pattern[str]:
    """Return the pattern of a text whose quotes all belong to whole fields of one line each."""
    in_field = rf"[^{re.escape(mark)}\r\n]"
    quoted = r'"[^"\r\n]*+(?:""[^"\r\n]*+)*+"'
    whole_field = f"(?<!{in_field}){quoted}(?!{in_field})"
    return re.compile(f'(?:[^"]*+{whole_field})*+[^"]*+')


def _firm_mark_pattern(mark: str) -> re.Pattern[str]:
    """Return the pattern of a delimiter that is not punctuation ("a, b") or decimal ("1,5")."""
    if mark == ",":
        return re.compile(r"(?<![0-9]),\S|,[^\s0-9]")
    return re.compile(rf"{re.escape(mark)}\S")


class Delimited:
    """The reader of a text table.

    The `texts` of its batches are the records exactly as written, so that they can be copied.
    `sep_line` is the file's ``sep=`` line, or "". `ends_abruptly` is True if the last row read
    lacks both its line end and some cells.
    """

    def __init__(
        self, file: IO[bytes], detected: Detected, head: str, delimiter: str | None, hints: Hints
    ) -> None:
        sep = _SEP_LINE.match(head)
        if delimiter is None and sep:
            delimiter = sep[1]
        mark = detect_delimiter(head, hints) if delimiter is None else named_delimiter(delimiter)

        self.sep_line = sep[0] if sep else ""
        self.detected = attrs.evolve(
            detected, format="csv" if mark else "list", delimiter=mark or None
        )
        self.notes: list[Message] = []
        self.ends_abruptly = False

        self._file = file
        self._hints = hints
        self._last_width = 0  # cells in the last row of the previous block
        self._mark = mark or _NO_DELIMITER
        self._field = _field_pattern(self._mark)
        self._well_quoted = _well_quoted_pattern(self._mark)
        self._firm_mark = _firm_mark_pattern(self._mark)

    def batches(self) -> Iterator[Batch]:
        """Yield the file's rows, a block of text at a time."""
        number = 1
        unfinished = ""
        for lines, text, is_last in self._blocks():
            if not unfinished and self._is_record_per_line(lines, text):
                block = _ParsedBlock(_LazyRows(lines, self._mark), lines, joined=text)
            else:
                block = self._parse(unfinished + "".join(lines), number, is_last)
            unfinished = block.unfinished

            if block.rows:
                self._note_last_row(block)
                yield Batch(number, block.rows, block.records, block.joined)
                number += len(block.rows)

    def fields(self, text: str, start: int = 0) -> list[re.Match[str]]:
        """Return a match for each field of the record that begins at `start`."""
        fields = []
        while field := self._field.match(text, start):
            fields.append(field)
            if len(fields) > MAX_COLUMNS or not text.startswith(self._mark, field.end()):
                break
            start = field.end() + 1
        return fields

    def _blocks(self) -> Iterator[tuple[list[str], str, bool]]:
        """Yield each block's lines, their text or "", and True for an empty block at the end."""
        blocks = _lines_and_text(text_blocks(self._file, self.detected))
        first_lines, _ = next(blocks, ([], ""))
        if self.sep_line:  # Excel does not show this line, so it has no row number
            first_lines = first_lines[1:]

        yield first_lines, "", False
        for lines, text in blocks:
            yield lines, text, False
        yield [], "", True

    def _is_record_per_line(self, lines: list[str], text: str) -> bool:
        """Return True if each line is a short record that the `csv` module will read rightly.

        `text` is the lines joined, or "" if that is not at hand.
        """
        if max(map(len, lines), default=0) >= min(MAX_COLUMNS, csv.field_size_limit()):
            return False
        if text and self._mark != " " and self._well_quoted.fullmatch(text):
            return True

        quoted = [line for line in lines if '"' in line]
        if f'{self._mark} "' in "".join(quoted):  # `csv` would keep the quotes after a space
            return False
        try:
            records = sum(map(bool, csv.reader(quoted, delimiter=self._mark, strict=True)))
        except csv.Error:
            return False
        return records == len(quoted)

    def _note_last_row(self, block: _ParsedBlock) -> None:
        previous_width = len(block.rows[-2]) if len(block.rows) > 1 else self._last_width
        self._last_width = len(block.rows[-1])
        is_shorter = self._last_width < previous_width
        self.ends_abruptly = is_shorter and not _has_line_end(block.records[-1])

    def _parse(self, text: str, first_number: int, is_last: bool) -> _ParsedBlock:
        """Parse a block field by field. Raises Unusable for a quote that is never closed."""
        rows: list[list[str]] = []
        records: list[str] = []
        start = 0
        while start < len(text):
            number = first_number + len(rows)
            fields = self.fields(text, start)
            if open_field := next(filter(_has_open_quote, fields), None):
                if not is_last and _may_close_later(text, open_field.start()):
                    return _ParsedBlock(rows, records, unfinished=text[start:])
                if self.detected.delimiter:  # in a list, a lone quote is just text
                    raise Unusable("open-quote", row=number)

            end = fields[-1].end()
            cells = [_field_value(field) for field in fields]
            previous_width = len(rows[-1]) if rows else self._last_width
            self._check_record(number, text[start:end], cells, previous_width)

            end += 2 if text.startswith("\r\n", end) else 1
            rows.append(cells if cells != [""] else [])
            records.append(text[start:end])
            start = end
        return _ParsedBlock(rows, records)

    def _check_record(self, number: int, record: str, cells: list[str], width: int) -> None:
        """Refuse a record that is too big or has swallowed rows, and note one that may have."""
        if len(record) > MAX_LINE_LENGTH:
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)
        check_lengths(number, cells)
        if self._swallows_rows(record, width):
            raise Unusable("open-quote", row=number)

        if len(self.notes) < _MOST_NOTES and (line := self._row_like_line(cells)):
            shown = echo(line, _LONGEST_ECHO)
            self.notes.append(message("tabular.row-in-cell", row=number, line=shown))

    def _row_like_line(self, cells: list[str]) -> str | None:
        """Return a line inside a cell, after its first, that looks like a row of the table."""
        for cell in cells:
            if "\n" not in cell and "\r" not in cell:
                continue
            for line in cell.splitlines()[1:]:
                has_mark = self._mark in line
                if has_mark and (self._firm_mark.search(line) or self._hints.values(line)):
                    return line
        return None

    def _swallows_rows(self, record: str, width: int) -> bool:
        """Return True if most lines of a record are full rows of `width` cells.

        That happens when a stray quote is closed by another further down, such as an inch mark.
        """
        lines = re.split(r"\r\n?|\n", record)
        # Two lines of two cells each are too little to judge by.
        if len(lines) < 2 or width < 2 or len(lines) + width < 5:
            return False

        punctuation = self._mark + " "
        widths = [line.count(self._mark) - line.count(punctuation) + 1 for line in lines if line]
        return widths[0] >= width and widths.count(width) > max(1, len(widths) / 2)


def read(opening: Opening) -> Opened:
    """Open a text table or a list as one unnamed sheet."""
    reader = Delimited(
        opening.file, opening.detected, opening.head, opening.delimiter, opening.hints
    )
    sheet = Sheet(None, reader.batches())
    return Opened(reader.detected, iter([sheet]), reader.notes, delimited=reader)


def _field_value(field: re.Match[str]) -> str:
    quoted = field["quoted"]
    return field[0] if quoted is None else quoted.replace('""', '"')


def _has_open_quote(field: re.Match[str]) -> bool:
    """Return True if the field starts with a quote that it does not close."""
    if field["quoted"] is not None or not field[0].startswith('"'):
        return False
    return bool(_NO_CLOSING_QUOTE.match(field[0], 1))


def _may_close_later(text: str, quote: int) -> bool:
    """Return True if the quote at this offset is open to the end, and its cell is not too long."""
    return len(text) - quote <= MAX_CELL_LENGTH and bool(_NO_CLOSING_QUOTE.match(text, quote + 1))
