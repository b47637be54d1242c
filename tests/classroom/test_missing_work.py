"""Who is to be chased, and the odd files in which work can still be found."""

import json
from pathlib import Path, PurePosixPath

import pytest
from simulated_class import (
    LESSONS,
    filled_in,
    mark_files,
    notebook,
    own_problem,
    page_text,
    zipped,
)

from swm_teach import SWMError
from swm_teach._classroom.download import File

LIST = "Name,ID number\nAna Costa,s301\nSøren Kjær,s302\n"
ZERO, ONE, FOUR = (LESSONS[k].name for k in (0, 1, 4))
DONE_0 = filled_in(LESSONS[0], {"mixer": "2, 1, -2, 3"})
DONE_1 = filled_in(LESSONS[1], {"half-wavelength": "9"})
FORMAT_3 = json.dumps({"nbformat": 3, "worksheets": [{"cells": []}]})


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text(LIST, "utf-8")


def mark(files, *options):
    """Søren's work is whole, and `files` are the rest."""
    whole = {"s302/a.ipynb": DONE_0, "s302/b.ipynb": DONE_1}
    return mark_files(whole | files, "--students", "class.csv", *options)


@pytest.mark.parametrize(
    ("files", "note"),
    [
        ({}, "nothing handed in"),
        ({"s301/a.ipynb": DONE_0}, "has no notebook of '1. Trains of square waves'"),
        (
            {"s301/a.ipynb": DONE_1, "s301/b.ipynb": LESSONS[3].read_bytes()},
            "has no notebook of '0. Start here', but handed in '3. Building the system' (not set)",
        ),
        (
            {"s301/a.ipynb": DONE_1, "s301/b.ipynb": LESSONS[0].read_bytes()},
            "handed in an untouched copy of '0. Start here'",
        ),
        ({"Ana Costa lab.ipynb": DONE_0[:99]}, "Ana Costa lab.ipynb is damaged, or is no notebook"),
        ({"Ana Costa.pdf": b"%PDF"}, "Ana Costa.pdf is not a notebook"),
        (
            {"s301.ipynb": FORMAT_3},
            "s301.ipynb is in the old notebook format 3 (open it in JupyterLab, and save it again)",
        ),
        (
            {"s301.zip": zipped({"x.zip": zipped({ZERO: DONE_0})})},
            "s301.zip/x.zip is a zip inside a zip (unpack the outer one)",
        ),
    ],
)
def test_a_student_to_chase(files, note, capsys):
    rows = mark(files, "--lessons", "0", "1")
    assert (rows["s301"]["notes"], rows["s302"]["notes"]) == (note, "")
    assert f"To chase (1)\n  Ana Costa (s301): {note}\n" in capsys.readouterr().out


def test_if_no_lessons_are_named_only_wholly_untouched_work_is_chased():
    rows = mark({"s301/a.ipynb": LESSONS[0].read_bytes()})
    assert [row["notes"] for row in rows.values()] == ["handed in only untouched copies", ""]


def test_a_file_that_could_not_be_read_is_not_counted_as_not_started():
    options = ["--lessons", "0", "1", "--report", "report.html", "--feedback", "pages"]
    mark({f"s301/{ZERO}": DONE_0[:99]}, *options)
    text = page_text("report.html")
    assert "Not started Unreadable 0. Start here 0 1 0 1 1. Trains of square waves 0 1 1 0" in text
    assert "0 of 3. No file of this lesson could be read" in page_text("pages/s301.html")
    mark({}, *options)
    assert "Unreadable" not in page_text("report.html")


def test_a_notebook_that_another_program_holds():
    def refuse():
        raise PermissionError

    with pytest.raises(SWMError, match="close any program"):
        File(PurePosixPath("a.ipynb"), 1, refuse).read()


@pytest.mark.parametrize("ending", [".json", ".ipynb.json", ".txt", ".IPYNB", ""])
def test_a_notebook_under_another_ending(ending):
    rows = mark({f"Ana Costa lab4{ending}": DONE_0, "s302/settings.json": b"{}"})
    assert (rows["s301"]["total"], rows["s301"]["notes"]) == ("1", "")
    assert rows["s302"]["notes"] == "s302/settings.json is not a notebook"


@pytest.mark.parametrize("encoding", ["cp850", "utf-8"])
def test_names_in_a_zip_that_does_not_say_their_encoding(encoding):
    stored = "Søren Kjær".encode(encoding)
    placeholder = "x" * len(stored)
    inner = zipped({f"{placeholder}.ipynb": DONE_0}).replace(placeholder.encode(), stored)
    rows = mark_files({"week 4.zip": inner}, "--students", "class.csv")
    assert (rows["s302"]["total"], rows["s302"]["notes"]) == ("1", "")


@pytest.mark.parametrize("inside", ["", "swm-lessons/", "my-lessons/"])
@pytest.mark.parametrize(
    "place",
    [
        None,
        "swm-lessons.zip",
        "Ana Costa_7_assignsubmission_file/swm-lessons.zip",
        "costaana_901_5001_swm-lessons.zip",
        "Lab_s301_attempt_2026-10-01-09-15-00_swm-lessons.zip",
    ],
)
def test_a_students_zip_of_all_their_lessons(place, inside):
    lessons = {
        ZERO: DONE_0,
        ONE: DONE_1,
        ONE.replace(".ipynb", "-old.ipynb"): LESSONS[1].read_bytes(),
        FOUR: notebook(own_problem("s301", "s301")),
        "Untitled.ipynb": notebook("1 + 1"),
    }
    if inside == "my-lessons/":  # The live site's download has all that the student made.
        lessons["drafts/my try.ipynb"] = lessons.pop(ONE)
    lessons = {inside + name: content for name, content in lessons.items()}
    files = {place: zipped(lessons)} if place else lessons
    assert [row["total"] for row in mark_files(files).values()] == ["3"]
    rows = mark_files(files, "--students", "class.csv")
    assert [row["total"] for row in rows.values()] == ["3", ""]
    assert "versions" not in rows["s301"]["notes"]
