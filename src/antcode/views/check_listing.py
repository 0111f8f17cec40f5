"""List a checked file code by code, the worst first, each with the rows that have it."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

import attrs

from antcode.erp import RowVerdict, Summary
from antcode.erp.queries import as_asked
from antcode.erp.report import Report
from antcode.erp.rows import Finding, status_name
from antcode.grammar import Status, Verdict
from antcode.layout.plan import Plan, ProductLabel
from antcode.messages import text
from antcode.norms.phrases import FactsInWords, open_facts
from antcode.problems import Problem
from antcode.tabular import Table, cell_text
from antcode.tabular.hidden_data import HiddenData
from antcode.views.check_digest import headings
from antcode.views.check_summary import status_cell
from antcode.views.faults import MarkedCode, has_warning
from antcode.views.limits import Requirement, conditions_note, requirement
from antcode.views.view import ViewCell

# Of each category, the most different codes, and the most repeats of them. A browser cannot
# filter many more.
MOST_LISTED = 5_000
_CONTEXT = 80  # characters shown of a heading, and of a cell on each side of its code
_LONGEST_CODE = 240
_LONGEST_QUESTION = 100


class ListingCategory(StrEnum):
    """What the listing is ordered and filtered by. An invalid code is never under `WARNING`."""

    INVALID = "invalid"
    WARNING = "warning"
    REPAIRED = "repaired"
    VALID = "valid"
    UNCODED = "uncoded"

    @property
    def label(self) -> str:
        if self in (ListingCategory.WARNING, ListingCategory.UNCODED):
            return text(f"report.category-{self}")
        return status_name(Status(self.value))


class ListedCell(NamedTuple):
    """A cell with a code. `before` and `after` are its other text, unless the product shows it."""

    column: str
    is_hidden: bool
    before: str = ""
    after: str = ""


@attrs.define
class ListedRow:
    """A product's row, with its cells that hold one code and the problems that it has there."""

    table: str  # the file, if there are several, and the sheet; it may be empty
    number: int
    product: ProductLabel
    cells: list[ListedCell] = attrs.Factory(list)
    problems: list[Problem] = attrs.Factory(list)

    @property
    def place(self) -> str:
        return _joined(self.table, text("report.place", row=self.number))


@attrs.define
class ListedCode:
    """A line of the listing: one written code, and the rows that have it.

    Attributes:
        verdict: The verdict in its first row.
        required: Its limits, or None if it is invalid.
        question: The code that an answer would replace; empty if it needs no answer.
        shared_problems: The problems that it has in every row.
        suggestion_counts: The suggestions of all its cells, each with how many cells have it.
        rows: The listed rows. `row_count` counts the others too.
    """

    verdict: Verdict
    category: ListingCategory
    required: Requirement | None
    question: str
    shared_problems: Sequence[Problem]
    suggestion_counts: Counter[str] = attrs.Factory(Counter)
    rows: list[ListedRow] = attrs.Factory(list)
    row_count: int = 0
    last_row: RowVerdict | None = None

    @property
    def status(self) -> ViewCell:
        return status_cell(self.verdict.status)

    @property
    def suggestions(self) -> list[str]:
        """The suggestions. An answer serves every row, so those that suit the most come first."""
        return [code for code, _ in self.suggestion_counts.most_common()]

    @property
    def written(self) -> MarkedCode:
        code = self.verdict.text[:_LONGEST_CODE]
        return MarkedCode(code, self.shared_problems, self.suggestions)

    def take(self, verdict: Verdict) -> None:
        """Take in the problems and suggestions that the code has in one more cell."""
        self.suggestion_counts.update(verdict.suggestions)
        if verdict.problems != self.shared_problems:
            self.shared_problems = tuple(
                problem for problem in self.shared_problems if _is_among(problem, verdict.problems)
            )

    def row_numbers(self) -> str:
        """List the rows by their numbers alone: ``Prices, rows 2, 21, 40``."""
        parts = []
        for table, rows in groupby(self.rows, key=lambda row: row.table):
            numbers = ", ".join(str(row.number) for row in rows)
            parts.append(_joined(table, text("report.places", rows=numbers)))
        return "; ".join(parts)

    def rows_with_remarks(self) -> list[tuple[ListedRow, list[str]]]:
        """Pair each listed row with the problems that are its own. Rows with any come first."""
        pairs = []
        for row in self.rows:
            own = [fault for fault in row.problems if not _is_among(fault, self.shared_problems)]
            pairs.append((row, MarkedCode("", own, ()).remarks()))
        return sorted(pairs, key=lambda pair: not pair[1])


class CodeListing(Report):
    """The data of the HTML report and of the web page's check.

    `columns` are those that hold codes. `uncoded` has the rows that name an antenna and hold no
    code, once the check has finished.
    """

    def __init__(self, has_several_files: bool) -> None:
        self._has_several_files = has_several_files
        self._codes: dict[Hashable, ListedCode] = {}
        self._hidden = HiddenData()
        # By category.
        self._found: Counter[ListingCategory] = Counter()
        self._different: Counter[ListingCategory] = Counter()
        self._repeats: Counter[ListingCategory] = Counter()

        self.columns: set[str] = set()
        self.uncoded: list[ListedRow] = []
        self.header = headings("written", "products", "problem")

    def start_section(self, table: Table, plan: Plan) -> None:
        self._plan = plan

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            for finding in row.findings:
                self._add_finding(row, finding)

    def finish(self, summaries: Sequence[Summary]) -> None:
        for summary in summaries:
            self._found[ListingCategory.UNCODED] += summary.antennas_without_code
            for row in summary.uncoded_rows[: MOST_LISTED - len(self.uncoded)]:
                table = self._table_name(summary.file, row.sheet)
                product = row.product._replace(name=row.product.name or row.text)
                # The summary leaves out the text of a hidden cell.
                cells = [] if row.text else [ListedCell("", is_hidden=True)]
                self.uncoded.append(ListedRow(table, row.row, product, cells))
        self._different[ListingCategory.UNCODED] = len(self.uncoded)

    def _add_finding(self, row: RowVerdict, finding: Finding) -> None:
        category = _category_of(finding.verdict)
        self._found[category] += 1
        self.columns.add(finding.column)
        code = self._line_for(finding.verdict, category)
        if code is None:
            return

        code.take(finding.verdict)
        is_same_row = code.last_row is row
        code.last_row = row
        if code.rows:
            if self._repeats[category] >= MOST_LISTED:
                code.row_count += not is_same_row
                return
            self._repeats[category] += 1

        # One row may hold two products, in tables that stand side by side.
        product = self._plan.shown_product(row.row, row.cells, finding.column_index)
        if not (is_same_row and code.rows[-1].product == product):
            code.rows.append(ListedRow(self._table_name(row.file, row.sheet), row.row, product))
            code.row_count += 1
        listed = code.rows[-1]
        listed.cells.append(self._listed_cell(row, finding, product))
        listed.problems += finding.verdict.problems

        # This warning quotes the row's SKU, even where the sheet hides it.
        if not product.sku and _has_problem(finding.verdict, "sku-has-other-code"):
            listed.cells.append(ListedCell("", is_hidden=True))

    def _line_for(self, verdict: Verdict, category: ListingCategory) -> ListedCode | None:
        """Return the code's line, which is new if need be; None if there is no room for it."""
        # An answer replaces its code in every row, so all of them must stand beside its field.
        question = _question_about(verdict)
        key = (category, question) if question else (category, verdict.text, verdict.problems)
        if key not in self._codes and self._different[category] < MOST_LISTED:
            self._different[category] += 1
            required = requirement(verdict.designation, self.norms) if verdict.designation else None
            self._codes[key] = ListedCode(verdict, category, required, question, verdict.problems)
        return self._codes.get(key)

    def _listed_cell(self, row: RowVerdict, finding: Finding, product: ProductLabel) -> ListedCell:
        """Describe a code's cell. Of a hidden one, nothing but the code and its column is shown."""
        column = finding.column[:_CONTEXT]
        index = finding.column_index
        sheet = self._plan.section.sheet
        if sheet.is_cell_hidden(row.row, index):
            skipped = [""] * index
            self._hidden.add_row(sheet, row.row, [*skipped, "code"], [*skipped, column])
            return ListedCell(column, is_hidden=True)

        cell = cell_text(row.cells[index])
        if " ".join(cell.split()) in product:
            return ListedCell(column, is_hidden=False)
        return ListedCell(column, False, *_text_around(cell, finding.verdict))

    def _table_name(self, file: str | None, sheet: str | None) -> str:
        return _joined(file if self._has_several_files else None, sheet)

    def codes(self) -> list[ListedCode]:
        """Return the listed codes in the order of their categories, and then of the file."""
        order = list(ListingCategory)
        return sorted(self._codes.values(), key=lambda code: order.index(code.category))

    def categories(self) -> list[ListingCategory]:
        """Return the categories that have something listed."""
        return [category for category in ListingCategory if self._found[category]]

    def warnings(self) -> Iterator[str]:
        """Say what is listed though the file hides it, and what there was no room for."""
        if places := self._hidden.names():
            yield text("report.hidden-listed", places=places)
        for category, count in self._found.items():
            listed = self._different[category] + self._repeats[category]
            if listed < count:
                yield text("report.capped", status=category.label, listed=listed, count=count)

    def notes(self) -> list[str]:
        """Return the caveats of the listed limits, each once, and what the abbreviations mean."""
        requirements = [code.required for code in self._codes.values() if code.required]
        caveats: dict[str, None] = {}
        facts: dict[str, None] = {}
        for required in {id(required): required for required in requirements}.values():
            # That note lists identifiers to type, and a reader of this listing types none.
            for_commands = conditions_note(required.required)
            caveats |= {note: None for note in required.caveats if note not in for_commands}
            facts |= dict.fromkeys(open_facts(required.required))

        notes = list(caveats)
        if facts:
            notes.append(text("report.give-facts/page", facts=FactsInWords(tuple(facts))))
        return [*notes, text("report.abbreviations")]


def _joined(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def _category_of(verdict: Verdict) -> ListingCategory:
    if verdict.designation and has_warning(verdict):
        return ListingCategory.WARNING
    return ListingCategory(verdict.status.value)


def _question_about(verdict: Verdict) -> str:
    """Return the code as an answer names it, if it is doubted whichever row it stands in."""
    is_unknown = _has_problem(verdict, "not-in-catalogue")
    if (verdict.designation and not is_unknown) or len(verdict.text) > _LONGEST_QUESTION:
        return ""
    return as_asked(verdict.text)


def _has_problem(verdict: Verdict, id_: str) -> bool:
    return any(problem.id == id_ for problem in verdict.problems)


def _is_among(problem: Problem, others: Sequence[Problem]) -> bool:
    """Return True if one of the others says the same, wherever in the code it points."""
    return problem in others or problem.at(None) in [other.at(None) for other in others]


def _text_around(cell: str, verdict: Verdict) -> tuple[str, str]:
    """Return the cell's text before and after its code, each cut short if it is long."""
    start, end = verdict.span or (0, len(cell))
    before, after = cell[:start].lstrip(), cell[end:].rstrip()
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT] + "…"
    return before, after
