"""Mark everything that a class handed in."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path, PurePosixPath
from statistics import mode

from .. import _course as course
from .._common.errors import Option, SWMError, quote
from .._common.progress import progress
from .._worked.worksheet import checked_seed
from .cells import Answer, answers_in
from .class_list import ClassList, Entrant
from .file_names import NOTEBOOK, upload_in
from .handins import File, handed_in
from .notebooks import Marks, answer_to, best_of, mark_notebook, marked, notes_on
from .owners import Owner, owners
from .syllabus import Syllabus

OWN_PROBLEM = "own-problem"


@dataclass
class Student:
    owner: Owner
    marks: Marks
    faults: dict[PurePosixPath, str]  # What is wrong with the files that could not be marked.
    notes: list[str]  # For the lecturer: they may name another student.
    number_in_doubt: bool = False

    @property
    def seed(self) -> str:
        return self.marks.get(OWN_PROBLEM, Answer()).seed

    @property
    def own_seeds(self) -> set[int | str]:
        """A student may give their name, login or address in place of their number."""
        row = self.owner.entrant
        return {checked_seed(x) for x in (row.name, *row.cells) if x.strip()} if row else set()

    def total(self, syllabus: Syllabus) -> Fraction:
        marks = (x.weight * answer_to(x, self.marks).score for x in syllabus.tasks)
        return sum(marks, Fraction(0))


@dataclass
class ClassMarks:
    students: list[Student]  # Those who handed something in.
    strays: list[str]  # What is wrong with the files that are nobody's.
    class_list: ClassList | None
    syllabus: Syllabus

    @property
    def missing(self) -> list[Entrant]:
        found = [student.owner.entrant for student in self.students]
        return [x for x in self.class_list.students if x not in found] if self.class_list else []

    @property
    def notes(self) -> list[str]:
        return [f"{x.owner.name}: {note}" for x in self.students for note in x.notes] + self.strays


def what_was_set(lessons: list[str], exercises: Path | None, weights: list[str]) -> Syllabus:
    """Each lesson is a number or a notebook. Without a notebook, all the `exercises` count."""
    syllabus = Syllabus()
    if exercises:
        syllabus.add_exercises(exercises)
    wanted = set() if any(map(NOTEBOOK.search, lessons)) else set(syllabus.own.values())
    for lesson in lessons:
        wanted |= _exercises_of(lesson, syllabus)
    if lessons:
        syllabus.tasks = [task for task in syllabus.tasks if wanted.intersection(task.names)]
    for weight in weights:
        syllabus.weigh(weight)
    return syllabus


def _exercises_of(lesson: str, syllabus: Syllabus) -> set[str]:
    for stem, exercises in course.LESSONS.items():
        if lesson.zfill(2) in (stem, stem[:2]):
            return set(exercises)
    try:
        answers = [x for x in answers_in(Path(lesson).read_bytes(), syllabus) if x.name]
    except (SWMError, OSError):
        remedy = f"Give a number from 0 to {len(course.LESSONS) - 1}, or a notebook."
        raise SWMError(f"There is no lesson {quote(lesson)}. {remedy}") from None
    if not answers:
        remedy = "has no known exercise. Name your own with"
        raise SWMError(f"{lesson} {remedy} ", Option("exercises", "mine.py"), ".")
    syllabus.statements |= {answer.statement.source: answer.name for answer in answers}
    return {answer.name for answer in answers}


def mark_class(source: Path, class_list: ClassList | None, syllabus: Syllabus) -> ClassMarks:
    outcomes: dict[PurePosixPath, Marks | str] = {}
    with handed_in(source) as files, progress("Marking", len(files)) as advance:
        for file in files:
            for path, outcome in _outcomes(file, syllabus):
                while path in outcomes:  # A zip can hold one name twice.
                    path = path.with_stem(f"{path.stem} (2)")
                outcomes[path] = outcome
            advance(1)
    notebooks = {path: x for path, x in outcomes.items() if not isinstance(x, str)}
    faults = {path: x for path, x in outcomes.items() if isinstance(x, str)}
    if not notebooks:
        told = "".join(f"\n  {path} {fault}" for path, fault in list(faults.items())[:6])
        raise SWMError(f"{source} holds no notebook of the course. Check its name.{told[:1000]}")
    seeds = {path: notebooks.get(path, {}).get(OWN_PROBLEM, Answer()).seed for path in outcomes}
    students, strays = [], []
    for owner in owners(seeds, source.resolve().stem, class_list):
        versions = {path: notebooks[path] for path in owner.files if path in notebooks}
        own_faults = {path: faults[path] for path in owner.files if path in faults}
        notes = [f"{path} {fault}" for path, fault in own_faults.items()]
        if not versions and not owner.evidence:
            strays += notes  # A stray file's name is no evidence of a student.
            continue
        notes += owner.notes
        if len(owner.typed) > 1:
            numbers = ", ".join(owner.numbers.values())
            notes.append(f"has notebooks that give the student numbers {numbers}")
            for path, author in _by_classmates(owner, class_list):
                del versions[path]
                notes.append(f"{path} gives the number of {author}, so it was not marked")
        notes += _versions(versions, syllabus)
        if any(upload.late for upload in owner.uploads):
            notes.insert(0, "LATE")
        if class_list and not (owner.entrant or owner.may_be):
            notes.append("is not on the class list, or cannot be matched to just one row of it")
        students.append(Student(owner, best_of(versions.values()), own_faults, notes))
    if OWN_PROBLEM in syllabus.names:
        _check_own_problems(students, syllabus)
    for student in students:
        student.notes += notes_on(student.marks, syllabus)
        if student.marks and student.marks.keys().isdisjoint(syllabus.names):
            student.notes.append("has none of the exercises that were set")
    return ClassMarks(students, strays, class_list, syllabus)


def _outcomes(
    file: File, syllabus: Syllabus, outer: bool = True
) -> Iterator[tuple[PurePosixPath, Marks | str]]:
    """Give each notebook's marks, or what is wrong with it."""
    upload = upload_in(file.path.name)
    try:
        if outer and file.path.suffix.lower() == ".zip":
            for member in file.members():
                yield from _outcomes(member, syllabus, outer=False)
        elif NOTEBOOK.search(file.path.name):
            yield file.path, mark_notebook(file.read(), syllabus)
        elif not (upload and upload.rest == ".txt"):  # Blackboard's receipt.
            raise SWMError("is not a notebook")
    except SWMError as error:
        yield file.path, str(error)


def _by_classmates(
    owner: Owner, class_list: ClassList | None
) -> Iterator[tuple[PurePosixPath, Entrant]]:
    """Find the owner's notebooks that give the number of someone else on the list."""
    if class_list and owner.entrant:
        for path, number in owner.numbers.items():
            if (author := class_list.match(number).student) and author is not owner.entrant:
                yield path, author


def _versions(notebooks: dict[PurePosixPath, Marks], syllabus: Syllabus) -> Iterator[str]:
    for lesson, tasks in syllabus.lessons.items():
        names = {name for task in tasks for name in task.names}
        paths = [str(path) for path, marks in notebooks.items() if marks.keys() & names]
        if len(paths) > 1:
            yield f"{' and '.join(paths)} are versions of {lesson!r}, so the best answers count"


def _check_own_problems(students: list[Student], syllabus: Syllabus) -> None:
    """Point out anyone who solved a problem that is not their own, or is from another set."""
    seeds = {student.owner: _number_and_set(student) for student in students if student.seed}
    users = Counter(number for number, _ in seeds.values())
    usual = mode([week for _, week in seeds.values()] or [""])
    for student in students:
        if not student.seed:
            _mark_on_own_number(student, usual, syllabus)
            continue
        (number, week), typed = seeds[student.owner], quote(student.seed)
        entrant = student.owner.entrant
        if entrant and number not in student.own_seeds:
            student.notes.append(f"solved the problem of student number {typed}")
            student.number_in_doubt = True
        elif entrant and week and entrant.number[0] == "0" and student.seed[0] != "0":
            student.notes.append(f"gave {typed}, where their sheet has {entrant.number}/{week}")
        if users[number] > 1:
            student.notes.append(f"is not alone in using student number {typed}")
            student.number_in_doubt |= not student.owner.entrant
        if week != usual:
            student.notes.append(f"used the seed {typed}, from another set than most")


def _mark_on_own_number(student: Student, week: str, syllabus: Syllabus) -> None:
    """A student who gave no number may have worked from their printed sheet."""
    answer = student.marks.get(OWN_PROBLEM, Answer())
    if answer.text and student.owner.evidence in ("class list", "student number"):
        seed = f"{student.owner.name}/{week}" if week else student.owner.name
        note = f"The student number is missing, so {seed} was taken"
        answer = answer._replace(text=f"{answer.text}\nStudent number: {seed}", notes=(note,))
        if (answer := marked(answer, syllabus)).score:
            student.marks[OWN_PROBLEM] = answer


def _number_and_set(student: Student) -> tuple[int | str, str]:
    """Split "s1234567/2", unless the slash is a part of the student's number."""
    number, _, week = student.seed.rpartition("/")
    if not number.strip() or checked_seed(student.seed) in student.own_seeds:
        return checked_seed(student.seed), ""
    return checked_seed(number), week.strip().casefold()
