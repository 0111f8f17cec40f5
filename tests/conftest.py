import pytest
from click.testing import CliRunner
from hypothesis import settings

from antcode.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=200)
settings.load_profile("seeded")

# What starts servers, browsers or processes, draws plots, or goes through every norm or layout.
SLOW = ("tests/web/", "test_plots.py", "test_process", "test_options.py", "test_junk.py")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests and the property tests")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        items[:] = [item for item in items if not is_slow(item)]


def is_slow(item):
    return hasattr(item.obj, "hypothesis") or any(part in item.nodeid for part in SLOW)


@pytest.fixture(autouse=True)
def _isolated(monkeypatch, tmp_path):
    """No test depends on the machine's language or touches the user's catalogue."""
    monkeypatch.setenv("ANTCODE_LANG", "en")
    monkeypatch.delenv("ANTCODE_NORMS", raising=False)
    monkeypatch.setenv("ANTCODE_CATALOGUE", str(tmp_path / "default-catalogue.sqlite"))


@pytest.fixture
def run():
    """Run the command line; the result has .exit_code, .stdout and .stderr. A traceback fails the test."""

    def invoke(*args, input=None):
        return CliRunner().invoke(main, [str(arg) for arg in args], input=input, catch_exceptions=False)

    return invoke
