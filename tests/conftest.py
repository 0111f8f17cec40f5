import itertools

import pytest
from click.testing import CliRunner
from hypothesis import settings

from antcode.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=200)
settings.load_profile("seeded")

# What starts servers, browsers or processes, draws plots, waits on locks, or tries every layout.
SLOW = (
    *("web", "test_options.py", "test_plots.py", "test_process.py", "test_process_state.py"),
    *("test_junk.py", "test_sharing.py", "test_store.py", "test_any_layout.py", "test_long_workbooks.py"),
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests and the property tests")


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("--quick") and collection_path.name in SLOW else None


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        items[:] = [item for item in items if not hasattr(item.obj, "hypothesis")]


@pytest.fixture(scope="session")
def _catalogues(tmp_path_factory):
    """Paths for a catalogue in one folder: a folder for each of thousands of tests is slow."""
    folder = tmp_path_factory.mktemp("catalogues")
    return (folder / f"{number}.sqlite" for number in itertools.count())


@pytest.fixture(autouse=True)
def _isolated(monkeypatch, _catalogues):
    """No test depends on the machine's language or touches the user's catalogue."""
    monkeypatch.setenv("ANTCODE_LANG", "en")
    monkeypatch.delenv("ANTCODE_NORMS", raising=False)
    monkeypatch.setenv("ANTCODE_CATALOGUE", str(next(_catalogues)))


@pytest.fixture
def run():
    """Run the command line; the result has .exit_code, .stdout and .stderr. A traceback fails the test."""

    def invoke(*args, input=None):
        return CliRunner().invoke(main, [str(arg) for arg in args], input=input, catch_exceptions=False)

    return invoke
