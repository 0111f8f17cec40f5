"""The test record to print and sign, from the API and from the page."""

import base64
import html
import re

from antcode.norms.facts import equipment_kind
from tests.conformance.helpers import sweep
from tests.web.support import client_of

ASKED = {"code": "АТИГ-4.1.6-12.1", "only": "gain,vswr", "lang": "en"}
FILES = {"file": ("vswr.csv", sweep("vswr", 2.5))}
CONCLUSION = "Conclusion: fail (no limit on: Gain)"


def test_the_api_answers_with_it(tmp_path):
    with client_of(database=str(tmp_path / "shop.sqlite")) as client:
        answer = client.post("/api/v1/verify", params={**ASKED, "protocol": "true"}, files=FILES)
    assert answer.headers["content-type"].startswith("text/html")
    assert CONCLUSION in answer.text
    assert "vswr.csv (SHA-256" in answer.text


def test_the_page_links_to_it_and_folds_the_general_notes(tmp_path):
    with client_of(database=str(tmp_path / "shop.sqlite")) as client:
        page = client.post("/verify?lang=en", data=ASKED, files=FILES).text
        assert "fail (no limit on: Gain)" in page
        assert re.search("<details.*general notes</summary>.*75 Ω cable", page, re.DOTALL)
        address = re.search('href="([^"]*protocol=true[^"]*)"', page)[1]
        record = client.get(html.unescape(address))
    assert "protocol.html" in record.headers["content-disposition"]
    assert CONCLUSION in record.text


def test_equipment_is_named_in_words_in_the_record_and_its_plot(tmp_path):
    asked = {"equipment": "relay-antenna", "only": "vswr", "lang": "en", "protocol": "true"}
    with client_of(database=str(tmp_path / "shop.sqlite")) as client:
        record = client.post("/api/v1/verify", params=asked, files=FILES).text
    plot = base64.b64decode(re.search('base64,([^"]+)', record)[1]).decode()
    for document in record, plot:
        assert "relay-antenna" not in document
        assert equipment_kind("relay-antenna").description[:20] in document
