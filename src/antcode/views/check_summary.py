"""Summarize a checked file, and word the statuses and places that all its reports share."""

from collections.abc import Iterator

from antcode.erp import RowStatus, RowVerdict, Summary
from antcode.erp.rows import place_name, status_name
from antcode.grammar import Status
from antcode.messages import text
from antcode.problems import printable
from antcode.views.view import TONES, JsonRecord, ViewCell

_MOST_SPELLINGS_LISTED = 10


def summary_lines(summary: Summary) -> Iterator[str]:
    """Yield the terminal's lines on how the file was read and what it held."""
    file_line, *sheet_lines = summary.detection()
    lines = [f"{summary.label}: {file_line}", *(f"  {line}" for line in sheet_lines)]
    if spellings := list(summary.spelling_lines(_MOST_SPELLINGS_LISTED)):
        lines += [text("erp.spellings"), *(f"  {line}" for line in spellings)]
    return map(printable, [*lines, summary.tally(), *summary.remarks()])


def summary_record(summary: Summary) -> JsonRecord:
    """Return the summary as a JSON object."""
    return {
        "file": summary.file,
        "rows": {status.value: summary.rows[status] for status in RowStatus},
        "codes": summary.codes,
        "warnings": summary.warnings,
        "antennas_without_code": summary.antennas_without_code,
        "spellings": summary.spellings,
        "detected": list(summary.detection()),
        "notes": list(summary.remarks()),
    }


def status_cell(status: RowStatus | Status) -> ViewCell:
    """Return the name of a status, with its tone."""
    return ViewCell(status_name(status), status.value, TONES.get(status))


def status_counts(summary: Summary) -> list[tuple[ViewCell, int]]:
    """Return each status with the number of rows that have it."""
    return [(status_cell(status), summary.rows[status]) for status in RowStatus]


def origin(row: RowVerdict, with_file: bool, separator: str = ": ") -> str:
    """Say where a row is: its sheet and number, after the file's name if `with_file`."""
    place = place_name(row.sheet, row.row)
    return f"{row.file}{separator}{place}" if with_file else place
