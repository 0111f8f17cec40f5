"""What a checked file held, and the words that all its reports share."""

from collections.abc import Iterator

from antcode.erp import RowStatus, RowVerdict, Summary
from antcode.erp.rows import place_name, status_name
from antcode.grammar import Status
from antcode.messages import text
from antcode.problems import printable
from antcode.views.view import TONES, JsonRecord, ViewCell

_MOST_SPELLINGS_LISTED = 10


def summary_lines(summary: Summary) -> Iterator[str]:
    first, *sheets = summary.detection()
    lines = [f"{summary.label}: {first}", *(f"  {line}" for line in sheets)]
    if spellings := list(summary.spelling_lines(_MOST_SPELLINGS_LISTED)):
        lines += [text("erp.spellings"), *(f"  {line}" for line in spellings)]
    return map(printable, [*lines, summary.tally(), *summary.remarks()])


def summary_record(summary: Summary) -> JsonRecord:
    rows = {status.value: summary.rows[status] for status in RowStatus}
    words = {"detected": list(summary.detection()), "notes": list(summary.remarks())}
    return {
        "file": summary.file,
        "rows": rows,
        "codes": summary.codes,
        "spellings": summary.spellings,
        **words,
    }


def status_cell(status: RowStatus | Status) -> ViewCell:
    return ViewCell(status_name(status), status.value, TONES.get(status))


def status_counts(summary: Summary) -> list[tuple[ViewCell, int]]:
    return [(status_cell(status), summary.rows[status]) for status in RowStatus]


def origin(row: RowVerdict, with_file: bool, joint: str = ": ") -> str:
    return (f"{row.file}{joint}" if with_file else "") + place_name(row.sheet, row.row)
