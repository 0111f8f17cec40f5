"""A copy of a file in which only the repaired codes differ."""

import re
from collections.abc import Sequence
from typing import IO

from antcode.erp.scan import Scan
from antcode.grammar import Status, emit, may_hold_code
from antcode.notation.standards import standards_named
from antcode.tabular import Row, Sheet
from antcode.tabular.rewrite import Edit, Editor, write_edited
from antcode.terms import Style

# Respelled, a link or the name of a picture would lead nowhere.
_PATH_BEFORE = re.compile(r"(?:://|www\.|[A-Za-z]:\\|\\\\)\S*\Z")
_PATH_AFTER = re.compile(
    r"(?i)[^\s,;]*\.(?:jpe?g|png|gif|webp|bmp|svg|tiff?|pdf|docx?|xlsx?|html?|zip|dwg)\b"
)
_LONGEST_PATH = 300


def write_fixed(scan: Scan, file: IO[bytes]) -> tuple[int, int]:
    """Write the copy. Returns how many repaired codes were rewritten, and how many had to be left."""
    detected = scan.table.detected
    style = (
        Style.LATIN
        if not detected.can_encode("А")
        else Style.GOST
        if detected.can_encode("—")
        else Style.PLAIN
    )
    repaired = 0

    def editor_for(sheet: Sheet) -> Editor:
        judge = scan.judge_for(sheet)

        def edits(row: Row) -> Sequence[Edit]:
            nonlocal repaired
            whole = "|".join([cell for cell in row.cells if isinstance(cell, str)])
            if not (judge.require or may_hold_code(whole)):
                return ()
            found = []
            for _, index, verdict in judge.judge(
                row.cells, whole, row.number < sheet.header_rows.stop
            )[1]:
                if verdict.status is Status.REPAIRED and verdict.designation and verdict.span:
                    repaired += 1
                    if not _is_in_path(str(row.cells[index]), *verdict.span):
                        code = emit(
                            verdict.designation,
                            style,
                            order=bool(standards_named(verdict.text, beside_code=True)),
                        )
                        found.append(Edit(index, *verdict.span, code))
            return found

        return edits

    rewritten = write_edited(scan.table, file, editor_for)
    return rewritten, repaired - rewritten


def _is_in_path(cell: str, start: int, end: int) -> bool:
    before, after = cell[max(0, start - _LONGEST_PATH) : start], cell[end : end + _LONGEST_PATH]
    return bool(_PATH_BEFORE.search(before) or _PATH_AFTER.match(after))
