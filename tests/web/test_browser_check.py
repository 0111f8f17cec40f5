"""The code's page and the check of a file in Chromium, each job from start to end."""

import io
import re

import openpyxl

from antcode import language
from antcode.erp import check_files
from tests.web.browsing import DROP, PATIENCE_MS, PHONE, expect, inspect
from tests.web.support import CODE, EXAMPLES


def test_a_code_is_taken_apart_as_it_is_typed(page):
    page.goto("/")
    inspect(page, "start")
    expect(page.locator("#code")).to_be_focused()  # autofocus may come after the page has loaded
    page.keyboard.type("АТИГ-4.1")
    expect(page.locator(".pieces")).to_contain_text("for individual use")
    page.keyboard.type(".1-12.1")
    expect(page.locator("mark.error")).to_have_text("1-12")
    expect(page.locator("#code")).to_be_focused()
    inspect(page, "code-invalid")
    page.get_by_role("link", name="АТИГ-4.1.6—12.1").click()
    expect(page.locator(".slots .works")).to_have_text([str(channel) for channel in range(6, 13)])
    expect(page.get_by_role("row").filter(has_text="Gain").first).to_contain_text("table 2")
    inspect(page, "code")
    page.get_by_role("link", name="Requirement sheet").click()
    inspect(page, "sheet")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1
    page.emulate_media(media="print")
    expect(page.get_by_role("navigation")).to_be_hidden()


def test_an_old_answer_goes_when_the_server_does(page):
    page.goto(f"/?code={CODE}")
    page.route("**/?*", lambda route: route.abort())
    page.locator("#code").fill("АТП-9.1")
    expect(page.locator("#result")).to_have_text(re.compile("^The server does not answer"))


def test_a_dropped_file_is_checked_and_fixed(page):
    page.goto("/check")
    inspect(page, "check-upload")
    page.get_by_label("Drop a file").set_input_files(EXAMPLES / "price-list.csv")
    expect(page.locator(".report")).to_contain_text("invalid: 3")
    inspect(page, "check")
    page.get_by_role("checkbox", name="repaired").uncheck()
    page.get_by_role("checkbox", name="valid", exact=True).uncheck()
    expect(page.locator("#codes tbody tr:visible")).to_have_count(3)
    with page.expect_download() as report:
        page.get_by_role("link", name="Download the report").click()
    assert report.value.suggested_filename == "price-list-report.xlsx"

    page.goto("/check")
    page.evaluate(DROP, ["цены.csv", "Код;Артикул\n1;атп-6.1\n"])
    with page.expect_download() as fixed:
        page.get_by_role("link", name="Download the fixed copy").click()
    assert fixed.value.suggested_filename == "цены-fixed.csv"
    assert fixed.value.path().read_text(encoding="utf-8") == "Код;Артикул\n1;АТП-6.1\n"


def test_progress_gives_way_to_the_report(page, monkeypatch):
    page.goto("/check")
    with monkeypatch.context() as patched:
        patched.setattr("antcode.web.pages.check._PATIENCE_SECONDS", 0)
        page.evaluate(DROP, ["long.csv", "АТП-9.1\n"])
        expect(page.locator("#progress")).to_contain_text("Checking long.csv")
    expect(page.locator(".report")).to_contain_text("invalid: 1")


def test_a_job_that_fails_is_not_started_again_without_end(page, monkeypatch):
    monkeypatch.setattr("antcode.web.pages.check._PATIENCE_SECONDS", 0)
    failure = '<p class="alert bad">The server failed</p>'
    page.route(
        "**/check/*",
        lambda route: (
            route.continue_() if route.request.is_navigation_request() else route.fulfill(status=500, body=failure)
        ),
    )
    page.goto("/check")
    page.evaluate(DROP, ["long.csv", "АТП-9.1\n"])
    expect(page.locator("#progress")).to_have_text("The server failed")


def test_a_long_report_comes_in_portions_and_its_address_keeps_the_filter(page):
    page.goto("/check")
    page.evaluate(DROP, ["long.csv", "".join(f"АТП-6.{number}\n" for number in range(1, 251)) + "АТП-9.250\n"])
    shown = page.locator("#codes tbody tr:visible")
    expect(shown).to_have_count(200)
    page.emulate_media(media="print")
    expect(shown).to_have_count(251)
    page.emulate_media(media="screen")
    page.get_by_role("button", name="Still to show: 51").click()
    expect(shown).to_have_count(251)
    page.get_by_role("searchbox").fill(".250")
    page.get_by_role("checkbox", name="invalid").uncheck()
    page.reload()
    expect(shown).to_have_text([re.compile("АТП-6.250")])


def test_a_pasted_sentence_leads_to_a_code_that_is_copied_with_its_standard(page):
    page.goto("/")
    page.locator("#code").fill("Нужна «АТКГ-6.1.3.1» или АТП-9.1, 5 шт.")
    expect(page.locator(".choices li")).to_have_count(2)
    page.locator("#code").fill("Нужна «АТКГ-6.1.3.1», 5 шт.")
    expect(page.locator("#taken-out .code")).to_have_text("АТКГ-6.1.3.1")
    page.get_by_role("button", name="Copy with its standard").click()
    expect(page.get_by_role("status")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "АТКГ-6.1.3.1 ГОСТ Р 51269—99"
    inspect(page, "code-taken-out")
    page.get_by_role("link", name="illegible").first.click()
    expect(page).to_have_url(re.compile("/own-norms"))


BAD, MEANT = "АТИГ-4.1.1-12.1", "АТИГ-4.1.6—12.1"
PRICES = "Артикул;Наименование;Обозначение\n" + "".join(
    f"К-{number};{name};{code}\n"
    for number, (name, code) in enumerate(
        [
            *((f"Антенна «Луч-{size}»", BAD) for size in range(1, 7)),
            ("Антенна «Волна»", "АТП-9.1"),
            ("Антенна «Заря»", "АТП-6.77"),
            ("Антенна передающая", '"АПВК.3 (76—100; 65,9—73,94; 100—107,9). БМ (30)"'),
            ("Антенна «Дельта»", ""),
        ],
        1,
    )
)


def finished_file(page, label):
    with page.expect_download() as download:
        page.get_by_role("link", name=label).click()
    return download.value.path().read_text(encoding="utf-8")


def test_faults_are_answered_on_the_page(page):
    page.goto("/check")
    page.evaluate(DROP, ["цены.csv", PRICES])
    page.get_by_role("searchbox").fill("к-5")
    expect(page.locator(".products li:visible")).to_have_text([re.compile("Луч-5")])
    page.get_by_role("searchbox").fill("")

    field = page.get_by_role("textbox", name="The right code for АТП-9.1")
    page.get_by_role("radio", name=MEANT).check()
    field.fill("АТП-8.1")
    page.get_by_role("link", name="Compare with the catalogue").click()
    expect(page.locator("tr[data-status=warning]").first).to_contain_text("the catalogue has no such code")
    expect(page.get_by_role("radio", name=MEANT)).to_be_checked()  # not yet sent, and not lost
    field.press("Enter")
    expect(field).to_have_accessible_description(re.compile("is itself invalid"))
    expect(field).to_have_value("АТП-8.1")
    inspect(page, "check-answers")

    field.fill("АТП-7.1")
    expect(page.get_by_role("link", name="Download the finished file")).to_be_hidden()
    page.get_by_role("button", name="Put the answers into the file").click()
    expect(page.locator("#finished li")).to_have_count(2)
    assert finished_file(page, "Download the finished file") == PRICES.replace(BAD, MEANT).replace("П-9", "П-7")

    for category in ("invalid", "antenna with no code"):
        page.get_by_role("checkbox", name=category).uncheck()
    expect(page.locator("#codes tbody tr:visible")).to_have_text([re.compile("Заря"), re.compile("передающая")])


def test_a_supplier_is_asked_and_answers_without_javascript(browser, address, tmp_path, monkeypatch):
    monkeypatch.setattr("antcode.web.pages.check._PATIENCE_SECONDS", 0.05)  # so that progress shows
    with browser.new_context(base_url=address, locale="ru-RU", java_script_enabled=False) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.goto("/check")
        page.locator("#file").set_input_files({"name": "цены.csv", "mimeType": "text/csv", "buffer": PRICES.encode()})
        page.get_by_role("button", name="Проверить").click()
        with page.expect_download() as queries:
            page.get_by_role("link", name="Запрос поставщику").click()
        assert queries.value.suggested_filename == "цены-запрос.xlsx"

        book = openpyxl.load_workbook(io.BytesIO(queries.value.path().read_bytes()))
        book.active["F3"] = "АТП-7.1"
        book.save(tmp_path / "ответ.xlsx")
        page.get_by_label("Заполненный запрос").set_input_files(tmp_path / "ответ.xlsx")
        page.get_by_role("button", name="Загрузить ответы").click()
        expect(page.locator("#finished")).to_contain_text("Неверных обозначений осталось в копии: 6")
        page.get_by_role("radio", name=MEANT).check()
        page.get_by_role("button", name="Внести ответы в файл").click()
        expect(page.locator("#finished")).to_contain_text("Неверных обозначений осталось в копии: 0")
        assert finished_file(page, "Скачать готовый файл") == PRICES.replace(BAD, MEANT).replace("П-9", "П-7")


def test_the_html_report_is_searched_and_follows_the_dark_theme(browser, tmp_path):
    with language("ru"):
        check_files([PRICES.encode()], outputs=[tmp_path / "report.html"])
    with browser.new_context(color_scheme="dark", viewport=PHONE) as context:
        page = context.new_page()
        page.goto((tmp_path / "report.html").as_uri())
        expect(page.locator("html")).to_have_css("color-scheme", "dark")
        assert page.locator(".code").evaluate_all("codes => codes.every(code => code.offsetHeight < 30)")
        page.get_by_role("searchbox").fill("дельта")
        expect(page.locator("#codes tbody tr:visible")).to_have_text([re.compile("обозначения нет")])
