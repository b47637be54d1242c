"""Whose file it is. A wrong merge is a false grade, so none may happen under any naming."""

from pathlib import PurePosixPath
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swm_teach._classroom.class_list import ClassList
from swm_teach._classroom.owners import owners

FOUR, FIVE = "04-the-eight-sample-example", "05-the-square-wave-transform"


def grouped(paths, rows=None):
    class_list = ClassList(rows, None, "utf-8") if rows else None
    return owners(dict.fromkeys(map(PurePosixPath, paths), ""), "handed-in", class_list)


class Person(NamedTuple):
    first: str
    last: str
    number: str
    platform_id: int
    k: int


# Each gives a path. `lab` is the student's own name for the file, and `n` a file's id.
MERGING = [
    "{p.number}/{lab}",
    "{p.number}_{lab}",
    "{p.number}_{p.first}_{p.last}_{lab}",
    "{p.first} {p.last} {p.number}/swm-lessons/{lab}",
    "{p.first} {p.last}_{p.platform_id}_assignsubmission_file/{lab}",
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
    "cs101_{p.first}_{p.last}_{lab}",
    "MATH1010_{p.number}_{lab}",
    "2026_{p.number}_{lab}",
    "20261001_{p.last}_{lab}",
    "lab ({p.k}).ipynb",
    FOUR + " ({p.k}).ipynb",
    "group A/{p.first}_{p.last}_{lab}",
    "group B/{p.first} {p.last} {p.k}0{p.k}/{lab}",
    "late/{p.number}_{lab}",
    "lab4.zip/{p.last}{p.first}_{p.platform_id}_{n}_{lab}",
]
NAMES = st.tuples(st.sampled_from(["Ada", "Bo", "Li"]), st.sampled_from(["Byron", "Li", "Núñez"]))
LABS = st.lists(st.sampled_from([FOUR, FIVE, "lab", "lab4-final"]), min_size=1, max_size=2)


@st.composite
def classes(draw, schemes):
    """Namesakes are common, and each platform id is the next student's number."""
    prefix, size = draw(st.sampled_from(["s", ""])), draw(st.integers(2, 7))
    wrapper = draw(st.sampled_from(["", "Signals/", "week 4/all/"]))
    people = [Person(*draw(NAMES), f"{prefix}{1001 + k}", 1002 + k, k) for k in range(size)]
    in_use, files = draw(st.lists(st.sampled_from(schemes), min_size=1, max_size=4)), {}
    for p in people[draw(st.integers(0, 1)) :]:
        scheme, anon = draw(st.sampled_from(in_use)), ["aB3x", "Ab3x"][p.k % 2] + str(p.k // 2)
        for lab in draw(LABS):
            path = scheme.format(p=p, lab=f"{lab}.ipynb", n=55000 + len(files), anon=anon)
            files.setdefault(wrapper + path, p)
    rows = [["Student number", "First name", "Surname"]]
    rows += [[p.number, p.first, p.last] for p in people]
    return files, draw(st.sampled_from([None, rows]))


@settings(max_examples=200)
@given(classes(MERGING + OTHERS))
def test_no_row_holds_the_work_of_another(made):
    files, rows = made
    found = grouped(files, rows)
    assert sorted(str(path) for owner in found for path in owner.files) == sorted(files)
    assert len({owner.name for owner in found}) == len(found)
    for owner in found:
        (person,) = {files[str(path)] for path in owner.files}
        assert owner.entrant is None or owner.entrant.number == person.number


@given(classes(MERGING))
def test_evidence_keeps_a_students_files_together(made):
    files, rows = made
    assert len(grouped(files, rows)) == len(set(files.values()))


def summary(paths, rows=None):
    paths = [path if "." in path[-6:] else f"{path}.ipynb" for path in paths.split("|")]
    return {owner.name: len(owner.files) for owner in grouped(paths, rows)}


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
        (f"{FOUR}|{FOUR}-old|{FIVE}", {"handed-in": 3}),
        ("101_1001_lab|101_1002_lab", {"101_1001": 1, "101_1002": 1}),
        ("901_5001_lab4|901_5002_lab5|902_5003_lab4", {"Canvas 901": 2, "Canvas 902": 1}),
    ],
)
def test_without_a_class_list(paths, expected):
    assert summary(paths) == expected


LIST = [
    ["Name", "Student ID", "Email"],
    ["Ada Lovelace", "001001", "ada@example.edu"],
    ["Ana Li", "001002", "al2@example.edu"],
    ["Ana Li Wong", "001003", "alw@example.edu"],
    ["Michał Dvořák", "001004", "m.dvorak@example.edu"],
]


@pytest.mark.parametrize(
    ("paths", "expected"),
    [
        ("lab4_1001|lab5-001001|Lab 6 Lovelace Ada|AdaLovelaceLab7|ada", {"001001": 5}),
        (
            "signals_ana_li|ana_li_wong_lab|michal-dvorak|hw_m.dvorak",
            {"001002": 1, "001003": 1, "001004": 2},
        ),
        ("ada_byron_lab", {"ada_byron": 1}),
        ("ada_lovelace|ada_lovelace_smith", {"001001": 1, "ada_lovelace_smith": 1}),
        ("1001_1002_lab|ada_lovelace_9999", {"Canvas 1001": 1, "ada_lovelace_9999": 1}),
        ("smithjo_1001_5001_lab|1002_5002_lab", {"smithjo": 1, "Canvas 1002": 1}),
        ("liana_1001_5001_1003_lab|anon_x1Yz_5002_1004_lab", {"001002": 1, "001004": 1}),
        ("liana_7_5001_lab|liana_8_5002_lab", {"liana (7)": 1, "liana (8)": 1}),
        (
            "lab4/Ana Li_7_assignsubmission_file/a|lab5/Ana Li_9_assignsubmission_file/a",
            {"001002": 2},
        ),
        ("1001/lab4|1001/lab5|1001/1002_lab|1002/lab", {"001001": 2, "001002": 1, "1002": 1}),
        ("Signals_al2_attempt_2026-10-01-09-15-00_lab", {"001002": 1}),
    ],
)
def test_with_a_class_list(paths, expected):
    assert summary(paths, LIST) == expected


def test_canvas_ids_count_only_in_the_export_of_canvas():
    rows = [["Student", "ID", "SIS User ID"], ["Li, Bo", "901", "902"], ["Li, Bo", "902", "77"]]
    assert summary("libo_902_5001_a|libo_902_5002_b|901_lab", rows) == {"77": 2, "901": 1}


def test_a_column_that_only_counts_the_rows_matches_no_file():
    rows = [["ID", "Student number"], ["4", "s1001"], ["5", "s1002"]]
    assert summary("4_lab|s1002", rows) == {"4_lab": 1, "s1002": 1}


def test_a_number_that_two_people_share_stands_for_neither():
    rows = [["Name", "ID"], ["Ada Byron", "s1001"], ["Bo Li", "s1001"]]
    found = grouped(["s1001_lab.ipynb", "bo_li.ipynb", "ada_byron.ipynb"], rows)
    assert [str(x.sources[0]) for x in found if x.entrant] == ["ada_byron.ipynb"]


def test_a_name_does_not_join_files_that_give_different_numbers():
    typed = {"ana_li_lab.ipynb": "1002", "ana_li_lab (1).ipynb": "7777"}
    numbers = {PurePosixPath(name): number for name, number in typed.items()}
    found = owners(numbers, "in", ClassList(LIST, None, "utf-8"))
    assert [owner.entrant for owner in found] == [None, None]


def test_lookalikes_are_said_to_be_kept_apart():
    first, second, other = grouped(["ada_lab4.ipynb", "ada_lab5.ipynb", "bo_lab4.ipynb"])
    assert "kept apart from ada_lab5.ipynb" in first.notes[0]
    assert "kept apart from ada_lab4.ipynb" in second.notes[0]
    assert other.notes == []
