"""The decisions file, and the printed rows that fill it."""

import re
from pathlib import Path

import pytest
from simulated_class import mark_files, notebook, own_problem, page_text

from swm_teach._cli import main

LIST = "Name,ID number\nAna Costa,0301\nMaria Ana Costa,0302\nPetr Holub,0303\nNia Brown,0304\n"
RIGHT = "%%answer misread-sample\n1, 2"
WRONG = "%%answer misread-sample\n7, 8"
FILES = {
    "Ana Costa lab4.ipynb": notebook(own_problem("0302", "0302"), RIGHT),
    "Holub_lab4.ipynb": notebook(own_problem("0303", "0303"), "%%answer misread-sample\n@@"),
    "resubmitted/Holub_lab4.ipynb": notebook(own_problem("0303", "0303"), RIGHT),
}
OPTIONS = ["--students", "class.csv", "--lessons", "4", "--decisions", "decisions.csv"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text(LIST)


def mark(decisions, files=FILES, encoding="utf-8"):
    Path("decisions.csv").write_text(decisions, encoding)
    return mark_files(files, *OPTIONS, "--feedback", "pages", "--gradebook", "totals.csv")


def printed_row(printed, meaning):
    """Give the first line whose remark starts with these words, just as it was printed."""
    return re.search(rf"^.*  # {meaning}.*\n", printed, re.MULTILINE)[0]


def test_held_work_is_marked_but_is_in_no_gradebook_and_on_no_page(capsys):
    rows = mark("")
    printed = capsys.readouterr().out
    assert rows["Ana Costa lab4"]["total"] == "2"
    assert "Ana Costa,0301,\nMaria Ana Costa,0302,\n" in Path("totals.csv").read_text()
    assert [page.name for page in Path("pages").iterdir()] == ["0303.html"]
    assert "Ana Costa lab4.ipynb,0301,," in printed_row(printed, "give it to Ana")
    assert "Ana Costa lab4.ipynb,0302,," in printed_row(printed, "give it to Maria")
    assert printed.index("To decide (2)") < printed.index("To chase (1)\n  Nia Brown")
    assert printed.count("\n  Petr Holub (0303)") == 1


def test_the_printed_rows_settle_every_doubt(capsys):
    mark("")
    printed = capsys.readouterr().out
    decisions = printed_row(printed, "give it to Maria")
    decisions += printed_row(printed, "leave out this one, which earns 2")
    mark(decisions)
    decisions += printed_row(capsys.readouterr().out, "keep or change this mark. They typed '@@'")
    rows = mark(decisions)
    assert "o decide" not in capsys.readouterr().out
    assert [row["total"] for row in rows.values()] == ["", "2", "1", ""]
    assert "resubmitted/Holub_lab4.ipynb was left out by your decision" in rows["0303"]["notes"]


def test_two_versions_may_both_be_kept(capsys):
    rows = mark("Holub_lab4.ipynb,0303,,\nresubmitted/Holub_lab4.ipynb,0303,,\n")
    assert rows["0303"]["total"] == "2"
    assert "To decide (1)" in capsys.readouterr().out


@pytest.mark.parametrize(
    "name",
    ['a, "b"; c.ipynb', "# 4 #.ipynb", "Zoe\u0308\tlab.ipynb", " x.ipynb", "a;b;c;d;e.ipynb"],
)
def test_a_row_can_be_pasted_whatever_the_files_name(name, capsys):
    files = {name: notebook(RIGHT)}
    mark("", files)
    rows = mark(printed_row(capsys.readouterr().out, "give it to Nia"), files)
    assert rows["0304"]["total"] == "1"


def test_a_mark_that_was_set_shows_as_such():
    rows = mark(",0303,4.2,0.75\n,0304,misses,1/2\n")
    assert (rows["0303"]["own-problem"], rows["0303"]["total"]) == ("0.75", "1.75")
    assert "mark was set to 0.75 by your decision, in place of 1" in rows["0303"]["notes"]
    assert "own-problem 0.75 of 1 Your teacher set this mark" in page_text("pages/0303.html")
    # Nia handed in on paper.
    assert (rows["0304"]["total"], rows["0304"]["self-reported"]) == ("0.5", "")
    assert "Nia Brown,0304,0.5" in Path("totals.csv").read_text()
    assert "misses 0.5 of 1 Your teacher set this mark" in page_text("pages/0304.html")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("separator", ";\t")
def test_a_file_that_excel_saved(encoding, separator):
    text = "File;Student;Exercise;Mark\nSøren\\lab.ipynb;301;;\n;301;4.5;0,25\n;;;\n"
    rows = mark(text.replace(";", separator), {"Søren/lab.ipynb": notebook(WRONG)}, encoding)
    assert list(rows) == ["0301", "0302", "0303", "0304"]
    assert rows["0301"]["total"] == "0.25"


def test_a_decision_on_a_file_outranks_one_on_its_folder():
    files = {"0301/a.ipynb": notebook(WRONG), "0301/b.ipynb": notebook(RIGHT)}
    rows = mark("0301/,,,\n0301/b.ipynb,Nia Brown,,\n", files)
    assert (rows["0301"]["total"], rows["0304"]["total"]) == ("", "1")
    assert rows["0301"]["notes"] == "0301/a.ipynb was left out by your decision; has no other work"


def test_a_file_may_be_given_to_a_student_and_still_be_left_out():
    files = {"0301.ipynb": notebook(WRONG), "final.ipynb": notebook(RIGHT)}
    row = mark("final.ipynb,0301,,\nfinal.ipynb,,,\n", files)["0301"]
    assert (row["total"], row["notes"]) == ("0", "final.ipynb was left out by your decision")
    assert "Your teacher left out a file that you handed in" in page_text("pages/0301.html")


def test_held_work_that_is_left_out_is_noted_for_each_candidate():
    rows = mark("Ana Costa lab4.ipynb,,,\n")
    for number in ("0301", "0302"):
        assert "lab4.ipynb, which may be theirs, was left out" in rows[number]["notes"]


def test_lateness_goes_with_the_late_file():
    late = "holubpetr_LATE_903_5002_v2.ipynb"
    files = {"holubpetr_903_5001_lab.ipynb": notebook(WRONG), late: notebook(RIGHT)}
    assert "LATE" in mark("", files)["0303"]["notes"].split("; ")
    assert "LATE" not in mark(f"{late},,,", files)["0303"]["notes"].split("; ")
    assert "handed in late" not in page_text("pages/0303.html")


def test_work_that_matches_nobody_gets_no_page():
    mark("", {"Zed Stray.ipynb": notebook(RIGHT), "0301.ipynb": notebook(RIGHT)})
    assert [page.name for page in Path("pages").iterdir()] == ["0301.html"]


def test_decisions_need_no_class_list():
    Path("decisions.csv").write_text("b.ipynb,zoë,,\n,Zoë,mixer,1\n", "utf-8")
    files = {"Zoe\u0308/a.ipynb": notebook(WRONG), "b.ipynb": notebook(RIGHT)}
    rows = mark_files(files, "--decisions", "decisions.csv")
    assert {name: row["total"] for name, row in rows.items()} == {"Zoe\u0308": "2"}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("Holub_lab.ipynb,0303,,", "Did you mean 'Holub_lab4.ipynb'?"),
        ("Holub_lab4.ipynb,0399,,", "'0399' is not on the class list"),
        ("Holub_lab4.ipynb,NUMBER,,", "in place of NUMBER"),
        ("Holub_lab4.ipynb", "four cells"),
        ("Holub_lab4.ipynb,0303,4.2,1", "is no decision"),
        ("resubmitted,0301,,", "line 2 gives 'resubmitted' to another"),
        (",0303,,", "is no decision"),
        (",0399,4.2,1", "'0399' is not on the class list"),
        (",0303,mixer,1", "'mixer' is no exercise that was set"),
        (",0303,4.2,3", "from 0 to 1"),
        (",0303,4.2,-1", "from 0 to 1"),
        (",0303,4.2,nan", "from 0 to 1"),
        (",0303,4.2,0,75", "four cells"),
        (",0303,misses,0", "line 3 also sets this mark"),
    ],
)
def test_a_row_that_fits_nothing_names_its_line(row, words, capsys):
    mark("")
    Path("decisions.csv").write_text(f"# Week 4\nresubmitted,0303,,\n,0303,4.4,1\n\n{row}\n")
    assert main(["mark", "in.zip", *OPTIONS, "--csv", "new.csv"]) == 1
    error = capsys.readouterr().err
    assert "Line 5 of decisions.csv: " in error
    assert words in error
    assert not Path("new.csv").exists()
