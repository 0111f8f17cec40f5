"""Keep on disk the work that must not grow in memory with the file."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import Any, TypeVar

from antcode.tabular.size_limits import Unusable

_Item = TypeVar("_Item")


@contextmanager
def scratch_database() -> Iterator[sqlite3.Connection]:
    """Open a database that spills to a temporary file, and vanishes when closed."""
    try:
        with closing(sqlite3.connect("", check_same_thread=False)) as scratch:
            scratch.execute("PRAGMA journal_mode = OFF")
            yield scratch
    except sqlite3.OperationalError as error:
        raise Unusable("no-scratch", cause=str(error)) from None


def spooled(items: Iterable[_Item]) -> Iterator[_Item]:
    """Read all the items now, and return an iterator that gives them back from disk."""

    def store_and_load() -> Iterator[Any]:
        with scratch_database() as scratch:
            scratch.execute("CREATE TABLE items (pickled)")
            scratch.executemany("INSERT INTO items VALUES (?)", zip(map(pickle.dumps, items)))
            yield None  # pause here, with everything stored and the database still open
            for (pickled,) in scratch.execute("SELECT pickled FROM items ORDER BY rowid"):
                yield pickle.loads(pickled)

    stored = store_and_load()
    next(stored)
    return stored
