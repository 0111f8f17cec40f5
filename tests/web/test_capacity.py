"""The limits on requests and jobs, and the life of temporary files."""

import asyncio
import json
import os
import sqlite3
import tempfile
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import anyio
import httpx
import pytest

from antcode import InputError
from antcode.web import settings, tasks
from antcode.web.request_language import RequestLanguage
from antcode.web.service import ThreadQueue
from antcode.web.uploads import remove_abandoned
from antcode.web.workers import Workers
from tests.web.support import CODE, client_of, example_catalogue, files_in, half_sent, listening, refusal, sent, until

LANGUAGE = RequestLanguage("en", is_page=False)


def wait_for(_place, signal):
    while not signal.exists():
        time.sleep(0.01)
    return os.getpid()


def die(_place):
    os._exit(1)


def hang_before_commit(context, *_arguments):
    """An import so large that it has begun to write into the file itself."""
    connection = sqlite3.connect(context.catalogue.path)
    connection.execute("PRAGMA cache_size = 1")
    connection.execute("UPDATE entries SET name = ?", ["x" * 100_000])
    Path(tempfile.gettempdir(), "written").touch()
    time.sleep(600)


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The system's temporary folder."""
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_batches_have_a_stated_size(client):
    for route, most in (("parse", 10_000), ("norms", 1_000)):
        response = client.post(f"/api/v1/{route}", json={"codes": ["?"] * (most + 1)})
        assert refusal(response) == (413, "http.too-many-codes")
        assert len(client.post(f"/api/v1/{route}", json={"codes": ["?"] * most}).json()) == most
    assert refusal(client.post("/api/v1/parse", json={"codes": ["x" * 2_000_000]})) == (413, "http.too-large")
    assert refusal(client.post("/api/v1/check", files=sent("catalogue.csv") * 21)) == (413, "http.too-many-files")


@pytest.mark.parametrize("content_type", ["text/csv", "multipart/form-data; boundary=b"])
@pytest.mark.parametrize("declares_length", [True, False])
def test_an_upload_is_cut_off_as_it_arrives(scratch, monkeypatch, content_type, declares_length):
    monkeypatch.setattr(settings, "MOST_UPLOAD_BYTES", 1_000_000)
    pieces = []

    async def endless():
        yield b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
        while True:
            pieces.append(1)
            yield b"x" * 100_000

    async def post(app):
        headers = {"Content-Type": content_type, **({"Content-Length": "1000001"} if declares_length else {})}
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://localhost") as client:
            return await client.post("/api/v1/check", content=endless(), headers=headers)

    with client_of() as client:
        assert refusal(anyio.run(post, client.app)) == (413, "http.too-large")
        assert len(pieces) == (0 if declares_length else 10)
        assert files_in(scratch) == []


def test_an_upload_that_stalls_gives_up_its_place(monkeypatch):
    monkeypatch.setattr(settings, "LONGEST_STALL_SECONDS", 0.05)

    with listening() as address, half_sent(address) as connection:
        answer = connection.getresponse()
        assert (answer.status, json.load(answer)["id"]) == (408, "http.stalled")


def test_a_dropped_connection_leaves_no_file(scratch):
    with listening() as address:
        with half_sent(address):
            until(lambda: files_in(scratch))
        until(lambda: not files_in(scratch))


def test_with_every_worker_busy_files_are_refused_and_codes_answered(tmp_path, monkeypatch):
    monkeypatch.setattr(settings, "MOST_JOBS", 1)
    with client_of() as client:
        job = client.app.state.service.workers.start(LANGUAGE, tmp_path, wait_for, signal := tmp_path / "go")
        busy = client.post("/api/v1/check", files=sent("price-list.csv"))
        assert refusal(busy) == (503, "http.busy")
        assert busy.headers["retry-after"]
        assert client.get("/api/v1/parse", params={"code": CODE}).status_code == 200
        signal.touch()
        assert job.future.result() != os.getpid()
        assert client.post("/api/v1/check", files=sent("price-list.csv")).status_code == 200


def test_a_worker_that_dies_or_overruns_costs_only_its_job(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(settings, "MOST_JOBS", 1)
    workers = Workers(str(tmp_path / "unused.sqlite"))
    try:
        assert workers.start(LANGUAGE, tmp_path, die).future.exception().id == "http.failed"
        with monkeypatch.context() as patched:
            patched.setattr(settings, "LONGEST_JOB_SECONDS", 0.1)
            assert (
                workers.start(LANGUAGE, tmp_path, wait_for, tmp_path / "never").future.exception().id == "http.too-slow"
            )
        assert workers.start(LANGUAGE, tmp_path, wait_for, tmp_path).future.result()
    finally:
        workers.close()
    assert caplog.messages == ["A worker process died in die, with exit code 1."]


def test_a_client_that_leaves_frees_its_worker_and_saves_nothing(tmp_path, scratch, monkeypatch, caplog):
    monkeypatch.setattr(settings, "MOST_JOBS", 1)
    monkeypatch.setattr(tasks, "import_for_api", hang_before_commit)
    database = Path(example_catalogue(tmp_path))
    before = database.read_bytes()
    with listening(database=str(database)) as address:
        with closing(HTTPConnection(address.split("/")[2])) as connection:
            connection.request("POST", "/api/v1/catalogue/import", b"any file")
            until(lambda: "written" in files_in(scratch))
            assert database.read_bytes() != before
        until(lambda: not files_in(scratch))
        assert database.read_bytes() == before
        assert list(tmp_path.glob("*-journal")) == []
        answer = httpx.post(f"{address}/api/v1/check", files=sent("price-list.csv"), trust_env=False, timeout=120)
        assert answer.status_code == 200
    assert "died" not in caplog.text


def test_a_pages_job_runs_only_while_somebody_asks_for_it(tmp_path, monkeypatch):
    workers = Workers(str(tmp_path / "unused.sqlite"))

    async def watch_and_leave():
        job = workers.start(LANGUAGE, tmp_path, wait_for, tmp_path / "never")
        with anyio.move_on_after(0.3):
            await job.outcome()
        await anyio.sleep(0.3)
        assert not job.is_abandoned

        waiting = asyncio.create_task(job.outcome())
        await anyio.sleep(0)
        monkeypatch.setattr(settings, "LONGEST_UNWATCHED_SECONDS", 0)
        await anyio.sleep(0.3)
        assert not job.is_abandoned
        waiting.cancel()
        return job

    try:
        assert anyio.run(watch_and_leave).future.exception(timeout=120).id == "http.abandoned"
    finally:
        workers.close()


def test_a_full_queue_refuses_at_once(monkeypatch):
    monkeypatch.setattr(settings, "MOST_WAITING", 2)
    outcomes = []

    async def ask(queue):
        try:
            outcomes.append(await queue.run(str, "done"))
        except InputError as error:
            outcomes.append(error.id)

    async def crowd():
        queue = ThreadQueue(1)
        async with anyio.create_task_group() as group:
            for _ in range(3):
                group.start_soon(ask, queue)
        await ask(queue)

    anyio.run(crowd)
    assert outcomes == ["http.busy", "done", "done", "done"]


def test_nothing_is_left_behind(scratch, monkeypatch):
    with client_of() as client:
        for query in ("", "?report=xlsx", "?column=none-such"):
            client.post(f"/api/v1/check{query}", files=sent("price-list.csv"))
        client.post("/api/v1/check", files=sent("price-list.csv"), headers={"Range": "bytes=99999999-"})
        assert files_in(scratch) == []

        def upload():
            return client.post("/check", files=sent("price-list.csv"), follow_redirects=False).headers["location"]

        monkeypatch.setattr(settings, "MOST_KEPT_UPLOADS", 2)
        first, second, third = upload(), upload(), upload()
        assert len(first.split("/")[-1].partition("?")[0]) >= 32
        assert refusal(client.get(first)) == (404, "http.expired")
        assert len(files_in(scratch)) == 2
        with monkeypatch.context() as patched:
            patched.setattr(settings, "KEPT_SECONDS", -1)
            assert [client.get(address).status_code for address in (second, third)] == [404, 404]
        assert files_in(scratch) == []
        upload()
    assert list(scratch.iterdir()) == []


def test_a_killed_servers_files_go_at_the_next_start(scratch):
    for name in ("antcode-web-killed", "antcode-web-running", "someone-else"):
        (scratch / name).mkdir()
        if name != "antcode-web-running":
            os.utime(scratch / name, (0, 0))
    remove_abandoned()
    assert sorted(path.name for path in scratch.iterdir()) == ["antcode-web-running", "someone-else"]
