"""The round trip to a supplier: queries out, answers in."""

from pathlib import Path

import openpyxl
import pytest

from antcode import InputError, language
from antcode.erp import check_files
from tests.layout.helpers import csv

GOOD, BAD, WORSE = "АТИГ-6.1.1—12.1", "АТИГ-4.1.1-12.1", "АТП-9.1"
PRICES = [
    "Артикул;Наименование;Закупка;Примечание",
    f"A1;Антенна {BAD} белая;7771;от Примера",
    "A2;Антенна атп-6.1;7772;",
    f"A3;Антенна {BAD} чёрная;7773;",
    f"=A4;{WORSE};7774;",
]
RELEASED_SHEETS = sorted((Path(__file__).parent.parent / "fixtures/queries").glob("*.xlsx"))


def queries(tmp_path, name="q.xlsx", source=None):
    check_files([source or csv(*PRICES)], queries=tmp_path / name)
    return tmp_path / name


def answered(tmp_path, answers, lines=PRICES):
    """The copy's lines, and the summary's remarks."""
    [summary] = check_files([csv(*lines)], answers=answers, fix=tmp_path / "copy.csv")
    return (tmp_path / "copy.csv").read_text(encoding="utf-8").splitlines(), list(summary.remarks())


def test_a_row_for_each_distinct_invalid_code(tmp_path):
    [sheet] = openpyxl.load_workbook(queries(tmp_path)).worksheets
    header, first, second = sheet.values
    assert header == ("Code as written", "Products", "Rows", "What is wrong", "Perhaps you meant", "Right code")
    assert first[:3] == (BAD, f"Антенна {BAD} белая (SKU A1)\nАнтенна {BAD} чёрная (SKU A3)", "2, 4")
    assert first[3] == "type 4 works only in III (channels 6-12), not on 1-5 (ГОСТ Р 51269-99, 4.2)"
    assert GOOD in first[4].split("\n")
    assert (second[0], first[5], second[5]) == (WORSE, None, None)
    assert not any("777" in str(cell) or "Примера" in str(cell) for cell in (*first, *second))


def test_the_letter_keeps_users_text_as_text(tmp_path):
    source = csv("Артикул;Наименование;Цена", f"A1;<script>x</script> {BAD};7771")
    letter = queries(tmp_path, "q.html", source).read_text(encoding="utf-8")
    assert "Dear colleagues" in letter
    assert "&lt;script&gt;" in letter
    assert "<script" not in letter
    assert "7771" not in letter


def test_nothing_hidden_goes_to_the_supplier(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Артикул", "Наименование", "Обозначение"], ["ТАЙНА", "Видна", BAD], ["ТАЙНА", "ТАЙНА", WORSE]):
        book.active.append(row)
    book.active.column_dimensions["A"].hidden = True
    book.active.row_dimensions[3].hidden = True
    margins = book.create_sheet("ТАЙНА")
    margins.append([BAD])
    margins.sheet_state = "veryHidden"
    book.save(tmp_path / "in.xlsx")
    letter = queries(tmp_path, "q.html", tmp_path / "in.xlsx").read_text(encoding="utf-8")
    assert ("Видна" in letter, WORSE in letter, "ТАЙНА" in letter) == (True, True, False)


@pytest.mark.parametrize("tongue", ["en", "ru"])
def test_the_filled_sheet_is_applied_wherever_its_code_stands(tmp_path, tongue):
    with language(tongue):
        book = openpyxl.load_workbook(path := queries(tmp_path))
    book.active["F2"] = "«ATIG-6.1.1-12.1»."
    book.save(path)
    lines, remarks = answered(tmp_path, path)
    assert lines == [line.replace(BAD, GOOD).replace("атп", "АТП") for line in PRICES]
    assert f"Replaced by an answer: {BAD} → {GOOD} (rows: 2, 4)." in remarks
    assert "Invalid codes left in the copy: 1." in remarks


@pytest.mark.parametrize("path", RELEASED_SHEETS, ids=lambda path: path.name)
def test_a_released_sheet_is_still_read(tmp_path, path):
    assert answered(tmp_path, path)[0][1] == PRICES[1].replace(BAD, GOOD)


def test_there_are_released_sheets():
    assert len(RELEASED_SHEETS) >= 2


def test_columns_are_found_after_a_supplier_has_rearranged_them(tmp_path):
    lines = ["Ответ на запрос;;;", "", "Ответ;ВЕРНОЕ  ОБОЗНАЧЕНИЕ:;Цена;Code as written", f"да;{GOOD};5; {BAD} "]
    answers = "\r\n".join(lines).encode("cp1251")
    assert answered(tmp_path, answers)[0][1] == PRICES[1].replace(BAD, GOOD)


@pytest.mark.parametrize(
    ("rows", "remark"),
    [
        ([f"{BAD};АТИГ-9.1.1—12.1"], "The answer in row 2 of <data> is refused: АТИГ-9.1.1—12.1 is itself invalid"),
        ([f"{BAD};не {GOOD}"], "row 2 of <data> is refused"),
        ([f"{BAD};{GOOD}", f"{BAD};АТП-6.1"], f"row 3 of <data> is refused: {BAD} has another answer too"),
        ([f"{BAD};{GOOD}", f"{BAD};снято"], f"row 2 of <data> is refused: {BAD} has another answer too"),
        ([f"АТИГ-4.1.1-12.2;{GOOD}"], "row 2 of <data> is not applied: the checked file has no code АТИГ-4.1.1-12.2"),
        ([f";{GOOD}"], "does not say which code it replaces"),
        ([f"{BAD};", f"{WORSE};—"], "has no answer"),
    ],
)
def test_an_answer_that_cannot_be_applied_changes_nothing(tmp_path, rows, remark):
    lines, remarks = answered(tmp_path, csv("Code as written;Right code", *rows))
    assert lines[1] == PRICES[1]
    assert remark in "\n".join(remarks)
    assert "Invalid codes left in the copy: 3." in remarks


def test_a_replacement_that_was_not_made_is_not_listed_as_made(tmp_path):
    lines = ["Ид;Обозначение", f"{BAD};{BAD}", "2;#REF!"]
    copy, remarks = answered(tmp_path, {BAD: GOOD, "#REF!": GOOD}, lines)
    assert copy == [lines[0], f"{BAD};{GOOD}", lines[2]]
    assert [remark.partition(" →")[0] for remark in remarks if "→" in remark] == [
        f"Replaced by an answer: {BAD}",
        f"Change by hand: {BAD}",
        "Change by hand: #REF!",
    ]
    assert "Invalid codes left in the copy: 2." in remarks


def test_bad_calls(tmp_path):
    source, sheet = csv(*PRICES), queries(tmp_path)
    for options, cause in [
        ({"answers": sheet}, "needs `fix`"),
        ({"answers": source, "fix": tmp_path / "copy.csv"}, "is no sheet of queries"),
        ({"queries": tmp_path / "q.csv"}, r"\.xlsx, \.html"),
        ({"queries": sheet, "outputs": [sheet]}, "two outputs"),
        ({"queries": sheet, "answers": sheet, "fix": tmp_path / "copy.csv"}, "q.xlsx"),
    ]:
        with pytest.raises(InputError, match=cause):
            check_files([source], **options)
    assert [path.name for path in tmp_path.iterdir()] == ["q.xlsx"]
