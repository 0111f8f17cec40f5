"""Reflections read from Touchstone files."""

import pickle
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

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


def read(folder, name, text, **options):
    (path := folder / name).write_text(text, encoding="ascii")
    return read_measurements(path, **options)


VERSION_2 = "[Version] 2.0\n# MHz S RI R 50\n[Number of Ports] {}\n"
TWO_PORTS = "# MHz S RI R 50\n174 0.2 0 0.9 0 0.8 0 0.5 0\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.ts", VERSION_2.format(1) + "[Begin Information]\n[Any] 1 2 3\n[End Information]\n174 0.2 0\n[End]\n"),
        ("a.ts", VERSION_2.format(1) + "[Number of Frequencies] 1\n[Network Data]\n174 0.2\n0\n[End]\n"),
        ("a.ts", VERSION_2.format(2) + "[Network Data]\n174 0.2 0 1 0 1 0 1 0\n[Noise Data]\n200 1 0.5 45 10\n[End]\n"),
        ("a.s2p", TWO_PORTS + "! noise\n100 1 0.5 45 0.2\n200 1 0.5 45 0.2\n"),
        ("a.s2p", "# MHz S RI R 75 50\n174 0 0.000001 0 0 0 0 0.5 0\n"),
        ("a.s2p", "# MHz S DB R 50\n174 -13.9794 0 -inf 0 -inf 0 -inf 0\n"),
        ("a.s2p", "# MHz S RI\n174 0.5 0 0 0 0 0 0 0\n! Port Impedance 25 0 1 0\n!    1 0 99 0\n"),
        ("a.s1p", "! Port impedance: 75 Ohm\n! Port Impedance 75 0\n# MHz S RI R 50\n174 0.2 0\n"),
        ("a.s1p", "# MHz S RI R \n174 0 0\n! Port Impedance 75 0\n"),
        ("a.s1p", "#\n0.174 0.2 0\n"),
        ("a.txt", "# R 75 RI MHz\n174 0 0\n"),
        ("a.s1p", "# MHz Y RI R 50\n174 0.6666667 0\n"),
        ("a.ts", "[Version] 2.1\n# MHz Z RI R 50\n[Number of Ports] 1\n[Network Data]\n174 75 0\n[End]\n"),
        # 25 Ω in series, then 50 Ω at the other port.
        ("a.s2p", "# MHz Y RI R 50\n174 2 0 -2 0 -2 0 2 0\n"),
        ("a.s2p", "# MHz H RI R 50\n174 0.5 0 -1 0 1 0 0 0\n"),
        ("a.s2p", "# MHz G RI R 50\n174 0 0 1 0 -1 0 0.5 0\n"),
    ],
    ids=lambda value: value if value.startswith("a.") else "",
)
def test_every_form_of_75_ohms(tmp_path, name, text):
    ((mhz, value, ohms),) = read(tmp_path, name, text).reflections[0].points
    assert (mhz, ohms * (1 + value) / (1 - value)) == (174, pytest.approx(75, abs=0.001))


@pytest.mark.parametrize(
    ("name", "text", "port", "words"),
    [
        ("a.s2p", "# MHz S RI R 50\n174 0.2 0 0.9 0 0 0 0 0\n", 2, "S22 is zero throughout"),
        ("a.s2p", "# MHz S DB R 50\n174 -9 0 -1 0 0 0 0 0\n", 2, "S22 is zero throughout"),
        ("a.s2p", "# MHz S DB R 50\n174 -200 45 -1 0 -1 0 -9 0\n", 1, "S11 is zero throughout"),
        ("a.s1p", "# MHz S RI R 50\n174 0.2 0\n", 2, "only at port 1"),
        ("a.S3P", TWO_PORTS, 1, "one or two ports"),
        ("a.s1p", TWO_PORTS, 1, "line 2"),
        ("a.s2p", "# MHz S RI R 50\n174 0.2 0\n176 0.9 0\n178 0.9 0\n", 1, "line 3"),
        ("a.s2p", TWO_PORTS + "176 0.9 0 0.9 0\n", 1, "cut short"),
        ("a.s2p", TWO_PORTS + "100 1 0.5 45 0.2\n176 0.9 0 0 0 0 0 0 0\n", 1, "line 4"),
        ("a.s1p", "# MHz S MA R 50\n174 -0.1 0\n", 1, "point 1"),
        ("a.s1p", "# MHz S RI R\n174 0 0\n", 1, "`reference_ohms`"),
        ("a.s1p", "!Data is not renormalized\n# MHz S RI\n174 0 0\n", 1, "`reference_ohms`"),
        ("a.s1p", "# MHz S RI\n174 0 0\n! Port Impedance 75 0\n176 0 0\n", 1, "each port at each point"),
        ("a.ts", VERSION_2.format(2) + "[Mixed-Mode Order] D1,2 C1,2\n", 1, "Mixed-Mode"),
        ("a.ts", VERSION_2.format(2) + "[Reference] 75\n[Network Data]\n174 1 1 1 1 1 1 1 1\n", 2, "reference"),
        ("a.ts", VERSION_2.format(1) + "[Number of Frequencies] 1\n174 0 0\n176 1 0\n", 1, "has 2 points"),
        ("a.ts", VERSION_2.format(1) + "174 0 0\n[End]\n176 1 0\n", 1, "line 6"),
        ("a.ts", VERSION_2.format(1) + "174 0 0\n[Begin Information]\n176 1 0\n", 1, "cut short"),
    ],
    ids=lambda value: "" if "\n" in str(value) else None,
)
def test_what_would_be_misread_is_refused(tmp_path, name, text, port, words):
    with pytest.raises(antcode.InputError, match=words):
        read(tmp_path, name, text, port=port)


def test_a_stated_reference_fills_in_but_never_overrides(tmp_path):
    assert read(tmp_path, "a.s1p", "# MHz S RI R\n174 0 0\n", reference_ohms=75).reflections[0].points[0][2] == 75
    measurements = read(tmp_path, "a.s1p", "# MHz S RI\n174 0 0\n", reference_ohms=75)
    assert measurements.reflections[0].points[0][2] == 50
    assert "in place of `reference_ohms` 75" in str(measurements.notes[0])


@pytest.mark.parametrize("port", [1, 2])
@pytest.mark.parametrize("order", ["12_21", "21_12"])
@pytest.mark.parametrize("kind", "SZYHG")
def test_coupled_ports_agree_with_scikit_rf(tmp_path, kind, order, port):
    oracle = pytest.importorskip("skrf.io.touchstone")
    head = f"[Version] 2.0\n# MHz {kind} MA R 50\n[Number of Ports] 2\n[Two-Port Data Order] {order}\n"
    text = (
        head
        + "[Number of Frequencies] 1\n[Reference] 50 75\n[Network Data]\n174 0.7 20 0.3 -50 0.1 80 0.4 -35\n[End]\n"
    )
    ((_, value, ohms),) = read(tmp_path, "a.ts", text, port=port).reflections[0].points
    expected = oracle.Touchstone(tmp_path / "a.ts")
    assert (value, ohms) == (pytest.approx(expected.s[0, port - 1, port - 1]), expected.z0[0, port - 1])


@pytest.mark.parametrize("definition", ["traveling", "power"])
def test_a_complex_port_agrees_with_scikit_rf(tmp_path, definition):
    network = pytest.importorskip("skrf.network")
    text = f"! S-parameter uses the {definition} definition\n# MHz S RI R\n174 0.3 0.2\n! Port Impedance 60 -15\n"
    ((_, value, ohms),) = read(tmp_path, "a.s1p", text).reflections[0].points
    expected = network.Network(f=[174], f_unit="MHz", s=[[[0.3 + 0.2j]]], z0=60 - 15j, s_def=definition).z[0, 0, 0]
    assert ohms * (1 + value) / (1 - value) == pytest.approx(expected)


def test_reading_needs_no_extra_and_leaves_the_warnings_alone(monkeypatch):
    for name in ("numpy", "skrf", "skrf.io.touchstone"):
        monkeypatch.setitem(sys.modules, name, None)
    before = list(warnings.filters)
    with ThreadPoolExecutor(8) as pool:
        found = set(pool.map(read_measurements, [touchstone("0.2 0", range(1, 300))] * 32))
    assert (len(found), warnings.filters) == (1, before)
