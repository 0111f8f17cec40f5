"""Read an "xls" that is MHTML: web pages in a MIME message. Each page is a sheet."""

import codecs
import email
import html
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from email.errors import MessageError
from email.message import Message
from typing import NamedTuple

from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import BLOCK, blocks, codec_name, detect_encoding, text_blocks
from antcode.tabular.formats.html_tables import html_sheet
from antcode.tabular.sheets import Detected, Sheet
from antcode.tabular.size_limits import MAX_JSON_BYTES, MAX_NESTING, MAX_SHEETS, Unusable

# An entry in Excel's list of sheets: <x:Name>Прайс</x:Name><x:WorksheetSource HRef="sheet001.htm"
_SHEET_ENTRY = re.compile(
    r"""
    <x:Name> (?:<!\[CDATA\[)? ([^<]{1,400}?) (?:\]\]>)? </x:Name>    # the sheet's name
    \s* <x:WorksheetSource \s+ HRef="([^"]{1,999})"                  # the link to its page
    """,
    re.VERBOSE,
)
_HIDDEN_SHEET = re.compile("<x:Visible>Sheet(?:Very)?Hidden")
_TABLE_TAG = re.compile("(?i)<table")
# The header of a part that holds other parts: Content-Type: multipart/related
_CONTAINER_HEADER = re.compile(rb"(?im)^content-type:\s*(?:multipart|message)/")
_PAGE_TYPES = ("text/html", "application/xhtml+xml")


class _WebPage(NamedTuple):
    file_name: str
    text: str

    @property
    def is_navigation(self) -> bool:
        """Whether it is Excel's page of frames or of tabs, whose tables only name the sheets."""
        is_frames = "<frameset" in self.text and "<x:WorksheetSource" in self.text
        return is_frames or self.file_name == "tabstrip.htm"


def read(opening: Opening) -> Opened:
    """Open the message, which is loaded whole."""
    if opening.file.seek(0, io.SEEK_END) > MAX_JSON_BYTES:
        raise Unusable("big-mhtml", limit=MAX_JSON_BYTES // 10**6)
    return Opened(Detected("mhtml"), _sheets(opening))


def _sheets(opening: Opening) -> Iterator[Sheet]:
    pages = [_read_page(part, opening) for part in _html_parts(opening)]
    sheet_names = {
        _file_name(link): html.unescape(name)
        for page in pages
        for name, link in _SHEET_ENTRY.findall(page.text)
    }

    pages = [page for page in pages if not page.is_navigation]
    if not any(_TABLE_TAG.search(page.text) for page in pages):
        raise Unusable("no-html-table")

    for number, page in enumerate(pages, 1):
        default_name = str(number) if len(pages) > 1 else None
        sheet = html_sheet(_in_blocks(page.text), needs_table=False, hints=opening.hints)
        sheet.name = sheet_names.get(page.file_name) or default_name
        sheet.hidden = bool(_HIDDEN_SHEET.search(page.text))
        sheet.is_very_hidden = "<x:Visible>SheetVeryHidden" in page.text
        yield sheet


def _html_parts(opening: Opening) -> list[Message]:
    """Return the parts that are web pages. Refuse a message that is damaged, or is an e-mail."""
    content = _message_bytes(opening)
    # The parser tries each open boundary on each line, so their number must be limited.
    if len(_CONTAINER_HEADER.findall(content)) > MAX_NESTING:
        raise Unusable("nesting", limit=MAX_NESTING)
    try:
        parts = list(email.message_from_bytes(content).walk())
    except (MessageError, RecursionError, ValueError):
        raise Unusable("damaged") from None

    defects = [type(defect).__name__ for part in parts for defect in part.defects]
    if any("BoundaryNotFound" in defect for defect in defects):
        raise Unusable("truncated")

    pages = [part for part in parts if part.get_content_type() in _PAGE_TYPES]
    has_attachment = any(part.get_content_disposition() == "attachment" for part in parts)
    if has_attachment or not pages:
        raise Unusable("other-format/mail")
    if len(pages) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    return pages


def _message_bytes(opening: Opening) -> bytes:
    """Return the file from its first header on, recoded if the headers are not in ASCII."""
    assert opening.detected.encoding
    if opening.detected.encoding.startswith(("utf-16", "utf-32")):
        content = "".join(opening.text()).encode()
    else:
        content = b"".join(blocks(opening.file))
    return content.removeprefix(codecs.BOM_UTF8).lstrip()


def _read_page(part: Message, opening: Opening) -> _WebPage:
    payload = part.get_payload(decode=True)
    if part.defects or not isinstance(payload, bytes):
        raise Unusable("damaged")

    declared = None
    with suppress(Unusable):
        declared = codec_name(part.get_content_charset() or "")

    # Generators name a code page or ASCII over bytes of UTF-8, so a declaration only breaks a tie.
    file = io.BytesIO(payload)
    try:
        detected = Detected("html", *detect_encoding(file, opening.encoding, opening.hints))
    except Unusable as cause:
        if cause.key != "unsure-encoding" or not declared:
            raise
        detected = Detected("html", declared)

    link = str(part["Content-Location"] or part["Content-ID"] or "")
    return _WebPage(_file_name(link), "".join(text_blocks(file, detected)))


def _in_blocks(text: str) -> Iterator[str]:
    for start in range(0, len(text), BLOCK):
        yield text[start : start + BLOCK]


def _file_name(link: str) -> str:
    """Return the last part of a path, a URL or a Content-ID, in lower case."""
    return re.split(r"[/\\:]", link.strip("<> "))[-1].lower()
