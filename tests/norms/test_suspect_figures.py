"""Warnings on typed figures that look like slips. The figures are invented."""

import pytest

from antcode import language
from antcode.norms import load_norms, resolve, resolve_equipment
from antcode.norms.limit import Origin
from antcode.norms.own.loaded import OfficialFigure
from antcode.norms.own.remarks import OwnRemarks
from antcode.norms.own.slots import all_slots
from antcode.norms.own.suspect import figure_warning
from antcode.terms import Standard

VSWR = "gost-r-51269-99/table-13/vswr/band=I+II/category=1/type=6"
GAIN = "gost-11289-80/table-1/gain/band=I+II/category=3/type=1"
KBV = "gost-11289-80/table-3/vswr/band=I+II/category=2+3/type=1"
BACK = "gost-11289-80/table-5/front_to_back/band=III/category=3/type=1"
LEVEL = "order-153/appendix-1-table-12/envelope/point-5/level"  # after 4 dBi at 110°
TAIL = "order-153/appendix-1-table-12/cross_polar_envelope/point-"
TX = "АПГК.2(III)БМ(5)"


def form(*rows):
    return load_norms([("Id", "Official value"), *rows])


def spec(*rows):
    return load_norms([("Designation", "Band", "Parameter", "Limit"), *rows])


@pytest.mark.parametrize(
    ("id_", "likely", "slip"),
    [
        (VSWR, "1,7", "17"),
        (VSWR, "2,5", "7"),
        (GAIN, "7,5", "75"),
        (KBV, "0,6", "0,06"),
        (BACK, "-9,5", "-95"),
        (LEVEL, "-15", "15"),
    ],
)
def test_a_figure_far_from_its_neighbours_gets_a_warning(id_, likely, slip):
    assert form((id_, likely)).figures[0].warning is None
    assert "row 2" in str(form((id_, slip)).figures[0].warning)


def test_no_figure_of_the_documents_would_get_one():
    for standard in Standard:
        for slot in all_slots(standard):
            assert not figure_warning(slot, OfficialFigure(slot.id, slot.ours.word, False, Origin("", None, 1)))


def test_the_warning_reaches_the_answers_that_use_the_figure_and_no_other():
    own = form((VSWR, "17"))
    norms = resolve("АТКГ-6.1.1-12.1", norms=own)
    assert norms.required_for("vswr", "I")[0].value == 17
    [warning] = norms.warnings
    assert "17 is far from its neighbours" in warning
    assert warning in norms.required_for("vswr", "I")[0].note
    assert resolve("АТКГ-5.1.21-60.1", norms=own).warnings == ()
    with language("ru"):
        assert "далеко от соседних" in norms.warnings[0]


def test_a_summary_of_many_codes_gives_it_once():
    remarks = OwnRemarks(load_norms([form((VSWR, "17")), spec(("АТКГ-6.1.1-12.1", "", "КЗД", "20"))]))
    remarks.add_code(resolve("АТКГ-6.1.1-12.1").designation)
    assert sum("far from" in str(note) for note in remarks.notes()) == 1


@pytest.mark.parametrize(("parameter", "likely", "slip"), [("КУ", "12,5 дБи", "65 дБи"), ("КЗД", "-25", "-85")])
def test_a_specifications_implausible_figure_gets_a_warning(parameter, likely, slip):
    assert resolve(TX, norms=spec((TX, "", parameter, likely))).warnings == ()
    own = spec((TX, "", parameter, slip))
    [warning] = resolve(TX, norms=load_norms([own, own])).warnings
    assert "own check, not a norm" in warning


def test_a_specifications_figure_is_compared_with_its_other_rows():
    indoor = "АТН-7.1"
    rows = [(indoor, "I", "КСВН", "2,5"), (indoor, "III", "КСВН", "2"), (indoor, "V", "КСВН", "18")]
    assert ["far from" in demand.limit.note for demand in spec(*rows).demands] == [False, False, True]

    powers = [(f"АПГК.2(III)БМ({kw})", "", "Допустимая мощность", f"{kw} кВт") for kw in (2, 3, 50)]
    assert not any("far from" in demand.limit.note for demand in spec(*powers).demands)


def cross_polar(*rows):
    norms = resolve_equipment("relay-antenna", given={"frequency_mhz": 15000, "class": 1}, norms=form(*rows))
    [limit] = norms.required_for("cross_polar_envelope")
    return limit.envelope


def test_table_12_takes_all_three_rows_after_120_degrees():
    points = {9: (140, -10), 10: (160, -12), 11: (180, -14)}
    rows = [
        (f"{TAIL}{n}/{name}", figure)
        for n, point in points.items()
        for name, figure in zip(("angle", "level"), point, strict=True)
    ]
    assert (cross_polar(*rows).complete, cross_polar(*rows).level(170)) == (True, -13)
    assert (cross_polar(*rows[:2]).complete, cross_polar(*rows[:2]).level(170)) == (False, None)


def test_a_released_form_that_ended_table_12_at_its_ninth_point_is_still_whole():
    envelope = cross_polar((f"{TAIL}9/angle", 180), (f"{TAIL}9/level", -14))
    assert (envelope.complete, envelope.level(150)) == (True, -11)
