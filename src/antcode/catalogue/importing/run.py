"""An import: stage the file, then update the catalogue by SKU in one transaction."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import Any

from antcode.catalogue.importing.import_report import ImportReport, Update
from antcode.catalogue.importing.layout import Choices
from antcode.catalogue.importing.merging import Reach, changes
from antcode.catalogue.importing.staging import Staging
from antcode.catalogue.storage.records import MOST_KEYS, Record, drop_unused_codes, fetch, put
from antcode.catalogue.storage.store import Store
from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular import Source, join_exchanges, open_table
from antcode.tabular.table import Exchange


def run_import(
    store: Store,
    sources: Sequence[Source],
    reading: Mapping[str, str | None],
    choices: Choices,
    *,
    skip_invalid: bool,
    dry_run: bool,
) -> ImportReport:
    with store.reading():  # refuse an unusable catalogue before the long read
        pass
    with _scratch() as scratch:
        staging = Staging(scratch, store, choices)
        sources = join_exchanges(sources)
        for joined in sources:
            with open_table(joined, hints=choices.hints(), **reading) as table:
                # An exchange names its sheets after its files already.
                staging.read(table, len(sources) > 1 and not isinstance(joined, Exchange))
        staging.settle_repeats()
        stopped = bool(staging.refusals) and not skip_invalid
        saved = not (stopped or dry_run)
        writes = saved and any(staging.records(1))
        with store.writing() if writes else store.snapshot(thorough=True) as connection:
            added, unchanged, keeping, updates = _apply(connection, staging, writes)
    return ImportReport(
        saved=saved,
        stopped=stopped,
        added=added,
        unchanged=unchanged + staging.repeated,
        without_code=staging.without_code,
        deleted=staging.deleted,
        updates=tuple(updates[place] for place in sorted(updates)),
        refusals=tuple(staging.refusals[place] for place in sorted(staging.refusals)),
        warnings=tuple(staging.warnings),
        notes=(
            *staging.notes,
            *([message("catalogue_import.kept", count=keeping)] if keeping else []),
        ),
    )


@contextmanager
def _scratch() -> Iterator[sqlite3.Connection]:
    """A database that spills to a temporary file, so memory stays flat, and that vanishes when closed."""
    try:
        with closing(sqlite3.connect("")) as scratch:
            yield scratch
    except sqlite3.OperationalError as error:
        raise InputError(message("catalogue_import.no-scratch", cause=str(error))) from None


def _take_over(
    connection: sqlite3.Connection,
    staging: Staging,
    rows: list[Any],
    stored: dict[str, Sequence[str]],
) -> list[str]:
    """Put each entry that has a stand-in SKU into `stored` under its better one. Returns the SKUs to remove."""
    better = {staging.former_skus[row[0]]: row[0] for row in rows if row[0] in staging.former_skus}
    formers = fetch(connection, [sku for sku in better if not staging.has(sku)]) if better else {}
    for sku, former in formers.items():
        entry = Record(*stored.get(better[sku], former))
        stored[better[sku]] = Reach().merge(Record(*former), entry)[0]._replace(sku=sku)
    return list(formers)


def _apply(
    connection: sqlite3.Connection, staging: Staging, writes: bool
) -> tuple[int, int, int, dict[tuple[int, int], Update]]:
    added = unchanged = keeping = 0
    updates = {}
    for rows in staging.records(MOST_KEYS):
        stored = fetch(connection, [row[0] for row in rows])
        formers = _take_over(connection, staging, rows, stored)
        due = []
        for row in rows:
            new, old = row[:7], stored.get(row[0])
            if old is None:
                added += 1
                due.append(new)
            elif old == new:
                unchanged += 1
            else:
                (sheet, reach), before = staging.sheets[row[7]], Record(*old)
                reach = (
                    reach.without(staging.unknown[row[7:]]) if row[7:] in staging.unknown else reach
                )
                merged, keeps = reach.merge(before, Record(*new))
                keeping += keeps
                if changed := changes(before, merged):
                    updates[row[7:]] = Update(sheet, row[8], merged.sku, changed)
                    due.append(merged)
                else:
                    unchanged += 1
        if writes and due:
            put(connection, due)
            connection.executemany("DELETE FROM entries WHERE sku = ?", zip(formers))
    if writes and updates:
        drop_unused_codes(connection)
    return added, unchanged, keeping, updates
