"""Mark everything that a class handed in.

Each file is marked (`papers.py`). Files that came together make a hand-in (`handins.py`), and each
hand-in goes to its student (`roll.py`). Then a student's best answers count, unless the lecturer
has set a mark, and what the marks do not tell is noted (`findings.py`).
"""

from pathlib import Path

from .._common.errors import quote
from . import findings
from .answer import Answer, answer_to, best_of
from .class_list import ClassList
from .decisions import Decision, Decisions
from .directory import Directory
from .handins import hand_ins
from .notes import Note
from .own_problem import OwnProblems
from .papers import OWN_PROBLEM, read_papers
from .roll import entrant_in, make_roll
from .student import ClassMarks, Student
from .syllabus import Syllabus


def mark_class(
    source: Path, class_list: ClassList | None, syllabus: Syllabus, decisions: Decisions
) -> ClassMarks:
    """Mark the folder or zip `source`."""
    papers = read_papers(source, syllabus)
    decisions.require_files_among(paper.path for paper in papers)
    directory = Directory(class_list) if class_list else None
    found = hand_ins(papers, source.resolve().name, directory)
    rows = make_roll(found, directory, decisions)
    students = [row for row in rows if not row.is_stray]

    _gather_marks(students, directory, syllabus)
    _set_marks(decisions.on_marks, students, directory, syllabus)
    for student in students:
        _add_notes(student, syllabus, decisions, has_list=bool(class_list))

    strays = [paper for row in rows if row.is_stray for paper in row.papers]
    placed = {paper for row in rows for paper in row.papers}
    left_out = [paper for paper in papers if paper not in placed]
    return ClassMarks(students, class_list, syllabus, strays, left_out)


def _gather_marks(students: list[Student], directory: Directory | None, syllabus: Syllabus) -> None:
    """Give each student the best answers of their papers, with their own problem checked."""
    own_problems = OwnProblems(students, directory, syllabus)
    for student in students:
        student.marks = best_of(own_problems.marks_of(paper, student) for paper in student.papers)
        if OWN_PROBLEM in syllabus.names:
            typed = student.marks.get(OWN_PROBLEM, Answer()).seed
            student.number_is_anothers = bool(typed) and own_problems.is_anothers(typed, student)
            student.notes += own_problems.notes_on(student)


def _set_marks(
    decisions: list[Decision],
    students: list[Student],
    directory: Directory | None,
    syllabus: Syllabus,
) -> None:
    """Set the marks that the lecturer has decided."""
    earlier: dict[tuple[Student, str], Decision] = {}
    for decision in decisions:
        student = _student_in(decision, students, directory)
        with decision.named_in_errors():
            task = syllabus.task(decision.row.exercise)
        first = earlier.setdefault((student, task.name), decision)
        if first.score != decision.score:
            raise decision.error(f"line {first.line} also sets this mark. Keep just one.")
        answer = answer_to(task, student.marks)
        name = answer.name or task.name
        student.marks[name] = answer._replace(name=name, set_mark=decision.score)


def _student_in(
    decision: Decision, students: list[Student], directory: Directory | None
) -> Student:
    """Find the student whose mark a decision sets."""
    if directory:
        entrant = entrant_in(decision, directory)
        return next(student for student in students if student.entrant is entrant)
    for student in students:
        if decision.is_for(student.name):
            return student
    wanted = quote(decision.row.student)
    raise decision.error(f"there is no student {wanted}. Give the name as it is printed.")


def _add_notes(student: Student, syllabus: Syllabus, decisions: Decisions, has_list: bool) -> None:
    if student.is_late:
        student.notes.insert(0, Note("LATE"))
    student.notes += findings.on_files(student)
    if has_list and not student.entrant:  # The rest can be settled only once it has an owner.
        student.notes += findings.on_answers(student, syllabus, can_be_set=False)
        return
    student.notes += findings.on_versions(student, syllabus, decisions)
    student.notes += findings.on_missing_work(student, syllabus)
    student.notes += findings.on_answers(student, syllabus, can_be_set=True)
