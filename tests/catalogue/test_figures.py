import pytest

from antcode import InputError
from antcode.catalogue.figures import read_declared
from antcode.layout.exported import distinct_headings
from antcode.layout.figure_headings import FigureHeading, read_figure_heading
from antcode.layout.vocabulary import field_term
from antcode.notation.amplifier_words import read_phrase


@pytest.mark.parametrize(
    ("heading", "parameter", "bands", "unit"),
    [
        ("КУ", "gain", "", None),
        ("Усиление (dBi)", "gain", "", "dBi"),
        ("Коэффициент усиления, дБд, не менее", "gain", "", "dBd"),
        ("КУ относительно изотропного излучателя, дБ", "gain", "", "dBi"),
        ("КУ IV-V, дБ", "gain", "IV V", "dB"),
        ("КУ, дБ I–III", "gain", "I II III", "dB"),
        ("КУ в диапазоне ДМВ", "gain", "IV V", None),
        ("КУ, каналы 6-12", "gain", "III", None),
        ("gain_dbi", "gain", "", "dBi"),
        ("Front-to-back, dB", "front_to_back", "", "dB"),
        ("Помехозащищённость, дБ", "front_to_back", "", "dB"),
        ("КСВН ЧМ 1, не более", "vswr", "FM1", None),
        ("VSWR V", "vswr", "V", None),
        ("Параметр: КУ, дБи", "gain", "", "dBi"),
        ("attributes.КСВН", "vswr", "", None),
        ("Коэф-т усиления", "gain", "", None),
        ("КБВ:", "kbv", "", None),
    ],
)
def test_headings_of_declared_values(heading, parameter, bands, unit):
    assert read_figure_heading(heading) == (parameter, tuple(bands.split()), unit)


@pytest.mark.parametrize("heading", ["КУ усилителя", "КУ, раз", "КУ макс.", "КУ 21-30", "КУ дБи/дБд", "Кузов", "SKU"])
def test_a_heading_that_says_something_else_is_no_declared_value(heading):
    assert read_figure_heading(heading) is None


@pytest.mark.parametrize("heading", ["Код ТН ВЭД", "Штрихкод", "Код производителя", "Страна-производитель"])
def test_look_alike_headings_are_no_fields(heading):
    assert field_term(heading) is None


@pytest.mark.parametrize(
    ("parameter", "cell", "expected"),
    [
        ("gain", "12,5", [(None, 12.5, "dB")]),
        ("gain", "не менее −1 дБд", [(None, -1, "dBd")]),
        ("gain", "III: 5dBi;\nДМВ: ≥ 9 дБи", [("III", 5, "dBi"), ("IV", 9, "dBi"), ("V", 9, "dBi")]),
        ("gain", "1,1E+01", [(None, 11, "dB")]),
        ("gain", " — ", []),
        ("vswr", "не более 1,5:1", [(None, 1.5, None)]),
        ("gain", "12 дБ (IV)", [("IV", 12, "dB")]),
        ("gain", "III 2 дБ / UHF 10 дБи", [("III", 2, "dB"), ("IV", 10, "dBi"), ("V", 10, "dBi")]),
        ("gain", "III - 2,5, IV, V - 9", [("III", 2.5, "dB"), ("IV", 9, "dB"), ("V", 9, "dB")]),
        ("gain", "I -2 дБ, III 3 дБ", [("I", -2, "dB"), ("III", 3, "dB")]),
        ("gain", "2 (I, II), 5 (III)", [("I", 2, "dB"), ("II", 2, "dB"), ("III", 5, "dB")]),
        ("gain", "9 дБи min", [(None, 9, "dBi")]),
        *(("vswr", cell, [(None, 1.5, None)]) for cell in ("до 1,5", "1,5 max", "1,5 (макс.)", "1:1,5", "менее 1,5")),
        ("kbv", "0.8", [(None, 1.25, None)]),
        ("front_to_back", "-12 дБ", [(None, -12, "dB")]),
    ],
)
def test_values(parameter, cell, expected):
    assert [
        (value.band, value.value, value.unit) for value in read_declared(cell, FigureHeading(parameter))
    ] == expected


@pytest.mark.parametrize(
    "cell", ["8-12", "до 12", "≤12", "8; 12", "8/12", "1 2", "nan", "1e999", "²", "45000", "VI: 3", "9 дБд"]
)
def test_a_value_is_never_guessed(cell):
    with pytest.raises(InputError):
        read_declared(cell, FigureHeading("gain", unit="dBi"))


@pytest.mark.parametrize(
    ("parameter", "cell"),
    [
        *(("gain", cell) for cell in ("12 max", "МВ-2", "ДМВ до 12", "МВ 2 / 10", "12 (с усилителем)")),
        *(("vswr", cell) for cell in ("от 1,5", "1,5 min", "1,5 (тип.)")),
        ("front_to_back", "до -20"),
    ],
)
def test_a_figure_that_promises_nothing_or_has_two_readings_is_refused(parameter, cell):
    with pytest.raises(InputError):
        read_declared(cell, FigureHeading(parameter))


def test_headings_become_distinct_keys():
    assert distinct_headings(["a", "", "a", "a (2)", "B"]) == ["a", "B", "a (3)", "a (2)", "B (2)"]


@pytest.mark.parametrize(
    "name",
    [
        "Антенна АКТИВНАЯ",
        "Антенна (акт.)",
        "со встроенным усилителем",
        "с усил. 30 дБ",
        "антенна + усилитель",
        "Amplified",
    ],
)
def test_active_names(name):
    assert read_phrase(name)


@pytest.mark.parametrize(
    "name",
    [
        *("Неактивная", "не активная", "пассивная", "без усилителя", "без встроенного усилителя", "б/усилителя"),
        *("усиленная", "с высоким усилением", "пассивная, усилитель отдельно", "усилитель не требуется"),
        *("с активным вибратором", "интерактивная", "inactive", "non-active", "without an amplifier", "with clamp"),
    ],
)
def test_passive_names(name):
    assert not read_phrase(name)
