"""The site's reading pages, in Chromium."""

import nbformat
import pytest
from jupyterlab_driver import press, serious_findings, smallest_text
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from swm_teach._cli import main
from swm_teach._course.copies import lessons

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def course(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    assert main(["site", str(folder)]) == 0
    return folder


@pytest.mark.parametrize("name", ["index", *(lesson.stem for lesson in lessons())])
def test_on_a_phone_and_for_a_screen_reader(page, course, name):
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto((course / f"{name}.html").as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert smallest_text(page) >= 9
    assert serious_findings(page) == []


def test_keys_step_only_the_widget_in_use(page, tmp_path):
    code = [
        "import swm_teach as swm",
        "swm.widgets.Sieve()",
        "swm.widgets.Rebuild(swm.datasets.nile())",
    ]
    nbformat.write(new_notebook(cells=list(map(new_code_cell, code))), tmp_path / "a.ipynb")
    assert main(["site", str(tmp_path), str(tmp_path / "a.ipynb")]) == 0
    page.goto((tmp_path / "a.html").as_uri())
    page.keyboard.press("PageDown")
    press(page.get_by_role("group", name="The sieve"), "Next")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".swm-count")).to_have_text(["step 3 of 9", "1 train"])
