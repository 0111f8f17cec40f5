"""Write sections as plain text."""

import re
from collections.abc import Iterator, Sequence
from textwrap import TextWrapper, fill

from antcode.problems import explanation, printable
from antcode.views.faults import MarkedCode
from antcode.views.view import Section, ViewCell

WIDTH = 100
BRIEF_WIDTH = 79  # the Windows console adds an empty line after one that fills all 80 columns
_GUTTER = 2  # tabulate puts this between columns, and adds it to each heading
_LONGEST_CODE = 150
_NO_BREAK = "\0"  # takes the place of a space while a line is being wrapped

# A space at which a line must not break.
_NO_BREAK_SPACE = re.compile(
    r"""
      (?<=[≥≤<>])[ ]     # after a sign: "≥ 8"
    | (?<=[°?α\d]:)[ ]   # after an angle: "30°: -12"
    | [ ](?=\[[\d,]+\])  # before the numbers of notes: "dBd [1,2]"
    """,
    re.VERBOSE,
)
# The same in a narrow column.
_NO_BREAK_SPACE_IN_COLUMN = re.compile(
    r"""
      (?<=[≥≤<>])[ ]             # after a sign: "≥ 8"
    | [ ](?=d[Bb]|дБ)            # before decibels: "8 dBd"
    | (?<=[0-9m])[ ](?=[≥≤<>])   # between a figure or a name and its sign: "length_m ≤ 50"
    """,
    re.VERBOSE,
)


def section_text(section: Section, fit: bool = False, width: int = WIDTH) -> str:
    """Write one section. With `fit`, wrap its sentences and its widest columns to `width`."""
    return "\n".join(filter(None, _lines(section, fit, width)))


def _lines(section: Section, fit: bool, width: int) -> Iterator[str]:
    """Yield the text of each part, which is empty for a part that the section lacks."""

    def hanging(mark: str, words: str) -> str:
        return _wrap(mark + words, width, " " * len(mark)) if fit else mark + words

    if section.new_subject:
        yield "=" * width
    yield fill(section.title, width) if fit and section.rows else section.title
    yield fill(section.lead, width) if fit else section.lead
    yield hanging("", section.text)

    yield from map(_marked, section.codes)
    for label, value in section.fields:
        yield printable(f"{label}: {' '.join(value.split())}")
    for warning in section.warnings:
        yield hanging("! ", warning)
    if section.rows:
        yield _table(section, fit, width)

    for note in section.notes:
        yield hanging(f"[{note.number}] " if note.number else "- ", note.text)
    yield from section.closing


def _marked(code: MarkedCode) -> str:
    """Write a code with its faults underlined and explained, under its place if it has one."""
    if not code.place:
        return "\n".join(explanation(code.text, code.problems, code.suggestions))

    if len(code.text) > _LONGEST_CODE:  # too long to underline
        beginning = printable(code.text[:_LONGEST_CODE]) + "…"
        lines = [beginning, *explanation(None, code.problems, code.suggestions)]
    else:
        lines = list(explanation(code.text, code.problems, code.suggestions))
    return "\n    ".join([f"  {code.place}", *lines])


def _table(section: Section, fit: bool, width: int) -> str:
    from tabulate import tabulate

    if section.widths:
        rows = [list(map(_narrowed, row, section.widths)) for row in section.rows]
    else:
        rows = [list(map(str, row)) for row in section.rows]
    if fit:
        widths = _fitting_widths(section.header, rows, width)
        rows = [list(map(_wrap, row, widths)) for row in rows]

    return tabulate(
        [_printable_row(row) for row in rows],
        headers=_printable_row(section.header),
        disable_numparse=True,  # or it would print 12.10 as 12.1
    )


def _printable_row(cells: Sequence[str]) -> list[str]:
    """Make control characters visible, apart from line breaks."""
    return ["\n".join(map(printable, cell.split("\n"))) for cell in cells]


def _fitting_widths(header: Sequence[str], rows: list[list[str]], width: int) -> list[int]:
    """Return the columns' widths, narrowing the widest until the table fits in `width`."""
    heading_widths = [len(name) + _GUTTER for name in header]
    widths = [
        max(len(line) for cell in column for line in cell.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    while sum(map(max, widths, heading_widths)) + _GUTTER * (len(widths) - 1) > width:
        widths[widths.index(max(widths))] -= 1
    return widths


def _wrap(words: str, width: int, indent: str = "") -> str:
    """Wrap each line that is too long, never at a hyphen: those are parts of codes and ranges."""
    lines = []
    for line in words.split("\n"):
        protected = _NO_BREAK_SPACE.sub(_NO_BREAK, line)
        if len(protected) > width:
            protected = fill(protected, width, subsequent_indent=indent, break_on_hyphens=False)
        lines.append(protected)
    return "\n".join(lines).replace(_NO_BREAK, " ")


def _narrowed(cell: ViewCell | str, width: int) -> str:
    """Wrap a cell that is wider than `width`, at its own lines first. No word is broken."""
    if not width or len(str(cell)) <= width:
        return str(cell)

    lines = [cell] if isinstance(cell, str) else cell.lines
    indent = " " if isinstance(cell, str) else ""
    wrapper = TextWrapper(
        width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    wrapped = (wrapper.fill(_NO_BREAK_SPACE_IN_COLUMN.sub(_NO_BREAK, line)) for line in lines)
    return "\n".join(wrapped).replace(_NO_BREAK, " ")
