"""A sheet that goes to a supplier marks an uncertain figure, and keeps our copy's defects to itself."""

import re
from itertools import chain, product

import pytest

from antcode import check, language, resolve
from antcode.views.norms import norms_sections
from antcode.views.requirement_sheet import sheet_sections

DAMAGE = re.compile(r"копи[ия]|ячейк|отсканир|утрачен|обрывок", re.IGNORECASE)


def texts(sections):
    parts = (part for section in sections for part in (section.text, *chain(*section.rows), *section.notes))
    return " ".join(map(str, parts))


def sheet(code):
    with language("ru"):
        return texts(sheet_sections(resolve(code), None, None, []))


@pytest.mark.parametrize(
    ("code", "mark"),
    [("АТКГ-6.1.3.1", "не читается"), ("АТКГ-6.1.8.1", "под сомнением"), ("АТКГ-6.2.3.1", "предположительно")],
)
def test_an_uncertain_figure_is_marked(code, mark):
    assert mark in sheet(code)
    assert sheet(code).count("сверить с официальным изданием") == 1
    with language("ru"):
        assert DAMAGE.search(texts(norms_sections(resolve(code))))


def test_a_certain_figure_is_not_marked():
    assert "сверить с официальным изданием" not in sheet("АТКГ-4.1.6-12.1")


def test_no_sheet_tells_of_the_damage():
    outdoor = product("КИ", range(1, 8), (1, 2, 3), (3, 8, 30), ("", " ГОСТ 11289-80"))
    codes = [f"АТ{use}Г-{type_}.{category}.{channel}.1{gost}" for use, type_, category, channel, gost in outdoor]
    codes += [f"АТ{use}-{type_}.1 ГОСТ 11289-80" for use, type_ in product("ПН", range(1, 8))]
    codes += ["АП-ВК.3(II;65,9—73,94;100—107,9)БМ(30)", "АРКГ-9.1.100—107,9.1"]
    valid = [code for code in codes if check(code).designation]
    assert len(valid) > 100
    assert [code for code in valid if DAMAGE.search(sheet(code))] == []
