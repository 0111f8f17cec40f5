"""Parse XML as a stream, and refuse entities, deep nesting and endless tags."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from xml.parsers import expat

from antcode.tabular.size_limits import MAX_LINE_LENGTH, MAX_NESTING, Unusable

_MAX_NAMES = 10_000  # distinct names of elements and attributes in one file
_MAX_COUNT_DIGITS = 19
_MAX_TAG_BYTES = 4 * MAX_LINE_LENGTH  # a character takes up to four bytes

# The XML declaration, which some feeds put after empty lines: <?xml version="1.0"?>
_DECLARATION = re.compile(r"\s*+(<\?xml\s[^>]*\?>)")
# A DOCTYPE that defines nothing itself: <!DOCTYPE yml_catalog SYSTEM "shops.dtd">
_PLAIN_DOCTYPE = re.compile(
    r"""
    (?: \s++ | <\?.*?\?> | <!--.*?--> )*+    # spaces, instructions and comments before it
    (
        <!DOCTYPE \s+ [^\s>\[]+              # the root's name
        (?: \s+ (?:SYSTEM|PUBLIC) (?: \s* (?:"[^"]*"|'[^']*') ){1,2} )?    # the file it names
        \s* >
    )
    """,
    re.DOTALL | re.VERBOSE,
)
_TRUNCATION_ERRORS = {
    expat.errors.codes[cause]
    for cause in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


class _LocalNames(dict[str, str]):
    """A map from each name to that name without its prefix: `ss:Row` to `Row`.

    It also counts the distinct names, since the parser keeps every one of them in memory.
    """

    def __missing__(self, name: str) -> str:
        if len(self) > _MAX_NAMES:
            raise Unusable("damaged")
        self[name] = name.rpartition(":")[2]
        return self[name]


class GuardedParser:
    """An expat parser that refuses entities and endless tags.

    A subclass sets the handlers of `parser`, and limits the depth.
    """

    def __init__(self) -> None:
        self.local = _LocalNames()
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = _refuse_doctype

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        """Parse the blocks, pausing after each of them and once more at the end."""
        bytes_fed = 0
        try:
            for block in blocks:
                self.parser.Parse(block, False)
                bytes_fed += len(block)
                self._check_unfinished_tag(bytes_fed)
                yield
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = "truncated" if error.code in _TRUNCATION_ERRORS else "bad-xml"
            raise Unusable(cause, line=error.lineno) from None
        yield

    def feed_text(self, blocks: Iterable[str]) -> Iterator[None]:
        """Parse decoded text, as `feed` parses bytes. The parser's offsets count UTF-8 bytes."""
        # Once it is given text, the parser takes UTF-8 whatever the document declares.
        self.parser.Parse("", False)
        rest = iter(blocks)
        first = _blank_prolog(next(rest, ""))
        return self.feed(block.encode() for block in chain([first], rest))

    def _check_unfinished_tag(self, bytes_fed: int) -> None:
        bytes_parsed = max(0, self.parser.CurrentByteIndex)
        # The index is a 32-bit number on Windows.
        if (bytes_fed - bytes_parsed) % 2**31 > _MAX_TAG_BYTES:
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)


class XmlReader(GuardedParser):
    """A parser that calls `start` and `end` for each element, with its name less any prefix.

    During either call, `path` holds the names of the elements around that one.
    """

    def __init__(self) -> None:
        super().__init__()
        self.path: list[str] = []
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end

    def start(self, name: str, attributes: dict[str, str]) -> None:
        """Handle a start tag."""

    def end(self, name: str) -> None:
        """Handle an end tag."""

    def attribute(self, attributes: dict[str, str], name: str, default: str = "") -> str:
        """Return the value of the named attribute, whatever its prefix."""
        for key, value in attributes.items():
            if self.local[key] == name:
                return value
        return default

    def count(self, attributes: dict[str, str], name: str, default: int) -> int:
        """Return the named attribute as a whole number. Refuse the file if it is anything else."""
        written = self.attribute(attributes, name).strip()
        if not written:
            return default
        if not (written.isascii() and written.isdigit()) or len(written) > _MAX_COUNT_DIGITS:
            raise Unusable("damaged")
        return int(written)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = self.local[name]
        self.start(name, attributes)
        self.path.append(name)
        if len(self.path) > MAX_NESTING:
            raise Unusable("nesting", limit=MAX_NESTING)

    def _end(self, _name: str) -> None:
        self.end(self.path.pop())


def _blank_prolog(head: str) -> str:
    """Replace the declaration, and a DOCTYPE that only names its file, with spaces.

    So nothing is fetched, an unknown entity is an error, and every later byte keeps its offset.
    """
    for pattern in (_DECLARATION, _PLAIN_DOCTYPE):
        if match := pattern.match(head):
            spaces = re.sub(rb"[^\r\n]", b" ", match[1].encode()).decode()
            head = head[: match.start(1)] + spaces + head[match.end(1) :]
    return head


def _refuse_doctype(
    _name: str, _system: str | None, _public: str | None, _has_definitions: bool
) -> None:
    # Even one that defines nothing: expat would then drop an unknown entity without a word.
    raise Unusable("entities")
