"""Read an XML file one record at a time, each as a small `ElementTree` element.

ElementTree's C builder grows the tree a block at a time. `RecordReader` walks behind it, and
drops what it has read, so the memory holds about one block and one record.

A record is cleaned before it is handed on. Its tags lose their prefixes, and the spaces that only
indent it are dropped. An element's `text` is then None unless it has text of its own, whether
before its children or between them.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder

from antcode.tabular.dispatch import Opening
from antcode.tabular.group_tree import GROUP_TAGS, GroupTree, XmlGroup
from antcode.tabular.located import located
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_LINE_LENGTH, MAX_NESTING, Unusable
from antcode.tabular.xml_fields import INLINE_TAGS, Aside
from antcode.tabular.xml_parser import GuardedParser

_ELEMENT_SIZE = 10  # what an element counts for besides its text, so that empty ones count too

# The start of a tag: <offer
_TAG_NAME = re.compile(rb"<[^\s/>]+")
# An attribute, with its name in group 1 and its value in group 2 or 3: id="12" or id='12'
_ATTRIBUTE = re.compile(rb"""\s+([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")


class _GrowingTree(GuardedParser):
    """The tree of the part of a file that has been parsed. `document` is the root's parent.

    `unfinished` holds the last element of each level. Only these can still gain a child, text or
    a tail, so any other is complete. It is empty once the whole file is parsed.
    """

    def __init__(self, opening: Opening) -> None:
        super().__init__()
        self._builder = TreeBuilder()
        self.document = self._builder.start("document", {})
        self.unfinished = {self.document}
        self._steps = self.feed_text(opening.text())
        self.parser.StartElementHandler = self._builder.start
        self.parser.EndElementHandler = self._builder.end
        self.parser.CharacterDataHandler = self._builder.data

    def grow(self) -> None:
        """Parse the next block."""
        try:
            next(self._steps)
        except StopIteration:
            self.unfinished = set()
            return
        except Unusable:
            self._last_elements()  # if the nesting is too deep, that fault came first
            raise
        self.unfinished = self._last_elements()

    def longest_unfinished_text(self) -> int:
        """Return the length of the longest text that may still grow."""
        self._builder.comment("")  # adds nothing, but moves the buffered text into the tree
        texts = [text for element in self.unfinished for text in (element.text, element.tail)]
        return max((len(text) for text in texts if text), default=0)

    def _last_elements(self) -> set[Element]:
        elements = [self.document]
        while len(elements[-1]):
            if len(elements) > MAX_NESTING:
                raise Unusable("nesting", limit=MAX_NESTING)
            elements.append(elements[-1][-1])
        return set(elements)


class _LocatedTree(_GrowingTree):
    """The same tree, for `--fix`: its texts are `Located`, at the cost of a call for each tag."""

    def __init__(self, opening: Opening) -> None:
        super().__init__(opening)
        self._find_values = opening.hints.values
        self._text: list[str] = []  # since the last tag
        self._last_tag_offset = 0
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text.append

    def longest_unfinished_text(self) -> int:
        return sum(map(len, self._text))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._end_text()
        if any(map(self._find_values, attributes.values())):
            self._locate_attributes(attributes)
        self._builder.start(name, attributes)

    def _end(self, name: str) -> None:
        self._end_text()
        self._builder.end(name)

    def _end_text(self) -> None:
        offset = self.parser.CurrentByteIndex
        if self._text:
            # The builder keeps a text as it is if it comes in one piece.
            self._builder.data(located("".join(self._text), self._last_tag_offset, offset))
            self._text.clear()
        self._last_tag_offset = offset

    def _locate_attributes(self, attributes: dict[str, str]) -> None:
        tag = self.parser.GetInputContext() or b""
        offset = self.parser.CurrentByteIndex
        match = _TAG_NAME.match(tag)
        while match and (match := _ATTRIBUTE.match(tag, match.end())):
            name = match[1].decode()
            start, end = match.span(match.lastindex or 0)
            attributes[name] = located(attributes[name], offset + start, offset + end)


class RecordReader:
    """A reader that passes each record to `on_record`, and each text outside them to `aside`.

    `limits` maps the name of each element that is a record to the most characters it may have.
    Inside a record such an element is an ordinary field, unless its name is `nested`: then it is
    taken out, and passed on before the record around it.

    `groups` gathers the groups that are defined outside the records. `group` is the one whose
    element is being read.
    """

    def __init__(
        self,
        opening: Opening,
        limits: Mapping[str, int],
        on_record: Callable[[Element], None],
        aside: Aside,
        nested: str | None = None,
    ) -> None:
        self._tree = _LocatedTree(opening) if opening.locate else _GrowingTree(opening)
        self.groups = GroupTree(opening.hints)
        self.group: XmlGroup | None = None
        self._group_depth = 0
        self._limits = limits
        self._on_record = on_record
        self._aside = aside
        self._nested = nested
        self._records_read = 0
        self._limit = 0  # of the current record
        self._size = 0  # of the current record, so far

    def read(self) -> None:
        """Read the whole file. Raise `Unusable` if it is malformed or passes a limit."""
        self._read_outside(self._tree.document, [])

    def _take_children(self, parent: Element) -> Iterator[Element]:
        """Yield the children as they are parsed, and remove them from the parent.

        The caller must read each child to its end before it asks for the next.
        """
        self._wait_for_child(parent)
        while children := parent[:]:
            yield from children
            del parent[: len(children)]
            self._wait_for_child(parent)

    def _wait_for_child(self, parent: Element) -> None:
        """Parse until the parent has a child or is complete. Its `text` is then final."""
        while not len(parent) and parent in self._tree.unfinished:
            self._tree.grow()
            self._check_length(self._tree.longest_unfinished_text())

    def _read_outside(self, element: Element, path: list[str]) -> None:
        """Read an element that is in no record. `path` names it and the elements around it."""
        if len(path) > MAX_NESTING:
            raise Unusable("nesting", limit=MAX_NESTING)
        place = ".".join(path[1:] or path)
        outer = self.group, self._group_depth
        if element.tag in GROUP_TAGS:
            self.group = XmlGroup(self.group)
            self._group_depth = len(path)
        for name, value in _data_attributes(element).items():
            self._aside(f"{place}.{name}", value)
            self._note_group_part([*path, name], value)

        self._wait_for_child(element)
        self._set_text_aside(place, element.text)
        self._note_group_part(path, element.text)
        for child in self._take_children(element):
            child.tag = self._tree.local[child.tag]
            if child.tag in self._limits:
                self._read_record(child, len(path) + 1)
            else:
                self._read_outside(child, [*path, child.tag])
            self._set_text_aside(place, child.tail)
        self.group, self._group_depth = outer

    def _note_group_part(self, path: list[str], text: str | None) -> None:
        if self.group and text and not text.isspace():
            self.groups.add_part(self.group, ".".join(path[self._group_depth :]), text)

    def _set_text_aside(self, place: str, text: str | None) -> None:
        if text and not text.isspace():
            self._check_length(len(text))
            self._aside(place, text)

    def _read_record(self, record: Element, depth: int) -> None:
        self._limit = self._limits[record.tag]
        self._size = 0
        self._clean(record, depth)
        self._records_read += 1
        self._on_record(record)

    def _clean(self, element: Element, depth: int) -> None:
        """Read an element of a record to its end, clean it, and count it against the limits."""
        if depth > MAX_NESTING:
            raise Unusable("nesting", limit=MAX_NESTING)
        if element.attrib:
            element.attrib = _data_attributes(element)
            self._size += sum(map(len, element.attrib.values()))

        has_tails = False
        if element in self._tree.unfinished:
            has_tails = self._clean_children(element, self._take_children(element), depth)
        elif len(element):
            has_tails = self._clean_children(element, element[:], depth)

        text = element.text
        if text is None or text.isspace():
            element.text = "" if has_tails else None
            length = 0
        else:
            length = len(text)
        self._size += _ELEMENT_SIZE + length
        if length > MAX_CELL_LENGTH or self._size > self._limit:
            self._refuse_size(length)

    def _clean_children(self, parent: Element, children: Iterable[Element], depth: int) -> bool:
        """Clean the children, and return True if there is text between or after them."""
        local_names = self._tree.local
        kept: list[Element] = []
        has_tails = False
        space = None  # after the previous child

        for child in children:
            name = child.tag = local_names[child.tag]
            # A space is text if it parts two words, as in <b>two</b> <i>words</i>.
            if name in INLINE_TAGS and space and (kept or (parent.text or "").strip()):
                kept.append(self._text_holder(space))
                has_tails = True

            if name == self._nested:
                self._read_record(child, depth + 1)
            else:
                self._clean(child, depth + 1)
                kept.append(child)

            tail = child.tail
            child.tail = None
            if tail is None or tail.isspace():
                space = tail
            else:
                space = None
                kept.append(self._text_holder(tail))
                has_tails = True

        parent[:] = kept
        return has_tails

    def _text_holder(self, text: str) -> Element:
        """Count a text that stands between children, and make it the tail of an empty element.

        The child before it cannot hold it, since that may be a record that is taken out.
        """
        self._size += len(text)
        if len(text) > MAX_CELL_LENGTH or self._size > self._limit:
            self._refuse_size(len(text))
        holder = Element("span")
        holder.tail = text
        return holder

    def _refuse_size(self, text_length: int) -> NoReturn:
        """Refuse the file for a text that is too long, or else for the record that holds it."""
        self._check_length(text_length)
        cause = "long-line" if self._limit == MAX_LINE_LENGTH else "big-classifier"
        raise Unusable(cause, limit=self._limit)

    def _check_length(self, length: int) -> None:
        if length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._records_read + 1, limit=MAX_CELL_LENGTH)


def _data_attributes(element: Element) -> dict[str, str]:
    """Return the attributes, less those that declare namespaces and types."""
    return {
        name: value for name, value in element.items() if not name.startswith(("xmlns", "xsi:"))
    }
