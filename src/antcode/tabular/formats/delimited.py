"""Reading CSV, TSV and plain lists."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import IO, Any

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

_SEP_LINE = re.compile(r'"?sep=([^\r\n"\w])"?[;,\t]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
_OTHER_LINE_BREAKS = (
    "\v\f\x1c\x1d\x1e\x85\u2028\u2029"  # to str.splitlines, but not to a spreadsheet
)
_NO_CLOSING_QUOTE = re.compile(r'(?:[^"]++|"")*+\Z')
_MOST_NOTES = 20
_NO_DELIMITER = "\uffff"  # not a character, so a list is never split


def line_blocks(blocks: Iterator[str]) -> Iterator[list[str]]:
    """Whole lines with their ends, a block at a time."""
    return (lines for lines, _ in _lines_and_text(blocks))


def _lines_and_text(blocks: Iterator[str]) -> Iterator[tuple[list[str], str]]:
    rest = ""
    for block in blocks:
        text = rest + block
        if any(character in text for character in _OTHER_LINE_BREAKS):
            lines = io.StringIO(text, newline="").readlines()
        else:
            lines = text.splitlines(keepends=True)
        if lines and len(lines[0]) > MAX_LINE_LENGTH:
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)
        rest = lines.pop() if lines and lines[-1][-1] not in "\r\n" else ""
        if lines:
            yield lines, text[: len(text) - len(rest)]
    if rest:
        yield [rest], rest


class _Lines(Sequence[list[str]]):
    """Lines that are each a whole record, split only when asked for: most are never looked at."""

    def __init__(self, lines: list[str], mark: str) -> None:
        self._lines, self._mark = lines, mark

    def __len__(self) -> int:
        return len(self._lines)

    def __iter__(self) -> Iterator[list[str]]:
        return csv.reader(self._lines, delimiter=self._mark)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return _Lines(self._lines[index], self._mark)
        return next(csv.reader([self._lines[index]], delimiter=self._mark))


class Delimited:
    """A text table. Each batch's `texts` are its records exactly as written, so that they can be copied."""

    def __init__(
        self, file: IO[bytes], detected: Detected, head: str, delimiter: str | None, hints: Hints
    ) -> None:
        self._file, self._hints = file, hints
        self.notes: list[Message] = []
        sep = _SEP_LINE.match(head)
        self.sep_line = sep[0] if sep else ""
        if delimiter is None and sep:
            delimiter = sep[1]
        mark = detect_delimiter(head, hints) if delimiter is None else named_delimiter(delimiter)
        self.detected = attrs.evolve(
            detected, format="csv" if mark else "list", delimiter=mark or None
        )
        self.ends_abruptly = False
        self._mark = mark or _NO_DELIMITER
        self._width = 0
        other = f"[^{re.escape(self._mark)}\\r\\n]"
        # A quoted field; or, taken as written, a field that only starts with a quoted word, or a bare one.
        self._field = re.compile(
            f' *"(?P<quoted>(?:[^"]++|"")*+)" *(?!{other})|(?:"[^"\\r\\n]*")?{other}*'
        )
        # A delimiter that is neither prose nor a decimal comma.
        self._firm_mark = re.compile(
            r"(?<![0-9]),\S|,[^\s0-9]" if mark == "," else rf"{re.escape(self._mark)}\S"
        )
        self._padded_quote = f'{self._mark} "'
        # Text in which every quote belongs to a whole field on one line.
        self._tidy = re.compile(
            f'(?:[^"]*+(?<!{other})"[^"\\r\\n]*+(?:""[^"\\r\\n]*+)*+"(?!{other}))*+[^"]*+'
        )

    def batches(self) -> Iterator[Batch]:
        blocks = _lines_and_text(text_blocks(self._file, self.detected))
        number, waiting = 1, list[str]()
        # Excel does not show its `sep=` line, so that line has no number.
        first = next(blocks, ([], ""))[0][bool(self.sep_line) :]
        for lines, text in chain([(first, "")], blocks, [(None, "")]):
            pending = waiting + (lines or [])
            rows = None if waiting else self._one_row_a_line(pending, text)
            if rows is None:
                text = ""
                rows, records, waiting = self._records(pending, number, is_last=lines is None)
            else:
                records = pending
            if rows:
                self._note_widths(rows, records)
                yield Batch(number, rows, records, text)
                number += len(rows)

    def _one_row_a_line(self, lines: list[str], text: str) -> Sequence[list[str]] | None:
        """The usual case: short lines whose quotes are all in order. `text` is the lines together, if known."""
        if max(map(len, lines), default=0) >= min(MAX_COLUMNS, csv.field_size_limit()):
            return None
        if text and self._mark != " " and self._tidy.fullmatch(text):
            return _Lines(lines, self._mark)
        quoted = [line for line in lines if '"' in line]
        if self._padded_quote in "".join(quoted):
            return None
        try:
            records = sum(map(bool, csv.reader(quoted, delimiter=self._mark, strict=True)))
        except csv.Error:
            return None
        return _Lines(lines, self._mark) if records == len(quoted) else None

    def _note_widths(self, rows: Sequence[list[str]], records: list[str]) -> None:
        previous = len(rows[-2]) if len(rows) > 1 else self._width
        self._width = len(rows[-1])
        self.ends_abruptly = records[-1][-1] not in "\r\n" and self._width < previous

    def _records(
        self, lines: list[str], first: int, is_last: bool
    ) -> tuple[list[list[str]], list[str], list[str]]:
        """Rows, their records, and the text of a last record whose quote is still open."""
        whole = "".join(lines)
        rows: list[list[str]] = []
        records: list[str] = []
        start = 0
        while start < len(whole):
            number = first + len(rows)
            fields = self.fields(whole, start)
            end = fields[-1].end()
            if open_quote := next((field for field in fields if _is_open(field)), None):
                may_close_later = _NO_CLOSING_QUOTE.match(whole, open_quote.start() + 1)
                if (
                    may_close_later
                    and not is_last
                    and len(whole) - open_quote.start() <= MAX_CELL_LENGTH
                ):
                    return rows, records, [whole[start:]]
                if self.detected.delimiter:
                    raise Unusable("open-quote", row=number)
            if end - start > MAX_LINE_LENGTH:
                raise Unusable("long-line", limit=MAX_LINE_LENGTH)
            cells = [
                field[0] if field["quoted"] is None else field["quoted"].replace('""', '"')
                for field in fields
            ]
            check_lengths(number, cells)
            if self._swallows_rows(whole[start:end], len(rows[-1]) if rows else self._width):
                raise Unusable("open-quote", row=number)
            if len(self.notes) < _MOST_NOTES and (line := self._row_inside(cells)):
                self.notes.append(message("tabular.row-in-cell", row=number, line=echo(line, 60)))
            end += 2 if whole.startswith("\r\n", end) else 1
            rows.append(cells if cells != [""] else [])
            records.append(whole[start:end])
            start = end
        return rows, records, []

    def fields(self, text: str, start: int = 0) -> list[re.Match[str]]:
        """The fields of the record that begins at `start`."""
        fields = []
        while field := self._field.match(text, start):
            fields.append(field)
            if len(fields) > MAX_COLUMNS or not text.startswith(self._mark, field.end()):
                break
            start = field.end() + 1
        return fields

    def _row_inside(self, cells: list[str]) -> str | None:
        """A cell's later line that may be a row, though too unlike the others to refuse the file for it."""
        lines = (
            line for cell in cells if "\n" in cell or "\r" in cell for line in cell.splitlines()[1:]
        )
        split = (line for line in lines if self._mark in line)
        return next(
            (line for line in split if self._firm_mark.search(line) or self._hints.values(line)),
            None,
        )

    def _swallows_rows(self, record: str, width: int) -> bool:
        """Whether a stray quote, closed by another such as an inch mark, has joined lines that are each a full row."""
        lines = re.split(r"\r\n?|\n", record)
        if len(lines) < 2 or width < 2 or len(lines) + width < 5:
            return False
        marks = [line.count(self._mark) - line.count(self._mark + " ") for line in lines if line]
        return (
            sum(count == width - 1 for count in marks) > max(1, len(marks) / 2)
            and marks[0] >= width - 1
        )


def read(opening: Opening) -> Opened:
    text = Delimited(opening.file, opening.detected, opening.head, opening.delimiter, opening.hints)
    return Opened(text.detected, iter([Sheet(None, text.batches())]), text.notes, text)


def _is_open(field: re.Match[str]) -> bool:
    written = field[0]
    return (
        field["quoted"] is None
        and written.startswith('"')
        and bool(_NO_CLOSING_QUOTE.match(written, 1))
    )
