"""The gaps form. Every figure typed here is invented."""

import csv
import datetime
from pathlib import Path

import pytest

from antcode import InputError, language
from antcode.norms import equipment_kinds, load_norms, phrases, resolve, resolve_equipment, write_gaps_form
from antcode.norms.cell import unmark
from antcode.norms.own.gaps_form import gaps
from antcode.norms.own.slots import points_of, slot_named
from antcode.tabular import open_table, write_xlsx
from tests.norms.codes import receiving_antennas

ROOT = Path(__file__).parents[2]
EVERY_ID = ROOT / "tests/fixtures/own_norms/every-id.csv"

GAIN = "gost-11289-80/table-1/gain/band=I+II/category=3/type=1"  # lost
KBV = "gost-11289-80/table-3/vswr/band=I+II/category=2+3/type=1"  # inferred, 0.6
BACK = "gost-11289-80/table-5/front_to_back/band=III/category=3/type=1"  # lost
LEVEL = "order-153/appendix-1-table-10/envelope/point-4/level"
ANGLE = "order-153/appendix-1-table-9/cross_polar_envelope/point-5/angle"
SECTOR = "order-153/appendix-8-table-24/cross_polar_envelope/point-3/"
DISH = "order-153/appendix-1-clause-2/gain"
COLLECTIVE, INDIVIDUAL = "АТКГ-1.3.1.1", "АТИГ-1.3.6.1"
SECTOR_FACTS = {"frequency_mhz": 42000, "station": "base", "pattern": "directional", "class": 3, "beamwidth_deg": 60}


def form(*rows):
    return load_norms([("Id", "Official value"), *rows])


def one(code, parameter, *rows):
    [limit] = resolve(code, norms=form(*rows)).required_for(parameter)
    return limit


def of_kind(kind, parameter, given, *rows):
    [limit] = resolve_equipment(kind, given=given, norms=form(*rows)).required_for(parameter)
    return limit


def stored():
    with EVERY_ID.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter=";"))[2:]


def test_no_stored_id_is_orphaned_or_moved_to_another_point():
    for id_, _, other in stored():
        slot = slot_named(id_)
        assert slot, f"users' forms hold {id_}: the data must still answer to it"
        if other:
            word = unmark(points_of(slot.cell)[slot.point][slot.coordinate == "angle"]).word
            assert word.replace("vertical_", "").replace("*", " ") == other, id_


def test_every_gap_has_an_id_of_its_own_and_is_in_the_stored_form():
    ids = [slot.id for slot in gaps()]
    assert len(ids) == len(set(ids))
    assert set(ids) - {row[0] for row in stored()} == set(), f"add these to {EVERY_ID.name}"


def test_a_full_form_leaves_nothing_uncertain_but_the_graphs():
    own = load_norms(EVERY_ID)
    answers = [resolve(antenna, norms=own) for antenna in receiving_antennas()]
    answers += [resolve_equipment(kind.name, norms=own) for kind in equipment_kinds()]
    limits = {limit for answer in answers for limit in answer.limits}
    left = {
        limit.source
        for limit in limits
        if limit.status == "illegible"
        or limit.reading == "inferred"
        or limit.doubtful
        or (limit.envelope and "lost" in limit.envelope.holes())
    }
    assert left == {f"appendix 8, figure {number}" for number in (1, 2, 3)}
    with language("ru"):
        for limit in limits:
            assert phrases.limit_text(limit)
            assert limit.reading != "supplied" or "every-id.csv" in limit.note
            assert ("every-id.csv" in phrases.source_text(limit)) == (limit.reading == "supplied")


@pytest.mark.parametrize(("tongue", "name"), [("ru", "форма.xlsx"), ("en", "form.CSV")])
def test_a_written_form_is_read_back_after_sorting_and_deleting(tmp_path, tongue, name):
    with language(tongue):
        count = write_gaps_form(tmp_path / name)
    with open_table(tmp_path / name) as table:
        header, *rows = [list(row.cells) for row in next(table.sheets()).rows()]
    assert len(rows) == count > 400
    [row] = [row for row in rows if GAIN in row]
    words = ("категория 3, тип 1", "диапазон I-II") if tongue == "ru" else ("category 3, type 1", "band I-II")
    assert row[3] == words[0]
    assert row[4].startswith(words[1])
    with (tmp_path / "filled.xlsx").open("wb") as file:
        write_xlsx(file, {"Лист1": [header, *rows[:9:-7], [*row[:10], 7.5]]})
    [gain] = resolve(COLLECTIVE, norms=tmp_path / "filled.xlsx").required_for("gain")
    assert (gain.value, gain.unit, gain.standard, gain.source) == (7.5, "dBd", "gost-11289-80", "table 1")
    record, number = gain.as_dict(), len(rows[:9:-7]) + 2
    assert (record["reading"], record["supplied"][0]["row"]) == ("supplied", number)
    assert phrases.source_text(gain) == f"ГОСТ 11289-80, table 1 (filled.xlsx, sheet 'Лист1', row {number})"
    assert phrases.limit_text(gain) == "≥ 7.5 dBd (supplied)"


def test_the_form_never_replaces_a_file(tmp_path):
    (tmp_path / "form.csv").write_bytes(b"a week of work")
    with pytest.raises(InputError, match="not overwritten"):
        write_gaps_form(tmp_path / "form.csv")
    with pytest.raises(InputError, match=r"\.xlsx or \.csv"):
        write_gaps_form(tmp_path / "form.xls")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"a week of work"]


def test_nothing_is_loaded_unasked_and_nothing_lingers(monkeypatch):
    monkeypatch.setenv("ANTCODE_NORMS", str(EVERY_ID))
    assert one(COLLECTIVE, "gain", (GAIN, "7")).value == 7
    [gain] = resolve(COLLECTIVE).required_for("gain")
    assert gain.status == "illegible"
    assert "--gaps" in gain.note


@pytest.mark.parametrize(
    ("code", "parameter", "id_", "typed", "value"),
    [
        (COLLECTIVE, "gain", GAIN, " 7,5 дБ", 7.5),
        (COLLECTIVE, "gain", GAIN.upper(), 0, 0),
        (COLLECTIVE, "vswr", KBV, "0,8", 1.25),
        (COLLECTIVE, "vswr", KBV, "КБВ не менее 0,5", 2),
        (INDIVIDUAL, "front_to_back", BACK, "—11", 11),
        (INDIVIDUAL, "front_to_back", BACK, "минус 11", 11),
        (INDIVIDUAL, "front_to_back", BACK, 11, 11),
        (INDIVIDUAL, "front_to_back", BACK, "—", None),
        (INDIVIDUAL, "front_to_back", BACK, "'-", None),
        ("АТП-6.1 ГОСТ 11289-80", "cable_length", "gost-11289-80/clause-3.2.3/cable_length", "2", 2),
    ],
)
def test_figures_are_typed_as_printed(code, parameter, id_, typed, value):
    limit = one(code, parameter, (id_, typed))
    assert (limit.value, limit.reading) == (value, "supplied")
    assert limit.status == ("not_normed" if value is None else "limit")


def test_our_reading_is_shown_only_where_it_differs():
    assert "our reading was 0.6" in one(COLLECTIVE, "vswr", (KBV, "0,8")).note
    assert "confirms our reading" in one(COLLECTIVE, "vswr", (KBV, "0,60")).note


def test_one_row_fills_every_band_and_category_of_its_cell_and_no_other():
    assert one("АТКГ-1.2.4.1 ГОСТ 11289-80", "vswr", (KBV, "0,8")).value == 1.25
    assert one("АТКГ-1.2.6.1 ГОСТ 11289-80", "vswr", (KBV, "0,8")).reading == "inferred"


def test_a_cell_that_has_become_legible_is_still_accepted():
    limit = one(COLLECTIVE, "front_to_back", ("gost-11289-80/table-2/front_to_back/band=I+II/category=3/type=1", -15))
    assert limit.value == 15
    assert "our reading was -16" in limit.note


@pytest.mark.parametrize(("typed", "doubtful"), [(9, True), (12, False)])
def test_a_figure_casts_doubt_on_its_twin_but_never_fills_it(typed, doubtful):
    own = form(("gost-r-51269-99/table-7/front_to_back/band=I+II/category=1/type=2", typed))
    limits = resolve("АТКГ-2.1.1,3.1", standard="order-153", norms=own).limits
    assert {(x.value, x.reading, x.doubtful) for x in limits if x.parameter == "front_to_back"} == {
        (12, "inferred", doubtful)
    }


def test_the_misprint_typed_as_printed_keeps_our_reading():
    row = ("order-153/appendix-6-table-6/vswr/frequency_mhz=30..3000", "0,85")
    limit = of_kind("switch", "vswr", {"system": "broadcast", "frequency_mhz": 200}, row)
    assert (limit.value, limit.reading, limit.doubtful) == (1.18, "inferred", True)
    assert "same slip" in limit.note


def test_a_lost_point_is_a_row_like_any_other():
    relay = {"frequency_mhz": 7500, "class": 3}
    assert of_kind("relay-antenna", "envelope", relay, (LEVEL, "минус 15")).envelope.level(85) == -10
    assert of_kind("relay-antenna", "envelope", relay, (LEVEL, "-")).envelope.level(125) == -15
    cross = of_kind("relay-antenna", "cross_polar_envelope", relay | {"class": 2}, (ANGLE, "60°"))
    assert cross.envelope.level(80) == -11.5


def test_a_point_lost_whole_needs_both_its_rows():
    rows = [(SECTOR + "angle", "2альфа + 10"), (SECTOR + "level", -29)]
    whole = of_kind("wireless-access-antenna", "cross_polar_envelope", SECTOR_FACTS, *rows)
    assert (whole.envelope.level(50), len(whole.supplied)) == (-27, 2)
    half = of_kind("wireless-access-antenna", "cross_polar_envelope", SECTOR_FACTS, rows[0])
    assert half.envelope.level(50) is None
    assert "--gaps" in half.note


def test_a_lost_row_of_points():
    row = ("order-153/appendix-8-table-1/envelope/frequency_mhz=1000..3000", "0: 0; α+5: 0; α+30: -; 135: -20")
    limit = of_kind("wireless-access-antenna", "envelope", SECTOR_FACTS | {"frequency_mhz": 2400}, row)
    assert (limit.envelope.level(85), limit.unit) == (-10, "dB")


@pytest.mark.parametrize(
    ("typed", "value"),
    [("20 lg(D/λ) + 7,5", 47.5), ("G ≥ 10lg(0,1 (D/ламбда)²), дБи", 30), ("20 х lg(πD/λ) - 9,943", 40)],
)
def test_a_lost_formula(typed, value):
    given = {"frequency_mhz": 29979.2458, "diameter_m": 1}  # D/λ is 100
    limit = of_kind("relay-antenna", "gain", given, (DISH, typed))
    assert (limit.value, limit.bound, limit.unit) == (pytest.approx(value, abs=1e-3), "min", "dBi")
    assert "axisymmetric" in limit.note
    assert of_kind("relay-antenna", "gain", {}, (DISH, typed)).needs == ("diameter_m", "frequency_mhz")


def test_a_formula_for_sectors_says_nothing_of_omnidirectional_antennas():
    row = ("order-153/appendix-4-clause-1/gain/pattern=directional", "30 - 10 lg(Δφ)")
    assert of_kind("base-station-antenna", "gain", {"pattern": "directional", "beamwidth_deg": 100}, row).value == 10
    assert of_kind("base-station-antenna", "gain", {"pattern": "circular"}, row).status == "illegible"


def test_a_strict_sign_is_kept():
    limit = of_kind("base-station-antenna", "vswr", {}, ("order-153/appendix-4-clause-4/vswr", "КСВ < 1,6"))
    assert (limit.allows(1.6), limit.allows(1.59)) == (False, True)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([(GAIN, datetime.datetime(2026, 5, 7))], "date"),
        *(([(GAIN, typed)], "date") for typed in ("07.май", "май.75", "07.05.2026", "07.05", "7-May")),
        ([(GAIN, 46149)], "impossible"),
        ([(GAIN, "9 дБи")], "wrong-unit"),
        ([(GAIN, "не более 9")], "wrong-way-min"),
        ([(GAIN, "7-9")], "not-one"),
        *(([(GAIN, typed)], "unreadable") for typed in ("?", "нет", "7 8", True)),
        ([(KBV, "1,7")], "impossible"),
        ([(KBV, 0)], "impossible"),
        ([("order-153/appendix-8-table-7/efficiency/frequency_mhz=1000..3000", 0.92)], "share"),
        ([(GAIN + "0", 7)], "unknown-id"),
        ([("", 7)], "no-id"),
        ([(GAIN, 7, 5)], "stray-cell"),
        ([(GAIN, 7), (GAIN, 8)], "contradicts"),
        ([(SECTOR + "level", -29), (SECTOR + "angle", "-")], "contradicts"),
        ([(SECTOR + "level", 29)], "impossible-level"),
        ([(ANGLE, 110)], "out-of-order"),
        ([("order-153/appendix-1-table-16/envelope/point-1/angle", -5)], "out-of-order"),
        ([(ANGLE, "2α")], "unreadable"),
        ([("order-153/appendix-8-figure-1/gain", 12)], "graph"),
        *(
            ([(DISH, typed)], "not-formula")
            for typed in ("38", "20 lg D/λ", "lg(D-1)", "lg(D/λ)²", "1/(D-λ)", "10 lg(S/λ²)", "D/2λ", "open(D)")
        ),
    ],
)
def test_a_row_that_cannot_be_used_stops_the_run(rows, reason):
    with pytest.raises(InputError, match=f"row {len(rows) + 1}: ") as refusal:
        form(*rows)
    assert refusal.value.id == f"own_norms.{reason}"
    with language("ru"):
        assert "строка" in str(refusal.value)


def test_a_blank_form_says_so():
    assert any("gives no limits" in caveat for caveat in resolve(COLLECTIVE, norms=form((GAIN, " "))).caveats)


def test_the_example_names_its_figures_as_invented():
    [gain] = resolve(COLLECTIVE, norms=ROOT / "examples/gaps-invented-figures.csv").required_for("gain")
    assert "invented" in phrases.source_text(gain)
