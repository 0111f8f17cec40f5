"""The edges of what a declared figure can be, and the reason that each refusal gives."""

import pytest

from antcode import InputError
from antcode.catalogue.figures import check_possible, read_declared
from antcode.conformance import Declared
from antcode.layout.figure_headings import FigureHeading

GAIN, BACK, VSWR, KBV = map(FigureHeading, ("gain", "front_to_back", "vswr", "kbv"))


@pytest.mark.parametrize(
    ("context", "cell", "expected"),
    [
        (VSWR, "1", (None, 1, None)),
        (KBV, "1", (None, 1, None)),
        (VSWR, "III: 1,5:1", ("III", 1.5, None)),
        (BACK, "не более -12", (None, -12, "dB")),  # as ГОСТ 11289-80 prints it
        (BACK, "не менее 0", (None, 0, "dB")),
        (BACK, "не менее 0,5", (None, 0.5, "dB")),
        (GAIN, "9", (None, 9, "dBi")),
    ],
)
def test_a_figure_is_read_and_only_a_gain_takes_the_default_reference(context, cell, expected):
    [value] = read_declared(cell, context, "dBi")
    assert (value.band, value.value, value.unit) == expected


@pytest.mark.parametrize(
    ("context", "cell", "words"),
    [
        (GAIN, "8-12", "cannot read '8-12'"),
        (GAIN, "8; 12", "cannot read '8; 12'"),
        (GAIN, "III", "cannot read 'III'"),
        (BACK, "не менее -12", "cannot read 'не менее -12'"),  # this promises nothing
        (FigureHeading("gain", ("IV", "V")), "III: 5", "cannot read 'III: 5'"),
        (GAIN, "9" + " " * 600 + "дБ", "cannot read '9"),
        (VSWR, "1,5 дБ", "the unit of '1,5 дБ' does not fit"),
        (VSWR, "0,7", "a VSWR cannot be 0,7"),
        (KBV, "1,5", "a КБВ cannot be 1,5"),
        (VSWR, "45000", "45000 is too large for this parameter (VSWR)"),
        (GAIN, "-500", "Is it a date or a price?"),
    ],
)
def test_a_refusal_quotes_the_cell_and_gives_its_reason(context, cell, words):
    with pytest.raises(InputError) as raised:
        read_declared(cell, context)
    assert words in str(raised.value)


def test_a_value_built_in_python_is_held_to_the_same_edges():
    with pytest.raises(InputError, match=r"a VSWR cannot be 0\.7"):
        check_possible(Declared(parameter="vswr", value=0.7))
