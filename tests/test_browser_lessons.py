"""Every lesson in real JupyterLab, before and after Run All."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

LESSONS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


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
