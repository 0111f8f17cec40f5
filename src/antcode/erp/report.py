"""What every report does, and the reports for programs: JSON, JSON Lines and CSV records."""

import codecs
import csv
import json
from collections.abc import Sequence
from typing import IO

from antcode.erp.describe import PARAMETERS, problem_texts, requirement
from antcode.erp.rows import RowVerdict
from antcode.erp.summary import Summary
from antcode.grammar import Verdict
from antcode.tabular import Sheet, Table
from antcode.tabular.inert import inert

_MOST_CACHED_VERDICTS = 12_000
_LONGEST_CACHED_TEXT = 200

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class Report:
    """Takes the rows of each sheet in order: those with a code, and the others too if it `needs_every_row`."""

    needs_every_row = False

    def start_sheet(self, table: Table, sheet: Sheet) -> None:
        pass

    def add(self, rows: Sequence[RowVerdict]) -> None:
        raise NotImplementedError

    def finish(self, summaries: Sequence[Summary]) -> None:
        pass


def _json(value: object) -> bytes:
    return _encode(value).encode(errors="backslashreplace")


class JsonReport(Report):
    """The objects of `RowVerdict.as_dicts`, put together from parts that are serialized once."""

    def __init__(self, file: IO[bytes], lines: bool) -> None:
        self._file, self._lines = file, lines
        self._is_empty = True
        self._opening = b""
        self._endings: dict[tuple[str, str], tuple[object, bytes]] = {}

    def start_sheet(self, table: Table, sheet: Sheet) -> None:
        self._opening = b'{"file": %b, "sheet": %b, "row": ' % (_json(table.name), _json(sheet.name))

    def add(self, rows: Sequence[RowVerdict]) -> None:
        records, opening, endings = [], self._opening, self._endings
        for row in rows:
            for column, _, verdict in row.findings:
                known = endings.get((column, verdict.text))
                # The same text can have other problems in another cell or file.
                if known is None or (known[0] is not verdict.problems and known[0] != verdict.problems):
                    known = self._remember(column, verdict)
                records.append(b"%b%d%b" % (opening, row.row, known[1]))
        if records and self._lines:
            self._file.write(b"\n".join([*records, b""]))
        elif records:
            self._file.write((b"[\n" if self._is_empty else b",\n") + b",\n".join(records))
            self._is_empty = False

    def _remember(self, column: str, verdict: Verdict) -> tuple[object, bytes]:
        known = verdict.problems, b", " + _json({"column": column, **verdict.as_dict()})[1:]
        if len(self._endings) >= _MOST_CACHED_VERDICTS:
            self._endings.clear()
        if len(verdict.text) <= _LONGEST_CACHED_TEXT:
            self._endings[column, verdict.text] = known
        return known

    def finish(self, summaries: Sequence[Summary]) -> None:
        if not self._lines:
            self._file.write(b"[]\n" if self._is_empty else b"\n]\n")


class RecordsReport(Report):
    """Comma-separated UTF-8, a line for each code, under a header of JSON keys."""

    def __init__(self, file: IO[bytes]) -> None:
        self._writer = csv.writer(codecs.getwriter("utf-8")(file, "backslashreplace"), lineterminator="\n")
        self._has_header = False

    def add(self, rows: Sequence[RowVerdict]) -> None:
        if not self._has_header:
            keys = ["file", "sheet", "row", "column", "text", "status", "designation", "problems", "suggestions"]
            self._writer.writerow([*keys, *PARAMETERS, "basis"])
            self._has_header = True
        for row in rows:
            for column, _, verdict in row.findings:
                code = verdict.designation
                place = [row.file or "", row.sheet or "", str(row.row), column]
                words = [" | ".join(problem_texts(verdict)), " | ".join(verdict.suggestions)]
                limits = [*requirement(code).limits, requirement(code).basis] if code else [""] * 4
                cells = [*place, verdict.text, verdict.status.value, str(code or ""), *words, *limits]
                self._writer.writerow(["-" if row.file == "-" else inert(cells[0]), *map(inert, cells[1:])])

    def finish(self, summaries: Sequence[Summary]) -> None:
        self.add([])
