"""`swm-teach mark` and `swm.progress`, on the real lessons."""

import csv
import re
import sys
import types

import pytest
from simulated_class import LESSONS, filled_in, notebook, write_class, zipped

import swm_teach as swm
from swm_teach._classroom import download
from swm_teach._cli import main
from swm_teach._course.practice import PRACTICE

FIRST = LESSONS[0].name


RIGHT = notebook("%%answer mixer\n2, 1, -2, 3")
HALF = notebook("%%answer mixer\n2, 1, 0, 0")


@pytest.fixture
def mark(tmp_path, capsys):
    def run(files, class_list=None, *options):
        source = files
        if isinstance(files, dict):
            (source := tmp_path / "work.zip").write_bytes(zipped(files))
        if class_list:
            (tmp_path / "class.csv").write_text(class_list, "utf-8")
            options = (*options, "--students", tmp_path / "class.csv")
        arguments = [source, "--csv", tmp_path / "marks.csv", "--force", *options]
        assert main(["mark", *map(str, arguments)]) == 0
        with (tmp_path / "marks.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file)), capsys.readouterr().out

    return run


@pytest.mark.slow
def test_a_class_of_120_gets_its_marks_and_its_report(mark, tmp_path):
    expected = write_class(tmp_path / "class", 120)
    rows, printed = mark(tmp_path / "class", None, "--report", tmp_path / "report.html")
    assert [row["student"] for row in rows] == list(expected)
    for row, marks in zip(rows, expected.values(), strict=True):
        given = {name: float(row[name]) for name in swm.exercises.names() if row[name]}
        assert given == {name: float(score) for name, score in marks.items()}
        assert float(row["total"]) == pytest.approx(sum(marks.values()))
        assert "my-sign" in row["self-reported"].split()
        assert "five-by-hand" not in row["self-reported"]
        assert row["notes"] == ""
    page = (tmp_path / "report.html").read_text("utf-8")
    text = " ".join(re.sub("<.*?>", " ", page).split())
    assert re.search(
        "40 A difference was halved twice five-by-hand 4. The eight.* 20 A negative sample"
        ".* 12 With 12 samples, what is .*? In half-wavelength, they answered 8",
        text,
    )
    assert " five-by-hand 60 60 0 " in text
    assert "of train 4? Commonest wrong answer: 8 , from 12 students" in text
    assert " my-sign * 102 18 0 " in text
    assert re.search(r"1\. Trains of square waves 108 12 0", text)
    assert not re.search("s7[01]", page, re.IGNORECASE)
    assert re.search("40  A difference was halved twice", printed)


def test_only_the_text_of_an_answer_counts_and_nothing_is_run(mark, tmp_path):
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')"
    work = notebook(
        trap,
        ("%%answer mixer\n2, 1, 0, 0", "Correct. Well done."),
        ('exercise = swm.exercises.get("mixer")\nexercise.check(x)', "Correct. Well done."),
        ("\n%%answer half-wavelength\n9", "Not yet. That is not it."),
        ("%%answer lift\nC1 = ?", "Correct. Well done."),
        f"%%answer concert-pitch\n{trap}",
    )
    (row,), _ = mark({f"a/{FIRST}": work})
    marks = [row[x] for x in ("mixer", "half-wavelength", "lift", "concert-pitch", "total")]
    assert (marks, row["self-reported"]) == (["0.5", "1", "", "0", "1.5"], "")
    assert not (tmp_path / "ran").exists()


def test_answers_in_code_cells_are_self_reported(mark):
    def cell(name, shown):
        return f'exercise = swm.exercises.get("{name}")\nexercise.check([...])', shown

    work = notebook(
        cell("mixer", "Correct. Work from the fastest."),
        cell("lift", "Not yet. <b>Ana</b>"),
        cell("half-wavelength", "Not tried yet. Put your answer"),
    )
    (row,), _ = mark({f"a/{FIRST}": work})
    assert [row[x] for x in ("mixer", "lift", "half-wavelength")] == ["1", "0", ""]
    assert row["self-reported"] == "mixer lift"


LAYOUTS = {
    "folders": ("Ana Núñez/FILE", "Bo Li/swm-lessons/FILE"),
    "wrapped": ("week 1/all/Ana Núñez/FILE", "week 1/all/Bo Li/FILE"),
    "moodle": ("Ana Núñez_41_assignsubmission_file/FILE", "Bo Li_42_assignsubmission_file_/FILE"),
    "moodle, flat": (
        "Ana Núñez_41_assignsubmission_file_FILE",
        "Bo Li_42_assignsubmission_file_x.ipynb",
    ),
    "canvas": ("nunezana_901_55501_FILE", "libo_LATE_902_55502_lab_1.ipynb"),
    "blackboard": (
        "Lab 4_an1_attempt_2026-10-01-09-15-00_FILE",
        "Lab 4_bl2_attempt_2026-10-01-09-16-00_x.ipynb",
    ),
    "prefix": ("S001_FILE", "s002_my_work.ipynb"),
    "login": ("an1-FILE", "bl2.ipynb"),
}
CLASS_LIST = """Signals 101;;;;
First name;Surname;ID number;Email address;Group
Bo;Li;s002;bl2@example.edu;B
Ana;Núñez;s001;an1@example.edu;A
Cy;Absent;s003;ca3@example.edu;A
"""


@pytest.mark.parametrize("layout", LAYOUTS)
def test_whose_file_it_is(mark, layout):
    ana, bo = (path.replace("FILE", FIRST) for path in LAYOUTS[layout])
    files = {ana: RIGHT, bo: HALF, f"__MACOSX/{ana}": b"", f"{bo}/../.ipynb_checkpoints/x": b""}
    assert sorted(row["mixer"] for row in mark(files)[0]) == ["0.5", "1"]
    rows, printed = mark(files, CLASS_LIST)
    assert [
        [row[x] for x in ("Surname", "Group", "student", "mixer", "total")] for row in rows
    ] == [
        ["Li", "B", "s002", "0.5", "0.5"],
        ["Núñez", "A", "s001", "1", "1"],
        ["Absent", "A", "s003", "", ""],
    ]
    assert "To chase (1)\n  Cy Absent (s003): nothing handed in" in printed
    assert [row["notes"] for row in rows[:2]] == ["LATE" if layout == "canvas" else "", ""]
    assert re.search(r"\nThe work came from 2 [\w ]+s\.\n", printed)
    assert "ipynb" not in printed


def test_namesakes_are_never_merged(mark):
    def work(number, answer):
        return notebook(f"%%answer own-problem\nStudent number: {number}\nC4 = 99", answer)

    files = {
        "Bo Li_1_assignsubmission_file/a.ipynb": work("s2", "%%answer half-wavelength\n9"),
        "Bo Li_2_assignsubmission_file/a.ipynb": HALF,
        "Ana Roy_3_assignsubmission_file/a.ipynb": work("s2", ""),
    }
    assert len(mark(files)[0]) == 3
    rows, _ = mark(files, "Name,Student number\nBo Li,s1\nBo Li,s2\nAna Roy,s3\n")
    assert [(row["student"], row["total"]) for row in rows] == [
        ("s1", ""),
        ("s2", "1"),
        ("s3", "0"),
        ("Bo Li (Participant 2)", "0.5"),
    ]
    assert "is theirs only by the number typed in it" in rows[1]["notes"]
    assert "is theirs by its account, but has the number of Bo Li (s2)" in rows[2]["notes"]
    assert "its account fits Bo Li (s1) or Bo Li (s2)" in rows[3]["notes"]


def test_bad_files_are_named_and_the_rest_are_marked(mark, monkeypatch):
    monkeypatch.setattr(download, "MAX_NOTEBOOK", 1_000_000)
    bad = {
        "a/cut.ipynb": (RIGHT[:40], "damaged"),
        "a/deep.ipynb": (b"[" * 100_000, "damaged"),
        "a/odd.ipynb": (b'{"cells": [{"cell_type": "code", "source": 5}]}', "damaged"),
        "a/huge.ipynb": (b" " * 2_000_000, "over 1 MB"),
        "a/other.ipynb": (notebook("print(1)"), "none of the course's"),
        "a/bomb.zip": (zipped({"x.ipynb": b" " * 5_000_000}), "unpacks to over"),
        "a/none.zip": (zipped({}), "is empty"),
        "c/essay.pdf": (b"%PDF", "not a notebook"),
        "readme.txt": (b"", "not a notebook"),
    }
    good = {"a/1.ipynb": RIGHT, "a/2.ipynb": HALF, "b/all.zip": zipped({f"lessons/{FIRST}": HALF})}
    rows, printed = mark(good | {name: content for name, (content, _) in bad.items()})
    assert [(row["student"], row["mixer"]) for row in rows] == [("a", "1"), ("b", "0.5"), ("c", "")]
    for name, (_, words) in bad.items():
        assert re.search(f"{name} .*{words}", printed)
    assert "a/1.ipynb and a/2.ipynb are versions of '0. Start here'" in printed


def test_names_stay_text(mark):
    rows, printed = mark(
        {"=1+1\x1b[2J/a.ipynb": RIGHT, "@b/a.ipynb": RIGHT, "@b/x": b""}, "ID,Note\n7,-\n8,+cmd\n"
    )
    assert [row["Note"] for row in rows[:2]] == ["-", "'+cmd"]
    assert [row["student"][:3] for row in rows[2:]] == ["'=1", "'@b"]
    assert "\x1b" not in printed


def test_names_stay_text_in_a_spreadsheet_that_splits_at_semicolons_or_tabs(mark):
    rows, _ = mark({"a;=1+1;b\t@c\n+d/a.ipynb": RIGHT, "e;f-g/a.ipynb": RIGHT})
    assert [row["student"] for row in rows] == ["a;'=1+1;b\t'@c\n'+d", "e;f-g"]


def test_refusals(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(download, "MAX_UNPACKED", 1000)
    (tmp_path / "old.csv").write_text("kept")
    (tmp_path / "big.zip").write_bytes(zipped({"a/x.ipynb": b" " * 2000}))
    for arguments, words in [
        (["nowhere"], "no folder"),
        (["old.csv"], "not a zip"),
        (["."], "no notebook of the course"),
        (["big.zip"], "in parts"),
        ([".", "--csv", "old.csv"], "--force"),
    ]:
        assert main(["mark", *arguments]) == 1
        assert words in capsys.readouterr().err
    assert (tmp_path / "old.csv").read_text() == "kept"


def test_progress(tmp_path):
    answers = {"mixer": "2, 1, -2, 3", "solve-two": "Correct. Yes.", "lift": "10, 0, 0, 5"}
    for lesson in LESSONS[:2]:
        (tmp_path / lesson.name).write_bytes(filled_in(lesson, answers))
    (tmp_path / LESSONS[2].name).write_text("{")
    (tmp_path / "scratch.ipynb").write_bytes(notebook("1 + 1"))
    progress = swm.progress(tmp_path)
    assert [progress.scores[x] for x in (*answers, "half-wavelength")] == [1, 1, 0.75, None]
    assert "Next: lift" in repr(progress)
    html = progress._repr_html_()
    assert re.search(rf'Next: <a href="[^"]*{FIRST}#\w[^"]*"[^>]*>exercise 0\.\d</a>', html)
    assert "only what is saved" in html
    assert f"{LESSONS[2].name} is damaged" in html
    assert "scratch" not in html


def test_progress_leads_through_the_lab_before_the_exercises_for_home(tmp_path):
    answers = {"mixer": "2, 1, -2, 3", "lift": "10, 0, 0, 0"}
    for lesson, expected in zip(LESSONS, ["solve-two", "half-wavelength"], strict=False):
        (tmp_path / lesson.name).write_bytes(filled_in(lesson, answers))
        assert f"Next: {expected}" in repr(swm.progress(tmp_path))


def test_practice_counts_nowhere(mark, tmp_path, monkeypatch):
    monkeypatch.setitem(PRACTICE, "a-try", swm.exercises.Exercise("How many?", 3))
    work = notebook("%%answer a-try\n3", "%%answer mixer\n2, 1, -2, 3", "%%answer a-try\n@@")
    (row,), _ = mark({f"a/{FIRST}": work})
    assert (row["total"], row["notes"], "a-try" in row) == ("1", "", False)
    (tmp_path / FIRST).write_bytes(work)
    assert swm.progress(tmp_path).scores == {"mixer": 1}
    assert "a-try" not in repr(swm.progress(tmp_path))


def test_progress_says_why_it_finds_nothing_on_colab(tmp_path, monkeypatch):
    assert "Drive" not in repr(swm.progress(tmp_path))
    monkeypatch.setitem(sys.modules, "google.colab", types.ModuleType("google.colab"))
    assert "Colab keeps your notebooks in Google Drive" in swm.progress(tmp_path)._repr_html_()
    (tmp_path / FIRST).write_bytes(RIGHT)
    assert "Drive" not in repr(swm.progress(tmp_path))
