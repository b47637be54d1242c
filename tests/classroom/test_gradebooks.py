"""Filling in a platform's own export, and CSV for an Excel that has decimal commas."""

from pathlib import Path

import openpyxl
import pytest
from simulated_class import notebook, zipped

from swm_teach._cli import main

HALF = notebook("%%answer mixer\n2, 1, 0, 0")
FILES = {"Ana Núñez.ipynb": HALF, "Cy Roy.ipynb": b"{", "Zed Stray.ipynb": HALF}

# Each has the cell of Ana's total in braces: what it held, and what it must hold.
EXPORTS = {
    "canvas": (
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (555),Lab 10 (556),Final Score\n"
        ",,,,,Manual Posting,,\n"
        "    Points Possible,,,,,10.00,5.00,(read only)\n"
        '"Núñez, Ana",901,s001,an1,=A,{|0.5},4.00, 80\n'
        '"Li, Bo",902,s002,bl2,"A\nB",EX,,\n'
        '"Roy, Cy",903,s003,cr3,A,7.00,,\n'
        '"Student, Test",999,,f3a9c1,A,,,\n\n',
        "utf-8",
    ),
    "blackboard": (
        '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t'
        '"Lab 1 [Total Pts: 10 Score] |12345"\r\n'
        '"Li"\t"Bo ""B"""\t"bl2"\t"002"\t"3.00"\r\n'
        '"Núñez"\t"Ana"\t"an1"\t"001"\t"{Needs Grading|0.5}"',
        "utf-16-le",
    ),
    "moodle, with a blank ID number": (
        '\ufeff"First name","Last name","ID number","Email address","Assignment: Lab 1 (Real)"\n'
        "Bo,Li,s002,bl2@example.edu,-\n"
        "Cy,Roy,s003,cr3@example.edu,-\n"
        "Ana,Núñez,,an1@example.edu,{-|0.5}\n",
        "utf-8",
    ),
    "excel, with a title and a short row": (
        "Signals;;;\r\nName;ID;Seat;Lab 1\r\nAna Núñez;007{|;;0.5}\r\nBo Li;008;;1,5\r\n",
        "cp1252",
    ),
    "two people with one number": (
        "Name,ID,Lab 1\nAna Núñez,s1,{|0.5}\nBo Li,s1,9\nDi Wu,s2,\n",
        "utf-8",
    ),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.zip").write_bytes(zipped(FILES))


def before_and_after(kind):
    text, encoding = EXPORTS[kind]
    start, _, rest = text.partition("{")
    change, _, end = rest.partition("}")
    return [(start + cell + end).encode(encoding) for cell in change.split("|")]


def mark(export, *options):
    Path("export.csv").write_bytes(export)
    return main(["mark", "in.zip", "--students", "export.csv", "--gradebook", "out.csv", *options])


@pytest.mark.parametrize("kind", EXPORTS)
def test_an_export_comes_back_with_only_its_one_column_changed(kind, capsys):
    before, after = before_and_after(kind)
    assert mark(before, "--gradebook-column", "lab 1", "--lessons", "0") == 0
    assert Path("out.csv").read_bytes() == after
    assert "now has 1 total, out of 3 marks" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("kind", "total"), [("canvas", b",0.5,"), ("excel, with a title and a short row", b";0,5\r")]
)
def test_an_export_keeps_its_own_separator(kind, total):
    before, _ = before_and_after(kind)
    assert mark(before, "--gradebook-column", "Lab 1", "--separator", ";") == 0
    assert total in Path("out.csv").read_bytes()


@pytest.mark.parametrize("kind", ["canvas", "blackboard"])
@pytest.mark.parametrize(("weight", "warns"), [("8", False), ("9", True)])
def test_a_warning_if_the_gradebook_has_another_maximum(kind, weight, warns, capsys):
    options = ["--gradebook-column", "Lab 1", "--lessons", "0", "--weight", f"mixer={weight}"]
    assert mark(before_and_after(kind)[0], *options) == 0
    assert ("the gradebook has it out of 10" in capsys.readouterr().out) == warns


def test_the_rows_that_canvas_adds_are_not_taken_for_people(capsys):
    assert mark(before_and_after("canvas")[0]) == 0
    printed = capsys.readouterr().out
    assert "The class list has 3 students" in printed
    assert not any(words in printed for words in ("Left out", "Student, Test"))


def test_a_plain_gradebook_has_no_row_with_a_blank_number(capsys):
    before, _ = before_and_after("moodle, with a blank ID number")
    assert mark(before) == 0
    assert "Ana" not in Path("out.csv").read_text("utf-8")
    assert "Ana Núñez (an1@example.edu) has no number" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("column", "words"),
    [
        ("Lab", "fits the columns 'Lab 1 (555)', 'Lab 10 (556)'"),
        ("Lab 2", "It has 'Lab 1 (555)'"),
        ("SIS User ID", "no column 'SIS User ID' for marks"),
        ("", "no column ''"),
    ],
)
def test_the_column_must_be_one_for_marks(column, words, capsys):
    assert mark(before_and_after("canvas")[0], "--gradebook-column", column) == 1
    assert words in capsys.readouterr().err
    assert not Path("out.csv").exists()


def test_a_workbook_cannot_be_filled_in(capsys):
    book = openpyxl.Workbook()
    book.active.append(["Name", "ID", "Lab 1"])
    book.active.append(["Ana Núñez", "s1"])
    book.save("book.xlsx")
    assert mark(Path("book.xlsx").read_bytes(), "--gradebook-column", "Lab 1") == 1
    assert "export it as CSV" in capsys.readouterr().err


def test_semicolons_bring_decimal_commas():
    export = 'Name,ID,Seat\nAna Núñez,s1.2,"a,=1"\n'.encode()
    assert mark(export, "--separator", ";", "--csv", "marks.csv", "--lessons", "0") == 0
    assert Path("out.csv").read_text("utf-8") == "\ufeffName;ID;total\nAna Núñez;s1.2;0,5\n"
    assert "\nAna Núñez;s1.2;a,'=1;s1.2;0,5;;;0,5;;\n" in Path("marks.csv").read_text("utf-8")
