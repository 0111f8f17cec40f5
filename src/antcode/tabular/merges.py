"""Fill in the values of merged cells, and recover the merged ranges for a copy.

A merged cell's value is repeated down its first column. It is never repeated across, because a
title that spans the table is not data of each column.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import attrs

from antcode.tabular.cells import Cell
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_SHEET_ROWS, check_area, check_unpacked_size


@attrs.define
class Merge:
    """A merged range, less its top row, which is its key in `Merges`.

    Indexes count from 0, and the ends are inclusive.
    """

    left: int
    right: int
    bottom: int


Merges = dict[int, list[Merge]]  # by their top row


class MergedRow(list[Cell]):
    """A row that has merged cells.

    - `repeated` has the columns whose values come from a row above.
    - `across` has the last column of each merged cell, by its first column.
    """

    __slots__ = ("across", "repeated")
    repeated: set[int]
    across: dict[int, int]


def own_cells(cells: Sequence[Cell]) -> Sequence[Cell]:
    """Return the row without the values that merged cells repeat from above."""
    if type(cells) is not MergedRow or not cells.repeated:
        return cells
    return ["" if index in cells.repeated else cell for index, cell in enumerate(cells)]


def wide_cells(cells: Sequence[Cell]) -> dict[int, int]:
    """Return the last column of each merged cell in the row, by its first column."""
    return cells.across if isinstance(cells, MergedRow) else {}


class _TallCell(NamedTuple):
    """A merged cell that goes on into later rows."""

    merge: Merge
    value: Cell


def with_merges(rows: Iterable[Sequence[Cell]], merges: Merges) -> Iterator[Sequence[Cell]]:
    """Yield the rows with each merged value repeated down its range. An empty row stays empty.

    `merges` is used up on the way. A streaming reader may add to it as late as just before it
    yields the top row of the range.
    """
    above: dict[int, _TallCell] = {}  # by first column
    added_cells = added_characters = 0
    for index, cells in enumerate(rows):
        starting = merges.pop(index, ())
        if not (starting or above) or all(cell == "" for cell in cells):
            yield cells
            continue

        above = {left: tall for left, tall in above.items() if tall.merge.bottom >= index}
        row = _filled_from_above(cells, above)
        added_cells += len(row) - len(cells)
        added_characters += sum(len(value) for _, value in above.values() if isinstance(value, str))
        check_area(added_cells, min(index + 1, MAX_SHEET_ROWS), len(row))
        check_unpacked_size(added_characters)

        for merge in starting:
            has_value = merge.left < len(row) and row[merge.left] != ""
            if has_value and merge.left not in above:
                row.across[merge.left] = merge.right
                if merge.bottom > index:
                    above[merge.left] = _TallCell(merge, row[merge.left])
        yield row if row.across else cells


def _filled_from_above(cells: Sequence[Cell], above: dict[int, _TallCell]) -> MergedRow:
    row = MergedRow(cells)
    row += [""] * (max(above, default=-1) + 1 - len(row))
    row.repeated = set(above)
    row.across = {}
    for left, tall in above.items():
        row[left] = tall.value  # a value hidden under a merged cell is not the one that people see
        row.across[left] = tall.merge.right
    return row


@attrs.define
class MergedRange:
    """A merged range with inclusive ends. Rows count from 1, and columns from 0."""

    top: int
    bottom: int
    left: int
    right: int


class MergedRanges:
    """The merged ranges of a sheet, rebuilt from the rows that `with_merges` yielded.

    No two overlap, since Excel takes that for damage, though the spans of an HTML table may cross.
    The range that starts higher stays whole, and the other ends before it or is left out.
    """

    def __init__(self) -> None:
        self._ranges: list[MergedRange] = []
        self._previous_row: dict[int, MergedRange] = {}  # by first column

    def add_row(self, number: int, cells: Sequence[Cell]) -> None:
        """Take the next row."""
        if not isinstance(cells, MergedRow):
            return

        current = {
            left: merged for left, merged in self._previous_row.items() if left in cells.repeated
        }
        lefts = sorted(cells.across)
        first_free = 0
        for left, next_left in zip(lefts, [*lefts[1:], MAX_COLUMNS], strict=False):
            if left >= first_free and left not in cells.repeated:
                right = min(cells.across[left], next_left - 1)
                current[left] = MergedRange(number, number, left, right)
                self._ranges.append(current[left])
            if left in current:
                current[left].bottom = number
                first_free = current[left].right + 1
        self._previous_row = current

    def __iter__(self) -> Iterator[MergedRange]:
        """Yield the ranges of more than one cell."""
        for merged in self._ranges:
            if merged.top < merged.bottom or merged.left < merged.right:
                yield merged
