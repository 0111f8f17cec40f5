"""The examples in the source's docstrings run, and print what they show."""

import doctest
import inspect
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import antcode
from tests.public_surface import MODULES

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


@pytest.mark.parametrize("module", MODULES)
def test_every_public_function_has_an_example(module):
    public = {name: getattr(import_module(module), name) for name in import_module(module).__all__}
    functions = {name: value for name, value in public.items() if inspect.isfunction(inspect.unwrap(value))}
    assert [name for name, function in functions.items() if ">>> " not in (function.__doc__ or "")] == []
