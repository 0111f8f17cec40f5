"""What a file held: every row counted, what was detected, and codes that are spelled in several ways."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

import attrs

from antcode.designation import Designation
from antcode.erp.rows import RowStatus, RowVerdict, place_name
from antcode.messages import Message, text
from antcode.tabular import Detected
from antcode.tabular.table import source_label

_MOST_SPELLINGS_TRACKED = 30_000
_MOST_SPELLINGS_OF_A_CODE = 5
_MOST_SHEETS_LISTED = 10
MOST_HEADERS_LISTED = 5

_Spelled = tuple[str, str | None, int]  # with its first sheet and row


@attrs.define
class SheetSummary:
    name: str | None
    hidden: bool
    header_rows: range
    has_header: bool
    rows: int = 0
    columns: Counter[str] = attrs.Factory(Counter)  # codes found in each
    later_headers: list[int] = attrs.Factory(list)  # the first row of each of the first few

    def __str__(self) -> str:
        first, last = self.header_rows.start, self.header_rows.stop - 1
        parts = [] if self.has_header else [text("erp.no-header")]
        if self.header_rows:
            parts.append(
                text(
                    "erp.header-row" if first == last else "erp.header-rows", first=first, last=last
                )
            )
        if later := self.later_headers:
            rows = [
                *map(str, later[:MOST_HEADERS_LISTED]),
                *["…"] * (len(later) > MOST_HEADERS_LISTED),
            ]
            parts = [*parts[: self.has_header], text("erp.later-headers", rows=", ".join(rows))]
        if self.columns:
            parts.append(
                text(
                    "erp.codes-in",
                    columns=", ".join(name for name, _ in self.columns.most_common(6)),
                )
            )
        if self.name is None:
            return "; ".join(parts)
        details = (
            "; ".join([text("erp.row-count", count=self.rows), *parts])
            if self.rows
            else text("erp.empty")
        )
        return text(
            "erp.hidden-sheet" if self.hidden else "erp.sheet", name=self.name, details=details
        )


@attrs.define
class Summary:
    """Filled in by `check_rows` as it goes. `rows` counts every row of the source under one status."""

    file: str | None = None
    detected: Detected | None = None
    rows: Counter[RowStatus] = attrs.Factory(Counter)
    sheets: list[SheetSummary] = attrs.Factory(list)
    notes: list[Message] = attrs.Factory(list)
    unread_cells: int = attrs.field(
        default=0, init=False
    )  # error values, and formulas with no saved value
    _seen: set[str] = attrs.field(factory=set, init=False, repr=False)
    _first: dict[Designation, _Spelled] = attrs.field(factory=dict, init=False, repr=False)
    _later: dict[_Spelled, list[_Spelled]] = attrs.field(
        factory=dict, init=False, repr=False
    )  # by the first

    @property
    def label(self) -> str:
        return source_label(self.file)

    @property
    def codes(self) -> int:
        """How many codes were found; a row may hold several."""
        return sum(sheet.columns.total() for sheet in self.sheets)

    @property
    def spellings(self) -> dict[str, dict[str, str]]:
        """For each designation that is written in several ways, its first spellings and the first row of each."""
        return {
            str(code): {
                written: place_name(sheet, row)
                for written, sheet, row in (first, *self._later[first])
            }
            for code, first in (self._first.items() if self._later else ())
            if first in self._later
        }

    def count(self, rows: Iterable[RowVerdict]) -> None:
        """Add rows of the last sheet."""
        statuses, columns, seen = [], [], self._seen
        for _, sheet, number, status, findings, _ in rows:
            statuses.append(status)
            for column, _, verdict in findings:
                columns.append(column)
                if (
                    verdict.text not in seen
                    and verdict.designation
                    and len(seen) < _MOST_SPELLINGS_TRACKED
                ):
                    seen.add(verdict.text)
                    spelled = verdict.text, sheet, number
                    if (
                        first := self._first.setdefault(verdict.designation, spelled)
                    ) is not spelled:
                        later = self._later.setdefault(first, [])
                        if len(later) + 1 < _MOST_SPELLINGS_OF_A_CODE:
                            later.append(spelled)
        self.rows.update(statuses)
        self.sheets[-1].rows += len(statuses)
        self.sheets[-1].columns.update(columns)

    def count_without_codes(self, rows: int) -> None:
        self.rows[RowStatus.NO_CODE] += rows
        self.sheets[-1].rows += rows

    def detection(self) -> Iterator[str]:
        """What was detected, a line for the file and one for each named sheet."""
        yield "; ".join(
            filter(
                None, [str(self.detected), *(str(sheet) for sheet in self.sheets if not sheet.name)]
            )
        )
        named = [sheet for sheet in self.sheets if sheet.name]
        yield from map(str, named[:_MOST_SHEETS_LISTED])
        if len(named) > _MOST_SHEETS_LISTED:
            yield text("erp.more-sheets", count=len(named) - _MOST_SHEETS_LISTED)

    def tally(self) -> str:
        counts = {status.value: self.rows[status] for status in RowStatus}
        headings = text("erp.tally-headings", **counts) if counts["heading"] else ""
        return text("erp.tally", total=self.rows.total(), headings=headings, **counts)

    def remarks(self) -> Iterator[str]:
        if not self.codes:
            yield text("erp.nothing-found/unread" if self.unread_cells else "erp.nothing-found")
        yield from map(str, self.notes)
        if len(self._seen) >= _MOST_SPELLINGS_TRACKED:
            yield text("erp.spellings-capped", count=_MOST_SPELLINGS_TRACKED)

    def spelling_lines(self, most: int) -> Iterator[str]:
        spellings = self.spellings
        for code, places in islice(spellings.items(), most):
            ways = (
                text("erp.spelled", spelling=spelling, place=place)
                for spelling, place in places.items()
            )
            yield f"{code}: {', '.join(ways)}"
        if len(spellings) > most:
            yield text("erp.more-spellings", count=len(spellings) - most)
