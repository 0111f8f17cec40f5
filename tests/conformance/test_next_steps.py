"""What a pass needs, what the result says of the rest, and that its advice leads to a verdict."""

import re

import pytest

import antcode
from antcode.conformance import Declared, compare_declared
from antcode.norms import equipment_kinds
from tests.conformance.helpers import (
    BAND_III,
    check_of,
    elevation,
    equipment,
    lobe,
    notes_of,
    pattern,
    sweep,
    verify,
)

TX = "АПГК.2(III)БМ(5)"
VSWR = sweep("vswr", 1.05)
CIRCLE = pattern(lambda _: 0, frequencies=[174, 202, 230])


def specified(tmp_path, code, *rows, **given):
    file = tmp_path / "tu.csv"
    lines = ["Обозначение;Параметр;Норма", *(f"{code};{row}" for row in rows)]
    file.write_text("\n".join(lines), encoding="utf-8")
    return antcode.resolve(code, given=given, norms=[file])


def advised_topics(result):
    advice = re.search(r"use `only` (\S+)\.", notes_of(result))
    return advice and advice[1]


def test_an_all_round_antenna_needs_its_uniformity():  # 51138, 5.2.8
    result = verify(TX, VSWR)
    assert check_of(result, "pattern_uniformity").reason == "not_measured"
    assert "add or complete: the pattern in the horizontal plane" in notes_of(result)
    assert verify(TX, VSWR, CIRCLE).verdict == "pass"
    assert verify(TX, VSWR, only=advised_topics(result)).verdict == "pass"


def test_a_limit_on_both_planes_needs_both():  # appendix 7, clause 3
    norms = equipment("mmds-antenna", station="base", pattern="circular")
    ripple = check_of(verify(norms, pattern(lambda _: 0)), "main_lobe_ripple")
    assert ripple.reason == "not_covered"
    both = verify(norms, pattern(lambda _: 0), elevation(lobe(8, -55)))
    assert check_of(both, "main_lobe_ripple").verdict == "pass"


def test_a_tilt_that_the_buyer_chooses_is_not_asked_for():
    norms = equipment("tv-transmitting-antenna", frequency_mhz=200)
    result = verify(norms, sweep("vswr", 1.01, frequencies=[200]))
    reasons = {entry.parameter: entry.reason for entry in result.limits_not_judged}
    assert reasons["tilt_tolerance"] == "other_test"


@pytest.mark.parametrize("kind", [kind.name for kind in equipment_kinds()])
def test_every_incomplete_result_names_a_step(kind):
    file = sweep("vswr", 1.01, frequencies=[2600])
    result = verify(equipment(kind), file)
    if topics := advised_topics(result):
        assert verify(equipment(kind), file, only=topics).verdict == "pass"
    steps = "For a verdict|`given`|`norms`"
    assert result.verdict != "incomplete" or re.search(steps, notes_of(result))


def test_a_result_with_a_verdict_gives_no_advice():
    assert "For a verdict" not in notes_of(verify(BAND_III, sweep("vswr", 3)))


@pytest.mark.parametrize(
    ("code", "row", "verdict"),
    [
        (TX, "Поляризация;горизонтальная", "pass"),
        (TX, "Поляризация;линейная", "pass"),
        ("АПЭК.2(III)БМ(5)", "Поляризация;круговая", "incomplete"),
        (TX, "power_rating;не менее 5 кВт", "pass"),
        (TX, "power_rating;не менее 10 кВт", "incomplete"),
    ],
)
def test_a_row_that_only_repeats_the_code_is_met(tmp_path, code, row, verdict):
    norms = specified(tmp_path, code, row)
    result = verify(norms, VSWR, CIRCLE)
    assert result.verdict == verdict
    assert ("Met by the code itself" in notes_of(result)) == (verdict == "pass")
    assert compare_declared(norms, [Declared(parameter="vswr", value=1.05)]).verdict == verdict


def test_a_specified_impedance_is_asked_for_and_then_met(tmp_path):
    row = "Сопротивление;50 Ом"
    asking = verify(specified(tmp_path, TX, row), VSWR, CIRCLE)
    assert check_of(asking, "impedance").reason == "needs_fact"
    assert "`given` impedance_ohm" in notes_of(asking)

    met = verify(specified(tmp_path, TX, row, impedance_ohm=50), VSWR, CIRCLE)
    assert met.verdict == "pass"
    assert "impedance" not in {entry.parameter for entry in met.limits_not_judged}
    assert "Not judged, though" not in notes_of(met)
    assert verify(specified(tmp_path, TX, row, impedance_ohm=75), VSWR, CIRCLE).verdict == "fail"


@pytest.mark.parametrize("row", ["Масса, кг;не более 2", "Коэф. усилния, дБд;12"])
def test_a_row_that_is_not_understood_bars_a_pass(tmp_path, row):
    norms = specified(tmp_path, BAND_III, "КСВН;не более 1,8", row)
    files = sweep("gain_dbd", 8), sweep("front_to_back_db", 20), VSWR
    result = verify(norms, *files)
    assert result.verdict == "incomplete"
    assert verify(norms, *files, only=advised_topics(result)).verdict == "pass"


@pytest.mark.parametrize("code", [BAND_III, "АТИГ-4.1.6-12.1"])  # the second has no limit on it
def test_a_lost_comma_in_a_gain_is_no_pass(code):
    result = verify(code, sweep("gain_dbd", 75), sweep("front_to_back_db", 20), VSWR)
    assert (result.verdict, check_of(result, "gain").reason) == ("incomplete", "impossible")


def test_the_result_says_what_has_no_limit():
    def no_limit(subject, **asked):
        return verify(subject, VSWR, **asked).as_dict()["no_limit"]

    assert no_limit(BAND_III) == []
    assert no_limit("АТИГ-4.1.6-12.1") == [{"parameter": "gain", "bands": []}]  # table 2, footnote
    assert no_limit("АТИГ-4.1.6-12.1", only="vswr") == []
    assert {"parameter": "vswr", "bands": ["III"]} in no_limit("АТИГ-2.2.1,8.1")  # table 14: a dash
    assert no_limit(equipment("filter", system="radiocom")) == []


def test_a_mean_comes_with_the_lowest_point():
    gain = check_of(verify(BAND_III, sweep("gain_dbi", 9.15, {186: 8.15})), "gain").as_dict()
    keys = ("measured", "is_mean", "lowest", "frequency_mhz")
    assert [gain[key] for key in keys] == [7, True, 6, 186]
