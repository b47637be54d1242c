"""`swm-teach colab`."""

import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from swm_teach._cli import main
from swm_teach._course.copies import lessons

ADDRESS = "git+https://github.com/OWNER/REPO@v2"


def test_each_lesson_stands_alone(tmp_path):
    assert main(["colab", str(tmp_path), "--install", ADDRESS]) == 0
    for lesson in lessons():
        original, copy = nbformat.read(lesson, 4), nbformat.read(tmp_path / lesson.name, 4)
        nbformat.validate(copy)
        install, *cells = copy.cells
        assert install.source.endswith(f'\n%pip install --quiet "swm-teach @ {ADDRESS}"')
        for cell, was in zip(cells, original.cells, strict=True):
            if cell.cell_type == "code":
                assert (cell.source, cell.outputs) == (was.source, [])
                continue
            assert not re.search(r"\]\((?!https?:|data:|#)", cell.source)
            for picture in was.get("attachments", {}).values():
                assert f"(data:image/png;base64,{picture['image/png'].strip()})" in cell.source


def test_a_teachers_pictures_go_inside_and_dead_links_become_text(tmp_path):
    (tmp_path / "a dot.svg").write_text("<svg/>")
    (tmp_path / "notes.pdf").touch()
    prose = '![A](a%20dot.svg) <img src="a dot.svg"> [Read](notes.pdf#page=2) `f[0](3)`'
    notebook = new_notebook(cells=[new_markdown_cell(prose)])
    notebook.nbformat_minor = 4
    del notebook.cells[0]["id"]
    nbformat.write(notebook, tmp_path / "a.ipynb")
    command = ["colab", str(tmp_path / "out"), str(tmp_path / "a.ipynb"), "--install", ADDRESS]
    assert main(command) == 0
    copy = nbformat.read(tmp_path / "out/a.ipynb", 4)
    nbformat.validate(copy)
    dot = "data:image/svg+xml;base64,PHN2Zy8+"
    assert copy.cells[1].source == f'![A]({dot}) <img src="{dot}"> Read (in `notes.pdf`) `f[0](3)`'
    assert main(command) == 1
    assert main([*command, "--force"]) == 0


@pytest.mark.parametrize(
    ("folder", "address", "words"),
    [
        ("out", "swm_teach.whl", "Give one that pip can install from"),
        ("out", "https://host.example/$name.whl", "Give one that pip can install from"),
        (".", ADDRESS, "would replace a notebook"),
    ],
)
def test_a_refusal_writes_nothing(folder, address, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nbformat.write(new_notebook(cells=[new_code_cell("1")]), "a.ipynb")
    before = (tmp_path / "a.ipynb").read_bytes()
    assert main(["colab", folder, "a.ipynb", "--install", address, "--force"]) == 1
    assert words in capsys.readouterr().err
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [before]
