import pytest

from antcode.catalogue import Catalogue


@pytest.fixture
def path(tmp_path):
    return tmp_path / "catalogue.sqlite"


@pytest.fixture
def catalogue(path):
    return Catalogue(path)


@pytest.fixture
def load(catalogue):
    """Import the lines of a CSV file."""
    return lambda *lines, **settings: catalogue.import_file("".join(f"{line}\n" for line in lines).encode(), **settings)
