"""At which frequencies each standard wants a value, and how far apart the measured points may be."""

import pytest

import antcode
from antcode.conformance.method import prescribed
from antcode.conformance.series import Series
from tests.conformance.helpers import BAND_III, CHANNEL_6, check_of, equipment, notes_of, sweep, verify


@pytest.mark.parametrize(
    ("code", "parameter", "band", "frequencies"),
    [
        ("АТН-6.1", "gain", "I", [48.5, 52.5, 57.25, 62, 66]),  # 51269, 5.3.1; channels 1 and 2 make one band
        ("АТН-6.1", "front_to_back", "I", []),  # 5.3.4: in bands IV and V only
        ("АТН-6.1", "vswr", "I", [52.5, 62]),  # 5.3.8
        ("АПГК.2(III)БМ(5)", "vswr", "III", [174, 202, 230]),  # 51138, 5.2.6
        ("АПГК.2(III)БМ(5)", "front_to_back", "III", []),
    ],
)
def test_prescribed_frequencies(code, parameter, band, frequencies):
    probes = prescribed(antcode.parse(code), parameter, antcode.Band(band))
    assert [probe.frequency for probe in probes] == frequencies


@pytest.mark.parametrize(
    ("code", "step", "verdict"),
    [(CHANNEL_6, 5, "pass"), (CHANNEL_6, 6, "incomplete"), ("АТКГ-2.1.6,7.1", 10, "pass"), (BAND_III, 10, "pass")],
)
def test_a_single_channel_needs_closer_points_than_a_run_of_channels(code, step, verdict):
    measured = sweep("gain_dbd", 9, frequencies=range(171, 245, step))
    assert {check.verdict for check in verify(code, measured, only="gain").checks} == {verdict}


@pytest.mark.parametrize(("step", "verdict"), [(20, "pass"), (21, "incomplete")])
def test_equipment_needs_points_a_tenth_of_its_working_band_apart(step, verdict):
    measured = sweep("vswr", 1.2, frequencies=range(2495, 2730, step))
    norms = equipment("mmds-antenna", station="base")
    assert verify(norms, measured, working_mhz=(2500, 2700), only="vswr").verdict == verdict


@pytest.mark.parametrize(
    ("mhz", "verdict"), [(6700, "incomplete"), (6800, "pass"), (8200, "pass"), (8300, "incomplete")]
)
def test_equipment_is_measured_within_a_tenth_of_its_given_frequency(mhz, verdict):
    norms = equipment("relay-antenna", frequency_mhz=7500, class_=1, variant=1)
    result = verify(norms, sweep("vswr", 1.01, frequencies=[mhz]), only="vswr")
    assert result.verdict == verdict
    assert ("Nothing is measured in 6750-8250 MHz" in notes_of(result)) == (verdict == "incomplete")


@pytest.mark.parametrize("mhz", [174, 200, 230])
def test_a_calibration_fault_anywhere_in_the_band_bars_a_pass_and_is_named(mhz):
    result = verify(BAND_III, sweep("s11_db", -20, {mhz: 0.5}, range(170, 236)), only="vswr")
    assert check_of(result, "vswr").reason == "calibration"
    assert f"above 1 at {mhz} MHz: a calibration fault" in notes_of(result)


@pytest.mark.parametrize("others", [[202, 210], [194, 202]])
def test_a_blank_is_made_good_by_a_file_that_ends_on_it(others):
    gappy = sweep("КСВН при 75 Ом", 1.5, {202: ""}, range(174, 231))
    assert verify(BAND_III, gappy, sweep("vswr", 1.5, frequencies=others), only="vswr").verdict == "pass"


def test_a_blank_is_not_made_good_by_a_file_that_starts_above_it():
    gappy = sweep("КСВН при 75 Ом", 1.5, {202: ""}, range(174, 231))
    assert verify(BAND_III, gappy, sweep("vswr", 1.5, frequencies=[210, 218]), only="vswr").verdict == "incomplete"


@pytest.mark.parametrize(("low", "high", "is_covered"), [(0, 20, True), (-1, 20, False), (0, 21, False)])
def test_a_span_is_covered_only_with_both_its_ends(low, high, is_covered):
    assert Series([(0, 1), (10, 1), (20, 1)], max).covers(low, high, 10) == is_covered
