"""Reading a whole file into a scratch database, so that the catalogue is opened only once all of it is judged."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from operator import itemgetter
from typing import Any

import attrs

from antcode.catalogue.importing.fields import ROW_LABEL
from antcode.catalogue.importing.figure_reader import Line
from antcode.catalogue.importing.gathering import Loose, Product
from antcode.catalogue.importing.identities import Identities, supplemented
from antcode.catalogue.importing.import_report import Remark
from antcode.catalogue.importing.layout import Choices, is_export
from antcode.catalogue.importing.merging import Reach
from antcode.catalogue.importing.notes import layout_notes
from antcode.catalogue.importing.panels import TablePanel
from antcode.catalogue.storage.store import Store
from antcode.erp import Finding, RowVerdict, Summary
from antcode.erp.judge import Judge
from antcode.erp.rows import MergedCodes, place_name
from antcode.erp.scan import Scan, listed_headings
from antcode.grammar import check
from antcode.messages import Arguments, Message, message
from antcode.problems import InputError, Problem, echo, printable
from antcode.tabular import Cell, Sheet, Table, cell_text
from antcode.tabular.merges import MergedRow
from antcode.tabular.sheets import VARIANT_MARK

_FIELDS = "sku, name, manufacturer, code, spelling, declared, extra, sheet, row"
_DAMAGE = ("lost-characters", "wrong-encoding")
_REFUSED = ("",) * 6  # a refused row is staged too, as the rival of any other row with its SKU


class _Scan(Scan):
    def judge_for(self, sheet: Sheet) -> Judge:
        """In an export only `designation` counts: a name may well mention another code."""
        if is_export(sheet) and self._column is None:
            return Judge(
                sheet, self.table.detected, [list(sheet.header).index("designation")], require=True
            )
        return super().judge_for(sheet)


@attrs.define
class _Found:
    """In the tables of one file."""

    has_codes: bool = False
    has_skus: bool = False
    may_be_transposed: bool = False
    damaged: Problem | None = None  # why the first damaged code is so
    remark: tuple[int, str] | None = None  # as in a `Gatherer`
    notes: dict[Message, None] = attrs.Factory(dict)


class Staging:
    """The rows of an import. `sheets` has the sheet's name and the reach of each table; rows refer to it by index."""

    def __init__(self, scratch: sqlite3.Connection, store: Store, choices: Choices) -> None:
        self._scratch, self._choices = scratch, choices
        self.former_skus: dict[str, str] = {}  # of the entries that get a better SKU, by that SKU
        self.sheets: list[tuple[str | None, Reach]] = []
        self.refusals: dict[tuple[int, int], Remark] = {}
        self.warnings: list[Remark] = []
        self.notes: list[Message] = []
        self.without_code = self.deleted = self.repeated = 0
        self.unknown: dict[
            tuple[int, int], set[str]
        ] = {}  # by row, the headings of the cells that have no value
        self._last_row = 0
        self._found = _Found()
        self._rows: list[tuple[object, ...]] = []
        scratch.execute("PRAGMA journal_mode = OFF")
        scratch.execute(f"CREATE TABLE rows ({_FIELDS})")
        scratch.execute("CREATE TABLE loose (sku, sheet, row)")
        self._identities = Identities(scratch, store)

    def read(self, table: Table, is_one_of_many: bool = False) -> None:
        """Stage a table. Among many, a sheet's name starts with its file's."""
        summary, choices, panels = Summary(), self._choices, list[TablePanel]()
        missing = {(role, name) for role, names in choices.columns.items() for name in names}
        headings, header = dict[str, None](), None
        self._found = found = _Found()
        for sheet, batches in _Scan(
            table, choices.designation, choices.require, False, summary
        ).sheets():
            name = f"{summary.label} {sheet.name or ''}".strip() if is_one_of_many else sheet.name
            if sheet.is_outside:
                self._warn_outside(name, batches)
                continue
            if sheet.identity is not None:
                self._identities.load(sheet.header[sheet.identity])
            is_next_page = sheet.is_later_section and sheet.header == header and len(panels) == 1
            if not is_next_page:
                self._close(*panels)
                header, panels = (
                    sheet.header,
                    [
                        self._opened(one, name)
                        for one in TablePanel.all_of(sheet, choices, table.detected)
                    ],
                )
                missing = {
                    (role, column) for role, column in missing if not sheet.columns_named(column)
                }
                headings |= dict.fromkeys(
                    map(sheet.column_name, range(max([len(sheet.header), *sheet.first_widths])))
                )
            merged = MergedCodes()
            for rows in batches:
                self._stage(panels, sheet, rows, merged)
                self._save()
        self._close(*panels)
        file, listed = summary.label, listed_headings(headings)
        for role, name in sorted(missing):
            values = {
                "column": printable(name),
                "option": Arguments(f"columns.{role}"),
                "columns": listed,
            }
            raise InputError(message("catalogue_import.no-column", file=file, **values))
        if found.has_codes and not found.has_skus:
            if found.damaged:
                raise InputError(
                    message(
                        "catalogue_import.damaged-text", file=file, cause=found.damaged._wording
                    )
                )
            key = "no-sku-column/transposed" if found.may_be_transposed else "no-sku-column"
            raise InputError(message(f"catalogue_import.{key}", file=file, columns=listed))
        if found.remark:
            row, remark = found.remark
            raise InputError(
                message(
                    "catalogue_import.reference-apart", file=file, row=row, remark=echo(remark, 100)
                )
            )
        self.notes += [
            message("catalogue_import.read", file=file, detected=table.detected),
            *found.notes,
        ]
        hidden = [
            printable(sheet.name or "")
            for sheet in summary.sheets
            if sheet.hidden and sheet.columns
        ]
        self.notes += [message("catalogue_import.hidden-sheet", sheet=name) for name in hidden]
        self.notes += [
            note for note in summary.notes if note.key not in ("erp.deleted", "erp.outside")
        ]
        if table.ends_abruptly:
            self._refuse_last_row(panels)

    def records(self, size: int) -> Iterator[list[Any]]:
        """The rows to import, by SKU, `size` at a time: a record's fields, the sheet's index and the row."""
        cursor = self._scratch.execute("SELECT * FROM rows WHERE code != '' ORDER BY sku")
        while rows := cursor.fetchmany(size):
            yield rows

    def has(self, sku: str) -> bool:
        return bool(self._scratch.execute("SELECT 1 FROM rows WHERE sku = ?", [sku]).fetchone())

    def _warn_outside(self, sheet: str | None, batches: Iterable[list[RowVerdict]]) -> None:
        for row in chain.from_iterable(batches):
            for column, _, verdict in row.findings:
                wording = message(
                    "catalogue_import.outside",
                    code=printable(verdict.text[:200]),
                    place=printable(column),
                )
                self.warnings.append(Remark(sheet, row.row, "", wording))

    def _opened(self, panel: TablePanel, name: str | None) -> TablePanel:
        panel.index = len(self.sheets)
        self.sheets.append((name, Reach()))
        return panel

    def _close(self, *panels: TablePanel) -> None:
        for panel in panels:
            self._take(panel, panel.gatherer.finish())
            self.sheets[panel.index] = self.sheets[panel.index][0], panel.reader.reach()
            self._found.has_skus |= bool(panel.reader.layout.skus)
            if panel.has_codes:
                self._found.has_codes = True
                if doubt := panel.second_table_doubt():
                    self.warnings.append(
                        Remark(
                            self.sheets[panel.index][0], panel.sheet.header_rows.start, "", doubt
                        )
                    )
                if panel.reader.figures.has_bare_gain:
                    self._found.remark = self._found.remark or panel.gatherer.remark
                self._found.notes |= dict.fromkeys(layout_notes(panel))
        self._save()

    def _save(self) -> None:
        self._scratch.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", self._rows)
        self._rows.clear()

    def _stage(
        self,
        panels: list[TablePanel],
        sheet: Sheet,
        rows: Iterable[RowVerdict],
        merged: MergedCodes,
    ) -> None:
        first = sheet.header_rows.stop
        for row in rows:
            _, _, number, _, findings, written = (
                merged.lent_to(row) if type(row.cells) is MergedRow else row
            )
            self._last_row = number
            if number < first:
                panels[0].has_codes |= bool(findings)
                if findings and not is_export(sheet):
                    self._refuse(
                        panels[0].index, number, "", message("catalogue_import.above-header")
                    )
            elif len(panels) == 1:
                self._add(panels[0], number, written, findings)
            else:
                for place, panel in enumerate(panels):
                    cells = panel.cells_in(written)
                    if following := panel.headed_by(number, cells):
                        self._close(panel)
                        panels[place] = self._opened(following, self.sheets[panel.index][0])
                    else:
                        self._add(panel, number, cells, panel.findings_in(findings))

    def _add(
        self, panel: TablePanel, number: int, written: Sequence[Cell], findings: Sequence[Finding]
    ) -> None:
        source = panel.sheet
        # An offer may name its product by the identity alone.
        is_offer = source.is_supplement and self._identities.knows(_identity(source, written))
        if not (findings or is_offer or any(cell_text(cell).strip() for cell in written)):
            return
        if not (findings or is_offer) and panel.gatherer.wants_only_codes:
            self.without_code += 1
            return
        panel.has_codes |= bool(findings)
        if source.is_deleted and not panel.reader.layout.is_export and source.is_deleted(written):
            self._take(panel, panel.gatherer.finish())
            self.deleted += bool(findings or is_offer)
            self.without_code += not (findings or is_offer)
        elif is_offer:
            self._take(panel, panel.gatherer.finish())
            cells = panel.reader.texts(written)
            self._put(
                panel,
                Product(
                    panel.reader.sku(cells, findings), [Line(number, cells, findings, written)]
                ),
            )
        else:
            self._take(panel, panel.gatherer.add(number, written, findings))

    def _take(self, panel: TablePanel, gathered: Iterable[Product | Loose]) -> None:
        for item in gathered:
            if isinstance(item, Product):
                self._put(panel, item)
                continue
            self.without_code += 1
            if item.warning:
                self.warnings.append(
                    Remark(self.sheets[panel.index][0], item.number, item.sku, item.warning)
                )
            elif item.sku and item.has_figures:
                self._scratch.execute(
                    "INSERT INTO loose VALUES (?, ?, ?)", (item.sku, panel.index, item.number)
                )

    def _put(self, panel: TablePanel, product: Product) -> None:
        (sku, lines, doubt, group), source, reader = product, panel.sheet, panel.reader
        number, identity = lines[0].number, _identity(source, lines[0].written)
        try:
            if doubt:
                raise InputError(doubt)
            if source.is_supplement and (found := self._identities.owner(identity, sku)):
                findings = lines[0].findings or [Finding("", -1, check(found[0].code))]
                record, warnings, unknown = reader.read(
                    sku or identity, [lines[0]._replace(findings=findings)]
                )
                record = supplemented(*found, identity, record)
            else:
                record, warnings, unknown = reader.read(sku, lines, group)
                if identity and (former := self._identities.stand_in(identity, sku, record[3])):
                    self.former_skus[sku] = former
        except InputError as error:
            self._refuse(panel.index, number, sku, error.args[0])
            record, warnings, unknown = (sku, *_REFUSED), (), None
            self._found.may_be_transposed |= not sku and bool(
                ROW_LABEL.fullmatch(lines[0].cells[0].strip())
            )
            problems = (
                problem for found in lines[0].findings for problem in found.verdict.problems
            )
            self._found.damaged = self._found.damaged or next(
                (one for one in problems if one.id in _DAMAGE), None
            )
        if unknown:
            self.unknown[panel.index, number] = unknown
        if warnings:
            self.warnings += [
                Remark(self.sheets[panel.index][0], number, sku, wording) for wording in warnings
            ]
        panel.last_rows = number, lines[-1].number
        self._rows.append((*record, panel.index, number))

    def _refuse(self, sheet: int, row: int, sku: str, wording: Message) -> None:
        self.refusals.setdefault((sheet, row), Remark(self.sheets[sheet][0], row, sku, wording))

    def _refuse_last_row(self, panels: Sequence[TablePanel]) -> None:
        for place in [
            (panel.index, panel.last_rows[0])
            for panel in panels
            if panel.last_rows[1] == self._last_row
        ]:
            for (sku,) in self._scratch.execute(
                "SELECT sku FROM rows WHERE sheet = ? AND row = ?", place
            ).fetchall():
                self._refuse(*place, sku, message("catalogue_import.cut-short"))
            self._scratch.execute("UPDATE rows SET code = '' WHERE sheet = ? AND row = ?", place)

    def settle_repeats(self) -> None:
        """Keep one of the rows that repeat each other, and none of those that disagree about one SKU."""
        self._scratch.execute("CREATE INDEX by_sku ON rows (sku)")
        self._scratch.execute("CREATE TABLE dropped (id)")
        self._refuse_scattered()
        repeats = "SELECT sku FROM rows WHERE sku != '' GROUP BY sku HAVING count(*) > 1"
        rows = self._scratch.execute(
            f"SELECT *, rowid FROM rows WHERE sku IN ({repeats}) ORDER BY sku, rowid"
        )
        for sku, group in groupby(rows, itemgetter(0)):
            first, *others = group
            if rival := next((row for row in others if row[:7] != first[:7]), None):
                others.append(first)
                for row in others:
                    sheet, number = (rival if row[:7] == first[:7] else first)[7:9]
                    place = printable(place_name(self.sheets[sheet][0], number))
                    self._refuse(
                        row[7], row[8], sku, message("catalogue_import.duplicate-sku", place=place)
                    )
            elif first[3]:
                self.repeated += len(others)
            self._scratch.executemany(
                "INSERT INTO dropped VALUES (?)", [row[-1:] for row in others]
            )
        self._scratch.execute("DELETE FROM rows WHERE rowid IN dropped")

    def _refuse_scattered(self) -> None:
        """A product whose SKU has more figures elsewhere, in a row with no code, cannot be judged without them."""
        query = "SELECT rows.rowid, rows.sheet, rows.row, loose.* FROM loose JOIN rows USING (sku)"
        for rowid, sheet, number, sku, other, row in self._scratch.execute(query).fetchall():
            place = printable(place_name(self.sheets[other][0], row))
            self._refuse(sheet, number, sku, message("catalogue_import.figures-apart", place=place))
            self._scratch.execute("UPDATE rows SET code = '' WHERE rowid = ?", [rowid])


def _identity(sheet: Sheet, written: Sequence[Cell]) -> str:
    return (
        ""
        if sheet.identity is None
        else cell_text(written[sheet.identity]).strip().removesuffix(VARIANT_MARK)
    )
