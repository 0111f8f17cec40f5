"""Own norms, kept in a folder beside the catalogue."""

import io
import os

import openpyxl
import pytest

from antcode import InputError, resolve
from antcode.norms import load_norms
from antcode.web.server import outside_norms_folder
from tests.web.forms import submit
from tests.web.support import CODE, EXAMPLES, client_of, files_in, finished, refusal, sent, target, words

NORMS = f"/api/v1/norms?code={CODE}"


def specification(gain, code=CODE):
    return f"Документ;Обозначение;Параметр;Норма\nТУ 1 (пример);{code};КУ;не менее {gain} дБд\n".encode()


def upload(client, *files):
    return client.post("/own-norms", files=[("file", file) for file in files])


def own_gains(client):
    [answer] = client.get(NORMS).json()
    return [limit["value"] for limit in answer["required"] if limit["reading"] == "supplied"]


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "shop-norms"


@pytest.fixture
def client(tmp_path):
    with client_of(database=str(tmp_path / "shop.sqlite")) as client:
        yield client


def test_norms_apply_at_once_in_the_workers_too_until_they_are_removed(client, folder):
    report = finished(client, client.post("/check", files={"file": ("a.csv", CODE.encode())}))
    assert "12.75 dBd" not in words(report)

    page = upload(client, ("ТУ 1.csv", specification("12,75")))
    assert "ТУ 1 (1).csv" in words(page)
    assert "2 АТКГ-4.1.6—12.1 Gain ≥ 12.75 dBd ТУ 1 (пример)" in words(page)
    assert own_gains(client) == [12.75]
    assert "12.75 dBd" in words(finished(client, client.get(report.url)))
    assert client.get(target(page, "Download")).content == specification("12,75")
    assert resolve(CODE, norms=folder).required_for("gain")[0].value == 12.75

    question = client.get(target(page, "Remove"))
    assert own_gains(client) == [12.75]
    assert "no longer apply" in words(submit(client, question))
    assert (own_gains(client), files_in(folder)) == ([], [])
    assert "12.75 dBd" not in words(finished(client, client.get(report.url)))


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_blank_forms_are_refused_blank_and_load_once_filled(client, language):
    def filled(address, fill):
        blank = client.get(f"{address}?lang={language}").content
        assert "has no filled row" in words(upload(client, ("blank.xlsx", blank)))
        book = openpyxl.load_workbook(io.BytesIO(blank))
        fill(book.active[2])
        book.save(file := io.BytesIO())
        return words(upload(client, ("form.xlsx", file.getvalue())))

    def fill_gap(row):
        row[-1].value = "-"

    def fill_limit(row):
        row[2].value, row[4].value, row[5].value = CODE, "КУ", "не менее 12 дБд"

    assert "Values from official editions: 1" in filled("/own-norms/gaps-form", fill_gap)
    assert "form (2).xlsx" in filled("/own-norms/template", fill_limit)
    assert own_gains(client) == [12]


@pytest.mark.parametrize(
    ("content", "status", "said"),
    [
        (specification(13), 409, "remove that one first"),
        (specification(12), 409, "loaded already"),
        (specification("много"), 422, "row 2"),
        (b"PK\x03\x04 cut short", 422, " (1).csv"),
        (b"x" * 2_000_001, 413, "over 2 MB"),
    ],
    ids=["conflict", "repeat", "bad row", "damaged", "large"],
)
def test_a_bad_file_changes_nothing_nor_does_a_good_one_beside_it(client, folder, content, status, said):
    upload(client, ("first.csv", specification(12)))
    refused = upload(client, ("good.csv", specification(3, "АТП-6.1")), ("bad.csv", content))
    assert (refused.status_code, said in words(refused)) == (status, True)
    assert str(folder.parent) not in refused.text
    assert (files_in(folder), own_gains(client)) == (["first (1).csv"], [12])


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("../../shop.sqlite", "shop (1).txt"),
        ("..\\..\\up.csv", "up (1).csv"),
        ("CON.csv", "CON (1).csv"),
        ("a.csv:stream", "a (1).txt"),
        (".hidden.CSV", "hidden (1).csv"),
        ("~$lock.bat", "lock (1).txt"),
        ("???.csv", "norms (1).csv"),
        ("я" * 140 + ".csv", "я" * 50 + " (1).csv"),
    ],
    ids=range(8),
)
def test_the_stored_name_is_ours(client, folder, name, stored):
    upload(client, (name, specification(12)))
    assert files_in(folder.parent) == os.listdir(folder) == [stored]


def test_a_name_in_a_request_finds_only_a_listed_file(client, folder):
    upload(client, ("a.csv", specification(12)))
    (outside := folder.parent / "outside.csv").write_bytes(b"mine")
    for name in ("../outside.csv", str(outside), ""):
        assert client.get("/own-norms/file", params={"name": name}).status_code == 404
        assert client.post("/own-norms/remove", data={"name": name}).status_code == 404
    assert outside.exists()


def test_a_file_spoilt_by_hand_stops_the_verdicts_until_it_is_removed(client, folder):
    upload(client, ("a.csv", specification(12)))
    (folder / "~$a (1).csv").write_bytes(b"a lock")
    assert own_gains(client) == [12]

    (folder / "a (1).csv").write_bytes(specification("много"))
    assert refusal(client.get(NORMS)) == (503, "norms_folder.unusable")
    assert refusal(client.post("/api/v1/check", content=CODE.encode())) == (503, "norms_folder.unusable")
    page = client.get("/own-norms")
    assert "a (1).csv, row 2" in words(page)
    submit(client, client.get(target(page, "Remove")))
    assert own_gains(client) == []


def test_the_norms_given_at_the_start_apply_beside_the_folder(tmp_path):
    given = load_norms(io.BytesIO(specification(12)))
    with client_of(database=str(tmp_path / "shop.sqlite"), norms=given) as client:
        assert upload(client, ("a.csv", specification(13))).status_code == 409
        page = client.post("/own-norms", files=sent("specification.csv", "gaps-invented-figures.csv"))
        assert "cannot be removed here" in words(page)
        assert "relay-antenna" not in words(page)
        assert own_gains(client) == [12]
        assert "≥ 9 dBi" in words(client.get("/?code=АПГК.2(III)БМ(5)"))


def test_a_read_only_server_applies_the_folder_and_offers_no_change(tmp_path, folder):
    folder.mkdir()
    (folder / "ТУ.csv").write_bytes(specification(12))
    with client_of(database=str(tmp_path / "shop.sqlite"), read_only=True) as client:
        assert own_gains(client) == [12]
        page = client.get("/own-norms").text
        assert ("/own-norms/remove" in page, 'type="file"' in page) == (False, False)


def test_a_folder_stands_for_its_files_and_an_empty_one_is_refused(folder, tmp_path):
    folder.mkdir()
    with pytest.raises(InputError, match="has no files of norms"):
        load_norms(folder)
    (folder / "a.csv").write_bytes(specification(12))
    (folder / "Thumbs.db").write_bytes(b"\0")
    (folder / "old").mkdir()
    norms = load_norms([str(folder), EXAMPLES / "specification.csv"])
    assert list(map(os.path.basename, norms.paths)) == ["a.csv", "specification.csv"]
    assert outside_norms_folder(norms.paths, str(tmp_path / "shop.sqlite")) == [norms.paths[1]]
