"""A value against several limits: which one is shown, and when a verdict may stand."""

import attrs
import pytest

import antcode
from antcode.conformance import Declared, compare_declared
from antcode.norms import Bound, Limit, LimitStatus, load_norms
from antcode.norms.condition import parse_condition
from tests.conformance.helpers import BAND_III, beam, check_of, equipment, notes_of, pattern, sweep, verify

TRANSMITTING = "АПГК.2(III)БМ(5)"  # Order 153, appendix 6: 1.42, 1.2 or 1.11 by the feeder's length


def declared_vswr(norms, value):
    return compare_declared(norms, [Declared(parameter="vswr", value=value)])


def with_limits(norms, *fields):
    common = {"standard": norms.standard, "source": "table 1", "parameter": "vswr", "bound": Bound.MAX, "value": 1.5}
    return attrs.evolve(norms, required=tuple(Limit(**common | each) for each in fields))


def specification(subject, parameter, limit):
    return load_norms([{"Designation": subject, "Parameter": parameter, "Limit": limit}])


@pytest.mark.parametrize(
    ("vswr", "verdict", "shown"), [(1.1, "pass", 1.11), (1.3, "incomplete", 1.11), (1.5, "fail", 1.42)]
)
def test_a_failure_shows_the_mildest_alternative_and_any_other_verdict_the_tightest(vswr, verdict, shown):
    check = check_of(declared_vswr(antcode.resolve(TRANSMITTING), vswr), "vswr")
    assert (check.verdict, check.limit) == (verdict, shown)
    assert {limit.value for limit in check.alternatives} == {1.42, 1.2, 1.11}


def test_the_fact_that_would_decide_is_asked_for_only_while_it_is_missing():
    result = declared_vswr(antcode.resolve(TRANSMITTING), 1.3)
    assert check_of(result, "vswr").reason == "needs_fact"
    assert ["feeder_length_m" in str(note) for note in result.notes] == [True]
    assert declared_vswr(antcode.resolve(TRANSMITTING, given={"feeder_length_m": 20}), 1.3).notes == ()


@pytest.mark.parametrize(
    ("fact", "rows", "verdict"),
    [
        ("power_kw", ["..50", ">50.."], "fail"),
        ("power_kw", ["..<50", ">50.."], "incomplete"),  # nothing holds at 50 exactly
        ("power_kw", ["..50", "60.."], "incomplete"),
        ("power_kw", ["..0.2", "0.4.."], "incomplete"),
        ("power_kw", ["0.5..1", "1.."], "incomplete"),
        ("power_kw", ["0..50", "50.."], "fail"),
        ("power_kw", ["10", "20"], "incomplete"),
        ("service", ["tv", "radio"], "fail"),
        ("service", ["tv", "tv"], "incomplete"),
    ],
)
def test_a_value_outside_every_alternative_fails_only_if_one_of_them_must_apply(fact, rows, verdict):
    norms = with_limits(
        equipment("broadcast-antenna"), *({"conditions": (parse_condition(fact, row),)} for row in rows)
    )
    check = check_of(declared_vswr(norms, 2), "vswr")
    assert (check.verdict, len(check.alternatives)) == (verdict, 2)


@pytest.mark.parametrize(("vswr", "verdict", "reason"), [(1.2, "pass", None), (2, "incomplete", "needs_fact")])
def test_a_value_does_not_fail_while_it_may_fall_under_a_row_that_sets_no_limit(vswr, verdict, reason):
    limited = {"conditions": (parse_condition("service", "tv"),)}
    free = {"conditions": (parse_condition("service", "radio"),), "status": LimitStatus.NOT_NORMED, "value": None}
    result = declared_vswr(with_limits(equipment("broadcast-antenna"), limited, free), vswr)
    assert (result.verdict, check_of(result, "vswr").reason) == (verdict, reason)


def test_a_limit_that_must_be_met_besides_decides_alone_if_there_is_no_other():
    assert declared_vswr(with_limits(antcode.resolve(BAND_III), {"additional": True}), 2).verdict == "fail"


def test_a_value_that_is_not_declared_shows_the_unit_of_its_limit():
    assert check_of(declared_vswr(antcode.resolve(BAND_III), 1.2), "gain").unit == "dBd"


def test_a_value_between_bounds_has_no_margin_and_its_bounds_are_rounded():
    result = verify(BAND_III, sweep("vswr", 1.777), reference_ohms=50, only="vswr")
    assert (result.checks[0].reason, result.checks[0].margin) == ("undecided", None)
    assert "between 1.18 and 2.67." in notes_of(result)


@pytest.mark.parametrize("gains", [(6, 5.5), (5.5, 6), (5, 5.5), (5.5, 5)])
def test_of_two_passes_the_smaller_margin_is_shown(gains):
    norms = equipment("base-station-antenna", pattern="circular")
    norms = with_limits(norms, {"parameter": "pattern_ripple", "value": 7.0, "unit": "dB"})
    files = [pattern(lambda a, gain=gain: gain - 12 if a == 90 else 0) for gain in gains]
    assert check_of(verify(norms, *files), "pattern_ripple").margin == min(gains) - 5


def test_a_pattern_without_a_frequency_that_fails_in_one_band_only_is_not_covered():
    result = verify("АТКГ-6.1.1-12.1", pattern(beam(-10)), only="front_to_back")  # 9, 9 and 11 dB
    assert {check.reason for check in result.checks} == {"not_covered"}


def test_something_normed_is_not_called_nothing():
    assert "nothing to confirm" not in notes_of(declared_vswr(antcode.resolve(BAND_III), 1.2))


def test_a_specified_limit_that_is_not_judged_is_named_once_for_all_bands():
    code = "АТКГ-5.1.21-69.1"
    norms = antcode.resolve(code, norms=specification(code, "gain", "12 dBd"))
    [note] = [str(note) for note in verify(norms, sweep("vswr", 1.2), only="vswr").notes if "Not judged," in str(note)]
    assert note.count("12 dBd") == 1
