"""No page shows an identifier, and no Russian page a Latin unit or a decimal point."""

import html
import re

import pytest

from antcode import Kind, Polarization, Purpose, Standard
from antcode.conformance.outcome import Reason
from antcode.norms import equipment_kinds
from antcode.norms.facts import code_facts
from antcode.parameters import PARAMETERS, TOPICS
from tests.web.support import CODE, PAGE, client_of, example_catalogue, finished, sent

FACTS = {*code_facts(), *(fact for kind in equipment_kinds() for fact in kind.facts)}
IDS = {
    *(kind.name for kind in equipment_kinds()),
    *(fact.name for fact in FACTS),
    *(value for fact in FACTS for value in fact.values if isinstance(value, str) and value[0].isalpha()),
    *PARAMETERS, *TOPICS, *Kind, *Polarization, *Purpose, *Standard, *Reason,
    "true", "false", "none", "pass", "fail", "incomplete", "valid", "invalid", "repaired", "sku", "given",
}  # fmt: skip
# In English, an id of one word is also a word; and so are these.
ENGLISH_PHRASES = {"low-power", "dual-polarized"}
JOINED_IDS = {name for name in IDS if "-" in name} - ENGLISH_PHRASES
CODE_LIKE = r"\b[a-z]+_[a-z_]+\b|`[^`]+`|(?<![\w-])--[a-z][a-z-]+|\b[a-z]+=\w+"


def any_of(names):
    return rf"(?<![\w./-])(?:{'|'.join(map(re.escape, sorted(names)))})(?![\w/-]|\.\w)"


LATIN_UNIT = r"\b(?:dB[dic]?|[kMG]?Hz|kW|[Oo]hms?|deg|mm)\b|Ω"
# Not the dots of a code, a clause or a version: only a figure with a sign, a unit or a parameter.
DECIMAL_POINT = r"(?:[≥≤<>=±+−]|КУ|КЗД|КСВН|КБВ):? ?-?\d+\.\d+|\d\.\d+ ?(?:дБ|[кМГ]?Гц|кВт|Ом|м\b|°|%)"
UNWANTED = {
    "en": re.compile("|".join([CODE_LIKE, any_of(JOINED_IDS)])),
    "ru": re.compile("|".join([CODE_LIKE, any_of(IDS), LATIN_UNIT, DECIMAL_POINT])),
}
SPELLED_OUT = {
    "КУ": "коэффициент усиления",
    "КЗД": "коэффициент защитного действия",
    "КСВН": "коэффициент стоячей волны",
}

TV = "/order?purpose=collective&polarization=horizontal"
TRANSMITTING = "АПГК.2(III)БМ(5)"
ADDRESSES = [
    *("/", "/check", "/catalogue", "/catalogue/import", "/catalogue/new", "/own-norms", "/equipment", "/verify"),
    *(f"{route}?code={code}" for route in ("/", "/sheet") for code in (CODE, TRANSMITTING, "АТКГ-6.1.1-12.1")),
    *("/?code=АТИГ-4.1.1-12.1", f"/?code={CODE}&given.feeder_length_m=x", f"/?code={CODE}&given.sound=mono"),
    *(f"/catalogue/{page}?sku={sku}" for page in ("entry", "edit") for sku in ("00101", "00102", "00104")),
    *("/catalogue/compare?sku=00101&sku=00102", "/catalogue?min_gain=x", "/catalogue?channel=99", "/sheet?sku=00102"),
    *(f"/order?kind={kind}" for kind in Kind),
    *(f"{TV}&{rest}" for rest in ("channels=21-41", "channels=21-41&category=1", "bands=III&category=2")),
    *(f"{TV}&category=1&channels={channels}" for channels in ("101,7", "x", "99", "6&bands=III", "6&type=5")),
    *(f"{TV}&category=1&frequency={megahertz}" for megahertz in ("101,7", "478", "21", "300", "x")),
    f"{TV}&category=1&channels=6&vertical_channels=8",
    f"{TV}&category=1&bands=FM1",
    f"{TV}&category=1&kind=radio&frequency=474",
    f"{TV}&category=1&kind=radio&bands=FM1&channels=6",
    "/order?kind=indoor&tunable=false",
    "/order?kind=transmitting&polarization=horizontal&pattern=circular&bands=III&power_kw=0,5",
    *(f"/{page}?equipment={kind.name}" for kind in equipment_kinds() for page in ("equipment", "verify")),
    *(f"/equipment?equipment=relay-antenna&given.{fact}" for fact in ("class=3", "class=9", "frequency_mhz=x")),
    "/equipment?equipment=relay-antenna&given.class=2&given.frequency_mhz=7500,5&given.diameter_m=1,2",
    "/equipment?equipment=radiating-cable&given.size=7/8&given.frequency_mhz=1",
    *("/equipment?equipment=нет", "/nothing", "/verify/gone"),
]


def table(*rows):
    return [("file", ("замер.csv", "\n".join(rows).encode()))]


SWEEP = table("Частота, МГц;КСВН", "200;1,05", "210;1,15")
UPLOADS = [
    ("/check", {}, sent("price-list.csv")),
    ("/check", {"column": "Нет"}, sent("price-list.csv")),
    ("/catalogue/import", {}, table("Артикул;Обозначение;КУ, дБд;КСВН", f"00101;{CODE};1,1;2,5", "7;АТП-9.1;;")),
    ("/catalogue/import", {"explain": "true"}, table("Артикул;Обозначение;КУ", f"00102;{CODE};1,1")),
    ("/verify", {"code": CODE}, sent("measurements/protocol.csv", "measurements/detuned.s1p")),
    ("/verify", {"code": CODE, "given.impedance_ohm": "50"}, sent("measurements/tuned.s1p")),
    ("/verify", {"code": CODE, "only": "front_to_back"}, sent("measurements/protocol.csv")),
    ("/verify", {"code": TRANSMITTING}, SWEEP),
    ("/verify", {"equipment": "relay-antenna", "protocol": "true"}, SWEEP),
    ("/verify", {"code": CODE}, table("Частота, МГц;КУ", "200;7")),
    ("/verify", {"code": CODE}, table("Угол;Уровень", "0;1", "90;0,5")),
    ("/verify", {"code": CODE}, table("Товар;Цена", "кабель;7")),
    ("/verify", {"equipment": "relay-antenna"}, SWEEP),
    ("/verify", {"equipment": "feeder", "given.frequency_mhz": "1", "working_mhz": "200-210"}, SWEEP),
]


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with client_of(database=example_catalogue(tmp_path_factory.mktemp("words"))) as client:
        yield client


def shown(response):
    """What a person sees or hears of a page, without the markup."""
    spoken = re.findall(r' (?:alt|title|aria-label|placeholder)="([^"]*)"', response.text)
    visible = re.sub(r"<style>.*?</style>|<[^>]+>", " ", response.text, flags=re.DOTALL)
    return " ".join(html.unescape(" ".join([visible, *spoken])).split())


def faults_of(response, language):
    words = shown(response)
    faults = [words[max(0, found.start() - 40) : found.end() + 20] for found in UNWANTED[language].finditer(words)]
    for short, whole in SPELLED_OUT.items():
        is_used = language == "ru" and re.search(rf"\b{short}\b", words)
        if is_used and words.count(f"{short} — {whole}") != 1:
            faults.append(f"{short} is not spelled out once")
    return faults


@pytest.mark.parametrize("words", ["relay-antenna", "class 3", "frequency_mhz", "1,1 dBd", "1.1 дБд", "КСВН 1.5"])
def test_the_search_finds_each_kind_of_fault(words):
    assert UNWANTED["ru"].search(f"Норма: {words}.")


@pytest.mark.parametrize("language", ["ru", "en"])
def test_pages_with_results_and_refusals(client, language):
    headers = {**PAGE, "Accept-Language": language}
    faults = {address: faults_of(client.get(address, headers=headers), language) for address in ADDRESSES}
    assert {address: found for address, found in faults.items() if found} == {}


@pytest.mark.parametrize(("address", "fields", "files"), UPLOADS)
def test_results_of_uploads(client, address, fields, files):
    result = finished(client, client.post(f"{address}?lang=ru", data=fields, files=files))
    assert result.url.path.startswith(f"{address}/")
    assert faults_of(result, "ru") == []
    in_english = finished(client, client.get(result.url.copy_set_param("lang", "en")))
    assert faults_of(in_english, "en") == []
