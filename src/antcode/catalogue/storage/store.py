"""Open the catalogue file for one transaction, and refuse a file that must not be touched."""

import os
import re
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import NamedTuple
from urllib.parse import quote

from antcode.catalogue.storage import schema
from antcode.messages import message
from antcode.problems import InputError, printable

_OLDEST_SQLITE = (3, 24)  # for ON CONFLICT DO UPDATE
_MIN_DATABASE_BYTES = 512
# A smaller file is checked whole on reading. A larger one shows only the damage that is met.
_MAX_CHECKED_BYTES = 2_000_000
_CACHE_KIB = 32_000
# Windows' "file not found" and "path not found", and None on other systems.
# Python also reports a server or a share that is down as not found, with another number.
_NOT_FOUND_ERRORS = (None, 2, 3)
_CAUSES = {
    sqlite3.SQLITE_CORRUPT: "damaged",
    sqlite3.SQLITE_BUSY: "busy",
    sqlite3.SQLITE_LOCKED: "busy",
    sqlite3.SQLITE_READONLY: "read-only",
    sqlite3.SQLITE_PERM: "read-only",
    sqlite3.SQLITE_CANTOPEN: "cannot-open",
    sqlite3.SQLITE_NOTADB: "foreign",
    sqlite3.SQLITE_FULL: "disk",
    sqlite3.SQLITE_IOERR: "disk",
}


class Damaged(Exception):
    """A stored value is not what the format says."""


class _FileState(NamedTuple):
    """What changes whenever the file is written."""

    modified_ns: int
    size: int


def default_path() -> str:
    """Return the path in ANTCODE_CATALOGUE, or else that of a file in the user's data folder."""
    if path := os.environ.get("ANTCODE_CATALOGUE"):
        return path

    from platformdirs import user_data_dir

    return os.path.join(user_data_dir("antcode", appauthor=False), "catalogue.sqlite")


class Store:
    """A catalogue's file.

    No connection outlives its transaction, so nothing needs closing and threads may share a store.
    """

    def __init__(self, path: str, timeout: float) -> None:
        # "~/" is the home folder, but Windows would take "~old.sqlite" for that user's home.
        is_file_name = re.match(r"~[^/\\]", path) and (os.name == "nt" or "/" not in path)
        self.path = os.path.abspath(path if is_file_name else os.path.expanduser(path))
        self._shown_path = printable(path or self.path)
        self._timeout = timeout
        self._checked_state: _FileState | None = None

    def exists(self) -> bool:
        """Return True if the file is there. Refuse an unreachable path, or a folder."""
        return self._size() is not None

    @contextmanager
    def reading(self, *, thorough: bool = False) -> Iterator[sqlite3.Connection]:
        """Open the file for a quick read, for which writers wait. A missing file reads as empty.

        With `thorough`, even a large file is first checked for damage.
        """
        with self._open_for_reading(thorough, detached=False) as connection:
            yield connection

    @contextmanager
    def snapshot(self, *, thorough: bool = False) -> Iterator[sqlite3.Connection]:
        """Open a temporary copy for a slow read. It holds no lock, and may pass between threads."""
        with self._open_for_reading(thorough, detached=True) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """Open a transaction that commits if the block ends well. Create the file if need be."""
        with self._translating_errors():
            if not self._check_file():
                try:
                    os.makedirs(os.path.dirname(self.path), exist_ok=True)
                except OSError:
                    raise self.refusal("cannot-open") from None
            with closing(self._connect("rwc")) as connection:  # closing rolls back
                connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
                connection.execute("BEGIN IMMEDIATE")
                version = self._version(connection)
                self._check_integrity(connection, self._file_state())
                _make_current(connection, version)
                yield connection
                connection.execute("COMMIT")
            with suppress(InputError):  # the write has been made, whatever becomes of the file now
                self._checked_state = self._file_state()

    def refusal(self, cause: str, /, **values: object) -> InputError:
        """Build the error with the message ``catalogue_file.<cause>``, which names this file."""
        return InputError(message(f"catalogue_file.{cause}", file=self._shown_path, **values))

    @contextmanager
    def _open_for_reading(self, thorough: bool, detached: bool) -> Iterator[sqlite3.Connection]:
        """Open the file itself, or a copy if it is to be `detached`, is missing or is older."""
        with self._translating_errors(), ExitStack() as stack:
            version = 0
            state = _FileState(modified_ns=0, size=0)
            if self._check_file():
                # Not mode=ro: SQLite must be free to roll back what a killed writer left.
                connection = stack.enter_context(closing(self._connect("rw")))
                connection.execute("PRAGMA query_only = ON")
                connection.execute("BEGIN")
                version = self._version(connection)
                state = self._file_state()

            # A reader never changes the file, so an older format is migrated in the copy.
            if detached or version != schema.current_version():
                copy = stack.enter_context(closing(_temporary_database()))
                if version:
                    connection.backup(copy)
                    connection.close()
                connection = copy
                connection.execute("BEGIN")

            if version and (thorough or state.size < _MAX_CHECKED_BYTES):
                self._check_integrity(connection, state)
            _make_current(connection, version)
            yield connection

    def _connect(self, mode: str) -> sqlite3.Connection:
        # A URI with an empty authority also takes a drive letter and a \\server\share.
        path = quote(os.fsencode(self.path.replace(os.sep, "/")), safe="/:")
        uri = f"file:///{path.removeprefix('/')}?mode={mode}"
        return sqlite3.connect(
            uri, uri=True, timeout=self._timeout, isolation_level=None, check_same_thread=False
        )

    def _check_file(self) -> bool:
        """Return True if the file exists, and raise `InputError` if it is not a catalogue.

        This comes before an ordinary open, which could replay another program's journal.
        """
        if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
            found = ".".join(map(str, sqlite3.sqlite_version_info))
            needed = ".".join(map(str, _OLDEST_SQLITE))
            raise self.refusal("old-sqlite", found=found, needed=needed)

        size = self._size()
        if size is None:
            return False
        if 0 < size < _MIN_DATABASE_BYTES:
            raise self.refusal("foreign")

        # Read through SQLite: a plain open and close would drop this process's POSIX locks.
        # A file in the middle of a write looks broken here, and is judged later, under its lock.
        with suppress(sqlite3.DatabaseError), closing(self._connect("ro&immutable=1")) as reader:
            self._version(reader)
        return True

    def _size(self) -> int | None:
        """Return the file's size in bytes, or None if there is no such file."""
        try:
            status = os.stat(self.path)
        except (OSError, ValueError) as error:
            windows_error = getattr(error, "winerror", None)
            is_absent = isinstance(error, FileNotFoundError) and windows_error in _NOT_FOUND_ERRORS
            if is_absent and _could_hold_files(os.path.dirname(self.path)):
                return None
            raise self._unreachable(error) from None
        if not stat.S_ISREG(status.st_mode):
            raise self.refusal("not-a-file")
        return status.st_size

    def _unreachable(self, error: Exception) -> InputError:
        reason = getattr(error, "strerror", None) or error
        return self.refusal("unreachable", reason=str(reason).rstrip("."))

    def _version(self, connection: sqlite3.Connection) -> int:
        """Return the file's format, 0 if it is empty. Refuse a foreign or a newer file."""
        if not connection.execute("PRAGMA page_count").fetchone()[0]:
            return 0
        application = connection.execute("PRAGMA application_id").fetchone()[0]
        version: int = connection.execute("PRAGMA user_version").fetchone()[0]
        if application != schema.APPLICATION_ID:
            # BEGIN IMMEDIATE gives an empty file its first page, in memory only.
            if connection.in_transaction and not self._size():
                return 0
            raise self.refusal("foreign")
        if version > schema.current_version():
            raise self.refusal("newer", found=version, known=schema.current_version())
        if version < 1:
            raise Damaged
        return version

    def _check_integrity(self, connection: sqlite3.Connection, state: _FileState) -> None:
        """Check the whole file for damage, unless it is as this store last left it."""
        if self._checked_state != state:
            is_whole = connection.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",)
            if not is_whole or connection.execute("PRAGMA foreign_key_check").fetchone():
                raise Damaged
            self._checked_state = state

    def _file_state(self) -> _FileState:
        try:
            status = os.stat(self.path)
        except OSError as error:
            raise self._unreachable(error) from None
        return _FileState(status.st_mtime_ns, status.st_size)

    @contextmanager
    def _translating_errors(self) -> Iterator[None]:
        """Turn SQLite's errors, and `Damaged`, into an `InputError` that names the cause."""
        try:
            yield
        except Damaged:
            raise self.refusal("damaged") from None
        except sqlite3.ProgrammingError:
            raise
        except sqlite3.DatabaseError as error:
            # Python's own error for text that is not UTF-8 has no code.
            if str(error).startswith("Could not decode"):
                raise self.refusal("damaged") from None
            cause = _CAUSES.get(_primary_code(error), "failed")
            raise self.refusal(cause, reason=printable(str(error))) from None


def _temporary_database() -> sqlite3.Connection:
    """Open an empty database that is deleted on closing, and stays in memory while it is small."""
    connection = sqlite3.connect("", isolation_level=None, check_same_thread=False)
    connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
    return connection


def _primary_code(error: sqlite3.Error) -> int:
    """Return SQLite's primary result code, which is the low byte of the extended one."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _make_current(connection: sqlite3.Connection, version: int) -> None:
    """Migrate the database. Raise `Damaged` if it then lacks a table or a column."""
    schema.migrate(connection, version)
    try:
        connection.execute(schema.EVERY_COLUMN).fetchall()
    except sqlite3.OperationalError as error:
        if _primary_code(error) == sqlite3.SQLITE_ERROR:
            raise Damaged from None
        raise


def _could_hold_files(folder: str) -> bool:
    """Return True if `folder` exists or could be made.

    Windows also says "not found" of a missing drive, and of a path that leads through a file.
    """
    try:
        return stat.S_ISDIR(os.stat(folder).st_mode)
    except FileNotFoundError:
        parent = os.path.dirname(folder)
        return parent != folder and not os.path.islink(folder) and _could_hold_files(parent)
    except OSError:
        return False
