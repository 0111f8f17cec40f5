"""Gather the groups that an XML file defines outside its records, and give each its whole path."""

from collections.abc import Iterable

import attrs

from antcode.tabular.sheets import Hints
from antcode.tabular.size_limits import MAX_DICTIONARY_LENGTH, MAX_NESTING, Unusable

GROUP_PATH = "Раздел каталога"  # the heading of the column that the readers add
PATH_SEPARATOR = " > "
GROUP_TAGS = frozenset(["category", "group", "section", "Группа", "Категория", "Раздел"])

# What a group's parts are called. "" is the element's own text.
_IDS = ("id", "Ид", "Идентификатор")
_NAMES = ("", "name", "title", "Наименование", "Название")
_PARENTS = ("parentId", "parent_id", "Родитель")
_PARTS = frozenset(_IDS + _NAMES + _PARENTS)
_LONGEST_NAME = 200
_ENTRY_SIZE = 100  # what a part counts for besides its text, so that short ones count too


@attrs.define(eq=False)
class XmlGroup:
    """A group's element: its attributes and simple children, and the group that it stands in."""

    outer: "XmlGroup | None"
    parts: dict[str, str] = attrs.Factory(dict)

    def part(self, names: Iterable[str]) -> str:
        """Return the first of these parts that it has, or ""."""
        return next((self.parts[name] for name in names if name in self.parts), "")


class GroupTree:
    """The groups of one file. A group names its parent, or stands inside it."""

    def __init__(self, hints: Hints) -> None:
        self._hints = hints
        self._by_id: dict[str, XmlGroup] = {}
        self._paths: dict[XmlGroup, str] = {}  # a cache: many products share a group
        self._size = 0

    def __bool__(self) -> bool:
        return bool(self._by_id)

    def add_part(self, group: XmlGroup, name: str, text: str) -> None:
        """Note an attribute or a text of a group. Raise `Unusable` if the tree grows too large."""
        if name not in _PARTS or name in group.parts:
            return
        group.parts[name] = " ".join(text.split())
        if name in _IDS:
            self._by_id.setdefault(group.parts[name], group)
        self._paths.clear()

        self._size += len(text) + _ENTRY_SIZE
        if self._size > MAX_DICTIONARY_LENGTH:
            raise Unusable("big-classifier", limit=MAX_DICTIONARY_LENGTH)

    def path_by_id(self, identifier: str) -> str:
        """Return the path of the group with this identifier, or "" if there is none."""
        group = self._by_id.get(identifier.strip())
        return self.path(group) if group else ""

    def path(self, group: XmlGroup) -> str:
        """Return the names of the group and of those above it, the outermost first."""
        if group not in self._paths:
            chain = [group]
            while (parent := self._parent(chain[-1])) and len(chain) < MAX_NESTING:
                if parent in chain:
                    break
                chain.append(parent)
            self._paths[group] = joined_path(
                (each.part(_NAMES) for each in chain[::-1]), self._hints
            )
        return self._paths[group]

    def _parent(self, group: XmlGroup) -> XmlGroup | None:
        parent_id = group.part(_PARENTS)
        return (parent_id and self._by_id.get(parent_id)) or group.outer


def joined_path(names: Iterable[str], hints: Hints) -> str:
    """Join the names of nested groups. A code among them becomes "…": it is not the product's."""
    path = PATH_SEPARATOR.join(name[:_LONGEST_NAME] for name in names if name)
    for start, end in reversed(hints.values(path)):
        path = f"{path[:start]}…{path[end:]}"
    return path
