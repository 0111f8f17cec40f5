"""The same junk goes to every entry point: each answers, or refuses with an error of ours that pickles."""

import io
import pickle

import pytest

import antcode
from antcode.catalogue import Catalogue, Query
from antcode.conformance import read_measurements
from antcode.erp import check_rows

JUNK = {
    "empty": "",
    "blank": " \t\r\n",
    "control": "\x00\x1b[31m\u202e",
    "surrogate": "АТП-\udcff.1",
    "other digits": "АТП-٦.²",
    "formula": "=1+1",
    "markup": "<b>{0}%s</b>",
    "query": "'; --",
    "nan": "nan",
    "exponent": "1e999999999",
    "long number": "9" * 5000,
    "wide range": "1—999999999",
    "wide code": "АТКГ-2.1.1—999999999.1",
    "long list": "АТКГ-2.1." + "1, " * 5000,
}
CODE = "АПГК.2(III)БМ(5)"
TV = {"purpose": "cable", "polarization": "vertical", "category": 3}
TRANSMITTING = {"polarization": "vertical", "pattern": "circular"}


def as_file(text):
    return io.BytesIO(text.encode("utf-8", "surrogatepass"))


NEVER_RAISE = {
    "check": lambda junk: [antcode.check(junk)],
    "find": antcode.find,
    "rows": lambda junk: [found.verdict for row in check_rows([[junk]]) for found in row.findings],
}
REFUSE = {
    "parse": antcode.parse,
    "style": lambda junk: antcode.emit(antcode.parse(CODE), junk),
    "resolve": antcode.resolve,
    "standard": lambda junk: antcode.resolve(CODE, standard=junk),
    "fact name": lambda junk: antcode.resolve(CODE, given={junk: 1}),
    "fact value": lambda junk: antcode.resolve(CODE, given={"feeder_length_m": junk}),
    "equipment": antcode.resolve_equipment,
    "channels": lambda junk: antcode.generate("tv", **TV, channels=junk),
    "bands": lambda junk: antcode.generate("transmitting", **TRANSMITTING, bands=junk, power_kw=1),
    "power": lambda junk: antcode.generate("transmitting", **TRANSMITTING, bands="II", power_kw=junk),
    "kind": antcode.generate,
    "purpose": lambda junk: antcode.generate("tv", **TV | {"purpose": junk}, channels="6"),
    "measurements": lambda junk: read_measurements(as_file(junk)),
}
COMMANDS = [
    "parse -- {}",
    "norms -- {}",
    "norms --equipment={}",
    "generate --kind tv --purpose cable --polarization vertical --category 3 --channels={}",
    "check -- {}",
    "verify --plan -- {}",
    "catalogue add -- 2 {}",
    "catalogue show -- {}",
    "catalogue remove -- {}",
    "catalogue import -- {}",
    "catalogue list --channel={}",
    "catalogue list --min-gain={}",
]

pytestmark = pytest.mark.parametrize("junk", JUNK.values(), ids=JUNK)


@pytest.fixture
def catalogue(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    catalogue = Catalogue()
    catalogue.add("1", CODE)
    return catalogue


@pytest.mark.parametrize("name", NEVER_RAISE)
def test_junk_is_never_a_code(name, junk):
    assert [verdict for verdict in NEVER_RAISE[name](junk) if verdict.status != "invalid"] == []


@pytest.mark.parametrize("name", REFUSE)
def test_the_library_refuses(name, junk):
    with pytest.raises(antcode.AntcodeError) as raised:
        REFUSE[name](junk)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_the_catalogue_finds_nothing(catalogue, junk):
    assert catalogue.get(junk) is None
    assert catalogue.count(Query(text=f"absent {junk}")) == 0


@pytest.mark.parametrize("command", COMMANDS)
def test_the_command_line_refuses(run, catalogue, command, junk):
    argument = junk.replace("\x00", "")  # no system can pass that in an argument
    result = run(*(word.replace("{}", argument) for word in command.split()))
    assert result.exit_code in (1, 2)
    assert result.output.strip()
    assert catalogue.count() == 1
