import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import HALF, OPEN, edited

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
MARKUP = '<img src=x onerror="window.ran=1"></script><b id=injected>'


@pytest.fixture
def page(lcx):
    Path("order.txt").write_text(edited(HALF, ("good repair", f"good repair {MARKUP}")), "utf-8")
    assert lcx("report", OPEN, "order.txt").exit_code == 0
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page(offline=True)
        page.goto(Path("outputs/report.html").absolute().as_uri())
        yield page


def test_markup_stays_text_and_every_link_leads_somewhere(page):
    assert page.locator("#injected, img").count() == 0 and page.evaluate("window.ran") is None
    assert page.text_content("main").count(MARKUP) >= 3
    links = "[...document.querySelectorAll('a[href^=\"#\"]')].map(a => a.getAttribute('href').slice(1))"
    assert page.evaluate(f"{links}.filter(id => !document.getElementById(id))") == []
    page.emulate_media(media="print")
    expect(page.locator("#comparison")).to_be_visible()


def test_search_by_keyboard_then_to_the_model_and_back(page):
    page.locator("#crossings").get_by_role("link", name="2004").press("Enter")
    view = page.locator("#order--aghlisk-2004")
    expect(view).to_be_visible()
    page.keyboard.type("/lower_delay")
    card = view.locator(".requirement:visible")
    expect(card).to_have_count(1)
    expect(view.locator("mark:visible").first).to_have_text("4 to 6 seconds")
    card.get_by_role("link", name="red → lowering").click()
    expect(view.locator(".states a.current")).to_have_attribute("aria-label", "red → lowering")
    page.locator(":target").get_by_role("link", name="S2.6.c:1").click()
    page.locator(":target").get_by_role("link", name="normal").click()
    expect(page.locator(":target svg")).to_be_in_viewport()
    view.get_by_label("Search").fill("")
    view.get_by_label("Kind").select_option("failure")
    expect(view.locator(".requirement:visible")).to_have_count(5)
