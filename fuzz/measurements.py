"""Fuzz the measurement readers and the comparison with atheris: python fuzz/measurements.py -max_total_time=120"""

import json
import sys

import atheris

with atheris.instrument_imports(include=["antcode"]):
    import antcode
    from antcode.conformance import compare_measured, comparison_notes, comparison_table, read_measurements

STARTS = [
    "",
    "frequency_mhz;gain_dbi;front_to_back_db;vswr\n",
    "Частота, ГГц;КБВ;Обратные потери, дБ\n",
    "angle_deg;level_dbi;cross_polar_dbi\n",
    "frequency_mhz;Угол;E/Emax\n",
    "Угол места;Ослабление, дБ\n",
    "# MHz S RI R 50\n",
    "# MHz Z DB R 75\n",
    "[Version] 2.0\n# MHz S MA R 50\n",
    "FREQUENCY 178\nGAIN 9 dBd\nHORIZONTAL 3\n",
]
# One byte is one piece, so that mutations stay near real files.
PIECES = [
    *" \n;,\t-.!#0159",
    *("0 ", "1 ", "-1 ", "0;", "1;", "-20;", "0\n", "1\n", "-3\n", "0.2 0\n", "174;", "178;", "182;", "174 ", "178 "),
    *("5;", "10;", "90;", "180;", "270;", "355;", "360;", "1e308", "1e-320", "9e99", "nan", "inf", "—", "²", '"'),
    *("[Reference]", "[Number of Ports]", "[Number of Frequencies]", "[Network Data]", "[Noise Data]", "[End]"),
    *("[Matrix Format] lower\n", "[Mixed-Mode Order] d1,2\n", "! Port Impedance ", "VERTICAL ", "GAIN ", "FREQUENCY "),
]
SUBJECTS = [
    antcode.resolve("АТКГ-1.1.6.1"),
    antcode.resolve("АТИГ-6.2.1-12.1 ГОСТ 11289-80"),
    antcode.resolve("АПГК.2 (174-230). БМ (5)"),
    antcode.resolve_equipment("relay-antenna", given={"class": 2}),
    antcode.resolve_equipment("earth-station-antenna", given={"frequency_mhz": 11_000, "diameter_m": 3}),
    antcode.resolve_equipment("base-station-antenna"),
    antcode.resolve_equipment("mmds-antenna", given={"beamwidth_deg": 60}),
    antcode.resolve_equipment("fm-transmitting-antenna"),
]


def try_file(data):
    if len(data) < 2:
        return
    start, norms, body = STARTS[data[0] % len(STARTS)], SUBJECTS[data[1] % len(SUBJECTS)], data[2:]
    if data[0] < 200:
        body = "".join(PIECES[byte % len(PIECES)] for byte in body).encode()
    try:
        result = compare_measured(norms, read_measurements(start.encode() + body))
    except antcode.InputError as error:
        str(error)
        return
    json.dumps(result.as_dict(), allow_nan=False)
    comparison_table(result)
    comparison_notes(result)
    for check in result.checks:
        assert check.verdict != "pass" or check.margin >= 0
        assert check.verdict != "fail" or check.margin <= 0
        assert check.parameter != "vswr" or check.measured is None or check.measured >= 1


atheris.Setup(sys.argv, try_file)
atheris.Fuzz()
