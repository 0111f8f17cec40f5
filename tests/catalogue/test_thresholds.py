"""Which parameters a stored product misses. ГОСТ Р 51269-99 asks 8 dBd, 14 dB and a VSWR of 1.7 of this antenna."""

import pytest

from antcode import parse
from antcode.catalogue import Declared
from antcode.catalogue.entry import Entry, stored_code
from antcode.catalogue.nonconforming import missed_parameters
from antcode.norms import load_norms

UHF = stored_code(parse("АТКГ-5.1.21—60.1"))


def entry(*values, code=UHF):
    declared = tuple(Declared(parameter=parameter, value=value, band=band) for parameter, value, band in values)
    return Entry(sku="1", name="", manufacturer="", code=code, spelling="", declared=declared, extra={})


@pytest.mark.parametrize(("gains", "missed"), [((9, 7), ["gain"]), ((7, 9), ["gain"]), ((8, 9), [])])
def test_a_miss_in_either_of_two_bands_counts(gains, missed):
    assert missed_parameters(entry(("gain", gains[0], "IV"), ("gain", gains[1], "V"))) == missed


def test_misses_are_listed_in_the_order_of_a_report():
    product = entry(("vswr", 2, None), ("gain", 7, None), ("front_to_back", 13, None))
    assert missed_parameters(product) == ["gain", "front_to_back", "vswr"]


def test_a_specification_adds_its_own_misses():
    own = load_norms([{"Designation": UHF, "Parameter": "gain", "Limit": "10 dBd"}])
    product = entry(("gain", 9, None))
    assert (missed_parameters(product), missed_parameters(product, own)) == ([], ["gain"])


def test_a_code_that_is_no_longer_valid_has_no_limits_to_miss():
    assert missed_parameters(entry(("gain", 1, None), code=UHF.replace("21—60", "13"))) == []


def test_a_code_with_a_warning_keeps_its_limits_in_every_modification():
    codes = [stored_code(parse(f"АТКГ-6.1.6—12.{number}")) for number in (1, 2)]  # type 4 would do
    assert [missed_parameters(entry(("front_to_back", 1, None), code=code)) for code in codes] == [
        ["front_to_back"]
    ] * 2
