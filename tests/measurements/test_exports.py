"""Analysers' tables: which columns are the antenna's reflection, and against what."""

import io

import openpyxl
import pytest

from antcode import InputError
from antcode.conformance import read_measurements
from tests.measurements import writers

LOAD = {174: 30, 178: 30 + 5j}


def read(*lines, **options):
    return writers.written(lines).read(**options)


def impedance(measurements):
    (((_, value, ohms), *_),) = [found.points for found in measurements.reflections]
    return pytest.approx(ohms * (1 + value) / (1 - value), abs=0.01)


def notes(measurements):
    return " ".join(map(str, measurements.notes))


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("SWR;R;X", "1.667;30;0"),
        ("R (Ohm);jX (Ohm);SWR 50", "30;0;1.667"),
        ("КСВН (50 Ом);Активное сопротивление, Ом;Реактивное сопротивление, Ом", "1.667;30;0"),
        ("Returnloss(dB);Returnphase(°);Rs;SWR;Xs;|Z|;Theta", "-12.04;180;30;1.667;0;30;0"),
        ("Re(Z);Im(Z);S11(dB);Phase", "30;0;-12.04;180"),
        ("re:Trc1_Z<-S11;im:Trc1_Z<-S11", "30;0"),
        ("S11 Real (Ohm);S11 Imag (Ohm)", "30;0"),
    ],
)
def test_an_impedance_needs_no_reference_and_replaces_the_tables_vswr(header, values):
    measurements = read(f"Freq(MHz);{header}", f"174;{values}")
    assert (impedance(measurements), measurements.sweeps) == (30, ())
    assert "does not agree" not in notes(measurements)


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("S11, дБ;Фаза, град", "-12.041;180"),
        ("S11 (dB);Angle (deg)", "-12.041;180"),
        ("S11 magnitude;S11 angle (rad)", "0.25;3.14159"),
        ("Return Loss (dB);Phase (deg)", "12.041;180"),
        ("Return Loss (dB);Return Loss Phase (deg)", "12.041;180"),
        ("VSWR;Phase (deg)", "1.6667;180"),
        ("|Γ|;arg Γ, °", "0.25;180"),
        ("Trc1_S11[dB];Trc3_S21[dB];Trc2_S11[°]", "-12.041;-40;180"),
        ("re(St(feed_T1,feed_T1)) [];im(St(feed_T1,feed_T1)) []", "-0.25;0"),
        ("ReS11;ImS11;SWR", "-0.25;0;1.667"),
    ],
)
def test_a_reflection_with_its_phase_needs_its_reference(header, values):
    lines = f"Freq(MHz);{header}", f"174;{values}"
    with pytest.raises(InputError, match="`reference_ohms`"):
        read(*lines)
    measurements = read(*lines, reference_ohms=50)
    assert (impedance(measurements), measurements.sweeps) == (30, ())


@pytest.mark.parametrize(
    "lines",
    [
        ["Reference impedance: 75 Ohm", "f_mhz;vswr", "174;1.5"],
        ["Опорное сопротивление, Ом;75", "f_mhz;vswr", "174;1.5"],
        ["! Z0 7.5E+01", "BEGIN", "f_mhz,vswr", "174,1.5", "END"],
        ["f_mhz;КСВН при 75 Ом", "174;1.5"],
        ["f_mhz;SWR75", "174;1.5"],
        ["f_mhz;vswr;Z0, Ом", "174;1.5;75"],
    ],
)
def test_a_files_own_reference_outranks_the_stated_one(lines):
    measurements = read(*lines, reference_ohms=50)
    assert measurements.sweeps[0].ohms == 75
    assert "in place of `reference_ohms` 50" in notes(measurements)


def test_the_antennas_nominal_impedance_is_not_the_analysers():
    assert read("Волновое сопротивление: 75 Ом", "f_mhz;vswr", "174;1.5").sweeps[0].ohms is None


@pytest.mark.parametrize(
    "heading",
    [
        *("S21(dB)", "S12 Log Mag(dB)", "dB(S(2,1)) []", "dB(St(a_T1,b_T1)) []", "Trc2_S21[dB]", "Magnitude [dB]"),
        *("Mem2[Trc1]_S11[dB]", "S11 Memory (dB)", "S11 Limit (dB)", "S11 max, dB", "Upper limit VSWR", "S22(dB)"),
        *("Sdd11(dB)", "S11 Delay(s)", "S11 Real(U)", "VSWR(2) []", "R", "Z"),
    ],
)
def test_another_trace_is_not_taken_for_the_antennas(heading):
    measurements = read(f"Freq(MHz);{heading};S11(dB)", "174;-30;-6.0206")
    assert [sweep.points for sweep in measurements.sweeps] == [((174, pytest.approx(3)),)]
    assert f"not read: «{heading}»" in notes(measurements)
    with pytest.raises(InputError, match=r"no measurements found|`port`"):
        read(f"Freq(MHz);{heading}", "174;-30")


@pytest.mark.parametrize(
    "header",
    [
        "S11(dB);S21(dB);Phase(deg)",
        "SWR;R||;X||",
        "SWR;Rp;Xp",
        "SWR;Phase(deg);|Z|",
        "SWR;Угол, град;N",
        "S11(dB);Azimuth (deg);N",
    ],
)
def test_halves_of_something_else_are_not_used(header):
    measurements = read(f"Freq(MHz);{header}", "174;2;30;40", reference_ohms=50)
    assert (len(measurements.sweeps), measurements.reflections) == (1, ())


def test_each_sample_is_judged():
    measurements = read("f_mhz;КСВН 1;R 1;X 1;КСВН 2;VSWR(3)", "174;1.5;75;0;3;4")
    assert (impedance(measurements), [sweep.points[0][1] for sweep in measurements.sweeps]) == (75, [3, 4])


def test_each_live_trace_is_judged():
    header = "freq[MHz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S11;im:Trc2_S11"
    found = read(header, "174;0.1;0.2;0.3;0.4", reference_ohms=50).reflections
    assert [reflections.points[0][1] for reflections in found] == [0.1 + 0.2j, 0.3 + 0.4j]


def test_a_vswr_that_r_and_x_do_not_explain_is_remarked_on():
    assert "'SWR' does not agree with «R», «X»" in notes(read("f_mhz;SWR;R;X", "174;3;75;0"))


def test_every_channel_is_read_and_each_port_may_have_its_own():
    blocks = [("CH1_DATA", "S11", -20), ("CH2_DATA", "S22", -6.0206), ("CH3_DATA", "S11", 0), ("CH1_MEMORY", "S11", -9)]
    lines = [line for name, s, db in blocks for line in (f"BEGIN {name}", f"Freq(Hz),{s}(DB)", f"1e8,{db}", "END", "")]
    assert [sweep.points[0][1] for sweep in read(*lines).sweeps] == pytest.approx([1.1 / 0.9, 1000])
    assert [sweep.points[0][1] for sweep in read(*lines, port=2).sweeps] == pytest.approx([3])
    assert "not read: «CH2_DATA», «CH1_MEMORY»" in notes(read(*lines))


@pytest.mark.parametrize("writer", [writers.pna, writers.znb])
def test_an_export_saved_again_by_excel(writer):
    file = writer(LOAD, 50)
    rows = [line.replace(";", ",").split(",") for line in file.data.decode().splitlines()]
    padded = [";".join(cells + [""] * (7 - len(cells))).replace(".", ",") for cells in rows]
    assert impedance(read(*padded, reference_ohms=50)) == 30
    book = openpyxl.Workbook()
    for cells in rows:
        book.active.append(cells)
    book.save(saved := io.BytesIO())
    assert impedance(read_measurements(saved.getvalue(), reference_ohms=50)) == 30


@pytest.mark.parametrize(
    ("lines", "options", "words"),
    [
        (["f_mhz;S11", "174;0.2"], {}, "in dB, a magnitude or a VSWR"),
        (["freq[Hz];Trc1_S11[U];", "1e8;1.002;"], {}, "in dB, a magnitude or a VSWR"),
        (["f_mhz;|S11|", "174;-20"], {}, "add dB to the heading"),
        (["f_mhz;S11(dB);Phase", "174;-20;3.1"], {}, "angles in degrees"),
        (["f_mhz;SWR;R;X", "174;1.5;75;0", "178;9;;"], {}, "row 3: 'R' has no value"),
        (["f_mhz;R;X", "174;75;0", "178;20;"], {}, "row 3: 'X' has no value"),
        (["f_mhz;R;X", "174;75;0", "178;;"], {}, "row 3: 'R' has no value"),
        (["f_mhz;R;X", "174;-50;0"], {}, "not possible"),
        (["f_mhz;R;R;X", "174;75;30;0"], {}, "unclear which columns"),
        (["f_mhz;vswr;Z0", "174;1.5;50", "178;1.5;75"], {}, "several reference impedances"),
        (["f_mhz;S22(dB)", "174;-20"], {}, "only at port 2"),
        (["f_mhz;gain_dbd;S11(dB)", "174;9;-20"], {"port": 2}, "only at port 1"),
        (["f_mhz;S11 re;S11 im;S22 re;S22 im", "174;0.2;0;0;0"], {"port": 2}, "S22 is zero throughout"),
        (["f_mhz;S11 mag;S21 mag", "174;0;0.5"], {}, "S11 is zero throughout"),
        (["f_mhz;vswr", "174;1.5"], {"port": 3}, "`port` cannot be '3'"),
        (["f_mhz;vswr", "174;1.5"], {"reference_ohms": 0}, "`reference_ohms` cannot be '0'"),
        (["# Channel 1", "# Trace 1", "Frequency, Formatted Data, Formatted Data", "1e8, -20, 0"], {}, "as .s1p"),
        (["BEGIN CH1_DATA", "Freq(Hz),S11(DB)", "1e8,-20"], {}, "cut short"),
        (["BEGIN CH1_DATA", "Freq(Hz),S11(DB)", "1e8,-20", "END", "2e8,-1"], {}, "line 5"),
        (["BEGIN CH1_DATA", "Freq(Hz),S11(DB)", "1e8,-20", "2x8,-3", "END"], {}, "row 4: '2x8'"),
        (["#Frequency(MHz);R;X", "174,5,75,0"], {}, "more numbers than the header"),
        (["Instrument;ZVH", "Trace Math;Trace - Memory", "Freq. [Hz];VSWR", "1e8;1"], {}, "Trace Math"),
    ],
)
def test_what_is_unclear_is_refused(lines, options, words):
    with pytest.raises(InputError, match=words):
        read(*lines, **options)


@pytest.mark.parametrize("measurement", ["Transmission Fwd (S21)", "Cable Loss", "Spectrum"])
def test_a_handhelds_magnitude_is_a_reflection_only_if_its_settings_say_so(measurement):
    with pytest.raises(InputError, match="no measurements found"):
        writers.zvh(LOAD, 50, measurement=measurement).read()


def test_a_header_is_found_under_many_settings():
    with pytest.raises(InputError, match="row 83: '17B'"):
        read(*(f"Setting {number};{number}" for number in range(80)), "f_mhz;vswr", "174;1.5", "17B;1.5")


def test_a_simulators_table_over_frequency():
    measurements = read("Freq(MHz),R,jX,SWR,Ga(dBi),F/B(dB)", "174,30,0,1.67,9,20")
    assert impedance(measurements) == 30
    assert [(sweep.parameter, sweep.unit) for sweep in measurements.sweeps] == [
        ("gain", "dBi"),
        ("front_to_back", "dB"),
    ]


def test_options_may_come_as_typed():
    assert impedance(writers.pna(LOAD, 37.5, port=2).read(port="2", reference_ohms="37,5")) == 30
