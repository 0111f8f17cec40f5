"""The code's page and the check of a file in Chromium, each job from start to end."""

import re

from tests.web.browsing import DROP, expect, inspect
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
