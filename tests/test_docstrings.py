"""The examples in the source's docstrings run, and print what they show."""

import doctest
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import antcode

SOURCE = Path(antcode.__file__).parent
EXAMPLES = Path(__file__).parent.parent / "examples"


def modules_with_examples():
    for path in sorted(SOURCE.rglob("*.py")):
        if ">>> " in path.read_text(encoding="utf-8"):
            parts = path.relative_to(SOURCE.parent).with_suffix("").parts
            yield ".".join(parts).removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_examples(name, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    result = doctest.testmod(import_module(name), optionflags=flags, extraglobs={"antcode": antcode})
    assert result.attempted
    assert not result.failed
