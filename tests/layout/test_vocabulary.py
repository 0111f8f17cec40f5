import pytest

from antcode import InputError
from antcode.layout import figure_headings as figures
from antcode.layout import vocabulary as words
from antcode.layout.addresses import spans_in_addresses
from antcode.layout.clues import Choices, HeaderClues
from antcode.layout.exported import distinct_headings, exported_heading, is_export
from antcode.layout.vocabulary import Role


def test_a_key_ignores_case_spaces_and_final_marks():
    assert words.heading_key("\ufeff  Помечён   на\nУдаление:* ") == "помечен на удаление"
    assert words.heading_key("Xx") == "xx"


@pytest.mark.parametrize(
    ("heading", "role", "rank"),
    [
        ("Артикул товара", Role.SKU, 0),
        ("Доп. поле: Артикул поставщика", Role.SKU, 1),
        ("IE_XML_ID", Role.SKU, 3),
        ("Товар", Role.NAME, 1),
        ("Полное наименование", Role.NAME, 2),
        ("Бренд", Role.MANUFACTURER, 1),
        ("Условное обозначение по ГОСТ", Role.DESIGNATION, 0),
        ("Рабочий диапазон частот, МГц", Role.BAND, 0),
        ("Ед. изм. КУ", Role.GAIN_UNIT, 0),
    ],
)
def test_fields(heading, role, rank):
    assert words.field_term(heading)[:2] == (role, rank)


def test_a_heading_resembles_a_role_by_its_whole_or_by_its_first_word():
    assert words.resembles("Модель по каталогу", Role.NAME, Role.MODEL)
    assert words.resembles("НаимТов", Role.NAME)
    assert not words.resembles("Модельный ряд", Role.MODEL)
    assert not words.resembles("Модель по каталогу", Role.NAME)
    assert not words.resembles("Цена", Role.LINK)


def test_a_mention_may_stand_anywhere_and_be_overruled():
    assert figures.may_name_bands("Паспортный диапазон")
    assert not any(map(figures.may_name_bands, ["Диапазон температур", "КУ в диапазоне IV", "Артикул"]))


@pytest.mark.parametrize(
    ("key", "is_sure"),
    [("арт.", True), ("модель", True), ("id", True), ("товар", False), ("антенна", False), ("бренд", False)],
)
def test_what_surely_names_products(key, is_sure):
    assert words.surely_names_products(key) is is_sure


def test_the_labels_of_a_transposed_table():
    labels = ["Код", "Тип:", "Описание", "Модель по ГОСТ Р 51269", "Шифр, марка"]
    assert all(map(words.is_row_label, labels))
    assert not any(map(words.is_row_label, ["Цена", "A1", ""]))


@pytest.mark.parametrize(
    ("heading", "cell", "is_deleted"),
    [
        ("ПометкаУдаления", "нет\n Истина ", True),
        ("Статус", "Удалён", True),
        ("Статус", "да", False),
        ("Удален", "нет", False),
        ("Цена", "1", False),
        ("Артикул", "\n", False),
    ],
)
def test_deletion_marks(heading, cell, is_deleted):
    assert words.marks_deleted(heading, cell) is is_deleted


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("КБВ, отн. ед.", ("kbv", (), None)),
        ("КУ, отн. ед.", None),
        ("КУ заявленный", ("gain", (), None)),
        ("КЗД, не более", ("front_to_back", (), None)),
        ("КУ, не более", None),
        ("КУ, МГц", None),
        ("КСВН, дБ", ("vswr", (), "dB")),
        ("G", None),
        ("Ед. изм. КУ", None),
    ],
)
def test_figure_headings(heading, expected):
    assert figures.read_figure_heading(heading) == expected


@pytest.mark.parametrize(
    ("cell", "unit"), [("(dBi)", "dBi"), ("в дБд", "dBd"), ("дБ", None), ("9 дБи", None), ("дБи шум", None)]
)
def test_a_cell_that_is_only_a_reference(cell, unit):
    assert figures.gain_reference_in(cell) == unit


def test_what_qualifies_a_heading():
    assert all(figures.qualifies(cell, "ку") for cell in ["дби", "(дб)", "дмв", "усилитель"])
    assert not figures.qualifies("дби", "ксвн")
    assert not figures.qualifies("дмв", "цена")
    assert not figures.qualifies("склад", "ку")


def test_a_long_text_is_no_heading():
    clues = HeaderClues(lambda key: True)
    assert [clues.is_heading(cell) for cell in ("а" * 80, "а" * 81, " ")] == [True, False, False]


def test_choices_are_checked():
    assert Choices.of({"sku": ["А", "Б"], "name": "В", "gain": []}).columns == {"sku": ("А", "Б"), "name": ("В",)}
    with pytest.raises(InputError, match=r"colour.*sku, name"):
        Choices.of({"colour": "A"})
    with pytest.raises(InputError, match="one"):
        Choices.of({"designation": ["A", "B"]})


def test_a_chosen_heading_is_known_but_a_letter_or_a_number_is_not():
    clues = Choices.of({"sku": ["Шт", "B", "12"]}).clues()
    assert [clues.is_heading(cell) for cell in ("шт", "b", "12")] == [True, False, False]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [("https://a.example/CODE", True), (r"C:\фото\CODE", True), ("CODE_1.JPG", True), ("www.a.example CODE", False)],
)
def test_addresses(cell, expected):
    start = cell.index("CODE")
    assert bool(spans_in_addresses(cell, [(start, start + 4)], False)) is expected


def test_an_export_marks_the_extra_fields_that_could_be_misread():
    kept = ["Цена", "Диапазон"]
    marked = ["Артикул", "КУ", "spelling", "declared.band", "flagged", "extra.a", "=1"]
    assert list(map(exported_heading, kept + marked)) == kept + [f"extra.{key}" for key in marked]
    assert is_export(["sku", "designation", "spelling"])
    assert not is_export(["sku", "designation"])
    assert distinct_headings(["Цена", "", "Цена", "Цена (2)", "Цена"]) == [
        "Цена",
        "B",
        "Цена (3)",
        "Цена (2)",
        "Цена (4)",
    ]
