"""The main lobe of a cut. The patterns are straight between round figures, so each value can be worked by hand."""

import pytest

from antcode.conformance.geometry import AlignedCut, align_cuts
from antcode.measurements.recordings import RadiationPattern
from tests.conformance.helpers import lobe

CIRCLE, HALF = range(-179, 181), range(-90, 91)


def cut(level, angles=CIRCLE, source="file", **fields):
    return RadiationPattern(source=source, points=tuple((angle, level(angle)) for angle in angles), **fields)


def flanks(right, left=None):
    """Make a cut with 0 dB at 0°, these levels every 4° from it, and -30 dB elsewhere."""
    levels = {0: 0} | {
        side * 4 * n: db for side, dbs in ((1, right), (-1, left or right)) for n, db in enumerate(dbs, 1)
    }
    return AlignedCut(cut(lambda angle: levels.get(angle, -30), range(-176, 181, 4)))


def turned(*arguments, **fields):
    [shape] = align_cuts([cut(*arguments, **fields)])
    return shape


@pytest.mark.parametrize(
    ("levels", "narrowest", "width", "widest"),
    [
        ([[-0.5, -2, -4.5]], 19.2, 19.2, 64 / 3),  # convex: outside its own chord, inside the chord before
        ([[-2.5, -3.5]], 8, 12, 16),  # not convex: anywhere between the two points
        ([[0, -6]], 12, 12, 16),  # a flat top tells nothing of the fall
        ([[-12]], 0, 2, 8),  # one point does not resolve a lobe
        ([[-1, -5], [-2, -6]], 10.5, 11, 14),  # unequal neighbours: the peak may be 0.25 dB higher
        ([[-1, -3, -2]], 16, 16, 32),  # the level comes back over half power
        ([[-1, -5, -2]], 12, 12, 32),
        ([[-2, -6, -2]], 10, 10, 12),  # but beyond a null of 6 dB that is another lobe
    ],
)
def test_the_sampling_bounds_the_beamwidth(levels, narrowest, width, widest):
    shape = flanks(*levels)
    assert (shape.lobe.narrowest, shape.lobe.width, shape.lobe.widest) == pytest.approx((narrowest, width, widest))


def test_three_points_resolve_a_lobe():
    assert (flanks([-1]).lobe.is_resolved, flanks([-1], [-12]).lobe.is_resolved) == (True, False)


def test_a_cut_is_turned_to_its_main_lobe():
    shape = turned(lobe(20, axis=30, changes={50: -10}))
    assert (shape.axis, shape.peak, shape.series.at(50, 0), dict(shape.pattern.points)[50]) == (30, (0, 0), -10, -10)


@pytest.mark.parametrize(
    ("level", "angles", "axis"),
    [
        (lambda angle: min(0, 5 - abs(angle - 15)), CIRCLE, 15),  # flat from 10° to 20°
        (lobe(60, changes={0: -1.5, -10: 0, 20: -1} | dict.fromkeys([*range(-9, 0), *range(1, 20)], -2)), CIRCLE, 5),
        (lobe(20, axis=89), range(40, 141), 89),
        (lobe(20, axis=90), range(40, 141), 0),  # a part of the circle, and not in front: it may be a side lobe
        (lambda angle: (angle - 30) / 10, range(31), 0),  # no lobe is seen
    ],
)
def test_the_main_direction_is_the_middle_of_the_top_if_the_cut_shows_it(level, angles, axis):
    assert turned(level, angles).axis == axis


@pytest.mark.parametrize(("angles", "is_whole"), [(HALF, True), (HALF[1:], False), (HALF[:-1], False)])
def test_a_tilted_vertical_cut_is_whole_from_the_nadir_to_the_zenith(angles, is_whole):
    assert turned(lobe(10, axis=-8), angles, plane="vertical").is_whole == is_whole


@pytest.mark.parametrize("back", [180, -179])
def test_each_lobe_is_counted_once_even_if_it_is_flat_or_at_the_back(back):
    shape = AlignedCut(cut(lobe(10, changes={40: -20, 41: -20, 60: -25, 61: -25, 62: -22, back % 360 - 360: -15})))
    assert sorted(shape.lobe_peaks()) == sorted([(0, 0), (40, -20), (62, -22), (back, -15)])


@pytest.mark.parametrize(
    ("centre", "flat", "is_inverted"), [(0, 0, True), (8, 0, True), (15, 0, False), (0, 8, True), (0, 12, False)]
)
def test_a_rounded_hollow_at_zero_looks_inverted_and_a_flat_or_distant_one_does_not(centre, flat, is_inverted):
    def level(angle):  # the hollow is 40° wide at 3 dB above its bottom
        away = abs((angle - centre + 180) % 360 - 180)
        return 3 * (max(away, flat) - 180) / (20 - flat)

    assert turned(level).looks_inverted == is_inverted


def test_a_hollow_of_one_point_is_a_null_and_not_an_inverted_lobe():
    assert not turned(lambda angle: -60 if angle == 0 else lobe(60, axis=90)(angle)).looks_inverted


@pytest.mark.parametrize(
    ("front", "behind", "plane", "axes"),
    [
        (0, -3.1, "vertical", [-5]),
        (0, -3, "vertical", [-5, 10]),  # 170° is 10° above the horizon behind
        (-10, 0, "vertical", [10]),
        (0, -1, "horizontal", [-5]),
    ],
)
def test_a_vertical_cut_has_a_main_lobe_on_each_side_where_it_is_within_half_power(front, behind, plane, axes):
    both = cut(lambda angle: max(front + lobe(10, axis=-5)(angle), behind + lobe(10, axis=170)(angle)), plane=plane)
    assert [shape.axis for shape in align_cuts([both])] == axes


def test_a_cross_polar_cut_is_seen_from_each_side_with_its_co_polar_one():
    co = cut(lambda angle: max(lobe(10)(angle), lobe(10, axis=180)(angle)), plane="vertical")
    cross = cut(lambda angle: -20 if angle == 170 else -40, plane="vertical", polarization="cross")
    front, back = (shape for shape in align_cuts([cross, co]) if shape.co)
    assert (front.series.at(10, 0), back.series.at(10, 0)) == (-40, -20)


def test_a_cross_polar_cut_turns_with_the_co_polar_cut_of_its_own_file_else_with_any():
    def axis_of(source, *others):
        return align_cuts([cut(lambda _: -30, source=source, polarization="cross"), *others])[-1].axis

    first, second = cut(lobe(20, axis=10), source="first"), cut(lobe(20, axis=20), source="second")
    assert (axis_of("first", first, second), axis_of("apart", first), axis_of("alone")) == (10, 10, 0)
