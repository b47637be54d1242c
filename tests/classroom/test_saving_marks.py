"""The files that `swm-teach mark` writes: all of them or none, and no page left over."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from simulated_class import mark_files, notebook, page_text, zipped

from swm_teach._cli import main

RIGHT = notebook("%%answer mixer\n2, 1, -2, 3")
OUTPUTS = ["--csv", "marks.csv", "--report", "report.html", "--feedback", "pages", "--force"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_all_is_saved_though_nobody_reads_what_is_printed():
    Path("in.zip").write_bytes(zipped({"s1001/a.ipynb": RIGHT}))
    Path("class.csv").write_text("ID\ns1001\n")
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-u", "-m", "swm_teach", "mark", "in.zip", "--students", "class.csv"]
    done = subprocess.run([*command, *OUTPUTS], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert all(Path(name).exists() for name in ("marks.csv", "report.html", "pages/s1001.html"))


@pytest.mark.parametrize("blocked", ["marks.csv", "report.html", "pages/bo.html"])
def test_one_file_that_cannot_be_written_leaves_all_as_it_was(blocked, capsys):
    mark_files({"ada/a.ipynb": RIGHT, "bo/a.ipynb": RIGHT, "cy/a.ipynb": RIGHT}, *OUTPUTS)
    Path(blocked).unlink()
    Path(blocked).mkdir()
    half = notebook("%%answer mixer\n2, 1, 0, 0")
    Path("in.zip").write_bytes(zipped({"ada/a.ipynb": half, "bo/a.ipynb": half}))
    before = everything()
    assert main(["mark", "in.zip", *OUTPUTS]) == 1
    assert f"Cannot write {Path(blocked)}" in capsys.readouterr().err
    assert everything() == before


@pytest.mark.skipif(os.name != "nt", reason="Only Windows locks a file that is open.")
def test_a_page_that_another_program_holds_leaves_all_as_it_was(capsys):
    mark_files({"ada/a.ipynb": RIGHT, "bo/a.ipynb": RIGHT}, *OUTPUTS)
    before = everything()
    with Path("pages/bo.html").open("rb"):
        assert main(["mark", "in.zip", *OUTPUTS, "--weight", "mixer=2"]) == 1
    assert "Close" in capsys.readouterr().err
    assert everything() == before


def test_force_removes_the_page_of_a_student_who_no_longer_has_one(capsys):
    Path("class.csv").write_text("Name,ID\nAda (Addy) Byron,s/1\nBo Li,s2\n")
    files = {"Ada Addy Byron.ipynb": RIGHT, "s2.ipynb": RIGHT}
    mark_files({"Zed & Co (x).ipynb": RIGHT}, "--feedback", "pages")
    Path("pages/Zed_Co_x.html").rename("aside.html")
    mark_files(files, "--students", "class.csv", "--feedback", "pages")
    Path("aside.html").rename("pages/Zed_Co_x.html")
    assert len(list(Path("pages").iterdir())) == 3
    Path("pages/index.html").write_text("<h1>Mine</h1>")
    Path("pages/with my comments.html").write_bytes(Path("pages/s_1.html").read_bytes())
    mark_files({"s2.ipynb": RIGHT}, "--students", "class.csv", "--feedback", "pages")
    left = sorted(page.name for page in Path("pages").iterdir())
    assert left == ["index.html", "s2.html", "with my comments.html"]
    assert f"Removed {Path('pages/s_1.html')}" in capsys.readouterr().out


def test_other_outputs_may_go_in_a_new_folder_of_pages():
    mark_files({"ada/a.ipynb": RIGHT}, "--feedback", "out", "--report", "out/class.html")
    assert sorted(path.name for path in Path("out").iterdir()) == ["ada.html", "class.html"]


def test_no_page_has_a_name_that_windows_reserves():
    names = ["Con", "aux", "NUL", "prn", "Com1", "lpt9", "Conor"]
    mark_files({f"{name}/a.ipynb": RIGHT for name in names}, "--feedback", "pages")
    stems = {page.stem for page in Path("pages").iterdir()}
    assert stems == {"Con_", "aux_", "NUL_", "prn_", "Com1_", "lpt9_", "Conor"}


def test_a_page_rounds_its_marks():
    work = notebook("%%answer three-signs\n1, 1, 1")
    rows = mark_files({"ada/a.ipynb": work}, "--feedback", "pages", "--weight", "2.1=4")
    assert rows["ada"]["total"] in ("1.3333", "2.6667")
    assert f"Total: {float(rows['ada']['total']):.2f} of " in page_text("pages/ada.html")
