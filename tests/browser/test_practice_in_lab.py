"""The Practice widget in real JupyterLab."""

import json

import pytest
from jupyterlab_driver import press
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_enter_checks_and_the_saved_notebook_keeps_the_verdict(lab):
    (practice,) = lab.show("Practice(seed=7)")
    for answer, words in (([7, -3, 5, -4], "reverse order"), ([-4, 5, -3, 7], "Correct")):
        for box, number in zip(practice.get_by_role("textbox").all(), answer, strict=True):
            box.fill(str(number))
        box.press("Enter")
        expect(practice).to_contain_text(words)
    expect(practice).to_contain_text("Solved: 1")
    press(practice, "Next problem")
    expect(practice).to_contain_text("Problem 2")
    lab.command("docmanager:save")
    saved = max(lab.folder.glob("scratch-*.ipynb"), key=lambda path: path.stat().st_mtime)
    still = "".join(json.loads(saved.read_bytes())["cells"][1]["outputs"][-1]["data"]["text/html"])
    for words in ("Problem 1", "C<sub>4</sub> = -4", "Correct"):
        assert words in still
