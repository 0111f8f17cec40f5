"""Feeder devices, judged from two-port files. The limits are Order 153's."""

import pytest

from antcode.conformance import read_measurements
from tests.conformance.helpers import BAND_III, check_of, equipment, notes_of, sweep, touchstone, verify

FILTER = equipment("filter", system="radiocom")  # appendix 5, table 11: VSWR 1.2, 80 %
DIVIDER = equipment("divider", system="radiocom")  # table 2: VSWR 1.22, 92 %, 0.3 dB
BAND = range(150, 161)


def two_port(s21, s12=None, frequencies=BAND, ohms=50):
    def numbers(mhz):
        forward = s21(mhz) if callable(s21) else s21
        return f"-26 0 {forward} 0 {forward if s12 is None else s12} 0 -26 0"

    return touchstone(numbers, frequencies, f"MHz S DB R {ohms}")


@pytest.mark.parametrize(("loss", "percent", "verdict"), [(0.5, 89.13, "pass"), (1, 79.43, "fail"), (20, 1, "fail")])
def test_efficiency_is_the_share_of_the_power_that_passes(loss, percent, verdict):
    result = verify(FILTER, two_port(lambda mhz: -loss if mhz == 155 else -0.1), working_mhz=(150, 160))
    check = check_of(result, "efficiency")
    assert (result.verdict, round(check.measured, 2), check.frequency_mhz) == (verdict, percent, 155)


def test_the_stop_band_is_not_judged():
    file = two_port(lambda mhz: -0.3 if mhz in BAND else -40, frequencies=range(100, 200))
    assert verify(FILTER, file, working_mhz=(150, 160)).verdict == "pass"


@pytest.mark.parametrize("file", [touchstone("0.02 0", BAND), touchstone("0.02 0 0 0 0 0 0 0", BAND)])
def test_a_device_does_not_pass_on_its_reflection_alone(file):
    result = verify(FILTER, file)
    assert (result.verdict, check_of(result, "efficiency").reason) == ("incomplete", "not_measured")
    assert "a two-port Touchstone file" in notes_of(result)


@pytest.mark.parametrize(("port", "verdict"), [(1, "pass"), (2, "fail")])
def test_the_transmission_is_from_the_chosen_port(port, verdict):
    assert verify(FILTER, two_port(-0.3, s12=-20), port=port).verdict == verdict


def test_the_other_data_order_swaps_the_directions():
    lines = ["[Version] 2.0", "# MHz S MA R 50", "[Number of Ports] 2", "[Two-Port Data Order] 12_21"]
    file = "\n".join([*lines, "[Network Data]", "150 0.1 0 0.2 0 0.9 0 0.1 0", "[End]"]).encode()
    assert read_measurements(file).transmissions[0].points == ((150, pytest.approx(81)),)


# A shunt resistor of 50 Ω passes 2/3 of the voltage, and so does a series one.
@pytest.mark.parametrize(
    ("kind", "numbers"),
    [("Z", "1 0 1 0 1 0 1 0"), ("Y", "1 0 -1 0 -1 0 1 0"), ("H", "1 0 -1 0 1 0 0 0")],
)
def test_other_kinds_of_parameters_give_the_same_transmission(kind, numbers):
    (passed,) = read_measurements(touchstone(numbers, [150], f"MHz {kind} RI R 50")).transmissions
    assert passed.points == ((150, pytest.approx(100 * 4 / 9)),)


def test_gain_in_a_passive_device_is_a_calibration_fault():
    result = verify(FILTER, two_port(lambda mhz: 3 if mhz == 155 else -0.2))
    assert check_of(result, "efficiency").reason == "calibration"


def test_a_transmission_between_other_ports_proves_nothing():
    norms = equipment("filter", system="radiocom", impedance_ohm=75)
    assert check_of(verify(norms, two_port(-0.2)), "efficiency").reason == "undecided"
    assert verify(norms, two_port(-0.2, ohms=75)).verdict == "pass"


@pytest.mark.parametrize(("swing", "verdict"), [(0.3, "pass"), (0.31, "fail")])
def test_ripple_is_the_whole_swing_of_the_loss(swing, verdict):
    file = two_port(lambda mhz: -3.1 - swing * (mhz - 150) / 10)
    assert verify(DIVIDER, file, only="response").verdict == verdict


def test_two_points_show_no_ripple():
    assert verify(DIVIDER, two_port(-3.1, frequencies=[150, 160]), only="response").verdict == "incomplete"


@pytest.mark.parametrize(("total", "verdict"), [(None, "incomplete"), (95, "pass"), (90, "fail")])
def test_one_path_of_a_divider_is_not_its_efficiency(total, verdict):
    tables = [sweep("КПД, %", total, frequencies=BAND)] if total else []
    assert verify(DIVIDER, two_port(-3.2), *tables).verdict == verdict


def test_a_protocol_may_give_the_figures_themselves():
    rows = [["Частота, МГц", "КСВН", "КПД, %", "Неравномерность АЧХ, дБ"], [150, 1.1, 95, 0.4]]
    assert {check.parameter: check.verdict for check in verify(DIVIDER, rows).checks} == {
        "vswr": "pass",
        "efficiency": "pass",
        "response_ripple": "fail",
    }


@pytest.mark.parametrize(("loss", "verdict"), [(20.7, "pass"), (20.9, "fail"), (19.1, "fail")])
def test_an_attenuator_keeps_to_its_nominal(loss, verdict):  # appendix 8, table 14: ±0.8 dB
    file = two_port(-loss, frequencies=[2000, 2100, 2200])
    assert verify(equipment("attenuator", nominal_db=20), file, only="response").verdict == verdict
    unknown = verify(equipment("attenuator"), file, only="response")
    assert check_of(unknown, "attenuation_tolerance").reason == "needs_fact"


@pytest.mark.parametrize(("loss", "verdict"), [(None, "incomplete"), (0.3, "pass"), (0.9, "fail")])
def test_a_duplexer_needs_the_loss_of_each_path(loss, verdict):  # appendix 5, table 3: 0.8 and 0.3 dB
    paths = [sweep(f"{path}_loss_db", loss, frequencies=BAND) for path in ("receive", "transmit")]
    assert verify(equipment("duplexer"), two_port(-0.2), *(paths if loss else ())).verdict == verdict


def test_an_antennas_s21_is_no_efficiency():
    result = verify(BAND_III, two_port(-40, frequencies=range(170, 236, 2), ohms=75))
    assert "efficiency" not in {check.parameter for check in result.checks + result.unjudged}


@pytest.mark.parametrize(("step", "verdict"), [(1.0, "pass"), (1.1, "fail")])
def test_an_attenuators_response_keeps_near_its_mean(step, verdict):  # table 14: ±1 dB
    file = two_port(lambda mhz: -20 + step * (mhz - 2100) / 100, frequencies=[2000, 2100, 2200])
    result = verify(equipment("attenuator", nominal_db=20), file, only="response")
    assert check_of(result, "response_deviation").verdict == verdict


def test_a_ripple_needs_the_whole_band_where_the_limits_change_within_it():  # table 2, at 30 MHz
    file = two_port(lambda mhz: -3.1 if mhz < 30 else -3.35, frequencies=range(20, 41))
    ripple = check_of(verify(DIVIDER, file, only="response", working_mhz=(20, 40)), "response_ripple")
    assert (ripple.verdict, ripple.measured, ripple.limit) == ("fail", 0.25, 0.2)


def test_the_result_says_that_one_port_is_judged():
    assert "VSWR is judged at one port" in notes_of(verify(DIVIDER, two_port(-0.1)))
