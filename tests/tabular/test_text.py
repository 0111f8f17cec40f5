import codecs
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcode.problems import InputError
from antcode.tabular import open_table
from antcode.tabular.encoding import BLOCK
from tests.tabular.builders import csv_bytes, detected, read

ROWS = [["Артикул", "Наименование", "Цена"], ["007", 'Кабель "Пример"; 5 м', "1,5"], ["008", "две\r\nстроки", ""]]


@pytest.mark.parametrize("end", ["\r\n", "\n", "\r"])
@pytest.mark.parametrize("delimiter", ";,\t")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r"]
)
def test_a_table_reads_the_same_however_it_was_saved(encoding, delimiter, end):
    assert read(csv_bytes(ROWS, delimiter, encoding, end)) == ROWS


@given(st.lists(st.lists(st.text('ая1 "\n\r,\u2028', max_size=6), min_size=2, max_size=2), min_size=1, max_size=6))
def test_whatever_the_csv_module_writes_reads_back(rows):
    assert read(csv_bytes(rows), delimiter=";") == rows


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("text", ["1;Чайник", "1;КАБЕЛЬ\n2;ШТАТИВ", "1;антенна"])
def test_the_code_page_of_a_tiny_file(text, encoding):
    assert detected(text.encode(encoding)).encoding == encoding


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "cp866", "koi8-r"])
def test_a_file_that_turns_cyrillic_near_its_end(encoding):
    assert read(("A-1;cable\n" * 20_000 + "A-2;Антенна\n").encode(encoding))[-1] == ["A-2", "Антенна"]


@pytest.mark.parametrize(
    ("content", "option"),
    [
        ("1;Café\n".encode("cp1252"), "`encoding`"),
        ("1;Антенна\n".encode() + "2;Кабель\n".encode("cp1251"), "`encoding`"),
        ("1;Антенна\n".encode("cp1251") + "2;Кабель\n".encode(), "`encoding`"),
        (b"a;b,c\nd;e,f\n", "`delimiter`"),
    ],
)
def test_an_unsafe_guess_names_the_option_that_settles_it(content, option):
    with pytest.raises(InputError, match=option):
        read(content)


def test_options_replace_the_guesses():
    assert read("a|Café".encode("cp1252"), encoding="windows-1252", delimiter="|") == [["a", "Café"]]
    assert read(b"a;b\nc;d", delimiter="none") == [["a;b"], ["c;d"]]
    for options in ({"encoding": "hex"}, {"encoding": "utf-9"}, {"encoding": "ascii"}, {"delimiter": "ab"}):
        with pytest.raises(InputError, match=f"`{next(iter(options))}`"):
            read("я".encode(), **options)


def test_excels_sep_line_names_the_delimiter_and_is_not_a_row():
    with open_table(b"sep=|\r\nsku|price\r\n1,2|3;4\r\n") as table:
        assert list(next(table.sheets()).rows()) == [(1, ["sku", "price"]), (2, ["1,2", "3;4"])]


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("Частота, МГц;КСВН\n470,5;1,5\n480;1,7", ";"),
        ("470,5;1,5\n480,5;1,7", ";"),
        ("470,1.5\n480,1.7", ","),
        ("Прайс, декабрь\n\nООО Пример\nот 1.12\nАртикул;Цена\nA;1,5", ";"),
        ("sku, name, price\nA, cable, 5", ","),
        ("sku,tags\nA,x;y\nB,z;w", ","),
        ("Цена, руб\tВес, кг\n1,5\t2,5", "\t"),
        ("Чайник, шт.\nКабель, 5 м\nШтатив, шт.", None),
        ("1.2.3\n4.5.6", None),
    ],
)
def test_the_delimiter(text, delimiter):
    assert detected(text.encode()).delimiter == delimiter


@pytest.mark.parametrize(
    "rest",
    [
        "3;b;c\n",
        '3;"b";c\n',
        '3;Монитор 24";c\n',  # well-formed CSV, but one row would swallow the next
        "3;b;c\n" * 30_000,
    ],
    ids=["never-closed", "next-quoted", "inch-mark", "long"],
)
def test_an_unclosed_quote_is_refused_with_its_row(rest):
    with pytest.raises(InputError, match="row 3: a quote"):
        read(f'sku;name;x\n1;a;b\n2;"Волга;b\n{rest}'.encode())


def test_quotes_that_were_not_escaped_stay_as_written():
    rows = read('sku;name\n1;"Волга" М\n2;"Антенна "Луч""\n3;24"\n'.encode())
    assert [name for _, name in rows[1:]] == ['"Волга" М', '"Антенна "Луч""', '24"']
    assert read(b'"first\nsecond\n') == [['"first'], ["second"]]


@pytest.mark.parametrize("shift", range(12))
def test_a_record_across_two_blocks(shift):
    rows = [["sku", "x" * (BLOCK - 18 + shift)], ["1", 'a"\r\nя'], ["2", "b"]]
    assert read(csv_bytes(rows)) == rows


@pytest.mark.parametrize(
    "content", ["a;Антенна".encode()[:-1], "a;b".encode("utf-16")[:-1], codecs.BOM_UTF8 + "я".encode()[:1]]
)
def test_a_file_cut_inside_a_character(content):
    with pytest.raises(InputError, match="cut short"):
        read(content)


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "a.xls"
    path.write_bytes(content := csv_bytes(ROWS, encoding="utf-8-sig"))
    after_junk = io.BytesIO(b"junk" + content)
    after_junk.seek(4)
    with path.open("rb") as binary, path.open(encoding="utf-8", newline="") as text:
        for source in (path, str(path), binary, text, after_junk, ROWS, iter(ROWS)):
            assert read(source) == ROWS
        assert not binary.closed
