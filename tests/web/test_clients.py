"""Requests byte for byte as other programs send them, and what those programs need in an answer."""

import base64
import socket
from urllib.parse import quote

import pytest

from antcode.catalogue import Catalogue
from tests.web.support import client_of, listening, refusal

ROWS = "Артикул;Обозначение\nA1;АТП-6.1\n".encode()
FORM = {"Content-Type": 'multipart/form-data; boundary="b-1"'}
END = b"--b-1--\r\n"
NAME = "цены; май.csv"
ENCODED_WORD = b'"=?utf-8?B?%b?="' % base64.b64encode(NAME.encode())
STARRED = b"utf-8''" + quote(NAME).encode()


def part(parameters, content):
    return b"--b-1\r\nContent-Disposition: form-data; %b\r\n\r\n%b\r\n" % (parameters, content)


FILE = part(b'name="file"; filename="a.csv"', ROWS)


def test_a_form_that_is_cut_off_anywhere_saves_nothing(tmp_path):
    whole = FILE + part(b'name="dry_run"', b"true") + END.rstrip()
    with client_of(database=(database := str(tmp_path / "shop.sqlite"))) as client:
        for length in range(len(whole)):
            response = client.post("/api/v1/catalogue/import", content=whole[:length], headers=FORM)
            assert refusal(response) == (400, "http.bad-body"), whole[:length]
        assert client.post("/catalogue/import", content=FILE, headers=FORM).status_code == 400
        for ending in (b"", b"\r\n", b"\r\nan epilogue"):
            report = client.post("/api/v1/catalogue/import", content=whole + ending, headers=FORM).json()
            assert (report["added"], report["saved"]) == (1, False)
    assert not Catalogue(database).exists()


@pytest.mark.parametrize(
    "body",
    [
        ROWS,
        FILE.replace(b"b-1", b"b-2") + b"--b-2--\r\n",
        (FILE + END).replace(b"\r\n", b"\n"),
        FILE.replace(b"Content-Disposition:", b"Content Disposition") + END,
        part(b'filename="a.csv"', ROWS) + END,
        part(b'name="file"; filename="%b"' % (b";" * 5000), ROWS) + END,
        FILE + part(b'name="file"; filename=""', b"") * 300 + END,
    ],
    ids=range(7),
)
def test_a_malformed_form_is_the_clients_error(client, body):
    assert refusal(client.post("/api/v1/check", content=body, headers=FORM)) == (400, "http.bad-body")


@pytest.mark.parametrize(
    "parameters",
    [
        b"name=file; filename=%b; filename*=%b" % (ENCODED_WORD, STARRED),  # .NET's MultipartFormDataContent
        b"name=file; filename=" + ENCODED_WORD,
        b"name=file; filename*=" + STARRED,
        b'name=file; filename*=%b; filename="????.csv"' % STARRED,
        b"name=file; filename*=windows-1251''" + quote(NAME, encoding="cp1251").encode(),
        f'name="file"; filename="{NAME}"'.encode(),
        f'name="file"; filename="{NAME}"'.encode("cp1251"),
        f'Name="file"; FileName="C:\\Отдел\\{NAME}"'.encode("cp1251"),
    ],
    ids=range(8),
)
def test_a_files_name_is_read(client, parameters):
    answer = client.post("/api/v1/check", content=part(parameters, ROWS) + END, headers=FORM).json()
    assert answer["summary"]["file"] == NAME
    assert answer["summary"]["rows"]["valid"] == 1


@pytest.mark.parametrize(
    "name", [b'="=?none?B?QQ==?="', b'="=?utf-8?B?/w==?="', b'="=?utf-8?B?Q?="', b"*=none''a", b"*=a", b'=""']
)
def test_a_name_that_cannot_be_decoded_does_not_cost_the_file(client, name):
    body = part(b"name=file; filename" + name, ROWS) + END
    assert client.post("/api/v1/check", content=body, headers=FORM).json()["summary"]["rows"]["valid"] == 1


def test_a_query_and_a_field_may_be_in_cp1251(client):
    answer = client.post(f"/api/v1/check?filename={quote(NAME, encoding='cp1251')}", content=ROWS).json()
    assert answer["summary"]["file"] == NAME
    body = FILE + part(b"name=column", "Обозначение".encode("cp1251")) + END
    assert client.post("/api/v1/check", content=body, headers=FORM).json()["summary"]["rows"]["valid"] == 1


def test_json_names_its_charset(client):
    answers = [client.get(path) for path in ("/api/v1/parse?code=x", "/api/v1/catalogue", "/openapi.json")]
    answers.append(client.post("/api/v1/check", content=ROWS))
    assert {answer.headers["content-type"] for answer in answers} == {"application/json; charset=utf-8"}


@pytest.mark.parametrize("path", ["/", "/api/v1/parse?code=x", "/static/app.js", "/catalogue/export?format=csv", "/no"])
def test_head_has_the_status_and_headers_of_get(client, path):
    head, get = client.head(path), client.get(path)
    assert head.status_code == get.status_code
    for name in ("content-type", "content-length"):
        assert head.headers[name] == get.headers[name]


def test_head_has_no_body_and_is_listed_as_allowed(client):
    assert client.put("/api/v1/parse").headers["allow"] == "GET, HEAD, POST"
    assert client.head("/api/v1/check").status_code == 405
    with listening() as address, socket.create_connection(("127.0.0.1", int(address.split(":")[2]))) as connection:
        connection.sendall(b"HEAD / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
        with connection.makefile("rb") as answer:
            head, _, body = answer.read().partition(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 200")
    assert body == b""


def test_the_schema_suits_a_generated_client(client):
    paths = client.get("/openapi.json").json()["paths"]
    ids = [operation["operationId"] for operations in paths.values() for operation in operations.values()]
    assert len(set(ids)) == len(ids)
    assert {"parse", "parse_many", "check_file", "import_file"} <= set(ids)

    content = paths["/api/v1/check"]["post"]["responses"]["200"]["content"]
    assert "$ref" in content.pop("application/json")["schema"]
    assert len(content) == 4
    assert all(answer == {"schema": {"type": "string", "format": "binary"}} for answer in content.values())
