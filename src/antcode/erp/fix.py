"""Write a copy of a file in which only the repaired codes, and those that have answers, differ."""

import os
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import PurePath
from typing import IO

from antcode.erp.answers import Answers
from antcode.erp.report import Report
from antcode.erp.respelling import Respeller
from antcode.erp.rows import RowVerdict, place_name
from antcode.erp.summary import Summary
from antcode.layout.plan import Plan
from antcode.messages import Message, message
from antcode.problems import InputError, first_few
from antcode.tabular import Row, Table, column_letter
from antcode.tabular.edits import EditOutcome, Edits
from antcode.tabular.formats import Copy
from antcode.tabular.in_place import package_suffix, write_in_place
from antcode.tabular.rewrite import write_edited
from antcode.tabular.values_copy import write_values

_XLSX = ".xlsx"
_MOST_PLACES_LISTED = 5
_LEFT_KEYS = ("fixed_copy.left-", "erp.left-")  # how the notes on codes that were left begin


def copy_suffix(table: Table) -> str | None:
    """Return the extension of a workbook's fullest copy. A text file has None: it keeps its own."""
    if table.detected.traits.copy is Copy.PACKAGE:
        return package_suffix(table)
    return _XLSX if table.detected.is_workbook else None


def is_about_copy(note: Message) -> bool:
    """Return True if a summary's note says what the fixed copy has or lacks."""
    return note.key.startswith(("fixed_copy.", "queries.", *_LEFT_KEYS))


def count_left(notes: Iterable[Message]) -> int:
    """Return the number of codes that a summary's notes say the copy left as they are."""
    counts = (dict(note.values)["count"] for note in notes if note.key.startswith(_LEFT_KEYS))
    return sum(count for count in counts if isinstance(count, int))


class FixedCopy(Report):
    """Collects the respellings from the check's own verdicts, and then writes the copy.

    A text file, an xlsx or an ods is edited in place. Any other workbook becomes an xlsx of its
    values, and so does an xlsm or an ods if `path` ends in .xlsx.

    Raises `InputError` at once if the table can have no copy, or none under this `path`.
    """

    def __init__(
        self,
        table: Table,
        path: str | os.PathLike[str],
        scratch: sqlite3.Connection,
        answers: Answers | None = None,
    ) -> None:
        if table.detected.traits.copy is None:
            raise InputError(message("erp.fix-one-file"))

        self._table = table
        self._path = os.fspath(path)
        self._suffix = PurePath(path).suffix.lower()
        self._fullest_suffix = copy_suffix(table)
        self._respeller = Respeller(table.detected, answers)
        self._edits = Edits(scratch)
        self._check_suffix()

    def _check_suffix(self) -> None:
        fullest = self._fullest_suffix
        if fullest is None:
            if self._suffix == _XLSX:
                raise InputError(message("erp.fix-is-text", file=self._path))
        elif self._suffix not in (fullest, _XLSX):
            key = "erp.fix-is-xlsx" if fullest == _XLSX else "fixed_copy.needs-suffix"
            raise InputError(message(key, file=self._path, suffix=fullest))

    def start_section(self, table: Table, plan: Plan) -> None:
        self._plan = plan
        self._sheet = plan.section.sheet
        self._edits.table_starts.setdefault(self._sheet.index, plan.section.header_rows.start)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        edits = [
            (Row(row.row, row.cells), edit)
            for row in rows
            for edit in self._respeller.edits(self._plan, row)
        ]
        self._edits.add(self._sheet, edits)

    def write(self, file: IO[bytes], summary: Summary) -> list[Message]:
        """Write the copy, and return the notes that say how many codes were changed and left."""
        is_package = self._table.detected.traits.copy is Copy.PACKAGE
        is_values_only = False
        if self._fullest_suffix is None:
            write_edited(self._table, file, self._edits)
        elif is_package and self._suffix == self._fullest_suffix:
            write_in_place(self._table, file, self._edits)
        else:
            write_values(self._table, file, self._edits)
            is_values_only = True
        left_and_answered = self._respeller.notes(self._edits.results(), summary.codes_in_addresses)
        return [*self._notes(is_values_only), *left_and_answered]

    def _notes(self, is_values_only: bool) -> Iterator[Message]:
        counts = self._edits.counts()
        key = "fixed_copy.written-values" if is_values_only else "fixed_copy.written"
        yield message(key, file=self._path, count=counts.pop(EditOutcome.MADE, 0))
        if is_values_only:
            yield self._losses()
        for reason, count in sorted(counts.items()):
            yield message(f"fixed_copy.left-{reason}", count=count, places=self._places(reason))

    def _losses(self) -> Message:
        """Say what a copy of the values lacks, and how to get one that lacks nothing."""
        detected = self._table.detected
        if detected.format in ("dbf", "exchange"):
            return message(f"fixed_copy.lost/{detected.format}")
        way = "suffix" if detected.traits.copy is Copy.PACKAGE else "save-as"
        advice = message(f"fixed_copy.advice/{way}", suffix=self._fullest_suffix)
        return message("fixed_copy.lost", advice=advice)

    def _places(self, reason: EditOutcome) -> str:
        """Name the first few cells that were left for this reason."""
        cells = (
            place_name(result.sheet, f"{column_letter(result.column)}{result.row}")
            for result in self._edits.results()
            if result.outcome is reason
        )
        return first_few((cell for cell, _ in groupby(cells)), _MOST_PLACES_LISTED)
