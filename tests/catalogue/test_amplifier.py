"""Any cell or group of a product may say that it has an amplifier. All products are invented."""

import io

import openpyxl
import pytest

from tests.tabular import builders as b

UHF = "АТКГ-5.1.21—60.1"  # needs 8 dBd, 14 dB and a VSWR of 1.7
NAME = f"Антенна {UHF}"
HEAD = "Артикул;Наименование;КУ, дБд;КЗД;КСВН"
FILLER = "Уличная антенна для приёма цифрового телевидения в сложных условиях."


def product(sku):
    return f"{sku};{NAME};15;20;1,5"


def active_skus(catalogue):
    return " ".join(entry.sku for entry in catalogue.search() if entry.active)


def shown(catalogue, name=NAME, **extra):
    catalogue.import_file([{"Артикул": "A", "Наименование": name, "КУ": 15, "КЗД": 20, "КСВН": 1.5, **extra}])
    return catalogue.show("A")[0]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("IP_PROP12", "Активная"),
        ("Что угодно", "с усилителем"),
        ("Тип усиления", "активный"),
        ("Комплектация", "антенна, усилитель, блок питания"),
        ("Описание", f"{FILLER} Оснащена малошумящим усилителем."),
        ("Описание", f"{FILLER} В отличие от пассивных антенн, имеет встроенный усилитель."),
        ("Описание", f"{FILLER} С усилителем ловит лучше, чем пассивная."),
        ("Описание", f"{FILLER} Пассивный рефлектор и МШУ."),
        ("Описание", f"{FILLER} Со встроенным усилителем нет проблем с приёмом."),
        ("Описание", "<p>Есть усилитель"),
        ("Описание", "Внешний усилитель не нужен: есть МШУ"),
        ("Примечание", "усилитель не требует питания"),
        ("Примечание", "с встр. усилит."),
        ("Примечание", "\N{LATIN SMALL LETTER A}ктивная"),
        ("Усилитель [AMP]", "Y"),
        ("Антенный усилитель", "SWA"),
        ("Наличие МШУ", "+"),
        ("Плата усиления", "SWA"),
        ("Примечание", "с платой усиления"),
        ("Tags", "booster"),
        ("КУ усилителя, дБ", "20"),
        ("hasAmplifier", "true"),
        ("Коэффициент шума, дБ", "2"),
        ("Активная [IS_AMP]", "Y"),
        ("Пассивная", "нет"),
        ("Категории", "ТВ > Активные антенны > Уличные"),
        ("Категории", "Распродажа, ТВ > Активные антенны"),
        ("_CATEGORY_", "ТВ|Антенны|С усилителем"),
        ("pathName", "Активные и пассивные/Активные"),
        ("Полка", "ТВ / Антенны активные"),
    ],
)
def test_any_cell_withholds_the_verdict_and_is_quoted(catalogue, heading, cell):
    assessment = shown(catalogue, **{heading: cell})
    assert assessment.conformance.verdict == "incomplete"
    (warning,) = assessment.warnings
    assert f"{heading}: " in warning
    assert cell[-12:] in warning


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Активность", "Да"),
        ("IE_ACTIVE", "Y"),
        ("Статус", "Активный"),
        ("status", "active"),
        ("Поставщик", "ООО «Актив»"),
        ("Показ", "Активен"),
        ("Усилитель [AMP]", "N"),
        ("Усилитель", "опция"),
        ("Питание усилителя", "нет"),
        ("Описание", f"{FILLER} Рекомендуем усилитель УТ-1."),
        ("Описание", f"{FILLER} Можно использовать с внешним усилителем."),
        ("Описание", f"{FILLER} Усилитель приобретается отдельно."),
        ("Описание", f"{FILLER} Пассивная, с усилителем дальность вырастет."),
        ("Описание", f"{FILLER}<tr><td>Усилитель</td><td>нет</td></tr><tr><td>Вес</td>"),
        ("Полка", "Антенны и усилители"),
        ("Фото", "up/no-lna.jpg"),
        ("Сопутствующие товары", "Усилитель УТ-1"),
        ("Фото", "https://example.org/active/amplifier.jpg"),
        ("Категория", "Антенны и усилители > Уличные"),
        ("Категория", "Активные товары"),
        ("Категория", "Антенны с усилителем и без"),
        ("Категория", "Активные антенны > Пассивные"),
    ],
)
def test_what_is_no_amplifier(catalogue, heading, cell):
    assert shown(catalogue, **{heading: cell}).conformance.verdict == "pass"


@pytest.mark.parametrize(
    ("name", "extra", "verdict"),
    [
        (f"{NAME} пассивная", {"Группа": "Активные антенны"}, "pass"),
        (NAME, {"Группа": "Активные антенны", "Усилитель": "нет"}, "pass"),
        (NAME, {"Группа": "Активные антенны", "Усилитель": "N"}, "pass"),
        (NAME, {"Описание": f"{FILLER} С усилителем.", "Тип": "пассивный"}, "pass"),
        (f"{NAME} активная", {"Усилитель": "нет"}, "pass"),
        (f"{NAME} активная", {"Усилитель": "false"}, "incomplete"),
        (f"{NAME} активная", {"Питание усилителя": "нет"}, "incomplete"),
        (f"{NAME} активная", {"Группа": "Антенны без усилителя"}, "incomplete"),
        (f"{NAME} активная", {"Примечание": "не требует усилителя"}, "incomplete"),
        (NAME, {"Группа": "Активные", "Примечание": "не пассивная"}, "incomplete"),
        (NAME, {"IC_GROUP0": "Пассивные и прочие", "IC_GROUP1": "С усилителем"}, "incomplete"),
        (NAME, {"Группа": "Активные", "Описание": f"{FILLER} Без усилителя ловит на 30 км."}, "incomplete"),
    ],
)
def test_a_plain_denial_wins_and_the_disagreement_is_shown(catalogue, name, extra, verdict):
    assessment = shown(catalogue, name, **extra)
    assert assessment.conformance.verdict == verdict
    assert ("Check which is right" in assessment.warnings[0]) == (verdict == "pass")


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("Активные антенны|Завод А|1|Завод Б|2|Пассивные|Завод А|3|Завод Б|4", "1 2"),
        ("Активные антенны|1|Завод А|2|Дачные|Завод Б|3", "1 2 3"),  # nothing shows where the group ends
        ("Активные антенны|1|Наружные антенны|2", "1"),
        ("Активные антенны|Комнатные антенны|1|Наружные антенны|2", "1 2"),
        ("1. Активные антенны|1|1.1. Уличные|2|2. Волновой канал|3", "1 2"),
        ("Антенны|  Активные|1|  Волновой канал|2", "1"),
        ("Антенна с усилителем|1|Антенна пассивная|2", "1"),
        (";Активные антенны|1|;  Завод А|2|;    Уличные|3|;Прочие|4", "1 2 3"),
        (" Активные антенны|Завод А|1|Завод Б|2", "1 2"),
        ("Активные антенны|1|;Завод А|2|Прочие|3", "1 2"),
        ("001;Активные антенны|1|K;Кабель|2|002;Пассивные|3", "1 2"),
        ("Активные антенны|1|K;Хомуты|2", "1 2"),
        ("Антенны|Активные|1|Пассивные|2", "1"),
    ],
)
def test_title_rows_nest(catalogue, load, lines, expected):
    load(HEAD, *(product(line) if len(line) == 1 else line for line in lines.split("|")))
    assert active_skus(catalogue) == expected


def test_a_title_with_totals_in_a_table_with_no_figures(catalogue, load):
    load(
        "Артикул;Наименование;Остаток;Сумма",
        ";Активные антенны;2;9",
        f"1;{NAME};2;9",
        ";Пассивные;1;5",
        f"2;{NAME};1;5",
    )
    assert active_skus(catalogue) == "1"


def test_a_title_above_a_header(catalogue, load):
    load("Активные антенны", HEAD, product(1), "Уличные антенны", f"{HEAD};Цена", product(2))
    load(HEAD, product(3), "Активные антенны", f"{HEAD};Цена", product(4))
    assert active_skus(catalogue) == "1 4"


def test_a_group_named_only_in_its_first_row(catalogue, load):
    rows = [f"Активные;А;{product(1)}", f";Б;{product(2)}", f";;{product(3)}", f"Прочие;;{product(4)}"]
    load(f"Группа;Подгруппа;{HEAD}", *rows)
    load(f"{HEAD};Полка", f"{product(5)};Активные", f"{product(6)};", columns={"group": "Полка"})
    load(f"Группа;{HEAD}", f"Активные;{product(7)}", f"Активные;{product(8)}", f";{product(9)}")
    assert active_skus(catalogue) == "1 2 3 5 6 7 8"


def test_the_outline_and_the_name_of_a_sheet(catalogue):
    book = openpyxl.Workbook()
    rows = [(0, "Активные антенны"), (1, "1"), (1, "Завод А"), (2, "2"), (1, "3"), (0, "4")]
    book.active.append(["Артикул", "Наименование"])
    for number, (level, text) in enumerate(rows, 2):
        book.active.append([text, NAME] if text.isdigit() else ["", text])
        book.active.row_dimensions[number].outlineLevel = level
    sheet = book.create_sheet("Активные")
    sheet.append(["Артикул", "Наименование"])
    sheet.append(["5", NAME])
    book.save(file := io.BytesIO())
    catalogue.import_file(file.getvalue())
    assert active_skus(catalogue) == "1 2 3 5"


def test_only_a_file_with_groups_moves_a_product_out_of_its_group(catalogue, load):
    load(HEAD, "Активные антенны", product(1))
    load(HEAD, product(1))
    assert active_skus(catalogue) == "1"
    load(HEAD, "Уличные антенны", product(1))
    assert active_skus(catalogue) == ""


def offer(sku, group=""):
    return f'<offer id="{sku}"><categoryId>{group}</categoryId><name>{NAME}</name></offer>'


def group(identifier, name, inner=""):
    return f"<Группа><Ид>{identifier}</Ид><Наименование>{name}</Наименование><Группы>{inner}</Группы></Группа>"


def goods(sku, group):
    return b.goods(sku, f"<Группы><Ид>{group}</Ид></Группы>", Артикул=sku, Наименование=NAME)


def item(sku, groups):
    fields = b.tags(Артикул=sku, Наименование=NAME) + groups
    return f"<Справочник.Номенклатура>{b.tags(КлючевыеСвойства=fields)}</Справочник.Номенклатура>"


CATEGORIES = (
    '<categories><category parentId="a" id="b">Завод</category><category id="a">Активные антенны</category>'
    '<category id="c" parentId="c">Прочие</category></categories>'
)
OFFERS = f"<offers>{offer(1, 'b')}{offer(2, 'c')}</offers>"
GROUPS = b.tags(Группы=group("a", "Активные антенны", group("b", "Завод")) + group("c", "Прочие"))
GOODS = goods("1", "b") + goods("2", "c")
NESTED = b.tags(Группа=b.tags(Наименование="Завод", Группа=b.tags(Наименование="Активные антенны")))
GROUPED = {
    "yml": f"<yml_catalog><shop>{CATEGORIES}{OFFERS}</shop></yml_catalog>".encode(),
    "yml-late": f"<yml_catalog><shop>{OFFERS}{CATEGORIES}</shop></yml_catalog>".encode(),
    "commerceml": b.commerceml_of(GOODS, classifier=GROUPS),
    "exchange": b.zipped({"a.xml": b.commerceml_of(GOODS), "b.xml": b.commerceml_of("", classifier=GROUPS)}),
    "commerceml-1": b.commerceml_of(
        '<Группа Идентификатор="a" Наименование="Активные антенны"/>'
        '<Группа Идентификатор="b" Родитель="a" Наименование="Завод"/>'
        f'<Товар Идентификатор="1" Родитель="b" Наименование="{NAME}"/><Товар Идентификатор="2" Наименование="{NAME}"/>'
    ),
    "enterprise-data": b.enterprise_data(item("1", NESTED) + item("2", "")),
    "xml": (
        f'<shop><group name="Активные антенны"><group name="Завод"><item sku="1" name="{NAME}"/></group></group>'
        f'<item sku="2" name="{NAME}"/></shop>'
    ).encode(),
}


@pytest.mark.parametrize("name", GROUPED)
def test_the_groups_of_xml_are_whole_paths(catalogue, name):
    assert catalogue.import_file(GROUPED[name]).added == 2
    assert active_skus(catalogue) == "1"
    assert "Активные антенны > Завод" in catalogue.show("1")[0].warnings[0]


def test_a_code_in_a_groups_name_is_not_its_products(catalogue):
    groups = b.tags(Группы=group("a", "Активные, как АТП-6.1"))
    catalogue.import_file(b.commerceml_of(goods("1", "a"), classifier=groups))
    assert catalogue.get("1").extra["Раздел каталога"] == "Активные, как …"


@pytest.mark.parametrize(("footnote", "count"), [("* КУ указан с усилителем", 1), ("* Цены без усилителя", 0)])
def test_a_footnote_on_an_amplifier_is_a_warning(load, footnote, count):
    warnings = load(HEAD, product(1), f";{footnote}").warnings
    assert ["speaks of an amplifier" in warning.reason for warning in warnings] == [True] * count
