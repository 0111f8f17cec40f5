import attrs
import pytest

from antcode import DesignationError, TransmittingAntenna, TvAntenna, describe, language, parse


def test_two_spellings_are_one_value():
    assert len({parse("АТИГ(В)-6.1.1—12.4"), parse("atig(v) 6.1.1-5, 6-12.4 gost r 51269-99")}) == 1
    assert parse("АТП-6.1") != parse("АТП-6.1 ГОСТ 11289—80")


def test_a_designation_is_frozen():
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        parse("АТП-6.1").type = 5


@pytest.mark.parametrize(
    ("code", "change", "fault"),
    [
        ("АТКГ-4.1.6—12.1", {"type": 5}, "type-bands"),
        ("АТКГ-4.1.6—12.1", {"channels": []}, "no-channels"),
        ("АТКГ-4.1.6—12.1", {"channels": [6, 13]}, "unknown-channel"),
        ("АТКГ-4.1.6—12.1", {"polarization": "elliptical"}, "polarization"),
        ("АТКГ-4.1.6—12.1", {"standard": "order-153"}, "standard-mismatch"),
        ("АРИГ-8.1.87,5—100.1", {"bands": []}, "no-bands"),
        ("АТП-6.1", {"modification": -1}, "bad-modification"),
        ("АПГК.2(III)БМ(5)", {"polarization": "combined"}, "polarization"),
        ("АПГК.1(6)БМ(5)", {"bands": ["V"]}, "channel-with-bands"),
        *[("АПГК.2(III)БМ(5)", {"power_kw": power}, "bad-power") for power in ("nan", "inf", "x", "1e-30", "1e30", -2)],
    ],
)
def test_an_object_that_breaks_a_rule_cannot_be_built(code, change, fault):
    with pytest.raises(DesignationError) as raised:
        attrs.evolve(parse(code), **change)
    assert [found.id for found in raised.value.problems] == [fault]


def test_defaults_follow_the_other_fields():
    antenna = TvAntenna(purpose="collective", polarization="vertical", type=1, category=3, channels=[8], modification=1)
    assert antenna.standard == "gost-11289-80"
    powered = TransmittingAntenna(polarization="vertical", pattern="circular", type=1, channel=24, power_kw=1.01)
    assert (powered.power_class, powered.bands) == ("high", ("IV",))


def test_indoor_types_6_and_7_take_fm_under_the_newer_standard_only():
    assert parse("АТП-6.1").bands == ("I", "II", "III", "FM1", "FM2", "FM3")
    assert parse("АТП-6.1 ГОСТ 11289—80").bands == ("I", "II", "III")


def test_meaning_in_both_languages():
    assert describe(parse("АТИГ/В-2.1.1/8.2")) == (
        "Outdoor receiving TV antenna: for individual use; horizontal and vertical polarization; "
        "type 2 (multichannel); category 1; channel 1 horizontal, channel 8 vertical; modification 2."
    )
    with language("ru"):
        assert describe(parse("АПГН.1(100—107,9)СМ(0,5)")).endswith(
            "диапазон FM3 (100-107,9 МГц); средней мощности, до 0,5 кВт."
        )
