"""A maker's table of parameters, read as it is printed. The figures are invented."""

import pytest

from antcode import InputError, language, parse
from antcode.conformance import Declared, compare_declared, comparison_table
from antcode.conformance.unknown_rows import unknown_row_checks
from antcode.norms import load_norms, resolve, resolve_equipment
from antcode.norms.own.remarks import OwnRemarks
from antcode.norms.resolver import limits_key

CODE = "АТКГ-5.1.21-60.1"  # 8 dBd, 14 dB, 1.7
GOOD = [
    Declared(parameter="gain", value=10, unit="dBd"),
    Declared(parameter="front_to_back", value=20),
    Declared(parameter="vswr", value=1.4),
]
GAIN = ("КУ, дБд, не менее", "9")
SECTOR = {"station": "base", "pattern": "directional", "frequency_mhz": 3500}


def table(*rows, subject=CODE, header=("Обозначение", "Наименование параметра", "Значение")):
    return load_norms([header, *((subject, *row) for row in rows)])


def verdict(*rows):
    return compare_declared(resolve(CODE, norms=table(*rows)), GOOD).verdict


@pytest.mark.parametrize(
    "header", [("Обозначение", "Наименование показателя", "Норма по ТУ"), ("Code", "Parameter", "Value")]
)
def test_a_makers_headings_are_read(header):
    assert [demand.limit.value for demand in table(GAIN, header=header).demands] == [9]


def test_such_a_heading_yields_to_the_usual_one():
    header = ("Обозначение", "Наименование", "Параметр", "Значение", "Норма")
    own = table(("Антенна", "КСВН", "1,2", "1,5"), header=header)
    assert [demand.limit.value for demand in own.demands] == [1.5]
    assert [note.key for note in own.notes] == ["own_norms.column-unread"] * 2


@pytest.mark.parametrize(
    ("name", "parameter"),
    [
        ("Угол раствора главного лепестка, град, не более", "beamwidth"),
        ("Номинальное выходное сопротивление, Ом", "impedance"),
        ("Волновое сопротивление (Ом)", "impedance"),
        ("4 Срок службы (лет) не менее", "service_life"),
    ],
)
def test_a_makers_names_are_read(name, parameter):
    assert [demand.limit.parameter for demand in table((name, "50")).demands] == [parameter]


def test_unknown_rows_are_listed_together_and_the_known_are_read():
    norms = resolve(CODE, norms=table(("Масса, кг", "1,2"), GAIN, ("Цвет", "серый"), ("Ширина, мм", "01.05")))
    assert {limit.value for limit in norms.required_for("gain")} == {9}
    [warning] = norms.warnings
    for words in ("'Масса, кг': 1,2", "'Цвет': серый", "'Ширина, мм'", "row 4"):
        assert words in warning
    with language("ru"):
        assert "«Цвет»: серый" in norms.warnings[0]


def test_an_unknown_row_bars_a_pass_but_not_a_failure():
    assert verdict(GAIN) == "pass"
    assert verdict(GAIN, ("Коэф. усилния, дБд", "12")) == "incomplete"
    assert "did you mean Gain?" in resolve(CODE, norms=table(GAIN, ("Коэф. усилния", "12"))).warnings[0]
    assert verdict(("КУ", "12 дБд"), ("Масса", "5")) == "fail"

    result = compare_declared(resolve(CODE, norms=table(GAIN, ("Масса", "5"))), GOOD)
    _, rows = comparison_table(result, declared=True)
    assert rows[-1][:6] == ["Other rows of the specification", "", "", "not understood", "", "not judged"]


@pytest.mark.parametrize(
    ("row", "may_limit"),
    [
        (("Выигрыш, дБи", "12"), ["gain"]),
        (("Выигрыш", "не менее 12 дБд"), ["gain"]),
        (("Затухание отражённой волны, дБ", "14"), ["gain", "vswr"]),
        (("Согласование", "1,2"), ["gain", "vswr"]),
        (("КСВН на краях полосы, МГц", "1,2"), ["vswr"]),
        (("Масса, кг, не более", "1,2"), []),
        (("Допустимая скорость ветра", "40 м/с"), []),
        (("Материал", "алюминий"), []),
    ],
)
def test_a_narrow_question_is_barred_only_by_a_row_that_may_bear_on_it(row, may_limit):
    norms = resolve(CODE, norms=table(GAIN, row))
    assert [asked for asked in ("gain", "vswr") if unknown_row_checks(norms, [asked])] == may_limit


def test_an_unknown_row_concerns_its_own_code_even_if_that_has_no_other():
    other = parse("АТКГ-5.1.21-60.2")
    own = load_norms([table(GAIN, subject="АТП-5.1"), table(("Масса", "5"), ("КСВН", "1,5"), subject=CODE)])
    assert resolve(other, norms=own).warnings == ()

    own = load_norms([("Code", "Parameter", "Limit"), ("АТП-5.1", *GAIN), (CODE, "Масса", "5")])
    assert limits_key(parse(CODE), own) != limits_key(other, own)
    remarks = OwnRemarks(own)
    remarks.add_code(parse(CODE))
    assert "Масса" in str(remarks.notes()[-1])


def test_the_columns_numbers_are_no_row():
    assert len(load_norms([("Code", "Parameter", "Value"), (1, "2", 3), (CODE, *GAIN)]).demands) == 1


def test_a_section_title_demands_nothing():
    assert verdict(("Электрические параметры", ""), GAIN, ("Прочие", "Прочие"), ("Усилитель", "—")) == "pass"


@pytest.mark.parametrize(
    ("code", "row", "is_met"),
    [
        (CODE, ("Диапазон рабочих частот, МГц", "470-790"), True),
        (CODE, ("Рабочая полоса", "от 470 до 582 МГц"), True),
        (CODE, ("Принимаемые каналы", "21-60"), True),
        (CODE, ("Диапазон", "IV-V"), True),
        ("АРИГ-8.1.100-107,9.1", ("Диапазон частот, МГц", "100…108"), True),
        (CODE, ("Диапазон рабочих частот, МГц", "470-862"), False),
        (CODE, ("Каналы", "21-69"), False),
        (CODE, ("Диапазон рабочих температур", "500-600"), False),
        ("АТИГ-2.1.6, 12.1", ("Диапазон частот, МГц", "174-230"), False),
        ("АТКГ-5.1.21-30.1", ("Диапазон", "IV"), False),
    ],
)
def test_frequencies_that_the_code_states_are_met(code, row, is_met):
    assert (table(GAIN, row, subject=code).unknown_rows == ()) is is_met


def test_all_the_bad_rows_are_refused_in_one_run():
    with pytest.raises(InputError) as refusal:
        table(("КУ", "9"), ("КЗД", "20"), ("КСВН", "0,8"))
    assert ["row 2" in str(refusal.value), "row 3" in str(refusal.value), "row 4" in str(refusal.value)] == [1, 0, 1]
    assert refusal.value.id == "own_norms.no-reference"


def test_a_table_in_which_nothing_is_known_is_refused():
    with pytest.raises(InputError, match=r"(?s)'Масса'.*'Цвет'"):
        table(("Масса", "5"), ("Цвет", "серый"))


@pytest.mark.parametrize("typed", ["не менее 14 дБи (по графику)", "14 дБи, по графику", "14 dBi (from the graph)"])
def test_a_figure_read_off_the_graph_takes_its_place(typed):
    own = table(("КУ", typed), subject="wireless-access-antenna")
    [gain] = resolve_equipment("wireless-access-antenna", given=SECTOR, norms=own).required_for("gain")
    assert (gain.value, gain.unit, gain.additional) == (14, "dBi", False)
    assert "appendix 8, figure 1" in gain.note


def test_any_other_figure_leaves_the_graph_and_names_the_step():
    own = table(("КУ", "14 дБи"), subject="wireless-access-antenna")
    graph, own_limit = resolve_equipment("wireless-access-antenna", given=SECTOR, norms=own).required_for("gain")
    assert (graph.status, own_limit.additional) == ("illegible", True)
    assert "(from the graph)" in own_limit.note


def test_the_words_lift_no_limit_that_is_not_a_graph():
    lost = "АТКГ-1.3.1.1"  # ГОСТ 11289-80, table 1: a lost cell
    norms = resolve(lost, norms=table(("КУ", "1 дБд (по графику)"), subject=lost))
    assert [limit.status for limit in norms.required_for("gain")] == ["illegible", "limit"]
    norms = resolve(CODE, norms=table(("КУ", "1 дБд (по графику)")))
    assert {limit.value for limit in norms.required_for("gain")} == {8}


OTHER = "АТКГ-4.1.6-12.1"
PLAIN_HEADER = ("Наименование параметра", "Значение")


def figures(*rows):
    return [(demand.about, demand.limit.value) for demand in load_norms(list(rows)).demands]


def test_a_code_in_the_title_holds_until_the_next_table():
    first = [(f"Паспорт. Антенна {CODE}",), PLAIN_HEADER, ("Обозначение", CODE), GAIN]
    next_page = [PLAIN_HEADER, ("КСВН", "1,5")]
    second = [(f"Антенна {OTHER}",), PLAIN_HEADER, ("КУ, дБд", "6")]
    assert figures(*first, *next_page, *second) == [(parse(CODE), 9), (parse(CODE), 1.5), (parse(OTHER), 6)]


def test_each_code_may_head_a_column_of_limits():
    header = ("Параметр", "Ед. изм.", f"Норма для {CODE}", OTHER)
    assert figures(header, ("КУ", "дБд", "9", "6"), ("КСВН", "", "—", "1,5")) == [
        (parse(CODE), 9),
        (parse(OTHER), 6),
        (parse(OTHER), 1.5),
    ]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([PLAIN_HEADER, GAIN], "one code in its title"),
        ([(f"Антенны {CODE} и {OTHER}",), PLAIN_HEADER, GAIN], "one code in its title"),
        ([(CODE,), PLAIN_HEADER, GAIN, (OTHER,), ("КСВН", "1,5")], "not the table's code"),
        ([("АТКГ-5.1.13.1",), PLAIN_HEADER, GAIN], "neither a designation"),
    ],
)
def test_a_table_whose_code_is_unclear_is_refused(rows, words):
    with pytest.raises(InputError, match=words):
        load_norms(rows)


@pytest.mark.parametrize(
    ("name", "own", "other"),
    [("Категория", "1", "2"), ("Тип антенны", "5", "4"), ("Назначение", "коллективная", "индивидуальная")],
)
def test_a_row_that_repeats_a_part_of_the_code_is_met(name, own, other):
    assert (verdict(GAIN, (name, own)), verdict(GAIN, (name, other))) == ("pass", "incomplete")
