"""Sections as plain text."""

import re
from collections.abc import Iterator, Sequence
from textwrap import fill
from typing import Any

from antcode.problems import explanation, printable
from antcode.views.faults import MarkedCode
from antcode.views.view import Section, ViewCell

WIDTH = 100
_GUTTER = 2  # tabulate puts this between columns, and adds it to each heading
_LONGEST_CODE = 150
_HYPHENS: dict[str, Any] = {"break_on_hyphens": False}  # they are parts of codes and ranges
# Spaces at which a line does not break: after a sign or an angle, and before a note's number;
# in a narrow column, also before a unit or a sign.
_TIED = re.compile(r"(?<=[≥≤<>]) |(?<=[°?α\d]:) | (?=\[[\d,]+\])")
_TIED_IN_COLUMN = re.compile(r"(?<=[≥≤<>]) | (?=d[Bb]|дБ)|(?<=[0-9m]) (?=[≥≤<>])")


def section_text(section: Section, fit: bool = False) -> str:
    """With `fit`, sentences and the widest columns are wrapped to `WIDTH`."""
    return "\n".join(filter(None, _lines(section, fit)))


def _lines(section: Section, fit: bool) -> Iterator[str]:
    def hanging(mark: str, words: str) -> str:
        return _wrap(mark + words, WIDTH, " " * len(mark)) if fit else mark + words

    yield "=" * WIDTH * section.new_subject
    yield fill(section.title, WIDTH) if fit and section.rows else section.title
    yield fill(section.lead, WIDTH) if fit else section.lead
    yield hanging("", section.text)
    yield from map(_marked, section.codes)
    yield from (printable(f"{label}: {' '.join(value.split())}") for label, value in section.fields)
    yield from (hanging("! ", warning) for warning in section.warnings)
    if section.rows:
        yield _table(section, fit)
    yield from (
        hanging(f"[{note.number}] " if note.number else "- ", note.text) for note in section.notes
    )
    yield from section.closing


def _marked(code: MarkedCode) -> str:
    if not code.place:
        return "\n".join(explanation(code.text, code.problems, code.suggestions))
    cut = [printable(code.text[:_LONGEST_CODE]) + "…"] if len(code.text) > _LONGEST_CODE else []
    lines = explanation(None if cut else code.text, code.problems, code.suggestions)
    return "\n    ".join([f"  {code.place}", *cut, *lines])


def _table(section: Section, fit: bool) -> str:
    from tabulate import tabulate

    if section.widths:
        rows = [list(map(_narrowed, row, section.widths)) for row in section.rows]
    else:
        rows = [list(map(str, row)) for row in section.rows]
    if fit:
        widths = _fitting_widths(section.header, rows)
        rows = [list(map(_wrap, row, widths)) for row in rows]
    header, *cells = (
        ["\n".join(map(printable, cell.split("\n"))) for cell in row]
        for row in [section.header, *rows]
    )
    return tabulate(cells, headers=header, disable_numparse=True)  # or it would print 12.10 as 12.1


def _fitting_widths(header: Sequence[str], rows: list[list[str]]) -> list[int]:
    least = [len(name) + _GUTTER for name in header]
    widths = [
        max(len(line) for cell in column for line in cell.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    while sum(map(max, widths, least)) + _GUTTER * (len(widths) - 1) > WIDTH:
        widths[widths.index(max(widths))] -= 1
    return widths


def _wrap(words: str, width: int, indent: str = "") -> str:
    tied = (_TIED.sub("\0", line) for line in words.split("\n"))
    lines = (
        line if len(line) <= width else fill(line, width, subsequent_indent=indent, **_HYPHENS)
        for line in tied
    )
    return "\n".join(lines).replace("\0", " ")


def _narrowed(cell: ViewCell | str, width: int) -> str:
    """A cell that is too wide starts each of its own lines afresh. No word is broken."""
    if not width or len(str(cell)) <= width:
        return str(cell)
    lines, indent = ([cell], " ") if isinstance(cell, str) else (cell.lines, "")
    tied = (_TIED_IN_COLUMN.sub("\0", line) for line in lines)
    filled = (
        fill(line, width, subsequent_indent=indent, break_long_words=False, **_HYPHENS)
        for line in tied
    )
    return "\n".join(filled).replace("\0", " ")
