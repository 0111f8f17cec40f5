"""Radiation patterns against the limits."""

from math import cos, radians

import pytest

import antcode
from antcode.conformance import read_measurements
from antcode.norms import Bound, Envelope, Limit, Norms
from antcode.norms.envelope import Point
from tests.conformance.helpers import CHANNEL_6, beam, check_of, notes_of, pattern, table, verify

EDGES_AND_MIDDLE = [174, 178, 182]
ROUND = "АПГК.2 (174-230). БМ (5)"  # 51138, 5.2.8: uniformity of at least 0.7
RELAY = {"frequency_mhz": 7500, "class": 2}  # Order 153, appendix 1, table 9: 12 dBi at 20°, -20 dBi from 105°


def msi(loss, gain="GAIN 9 dBd", frequency="FREQUENCY 178", count=360):
    lines = ["NAME Example", frequency, gain, f"HORIZONTAL {count}", *(f"{a} {loss(a)}" for a in range(360))]
    return "\n".join([*lines, "VERTICAL 2", "0 0", "180 25", ""]).encode()


def front_to_back(*files, code=CHANNEL_6, **options):
    return check_of(verify(code, *files, only="front_to_back", **options), "front_to_back")


def envelope_of(*files, given=RELAY, kind="relay-antenna", **options):
    return verify(antcode.resolve_equipment(kind, given=given), *files, only="envelope", **options)


def dish(changes=None):
    return lambda angle: ({0: 38} | (changes or {})).get(angle, -25)


def test_front_to_back_is_the_strongest_lobe_in_the_rear_half():
    lobed = pattern(lambda a: -14 if a == 250 else beam(-30)(a), frequencies=EDGES_AND_MIDDLE)
    check = front_to_back(lobed)
    assert (check.verdict, check.measured, check.angle_deg) == ("pass", 14, 250)


@pytest.mark.parametrize("edge", [90, 270])
def test_the_rear_half_includes_its_edges(edge):
    assert front_to_back(pattern(lambda a: -10 if a == edge else beam(-30)(a))).verdict == "fail"


@pytest.mark.parametrize("angles", [range(-90, 91, 5), range(0, 181, 5), range(0, 360, 30), range(90, 271, 5)])
def test_a_partial_or_coarse_pattern_is_incomplete(angles):
    result = verify(CHANNEL_6, pattern(beam(-30), angles, frequencies=EDGES_AND_MIDDLE), only="front_to_back")
    assert (result.verdict, result.checks[0].reason) == ("incomplete", "not_covered")
    assert "steps of at most 15°" in notes_of(result)


def test_a_partial_pattern_can_still_fail():
    assert front_to_back(pattern(beam(-10), range(0, 181, 30), frequencies=[178])).verdict == "fail"


def test_a_pattern_says_nothing_of_other_frequencies():
    assert front_to_back(pattern(beam(-30)), pattern_mhz=178).verdict == "incomplete"
    result = verify("АТКГ-5.1.21-60.1", pattern(beam(-10)), pattern_mhz=500, only="front_to_back")
    assert [(check.verdict, check.measured) for check in result.checks] == [("fail", 10), ("incomplete", None)]


@pytest.mark.parametrize(("back", "verdict"), [(-30, "incomplete"), (-10, "incomplete"), (-8, "fail")])
def test_a_pattern_without_a_frequency_fails_only_if_it_would_in_every_band(back, verdict):
    assert verify("АТКГ-6.1.1-12.1", pattern(beam(back)), only="front_to_back").verdict == verdict  # 9, 9 and 11 dB


def test_losses_passed_off_as_levels_do_not_pass():
    result = verify(CHANNEL_6, pattern(lambda a: -beam(-30)(a), frequencies=EDGES_AND_MIDDLE), only="front_to_back")
    assert result.verdict == "fail"
    assert "levels' sign" in notes_of(result)
    # Read as levels, the null behind would be a main lobe 20 dB over the front half.
    losses = pattern(lambda a: min(a, 360 - a) ** 2 / 1200, frequencies=EDGES_AND_MIDDLE)
    assert front_to_back(losses).reason == "contradicted"


def test_beamwidth_is_between_the_half_power_directions():
    assert check_of(verify(CHANNEL_6, pattern(beam(-30), range(-180, 180, 4))), "beamwidth").measured == 60
    field = pattern(lambda a: max(cos(radians(a)), 0), range(360), "E/Emax")
    assert check_of(verify(CHANNEL_6, field), "beamwidth").measured == pytest.approx(90, abs=0.2)


@pytest.mark.parametrize(("least", "verdict"), [(0.7, "pass"), (0.69, "fail")])
def test_uniformity_is_the_weakest_field_over_the_strongest(least, verdict):
    result = verify(ROUND, pattern(lambda a: least if a == 45 else 1, heading="E/Emax"), only="uniformity")
    assert (result.verdict, result.checks[0].measured, result.checks[0].angle_deg) == (verdict, least, 45)


def test_uniformity_needs_the_whole_circle_and_each_band():
    assert verify(ROUND, pattern(lambda _: 0, range(0, 300, 5)), only="uniformity").verdict == "incomplete"
    two_bands = "АПГК.3 (470-582; 582-790). БМ (5)"
    result = verify(two_bands, pattern(lambda _: 0), pattern_mhz=500, only="uniformity")
    assert [check.verdict for check in result.checks] == ["pass", "incomplete"]
    assert verify(two_bands, pattern(lambda _: 0), only="uniformity").verdict == "incomplete"


def test_a_limit_that_may_not_apply_fails_nothing():
    for facts, verdict in [({}, "incomplete"), ({"pattern": "circular"}, "fail")]:
        norms = antcode.resolve_equipment("base-station-antenna", given=facts)
        assert verify(norms, pattern(beam(-30)), only="uniformity").verdict == verdict


def test_a_base_station_antenna_has_its_own_rear_sector():
    norms = antcode.resolve_equipment("base-station-antenna", given={"pattern": "directional", "beamwidth_deg": 65})
    sided = pattern(lambda a: -25 if 150 <= a <= 210 else beam(-15)(a))  # appendix 4, table 1: 25 dB over 180° ± 30°
    assert verify(norms, sided, only="front_to_back").verdict == "pass"


def test_msi_values_are_losses_below_the_gain():
    measurements = read_measurements(msi(lambda a: -beam(-20)(a)))
    horizontal, vertical = measurements.patterns
    assert (horizontal.frequency_mhz, horizontal.peak_dbi, dict(horizontal.points)[180]) == (178, 11.15, -20)
    assert (vertical.plane, measurements.sweeps[0].points) == ("vertical", ((178, 9),))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (msi(beam(-20)), "loss is negative"),
        (msi(abs, count=361), "do not match"),
        (msi(abs, count=359), "do not match"),
        (msi(abs)[:-8], "cut short"),
        (msi(lambda a: "?" if a == 7 else 0), "line 12"),
    ],
    ids=range(5),
)
def test_a_doubtful_msi_file_is_refused(data, words):
    with pytest.raises(antcode.InputError, match=words):
        read_measurements(data)


@pytest.mark.parametrize(("level", "margin", "verdict"), [(-21, 1, "pass"), (-20, 0, "pass"), (-19.5, -0.5, "fail")])
def test_the_margin_to_an_envelope_holds_on_both_sides(level, margin, verdict):
    check = check_of(envelope_of(pattern(dish({240: level}), heading="level_dbi")), "envelope")
    assert (check.verdict, check.margin, check.limit, check.angle_deg) == (verdict, margin, -20, -120)


def test_an_envelope_in_dbi_needs_the_peak_gain():
    relative = pattern(lambda angle: dish()(angle) - 38)
    assert "`peak_dbi`" in notes_of(envelope_of(relative))
    assert [envelope_of(relative, peak_dbi=peak).verdict for peak in (None, 43, 44)] == ["incomplete", "pass", "fail"]
    as_losses = msi(lambda angle: 38 - dish()(angle), "GAIN 35.85 dBd", "FREQUENCY 7.5 GHz")
    assert check_of(envelope_of(as_losses), "envelope").margin == 5


@pytest.mark.parametrize("angles", [range(0, 181), range(0, 360, 10), range(-100, 101)])
def test_an_envelope_needs_all_its_angles(angles):
    assert envelope_of(pattern(dish(), angles, "level_dbi")).verdict == "incomplete"


def test_an_envelope_that_was_asked_for_needs_a_pattern():
    assert envelope_of(table("frequency_mhz;vswr", [(7500, 1.01)])).checks[0].reason == "not_measured"


def test_a_cross_polar_column_has_its_own_envelope():
    both = table("angle_deg;level_dbi;cross_polar_dbi", [(a, dish()(a), -10) for a in range(0, 360, 5)])
    result = envelope_of(both)
    assert [check_of(result, name).verdict for name in ("envelope", "cross_polar_envelope")] == ["pass", "fail"]


def with_envelope(*points):
    standard, envelope = antcode.Standard.ORDER_153, Envelope(tuple(Point(*point) for point in points))
    limit = Limit(standard=standard, source="table 1", parameter="envelope", bound=Bound.MAX, value=envelope, unit="dB")
    return Norms(equipment="mmds-antenna", standard=standard, required=(limit,), limits=(limit,))


def test_an_envelope_with_a_lost_point_can_fail_but_not_pass():
    norms = with_envelope((0, 0), (30, 0), (60, None), (90, -20), (180, -20))
    assert check_of(verify(norms, pattern(beam(-30))), "envelope").reason == "illegible"
    assert verify(norms, pattern(beam(-19))).verdict == "fail"


def test_the_peak_does_not_hide_the_margin_to_a_relative_envelope():
    norms = with_envelope((0, 0), (85, 0), (90, -20), (180, -20))
    assert check_of(verify(norms, pattern(beam(-30))), "envelope").margin == 10


def test_a_corner_between_two_points_is_not_assumed_to_be_clear():
    result = verify(with_envelope((0, 0), (86, 0), (86.5, -20), (180, -20)), pattern(beam(-21)))
    assert result.verdict == "incomplete"
    assert "Measure at -86.5°" in notes_of(result)


@pytest.mark.parametrize(("high_lobes", "verdict"), [([30], "incomplete"), (range(28, 48, 4), "fail")])
def test_an_earth_station_may_have_a_tenth_of_its_side_lobes_over(high_lobes, verdict):
    lobes = dict.fromkeys(range(10, 360, 10), -15) | dict.fromkeys(high_lobes, 0)  # the envelope is lost past 48°
    facts = {"frequency_mhz": 11_000, "diameter_m": 3}
    result = envelope_of(pattern(dish(lobes), range(360), "level_dbi"), given=facts, kind="earth-station-antenna")
    assert (check_of(result, "side_lobe_share").verdict, check_of(result, "envelope").verdict) == (verdict, None)
