"""Follow the groups that a table's products stand in, from its titles and columns of groups."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import attrs

from antcode.catalogue.importing.figure_reader import TextRow
from antcode.layout.contents import speaks_of_antennas
from antcode.layout.table_plan import TablePlan
from antcode.notation.amplifier_words import names_group, read_groups
from antcode.tabular import Cell, cell_text
from antcode.tabular.group_tree import PATH_SEPARATOR

_DEEPEST = 20
_MOST_TITLE_CELLS = 2  # a group's own number, and its name
_ONE_ANTENNA = re.compile(r"(?i)\bантенна\b")  # in the singular, it is seldom a group's title
_PLURAL = re.compile(r"(?i)[\d. ]*[а-яё-]{3,}(?:[ыи]|[ыи]е)\b")  # «Мачты», «02. Уличные антенны»
_NUMBERING = re.compile(r"[0-9]+(?:\.[0-9]+)*(?=[. ])")  # «2.1. Уличные»


class TitleDepth(NamedTuple):
    """How far in a title stands: its row's outline level, its column, and the spaces before it.

    A title that `has_other_cells`, a number or totals, may be mere goods. So it closes no title
    that stands alone in its row.
    """

    level: int = 0
    column: int = 0
    indent: int = 0
    has_other_cells: bool = False

    @property
    def place(self) -> tuple[int, int, int]:
        """The part of the depth that the sheet's layout shows."""
        return self.level, self.column, self.indent


@attrs.define
class _OpenGroup:
    title: str
    depth: TitleDepth
    has_items: bool = False
    is_outlined: bool = False  # the outline puts a row inside it
    has_deeper_titles: bool = False

    def may_hold(self, title: str) -> bool:
        """Return True if nothing shows that a title at the group's own depth is outside it."""
        if self.has_deeper_titles or self.depth.level or self.depth.indent:
            return False
        own, other = _NUMBERING.match(self.title), _NUMBERING.match(title)
        return not (own and other) or other[0].startswith(f"{own[0]}.")


class GroupPath:
    """The groups above the present row, from the outermost in.

    A title closes the groups that stand further in, and the last one at its own depth that has had
    items. So where no depth is shown, titles that follow one another nest. A group of active
    antennas then lasts until a title says active or passive, or names antennas straight after the
    group's own products: any other title may be its subgroup.
    """

    def __init__(self, outermost: Sequence[str] = ()) -> None:
        self._outermost = list(outermost)  # these hold for the whole table
        self._open: list[_OpenGroup] = []
        self._text: str | None = None

    def add_title(self, title: str, depth: TitleDepth) -> None:
        """Open a group."""
        self._follow_outline(depth.level)
        for group in self._open:
            if not group.has_items and group.depth.level == depth.level:
                group.depth = min(group.depth, depth)  # a stray space or centring must not close it
            group.has_deeper_titles |= group.depth.place < depth.place

        title = " ".join(title.split())
        groups = [group for group in self._open if group.depth <= depth]
        _close_sibling(groups, title, depth)
        if len(groups) == _DEEPEST:
            groups.pop()
        self._open = [*groups, _OpenGroup(title, depth)]
        self._text = None

    def add_item(self, level: int) -> None:
        """Note a row of goods, at this level of the outline."""
        self._follow_outline(level)
        for group in self._open:
            group.has_items = True

    def _follow_outline(self, level: int) -> None:
        """Close the groups that the outline shows to have ended."""
        for index, group in enumerate(self._open):
            if level > group.depth.level:
                group.is_outlined = True
            elif group.is_outlined:
                del self._open[index:]
                self._text = None
                return

    def __bool__(self) -> bool:
        return bool(self._open)

    def titles_without_items(self) -> list[str]:
        """Return the last titles if nothing followed them: they head the next table."""
        return [group.title for group in self._open if not group.has_items]

    def __str__(self) -> str:
        if self._text is None:
            titles = [*self._outermost, *(group.title for group in self._open)]
            self._text = PATH_SEPARATOR.join(titles)
        return self._text


def _close_sibling(groups: list[_OpenGroup], title: str, depth: TitleDepth) -> None:
    """Remove from `groups` the one whose place a new title takes, if any."""
    siblings = [i for i, group in enumerate(groups) if group.depth == depth and group.has_items]
    for index in siblings:
        group = groups[index]
        if not read_groups(group.title):
            continue
        # Straight after the group's own products, «Наружные антенны» starts the next group.
        is_next_group = group is groups[-1] and speaks_of_antennas(title)
        if is_next_group or read_groups(title) is not None or not group.may_hold(title):
            del groups[index:]
            return
        if index == siblings[-1]:
            return
    if siblings:
        del groups[siblings[-1]]


class TableGroups:
    """Takes a table's rows in order, and knows the groups of the present one.

    `titles_above` are those that the table above ended with. `are_named` is True once the table
    has named a group.
    """

    def __init__(self, table: TablePlan, titles_above: Sequence[str]) -> None:
        self.are_named = bool(table.groups)
        self._table = table
        self._sheet = table.section.sheet
        self._by_column = dict.fromkeys(table.groups, "")
        self._full_columns: set[int] = set()

        # These name the seller and the date too, so only those that speak of amplifiers are kept.
        titles = [table.section.name or "", *titles_above]
        self._titles = GroupPath([title for title in titles if read_groups(title) is not None])

    def path(self) -> str:
        """Return the present row's groups, the outermost first."""
        return PATH_SEPARATOR.join(filter(None, [str(self._titles), *self._by_column.values()]))

    def last_titles(self) -> list[str]:
        """Return the titles that the table ends with, which head the next one."""
        return self._titles.titles_without_items()

    def add_item(self, number: int) -> None:
        """Note that a row holds goods, and so is no title."""
        if self._titles:
            self._titles.add_item(self._sheet.row_level(number))

    def read_columns(self, row: TextRow) -> None:
        """Take the groups that the row names. A new one closes those in the columns after it.

        An empty cell repeats the one above, until the column shows that it names every row's group.
        """
        is_changed = False
        for index, above in self._by_column.items():
            title = row.cells[index].strip()
            if title and title == above and not is_changed:
                self._full_columns.add(index)
            if title or is_changed or index in self._full_columns:
                is_changed |= title != above
                self._by_column[index] = title

    def may_be_in(self, cells: Sequence[Cell]) -> bool:
        """Return False if a row with these cells surely names no group. It is a quick test."""
        has_sku = any(cells[index] != "" for index in self._table.skus[:1] if index < len(cells))
        is_nearly_empty = len(cells) - cells.count("") <= _MOST_TITLE_CELLS
        return is_nearly_empty or not has_sku or bool(self._by_column)

    def title_column(self, row: TextRow, sku: str) -> int | None:
        """Return the column of a group's title, or None if the row is none.

        A title stands alone, or is a name in the plural with the group's own number or totals.
        """
        filled = row.filled_columns()
        if len(filled) == 1:
            return filled[0]
        name = self._table.name
        if name is None or name not in filled or (sku and len(filled) > _MOST_TITLE_CELLS):
            return None
        title = row.cells[name].strip()
        is_group = _PLURAL.match(title) or names_group(title) or self._encloses_rows(row)
        return name if is_group else None

    def add_title(self, row: TextRow, column: int) -> bool:
        """Open the group that this cell names. Return False if it names none after all."""
        title = cell_text(row.written[column])
        is_alone = len(row.filled_columns()) == 1
        heads_rows = self._encloses_rows(row) or (is_alone and read_groups(title) is not None)
        if (_ONE_ANTENNA.search(title) and not heads_rows) or column in self._by_column:
            return False
        depth = TitleDepth(
            level=self._sheet.row_level(row.number),
            column=column,
            indent=len(title) - len(title.lstrip()),
            has_other_cells=not is_alone,
        )
        self._titles.add_title(title, depth)
        self.are_named = True
        return True

    def _encloses_rows(self, row: TextRow) -> bool:
        return self._sheet.row_level(row.number + 1) > self._sheet.row_level(row.number)
