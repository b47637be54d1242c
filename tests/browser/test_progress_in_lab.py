"""The links of `swm.progress()`, in JupyterLab."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_link_lands_on_its_own_exercise(lab):
    name = lab.run_cells("import swm_teach as swm", "swm.progress()")
    # The second link leads into a lesson that is open by then, and under the same heading.
    for exercise, number in (("sign-drill", "2.4"), ("three-signs", "2.1")):
        lab.command("docmanager:open", path=name)
        lab.page.locator(f".jp-Notebook:visible td a[title='{exercise}']").click()
        statement = lab.page.locator(".jp-Notebook:visible .jp-Cell.jp-mod-active")
        expect(statement).to_contain_text(f"Exercise {number}")
        expect(statement).to_be_in_viewport()
