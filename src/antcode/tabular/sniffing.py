"""Telling formats by the start of a file, without loading their readers."""

import re
from collections.abc import Callable
from functools import lru_cache

from antcode.tabular.size_limits import Unusable

COMMERCEML_ROOT = "КоммерческаяИнформация"

_XLS = (
    b"\xd0\xcf\x11\xe0",
    b"\x09\x00\x04\x00",
    b"\x09\x02\x06\x00",
    b"\x09\x04\x06\x00",
    b"\x09\x08\x08\x00",
)
_UNREAD = {
    "archive": (b"\x1f\x8b", b"Rar!\x1a", b"7z\xbc\xaf", b"PK\x05\x06", b"BZh9", b"\xfd7zXZ"),
    "other-format/pdf": (b"%PDF-",),
    "other-format/rtf": (b"{\\rtf",),
    "other-format/mxl": (b"MOXCEL",),
}
# Documents split a text into runs at any place, so their XML cannot be searched like a record's.
_UNREAD_XML = {
    "other-format/word": "schemas.microsoft.com/office/word|schemas.openxmlformats.org/wordprocessingml",
    "other-format/mxl": "v8.1c.ru/8.2/data/spreadsheet",
    "other-format/flat": "urn:oasis:names:tc:opendocument",
}
_DOCUMENT_ROOTS = ("wordDocument", "package", "document", "document-content")
_DBF_VERSIONS = b"\x02\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\x8e\xcb\xf5\xfb"
_MIME = re.compile(
    r"(?i)\s*+(?:[\w-]+:.*\n(?:[ \t].*\n)*+){0,60}?(?:MIME-Version: *1|Content-Type: *(?:multipart/|text/html))"
)
_PAGE_ROOT = re.compile(
    r"(?i)html|head|body|meta|style|link|script|div|span|font|center|form|p|br|h[1-6]"
)
_TAGS = re.compile(
    r"\s*<(?:\?xml|!--|!DOCTYPE)|\s*<[^\W\d][\w.:-]*+(?:\s+[\w.:-]+\s*=|\s*/>|\s*>(?:\s*<[\w!]|(?s:.*?)</))"
)
# A comment or a fence above JSON is an error: read as a list, its \u escapes would hide the text.
_JSON = re.compile(
    r'\s*+(?:(?://|/\*|#|```)[^\r\n]*+\s*+)*+(?:\{\s*(?:["}]|\Z)|\[\s*(?:[\[{"]|\]\s*\Z|\Z|(?:-?[0-9.]+|null)\s*,))'
)
# As a list, XML under a server's warning would hide whatever it writes as character references.
_LATE_XML = re.compile(rf'(?:[^"\n]*\n){{1,10}}?\s*+<(?:\?xml\s|yml_catalog|{COMMERCEML_ROOT})')
_CELL = re.compile(r"<t[dh][\s>]")
_ROOT = re.compile(r"<(?:[\w.-]+:)?([^\W\d][\w.-]*)")
_UNPARSED = re.compile(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)


def is_zip(start: bytes) -> bool:
    return start.startswith(b"PK\x03\x04")


def is_xls(start: bytes) -> bool:
    return start.startswith(_XLS)


def is_json(head: str) -> bool:
    return bool(_JSON.match(head))


@lru_cache(maxsize=1)
def root_of(head: str) -> str:
    """The name of the first element, if the text starts with markup."""
    root = head.lstrip().startswith("<") and _ROOT.search(_UNPARSED.sub("", head))
    return root[1] if root else ""


def has_root(name: str, holding: str = "") -> Callable[[str], bool]:
    """`holding` is a pattern that the first text must have too."""
    return lambda head: root_of(head) == name and bool(re.search(holding, head))


def is_html(head: str) -> bool:
    if not (root := root_of(head)):
        return False
    markup = _UNPARSED.sub("", head).lower()
    if _PAGE_ROOT.fullmatch(root) and (
        root.lower() == "html" or root.islower() or "<table" in markup
    ):
        return True
    if root.lower() == "table":  # or XML with rows of its own naming
        return not re.search(r"<(?!(?:table|t[rdh]|caption|col|thead|tbody)\b)\w", markup) or bool(
            _CELL.search(markup)
        )
    is_xml = markup.lstrip().startswith("<?xml")
    return "<!doctype html" in markup or (
        not is_xml and "<table" in markup and bool(_CELL.search(markup))
    )


def is_xml(head: str) -> bool:
    return bool(_TAGS.match(head))


def is_mime(head: str) -> bool:
    return bool(_MIME.match(head))


def is_dbf(start: bytes) -> bool:
    """A version, a month and a day, then a first field: a name padded with zeros, and the letter of its type."""
    is_dated = len(start) > 64 and start[0] in _DBF_VERSIONS and start[2] <= 12 and start[3] <= 31
    return is_dated and start[32] > 32 and 0 in start[33:43] and start[43] in b"CNFDLMIYTBGV+@O"


def refuse_unread(start: bytes) -> None:
    """Name a format that is known, and not read."""
    start = start.removeprefix(b"\xef\xbb\xbf").lstrip()
    for key, signatures in _UNREAD.items():
        if start.startswith(signatures):
            raise Unusable(key)


def refuse_unread_text(head: str) -> None:
    if not root_of(head) and _LATE_XML.match(head):
        raise Unusable("late-xml")
    for key, namespace in _UNREAD_XML.items():
        if root_of(head) in _DOCUMENT_ROOTS and re.search(namespace, head):
            raise Unusable(key)
