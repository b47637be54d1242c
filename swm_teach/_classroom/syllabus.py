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
from .._course.exercise import Exercise


class Task(NamedTuple):
    """A place in a lesson. Where an exercise has been replaced, the better of the two counts."""

    names: list[str]  # Today's exercise is the last.
    lesson: str  # Its title.
    number: str = ""  # Such as "4.3".
    weight: Fraction = Fraction(1)


def _course_tasks() -> Iterator[Task]:
    for lesson, exercises in course.LESSONS.items():
        current = [name for name in exercises if name not in course.SUCCESSOR]
        for k, name in enumerate(current, start=1):
            retired = [old for old, new in course.SUCCESSOR.items() if new == name]
            yield Task([*retired, name], course.title(lesson), f"{int(lesson[:2])}.{k}")


COURSE_TASKS = tuple(_course_tasks())


class Syllabus:
    def __init__(self) -> None:
        self.tasks = list(COURSE_TASKS)
        self.exercises = {name: course.get(name) for name in course.names()}  # Set or not.
        self.own: dict[str, str] = {}  # A teacher's variable, and its exercise's name here.
        self.statements: dict[str, str] = {}  # A cell of a teacher's notebook, and what it sets.

    @property
    def names(self) -> list[str]:
        return [name for task in self.tasks for name in task.names]

    @property
    def lessons(self) -> dict[str, list[Task]]:
        lessons = defaultdict(list)
        for task in self.tasks:
            lessons[task.lesson].append(task)
        return lessons

    def add_exercises(self, path: Path) -> None:
        """Run the teacher's own file, and take each Exercise under its variable's name."""
        sys.path.append(str(path.parent))  # It may import its neighbours.
        try:
            variables = runpy.run_path(str(path))
        except Exception as error:
            raise SWMError(f"{path} cannot be run ({error!r}). Give a .py file.") from None
        for variable, value in variables.items():
            if not isinstance(value, Exercise):
                continue
            name = next((x for x, known in self.exercises.items() if known is value), "")
            if not name:
                taken = variable in (*self.exercises, "student", "total", "notes")
                name = f"{path.stem}.{variable}" if taken else variable
                self.tasks.append(Task([name], path.name))
            self.own[variable], self.exercises[name] = name, value
        if not self.own:
            raise SWMError(f"{path} has no exercises. Give each a variable: x = Exercise(...).")

    def weigh(self, option: str) -> None:
        """Take "five-by-hand=3" or "4.3=3"."""
        name, _, value = (part.strip() for part in option.partition("="))
        name = name if name in self.names else self.own.get(name, name)
        places = [k for k, x in enumerate(self.tasks) if name and name in (x.number, *x.names)]
        if not places:
            raise SWMError(f"{quote(name)} is no exercise that was set. Give a name or a number.")
        if not value.replace(".", "", 1).isdecimal():
            raise SWMError(f"The weight is {quote(option)}. Give a number from 0 up: {name}=3.")
        self.tasks[places[0]] = self.tasks[places[0]]._replace(weight=Fraction(value))
