"""Each required limit is judged or listed, and none that the files break lets a pass through."""

import attrs
import pytest

import antcode
from antcode.conformance import compare_declared, compare_measured, read_measurements
from antcode.norms import Bound, Envelope, Limit, equipment_kinds
from antcode.norms.envelope import Point
from antcode.parameters import ENVELOPES, PARAMETERS
from tests.conformance.helpers import (
    CHANNEL_6,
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

CODES = [
    CHANNEL_6,
    "АТИГ-7.1.1-60.1",
    "АТКГ-4.1.6-12.1 ГОСТ 11289-80",
    "АРКГ-8.1.65,9-73,94.1",
    "АТП-6.1",
    "АТН-7.1",
    "АПГК.2(III)БМ(5)",
    "АПГН.2(III)БМ(5)",
    "АПВК.1(100-107,9)СМ(1)",
]
FREQUENCIES = {"relay": 7500, "waveguide": 7500, "earth": 11_000, "wireless": 42_000, "hdfs": 65_000, "mmw": 73_000}
FREQUENCIES |= {"fm": 100, "power": 2600, "attenuator": 2600}
# These mean something only beside another limit or clause, and have tests of their own.
DEPENDENT = ("front_to_back_sector", "side_lobe_share", "tilt_tolerance")
DEPENDENT += ("receive_loss", "transmit_loss")
DEPENDENT += ("efficiency", "response_ripple", "response_deviation", "attenuation_tolerance")  # of devices


def subject(name):
    if name in CODES:
        norms = antcode.resolve(name)
        return norms, sum(norms.designation.working_ranges(norms.designation.bands[0])[0]) / 2
    frequency = FREQUENCIES.get(name.split("-")[0], 200)
    (kind,) = [kind for kind in equipment_kinds() if kind.name == name]
    takes_it = any(fact.name == "frequency_mhz" for fact in kind.facts)
    return equipment(name, **({"frequency_mhz": frequency} if takes_it else {})), frequency


def bad_antenna(frequency):
    """Poor in all that files can show: high side and back lobes, a tilted split beam, no cross-polar purity."""
    co = lobe(80, -9, changes={100: -4, 180: -1.5})
    upright = lobe(10, -9, axis=-6, changes={20: -1.5})
    cuts = [
        (name, [(a, level(a), level(a) - 2) for a in range(-180, 180, 2)])
        for name, level in [("angle", co), ("elevation", upright)]
    ]
    return read_measurements(
        table("frequency_mhz;gain_dbi;vswr", [(frequency + step, -20 + 3 * step, 30) for step in (-4, 0, 4)]),
        *(table(f"{name}_deg;level_db;cross_polar_db", rows) for name, rows in cuts),
        pattern_mhz=frequency,
        peak_dbi=50,
    )


@pytest.mark.parametrize("name", CODES + [kind.name for kind in equipment_kinds()])
def test_every_required_limit_is_judged_or_listed(name):
    norms, frequency = subject(name)
    required = {limit.parameter for limit in norms.required if limit.status in ("limit", "illegible")}
    little = read_measurements(sweep("vswr", 1.01, frequencies=[frequency]))
    for measurements, only in [(little, ()), (little, "vswr"), (bad_antenna(frequency), ())]:
        result = compare_measured(norms, measurements, only=only)
        judged = {check.parameter for check in result.checks}
        listed = {entry["parameter"] for entry in result.as_dict()["limits_not_judged"]}
        taken_in = {name for name in required if PARAMETERS[name].judged_with in judged}
        assert (required - judged - taken_in - listed, judged & listed) == (set(), set())
        assert only or all(str(PARAMETERS[name].name).removesuffix(", ±") in notes_of(result) for name in listed)
    # The poor antenna is measured in full, so nothing that files can show is left out. An ordered tilt is not known.
    assert {name for name in listed if PARAMETERS[name].topic} <= {"tilt_tolerance", "gain_ripple"}
    assert result.verdict != "pass"


@pytest.mark.parametrize("name", [name for name, each in PARAMETERS.items() if each.topic and name not in DEPENDENT])
def test_any_measurable_parameter_can_fail_a_code(name):
    parameter, own = PARAMETERS[name], antcode.resolve(CHANNEL_6)
    bound, value = (Bound.MIN, 99.0) if parameter.better == "higher" else (Bound.MAX, -99.0)
    if name in ENVELOPES.values():
        ((plane, polarization),) = parameter.cuts
        value = Envelope((Point(0, -99), Point(90, -99)), plane, polarization)
    unit = "dBi" if name == "gain" else parameter.unit
    limit = Limit(standard=own.standard, source="clause 1", parameter=name, bound=bound, value=value, unit=unit)
    result = compare_measured(attrs.evolve(own, required=(limit,)), bad_antenna(178), only=name)
    assert (result.verdict, check_of(result, name).verdict) == ("fail", "fail")


def test_the_list_says_why_and_is_not_made_for_declared_values():
    norms = equipment("mmds-antenna", station="base", pattern="directional")
    reasons = [
        {entry.parameter: entry.reason for entry in verify(norms, pattern(lobe(65)), only=only).limits_not_judged}
        for only in ("envelope", "vswr")
    ]
    assert [(each["vertical_envelope"], each["humidity"]) for each in reasons] == [
        ("not_measured", "other_test"),
        ("not_asked", "other_test"),
    ]
    assert "limits_not_judged" not in compare_declared(antcode.resolve(CHANNEL_6), []).as_dict()


@pytest.mark.parametrize(("dent", "verdict"), [(-3, "pass"), (-3.1, "fail")])
def test_an_all_round_antenna_may_ripple_by_three_decibels_in_either_plane(dent, verdict):
    norms = equipment("mmds-antenna", station="subscriber", pattern="circular")  # appendix 7, clause 3
    dented, split = pattern(lambda a: dent if a == 200 else 0), elevation(lobe(30, changes={4: dent}))
    assert verify(norms, dented, only="uniformity").verdict == verdict
    assert verify(norms, pattern(lambda _: 0), split, only="uniformity").verdict == verdict
    assert verify(norms, split, only="uniformity").verdict == {"pass": "incomplete", "fail": "fail"}[verdict]


@pytest.mark.parametrize(("level", "verdict"), [(-12, "pass"), (-11.9, "fail")])
def test_the_cross_polar_level_holds_at_every_azimuth(level, verdict):
    norms = equipment("wireless-access-antenna", station="subscriber", frequency_mhz=2600)  # appendix 8, clause 13
    cross = lambda angle: level if angle == 130 else -40  # noqa: E731
    assert verify(norms, both_polarizations(lobe(60), cross), only="cross_polar").verdict == verdict
    assert verify(norms, both_polarizations(lobe(60), cross, range(-90, 91, 2)), only="xpd").verdict == "incomplete"


@pytest.mark.parametrize(
    ("norms", "co", "verdicts"),
    [
        (equipment("base-station-antenna", ports="dual-polarized"), lobe(60), "fail pass pass"),  # the main direction
        (equipment("earth-station-antenna", polarization="linear"), lobe(60), "fail fail pass"),  # down to -0.5 dB
        (equipment("wireless-access-antenna", frequency_mhz=42_000, pattern="circular"), lambda _: 0, "fail fail fail"),
    ],
)
def test_discrimination_holds_where_its_clause_says(norms, co, verdicts):
    files = [both_polarizations(co, lambda a, leak=leak: -15 if a == leak else -45) for leak in (0, 10, 40)]
    assert [verify(norms, file, only="xpd").verdict for file in files] == verdicts.split()


def test_the_first_side_lobe_is_read_though_its_limit_is_lost():
    norms = equipment("earth-station-antenna", frequency_mhz=11_000, diameter_m=3)
    lobed = pattern(lobe(6, -40, changes={-15: -14, 15: -18, 40: -10}), range(360))
    check = check_of(verify(norms, lobed, only="side_lobes"), "first_side_lobe")
    assert (check.measured, check.angle_deg, check.reason) == (-14, -15, "illegible")


@pytest.mark.parametrize(
    ("level", "verdict"),
    [(lobe(30, changes={70: -20}), "pass"), (lobe(30, changes={70: -19}), "fail"), (lobe(30, -19), "fail")],
)
def test_side_and_back_lobes_are_suppressed(level, verdict):
    norms = equipment("repeater-receiving-antenna", frequency_mhz=600)  # BN-80, 4.3.2.2: 20 dB
    assert verify(norms, pattern(level), only="side_lobes").verdict == verdict


def test_bn_80_limits_the_beamwidth_in_both_planes():
    norms, narrow = equipment("repeater-receiving-antenna", frequency_mhz=600), pattern(lobe(30), range(360))  # 40°
    assert "only the horizontal" in notes_of(verify(norms, narrow, only="beamwidth"))
    assert [verify(norms, narrow, elevation(lobe(w)), only="beamwidth").verdict for w in (38, 44)] == ["pass", "fail"]


def test_a_main_network_fm_beam_is_level():
    fm, tv = (equipment(f"{service}-transmitting-antenna", network="main") for service in ("fm", "tv"))
    cuts = [elevation(lobe(20, axis=tilt)) for tilt in (-2, -3)]  # BN-80, 3.6.3: a tenth of the beamwidth
    assert [verify(fm, cut, only="tilt").verdict for cut in cuts] == ["pass", "fail"]
    assert verify(tv, cuts[1], only="tilt").verdict == "incomplete"  # its tilt is the customer's choice
