"""Whose file it is. No student may get another's work without a note that names the doubt."""

from pathlib import Path, PurePosixPath
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swm_teach._classroom.answer import Answer
from swm_teach._classroom.class_list import ClassList
from swm_teach._classroom.decisions import Decision, Decisions, Row
from swm_teach._classroom.directory import Directory
from swm_teach._classroom.handins import hand_ins
from swm_teach._classroom.notes import Kind
from swm_teach._classroom.papers import Paper
from swm_teach._classroom.roll import make_roll

FOUR, FIVE = "04-the-eight-sample-example", "05-the-square-wave-transform"


def roll(typed, rows=None, decided=()):
    """Give the rows that have work. `typed` has each path, with the number typed in it or ""."""
    directory = Directory(ClassList(rows, None, "utf-8")) if rows else None
    papers = [
        Paper(PurePosixPath(path), {"own-problem": Answer("own-problem", seed=number)})
        for path, number in typed.items()
    ]
    decisions = Decisions(Decision(row, Path("decisions.csv"), 1) for row in decided)
    students = make_roll(hand_ins(papers, "handed-in", directory), directory, decisions)
    return [student for student in students if student.hand_ins]


def doubts(student):
    return [note for note in student.notes if note.kind == Kind.DOUBT]


def covers(file, path):
    """Whether the `file` of a decision is this path, or a folder that holds it."""
    return PurePosixPath(file) in (path, *path.parents)


class Person(NamedTuple):
    first: str
    last: str
    number: str
    platform_id: int
    k: int


# Each gives a path. `lab` is the student's own name for the file, and `n` a file's id.
KEEPING_TOGETHER = [
    "{p.number}/{lab}",
    "{p.number}_{lab}",
    "{p.number}_{p.first}_{p.last}_{lab}",
    "{p.first} {p.last} {p.number}/swm-lessons/{lab}",
    "{p.first} {p.last}_{p.platform_id}_assignsubmission_file/{lab}",
    "{p.first} {p.last}_{p.platform_id}_assignsubmission_file/swm-lessons.zip/{lab}",
    "{p.first} {p.last}_{p.platform_id}_assignsubmission_file_{lab}",
    "Participant_{p.platform_id}_assignsubmission_file/{lab}",
    "{p.last}{p.first}_{p.platform_id}_{n}_{lab}",
    "{p.last}{p.first}_LATE_{p.platform_id}_{n}_{lab}",
    "LATE_{p.platform_id}_{n}_{lab}",
    "student{p.k}_{p.platform_id}_{n}_{lab}",
    "{p.last}_{p.first}_late_{p.platform_id}_{n}_{lab}",
    "anon_{anon}_{n}_{lab}",
    "LATE_anon_{anon}_{n}_{lab}",
    "Lab 4_{p.number}_attempt_2026-10-01-09-15-00_{lab}",
    "{p.number}.zip/{lab}",
]
OTHERS = [
    "{p.platform_id}_{n}_{lab}",
    "lab4_{p.number}.ipynb",
    "lab_4_{p.number}_{lab}",
    "{p.first}_{p.last}_{lab}",
    "{p.first}_{p.last}_lab ({p.k}).ipynb",
    "{p.last}, {p.first} - {lab}",
    "{p.first}_{lab}",
    "{p.last}_{lab}",
    "{p.last} signals ({p.k}) {lab}",
    "cs101_{p.first}_{p.last}_{lab}",
    "MATH1010_{p.number}_{lab}",
    "2026_{p.number}_{lab}",
    "20261001_{p.last}_{lab}",
    "lab ({p.k}).ipynb",
    FOUR + " ({p.k}).ipynb",
    "swm-lessons ({p.k}).zip/" + FOUR + ".ipynb",
    "group A/{p.first}_{p.last}_{lab}",
    "group B/{p.first} {p.last} {p.k}0{p.k}/{lab}",
    "late/{p.number}_{lab}",
    "lab4.zip/{p.last}{p.first}_{p.platform_id}_{n}_{lab}",
]
# Only a class list can show that such a folder is not one student's.
SHARED_FOLDER = ["emails/{p.last}_{lab}"]
FIRST_NAMES = st.sampled_from(["Ada", "Bo", "Li", "Maria Ada"])
SURNAMES = st.sampled_from(["Byron", "Li", "Núñez"])
LABS = st.lists(st.sampled_from([FOUR, FIVE, "lab", "lab4-final"]), min_size=1, max_size=2)


class Made(NamedTuple):
    authors: dict  # By path.
    typed: dict
    rows: list


@st.composite
def classes(draw, schemes, typing):
    """Namesakes are common, and each platform id is the next student's number.

    With `typing`, a notebook has its author's number, a classmate's, a mistyped one or none.
    """
    prefix = draw(st.sampled_from(["s", ""]))
    wrapper = draw(st.sampled_from(["", "Signals/", "week 4/all/"]))
    people = [
        Person(draw(FIRST_NAMES), draw(SURNAMES), f"{prefix}{1001 + k}", 1002 + k, k)
        for k in range(draw(st.integers(2, 7)))
    ]
    in_use = draw(st.lists(st.sampled_from(schemes), min_size=1, max_size=4))
    made = Made({}, {}, [["Student number", "First name", "Surname"]])
    made.rows.extend([p.number, p.first, p.last] for p in people)
    for p in people[draw(st.integers(0, 1)) :]:
        scheme = draw(st.sampled_from(in_use))
        anon = ["aB3x", "Ab3x"][p.k % 2] + str(p.k // 2)
        for lab in draw(LABS):
            n = 55000 + len(made.authors)
            path = wrapper + scheme.format(p=p, lab=f"{lab}.ipynb", n=n, anon=anon)
            numbers = ["", p.number, draw(st.sampled_from(people)).number, f"{p.number}9"]
            made.authors.setdefault(path, p)
            made.typed[path] = draw(st.sampled_from(numbers)) if typing else ""
    return made


@pytest.mark.slow
@settings(max_examples=400, deadline=None)
@given(classes(KEEPING_TOGETHER + OTHERS + SHARED_FOLDER, typing=True))
def test_no_student_gets_anothers_work_without_a_doubt_that_names_the_file(made):
    found = roll(made.typed, made.rows)
    assert sorted(str(paper.path) for row in found for paper in row.papers) == sorted(made.typed)
    assert len({row.name for row in found}) == len(found)
    for row in found:
        in_doubt = [choice.row.file for note in doubts(row) for choice in note.choices]
        for paper in row.papers:
            if made.authors[str(paper.path)].number != row.number:
                assert any(covers(file, paper.path) for file in in_doubt)


@pytest.mark.slow
@settings(max_examples=150, deadline=None)
@given(classes(KEEPING_TOGETHER + OTHERS + SHARED_FOLDER, typing=True))
def test_a_row_for_each_doubt_puts_every_file_with_its_author(made):
    decided = set()
    for row in roll(made.typed, made.rows):
        for file in {choice.row.file for note in doubts(row) for choice in note.choices}:
            paths = [path for path in made.typed if covers(file, PurePosixPath(path))]
            (author,) = {made.authors[path] for path in paths}
            decided.add(Row(file, author.number))
    for row in roll(made.typed, made.rows, decided):
        assert {made.authors[str(paper.path)].number for paper in row.papers} == {row.number}
        assert doubts(row) == []


@pytest.mark.slow
@settings(max_examples=150, deadline=None)
@given(classes(KEEPING_TOGETHER + OTHERS, typing=True))
def test_without_a_list_no_row_holds_the_work_of_two(made):
    found = roll(made.typed)
    assert len({row.name for row in found}) == len(found)
    for row in found:
        assert len({made.authors[str(paper.path)] for paper in row.papers}) == 1


@given(classes(KEEPING_TOGETHER, typing=False), st.booleans())
def test_an_account_or_a_number_keeps_a_students_files_together(made, has_list):
    found = roll(made.typed, made.rows if has_list else None)
    assert len(found) == len(set(made.authors.values()))


LIST = [
    ["Name", "Student ID", "Email"],
    ["Ada Lovelace", "001001", "ada@example.edu"],
    ["Ana Costa", "001002", "ac2@example.edu"],
    ["Maria Ana Costa", "001003", "mac@example.edu"],
    ["Michał Holub", "001004", "m.holub@example.edu"],
    ["Bo Li", "001005", "bl5@example.edu"],
    ["Bo Li", "001006", "bl6@example.edu"],
    ["Omar Al-Sayed", "001007", "omar7@example.edu"],
    ["Zoe Nonumber", "", ""],
]


def outcome(files, rows=LIST):
    """Say what became of each of some files, given as "name" or "name=typed number".

    It gives the student's last digit, then "?" for a doubt, and the digits of the other rows that
    are offered. Work that is held starts with "held", and work that is nobody's is "nobody".
    """
    parts = [file.partition("=") for file in files.split("|")]
    typed = {f"{name}.ipynb": number for name, _, number in parts}
    said = {}
    for row in roll(typed, rows):
        for paper in row.papers:
            choices = [choice.row for note in doubts(row) for choice in note.choices]
            offered = [
                x.student[-1]
                for x in choices
                if x.student not in ("", "NUMBER") and covers(x.file, paper.path)
            ]
            if row.entrant:
                text = row.number[-1] + ("?" + "".join(offered[1:]) if offered else "")
            else:
                text = "held " + "".join(sorted(offered)) if row.is_held else "nobody"
            said[str(paper.path)] = text
    return "|".join(said[path] for path in typed)


MOODLE = "_assignsubmission_file/lab"
RULE = {
    "they agree": [
        ("Holub_lab4=1004", "4"),
        ("michal signals lab4=001004/2", "4"),
        ("Ana Costa lab4=1002", "2"),
        ("lab4_1005=1005", "5"),
        ("Holub_lab4=Michal Holub", "4"),
        ("Holub_lab4=1004 (Michal)", "4"),
        (f"Bo Li_7{MOODLE}_1005=1005", "5"),
    ],
    "an account or a numbered folder outranks the number": [
        (f"Ana Costa_7{MOODLE}=1003", "2?3"),
        ("costaana_901_5001_lab=1003", "2?3"),
        ("Lab 4_mac_attempt_2026-10-01-09-15-00_lab=1002", "3?2"),
        ("1001/lab=1004", "1?4"),
        ("1001.zip/lab=1004", "1?4"),
        ("costaana_901_5001_Holub_lab", "2?4"),
    ],
    "a mere name against the number is held": [
        ("Ana Costa lab4=1003", "held 23"),
        ("1001_lab=1004", "held 14"),
        ("Ada Lovelace/lab=1004", "held 14"),
        (f"Bo Li_7{MOODLE}=1001", "held 156"),
    ],
    "the number alone is noted": [
        ("Bo Li lab4=1006|Bo Li lab4 (1)=1005", "6?5|5?6"),
        (f"Bo Li_7{MOODLE}=1006|Bo Li_8{MOODLE}=1005", "6?5|5?6"),
        ("Costa_lab4=1003", "3?2"),
        ("lab4 final=1001", "1?"),
        ("emails/lab4=1001|emails/lab4 (1)=1004|1002_lab", "1?|4?|2"),
        (f"swm-lessons.zip/{FOUR}=1001|swm-lessons.zip/{FIVE}|1002_lab", "1?|1?|2"),
    ],
    "a number that is nobody's is as a blank": [
        ("Ada Lovelace lab4=9999", "1"),
        ("Bo Li lab4=9999", "held 56"),
        ("lab4=9999", "nobody"),
    ],
    "a name alone": [
        ("lab4_1001|lab5-001001|Lab 6 Lovelace Ada|AdaLovelaceLab7|1001_signals", "1|1|1|1|1"),
        ("maria_ana_costa_lab|michal-holub|hw_m.holub", "3|4|4"),
        ("Holub_lab5", "4?"),
        ("Holub_lab4=1004|Holub_lab5", "4|4"),
        ("Holub4=1004|Holub5|AdaLovelace5|omar7", "4|4|1|7"),
        ("alsayed lab4=1007|Al-Sayed lab5", "7|7?"),
        ("Ana Costa lab4=1002|Ana Costa lab5", "2|2?3"),
        ("Ada Lovelace Smith", "1?"),
        ("ada_byron_lab", "held 1"),
        ("1001_1004", "held 14"),
        ("Zoe Nonumber lab", "nobody"),
    ],
    "a classmate's notebook is held apart": [
        ("1001/lab=1001|1001/copy=1004|1001/lab5", "1|held 14|1"),
        ("1001/lab4|1001/1004_lab", "1|held 14"),
    ],
    "a student has one account": [
        (f"Ada Lovelace_7{MOODLE}|Ada Lovelace_8{MOODLE}", "held 1|held 1"),
        (f"Ada Lovelace_7{MOODLE}=1001|Ada Lovelace_8{MOODLE}", "1|held 1"),
        (f"Ada Lovelace_7{MOODLE}|Zed Stray_8{MOODLE}=1001", "1|held 1"),
        (f"Bo Li_7{MOODLE}=1005|Bo Li_8{MOODLE}=1005", "held 56|held 56"),
        (f"Ana Costa_7{MOODLE}=1002|Ana Costa_8{MOODLE}=1003", "2|held 23"),
        (f"lab4/Ada Lovelace_7{MOODLE}|lab5/Ada Lovelace_9{MOODLE}", "1|1"),
    ],
    "a platform's id is no student number": [
        ("smithjo_1001_5001_lab|1002_5002_lab", "nobody|nobody"),
        ("1002_5001_lab|1002_5002_lab", "nobody|nobody"),
        ("physics_101_1001_lab|physics_101_1004_lab", "1|4"),
        ("anon_x1Yz_5002_1004_lab", "4"),
    ],
}


@pytest.mark.parametrize(("files", "expected"), [case for cases in RULE.values() for case in cases])
def test_the_rule(files, expected):
    assert outcome(files) == expected


def test_canvas_ids_count_only_in_the_export_of_canvas():
    rows = [["Student", "ID", "SIS User ID"], ["Li, Bo", "901", "902"], ["Li, Bo", "902", "77"]]
    assert outcome("libo_902_5001_a|libo_902_5002_b|901_lab", rows) == "7|7|nobody"


def test_a_column_that_only_counts_the_rows_matches_no_file():
    rows = [["ID", "Student number"], ["4", "s1001"], ["5", "s1002"]]
    assert outcome("4_lab|s1002", rows) == "nobody|2"


def test_a_number_that_two_people_share_stands_for_neither():
    rows = [["Name", "ID"], ["Ada Byron", "s1001"], ["Bo Li", "s1001"]]
    assert outcome("s1001_lab|bo_li|ada_byron", rows) == "held 1|nobody|1"


@pytest.mark.parametrize(
    ("paths", "expected"),
    [
        ("lab4_s1001|lab4_s1002", {"s1001": 1, "s1002": 1}),
        ("ada_lovelace_lab|ada_byron_lab", {"ada_lovelace": 1, "ada_byron": 1}),
        ("s1234567_lab|S1234567_lab5 (1)|s1234567_signs|s7654321", {"s1234567": 3, "s7654321": 1}),
        ("s1234567_ada|s1234567_bo", {"s1234567_ada": 1, "s1234567_bo": 1}),
        ("ab123_lab4|ab123_lab5|cd456_lab4", {"ab123": 2, "cd456": 1}),
        (
            "cs101_lab|cs101_lab (1)",
            {"cs101 (cs101_lab.ipynb)": 1, "cs101 (cs101_lab (1).ipynb)": 1},
        ),
        ("ada/draft|ada/better|ada/old/lab|bo/lab", {"ada": 3, "bo": 1}),
        (
            "smith/ada_lab|smith/bo_lab|jones/cy/lab|jones/di/lab",
            {"ada": 1, "bo": 1, "cy": 1, "di": 1},
        ),
        ("smith/1/lab4|smith/1/lab5|smith/2/lab4|jones/lab", {"1": 2, "2": 1, "jones": 1}),
        ("s1001/lab4|s1001/lab5", {"s1001": 2}),
        (f"{FOUR}|{FOUR}-old|{FOUR}-Copy1|{FIVE}", {"handed-in": 4}),
        ("101_1001_lab|101_1002_lab", {"1001": 1, "1002": 1}),
        ("901_5001_lab4|901_5002_lab5|902_5003_lab4", {"Canvas 901": 2, "Canvas 902": 1}),
    ],
)
def test_without_a_class_list(paths, expected):
    found = roll({f"{path}.ipynb": "" for path in paths.split("|")})
    assert {row.name: len(row.papers) for row in found} == expected


def test_without_a_class_list_lookalikes_are_kept_apart_until_the_lecturer_joins_them():
    typed = dict.fromkeys(["ada_lab4.ipynb", "ada_lab5.ipynb", "bo_lab4.ipynb"], "")
    found = roll(typed)
    assert [len(doubts(row)) for row in found] == [1, 1, 0]
    rows = [choice.row for row in found for note in doubts(row) for choice in note.choices]
    assert {row.name: len(row.papers) for row in roll(typed, None, rows)} == {"ada": 2, "bo": 1}
