"""A user's specification. Its figures are invented; the standards' are from their texts."""

import datetime
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from antcode import InputError, language, parse
from antcode.conformance import Declared, compare_declared
from antcode.norms import load_norms, phrases, resolve, resolve_equipment
from antcode.norms.resolver import limits_key
from antcode.parameters import PARAMETERS
from antcode.tabular import write_xlsx

EXAMPLE = Path(__file__).parents[2] / "examples/specification.csv"
HEADER = ("Designation", "Band", "Parameter", "Limit")
TX = "АПГК.2(III)БМ(5)"  # gain and VSWR per ТУ; the Order's VSWR is 1.42, 1.2 or 1.11 by feeder length
TV = "АТКГ-5.1.21—60.1"  # 8 dBd, 14 dB, 1.7
LOST = "АТКГ-1.3.1.1"  # its gain is illegible


def spec(*rows):
    return load_norms([HEADER, *rows])


def answer(code, parameter, limit, band="", **given):
    return resolve(code, given=given, norms=spec((code, band, parameter, limit)))


def held(norms, parameter):
    return [(limit.value, limit.from_specification) for limit in norms.required_for(parameter)]


def test_it_answers_where_the_standard_leaves_the_value_to_the_maker():
    norms = resolve("АПГК.2 (174—230). БМ (5)", norms=EXAMPLE)
    [gain] = norms.required_for("gain")
    record = gain.as_dict()
    assert [record[key] for key in ("value", "unit", "bound", "band", "reading")] == [
        9,
        "dBi",
        "min",
        "III",
        "supplied",
    ]
    assert (record["standard"], record["source"]) == ("gost-r-51138-98", "ТУ 0000-001 (пример), clause 3.2")
    origin = {"file": str(EXAMPLE), "sheet": None, "row": 2, "document": "ТУ 0000-001 (пример)", "clause": "3.2"}
    assert record["supplied"] == [origin]
    with language("ru"):
        assert phrases.source_text(gain) == "ТУ 0000-001 (пример), п. 3.2 (specification.csv, строка 2)"
    assert set(norms.required) <= set(norms.limits)
    assert resolve("АПГК.2(III)БМ(10)", norms=EXAMPLE).required_for("gain")[0].status == "per_specification"


@pytest.mark.parametrize(
    ("typed", "expected", "warns"),
    [
        ("10,2 дБи", (10.2, True), False),
        ("10,15 дБи", (8, False), False),
        ("более 8 дБд", (8, True), False),
        ("10 дБи", (8, False), True),
    ],
)
def test_stricter_holds_and_laxer_is_warned_of(typed, expected, warns):
    norms = answer(TV, "КУ", typed)
    assert held(norms, "gain") == [expected] * 2
    assert len(norms.warnings) == warns
    assert set(norms.warnings) <= set(norms.caveats)
    assert set(norms.required) <= set(norms.limits)


def test_a_band_of_its_own_leaves_the_others_alone():
    assert held(answer(TV, "gain", "9 dBd", "V"), "gain") == [(8, False), (9, True)]
    life = answer(TV, "service_life", "12", "V").required_for("service_life")
    assert [(limit.band, limit.value) for limit in life] == [("IV", 10), ("V", 12)]


def test_the_order_still_stands_in_where_it_is_the_stricter():
    assert held(answer(TX, "КСВН", "1,1"), "vswr") == [(1.1, True)]
    between = answer(TX, "КСВН", "1,3").required_for("vswr")
    assert {limit.value: limit.when["feeder_length_m"] for limit in between} == {
        1.3: {"max": 50},
        1.2: {"above": 50, "max": 100},
        1.11: {"above": 100},
    }
    laxer = answer(TX, "КСВН", "1,5", feeder_length_m=20)
    assert held(laxer, "vswr") == [(1.42, False)]
    assert "Order 153" in laxer.warnings[0]
    [same] = answer(TX, "КСВН", "1,42", feeder_length_m=20).required_for("vswr")
    assert (same.from_specification, same.scope) == (True, None)


def test_it_answers_for_a_dash_and_still_quotes_a_stricter_order():
    assert held(answer("АТИГ-6.2.1-12.4", "КСВН", "3", "III"), "vswr")[-1] == (3, True)
    # ГОСТ 11289-80 has 9 dB in band I and a dash in band IV; the Order has 12 and 16.
    limits = answer("АТКГ-2.1.1,21.1 ГОСТ 11289-80", "КЗД", "10").required_for("front_to_back")
    assert [(limit.value, "Order 153 is stricter" in limit.note) for limit in limits] == [(10, True)] * 2


@pytest.mark.parametrize("gain", [3, 30])
def test_against_an_illegible_limit_it_gives_no_pass(gain):
    norms = answer(LOST, "КУ", "5 дБд")
    assert [(x.status, x.additional) for x in norms.required_for("gain")] == [("illegible", False), ("limit", True)]
    [check] = [
        c for c in compare_declared(norms, [Declared(parameter="gain", value=gain)]).checks if c.parameter == "gain"
    ]
    assert check.verdict != "pass"


def test_it_is_weighed_against_a_figure_from_the_gaps_form():
    form = [{"Id": "gost-11289-80/table-1/gain/band=I+II/category=3/type=1", "Official value": 7}]
    norms = resolve(LOST, norms=[spec((LOST, "", "КУ", "5 дБд")), form])
    assert held(norms, "gain") == [(7, False)]
    assert norms.warnings


def test_a_formula_is_outdone_only_once_it_is_computed():
    assert held(answer(TX, "КНД", "10 дБ", mounting="tower"), "directivity") == [(None, False), (10, True)]
    assert held(answer(TX, "КНД", "10 дБ", mounting="tower", vertical_extent_m=5), "directivity") == [(10, True)]
    assert answer(TX, "КНД", "10 дБ", mounting="tower", vertical_extent_m=12).warnings  # 12.9


def test_choices_and_ranges():
    assert held(answer(TX, "impedance", "50 Ом"), "impedance") == [(50, True)]
    assert held(answer(TV, "impedance", "50 Ом"), "impedance") == [(75, False)]
    assert held(answer(TX, "impedance", "50 или 60"), "impedance") == [((50, 75), False), ((50, 60), True)]
    assert held(answer(TV, "Диаметр опоры", "20-50 мм"), "mast_diameter") == [((30, 60), False), ((20, 50), True)]


def test_a_kind_of_equipment():
    own = spec(("Relay_Antenna", "", "КСВ", "1,12"), ("Антенна радиорелейной станции", "", "ДН", "5: 9 дБи; 180: -30"))
    norms = resolve_equipment("relay-antenna", given={"frequency_mhz": 7500, "class": 4, "variant": 2}, norms=own)
    assert [(limit.value, limit.scope) for limit in norms.required_for("vswr")] == [(1.12, None)]
    assert [(x.envelope.level(5), x.unit, x.additional) for x in norms.required_for("envelope")] == [
        (16, "dBi", False),
        (9, "dBi", True),
    ]
    again = resolve_equipment("relay-antenna", given=norms.given | {"variant": 1}, norms=norms.own_norms)
    assert held(again, "vswr") == [(1.1, False)]
    assert again.warnings


@pytest.mark.parametrize(
    ("parameter", "typed", "expected"),
    [
        ("Коэффициент усиления, дБ(и), не менее", 9, "≥ 9 dBi"),
        ("gain", "9.5 dBd min", "≥ 9.5 dBd"),
        ("Gain", "at least −1,5 дБи", "≥ -1.5 dBi"),
        ("КЗД", "не более -20 дБ", "≥ 20 dB"),
        ("КБВ", "не менее 0,8", "≤ 1.25 (КБВ ≥ 0.8)"),
        ("КБВ", "более 0,8", "< 1.25 (КБВ > 0.8)"),
        ("КСВН", "КБВ не менее 0,8", "≤ 1.25 (КБВ ≥ 0.8)"),
        ("КБВ", "КБВ ≥ 0,8", "≤ 1.25 (КБВ ≥ 0.8)"),
        ("КСВН в рабочей полосе частот", "КСВН ≤ 1,3;", "≤ 1.3"),
        ("КСВН", "1,3 и менее", "≤ 1.3"),
        ("1. Коэффициент усиления", "не менее: 9 дБ (относительно полуволнового вибратора)", "≥ 9 dBd"),
        ("КУ", "9 дБ относительно изотропного излучателя", "≥ 9 dBi"),
        ("КУ", "от 9 дБи", "≥ 9 dBi"),
        ("КУ", "9 дБд и более", "≥ 9 dBd"),
        ("Номинальное входное сопротивление, Ом", 50, "50 Ω"),
        ("Гарантийный срок эксплуатации", "24 мес.", "≥ 2 years"),
        ("КСВН", "не хуже 1,3:1", "≤ 1.3"),
        ("VSWR", "<1.3", "< 1.3"),
        ("КСВН", "<= 1,3", "≤ 1.3"),
        ("Срок службы, лет, не менее", 25, "≥ 25 years"),
        ("Гарантийный срок", "18 мес.", "≥ 1.5 years"),
        ("Наработка на отказ", "не менее 50 000 ч", "≥ 50000 h"),
        ("Допустимая мощность", "5500 Вт", "≥ 5.5 kW"),
        ("Ветер без поломок", "до 45 м/с", "≥ 45 m/s"),
        ("Нижняя рабочая температура", "до минус 60 °С", "works down to -60 °C"),
        ("Неравномерность ДН, ±", "±1,5 дБ", "≤ 1.5 dB"),
        ("Диаметр опоры", "от 30 до 80 мм", "30 to 80 mm"),
        ("Подъём плеча, наибольший", "(90 ± 5)°", "85 to 95°"),
        ("Сопротивление", "50 Ом или 75 Ом", "50 or 75 Ω"),
        ("Поляризация", "Горизонтальная", "horizontal"),
        ("Коэффициент неравномерности ДН", "не менее -6 дБ", "≥ 0.5012"),
    ],
)
def test_limits_as_people_write_them(parameter, typed, expected):
    [demand] = spec((TX, "все", parameter, typed)).demands
    assert phrases.value_text(demand.limit) == expected


@pytest.mark.parametrize("parameter", PARAMETERS)
def test_every_parameter_can_be_given_by_its_id_and_both_its_names(parameter):
    unusual = {"gain": "30 dBi", "polarization": "linear", "pattern_uniformity": "0,9"}
    unusual |= dict.fromkeys(("first_side_lobe", "cross_polar_level", "intermodulation"), -20)
    unusual["temperature_high"] = 60
    typed = "0: 0; 180: -20" if parameter.endswith("envelope") else unusual.get(parameter, 5)
    with language("ru"):
        russian = phrases.parameter_name(parameter)
    own = spec(*(("feeder", "", name, typed) for name in (parameter, russian, phrases.parameter_name(parameter))))
    [limit] = [limit for limit in resolve_equipment("feeder", norms=own).limits if limit.from_specification][:1]
    assert (limit.parameter, len(own.demands)) == (parameter, 1)
    assert "supplied" in phrases.limit_text(limit)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ((TX, "", "КУ", "9"), "no-reference"),
        ((TX, "", "КУ", "не менее 9 дБ"), "no-reference"),
        ((TX, "", "КУ, дБд", "9 дБи"), "two-units"),
        ((TX, "", "КУ", "не более 9 дБи"), "wrong-way-min"),
        ((TX, "", "КУ", "до 9 дБи"), "wrong-way-min"),
        ((TX, "", "КСВН, не менее", "1,5"), "wrong-way-max"),
        ((TX, "", "КЗД", "не менее -20"), "wrong-way-negative"),
        ((TX, "", "КУ", "9-12 дБи"), "not-one"),
        ((TX, "", "КСВН", "0,8"), "impossible"),
        ((TX, "", "xpd", "-20"), "impossible"),
        ((TX, "", "КПД", 0.9), "share"),
        ((TX, "", "КСВН", "1,5 дБ"), "wrong-unit"),
        ((TX, "", "КСВН", datetime.date(2026, 5, 1)), "date"),
        ((TX, "", "КСВН", "1,2 на средней частоте"), "unreadable"),
        ((TX, "", "КСВН", "1,2 <"), "unreadable"),
        ((TX, "", "КУ", "9 дБи (6,85 дБд)"), "unreadable"),
        ((TX, "", "КУ", "9 дБи (типовое)"), "unreadable"),
        ((TX, "", "КУ", "9 дБи относительно диполя"), "two-units"),
        ((TX, "", "КУ", "9 дБи и менее"), "wrong-way-min"),
        ((TX, "", "КСВН", "от 1,2"), "wrong-way-max"),
        ((TX, "", "КСВН", "КУ 1,2"), "unreadable"),
        ((TX, "", "Нижняя рабочая температура", "60"), "impossible"),
        ((TX, "", "Поляризация", "вертикальная"), "against-code"),
        ((TV, "", "Поляризация", "круговая"), "against-code"),
        ((TX, "", "Допустимая мощность", "4,9 кВт"), "against-code"),
        (("АТКГ-7.1.1-60.1", "1-5", "КСВН", "1,2"), "bands-or-channels"),
        (("то же", "", "КСВН", "1,2"), "ditto"),
        ((TX, "", "КСВН", "»"), "ditto"),
        ((TX, "", "КСВН", "—"), "no-figure"),
        ((TX, "", "КСВН", ""), "empty"),
        (("", "", "КСВН", "1,2"), "empty"),
        ((TX, "IV", "КСВН", "1,2"), "foreign-band"),
        ((TV, "", "КСВН III", "1,2"), "foreign-band"),
        ((TV, "21-30", "КСВН", "1,2"), "band"),
        (("feeder", "III", "КСВН", "1,2"), "band-of-kind"),
        (("АТКГ-5.1.13.1", "", "КСВН", "1,2"), "designation"),
        (("relay", "", "КСВН", "1,2"), "because"),
        ((TX, "", "КСВН", 1, 2), "stray-cell"),
        ((TX, "", "ДН", "90: -3; 10: -5"), "out-of-order"),
        (("ATKG-5.1.21-60.1", "IV", "Gain", "10 dBd"), "contradicts"),
    ],
)
def test_a_row_that_cannot_be_used_stops_the_run(row, reason):
    with pytest.raises(InputError, match="row 3: ") as refusal:
        spec((TV, "", "КУ", "9 дБд"), row)
    assert refusal.value.id == f"own_norms.{reason}"
    with language("ru"):
        assert "строка 3" in str(refusal.value)


def test_a_tolerance_is_not_taken_for_the_whole_ripple():
    own = spec((TX, "", "Неравномерность ДН", "±2 дБ"), (TX, "", "Неравномерность ДН", "3 дБ"))
    assert [demand.limit.parameter for demand in own.demands] == ["pattern_deviation", "pattern_ripple"]


def test_an_unknown_parameter_is_answered_with_names_in_the_users_language():
    with language("ru"), pytest.raises(InputError, match=r"имелось в виду: КСВН\.$"):
        spec((TX, "", "КСВН на входе антенны", "1,2"))


@pytest.mark.parametrize(
    ("band", "bands"), [("каналы 1-5", ("I", "II")), ("1-12", ("I", "II", "III")), ("все диапазоны", ())]
)
def test_channels_that_can_be_nothing_else(band, bands):
    assert spec(("Антенна АТКГ-7.1.1-60.1", band, "КСВН", "1,2")).demands[0].bands == bands


@pytest.mark.parametrize(("band", "keys"), [("", ["own_norms.band-blank"]), ("все", []), ("IV", [])])
def test_an_empty_band_that_may_be_a_merged_cell_is_pointed_out(tmp_path, band, keys):
    rows = [(TV, "IV", "КУ", "9 дБд"), (TV, band, "КСВН", "1,2"), (TX, "", "КСВН", "1,1")]
    with (tmp_path / "ту.xlsx").open("wb") as file:
        write_xlsx(file, {"Нормы": [HEADER, *rows]})
    assert [note.key for note in load_norms(tmp_path / "ту.xlsx").notes] == keys
    assert spec(*rows).notes == ()


def test_alternatives_keep_their_order_and_share_one_warning():
    norms = answer(TX, "КСВН", "1,3")
    assert held(norms, "vswr") == [(1.3, True), (1.2, False), (1.11, False)]
    [warning] = norms.warnings
    assert ["≤ 1.2 " in warning, "≤ 1.11 " in warning, "1.42" in warning] == [True, True, False]
    assert warning.count("Order 153") == 1


def test_two_files_must_agree(tmp_path):
    other = tmp_path / "contract.csv"
    other.write_text(f"Обозначение;Параметр;Норма\n{TX};КУ;6,85 дБд\n", encoding="cp1251")
    assert held(resolve(TX, norms=[EXAMPLE, other, EXAMPLE]), "gain") == [(9, True)]
    other.write_text(f"Обозначение;Параметр;Норма\n{TX};КУ;9 дБд\n", encoding="cp1251")
    with pytest.raises(InputError, match=r"contract\.csv, row 2: it contradicts specification\.csv, row 2"):
        load_norms([EXAMPLE, other])


def test_what_was_not_read_is_said(tmp_path):
    rows = [["Требования"], [], [*HEADER, "Ед. изм.", "Условие", "№"], [TX, "", "КУ", 9, "дБи", "зимой", 1]]
    with (tmp_path / "ту.xlsx").open("wb") as file:
        write_xlsx(file, {"Титул": [["Утверждаю", "и", "т. д."]], "Нормы": rows, "Пустой": []})
    norms = resolve(TX, norms=tmp_path / "ту.xlsx")
    assert held(norms, "gain") == [(9, True)]
    assert [note.key for note in norms.own_norms.notes] == ["own_norms.sheet-unread", "own_norms.column-unread"]
    assert set(map(str, norms.own_norms.notes)) <= set(norms.caveats)
    with pytest.raises(InputError, match="neither a gaps form"):
        load_norms(EXAMPLE.with_name("price-list.csv"))


def test_loaded_norms_are_a_value_and_give_callers_a_key():
    own = load_norms(EXAMPLE)
    assert load_norms(own) is own
    assert len({own, load_norms([EXAMPLE]), pickle.loads(pickle.dumps(own))}) == 1
    assert load_norms([]) is None
    first, second, third = (parse(f"АТКГ-5.1.21-60.{number}") for number in (1, 2, 3))
    assert limits_key(first) == limits_key(second) != limits_key(second, own)
    assert limits_key(first, own) != limits_key(second, own) == limits_key(third, own)
    assert resolve(f"{TV} ГОСТ 11289-80", norms=own).required_for("gain", "IV")[0].from_specification


def test_no_reader_is_imported_without_own_norms():
    script = "import sys, antcode; antcode.resolve('ATKG-5.1.21-60.1').as_dict(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split()
    assert b"antcode.norms.resolver" in modules
    assert not {b"antcode.tabular", b"antcode.norms.own.loading"} & set(modules)
