"""Write sections as Markdown in which users' text stays text."""

import re
from collections.abc import Iterable, Iterator

from antcode.views.view import Section

# A character that Markdown could act on, such as those in ``*new* www.example.org``.
_MARKUP = re.compile(
    r"""
      [\\`*_\[\]<>|&~\#$]  # emphasis, links, tables, HTML and formulas
    | (?<=www)\.           # the rest would be turned into links
    | :(?=//)
    | @
    """,
    re.VERBOSE,
)


def markdown_page(sections: Iterable[Section]) -> str:
    """Write one page, headed by the title of the first section."""
    blocks = (
        block
        for index, section in enumerate(sections)
        for block in _blocks(section, "##" if index else "#")
    )
    return "\n\n".join(filter(None, blocks)) + "\n"


def _blocks(section: Section, level: str) -> Iterator[str]:
    """Yield a section's paragraphs, with an empty one for each part that it lacks."""
    yield section.title and f"{level} {_escaped(section.title)}"
    yield from map(_escaped, (section.lead, section.text))
    yield "\n".join(f"- {_escaped(label)}: {_escaped(value)}" for label, value in section.fields)
    yield from (f"> {_escaped(warning)}" for warning in section.warnings)
    if section.rows:
        rule = "|" + " --- |" * len(section.header)
        yield "\n".join([_row(section.header), rule, *map(_row, section.rows)])
    yield "\n".join(f"- {_escaped(str(note))}" for note in section.notes)
    yield from map(_escaped, section.closing)


def _row(cells: Iterable[object]) -> str:
    texts = ("<br>".join(map(_escaped, str(cell).splitlines())) for cell in cells)
    return f"| {' | '.join(texts)} |"


def _escaped(words: str) -> str:
    """Put text on one line, with a backslash before anything that could be markup."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(words.split()))
