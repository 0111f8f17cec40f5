"""A user's specification adds to the documents' limits, and never lets a value through that they refuse."""

import pytest

import antcode
from antcode.conformance import Declared, compare_declared
from tests.conformance.helpers import (
    BAND_III,
    beam,
    both_polarizations,
    check_of,
    lobe,
    notes_of,
    pattern,
    sweep,
    verify,
)

LOST_GAIN = "АТКГ-1.3.3.1 ГОСТ 11289-80"  # table 1, category 3, type 1: lost from the copy


def specified(subject, parameter, limit, **given):
    rows = [{"Document": "ТУ 1", "Designation": subject, "Parameter": parameter, "Limit": limit}]
    return (antcode.resolve_equipment if subject.islower() else antcode.resolve)(subject, given=given, norms=rows)


@pytest.mark.parametrize(("gain", "verdict", "reason"), [(5.9, "fail", None), (6, "incomplete", "illegible")])
def test_beside_an_illegible_limit_missing_the_specification_fails_and_meeting_it_is_no_pass(gain, verdict, reason):
    norms = specified(LOST_GAIN, "gain", "6 dBd")
    check = check_of(compare_declared(norms, [Declared(parameter="gain", value=gain)]), "gain")
    assert (check.verdict, check.reason, check.alternatives) == (verdict, reason, ())


def test_a_limit_that_cannot_be_declared_or_measured_is_named_as_not_judged():
    norms = specified(BAND_III, "wind_survived", "60 м/с")
    for result in (compare_declared(norms, []), verify(norms, sweep("vswr", 1.2), only=["vswr"])):
        assert "Not judged, though your specification requires it: Wind survived ≥ 60 m/s — ТУ 1" in notes_of(result)
    assert "Not judged, though" not in notes_of(verify(specified(BAND_III, "vswr", "1.5"), sweep("vswr", 1.2)))


@pytest.mark.parametrize(("gain", "verdict"), [(9, "incomplete"), (7, "fail")])
def test_a_specified_limit_that_was_not_judged_bars_a_pass(gain, verdict):
    code, values = "АТКГ-5.1.21-60.1", {"gain": gain, "front_to_back": 20, "vswr": 1.5}  # 8 dBd, 14 dB, 1.7
    declared = [Declared(parameter=name, value=value) for name, value in values.items()]
    assert compare_declared(specified(code, "reflection", "5 %"), declared).verdict == verdict  # 1.5 is 20 %
    assert compare_declared(specified(code, "vswr", "1.5"), declared).verdict == verdict.replace("incomplete", "pass")


def test_only_a_narrower_question_passes_without_a_specified_limit():
    file, circle, given = sweep("vswr", 1.05), sweep("pattern_uniformity", 0.9), {"feeder_length_m": 20}
    norms = specified("АПГК.2(III)БМ(5)", "wind_survived", "60 м/с", **given)
    assert verify(antcode.resolve("АПГК.2(III)БМ(5)", given=given), file, circle).verdict == "pass"
    assert [verify(norms, file, circle, only=only).verdict for only in ([], ["vswr"])] == ["incomplete", "pass"]


@pytest.mark.parametrize(("gain", "verdict"), [(8.8, "fail"), (9, "incomplete"), (11, "pass")])
def test_bare_decibels_must_meet_a_specification_in_its_own_reference_too(gain, verdict):
    norms = specified("АТКГ-4.1.6-12.1", "gain", "11 dBi")  # 8.85 dBd
    assert check_of(compare_declared(norms, [Declared(parameter="gain", value=gain)]), "gain").verdict == verdict


def test_a_narrow_rear_sector_does_not_excuse_the_rest_of_the_rear_half():
    file = pattern(lambda a: -25 if 150 <= a <= 210 else beam(-8)(a), frequencies=[174, 202, 230])  # 12 dB is required
    result = verify(specified(BAND_III, "front_to_back_sector", "20"), file)
    assert check_of(result, "front_to_back").verdict == "fail"


def test_a_stricter_discrimination_still_holds_over_the_contour_of_the_clause():
    """Order 153, appendix 3, clause 5: over 30 dB, within the 0.5 dB contour."""
    file = both_polarizations(lobe(40), lambda angle: -50 if angle == 0 else -20)
    norms = specified("earth-station-antenna", "xpd", "35", polarization="linear")
    assert check_of(verify(norms, file), "xpd").verdict == "fail"


def test_a_specified_share_of_side_lobes_does_not_excuse_the_documents_envelope():
    facts = {"frequency_mhz": 7500, "class": 3}  # appendix 1, table 10: 8 dBi at 20°
    file = pattern(lobe(2, floor=-70, changes={20: -25}), angles=range(360))
    result = verify(specified("relay-antenna", "side_lobe_share", "1 %", **facts), file, peak_dbi=40)
    assert check_of(result, "envelope").verdict == "fail"


def test_the_documents_share_of_side_lobes_does_not_excuse_a_specified_envelope():
    norms = specified("earth-station-antenna", "envelope", "10: -60; 180: -60", frequency_mhz=11_000, diameter_m=3)
    file = pattern(lobe(1, floor=-70, changes={30: -59}), angles=range(360))
    check = check_of(verify(norms, file, peak_dbi=45), "envelope")
    assert (check.verdict, check.angle_deg, check.norm.from_specification) == ("fail", 30, True)


def test_an_impedance_must_be_on_both_lists():
    for ohms, verdicts in ((75, ["fail"]), (60, ["fail"]), (50, [])):  # 51138, clause 5.2.11: 50 or 75
        result = verify(
            specified("АПГК.2(III)БМ(5)", "impedance", "50 или 60", impedance_ohm=ohms), sweep("vswr", 1.05)
        )
        assert [check.verdict for check in result.checks if check.parameter == "impedance"] == verdicts
