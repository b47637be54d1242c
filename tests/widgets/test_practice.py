import json

import pytest
from jupyterlab_driver import press
from playwright.sync_api import expect
from widget_controls import control, controls, shown

from swm_teach.widgets import Practice


def test_checking_hints_and_the_count():
    practice = Practice(3, seed=6)
    first = practice.problem
    boxes = [c.description for c in controls(practice) if c in practice._boxes]
    assert boxes == ["C₃", "C₂", "C₁"]
    for typed, mistake in [
        (["", "", ""], "not-tried"),
        (["", "", f"{first.coefficients[2]},0"], "unfinished"),
        (["1", "x", "2"], "unreadable"),
        (first.coefficients[::-1], "reversed"),
        (first.coefficients, None),
        (["", "", " ".join(map(str, first.coefficients))], None),
    ]:
        for box, text in zip(practice._boxes, typed, strict=True):
            box.value = str(text)
        control(practice, "Check").click()
        assert practice.feedback.mistake == mistake
    control(practice, "Hint").click()
    assert "eq. 3" in shown(practice)
    control(practice, "Next problem").click()
    assert practice.problem.values != first.values
    assert (practice.feedback, practice._boxes[2].value, practice.solved) == (None, "", 1)


def test_it_never_runs_out():
    practice = Practice(1)
    for _ in range(40):
        control(practice, "Next problem").click()
    assert "Problem 41" in shown(practice)


@pytest.mark.browser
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
