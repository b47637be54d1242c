"""A class's marks as CSV: in full, or ready for a gradebook."""

import csv
import io
import re
from fractions import Fraction

from .cells import Answer
from .marks import ClassMarks, Student
from .syllabus import Syllabus

# Where commas are decimal marks, a spreadsheet starts new cells inside ours.
_FORMULA_START = re.compile(
    r"""(?: ^ | (?<=[;\t\n]) )    # Where a cell could start,
        (?= \s* [-=+@] )          # before a sign that makes it a formula.""",
    re.VERBOSE,
)


def marks_csv(marked: ClassMarks) -> str:
    """Give a row for each student. An exercise that was not tried is left blank."""
    class_list, syllabus = marked.class_list, marked.syllabus
    headings = class_list.headings if class_list else []
    # The marks of an earlier run are replaced, and not repeated.
    replaced = [*syllabus.exercises, "total", "self-reported"]
    columns = [k for k, heading in enumerate(headings) if heading not in replaced]
    kept = [headings[k] for k in columns]
    ours = ["student", *syllabus.names, "total", "self-reported", "notes"]
    rows = [[*kept, *(f"{x} (marked)" if x in kept else x for x in ours)]]
    placed = {student.owner.entrant: student for student in marked.students}
    for entrant in class_list.rows if class_list else ():
        note = "nothing handed in" if entrant.number else ""
        if likely := [x.owner.name for x in marked.students if x.owner.may_be is entrant]:
            note = f"no file is surely theirs: see {', '.join(likely)}"
        absent = [entrant.number, *[""] * (len(ours) - 2), note]
        marks = _row(placed[entrant], syllabus) if entrant in placed else absent
        rows.append([*(entrant.cells[k] for k in columns), *marks])
    unplaced = (student for student in marked.students if not student.owner.entrant)
    rows += [[*[""] * len(columns), *_row(student, syllabus)] for student in unplaced]
    return _csv(rows, marked)


def gradebook_csv(marked: ClassMarks) -> str:
    """Leave out every row without a known number, as one would abort Moodle's whole import."""
    assert marked.class_list
    columns = marked.class_list.who_columns
    totals = {x.owner.entrant: _total(x, marked.syllabus) for x in marked.students}
    rows = [[*(marked.class_list.headings[k] for k in columns), "total"]]
    rows += [
        [*(x.cells[k] for k in columns), totals.get(x, "")] for x in marked.class_list.students
    ]
    return _csv(rows, marked)


def decimal(score: Fraction) -> str:
    return f"{round(float(score), 4):.10g}"


def _total(student: Student, syllabus: Syllabus) -> str:
    return decimal(student.total(syllabus)) if student.marks else ""


def _row(student: Student, syllabus: Syllabus) -> list[str]:
    marks = {name: student.marks.get(name, Answer()) for name in syllabus.names}
    return [
        student.owner.name,
        *(decimal(mark.score) if mark.is_tried else "" for mark in marks.values()),
        _total(student, syllabus),
        " ".join(name for name, mark in marks.items() if mark.self_reported),
        "; ".join(student.notes),
    ]


def _csv(rows: list[list[str]], marked: ClassMarks) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_as_text, row) for row in rows)
    # Without a byte-order mark, Excel takes UTF-8 for the code page of its own country.
    encoding = marked.class_list.encoding if marked.class_list else "utf-8"
    came_with_one = encoding in ("utf-8-sig", "utf-16", "utf-32")
    needs_one = encoding != "utf-8" and not text.getvalue().isascii()
    return ("\ufeff" if came_with_one or needs_one else "") + text.getvalue()


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a name for a formula."""
    cell = cell.encode(errors="replace").decode().replace("\r", " ")
    return cell if re.fullmatch(r"[-+]?[0-9.]*", cell) else _FORMULA_START.sub("'", cell)
