import pytest
from hypothesis import given

from antcode import AmbiguousTypeError, DesignationError, InputError, parse
from tests.strategies import designations


@pytest.mark.parametrize(
    ("code", "fields", "changed"),
    [
        # ГОСТ Р 51138-98, 4.5: above 1 kW the power is high.
        ("АПГК.1(8)СМ(0,5)", {"power_kw": 30}, "АПГК.1(8)БМ(30)"),
        ("АПГК.2(III)БМ(5)", {"power_kw": "0,1"}, "АПГК.2(III)СМ(0,1)"),
        ("АПГК.1(8)БМ(5)", {"channel": 24}, "АПГК.1(24)БМ(5)"),
        ("АПГК.1(8)БМ(5)", {"channel": None}, "АПГК.2(III)БМ(5)"),
        ("АПГК.1(8)БМ(5)", {"bands": ["IV", "V"]}, "АПГК.3(IV;V)БМ(5)"),
        ("АПГК.2(III)БМ(5)", {"channel": 8}, "АПГК.1(8)БМ(5)"),
        ("АПГК.2(III)БМ(5)", {"frequency": 101.7}, "АПГК.1(100-107,9)БМ(5)"),
        # A code of category 3 falls under ГОСТ 11289-80 without naming it.
        ("АТКГ-4.3.6-12.1", {"category": 1}, "АТКГ-4.1.6-12.1"),
        ("АТКГ-4.1.6-12.1", {"category": 3}, "АТКГ-4.3.6-12.1"),
        ("АТКГ-2.3.21-24.1", {"purpose": "cable"}, "АТ_СКАТГ-2.3.21-24.1"),
        ("АТКГ-4.1.6-12.1 ГОСТ 11289-80", {"category": 2}, "АТКГ-4.2.6-12.1 ГОСТ 11289-80"),
        ("АТКГ-4.1.6-12.1 ГОСТ 11289-80", {"standard": None}, "АТКГ-4.1.6-12.1"),
        ("АТКГ-4.3.6-12.1", {"category": 1, "standard": "gost-11289-80"}, "АТКГ-4.1.6-12.1 ГОСТ 11289-80"),
        ("АТКГ-5.1.21-60.7", {"channels": "21-40"}, "АТКГ-5.1.21-40.7"),
        ("АТКГ-4.1.6-12.7", {"channels": range(21, 61)}, "АТКГ-5.1.21-60.7"),
        ("АТКГ/В-2.1.1/8.1", {"channels": [3]}, "АТКГ/В-2.1.3/8.1"),
        ("АТКГ/В-2.1.1/8.1", {"vertical_channels": ()}, "АТКГ/В-1.1.1.1"),
        ("АРИГ-8.1.87,5-100.2", {"bands": "FM2,FM3"}, "АРИГ-9.1.87,5-100;100-107,9.2"),
        ("АТП-6.1", {"tunable": False, "modification": 3}, "АТН-6.3"),
    ],
)
def test_what_was_derived_is_worked_out_again(code, fields, changed):
    assert parse(code).replace(**fields) == parse(changed)


@pytest.mark.parametrize(
    ("code", "fields", "error", "words"),
    [
        ("АПГК.1(8)БМ(5)", {"power_class": "medium"}, DesignationError, "power-class"),
        ("АТКГ-4.1.6-12.1", {"type": 5}, DesignationError, "type-bands"),
        ("АТКГ-4.1.6-12.1", {"type": 4, "channels": "21-60"}, DesignationError, "type-bands"),
        ("АТКГ-4.1.6-12.1", {"channels": "21-40"}, AmbiguousTypeError, "types 2, 5"),
        ("АТКГ-4.1.6-12.1", {"power_kw": 5}, InputError, "no place for `power_kw`"),
        ("АТКГ-4.1.6-12.1", {"categry": 2}, InputError, "no place for `categry`"),
        ("АТКГ-4.1.6-12.1", {"kind": "radio"}, InputError, "no place for `kind`"),
        ("АТКГ-4.1.6-12.1", {"category": None}, InputError, "needs `category`"),
    ],
)
def test_what_was_asked_for_is_never_overruled(code, fields, error, words):
    with pytest.raises(error, match=words):
        parse(code).replace(**fields)


@given(designations)
def test_replacing_nothing_changes_nothing(designation):
    assert designation.replace() == designation
