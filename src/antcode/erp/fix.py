"""Write a copy of a file in which only the repaired codes differ."""

import os
import sqlite3
from collections.abc import Sequence
from pathlib import PurePath
from typing import IO

from antcode.erp.report import Report
from antcode.erp.respelling import Respeller
from antcode.erp.rows import RowVerdict
from antcode.layout.plan import Plan
from antcode.messages import Message, message
from antcode.problems import InputError
from antcode.tabular import Table
from antcode.tabular.edits import Edits
from antcode.tabular.rewrite import write_edited


class FixedCopy(Report):
    """Collects the respellings from the check's own verdicts, and then writes the copy.

    Raises `InputError` at once if the table can have no copy, or none under this `path`.
    """

    def __init__(
        self, table: Table, path: str | os.PathLike[str], scratch: sqlite3.Connection
    ) -> None:
        self._table = table
        self._path = os.fspath(path)
        self._respeller = Respeller(table.detected)
        self._edits = Edits(scratch)
        self._wanted = 0

        if table.detected.traits.copy is None:
            raise InputError(message("erp.fix-one-file"))
        if table.detected.is_workbook != (PurePath(path).suffix.lower() == ".xlsx"):
            key = "erp.fix-is-xlsx" if table.detected.is_workbook else "erp.fix-is-text"
            raise InputError(message(key, file=self._path))

    def start_section(self, table: Table, plan: Plan) -> None:
        self._plan = plan
        self._sheet = plan.section.sheet
        self._edits.table_starts.setdefault(self._sheet.index, plan.section.header_rows.start)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        edits = [(row.row, edit) for row in rows for edit in self._respeller.edits(self._plan, row)]
        self._wanted += len(edits)
        self._edits.add(self._sheet, edits)

    def write(self, file: IO[bytes]) -> list[Message]:
        """Write the copy, and return the notes that say how many codes were changed and left."""
        rewritten = write_edited(self._table, file, self._edits)
        key = "erp.fixed-workbook" if self._table.detected.is_workbook else "erp.fixed"
        notes = [message(key, file=self._path, count=rewritten)]
        if left := self._wanted - rewritten:
            notes.append(message("erp.left-unfixed", count=left))
        return [*notes, *self._respeller.notes()]
