"""A streaming XML parser that refuses entities, deep nesting and endless tags."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from xml.parsers import expat

from antcode.tabular.size_limits import MAX_LINE_LENGTH, MAX_NESTING, Unusable

_MOST_NAMES = 10_000
_DECLARATION = re.compile(r"\s*+(<\?xml\s[^>]*\?>)")
_PLAIN_DOCTYPE = re.compile(
    r"""(?s)(?:\s++|<\?.*?\?>|<!--.*?-->)*+(<!DOCTYPE\s+[^\s>\[]+(?:\s+(?:SYSTEM|PUBLIC)(?:\s*(?:"[^"]*"|'[^']*')){1,2})?\s*>)"""
)
_CUT_SHORT = {
    expat.errors.codes[cause]
    for cause in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        if len(self) > _MOST_NAMES:
            raise Unusable("damaged")
        local = self[name] = name.rpartition(":")[2]
        return local


class XmlReader:
    """Calls `start` and `end` with each element's name, less its prefix. `path` holds the elements around it."""

    def __init__(self) -> None:
        self.path: list[str] = []
        self.local = _LocalNames()
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.StartDoctypeDeclHandler = _refuse_doctype

    def start(self, name: str, attributes: dict[str, str]) -> None:
        pass

    def end(self, name: str) -> None:
        pass

    def attribute(self, attributes: dict[str, str], name: str, default: str = "") -> str:
        return next(
            (value for key, value in attributes.items() if self.local[key] == name), default
        )

    def count(self, attributes: dict[str, str], name: str, default: int) -> int:
        written = self.attribute(attributes, name).strip()
        if written and not (written.isascii() and written.isdigit() and len(written) < 20):
            raise Unusable("damaged")
        return int(written) if written else default

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        """Parse, pausing after each block."""
        size = 0
        try:
            for block in blocks:
                self.parser.Parse(block, False)
                size += len(block)
                # The index is a 32-bit number on Windows.
                if (size - max(0, self.parser.CurrentByteIndex)) % 2**31 > 4 * MAX_LINE_LENGTH:
                    raise Unusable("long-line", limit=MAX_LINE_LENGTH)
                yield
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            raise Unusable(
                "truncated" if error.code in _CUT_SHORT else "bad-xml", line=error.lineno
            ) from None
        yield

    def feed_text(self, blocks: Iterable[str]) -> Iterator[None]:
        self.parser.Parse(
            "", False
        )  # given text, the parser takes UTF-8 whatever the document declares
        rest = iter(blocks)
        return self.feed(block.encode() for block in chain([_without_prolog(next(rest, ""))], rest))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = self.local[name]
        self.start(name, attributes)
        self.path.append(name)
        if len(self.path) > MAX_NESTING:
            raise Unusable("nesting", limit=MAX_NESTING)

    def _end(self, _name: str) -> None:
        self.end(self.path.pop())


def _without_prolog(head: str) -> str:
    """Blank the declaration, which feeds put after empty lines, and a DOCTYPE that only names its file.

    Nothing is fetched, an unknown entity is an error, and every later byte keeps its place.
    """
    for pattern in (_DECLARATION, _PLAIN_DOCTYPE):
        if found := pattern.match(head):
            blank = re.sub(rb"[^\r\n]", b" ", found[1].encode()).decode()
            head = head[: found.start(1)] + blank + head[found.end(1) :]
    return head


def _refuse_doctype(
    _name: str, _system: str | None, _public: str | None, has_definitions: bool
) -> None:
    # With an external definition that is never fetched, an unknown entity would vanish from the text unseen.
    raise Unusable("entities")
