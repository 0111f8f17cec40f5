import os
from importlib.util import find_spec

import pytest

from tests.web.browsing import address, browser, page  # noqa: F401
from tests.web.support import client_of, example_catalogue

if not (find_spec("fastapi") and find_spec("httpx")) and os.environ.get("ANTCODE_TEST_TOOLS") != "required":
    collect_ignore_glob = ["test_*.py"]


@pytest.fixture(scope="session")
def database(tmp_path_factory):
    """The example catalogue. A test that saves takes one of its own."""
    return example_catalogue(tmp_path_factory.mktemp("catalogue"))


@pytest.fixture(scope="session")
def client(database):
    with client_of(database=database) as client:
        yield client
