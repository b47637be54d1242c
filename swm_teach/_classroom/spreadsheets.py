"""A class's marks as CSV: in full, or as a list of totals for a gradebook."""

import csv
import io
import re
from fractions import Fraction

from .answer import Answer, decimal
from .class_list import ClassList
from .student import ClassMarks, Student
from .syllabus import Syllabus

_PLAIN_NUMBER = re.compile(r"[-+]?[0-9.]*")


def marks_csv(marked: ClassMarks, separator: str) -> str:
    """Give the list's own columns, and then the marks. An exercise that was not tried is blank."""
    class_list, syllabus = marked.class_list, marked.syllabus
    columns = _columns_to_keep(class_list, syllabus)
    ours = ["student", *syllabus.names, "total", "self-reported", "notes"]
    # So that no two columns share a heading.
    rows = [[*columns.values(), *(f"{x} (marked)" if x in columns.values() else x for x in ours)]]

    listed = {student.entrant: student for student in marked.students}
    for entrant in class_list.rows if class_list else []:
        student = listed.get(entrant)
        marks = _marks(student, syllabus, separator) if student else [""] * len(ours)
        rows.append([entrant.cells[k] for k in columns] + marks)
    for student in marked.students:
        if not student.entrant:
            rows.append([""] * len(columns) + _marks(student, syllabus, separator))
    return _csv(rows, class_list, separator)


def gradebook_csv(marked: ClassMarks, separator: str) -> str:
    """Give who each student is, and their total.

    Every row without a known number is left out, as one would abort Moodle's whole import.
    """
    class_list = marked.class_list
    assert class_list
    columns = class_list.who_columns
    rows = [[class_list.headings[k] for k in columns] + ["total"]]
    for student in marked.students:
        if student.entrant and student.entrant.has_number:
            who = [student.entrant.cells[k] for k in columns]
            rows.append([*who, total_text(student, marked.syllabus, separator)])
    return _csv(rows, class_list, separator)


def total_text(student: Student, syllabus: Syllabus, separator: str) -> str:
    """Give a student's total, or "" if they have no notebook that could be marked."""
    return _number(student.total(syllabus), separator) if student.marks else ""


def _columns_to_keep(class_list: ClassList | None, syllabus: Syllabus) -> dict[int, str]:
    """Give the list's headings by their places. Marks of an earlier run are not repeated."""
    replaced = {*syllabus.exercises, "total", "self-reported"}
    headings = class_list.headings if class_list else []
    return {k: heading for k, heading in enumerate(headings) if heading not in replaced}


def _marks(student: Student, syllabus: Syllabus, separator: str) -> list[str]:
    """Give the cells of a student's row, from `student` to `notes`."""
    answers = {name: student.marks.get(name, Answer()) for name in syllabus.names}
    scores = [_number(x.score, separator) if x.is_tried else "" for x in answers.values()]
    self_reported = " ".join(name for name, answer in answers.items() if answer.self_reported)
    notes = "; ".join(note.text for note in student.notes)
    return [student.name, *scores, total_text(student, syllabus, separator), self_reported, notes]


def _number(score: Fraction, separator: str) -> str:
    """Write 0.75, or 0,75 where semicolons part the cells."""
    return decimal(score).replace(".", "," if separator == ";" else ".")


def _csv(rows: list[list[str]], class_list: ClassList | None, separator: str) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=separator, lineterminator="\n")
    for row in rows:
        writer.writerow(_as_text(cell, separator) for cell in row)
    text = stream.getvalue()
    encoding = class_list.encoding if class_list else "utf-8"
    return "\ufeff" + text if _needs_byte_order_mark(text, encoding, separator) else text


def _needs_byte_order_mark(text: str, encoding: str, separator: str) -> bool:
    """Without one, Excel takes UTF-8 for its own code page. `encoding` is the class list's."""
    if encoding in ("utf-8-sig", "utf-16", "utf-32"):  # The list had one.
        return True
    is_for_excel = encoding != "utf-8" or separator == ";"
    return is_for_excel and not text.isascii()


def _as_text(cell: str, separator: str) -> str:
    """Keep a spreadsheet from taking a name for a formula: "=1+1" becomes "'=1+1"."""
    cell = cell.encode(errors="replace").decode().replace("\r", " ")
    if _PLAIN_NUMBER.fullmatch(cell.replace(",", ".") if separator == ";" else cell):
        return cell
    # A spreadsheet that expects another separator starts new cells inside ours.
    other = "," if separator == ";" else ";"
    start_of_cell = rf"(?:^|(?<=[{other}\t\n]))"
    return re.sub(rf"{start_of_cell}(?=\s*[-=+@])", "'", cell)
