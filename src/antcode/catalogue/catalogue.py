"""Store, find, import and export products: the operations of a `Catalogue`."""

import copy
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
    drop_unused_codes,
    entry_of,
    fetch_entry,
    put,
    record_of,
)
from antcode.catalogue.storage.store import Store, default_path
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.grammar import check, may_hold_code, parse
from antcode.messages import Arguments, message
from antcode.norms.own import NormsSource, OwnNorms, load_norms
from antcode.options.jobs import ImportOptions
from antcode.problems import InputError, printable

if TYPE_CHECKING:
    from antcode.catalogue.importing.effect import ImportResult
    from antcode.tabular import Source

# It is given the stored entry inside the writing transaction, and raises to refuse the change.
Precondition = Callable[[Entry | None], None]

_EVERYTHING = Query()
_SHARED_CODE_IDS = "SELECT code_id FROM entries GROUP BY code_id HAVING count(*) > 1"


class Catalogue:
    """Products in one SQLite file: at `path`, else at ANTCODE_CATALOGUE, else in the data folder.

    The first write creates the file. Each call is one transaction, and nothing stays open between
    calls, so threads may share one catalogue. A call waits up to `timeout` seconds for another
    writer. `norms` are the user's own, as for `antcode.resolve`: they are read at once, and every
    verdict follows them.

    >>> shop = Catalogue("shop.sqlite")
    >>> shop.import_file("examples/catalogue.csv").added
    11

    Every method raises `InputError` if the file cannot be used.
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
        """The path of the catalogue's file, which may not exist yet."""
        return self._store.path

    @property
    def norms(self) -> OwnNorms | None:
        """The user's own norms, if any were given."""
        return self._norms

    def __repr__(self) -> str:
        return f"Catalogue({self.path!r})"

    def exists(self) -> bool:
        """Return True if the file is there.

        >>> Catalogue("absent.sqlite").exists()
        False

        Raise `InputError` if the path cannot be reached: that is not an empty catalogue.
        """
        return self._store.exists()

    def get(self, sku: str) -> Entry | None:
        """Return the entry with this SKU, or None.

        >>> shop = Catalogue("get.sqlite")
        >>> _ = shop.add("001", "АТП-6.1", name="Indoor antenna")
        >>> shop.get("001").name, shop.get("002")
        ('Indoor antenna', None)
        """
        with self._store.reading() as connection:
            return fetch_entry(connection, _searchable(sku))

    def search(
        self, query: Query = _EVERYTHING, *, limit: int | None = None, offset: int = 0
    ) -> list[Entry]:
        """Return the matching entries in the query's order: at most `limit`, after `offset`.

        >>> shop = Catalogue("search.sqlite")
        >>> _ = shop.add("001", "АТКГ-5.1.21-60.1"), shop.add("002", "АТКГ-4.1.6-12.1")
        >>> [entry.sku for entry in shop.search(Query(channels=[30]))]
        ['001']

        Raise `InputError` if `limit` or `offset` is negative.
        """
        window = self._window(limit, offset)
        with self._connection_for(query) as connection:
            return self._entries_in(window, connection, query)

    def stream(self, query: Query = _EVERYTHING) -> Iterator[Entry]:
        """Yield what `search` returns, as the catalogue was when the first entry was asked for.

        It holds no lock: the loop may be slow, write to the catalogue, or go on in another thread.

        >>> shop = Catalogue("stream.sqlite")
        >>> _ = shop.add("001", "АТП-6.1")
        >>> for entry in shop.stream():
        ...     print(entry.sku, entry.designation)
        001 АТП-6.1
        """
        with self._store.snapshot() as connection:
            yield from search.matching(connection, query, self._norms)

    def count(self, query: Query = _EVERYTHING) -> int:
        """Return the number of matching entries.

        >>> shop = Catalogue("count.sqlite")
        >>> _ = shop.add("001", "АТКГ-5.1.21-60.1"), shop.add("002", "АТКГ-4.1.6-12.1")
        >>> shop.count(), shop.count(Query(channels=[30]))
        (2, 1)
        """
        with self._connection_for(query) as connection:
            return search.count(connection, query, self._norms)

    def show(
        self, subject: str | Designation, *, given: Mapping[str, object] | None = None
    ) -> list[Assessment]:
        """Assess the product with this SKU, or else every product with this designation.

        A designation that no product has gives one assessment with no entry. `given` holds the
        facts that some limits depend on, as for `antcode.resolve`.

        >>> shop = Catalogue("show.sqlite")
        >>> _ = shop.import_file("examples/catalogue.csv")
        >>> [assessment] = shop.show("00102")
        >>> assessment.fails
        True

        Raise `InputError` for an unknown SKU, and `DesignationError` for an invalid code.
        """
        if isinstance(subject, str) and (entry := self.get(subject)):
            return [assess(entry, given, self._norms)]

        designation = self._designation(subject) if isinstance(subject, str) else subject
        with self._store.reading() as connection:
            statement = f"{SELECT} WHERE code = ? ORDER BY sku"
            rows = connection.execute(statement, [stored_code(designation)])
            entries = [entry_of(row) for row in rows]
        if not entries:
            return [assess(designation, given, self._norms)]
        return [assess(entry, given, self._norms) for entry in entries]

    def duplicates(self) -> list[tuple[Entry, ...]]:
        """Return the groups of entries that share a designation, however it was spelled.

        >>> shop = Catalogue("duplicates.sqlite")
        >>> _ = shop.add("001", "АТП-6.1"), shop.add("002", "атп-6.1")
        >>> [[entry.sku for entry in group] for group in shop.duplicates()]
        [['001', '002']]
        """
        statement = f"{SELECT} WHERE code_id IN ({_SHARED_CODE_IDS}) ORDER BY code, sku"
        with self._store.reading() as connection:
            entries = map(entry_of, connection.execute(statement))
            return [tuple(group) for _, group in groupby(entries, attrgetter("code"))]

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
        """Store one product, and return its entry. With `replace`, overwrite its SKU's entry whole.

        >>> entry = Catalogue("add.sqlite").add("001", "атп-6.1", name="Indoor antenna")
        >>> print(entry.designation)
        АТП-6.1

        Raise `DesignationError` for an invalid code, and `InputError` for a value that cannot be
        stored or, without `replace`, for a SKU that a different entry has.
        """
        from antcode.catalogue.adding import new_record

        record = new_record(sku, designation, name, manufacturer, declared, extra or {})
        entry = entry_of(record)

        def refuse_if_taken(stored: Entry | None) -> None:
            if stored not in (None, entry) and not replace:
                raise self._store.refusal("sku-taken", sku=printable(entry.sku))

        save_entry(self, entry, refuse_if_taken)
        return entry

    def remove(self, sku: str) -> Entry:
        """Delete one product, and return its entry.

        >>> shop = Catalogue("remove.sqlite")
        >>> _ = shop.add("001", "АТП-6.1")
        >>> shop.remove("001").sku, shop.count()
        ('001', 0)

        Raise `InputError` for an unknown SKU.
        """
        if entry := remove_entry(self, sku):
            return entry
        raise self._store.refusal("no-such-sku", sku=printable(_searchable(sku)))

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
        """Add and update entries from anything that `antcode.erp.check_rows` reads.

        `more` sources join the same import. `columns` overrides the recognised headings: it maps
        sku, name, manufacturer, designation, gain, front_to_back, vswr, kbv or extra to headings,
        letters or numbers. `gain_unit` is the reference, "dBd" or "dBi", of gains that name none.
        With `require`, any text in the designation's column must be a code. With `explain`, the
        report's `plan` says what each column was taken for.

        A refused row keeps everything from being saved, unless `skip_invalid`. A `dry_run` saves
        nothing. See `ImportReport.saved`.

        >>> report = Catalogue("import.sqlite").import_file("examples/catalogue.csv", explain=True)
        >>> report.saved, report.added, report.plan[0].role
        (True, 11, 'sku')

        Raise `InputError` if a source cannot be read, or lacks the SKUs or a chosen column.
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
        """Write every entry to a file that imports back, and return their number.

        The file is .csv, .xlsx, .json or .jsonl. It shows one moment, and writers do not wait
        while it is written. `progress` is called with the share of the entries written, and their
        number.

        >>> shop = Catalogue("export.sqlite")
        >>> _ = shop.add("001", "АТП-6.1")
        >>> shop.export("products.csv")
        1

        Raise `InputError` for another extension, or if the file cannot be written.
        """
        from antcode.catalogue.export import export

        return export(self._store, path, progress, self._norms.paths if self._norms else ())

    def _window(self, limit: int | None, offset: int) -> range:
        """Return the positions of the entries that `limit` and `offset` ask for."""
        for name, value in (("limit", limit or 0), ("offset", offset)):
            if value < 0:
                raise self._store.refusal("negative", argument=Arguments(name), value=value)
        return range(sys.maxsize)[offset:][:limit]

    def _entries_in(
        self, window: range, connection: sqlite3.Connection, query: Query
    ) -> list[Entry]:
        matching = search.matching(connection, query, self._norms, window.start)
        return list(islice(matching, len(window)))

    def _connection_for(self, query: Query) -> AbstractContextManager[sqlite3.Connection]:
        """Open the file for a query. A slow one reads a snapshot, so that writers do not wait."""
        return self._store.snapshot() if search.is_slow(query) else self._store.reading()

    def _designation(self, written: str) -> Designation:
        """Parse a text that is no stored SKU. If it is nothing like a code, call it a wrong SKU."""
        if not check(written).designation and not may_hold_code(written):
            raise self._store.refusal("no-such-sku", sku=printable(written))
        return parse(written)


def import_into(
    catalogue: Catalogue,
    sources: Sequence["Source"],
    options: ImportOptions,
    before_commit: "Callable[[ImportResult], None] | None" = None,
) -> ImportReport:
    """Do what `Catalogue.import_file` describes. Every front end comes here with its options."""
    from antcode.catalogue.importing.run import run_import

    return run_import(catalogue._store, sources, options, before_commit)


def with_norms(catalogue: Catalogue, norms: OwnNorms | None) -> Catalogue:
    """Return the same catalogue under other norms. It need not check its file for damage again."""
    other = copy.copy(catalogue)
    other._norms = norms
    return other


def save_entry(
    catalogue: Catalogue, entry: Entry, precondition: Precondition, in_place_of: str | None = None
) -> Entry | None:
    """Store an entry whole, and return the one that it replaces, if any.

    That is the entry with its SKU, or else with the SKU `in_place_of`. Raise `InputError` if the
    new SKU is then another product's.
    """
    if not catalogue.exists():  # a refused write must not create the file
        precondition(None)

    with catalogue._store.writing() as connection:
        old = fetch_entry(connection, _searchable(in_place_of or entry.sku))
        precondition(old)
        is_under_own_sku = old is not None and old.sku == entry.sku
        if not is_under_own_sku and fetch_entry(connection, entry.sku):
            raise InputError(message("card.sku-taken", sku=printable(entry.sku)))

        put(connection, [record_of(entry)])
        if old:
            if not is_under_own_sku:
                connection.execute("DELETE FROM entries WHERE sku = ?", [old.sku])
            drop_unused_codes(connection, old.code)
        return old


def remove_entry(
    catalogue: Catalogue, sku: str, precondition: Precondition = lambda _stored: None
) -> Entry | None:
    """Delete the entry with this SKU and return it, or return None if there is none."""
    if catalogue.get(sku) is None:  # or else a write would create the file
        return None

    with catalogue._store.writing() as connection:
        if entry := fetch_entry(connection, _searchable(sku)):
            precondition(entry)
            connection.execute("DELETE FROM entries WHERE sku = ?", [entry.sku])
            drop_unused_codes(connection, entry.code)
        return entry


def page_of(
    catalogue: Catalogue, query: Query, limit: int | None, offset: int = 0
) -> tuple[list[Entry], int]:
    """Return what `search` and `count` would, both of the same moment."""
    window = catalogue._window(limit, offset)
    with catalogue._connection_for(query) as connection:
        entries = catalogue._entries_in(window, connection, query)
        is_past_the_end = offset > 0 and not entries
        if len(entries) < len(window) and not is_past_the_end:  # the last page tells the total
            return entries, offset + len(entries)
        return entries, search.count(connection, query, catalogue.norms)


def _searchable(sku: str) -> str:
    """Trim a SKU, and replace the lone surrogates of a badly encoded one: SQLite refuses them."""
    return sku.strip().encode(errors="replace").decode()
