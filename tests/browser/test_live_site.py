"""The live site in Chromium, from a plain file server and under a sub-path.

SWM_PYODIDE names the folder of a Pyodide distribution.
"""

import csv
import json
import os
import re
from pathlib import Path

import nbformat
import numpy as np
import openpyxl
import pytest
import soundfile
from jupyterlab_driver import NOTEBOOK, press, serious_findings
from lite_driver import START, browser_on, file_server
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from swm_teach._cli import main
from swm_teach._course.copies import lessons

PYODIDE = os.environ.get("SWM_PYODIDE")
pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not PYODIDE, reason="the live site needs SWM_PYODIDE, a Pyodide folder"),
]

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
"""


@pytest.fixture(scope="module")
def host(chromium, tmp_path_factory):
    """A file server's folder and address."""
    folder = tmp_path_factory.mktemp("host")
    with file_server(folder) as (address, _):
        yield folder, address


@pytest.fixture(scope="module")
def course(host):
    folder, address = host
    assert main(["site", str(folder / "my/course"), "--lite", "--pyodide", PYODIDE]) == 0
    return f"{address}/my/course"


@pytest.fixture
def publish(host, tmp_path, monkeypatch):
    """Make a site of one notebook, and give its address."""
    folder, address = host
    monkeypatch.setattr("swm_teach._site.build.run", lambda *_: None)  # Only the live part counts.

    def publish(*cells, pyodide=PYODIDE):
        nbformat.write(new_notebook(cells=list(cells)), tmp_path / "my lab.ipynb")
        site = [str(folder / tmp_path.name), str(tmp_path / "my lab.ipynb")]
        assert main(["site", *site, "--lite", "--pyodide", pyodide]) == 0
        return f"{address}/{tmp_path.name}"

    return publish


def faults(live):
    outputs = [output for cell in live.cells() for output in cell.get("outputs", [])]
    return [each for each in outputs if "ename" in each or each.get("name") == "stderr"]


@pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)
def test_lesson(course, lesson, tmp_path):
    original = nbformat.read(lesson, 4).cells
    with browser_on(course, tmp_path) as live:
        live.page.goto(f"{course}/{lesson.stem}.html")
        live.page.get_by_role("link", name="Open the live lesson").click()
        expect(live.page.get_by_text("Python is starting")).to_be_visible()
        live.wait_for_notebook()
        assert not any(cell.get("outputs") for cell in live.cells())
        live.run_all()
        assert faults(live) == []
        for index, (cell, was) in enumerate(zip(live.cells(), original, strict=True)):
            assert cell["source"] == was.source
            assert bool(cell.get("outputs")) == bool(was.get("outputs")), was.source
            if cell["cell_type"] == "code" and "swm.widgets." in was.source:
                live.cell(index).locator(".swm-live svg").first.wait_for()
        assert live.problems() == []
        assert [url for url in live.requests if re.match(r"https?://(?!127\.0\.0\.1)", url)] == []


def test_lesson_4_is_worked_kept_downloaded_and_marked(course, tmp_path):
    name = lessons()[4].name
    with browser_on(course, tmp_path / "profile") as live:
        live.open(name)
        live.run_all()
        slipped = live.type_in("%%answer eight-by-hand", WORKING.replace("10.5", "1.5"))
        expect(slipped).to_contain_text("✗")
        expect(live.type_in("%%answer eight-by-hand", WORKING)).to_contain_text("Correct")
        endless = live.type_in("def misses", MISSES.format("while True: pass"))
        expect(endless).to_contain_text("stopped")
        right = MISSES.format("return swm.sign_matrix(len(values)) @ coefficients - values")
        expect(live.type_in("def misses", right)).to_contain_text("Correct")
        live.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")  # Nobody pressed Save.
        live.page.reload()
        live.wait_for_notebook()
        assert {WORKING, right} <= {cell["source"] for cell in live.cells()}
        progress = live.type_in("import swm_teach", "import swm_teach as swm\nswm.progress()")
        expect(progress).to_contain_text("4.1 ✓", timeout=START)
        assert faults(live) == []

    with browser_on(course, tmp_path / "profile") as live:
        live.open(name)
        with live.page.expect_download() as download:
            live.page.get_by_text("Download", exact=True).first.click()
        assert download.value.suggested_filename == name
        download.value.save_as(tmp_path / "class/s1234567" / name)
        expect(live.page.locator("#swm-newer")).to_be_hidden()

    assert main(["mark", str(tmp_path / "class"), "--csv", str(tmp_path / "marks.csv")]) == 0
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert row["eight-by-hand"] == "1"


def test_a_newer_lesson_comes_beside_the_students_copy(publish, tmp_path):
    address = publish(new_markdown_cell("# Edition 1"), new_code_cell("answer = ..."))
    with browser_on(address, tmp_path / "profile") as live:
        for edition, aside in [(2, "my lab-old.ipynb"), (3, "my lab-old-2.ipynb")]:
            live.page.goto(f"{address}/live/")
            live.wait_for_notebook()
            live.type_in("answer =", f"answer = {edition}")
            live.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
            expect(live.page.locator("#swm-newer")).to_be_hidden()

            publish(new_markdown_cell(f"# Edition {edition}"), new_code_cell("answer = ..."))
            live.page.reload()
            expect(live.page.locator("#swm-newer")).to_be_visible(timeout=START)
            assert serious_findings(live.page, "#swm-notes") == []
            press(live.page, "Get the new lesson")
            expect(live.page.get_by_role("heading", name=f"Edition {edition}")).to_be_visible()
            expect(live.page.locator("#swm-newer")).to_be_hidden()
            live.open(aside)
            sources = [cell["source"] for cell in live.cells()]
            assert sources == [f"# Edition {edition - 1}", f"answer = {edition}"]


def test_an_edit_during_a_save_is_saved_too(course, tmp_path):
    edit_while_saving = f"""async () => {{
        const {{ context, model }} = {NOTEBOOK};
        const files = window.jupyterapp.serviceManager.contents;
        const edit = () => {{
            files.fileChanged.disconnect(edit);
            model.cells.get(0).sharedModel.setSource("My last words");
        }};
        files.fileChanged.connect(edit);
        await context.save();
    }}"""
    with browser_on(course, tmp_path) as live:
        live.open(lessons()[0].name)
        live.wait_for_python()  # It changes the notebook's metadata, which asks for a save.
        live.page.evaluate(edit_while_saving)
        live.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
        live.page.reload()
        live.wait_for_notebook()
        assert live.cells()[0]["source"] == "My last words"


def test_a_teachers_notebook_with_pyodide_from_an_address(publish, tmp_path):
    (tmp_path / "tides.csv").write_text("height\n5\n1\n3\n-1\n")
    workbook = openpyxl.Workbook()
    for row in [("volts",), (4,), (8,), (6,)]:
        workbook.active.append(row)
    workbook.save(tmp_path / "log.xlsx")
    soundfile.write(tmp_path / "note.flac", np.zeros(800), 8000)
    cells = [
        new_markdown_cell("[The data](tides.csv)"),
        new_code_cell("import swm_teach as swm\nswm.widgets.Explorer()"),
        new_code_cell("trial = 0"),
    ]
    with file_server(PYODIDE) as (elsewhere, sent):
        address = publish(*cells, pyodide=elsewhere)
        with browser_on(address, tmp_path / "profile") as live:
            live.open("my lab.ipynb")
            live.run_all()
            assert Path(PYODIDE, "pyodide.asm.wasm") in sent

            explorer = live.page.locator(".swm-live")
            packages = json.loads(Path(PYODIDE, "pyodide-lock.json").read_text())["packages"]
            sound = "800 samples" if "soundfile" in packages else "soundfile"
            uploads = {"tides.csv": "4 samples", "log.xlsx": "3 samples", "note.flac": sound}
            for name, words in uploads.items():
                with live.page.expect_file_chooser() as chooser:
                    explorer.locator(".widget-upload").click()
                chooser.value.set_files(tmp_path / name)
                expect(explorer).to_contain_text(words)

            def output_of(code):
                return live.type_in("trial = 0", f"trial = 0\n{code}")

            linked = output_of("print(swm.transform(swm.read_series('tides.csv')).tolist())")
            expect(linked).to_have_text(re.compile(r"\[2.0, 0.0, 1.0, 2.0\]"))
            overflow = output_of("swm.inverse_transform([1e308, 1e308])")
            expect(overflow).to_contain_text("SWMError")
            solved = output_of(f"{EVERY_SOLUTION}print('done')")
            expect(solved).to_contain_text("done")
            assert "my-sieve True" in solved.inner_text()
            assert "False" not in solved.inner_text()

            live.page.evaluate(f"() => {{ {NOTEBOOK}.sessionContext.restartKernel() }}")
            expect(live.page.get_by_text("Python is starting")).to_be_visible()
            live.wait_for_python()
            expect(output_of("print('swm' in dir())")).to_contain_text("False")
