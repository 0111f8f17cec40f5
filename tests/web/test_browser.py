"""Each page's main task in Chromium, with an axe check."""

import re

from tests.web.browsing import expect, inspect
from tests.web.support import CODE, EXAMPLES

ORDER = "/order?purpose=collective&polarization=horizontal&category=1"


def test_an_order_goes_from_a_frequency_to_a_copied_code_and_its_sheet(page):
    page.goto("/order")
    page.get_by_label("Purpose").select_option("collective")
    page.get_by_label("Polarization").select_option("horizontal")
    frequency = page.get_by_label("Covers the frequency")
    frequency.press_sequentially("470-638")
    expect(page.locator("#by-category")).to_contain_text("Category 2, type 5")
    expect(page.get_by_label("Channels", exact=True)).to_be_hidden()
    expect(frequency).to_be_focused()
    inspect(page, "order-categories")

    page.get_by_label("Category").select_option("1")
    expect(page.locator(".candidates h3")).to_have_text(["АТКГ-2.1.21—41.1", "АТКГ-5.1.21—41.1"])
    expect(page.get_by_label("Type").locator("option")).to_have_text([re.compile(f"^{start}") for start in "a257"])
    inspect(page, "order-types")

    page.get_by_role("link", name="Choose type 5").click()
    page.get_by_role("link", name="Category 2").click()
    page.get_by_role("button", name="Copy: ATKG").click()
    expect(page.get_by_role("status")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "ATKG-5.2.21-41.1"
    inspect(page, "order")

    page.get_by_role("link", name="Requirement sheet").click()
    expect(page.locator(".paper")).to_contain_text("АТКГ-5.2.21—41.1")


def test_the_catalogue_is_searched_and_imported_into(page):
    page.goto("/catalogue")
    inspect(page, "catalogue")
    page.get_by_text("Filters").click()
    page.get_by_label("Only those that miss").check()
    expect(page.get_by_role("link", name="00101")).to_have_count(0)
    page.get_by_role("link", name="00102").click()
    expect(page.get_by_role("row").filter(has_text="6.85 dBd")).to_contain_text("fail")
    inspect(page, "product")

    page.goto("/catalogue/import")
    inspect(page, "import-upload")
    page.get_by_label("Or paste cells").fill("Артикул\tОбозначение\n777\tатп-6.1\n00101\tАТП-7.1\n")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("nothing is saved yet")).to_be_visible()
    inspect(page, "import")
    page.get_by_role("button", name="Save to the catalogue").click()
    page.get_by_role("link", name="To the catalogue").click()
    page.get_by_role("searchbox").fill("777")
    expect(page.locator("#result")).to_contain_text("Found: 1.")


def test_equipment_goes_from_its_kind_to_its_limits_and_a_verdict(page):
    page.goto("/equipment")
    inspect(page, "kinds")
    page.get_by_role("link", name="Radio-relay antenna").click()
    page.get_by_label("Class").select_option("3")
    expect(page.locator(".plot")).to_have_attribute("src", re.compile("class=3"))
    inspect(page, "equipment")
    page.get_by_label("Working frequency").fill("7500")
    expect(page.locator("#result")).to_contain_text("frequency 7500 MHz")
    expect(page.locator(".plot")).not_to_have_js_property("naturalWidth", 0)

    page.get_by_role("link", name="Verify measurements").click()
    sweep = {"name": "a.csv", "mimeType": "text/csv", "buffer": b"Frequency, MHz;VSWR\n7400;1,05\n7500;2,5\n"}
    page.get_by_label("Drop the").set_input_files(sweep)
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".verdict.bad")).to_contain_text("Radio-relay antenna (frequency 7500 MHz, class 3): fail")


def test_measurements_get_a_verdict_a_plot_and_a_record_to_sign(page):
    page.goto("/verify")
    inspect(page, "verify-upload")
    page.get_by_label("Code", exact=True).fill(CODE)
    files = [EXAMPLES / "measurements" / name for name in ("protocol.csv", "detuned.s1p")]
    page.get_by_label("Drop the").set_input_files(files)
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".verdict.bad")).to_contain_text("fail")
    expect(page.locator(".plot")).not_to_have_js_property("naturalWidth", 0)
    inspect(page, "verify")

    page.get_by_text("Options").click()
    page.get_by_label("Gain", exact=True).check()
    page.get_by_label("Front-to-back", exact=True).check()
    page.get_by_role("button", name="Check again").click()
    expect(page.locator(".verdict.good")).to_contain_text("pass")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the test record").click()
    record = download.value.path().read_text(encoding="utf-8")
    assert "Conclusion: pass" in record
    assert "covers only: Gain, Front-to-back" in record


def test_by_keyboard_and_without_javascript(browser, address):
    with browser.new_context(base_url=address, locale="ru-RU", java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/")
        page.locator("#code").press_sequentially("ATP-6.1\n")
        expect(page.locator(".headline")).to_contain_text("АТП-6.1")
        expect(page.get_by_role("button", name="Копировать")).to_be_hidden()
        page.goto(ORDER)
        page.get_by_label("III", exact=True).press("Space")
        page.keyboard.press("Enter")
        expect(page.locator(".headline")).to_have_text("АТКГ-4.1.6—12.1")
        page.goto("/check")
        page.get_by_label("Или вставьте").press_sequentially("АТП-9.1")
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(page.locator(".report")).to_contain_text("неверно: 1")
