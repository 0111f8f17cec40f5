"""Gain and VSWR sweeps against the limits."""

import pickle

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import antcode
from antcode.conformance import read_measurements
from tests.conformance.helpers import BAND_III, CHANNEL_6, PRESCRIBED, check_of, notes_of, sweep, table, verify

GOOD = [sweep("gain_dbd", 6), sweep("front_to_back_db", 15), sweep("vswr", 1.5)]


def test_values_exactly_at_the_limits_pass():
    result = verify(BAND_III, sweep("gain_dbi", 7.15), sweep("front_to_back_db", 12), sweep("КБВ", "0,5"))
    assert result.verdict == "pass"
    assert [check_of(result, name).margin for name in ("gain", "front_to_back", "vswr")] == [0, 0, 0]


@pytest.mark.parametrize(("ratio", "verdict"), [(0.6, "pass"), (0.5999, "fail")])
def test_a_travelling_wave_ratio_meets_its_own_limit(ratio, verdict):
    measured = sweep("КБВ", ratio, frequencies=range(470, 791, 4))
    assert verify("АТКГ-5.1.21-60.1 ГОСТ 11289-80", measured, only="vswr").verdict == verdict


def test_mean_gain_follows_the_codes_own_standard():
    measured = sweep("gain_dbd", 6, {174: 3, 202: 6, 230: 4.5})
    assert check_of(verify(BAND_III, measured), "gain").measured == pytest.approx((3 + 6 + 4.5) / 3)
    older = verify(f"{BAND_III} ГОСТ 11289-80", measured)
    assert check_of(older, "gain").measured == pytest.approx((3 + 7 * 6 + 4.5) / 9)


def test_mean_gain_is_per_band_and_one_low_point_does_not_fail_it():
    measured = table("frequency_mhz;gain_dbd", [(f, f / 50 - 2.6) for f in [470, *range(474, 790, 8), 790]])
    result = verify("АТКГ-5.1.21-60.1", measured, only="gain")  # 8 dBd; the bands' middles are 526 and 686 MHz
    assert [check_of(result, "gain", band).measured for band in ("IV", "V")] == pytest.approx([7.92, 11.12])
    assert [check_of(result, "gain", band).verdict for band in ("IV", "V")] == ["fail", "pass"]
    assert verify(BAND_III, sweep("gain_dbd", 6, {174: 4.5}), only="gain").verdict == "pass"


@pytest.mark.parametrize(("gains", "stray", "verdict"), [((8, 10, 12), 2, "pass"), ((8, 10, 12.3), 2.2, "fail")])
def test_ripple_is_the_furthest_from_the_channels_mean(gains, stray, verdict):
    result = verify(CHANNEL_6, table("frequency_mhz;gain_dbd", zip((174, 178, 182), gains, strict=True)), only="gain")
    assert (check_of(result, "gain_ripple").measured, result.verdict) == (pytest.approx(stray), verdict)


def test_ripple_is_per_channel_and_11289_looks_at_the_edges_only():
    sloping = table("frequency_mhz;gain_dbd", [(f, 5 + (f - 174) / 8) for f in range(174, 231)])
    assert check_of(verify(BAND_III, sloping), "gain_ripple").measured == pytest.approx(0.5)
    notched = sweep("gain_dbd", 9, {192: 6}, range(174, 231))
    ripple = check_of(verify(BAND_III, notched), "gain_ripple")
    assert (ripple.verdict, ripple.measured, ripple.frequency_mhz) == ("fail", 3, 192)
    assert check_of(verify(f"{BAND_III} ГОСТ 11289-80", notched), "gain_ripple").measured == 0


def test_the_worst_value_inside_the_working_channels_counts():
    vswr = check_of(verify(BAND_III, sweep("vswr", 1.5, {170: 9, 191.3: 2.1, 231: 9})), "vswr")
    assert (vswr.verdict, vswr.measured, vswr.frequency_mhz) == ("fail", 2.1, 191.3)
    between = sweep("vswr", 1.5, {202: 9}, [174, 178, 182, 222, 226, 230])
    assert verify("АТКГ-2.1.6,12.1", between, only="vswr").verdict == "pass"


@pytest.mark.parametrize(
    ("code", "frequencies", "verdict"),
    [
        (BAND_III, range(170, 241, 10), "pass"),
        (BAND_III, range(170, 241, 11), "incomplete"),
        (BAND_III, range(175, 241), "incomplete"),
        (BAND_III, range(170, 230), "incomplete"),
        (CHANNEL_6, [174, 176, 178, 180, 182], "pass"),
        (CHANNEL_6, [173, 175, 177, 179, 181, 183], "pass"),
        (CHANNEL_6, [174, 178, 182], "incomplete"),
    ],
)
def test_only_close_points_are_interpolated_and_nothing_is_extrapolated(code, frequencies, verdict):
    assert verify(code, sweep("vswr", 1.2, frequencies=frequencies), only="vswr").verdict == verdict


def test_an_interpolated_edge_can_fail():
    result = verify(BAND_III, sweep("vswr", 1.5, {172: 2.6, 176: 1.8}, PRESCRIBED[1:]), only="vswr")
    assert (result.verdict, check_of(result, "vswr").measured) == ("fail", pytest.approx(2.2))
    assert "174 MHz is interpolated" in notes_of(result)


def test_what_was_not_measured_is_incomplete_unless_the_question_is_narrowed():
    result = verify(BAND_III, *GOOD[1:])
    assert (result.verdict, check_of(result, "gain").reason) == ("incomplete", "not_measured")
    assert verify(BAND_III, *GOOD[1:], only=["front-to-back,vswr"]).verdict == "pass"
    assert verify(BAND_III, *GOOD[1:], only=["gain"]).verdict == "incomplete"


def test_a_band_not_covered_is_incomplete_and_a_failure_still_stands():
    result = verify("АТИГ-6.1.1-12.1", sweep("vswr", 1.5), only="vswr")
    assert [check.reason for check in result.checks] == ["not_covered", "not_covered", None]
    assert verify("АТИГ-6.1.1-12.1", sweep("vswr", 7, frequencies=[200]), only="vswr").verdict == "fail"


def test_a_blank_cell_is_not_bridged_unless_another_file_has_it():
    gappy = sweep("КСВН при 75 Ом", 1.5, {202: ""}, range(174, 231))
    result = verify(BAND_III, gappy, only="vswr")
    assert result.verdict == "incomplete"
    assert "No value at 202 MHz" in notes_of(result)
    assert verify(BAND_III, gappy, sweep("vswr", 1.5, frequencies=[201, 203]), only="vswr").verdict == "pass"


def test_overlapping_files_are_joined_and_the_worst_counts():
    halves = [sweep("vswr", 1.5, frequencies=PRESCRIBED[:6]), sweep("vswr", 1.9, frequencies=PRESCRIBED[4:])]
    result = verify(BAND_III, *halves, only="vswr")
    assert (result.verdict, check_of(result, "vswr").measured) == ("pass", 1.9)
    assert "several values at 202, 210 MHz" in notes_of(result)


@settings(max_examples=50)
@given(st.lists(st.tuples(st.integers(160, 240), st.sampled_from([1.0, 1.5, 2.0, 2.01]))), st.randoms())
def test_order_and_duplicates_never_hide_a_failure(extra, random):
    rows = [(frequency, 1.2) for frequency in PRESCRIBED] + extra
    random.shuffle(rows)
    fails = any(174 <= frequency <= 230 and vswr > 2 for frequency, vswr in rows)
    # With enough points, a table of no stated reference would be taken for an instrument's trace.
    result = verify(BAND_III, table("frequency_mhz;vswr", rows), only="vswr", reference_ohms=75)
    assert result.verdict == ("fail" if fails else "pass")


def test_a_limit_borrowed_from_the_order_is_met_in_dbi():
    own = antcode.resolve("АТКГ-5.1.21-60.1")  # 8 dBd; here band V is made to take the Order's 8 dBi
    borrowed = [limit for limit in own.limits if limit.scope and (limit.parameter, limit.band) == ("gain", "V")]
    norms = attrs.evolve(own, required=(*own.required_for("gain", "IV"), *borrowed))
    result = verify(norms, sweep("gain_dbd", 6, frequencies=range(470, 791, 4)))
    assert [(check.measured, check.unit, check.verdict) for check in result.checks] == [
        (6, "dBd", "fail"),
        (8.15, "dBi", "pass"),
    ]
    assert "Gain, V: Converted from dBd" in notes_of(result)


def test_a_flat_gain_alone_confirms_nothing():
    flat = sweep("gain_dbd", 5, frequencies=range(44, 794, 4))
    assert verify("АТКГ-7.1.1-60.1", flat).verdict == "incomplete"  # type 7 has no row in tables 1, 7 and 13


def test_a_gain_that_is_not_normed_is_still_measured_for_its_ripple():  # 51269, 5.2.1
    result = verify("АТИГ-4.1.6-12.1", *GOOD[1:])
    assert (result.verdict, check_of(result, "gain_ripple").reason) == ("incomplete", "not_measured")
    assert verify("АТИГ-4.1.6-12.1", *GOOD).verdict == "pass"


def test_frequencies_in_the_wrong_unit_are_pointed_out():
    result = verify(BAND_III, table("frequency_khz;vswr", [(f, 1.2) for f in PRESCRIBED]), only="vswr")
    assert result.verdict == "incomplete"
    assert "no point is in the working band" in notes_of(result)


def test_equipment_counts_every_point_or_its_stated_band():
    norms = antcode.resolve_equipment("mmds-antenna", given={"station": "base"})  # appendix 7, clause 7: 1.5
    measured = sweep("vswr", 1.5, {2400: 3}, range(2500, 2701, 10))
    assert verify(norms, measured).verdict == "fail"
    assert verify(norms, measured, working_mhz=(2500, 2700), only="vswr").verdict == "pass"
    assert verify(norms, measured, working_mhz=(2500, 2750), only="vswr").verdict == "incomplete"


def test_equipment_does_not_pass_on_points_at_another_frequency():
    facts = {"class": 1, "variant": 1}
    for stated in (facts, facts | {"frequency_mhz": 7500}):
        norms = antcode.resolve_equipment("relay-antenna", given=stated)
        assert verify(norms, sweep("vswr", 1.01), only="vswr").verdict == "incomplete"
        assert verify(norms, sweep("vswr", 1.01, frequencies=[7400]), only="vswr").verdict == "pass"


def test_bn_80_is_held_to_its_reflection_as_well():
    norms = antcode.resolve_equipment("fm-transmitting-antenna", given={"network": "main", "measured_at": "feeder"})
    result = verify(norms, sweep("vswr", 1.3, frequencies=[100]), only="vswr")  # 3.4: 13 % (1,30); 0.3/2.3 is 13.04 %
    assert [check_of(result, name).verdict for name in ("vswr", "reflection")] == ["pass", "fail"]


def test_measurements_and_results_pickle():
    for value in (read_measurements(sweep("vswr", 1.5, {202: ""})), verify(BAND_III, sweep("vswr", 1.5, {202: ""}))):
        assert pickle.loads(pickle.dumps(value)) == value
