"""The live site's one Python: from lesson to lesson, and when its files do not arrive.

SWM_PYODIDE names the folder of a Pyodide distribution.
"""

import json
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import soundfile
from jupyterlab_driver import press
from lite_driver import PYODIDE, START, browser_on, file_server, needs_pyodide
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

pytestmark = [pytest.mark.browser, needs_pyodide]

NOTEBOOKS = {
    "one.ipynb": [
        new_markdown_cell("# One\n[Onward](two.ipynb), [help](two.ipynb#Help), [data](tides.csv)"),
        new_code_cell("trial = 0"),
    ],
    "two.ipynb": [
        new_markdown_cell("# Two\n## Help\nBreathe."),
        new_code_cell("trial = 0"),
    ],
}


@pytest.fixture(scope="module")
def hosts(chromium, tmp_path_factory):
    """A teacher's site, and the other host from which it gets Pyodide."""
    with file_server(tmp_path_factory.mktemp("host")) as site, file_server(PYODIDE) as pyodide:
        (site.folder / "sources").mkdir()
        (site.folder / "sources/tides.csv").write_text("height\n5\n1\n3\n-1\n")
        site.publish(NOTEBOOKS, pyodide.address)
        yield site, pyodide


@pytest.fixture
def live(hosts, tmp_path):
    for host in hosts:
        host.missing.clear()
        host.cut_short.clear()
    with browser_on(f"{hosts[0].address}/my/course", tmp_path / "profile") as live:
        yield live


def run(live, code):
    return live.type_in("trial = 0", f"trial = 0\n{code}")


def prints(live, code, text):
    expect(run(live, code)).to_have_text(re.compile(rf"^\s*{re.escape(text)}\s*$"), timeout=START)


def test_help_keeps_the_variables_and_another_lesson_does_not(live):
    live.open("one.ipynb")
    prints(live, "import swm_teach as swm; x = swm.widgets.Sieve(); print('set')", "set")
    live.page.get_by_role("link", name="help", exact=True).click()
    expect(live.page.frame_locator("#swm-lookup iframe").get_by_text("Breathe.")).to_be_visible()
    press(live.page, "Close")
    prints(live, "print(x)", "<Sieve widget>")

    live.page.get_by_role("link", name="Onward").click()
    live.wait_for_notebook("two.ipynb")
    prints(live, "print([name for name in ('x', 'swm', 'fresh') if name in globals()])", "[]")
    prints(live, "import comm; print(len(comm.get_comm_manager().comms))", "0")
    assert len(live.page.workers) == 1


def test_a_cell_run_before_python_starts_leaves_nothing_for_the_next_lesson(live):
    live.open("one.ipynb")
    run(live, "early = 1; 1 / 0")
    live.go_to("two.ipynb")
    prints(live, "print('early' in globals())", "False")
    assert len(live.page.workers) == 1


def test_an_endless_loop_is_ended_by_leaving_or_by_restart(live):
    live.open("one.ipynb")
    live.wait_for_python()
    run(live, "x = 1\nwhile True: pass")
    live.go_to("two.ipynb")
    prints(live, "print('x' in globals())", "False")

    run(live, "y = 1\nwhile True: pass")
    live.page.locator(".jp-NotebookPanel-toolbar").get_by_text("Restart").click()
    live.page.locator(".jp-Dialog").get_by_text("Restart", exact=True).click()
    expect(live.page.get_by_text("Python is starting")).to_be_visible()
    live.wait_for_python()
    prints(live, "print('y' in globals(), 'after the restart')", "False after the restart")
    assert len(live.page.workers) == 1


@pytest.mark.parametrize(
    ("fault", "pattern"),
    [
        ("missing", "numpy-*.whl"),
        ("missing", "swm_teach-*.whl"),
        ("missing", "pyodide.asm.wasm"),
        ("cut_short", "pyodide.asm.wasm"),
        ("cut_short", "ipywidgets-*.whl"),
    ],
)
def test_a_failed_download_is_named(fault, pattern, hosts, live):
    for host in hosts:
        getattr(host, fault).append(pattern)
    live.open("one.ipynb")
    expect(live.note("failed")).to_contain_text(pattern.split("*")[0], timeout=START)
    expect(live.note("wait")).to_be_hidden()
    expect(live.page.locator(".jp-KernelStatus-success")).to_be_hidden()


def test_reload_mends_a_failed_download(hosts, live):
    _, pyodide = hosts
    pyodide.missing.append("numpy-*.whl")
    live.open("one.ipynb")
    expect(live.note("failed")).to_be_visible(timeout=START)
    pyodide.missing.clear()
    with live.page.expect_navigation():
        press(live.page, "Reload")
    live.wait_for_notebook()
    prints(live, "import numpy; print(numpy.arange(3))", "[0 1 2]")
    expect(live.note("failed")).to_be_hidden()


def test_uploads_and_linked_files_are_read(hosts, live, tmp_path):
    (tmp_path / "tides.csv").write_text("height\n5\n1\n3\n-1\n")
    workbook = openpyxl.Workbook()
    for row in [("volts",), (4,), (8,), (6,)]:
        workbook.active.append(row)
    workbook.save(tmp_path / "log.xlsx")
    soundfile.write(tmp_path / "note.flac", np.zeros(800), 8000)
    packages = json.loads(Path(PYODIDE, "pyodide-lock.json").read_text())["packages"]
    sound = "800 samples" if "soundfile" in packages else "soundfile"

    live.open("one.ipynb")
    live.wait_for_python()
    assert Path(PYODIDE, "pyodide.asm.wasm") in hosts[1].sent
    explorer = run(live, "import swm_teach as swm\nswm.widgets.Explorer()").locator(".swm-live")
    uploads = {"tides.csv": "4 samples", "log.xlsx": "3 samples", "note.flac": sound}
    for name, words in uploads.items():
        with live.page.expect_file_chooser() as chooser:
            explorer.locator(".widget-upload").click()
        chooser.value.set_files(tmp_path / name)
        expect(explorer).to_contain_text(words)

    linked = "print(swm.transform(swm.read_series('tides.csv')).tolist())"
    prints(live, linked, "[2.0, 0.0, 1.0, 2.0]")
    expect(run(live, "swm.inverse_transform([1e308, 1e308])")).to_contain_text("SWMError")
