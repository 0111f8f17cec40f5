"""Cuts at the edge of a rule. Their levels are round, so each value can be worked by hand."""

from math import inf

import pytest

from antcode.conformance import readings
from antcode.conformance.envelope_checks import corners_of
from antcode.conformance.geometry import AlignedCut, align_cuts
from antcode.conformance.rear_checks import rear_sweeps
from antcode.measurements.recordings import RadiationPattern, Sweep
from antcode.norms import Envelope
from antcode.norms.envelope import Point
from tests.conformance.helpers import lobe

CIRCLE, HALF = range(-179, 181), range(-90, 91)


def cut(level, angles=CIRCLE, source="file", **fields):
    return RadiationPattern(source=source, points=tuple((angle, level(angle)) for angle in angles), **fields)


def levels(known, rest=-30):
    return lambda angle: known.get(angle, rest)


def discrimination(co, cross, contour_db, angles=CIRCLE, **fields):
    beside = AlignedCut(cut(co, angles, **fields))
    return readings.discrimination(
        AlignedCut(cut(cross, angles, polarization="cross", **fields), co=beside), contour_db
    )


@pytest.mark.parametrize(
    ("co", "leaks", "contour_db", "expected"),
    [
        (lambda a: 0 if abs(a) < 9 else -20, {5: -10}, 0, (40, 0)),  # the main direction alone, even on a flat top
        (levels({0: 0, 1: -0.5, 2: -0.5}), {2: -10}, 0.5, (9.5, 2)),  # a shoulder on the contour is inside it
        (levels({0: 0, 1: -0.2, 2: -0.4}), {2: -10}, 0.5, (9.6, 2)),  # a lopsided lobe
        (levels({0: -1, 10: 0}), {0: -10}, 0.5, (9, 0)),  # the middle of a rippled top counts,
        (levels({0: -1, 10: 0}), {10: -10}, 0.5, (10, 10)),  # and so does its peak
    ],
)
def test_discrimination_is_the_least_over_the_main_direction_and_the_contour(co, leaks, contour_db, expected):
    assert discrimination(co, levels(leaks, -40), contour_db)[:2] == pytest.approx(expected)


def test_all_round_means_every_azimuth_and_not_every_elevation():
    narrow = levels({0: 0, -1: -4, 1: -4})
    assert discrimination(narrow, lambda _: -40, inf, HALF, plane="vertical") == (40, 0, True)
    assert not discrimination(lambda _: 0, lambda _: -40, inf, HALF).is_whole


def test_one_point_in_the_main_lobe_shows_neither_its_contour_nor_its_tilt():
    narrow = levels({0: 0, -1: -4, 1: -4})
    assert not discrimination(narrow, lambda _: -40, 0.5).is_whole
    assert not readings.tilt_share(AlignedCut(cut(narrow, HALF, plane="vertical"))).is_whole


def test_a_cross_polar_level_is_not_read_across_a_gap_wider_than_the_beam():
    cross = AlignedCut(cut(lambda _: -40, range(-175, 180, 10), polarization="cross"), co=AlignedCut(cut(lobe(4))))
    assert readings.discrimination(cross, 0) is None


def test_the_cross_polar_level_names_its_angle():
    assert readings.cross_polar_level(AlignedCut(cut(levels({45: -18}), polarization="cross"))) == (-18, 45, True)


@pytest.mark.parametrize("side", [90, -90])
def test_a_right_angle_belongs_to_the_back_and_not_to_the_front(side):
    assert readings.front_to_back(AlignedCut(cut(levels({0: -2, side: 0})))).value == -2


@pytest.mark.parametrize("angle", [40, 41, -40, -41])
def test_the_highest_side_lobe_is_found_on_either_side(angle):
    assert readings.side_lobe_suppression(AlignedCut(cut(lobe(10, changes={angle: -12})))) == (12, angle, True)


def test_the_ripple_of_a_vertical_lobe_starts_at_its_outermost_half_power_point():
    dented = cut(lobe(30, changes={-17: -3, -16: -4}), HALF, plane="vertical")
    assert readings.main_lobe_ripple(AlignedCut(dented)) == (4, -16, True)


@pytest.mark.parametrize("angles", [range(-5, 6), range(100, 110)])
def test_the_ripple_of_a_vertical_lobe_needs_both_its_edges(angles):
    assert not readings.main_lobe_ripple(AlignedCut(cut(lobe(30), angles, plane="vertical"))).is_whole


def test_the_bounds_of_a_width_follow_a_narrow_beam_and_stop_at_the_circle():
    assert AlignedCut(cut(lobe(0.5), [step / 100 for step in range(-100, 101)])).lobe.widest == pytest.approx(
        0.5, abs=0.01
    )
    assert AlignedCut(cut(levels({0: 0, 180: -4}, -1))).lobe.widest == 360


def test_a_lobe_of_two_points_is_no_narrower_than_the_angle_between_them():
    found = AlignedCut(cut(levels({-5: -3.5, 0: 0, 5: -2.5, 10: -3.5}), range(-175, 181, 5))).lobe
    assert (found.narrowest, found.is_resolved) == (5, False)


@pytest.mark.parametrize(
    ("centre", "flat", "axis", "is_inverted"),
    [
        *[(0, 0, 15, False), (0, 0, 16, True)],  # the main lobe must be clear of 0°
        *[(6, 0, 180, True), (7, 0, 180, False)],  # 0° must be in the middle half of the hollow, which is 24° wide
        *[(0, 11, 180, True), (0, 12, 180, False)],  # under half of the hollow may be flat
    ],
)
def test_only_a_rounded_hollow_at_zero_looks_like_losses(centre, flat, axis, is_inverted):
    hollow = cut(lambda angle: max(abs(angle - centre) - flat, 0) / 4 - 50)
    assert AlignedCut(hollow, axis).looks_inverted == is_inverted
    assert not AlignedCut(hollow, axis, co=AlignedCut(hollow)).looks_inverted  # a cross-polar cut has its null there


@pytest.mark.parametrize(
    ("strong", "axes"), [([90], [90]), ([90.5], [89.5]), ([0, 134.5], [0]), ([0, 135], [0, 45]), ([180], [0])]
)
def test_a_vertical_cut_is_read_in_front_behind_or_both_ways(strong, axes):
    whole = cut(levels(dict.fromkeys(strong, 0)), sorted({*CIRCLE, *strong}), plane="vertical")
    assert [shape.axis for shape in align_cuts([whole])] == axes


def test_each_file_of_patterns_has_its_own_curve_of_front_to_back():
    shapes = [AlignedCut(cut(lobe(30, -back), source=file, frequency_mhz=200)) for file, back in (("a", 20), ("b", 25))]
    assert rear_sweeps(shapes, 90) == [
        Sweep("a", "front_to_back", ((200, 20),), "dB"),
        Sweep("b", "front_to_back", ((200, 25),), "dB"),
    ]


@pytest.mark.parametrize(
    ("angles", "corners"), [((-195, 0, 195), [-180, 0, 180]), ((0.5, 90), [-90, -0.5, 0.5, 90]), ((None, None), [])]
)
def test_the_corners_of_an_envelope_are_its_known_angles_within_the_circle(angles, corners):
    assert corners_of(Envelope(tuple(Point(angle, -10) for angle in angles))) == corners


def test_the_first_side_lobe_of_one_side_is_not_looked_for_past_the_back():
    assert readings.first_side_lobe(AlignedCut(cut(lobe(10, changes={-20: -25, -179: -10})))).value == -25


def test_a_flat_top_with_one_steep_side_has_a_width():
    assert AlignedCut(cut(levels({-1: -12, 0: 0, 1: 0}))).lobe.width == pytest.approx(3 / 12 + 1 + 3 / 30)


def test_all_round_discrimination_is_not_whole_without_the_main_direction():
    assert not discrimination(levels({-7: 0}), lambda _: -40, inf, range(-175, 180, 14)).is_whole
