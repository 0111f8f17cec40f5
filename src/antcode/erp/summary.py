"""Sum up a checked file: its rows by status, how it was read, and codes with several spellings."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import attrs

from antcode.designation import Designation
from antcode.erp.rows import RowStatus, RowVerdict, place_name
from antcode.layout.explanation import PlannedColumn
from antcode.layout.plan import ProductLabel
from antcode.messages import Message, text
from antcode.problems import Severity, first_few
from antcode.reprs import short_repr
from antcode.tabular import Detected
from antcode.tabular.size_limits import source_label

MOST_HEADERS_LISTED = 5
MOST_UNCODED_KEPT = 5_000
_MOST_UNCODED_LISTED = 10
_MOST_COLUMNS_LISTED = 6
_MOST_SHEETS_LISTED = 10
_MOST_SPELLINGS_TRACKED = 30_000
_MOST_SPELLINGS_OF_A_CODE = 5


class _FirstUse(NamedTuple):
    """A spelling of a code, and the first row that has it."""

    spelling: str
    sheet: str | None
    row: int


class UncodedRow(NamedTuple):
    """A row that names an antenna and holds no code. `text` is the cell that names it."""

    sheet: str | None
    row: int
    product: ProductLabel
    text: str


@attrs.define
class SheetSummary:
    """One sheet of a checked file.

    `columns` counts the codes found in each column. `later_headers` has the first row of each of
    the first few headers further down.
    """

    name: str | None
    hidden: bool
    header_rows: range
    has_header: bool
    rows: int = 0
    columns: Counter[str] = attrs.Factory(Counter)
    later_headers: list[int] = attrs.Factory(list)

    def __str__(self) -> str:
        parts = self._header_parts()
        if self.columns:
            names = (name for name, _ in self.columns.most_common(_MOST_COLUMNS_LISTED))
            parts.append(text("erp.codes-in", columns=", ".join(names)))
        if self.name is None:
            return "; ".join(parts)

        parts = [text("erp.row-count", count=self.rows), *parts]
        details = "; ".join(parts) if self.rows else text("erp.empty")
        key = "erp.hidden-sheet" if self.hidden else "erp.sheet"
        return text(key, name=self.name, details=details)

    def _header_parts(self) -> list[str]:
        parts = []
        if self.header_rows:
            first, last = self.header_rows[0], self.header_rows[-1]
            key = "erp.header-row" if first == last else "erp.header-rows"
            parts.append(text(key, first=first, last=last))
        if self.later_headers:
            rows = first_few(map(str, self.later_headers), MOST_HEADERS_LISTED)
            parts.append(text("erp.later-headers", rows=rows))
        elif not self.has_header:
            parts.append(text("erp.no-header"))
        return parts


@attrs.define
class Summary:
    """What a checked file held. `check_rows` fills it in as it goes.

    `rows` counts every row of the source under one status. `warnings` counts the codes that have
    one. `antennas_without_code` counts those of the rows with no code that name an antenna.
    `plan` says what each column was taken
    for, if the check was asked to `explain`.

    >>> summary = antcode.erp.Summary()
    >>> rows = list(antcode.erp.check_rows(["АТП-6.1", "атп-6.1", "Кабель"], summary=summary))
    >>> summary.codes, summary.rows["no_code"], summary.spellings
    (2, 1, {'АТП-6.1': {'АТП-6.1': '1', 'атп-6.1': '2'}})
    """

    file: str | None = None
    detected: Detected | None = None
    rows: Counter[RowStatus] = attrs.Factory(Counter)
    sheets: list[SheetSummary] = attrs.Factory(list)
    notes: list[Message] = attrs.Factory(list)
    plan: Sequence[PlannedColumn] = attrs.field(default=(), init=False)
    warnings: int = attrs.field(default=0, init=False)
    antennas_without_code: int = attrs.field(default=0, init=False)
    uncoded_rows: list[UncodedRow] = attrs.field(factory=list, init=False, repr=False)
    # Codes that were passed over as parts of links, slugs and file names.
    codes_in_addresses: int = attrs.field(default=0, init=False, repr=False)
    # Error values, and formulas with no saved value.
    unread_cells: int = attrs.field(default=0, init=False)
    _seen: set[str] = attrs.field(factory=set, init=False, repr=False)
    _uses: dict[Designation, list[_FirstUse]] = attrs.field(factory=dict, init=False, repr=False)

    def __repr__(self) -> str:
        return short_repr(self, "file", "codes", "rows")

    @property
    def label(self) -> str:
        """What to call the source in a message."""
        return source_label(self.file)

    @property
    def codes(self) -> int:
        """How many codes were found; a row may hold several."""
        return sum(sheet.columns.total() for sheet in self.sheets)

    @property
    def spellings(self) -> dict[str, dict[str, str]]:
        """The designations that are written in several ways, with each way's first row."""
        return {
            str(code): {use.spelling: place_name(use.sheet, use.row) for use in uses}
            for code, uses in self._uses.items()
            if len(uses) > 1
        }

    def count(self, rows: Sequence[RowVerdict]) -> None:
        """Count rows of the last sheet."""
        sheet = self.sheets[-1]
        sheet.rows += len(rows)
        self.rows.update([row.status for row in rows])
        sheet.columns.update([finding.column for row in rows for finding in row.findings])
        for row in rows:
            for _, _, verdict in row.findings:
                if verdict.problems:
                    self.warnings += any(p.severity is Severity.WARNING for p in verdict.problems)
                if verdict.text not in self._seen and verdict.designation:
                    use = _FirstUse(verdict.text, row.sheet, row.row)
                    self._add_spelling(verdict.designation, use)

    def _add_spelling(self, designation: Designation, use: _FirstUse) -> None:
        if len(self._seen) < _MOST_SPELLINGS_TRACKED:
            self._seen.add(use.spelling)
            uses = self._uses.setdefault(designation, [])
            if len(uses) < _MOST_SPELLINGS_OF_A_CODE:
                uses.append(use)

    def count_without_codes(self, rows: int) -> None:
        """Count this many rows of the last sheet as having no code."""
        self.rows[RowStatus.NO_CODE] += rows
        self.sheets[-1].rows += rows

    def add_uncoded(self, row: UncodedRow) -> None:
        """Count a row that names an antenna and has no code, and keep it if it is an early one."""
        self.antennas_without_code += 1
        if len(self.uncoded_rows) < MOST_UNCODED_KEPT:
            self.uncoded_rows.append(row)

    def detection(self) -> Iterator[str]:
        """Say how the file was read: a line for the file, and one for each named sheet."""
        unnamed = [str(sheet) for sheet in self.sheets if not sheet.name]
        yield "; ".join(filter(None, [str(self.detected), *unnamed]))
        named = [sheet for sheet in self.sheets if sheet.name]
        yield from map(str, named[:_MOST_SHEETS_LISTED])
        if len(named) > _MOST_SHEETS_LISTED:
            yield text("erp.more-sheets", count=len(named) - _MOST_SHEETS_LISTED)

    def tally(self) -> str:
        """Word the count of rows as a sum of its statuses."""
        counts = {status.value: self.rows[status] for status in RowStatus}
        headings = text("erp.tally-headings", **counts) if counts["heading"] else ""
        return text("erp.tally", total=self.rows.total(), headings=headings, **counts)

    def remarks(self) -> Iterator[str]:
        """Yield whatever else the user should know about the check."""
        if not self.codes:
            yield text("erp.nothing-found/unread" if self.unread_cells else "erp.nothing-found")
        if count := self.antennas_without_code:
            places = (place_name(row.sheet, row.row) for row in self.uncoded_rows)
            rows = first_few(places, _MOST_UNCODED_LISTED)
            yield text("erp.antennas-without-code", count=count, rows=rows)
        if self.codes_in_addresses:
            yield text("erp.in-addresses", count=self.codes_in_addresses)
        yield from map(str, self.notes)
        if len(self._seen) >= _MOST_SPELLINGS_TRACKED:
            yield text("erp.spellings-capped", count=_MOST_SPELLINGS_TRACKED)

    def spelling_lines(self, most: int) -> Iterator[str]:
        """Yield a line for each of the first `most` codes that have several spellings."""
        spellings = self.spellings
        for code, places in islice(spellings.items(), most):
            ways = (text("erp.spelled", spelling=way, place=row) for way, row in places.items())
            yield f"{code}: {', '.join(ways)}"
        if len(spellings) > most:
            yield text("erp.more-spellings", count=len(spellings) - most)
