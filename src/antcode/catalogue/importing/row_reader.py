"""Turning the rows of one sheet into records."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Any

import attrs

from antcode.catalogue.active import may_say_active
from antcode.catalogue.entry import stored_code
from antcode.catalogue.export import unguarded
from antcode.catalogue.figures import Context
from antcode.catalogue.importing.fields import ROW_LABEL
from antcode.catalogue.importing.figure_reader import FigureReader, Line
from antcode.catalogue.importing.layout import Layout
from antcode.catalogue.importing.merging import MAKER, NAME, Reach
from antcode.catalogue.storage.records import encode, encode_declared
from antcode.designation import Designation
from antcode.erp import Finding
from antcode.erp.unread import why_unknown
from antcode.grammar import Verdict, check
from antcode.memo import Memo
from antcode.messages import Message, message
from antcode.notation.standards import standards_named
from antcode.parameters import STATED
from antcode.problems import InputError, Severity, printable
from antcode.tabular import Detected, cell_text, column_letter
from antcode.tabular.size_limits import MAX_COLUMNS
from antcode.tabular.unknown import NOT_FOUND, is_unknown

_NO_SKU = frozenset(["", "-", "—", "–", *NOT_FOUND])
_ROUNDED_BY_EXCEL = re.compile(r"[1-9][.,][0-9]+E\+[0-9]{2}")
_GROUP = "Раздел таблицы"
_MOST_KNOWN = 20_000


class RowReader:
    """`read` gives the fields of a `Record`, or raises `InputError` with the reason to refuse the row."""

    def __init__(self, layout: Layout, detected: Detected, gain_unit: str | None) -> None:
        self.layout, self.figures = layout, FigureReader(layout, gain_unit)
        self.borrowed_skus = 0
        self.has_empty_cells = detected.traits.has_empty_cells
        self._traits, self._delimiter = detected.traits, detected.delimiter
        self._is_guarded = layout.is_export and detected.delimiter is not None
        header = list(layout.sheet.header)
        self._edge = max(
            (index + 1 for index, name in enumerate(header) if name), default=MAX_COLUMNS
        )
        is_named = layout.name is not None or layout.designation is not None
        self._start = (
            next((index for index, name in enumerate(header) if name), 0) if is_named else 0
        )
        usual = Counter(layout.sheet.first_widths).most_common(1)
        self._usual_width = max(len(header), usual[0][0] if usual else 0)
        self._codes: Memo[tuple[str, tuple[Message, ...]]] = Memo(_MOST_KNOWN)

    def reach(self) -> Reach:
        layout = self.layout
        if not self._traits.has_empty_cells:
            return Reach(
                extras=layout.sheet.former_headings, unpacks=layout.sheet.identity is not None
            )
        contexts = [*layout.figures.values(), *(map(Context, STATED) if layout.listed else ())]
        return Reach(
            name=layout.name is not None,
            manufacturer=layout.manufacturer is not None,
            figures=frozenset(
                (STATED[parameter].reciprocal_of or parameter, band)
                for parameter, bands, _ in contexts
                for band in bands or [None]
            ),
            extras=frozenset(key for _, key in layout.extras),
            name_bands=bool(layout.bands or layout.likely_bands),
        )

    def texts(self, cells: Sequence[Any]) -> Sequence[str]:
        """The row as text, with a cell for every column."""
        if self._is_guarded:
            cells = list(map(unguarded, cells))
        elif not self._traits.has_text_cells:
            cells = list(map(cell_text, cells))
        needed = max(self.layout.width, self._usual_width)
        return cells if len(cells) >= needed else [*cells, *[""] * (needed - len(cells))]

    def sku(self, cells: Sequence[str], findings: Sequence[Finding]) -> str:
        """Empty if the row has none."""
        for tried, index in enumerate(self.layout.skus):
            sku = cells[index].strip()
            if sku not in _NO_SKU or (sku and self.layout.is_export):
                if not tried:
                    return sku
                # Код stands in for an empty Артикул only as a number: many products share one designation.
                if all(finding.verdict.text != sku for finding in findings):
                    return sku
        return ""

    def read(
        self, sku: str, lines: Sequence[Line], group: str = ""
    ) -> tuple[tuple[str, ...], tuple[Message, ...], set[str] | None]:
        """The record, the warnings about its code, and the headings of the cells whose value is not known."""
        layout, (_, cells, findings, _) = self.layout, lines[0]
        if (
            not sku[-1:].isdigit()
            and layout.sheet.header_rows
            and not layout.is_export
            and ROW_LABEL.fullmatch(sku)
        ):
            raise InputError(message("catalogue_import.transposed", label=printable(sku)))
        verdict = findings[0].verdict if len(findings) == 1 else self._one_code(findings)
        spelling = verdict.text
        # Only another standard's name in the row can make one spelling mean two things, and it adds a problem.
        code, warnings = self._codes.get((spelling, len(verdict.problems))) or self._code(verdict)
        for line in lines:
            if len(line.written) > len(layout.sheet.header):
                self._mind_width(line.cells)
        if findings[0].column_index > self._edge or 0 <= findings[0].column_index < self._start:
            self._mind_edge(cells, findings[0].column_index)
        if len(lines) > 1:
            cells = self._joined(lines)
        unknown = None
        if "#" in "".join(cells) and not layout.is_export:
            cells, unknown = self._without_unknown(sku, cells, lines)
        if not sku:
            raise InputError(message("catalogue_import.no-sku"))
        if "E+" in sku and _ROUNDED_BY_EXCEL.fullmatch(sku) and not layout.is_export:
            raise InputError(message("catalogue_import.rounded-sku"))
        own = (
            layout.designation
            if layout.designation is not None and cells[layout.designation].strip() == spelling
            else -1
        )
        extra = {
            key: cell
            for index, key in layout.extras
            if (cell := cells[index]) and index != own and not cell.isspace()
        }
        if group:
            extra[_GROUP] = group
        if layout.spelling is not None:
            spelling = _original(cells[layout.spelling].strip(), verdict)
        name = "" if layout.name is None else cells[layout.name].strip()
        maker = "" if layout.manufacturer is None else cells[layout.manufacturer].strip()
        if (
            not self._traits.has_empty_cells
        ):  # each record may keep them under another of the headings
            name, maker = (
                name or _first(cells, layout.names),
                maker or _first(cells, layout.manufacturers),
            )
        if layout.skus and sku != cells[layout.skus[0]].strip():
            self.borrowed_skus += any(sku == cells[index].strip() for index in layout.skus)
        declared = self.figures.read(lines, verdict)
        return (
            (sku, name, maker, code, spelling, encode_declared(declared), encode(extra)),
            warnings,
            unknown,
        )

    def _joined(self, lines: Sequence[Line]) -> list[str]:
        """The product's rows as one: its first name and SKU, and each other column's values one a line."""
        firsts = {*self.layout.skus, self.layout.name, self.layout.designation}
        columns = zip_longest(*(line.cells for line in lines), fillvalue="")
        values = ([*dict.fromkeys(filter(None, map(str.strip, column)))] for column in columns)
        return [
            "\n".join(texts[:1] if index in firsts else texts) for index, texts in enumerate(values)
        ]

    def _without_unknown(
        self, sku: str, cells: Sequence[str], lines: Sequence[Line]
    ) -> tuple[list[str], set[str]]:
        """Refuses a product whose verdict may depend on such a cell. Any other is left out, and clears nothing."""
        layout = self.layout
        unknown = {
            index: cell
            for line in lines
            for index, cell in enumerate(line.cells)
            if is_unknown(cell)
        }
        for index, cell in unknown.items():
            heading = layout.sheet.column_name(index)
            # A look-up that found nothing is as good as an empty cell; any other formula may stand for «активная».
            may_be_active = cell.strip() not in NOT_FOUND and (
                index == layout.name or may_say_active(heading)
            )
            bears_on_figures = may_be_active or index in (
                layout.gain_unit,
                *layout.figures,
                *layout.bands,
            )
            if (
                bears_on_figures and any(cells[figure] for figure in layout.figures)
            ) or cell.strip() == sku:
                raise InputError(
                    message(
                        "catalogue_import.bad-value",
                        column=printable(heading),
                        cause=why_unknown(cell),
                    )
                )
        headings = {key for index, key in layout.extras if index in unknown}
        headings |= {
            mark
            for mark, index in ((NAME, layout.name), (MAKER, layout.manufacturer))
            if index in unknown
        }
        return ["" if index in unknown else cell for index, cell in enumerate(cells)], headings

    def _mind_edge(self, cells: Sequence[str], index: int) -> None:
        """Outside the headings, a code beyond an empty cell or among other cells is in some other table."""
        is_left = index < self._start
        beyond = cells[: self._start] if is_left else cells[self._edge :]
        between = cells[index : self._start] if is_left else cells[self._edge : index]
        if not all(map(str.strip, between)) or sum(bool(cell.strip()) for cell in beyond) > 1:
            raise InputError(message("catalogue_import.beside-table", column=column_letter(index)))

    def _mind_width(self, cells: Sequence[str]) -> None:
        """A delimiter outside quotes, a decimal comma above all, moves every later cell to another's column."""
        header = self.layout.sheet.header
        if self._delimiter and header:
            is_wider, spills = len(cells) > self._usual_width, any(cells[len(header) :])
            if (is_wider or spills) if self._delimiter == "," else (is_wider and spills):
                raise InputError(
                    message("catalogue_import.too-wide", cells=len(cells), columns=len(header))
                )
        if len(cells) > self.layout.width:
            self.layout.widen(len(cells))

    def _one_code(self, findings: Sequence[Finding]) -> Verdict:
        verdicts = [
            found.verdict
            for found in sorted(findings, key=lambda f: f.column_index != self.layout.designation)
        ]
        codes: dict[Designation, Verdict] = {}
        for verdict in verdicts:
            if verdict.designation is None:
                return verdict
            codes.setdefault(verdict.designation, verdict)
        for designation, verdict in codes.items():
            if all(_agrees(other, designation) for other in verdicts):
                return verdict
        first, second, *_ = codes
        raise InputError(
            message("catalogue_import.two-codes", first=str(first), second=str(second))
        )

    def _code(self, verdict: Verdict) -> tuple[str, tuple[Message, ...]]:
        wordings = {
            severity: [found._wording for found in verdict.problems if found.severity is severity]
            for severity in (Severity.ERROR, Severity.WARNING)
        }
        shown = printable(verdict.text[:200])
        if verdict.designation is None:
            key = "invalid-code/near" if verdict.suggestions else "invalid-code"
            values = {
                "code": shown,
                "cause": wordings[Severity.ERROR][0],
                "near": " | ".join(verdict.suggestions),
            }
            raise InputError(message(f"catalogue_import.{key}", **values))
        warnings = (
            message("catalogue_import.warning", code=shown, cause=why)
            for why in wordings[Severity.WARNING]
        )
        judged = stored_code(verdict.designation), tuple(warnings)
        return self._codes.keep((verdict.text, len(verdict.problems)), judged)


def _first(cells: Sequence[str], indexes: Sequence[int]) -> str:
    return next(filter(None, (cells[index].strip() for index in indexes)), "")


def _agrees(verdict: Verdict, designation: Designation) -> bool:
    """Whether `verdict` is this designation, or would be if it named the standard too."""
    own: Any = verdict.designation
    if own == designation:
        return True
    is_silent = not standards_named(verdict.text, beside_code=True)
    other: Any = designation
    return is_silent and attrs.asdict(own) | {"standard": other.standard} == attrs.asdict(other)


def _original(spelling: str, verdict: Verdict) -> str:
    """An export's spelling, unless someone has since edited the designation beside it."""
    if not spelling or spelling == verdict.text:
        return verdict.text
    return spelling if _meaning(spelling) in (None, verdict.designation) else verdict.text


@lru_cache(maxsize=8192)
def _meaning(spelling: str) -> Designation | None:
    return check(spelling).designation
