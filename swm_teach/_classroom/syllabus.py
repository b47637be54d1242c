"""What was set: the exercises that count, the teacher's own among them, and their weights."""

import runpy
import sys
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from .. import _course as course
from .._common.errors import SWMError, quote
from .._common.held_files import require_not_held
from .._course.exercise import Exercise

_OTHER_COLUMNS = ("student", "total", "notes")  # Of the marks CSV.


class Task(NamedTuple):
    """A place in a lesson. Where an exercise has been replaced, the better of the two counts."""

    names: list[str]  # Today's exercise is the last.
    lesson: str  # Its title.
    number: str = ""  # Such as "4.3".
    weight: Fraction = Fraction(1)

    @property
    def name(self) -> str:
        """The name of today's exercise."""
        return self.names[-1]

    def title(self, name: str = "") -> str:
        """Give "4.3 five-by-hand". `name` is that of the student's own edition."""
        return f"{self.number} {name or self.name}".strip()


def _course_tasks() -> Iterator[Task]:
    for lesson, exercises in course.LESSONS.items():
        current = [name for name in exercises if name not in course.SUCCESSOR]
        for k, name in enumerate(current, start=1):
            retired = [old for old, new in course.SUCCESSOR.items() if new == name]
            yield Task([*retired, name], course.title(lesson), f"{int(lesson[:2])}.{k}")


COURSE_TASKS = tuple(_course_tasks())


class Syllabus:
    """The tasks that count. At first they are those of the whole course."""

    def __init__(self) -> None:
        self.tasks = list(COURSE_TASKS)
        self.is_chosen = False  # Whether the lecturer has said which lessons were set.
        self.exercises = {name: course.get(name) for name in course.names()}  # Set or not.
        self.own: dict[str, str] = {}  # A teacher's variable, and its exercise's name here.
        self.statements: dict[str, str] = {}  # A cell of a teacher's notebook, and what it sets.

    @property
    def names(self) -> list[str]:
        """The exercises that have a column."""
        return [name for task in self.tasks for name in task.names]

    @property
    def lessons(self) -> dict[str, list[Task]]:
        """The tasks, by the title of their lesson."""
        lessons = defaultdict(list)
        for task in self.tasks:
            lessons[task.lesson].append(task)
        return dict(lessons)

    @property
    def full_marks(self) -> Fraction:
        return sum((task.weight for task in self.tasks), Fraction(0))

    def task(self, name: str) -> Task:
        """Find a task by its exercise's name, or by a number such as "4.3"."""
        wanted = name if name in self.names else self.own.get(name, name)
        for task in self.tasks:
            if wanted and wanted in (task.number, *task.names):
                return task
        first = self.tasks[0]
        remedy = f"Give its name or its number, such as {first.number or first.name}."
        raise SWMError(f"{quote(name)} is no exercise that was set. {remedy}")

    def keep_only(self, names: set[str]) -> None:
        """Let only the exercises of these names count."""
        self.tasks = [task for task in self.tasks if names.intersection(task.names)]
        self.is_chosen = True

    def add_exercises(self, path: Path) -> None:
        """Run the teacher's own file, and take each Exercise under its variable's name."""
        require_not_held(path)
        sys.path.append(str(path.parent))  # It may import its neighbours.
        try:
            variables = runpy.run_path(str(path))
        except Exception as error:
            raise SWMError(f"{path} cannot be run ({error!r}). Give a .py file.") from None
        for variable, value in variables.items():
            if isinstance(value, Exercise):
                self.own[variable] = self._name_of(value) or self._add(value, variable, path)
        if not self.own:
            raise SWMError(f"{path} has no exercises. Give each a variable: x = Exercise(...).")

    def weigh(self, option: str) -> None:
        """Take "five-by-hand=3" or "4.3=3"."""
        name, _, value = (part.strip() for part in option.partition("="))
        task = self.task(name)
        if not value.replace(".", "", 1).isdecimal():
            raise SWMError(f"The weight is {quote(option)}. Give a number from 0 up: {name}=3.")
        self.tasks[self.tasks.index(task)] = task._replace(weight=Fraction(value))

    def _name_of(self, exercise: Exercise) -> str:
        """Give the name of an exercise that is already known, or ""."""
        return next((name for name, known in self.exercises.items() if known is exercise), "")

    def _add(self, exercise: Exercise, variable: str, path: Path) -> str:
        """Add a teacher's exercise, and give its name: "mine.alias" if "alias" is taken."""
        is_taken = variable in self.exercises or variable in _OTHER_COLUMNS
        name = f"{path.stem}.{variable}" if is_taken else variable
        self.exercises[name] = exercise
        self.tasks.append(Task([name], path.name))
        return name
