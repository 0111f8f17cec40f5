"""Streaming the records of an XML file as small trees, and passing on every text that lies outside them."""

import re
from collections.abc import Callable, Collection, Iterator

from antcode.tabular.dispatch import Opening
from antcode.tabular.located import concatenated, located
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_LINE_LENGTH, Unusable
from antcode.tabular.xml_parser import XmlReader

Aside = Callable[[str, str], None]  # takes a text that is in no row, after the name of its place

_INLINE = frozenset(["a", "b", "i", "u", "em", "strong", "span", "font", "sub", "sup"])
_NODE_LENGTH = 10  # what an element costs besides its text, so that empty ones count too
_TAG_NAME = re.compile(rb"<[^\s/>]+")
_ATTRIBUTE = re.compile(rb"""\s+([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")


class XmlNode:
    """An element. Its attributes and its children are its fields alike."""

    __slots__ = ("attributes", "children", "content", "name")

    def __init__(self, name: str, attributes: dict[str, str]) -> None:
        self.name, self.attributes = name, attributes
        self.children: list[XmlNode] = []  # those that are not yet taken
        self.content: list[XmlNode | str] = []

    @property
    def has_text(self) -> bool:
        return not {XmlNode}.issuperset(map(type, self.content))

    def text(self) -> str:
        """All its text, as a browser would break it into lines."""
        if len(self.content) == 1 and isinstance(self.content[0], str):
            return self.content[0]
        parts: list[str] = []
        is_broken = False
        for part in self.content:
            is_block = isinstance(part, XmlNode) and part.name not in _INLINE
            text = part if isinstance(part, str) else part.text()
            is_broken |= is_block
            if text:
                parts += ["\n", text] if is_broken and parts else [text]
                is_broken = is_block
        return concatenated(parts)

    def has(self, names: Collection[str]) -> bool:
        return any(name in names for name in self.attributes) or any(
            child.name in names for child in self.children
        )

    def take(self, *names: str) -> list[str]:
        """Remove the plain fields of the first of `names` that has text, and return their texts."""
        for name in names:
            if value := self.attributes.pop(name, ""):
                return [value]
            taken = [child for child in self.children if child.name == name and child.has_text]
            texts = [child.text() for child in taken]
            for child in taken:
                child.content, child.children = [], []
            if texts:
                return texts
        return []

    def take_name(self, *names: str) -> str:
        """As `take`, for an identifier or a label: one line."""
        return " ".join(" ".join(self.take(*names)).split())

    def set_aside(self, aside: Aside, place: str = "") -> None:
        """Pass on whatever has not been taken."""
        place = f"{place}.{self.name}" if place else self.name
        for name, value in self.attributes.items():
            aside(f"{place}.{name}", value)
        if self.has_text:
            aside(place, self.text())
        else:
            for child in self.children:
                child.set_aside(aside, place)


class RecordReader(XmlReader):
    """`size_of` is given an element's name, its parent's, and whether it is in a record.

    It returns the most characters that the element may have as a record of its own, or 0 if it is none.
    """

    def __init__(
        self, opening: Opening, size_of: Callable[[str, str, bool], int], aside: Aside
    ) -> None:
        super().__init__()
        self._opening, self._size_of, self._aside = opening, size_of, aside
        self._done: list[XmlNode] = []
        self._open: list[XmlNode] = []
        self._record_depths: list[int] = []
        self._text: list[str] = []
        self._count = self._room = self._size = self._last_tag = 0
        self.parser.CharacterDataHandler = self._text.append

    def records(self) -> Iterator[XmlNode]:
        for _ in self.feed_text(self._opening.text()):
            self._check_length(sum(map(len, self._text)))
            yield from self._done
            self._done.clear()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if self._text or self._opening.locate:
            self._take_text(self.path, name in _INLINE)
        if attributes:
            attributes = self._fields(attributes)
        size = self._size_of(name, self.path[-1] if self.path else "", bool(self._open))
        if not (size or self._open):
            for key, value in attributes.items():
                self._aside(".".join([*self.path[1:], name, key]), value)
            return
        node = XmlNode(name, attributes)
        if size:
            self._record_depths.append(len(self._open))
            self._room = self._size = size
        else:
            self._open[-1].children.append(node)
            self._open[-1].content.append(node)
        self._open.append(node)
        self._use(_NODE_LENGTH + (sum(map(len, attributes.values())) if attributes else 0))

    def end(self, name: str) -> None:
        self._take_text(self.path if self._open else [*self.path, name])
        if self._open:
            node = self._open.pop()
            if len(self._open) == self._record_depths[-1]:
                self._record_depths.pop()
                self._done.append(node)
                self._count += 1

    def _take_text(self, path: list[str], keeps_space: bool = False) -> None:
        if self._text:
            text = "".join(self._text)
            self._text.clear()
            if not text.isspace() or (keeps_space and self._open and self._open[-1].content):
                self._check_length(len(text))
                if self._opening.locate:
                    text = located(text, self._last_tag, self.parser.CurrentByteIndex)
                if self._open:
                    self._open[-1].content.append(text)
                    self._use(len(text))
                else:
                    self._aside(".".join(path[1:] or path), text)
        if self._opening.locate:
            self._last_tag = self.parser.CurrentByteIndex

    def _fields(self, attributes: dict[str, str]) -> dict[str, str]:
        if self._opening.locate and any(map(self._opening.hints.values, attributes.values())):
            tag, start = self.parser.GetInputContext() or b"", self.parser.CurrentByteIndex
            found = _TAG_NAME.match(tag)
            while found and (found := _ATTRIBUTE.match(tag, found.end())):
                name, (first, last) = found[1].decode(), found.span(found.lastindex or 0)
                attributes[name] = located(attributes[name], start + first, start + last)
        return {
            name: value
            for name, value in attributes.items()
            if not name.startswith(("xmlns", "xsi:"))
        }

    def _check_length(self, length: int) -> None:
        if length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._count + 1, limit=MAX_CELL_LENGTH)

    def _use(self, length: int) -> None:
        self._room -= length
        if self._room < 0:
            raise Unusable(
                "long-line" if self._size == MAX_LINE_LENGTH else "big-classifier", limit=self._size
            )
