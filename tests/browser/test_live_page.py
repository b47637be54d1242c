"""The live site as a page: its layout, its ways between lessons, and its notes.

These tests need no Python in the browser.
"""

import socket

import pytest
from jupyterlab_driver import press, serious_findings
from lite_driver import browser_on, file_server
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

FILLER = [new_markdown_cell(f"Paragraph {number}. " * 40) for number in range(12)]
NOTEBOOKS = {
    "one.ipynb": [
        new_markdown_cell("# 1. One & only\n[Onward](two.ipynb)"),
        new_code_cell("answer = ..."),
        *FILLER,
        new_markdown_cell("See [help](three.ipynb#If-stuck)."),
    ],
    "two.ipynb": [new_markdown_cell("# 2. Two")],
    "three.ipynb": [
        new_markdown_cell("# 3. Three"),
        *FILLER,
        new_markdown_cell("## If stuck\n<details><summary>Click</summary>Breathe.</details>"),
    ],
}


@pytest.fixture(scope="module")
def host(chromium, tmp_path_factory):
    with file_server(tmp_path_factory.mktemp("host")) as host:
        host.publish(NOTEBOOKS)
        yield host


@pytest.fixture
def live(host, tmp_path):
    host.missing.clear()
    with browser_on(f"{host.address}/my/course", tmp_path) as live:
        yield live


@pytest.mark.parametrize(("width", "narrowest", "widest"), [(1366, 650, 850), (390, 340, 390)])
def test_the_lesson_has_the_page_to_itself(live, width, narrowest, widest):
    live.page.set_viewport_size({"width": width, "height": 800})
    live.page.add_init_script("Worker.prototype.postMessage = () => {}")  # Python never answers.
    live.open("one.ipynb")
    live.cell(1).click()
    text = live.cell(2).locator(".jp-RenderedMarkdown").bounding_box()
    assert narrowest < text["width"] < widest
    assert live.page.evaluate("document.documentElement.scrollWidth") == width
    editor = ".jp-SideBar, #filebrowser, #jp-MainMenu, #jp-main-statusbar, .jp-cell-toolbar"
    expect(live.page.locator(editor).filter(visible=True)).to_have_count(0)

    expect(live.note("wait")).to_be_visible()
    live.page.wait_for_function("""() => {
        const edges = (selector) => document.querySelector(selector).getBoundingClientRect();
        const lesson = edges(".jp-NotebookPanel");
        return edges("#swm-top").bottom <= lesson.top && lesson.bottom <= edges("#swm-wait").top;
    }""")
    live.note("lessons").click()
    for part in ("#swm-top", "#swm-bottom"):
        assert serious_findings(live.page, part) == []


def test_files_and_menus_can_be_reached(live):
    live.open("one.ipynb")
    for button, part in [("Files", "#filebrowser"), ("Menus", "#jp-MainMenu")]:
        press(live.page, button)
        expect(live.page.locator(part)).to_be_visible()
        press(live.page, button)
        expect(live.page.locator(part)).to_be_hidden()


def test_every_way_to_a_lesson_closes_the_last_and_keeps_its_python(live):
    def arrives_at(name):
        live.wait_for_notebook(name)
        expect(live.page.locator(".jp-NotebookPanel")).to_have_count(1)
        assert live.page.url.endswith(f"?path={name}")

    live.open("one.ipynb")
    expect(live.note("failed")).to_be_visible()  # A kernel has been made.
    live.edit("answer =", "answer = 1")
    live.page.get_by_role("link", name="Onward").click()
    arrives_at("two.ipynb")
    press(live.page, "Files")
    live.page.locator("#filebrowser").get_by_text("three.ipynb").dblclick()
    arrives_at("three.ipynb")
    live.page.go_back()
    arrives_at("two.ipynb")
    live.choose("1. One & only")
    arrives_at("one.ipynb")
    assert live.sources()[1] == "answer = 1"
    press(live.page, "Menus")
    live.page.get_by_role("menuitem", name="File").click()
    for item in ("New", "Notebook"):
        live.page.locator(".lm-Menu").get_by_text(item, exact=True).click()
    arrives_at("Untitled.ipynb")
    assert len(live.page.workers) == 1


def test_a_link_to_a_heading_is_looked_up_over_the_lesson(live):
    live.open("one.ipynb")
    link = live.cell(len(live.cells()) - 1).get_by_role("link", name="help")
    link.click()
    expect(
        live.page.frame_locator("#swm-lookup iframe").get_by_text("Breathe.")
    ).to_be_in_viewport()
    press(live.page, "Close")
    expect(link).to_be_in_viewport()
    link.click()
    press(live.page, "Go to this lesson")
    live.wait_for_notebook("three.ipynb")
    expect(live.page.get_by_role("heading", name="If stuck")).to_be_in_viewport()


def test_an_address_of_no_lesson_says_so(live):
    live.page.goto(f"{live.address}/live/lab/index.html?path=withdrawn.ipynb")
    expect(live.note("missing")).to_contain_text("withdrawn.ipynb")
    expect(live.note("wait")).to_be_hidden()
    live.go_to("two.ipynb")
    expect(live.note("missing")).to_be_hidden()


def test_a_host_that_refuses_pyodide_is_named(host, live):
    live.open("one.ipynb")
    expect(live.note("failed")).to_contain_text(f"{host.address}/no-pyodide/pyodide.mjs")
    expect(live.note("wait")).to_be_hidden()
    with live.page.expect_navigation():
        press(live.page, "Reload")


def test_a_host_that_never_answers_is_named(chromium, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent, file_server(tmp_path) as host:
        pyodide = f"http://127.0.0.1:{silent.getsockname()[1]}"
        with browser_on(host.publish(NOTEBOOKS, pyodide), tmp_path / "profile") as live:
            live.open("one.ipynb")
            expect(live.note("failed")).to_contain_text(pyodide, timeout=90_000)


def test_a_missing_script_of_jupyterlab_is_named(host, live):
    host.missing.append("jlab_core.*.js")
    live.page.goto(f"{live.address}/live/")
    expect(live.note("failed")).to_contain_text("jlab_core")
