"""Mark everything that a class handed in, and set the marks out for a gradebook."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from .. import _course as course
from .._common.errors import SWMError, quote
from .._common.progress import progress
from .._worked.worksheet import checked_seed
from .class_list import ClassList, Entrant
from .handins import File, handed_in
from .notebooks import Mark, Marks, best_of, mark_notebook
from .owners import Owner, owners


@dataclass
class Student:
    name: str
    marks: Marks = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    entrant: Entrant | None = None

    @property
    def typed_number(self) -> str:
        return self.marks.get("own-problem", Mark()).seed


@dataclass
class ClassMarks:
    students: list[Student]  # Those who handed something in.
    strays: list[str]  # What is wrong with the files that are nobody's.
    class_list: ClassList | None

    @property
    def missing(self) -> list[Entrant]:
        found = [student.entrant for student in self.students]
        return [x for x in self.class_list.students if x not in found] if self.class_list else []

    def to_csv(self) -> str:
        """Give a row for each student. An exercise that was not tried is left blank."""
        kept = self.class_list.headings if self.class_list else []
        # The marks of an earlier run are replaced, and not repeated.
        ours = ["student", *course.names(), "total", "self-reported", "notes"]
        columns = [k for k, heading in enumerate(kept) if heading not in ours[1:-1]]
        ours = [f"{x} (marked)" if x in (kept[k] for k in columns) else x for x in ours]
        rows = [[*(kept[k] for k in columns), *ours]]
        unplaced = list(self.students)
        for entrant in self.class_list.rows if self.class_list else ():
            student = next((x for x in unplaced if x.entrant is entrant), None)
            if student:
                unplaced.remove(student)
            absent = Student(entrant.number, notes=["nothing handed in"] * bool(entrant.number))
            rows.append([*(entrant.cells[k] for k in columns), *_row(student or absent)])
        rows += [[*[""] * len(columns), *_row(student)] for student in unplaced]
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(map(_as_text, row) for row in rows)
        return text.getvalue()


def mark_class(source: Path, class_list: ClassList | None = None) -> ClassMarks:
    found: dict[Owner, list[tuple[str, Marks]]] = defaultdict(list)
    notes: dict[Owner | None, list[str]] = defaultdict(list)
    with handed_in(source) as files, progress("Marking", len(files)) as advance:
        for file, owner in zip(files, owners([file.path for file in files]), strict=True):
            for path, outcome in _marked(file):
                if isinstance(outcome, str):
                    # A stray file's name is no evidence of a student.
                    sure = owner and (owner.number or owner.name != file.path.stem)
                    notes[owner if sure else None].append(f"{path} {outcome}")
                else:
                    found[owner or Owner(source.resolve().stem)].append((path, outcome))
            advance(1)
    strays = notes.pop(None, [])
    if not found:
        told = "".join(f"\n  {note}" for each in (strays, *notes.values()) for note in each[:3])
        raise SWMError(f"{source} holds no notebook of the course. Check its name.{told[:1000]}")
    everyone = sorted({*found, *filter(None, notes)}, key=lambda x: (x.name.casefold(), x))
    namesakes = Counter(owner.name for owner in everyone)
    students: dict[str, Student] = {}
    versions: dict[str, list[tuple[str, Marks]]] = defaultdict(list)
    for owner in everyone:
        name = f"{owner.name} ({owner.number})" if namesakes[owner.name] > 1 else owner.name
        student = Student(name, best_of(marks for _, marks in found[owner]))
        if class_list and (entrant := class_list.find(owner, student.typed_number)):
            student = Student(entrant.number, entrant=entrant)
        student = students.setdefault(student.name, student)
        student.notes += notes[owner]
        versions[student.name] += found[owner]
    for name, student in students.items():
        student.marks = best_of(marks for _, marks in versions[name])
        student.notes += _versions(versions[name])
    _note_numbers(list(students.values()), class_list)
    return ClassMarks(list(students.values()), strays, class_list)


def _marked(file: File, outer: bool = True) -> Iterator[tuple[str, Marks | str]]:
    """Give each notebook's marks, or what is wrong with it."""
    try:
        if outer and file.path.suffix.lower() == ".zip":
            for member in file.members():
                yield from _marked(member, outer=False)
        elif re.search(r"\.ipynb(?:\.json|\.txt)?$", file.path.name, re.IGNORECASE):
            yield str(file.path), mark_notebook(file.read())
        else:
            raise SWMError("is not a notebook")
    except SWMError as error:
        yield str(file.path), str(error)


def _versions(notebooks: list[tuple[str, Marks]]) -> Iterator[str]:
    for lesson, exercises in course.LESSONS.items():
        paths = [path for path, marks in notebooks if marks.keys() & exercises.keys()]
        if len(paths) > 1:
            yield f"{' and '.join(paths)} are versions of {lesson}, so the best answers count"


def _note_numbers(students: list[Student], class_list: ClassList | None) -> None:
    """Point out anyone who solved a problem that is not their own."""
    typed = Counter(checked_seed(x.typed_number) for x in students if x.typed_number)
    for student in students:
        if class_list and not student.entrant:
            student.notes.append("is not on the class list, or matches two rows of it")
        if number := student.typed_number:
            seed, own = checked_seed(number), student.entrant
            if own and seed not in {checked_seed(cell) for cell in (own.name, *own.cells) if cell}:
                student.notes.append(f"solved the problem of student number {quote(number)}")
            elif not own and typed[seed] > 1:
                student.notes.append(f"is not alone in using student number {quote(number)}")


def _row(student: Student) -> list[str]:
    scores = {name: mark.score for name, mark in student.marks.items() if mark.score is not None}
    reported = [
        name for name in course.names() if name in scores and student.marks[name].self_reported
    ]
    return [
        student.name,
        *(_decimal(scores[name]) if name in scores else "" for name in course.names()),
        _decimal(sum(scores.values(), Fraction(0))) if student.marks else "",
        " ".join(reported),
        "; ".join(student.notes),
    ]


def _decimal(score: Fraction) -> str:
    return f"{round(float(score), 4):g}"


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a name for a formula."""
    cell = cell.encode(errors="replace").decode().replace("\r", " ")
    harmless = re.fullmatch(r"[-+]?[0-9.]*", cell)
    # Where commas are decimal marks, a spreadsheet starts new cells inside ours.
    return cell if harmless else re.sub(r"(?:^|(?<=[;\t\n]))(?=\s*[-=+@])", "'", cell)
