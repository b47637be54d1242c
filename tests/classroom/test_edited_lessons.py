"""What students do to their lessons, and what a lecturer asks of `swm-teach mark`."""

import csv
import json
import re

import pytest
from simulated_class import LESSONS, filled_in, lesson_text, notebook, own_problem, student

import swm_teach as swm
from swm_teach._classroom.syllabus import COURSE_TASKS
from swm_teach._cli import main

FIVE = "C5 = 3\nC4 = 1.5\nC3 = 1\nC2 = -.5\nC1 = 2"
MISSES = """def misses(values, coefficients):
    return swm.sign_matrix(len(values)) @ coefficients - values

exercise = swm.exercises.get("misses")
exercise.check(misses)"""


def lesson_4(**changes):
    """Change the cell of each exercise named: its source, or any of its fields."""
    saved = json.loads(LESSONS[4].read_bytes())
    for name, change in changes.items():
        pattern = rf'(%%answer |get\("){name.replace("_", "-")}\b'
        cell = next(x for x in saved["cells"] if re.search(pattern, "".join(x["source"])))
        cell.update({"source": change} if isinstance(change, str) else change)
    return json.dumps(saved).encode()


@pytest.fixture
def mark(tmp_path, monkeypatch, capsys):
    """Mark a notebook for each student number, with a class list of s1001 to s1025."""
    monkeypatch.chdir(tmp_path)
    rows = "".join(f"Name{chr(96 + k)} Roy,s{1000 + k},B\n" for k in range(1, 26))
    (tmp_path / "class.csv").write_text(f"Name,ID number,Seat\n{rows}Nobody Yet,,B\n")

    def run(notebooks, options=""):
        for number, content in notebooks.items():
            (tmp_path / "in" / number).mkdir(parents=True, exist_ok=True)
            (tmp_path / "in" / number / LESSONS[4].name).write_bytes(content)
        assert main(f"mark in --students class.csv --csv out.csv --force {options}".split()) == 0
        with (tmp_path / "out.csv").open(encoding="utf-8") as file:
            return {row["student"]: row for row in csv.DictReader(file)}

    return run


# The exercise, what became of its cell, its mark, and words of its note.
EDITS = [
    ("five-by-hand", f"# My try\n\n%%answer five-by-hand\n{FIVE}", "1", ""),
    ("five-by-hand", f"%%answer five-by-hand mV\n{FIVE}", "1", ""),
    ("five-by-hand", FIVE, "1", "should start %%answer five-by-hand"),
    ("five-by-hand", f"%%answer five-by-hnd\n{FIVE}", "1", "should start"),
    (
        "five-by-hand",
        {"source": f"%%answer five-by-hand\n{FIVE}", "cell_type": "markdown"},
        "1",
        "no longer a code cell",
    ),
    ("five-by-hand", {"source": FIVE, "cell_type": "markdown"}, "", "missing or changed"),
    ("five-by-hand", "", "", "missing or changed"),
    ("five-by-hand", "%%answer 1, 1\nC1 = 1\nC2 = 0", "", "first line was changed to '1, 1'"),
    ("five-by-hand", "%%answer mixer\n0, 0, 0, 0", "", "first line was changed to 'mixer'"),
    ("five-by-hand", f"%%answer five by hand\n{FIVE}", "1", "should start"),
    ("five-by-hand", "%%answer five-by-hand\nC5 = ? 3\nC4 = ?", "0.2", ""),
    ("five-by-hand", f"%%answer five-by-hand\n{FIVE} or C1 = 7", "0.8", "not understood"),
    ("misread-sample", "%%answer misread-sample\nall except 1 and 2", "0", "not understood"),
    ("misread-sample", "%%answer misread-sample\nj = @@", "0", "not understood"),
    ("five-by-hand", f"%%answer five-by-hand\n{FIVE}\n2C5 = = @", "1", "not understood"),
    ("misses", {"source": MISSES, "outputs": []}, "", "no saved result"),
    ("misses", {"source": MISSES, "cell_type": "markdown"}, "", "missing or changed"),
    ("misses", MISSES, "", "no saved result"),
    ("own-problem", "%%answer own-problem\nStudent number: ?\nC4 = 99", "", "no number"),
]


def test_each_edit_gets_its_mark_or_a_note_and_the_student_is_warned_too(mark, tmp_path):
    edits = {f"s{1001 + k}": edit for k, edit in enumerate(EDITS)}
    rows = mark({number: lesson_4(**{x[0]: x[1]}) for number, x in edits.items()})
    for number, (name, _, score, words) in edits.items():
        row, progress = rows[number], swm.progress(tmp_path / "in" / number)
        assert (row[name], row["total"]) == (score, score or "0"), number
        assert re.fullmatch(rf"4\.\d {name}: [^;]*{words}[^;]*" if words else "", row["notes"]), (
            number
        )
        assert row["notes"] in repr(progress)
        assert ("Before you hand in" in progress._repr_html_()) == bool(words)


def test_work_in_a_new_cell_is_marked_or_noted(mark):
    stub = 'def misses(a, b):\n    return ...\nswm.exercises.get("misses").check(misses)'
    cells = ["%%answer five-by-hand\nC5 = ?", FIVE, stub, MISSES.partition("\n\n")[0]]
    row = mark({"s1001": notebook(*cells)})["s1001"]
    assert (row["five-by-hand"], row["misses"]) == ("1", "")
    assert re.fullmatch("4.3 .* from the next cell; 4.4 .* next cell was not checked", row["notes"])


def test_a_classmates_notebook_in_a_folder_earns_nothing(mark, tmp_path):
    def with_number(number, *more):
        return notebook(own_problem(number, number), *more)

    (tmp_path / "in/s1001").mkdir(parents=True)
    (tmp_path / "in/s1001/copy.ipynb").write_bytes(
        with_number("s1002", f"%%answer five-by-hand\n{FIVE}")
    )
    rows = mark({"s1001": with_number("s1001")})
    assert (rows["s1001"]["total"], rows["s1001"]["five-by-hand"]) == ("1", "")
    assert rows["s1001"]["notes"] == "held work may also be theirs: see s1001/copy.ipynb"
    assert rows["s1002"]["notes"] == "no file is surely theirs: see s1001/copy.ipynb"
    assert rows["s1001 (s1001/copy.ipynb)"]["total"] == "2"


def test_every_exercise_is_found_without_its_first_line_or_its_output(tmp_path):
    _, answers, marks = student(8)
    for lesson in LESSONS:
        saved = json.loads(filled_in(lesson, answers))
        for cell in (cell for cell in saved["cells"] if cell["cell_type"] == "code"):
            source = re.sub(r"\A%%answer.*\n", "", "".join(cell["source"]))
            cell.update(source=source.replace("...", "0"), outputs=[])
        (tmp_path / lesson.name).write_text(json.dumps(saved))
    progress = swm.progress(tmp_path)
    for name, score in marks.items():
        is_code = swm.exercises.get(name).solution().code
        assert progress.scores[name] == (None if is_code else float(score))
        assert repr(progress).count(f" {name}: ") == 1


@pytest.mark.parametrize("outputs", [False, True])
def test_untouched_lessons_have_no_mark_and_no_warning(tmp_path, outputs):
    for lesson in LESSONS:
        (tmp_path / lesson.name).write_text(lesson_text(lesson, outputs))
    progress = swm.progress(tmp_path)
    assert progress.scores == {task.names[-1]: None for task in COURSE_TASKS}
    assert "Before you hand in" not in repr(progress)


def test_each_link_leads_to_the_statement_with_that_number():
    page = swm.progress(LESSONS[0].parent)._repr_html_()
    links = re.findall(r'href="[^"]*/([^"/]*)#cell-id=([^"]*)"[^>]*>([\d.]+)<', page)
    assert [number for _, _, number in links] == [task.number for task in COURSE_TASKS]
    for name, cell_id, number in links:
        cells = json.loads((LESSONS[0].parent / name).read_bytes())["cells"]
        (cell,) = (cell for cell in cells if cell["id"] == cell_id)
        assert re.search(rf"\*\*Exercise {number}\b", "".join(cell["source"]))


def test_own_problems(mark):
    def solved(typed, seed):
        return lesson_4(own_problem=own_problem(typed, seed))

    rows = mark(
        {
            "s1001": solved("S1001/2", "s1001/2"),
            "s1002": solved("s1002/2", "s1002/2"),
            "s1003": solved("s1002/2", "s1002/2"),
            "s1004": solved("?", "s1004/2"),
            "s1005": solved("s1005", "s1005"),
        }
    )
    marks, notes = zip(*[(x["own-problem"], x["notes"]) for x in rows.values()][:5], strict=True)
    assert set(marks) == {"1"}
    assert notes[:2] == ("", "")
    assert "is theirs by its folder, but has the number of Nameb Roy (s1002)" in notes[2]
    assert "number is missing, so s1004/2 was taken" in notes[3]
    assert "another set" in notes[4]


@pytest.mark.parametrize(
    ("typed", "solved", "words"),
    [
        ("s1010x", "s1001", "not the one on the sheet, so s1001 was taken"),
        ("1001", "s1001", "not the one on the sheet, so s1001 was taken"),
        ("s9001/2", "s1001/2", "not the one on the sheet, so s1001/2 was taken"),
        ("s1002", "s1001", "has the number of Nameb Roy .* so s1001 was taken"),
        ("s9001", "s9001", "'s9001' is not on the class list. .* no more on that of s1001$"),
        ("Namea Roy", "Namea Roy", "^$"),
    ],
)
def test_a_mistyped_number_is_tried_on_the_students_own_problem(mark, typed, solved, words):
    row = mark({"s1001": lesson_4(own_problem=own_problem(typed, solved))})["s1001"]
    assert row["own-problem"] == "1"
    assert re.search(words, row["notes"])


def test_a_wrong_unit_is_noted(mark):
    row = mark({"s1001": notebook("%%answer five-frequencies\n1 kg, 2 kg, 3 kg, 4 kg, 5 kg")})
    assert row["s1001"]["notes"] == "1.2 five-frequencies: Its unit is wrong, or was not understood"


def test_lessons_and_weights(mark):
    work = {
        "s1001": notebook(
            f"%%answer five-by-hand\n{FIVE}",
            "%%answer misread-sample\n1, 2",
            "%%answer mixer\n2, 1, -2, 3",
        )
    }
    assert mark(work)["s1001"]["total"] == "3"
    row = mark(work, "--lessons 4 05 --weight 4.3=3 --weight misread-sample=0.5")["s1001"]
    assert (row["five-by-hand"], row["total"], "mixer" in row) == ("1", "3.5", False)


def test_either_edition_of_a_replaced_exercise_earns_its_one_mark(mark):
    old, new = (
        (f'swm.exercises.get("{x}").check(f)', "Correct. Yes.")
        for x in ("from-digits", "rounding-miss")
    )
    work = {"s1001": notebook(old), "s1002": notebook(new), "s1003": notebook(old, new)}
    rows = mark(work, "--weight 6.2=2")
    marks = [[rows[x][name] for name in ("from-digits", "rounding-miss", "total")] for x in work]
    assert marks == [["1", "", "2"], ["", "1", "2"], ["1", "1", "2"]]


MINE = """from swm_teach.exercises import Exercise
SEVEN = 7
alias = Exercise("How many?", 7, checker=lambda x: x == SEVEN)
fastest = Exercise("How fast?", 50, unit="Hz", mistakes={100: "That is the rate."})
double = Exercise("Double it.", lambda x: 2 * x, cases=[1])
brittle = Exercise("Any.", 1, checker=lambda x: 1 / 0)
"""


@pytest.mark.parametrize(
    "opening", ["from mine import alias, double", "from mine import *", "%run mine.py"]
)
def test_a_teachers_exercises_are_never_taken_for_the_courses(mark, tmp_path, opening):
    (tmp_path / "mine.py").write_text(MINE)
    work = notebook(
        "%%answer alias\n2500",
        (MISSES, "Not yet. No."),
        opening,
        "%%answer alias\n7",
        "%%answer fastest Hz\n100",
        "%%answer brittle\n1",
        ("exercise = double\nexercise.check(f)", "Correct. Yes."),
        (MISSES, "Not yet. No."),
        ("exercise = build(3)\nexercise.check(f)", "Correct. Yes."),
        ("other.misses.check(f)", "Correct. Yes."),
    )
    row = mark({"s1001": work}, "--exercises mine.py --report out.html")["s1001"]
    names = ("alias", "mine.alias", "misses", "fastest", "double", "brittle", "total")
    assert [row[name] for name in names] == ["1", "1", "0", "0", "1", "", "3"]
    assert row["notes"] == "brittle: It was not marked: the checker raised ZeroDivisionError"
    assert "That is the rate" in (tmp_path / "out.html").read_text("utf-8")
    row = mark(
        {
            "s1001": notebook(
                (MISSES, "Not yet. No."),
                opening,
                "%%answer alias\n2500",
                ("exercise = double\nexercise.check(f)", "Correct. Yes."),
            )
        }
    )["s1001"]
    assert (row["alias"], row["misses"]) == ("", "0")
    assert "'alias' is no known exercise" in row["notes"]


def test_a_teachers_notebook_says_which_of_their_exercises_were_set(mark, tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    opening = ("from mine import *", "**Exercise 1.1.** How fast?")
    (tmp_path / "mine.ipynb").write_bytes(notebook(*opening, "%%answer fastest\n?"))
    work = {"s1001": notebook(*opening, "50 Hz", "%%answer alias\n7")}
    row = mark(work, "--exercises mine.py --lessons mine.ipynb --weight fastest=2")["s1001"]
    assert list(row.values())[3:-2] == ["s1001", "1", "2"]
    assert "should start %%answer fastest" in row["notes"]


def test_a_gradebook_has_only_the_rows_of_the_list(mark, tmp_path, capsys):
    work = notebook("%%answer mixer\n2, 1, 0, 0")
    mark({"s1002": work, "Zed Stray": work}, "--gradebook totals.csv")
    lines = (tmp_path / "totals.csv").read_text("utf-8").splitlines()
    assert lines[:3] == ["Name,ID number,total", "Namea Roy,s1001,", "Nameb Roy,s1002,0.5"]
    assert len(lines) == 26
    assert "Not in the gradebook: Zed Stray (total 0.5)" in capsys.readouterr().out


def test_a_feedback_page_holds_the_students_own_work_and_nobody_elses(mark, tmp_path):
    work = {
        "s1001": lesson_4(
            five_by_hand="%%answer five-by-hand\n2C5 = 7 - 1 = 6\nC5 = 6\n<script>x</script>",
            misses={"source": f"# <img src=x>\n{MISSES}", "outputs": []},
        ),
        "s1002": lesson_4(own_problem="%%answer own-problem\nStudent number: s1001\n1, 2, 3, 77"),
    }
    rows = mark(work, "--feedback pages --lessons 4 --weight 4.3=5")
    assert sorted(path.name for path in tmp_path.glob("pages/*")) == ["s1001.html", "s1002.html"]
    first, second = ((tmp_path / f"pages/{x}.html").read_text("utf-8") for x in work)
    assert f"Total: <strong>{rows['s1001']['total']}</strong> of 9" in first
    for words in ("Namea Roy", "2C5 = 7 - 1 = 6", "halve", "&lt;img src=x&gt;", "no saved result"):
        assert words in first
    assert "1, 2, 3, 77" in second
    assert not re.search("<script|<img|<details|s1002|Nameb|77<", first)
    assert not re.search("s1001|Namea|2C5", second)


def test_a_feedback_page_does_not_tell_the_student_to_go_on(mark, tmp_path):
    cells = {"s1001": "C5 = 3", "s1002": "2C5 = 7 - 1 = 8\nC5 = 4"}
    in_notebook = [repr(swm.check_working([7, 1, 4, -4, 6], text)) for text in cells.values()]
    assert "Keep going" in in_notebook[0]
    assert "Mend each" in in_notebook[1]
    work = {number: notebook(f"%%answer five-by-hand\n{text}") for number, text in cells.items()}
    mark(work, "--feedback pages")
    for number in cells:
        page = (tmp_path / f"pages/{number}.html").read_text("utf-8")
        assert not re.search("Keep going|Mend each", page)


@pytest.mark.parametrize(
    ("working", "words"),
    [
        ("C5 = 3\n2C4 - 6 = -3\n2C4 = -9", "A term crossed the equals sign and kept its sign"),
        ("C5 = 3\nC4 = -3+6/2 = 0", "Brackets were left out"),
    ],
)
def test_the_report_describes_a_slip_of_algebra(mark, tmp_path, working, words):
    mark({"s1001": notebook(f"%%answer five-by-hand\n{working}")}, "--report out.html")
    assert words in (tmp_path / "out.html").read_text("utf-8")


def test_a_chance_fit_is_not_counted_as_a_mistake(mark, tmp_path):
    # C₂ is off by a whole number, which C₁ carries. Some of those fit a cause by chance.
    answers = [f"{2 - k}, {k - 0.5}, 1, 1.5, 3" for k in range(-8, 9) if k]
    assert any(cause for x in answers for _, cause in swm.check([7, 1, 4, -4, 6], x).slips)
    work = {f"s{1001 + k}": notebook(f"%%answer five-by-hand\n{x}") for k, x in enumerate(answers)}
    mark(work, "--report out.html")
    assert "None was recognised" in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--lessons 11", "no lesson '11'"),
        ("--lessons gone.ipynb", "gone.ipynb"),
        ("--lessons mine.ipynb", "--exercises mine.py"),
        ("--lessons 4 --weight mixer=2", "no exercise that was set"),
        ("--weight 4.3=-1", "from 0 up"),
        ("--weight 4.3", "from 0 up"),
        ("--exercises gone.py", "cannot be run"),
        ("--exercises empty.py", "has no exercises"),
        ("--gradebook totals.csv", "--students"),
        ("--gradebook-column Lab", "--gradebook"),
        ("--separator |", '"," or ";"'),
        ("--decisions gone.csv", "no file gone.csv"),
        ("--decisions new.csv", "holds your decisions"),
        ("--encoding cp1250", "--students"),
        ("--feedback pages", "--force"),
        ("--feedback empty.py", "is a file"),
    ],
)
def test_refusals(mark, tmp_path, capsys, options, words):
    mark({"s1001": notebook("%%answer mixer\n1")}, "--feedback pages")
    (tmp_path / "mine.ipynb").write_bytes(notebook("%%answer fastest\n?"))
    (tmp_path / "empty.py").touch()
    assert main(["mark", "in", "--csv", "new.csv", *options.split()]) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "new.csv").exists()
