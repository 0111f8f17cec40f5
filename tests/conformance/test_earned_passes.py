"""Antennas whose verdicts are worked out from Order 153, in forms that hide a fault or a merit."""

import pytest

from tests.conformance.helpers import (
    both_polarizations,
    check_of,
    elevation,
    equipment,
    lobe,
    notes_of,
    pattern,
    sweep,
    table,
    verify,
)

SUBSCRIBER = equipment("wireless-access-antenna", station="subscriber", pattern="directional", frequency_mhz=2600)
GOOD_GAIN, GOOD_VSWR = sweep("gain_dbi", 12, frequencies=[2600]), sweep("vswr", 1.2, frequencies=[2600])


def outcome(check):
    return check.reason or check.verdict


def msi(vertical, mhz, gain_dbi):
    rows = [f"{angle} {-vertical(-angle):.2f}" for angle in range(360)]
    return "\n".join([f"FREQUENCY {mhz}", f"GAIN {gain_dbi} dBi", "VERTICAL 360", *rows]).encode()


@pytest.mark.parametrize("tilt", [0, -5])
def test_a_good_mmds_base_antenna_passes(tilt):
    norms = equipment("mmds-antenna", station="base", pattern="directional")
    azimuth = both_polarizations(lobe(65), lambda _: -40, range(360))
    result = verify(norms, GOOD_VSWR, azimuth, elevation(lobe(8, -55, tilt)))
    assert (result.verdict, len(result.checks)) == ("pass", 4)
    assert "above −3 dB is not compared" in notes_of(result)


# Appendix 8, table 4: 0 dB at 1.5α, -10 dB at 3α and at 90°, -15 dB at 180°. From a width of 60°, 3α is past 90°.
@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (lobe(65), "pass"),
        (lobe(90), "pass"),  # -12 dB at 90°
        (lobe(120), "ambiguous"),  # -6.75 dB at 90°, which is 1.5α
        (lobe(65, changes={110: -9}), "fail"),
        (lobe(65, changes={91: -9}), "ambiguous"),  # between 90° and 3α
    ],
)
def test_a_wide_beam_is_judged_by_both_readings_of_its_table(level, expected):
    assert outcome(check_of(verify(SUBSCRIBER, pattern(level, range(360)), only="envelope"), "envelope")) == expected


def test_a_wide_vertical_beam_is_not_failed_beyond_the_zenith():
    norms = equipment("wireless-access-antenna", station="base", frequency_mhz=3500)  # table 3 ends at 90°: -10 dB
    assert verify(norms, elevation(lobe(78)), only="envelope").verdict == "pass"
    behind = elevation(lobe(78, changes={90: -9, 110: -7}), range(-180, 180))
    assert outcome(check_of(verify(norms, behind, only="envelope"), "vertical_envelope")) == "ambiguous"


def test_coarse_points_do_not_vouch_for_a_given_width():
    sector = equipment("base-station-antenna", pattern="directional", beamwidth_deg=71)  # 25 dB up to 70°, else 20
    assert verify(sector, pattern(lobe(69, -22), range(0, 360, 15)), only="front_to_back").verdict == "incomplete"
    assert verify(sector, pattern(lobe(69, -26), range(0, 360, 15)), only="front_to_back").verdict == "pass"
    base = equipment("wireless-access-antenna", station="base", frequency_mhz=3500, vertical_beamwidth_deg=9)
    narrow = elevation(lobe(4, changes={10: -6}), range(-90, 91, 5))  # -10 dB from 6°
    assert outcome(check_of(verify(base, narrow, only="envelope"), "vertical_envelope")) == "undecided"


@pytest.mark.parametrize(("height", "verdict"), [(2.3, "pass"), (4, "fail")])
def test_the_width_of_a_dish_holds_in_both_planes(height, verdict):
    norms = equipment("relay-antenna", frequency_mhz=7500, diameter_m=1.2)  # 80 λ/D = 2.665°
    angles = [step / 4 for step in range(-40, 41)]
    assert (
        verify(norms, pattern(lobe(2.3), angles), elevation(lobe(height), angles), only="beamwidth").verdict == verdict
    )


def test_one_stray_reading_behind_does_not_cure_front_to_back():
    norms = equipment("base-station-antenna", pattern="directional")
    result = verify(norms, pattern(lobe(65, -22, changes={-180: 30}), range(360)), only="front_to_back")
    assert outcome(result.checks[0]) == "contradicted"


@pytest.mark.parametrize(("peak", "verdict"), [(5, "fail"), (9, "pass")])  # table 6: 8 dBi
def test_the_peak_of_a_pattern_in_dbi_is_a_gain(peak, verdict):
    cut = pattern(lambda angle: lobe(40)(angle) + peak, heading="level_dbi", frequencies=[2600])
    assert {verify(SUBSCRIBER, cut, *more, only="gain").verdict for more in ([], [GOOD_GAIN])} == {verdict}


def test_neither_a_part_of_a_cut_nor_a_stated_peak_is_a_gain():
    rear = pattern(lambda _: -15, range(90, 271, 5), "level_dbi", [2600])
    for cut in (rear, pattern(lobe(40), frequencies=[2600])):
        assert outcome(check_of(verify(SUBSCRIBER, cut, only="gain", peak_dbi=12), "gain")) == "not_measured"


@pytest.mark.parametrize(("tilt", "gain"), [(0, 2), (30, -4.75)])
def test_a_mobile_antennas_gain_is_taken_on_the_horizon(tilt, gain):
    result = verify(equipment("mobile-terminal-antenna"), msi(lobe(40, axis=tilt), 900, 2), only="gain")
    assert check_of(result, "gain").measured == gain


def test_a_gain_without_a_frequency_counts_at_the_given_one():
    file = msi(lobe(30), "2500-2700", 5)
    assert verify(SUBSCRIBER, GOOD_GAIN, file, only="gain").verdict == "fail"
    unsaid = equipment("wireless-access-antenna", station="subscriber")
    assert "gain has no frequency" in notes_of(verify(unsaid, GOOD_GAIN, file, only="gain"))


def figures(heading, value, mhz=2600):
    return table(f"frequency_mhz;{heading}", [(mhz, value)])


DUAL = equipment("base-station-antenna", pattern="directional", ports="dual-polarized")
OMNI = equipment("mmds-antenna", station="base", pattern="circular")


@pytest.mark.parametrize(
    ("norms", "heading", "good", "bad", "parameter"),
    [
        (SUBSCRIBER, "cross_polar_db", -13, -6, "cross_polar_level"),
        (SUBSCRIBER, "Кроссполяризация, дБ", 13, 6, "cross_polar_level"),
        (DUAL, "XPD, dB", 17, 16, "xpd"),
        (DUAL, "Кроссполяризационная развязка, дБ", -20, -16, "xpd"),
        (OMNI, "Неравномерность ДН в горизонтальной плоскости, дБ", 3, 12, "main_lobe_ripple"),
        (equipment("radiocom-antenna", pattern="circular"), "pattern_ripple_db", 6, 6.1, "pattern_uniformity"),
        (equipment("relay-antenna", diameter_m=1.2), "Ширина ДН, град", 7.6, 7.8, "beamwidth"),  # 80 λ/D = 7.69°
    ],
)
def test_a_table_of_a_patterns_figures_is_judged(norms, heading, good, bad, parameter):
    assert [check_of(verify(norms, figures(heading, x)), parameter).verdict for x in (good, bad)] == ["pass", "fail"]


@pytest.mark.parametrize("heading", ["XPD, дБ, не менее", "Норма XPD", "Ширина ДН в вертикальной плоскости, град"])
def test_a_column_that_only_resembles_a_figure_is_not_read(heading):
    assert "columns not read" in notes_of(verify(DUAL, table(f"frequency_mhz;vswr;{heading}", [(900, 1.2, 30)])))


@pytest.mark.parametrize(("ripple", "expected"), [(2, "pass"), (3, "undecided"), (5, "fail")])
def test_a_tables_ripple_may_be_a_deviation_or_twice_it(ripple, expected):
    norms = equipment("tv-transmitting-antenna", network="main", pattern="circular")  # BN-80, 2.6.2: ±2 dB
    assert outcome(check_of(verify(norms, figures("pattern_ripple_db", ripple, 600)), "pattern_deviation")) == expected


def test_a_figure_from_another_frequency_confirms_nothing():
    result = verify(SUBSCRIBER, figures("cross_polar_db", -20, 1100), only="cross_polar")
    assert result.verdict == "incomplete"


def test_a_tables_width_outranks_the_given_one():
    norms = equipment("base-station-antenna", pattern="directional", beamwidth_deg=90)
    datasheet = table("frequency_mhz;front_to_back_db;beamwidth_deg", [(1800, 22, 65)])
    assert verify(norms, datasheet, only="front_to_back").verdict == "fail"


@pytest.mark.parametrize(
    ("header", "cells", "ohms", "verdict"),
    [
        ("R;X", "75;0", None, "incomplete"),
        ("R;X", "50;0", None, "incomplete"),
        ("R;X", "75;0", 75, "pass"),
        ("R;X", "75;0", 50, "fail"),
        ("R;X", "61;0", None, "pass"),
        ("R;X", "120;0", None, "fail"),
        ("SWR;Rser;Xser", "1;50;0", 75, "fail"),
        ("КСВН;Rа, Ом;Xа, Ом", "1;50;0", 75, "fail"),
        ("SWR;R;X", "1;75;0", None, "pass"),  # the analyser's own VSWR shows its reference
        ("SWR;R;X", "1;50;0", None, "pass"),
    ],
)
def test_an_impedance_alone_does_not_say_what_the_antenna_was_built_for(header, cells, ohms, verdict):
    given = {"impedance_ohm": ohms} if ohms else {}
    norms = equipment("relay-antenna", class_=1, variant=1, **given)  # table 1: 1.35 in group 1
    assert verify(norms, figures(header, cells, 7500), only="vswr").verdict == verdict


def test_the_plane_of_a_lone_theta_is_stated():
    cut = table("theta;level_db", [(angle, lobe(40)(angle)) for angle in range(-180, 180, 2)])
    assert "read as the azimuth" in notes_of(verify(SUBSCRIBER, cut, only="envelope"))


@pytest.mark.parametrize(("level", "verdict"), [(-21, "pass"), (-10, "fail")])  # BN-80, 4.3.2.2: 20 dB in both planes
def test_a_back_lobe_of_the_vertical_cut_counts(level, verdict):
    norms = equipment("repeater-receiving-antenna", frequency_mhz=600)
    vertical = elevation(lobe(30, changes={130: level}), range(-180, 180))
    assert verify(norms, pattern(lobe(30)), vertical, only="side_lobes").verdict == verdict


def test_a_cross_polar_column_may_go_by_the_orders_name():
    rows = [(angle, lobe(40)(angle), -6) for angle in range(0, 360, 5)]
    cut = table("Угол;Уровень, дБ;Кроссполяризационное излучение, дБ", rows)
    assert verify(SUBSCRIBER, cut, only="cross_polar").verdict == "fail"


@pytest.mark.parametrize(
    ("frequencies", "verdict"), [([5000], "incomplete"), ([5000, 14400], "incomplete"), ([13800, 14400], "pass")]
)
def test_one_point_must_be_both_near_the_given_frequency_and_in_its_row(frequencies, verdict):
    relay = equipment("relay-antenna", class_=1, variant=1, frequency_mhz=13900)
    assert verify(relay, sweep("vswr", 1.02, frequencies=frequencies), only="vswr").verdict == verdict


@pytest.mark.parametrize(("at_three", "verdict"), [(-21, "incomplete"), (-31, "pass")])
def test_the_line_between_two_points_must_clear_the_foot_of_a_step(at_three, verdict):
    # Appendix 8, table 19: -30 dB up to 2°, then -20 dB.
    dish = equipment(
        "wireless-access-antenna", frequency_mhz=26000, station="subscriber", pattern="directional", class_=1
    )
    levels = {1: -31, 359: -31, 3: at_three, 357: at_three}
    cuts = both_polarizations(lobe(4, -50), lambda angle: levels.get(angle, -45), [0, *range(1, 360, 2)])
    assert check_of(verify(dish, cuts, only="envelope"), "cross_polar_envelope").verdict == verdict
