import pytest

from antcode import find


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("Антенна «Волга» (АТН-6.2), шт.", ["АТН-6.2"]),
        ("Антенна АТКГ-2.2.1, 3.2, 5 шт", ["АТКГ-2.2.1, 3.2"]),
        ("АТКГ-2.2.1, 3.2 шт", ["АТКГ-2.2.1, 3.2"]),
        ("АТП-6.1 2 шт", ["АТП-6.1"]),
        ("АТП-6.1 12.50", ["АТП-6.1"]),
        ("АТП-6.1,5 шт", ["АТП-6.1"]),
        ("АТП-6.1x2", ["АТП-6.1"]),
        ("АТП-6.1.png", ["АТП-6.1"]),
        ("АТКГ-5.1.21-41.1 - 45.50", ["АТКГ-5.1.21-41.1"]),
        ("АнтеннаАТП-6.1", ["АТП-6.1"]),
        ("АТП-6.1 и ath-5.8; АТП-7.1/АТН-6.2", ["АТП-6.1", "ath-5.8", "АТП-7.1", "АТН-6.2"]),
        ("антенна АТКГ - 5. 1. 21 - 41. 1 белая", ["АТКГ - 5. 1. 21 - 41. 1"]),
        ("АРКГ-9.1.65.9-73.94; 100-107.9.1, 2 шт", ["АРКГ-9.1.65.9-73.94; 100-107.9.1"]),
        ("АРИВ-8.2.65,9-73,94.3; 450,50", ["АРИВ-8.2.65,9-73,94.3"]),
        ("Передающая АП-ВК.3(II, 100-107.9)БМ(30), 1 шт", ["АП-ВК.3(II, 100-107.9)БМ(30)"]),
        ("АТП-6.1 (ГОСТ 11289-80), шт", ["АТП-6.1 (ГОСТ 11289-80)"]),
        ("АТП-6.1 ГОСТ 11289 - 20 шт", ["АТП-6.1 ГОСТ 11289"]),
        ("АТП-6.1 ГОСТ 15150-69", ["АТП-6.1"]),
    ],
)
def test_codes_are_cut_out_of_their_text(text, codes):
    found = find(text)
    assert [text[slice(*verdict.span)] for verdict in found] == codes
    assert all(verdict.designation for verdict in found)


@pytest.mark.parametrize(
    "after", ["", ". 5 шт", ", 45.50 руб", ",45.50₽", " 45.50 р.", ", 1 245.50 руб", ", 1245.50", ". 45,50 за штуку"]
)
def test_a_quantity_or_price_is_not_the_modification(after):
    (verdict,) = find(f"АТКГ-5.1.21-41{after}")
    assert verdict.text == "АТКГ-5.1.21-41"
    assert [found.id for found in verdict.problems if found.severity == "error"] == ["missing-modification"]


@pytest.mark.parametrize(
    ("code", "suggestion"),
    [
        ("АТИГ-4.1.1-12.1", "АТИГ-6.1.1—12.1"),
        ("АТИК-5.1.21-60.1", "АТИГ-5.1.21—60.1"),
        ("АТК-5.1.21-60.1", "АТКГ-5.1.21—60.1"),
        ("АТКГ-5.1.21-6О.1", "АТКГ-5.1.21—60.1"),
        ("АТКГ-2.1.1 3.1", "АТКГ-2.1.1, 3.1"),
        ("АТП-6,1", "АТП-6.1"),
        ("АТП-6.1М", "АТП-6.1"),
        ("АТП-6.1/2", "АТП-6.1"),
        ("АТП-6.1-01", "АТП-6.1"),
        ("АПКГ.2(III)БМ(5)", "АПГК.2 (174—230). БМ (5)"),
        ("АТП-6.1 ГОСТ Р 51296-99", "АТП-6.1"),
    ],
)
def test_a_near_miss_is_reported_whole(code, suggestion):
    (verdict,) = find(f"Антенна {code} белая")
    assert (verdict.text, verdict.status, verdict.suggestions[0]) == (code, "invalid", suggestion)


@pytest.mark.parametrize(
    "text",
    [
        "Чайник электрический АТН-678",
        "остановка АТП-6",
        "остановка АТП-6. 5 минут пешком",
        "АПГКР 1,2",
        "Штатив-1.png",
        "TATN-6.25",
        "Антенна Дельта Н1321А 12V",
        "Арт. 10.2.33-4",
        "Блок питания ATX 2.3.1",
        "Прицел ATN 4.5",
        "",
    ],
)
def test_what_only_looks_alike_is_left_alone(text):
    assert find(text) == []


def test_a_standard_named_apart_from_the_code_is_pointed_out():
    (verdict,) = find("АТП-6.1 УХЛ4 ГОСТ 11289-80")
    assert [(found.id, found.severity) for found in verdict.problems] == [("standard-apart", "warning")]
    assert find("АТП-6.1 УХЛ4 ГОСТ Р 51269-99")[0].problems == ()
