"""Write the requirement sheet as HTML or Markdown."""

import os
from collections.abc import Sequence

from antcode.catalogue.entry import Entry
from antcode.conformance import Conformance
from antcode.messages import message
from antcode.norms import Norms
from antcode.problems import InputError, printable
from antcode.render.markdown import markdown_page
from antcode.views.requirement_sheet import sheet_sections

_FORMATS = {".html": "html", ".htm": "html", ".md": "md"}


def sheet_format(path: str) -> str:
    """Return "html" or "md" by the path's extension. Raise `InputError` for any other."""
    extension = os.path.splitext(path)[1].lower()
    if extension not in _FORMATS:
        shown = printable(path)
        raise InputError(message("catalogue.bad-extension", file=shown, extensions=".html, .md"))
    return _FORMATS[extension]


def requirement_sheet(
    format_: str,
    norms: Norms | None,
    entry: Entry | None,
    conformance: Conformance | None,
    warnings: Sequence[str],
) -> str:
    """Write the sheet. Raise `InputError` for an unknown format or a flagged entry."""
    if format_ not in _FORMATS.values():
        raise InputError(message("catalogue.bad-choice", value=format_, accepted="html, md"))
    sections = list(sheet_sections(norms, entry, conformance, warnings))
    if format_ == "md":
        return markdown_page(sections)

    from antcode.render.html import environment

    return environment().get_template("sheet.html").render(sections=sections)
