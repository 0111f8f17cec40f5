"""What a check of a sweep shows besides its verdict, and the gaps that bar a pass."""

import pytest

from tests.conformance.helpers import (
    BAND_III,
    CHANNEL_6,
    PRESCRIBED,
    check_of,
    equipment,
    notes_of,
    sweep,
    verify,
)

OLD = " ГОСТ 11289-80"


def test_a_mean_gain_needs_every_prescribed_frequency_and_shows_the_lowest():
    gain = check_of(verify(BAND_III, sweep("gain_dbd", 6, {210: 5.5}), only="gain"), "gain")
    assert (gain.verdict, gain.frequency_mhz, gain.notes) == ("pass", 210, ())
    assert check_of(verify(BAND_III, sweep("gain_dbd", 6, frequencies=[174, 202, 230])), "gain").reason == "not_covered"


def test_ripple_in_a_channel_that_is_not_measured_is_no_pass():
    result = verify(BAND_III, sweep("gain_dbd", 6, frequencies=[174, 178, 182, 222, 226, 230]), only="gain")
    ripple = check_of(result, "gain_ripple")
    assert (ripple.reason, ripple.measured, ripple.unit) == ("not_covered", 0, "dB")
    assert "channels around 186, 194, 202, 210, 218 MHz" in notes_of(result)
    assert not check_of(verify(BAND_III, sweep("gain_dbd", 6)), "gain_ripple").notes


def test_ripple_fails_in_a_channel_beyond_one_that_is_not_measured():
    measured = sweep("gain_dbd", 9, {226: 3}, [222, 226, 230])
    assert check_of(verify(BAND_III, measured), "gain_ripple").verdict == "fail"


@pytest.mark.parametrize(("frequencies", "has_ripple"), [([178], False), ([174, 182], True)])
def test_two_points_raise_the_question_of_ripple(frequencies, has_ripple):
    checks = verify(CHANNEL_6, sweep("gain_dbd", 9, frequencies=frequencies), only="gain").checks
    assert ("gain_ripple" in {check.parameter for check in checks}) == has_ripple


@pytest.mark.parametrize(("low", "edge"), [(173, 174), (183, 182)])
def test_11289_reads_ripple_at_an_edge_that_lies_between_points(low, edge):
    measured = sweep("gain_dbd", 9, {low: 3}, [173, 175, 178, 181, 183])  # 6 at the edge, and a mean of 8
    ripple = check_of(verify(CHANNEL_6 + OLD, measured), "gain_ripple")
    assert (ripple.measured, ripple.frequency_mhz) == (pytest.approx(2), edge)


def test_a_transmitting_antenna_is_held_to_its_lowest_gain_and_not_its_mean():
    measured = sweep("gain_dbi", 9, {202: 6})
    assert check_of(verify("АПГК.2(III)БМ(5)", measured, only="gain"), "gain").measured == 6


def test_a_vswr_without_a_phase_shows_its_bounds_once():
    result = verify(BAND_III, sweep("vswr", 1.8), reference_ohms=50, only="vswr")  # 1.8 / 1.5 and 1.8 · 1.5
    assert (result.checks[0].reason, notes_of(result).count("lies between 1.2 and 2.7.")) == ("undecided", 1)
    assert "lies between 1.36 and 1.65." in notes_of(verify(BAND_III, sweep("vswr", 1.1), reference_ohms=50))
    assert "lies between" not in notes_of(verify(BAND_III, sweep("vswr", 1.8)))


def test_the_reflection_of_bn_80_is_a_percentage():
    norms = equipment("fm-transmitting-antenna", network="main", measured_at="feeder")
    reflection = check_of(verify(norms, sweep("vswr", 1.5, frequencies=[100]), only="vswr"), "reflection")
    assert (reflection.measured, reflection.unit) == (20, "%")


def test_a_calibration_fault_is_the_reason_even_where_the_limit_is_illegible():
    measured = sweep("s11_db", -20, {60: 0.5}, range(45, 70))
    assert check_of(verify("АТКГ-6.1.1-12.1", measured, only="vswr"), "vswr", "I").reason == "calibration"


def test_a_value_that_has_no_limit_lacks_no_frequencies():
    assert not check_of(verify("АТИГ-4.1.6-12.1", sweep("gain_dbd", 6, {178: ""}, PRESCRIBED)), "gain").notes


def test_the_row_of_the_given_frequency_is_named_if_it_has_no_point():
    norms = equipment("relay-antenna", class_=1, variant=1, frequency_mhz=15_000)  # appendix 1, table 1: from 14 GHz
    result = verify(norms, sweep("vswr", 1.01, frequencies=[13_900]), only="vswr")
    assert result.verdict == "incomplete"
    assert "Nothing is measured in 14000-15000 MHz" in notes_of(result)
