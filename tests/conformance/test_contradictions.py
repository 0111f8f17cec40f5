"""Files that are of another antenna than the one verified."""

import pytest

from tests.conformance.helpers import (
    BAND_III,
    PRESCRIBED,
    beam,
    equipment,
    notes_of,
    sweep,
    table,
    touchstone,
    verify,
)

VERTICAL = "АТКВ-4.1.6-12.1"
VSWR = sweep("vswr", 1.4)


def titled(title):
    return f"{title}\n".encode() + VSWR


def model(theta_db, phi_db, zeniths=(90,)):
    """Write a simulator's far field, with each component this far below the total."""
    header = "Freq [MHz];Phi [deg];Theta [deg];dB(GainTotal) [];dB(GainTheta) [];dB(GainPhi) []"
    rows = []
    for mhz in PRESCRIBED:
        for zenith in zeniths:
            for angle in range(0, 360, 15):
                total = 9 + beam(-20)(angle) - abs(90 - zenith) / 90
                below = (theta_db, phi_db) if zenith == 90 else (phi_db, theta_db)
                rows.append((mhz, angle, zenith, total, total - below[0], total - below[1]))
    return table(header, rows)


@pytest.mark.parametrize(
    ("title", "verdict"),
    [
        ("Протокол испытаний антенны АТКГ-4.1.6—12.1 № 17", "pass"),
        ("Антенна аткг-4.1.6-12.1 ГОСТ 11289-80", "pass"),
        ("Антенна АТКГ-4.1", "pass"),  # cut short
        ("Эталонная антенна: АТКГ-1.1.6.1", "pass"),
        ("Антенны АТКГ-4.1.6-12.1 и АТКГ-4.1.6-12.2", "pass"),
        ("Поляризация: горизонтальная", "pass"),
        ("Кросс-поляризация: вертикальная", "pass"),
        ("Поляризация в месте установки", "pass"),
        ("Протокол испытаний антенны АТКВ-4.1.6—12.1", "incomplete"),
        ("Антенна;АТКГ-4.1.6-12.2", "incomplete"),
        ("Антенна АТКВ-4.1", "incomplete"),
        ("Антенна АТИГ-4.1.6-12.1, эталонная антенна АТКГ-4.1.6-12.1", "incomplete"),
        ("Поляризация;вертикальная", "incomplete"),
        ("Вертикальная поляризация", "incomplete"),
        ("Polarization: V", "incomplete"),
        ("Поляризация: круговая", "incomplete"),
    ],
)
def test_a_title_of_another_antenna_bars_a_pass(title, verdict):
    assert verify(BAND_III, titled(title), only="vswr").verdict == verdict


@pytest.mark.parametrize(
    "file",
    [
        "! АТИГ-4.1.6-12.1\n".encode() + touchstone("0.2 0"),
        VSWR + "Антенна АТИГ-4.1.6-12.1 испытана\n".encode(),
        table(
            "frequency_mhz;vswr;Антенна",
            [(mhz, 1.4, BAND_III if mhz < 210 else "АТИГ-4.1.6-12.1") for mhz in PRESCRIBED],
        ),
        "NAME АТИГ-4.1.6-12.1\nFREQUENCY 202\nHORIZONTAL 2\n0 0\n180 20\n".encode(),
    ],
    ids=["touchstone", "footer", "column", "msi"],
)
def test_another_code_is_found_wherever_the_file_names_it(file):
    result = verify(BAND_III, VSWR, file, only="vswr")
    assert [check.reason for check in result.checks] == ["contradicted"]
    assert "names another antenna: АТИГ-4.1.6-12.1" in str(result.notes[0])


@pytest.mark.parametrize(
    ("name", "verdict"), [("АТКГ-4.1.6-12.1_2.csv", "pass"), ("АТКВ-4.1.6-12.1.csv", "incomplete")]
)
def test_the_name_of_a_file_counts_as_its_title(tmp_path, name, verdict):
    (tmp_path / name).write_bytes(VSWR)
    assert verify(BAND_III, tmp_path / name, only="vswr").verdict == verdict


def test_another_title_hides_no_failure():
    file = f"Антенна {VERTICAL}\n".encode() + sweep("vswr", 3)
    assert verify(BAND_III, file, only="vswr").verdict == "fail"


@pytest.mark.parametrize(
    ("code", "theta_db", "phi_db", "verdict"),
    [
        (BAND_III, 40, 0, "pass"),
        (VERTICAL, 0, 40, "pass"),
        (VERTICAL, 40, 0, "incomplete"),
        (BAND_III, 0, 40, "incomplete"),
        (BAND_III, 3.5, 2.5, "incomplete"),  # slant: the total is not what it receives
        ("АТКГ(В)-4.1.6-12.1", 0, 40, "pass"),
    ],
)
def test_a_models_components_must_agree_with_the_code(code, theta_db, phi_db, verdict):
    assert verify(code, model(theta_db, phi_db), VSWR).verdict == verdict


def test_the_components_are_compared_near_the_horizon():
    sphere = model(40, 0, zeniths=(10, 90, 170))  # overhead, a horizontal wire's field is theta
    assert verify(BAND_III, sphere, VSWR, only="vswr").verdict == "pass"


@pytest.mark.parametrize(("column", "verdict"), [("Phi", "pass"), ("Theta", "incomplete")])
def test_one_component_beside_the_total_is_enough(column, verdict):
    rows = [(angle, beam(-20)(angle), beam(-20)(angle)) for angle in range(0, 360, 15)]
    file = table(f"Phi [deg];dB(GainTotal) [];dB(Gain{column}) []", rows)
    assert verify(BAND_III, file, VSWR, only="vswr").verdict == verdict


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Поляризация;КУ, дБд", ("верт.", 7)),
        ("dB(GainTotal) [];dB(GainTheta) [];dB(GainPhi) []", (9, 9, -40)),
    ],
)
def test_a_sweep_may_show_its_polarization_too(header, cells):
    file = table(f"frequency_mhz;{header}", [(mhz, *cells) for mhz in PRESCRIBED])
    assert verify(BAND_III, file, only="gain").verdict == "incomplete"
    assert verify(VERTICAL, file, only="gain").verdict == "pass"


@pytest.mark.parametrize(("theta_db", "verdict"), [(6, "pass"), (40, "incomplete")])
def test_an_elliptical_antenna_has_both_components(theta_db, verdict):
    files = model(theta_db, 1), sweep("vswr", 1.05)
    assert verify("АПЭН.2(III)БМ(5)", *files, only="vswr").verdict == verdict


def test_equipment_is_held_to_the_polarization_of_its_limit():  # appendix 9: vertical
    norms = equipment("mobile-terminal-antenna")
    result = verify(norms, "Поляризация: горизонтальная\n".encode() + sweep("vswr", 1.1), only="vswr")
    assert result.verdict == "incomplete"
    assert "it must be vertical" in notes_of(result)


@pytest.mark.parametrize(
    ("title", "is_active"),
    [
        ("АТКГ-4.1.6-12.1 с усилителем", True),
        ("Протокол испытаний активной антенны", True),
        ("Усилитель;есть", True),
        ("Тип;активная", True),
        ("Измерения с усилителем SWA", True),
        ("Антенна без усилителя", False),
        ("Усилитель;нет", False),
        ("Усилитель мощности и генератор", False),
        ("Измерительная антенна: активная", False),
        ("Active trace 1, preamp on", False),
    ],
)
def test_the_gain_of_an_antenna_with_an_amplifier_does_not_pass(title, is_active):
    result = verify(BAND_III, f"{title}\n".encode() + sweep("gain_dbd", 15), only=["gain"])
    assert result.verdict == ("incomplete" if is_active else "pass")
    assert ("has an amplifier" in notes_of(result)) == is_active


def test_an_amplifier_leaves_the_other_limits_judged():
    assert verify(BAND_III, titled("Антенна активная"), only=["vswr"]).verdict == "pass"


@pytest.mark.parametrize(("cell", "verdict"), [("105", "incomplete"), ("10,5", "fail"), (">25", "pass")])
def test_a_front_to_back_that_lost_its_comma_does_not_pass(cell, verdict):
    file = sweep("front_to_back_db", 16, {202: cell})
    assert verify(BAND_III, file, only=["front_to_back"]).verdict == verdict
