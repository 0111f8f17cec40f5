import pickle
import sys

import pytest

import antcode
from antcode.conformance import read_measurements
from tests.conformance.helpers import BAND_III, check_of, notes_of, touchstone, verify

TRANSMITTING = "АПГК.2 (174-230). БМ (5)"


def vswr_of(*files, code=BAND_III, **options):
    return check_of(verify(code, *files, only="vswr", **options), "vswr")


def reflection(load, reference=50):
    found = (complex(load) - reference) / (load + reference)
    return f"{found.real!r} {found.imag!r}"


def test_an_ideal_75_ohm_load_recorded_against_50_has_a_vswr_of_one():
    result = verify(BAND_III, touchstone("0.2 0"), only="vswr")
    assert (result.verdict, result.checks[0].measured) == ("pass", 1.0)
    assert "renormalised from 50 Ω to 75 Ω" in notes_of(result)


@pytest.mark.parametrize(
    ("load", "vswr", "verdict"),
    [(50, 1.5, "pass"), (150, 2, "pass"), (37.5, 2, "pass"), (151, 151 / 75, "fail"), (75 + 112.5j, 4, "fail")],
)
def test_loads_worked_out_by_hand(load, vswr, verdict):
    check = vswr_of(touchstone(reflection(load)))
    assert (check.measured, check.verdict) == (pytest.approx(vswr), verdict)


@pytest.mark.parametrize(
    "data",
    [
        touchstone("0.2 0", [f / 1000 for f in range(170, 236, 2)], "GHz S MA R 50"),
        touchstone("-13.979400086720377 0", range(170_000, 236_000, 2000), "kHz S DB R 50"),
        touchstone("0,2 0,0", range(170_000_000, 236_000_000, 2_000_000), "Hz S RI R 50,0"),
        touchstone("0 0", options="mhz s ri r 75"),
        touchstone("0 0", options="S R 75 MHz RI"),
        touchstone("1.5 0", options="MHz Z RI R 50"),
        touchstone("0.2 0", [*range(234, 168, -2), 200]),
        b"! 20 \xb0C\r\n" + touchstone("0.2 0 ! remark").replace(b"\n", b"\r\n"),
        touchstone("0.2 0").decode().encode("utf-16"),
        b"[Version] 2.0\n"
        + touchstone("0 0").replace(b"\n", b"\n[Number of Ports] 1\n[Reference]\n75\n[Network Data]\n", 1)
        + b"[End]\n",
    ],
    ids=range(10),
)
def test_every_way_to_write_the_ideal_load(data):
    check = vswr_of(data)
    assert (check.measured, check.verdict) == (pytest.approx(1), "pass")


def test_a_transmitting_antenna_keeps_the_files_impedance_unless_given():
    assert vswr_of(touchstone("0.2 0"), code=TRANSMITTING).measured == 1.5
    assert vswr_of(touchstone("0.2 0"), code=TRANSMITTING, given={"impedance_ohm": 75}).measured == 1
    with pytest.raises(antcode.InputError, match="impedance_ohm"):
        vswr_of(touchstone("0 0", options="MHz S RI R 300"), code=TRANSMITTING)


def test_a_receiving_antenna_is_75_ohms_whatever_is_given():
    assert vswr_of(touchstone("0 0"), given={"impedance_ohm": 50}).measured == 1.5


def test_a_reflection_above_one_is_a_calibration_fault():
    inside = vswr_of(touchstone(lambda f: "1.02 0" if f == 200 else "0.2 0"))
    assert (inside.verdict, inside.reason, inside.measured) == ("incomplete", "calibration", 1)
    outside = verify(BAND_III, touchstone(lambda f: "1.02 0" if f == 170 else "0.2 0"), only="vswr")
    assert outside.verdict == "pass"
    assert "above 1 at 170 MHz, outside" in notes_of(outside)


def test_nothing_is_interpolated_across_a_fault():
    assert vswr_of(touchstone(lambda f: "2 0" if f == 173 else "0.2 0", range(171, 236, 2))).verdict == "incomplete"


def test_an_open_circuit_fails_with_a_finite_number():
    check = vswr_of(touchstone("1 0"))
    assert (check.verdict, check.measured) == ("fail", 1000)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# MHz S RI R 50\n174 0.2\n178 0.2 0 0\n", "line 2"),
        ("# MHz S RI R 50\n174 nan 0\n", "line 2"),
        ("174 0.2 0\n", "option line"),
        ("# MHz S RI 75\n174 0 0\n", "option line"),
        ("# MHz S RI R 50\n174 0 0\n# GHz S RI R 75\n0.2 0 0\n", "line 3"),
        ("# MHz S RI R 0\n174 0 0\n", "reference impedance"),
        ("# MHz S DB R 50\n174 9e99 0\n", "point 1"),
        ("# MHz S RI R 50\n", "cut short"),
        ("[Version] 2.0\n# MHz S RI R 50\n[Number of Frequencies] 2\n[Network Data]\n174 0 0\n", "cut short"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, text, words):
    (path := tmp_path / "a.s1p").write_text(text)
    with pytest.raises(antcode.InputError, match=words):
        read_measurements(path)


def test_two_ports_are_refused(tmp_path):
    (path := tmp_path / "a.S2P").write_text("# MHz S RI R 50\n174 0 0 0 0 0 0 0 0\n")
    with pytest.raises(antcode.InputError, match="more than one port"):
        read_measurements(path)


def test_a_file_is_never_unpickled(tmp_path, monkeypatch):
    loaded = []
    for name in ("load", "loads"):
        monkeypatch.setattr(pickle, name, lambda *args, **_: loaded.append(args))
    (path := tmp_path / "a.s1p").write_bytes(pickle.dumps([0.2], protocol=0))
    with pytest.raises(antcode.InputError):
        read_measurements(path)
    path.write_bytes(touchstone("0.2 0"))
    assert read_measurements(path).reflections
    assert loaded == []


def test_without_scikit_rf_the_message_gives_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "skrf.io.touchstone", None)
    with pytest.raises(antcode.InputError, match=r'pip install "antcode\[rf\]"'):
        read_measurements(touchstone("0.2 0"))
