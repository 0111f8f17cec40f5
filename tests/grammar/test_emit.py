import pytest
from hypothesis import given, settings
from lark import Lark
from lark.reconstruct import Reconstructor

from antcode import InputError, emit, parse
from antcode.grammar.compiled import source
from tests.strategies import designations

TRANSMITTING = "АПВК.3 (76—100; 65,9—73,94; 100—107,9). БМ (30)"


@pytest.mark.parametrize(
    ("code", "style", "written"),
    [
        (TRANSMITTING, "gost", TRANSMITTING),
        (TRANSMITTING, "compact", "АП-ВК.3(76—100;65,9—73,94;100—107,9)БМ(30)"),
        (TRANSMITTING, "plain", "АП-ВК.3(76-100;65,9-73,94;100-107,9)БМ(30)"),
        (TRANSMITTING, "latin", "AP-VK.3(76-100;65,9-73,94;100-107,9)BM(30)"),
        ("АТКГ-2.2.1, 3.2", "compact", "АТКГ-2.2.1,3.2"),
        ("АТИГ(В)-6.1.1—12.4", "latin", "ATIG(V)-6.1.1-12.4"),
        ("АТ_СКАТГ-2.3.31—37.1", "latin", "AT_SKATG-2.3.31-37.1"),
        ("АТП-6.1 ГОСТ 11289—80", "plain", "АТП-6.1 ГОСТ 11289-80"),
        ("АТИГ-7.1.1—12, 21—60.1", "gost", "АТИГ-7.1.1—60.1"),
        ("АТИГ-2.1.1—60.1", "gost", "АТИГ-2.1.1—12, 21—60.1"),
        ("АТИГ-2.1.6—7.1", "gost", "АТИГ-2.1.6, 7.1"),
    ],
)
def test_styles(code, style, written):
    assert emit(parse(code), style) == written


def test_the_standard_is_appended_on_order_or_where_it_matters():
    assert emit(parse("АТКВ-4.1.6—12.1"), order=True) == "АТКВ-4.1.6—12.1 ГОСТ Р 51269—99"
    assert emit(parse("АТКВ-4.3.6—12.1"), order=True) == "АТКВ-4.3.6—12.1 ГОСТ 11289—80"
    assert str(parse("АТКВ-4.3.6—12.1 ГОСТ 11289—80")) == "АТКВ-4.3.6—12.1"
    assert str(parse("АТКВ-4.1.6—12.1 ГОСТ 11289—80")) == "АТКВ-4.1.6—12.1 ГОСТ 11289—80"


def test_an_unknown_style_lists_the_known():
    with pytest.raises(InputError, match="gost, compact, plain, latin"):
        emit(parse("АТП-6.1"), "ascii")


AS_PRINTED = Lark(source(), parser="lalr", maybe_placeholders=False)
RECONSTRUCTOR = Reconstructor(AS_PRINTED)


@settings(max_examples=40)
@given(designations)
def test_lark_rebuilds_the_same_text_from_the_untouched_grammar(designation):
    code = emit(designation, order=True)
    tree = AS_PRINTED.parse(code)
    assert RECONSTRUCTOR.reconstruct(tree, insert_spaces=False) == code
