"""`generate(frequency=...)`. The edges are those of ГОСТ Р 51138-98, table А.1 and section 1."""

import pickle
from decimal import Decimal

import pytest

from antcode import AmbiguousTypeError, AntcodeError, DesignationError, InputError, Kind, generate, language
from antcode.frequencies import AmbiguousFrequencyError
from antcode.generation import choices, missing_options

TV = {"kind": "tv", "purpose": "collective", "polarization": "horizontal", "category": 1}
RADIO = {**TV, "kind": "radio"}
INDOOR = {"kind": "indoor", "tunable": False}
TRANSMITTING = {"kind": "transmitting", "polarization": "vertical", "pattern": "circular", "power_kw": 5}


@pytest.mark.parametrize(
    ("options", "frequency", "code"),
    [
        (TV, 474, "АТКГ-5.1.21.1"),
        (TV, "191,25 МГц", "АТКГ-1.1.8.1"),
        (TV, "471,250", "АТКГ-5.1.21.1"),
        (TV, 95, "АТКГ-1.1.5.1"),  # the kind says that it is not FM
        (TV, 470, "АТКГ-5.1.21.1"),  # an edge with no channel beyond it
        (TV, 858, "АТКГ-5.1.69.1"),
        (TV, [474, "475"], "АТКГ-5.1.21.1"),
        (TV, "174–230 MHz", "АТКГ-4.1.6—12.1"),
        (TV, "470-862", "АТКГ-5.1.21—69.1"),
        (TV, "48-790", "АТКГ-7.1.1—60.1"),
        ({**TV, "type": 2}, [Decimal(546), 498.0], "АТКГ-2.1.24, 30.1"),
        ({**TV, "type": 2}, "498, 546", "АТКГ-2.1.24, 30.1"),
        ({**TV, "type": 2}, "498 МГц и 546 МГц", "АТКГ-2.1.24, 30.1"),
        (RADIO, 101.7, "АРКГ-8.1.100—107,9.1"),
        (RADIO, "101,7 FM", "АРКГ-8.1.100—107,9.1"),
        (RADIO, 66, "АРКГ-8.1.65,9—73,94.1"),
        (RADIO, "66-74", "АРКГ-8.1.65,9—73,94.1"),
        (RADIO, "88-108", "АРКГ-9.1.87,5—100; 100—107,9.1"),
        (RADIO, "68,3; 95", "АРКГ-9.1.65,9—73,94; 87,5—100.1"),
        (INDOOR, 582, "АТН-5.1"),  # channels 34 and 35 lead to the same code
        (INDOOR, 100, "АТН-6.1"),
        (INDOOR, [101.7, 474], "АТН-7.1"),
        (TRANSMITTING, 498, "АПВК.1 (24). БМ (5)"),
        (TRANSMITTING, "101,7", "АПВК.1 (100—107,9). БМ (5)"),
        (TRANSMITTING, "95 FM", "АПВК.1 (87,5—100). БМ (5)"),
        (TRANSMITTING, "87,5-100", "АПВК.1 (87,5—100). БМ (5)"),
        (TRANSMITTING, ["76-100", 70], "АПВК.3 (76—100; 65,9—73,94). БМ (5)"),
    ],
)
def test_a_frequency_stands_for_its_channel_or_band(options, frequency, code):
    assert str(generate(**options, frequency=frequency)) == code


@pytest.mark.parametrize(
    ("options", "frequency", "meanings"),
    [
        (TV, 478, "channel 21 (470-478 MHz) or channel 22 (478-486 MHz)"),
        (TV, 582, "channel 34 (574-582 MHz) or channel 35 (582-590 MHz)"),
        (RADIO, "100,0", "band FM2 (87.5-100 MHz) or band FM3 (100-107.9 MHz)"),
        (TRANSMITTING, 95, "channel 5 (92-100 MHz) or band FM2 (87.5-100 MHz)"),
        (TRANSMITTING, 65.95, "channel 2 (58-66 MHz) or band FM1 (65.9-73.94 MHz)"),
        (TRANSMITTING, "88-99", "channels 4, 5 or band FM2"),
    ],
)
def test_a_frequency_with_two_meanings_is_asked_about(options, frequency, meanings):
    with pytest.raises(AmbiguousFrequencyError) as raised:
        generate(**options, frequency=frequency)
    assert meanings in str(pickle.loads(pickle.dumps(raised.value)))


def test_each_answer_settles_the_question_and_keeps_the_other_frequencies():
    with pytest.raises(AmbiguousFrequencyError) as raised:
        generate(**TV, type=2, frequency=[478, 546])
    codes = [generate(**TV, type=2, frequency=answer) for _, answer in raised.value.answers]
    assert [code.channels for code in codes] == [(21, 30), (22, 30)]


def test_the_type_is_still_not_guessed():
    with pytest.raises(AmbiguousTypeError):
        generate(**TV, frequency=[498, 546])


@pytest.mark.parametrize(
    ("options", "frequency", "hint"),
    [
        (TV, 101.7, "`kind` radio"),
        (TV, "95 FM", "`kind` radio"),
        (RADIO, 474, "`kind` tv"),
        (TV, 21, "channel number"),
        (TV, "6-12", "channel number"),
        (TV, 57, "channel number"),  # between channels 1 and 2
        (TV, 300, "does not lie within"),
        (TV, "174-300", "does not lie within"),
        (TV, "400-790", "does not lie within"),
        (RADIO, 108.5, "does not lie within"),
        (TV, 474_000_000, "its unit"),
        (TV, "474,482", "one frequency or two"),
        (TV, "790-470", "not a frequency"),
        (TV, "474 кГц", "not a frequency"),
        (RADIO, "FM1", "not a frequency"),
        (TV, "", "not a frequency"),
        (TV, [], "not a frequency"),
        (TV, float("nan"), "not a frequency"),
        (TV, True, "not a frequency"),
        ({**TV, "channels": "21"}, 474, "takes the place of `channels`"),
        ({**RADIO, "bands": "FM3"}, 101.7, "takes the place of `bands`"),
    ],
)
def test_a_frequency_that_fits_nothing_is_explained(options, frequency, hint):
    with pytest.raises(InputError, match=hint):
        generate(**options, frequency=frequency)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({**TV, "channels": "474"}, DesignationError),
        ({**TV, "channels": [474, 482]}, DesignationError),
        ({**TV, "channels": "470-790"}, DesignationError),
        ({**TRANSMITTING, "channels": "101,7"}, DesignationError),
        ({**TRANSMITTING, "channels": "101.7"}, InputError),
        ({**TRANSMITTING, "bands": "101,7"}, InputError),
        ({**RADIO, "channels": "101,7"}, InputError),
        ({**RADIO, "bands": "88-108"}, InputError),
    ],
)
def test_a_frequency_typed_as_a_channel_gets_the_hint(options, error):
    with pytest.raises(error) as raised:
        generate(**options)
    assert "looks like a frequency in MHz: give it as `frequency`" in str(raised.value)
    with language("ru"):
        assert "похоже на частоту" in str(raised.value)


@pytest.mark.parametrize("channels", ["15", "300", "60-50", "50, 50"])
def test_a_wrong_channel_is_not_called_a_frequency(channels):
    with pytest.raises(AntcodeError) as raised:
        generate(**TV, channels=channels)
    assert "frequency" not in str(raised.value)


def test_a_form_treats_a_frequency_as_the_coverage():
    assert missing_options(Kind.INDOOR, ["tunable", "frequency"]) == []
    offered = choices(Kind.TV, {"frequency": "474"})
    assert offered["type"] == (5, 7)
    assert "bands" not in offered
    assert "frequency" not in choices(Kind.TV, {"channels": "21"})
    assert all("frequency" in choices(Kind.RADIO, {"type": type_}) for type_ in (8, 9, 10))
    assert all("frequency" in choices(Kind.TV, {"type": type_}) for type_ in range(1, 8))
