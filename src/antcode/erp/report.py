"""Define what takes the verdicts of a file while it is read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from antcode.erp.rows import RowVerdict
from antcode.erp.summary import Summary
from antcode.layout.plan import Plan
from antcode.tabular import Table

if TYPE_CHECKING:
    from antcode.norms import OwnNorms


class Report:
    """A receiver of each section's rows: those with a code, or all if it `needs_every_row`.

    `norms` are the user's own. `check_files` sets them before the first section.
    """

    needs_every_row = False
    norms: "OwnNorms | None" = None

    def start_section(self, table: Table, plan: Plan) -> None:
        """Begin a sheet, or a table further down the same sheet."""

    def add(self, rows: Sequence[RowVerdict]) -> None:
        """Take the next rows of the section."""
        raise NotImplementedError

    def finish(self, summaries: Sequence[Summary]) -> None:
        """End the report, after the last file."""
