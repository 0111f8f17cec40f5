"""Workbooks whose rows are pre-scanned as bytes, and then taken from calamine one at a time."""

import re

import openpyxl
import pytest

from antcode import InputError
from antcode.erp import check_files
from antcode.tabular import xlsx_prescan
from tests.tabular import builders as b

ROWS = "".join(f'<row r="{row}"><c r="A{row}" s="0" t="n"><v>{row}</v></c></row>' for row in range(1, 9000))


def as_1c_indents(xml):
    return re.sub(">(?=<)", ">\r\n\t\t", xml)


either_layout = pytest.mark.parametrize("laid_out", [str, as_1c_indents])


def with_cell(cell):
    return ROWS.replace("<v>6000</v></c>", f"<v>6000</v></c>{cell}")


@either_layout
@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("><f>A1</f></c>", "#FORMULA?"),
        ("><f>A1</f><v/></c>", "#FORMULA?"),
        ("><f>A1</f><v>0</v></c>", "#FORMULA?"),  # the workbook asks to be calculated on opening
        ("><f>A1</f><v>5</v></c>", 5),
        (' t="e"><f>A1</f><v>#REF!</v></c>', "#REF!"),
    ],
)
def test_formulas_far_down_an_xlsx(laid_out, cell, value):
    assert b.read(b.xlsx_of(laid_out(with_cell(f'<c r="B6000"{cell}'))))[5999] == [6000, value]


@either_layout
@pytest.mark.parametrize(
    ("cell", "cause"),
    [('<c r="XFD6000"><v>1</v></c>', "far-cell"), ('<c r="B6000" t="s"><v>0</v></c>', "damaged")],
)
def test_ordinary_rows_are_measured_too(laid_out, cell, cause):
    with pytest.raises(InputError) as caught:
        b.read(b.xlsx_of(laid_out(with_cell(cell))))
    assert caught.value.id == f"tabular.{cause}"


@either_layout
def test_a_text_counts_each_time_that_a_cell_repeats_it(laid_out):
    with pytest.raises(InputError) as caught:
        b.read(b.xlsx_of(laid_out(re.sub('t="n"><v>[0-9]+', 't="s"><v>0', ROWS)), f"<si><t>{'a' * 60_000}</t></si>"))
    assert caught.value.id == "tabular.unpacked-size"


@either_layout
def test_a_list_with_padded_codes_is_read_whole_with_little_work_for_the_parser(laid_out, monkeypatch):
    book, numbers = openpyxl.Workbook(), range(1, 6001)
    for number in numbers:
        book.active.append([number, number])
        book.active.cell(number, 1).number_format = "000000"
    parts = b.unzipped(b.saved(book))
    sheet = re.sub(
        '<c r="B([0-9]+)" t="n"><v>[0-9]+', r'<c r="B\1" t="s"><v>\1', parts["xl/worksheets/sheet1.xml"].decode()
    )
    texts = "".join(f"<si><t>Антенна {number}</t></si>" for number in range(6001))
    parts |= {"xl/worksheets/sheet1.xml": laid_out(sheet), "xl/sharedStrings.xml": laid_out(f"<sst>{texts}</sst>")}
    parsed, start = [], xlsx_prescan.XmlReader._start
    monkeypatch.setattr(xlsx_prescan.XmlReader, "_start", lambda self, *tag: parsed.append(tag[0]) or start(self, *tag))
    assert b.read(b.zipped(parts)) == [[f"{number:06}", f"Антенна {number}"] for number in numbers]
    assert max(parsed.count("row"), parsed.count("si")) < len(numbers) / 3


def test_what_calamine_drops_keeps_its_place_around_a_table_that_starts_far_from_the_corner():
    book = openpyxl.Workbook()
    for place, value in {"C3": 12, "D4": "a", "A4": "#REF!", "F3": "#N/A", "B6": "=1+1"}.items():
        book.active[place] = value
    book.active["C3"].number_format = "0000"
    filled = {
        (row, column): cell
        for row, cells in enumerate(b.read(b.saved(book)), 1)
        for column, cell in enumerate(cells, 1)
    }
    assert {place: cell for place, cell in filled.items() if cell} == {
        (3, 3): "0012",
        (3, 6): "#N/A",
        (4, 1): "#REF!",
        (4, 4): "a",
        (6, 2): "#FORMULA?",
    }


def test_progress_is_the_share_of_the_rows_of_all_the_sheets():
    reported = []
    content = b.xlsx([[number] for number in range(3000)], Архив=[[number] for number in range(1000)])
    check_files([content], progress=lambda share, rows: reported.append((share, rows)))
    assert reported[-1] == (1, 4000)
    assert len(reported) > 5
    assert all(0 <= share * 4000 - rows <= 1000 for share, rows in reported)  # the reader runs a little ahead
