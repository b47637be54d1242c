"""The course itself on the live site, in Chromium, from a plain file server and a sub-path.

SWM_PYODIDE names the folder of a Pyodide distribution.
"""

import csv
import re

import nbformat
import pytest
from jupyterlab_driver import press
from lite_driver import PYODIDE, START, browser_on, file_server, needs_pyodide
from playwright.sync_api import expect

from swm_teach._cli import main
from swm_teach._course.copies import lessons

pytestmark = [pytest.mark.browser, needs_pyodide]

WORKING = """%%answer eight-by-hand
2C8 = 84 - (-152) = 236
C8 = 118
2C7 - 2C8 = -152 - 63
C7 = 10.5
C6 = -135.5
C5 = 195
C4 = -135.5
C3 = -100.5
C2 = -38.5
C1 = 170.5"""
MISSES = """def misses(values, coefficients):
    {}


exercise = swm.exercises.get("misses")
exercise.check(misses)"""
EVERY_SOLUTION = """import numpy as np
for name in swm.exercises.names():
    exercise, scope = swm.exercises.get(name), {"np": np, "swm": swm}
    if code := exercise.solution().code:
        exec(code, scope)
        print(name, exercise.check(scope.popitem()[1]).correct)
print("done")"""


@pytest.fixture(scope="module")
def course(chromium, tmp_path_factory):
    with file_server(tmp_path_factory.mktemp("host")) as host:
        assert main(["site", str(host.folder / "my/course"), "--lite", "--pyodide", PYODIDE]) == 0
        yield f"{host.address}/my/course"


def faults(live):
    outputs = [output for cell in live.cells() for output in cell.get("outputs", [])]
    return [each for each in outputs if "ename" in each or each.get("name") == "stderr"]


def run_and_compare(live, lesson):
    """Check that the lesson opens unrun, and then gives an output wherever the original has one."""
    assert not any(cell.get("outputs") for cell in live.cells())
    live.run_all()
    assert faults(live) == [], lesson.name
    original = nbformat.read(lesson, 4).cells
    for index, (cell, was) in enumerate(zip(live.cells(), original, strict=True)):
        assert cell["source"] == was.source
        assert bool(cell.get("outputs")) == bool(was.get("outputs")), was.source
        results = [each for each in cell.get("outputs", []) if "execution_count" in each]
        assert all(each["execution_count"] == cell["execution_count"] for each in results)
        if cell["cell_type"] == "code" and "swm.widgets." in was.source:
            live.cell(index).locator(".swm-live svg").first.wait_for()
    assert live.problems() == [], lesson.name


def test_every_lesson_runs_in_one_python(course, tmp_path):
    with browser_on(course, tmp_path) as live:
        pythons = []
        live.page.on("worker", lambda worker: pythons.append(worker))
        live.page.goto(f"{course}/")
        live.page.get_by_role("link", name="Start the course").click()
        expect(live.page.get_by_text("Python is starting")).to_be_visible()
        live.wait_for_notebook(lessons()[0].name)
        for lesson in lessons():
            live.go_to(lesson.name)
            run_and_compare(live, lesson)
        assert len(pythons) == 1
        assert [url for url in live.requests if re.match(r"https?://(?!127\.0\.0\.1)", url)] == []

        solved = live.type_in("import swm_teach", f"import swm_teach as swm\n{EVERY_SOLUTION}")
        expect(solved).to_contain_text("done", timeout=START)
        assert "my-sieve True" in solved.inner_text()
        assert "False" not in solved.inner_text()


def test_lesson_4_is_worked_kept_downloaded_and_marked(course, tmp_path):
    name = lessons()[4].name
    with browser_on(course, tmp_path / "profile") as live:
        live.page.goto(f"{course}/{lessons()[4].stem}.html")
        live.page.get_by_role("link", name="Open the live lesson").click()
        live.wait_for_notebook(name)
        live.run_all()
        slipped = live.type_in("%%answer eight-by-hand", WORKING.replace("10.5", "1.5"))
        expect(slipped).to_contain_text("✗")
        live.edit("%%answer eight-by-hand", WORKING)
        endless = live.type_in("def misses", MISSES.format("while True: pass"))
        expect(endless).to_contain_text("stopped")
        right = MISSES.format("return swm.sign_matrix(len(values)) @ coefficients - values")
        expect(live.type_in("def misses", right)).to_contain_text("Correct")
        live.wait_for_save()  # Nobody pressed Save.

        live.page.reload()
        live.wait_for_notebook()
        assert {WORKING, right} <= set(live.sources())
        first_cell_run = live.type_in("%%answer eight-by-hand", WORKING)
        expect(first_cell_run).to_contain_text("Correct", timeout=START)

        live.go_to(lessons()[5].name)
        progress = live.type_in("import swm_teach", "import swm_teach as swm\nswm.progress()")
        expect(progress).to_contain_text("4.1 ✓", timeout=START)
        progress.get_by_role("link", name="4.1", exact=True).click()
        live.wait_for_notebook(name)
        assert faults(live) == []

    with browser_on(course, tmp_path / "profile") as live:
        live.open(name)
        with live.page.expect_download() as download:
            press(live.page, "Download")
        assert download.value.suggested_filename == name
        download.value.save_as(tmp_path / "class/s1234567" / name)
        live.download_all(tmp_path / "class/s7654321.zip")
        expect(live.note("newer")).to_be_hidden()

    assert main(["mark", str(tmp_path / "class"), "--csv", str(tmp_path / "marks.csv")]) == 0
    rows = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert [row["eight-by-hand"] for row in rows] == ["1", "1"]
