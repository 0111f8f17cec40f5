"""Sections as Markdown in which users' text stays text."""

import re
from collections.abc import Iterable, Iterator

from antcode.views.view import Section

_MARKS = re.compile(r"[\\`*_\[\]<>|&~#$]|(?<=www)\.|:(?=//)|@")


def markdown_page(sections: Iterable[Section]) -> str:
    """The first section heads the page."""
    blocks = (
        block
        for index, section in enumerate(sections)
        for block in _blocks(section, "##" if index else "#")
    )
    return "\n\n".join(filter(None, blocks)) + "\n"


def _blocks(section: Section, level: str) -> Iterator[str]:
    yield section.title and f"{level} {_literal(section.title)}"
    yield from map(_literal, (section.lead, section.text))
    yield "\n".join(f"- {_literal(label)}: {_literal(value)}" for label, value in section.fields)
    yield from (f"> {_literal(warning)}" for warning in section.warnings)
    if section.rows:
        yield "\n".join(
            [_row(section.header), "|" + " --- |" * len(section.header), *map(_row, section.rows)]
        )
    yield "\n".join(f"- {_literal(str(note))}" for note in section.notes)
    yield from map(_literal, section.closing)


def _row(cells: Iterable[object]) -> str:
    return f"| {' | '.join('<br>'.join(map(_literal, str(cell).splitlines())) for cell in cells)} |"


def _literal(words: str) -> str:
    """One line in which nothing is markup."""
    return _MARKS.sub(r"\\\g<0>", " ".join(words.split()))
