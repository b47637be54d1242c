"""Find what the marks alone do not tell: two versions, missing work, cells that were not read."""

from collections.abc import Iterator
from fractions import Fraction

from .._common.errors import quote
from .answer import Answer, answer_to, decimal, loose_notes
from .decisions import Decisions, Row
from .file_names import lesson_named_in
from .notebooks import unread_lines
from .notes import Choice, Kind, Note, doubt, give
from .papers import Paper
from .student import Student
from .syllabus import COURSE_TASKS, Syllabus, Task

_MOST_QUOTED = 4  # Lines of an answer.


def on_files(student: Student) -> Iterator[Note]:
    """Name each file that has no marks. One that could not be opened is to be chased."""
    for paper in student.papers:
        if paper.fault:
            kind = Kind.MISSING if paper.is_unreadable or not student.marks else Kind.REMARK
            yield Note(f"{paper.path} {paper.fault}", kind)


def on_versions(student: Student, syllabus: Syllabus, decisions: Decisions) -> Iterator[Note]:
    """Point out two notebooks with work on one lesson, such as a late resubmission."""
    for lesson, tasks in syllabus.lessons.items():
        versions = [paper for paper in student.papers if _has_marks_for(paper, tasks)]
        if len(versions) < 2:
            continue
        paths = [paper.path for paper in versions]
        text = f"{' and '.join(map(str, paths))} are versions of {lesson!r}"
        undecided = [path for path in paths if not decisions.gives_by_name(path)]
        if len({_scores(paper, tasks) for paper in versions}) == 1:
            yield Note(f"{text}, with the same marks")
        elif not undecided:
            yield Note(f"{text}, so the best answers count")
        else:
            choices = [_without(paper, tasks) for paper in versions]
            choices += give(undecided, student.name, "keep the best answers")
            yield doubt(f"{text}, so the best answers count", choices)


def on_missing_work(student: Student, syllabus: Syllabus) -> Iterator[Note]:
    """Say what was set and is not there: anything at all, a lesson, or the answers in it."""
    held = ", ".join(str(hand_in) for row in student.held_for_them for hand_in in row.hand_ins)
    if held and not student.hand_ins:
        yield Note(f"no file is surely theirs: see {held}")
    elif held:
        yield Note(f"held work may also be theirs: see {held}")
    elif not student.hand_ins:
        text = "has no other work" if student.had_work_left_out else "nothing handed in"
        yield Note(text, Kind.MISSING)
    if student.marks:
        kind = Kind.REMARK if held else Kind.MISSING  # What is held may fill the gap.
        yield from (Note(text, kind) for text in _gaps(student, syllabus))


def on_answers(student: Student, syllabus: Syllabus, can_be_set: bool) -> Iterator[Note]:
    """Give the notes on each cell. One that may have cost marks is a doubt, if `can_be_set`."""
    for task in syllabus.tasks:
        answer = answer_to(task, student.marks)
        title = task.title(answer.name)
        if answer.is_set:
            yield Note(f"{title}: {_how_it_was_set(answer)}")
        elif answer.notes:
            text = f"{title}: {'. '.join(answer.notes)}"
            if can_be_set and answer.score < 1:
                row = Row("", student.name, answer.name, decimal(answer.score))
                yield doubt(text, [Choice(row, f"keep or change this mark{_evidence(answer)}")])
            else:
                yield Note(text)
    yield from map(Note, loose_notes(student.marks))


def could_not_be_read(student: Student, lesson: str, tasks: list[Task]) -> bool:
    """Whether the student's work on a lesson may lie in a file that could not be read."""
    if student.has_cell_for(tasks):
        return False
    lost = [paper for paper in student.papers if paper.is_unreadable or not student.marks]
    return any(lesson_named_in(paper.path.name) in (lesson, None) for paper in lost)


def _gaps(student: Student, syllabus: Syllabus) -> Iterator[str]:
    """Describe each lesson that was set, and that is absent or untouched."""
    if not syllabus.is_chosen:  # Then nobody is expected to have done all the lessons.
        if not _has_touched(student, syllabus.tasks):
            yield "handed in only untouched copies"
        return
    absent = []
    for lesson, tasks in syllabus.lessons.items():
        if not student.has_cell_for(tasks):
            absent.append(lesson)
        elif not _has_touched(student, tasks):
            yield f"handed in an untouched copy of {lesson!r}"
    if absent:
        unset = _lessons_not_set(student, syllabus)
        instead = f", but handed in {_all_of(unset)} (not set)" if unset else ""
        yield f"has no notebook of {_all_of(absent)}{instead}"


def _lessons_not_set(student: Student, syllabus: Syllabus) -> list[str]:
    handed_in = (task.lesson for task in COURSE_TASKS if student.has_cell_for([task]))
    return [lesson for lesson in dict.fromkeys(handed_in) if lesson not in syllabus.lessons]


def _all_of(lessons: list[str]) -> str:
    return ", ".join(map(repr, lessons))


def _has_touched(student: Student, tasks: list[Task]) -> bool:
    return any(answer_to(task, student.marks).is_touched for task in tasks)


def _has_marks_for(paper: Paper, tasks: list[Task]) -> bool:
    return any(answer_to(task, paper.marks).is_tried for task in tasks)


def _scores(paper: Paper, tasks: list[Task]) -> tuple[Fraction, ...]:
    return tuple(task.weight * answer_to(task, paper.marks).score for task in tasks)


def _without(version: Paper, tasks: list[Task]) -> Choice:
    """Offer to leave out one version, and say what it earns."""
    total = decimal(sum(_scores(version, tasks), Fraction(0)))
    return Choice(Row(str(version.path)), f"leave out this one, which earns {total}")


def _how_it_was_set(answer: Answer) -> str:
    by_marker = answer._replace(set_mark=None)
    was = decimal(by_marker.score) if by_marker.is_tried else "no mark"
    return f"The mark was set to {decimal(answer.score)} by your decision, in place of {was}"


def _evidence(answer: Answer) -> str:
    """Quote what was not understood, so that the lecturer may not need to open the notebook."""
    feedback = answer.feedback
    if lines := unread_lines(feedback):
        return _quotation(lines)
    if feedback.mistake not in ("unreadable", "unit"):
        return ""
    if feedback.page:  # Each line of the working was read, but two values compete.
        return f". They were told: {feedback._final().message}"
    typed = (line.partition("#")[0].strip() for line in (answer.text or "").split("\n"))
    return _quotation(list(filter(None, typed)))


def _quotation(lines: list[str]) -> str:
    more = ", …" if len(lines) > _MOST_QUOTED else ""
    return f". They typed {', '.join(map(quote, lines[:_MOST_QUOTED]))}{more}"
