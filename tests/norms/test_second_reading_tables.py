"""The receiving tables and the envelopes against their second reading, through the public resolver."""

import re
from math import log10

import pytest

from antcode.norms import resolve, resolve_equipment
from tests.norms.codes import NEW, OLD, antennas
from tests.norms.second_reading import lines

COLUMNS = {"I": "I", "II": "II", "III": "III", "IV": "IV-V", "V": "IV-V", "FM1": "FM1", "FM2": "FM2", "FM3": "FM3"}

# Where the readings still differ after a look at the documents: (standard, source, type, category, column).
ROW_4 = "The figure is legible and Order 153 prints it on type 5, so it is kept as merged, with a note."
CLEAN = "A clean copy of Order 153 confirms the shared cell, so it is kept as merged."
LAYOUT = "The same layout as tables 5 and 11, where the Order confirms it: kept as merged, with a note."
MERGED_NOT_INFERRED = {
    **{(NEW, f"table {n}", 5, category, "IV-V"): ROW_4 for n in (1, 7, 8, 13, 14) for category in (1, 2)},
    **{(NEW, "table 14", 3, 1, band): CLEAN for band in ("I", "II")},
    **{(NEW, "table 18", 9, 3, band): LAYOUT for band in ("FM1", "FM2")},
}
ILLEGIBLE_NOT_DASH = {(OLD, "table 4", 2, 3, "IV-V"): "The one dash there may as well be band III of type 3."}

RECEIVING = lines("receiving.tsv")


@pytest.mark.parametrize("line", RECEIVING, ids=lambda line: "-".join(list(line.values())[:7]))
def test_receiving_table(line):
    standard, type_, category = line["standard"], int(line["type"]), int(line["category"] or 0)
    parameter = line["parameter"].replace("kbv", "vswr")
    checked = set()
    for antenna in antennas(line["kind"], line["purpose"], type_, category, OLD if standard == OLD else NEW):
        limits = [limit for limit in resolve(antenna, standard=standard).limits if limit.parameter == parameter]
        assert [limit.band for limit in limits] == list(antenna.bands)
        for limit in limits:
            assert limit.source.endswith(line["source"])
            checked.add(column := COLUMNS[limit.band])
            compare_cell(limit, line, line[column], (standard, line["source"], type_, category, column))
    # The resolver answers only for bands that the type works in: no figure may stand outside them.
    assert {line[column].rstrip("mi") for column in set(COLUMNS.values()) - checked} <= {"", "-"}


def compare_cell(limit, line, cell, place):
    word = cell.rstrip("mi")
    if place in ILLEGIBLE_NOT_DASH:
        assert (word, limit.status) == ("-", "illegible")
        return
    if word in ("", "-", "?"):
        assert limit.status == {"": "per_specification", "-": "not_normed", "?": "illegible"}[word]
    elif line["parameter"] == "kbv":
        assert (limit.bound, limit.value, limit.printed) == ("max", 1 / float(word), f"КБВ {word}")
    else:
        value = abs(float(word)) if line["parameter"] == "front_to_back" else float(word)
        gain_unit = "dBi" if line["standard"] == "order-153" else "dBd"
        unit = {"gain": gain_unit, "front_to_back": "dB", "vswr": None}[limit.parameter]
        assert (limit.bound, limit.value, limit.unit) == ("max" if unit is None else "min", value, unit)
    if place in MERGED_NOT_INFERRED:
        assert (cell[-1], limit.reading) == ("i", "merged")
    else:
        assert (limit.reading == "inferred") == cell.endswith("i")


GROUP_MHZ = (1000, 8000, 18000, 22000, 26000, 38000, 52000)
ALPHA = 10
PHRASES = {
    "base-station": {"station": "base"},
    "subscriber": {"station": "subscriber"},
    "directional": {"pattern": "directional"},
    "sector": {"pattern": "directional"},
    "multi-beam": {"pattern": "multibeam"},
    "symmetric omnidirectional": {"pattern": "circular", "symmetric": "yes"},
    "asymmetric omnidirectional": {"pattern": "circular", "symmetric": "no"},
    "vertical polarization": {"polarization": "vertical"},
}
KINDS = {"1": "relay-antenna", "7": "mmds-antenna", "8": "wireless-access-antenna", "11": "hdfs-antenna"}

# The second reading keeps these rows as printed; the data leaves them out and says so.
SLIPS = {
    ("appendix 1, table 12", "cross"): ("85:-8 105:-33 180:-33", "?:? ?:? ?:?"),
    ("appendix 1, table 13", "cross"): (" 105:-33 180:-33", ""),
    # A third reading found that a whole row seems lost.
    ("appendix 1, table 14", "co"): ("60:-4 ", "60:-4 ?:? "),
    ("appendix 1, table 14", "cross"): ("50:-15 ", "50:-15 ?:? "),
}
ENVELOPES = [line for line in lines("envelopes.tsv") if not line["source"].startswith("appendix 3,")]


def facts_of(line, kind):
    condition = line["condition"]
    widths = () if kind in ("relay-antenna", "hdfs-antenna") else ("beamwidth_deg", "vertical_beamwidth_deg")
    given = dict.fromkeys(widths, 2 * ALPHA)
    for phrase, facts in PHRASES.items():
        if re.search(rf"\b{phrase}", condition):
            given |= facts
    if found := re.search(r"class (\d)", condition):
        given["class"] = found[1]
    if found := re.search(r"group (\d)", condition):
        given["frequency_mhz"] = GROUP_MHZ[int(found[1])]
    if found := re.search(r"([\d.]+)-([\d.]+) GHz", condition):
        given["frequency_mhz"] = (float(found[1]) + float(found[2])) * 500
    if ordinal := re.search("first|second", line["curve"]):
        given["curve"] = 1 + (ordinal[0] == "second")
    return given


def coordinate(word):
    if (word := word.rstrip("i")) == "?":
        return None
    if found := re.fullmatch(r"([\d.]*)a(?:\+(\d+))?", word):
        return float(found[1] or 1) * ALPHA + float(found[2] or 0)
    return float(word)


@pytest.mark.parametrize("line", ENVELOPES, ids=lambda line: f"{line['source']}-{line['curve']}")
def test_envelope(line):
    appendix = re.search(r"\d+", line["source"])[0]
    kind = KINDS[appendix]
    vertical = "vertical" in line["curve"] or "vertical plane" in line["condition"]
    parameter = "vertical_" * vertical + "cross_polar_" * (line["curve"] == "cross") + "envelope"
    required = resolve_equipment(kind, given=facts_of(line, kind)).required_for(parameter)
    [limit] = [limit for limit in required if limit.source == line["source"]]
    written = line["points"].replace(*SLIPS.get((line["source"], line["curve"]), ("", "")))
    points = [tuple(map(coordinate, point.split(":"))) for point in written.split()]
    if all(level is None for _, level in points):
        assert limit.status == "illegible"
        return
    assert [point[:2] for point in limit.envelope.points] == points
    assert (limit.bound, limit.unit) == ("max", "dBi" if appendix in ("1", "11") else "dB")
    assert (limit.reading == "inferred") == ("i" in written)
    assert (limit.envelope.plane == "both") == ("both planes" in line["condition"])


def test_side_lobe_envelope():
    [line] = [line for line in lines("envelopes.tsv") if line not in ENVELOPES]
    assert line["points"].split()[1:6] == [
        *("20:29-25*lg(t)", "20:-3.5", "26.3:-3.5", "26.3:32-25*lg(t)", "48:32-25*lg(t)")
    ]
    # λ = 0.075 m, so 100λ/D is 2.5° for a 3 m dish and under 1° for a 9 m one.
    small, large = (
        resolve_equipment("earth-station-antenna", given={"frequency_mhz": 299.792458 / 0.075, "diameter_m": metres})
        .required_for("envelope")[0]
        .envelope
        for metres in (3, 9)
    )
    expected = {
        **{angle: 29 - 25 * log10(angle) for angle in (2.5, 10, 20)},
        **dict.fromkeys((20.1, 26.3), -3.5),
        **{angle: 32 - 25 * log10(angle) for angle in (26.4, 35, 48)},
    }
    assert {angle: small.level(angle) for angle in expected} == pytest.approx(expected)
    assert [small.level(angle) for angle in (2.4, 48.1, 180)] == [None] * 3
    assert (large.level(0.9), large.level(1)) == (None, 29)
