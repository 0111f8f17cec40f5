"""Run an import: stage the files, then update the catalogue by SKU in one transaction."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager

from antcode.catalogue.entry import shown_code
from antcode.catalogue.importing.effect import FieldChange, ImportEffect, ImportResult
from antcode.catalogue.importing.file_import import FileImport
from antcode.catalogue.importing.identities import Identities
from antcode.catalogue.importing.import_report import ImportReport, PreviewRow, Update
from antcode.catalogue.importing.merging import UpdateScope, changes
from antcode.catalogue.importing.staging import RowPlace, StagedRecord, Staging
from antcode.catalogue.importing.stored_entries import StoredEntries
from antcode.catalogue.importing.table_import import ImportContext
from antcode.catalogue.storage.records import (
    MOST_KEYS,
    Record,
    drop_unused_codes,
    entry_of,
    fetch,
    put,
)
from antcode.catalogue.storage.store import Store
from antcode.erp.scan import open_scan
from antcode.layout.clues import Choices
from antcode.messages import message
from antcode.notation.units import GAIN_UNITS
from antcode.options.jobs import ImportOptions
from antcode.problems import InputError
from antcode.tabular import Source, join_exchanges
from antcode.tabular.table import Exchange


def run_import(
    store: Store,
    sources: Sequence[Source],
    options: ImportOptions,
    before_commit: Callable[[ImportResult], None] | None = None,
) -> ImportReport:
    """Import the sources together, as `Catalogue.import_file` describes.

    `before_commit` is called inside the transaction, in a dry run too. If it raises, nothing is
    saved.
    """
    choices = Choices.of(options.columns)
    gain_unit = options.gain_unit
    if gain_unit and gain_unit not in GAIN_UNITS:
        accepted = ", ".join(GAIN_UNITS)
        raise InputError(message("catalogue.bad-choice", value=gain_unit, accepted=accepted))
    with store.reading():  # refuse an unusable catalogue before the long read
        pass

    with _scratch() as scratch:
        staging = Staging(scratch)
        stored = StoredEntries(scratch, store)
        context = ImportContext(staging, Identities(scratch, store), stored, gain_unit)
        _stage_files(context, join_exchanges(sources), options, choices)

        stopped = bool(staging.refusals) and not options.skip_invalid
        saved = not (stopped or options.dry_run)
        writes = saved and any(staging.records(1))
        with store.writing() if writes else store.snapshot(thorough=True) as connection:
            updater = _Updater(connection, staging, writes)
            updater.run()
            if before_commit:
                before_commit(updater.result())
    return _report(staging, updater, saved=saved, stopped=stopped)


def _stage_files(
    context: ImportContext, sources: Sequence[Source], options: ImportOptions, choices: Choices
) -> None:
    staging = context.staging
    for source in sources:
        # An exchange names its sheets after its files already.
        is_one_of_many = len(sources) > 1 and not isinstance(source, Exchange)
        with open_scan(source, options, choices, trusts_exports=True) as scan:
            FileImport(scan, context, is_one_of_many).read()
    staging.settle_repeats()

    for sku, place in staging.stray_figures():
        if context.stored.get(sku):
            staging.warn(place, sku, message("catalogue_import.not-updated"))
    if places := context.hidden.names():
        staging.notes.append(message("catalogue_import.hidden-columns", places=places))


def _report(staging: Staging, updater: "_Updater", *, saved: bool, stopped: bool) -> ImportReport:
    kept = [message("catalogue_import.kept", count=updater.keeping)] if updater.keeping else []
    return ImportReport(
        saved=saved,
        stopped=stopped,
        added=len(updater.added),
        unchanged=updater.unchanged + staging.repeated,
        without_code=staging.without_code,
        deleted=staging.deleted,
        updates=tuple(updater.updates[place] for place in sorted(updater.updates)),
        refusals=tuple(staging.refusals[place] for place in sorted(staging.refusals)),
        warnings=tuple(staging.warnings),
        notes=(*staging.notes, *kept),
        plan=tuple(staging.plan),
        preview=tuple(_preview_row(staging, updater, staged) for staged in staging.first_rows),
    )


def _preview_row(staging: Staging, updater: "_Updater", staged: StagedRecord) -> PreviewRow:
    record, place = staged
    if place in staging.refusals:
        outcome = "refused"
    elif place in updater.updates:
        outcome = "updated"
    else:
        outcome = "added" if place in updater.added_first_rows else "unchanged"
    code = shown_code(record.code) if record.code else record.spelling
    sheet = staging.tables[place.table].sheet
    return PreviewRow(sheet, place.row, record.sku, record.name, code, outcome)


@contextmanager
def _scratch() -> Iterator[sqlite3.Connection]:
    """Open a database that spills to a temporary file, and vanishes when closed."""
    try:
        with closing(sqlite3.connect("")) as scratch:
            yield scratch
    except sqlite3.OperationalError as error:
        raise InputError(message("catalogue_import.no-scratch", cause=str(error))) from None


class _Updater:
    """Compares the staged records with the stored ones, and saves them if it `writes`.

    `keeping` counts the entries that keep something which their rows do not have.
    """

    def __init__(self, connection: sqlite3.Connection, staging: Staging, writes: bool) -> None:
        self.added: list[str] = []  # the SKUs
        self.unchanged = 0
        self.keeping = 0
        self.updates: dict[RowPlace, Update] = {}
        self.added_first_rows: set[RowPlace] = set()
        self._first_places = {staged.place for staged in staging.first_rows}
        self._first_records: list[Record] = []
        self._connection = connection
        self._staging = staging
        self._writes = writes

    def run(self) -> None:
        for batch in self._staging.records(MOST_KEYS):
            stored = self._fetch([staged.record.sku for staged in batch])
            former_skus = self._move_to_better_skus(batch, stored)
            to_save = []
            for staged in batch:
                old = stored.get(staged.record.sku)
                if new := self._updated(staged, old):
                    to_save.append(new)
                if staged.place in self._first_places:
                    self._first_records.append(new or old or staged.record)
            if self._writes and to_save:
                put(self._connection, to_save)
                self._connection.executemany("DELETE FROM entries WHERE sku = ?", zip(former_skus))
        if self._writes and self.updates:
            drop_unused_codes(self._connection)

    def result(self) -> ImportResult:
        """Return what `run` has done, or would do."""
        changed = [
            FieldChange(update.sku, change.field, change.old, change.new)
            for update in self.updates.values()
            for change in update.changes
        ]
        entries = {record.sku: entry_of(record) for record in self._first_records}
        return ImportResult(ImportEffect(self.added, changed), entries)

    def _fetch(self, skus: list[str]) -> dict[str, Record]:
        return {sku: Record(*row) for sku, row in fetch(self._connection, skus).items()}

    def _move_to_better_skus(
        self, batch: list[StagedRecord], stored: dict[str, Record]
    ) -> list[str]:
        """File in `stored`, under its new SKU, each entry that gets one. Return the old SKUs."""
        former_skus = self._staging.former_skus
        skus = (staged.record.sku for staged in batch)
        new_skus = {former_skus[sku]: sku for sku in skus if sku in former_skus}
        if not new_skus:
            return []
        formers = self._fetch([sku for sku in new_skus if not self._staging.has(sku)])
        for sku, former in formers.items():
            entry = stored.get(new_skus[sku], former)
            stored[new_skus[sku]] = UpdateScope().merge(former, entry)._replace(sku=sku)
        return list(formers)

    def _updated(self, staged: StagedRecord, old: Record | None) -> Record | None:
        """Count a row, and return the record to save, or None if the entry stays as it is."""
        new, place = staged
        if old is None:
            self.added.append(new.sku)
            if place in self._first_places:
                self.added_first_rows.add(place)
            return new
        if old == new:
            self.unchanged += 1
            return None

        table = self._staging.tables[place.table]
        scope = table.scope
        if unknown_fields := self._staging.unknown_fields.get(place):
            scope = scope.without(unknown_fields)
        merged = scope.merge(old, new)
        self.keeping += merged != new
        if changed := changes(old, merged):
            self.updates[place] = Update(table.sheet, place.row, merged.sku, changed)
            return merged
        self.unchanged += 1
        return None
