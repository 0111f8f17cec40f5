"""Servers for the tests. All of them are in this process, or on a port of loopback that the system picks."""

import html
import os
import re
import threading
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

import pytest

from antcode.catalogue import Catalogue

EXAMPLES = Path(__file__).parents[2] / "examples"
CODE = "АТКГ-4.1.6-12.1"
PAGE = {"Accept": "text/html"}


def missing(what):
    """`.ci/run` installs every tool, so there a missing one is a failure."""
    if os.environ.get("ANTCODE_TEST_TOOLS") == "required":
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def example_catalogue(folder):
    Catalogue(path := str(folder / "shop.sqlite")).import_file(EXAMPLES / "catalogue.csv")
    return path


def sent(*names):
    return [("file", (Path(name).name, (EXAMPLES / name).read_bytes())) for name in names]


@contextmanager
def client_of(**settings):
    from fastapi.testclient import TestClient

    from antcode.web.app import create_app
    from antcode.web.settings import ServerSettings

    with TestClient(create_app(ServerSettings(**settings)), base_url="http://127.0.0.1:8000") as client:
        yield client


@contextmanager
def listening(**settings):
    """The address of a real server."""
    from antcode.web.server import address_of, listen, server_of
    from antcode.web.settings import ServerSettings

    with listen(ServerSettings(**settings), 0) as listener:
        server = server_of(ServerSettings(**settings))
        thread = threading.Thread(target=server.run, args=[[listener]])
        address = address_of(listener).rstrip("/")
        thread.start()
        try:
            yield address
        finally:
            server.should_exit = True
            thread.join()


def refusal(response):
    """The status and id of a problem document."""
    assert response.headers["content-type"] == "application/problem+json; charset=utf-8"
    document = response.json()
    assert document["status"] == response.status_code
    assert document["type"].endswith(document["id"])
    assert document["title"]
    assert document["detail"]
    return response.status_code, document["id"]


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def target(response, label):
    return html.unescape(re.search(rf'href="([^"]+)"[^>]*>{re.escape(label)}', response.text)[1])


def finished(client, response):
    while response.status_code == 202:
        response = client.get(response.url)
    return response


@contextmanager
def half_sent(address):
    """A connection whose upload never ends."""
    with closing(HTTPConnection(address.split("/")[2], timeout=120)) as connection:
        connection.request("POST", "/api/v1/check", b"x", {"Content-Length": "2"})
        yield connection


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def files_in(folder):
    """Unlike `rglob`, it bears a folder that vanishes meanwhile."""
    return [name for _, _, names in os.walk(folder) for name in names]
