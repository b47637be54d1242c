"""The Practice widget's checks, hints and tally."""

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
