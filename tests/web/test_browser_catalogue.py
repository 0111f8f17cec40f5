"""A clerk's jobs on the catalogue and on own norms, each from start to end in Chromium, in Russian."""

import os
import re
from pathlib import Path

import pytest

from antcode.catalogue import Catalogue
from tests.web.browsing import DESKTOP, PHONE, expect
from tests.web.support import CODE, EXAMPLES, listening

IDENTIFIER = re.compile(r"\bdB[di]?\b|\b[a-z]+[_-][a-z]+\b(?![.\w-]*(?: \(\d+\))?\.csv)")


@pytest.fixture
def shop(tmp_path):
    return Catalogue(tmp_path / "каталог.sqlite")


@pytest.fixture
def address(browser, shop):
    with listening(database=shop.path) as address:
        yield address


def look(page, name):
    """Check the page as it stands, typed texts and all, on a dark phone and on a light desktop."""
    from axe_playwright_python.sync_playwright import Axe

    page.wait_for_load_state()
    expect(page.locator("[aria-busy]")).to_have_count(0)
    for size, theme in ((PHONE, "dark"), (DESKTOP, "light")):
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=theme)
        if folder := os.environ.get("ANTCODE_SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{name}-ru-{size['width']}-{theme}.png"), full_page=True)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert [(found["id"], found["nodes"][0]["html"]) for found in Axe().run(page).response["violations"]] == []

    shown = page.locator("main").inner_text()
    assert IDENTIFIER.findall(shown) == []
    if "КСВН" in shown:
        assert shown.lower().count("коэффициент стоячей волны") == 1


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def test_an_empty_catalogue_is_filled_edited_compared_and_pruned(page, shop):
    page.goto("/catalogue?lang=ru")
    look(page, "catalogue-empty")
    press(page, "Попробовать на примерах")
    press(page, "Сохранить в каталог")
    press(page, "К каталогу", "link")

    press(page, "Добавить товар", "link")
    page.get_by_label("Артикул").fill("007")
    page.get_by_label("Обозначение").press_sequentially("АТКГ-4.1.1-12.1")
    expect(page.locator("mark.error")).to_have_text("1-12")
    expect(page.get_by_label("Обозначение")).to_be_focused()
    look(page, "card-invalid")
    press(page, "АТКГ-4.1.6—12.1")
    page.get_by_label("КУ —").fill("1,1 дБд")
    expect(page.locator("#gain-limits")).to_contain_text("не соответствует")
    page.get_by_label("КСВН —").fill("0,7")
    expect(page.locator("#vswr-remarks")).to_contain_text("Возможно, это КБВ")
    look(page, "card")
    page.get_by_label("КСВН —").fill("1,5")
    press(page, "Сохранить")
    expect(page.get_by_text("Товар сохранён")).to_be_visible()
    look(page, "product-saved")

    page.goto("/catalogue/edit?sku=ПРИМЕР-3&lang=ru")
    page.get_by_label("Наименование").fill("Антенна для дачи")
    old = shop.get("ПРИМЕР-3")
    shop.add(old.sku, old.code, name=old.name, manufacturer="Другой завод", declared=old.declared, replace=True)
    press(page, "Сохранить")
    expect(page.get_by_role("row").filter(has_text="Завод «Пример»")).to_contain_text("Другой завод")
    look(page, "card-conflict")
    press(page, "Сохранить")
    press(page, "К каталогу", "link")
    new = shop.get("ПРИМЕР-3")
    assert (new.name, new.manufacturer, new.declared) == ("Антенна для дачи", "Другой завод", old.declared)

    press(page, "КУ", "link")
    expect(page.locator("tbody th").first).to_have_text("ПРИМЕР-3")
    page.get_by_label("Порядок").select_option("-gain")
    expect(page.locator("tbody th").first).to_have_text("ПРИМЕР-1")
    for sku in ("ПРИМЕР-1", "ПРИМЕР-2", "ПРИМЕР-3"):
        page.get_by_label(f"Сравнить {sku}").check()
    look(page, "catalogue-sorted")
    page.get_by_role("searchbox").fill("007")  # the ticks outlive a search
    expect(page.locator("tbody th")).to_have_text(["007"])
    page.get_by_label("Сравнить 007").check()
    press(page, "Сравнить")
    expect(page.locator("thead th")).to_have_count(5)
    look(page, "comparison")

    press(page, "007", "link")
    press(page, "Удалить", "link")
    look(page, "removal")
    assert shop.get("007")
    press(page, "Да, удалить")
    expect(page.get_by_text("Товар удалён")).to_be_visible()
    assert shop.get("007") is None


def test_a_columns_role_is_changed_and_own_norms_turn_the_verdict(page, shop):
    page.goto("/catalogue/import?lang=ru")
    page.get_by_label("Или вставьте").fill(
        "Артикул\tОбозначение\tПо паспорту, дБд\tКЗД\tКСВН\n1\tАТКГ-5.1.21-60.1\t8,5\t18\t1,6\n2\tАТП-9.1\t\t\t\n"
    )
    page.locator("form button.primary").click()
    press(page, "Продолжить без отклонённых строк", "link")
    page.get_by_label("Что в столбце По паспорту").select_option("gain")
    expect(page.get_by_role("button", name="Сохранить в каталог")).to_be_disabled()
    press(page, "Перечитать файл")
    expect(page.locator(".products")).to_contain_text("8,5 дБд")
    look(page, "import-roles")
    press(page, "Сохранить в каталог")
    expect(page.get_by_text("Сохранено в каталог")).to_be_visible()

    press(page, "Свои нормы", "link")
    with page.expect_download() as form:
        press(page, "Скачать форму пропусков", "link")
    assert form.value.suggested_filename == "Форма пропусков.xlsx"
    page.get_by_label("Перетащите").set_input_files(
        [EXAMPLES / "specification.csv", EXAMPLES / "gaps-invented-figures.csv"]
    )
    press(page, "Загрузить")
    expect(page.get_by_text("уже действуют")).to_be_visible()
    for summary in page.get_by_text("Как прочитаны строки").all():
        summary.click()
    look(page, "own-norms")

    gain_in_band_iv = page.get_by_role("row", name="КУ IV").first
    page.goto("/catalogue/entry?sku=1&lang=ru")
    expect(gain_in_band_iv).to_contain_text("не соответствует")  # the contract asks for 11 dBi
    press(page, "Свои нормы", "link")
    press(page, "Удалить: specification (1).csv", "link")
    press(page, "Да, удалить")
    expect(page.get_by_text("больше не действуют")).to_be_visible()
    page.goto("/catalogue/entry?sku=1&lang=ru")
    expect(gain_in_band_iv.locator(".good")).to_have_text("соответствует")


def test_a_product_is_copied_without_javascript(browser, address, shop):
    shop.add("1", CODE, name="Луч", extra={"Описание": "Две\nстроки"})
    with browser.new_context(base_url=address, locale="ru-RU", java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/catalogue/entry?sku=1")
        press(page, "Создать копию", "link")
        page.get_by_label("КУ —").fill("12 дБд")
        press(page, "Проверить, не сохраняя")
        expect(page.locator("#gain-limits .good")).to_have_text("соответствует")
        page.get_by_label("Артикул").press_sequentially("2\n")
        expect(page.get_by_text("Товар сохранён")).to_be_visible()
    copy = shop.get("2")
    assert (copy.name, copy.extra, copy.declared[0].value) == ("Луч", {"Описание": "Две\nстроки"}, 12)
