"""Mistyped codes are noticed, other goods are not, and the code that was meant is offered."""

import pickle
import re
import sys
from pathlib import Path

import attrs
import pytest

from antcode import DesignationError, Verdict, check, find, parse
from antcode.grammar import find_with_context, may_hold_code, which_may_hold_codes, written_like

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"


def first_suggestions(verdicts):
    return [(verdict.text, verdict.status, *verdict.suggestions[:1]) for verdict in verdicts]


def test_a_seeded_sample_of_the_benchmark_meets_every_target(monkeypatch):
    monkeypatch.setattr("sys.path", [str(BENCHMARKS), *sys.path])
    from typos import measure

    measures = measure(count=8, seed=7)
    assert all(row.cases > 100 for row in measures)
    assert {row.name: row.misses[:5] for row in measures if row.share < row.target} == {}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("АКГ-5.1.21-60.1", "АТКГ-5.1.21—60.1"),
        ("ТАИВ-1.1.6.2", "АТИВ-1.1.6.2"),
        ("АТИГГ(В)-6.1.1-12.4", "АТИГ(В)-6.1.1—12.4"),
        ("A5_SKATG-2.3.31-37.1", "АТ_СКАТГ-2.3.31—37.1"),
        ("АТкаблГГ-2.3.31-37.1", "АТ_СКАТГ-2.3.31—37.1"),
        ("РИГ-8.1.87,5-100.3", "АРИГ-8.1.87,5—100.3"),
        ("ПГК.2(III)БМ(5)", "АПГК.2 (174—230). БМ (5)"),
        ("АКГ-4.1.6-12.1 ГОСТ 11289-80", "АТКГ-4.1.6—12.1 ГОСТ 11289—80"),
        ("АТ-5.1.21-60.1", "АТКГ-5.1.21—60.1"),
        ("Акг-5.1.21-60.1", "АТКГ-5.1.21—60.1"),
        # Every letter and digit is there.
        ("АТКГ 5 1 21 60 1", "АТКГ-5.1.21—60.1"),
        ("АТКГ5121601", "АТКГ-5.1.21—60.1"),
        ("АРСКАТГ8410010796", "АР_СКАТГ-8.4.100—107,9.6"),
        ("АТИГ/2/2/7/24/28/30/3", "АТИГ-2.2.7, 24, 28, 30.3"),
        ("АТКГ-3Ю1.1-5.2", "АТКГ-3.1.1—5.2"),
        ("АТКГ 2.1.3.5.2", "АТКГ-2.1.3, 5.2"),
        ("АТКГ-2.2.34. 44.1", "АТКГ-2.2.34, 44.1"),
        ("АТКГ-2.2.34. 44, 46.1", "АТКГ-2.2.34, 44, 46.1"),
        ("АТКВ-4.2.6.12.1", "АТКВ-4.2.6—12.1"),
        ("АТКГ-2.1.35.2", "АТКГ-2.1.3, 5.2"),
        ("АТКГВ-3.1.1,3.4", "АТКГ(В)-3.1.1, 3.4"),
        ("АТКГ-5.1(21-60)4", "АТКГ-5.1.21—60.4"),
        ("АТКГ_3_1_1,3_4", "АТКГ-3.1.1, 3.4"),
        ("АТКГ-2.1.21-41/102", "АТКГ-2.1.21—41.102"),
        ("АТКГ-2.l.2l-4l.l02", "АТКГ-2.1.21—41.102"),
        ("АТКГ-5.1.2-160.1", "АТКГ-5.1.21—60.1"),
        ("АРИВ-8.2.65,9.73,94.2", "АРИВ-8.2.65,9—73,94.2"),
        ("АП ЭН 1 2 СМ 1", "АПЭН.1 (2). СМ (1)"),
        # A digit too many.
        ("АТКГ-5.1.211-60.1", "АТКГ-5.1.21—60.1"),
        ("АТКГ-5.1.21060.1", "АТКГ-5.1.21—60.1"),
        # A rule is broken as well.
        ("АТИГ-4,1,1-12,1", "АТИГ-6.1.1—12.1"),
        ("АТГК-4.1.1-12.1", "АТКГ-6.1.1—12.1"),
        # The start of each is a valid code, but another one.
        ("АТКГ-5.1.21.60 1", "АТКГ-5.1.21—60.1"),
        ("АПВН.1(2)БМ(3)0", "АПВН.1 (2). БМ (30)"),
        ("АТКГ-2.1.1,3.5,7.2", "АТКГ-2.1.1, 3, 5, 7.2"),
    ],
)
def test_a_long_near_miss_is_found_whole_anywhere(typed, meant):
    cell = f"Товар ({typed}), 5 шт"
    assert first_suggestions(find(cell)) == [(typed, "invalid", meant)]
    assert which_may_hold_codes(["Кабель", f"A1;{cell};10"]) == [1]
    assert check(typed).suggestions[0] == meant


@pytest.mark.parametrize("typed", ["АТКГ-.1.21-60.1", "АТКГ-к.1.21-60.1", "АПГК.(III)БМ(5)"])
def test_a_lost_number_is_noticed_and_not_guessed(typed):
    assert first_suggestions(find(f"Товар {typed} белый")) == [(typed, "invalid")]


@pytest.mark.parametrize(
    ("code", "after"),
    [
        ("АТКГ-5.1.21.60", " 2 шт"),
        ("АТКГ-5.1.21.1", " 25"),
        ("АТКГ-5.1.21-41.50", " 2"),
        ("АТКГ-5.1.21-41", ". 12.03.2024"),
        ("АТКГ-5.1.21-41", ". 45.50 руб"),
    ],
)
def test_a_count_a_date_or_a_price_is_not_taken_into_the_code(code, after):
    assert [verdict.text for verdict in find(code + after)] == [code]


def test_no_rule_is_mended_in_a_text_with_several_kinds_of_wrong_mark():
    assert check("АТИГ-4;1/1-12,1").suggestions == ()


def test_one_wrong_letter_is_not_taken_for_a_wrong_code_page():
    verdict = check("АП-УК.1(24)БМ(30)")
    assert [fault.id for fault in verdict.problems] == ["unexpected"]
    assert "АПВК.1 (24). БМ (30)" in verdict.suggestions


def test_suggestions_that_are_not_read_yet_belong_to_the_verdict_all_the_same():
    def fresh():
        return check("АТИГ-2.1.3.1")

    meant = ("АТИГ-1.1.3.1",)
    built = Verdict("АТИГ-2.1.3.1", fresh().status, None, fresh().problems, meant)
    assert (fresh(), hash(fresh())) == (built, hash(built))
    assert pickle.loads(pickle.dumps(fresh())).suggestions == meant
    assert attrs.evolve(fresh(), text="other").suggestions == meant
    assert attrs.asdict(fresh())["suggestions"] == meant
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        fresh().suggestions = ()


def test_a_dropped_letter_is_offered_beside_the_reading_that_keeps_them_all():
    assert check("АТК(В)-4.1.6-12.1").suggestions == ("АТКВ-4.1.6—12.1", "АТКГ(В)-4.1.6—12.1")


@pytest.mark.parametrize("typed", ["АТП-61", "АТП-6", "ТП-6.1", "АПТ-6.1", "АТПП-6.1", "АТП 6 1", "ATO-6.1"])
def test_a_short_near_miss_needs_context(typed):
    for cell in (typed, f"Антенна {typed} белая"):
        assert find(cell) == []
        assert first_suggestions(find_with_context(cell)) == [(typed, "invalid", "АТП-6.1")]
        assert may_hold_code(f"A1;{cell};10")
    assert find_with_context(f"Чайник {typed}") == []


@pytest.mark.parametrize(
    "text",
    [
        "АТС-5.1",  # С is far from both П and Н
        "АТР-2.5",
        "остановка АТП-6",
        "АТП 6",
        "АТН-610245",
        "Антенна АТН 75 Ом",
        "Кронштейн антенный ТП-6.1",
        "Антенна ТВ 5.1.21-60",
        "Актив-2.1.3.1",
        "Арт-5.1.21-60.1",
        "АКБ-5.1.21-60.1",
        "АТК-24.200.04.90",
        "АТВ-2.1.25102024",
        "AT-2.1.10.1250",
        "Котёл АКГВ-11.6-3",
        "Планшет ATIV 12345",
    ],
)
def test_other_goods_are_left_alone_even_with_context(text):
    assert find_with_context(text) == []


def test_near_misses_keep_their_order_among_sound_codes():
    found = find("АКГ-5.1.21-60.1/АТП-6.1, в ТКГ-4.1.6-12.1 и АТН-5.2")
    assert [verdict.text for verdict in found] == [
        "АКГ-5.1.21-60.1",
        "АТП-6.1",
        "ТКГ-4.1.6-12.1",
        "АТН-5.2",
    ]


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("«АТКГ-5.1.21-60.1»,", ("АТКГ-5.1.21—60.1",)),
        ("<b>АТП-6.1</b>", ("АТП-6.1",)),
        ("Прошу счёт на АТН-5.2 и АТП-6.1, 5 шт.", ("АТН-5.2", "АТП-6.1")),
        ("Нужна АКГ-5.1.21-60.1", ("АТКГ-5.1.21—60.1",)),
        ("слово " * 200 + "АТП-6.1", ("АТП-6.1",)),
    ],
)
def test_a_code_with_its_surroundings_is_refused_but_suggested(text, codes):
    with pytest.raises(DesignationError) as raised:
        parse(text)
    assert raised.value.suggestions == codes


@pytest.mark.parametrize(
    ("cell", "status", "code"),
    [
        ("<p><strong>АТИГ</strong>-4.1.1—12.1</p>", "invalid", None),
        ('<p>АТ<span class="a">ИГ-4.1.6—1</span><b>2.1</b></p>', "valid", "АТИГ-4.1.6—12.1"),
        ("&lt;b&gt;АТП&lt;/b&gt;-6.1", "valid", "АТП-6.1"),
        ("<i>АТИГ</i>-4.1.6&mdash;12.1", "repaired", "АТИГ-4.1.6—12.1"),
        ("АТКГ-2.2.1\\,6—8.2", "valid", "АТКГ-2.2.1, 6—8.2"),
        # These tags part the code from what follows it.
        ("<td>АТП-6.1</td><td>500</td>", "valid", "АТП-6.1"),
        ("<b>АТП-6.1</b>500 руб", "valid", "АТП-6.1"),
        ("<b>АТП-6.1</b><i>белая</i>", "valid", "АТП-6.1"),
        ("АТП-6.1<sup>2</sup>", "valid", "АТП-6.1"),
        ('См. <a title="АТП-6.1">здесь</a>.', "valid", "АТП-6.1"),
    ],
)
def test_markup_hides_nothing(cell, status, code):
    (verdict,) = find(cell)
    assert (verdict.status, verdict.designation and str(verdict.designation)) == (status, code)
    assert verdict.text == cell[slice(*verdict.span)]
    assert re.fullmatch("А.*[0-9]", verdict.text)
    assert which_may_hold_codes([cell]) == [0]


def test_a_fixed_code_keeps_the_markup_that_its_cell_needs():
    assert written_like("АТКГ-2.2.1, 6—8.2", "аткг-2.2.1\\,6-8.2") == "АТКГ-2.2.1\\, 6—8.2"
    assert written_like("АТКГ-2.2.1, 6—8.2", "аткг-2.2.1,6-8.2") == "АТКГ-2.2.1, 6—8.2"
    assert written_like("АТП-6.1", "атп</b>-<i>6.1") == "АТП-6.1</b><i>"
