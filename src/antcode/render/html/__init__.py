"""Write self-contained HTML pages.

Sections and listings of codes enter, and pages with their styles and scripts inlined leave.
Start with templates/parts.html, which has the shared macros. static/ has the styles and scripts.
"""

import base64
import hashlib
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import IO

import jinja2
from markupsafe import Markup

from antcode.erp import Summary
from antcode.messages import current_language, text
from antcode.views.check_listing import CodeListing
from antcode.views.check_summary import status_counts
from antcode.views.limits import short_limit

# A word that looks like a code, at whose dashes a browser would break the line: "АТКГ-5.1.21—60.1".
_CODE_LIKE_WORD = r"[«(]?[АAаa]\S{1,12}[-.—]\d\S{0,24}"
# The further words of a code that has spaces: " 6—8.1" after a comma, or " (174—230). БМ (5)".
_MORE_CHANNELS = r"(?<=[,;])\ \d[\d,.;—-]{0,16}"
_BANDS_AND_POWER = r"\ \([^()]{1,40}\)\.?\ ?\w\w\ ?\([\d,.]{1,6}\)\S?"
_CODE_IN_TEXT = re.compile(
    rf"(?<!\S)({_CODE_LIKE_WORD}(?:{_BANDS_AND_POWER}|(?:{_MORE_CHANNELS}){{0,8}}))(?!\S)"
)


@cache  # loads each template once
def environment() -> jinja2.Environment:
    """Return the templates, set up to escape every value."""
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.globals.update(
        text=text,
        language=current_language,
        static=_static,
        status_counts=status_counts,
        short_limit=short_limit,
    )
    templates.filters["sha256"] = _script_hash
    templates.filters["whole_codes"] = _with_whole_codes
    return templates


def _with_whole_codes(words: str) -> Markup:
    """Escape a text, and mark each code in it to stay on one line."""
    pieces = _CODE_IN_TEXT.split(words)  # every second one is a code
    pieces[1::2] = [Markup('<span class="whole">{}</span>').format(code) for code in pieces[1::2]]
    return Markup().join(pieces)


def _script_hash(script: str) -> str:
    """Hash an inline script, for the page's Content-Security-Policy to allow it."""
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def _static(name: str) -> str:
    return "\n" + (files(__name__) / "static" / name).read_text(encoding="utf-8")


class HtmlReport(CodeListing):
    """The report of a checked file as one page, written when the check ends."""

    def __init__(self, file: IO[bytes], has_several_files: bool) -> None:
        super().__init__(has_several_files)
        self._file = file

    def finish(self, summaries: Sequence[Summary]) -> None:
        super().finish(summaries)
        page = environment().get_template("check.html").generate(summaries=summaries, listing=self)
        self._file.writelines(part.encode(errors="replace") for part in page)
