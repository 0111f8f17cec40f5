"""The catalogue's operations."""

import os
import sqlite3
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from itertools import groupby, islice
from operator import attrgetter
from typing import TYPE_CHECKING

from antcode.catalogue.assessment import Assessment, assess
from antcode.catalogue.entry import Entry, stored_code
from antcode.catalogue.importing.import_report import ImportReport
from antcode.catalogue.query import Query
from antcode.catalogue.storage import search
from antcode.catalogue.storage.records import (
    SELECT,
    Record,
    drop_unused_codes,
    entry_of,
    fetch,
    put,
)
from antcode.catalogue.storage.store import Store, default_path
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.grammar import check, may_hold_code, parse
from antcode.messages import Arguments
from antcode.norms.own import NormsSource, OwnNorms, load_norms
from antcode.options.jobs import ImportOptions
from antcode.problems import printable

if TYPE_CHECKING:
    from antcode.tabular import Source

_EVERYTHING = Query()
_SHARED = "SELECT code_id FROM entries GROUP BY code_id HAVING count(*) > 1"


class Catalogue:
    """Products in one SQLite file: at `path`, else at ANTCODE_CATALOGUE, else in the user's data folder.

    The first write creates the file. Each call is one transaction, and nothing stays open between calls, so threads
    may share one catalogue. A call waits up to `timeout` seconds for another writer.
    A file that cannot be used raises `InputError`.
    `norms` are the user's own, as for `antcode.resolve`: they are read at once, and every verdict follows them.
    """

    def __init__(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        timeout: float = 30,
        norms: NormsSource = None,
    ) -> None:
        self._norms = load_norms(norms)
        self._store = Store(default_path() if path is None else os.fspath(path), timeout)

    @property
    def path(self) -> str:
        return self._store.path

    @property
    def norms(self) -> OwnNorms | None:
        return self._norms

    def __repr__(self) -> str:
        return f"Catalogue({self.path!r})"

    def exists(self) -> bool:
        """Whether the file is there. A path that cannot be reached raises `InputError`: it is no empty catalogue."""
        return self._store.exists()

    def get(self, sku: str) -> Entry | None:
        sku = _searchable(sku)
        with self._store.reading() as connection:
            row = fetch(connection, [sku]).get(sku)
            return entry_of(row) if row else None

    def search(
        self, query: Query = _EVERYTHING, *, limit: int | None = None, offset: int = 0
    ) -> list[Entry]:
        """The matching entries, by SKU: at most `limit` of them, after the first `offset`."""
        window = self._window(limit, offset)
        with self._view_for(query) as connection:
            return list(
                islice(search.matching(connection, query, self._norms, window.start), len(window))
            )

    def stream(self, query: Query = _EVERYTHING) -> Iterator[Entry]:
        """As `search`, one entry at a time, as the catalogue was when the first was asked for.

        It holds no lock: the loop may be slow, may write to the catalogue, and may go on in another thread.
        """
        with self._store.snapshot() as connection:
            yield from search.matching(connection, query, self._norms)

    def count(self, query: Query = _EVERYTHING) -> int:
        with self._view_for(query) as connection:
            return search.count(connection, query, self._norms)

    def show(
        self, subject: str | Designation, *, given: Mapping[str, object] | None = None
    ) -> list[Assessment]:
        """The product with this SKU, else every product with this designation, each beside its norms.

        A designation that no product has gives one assessment with no entry.
        `given` holds the facts that some limits depend on, as for `antcode.resolve`.
        """
        if isinstance(subject, str) and (entry := self.get(subject)):
            return [assess(entry, given, self._norms)]
        designation = self._designation(subject) if isinstance(subject, str) else subject
        with self._store.reading() as connection:
            rows = connection.execute(
                f"{SELECT} WHERE code = ? ORDER BY sku", [stored_code(designation)]
            )
            entries = list(map(entry_of, rows))
        return [assess(entry, given, self._norms) for entry in entries] or [
            assess(designation, given, self._norms)
        ]

    def duplicates(self) -> list[tuple[Entry, ...]]:
        """The groups of entries that share a designation, however it was spelled."""
        with self._store.reading() as connection:
            rows = connection.execute(f"{SELECT} WHERE code_id IN ({_SHARED}) ORDER BY code, sku")
            return [tuple(group) for _, group in groupby(map(entry_of, rows), attrgetter("code"))]

    def add(
        self,
        sku: str,
        designation: str | Designation,
        *,
        name: str = "",
        manufacturer: str = "",
        declared: Iterable[Declared] = (),
        extra: Mapping[str, object] | None = None,
        replace: bool = False,
    ) -> Entry:
        """Store one product. Another entry with its SKU raises `InputError`, unless it is to be replaced whole."""
        from antcode.catalogue.adding import new_record

        record = new_record(sku, designation, name, manufacturer, declared, extra or {})
        with self._store.writing() as connection:
            old = fetch(connection, [record.sku]).get(record.sku)
            if old and old != record and not replace:
                raise self._store.refusal("sku-taken", sku=printable(record.sku))
            put(connection, [record])
            if old:
                drop_unused_codes(connection, Record(*old).code)
        return entry_of(record)

    def remove(self, sku: str) -> Entry:
        """Delete one product and return it. An unknown SKU raises `InputError`."""
        sku = _searchable(sku)
        if self.get(sku):  # or else a write would create the file
            with self._store.writing() as connection:
                if row := fetch(connection, [sku]).get(sku):
                    connection.execute("DELETE FROM entries WHERE sku = ?", [sku])
                    drop_unused_codes(connection, Record(*row).code)
                    return entry_of(row)
        raise self._store.refusal("no-such-sku", sku=printable(sku))

    def import_file(
        self,
        source: "Source",
        *more: "Source",
        columns: Mapping[str, str | Iterable[str]] | None = None,
        gain_unit: str | None = None,
        require: bool = False,
        skip_invalid: bool = False,
        dry_run: bool = False,
        encoding: str | None = None,
        delimiter: str | None = None,
        sheet: str | None = None,
        explain: bool = False,
    ) -> ImportReport:
        """Add and update entries from anything that `antcode.erp.check_rows` reads; `more` join the same import.

        `columns` overrides the recognised headings. It maps sku, name, manufacturer, designation, gain,
        front_to_back, vswr, kbv or extra to headings, letters or numbers. `gain_unit` is the reference, "dBd" or
        "dBi", of gains that name none. With `require`, any text in the designation's column must be a code.
        A refused row keeps everything from being saved, unless `skip_invalid`; see `ImportReport.saved`.
        """
        options = ImportOptions(
            columns=columns or {},
            gain_unit=gain_unit,
            require=require,
            skip_invalid=skip_invalid,
            dry_run=dry_run,
            encoding=encoding,
            delimiter=delimiter,
            sheet=sheet,
            explain=explain,
        )
        return import_into(self, [source, *more], options)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        progress: Callable[[float | None, int], None] | None = None,
    ) -> int:
        """Write every entry to a .csv, .xlsx, .json or .jsonl file that imports back; return their number.

        The file shows one moment, and writers do not wait while it is written.
        `progress` is called with the share of the entries written, and their number.
        """
        from antcode.catalogue.export import export

        return export(self._store, path, progress, self._norms.paths if self._norms else ())

    def _window(self, limit: int | None, offset: int) -> range:
        for name, value in (("limit", limit or 0), ("offset", offset)):
            if value < 0:
                raise self._store.refusal("negative", argument=Arguments(name), value=value)
        return range(sys.maxsize)[offset:][:limit]

    def _view_for(self, query: Query) -> AbstractContextManager[sqlite3.Connection]:
        return self._store.snapshot() if search.is_slow(query) else self._store.reading()

    def _designation(self, written: str) -> Designation:
        if not check(written).designation and not may_hold_code(written):
            raise self._store.refusal("no-such-sku", sku=printable(written))
        return parse(written)


def import_into(
    catalogue: Catalogue, sources: Sequence["Source"], options: ImportOptions
) -> ImportReport:
    """Do what `Catalogue.import_file` describes. Every front end comes here with its options."""
    from antcode.catalogue.importing.run import run_import

    return run_import(catalogue._store, sources, options)


def page_of(
    catalogue: Catalogue, query: Query, limit: int | None, offset: int = 0
) -> tuple[list[Entry], int]:
    """What `search` and `count` give, of one moment."""
    window, own = catalogue._window(limit, offset), catalogue.norms
    with catalogue._view_for(query) as connection:
        entries = list(islice(search.matching(connection, query, own, window.start), len(window)))
        is_last = len(entries) < len(window) and (entries or not offset)
        return entries, offset + len(entries) if is_last else search.count(connection, query, own)


def _searchable(sku: str) -> str:
    """A badly encoded argument holds half characters, which SQLite cannot take."""
    return sku.strip().encode(errors="replace").decode()
