"""`swm-teach site`: on a small notebook that has one of everything, and on the course."""

import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import swm_teach as swm
from swm_teach._cli import main
from swm_teach._course.copies import lessons

PROSE = """# A <small> & trial

$a < b$, `$x$`, [on](a.ipynb#The-end), [away](../docs/method.md) and ![a dot](dot.svg)

<details>
<summary>Why?</summary>

Because $x^2 = -1$.

</details>

## The end"""


def write(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)
    return str(path)


def read(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


@cache
def ids_in(path):
    return {tag["id"] for tag in read(path).select("[id]")}


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    folder = tmp_path_factory.mktemp("trial")
    (folder / "dot.svg").write_text("<svg/>")
    notebook = write(
        folder / "a.ipynb",
        new_markdown_cell(PROSE),
        new_code_cell("import swm_teach as swm\nprint('<b>$1 or $2</b>')"),
        new_code_cell("6 * 7", metadata={"jupyter": {"outputs_hidden": True}}),
        new_code_cell("%%answer five-by-hand\nC5 = ?"),
        new_code_cell("swm.exercises.get('my-sign').check(...)"),
        new_code_cell("swm.check([3, 1], [..., ...])"),
        new_code_cell("swm.widgets.Sieve()"),
        new_code_cell("swm.widgets.Rebuild(swm.datasets.nile())"),
        new_code_cell("swm.widgets.Mixer()"),
    )
    assert main(["site", str(folder), notebook, "--live", "https://hub.example/?a&b"]) == 0
    return folder


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    assert main(["site", str(folder)]) == 0
    return folder


@pytest.mark.slow
def test_prose(trial):
    main_text = read(trial / "a.html").main
    assert [math.text for math in main_text.select("main > p math")] == ["a<b"]
    assert main_text.code.text == "$x$"
    assert [link["href"] for link in main_text.p.select("a")] == ["a.html#The-end"]
    assert main_text.find(id="The-end").text == "The end"
    assert main_text.img["src"] == "data:image/svg+xml;base64,PHN2Zy8+"
    assert "Because x2=−1." in main_text.details.text
    assert main_text.details.find(form="prefix").text == "−"


@pytest.mark.slow
def test_outputs(trial):
    text, predicted, answer, function, other, sieve, rebuild, mixer = read(trial / "a.html").select(
        ".output"
    )
    assert text.text == "<b>$1 or $2</b>\n"
    assert predicted.select_one("details:not([open]) pre").text == "42"
    for output, name in [(answer, "five-by-hand"), (function, "my-sign")]:
        folds = [fold.text for fold in output.select("details:not([open]) > summary")]
        assert len(folds) == len(swm.exercises.get(name).hints) + 1
        assert folds[-1] == "Solution"
    assert "Solution" not in other.text
    assert len(sieve.select("template")) == swm.widgets.Sieve().n_steps
    labels = [leaf["data-label"] for leaf in rebuild.select("template")]
    assert labels == ["1 train", *(f"{k} trains" for k in (4, 7, 10, 20, 40, 100))]
    assert mixer.svg
    for output in (answer, function, other, sieve, rebuild, mixer):
        assert output.select_one("a[href='index.html#run']")
    assert read(trial / "index.html").select_one("#run ~ p a")["href"] == "https://hub.example/?a&b"


@pytest.mark.parametrize(
    ("code", "name", "words"),
    [
        pytest.param("1 / 0", "a", "a.ipynb stopped at code cell 1 (Zero", marks=pytest.mark.slow),
        pytest.param("1", "mine", "mine.html is not a page of ours", marks=pytest.mark.slow),
        ("1", "Index", "index.html and Index.html would be one file"),
        ("1", "index", "Two pages would be called index.html"),
        (None, "a", "a.ipynb is not a notebook"),
    ],
)
def test_a_refusal_writes_nothing(code, name, words, tmp_path, capsys):
    (tmp_path / "mine.html").write_text("my page")
    notebook = tmp_path / f"{name}.ipynb"
    if code:
        write(notebook, new_code_cell(code))
    else:
        notebook.write_text("[]")
    assert main(["site", str(tmp_path), str(notebook)]) == 1
    assert words in capsys.readouterr().err
    assert [page.read_text() for page in tmp_path.glob("*.html")] == ["my page"]


@pytest.fixture
def no_kernel(monkeypatch):
    """Save starting a kernel for notebooks that have no code to run."""
    monkeypatch.setattr("swm_teach._site.build.run", lambda *_: None)


@pytest.mark.parametrize("names", [("Lab", "lab"), ("\u00e9", "e\u0301")])
def test_names_that_some_disks_confuse_are_refused(names, tmp_path, capsys):
    notebooks = []
    for folder, name in zip(("first", "second"), names, strict=True):
        (tmp_path / folder).mkdir()
        notebooks.append(write(tmp_path / folder / f"{name}.ipynb"))
    assert main(["site", str(tmp_path / "site"), *notebooks]) == 1
    assert "would be one file" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_the_front_page_of_the_course(no_kernel, tmp_path):
    assert main(["site", str(tmp_path)]) == 0
    page = read(tmp_path / "index.html")
    (start,) = page.select(".button")
    assert start["href"] == f"{lessons()[0].stem}.html"
    (picture,) = nbformat.read(lessons()[0], 4).cells[0].attachments.values()
    assert page.img["src"].split(",")[1].strip() == picture["image/png"].strip()
    for entry, lesson in zip(page.select(".contents li"), lessons(), strict=True):
        opening = nbformat.read(lesson, 4).cells[0].source
        assert opening.startswith(f"# {entry.a.text}\n")
        assert entry.select_one(".question").text.strip().endswith("?")
        assert f"about {entry.select_one('.minutes').text}" in opening


def test_the_front_page_leaves_out_what_a_notebook_does_not_give(no_kernel, tmp_path):
    plain = write(tmp_path / "a.ipynb", new_markdown_cell("# A <b> & c\n\n**Due on Friday**"))
    assert main(["site", str(tmp_path), plain, write(tmp_path / "empty.ipynb")]) == 0
    page = read(tmp_path / "index.html")
    assert [entry.text for entry in page.select(".contents li")] == ["A <b> & c", "empty"]
    assert page.img is None


def test_linked_files_go_with_the_pages(no_kernel, tmp_path, capsys):
    mine, site = tmp_path / "course/week 1", tmp_path / "site"
    (mine / "data").mkdir(parents=True)
    wanted = ["my notes(1).pdf", "data/tides.csv", "../syllabus.txt", "slides.odp", "é.txt"]
    for name in [*wanted, "solutions.pdf"]:
        (mine / name).write_text(name, "utf-8")
    result = nbformat.v4.new_output("stream", text="the answer")
    write(mine / "extra.ipynb", new_code_cell("print(x)", outputs=[result]))
    prose = """[a](my%20notes(1).pdf#page=2) [b](./data/tides.csv "Tides") [c][up]
<a href="slides.odp">d</a> [e](<é.txt>) [f](extra.ipynb) [g](../b.ipynb) [h](gone.pdf) [i](data)
<!-- [j](solutions.pdf) --> `[k](solutions.pdf)`

[up]: ../syllabus.txt"""
    notebooks = [write(mine / "a.ipynb", new_markdown_cell(prose)), write(mine / "../b.ipynb")]
    assert main(["site", str(site), *notebooks]) == 0
    assert {link.text: link["href"] for link in read(site / "a.html").main.select("a")} == {
        "a": "my%20notes%281%29.pdf#page=2",
        "b": "data/tides.csv",
        "c": "syllabus.txt",
        "d": "slides.odp",
        "e": "%C3%A9.txt",
        "f": "extra.ipynb",
        "g": "b.html",
    }
    assert [(site / name.removeprefix("../")).read_text("utf-8") for name in wanted] == wanted
    assert "the answer" not in (site / "extra.ipynb").read_text()
    assert not (site / "solutions.pdf").exists()
    assert "Including data/tides.csv" in capsys.readouterr().out


def test_only_files_that_the_command_wrote_are_replaced(no_kernel, tmp_path, capsys):
    notes, site = tmp_path / "notes.txt", tmp_path / "site"
    notebook = write(tmp_path / "a.ipynb", new_markdown_cell("[notes](notes.txt) [b](b.ipynb)"))
    write(tmp_path / "b.ipynb", new_code_cell("1", execution_count=7))
    for text in ("first", "second"):
        notes.write_text(text)
        assert main(["site", str(site), notebook]) == 0
        assert (site / "notes.txt").read_text() == text

    assert main(["site", str(tmp_path), notebook]) == 0  # Beside the originals.
    assert nbformat.read(tmp_path / "b.ipynb", 4).cells[0].execution_count == 7

    (tmp_path / "other").mkdir()
    (tmp_path / "other/notes.txt").write_text("mine")
    assert main(["site", str(tmp_path / "other"), notebook]) == 1
    assert "notes.txt is not a file of ours" in capsys.readouterr().err
    assert [file.read_text() for file in (tmp_path / "other").iterdir()] == ["mine"]


@pytest.mark.slow
@pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)
def test_a_lesson_is_small_linked_and_whole(course, lesson):
    path = course / f"{lesson.stem}.html"
    assert path.stat().st_size < 2_000_000
    page = read(path)
    for link in page.select("a[href]:not([href^=http])"):
        name, _, place = link["href"].partition("#")
        places = ids_in(course / name if name else path)
        assert not place or place in places, link
    assert all(each["src"].startswith("data:") for each in page.select("[src]"))
    assert not page.select("img[alt='A figure']")
    for code in page.select("pre, code, script, style"):
        code.decompose()
    assert re.findall(r".{0,20}(?:\$|\\[a-z]+).{0,20}", page.text) == []
