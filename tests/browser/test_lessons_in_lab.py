"""Every lesson in real JupyterLab, before and after Run All."""

import csv
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect
from simulated_class import write_class

from swm_teach._cli import main

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


def test_the_lab_opens_on_lesson_0(lab):
    assert lab.first_opened == LESSONS[0].name


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_lesson(lab, lesson):
    text = lesson.read_text("utf-8")
    widgets = text.count("swm.widgets.")
    # Any change voids the signature, so this copy is untrusted, as in a fresh clone.
    copy = lab.folder / f"untrusted-{lesson.name}"
    copy.write_text(text.replace("Summary", "In short"), "utf-8")
    lab.open(copy.name)
    expect(lab.page.locator(".jp-OutputArea img[src^='data:image/svg']:visible")).to_have_count(
        widgets
    )
    assert lab.problems() == []
    lab.run_all()
    expect(lab.page.locator(".swm-live svg:visible")).to_have_count(widgets)
    expect(lab.page.get_by_text("Not tried yet.")).to_have_count(text.count("Not tried yet.</"))
    expect(lab.page.locator(".jp-OutputPlaceholder:visible")).to_have_count(0)
    assert lab.problems() == []


def test_the_links_to_lesson_0_reach_its_folded_help(lab):
    lab.open(LESSONS[4].name)
    for link, heading, advice in [
        ("When something goes wrong", "When something goes wrong", "Restart Kernel"),
        ("Press Download", "Keep your work", "Save a copy in Drive"),
    ]:
        lab.command("docmanager:open", path=LESSONS[4].name)
        lab.page.locator(".jp-MarkdownCell a:visible", has_text=link).click()
        title = lab.page.locator("h2:visible", has_text=heading)
        section = lab.page.locator(".jp-RenderedMarkdown", has=title)
        expect(title).to_be_in_viewport()
        expect(section.get_by_text(advice)).to_be_hidden()
        section.locator("summary").click()
        expect(section.get_by_text(advice)).to_be_visible()


def test_shift_enter_leaves_the_mixers_sliders_on_a_small_screen(lab):
    lab.page.set_viewport_size({"width": 1366, "height": 640})
    lab.open(LESSONS[0].name)
    for code in ("import swm_teach", "swm.widgets.Mixer"):
        cell = lab.page.locator(".jp-CodeCell:visible", has_text=code)
        cell.locator(".cm-content").click()
        cell.evaluate("cell => cell.scrollIntoView()")
        lab.page.mouse.wheel(0, 30)
        lab.page.keyboard.press("Shift+Enter")
    lab.page.locator(".swm-live svg").wait_for()
    lab.page.wait_for_timeout(1000)
    expect(lab.page.locator(".swm-live .noUi-handle").first).to_be_in_viewport(timeout=3000)
    lab.page.set_viewport_size({"width": 1200, "height": 1000})


def test_a_lesson_filled_in_and_saved_is_marked_with_the_class(lab, tmp_path):
    def answer(name, text):
        cell = lab.page.locator(".jp-CodeCell:visible", has_text=f"%%answer {name}")
        cell.locator(".cm-content").click()
        lab.page.keyboard.press("Control+a")
        lab.page.keyboard.insert_text(f"%%answer {name}\n{text}")
        lab.page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea")

    lab.open(LESSONS[4].name)
    lab.run_all()
    expect(answer("own-problem", "Student number: S7000")).to_contain_text("23, 11, 7, −21")
    working = "2C4 = 23 - 11 = 12\nC4 = 6\n2C3 - 2C4 = 11 - 7\nC3 = 8\n2C2 + 2C4 = 7 - 21\nC2 = -13"
    card = answer("own-problem", f"Student number: S7000\n{working}\nC1 = 23 + 13 - 8 - 6 = 22")
    expect(card).to_contain_text("Not yet")
    lab.command("docmanager:save")

    write_class(tmp_path / "class", 3)
    shutil.copy(lab.folder / LESSONS[4].name, tmp_path / "class" / "s7000")
    assert main(["mark", str(tmp_path / "class"), "--csv", str(tmp_path / "marks.csv")]) == 0
    rows = list(csv.DictReader((tmp_path / "marks.csv").read_text("utf-8").splitlines()))
    assert [row["own-problem"] for row in rows] == ["0.75", "1", "1"]
    assert [row["eight-by-hand"] for row in rows] == ["", "1", "1"]
