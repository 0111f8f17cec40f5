"""The API gives what the command line gives, in the types that its schema states."""

import io
import json
import re
import zipfile

import openpyxl
import pytest
from pydantic import TypeAdapter

from antcode.catalogue import Catalogue
from antcode.web import api
from antcode.web.server import norms_by_base_name
from tests.public_surface import json_keys
from tests.tabular import builders as b
from tests.web.support import CODE, EXAMPLES, client_of, example_catalogue, refusal, sent

CODES = ["ATKG-5.1.21-60.1", "АРИВ-8.2.87,5—100.1", "АТП-6.1", "АПГК.2(III)БМ(5)", "АТИГ-4.1.1-12.1", "", "кабель"]
DISH = ["frequency_mhz=7500", "class=3"]
MEASURED = ["measurements/protocol.csv", "measurements/detuned.s1p"]
# The request, the same as a command, and which part of each answer to compare.
ALIKE = {
    "parse": ("GET", "parse", {"params": {"code": CODES}}, ["parse", *CODES]),
    "parse many": ("POST", "parse", {"json": {"codes": CODES, "style": "latin"}}, ["parse", *CODES, "--style=latin"]),
    "norms": ("GET", "norms", {"params": {"code": CODES}}, ["norms", *CODES]),
    "norms given": (
        "POST",
        "norms",
        {"json": {"codes": CODES, "given": {"feeder_length_m": 60}, "standard": "order-153"}},
        ["norms", *CODES, "--given=feeder_length_m=60", "--standard=order-153"],
    ),
    "equipment": (
        "GET",
        "norms",
        {"params": {"equipment": "relay-antenna", "given": DISH}},
        ["norms", "--equipment=relay-antenna", *(f"--given={fact}" for fact in DISH)],
    ),
    "facts as a list": (
        "POST",
        "norms",
        {"json": {"equipment": "relay-antenna", "given": DISH}},
        ["norms", "--equipment=relay-antenna", *(f"--given={fact}" for fact in DISH)],
    ),
    "kinds": ("GET", "norms", {"params": {"equipment": "list"}}, ["norms", "--equipment=list"]),
    "check": ("POST", "check", {"files": sent("price-list.csv")}, ["check", "price-list.csv"]),
    "check a column": (
        "POST",
        "check",
        {"files": sent("price-list.csv"), "data": {"column": "Артикул"}, "params": {"require": "true"}},
        ["check", "price-list.csv", "--column=Артикул", "--require"],
    ),
    "list": ("GET", "catalogue", {}, ["catalogue", "list"]),
    "list some": (
        "GET",
        "catalogue",
        {"params": {"channel": ["30", "44"], "min_gain": "9dBi"}},
        ["catalogue", "list", "--channel=30", "--channel=44", "--min-gain=9dBi"],
    ),
    "misses": ("GET", "catalogue", {"params": {"nonconforming": "true"}}, ["catalogue", "list", "--nonconforming"]),
    "show": ("GET", "catalogue/entry", {"params": {"sku": "00102"}}, ["catalogue", "show", "00102"]),
    "import": (
        "POST",
        "catalogue/import",
        {"files": sent("price-list.csv"), "params": {"dry_run": "true", "sku_column": "Код"}},
        ["catalogue", "import", "price-list.csv", "--dry-run", "--sku-column=Код"],
    ),
    "verify": (
        "POST",
        "verify",
        {"files": sent(*MEASURED), "data": {"code": CODE}},
        ["verify", CODE, "protocol.csv", "detuned.s1p"],
    ),
}


def as_the_command_lists(path, answer):
    return answer if isinstance(answer, list) else answer.get("verdicts") or answer.get("entries") or [answer]


def without_flags(records):
    """Each front end names an option in its own way."""
    return json.dumps(records, ensure_ascii=False).replace("`", "").replace("--", "").replace("_", "-")


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", ALIKE)
def test_the_api_and_the_command_line_agree(client, database, run, monkeypatch, name, language):
    method, path, request, command = ALIKE[name]
    monkeypatch.chdir(EXAMPLES / "measurements" if path == "verify" else EXAMPLES)
    monkeypatch.setenv("ANTCODE_CATALOGUE", database)
    printed = json.loads(run(*command, "--format=json", "--lang", language).stdout)
    response = client.request(method, f"/api/v1/{path}", headers={"Accept-Language": language}, **request)
    assert response.status_code == 200
    assert printed
    assert without_flags(as_the_command_lists(path, response.json())) == without_flags(printed)

    route = next(one for one in api.router.routes if one.path == f"/api/v1/{path}" and method in one.methods)
    typed = TypeAdapter(route.response_model)
    in_the_schema = typed.dump_json(typed.validate_json(response.content, strict=True), exclude_unset=True)
    assert set(json_keys("", in_the_schema)) == set(json_keys("", response.content))


def test_the_language_is_the_parameter_then_the_header(client):
    def word(header, **params):
        answer = client.get("/api/v1/parse", params={"code": "?", **params}, headers={"Accept-Language": header})
        return "en" if answer.json()[0]["problems"][0]["message"].replace("А", "").split()[0].isascii() else "ru"

    assert word("ru-RU,ru;q=0.9,en;q=0.8") == "ru"
    assert word("de, en;q=0.5, ru;q=0.7") == "ru"
    assert word("ru;q=0, de") == "en"
    assert word("ru", lang="en") == "en"
    assert word("en", lang="ru") == "ru"


def test_generate(client):
    order = {"kind": "tv", "purpose": "collective", "polarization": "vertical", "category": 1}

    def generate(**options):
        return client.post("/api/v1/generate", json={**order, **options})

    assert generate(channels="6-12").json() == {"designation": "АТКВ-4.1.6—12.1"}
    assert generate(bands=["III"], order=True).json() == {"designation": "АТКВ-4.1.6—12.1 ГОСТ Р 51269—99"}
    assert refusal(ambiguous := generate(channels="21-41")) == (422, "generate.ambiguous-type")
    assert [one["type"] for one in ambiguous.json()["candidates"]] == [2, 5]
    assert refusal(impossible := generate(channels=[1, 2], type=4)) == (422, "invalid-designation")
    assert [one["id"] for one in impossible.json()["problems"]] == ["type-bands"]
    assert "`channels`" in generate().json()["detail"]
    assert generate(frequency=474).json() == {"designation": "АТКВ-5.1.21.1"}
    assert generate(frequency=["191,25", 498.0], type=2).json() == {"designation": "АТКВ-2.1.8, 24.1"}
    assert refusal(generate(frequency=478)) == (422, "generate.ambiguous-frequency")


def test_json_as_1c_writes_it(client):
    body = json.dumps({"codes": [CODE]}, ensure_ascii=False).encode("utf-8-sig")
    assert client.post("/api/v1/parse", content=body).json()[0]["designation"] == "АТКГ-4.1.6—12.1"


def test_a_raw_body_is_a_file_and_every_row_is_counted(client):
    body = "Код;Артикул\n1;АТП-6.1\n2;атп-6.1\n3;АТП-9.1\n4;кабель\n".encode("cp1251")
    answer = client.post("/api/v1/check", content=body, params={"filename": "C:\\Отдел\\цены.csv"}).json()
    assert answer["summary"]["file"] == "цены.csv"
    assert answer["summary"]["rows"] == {"valid": 1, "repaired": 1, "invalid": 1, "no_code": 1, "heading": 1}
    assert [(one["row"], one["status"]) for one in answer["verdicts"]] == [
        (2, "valid"),
        (3, "repaired"),
        (4, "invalid"),
    ]


def test_reports_are_the_commands_files(client, run, tmp_path, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    run("check", "price-list.csv", "-o", tmp_path / "csv.csv", "-o", tmp_path / "html.html")
    run("check", "price-list.csv", "--fix", tmp_path / "fixed.csv")
    for report in ("csv", "html", "fixed", "xlsx"):
        response = client.post("/api/v1/check", params={"report": report}, files=sent("price-list.csv"))
        assert response.headers["content-disposition"].startswith("attachment")
        if report == "xlsx":
            assert zipfile.is_zipfile(io.BytesIO(response.content))
        else:
            assert response.content == next(tmp_path.glob(f"{report}.*")).read_bytes()


def test_the_fixed_copy_of_a_workbook_tells_what_was_left(client):
    book = openpyxl.Workbook()
    for row in (["Артикул", "Фото"], ["атп-6.1", "C:\\фото\\атп-6.1.jpg"]):
        book.active.append(row)
    book.save(file := io.BytesIO())
    response = client.post("/api/v1/check?report=fixed", files={"file": ("no extension", file.getvalue())})
    assert response.headers["content-disposition"].endswith("-fixed.xlsx")
    assert response.headers["antcode-left-unfixed"] == "1"
    assert openpyxl.load_workbook(io.BytesIO(response.content)).active["A2"].value == "АТП-6.1"


def test_the_files_of_an_exchange_are_one_table(client):
    goods = b.commerceml_of(b.goods("g1", Артикул="X1", Наименование="Антенна АТП-6.1"))
    files = [("file", ("import.xml", goods)), ("file", ("offers.xml", b.offers_of(b.offer("g1", Количество=3))))]
    checked = client.post("/api/v1/check", files=files).json()
    assert (checked["summary"]["file"], len(checked["verdicts"])) == ("import.xml + offers.xml", 1)
    imported = client.post("/api/v1/catalogue/import?dry_run=true", files=files).json()
    assert (imported["added"], imported["refused"]) == (1, 0)


def test_paging_gives_each_entry_once(client):
    pages = [client.get("/api/v1/catalogue", params={"limit": 4, "offset": at}).json() for at in (0, 4, 8, 12)]
    assert [(page["total"], len(page["entries"])) for page in pages] == [(11, 4), (11, 4), (11, 3), (11, 0)]
    assert len({entry["sku"] for page in pages for entry in page["entries"]}) == 11


def test_import_saves_unless_it_is_a_dry_run_or_a_row_is_refused(tmp_path):
    rows = "Артикул;Обозначение\nA1;АТП-6.1\nA2;АТП-9.1\n".encode()
    with client_of(database=str(path := tmp_path / "new.sqlite")) as client:
        assert client.post("/api/v1/catalogue/import", content=rows).json()["stopped"]
        assert not client.post("/api/v1/catalogue/import?skip_invalid=1&dry_run=1", content=rows).json()["saved"]
        assert not path.exists()
        assert client.post("/api/v1/catalogue/import?skip_invalid=1", content=rows).json()["saved"]
    assert [entry.sku for entry in Catalogue(path).search()] == ["A1"]


@pytest.mark.parametrize(
    ("method", "path", "request_", "expected"),
    [
        ("GET", "parse", {}, (422, "http.missing-parameter")),
        ("GET", "parse?code=x&style=fancy", {}, (422, "http.bad-choice")),
        ("POST", "parse", {"content": b"{"}, (400, "http.bad-body")),
        ("POST", "parse", {"content": '{"codes": ["АТП-6.1"]}'.encode("cp1251")}, (400, "http.bad-body")),
        ("POST", "parse", {"json": {"codes": [1]}}, (422, "http.bad-value")),
        ("POST", "norms?standard=order-153", {"json": {"codes": [CODE]}}, (422, "http.belongs-in-body")),
        ("GET", "norms", {}, (422, "http.code-or-equipment")),
        ("GET", f"norms?code={CODE}&equipment=waveguide", {}, (422, "http.code-or-equipment")),
        ("GET", "norms?code=x&given=colour=red", {}, (422, "limit_words.unknown-fact")),
        ("GET", f"norms?code={CODE}&given=sound=mono&given=sound=stereo", {}, (422, "assignments.twice")),
        ("GET", f"norms?code={CODE}&given=sound", {}, (422, "assignments.form")),
        ("GET", "norms?equipment=list&given=class=1", {}, (422, "http.list-takes-no-facts")),
        ("GET", "catalogue?non_conforming=true", {}, (422, "http.unknown-parameter")),
        ("GET", "catalogue?kind=tv&kind=radio", {}, (422, "http.twice")),
        ("GET", "catalogue?limit=1001", {}, (422, "http.too-high")),
        ("GET", "catalogue?limit=0", {}, (422, "http.too-low")),
        ("POST", "catalogue/import?skip_invalid=", {"content": b"x"}, (422, "http.bad-value")),
        ("GET", "catalogue/entry?sku=АТП-6.1", {}, (404, "http.no-sku")),
        ("POST", "catalogue/import?dryrun=1", {"content": b"x"}, (422, "http.unknown-parameter")),
        ("POST", "check", {"content": b""}, (422, "tabular.empty")),
        ("POST", "check", {"files": {"file": (None, "a text, not a file")}}, (422, "http.not-a-file")),
        ("POST", "check", {"data": {"file": "АТП-9.1"}}, (422, "http.not-a-file")),
        ("POST", "check", {"files": {"column": (None, "A")}}, (422, "http.no-file")),
        ("POST", "check", {"files": sent("price-list.csv", "catalogue.csv")}, (422, "http.one-file")),
        (
            "POST",
            "check",
            {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}},
            (400, "http.bad-body"),
        ),
        ("POST", "check?column=Нет", {"files": sent("price-list.csv")}, (422, "erp.no-column")),
        ("POST", "verify?code=АТП-9.1", {"files": sent(*MEASURED)}, (422, "invalid-designation")),
        ("GET", "nothing", {"headers": {"Accept": "text/html"}}, (404, "http.no-route")),
        ("GET", "parse/", {}, (404, "http.no-route")),
        ("DELETE", "parse", {}, (405, "http.no-method")),
    ],
)
def test_errors_are_problem_documents(client, method, path, request_, expected):
    assert refusal(client.request(method, f"/api/v1/{path}", **request_)) == expected


def test_an_error_from_a_worker_has_the_requests_language_and_names(client):
    detail = client.post("/api/v1/check?require=1&lang=ru", files=sent("price-list.csv")).json()["detail"]
    assert "`require`" in detail
    assert "`column`" in detail
    assert not detail.isascii()


def test_own_norms_reach_every_limit_under_the_files_base_name(tmp_path):
    code, folder = "АТКГ-4.1.6—12.1", tmp_path / "private folder"
    folder.mkdir()
    rows = f"Document;Clause;Designation;Band;Parameter;Limit\nTU-1 (example);3.2;{code};;Gain;at least 17.25 dBd\n"
    rows += "TU-1 (example);3.3;АТКГ-5.1.21—41.1;;Gain;at least 17.25 dBd\n"
    rows += "TU-1 (example);3.4;waveguide;;VSWR;at most 1.001\n"
    (folder / "tu.csv").write_text(rows, encoding="utf-8")
    Catalogue(database := example_catalogue(folder)).import_file([{"sku": "T1", "code": code, "gain, dBd": 9}])
    order = "/order?purpose=collective&polarization=horizontal&category=1&channels="
    with client_of(database=database, norms=norms_by_base_name([str(folder / "tu.csv")])) as client:
        gets = [f"/?code={code}", f"/sheet?code={code}", f"/sheet?code={code}&download=1", "/sheet?sku=T1"]
        gets += [f"/api/v1/norms?code={code}", f"{order}6-12", f"{order}21-41"]
        answers = [client.get(path) for path in (*gets, "/api/v1/catalogue/entry?sku=T1", "/catalogue/entry?sku=T1")]
        answers += [client.post(f"/api/v1/check?report={kind}", content=code.encode()) for kind in ("csv", "html")]
        for path in ("/api/v1/verify", "/verify"):
            answers.append(client.post(path, data={"code": code}, files=sent("measurements/protocol.csv")))
        answers.append(client.post("/check", files={"file": ("a.csv", code.encode())}))
        while "data-waiting" in answers[-1].text:
            answers[-1] = client.get(answers[-1].url)
        assert [str(answer.url) for answer in answers if not re.search("17[.,]25", answer.text)] == []
        assert [str(answer.url) for answer in answers if "private folder" in answer.text] == []
        assert "tu.csv" in answers[4].text
        assert "1.001" in client.get("/equipment?equipment=waveguide").text
        assert "1.001" in client.get("/api/v1/norms?equipment=waveguide").text
        assert "T1" in [one["sku"] for one in client.get("/api/v1/catalogue?nonconforming=1").json()["entries"]]
        assert "misses" in client.get("/catalogue?text=T1").text.lower()


def test_a_flag_may_be_spelled_as_on_the_command_line(tmp_path):
    with client_of(database=(database := example_catalogue(tmp_path))) as client:
        found = client.get("/api/v1/catalogue?nonconforming&max-vswr=2").json()
        assert [entry["sku"] for entry in found["entries"]] == ["00102", "00107"]
        rows = "Артикул;Было;Стало\nA1;АТП-9.1;АТП-6.1\n".encode()
        report = client.post("/api/v1/catalogue/import?designation-column=Стало&dry-run", content=rows).json()
    assert (report["added"], report["refused"], Catalogue(database).get("A1")) == (1, 0, None)


def test_a_raw_file_is_read_under_the_type_that_curl_gives_it(client):
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    for body in (b"ATP-9.1", "x=АТП-9.1\n".encode()):
        assert client.post("/api/v1/check", content=body, headers=headers).json()["summary"]["rows"]["invalid"] == 1


@pytest.mark.parametrize("where", ["params", "data"])
@pytest.mark.parametrize("tag", ["ru", "RU", "ru-RU", "ru_RU"])
def test_the_language_is_taken_from_the_query_or_the_form(client, where, tag):
    def post(route, **fields):
        return client.post(f"/api/v1/{route}", files=sent("catalogue.csv"), **{where: {"lang": tag, **fields}}).json()

    assert "разделитель" in post("check")["summary"]["detected"][0]
    assert "разделитель" in post("catalogue/import", dry_run="1")["notes"][0]
    assert "параметра" in post("check", colour="red")["detail"].lower()
