"""Tables as laboratories write them: bounds, stray cells, summaries, and patterns by frequency."""

import io

import openpyxl
import pytest

from antcode import InputError
from antcode.conformance import read_measurements
from tests.conformance.helpers import (
    BAND_III,
    PRESCRIBED,
    beam,
    check_of,
    notes_of,
    pattern,
    sweep,
    table,
    verify,
)

ANGLES = range(0, 360, 15)
CUT = pattern(beam(-18), ANGLES)


# The limits are 5 dBd, 12 dB and a VSWR of 2.
@pytest.mark.parametrize(
    ("heading", "usual", "cell", "verdict"),
    [
        ("КЗД, дБ", 16, ">25", "pass"),
        ("КЗД, дБ", 16, "более 12 дБ", "pass"),
        ("КЗД, дБ", 16, ">10", "undecided"),
        ("КЗД, дБ", 16, "<15", "undecided"),
        ("КЗД, дБ", 16, "<10", "fail"),
        ("КЗД, дБ", "<15", "<15", "undecided"),
        ("КЗД, дБ", -16, "<-25", "pass"),  # as ГОСТ 11289-80 writes it
        ("КЗД, дБ", -16, ">-25", "undecided"),
        ("КСВН", 1.4, "<1,1", "pass"),
        ("КСВН", 1.4, "≤ 3", "undecided"),
        ("КСВН", 1.4, ">1,5", "undecided"),
        ("КСВН", 1.4, ">10", "fail"),
        ("КБВ", 0.7, ">0,9", "pass"),
        ("КБВ", 0.7, "<0,9", "undecided"),
        ("S11 при 75 Ом, дБ", -15, "<-40", "pass"),
        ("S11 mag при 75 Ом", 0.1, ">0,1", "undecided"),
    ],
)
def test_a_bound_gives_the_verdict_that_holds_for_any_value_beyond_it(heading, usual, cell, verdict):
    name = "front_to_back" if "КЗД" in heading else "vswr"
    check = check_of(verify(BAND_III, sweep(heading, usual, {202: cell}), only=name), name)
    assert (check.reason or check.verdict) == verdict


@pytest.mark.parametrize(("cell", "gain"), [(">7", "pass"), (">3", "incomplete")])
def test_bounds_on_a_gain_do_not_show_its_ripple(cell, gain):
    result = verify(BAND_III, sweep("КУ, дБд", cell), only="gain")
    assert [check.verdict for check in result.checks] == [gain, "incomplete"]


@pytest.mark.parametrize(("floor", "verdict"), [("<-30", "pass"), ("<-10", "incomplete")])
def test_a_level_under_the_noise_floor_is_a_bound(floor, verdict):
    file = pattern(beam(floor), ANGLES, frequencies=PRESCRIBED)
    assert verify(BAND_III, file, only="front_to_back").verdict == verdict


@pytest.mark.parametrize("cell", ["?", "nan", "#DIV/0!", "1,5x", "1,5 дБ"])
def test_a_cell_that_is_no_number_stops_only_a_verdict_that_needs_it(cell):
    assert verify(BAND_III, sweep("vswr", 1.5, {2: cell}), only="vswr").verdict == "pass"
    in_band = sweep("vswr", 1.5, {190: cell})
    gain = sweep("gain_dbd", 7)
    assert verify(BAND_III, in_band, gain, only="gain").verdict == "pass"
    with pytest.raises(InputError, match=r"row 11: .* in 'vswr' is not a number"):
        verify(BAND_III, in_band, only="vswr")


@pytest.mark.parametrize(("heading", "usual", "odd"), [("vswr", 1.5, 0), ("gain_dbd", 7, 9.91e37)])
def test_an_impossible_figure_stops_only_a_verdict_that_needs_it(heading, usual, odd):
    only = heading.removesuffix("_dbd")
    assert verify(BAND_III, sweep(heading, usual, {2: odd}), only=only).verdict == "pass"
    with pytest.raises(InputError, match="row 11"):
        verify(BAND_III, sweep(heading, usual, {190: odd}), only=only)


def test_the_same_holds_for_half_an_impedance_and_for_a_level():
    def impedances(lost):
        rows = [(mhz, "?" if mhz == lost else 75, 0, "?") for mhz in (2, *PRESCRIBED)]
        return table("frequency_mhz;R;X;SWR", rows)

    assert verify(BAND_III, impedances(lost=2), only="vswr").verdict == "pass"
    with pytest.raises(InputError, match="in 'R' is not a number"):
        verify(BAND_III, impedances(lost=202), only="vswr")

    stray = pattern(lambda angle: "?" if angle == 185 else beam(-18)(angle), frequencies=PRESCRIBED)
    assert verify(BAND_III, stray, sweep("vswr", 1.5), only="vswr").verdict == "pass"
    with pytest.raises(InputError, match="in 'level_db' is not a number"):
        verify(BAND_III, stray, only="front_to_back")


def test_words_for_not_measured_are_a_blank():
    assert verify(BAND_III, sweep("vswr", 1.5, {190: "н/д"}), only="vswr").verdict == "pass"
    assert verify(BAND_III, sweep("vswr", 1.5, {194: "н/д"}), only="vswr").verdict == "incomplete"


@pytest.mark.parametrize("row", [";Среднее;1,5", "Среднее по 9 точкам;;1,5", ";Норма;≤2", ";Max.;1.5"])
def test_a_row_that_sums_up_the_others_is_passed_over(row):
    file = table("№;Частота, МГц;КСВН", [(1, mhz, 1.5) for mhz in PRESCRIBED] + [[row]])
    result = verify(BAND_III, file, only="vswr")
    assert result.verdict == "pass"
    assert "rows not read as measurements: 11" in notes_of(result)


def test_a_worst_value_that_no_row_has_is_refused():
    assert verify(BAND_III, sweep("vswr", 1.5, {"Максимум": 1.5}), only="vswr").verdict == "pass"
    with pytest.raises(InputError, match="beyond every measured row"):
        read_measurements(sweep("vswr", 1.5, {"Максимум в полосе": 2.6}))


def test_a_repeated_measurement_is_not_taken_for_a_summary():
    with pytest.raises(InputError, match="row 11"):
        read_measurements(sweep("vswr", 1.5, {"то же": 3}))


@pytest.mark.parametrize(
    ("title", "mhz"),
    [
        ("Частота: 174 МГц", 174),
        ("Частота, МГц;178,5", 178.5),
        ("Частота;178 МГц", 178),
        ("ДН, 186 МГц", 186),
        ("# Frequency: 194000000 Hz", 194),
        ("ДН на частоте 0,202 ГГц", 202),
        ("Azimuth cut, f=210MHz, RBW 10 kHz", 210),
        ("Диапазон 174-230 МГц", None),
        ("Частота 174 МГц - 230 МГц", None),
        ("Частота от 174 МГц до 230 МГц", None),
        ("Полоса ПЧ 10 кГц", None),
        ("Start frequency 174 MHz\nStop frequency 230 MHz", None),
    ],
)
def test_a_pattern_takes_its_frequency_from_its_title(title, mhz):
    (cut,) = read_measurements(f"{title}\n".encode() + CUT).patterns
    assert cut.frequency_mhz == mhz


def test_patterns_one_under_another_each_have_their_own_title():
    titles = ["Частота: 174 МГц", "Частота: 178 МГц", "Канал 7"]
    file = b"".join(f"{title}\n".encode() + CUT for title in titles)
    assert [cut.frequency_mhz for cut in read_measurements(file).patterns] == [174, 178, None]


def test_a_sheet_may_be_named_for_its_frequency():
    book = openpyxl.Workbook()
    for mhz in PRESCRIBED:
        sheet = book.create_sheet(f"{mhz} МГц")
        for row in [("Угол, град", "Уровень, дБ"), *((a, beam(-18)(a)) for a in ANGLES)]:
            sheet.append(row)
    book.save(file := io.BytesIO())
    assert verify(BAND_III, file.getvalue(), only="front_to_back").verdict == "pass"


@pytest.mark.parametrize("heading", ["{} МГц", "f={}MHz, dB", "Уровень на {} МГц, дБ", "КУ ({} МГц), дБи"])
@pytest.mark.parametrize(("worst", "verdict"), [(-18, "pass"), (-11, "fail")])
def test_a_column_for_each_frequency(heading, worst, verdict):
    header = ";".join(["Угол, град", *map(heading.format, PRESCRIBED)])
    rows = [[a, *(beam(worst if mhz == 210 else -20)(a) for mhz in PRESCRIBED)] for a in ANGLES]
    check = check_of(verify(BAND_III, table(header, rows), only="front_to_back"), "front_to_back")
    assert (check.verdict, check.measured, check.frequency_mhz) == (verdict, -worst, 210)


def test_the_frequencies_may_be_bare_numbers_under_their_unit():
    header = ";".join(map(str, ["Угол, град", *PRESCRIBED]))
    file = table(header, [[a, *[beam(-18)(a)] * len(PRESCRIBED)] for a in ANGLES])
    grouped = ";Частота, МГц\n".encode() + file
    assert verify(BAND_III, grouped, only="front_to_back").verdict == "pass"
    assert verify(BAND_III, file, only="front_to_back", frequency_unit="MHz").verdict == "pass"
    with pytest.raises(InputError, match="frequency_unit"):
        read_measurements(file)


@pytest.mark.parametrize("title", ["ДН в вертикальной плоскости", "Кроссполяризация, 174 МГц"])
def test_a_cut_is_not_read_against_its_title(title):
    with pytest.raises(InputError, match="the title says"):
        read_measurements(f"{title}\n".encode() + CUT)


def test_such_a_column_that_is_never_negative_needs_its_unit():
    file = pattern(lambda angle: 1 if angle == 0 else 0.1, ANGLES, heading="174 МГц")
    with pytest.raises(InputError, match="level_unit"):
        read_measurements(file)
    assert min(level for _, level in read_measurements(file, level_unit="field").patterns[0].points) == -20


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("CST", ["Theta [deg.]  Phi   [deg.]  Abs(Dir.)[dBi   ]", "-" * 40, "  90.0   0.0   9.5e+00"]),
        ("CST", ['#"Frequency / MHz"\t"S1,1 [Magnitude in dB]"', "#-----", "174\t-12"]),
        ("NEC", ["CM example", "CE", "GW 1 9 0 -0.4 0 0 0.4 0 0.005", "GE 0", "EN"]),
        ("NEC", ["   NUMERICAL ELECTROMAGNETICS CODE (NEC-2D)", "", "  FREQUENCY= 1.74E+02 MHZ"]),
        ("NSMA", ["REVNUM:,NSMA WG16.99.050", "ANTMAN:,Example", "PATCUT:,AZ", "-180,-30,"]),
    ],
)
def test_a_format_that_is_not_read_is_named_with_what_to_export(name, lines):
    with pytest.raises(InputError, match=f"{name}.* not read.*Angle, deg"):
        read_measurements("\n".join(lines).encode())
