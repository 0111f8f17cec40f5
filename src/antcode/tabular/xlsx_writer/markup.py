"""Escape text for a workbook's XML, and hold a long part on disk until it is written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from tempfile import SpooledTemporaryFile

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

_BLOCK = 2**17  # bytes
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_NOT_IN_XML = "\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
_SURROGATES = "\ud800-\udfff"

# A character to escape. An underscore is one only where it starts what would be read as an escape,
# such as _x0041_. A single class comes first, so that `re` can skip to it without trying each
# place. The pattern is compiled on first use: that is slow, and most runs write no workbook.
_CANDIDATE = f"[&<>\r{_NOT_IN_XML}{_SURROGATES}_]"
_REST_OF_ESCAPE = f"x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}]"
_NEEDS_ESCAPE = f"{_CANDIDATE}(?:(?<!_)|(?={_REST_OF_ESCAPE}))"


def escaped(text: str) -> str:
    """Escape a text for XML. What XML cannot hold is written as Excel writes it: _x001F_."""
    return re.sub(_NEEDS_ESCAPE, _escape, text)


def escaped_attribute(text: str) -> str:
    """Escape a text for an attribute in double quotes."""
    return escaped(text).replace('"', "&quot;")


def all_escaped(texts: Sequence[str]) -> Iterable[str]:
    """Escape many texts. One search shows if any needs it, and usually none does."""
    if not re.search(_NEEDS_ESCAPE, "".join(texts)):
        return texts
    return map(partial(re.compile(_NEEDS_ESCAPE).sub, _escape), texts)


def _escape(match: re.Match[str]) -> str:
    character = match[0]
    if "\ud800" <= character <= "\udfff":  # half of a surrogate pair
        return "\ufffd"
    return _ENTITIES.get(character) or f"_x{ord(character):04X}_"


def excel_length(text: str) -> int:
    """Return a text's length as Excel counts it: in UTF-16 units, so that an emoji is two."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Spool:
    """The body of a part whose head is known only at the end. A long one is kept on disk."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_BLOCK)  # noqa: SIM115

    def add(self, xml: str) -> None:
        self._file.write(xml.encode())

    def between(self, head: str, tail: str) -> Iterator[bytes]:
        """Yield the whole part: the XML declaration, `head`, the body and `tail`."""
        self._file.seek(0)
        yield (DECLARATION + head).encode()
        yield from iter(partial(self._file.read, _BLOCK), b"")
        yield tail.encode()

    def close(self) -> None:
        self._file.close()
