"""Tell a code that is part of a link, a page's slug or a file's name from the product's own."""

import re
from collections.abc import Sequence

from antcode.layout.vocabulary import Role, has_role, mentions
from antcode.problems import Span

# What an address is made of, in a list, in HTML, in Markdown or in BBCode too.
_PLAIN = r"""[^\s,;|<>"'()\[\]\\]"""
_IN_URL = rf"(?:{_PLAIN}|\({_PLAIN}*\))"  # a bracket without its pair belongs to the text around
_IN_PATH = rf"(?:{_IN_URL}|\\)"
_URL_START = r"://|www\."
_PATH_START = r"(?<!\w)(?:[A-Za-z]:\\|\\\\)"  # of a drive or a network share
_FILE_TYPE = r"\.(?i:jpe?g|png|gif|webp|bmp|svg|tiff?|pdf|docx?|xlsx?|html?|php|zip|dwg)\b"
# The code itself may stand in brackets within the address: /foto(АТП-6.1).jpg
_ADDRESS_BEFORE = re.compile(
    rf"(?:(?:{_URL_START}){_IN_URL}*|{_PATH_START}{_IN_PATH}*)(?:\({_PLAIN}*)?\Z"
)
_FILE_TYPE_AFTER = re.compile(rf"\)?(?:(?!:){_IN_URL})*{_FILE_TYPE}")
_FILE_NAME = re.compile(rf"{_FILE_TYPE}\s*\Z")
# Small Latin letters joined to the code on either side: antenna-atp-6-1, /tv/atp-6.1, atp-6-1-white
_SLUG_BEFORE = re.compile(r"[a-z][a-z0-9]*[-_/]\Z")
_SLUG_AFTER = re.compile(r"(?:[-_][0-9]+)*[-_/][a-z]")
_SLUG = re.compile(r"[a-z0-9._/(),-]+")
# No address has these, and 1С calls the product itself «Ссылка».
_WORDS = re.compile(r"\s|[А-ЯЁ]")
_LONGEST_ADDRESS = 300


def is_address(cell: str) -> bool:
    """Return True if the cell ends in a link or in the name of a file."""
    end = cell.rstrip()[-_LONGEST_ADDRESS:]
    return bool(_ADDRESS_BEFORE.search(end) or _FILE_NAME.search(end))


def heads_links(heading: str) -> bool:
    """Return True if the heading says that its column holds links, slugs or pictures."""
    return has_role(heading, Role.LINK) or mentions(heading, Role.LINK)


def is_slug(cell: str) -> bool:
    """Return True if the whole cell is written as a page's address is: small Latin, no spaces."""
    return bool(_SLUG.fullmatch(cell.strip()))


def spans_in_addresses(cell: str, spans: Sequence[Span], under_link_heading: bool) -> set[Span]:
    """Return those of a cell's codes, given by their spans, that are part of an address."""
    if under_link_heading and (is_address(cell) or not _WORDS.search(cell.strip())):
        return set(spans)

    in_addresses = set()
    for index, (start, end) in enumerate(spans):
        before = cell[max(0, start - _LONGEST_ADDRESS) : start]
        after = cell[end : end + _LONGEST_ADDRESS]
        is_in_path = _ADDRESS_BEFORE.search(before) or _FILE_TYPE_AFTER.match(after)

        # The letters of a neighbouring code are no part of a slug.
        gap_start = spans[index - 1][1] if index else 0
        gap_end = spans[index + 1][0] if index + 1 < len(spans) else len(cell)
        is_in_slug = is_slug(cell[start:end]) and (
            _SLUG_BEFORE.search(before[-(start - gap_start) :] if start > gap_start else "")
            or _SLUG_AFTER.match(after[: gap_end - end])
        )
        if is_in_path or is_in_slug:
            in_addresses.add((start, end))
    return in_addresses
