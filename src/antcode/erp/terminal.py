"""A digest in words: the problems first, then the limits."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence

from antcode.erp.describe import limit_headings, limit_lines, requirement
from antcode.erp.digest import Digest, Group, Section
from antcode.erp.rows import status_name
from antcode.erp.summary import Summary
from antcode.messages import text
from antcode.problems import Severity, explain, printable

DrawTable = Callable[[Sequence[str], list[list[str]]], str]

_LONGEST_TEXT = 150
_MOST_SPELLINGS_LISTED = 10
_CODE_WIDTH, _LIMIT_WIDTH, _REPAIRS_WIDTH = 24, 24, 46


def digest_blocks(digest: Digest, draw_table: DrawTable) -> Iterator[str]:
    """Paragraphs to print with an empty line between them."""
    for name, section in (("invalid", digest.invalid), ("warned", digest.warned)):
        if section.groups:
            lines = [text(f"report.section-{name}", count=section.count)]
            lines += map(_explained, section.groups.values())
            yield "\n".join([*lines, *_hidden(section)])
    if (section := digest.repaired).groups:
        header = [text(f"report.{name}") for name in ("row", "written", "repairs")]
        table = draw_table(header, list(map(_repair_row, section.groups.values())))
        yield "\n".join([text("report.section-repaired", count=section.count), table, *_hidden(section)])
    if (section := digest.accepted).groups:
        header = [*(text(f"report.{name}") for name in ("row", "status", "designation")), *limit_headings()]
        table = draw_table(header, list(map(_limits_row, section.groups.values())))
        yield "\n".join([text("report.section-limits"), table, *_hidden(section), text("report.see-norms")])


def summary_lines(summary: Summary) -> Iterator[str]:
    first, *sheets = summary.detection()
    lines = [f"{summary.label}: {first}", *(f"  {line}" for line in sheets)]
    if spellings := list(summary.spelling_lines(_MOST_SPELLINGS_LISTED)):
        lines += [text("erp.spellings"), *(f"  {line}" for line in spellings)]
    return map(printable, [*lines, summary.tally(), *summary.remarks()])


def _places(group: Group) -> str:
    listed, more = printable(", ".join(dict.fromkeys(group.places))), group.count - len(group.places)
    return f"{listed} (+{more})" if more else listed


def _explained(group: Group) -> str:
    verdict = group.verdict
    faults = [found for found in verdict.problems if found.severity is not Severity.NOTE]
    if len(verdict.text) > _LONGEST_TEXT:
        lines = [printable(verdict.text[:_LONGEST_TEXT]) + "…", explain(None, faults)]
    else:
        lines = explain(verdict.text, faults).split("\n")
    if verdict.suggestions:
        lines.append(text("term.did-you-mean", codes="  |  ".join(verdict.suggestions)))
    return "\n    ".join([f"  {text('report.row')} {_places(group)}", *lines])


def _hidden(section: Section) -> Iterator[str]:
    if section.hidden:
        kinds = ", ".join(f"{name}: {count}" for name, count in section.hidden_problems.most_common(5))
        yield text("report.more", count=section.hidden, kinds=f" ({kinds})" if kinds else "")


def _wrapped(words: str, width: int) -> str:
    """Each band and alternative starts a line; a sign stays with its number and a number with its unit."""
    if len(words) > width:
        words = "\n".join(limit_lines(words))
    tied = re.sub(r"(?<=[≥≤<>]) | (?=d[Bb]|дБ)|(?<=[0-9m]) (?=[≥≤<>])", "\0", words)
    parts = (textwrap.fill(part, width, break_on_hyphens=False, break_long_words=False) for part in tied.split("\n"))
    return "\n".join(parts).replace("\0", " ")


def _repair_row(group: Group) -> list[str]:
    repairs = dict.fromkeys(found.message for found in group.verdict.problems if found.severity is Severity.NOTE)
    return [_places(group), printable(group.verdict.text), _wrapped("; ".join(repairs), _REPAIRS_WIDTH)]


def _limits_row(group: Group) -> list[str]:
    code = group.verdict.designation
    assert code is not None
    limits = [_wrapped(limit, _LIMIT_WIDTH) for limit in requirement(code).limits]
    shown = textwrap.fill(str(code), _CODE_WIDTH, break_on_hyphens=False, break_long_words=False, subsequent_indent=" ")
    return [_places(group), status_name(group.verdict.status), shown, *limits]
