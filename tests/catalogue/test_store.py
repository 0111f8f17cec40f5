import errno
import os
import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress

import pytest

from antcode import InputError
from antcode.catalogue import Catalogue
from antcode.catalogue.storage import search, store

CODE = "АТН-6.2"
ROWS = f"sku;name;designation\n1;x;{CODE}\n".encode()
CALLS = {
    "search": lambda catalogue: catalogue.search(),
    "stream": lambda catalogue: list(catalogue.stream()),
    "show": lambda catalogue: catalogue.show("1"),
    "duplicates": lambda catalogue: catalogue.duplicates(),
    "export": lambda catalogue: catalogue.export(catalogue.path + ".csv"),
    "add": lambda catalogue: catalogue.add("2", CODE),
    "remove": lambda catalogue: catalogue.remove("1"),
    "import": lambda catalogue: catalogue.import_file(ROWS),
}
# Imports 3,000 rows, and stops with half of them written to the file until it is killed.
HALF_WAY = """
import sys
from antcode.catalogue import Catalogue
from antcode.catalogue.importing import run as importing
from antcode.catalogue.storage import store

store._CACHE_KIB = 40
put, calls = importing.put, []

def stalling(connection, records):
    put(connection, records)
    calls.append(1)
    if len(calls) == 3:
        print("half way", flush=True)
        sys.stdin.read()

importing.put = stalling
Catalogue(sys.argv[1]).import_file({"sku": n, "name": "new" * 50, "designation": "ATN-6.2"} for n in range(3000))
"""
WRITER = """
import sys
from antcode.catalogue import Catalogue

print("ready", flush=True)
sys.stdin.readline()
skus = [*range(1000), *(f"{sys.argv[2]}{n}" for n in range(1000))]
Catalogue(sys.argv[1]).import_file({"sku": sku, "name": sys.argv[2], "designation": "ATN-6.2"} for sku in skus)
"""


def start(script, *arguments):
    process = subprocess.Popen(
        [sys.executable, "-c", script, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    assert process.stdout.readline()
    return process


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def overwrite(path, start, data):
    whole = path.read_bytes()
    path.write_bytes(whole[:start] + data + whole[start + len(data) :])


def foreign_with_a_log(path):
    """As another program leaves its database when it crashes: opening it would fold the log in."""
    with closing(sqlite3.connect(path.with_name("live"))) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE t (x); INSERT INTO t VALUES (1)")
        for suffix in ("", "-wal"):
            path.with_name(path.name + suffix).write_bytes(path.with_name("live" + suffix).read_bytes())


SPOILERS = {
    "newer": ("newer", lambda path: sql(path, "PRAGMA user_version = 999")),
    "another id": ("foreign", lambda path: sql(path, "PRAGMA application_id = 0")),
    "with a log": ("foreign", foreign_with_a_log),
    "a table": ("foreign", lambda path: path.write_bytes(ROWS * 100)),
    "one byte": ("foreign", lambda path: path.write_bytes(b"\n")),
    "cut short": ("damaged", lambda path: path.write_bytes(path.read_bytes()[:9000])),
    "a bad page": ("damaged", lambda path: overwrite(path, 5 * 4096, b"\xff" * 100)),
    "no codes": ("damaged", lambda path: sql(path, "DELETE FROM codes")),
    "no column": ("damaged", lambda path: sql(path, "ALTER TABLE entries RENAME extra TO other")),
    "no table": ("damaged", lambda path: sql(path, "DROP TABLE entries")),
}


@pytest.mark.parametrize("kind", SPOILERS)
def test_a_file_that_is_not_ours_to_use_is_refused_untouched(path, kind):
    Catalogue(path).add("1", CODE)
    cause, spoil = SPOILERS[kind]
    spoil(path)
    before = contents(path.parent)
    for name, call in CALLS.items():
        with pytest.raises(InputError) as refusal:
            call(Catalogue(path))
        assert refusal.value.id == f"catalogue_file.{cause}", name
        assert "\n" not in str(refusal.value)
        assert contents(path.parent) == before, name


@pytest.mark.parametrize(
    "change", ["extra = '[1]'", "declared = '[[1]]'", "declared = '{'", "name = x'00'", "name = CAST(x'ff' AS TEXT)"]
)
def test_a_mangled_value_is_damage(catalogue, path, change):
    catalogue.add("1", CODE)
    sql(path, f"UPDATE entries SET {change}")
    with pytest.raises(InputError, match="is damaged"):
        catalogue.search()


def refusals(catalogue):
    """The ids with which every call is refused."""
    found = set()
    for call in CALLS.values():
        with pytest.raises(InputError) as refusal:
            call(catalogue)
        found.add(refusal.value.id.removeprefix("catalogue_file."))
    return found


def share_is_down():
    error = FileNotFoundError(errno.ENOENT, "The network path was not found")
    error.winerror = 53
    return error


@pytest.mark.parametrize(
    "error", [PermissionError(errno.EACCES, "Permission denied"), OSError(errno.EIO, "I/O error"), share_is_down()]
)
def test_a_file_that_cannot_be_reached_is_no_empty_catalogue(catalogue, monkeypatch, error):
    catalogue.add("1", CODE)

    def stat(path, *, real=os.stat, **options):  # permissions do not stop a superuser
        if path == catalogue.path:
            raise error
        return real(path, **options)

    monkeypatch.setattr(os, "stat", stat)
    assert refusals(catalogue) == {"unreachable"}
    with pytest.raises(InputError, match=error.strerror):
        catalogue.exists()


def test_a_drive_that_is_not_there_is_no_empty_catalogue(catalogue, monkeypatch):
    def stat(*_, **__):
        raise FileNotFoundError(errno.ENOENT, "The system cannot find the path specified")

    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", stat)
        assert refusals(catalogue) == {"unreachable"}


def test_a_path_through_a_file_is_no_empty_catalogue(tmp_path):
    (tmp_path / "file").touch()
    assert refusals(Catalogue(tmp_path / "file" / "folder" / "catalogue.sqlite")) == {"unreachable"}


def test_the_file_exists_from_the_first_write(tmp_path):
    catalogue = Catalogue(tmp_path / "new" / "folder" / "catalogue.sqlite")
    assert not catalogue.exists()
    catalogue.add("1", CODE)
    assert catalogue.exists()


def test_an_old_sqlite_is_named(catalogue, monkeypatch):
    catalogue.add("1", CODE)
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 22, 0))
    assert refusals(catalogue) == {"old-sqlite"}
    with pytest.raises(InputError, match=r"needs SQLite 3\.24 or later, and this Python has 3\.22\.0"):
        catalogue.count()


def test_a_statement_that_sqlite_refuses_is_not_damage(catalogue, monkeypatch):
    catalogue.add("1", CODE)
    monkeypatch.setattr(search, "_select_codes", lambda _: ("SELECT no_such_function()", []))
    with pytest.raises(InputError, match="no such function") as refusal:
        catalogue.count()
    assert refusal.value.id == "catalogue_file.failed"


def test_a_code_is_kept_as_long_as_an_entry_has_it(catalogue, path):
    for sku, code in (("1", CODE), ("2", CODE), ("3", "АТН-6.3"), ("4", "АТН-6.4")):
        catalogue.add(sku, code)
    catalogue.remove("1")
    catalogue.remove("3")
    catalogue.add("4", "АТН-6.5", replace=True)
    with closing(sqlite3.connect(path)) as connection:
        assert [code[:7] for (code,) in connection.execute("SELECT code FROM codes ORDER BY code")] == [CODE, "АТН-6.5"]


def test_a_busy_file_is_refused_untouched(catalogue, path):
    catalogue.add("1", CODE)
    before = path.read_bytes()
    with closing(sqlite3.connect(path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for call in CALLS.values():
            with pytest.raises(InputError, match="in use by another program"):
                call(Catalogue(path, timeout=0.01))
    assert path.read_bytes() == before


def test_a_read_only_file_can_be_read_and_refuses_writes(catalogue, path, monkeypatch):
    catalogue.add("1", CODE)
    before = path.read_bytes()
    path.chmod(0o444)
    with suppress(PermissionError), path.open("r+b"):  # a superuser: open it as SQLite would for anyone else
        connect = store.Store._connect
        monkeypatch.setattr(store.Store, "_connect", lambda self, mode: connect(self, mode if "&" in mode else "ro"))
    assert catalogue.count() == 1
    with pytest.raises(InputError, match="read-only"):
        catalogue.add("2", CODE)
    assert path.read_bytes() == before


def test_reading_creates_nothing(tmp_path):
    catalogue = Catalogue(tmp_path / "folder" / "new.sqlite")
    assert (catalogue.search(), catalogue.count(), catalogue.duplicates(), catalogue.get("1")) == ([], 0, [], None)
    assert catalogue.show(CODE)[0].entry is None
    assert catalogue.import_file(ROWS, dry_run=True).added == 1
    assert catalogue.import_file(ROWS + "2;y;АТН-60.2\n".encode()).stopped
    assert catalogue.import_file(b"sku;name\n1;kettle\n").without_code == 1
    with pytest.raises(InputError, match="no SKU '1'"):
        catalogue.remove("1")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("is_new", [False, True])
def test_a_killed_import_leaves_the_old_contents(catalogue, path, is_new):
    old = [] if is_new else [catalogue.add("1", CODE, name="old")]
    with start(HALF_WAY, path) as writer:
        writer.kill()
    assert path.stat().st_size > 100_000
    assert catalogue.search() == old
    catalogue.add("next", CODE)
    assert catalogue.count() == len(old) + 1


def test_two_writers_at_once_both_land_whole(catalogue, path):
    with start(WRITER, path, "a") as first, start(WRITER, path, "b") as second:
        first.stdin.close()
        second.stdin.close()
    assert (first.returncode, second.returncode) == (0, 0)
    entries = catalogue.search()
    assert len(entries) == 3000
    assert {entry.name for entry in entries if entry.sku.isdigit()} in ({"a"}, {"b"})


@pytest.mark.parametrize("name", ["мой каталог #1 %41.db", *([] if os.name == "nt" else ["a?mode=ro", ":memory:"])])
def test_any_path_names_just_that_file(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    Catalogue(name).add("1", CODE)
    assert os.listdir() == [name]
    assert Catalogue(tmp_path / name).count() == 1


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="is not a file"):
        Catalogue(tmp_path).search()


def test_the_default_is_the_variable_then_the_data_folder(tmp_path, monkeypatch):
    assert Catalogue().path == os.environ["ANTCODE_CATALOGUE"]
    monkeypatch.delenv("ANTCODE_CATALOGUE")
    monkeypatch.setattr("platformdirs.user_data_dir", lambda name, **_: str(tmp_path / "data" / name))
    Catalogue().add("1", CODE)
    assert (tmp_path / "data" / "antcode" / "catalogue.sqlite").is_file()


def test_results_pickle(catalogue):
    catalogue.add("1", CODE, extra={"a": "b"})
    report = catalogue.import_file(ROWS + "2;y;АТН-60.2\n".encode())
    for result in (report, catalogue.get("1"), catalogue.show("1")):
        assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(catalogue)).count() == 1
