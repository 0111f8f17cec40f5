import json
import pickle

import pytest

from antcode.messages import language
from antcode.norms import resolve
from antcode.problems import DesignationError, InputError
from tests.norms.codes import NEW, OLD, ORDER

TV_TRANSMITTER = "АПГК.2(III)БМ(5)"


def required(code, parameter, band=None, **given):
    [limit] = resolve(code, given=given).required_for(parameter, band)
    return limit


def test_a_limit_has_the_keys_of_the_public_json():
    expected = {
        **{"standard": NEW, "source": "table 14", "parameter": "vswr", "band": "III", "status": "limit"},
        **{"bound": "max", "value": 5.0, "unit": None, "reading": "printed", "when": {}, "note": None},
    }
    assert expected.items() <= required("АТИГ(В)-6.1.1—12.4", "vswr", "III").as_dict().items()


def test_limits_are_given_only_for_the_bands_that_the_antenna_works_in():
    assert [(limit.band, limit.value) for limit in resolve("АТКГ-2.2.1, 8.2").required_for("gain")] == [
        ("I", 4),
        ("III", 6),
    ]


def test_a_dash_a_missing_row_and_a_lost_cell_are_different_answers():
    assert required("АТ_СКАТГ-2.3.6, 8.1", "gain").status == "not_normed"
    assert required("АТИГ-4.1.6—12.1", "gain").status == "not_normed"
    assert required("АТКГ-7.1.1—60.1", "gain", "III").status == "not_tabulated"
    assert required("АТКГ-6.1.1—12.1", "vswr", "I").status == "illegible"
    assert required("АТН-6.1", "gain", "I").status == "per_specification"


@pytest.mark.parametrize(
    ("code", "fact"),
    [("АТКГ-4.4.6—12.1", "category 4"), ("АТ_СКАТГ-1.1.8.1", "category 1"), ("АРКГ-10.1.66-74;87,5-108.1", "type 10")],
)
def test_a_missing_row_or_column_is_named(code, fact):
    for limit in resolve(code).required_for("vswr"):
        assert (limit.standard, limit.status, limit.value) == (NEW, "not_tabulated", None)
        assert fact in limit.note


def test_category_3_is_resolved_under_11289_with_its_own_forms_kept():
    norms = resolve("АТКГ-4.3.6—12.1")
    [vswr], [back] = norms.required_for("vswr"), norms.required_for("front_to_back")
    assert norms.standard == OLD
    assert (vswr.value, vswr.printed) == (1 / 0.7, "КБВ 0.7")
    assert (back.value, back.printed) == (16, "-16")


def test_the_order_is_called_stricter_only_when_it_is():
    assert "stricter: ≥ 12 dB" in required("АТКГ-2.2.1, 3.2 ГОСТ 11289-80", "front_to_back", "I").note  # against 10
    assert "stricter: ≥ 9 dBi" in required("АТИГ-2.2.21, 23.1 ГОСТ 11289-80", "gain").note  # against a dash
    assert required("АТКГ-5.1.21—60.1 ГОСТ 11289-80", "front_to_back", "V").note is None  # 16.5 against 14
    assert required("АТКГ-4.1.6—12.1", "gain").note is None  # 5 dBd is 7.15 dBi, against 5 dBi


def test_an_illegible_cell_stays_illegible_and_points_to_the_order():
    limit = required("АТКГ-3.2.1—5.1 ГОСТ 11289-80", "gain", "I")
    assert (limit.standard, limit.status) == (OLD, "illegible")
    assert "legible here: ≥ 4 dBi" in limit.note


def test_channels_past_60_get_the_orders_limit_and_never_the_gosts():
    norms = resolve("АТКГ-5.1.61—69.1")
    [gain] = norms.required_for("gain")
    assert (gain.standard, gain.value, gain.unit, gain.scope) == (ORDER, 8, "dBi", "public_networks")
    assert {limit.status for limit in norms.limits if limit.band and limit.standard != ORDER} == {"not_tabulated"}
    assert required("АПГК.1(65)БМ(5)", "directivity").status == "not_tabulated"
    assert required("АПГК.1(65)БМ(5)", "vswr", feeder_length_m=200).value == 1.11


def test_a_band_that_runs_past_channel_60_says_where_the_gost_ends():
    assert "61-69" in required("АТКГ-5.1.21—69.1", "gain", "V").note
    assert "61-69" not in required("АТКГ-5.1.21—69.1", "gain", "IV").note
    assert "61-69" not in required("АТКГ-5.1.21—60.1", "gain", "V").note


def test_indoor_antennas_have_fm_limits_and_nothing_from_the_order():
    assert required("АТП-7.1", "vswr", "FM3").value == 6.5
    assert {limit.standard for limit in resolve("АТП-7.1").limits} == {NEW, OLD}
    assert not resolve("АТП-7.1 ГОСТ 11289-80").required_for("vswr", "FM3")
    assert required("АТН-4.1", "vswr").status == "not_tabulated"


def test_unlike_winds_are_separate_parameters():
    survived, operating = (required("АТИГ-4.1.6—12.1", name) for name in ("wind_survived", "wind_operating"))
    assert (survived.standard, survived.value, operating.standard, operating.value) == (NEW, 25, ORDER, 30)
    assert "public networks" in operating.note


def test_without_the_feeder_length_every_alternative_is_listed():
    limits = resolve(TV_TRANSMITTER).required_for("vswr")
    assert {limit.standard for limit in limits} == {ORDER}
    assert {limit.value: limit.when["feeder_length_m"] for limit in limits} == {
        1.42: {"max": 50},
        1.2: {"above": 50, "max": 100},
        1.11: {"above": 100},
    }


@pytest.mark.parametrize(("metres", "vswr"), [(10, 1.42), (50, 1.42), ("50,5", 1.2), (100, 1.2), ("100.1", 1.11)])
def test_vswr_by_feeder_length(metres, vswr):
    limit = required(TV_TRANSMITTER, "vswr", feeder_length_m=metres)
    assert (limit.value, limit.when) == (vswr, {})
    assert ("two wordings" in limit.note) == (metres == 50)


def test_fm_vswr_does_not_depend_on_the_feeder():
    norms = resolve("АПГК.1(100—107,9)БМ(5)", given={"feeder_length_m": 150})
    assert [limit.value for limit in norms.required_for("vswr")] == [1.42]
    assert "feeder_length_m changes nothing in these limits." in norms.caveats


@pytest.mark.parametrize(
    ("code", "band", "top_mhz"),
    [("АПГК.3(IV-V)БМ(5)", "IV", 582), ("АПГК.3(IV-V)БМ(5)", "V", 790), ("АПГК.1(6)БМ(5)", "III", 182)],
)
def test_directivity_is_computed_at_the_top_working_frequency(code, band, top_mhz):
    limit = required(code, "directivity", band, vertical_extent_m=12, mounting="tower")
    assert limit.value == pytest.approx(1.4 * 12 * top_mhz * 1e6 / 299_792_458)


def test_directivity_waits_for_its_facts():
    on_tower, otherwise = resolve(TV_TRANSMITTER).required_for("directivity")
    assert (on_tower.value, on_tower.needs, on_tower.when) == (None, ("vertical_extent_m",), {"mounting": "tower"})
    assert otherwise.status == "per_specification"


def test_uniformity_is_for_circular_patterns_only():
    assert required(TV_TRANSMITTER, "pattern_uniformity").value == 0.7
    assert not resolve("АПГН.2(III)БМ(5)").required_for("pattern_uniformity")


def test_recommendations_are_shown_and_never_required():
    norms = resolve(TV_TRANSMITTER)
    advice = {limit.parameter: limit.value for limit in norms.limits if limit.recommended}
    assert advice == {"power_test": 24, "field_strength": 55, "field_strength_tolerance": 6}
    assert not advice.keys() & {limit.parameter for limit in norms.required}
    assert not resolve("АТП-6.1 ГОСТ 11289-80").required_for("arm_azimuth")  # amendment 4


def test_the_polish_norm_is_shown_on_request_and_changes_nothing_required():
    plain, polish = resolve(TV_TRANSMITTER), resolve(TV_TRANSMITTER, standard="bn-80-3235-01")
    assert polish.required == plain.required
    assert {limit.standard for limit in polish.limits} == {"bn-80-3235-01"}
    assert "bn-80-3235-01" not in {limit.standard for limit in plain.limits}
    assert {limit.value for limit in polish.limits if limit.parameter == "vswr"} == {1.1, 1.06, 1.2}


def test_a_document_that_does_not_apply_says_so():
    norms = resolve("АТП-6.1", standard=ORDER)
    assert norms.limits == ()
    assert "does not cover" in norms.caveats[0]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("АРКГ-8.1.87,5—100.1", ["provisional", "6-8 m", "active antennas", "public communication networks"]),
        ("АТКГ-4.3.6—12.1", ["6-8 m", "still in force"]),
    ],
)
def test_caveats_reach_the_json(code, words):
    caveats = " ".join(resolve(code).as_dict()["caveats"])
    assert [phrase for phrase in words if phrase not in caveats] == []


def test_only_fm2_is_provisional():
    notes = {limit.band: limit.note for limit in resolve("АРКГ-9.1.87,5-108.1").required_for("gain")}
    assert "provisional" in notes["FM2"]
    assert notes["FM3"] is None


def test_the_doubt_on_table_13_travels_with_the_limit():
    limit = required("АТКГ-6.1.1—12.1", "vswr", "III")
    assert (limit.value, limit.doubtful) == (1.7, True)
    assert "misplaced" in limit.as_dict()["note"]


def test_an_impedance_outside_the_standard_is_pointed_out():
    assert not any("impedance" in note for note in resolve(TV_TRANSMITTER, given={"impedance_ohm": 50}).caveats)
    assert "50 Ω, is not among" in resolve("АТП-6.1", given={"impedance_ohm": 50}).caveats[0]


@pytest.mark.parametrize("value", ["", "abc", "60 m", -1, 0, "nan", "inf", 1e300, None, True])
def test_a_bad_number_is_refused(value):
    with pytest.raises(InputError, match=r"feeder_length_m .* Accepted: a number"):
        resolve(TV_TRANSMITTER, given={"feeder_length_m": value})


def test_an_unknown_name_word_or_document_lists_what_is_accepted():
    with pytest.raises(InputError, match="Accepted: feeder_length_m, vertical_extent_m"):
        resolve(TV_TRANSMITTER, given={"category": 2})
    with pytest.raises(InputError, match="Accepted: tower, other"):
        resolve(TV_TRANSMITTER, given={"mounting": "roof"})
    with pytest.raises(InputError, match="order-153"):
        resolve(TV_TRANSMITTER, standard="153")
    with pytest.raises(DesignationError):
        resolve("АТИГ-4.1.1—12.1")


def test_codes_that_differ_only_in_what_no_limit_depends_on_share_one_answer():
    first, second = resolve("АТКГ-5.1.21—60.1"), resolve("АТКВ-5.1.30—40.7")
    assert first.required is second.required
    assert first.designation != second.designation


def test_a_cached_answer_follows_the_language_and_pickles():
    norms = resolve("АТКГ-2.2.1, 3.2 ГОСТ 11289-80")
    assert pickle.loads(pickle.dumps(norms)) == norms
    assert hash(norms) == hash(resolve(norms.designation))
    with language("ru"):
        russian = json.loads(json.dumps(norms.as_dict()))
    english = norms.as_dict()
    assert "более строгую норму: ≥ 12 дБ" in str(russian)
    assert [{**limit, "note": None} for limit in russian["limits"]] == [{**x, "note": None} for x in english["limits"]]
