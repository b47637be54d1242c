"""Text seeds, a sheet for each student, and what the sheets and keys say."""

import json
import os
import re
import subprocess
import sys

import openpyxl
import pytest

import swm_teach as swm
from swm_teach._classroom.list_file import read_list
from swm_teach._cli import main


def text_of(html):
    body = re.sub(r"</(td|th|p|h\d)>", " ", html.partition("<body>")[2])
    return " ".join(re.sub("<.*?>", "", body).replace("−", "-").split())


def listed(numbers):
    return ", ".join(map(str, numbers))


def test_a_text_seed_gives_the_same_problems_for_good():
    def values(seed):
        return [problem.values for problem in swm.worksheet(4, count=2, seed=seed).problems]

    assert values("s1234567") == values(" S1234567\n") == [(-8, -14, -2, 2), (-11, -25, -3, -7)]
    assert values("s1234568") != values("s1234567")
    assert values("0042") == values(42)
    with pytest.raises(swm.SWMError, match="blank"):
        values(" ")


def test_the_sheet_and_its_keys_agree_with_the_method():
    sheet = swm.worksheet(2, count=1, seed=7, unit="mV")
    (problem,) = sheet.problems
    duration = re.search(r"Measured over ([\d.]+) s, in mV", text_of(sheet.to_html()))[1]
    right = swm.analyze(problem.values, duration=duration)
    c, f = ([f"{x:g}" for x in each] for each in (right.coefficients, right.frequencies))
    assert "Half-wavelength Frequency (Hz) Coefficient" in text_of(sheet.to_html())
    table = f"Half-wavelength 2 1 Frequency (Hz) {' '.join(f)} Coefficient {' '.join(c)}"
    assert table in text_of(sheet.to_html(key=True))
    line = f"7 1 {listed(problem.values)} {listed(c)} {listed(f)}"
    assert text_of(sheet.to_html(key=True, answers_only=True)).endswith(line)
    assert re.findall(r"\$(-?[\d.]+)\\strut", sheet.to_latex(key=True)) == ["2", "1", *f, *c]
    assert listed(c) in sheet.to_latex(key=True, answers_only=True).replace("$", "")


LISTS = {
    "excel": "\ufeffSurname;First name;Student No.\r\nRoy;Ana;S001\r\n<b>Li;Bo;s002\r\n;;\r\n",
    "title": "Signals 101\n\nModule,Student ID,Name\n1010,s001,Roy Ana\n1010,s002,<b>Li Bo\n",
    "no headings": "s001\tRoy Ana\ns002\t<b>Li Bo\n",
    "canvas": 'Student,ID,SIS User ID\nPoints Possible,,\nRoy Ana,9,s001\n"<b>Li Bo",8,s002\n',
}


@pytest.mark.parametrize("kind", [*LISTS, "workbook"])
def test_a_sheet_for_each_student(kind, tmp_path):
    if kind == "workbook":
        book = openpyxl.Workbook()
        for row in (["Name", "Matric"], ["Roy Ana", "s001"], ["<b>Li Bo", "s002"]):
            book.active.append(row)
        book.save(path := tmp_path / "class.xlsx")
    else:
        (path := tmp_path / "class.csv").write_bytes(LISTS[kind].encode())
    assert (
        main(["worksheet", str(tmp_path / "w.html"), "--students", str(path), "--count", "2"]) == 0
    )
    sheets = (tmp_path / "w.html").read_text("utf-8").split("<section>")[1:]
    key = (tmp_path / "w-key.html").read_text("utf-8")
    assert key.count("<tr>") == 1 + 4
    assert "<b>" not in key + "".join(sheets)
    for sheet, name, number in zip(
        sheets, ["Roy Ana", "&lt;b&gt;Li Bo"], ["s001", "s002"], strict=True
    ):
        problem = swm.worksheet(4, seed=number).problems[0]
        text = text_of(f"<body>{sheet}")
        assert f"name: {name} ({number})".lower() in text.lower()
        assert listed(f"V{i} = {v}" for i, v in enumerate(problem.values, start=1)) in text
        assert (
            f"({number}) 1 {listed(problem.values)} {listed(problem.coefficients)}"
            in text_of(key).lower()
        )


def test_duplicates_and_blanks_are_reported(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text(
        "Name,ID,Seat\nAna,s1,a\nBo,,b\nCy,S1 ,c\nDi,s2,d\n,Total,\n"
    )
    assert main(["worksheet", "w.tex", "--students", "class.csv", "--seed", "week 2"]) == 0
    printed = capsys.readouterr().out
    assert "'Bo' has no student number" in printed
    assert "Cy (S1) is a duplicate of Ana (s1)" in printed
    assert re.findall("seed (.*?)[.]", (tmp_path / "w.tex").read_text()) == [
        "s1/week 2",
        "s2/week 2",
    ]
    assert main(["worksheet", "--students", "class.csv", "--id-column", "seat"]) == 0
    assert (tmp_path / "worksheet.html").read_text("utf-8").count("<section>") == 4
    assert main(["worksheet", "--students", "class.csv", "--id-column", "desk"]) == 1


def test_a_failed_key_leaves_the_old_sheet(tmp_path):
    (tmp_path / "w.html").write_text("old")
    (tmp_path / "w-key.html").mkdir()
    with pytest.raises(swm.SWMError, match="Cannot write"):
        swm.worksheet(2).save(tmp_path / "w.html", overwrite=True)
    assert (tmp_path / "w.html").read_text() == "old"


def test_a_title_survives_an_ascii_locale(tmp_path):
    env = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = ["-m", "swm_teach", "worksheet", tmp_path / "w.html", "--title", "Wöche 温"]
    subprocess.run([sys.executable, *command], env=env, check=True)
    assert "<h1>Wöche 温</h1>" in (tmp_path / "w.html").read_text("utf-8")


def marked_against(path, answer="%%answer mixer\n2, 1, -2, 3", *options):
    """Mark Dvořák's notebook, and give the bytes of the CSV."""
    (folder := path.parent / "in").mkdir(exist_ok=True)
    cells = [{"cell_type": "code", "source": answer}]
    (folder / "lab_jiri_dvorak.ipynb").write_text(json.dumps({"cells": cells}))
    output = path.with_name("marks.csv")
    arguments = ["mark", folder, "--students", path, "--csv", output, "--force", *options]
    assert main(list(map(str, arguments))) == 0
    return output.read_bytes()


def test_a_second_set_of_sheets_is_answered_as_it_says_and_marked(tmp_path):
    (path := tmp_path / "class.csv").write_text("ID,Name\n0042,Jiří Dvořák\n", "utf-8")
    sheet = tmp_path / "w.html"
    assert main(["worksheet", str(sheet), "--students", str(path), "--seed", "2"]) == 0
    text = text_of(sheet.read_text("utf-8"))
    number = re.search(r"give (\S+) as your student number", text)[1]
    values = [int(x) for x in re.findall(r"V\d = (-?\d+)", text)[:4]]
    assert tuple(values) != swm.worksheet(4, seed=42).problems[0].values
    answer = f"Student number: {number}\n{listed(swm.analyze(values, exact=True).coefficients)}"
    assert swm.exercises.get("own-problem").check(answer).correct
    assert marked_against(path, f"%%answer own-problem\n{answer}").endswith(b",1,,\n")


PEOPLE = [["#", "Name"], ["007", "Bø, Åsa"], ["010", "Li"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_tables_of_words(tmp_path, encoding, separator):
    text = "".join(f'{number}{separator}"{name}"\r\n\r\n' for number, name in PEOPLE)
    (path := tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert read_list(path) == (PEOPLE, encoding)


def test_words_in_one_column_or_a_workbook_with_the_zeros_that_it_shows(tmp_path):
    (path := tmp_path / "class.csv").write_text("Ada Byron\n007\n")
    assert read_list(path)[0] == [["Ada Byron"], ["007"]]
    book = openpyxl.Workbook()
    for row in [*PEOPLE, [20240017, "Oz"], [42, "Al"]]:
        book.active.append(row)
    book.active["A5"].number_format = "000000"
    book.create_sheet("Cover", 0).append(["Signals", 101])
    book.save(path := tmp_path / "class.xlsx")
    assert read_list(path)[0] == [*PEOPLE, ["20240017", "Oz"], ["000042", "Al"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_accents_go_back_as_excel_can_read_them(tmp_path, capsys, encoding):
    (path := tmp_path / "class.csv").write_text("ID,Name\n0042,Jiří Dvořák\n", encoding)
    written = marked_against(path)
    assert ("--encoding cp1250" in capsys.readouterr().out) == (encoding == "cp1250")
    if encoding == "cp1250":
        written = marked_against(path, "%%answer mixer\n2, 1, -2, 3", "--encoding", encoding)
        assert "--encoding" not in capsys.readouterr().out
    assert "\n0042,Jiří Dvořák,0042,1,".encode() in written
    assert written.startswith(b"\xef\xbb\xbf") == (encoding != "utf-8")
