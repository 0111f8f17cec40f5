"""The listing of the HTML report and of the check's page."""

import io
import re

import openpyxl
import pytest

from antcode import language, parse
from antcode.catalogue import Catalogue
from antcode.erp import check_files
from antcode.views import check_listing
from antcode.views.limits import requirement, short_limit

HEADER = ["Артикул", "Наименование", "Обозначение"]
BAD = "АТИГ-4.1.1-12.1"


def workbook(rows, prepare=lambda book: None):
    book = openpyxl.Workbook()
    book.active.title = "Прайс"
    for row in rows:
        book.active.append(row)
    prepare(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture
def report(tmp_path):
    def write(source, **options):
        with language("ru"):
            check_files([source], outputs=[tmp_path / "report.html"], **options)
        return (tmp_path / "report.html").read_text("utf-8")

    return write


def lines_of(page):
    """The category and the words of each line of the listing."""
    rows = re.findall(r'<tr data-status="(\w+)">(.*?)</tr>', page, re.DOTALL)
    return [(category, " ".join(re.sub("<.*?>", "", row.replace("<br>", " ")).split())) for category, row in rows]


def test_equal_faults_are_one_line_with_their_products(report):
    rows = [[f"К-{number}", f"Луч {number}", BAD if number % 2 else "АТП-9.1"] for number in range(10)]
    (_, even), (_, odd) = lines_of(report(workbook([HEADER, *rows])))
    assert "Строк: 5" in even
    assert "Прайс, строки 2, 4, 6, 8, 10" in even  # for print
    assert re.findall(r"Луч (\d) арт. К-(\d) · Прайс, строка (\d+)", odd) == [
        (str(number), str(number), str(number + 2)) for number in range(1, 10, 2)
    ]


def test_a_row_with_its_code_in_two_cells_is_listed_once(report):
    [(_, line)] = lines_of(report(workbook([HEADER, ["1", f"Антенна {BAD} белая", BAD]])))
    assert line.count("строка 2") == 1
    assert "Наименование · Обозначение" in line


def test_a_warning_stands_only_beside_the_rows_that_have_it(report):
    rows = [["1", "Антенна", "АТП-6.1"], ["2", "Антенна АТП-7.1", "АТП-6.1"], ["3", "Антенна Дельта", ""]]
    lines = lines_of(report(workbook([HEADER, *rows])))
    assert [(category, re.findall(r"строка (\d)", words)) for category, words in lines] == [
        ("warning", ["3"]),
        ("warning", ["3"]),
        ("valid", ["2"]),
        ("uncoded", ["4"]),
    ]
    assert "Антенна Дельта арт. 3" in lines[-1][1]


def test_many_repeats_of_one_fault_do_not_push_another_out(report, monkeypatch):
    monkeypatch.setattr(check_listing, "MOST_LISTED", 2)
    page = report([BAD] * 6 + ["АТП-9.1"])
    (_, first), (_, second) = lines_of(page)
    assert "Строк: 6" in first
    assert "Не показано: 3" in first
    assert second.startswith("АТП-9.1")
    assert "показано 4 из 7" in page


def test_of_hidden_cells_only_codes_show_and_they_are_announced(report):
    def hide(book):
        book.active.column_dimensions["A"].hidden = True
        book.active.column_dimensions["D"].hidden = True
        book.active.row_dimensions[3].hidden = True
        margins = book.create_sheet("Наценки")
        margins.append(HEADER)
        margins.append(["тайна", "Антенна тайна", "АТН-7.1 тайна"])
        margins.sheet_state = "veryHidden"

    rows = [
        [*HEADER, "Закупка"],
        ["тайна", "Антенна Луч", "АТП-6.1", "АТП-6.1 тайна 700 руб."],
        ["тайна", "Антенна тайна", "АТП-9.1", ""],
        ["тайна", "Антенна Дельта", "", ""],
    ]
    page = report(workbook(rows, hide))
    assert "тайна" not in page
    assert ["скрыто в файле" in words for _, words in lines_of(page)] == [True, True, True, False]
    announced = re.search("в файле скрыта: (.*)", page)[1]
    assert all(place in announced for place in ("D (Закупка)", "строка 3", "Наценки"))


def test_a_code_in_a_name_stays_whole_and_the_name_stays_text(report):
    page = report(workbook([HEADER, ["<i>1", "Антенна <b>Луч</b> АТП-6.1 АТ<u>-6.1", "АТП-6.1"]]))
    assert '&lt;b&gt;Луч&lt;/b&gt; <span class="whole">АТП-6.1</span>' in page
    assert not re.search("<[iu]>", page)


@pytest.mark.parametrize("code", ["АПГК.2 (174—230). БМ (5)", "АТКГ-2.2.1, 3, 6—8.1"])
def test_a_code_with_spaces_stays_whole_too(report, code):
    page = report(workbook([HEADER, ["1", f"Антенна {code} белая", code]]))
    assert f'Антенна <span class="whole">{code}</span> белая' in page


def test_a_hidden_sku_is_not_quoted_unannounced(report, tmp_path):
    def hide(book):
        book.active.column_dimensions["A"].hidden = True

    Catalogue(tmp_path / "shop.sqlite").import_file([HEADER, ["К-7", "Луч", "АТП-7.1"]])
    page = report(workbook([HEADER, ["К-7", "Луч", "АТП-6.1"]], hide), catalogue=tmp_path / "shop.sqlite")
    [(category, words)] = lines_of(page)
    assert category == "warning"
    assert "К-7" not in words or "скрыто в файле" in words


def test_a_limit_with_conditions_is_summed_up():
    # Order 153 allows a VSWR of 1.42, 1.2 or 1.11, by the length of the feeder.
    cells = requirement(parse("АПГК.2(III)БМ(5)")).cells
    assert short_limit(cells["vswr"]) == "≤ 1.11…1.42, by conditions [Order 153]"
    assert short_limit(cells["gain"]) == short_limit(cells["front_to_back"]) == ""


def test_the_report_has_the_detail_and_no_identifier(report):
    page = report(["АПГК.2(III)БМ(5)"])
    assert re.search(">≤ 1,11…1,42,</span> по условиям.*?</summary>≤ 1,42, если длина фидера до 50 м", page)
    assert "feeder_length_m" not in page
    assert page.count("коэффициент стоячей волны") == 1
