"""The lessons as files. nbval checks their outputs."""

import re
import runpy
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import swm_teach as swm
from swm_teach._course import PRACTICE, SUCCESSOR

ROOT = Path(__file__).parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
minutes = runpy.run_path(str(ROOT / "docs" / "scripts" / "lesson_times.py"))["minutes"]
ASKS = re.compile(r'(?:exercises\.get\("|^%%answer )([a-z][a-z0-9-]*)', re.MULTILINE)


def sources(lesson, kind):
    cells = nbformat.read(lesson, as_version=4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == kind)


def exercises_of(lesson):
    """List a lesson's numbered exercises, in order."""
    asked = dict.fromkeys(ASKS.findall(sources(lesson, "code")))
    return [name for name in asked if name not in PRACTICE]


def promised_minutes(lesson):
    return int(re.search(r"It takes about (\d+) minutes", sources(lesson, "markdown"))[1])


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_shape_of_a_lesson(lesson):
    prose, code = sources(lesson, "markdown"), sources(lesson, "code")
    assert 10 <= promised_minutes(lesson) <= 45
    assert "**Predict.**" in prose
    assert "## Summary" in prose
    assert "1608.02166" in prose
    links = re.findall(r"\]\(([^()#]*\.ipynb)[#)]", prose)
    onward = re.search(r"\*\*(?:Next:|Back to)\*\* \[.*?\]\((.*?)\)", prose)[1]
    assert onward == LESSONS[(LESSONS.index(lesson) + 1) % len(LESSONS)].name
    assert all((lesson.parent / link).exists() for link in links)
    assert "#When-something-goes-wrong)" in prose
    for file, anchor in re.findall(r"\]\(([\w.-]*)#(.*?)\)", prose):
        target = lesson.parent / (file or lesson.name)
        assert f"## {anchor.replace('-', ' ')}\n" in sources(target, "markdown")
    assert len(exercises_of(lesson)) >= 3
    assert not re.search(r"\._[a-z]|NBVAL|\.hint\(|\.solution\(", code)
    assert lesson.stat().st_size < 1_000_000


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_saved_outputs(lesson):
    for cell in nbformat.read(lesson, as_version=4).cells:
        assert not cell.metadata.get("tags")
        assert cell.get("execution_count", 1) is not None
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                assert output.metadata["image/png"]["alt"]
            if "exercise.check" in cell.source or cell.source.startswith("%%answer"):
                assert re.search("^Not tried yet", output.data["text/plain"], re.MULTILINE)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_the_blanks_of_every_answer_cell_take_the_right_answer(lesson):
    for cell in nbformat.read(lesson, as_version=4).cells:
        if not cell.source.startswith("%%answer"):
            continue
        name, body = cell.source.removeprefix("%%answer ").split("\n", 1)
        body, drawn = re.subn(r": \?", ": 7", body)
        exercise = swm.exercises.get(name)
        answer = (exercise._draw("7") if drawn else exercise)._answer
        items = list(map(str, answer)) if isinstance(answer, list | tuple) else [str(answer)]
        if body.count("?") == 1:
            items = [", ".join(items)]
        elif re.search(r"C1 = \?$", body):  # In the order of working.
            items.reverse()
        assert exercise._check_cell(body.replace("?", "{}").format(*items)).correct, name


def test_the_lessons_use_every_exercise_once():
    current = [name for name in swm.exercises.names() if name not in SUCCESSOR]
    assert [name for lesson in LESSONS for name in exercises_of(lesson)] == current


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_promises_the_time_that_the_rule_gives(lesson):
    assert promised_minutes(lesson) == pytest.approx(minutes(lesson), abs=1)


def test_lesson_0_lists_the_times_that_the_lessons_promise():
    listed = re.findall(r"\| (\d+) \|$", sources(LESSONS[0], "markdown"), re.MULTILINE)
    assert list(map(int, listed)) == list(map(promised_minutes, LESSONS[1:]))


def test_the_manuals_plan_gives_each_lesson_of_the_lab_its_time():
    manual = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    rows = re.findall(r"^\| (\d+)–(\d+) \| Lesson (\d)", manual, re.MULTILINE)
    allowed = {int(lesson): int(end) - int(start) for start, end, lesson in rows}
    needed = {lesson: promised_minutes(LESSONS[lesson]) for lesson in (3, 4, 5)}
    assert allowed == needed
    assert max(int(end) for _, end, _ in rows) < 90


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_opens_with_its_question_and_minutes(lesson):
    """The site's front page takes them from there."""
    opening = nbformat.read(lesson, as_version=4).cells[0].source
    assert re.match(r"# \d+\. .+\n\n\*\*.+\?\*\*\n", opening)
    assert f"about {promised_minutes(lesson)} minutes" in opening


@pytest.mark.parametrize("lesson", LESSONS[:-1], ids=lambda path: path.stem)
def test_a_lesson_gives_a_reason_to_go_on(lesson):
    assert re.search(r"\*\*Next:\*\* \[.*?\]\(.*?\)\. \w+", sources(lesson, "markdown"))


def test_a_practice_question_is_asked_once_and_is_no_numbered_exercise():
    asked = [name for lesson in LESSONS for name in ASKS.findall(sources(lesson, "code"))]
    assert [name for name in asked if name in PRACTICE] == list(PRACTICE)
    assert not set(PRACTICE) & set(swm.exercises.names())


def test_the_time_rule_counts_tasks_but_not_reference_or_homework(tmp_path):
    text, code = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    cells = [
        text("> **Predict.** " + "word " * 98 + "$a + b$"),
        text("<details>\n<summary><b>Click for help.</b></summary>\nNot read.\n</details>"),
        code("swm.widgets.Tone()"),
        code("%%answer one\na = ?\nb = ?"),
        code("%%answer two\nC2 = ?\nC1 = ?"),
        code("exercise.check(f)"),
        text("## For home\n\nNot counted."),
        code("exercise.check(g)"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "lesson.ipynb")
    words, prediction, running, widget, blanks, unknowns, function = 1, 1, 2, 3, 1.5, 5, 5
    expected = words + prediction + running + widget + blanks + unknowns + function
    assert minutes(tmp_path / "lesson.ipynb") == pytest.approx(expected)


def test_the_core_has_no_dictionaries_of_options():
    assert [x.name for x in LESSONS[:6] if re.search(r"\*\*\w|= \{", sources(x, "code"))] == []


def test_the_mystery_chord_is_not_given_away():
    prose, code = sources(LESSONS[5], "markdown"), sources(LESSONS[5], "code")
    assert "//" not in code[: code.index("swm.analyze(chord)")]
    assert not re.search(r"\b(30|267|333)\b|major", prose[: prose.index("**Practice.**")])


@pytest.mark.slow
def test_a_changed_coefficient_fails_nbval(tmp_path, root):
    text = LESSONS[4].read_text("utf-8")
    (tmp_path / "changed.ipynb").write_text(text.replace("[341/2,", "[343/2,"), "utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval", "-n0", "-c", "pyproject.toml", tmp_path]
    result = subprocess.run(command, cwd=root, capture_output=True, text=True, errors="replace")
    assert re.search(r"\b1 failed, \d+ passed", result.stdout), result.stdout
