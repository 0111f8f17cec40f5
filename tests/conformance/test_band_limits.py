"""A limit of one band or one row, and a point of one frequency, reach no further than they should."""

import attrs
import pytest

import antcode
from antcode.conformance import read_measurements
from antcode.conformance.measured import verification_of
from antcode.measurements.recordings import MAX_FREQUENCY_MHZ
from tests.conformance.helpers import (
    BAND_III,
    CHANNEL_6,
    check_of,
    equipment,
    lobe,
    notes_of,
    pattern,
    sweep,
    touchstone,
    verify,
)

TWO_BANDS = "АПГК.3(IV-V)БМ(5)"
UHF = range(470, 863, 4)


def specified(*rows, code=TWO_BANDS):
    return antcode.resolve(code, norms=[("Designation", "Band", "Parameter", "Limit"), *((code, *row) for row in rows)])


def relay(**given):
    return equipment("relay-antenna", class_=1, variant=1, **given)  # appendix 1, table 1


def vswr_at(*frequencies, value=1.05):
    return sweep("vswr", value, frequencies=frequencies)


@pytest.mark.parametrize(
    ("parameter", "limit", "content"),
    [
        ("reflection", "10 %", vswr_at(*UHF)),
        ("gain_ripple", "1", sweep("gain_dbd", 9, frequencies=UHF)),
        ("first_side_lobe", "-20", pattern(lobe(30), frequencies=[500, 700])),
        ("envelope", "90: -20; 180: -20", pattern(lobe(30), frequencies=[500, 700])),
    ],
    ids=["reflection", "ripple", "side lobe", "envelope"],
)
def test_a_limit_of_one_band_is_judged_there_and_not_mentioned_in_the_other(parameter, limit, content):
    result = verify(specified(("IV", parameter, limit)), content)
    found = [(check.band, check.verdict) for check in result.checks + result.unjudged if check.parameter == parameter]
    assert found == [("IV", "pass")]


def test_a_share_of_side_lobes_excuses_the_envelope_of_its_own_band_alone():
    norms = specified(("", "envelope", "60: -20; 180: -20"), ("IV", "side_lobe_share", "50 %"))
    measured = pattern(lobe(30, changes={90: -10, 120: -25, 150: -25}), frequencies=[500, 700])
    result = verify(norms, measured, only="envelope")
    assert [(c.parameter, c.band, c.verdict) for c in result.checks] == [
        ("side_lobe_share", "IV", "pass"),
        ("envelope", "V", "fail"),
    ]


def test_a_limit_of_a_band_that_was_not_asked_about_is_listed_as_such():
    listed = verify(BAND_III, sweep("vswr", 1.2), only="vswr").limits_not_judged
    assert {entry.parameter: entry.reason for entry in listed}["gain"] == "not_asked"


def test_a_specified_limit_is_named_once_though_its_bands_have_different_notes():
    norms = specified(("", "gain", "12 dBd"))
    required = [attrs.evolve(limit, notes=(f"Of band {limit.band}.",)) for limit in norms.required]
    assert (
        notes_of(verify(attrs.evolve(norms, required=tuple(required)), vswr_at(500), only="vswr")).count("12 dBd") == 1
    )


def test_a_gain_that_is_not_measured_is_shown_in_the_unit_of_each_bands_limit():
    result = verify(specified(("IV", "gain", "10 dBd"), ("V", "gain", "14 dBi")), vswr_at(500))
    assert [(c.limit, c.unit) for c in result.checks if c.parameter == "gain"] == [(10, "dBd"), (14, "dBi")]


@pytest.mark.parametrize(("mhz", "verdict"), [(None, "incomplete"), (500, "fail")])
def test_a_width_that_breaks_the_limit_of_one_band_fails_only_if_it_is_known_to_be_from_there(mhz, verdict):
    norms = specified(("IV", "beamwidth", "30"), ("V", "beamwidth", "90"))
    assert verify(norms, pattern(lobe(60)), pattern_mhz=mhz, only="beamwidth").verdict == verdict


def test_a_width_without_a_frequency_keeps_its_margin():
    check = verify(specified(("", "beamwidth", "90")), pattern(lobe(60)), only="beamwidth").checks[0]
    assert (check.reason, check.margin) == ("not_covered", 30)


@pytest.mark.parametrize(("code", "worst"), [("АТКГ-6.1.1-12.1", 1.05), ("АПГК.2(I)БМ(5)", 9)])
def test_between_channels_1_and_2_only_a_transmitting_antenna_works(code, worst):
    measured = sweep("vswr", 1.05, {57.25: 9}, [48.5, 52.5, 56.5, 58, 62, 66])
    assert check_of(verify(code, measured, only="vswr"), "vswr", "I").measured == worst


def test_the_middle_of_band_i_enters_the_mean_gain_but_is_no_working_frequency():
    measured = sweep("gain_dbd", 9, {57.25: 3, 62: 8}, [48.5, 52.5, 56.5, 58, 66])
    gain = check_of(verify("АТКГ-6.1.1-12.1", measured), "gain", "I")
    assert (gain.measured, gain.frequency_mhz) == (7, 62)


@pytest.mark.parametrize("mhz", [176, 180])
def test_a_dip_in_either_half_of_a_channel_is_ripple(mhz):
    ripple = check_of(verify(CHANNEL_6, sweep("gain_dbd", 10, {mhz: 7}, [174, 178, 182])), "gain_ripple")
    assert (ripple.verdict, ripple.measured, ripple.frequency_mhz) == ("fail", 3, mhz)  # 51269, 5.2.1: ±2 dB


def test_an_indoor_antenna_needs_its_gain_at_each_channel_of_band_iii():
    norms = specified(("III", "gain", "1 dBd"), code="АТН-7.1")  # 51269, 5.3.1
    result = verify(norms, sweep("gain_dbd", 9, frequencies=[174, 202, 230]))
    assert check_of(result, "gain", "III").reason == "not_covered"


def test_no_frequencies_are_prescribed_for_the_front_to_back_of_a_transmitting_antenna():
    norms = specified(("IV", "front_to_back", "15"))
    assert verify(norms, sweep("front_to_back_db", 20, frequencies=[500]), only="front_to_back").verdict == "pass"


def test_equipment_is_judged_below_one_megahertz_without_a_working_band():
    result = verify(equipment("broadcast-antenna", service="radio", power_kw=5), vswr_at(0.5), only="vswr")
    assert result.verdict == "pass"  # appendix 6, table 1: 4
    assert "no point is in the working band" not in notes_of(result)


def test_a_working_band_may_end_at_the_highest_frequency():
    assert (
        verify(equipment("mmds-antenna"), vswr_at(2600, value=2), working_mhz=(1, MAX_FREQUENCY_MHZ)).verdict == "fail"
    )


def test_a_working_band_that_starts_on_the_edge_of_a_row_takes_nothing_from_the_row_below():
    measured = vswr_at(47_000, 47_500, 48_000, value=1.19)  # 1.17 up to 47 GHz, then 1.20
    assert verify(relay(), measured, working_mhz=(47_000, 48_000), only="vswr").verdict == "pass"


@pytest.mark.parametrize(("band", "verdict"), [((3000, 3100), "fail"), ((2900, 3000), "pass"), (None, "incomplete")])
def test_a_figure_on_the_edge_of_two_rows_belongs_to_the_row_of_the_working_band(band, verdict):
    measured = sweep("xpd", 22, frequencies=[3000])  # appendix 1: 20 dB up to 3 GHz, then 27 dB
    assert check_of(verify(relay(), measured, working_mhz=band), "xpd").verdict == verdict


def test_a_pattern_without_a_frequency_keeps_the_given_one_beside_a_sweep_of_another_row():
    norms = equipment("repeater-receiving-antenna", frequency_mhz=200)  # BN-80, 4.3.2.2: 60°, and 40° from 300 MHz
    assert verify(norms, pattern(lobe(50)), vswr_at(200, 600), only="beamwidth").verdict == "pass"


@pytest.mark.parametrize(("mhz", "verdict"), [(7100, "pass"), (8200, "fail")])
def test_in_a_working_band_a_pattern_is_judged_at_its_own_or_the_given_frequency(mhz, verdict):
    measured = pattern(lobe(2.55), [step / 10 for step in range(-60, 61)])  # 80 λ/D: 2.81° and 2.44°
    asked = {"working_mhz": (7100, 8200), "only": "beamwidth"}
    assert verify(relay(diameter_m=1.2, frequency_mhz=mhz), measured, **asked).verdict == verdict
    assert verify(relay(diameter_m=1.2), measured, pattern_mhz=mhz, **asked).verdict == verdict
    unknown = verify(relay(diameter_m=1.2), measured, **asked).checks[0]
    assert "<data>: the pattern has no frequency" in unknown.as_dict()["note"]


@pytest.mark.parametrize(("mhz", "reason"), [(550, None), (551, "not_covered")])
def test_a_pattern_far_from_the_given_frequency_confirms_nothing_and_gives_no_verdict_where_none_is_due(mhz, reason):
    norms = equipment("repeater-receiving-antenna", frequency_mhz=500)
    result = verify(norms, pattern(lobe(30)), pattern_mhz=mhz, only="beamwidth,uniformity")
    assert (check_of(result, "beamwidth").reason, check_of(result, "pattern_uniformity").verdict) == (reason, None)


@pytest.mark.parametrize(("vswr", "verdict"), [(1.2, "incomplete"), (2, "fail")])
def test_a_sweep_far_from_the_given_frequency_can_fail_but_not_pass(vswr, verdict):
    norms = equipment("repeater-receiving-antenna", frequency_mhz=500.1234)  # BN-80, 4.3.1: 1.5
    result = verify(norms, vswr_at(700, value=vswr), only="vswr")
    assert (result.verdict, check_of(result, "vswr").measured) == (verdict, vswr)
    assert "Nothing is measured in 450.111-550.136 MHz" in notes_of(result)


@pytest.mark.parametrize(
    ("band", "frequencies"), [((450, 2950), (400, 600, 1700, 2950)), ((20, 1080), (20, 449, 551, 1080))]
)
def test_a_prescribed_frequency_read_between_close_points_is_near_enough_to_the_given_one(band, frequencies):
    norms = equipment("mmds-antenna")  # appendix 7, clause 7: 1.5 at any frequency
    norms = attrs.evolve(norms, facts=(*norms.facts, ("frequency_mhz", 500.0)))
    assert verify(norms, vswr_at(*frequencies), working_mhz=band, only="vswr").verdict == "pass"


def test_a_parameter_that_is_not_measured_shows_the_row_of_the_other_measurements():
    vswr = check_of(verify(relay(), sweep("gain_dbi", 40, frequencies=[14_400])), "vswr")
    assert (vswr.reason, vswr.limit, vswr.alternatives) == ("not_measured", 1.1, ())


@pytest.mark.parametrize(("frequencies", "is_said"), [((13_800, 14_400), True), ((7500, 70_000), False)])
def test_the_limits_are_said_to_change_only_if_two_rows_judge_a_value(frequencies, is_said):
    assert ("limits change within" in notes_of(verify(relay(), vswr_at(*frequencies), only="vswr"))) == is_said


def test_an_edge_at_which_no_limit_changes_is_not_mentioned():
    assert "limits change within" not in notes_of(verify(equipment("load", system="broadcast"), vswr_at(0.1, 1)))


def test_a_parameter_that_has_no_limit_anywhere_is_not_said_to_lack_one_at_a_point():
    assert "has no limit at" not in notes_of(verify(equipment("load"), sweep("gain_dbi", 3, frequencies=[500])))


def test_a_forbidden_impedance_is_one_check_however_many_rows_are_measured():
    norms = equipment("wireless-access-antenna", station="subscriber", impedance_ohm=75)  # appendix 8, clause 1: 50 Ω
    assert check_of(verify(norms, vswr_at(2600, 3500), only="vswr"), "impedance").verdict == "fail"


def test_an_analyser_file_with_no_point_in_the_band_is_named(tmp_path):
    (tmp_path / "a.s1p").write_bytes(touchstone("0 0", [100]))
    assert "a.s1p: no point is in the working band" in notes_of(verify(BAND_III, tmp_path / "a.s1p"))


def test_a_vswr_between_bounds_has_them_as_its_only_note():
    check = verify(BAND_III, sweep("vswr", 1.8), reference_ohms=50, only="vswr").checks[0]  # 1.8 / 1.5 and 1.8 · 1.5
    assert check.as_dict()["note"] == "The worst VSWR lies between 1.2 and 2.7."


def test_a_plot_is_given_the_curves_and_the_checks_that_the_verdict_came_from():
    norms = antcode.resolve(BAND_III)
    found = verification_of(norms, read_measurements(sweep("gain_dbi", 9.15)), ["gain"], None)
    [gain], [part] = found.curves.of("gain"), found.segments
    assert (found.method.norms, found.topics, part.checks) == (norms, ("gain",), list(found.conformance.checks))
    assert (gain.unit, gain.points[0]) == ("dBd", (174, pytest.approx(7)))


def test_a_pattern_without_a_frequency_may_be_from_the_band_that_has_no_limit():
    assert verify(specified(("IV", "beamwidth", "30")), pattern(lobe(60)), only="beamwidth").verdict == "incomplete"


def test_a_flat_gain_alone_confirms_nothing():
    result = verify("АТКГ-7.1.6.1", sweep("gain_dbd", 5, frequencies=[174, 178, 182]))  # type 7 has no row
    assert (check_of(result, "gain").reason, check_of(result, "gain_ripple").verdict) == ("not_normed", "pass")


@pytest.mark.parametrize("reflection", ["1 0", "1 135", "1.0000000004 0"])
def test_a_total_reflection_fails_at_any_phase_and_is_no_fault_of_calibration(reflection):
    assert verify(CHANNEL_6, touchstone(reflection, [178], "MHz S MA R 50"), only="vswr").verdict == "fail"
