"""The blank protocol, and reading it back."""

import openpyxl
import pytest

import antcode
from antcode.conformance import plan
from tests.conformance.helpers import BAND_III, CHANNEL_6, PRESCRIBED, verify

GOOD = {"gain": 15, "front_to_back": 35, "vswr": 1.05, "pattern_uniformity": 0.9}
UHF_MIDDLES = list(range(474, 790, 8))


@pytest.mark.parametrize(
    ("code", "parameter", "frequencies"),
    [
        (CHANNEL_6, "gain", [174, 178, 182]),
        (CHANNEL_6, "front_to_back", [174, 178, 182]),
        (CHANNEL_6, "vswr", [174, 176, 178, 180, 182]),
        (BAND_III, "vswr", PRESCRIBED),
        ("АТКГ-2.2.1,3.2", "vswr", [48.5, 52.5, 56.5, 76, 80, 84]),
        ("АТКГ-5.1.21-60.1", "gain", sorted([470, 526, 582, 686, 790, *UHF_MIDDLES])),
        ("АРКГ-8.1.65,9-73,94.1", "gain", [65.9, 69.92, 73.94]),
        ("АТН-5.1", "vswr", UHF_MIDDLES),
        ("АТН-7.1", "front_to_back", sorted([470, 582, 790, *UHF_MIDDLES])),
        ("АТП-6.1", "vswr", [52.5, 62, 69.92, 80, 88, 93.75, 96, 103.95, *range(178, 230, 8)]),
        ("АПГК.2 (174-230). БМ (5)", "vswr", [174, 202, 230]),
    ],
)
def test_the_prescribed_frequencies(code, parameter, frequencies):
    assert list(dict(plan(antcode.parse(code)).frequencies)[parameter]) == frequencies


def filled(protocol):
    values = [None] * 3 + [GOOD[name] for name, _ in protocol.frequencies]
    return [
        [value if cell is None else cell for cell, value in zip(row, values, strict=True)] for row in protocol.rows()
    ]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(
    "code",
    [
        CHANNEL_6,
        "АТКГ-3.1.1-5.1",
        "АТИГ-7.1.1-60.1",
        "АТКГ-2.1.6,8,9,34,35.1",
        "АТКГ-4.1.6-12.1 ГОСТ 11289-80",
        "АРКГ-9.1.65,9-73,94;100-107,9.1",
        "АТН-7.1",
        "АПВК.3 (76-100; 65,9-73,94; 100-107,9). БМ (30)",
    ],
)
def test_a_filled_protocol_is_enough_for_a_pass(code, language):
    protocol = plan(antcode.parse(code))
    with antcode.language(language):
        assert verify(code, [protocol.headings, *filled(protocol)]).verdict == "pass"
        assert verify(code, [protocol.headings, *protocol.rows()]).verdict == "incomplete"


@pytest.mark.parametrize("code", [CHANNEL_6, "АТКГ-3.1.1-5.1", "АРКГ-8.1.87,5-100.1"])
def test_no_cell_of_a_protocol_can_be_left_out(code):
    protocol = plan(antcode.parse(code))
    places = [(r, c) for r, row in enumerate(protocol.rows()) for c, cell in enumerate(row) if cell is None]
    assert len(places) >= 9
    for row, column in places:
        rows = filled(protocol)
        rows[row][column] = ""
        assert verify(code, [protocol.keys, *rows]).verdict == "incomplete", rows[row]


def test_a_saved_workbook_reads_back_and_is_never_replaced(tmp_path):
    protocol, path = plan(antcode.parse(CHANNEL_6), only=["vswr"]), tmp_path / "protocol.xlsx"
    protocol.save(path)
    book = openpyxl.load_workbook(path)
    for row in range(2, 7):
        book.active.cell(row, 4, 1.7)
    book.save(path)
    with pytest.raises(antcode.InputError, match="already exists"):
        protocol.save(path)
    assert verify(CHANNEL_6, path, only="vswr").verdict == "pass"
