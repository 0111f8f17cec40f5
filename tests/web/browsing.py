"""The browser tests' fixtures and helpers. ANTCODE_SCREENSHOTS names a folder to keep pictures in."""

import os
import shutil
from pathlib import Path

import pytest

from tests.web.support import example_catalogue, listening, missing

try:
    from axe_playwright_python.sync_playwright import Axe
    from playwright.sync_api import expect, sync_playwright
except ImportError:
    expect = sync_playwright = None

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 720}
PATIENCE_MS = 90_000  # for a loaded machine
PICTURE_FOR_WIDTH = """image => {
    const narrow = image.previousElementSibling;
    return matchMedia(narrow.media).matches ? new URL(narrow.srcset, location).href : image.src;
}"""
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


@pytest.fixture(scope="module")
def browser():
    if not (sync_playwright and (chromium := shutil.which("chromium"))):
        missing("Chromium with Playwright")
    with sync_playwright() as playwright:
        # No name resolves, so nothing can leave this machine.
        offline = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
        browser = playwright.chromium.launch(executable_path=chromium, args=offline)
        expect.set_options(timeout=PATIENCE_MS)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    with listening(database=example_catalogue(tmp_path_factory.mktemp("browsed"))) as address:
        yield address


@pytest.fixture
def page(browser, address):
    """It fails its test on a script's error, a breach of the content policy, or a request to anywhere else."""
    faults, permissions = [], ["clipboard-read", "clipboard-write"]
    with browser.new_context(base_url=address, locale="en-GB", viewport=DESKTOP, permissions=permissions) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        yield page
    assert faults == []


def inspect(page, name):
    """As it stands, in English on a desktop; then from its address, in Russian on a dark phone."""
    views, here = [("en", DESKTOP, "light"), ("ru", PHONE, "dark")], page.url
    if folder := os.environ.get("ANTCODE_SCREENSHOTS"):
        views += [("ru", PHONE, "light"), ("ru", DESKTOP, "dark"), ("ru", DESKTOP, "light")]
    for language, size, theme in views:
        if page.locator("html").get_attribute("lang") != language:
            page.locator("#language").click()
            expect(page.locator("html")).to_have_attribute("lang", language)
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=theme)
        expect(page.locator("[data-waiting]")).to_have_count(0)
        page.wait_for_load_state()
        for plot in page.locator(".plot").all():  # a new width loads another picture
            expect(plot).to_have_js_property("currentSrc", plot.evaluate(PICTURE_FOR_WIDTH))
            expect(plot).to_have_js_property("complete", True)
        if folder:
            page.screenshot(path=Path(folder, f"{name}-{language}-{size['width']}-{theme}.png"), full_page=True)
        violations = Axe().run(page).response["violations"]
        assert [(found["id"], found["nodes"][0]["html"]) for found in violations] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
    page.set_viewport_size(DESKTOP)
    page.emulate_media(color_scheme="light")
    page.goto(here)
