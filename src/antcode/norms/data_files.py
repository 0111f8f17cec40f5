"""Read the TOML files in ``data/``, each on first use."""

import os
from functools import cache
from typing import Any

# Not importlib.resources, which takes longer to import than the data takes to read.
DATA = os.path.join(os.path.dirname(__file__), "data")


@cache  # loads each data file once
def read_toml(*path: str) -> dict[str, Any]:
    """Return a parsed data file. All callers share the result, and must not change it."""
    import tomllib

    with open(os.path.join(DATA, *path), "rb") as file:
        return tomllib.load(file)
