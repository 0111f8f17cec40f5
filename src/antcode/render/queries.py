"""Write the queries for a supplier: a sheet to fill in, or a letter to print."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import PurePath
from typing import IO

from antcode.erp import Summary
from antcode.erp.queries import MOST_QUERIES, QueryCollector
from antcode.messages import Message, message, text
from antcode.problems import InputError, printable
from antcode.tabular import Source, XlsxWriter, atomic_write
from antcode.views.queries import COLUMNS, query_header, query_rows

_EXTENSIONS = (".xlsx", ".html")
_WIDTHS = (28, 42, 16, 52, 28, 28)


def open_queries(
    path: str | os.PathLike[str],
    inputs: Sequence[Source],
    has_several_files: bool,
    stack: ExitStack,
) -> "QueriesReport":
    """Open the queries' file, which appears when `stack` closes without an error."""
    name = os.fspath(path)
    if PurePath(name).suffix.lower() not in _EXTENSIONS:
        raise InputError(message("erp.bad-extension", file=name, extensions=", ".join(_EXTENSIONS)))
    return QueriesReport(stack.enter_context(atomic_write(path, inputs)), name, has_several_files)


class QueriesReport(QueryCollector):
    """Writes the queries when the check ends, and says so in the last summary."""

    def __init__(self, file: IO[bytes], name: str, has_several_files: bool) -> None:
        super().__init__(has_several_files)
        self._output = file
        self._name = name

    def finish(self, summaries: Sequence[Summary]) -> None:
        if PurePath(self._name).suffix.lower() == ".xlsx":
            self._write_sheet()
        else:
            self._write_letter(summaries)
        for summary in summaries[-1:]:
            summary.notes += self._notes()

    def _write_sheet(self) -> None:
        styles = dict.fromkeys(range(len(COLUMNS)), "wrapped") | {len(COLUMNS) - 1: "answer"}
        with XlsxWriter(self._output) as book:
            sheet = book.add_sheet(text("queries.sheet"))
            sheet.set_widths(_WIDTHS)
            sheet.add_header(query_header())
            for cells in query_rows(self.queries.values()):
                sheet.add_row(cells, styles)

    def _write_letter(self, summaries: Sequence[Summary]) -> None:
        from antcode.render.html import environment

        # A folder's name is the sender's own business.
        files = [PurePath(summary.file).name for summary in summaries if summary.file]
        page = (
            environment()
            .get_template("queries.html")
            .generate(
                files=printable(", ".join(name for name in files if name != "-")),
                header=query_header(),
                rows=list(query_rows(self.queries.values())),
            )
        )
        self._output.writelines(part.encode(errors="replace") for part in page)

    def _notes(self) -> list[Message]:
        notes = [message("queries.written", file=printable(self._name), count=len(self.queries))]
        if self.hidden:
            notes.append(message("queries.hidden", count=self.hidden))
        if self.left_out:
            notes.append(message("queries.left-out", listed=MOST_QUERIES, count=self.left_out))
        return notes
