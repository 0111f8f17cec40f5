"""Merged cells. A value is repeated down its first column, and never across: a title is no product's data."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from antcode.tabular.cells import Cell
from antcode.tabular.size_limits import MAX_SHEET_ROWS, MAX_UNPACKED_BYTES, Unusable, check_area


@attrs.define
class Merge:
    """From the row that it is filed under. Indexes are from 0, and the ends are inclusive."""

    left: int
    right: int
    bottom: int


Merges = dict[int, list[Merge]]  # by their top row


class MergedRow(list[Cell]):
    """`repeated` are the columns whose values come from above. `across` has the last column of each wide cell."""

    __slots__ = ("across", "repeated")
    repeated: set[int]
    across: dict[int, int]


def own_cells(cells: Sequence[Cell]) -> Sequence[Cell]:
    """The row as it is written, with each merged value in its first row only."""
    if type(cells) is not MergedRow or not cells.repeated:
        return cells
    return ["" if index in cells.repeated else cell for index, cell in enumerate(cells)]


def wide_cells(cells: Sequence[Cell]) -> dict[int, int]:
    """Return the last column of each merged cell in the row, by its first column."""
    return cells.across if isinstance(cells, MergedRow) else {}


def with_merges(rows: Iterable[Sequence[Cell]], merges: Merges) -> Iterator[Sequence[Cell]]:
    """A row with nothing of its own stays empty. A streaming reader may file a merge just before its top row."""
    above: dict[int, tuple[Merge, Cell]] = {}
    area = characters = 0
    for index, cells in enumerate(rows):
        starting = merges.pop(index, ())
        if not (starting or above) or all(cell == "" for cell in cells):
            yield cells
            continue
        above = {left: held for left, held in above.items() if held[0].bottom >= index}
        row = MergedRow(cells)
        row += [""] * (max(above, default=-1) + 1 - len(row))
        row.repeated, row.across = set(above), {}
        # A value left under a merged cell is not the one that people see.
        for left, (merge, value) in above.items():
            row[left], row.across[left] = value, merge.right
            characters += len(value) if isinstance(value, str) else 0
        for merge in starting:
            if merge.left < len(row) and row[merge.left] != "" and merge.left not in above:
                row.across[merge.left] = merge.right
                if merge.bottom > index:
                    above[merge.left] = merge, row[merge.left]
        area += len(row) - len(cells)
        check_area(area, min(index + 1, MAX_SHEET_ROWS), len(row))
        if characters > MAX_UNPACKED_BYTES:
            raise Unusable("unpacked-size", limit=MAX_UNPACKED_BYTES // 10**6)
        yield row if row.across else cells


class MergedRanges:
    """The ranges behind a sheet's rows, each as its top and bottom rows and its left and right columns."""

    def __init__(self) -> None:
        self._ranges: list[list[int]] = []
        self._latest: dict[int, tuple[list[int], Cell]] = {}

    def covered(self, number: int, cells: Sequence[Cell]) -> list[int]:
        """Take the next row. Returns its columns that a range from above holds."""
        if not isinstance(cells, MergedRow):
            return []
        covered = []
        for left, right in cells.across.items():
            latest, value = self._latest.get(left, ([], ""))
            if left in cells.repeated and value == cells[left]:
                latest[1] = number
                covered.append(left)
            else:
                self._ranges.append([number, number, left, right])
                self._latest[left] = self._ranges[-1], cells[left]
        return covered

    def __iter__(self) -> Iterator[list[int]]:
        return (ends for ends in self._ranges if ends[0] < ends[1] or ends[2] < ends[3])
