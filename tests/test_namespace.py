"""What a new user sees at the Python prompt: `dir`, `help`, and objects that print in a line or two."""

import enum
import inspect
import pydoc
import shutil
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import pytest

import antcode
from antcode.catalogue import Catalogue, Declared, Query
from antcode.conformance import compare_measured, plan, read_measurements
from antcode.erp import check_files, check_rows
from antcode.norms import equipment_kinds, load_norms
from tests.public_surface import MODULES

EXAMPLES = Path(__file__).parent.parent / "examples"
TWO_LINES = 200  # of 100 columns
CODES = [
    "аткг-7.1.1-60.1",
    "АТИГ/В-2.3.1,3,6-12/21-60.1",
    "АРИГ-10.1.65,9-73,94;87,5-100;100-107,9.1",
    "АТП-7.1",
    "АПВК.3(II;65,9-73,94;100-107,9)БМ(30)",
]
PUBLIC = [getattr(module, name) for module in map(import_module, MODULES) for name in module.__all__]
PUBLIC_CLASSES = {value for value in PUBLIC if inspect.isclass(value) and not issubclass(value, enum.Enum)}


@pytest.mark.parametrize("name", MODULES)
def test_dir_and_help_have_every_export(name):
    module = import_module(name)
    assert set(module.__all__) <= set(dir(module))
    page = pydoc.plain(pydoc.render_doc(module))
    assert [name for name in module.__all__ if f"class {name}" not in page and f" {name}(" not in page] == []


def test_emit_and_describe_take_a_text():
    assert antcode.emit("atp-6.1") == "АТП-6.1"
    assert antcode.describe("atp-6.1") == antcode.describe(antcode.parse("АТП-6.1"))


@pytest.mark.parametrize("function", [antcode.emit, antcode.describe])
@pytest.mark.parametrize("text", ["АТП-6", None])
def test_emit_and_describe_refuse_what_parse_refuses(function, text):
    with pytest.raises(antcode.DesignationError):
        function(text)


def test_a_repr_says_what_matters():
    assert repr(antcode.parse("аткг-5.1.21-60.1")) == "<TvAntenna АТКГ-5.1.21—60.1>"
    assert repr(antcode.check("атп-6.1")) == "<Verdict 'атп-6.1' repaired as АТП-6.1>"
    assert repr(antcode.check("АТП-6")) == "<Verdict 'АТП-6' invalid: missing-modification>"
    assert repr(antcode.check("АТП-6").problems[0]).startswith("<Problem error missing-modification: ")


def error_of(function, *args, **keywords):
    with pytest.raises(antcode.AntcodeError) as raised:
        function(*args, **keywords)
    return raised.value


def results_of_every_job():
    yield from map(antcode.check, [*CODES, "АТКГ-4.9.1-99,5,5.0" + " и прочее" * 50])
    yield from map(antcode.resolve, CODES)
    yield error_of(antcode.parse, "АТКГ-4.9.1-99,5,5.0")
    yield error_of(antcode.generate, "tv", purpose="collective", polarization="vertical", category=1, channels="6,8")
    yield error_of(antcode.generate, "indoor", tunable=True, frequency=300)

    yield equipment_kinds()
    yield antcode.resolve_equipment("relay-antenna", given={"frequency_mhz": 7500, "class": 3, "diameter_m": 1.2})
    yield load_norms(["specification.csv", "gaps-invented-figures.csv"])

    yield list(check_rows("price-list.csv"))
    yield check_files(["price-list.csv"])

    catalogue = Catalogue("products.sqlite")
    yield catalogue
    yield catalogue.import_file("catalogue.csv")
    Path("changes.csv").write_text("sku;designation\n00101;АТП-6.1\n1;АТП-6.0\n", encoding="utf-8")
    yield catalogue.import_file("changes.csv", dry_run=True)
    yield Query(nonconforming=True)
    yield catalogue.show("00102")
    yield Declared(parameter="gain", value=12, unit="dBi")

    norms = antcode.resolve("АТКГ-4.1.6-12.1")
    measurements = read_measurements(*sorted(Path("measurements").glob("[pt]*")))
    yield measurements
    yield compare_measured(norms, measurements)
    yield plan(norms.designation)


def public_objects_in(value, seen):
    """Yield the value if its class is public, and all such objects among its public attributes."""
    if id(value) in seen:
        return
    seen[id(value)] = value

    parts = ()
    if isinstance(value, tuple(PUBLIC_CLASSES)):
        yield value
        parts = [getattr(value, name) for name in dir(value) if not name.startswith("_")]
    elif isinstance(value, Mapping):
        parts = value.values()
    elif isinstance(value, list | tuple):
        parts = value
    for part in parts:
        yield from public_objects_in(part, seen)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_public_object_prints_in_a_line_or_two(language, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    with antcode.language(language):
        objects = list(public_objects_in(list(results_of_every_job()), {}))
        reprs = [(type(value).__name__, repr(value)) for value in objects]

    met = {base for value in objects for base in type(value).__mro__}
    assert PUBLIC_CLASSES - met == set(), "add a job that returns one to results_of_every_job"
    assert {name: len(text) for name, text in reprs if len(text) > TWO_LINES or " object at 0x" in text} == {}
