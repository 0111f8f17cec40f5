"""Limits that the files leave open: a gap in the verdict or a line beside it, and the width that chooses a limit."""

import pytest

from tests.conformance.helpers import BAND_III, check_of, equipment, lobe, notes_of, pattern, sweep, verify


def test_a_band_without_a_pattern_is_a_gap_in_that_band():
    result = verify("АПГК.3(IV-V)БМ(5)", pattern(lambda _: 0, frequencies=[500]), only="uniformity")
    assert [(check.band, check.reason) for check in result.checks] == [("IV", None), ("V", "not_covered")]
    assert result.checks[1].limit == 0.7  # 51138, 5.2.8


def test_where_nothing_is_judged_every_measurable_limit_is_a_gap():
    result = verify("АТКГ-7.1.1-60.1", sweep("vswr", 1.2))  # type 7 has no row in tables 1, 7 and 13
    assert {(check.parameter, check.reason) for check in result.checks} == {("gain_ripple", "not_measured")}


def test_each_topic_asked_for_is_a_gap_until_it_is_measured():
    norms = equipment("earth-station-antenna", frequency_mhz=11_000, diameter_m=3)
    result = verify(norms, sweep("vswr", 1.1, frequencies=[11_000]), only="vswr,envelope,cross_polar")
    gaps = {check.parameter for check in result.checks if check.reason}
    assert {"side_lobe_share", "xpd"} <= gaps
    assert "envelope" not in gaps  # its share of side lobes stands for it
    assert "The verdict covers only: VSWR, Pattern, Cross-polarization." in notes_of(result)


def test_an_envelope_of_both_planes_is_listed_for_each():
    norms = equipment("wireless-access-antenna", station="subscriber", frequency_mhz=26_000)
    result = verify(norms, sweep("vswr", 1.1, frequencies=[26_000]), only="vswr")
    listed = {entry.parameter for entry in result.limits_not_judged}
    assert {"envelope", "vertical_envelope"} <= listed


def test_limits_left_to_other_tests_are_named_in_one_note():
    assert "left to other tests and not judged: Impedance; " in notes_of(verify(BAND_III, sweep("vswr", 1.2)))


@pytest.mark.parametrize(
    ("given", "width", "step", "words"),
    [
        ({}, 64, 1, "that of the measured width, 64°"),
        ({}, 70.5, 15, "The points leave the beamwidth between"),
        ({"beamwidth_deg": 90}, 64, 1, "The given width, 90°, leads to another limit"),
        ({"beamwidth_deg": 64}, 90, 1, "The given width, 64°, leads to another limit"),
    ],
)
def test_the_width_that_chose_the_limit_is_named(given, width, step, words):
    norms = equipment("base-station-antenna", pattern="directional", **given)  # 25 dB up to 70°, then 20 dB
    result = verify(norms, pattern(lobe(width, -22), range(0, 360, step)), only="front_to_back")
    assert words in notes_of(result)


@pytest.mark.parametrize(
    ("given", "back", "verdict"), [(70.5, -26, "pass"), (70.5, -22, "incomplete"), (70, -22, "fail")]
)
def test_a_given_width_within_the_bounds_of_a_coarse_pattern_can_fail_it_but_not_pass_it_alone(given, back, verdict):
    norms = equipment("base-station-antenna", pattern="directional", beamwidth_deg=given)
    assert verify(norms, pattern(lobe(70.5, back), range(0, 360, 15)), only="front_to_back").verdict == verdict


def test_a_width_is_not_rounded_into_another_row():
    norms = equipment("base-station-antenna", pattern="directional")
    assert verify(norms, pattern(lobe(70.4, -22), range(360)), only="front_to_back").verdict == "pass"


@pytest.mark.parametrize(("band", "verdict"), [((13_500, 14_000), "fail"), ((14_000, 14_500), "incomplete")])
@pytest.mark.parametrize("mhz", [14_000, None])
def test_a_pattern_on_the_edge_of_two_rows_takes_the_row_of_the_working_band(band, verdict, mhz):
    # Appendix 1, class 2, at 110°: -20 dBi in table 9; above 14 GHz -18.3 dBi in table 13, which has a lost point.
    dish = pattern(lambda angle: {0: 38, 110: -19}.get(angle, -25), heading="level_dbi")
    result = verify(equipment("relay-antenna", class_=2), dish, working_mhz=band, pattern_mhz=mhz, only="envelope")
    assert check_of(result, "envelope").verdict == verdict
