"""What takes the verdicts of a file as it is read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from antcode.erp.rows import RowVerdict
from antcode.erp.summary import Summary
from antcode.tabular import Sheet, Table

if TYPE_CHECKING:
    from antcode.norms import OwnNorms


class Report:
    """Takes the rows of each sheet in order: those with a code, and the others too if it `needs_every_row`."""

    needs_every_row = False
    norms: "OwnNorms | None" = (
        None  # the user's own: `check_files` sets them before the first sheet
    )

    def start_sheet(self, table: Table, sheet: Sheet) -> None:
        pass

    def add(self, rows: Sequence[RowVerdict]) -> None:
        raise NotImplementedError

    def finish(self, summaries: Sequence[Summary]) -> None:
        pass
