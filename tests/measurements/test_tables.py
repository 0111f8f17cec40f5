"""Measurements read from plain tables."""

import io

import openpyxl
import pytest

from antcode import InputError
from antcode.conformance import read_measurements
from tests.conformance.helpers import BAND_III, check_of, notes_of, sweep, table, verify


def only_sweep(data, **options):
    (found,) = read_measurements(data, **options).sweeps
    return found


@pytest.mark.parametrize(
    ("heading", "written"),
    [("Частота, МГц", "174,5"), ("f (GHz)", 0.1745), ("Частота f, кГц", "174 500"), ("Freq[Hz]", "1.745e8")],
)
def test_frequency_units(heading, written):
    assert only_sweep(table(f"{heading};vswr", [(written, 1.5)])).points == ((174.5, 1.5),)


@pytest.mark.parametrize(
    ("heading", "written", "parameter", "value", "unit"),
    [
        ("КУ, дБи", 7, "gain", 7, "dBi"),
        ("Коэффициент усиления (дБд)", -3, "gain", -3, "dBd"),
        ("Measured gain, dBd", 7, "gain", 7, "dBd"),
        ("КЗД, дБ", 14, "front_to_back", 14, "dB"),
        ("Помехозащищённость, дБ", "−14", "front_to_back", 14, "dB"),
        ("F/B (dB)", 14, "front_to_back", 14, "dB"),
        ("КСВН измеренный", "1,5", "vswr", 1.5, None),
        ("КБВ", 0.8, "vswr", 1.25, None),
        ("return_loss_db", 20, "vswr", 1.1 / 0.9, None),
        ("Обратные потери, дБ", -20, "vswr", 1.1 / 0.9, None),
        ("S11, dB", -20, "vswr", 1.1 / 0.9, None),
        ("return_loss_db", 0, "vswr", 1000, None),
    ],
)
def test_headings(heading, written, parameter, value, unit):
    found = only_sweep(table(f"frequency_mhz;{heading}", [(174, written)]))
    assert (found.parameter, found.points[0][1], found.unit) == (parameter, pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("header", "option"),
    [
        ("Частота;КСВН", "`frequency_unit`"),
        ("Частота, МГц;КУ, дБ", "`gain_unit`"),
        ("frequency_mhz;gain", "`gain_unit`"),
        ("angle_deg;level", "`level_unit`"),
    ],
)
def test_an_unclear_unit_is_refused_by_the_option_that_states_it(header, option):
    with pytest.raises(InputError, match=option):
        read_measurements(table(header, [(174, 1.5)]))


def test_a_stated_unit_fills_in_but_never_overrides():
    assert only_sweep(table("Частота;КУ, дБ", [(0.2, 5)]), frequency_unit="ghz", gain_unit="dbi").points == ((200, 5),)
    assert only_sweep(table("f, MHz;gain_dbd", [(200, 5)]), frequency_unit="GHz", gain_unit="dBi").unit == "dBd"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (sweep("vswr", 1.5, {">186": 3}), "row 11: '>186'"),
        (sweep("vswr", 1.5, {"": 3}), "row 11 has a value"),
        (sweep("vswr", 1.5, {"19O": 3}), "row 11: '19O'"),
        (sweep("vswr", 1.5, {-5: 1.1}), "row 11: -5 is not possible"),
        (sweep("vswr", 0.7), "head it КБВ"),
        (sweep("КБВ", 1.4), "head it VSWR"),
        (sweep("gain_dbd", 1e300), "not possible"),
        (sweep("КУ, раз", 5), "lacks a unit"),
        (sweep("КЗД, раз", 5), "lacks a unit"),
        (b"frequency_mhz,vswr\n174,1,9\n178,2,9\n", "more numbers than the header"),
        (b"frequency_mhz,gain_dbd,vswr\n174,5,1.5\n178,5", "cut short"),
        (b"f_mhz;vswr;f_mhz;gain_dbd\n174;1.5;178;5\n", "several frequency"),
        (b"sku;price\n1;2\n", "no measurements found"),
        (b"", "empty"),
        ("Частота, МГц;КУ, дБд\n174;5\nЧастота, МГц;КСВН\n174;9\n".encode(), "row 3"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place(data, words):
    with pytest.raises(InputError, match=words):
        read_measurements(data)


@pytest.mark.parametrize("heading", ["КСВН, норма", "VSWR limit", "VSWR ≤ 2", "КУ эталона, дБд"])
def test_a_column_of_limits_is_not_a_measurement(heading):
    result = verify(BAND_III, table(f"Частота, МГц;КЗД, дБ;{heading}", [(174, 15, 2)]))
    assert [check_of(result, name).reason for name in ("gain", "vswr")] == ["not_measured"] * 2
    assert f"columns not read: «{heading}»" in notes_of(result)


def test_front_to_back_of_both_signs_keeps_its_reversal():
    assert check_of(verify(BAND_III, sweep("КЗД, дБ", 15, {202: -15})), "front_to_back").measured == -15


@pytest.mark.parametrize(
    "data",
    [
        sweep("return_loss_db", 20, {202: -15}),
        sweep("return_loss_db", -20, {202: 15}),
        sweep("s11_db", 20),
        sweep("vswr", 1.2, {202: -21}),
    ],
)
def test_a_reflection_above_one_in_a_table_is_a_calibration_fault(data):
    assert check_of(verify(BAND_III, data), "vswr").reason == "calibration"


def test_a_protocol_with_titles_units_below_and_signatures():
    lines = [
        "Протокол испытаний № 5;;",
        "Частота;КУ;КСВН",
        "МГц;дБи;",
        "174;7,5;1,4",
        "",
        "178;;1,5",
        "Проверил:;подпись;",
    ]
    measurements = read_measurements("\r\n".join([*lines, ""]).encode("cp1251"))
    assert [found.points for found in measurements.sweeps] == [((174, 7.5),), ((174, 1.4), (178, 1.5))]
    assert [str(note).partition(": ")[2] for note in measurements.notes] == [
        "'КУ дБи' is blank in rows 6.",
        "rows not read as measurements: 7.",
    ]


def test_every_visible_sheet_is_read_and_the_others_are_named():
    book = openpyxl.Workbook()
    book.active.append(["Title page"])
    for name, heading in [("Gain", "gain_dbd"), ("Match", "vswr"), ("Old", "vswr")]:
        book.create_sheet(name).append(["frequency_mhz", heading])
        book[name].append([174, 1.5])
    book["Old"].sheet_state = "hidden"
    book.save(file := io.BytesIO())
    measurements = read_measurements(file.getvalue())
    assert [found.source for found in measurements.sweeps] == ["<data> [Gain]", "<data> [Match]"]
    assert str(measurements.notes[0]).endswith("«Sheet», «Old».")
    assert len(read_measurements(file.getvalue(), sweep("vswr", 2), sheet="Old").sweeps) == 2


def test_rows_from_python_and_text_streams():
    assert only_sweep([{"frequency_mhz": 174, "vswr": 1.5}]).points == ((174, 1.5),)
    assert only_sweep(io.StringIO("Частота, МГц;КСВН\n174;1,5\n")).points == ((174, 1.5),)


def test_a_file_past_the_limits_is_refused(monkeypatch):
    with pytest.raises(InputError, match="more than 2000 frequencies"):
        read_measurements(table("frequency_mhz;angle_deg;level_db", [(f, 0, 0) for f in range(2001)]))
    monkeypatch.setattr("antcode.measurements.columns.MAX_POINTS", 5)
    with pytest.raises(InputError, match="more than 5 rows"):
        read_measurements(sweep("vswr", 1.5))
    with pytest.raises(InputError, match="larger than 20 MB"):
        read_measurements(b" " * 20_000_001)
