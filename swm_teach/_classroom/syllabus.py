"""What was set: the exercises that count, the teacher's own among them, and their weights."""

import runpy
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from pathlib import Path

from .. import _course as course
from .._common.errors import Option, SWMError, quote
from .._course.exercise import Exercise

_OTHER_COLUMNS = ("student", "total", "notes")


@dataclass(frozen=True)
class Task:
    """A place in a lesson. Where an exercise has been replaced, the better of the two counts."""

    names: list[str]  # Today's exercise is the last.
    lesson: str  # Its title.
    number: str = ""  # Such as "4.3".
    weight: Fraction = Fraction(1)

    @property
    def label(self) -> str:
        return f"{self.number} {self.names[-1]}".strip()


@cache
def course_tasks() -> tuple[Task, ...]:
    tasks = []
    for lesson, exercises in course.LESSONS.items():
        current = [name for name in exercises if name not in course.SUCCESSOR]
        for k, name in enumerate(current, start=1):
            retired = [old for old, new in course.SUCCESSOR.items() if new == name]
            tasks.append(Task([*retired, name], course.title(lesson), f"{int(lesson[:2])}.{k}"))
    return tuple(tasks)


@dataclass
class Syllabus:
    tasks: list[Task] = field(default_factory=lambda: list(course_tasks()))
    exercises: dict[str, Exercise] = field(  # Whether they were set or not.
        default_factory=lambda: {name: course.get(name) for name in course.names()}
    )
    own: dict[str, str] = field(default_factory=dict)  # A teacher's variable, and its name here.
    statements: dict[str, str] = field(
        default_factory=dict
    )  # In a teacher's notebook: what each sets.

    @property
    def names(self) -> list[str]:
        return [name for task in self.tasks for name in task.names]

    @property
    def lessons(self) -> dict[str, list[Task]]:
        titles = dict.fromkeys(task.lesson for task in self.tasks)
        return {title: [task for task in self.tasks if task.lesson == title] for title in titles}

    def add_exercises(self, path: Path) -> None:
        """Run the teacher's own file, and take each Exercise under its variable's name."""
        sys.path.insert(0, str(path.parent))  # It may import its neighbours.
        try:
            variables = runpy.run_path(str(path), run_name=path.stem)
        except Exception as error:
            why = f"{type(error).__name__}: {error}"
            raise SWMError(f"{path} cannot be run ({why}). Give a .py file that runs.") from None
        finally:
            sys.path.remove(str(path.parent))
        for variable, value in variables.items():
            if isinstance(value, Exercise):
                taken = variable in self.exercises or variable in _OTHER_COLUMNS
                fresh = f"{path.stem}.{variable}" if taken else variable
                name = next((x for x, known in self.exercises.items() if known is value), fresh)
                if name == fresh:
                    self.tasks.append(Task([name], path.name))
                self.own[variable], self.exercises[name] = name, value
        if not self.own:
            raise SWMError(f"{path} has no exercises. Give each a variable: x = Exercise(...).")

    def keep_only(self, lessons: Iterable[str], notebooks: Mapping[str, Iterable[str]]) -> None:
        """Count the numbered `lessons`, and the exercises that the teacher's `notebooks` hold."""
        titles = {str(int(stem[:2])): course.title(stem) for stem in course.LESSONS}
        wanted = set()
        for lesson in lessons:
            number = lesson.partition("-")[0].lstrip("0") or "0"
            if number not in titles or (not lesson.isdigit() and lesson not in course.LESSONS):
                known = f"a number from 0 to {len(titles) - 1}, or a notebook"
                raise SWMError(f"There is no lesson {quote(lesson)}. Give {known}.")
            wanted.add(titles[number])
        held = {name for names in notebooks.values() for name in names}
        self.tasks = [
            task
            for task in self.tasks
            if task.lesson in wanted or held & set(task.names) or not (task.number or notebooks)
        ]

    def weigh(self, option: str) -> None:
        """Take "five-by-hand=3" or "4.3=3"."""
        name, _, value = (part.strip() for part in option.partition("="))
        name = self.own.get(name, name) if name not in self.names else name
        task = next((x for x in self.tasks if name and name in (x.number, *x.names)), None)
        example = Option("weight", f"{self.tasks[0].names[-1]}=3")
        if task is None:
            problem = f"{quote(name)} is no exercise that was set. Give a name or number, as in "
            raise SWMError(problem, example, ".")
        if not value.replace(".", "", 1).isdecimal():
            problem = f"The weight of {name} is {quote(value)}. Give a number from 0 up, as in "
            raise SWMError(problem, example, ".")
        self.tasks[self.tasks.index(task)] = replace(task, weight=Fraction(value))
