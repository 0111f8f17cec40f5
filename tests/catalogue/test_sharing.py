"""One file beside other readers, writers and threads."""

from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest

from antcode.catalogue import Catalogue, Query
from antcode.catalogue.storage import search

CODE = "АТН-6.2"
SKUS = [f"{number:04}" for number in range(1500)]


@pytest.fixture
def stocked(path):
    """It waits for no lock, so one that is held fails the test at once."""
    Catalogue(path).import_file({"sku": sku, "name": "old", "designation": CODE} for sku in SKUS)
    return Catalogue(path, timeout=0)


def test_a_paused_stream_holds_no_lock_and_shows_one_moment(stocked, path):
    stream = stocked.stream()
    first = next(stream)
    other = Catalogue(path, timeout=0)
    other.remove(SKUS[-1])
    other.add(SKUS[-2], CODE, name="new", replace=True)
    assert [(entry.sku, entry.name) for entry in (first, *stream)] == [(sku, "old") for sku in SKUS]


def test_a_paused_stream_does_not_keep_the_file_open(stocked, path):
    stream = stocked.stream()
    next(stream)
    path.unlink()  # Windows refuses this for an open file
    assert len(list(stream)) == len(SKUS) - 1


def test_a_loop_may_write_and_does_not_meet_its_own_additions(catalogue):
    for sku in "abc":
        catalogue.add(sku, CODE)
    for entry in islice(catalogue.stream(), 10):
        catalogue.add(f"{entry.sku}-copy", CODE)
    assert [entry.sku for entry in catalogue.search()] == ["a", "a-copy", "b", "b-copy", "c", "c-copy"]


@pytest.mark.parametrize("query", [Query(), Query(text="old")])
def test_a_stream_goes_on_and_is_closed_in_other_threads(stocked, query):
    stream = stocked.stream(query)
    next(stream)
    with ThreadPoolExecutor(1) as first, ThreadPoolExecutor(1) as second:
        assert first.submit(next, stream).result().sku == SKUS[1]
        second.submit(stream.close).result()
    assert stocked.add("next", CODE).sku == "next"


def test_a_slow_search_holds_no_lock(stocked, monkeypatch):
    def test(_cache, row):
        return row[0] == SKUS[1] and stocked.add("meanwhile", CODE)

    monkeypatch.setattr(search, "_is_nonconforming", test)
    assert stocked.count(Query(nonconforming=True)) == 1


def test_threads_read_and_write_through_one_catalogue(catalogue):
    def work(number):
        catalogue.add(str(number), CODE)
        seen = [entry.sku for entry in catalogue.stream()]
        return str(number) in seen and catalogue.count(Query(text=CODE)) >= len(seen)

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(work, range(32)))
    assert catalogue.count() == 32


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json", "jsonl"])
def test_an_export_shows_one_moment_reports_progress_and_lets_writers_in(stocked, tmp_path, format_):
    before, reports = stocked.search(), []

    def progress(share, rows):
        reports.append((share, rows))
        stocked.add(SKUS[-1], CODE, name="new", extra={"Цена": rows}, replace=True)
        stocked.add(f"added {rows}", CODE)

    assert stocked.export(tmp_path / f"out.{format_}", progress=progress) == 1500
    assert reports == [(0, 0), (1000 / 1500, 1000), (1, 1500)]
    copy = Catalogue(tmp_path / "copy.sqlite")
    copy.import_file(tmp_path / f"out.{format_}")
    assert copy.search() == before


def test_no_log_is_kept_beside_the_file(stocked, path):
    """WAL needs shared memory, which a network share lacks."""
    stocked.add("1", CODE)
    assert (path.read_bytes()[18:20], list(path.parent.iterdir())) == (b"\1\1", [path])
