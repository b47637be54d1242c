"""`swm-teach lab`, and Binder."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_env import private_env

from swm_teach._cli import extras, lab, main
from swm_teach._course import copies


@pytest.fixture
def course(tmp_path, monkeypatch):
    """Two small originals, which a test may rewrite."""
    folder = tmp_path / "originals"
    folder.mkdir()
    monkeypatch.setattr(copies, "lessons", lambda: sorted(folder.iterdir()))
    monkeypatch.setattr(lab, "lessons", copies.lessons)
    for name in "ab":
        write(folder / f"{name}.ipynb", "# Title")
    return folder


@pytest.fixture
def launch(tmp_path, capsys):
    """Run the command without starting Jupyter, and give what it printed."""

    def launch(*options):
        assert main(["lab", "--copy-only", "--folder", str(tmp_path / "mine"), *options]) == 0
        return capsys.readouterr().out

    return launch


def write(path, prose, code="answer = ..."):
    cells = [nbformat.v4.new_markdown_cell(prose), nbformat.v4.new_code_cell(code)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)


def work_in(copy):
    notebook = nbformat.read(copy, as_version=4)
    notebook.cells[1].source = "answer = 42"
    notebook.cells.append(nbformat.v4.new_markdown_cell("My notes"))
    nbformat.write(notebook, copy)
    return copy.read_bytes()


def content(path):
    cells = nbformat.read(path, 4).cells
    return [(cell.id, cell.cell_type, cell.source, cell.get("attachments")) for cell in cells]


def test_copies_start_unrun_and_unfolded(tmp_path):
    for copy in copies.copy_lessons(tmp_path):
        notebook = nbformat.read(copy, 4)
        nbformat.validate(notebook)
        for cell in notebook.cells:
            assert not cell.get("outputs")
            assert cell.get("execution_count") is None
            assert not cell.metadata.get("collapsed")
            assert not cell.metadata.get("jupyter", {}).get("outputs_hidden")
    assert copies.outdated(tmp_path) == []


def test_copying_never_overwrites_a_students_work(tmp_path):
    first, second, *_ = made = copies.copy_lessons(tmp_path / "my lessons")
    assert first.name == lab.FIRST_LESSON
    for copy, lesson in zip(made, copies.lessons(), strict=True):
        assert content(copy) == content(lesson)
    first.write_text("my answers")
    second.unlink()
    assert copies.copy_lessons(first.parent) == [second]
    assert first.read_text() == "my answers"


def test_a_returning_user_is_told_what_is_newer(course, launch, tmp_path):
    assert launch().count("\n") == 1
    work = work_in(tmp_path / "mine/a.ipynb")
    assert launch().count("\n") == 1
    write(course / "a.ipynb", "# Title", "better = ...")
    write(course / "c.ipynb", "# Another")
    said = launch()
    assert "New: c.ipynb" in said
    assert "newer versions:\n  a.ipynb\nTo get them" in said
    assert (tmp_path / "mine/a.ipynb").read_bytes() == work


def test_copies_with_no_stamp_are_judged_by_their_prose(course, launch, tmp_path):
    shutil.copytree(course, tmp_path / "mine")  # As version 1.0.0 copied them.
    for name in "ab":
        work_in(tmp_path / f"mine/{name}.ipynb")
    write(course / "b.ipynb", "# A better title")
    assert "newer versions:\n  b.ipynb\nTo get them" in launch()


def test_updating_keeps_every_earlier_copy(course, launch, tmp_path):
    mine = tmp_path / "mine"
    kept = {}
    launch()
    (mine / "b.ipynb").write_text("not a notebook")
    for name in ("a-old.ipynb", "a-old-2.ipynb"):
        kept[name] = work_in(mine / "a.ipynb")
        write(course / "a.ipynb", f"# After {name}")
        said = launch("--update")
        assert f"Your a.ipynb is now {name}" in said
        assert "newer" not in said
        assert f"After {name}" in (mine / "a.ipynb").read_text()
    assert {name: (mine / name).read_bytes() for name in kept} == kept
    assert (mine / "b.ipynb").read_text() == "not a notebook"


def test_a_folder_that_cannot_be_written_suggests_another(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["lab", "--folder", str(tmp_path / "file/lessons")]) == 1
    assert "--folder ~/swm-lessons" in capsys.readouterr().err


def test_jupyter_gets_the_options_and_keeps_its_own_security(tmp_path):
    command = lab.jupyter_command(tmp_path, ["--port", "9"])
    assert command[-2:] == ["--port", "9"]
    assert not [option for option in command if re.match(r"--(\w+\.)?(ip|token|password)", option)]


def test_without_jupyterlab_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert main(["lab"]) == 1
    assert "pip install jupyterlab" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Binder's script is for bash")
def test_binder_swaps_the_lessons_for_unrun_copies(root, tmp_path):
    shutil.copytree(root / "notebooks", tmp_path / "notebooks")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = private_env(tmp_path) | {"PATH": path}
    subprocess.run([root / "binder/postBuild"], cwd=tmp_path, env=env, check=True)
    for lesson in copies.lessons():
        copy = tmp_path / "notebooks" / lesson.name
        assert content(copy) == content(lesson)
        assert not any(cell.get("outputs") for cell in nbformat.read(copy, 4).cells)


@pytest.mark.skipif(sys.platform == "win32", reason="repo2docker does not run on Windows")
def test_repo2docker_plans_to_use_the_binder_folder(root):
    command = [sys.executable, "-m", "repo2docker", "--no-build", "--user-id=1000", "--user-name=u"]
    plan = subprocess.run([*command, root], capture_output=True, text=True, check=True).stdout
    assert "py-2d3-2e12" in plan  # The lock file for py-3.12, as repo2docker escapes it.
    assert re.search(r'pip install .*-r "binder/requirements.txt"', plan)
    assert "./binder/postBuild" in plan
