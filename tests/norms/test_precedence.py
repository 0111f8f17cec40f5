"""How a specification's limit stands to a document's: stricter if it allows only what the document allows."""

import pytest

from antcode import Standard
from antcode.norms import Bound, Limit, load_norms, resolve, resolve_equipment
from antcode.norms.own.precedence import Standing, standing

TX = "АПГК.2(III)БМ(5)"  # the Order's VSWR is 1.42, 1.2 or 1.11 by feeder length
TV = "АТКГ-5.1.21—60.1"  # 8 dBd, 14 dB, 1.7; 10 years


def limit(parameter, bound, value, unit=None, strict=False):
    fields = {"parameter": parameter, "bound": bound, "value": value, "unit": unit, "strict": strict}
    return Limit(standard=Standard.ORDER_153, source="table 1", **fields)


def spec(subject, parameter, typed, band=""):
    return load_norms([("Designation", "Band", "Parameter", "Limit"), (subject, band, parameter, typed)])


@pytest.mark.parametrize(
    ("parameter", "own", "other", "expected"),
    [
        ("polarization", (Bound.ONE_OF, ("vertical",)), (Bound.ONE_OF, ("linear",)), "STRICTER"),
        ("polarization", (Bound.ONE_OF, ("horizontal", "vertical")), (Bound.ONE_OF, ("linear",)), "SAME"),
        ("polarization", (Bound.ONE_OF, ("linear",)), (Bound.ONE_OF, ("vertical",)), "LAXER"),
        ("polarization", (Bound.ONE_OF, ("circular", "vertical")), (Bound.ONE_OF, ("linear",)), "DIFFERS"),
        ("vswr", (Bound.MAX, 1.3, None, True), (Bound.MAX, 1.3, None, True), "SAME"),
        ("vswr", (Bound.MAX, 1.3, None, True), (Bound.MAX, 1.3), "STRICTER"),
        ("vswr", (Bound.MAX, 1.3), (Bound.MAX, 1.3, None, True), "LAXER"),
        ("gain", (Bound.MIN, 9.0, "dBi"), (Bound.MIN, 8.0, "dBd"), "LAXER"),
        ("impedance", (Bound.RANGE, (50.0, 75.0)), (Bound.ONE_OF, (50.0, 75.0)), "LAXER"),  # it allows 60
    ],
)
def test_standing(parameter, own, other, expected):
    assert standing(limit(parameter, *own), limit(parameter, *other)) is Standing[expected]


def test_a_warning_quotes_the_parameter_and_both_limits_once_for_all_bands():
    [warning] = resolve("АТКГ-5.1.21—69.1", norms=spec("АТКГ-5.1.21—69.1", "gain", "7 dBd")).warnings
    assert warning.startswith("Warning. Gain")
    assert "Specification: ≥ 7 dBd" in warning
    assert "Standard: ≥ 8 dBd" in warning


def test_a_stricter_limit_names_the_one_that_it_replaces():
    held = resolve(TV, norms=spec(TV, "gain", "9 dBd")).required_for("gain")
    assert ["in place of: ≥ 8 dBd" in limit.note for limit in held] == [True, True]


def test_a_limit_that_must_be_met_besides_the_standards_says_so():
    _, besides = resolve(TV, norms=spec(TV, "mast_diameter", "20-50")).required_for("mast_diameter")
    assert (besides.additional, "both must be met" in besides.note) == (True, True)


@pytest.mark.parametrize("typed", ["9 dBd", "7 dBd"])
def test_the_standards_limit_stays_on_show_in_each_band(typed):
    shown = resolve(TV, standard="gost-r-51269-99", norms=spec(TV, "gain", typed)).limits
    assert [(limit.band, limit.value) for limit in shown if limit.parameter == "gain"] == [("IV", 8), ("V", 8)]


def test_a_specification_for_a_code_of_either_gost_takes_the_standard_of_the_code_asked_about():
    held = resolve(f"{TV} ГОСТ 11289-80", norms=spec(TV, "gain", "20 dBd")).required_for("gain")
    assert {limit.standard for limit in held} == {Standard.GOST_11289}


def test_on_an_edge_of_two_rows_a_limit_keeps_the_row_that_it_replaces():  # appendix 1, table 1: 1.2 and 1.06
    given = {"frequency_mhz": 14000, "class": 2, "variant": 1}
    norms = resolve_equipment("relay-antenna", given=given, norms=spec("relay-antenna", "vswr", "1.1"))
    rows = {limit.value: limit.as_dict()["row"]["frequency_mhz"]["min"] for limit in norms.required_for("vswr")}
    assert rows == {1.1: 3000, 1.06: 14000}


@pytest.mark.parametrize(
    ("own", "is_applied"),
    [
        (spec(TV, "gain", "7 dBd"), True),  # laxer, so that no required limit is its own
        (spec(TX, "gain", "9 dBd"), False),
        ([{"Id": "gost-r-51269-99/table-1/gain/band=IV+V/category=1/type=5", "Official value": 8}], True),
    ],
)
def test_the_answer_says_whether_the_own_norms_bear_on_it(own, is_applied):
    caveats = " ".join(resolve(TV, standard="gost-r-51269-99", norms=own).caveats)
    assert ("own norms are applied" in caveats, "Nothing in your own norms" in caveats) == (is_applied, not is_applied)
