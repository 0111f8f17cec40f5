"""Self-contained pages. The markup is in templates/, with the shared macros in parts.html; the rest is in static/."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import IO

import jinja2

from antcode.erp import Summary
from antcode.messages import current_language, text
from antcode.views.check_listing import CodeListing
from antcode.views.check_summary import status_counts


@cache
def environment() -> jinja2.Environment:
    loader = jinja2.PackageLoader(__name__)
    templates = jinja2.Environment(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.globals.update(
        text=text, language=current_language, static=_static, status_counts=status_counts
    )
    templates.filters["sha256"] = lambda script: base64.b64encode(
        hashlib.sha256(script.encode()).digest()
    ).decode()
    return templates


def _static(name: str) -> str:
    return "\n" + (files(__name__) / "static" / name).read_text(encoding="utf-8")


class HtmlReport(CodeListing):
    def __init__(self, file: IO[bytes], has_several_files: bool) -> None:
        super().__init__(has_several_files)
        self._file = file

    def finish(self, summaries: Sequence[Summary]) -> None:
        page = environment().get_template("check.html").generate(summaries=summaries, listing=self)
        self._file.writelines(part.encode(errors="replace") for part in page)
