"""Opening the catalogue file for one transaction, and refusing a file that must not be touched."""

import os
import re
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from urllib.parse import quote

from antcode.catalogue.storage import schema
from antcode.messages import message
from antcode.problems import InputError, printable

_OLDEST_SQLITE = (3, 24)  # for ON CONFLICT DO UPDATE
_SMALLEST_DATABASE = 512
_QUICK_TO_CHECK = (
    2_000_000  # bytes; a reader of a larger file notices only the damage that it meets
)
_CACHE_KIB = 32_000
# Windows' "file not found" and "path not found". Python reports a server or a share that is down as not found too.
_ABSENT = (None, 2, 3)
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


def default_path() -> str:
    """ANTCODE_CATALOGUE, else a file in the user's data folder."""
    if named := os.environ.get("ANTCODE_CATALOGUE"):
        return named
    from platformdirs import user_data_dir

    return os.path.join(user_data_dir("antcode", appauthor=False), "catalogue.sqlite")


class Store:
    """The file. No connection outlives its transaction, so nothing needs closing and threads may share a store."""

    def __init__(self, path: str, timeout: float) -> None:
        # "~/" is the home folder, but Windows would take "~old.sqlite" for the home of a user of that name.
        is_name = re.match(r"~[^/\\]", path) and (os.name == "nt" or "/" not in path)
        self.path = os.path.abspath(path if is_name else os.path.expanduser(path))
        self._shown = printable(path or self.path)
        self._timeout = timeout
        self._known_sound: tuple[int, int] | None = None

    def exists(self) -> bool:
        """False only for "no such file": a path that cannot be looked at, or is not a file, is refused."""
        return self._size() is not None

    @contextmanager
    def reading(self, *, thorough: bool = False) -> Iterator[sqlite3.Connection]:
        """One consistent view, for quick work: writers wait for it. A missing file is an empty catalogue."""
        with self._viewing(thorough, detached=False) as connection:
            yield connection

    @contextmanager
    def snapshot(self, *, thorough: bool = False) -> Iterator[sqlite3.Connection]:
        """As `reading`, for slow work: a temporary copy, which holds no lock and may pass from thread to thread."""
        with self._viewing(thorough, detached=True) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, committed if the block ends well. Creates the file and its folder."""
        with self._refusing():
            if not self._screen():
                try:
                    os.makedirs(os.path.dirname(self.path), exist_ok=True)
                except OSError:
                    raise self.refusal("cannot-open") from None
            with closing(self._connect("rwc")) as connection:  # closing rolls back
                connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
                connection.execute("BEGIN IMMEDIATE")
                version = self._version(connection)
                self._check_pages(connection, self._stamp())
                _make_current(connection, version)
                yield connection
                connection.execute("COMMIT")
            with suppress(InputError):  # the write has been made, whatever becomes of the file now
                self._known_sound = self._stamp()

    def refusal(self, cause: str, /, **values: object) -> InputError:
        return InputError(message(f"catalogue_file.{cause}", file=self._shown, **values))

    @contextmanager
    def _viewing(self, thorough: bool, detached: bool) -> Iterator[sqlite3.Connection]:
        with self._refusing(), ExitStack() as stack:
            version, stamp = 0, (0, 0)
            if self._screen():
                # Not mode=ro: SQLite must be free to roll back what a killed writer left.
                connection = stack.enter_context(closing(self._connect("rw")))
                connection.execute("PRAGMA query_only = ON")
                connection.execute("BEGIN")
                version, stamp = self._version(connection), self._stamp()
            if (
                detached or version != schema.current_version()
            ):  # an older format is migrated in the copy
                copy = stack.enter_context(
                    closing(sqlite3.connect("", isolation_level=None, check_same_thread=False))
                )
                copy.execute(
                    f"PRAGMA cache_size = -{_CACHE_KIB}"
                )  # a smaller copy never reaches the disk
                if version:
                    connection.backup(copy)
                    connection.close()
                connection = copy
                connection.execute("BEGIN")
            if version and (thorough or stamp[1] < _QUICK_TO_CHECK):
                self._check_pages(connection, stamp)
            _make_current(connection, version)
            yield connection

    def _connect(self, mode: str) -> sqlite3.Connection:
        # An empty authority, then the path: that form also takes a drive letter and a \\server\share.
        path = quote(os.fsencode(self.path.replace(os.sep, "/")), safe="/:")
        uri = f"file://{'' if path.startswith('/') else '/'}{path}?mode={mode}"
        return sqlite3.connect(
            uri, uri=True, timeout=self._timeout, isolation_level=None, check_same_thread=False
        )

    def _screen(self) -> bool:
        """Whether the file exists. Refuses a stranger's before an ordinary open could replay its journal."""
        if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
            found, needed = (
                ".".join(map(str, parts)) for parts in (sqlite3.sqlite_version_info, _OLDEST_SQLITE)
            )
            raise self.refusal("old-sqlite", found=found, needed=needed)
        if (size := self._size()) is None:
            return False
        if 0 < size < _SMALLEST_DATABASE:
            raise self.refusal("foreign")
        # Through SQLite, since a plain open and close would drop this process's POSIX locks on the file.
        # A file caught in the middle of a write looks broken here, and is judged under its lock instead.
        with (
            suppress(sqlite3.DatabaseError),
            closing(self._connect("ro&immutable=1")) as connection,
        ):
            self._version(connection)
        return True

    def _size(self) -> int | None:
        """None if there is no such file."""
        try:
            status = os.stat(self.path)
        except (OSError, ValueError) as error:
            is_absent = (
                isinstance(error, FileNotFoundError) and getattr(error, "winerror", None) in _ABSENT
            )
            if is_absent and _could_hold_files(os.path.dirname(self.path)):
                return None
            raise self._unreachable(error) from None
        if not stat.S_ISREG(status.st_mode):
            raise self.refusal("not-a-file")
        return status.st_size

    def _unreachable(self, error: Exception) -> InputError:
        return self.refusal(
            "unreachable", reason=str(getattr(error, "strerror", None) or error).rstrip(".")
        )

    def _version(self, connection: sqlite3.Connection) -> int:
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

    def _check_pages(self, connection: sqlite3.Connection, stamp: tuple[int, int]) -> None:
        """Read the whole file, unless it is as this object last checked or wrote it."""
        if self._known_sound != stamp:
            is_whole = connection.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",)
            if not is_whole or connection.execute("PRAGMA foreign_key_check").fetchone():
                raise Damaged
            self._known_sound = stamp

    def _stamp(self) -> tuple[int, int]:
        try:
            status = os.stat(self.path)
        except OSError as error:
            raise self._unreachable(error) from None
        return status.st_mtime_ns, status.st_size

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except Damaged:
            raise self.refusal("damaged") from None
        except sqlite3.ProgrammingError:
            raise
        except sqlite3.DatabaseError as error:
            if str(error).startswith(
                "Could not decode"
            ):  # Python's own error, with no code: a text is not UTF-8
                raise self.refusal("damaged") from None
            raise self.refusal(
                _CAUSES.get(_code_of(error), "failed"), reason=printable(str(error))
            ) from None


def _code_of(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _make_current(connection: sqlite3.Connection, version: int) -> None:
    schema.migrate(connection, version)
    try:
        connection.execute(schema.EVERY_COLUMN).fetchall()
    except sqlite3.OperationalError as error:
        if _code_of(error) == sqlite3.SQLITE_ERROR:
            raise Damaged from None
        raise


def _could_hold_files(folder: str) -> bool:
    """Whether `folder` exists or could be made. Windows says "not found" of a missing drive, and of a file's inside."""
    try:
        return stat.S_ISDIR(os.stat(folder).st_mode)
    except FileNotFoundError:
        parent = os.path.dirname(folder)
        return parent != folder and not os.path.islink(folder) and _could_hold_files(parent)
    except OSError:
        return False
