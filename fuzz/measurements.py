"""Fuzz the measurement readers and the comparison with atheris.

Run: python fuzz/measurements.py -max_total_time=120
"""

import json
import sys
from cmath import isfinite

import atheris

with atheris.instrument_imports(include=["antcode"]):
    import antcode
    from antcode.conformance import (
        compare_measured,
        comparison_notes,
        comparison_table,
        read_measurements,
    )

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
    "GAIN (dBi) 9\nVERTICAL 3\n",
    "# MHz Y RI R\n174 1 0 1 0 ",
    "[Version] 2.0\n# MHz H MA\n[Number of Ports] 2\n",
    "Freq(MHz);SWR;R;X\n",
    "f_mhz;|Z|;Phase, rad;S22 mag;S22 deg;Z0\n",
    "#Frequency(MHz);R;X\n",
    "freq;re:Trc1_S11;im:Trc1_S11;\n",
    "BEGIN CH1_DATA\nFreq(MHz);S11(DB);S11(DEG)\n",
    "! DATA Freq,S11\n! FREQ UNIT MHz\n! DATA UNIT dB\nBEGIN\n",
    "Instrument;ZVH\nMeasurement;S11\nFreq. [MHz];Magnitude [dB];Phase [°]\n",
    "ZENITH(DEG);AZIMUTH(DEG);VERT(dBi);HORI(dBi);TOTAL(dBi)\n",
    "Азимут;Угол места;Уровень, дБ;Кросс, дБ\n",
    "Theta [deg];dB(GainTotal) [] - Freq='178MHz' Phi='0deg';dB(GainPhi) [] - Phi='90deg'\n",
]
CHARACTERS = list(" \n;,\t-.!#0159")
NUMBERS = ["0 ", "1 ", "-1 ", "0;", "1;", "-20;", "0\n", "1\n", "-3\n", "0.2 0\n"]
FREQUENCIES = ["174;", "178;", "182;", "174 ", "178 "]
ANGLES = ["5;", "10;", "90;", "180;", "270;", "355;", "360;"]
ODD_CELLS = ["1e308", "1e-320", "9e99", "nan", "inf", "—", "²", '"']
KEYWORDS = [
    "[Reference]",
    "[Number of Ports]",
    "[Number of Frequencies]",
    "[Network Data]",
    "[Noise Data]",
    "[End]",
    "[Matrix Format] lower\n",
    "[Mixed-Mode Order] d1,2\n",
    "! Port Impedance ",
    "VERTICAL ",
    "GAIN ",
    "FREQUENCY ",
    "[Begin Information]\n",
    "[End Information]\n",
    "BEGIN\n",
    "END\n",
    "! Z0 ",
]
OTHERS = ["-inf ", "-999;", "dBi", "/", "75 "]
# One byte is one piece, so that mutations stay near real files.
PIECES = CHARACTERS + NUMBERS + FREQUENCIES + ANGLES + ODD_CELLS + KEYWORDS + OTHERS
SUBJECTS = [
    antcode.resolve("АТКГ-1.1.6.1"),
    antcode.resolve("АТИГ-6.2.1-12.1 ГОСТ 11289-80"),
    antcode.resolve("АПГК.2 (174-230). БМ (5)"),
    antcode.resolve_equipment("relay-antenna", given={"class": 2}),
    antcode.resolve_equipment(
        "earth-station-antenna", given={"frequency_mhz": 11_000, "diameter_m": 3}
    ),
    antcode.resolve_equipment("base-station-antenna"),
    antcode.resolve_equipment("mmds-antenna", given={"beamwidth_deg": 60}),
    antcode.resolve_equipment("fm-transmitting-antenna"),
]


def try_file(data):
    """Read and judge one file. The first three bytes choose its start, the norms and options."""
    if len(data) < 3:
        return
    start = STARTS[data[0] % len(STARTS)]
    norms = SUBJECTS[data[1] % len(SUBJECTS)]
    body = data[3:]
    options = {"reference_ohms": (None, 50, 75)[data[2] % 3], "port": 1 + (data[2] > 200)}
    if data[0] < 200:  # the rest keep their raw bytes
        body = "".join(PIECES[byte % len(PIECES)] for byte in body).encode()

    try:
        measurements = read_measurements(start.encode() + body, **options)
        result = compare_measured(norms, measurements)
    except antcode.InputError as error:
        str(error)
        return

    for reflections in measurements.reflections:
        assert all(isfinite(value) and ohms > 0 for _, value, ohms in reflections.points)
    for pattern in measurements.patterns:
        assert all(abs(angle) <= 180 for angle, _ in pattern.points)
        assert pattern.polarization == "cross" or max(level for _, level in pattern.points) == 0
    json.dumps(result.as_dict(), allow_nan=False)
    comparison_table(result)
    comparison_notes(result)
    for check in result.checks:
        assert check.verdict != "pass" or check.margin >= 0
        assert check.verdict != "fail" or check.margin <= 0
        assert check.parameter != "vswr" or check.measured is None or check.measured >= 1


atheris.Setup(sys.argv, try_file)
atheris.Fuzz()
