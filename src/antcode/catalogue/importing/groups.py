"""Follow the groups that a table's products stand in, from its titles and columns of groups."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from antcode.tabular.group_tree import PATH_SEPARATOR

_DEEPEST = 20


class TitleDepth(NamedTuple):
    """How far in a title stands: its row's outline level, its column, and the spaces before it.

    A title that `has_other_cells`, a number or totals, may be mere goods. So it closes no title
    that stands alone in its row.
    """

    level: int = 0
    column: int = 0
    indent: int = 0
    has_other_cells: bool = False


@attrs.define
class _OpenGroup:
    title: str
    depth: TitleDepth
    has_items: bool = False
    is_outlined: bool = False  # the outline puts a row inside it


class GroupPath:
    """The groups above the present row, from the outermost in.

    A title closes the groups that stand further in, and the last one at its own depth that has had
    items. So where no depth is shown, titles that follow one another nest.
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
        groups = [group for group in self._open if group.depth <= depth]
        siblings = [i for i, group in enumerate(groups) if group.depth == depth and group.has_items]
        if siblings:
            del groups[siblings[-1]]
        if len(groups) == _DEEPEST:
            groups.pop()
        self._open = [*groups, _OpenGroup(" ".join(title.split()), depth)]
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
