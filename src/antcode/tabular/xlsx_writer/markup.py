"""The pieces of XML that the parts of a workbook share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from tempfile import SpooledTemporaryFile

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

_BLOCK = 2**17
_NOT_IN_XML = "\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}


@cache  # slow to compile, and most runs write no workbook
def _special() -> re.Pattern[str]:
    # With one class in front, `re` skips to it without trying each place.
    return re.compile(
        f"[&<>\r{_NOT_IN_XML}\ud800-\udfff_](?:(?<!_)|(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}]))"
    )


def escaped(text: str) -> str:
    """Excel writes what XML cannot hold as _x001F_, and so too the underscore of a text that looks like that."""
    return _special().sub(_escape, text)


def all_escaped(texts: Sequence[str]) -> Iterable[str]:
    return map(escaped, texts) if _special().search("".join(texts)) else texts


def _escape(found: re.Match[str]) -> str:
    if "\ud800" <= found[0] <= "\udfff":  # half a character
        return "\ufffd"
    return _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_"


def excel_length(text: str) -> int:
    """Excel counts UTF-16 units, so an emoji is two."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Spool:
    """The body of a part whose head is known only at the end. A long one waits in a temporary file."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_BLOCK)  # noqa: SIM115

    def add(self, xml: str) -> None:
        self._file.write(xml.encode())

    def between(self, head: str, tail: str) -> Iterator[bytes]:
        self._file.seek(0)
        yield (DECLARATION + head).encode()
        yield from iter(partial(self._file.read, _BLOCK), b"")
        yield tail.encode()

    def close(self) -> None:
        self._file.close()
