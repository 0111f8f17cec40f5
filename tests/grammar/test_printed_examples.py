"""Every code that the three GOSTs print, against the words that they print beside it."""

import pytest

from antcode import check

FM1, FM2, FM3 = "FM1", "FM2", "FM3"


def outdoor(kind, purpose, polarization, type_, category, modification, **coverage):
    fields = {"kind": kind, "purpose": purpose, "polarization": polarization, "type": type_, "category": category}
    return {**fields, "modification": modification, **coverage}


SINGLE = outdoor("tv", "individual", "vertical", 1, 1, 1, channels=[2])
PAIR = outdoor("tv", "collective", "horizontal", 2, 2, 2, channels=[1, 3])
BAND_III = outdoor("tv", "collective", "vertical", 4, 1, 1, channels=[6, 7, 8, 9, 10, 11, 12])
SPLIT = outdoor("tv", "individual", "combined", 2, 1, 2, channels=[1], vertical_channels=[8])
VHF = outdoor("tv", "individual", "alternative", 6, 1, 4, channels=list(range(1, 13)))

EXAMPLES = {
    # ГОСТ Р 51269-99, appendix А
    "АТИВ-1.1.2.1": SINGLE,
    "АТКГ-2.2.1, 3.2": PAIR,
    "АТКВ-4.1.6—12.1": BAND_III,
    "АТИГ/В-2.1.1/8.2": SPLIT,
    "АТИГ(В)-6.1.1—12.4": VHF,
    "АТ_{кабл}Г-2.3.31—37.1": outdoor("tv", "cable", "horizontal", 2, 3, 1, channels=list(range(31, 38))),
    "АРИВ-8.2.65,9—73,94.3": outdoor("radio", "individual", "vertical", 8, 2, 3, bands=[FM1]),
    "АРКГ-9.1.65,9—73,94; 100—107,9.1": outdoor("radio", "collective", "horizontal", 9, 1, 1, bands=[FM1, FM3]),
    "АР_{кабл}Г-10.3.65,9—73,94; 87,5—100; 100—107,9.1": outdoor(
        "radio", "cable", "horizontal", 10, 3, 1, bands=[FM1, FM2, FM3]
    ),
    "АТП-6.1": {"kind": "indoor", "tunable": True, "type": 6, "modification": 1},
    "АТН-5.8": {"kind": "indoor", "tunable": False, "type": 5, "modification": 8},
    "АТКВ-4.1.6—12.1 ГОСТ Р 51269—99": {**BAND_III, "standard": "gost-r-51269-99"},
    # ГОСТ 11289-80, section 2
    "АТ И В —  1.1.2.1": SINGLE,
    "АТ КГ — 2.2.1, 3.2": PAIR,
    "АТ КВ —  4.1.6—12.1": BAND_III,
    "АТИГ/В —  2.1.1/8.2": SPLIT,
    "А ТИГ(В) —6.1.1—12.104": {**VHF, "modification": 104},
    "АТП — 6.1": {"tunable": True, "type": 6, "modification": 1},
    "АТН —  6.2": {"tunable": False, "type": 6, "modification": 2},
    "АТ К В — 4.1.6—12.1 ГОСТ 11289—80": {**BAND_III, "standard": "gost-11289-80"},
    # ГОСТ Р 51138-98, 4.6
    "АПВК.3 (76 — 100; 65,9 — 73,94; 100 — 107,9). БМ (30)": {
        "kind": "transmitting",
        "polarization": "vertical",
        "pattern": "circular",
        "type": 3,
        "bands": ["II", FM1, FM3],
        "power_class": "high",
        "power_kw": 30,
        "standard": "gost-r-51138-98",
    },
}


@pytest.mark.parametrize(("text", "fields"), EXAMPLES.items())
def test_means_what_the_standard_says(text, fields):
    verdict = check(text)
    assert verdict.status == ("repaired" if "кабл" in text else "valid")
    assert fields.items() <= verdict.designation.as_dict().items()
