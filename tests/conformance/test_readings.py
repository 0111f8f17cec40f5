"""The figures read off one cut. The patterns have round levels, so each value can be worked by hand."""

import pytest

from antcode.conformance import readings
from antcode.conformance.geometry import AlignedCut
from antcode.measurements.recordings import RadiationPattern
from tests.conformance.helpers import lobe

CIRCLE, HALF = range(-179, 181), range(-90, 91)


def shape(level, angles=CIRCLE, co=None, **fields):
    return AlignedCut(RadiationPattern(source="file", points=tuple((a, level(a)) for a in angles), **fields), co=co)


def upright(level, angles=HALF):
    return shape(level, angles, plane="vertical")


@pytest.mark.parametrize("side", [1, -1])
def test_front_to_back_counts_from_the_strongest_level_in_front(side):
    split = shape(lambda angle: {side * 40: 0, 0: -2, 150.5: -20}.get(angle, -30), [*CIRCLE, 150.5])
    assert readings.front_to_back(split) == (20, 150.5, True)


def test_the_level_ahead_may_lie_between_two_points():
    assert readings.front_to_back(shape(lambda angle: 0 if abs(angle) == 5 else -20, range(-175, 180, 10))).value == 20


@pytest.mark.parametrize(
    ("changes", "depth", "angle"),
    [
        ({}, 0, 0),  # a plain lobe has no ripple
        ({-5: -1, 5: -2}, 2, 5),
        ({-13: -2.9}, 2.9, -13),
        ({4: -2, 5: -2}, 2, 5),
        ({16: -4, 17: -3}, 4, 16),  # a point at half power is still the main lobe
        ({16: -4, 17: -3.1}, 0, 0),
    ],
)
def test_the_ripple_of_a_vertical_lobe_is_its_deepest_dip_between_the_half_power_edges(changes, depth, angle):
    assert readings.main_lobe_ripple(upright(lobe(30, changes=changes))) == (depth, angle, True)


@pytest.mark.parametrize(
    ("changes", "level", "angle"),
    [
        ({20: -29}, -29, 20),  # a rise of 1 dB is a lobe,
        ({20: -29.1, 40: -25}, -25, 40),  # and less is noise
        ({20: -20, 21: -20.9, 22: -18, 40: -10}, -18, 22),
        ({20: -20, 21: -21, 22: -18}, -20, 20),
        ({1: -2.9, 2: -1, -20: -25}, -25, -20),  # a dent above half power is not a null
        ({1: -3, 2: -1}, -1, 2),
    ],
)
def test_the_first_side_lobe_is_the_first_rise_after_a_null(changes, level, angle):
    assert readings.first_side_lobe(shape(lobe(10, changes=changes))) == (level, angle, True)


def test_a_side_lobe_is_counted_from_the_peak_of_its_own_cut():
    assert readings.side_lobe_suppression(shape(lambda angle: lobe(10, changes={40: -20})(angle) - 2)).value == 20


@pytest.mark.parametrize(("width", "suppression"), [(40, 13.5), (80, 9), (100, 9), (160, 6.75)])
def test_without_a_null_the_back_starts_at_90_degrees_or_one_and_a_half_beamwidths(width, suppression):
    assert readings.side_lobe_suppression(shape(lambda angle: -6 * abs(angle) / width)).value == pytest.approx(
        suppression
    )


@pytest.mark.parametrize(("axis", "at"), [(-8, 90), (-8, -90), (8, 90), (-8, 150)])
def test_a_vertical_cut_has_side_lobes_at_the_nadir_at_the_zenith_and_behind(axis, at):
    assert readings.side_lobe_suppression(upright(lobe(10, axis=axis, changes={at - axis: -10}), CIRCLE)).value == 10


@pytest.mark.parametrize(("width", "angles"), [(10, range(-100, 101)), (3, range(-175, 181, 5)), (900, CIRCLE)])
def test_side_lobes_are_known_only_from_a_whole_cut_with_a_resolved_main_lobe(width, angles):
    assert not readings.side_lobe_suppression(shape(lobe(width), angles)).is_whole


def cross(level, angles=CIRCLE, co=None):
    return shape(level, angles, co or shape(lambda angle: -min(abs(angle) / 5, 30)), polarization="cross")


def test_discrimination_is_read_on_the_contour_itself():
    figure = readings.discrimination(cross(lambda angle: -30 + (angle < 0) * abs(angle) / 90), 0.5)
    assert figure == (pytest.approx(30 - 0.5 - 2.5 / 90), -2.5, True)


def test_discrimination_is_not_whole_if_the_cross_polar_cut_stops_inside_the_contour():
    assert not readings.discrimination(cross(lambda _: -30, range(181)), 0.5).is_whole


def test_a_tilt_is_a_percentage_of_the_beamwidth():
    tilted = AlignedCut(upright(lobe(20, axis=-3)).as_read, -3)
    assert readings.tilt_share(tilted) == (15, None, True)


@pytest.mark.parametrize(
    ("contour_db", "co_width", "angles", "is_whole"),
    [
        (0, 3, range(-10, 11), True),  # the main direction alone needs no lobe
        (0.5, 60, range(-20, 21), True),
        (0.5, 3, CIRCLE, False),  # one point does not show a contour
        (float("inf"), 900, CIRCLE, True),
        (float("inf"), 900, range(-175, 181, 20), False),
    ],
)
def test_discrimination_is_whole_only_with_the_angles_that_its_contour_needs(contour_db, co_width, angles, is_whole):
    co = shape(lobe(co_width), range(-175, 181, 5))
    assert readings.discrimination(cross(lambda _: -40, angles, co), contour_db).is_whole == is_whole
