"""A declared value that no passive antenna has is never a pass."""

import pytest

import antcode
from antcode.catalogue.assessment import assess
from antcode.catalogue.entry import Entry
from antcode.catalogue.nonconforming import missed_parameters
from antcode.conformance import Declared, compare_declared
from antcode.conformance.declared import why_implausible
from antcode.norms.plausible import EQUIPMENT, family_of, implausible, plausible_range
from antcode.parameters import DECLARABLE
from antcode.terms import Kind
from tests.conformance.helpers import notes_of
from tests.norms.codes import receiving_antennas

UHF = "АТКГ-5.1.21-60.1"  # ГОСТ Р 51269-99, tables 1, 7 and 13: 8 dBd, 14 dB, 1.7
NO_GAIN_LIMIT = "АТИГ-7.2.1-60.1"
FM = "АРКГ-8.1.87,5-100.1"
INDOOR = "АТН-7.1"
TRANSMITTING = "АПГК.2(III)БМ(5)"


def gain(value, unit="dBd", band=None):
    return Declared(parameter="gain", value=value, unit=unit, band=band)


def compare(code, *gains, front_to_back=18, vswr=1.5, active=False):
    others = [Declared(parameter="front_to_back", value=front_to_back), Declared(parameter="vswr", value=vswr)]
    return compare_declared(antcode.resolve(code), [*gains, *others], active=active)


@pytest.mark.parametrize(
    "value", [gain(28), gain(85), gain(28, "dB"), gain(30, "dBi"), gain(24.01), gain(26.16, "dBi")]
)
def test_an_amplifiers_gain_is_no_pass(value):
    result = compare(UHF, value)
    assert result.verdict == "incomplete"
    assert {(check.reason, check.margin) for check in result.checks if check.parameter == "gain"} == {
        ("impossible", None)
    }
    assert "own check, not a norm" in notes_of(result)
    assert "amplifier" in notes_of(result)


@pytest.mark.parametrize("value", [gain(17), gain(24), gain(26.15, "dBi")])
def test_a_long_yagi_or_a_stack_passes(value):
    assert compare(UHF, value).verdict == "pass"


@pytest.mark.parametrize(("value", "verdict"), [(40, "pass"), (-40, "pass"), (85, "incomplete"), (-85, "incomplete")])
def test_front_to_back_is_weighed_without_its_sign(value, verdict):
    assert compare(UHF, gain(10), front_to_back=value).verdict == verdict


def test_a_value_that_misses_its_limit_still_fails_and_is_doubted():
    result = compare(UHF, gain(10), vswr=15)
    assert result.verdict == "fail"
    assert "decimal comma" in notes_of(result)


def test_a_value_without_a_limit_bars_the_pass_too():
    assert compare(NO_GAIN_LIMIT, gain(-25)).verdict == "pass"
    assert compare(NO_GAIN_LIMIT, gain(35)).verdict == "incomplete"


def test_a_worse_value_does_not_hide_an_implausible_one():
    assert compare(UHF, gain(10), gain(85)).verdict == "incomplete"
    assert compare(UHF, gain(10, band="IV"), gain(85, band="V")).verdict == "incomplete"


def test_an_active_product_may_have_any_gain():
    assert why_implausible(gain(35), antcode.parse(UHF), active=True) is None
    assert "own check" not in notes_of(compare(UHF, gain(35), active=True))


@pytest.mark.parametrize(("code", "real", "unreal"), [(FM, 17, 25), (INDOOR, -25, 20), (TRANSMITTING, 24, 28)])
def test_each_family_has_its_own_range(code, real, unreal):
    assert why_implausible(gain(real), antcode.parse(code)) is None
    assert why_implausible(gain(unreal), antcode.parse(code))


def test_every_declarable_parameter_has_a_range_and_a_reason_in_every_family():
    for parameter in DECLARABLE:
        for family in [*Kind, EQUIPMENT]:
            least, most, why = plausible_range(parameter, family)
            assert least < most
            assert all(why)


def test_a_value_right_at_any_documents_limit_is_plausible():
    for code in receiving_antennas():
        for limit in antcode.resolve(code).limits:
            if limit.number is not None:
                assert not implausible(limit.parameter, limit.number, limit.unit, family_of(code))


def test_the_list_agrees_with_each_product_whatever_their_order():
    product = {"sku": "A", "name": "", "manufacturer": "", "code": UHF, "spelling": UHF, "extra": {}}
    entries = [Entry(**product, declared=(gain(value),)) for value in (85, 5, 28, 9, -90)]
    failed = [False, True, False, False, True]
    assert [bool(missed_parameters(entry)) for entry in entries] == failed
    assert [assess(entry).fails for entry in entries] == failed
