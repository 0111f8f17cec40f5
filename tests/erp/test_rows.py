import csv
import io
import itertools
import pickle
from pathlib import Path

import pandas
import pytest

from antcode.erp import Summary, check_rows
from antcode.problems import InputError
from tests.tabular import builders as b

ROOT = Path(__file__).parents[2]
FM = "АРКГ-9.1.65,9—73,94; 100—107,9.1"
ROWS = [
    ["Артикул", "Наименование", "Цена"],
    ["АТКГ-2.2.1, 3.2", "Антенна", "100"],
    ["", "Антенна «Волга» (ATH-6.2), шт.", "45,50"],
    ["АТН-678", "Чайник электрический", "5"],
    ["АТИГ-4.1.1-12.1", "замена: АТП-6.1 2 шт", "7"],
    [FM, "Антенна ЧМ", "9"],
]
EXPECTED = [
    (2, "Артикул", "АТКГ-2.2.1, 3.2", "valid"),
    (3, "Наименование", "ATH-6.2", "repaired"),
    (5, "Артикул", "АТИГ-4.1.1-12.1", "invalid"),
    (5, "Наименование", "АТП-6.1", "valid"),
    (6, "Артикул", FM, "valid"),
]


def found(source, **options):
    source = source.encode() if isinstance(source, str) else source
    return [
        (row.row, finding.column, finding.verdict.text, finding.verdict.status)
        for row in check_rows(source, **options)
        for finding in row.findings
    ]


def summary_of(source, **options):
    summary = Summary()
    list(check_rows(source, summary=summary, **options))
    return summary


@pytest.mark.parametrize(
    "build",
    [
        *(b.csv_bytes, b.xlsx, b.xls, b.excel95, b.ods, b.html, b.spreadsheetml, list, iter),
        lambda rows: b.csv_bytes(rows, ",", "cp1251"),
        lambda rows: b.csv_bytes(rows, "\t", "utf-16"),
        lambda rows: csv.DictReader(io.StringIO(b.csv_bytes(rows, ",").decode())),
        lambda rows: pandas.DataFrame(rows[1:], columns=rows[0]).replace("", None),
    ],
)
def test_every_source_gives_the_same_verdicts(build):
    assert found(build(ROWS)) == EXPECTED


def commerceml(rows):
    product = "<Товар><Артикул>{}</Артикул><Наименование>{}</Наименование></Товар>"
    return b.commerceml_of("".join(product.format(*row) for row in rows[1:]))


@pytest.mark.parametrize("build", [b.json_array, b.json_lines, commerceml])
def test_records_are_numbered_from_one(build):
    assert found(build(ROWS)) == [(row - 1, *rest) for row, *rest in EXPECTED]


@pytest.mark.parametrize("extension", ["ods", "xls"])
def test_the_example_as_libreoffice_saves_it(extension):
    expected = found(ROOT / "examples/price-list.csv")
    assert len(expected) == 12
    assert found(ROOT / f"tests/fixtures/erp/price-list.{extension}") == expected


def test_every_row_has_one_status_and_is_counted():
    content = b.csv_bytes([["Прайс"], *ROWS, [], ["", "Итого", "166"]])
    rows = list(check_rows(content))
    statuses = ["heading", "heading", "valid", "repaired", "no_code", "invalid", "valid", "no_code", "no_code"]
    assert [(row.row, row.status) for row in rows] == list(enumerate(statuses, 1))
    assert pickle.loads(pickle.dumps(rows)) == rows
    summary = pickle.loads(pickle.dumps(summary_of(content, only_codes=True)))
    assert summary.tally() == "Rows: 9 = 2 valid + 1 repaired + 1 invalid + 3 with no code + 2 title or header."


def test_rows_stream_from_an_endless_source():
    rows = check_rows(["АТП-6.1"] for _ in itertools.count())
    assert [row.status for row in itertools.islice(rows, 3)] == ["valid"] * 3


def test_long_files_take_shortcuts_that_change_no_verdict():
    dense = [["АТКГ-2.2.1, 3.2", "Антенна", number] for number in range(3000)]
    rows = [ROWS[0], *dense, *ROWS[1:], *dense, *[ROWS[3]] * 4000, *ROWS[1:], *dense]
    assert found(b.csv_bytes(rows)) == found(rows)
    assert len(found(rows)) == 9000 + 2 * len(EXPECTED)


def test_codes_in_titles_headers_hidden_sheets_and_deleted_products():
    assert [row for row, *_ in found("Цены на АТП-6.1\nАртикул;Товар;Аналог АТН-6.2\nA;Кабель;5\n")] == [1, 2]
    assert found(b.xlsx([["a"]], Архив=[["АТП-6.1"]], hidden=["Архив"])) == [(1, "A", "АТП-6.1", "valid")]
    summary = summary_of(b.commerceml_of('<Товар Статус="Удален"><Артикул>АТП-6.1</Артикул></Товар>'))
    assert summary.rows["valid"] == 1
    assert "deleted" in next(summary.remarks())
    assert [text for _, _, text, _ in found('{"АТП-6.1": 5}')] == ["АТП-6.1"]


@pytest.mark.parametrize("pattern", ["{}", "Антенна {}, 5 шт", "Антенна «Волга» ({}), шт.", "{} 45,50 руб"])
@pytest.mark.parametrize("heading", ["", "Номенклатура\n", "Наименование, ед. изм.\n"])
@pytest.mark.parametrize(
    "codes", [["АТКГ-2.2.1,3.2"] * 2, [FM.replace(" ", "")] * 2, [FM, "АТКГ-2.2.1, 3.2", "АТП-6.1"]]
)
def test_a_list_is_not_split_inside_its_codes(codes, heading, pattern):
    listed = heading + "\n".join(map(pattern.format, codes))
    assert [(text, status) for _, _, text, status in found(listed)] == [(code, "valid") for code in codes]


@pytest.mark.parametrize("options", [{}, {"column": "2"}, {"column": "B", "require": True}])
@pytest.mark.parametrize("has_header", [True, False])
@pytest.mark.parametrize(
    ("delimiter", "code"),
    [
        (",", "АТКГ-2.2.1, 3.2"),
        (",", FM),
        (";", FM),
        (",", "АПГН.1(24)СМ(0,5)"),
        (",", "АТКВ-4.1.6—12.1, ГОСТ 11289—80"),
    ],
)
def test_a_code_cut_by_the_delimiter_is_reported_whole(delimiter, code, has_header, options):
    lines = [["sku", "code", "unit"]] * has_header + [["a", "АТП-6.1", "шт"]] * 2 + [["b", code, "шт"]]
    *_, row = check_rows("\n".join(map(delimiter.join, lines)).encode(), **options)
    ((_, _, verdict),) = row.findings
    assert (verdict.text, verdict.status, verdict.problems[0].id) == (code, "invalid", "cut-by-delimiter")


def test_a_price_in_the_next_column_does_not_complete_a_code():
    (row,) = check_rows("code,price\nАТКГ-5.1.21-41,45.50\n".encode(), only_codes=True)
    assert "missing-modification" in [problem.id for problem in row.findings[0].verdict.problems]


def test_a_tab_does_not_hide_a_code_from_the_quick_test():
    assert len(found("code\tunit\nАТП-6. 1\tшт\n")) == len(found([["АТП-6. 1"]])) == 1


def test_the_older_standard_in_another_cell_is_pointed_out():
    (row,) = check_rows("Артикул;Стандарт\nАТКВ-4.1.6—12.1;ГОСТ 11289-80\n".encode(), only_codes=True)
    assert [problem.id for problem in row.findings[0].verdict.problems] == ["standard-apart"]


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r", "cp1251"])
@pytest.mark.parametrize("code", ["АТИГ-6.1.1-12.4", "АТИГ(В)-6.1.1-12.4\r\nАТП-6.1"])
def test_a_hyphen_is_no_fault_where_the_encoding_has_no_dash(code, encoding):
    assert found(code.encode(encoding))[0][3] == ("repaired" if encoding == "cp1251" else "valid")


def test_column_and_require():
    assert found(ROWS, column="наименование") == [EXPECTED[1], EXPECTED[3]]
    required = found([*ROWS, [12345], [" "]], column="Артикул", require=True)
    assert [(row, status) for row, _, _, status in required if status == "invalid"] == [
        (4, "invalid"),
        (5, "invalid"),
        (7, "invalid"),
    ]
    for name in ("Шифр", "ID", "9"):
        with pytest.raises(InputError, match="Артикул, Наименование, Цена"):
            found(ROWS, column=name)
    with pytest.raises(InputError, match="`column`"):
        found(ROWS, require=True)


def test_a_sheet_without_the_column_is_named():
    summary = summary_of(b.xlsx(ROWS, Прочее=[["АТП-6.1"]]), column="Артикул")
    assert list(summary.remarks()) == ['Sheet "Прочее" has no column "Артикул" and was not searched.']


def test_remarks():
    assert list(summary_of(b"sku;name\n1;cable\n").remarks()) == ["No antenna code was found."]
    assert "cut short" in next(summary_of("sku;code;price\n1;АТП-6.12;5\n2;АТП-6.1".encode()).remarks())
    spellings = summary_of(["АТН-6.2", "АТП-6.1", "ATH-6.2", "АТН-6.2", "АТП-6.1"]).spellings
    assert spellings == {"АТН-6.2": {"АТН-6.2": "1", "ATH-6.2": "3"}}


def test_the_first_five_spellings_of_a_code_are_kept_with_their_first_rows():
    spellings = ["АТП-6.1", "атп-6.1", "Атп-6.1", "АТп-6.1", "аТП-6.1", "атП-6.1"]
    list(check_rows([*spellings, "АТН-6.1", *spellings], summary=(summary := Summary())))
    assert summary.spellings == {"АТП-6.1": dict(zip(spellings[:5], "12345", strict=True))}
