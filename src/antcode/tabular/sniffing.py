"""Recognise formats by the start of a file, without importing their readers.

Throughout, `start` is the first block of a file's bytes, and `head` the first block of its text.
"""

import codecs
import re
from collections.abc import Callable

from antcode.tabular import ole
from antcode.tabular.size_limits import Unusable

COMMERCEML_ROOT = "КоммерческаяИнформация"

_XLS_SIGNATURES = (
    ole.SIGNATURE,
    # With no container, the first record of Excel 2, 3, 4 and 95.
    b"\x09\x00\x04\x00",
    b"\x09\x02\x06\x00",
    b"\x09\x04\x06\x00",
    b"\x09\x08\x08\x00",
)
_DBF_VERSIONS = b"\x02\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\x8e\xcb\xf5\xfb"
_DBF_FIELD_TYPES = b"CNFDLMIYTBGV+@O"

# Formats that are recognised only to be refused by name, under the keys of their messages.
_UNSUPPORTED_SIGNATURES = {
    "archive": (b"\x1f\x8b", b"Rar!\x1a", b"7z\xbc\xaf", b"PK\x05\x06", b"BZh9", b"\xfd7zXZ"),
    "other-format/pdf": (b"%PDF-",),
    "other-format/rtf": (b"{\\rtf",),
    "other-format/mxl": (b"MOXCEL",),
}
# Documents split a text into runs at any place, so their XML cannot be searched like a record's.
_DOCUMENT_ROOTS = ("wordDocument", "package", "document", "document-content")
_DOCUMENT_NAMESPACES = {
    "other-format/word": (
        "schemas.microsoft.com/office/word|schemas.openxmlformats.org/wordprocessingml"
    ),
    "other-format/mxl": "v8.1c.ru/8.2/data/spreadsheet",
    "other-format/flat": "urn:oasis:names:tc:opendocument",
}

# The headers of a saved web archive, such as "Subject: Prices" and then "MIME-Version: 1.0".
_MIME_START = re.compile(
    r"""
    \s*+
    (?: [\w-]+:.*\n (?:[ \t].*\n)*+ ){0,60}?     # other headers, with their folded lines
    (?: MIME-Version:[ ]*1 | Content-Type:[ ]*(?:multipart/|text/html) )
    """,
    re.IGNORECASE | re.VERBOSE,
)
# Markup, as opposed to a list whose first line is a word in angle brackets.
_XML_START = re.compile(
    r"""
      \s* <(?: \?xml | !-- | !DOCTYPE )
    | \s* <[^\W\d][\w.:-]*+                      # or an element that is
      (?: \s+ [\w.:-]+ \s* =                     # <item id=
        | \s* />                                 # <item/>
        | \s* > (?: \s*<[\w!] | (?s:.*?)</ )     # <items><item or <item>text</
      )
    """,
    re.VERBOSE,
)
# JSON under a comment or a Markdown fence matches too, and its reader then refuses it. Read as a
# list instead, its \u escapes would hide the text.
_JSON_START = re.compile(
    r"""
    \s*+
    (?: (?://|/\*|\#|```) [^\r\n]*+ \s*+ )*+     # comments and fences
    (?: \{ \s* (?: ["}] | \Z )                   # {"key or {}
      | \[ \s* (?: [\[{"]                        # [[ or [{ or ["
                 | \] \s* \Z | \Z                # [] or [ alone
                 | (?:-?[0-9.]+|null) \s* ,      # [1, but not "[1] A footnote"
               )
    )
    """,
    re.VERBOSE,
)
# XML below a few lines of other text, such as a web server's warning. Read as a list, it would
# hide whatever it writes as character references.
_LATE_XML = re.compile(rf'(?:[^"\n]*\n){{1,10}}?\s*+<(?:\?xml\s|yml_catalog|{COMMERCEML_ROOT})')

# A start tag. The group is its name without a prefix: Workbook in <ss:Workbook.
_ELEMENT = re.compile(r"<(?:[\w.-]+:)?([^\W\d][\w.-]*)")
# Either may be cut short by the end of the head.
_COMMENT_OR_CDATA = re.compile(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)
# The elements with which a page, or a fragment of one, may start.
_PAGE_ROOT = re.compile(
    r"(?i)html|head|body|meta|style|link|script|div|span|font|center|form|p|br|h[1-6]"
)
_HTML_CELL = re.compile(r"<t[dh][\s>]")
_NON_TABLE_TAG = re.compile(r"<(?!(?:table|t[rdh]|caption|col|thead|tbody)\b)\w")


def is_zip(start: bytes) -> bool:
    return start.startswith(b"PK\x03\x04")


def is_xls(start: bytes) -> bool:
    return start.startswith(_XLS_SIGNATURES)


def is_dbf(start: bytes) -> bool:
    """Return True if the bytes look like a DBF header and a first field. DBF has no signature."""
    if len(start) <= 64:  # the header and the field take 32 bytes each
        return False
    version, _year, month, day = start[:4]
    field_name, field_type = start[32:43], start[43]
    has_header = version in _DBF_VERSIONS and month <= 12 and day <= 31
    has_padded_name = field_name[0] > ord(" ") and 0 in field_name
    return has_header and has_padded_name and field_type in _DBF_FIELD_TYPES


def is_json(head: str) -> bool:
    return bool(_JSON_START.match(head))


def is_xml(head: str) -> bool:
    return bool(_XML_START.match(head))


def is_mime(head: str) -> bool:
    return bool(_MIME_START.match(head))


def root_of(head: str) -> str:
    """Return the name of the first element, or "" if the text does not start with markup."""
    if not head.lstrip().startswith("<"):
        return ""
    element = _ELEMENT.search(_COMMENT_OR_CDATA.sub("", head))
    return element[1] if element else ""


def has_root(name: str, containing: str = "") -> Callable[[str], bool]:
    """Return a test for XML that has this root, and a match of `containing` in its head."""
    return lambda head: root_of(head) == name and bool(re.search(containing, head))


def is_html(head: str) -> bool:
    """Return True for a web page or a fragment of one, but not for XML with similar names."""
    root = root_of(head)
    if not root:
        return False
    markup = _COMMENT_OR_CDATA.sub("", head).lower()
    has_table = "<table" in markup
    has_cell = bool(_HTML_CELL.search(markup))

    # A root with capitals, such as <Form> or <Body>, is more likely to be XML.
    if _PAGE_ROOT.fullmatch(root) and (root.lower() == "html" or root.islower() or has_table):
        return True
    if root.lower() == "table":  # XML has this root too, with its own names for the rows
        return has_cell or not _NON_TABLE_TAG.search(markup)
    if "<!doctype html" in markup:
        return True
    return has_table and has_cell and not markup.lstrip().startswith("<?xml")


def refuse_unsupported_binary(start: bytes) -> None:
    """Raise Unusable, naming the format, for a file such as a PDF that is known but not read."""
    start = start.removeprefix(codecs.BOM_UTF8).lstrip()
    for key, signatures in _UNSUPPORTED_SIGNATURES.items():
        if start.startswith(signatures):
            raise Unusable(key)


def refuse_unsupported_text(head: str) -> None:
    """Raise Unusable for a document saved as XML, and for XML that starts below other text."""
    root = root_of(head)
    if not root and _LATE_XML.match(head):
        raise Unusable("late-xml")
    if root in _DOCUMENT_ROOTS:
        for key, namespace in _DOCUMENT_NAMESPACES.items():
            if re.search(namespace, head):
                raise Unusable(key)
