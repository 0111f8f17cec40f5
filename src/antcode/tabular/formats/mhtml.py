"""Reading an "xls" that is MHTML: a web page in a MIME message. Each page with a table is a sheet."""

import codecs
import email
import html
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from email.errors import MessageError
from email.message import Message

from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import BLOCK, blocks, codec_name, detect_encoding, text_blocks
from antcode.tabular.formats.html_tables import html_rows
from antcode.tabular.sheets import Detected, Sheet, batched
from antcode.tabular.size_limits import MAX_JSON_BYTES, MAX_NESTING, MAX_SHEETS, Unusable

_SHEET_NAME = re.compile(
    r'<x:Name>(?:<!\[CDATA\[)?([^<]{1,400}?)(?:\]\]>)?</x:Name>\s*<x:WorksheetSource\s+HRef="([^"]{1,999})"'
)
_PAGES = ("text/html", "application/xhtml+xml")


def read(opening: Opening) -> Opened:
    if opening.file.seek(0, io.SEEK_END) > MAX_JSON_BYTES:
        raise Unusable("big-mhtml", limit=MAX_JSON_BYTES // 10**6)
    return Opened(Detected("mhtml"), _sheets(opening))


def _sheets(opening: Opening) -> Iterator[Sheet]:
    pages = [(part, _text(part, opening)) for part in _pages(opening)]
    names = {
        _last_part(link): html.unescape(name)
        for _, page in pages
        for name, link in _SHEET_NAME.findall(page)
    }
    # Excel adds a page of frames and one of tabs, whose tables are only the sheets' names.
    places = [
        (_last_part(str(part["Content-Location"] or part["Content-ID"] or "")), page)
        for part, page in pages
    ]
    places = [
        (place, page) for place, page in places if place != "tabstrip.htm" and not _is_frames(page)
    ]
    if not any(re.search("(?i)<table", page) for _, page in places):
        raise Unusable("no-html-table")
    for number, (place, page) in enumerate(places, 1):
        text = (page[start : start + BLOCK] for start in range(0, len(page), BLOCK))
        name = names.get(place) or (str(number) if len(places) > 1 else None)
        is_hidden = bool(re.search("<x:Visible>Sheet(?:Very)?Hidden", page))
        yield Sheet(name, batched(html_rows(text, needs_table=False)), hidden=is_hidden)


def _pages(opening: Opening) -> list[Message]:
    assert opening.detected.encoding
    is_wide = opening.detected.encoding.startswith(("utf-16", "utf-32"))
    content = "".join(opening.text()).encode() if is_wide else b"".join(blocks(opening.file))
    content = content.removeprefix(codecs.BOM_UTF8).lstrip()
    # The parser tries each open boundary on each line.
    if len(re.findall(rb"(?im)^content-type:\s*(?:multipart|message)/", content)) > MAX_NESTING:
        raise Unusable("nesting", limit=MAX_NESTING)
    try:
        parts = list(email.message_from_bytes(content).walk())
    except (MessageError, RecursionError, ValueError):
        raise Unusable("damaged") from None
    if any(
        "BoundaryNotFound" in type(defect).__name__ for part in parts for defect in part.defects
    ):
        raise Unusable("truncated")
    pages = [part for part in parts if part.get_content_type() in _PAGES]
    if any(part.get_content_disposition() == "attachment" for part in parts) or not pages:
        raise Unusable("other-format/mail")
    if len(pages) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    return pages


def _text(part: Message, opening: Opening) -> str:
    payload = part.get_payload(decode=True)
    if part.defects or not isinstance(payload, bytes):
        raise Unusable("damaged")
    file, declared = io.BytesIO(payload), None
    with suppress(Unusable):
        declared = codec_name(part.get_content_charset() or "")
    # Generators name a code page or ASCII over bytes of UTF-8, so a declaration only breaks a tie.
    try:
        found = detect_encoding(file, opening.encoding, opening.hints)
    except Unusable as cause:
        if cause.key != "unsure-encoding" or not declared:
            raise
        found = declared, False
    return "".join(text_blocks(file, Detected("html", *found)))


def _is_frames(page: str) -> bool:
    return "<frameset" in page and "<x:WorksheetSource" in page


def _last_part(link: str) -> str:
    return re.split(r"[/\\:]", link.strip("<> "))[-1].lower()
