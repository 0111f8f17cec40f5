"""Declared values against the limits."""

import pickle
import subprocess
import sys

import attrs
import pytest

import antcode
from antcode.conformance import Declared, compare_declared, comparison_table
from antcode.norms import Bound, Limit, LimitStatus, Norms
from tests.conformance.helpers import BAND_III, check_of, notes_of

TRANSMITTING = "АПГК.2 (174-230). БМ (5)"  # Order 153, appendix 6: 1.42, 1.2 or 1.11 by the feeder's length


def compare(code, *, active=False, given=None, **values):
    stated = {name: value if isinstance(value, tuple) else (value, None) for name, value in values.items()}
    declared = [Declared(parameter=name, value=value, unit=unit) for name, (value, unit) in stated.items()]
    return compare_declared(antcode.resolve(code, given=given), declared, active=active)


def with_limit(**limit):
    code = antcode.parse(BAND_III)
    required = (Limit(**{"standard": code.standard, "source": "table 1", **limit}),)
    return Norms(designation=code, standard=code.standard, required=required, limits=required)


def test_values_exactly_at_the_limits_pass():
    result = compare(BAND_III, gain=(7.15, "dBi"), front_to_back=-12, vswr=2)
    assert result.verdict == "pass"
    assert [(check.measured, check.margin) for check in result.checks] == [(5, 0), (12, 0), (2, 0)]
    assert "Converted from dBi" in notes_of(result)


@pytest.mark.parametrize("worse", [{"gain": (7.14, "dBi")}, {"front_to_back": 11.99}, {"vswr": 2.001}])
def test_a_value_just_outside_fails(worse):
    assert compare(BAND_III, **{"gain": (5, "dBd"), "front_to_back": 12, "vswr": 2} | worse).verdict == "fail"


def test_a_value_exactly_at_a_strict_limit_fails():
    norms = with_limit(parameter="vswr", bound=Bound.MAX, strict=True, value=1.25)
    assert compare_declared(norms, [Declared(parameter="vswr", value=1 / 0.8)]).verdict == "fail"


def test_bare_decibels_are_the_standards_own_reference_even_under_a_limit_in_dbi():
    norms = with_limit(standard=antcode.Standard.ORDER_153, parameter="gain", bound=Bound.MIN, value=8, unit="dBi")
    result = compare_declared(norms, [Declared(parameter="gain", value=6)])
    assert (result.checks[0].measured, result.checks[0].unit, result.checks[0].margin) == (8.15, "dBi", 0.15)
    assert "A bare dB is taken as dBd, the reference of ГОСТ Р 51269-99" in notes_of(result)


def test_bare_decibels_of_a_transmitting_antenna_are_isotropic():
    assert check_of(compare(TRANSMITTING, gain=10), "gain").unit == "dBi"


def test_a_missing_declaration_is_not_a_pass():
    result = compare(BAND_III, gain=9, vswr=1.2)
    assert (result.verdict, check_of(result, "front_to_back").reason) == ("incomplete", "not_declared")


def test_the_gain_of_an_active_antenna_is_not_judged():
    result = compare(BAND_III, active=True, gain=35, front_to_back=20, vswr=1.2)
    gain = check_of(result, "gain")
    assert (result.verdict, gain.reason, gain.margin) == ("incomplete", "active", None)


def test_an_illegible_limit_is_not_a_pass_and_a_doubt_is_shown():
    result = compare("АТКГ-6.1.1-12.1", gain=20, front_to_back=30, vswr=1.1)
    assert (result.verdict, check_of(result, "vswr", "I").reason) == ("incomplete", "illegible")
    assert any(row[3] == "≤ 1.7 (doubtful)" for row in comparison_table(result, declared=True)[1])
    assert check_of(result, "vswr", "III").norm.note in notes_of(result)


def test_nothing_normed_is_not_a_pass():
    result = compare("АТКГ-7.1.1-60.1", gain=20, front_to_back=30, vswr=1.1)  # type 7 has no row
    assert (result.verdict, result.checks, len(result.unjudged)) == ("incomplete", (), 15)
    assert "nothing to confirm" in notes_of(result)


def test_a_vswr_below_one_is_not_a_pass():
    assert check_of(compare(BAND_III, vswr=0.7), "vswr").reason == "impossible"


def test_a_value_for_a_band_overrides_the_whole_and_a_foreign_band_is_named():
    declared = [Declared(parameter="gain", value=value, band=band) for value, band in [(9, None), (7, "V"), (1, "I")]]
    result = compare_declared(antcode.resolve("АТКГ-5.1.21-60.1"), declared)  # 8 dBd
    assert [check_of(result, "gain", band).margin for band in ("IV", "V")] == [1, -1]
    assert "declared for I are not compared" in notes_of(result)


@pytest.mark.parametrize(
    ("vswr", "given", "verdict"),
    [
        (1.11, None, "pass"),
        (1.15, None, "incomplete"),
        (1.43, None, "fail"),
        (1.15, {"feeder_length_m": 60}, "pass"),
        (1.15, {"feeder_length_m": 120}, "fail"),
    ],
)
def test_alternatives_decide_only_if_all_agree(vswr, given, verdict):
    result = compare(TRANSMITTING, vswr=vswr, given=given)
    assert result.verdict == verdict
    assert ("not given: feeder length" in notes_of(result)) == (verdict == "incomplete")


@pytest.mark.parametrize(
    "fields", [{"parameter": "weight"}, {"value": float("nan")}, {"unit": "dBm"}, {"parameter": "vswr", "unit": "dB"}]
)
def test_a_meaningless_declaration_is_refused(fields):
    with pytest.raises(antcode.InputError):
        Declared(**{"parameter": "gain", "value": 5} | fields)


def test_the_table_follows_the_language_and_never_rounds_a_failure_away():
    with antcode.language("ru"):
        header, rows = comparison_table(compare(BAND_III, vswr=2.001), declared=True)
    assert header[2:5] == ["Заявлено", "Норма", "Запас"]
    assert rows[2][:6] == ["КСВН", "III", "2,001", "≤ 2", "-0,001", "не соответствует"]


def test_results_pickle():
    result = compare(TRANSMITTING, gain=3, vswr=1.15)
    assert pickle.loads(pickle.dumps(result)) == result


def test_comparing_declared_values_loads_no_reader():
    code = "import sys, antcode.conformance; print({'antcode.tabular', 'numpy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


@pytest.mark.parametrize(
    ("parameter", "values"),
    [
        ("vswr", [(1.5, None), (2.1, None)]),
        ("front_to_back", [(20, "dB"), (-11, "dB")]),
        ("gain", [(6, "dBd"), (7, "dBi")]),
    ],
)
def test_of_two_values_the_worse_counts_in_either_order(parameter, values):
    declared = [Declared(parameter=parameter, value=value, unit=unit) for value, unit in values]
    for order in (declared, declared[::-1]):
        assert check_of(compare_declared(antcode.resolve(BAND_III), order), parameter).verdict == "fail"


@pytest.mark.parametrize(("vswr", "reason"), [(1.2, "illegible"), (3, "ambiguous")])
def test_an_illegible_alternative_bars_a_verdict(vswr, reason):
    legible, lost = (
        with_limit(parameter="vswr", bound=Bound.MAX, value=2.0),
        with_limit(parameter="vswr", status=LimitStatus.ILLEGIBLE),
    )
    norms = attrs.evolve(legible, required=legible.required + lost.required)
    assert check_of(compare_declared(norms, [Declared(parameter="vswr", value=vswr)]), "vswr").reason == reason
