"""Follow which exercise each variable of a notebook holds, without running its code.

A teacher's variable `alias` hides the course's exercise of that name, as it does in the kernel.
"""

import re

from .. import _course as course
from .._course.practice import PRACTICE
from .syllabus import Syllabus

_FLAGS = re.MULTILINE | re.VERBOSE
_EXERCISE = r"""
      (?: \w+\. )*+ (?<=exercises\.) get\( \s* ["'] (?P<course> [\w-]+ ) ["'] \s* \)
    | (?: \w+\. )*? (?P<variable> \w+ )    # swm.exercises.get("misses"), or mine.alias
"""
_CHECK = re.compile(rf"^ (?!if\b) .*? \b (?: {_EXERCISE} ) \.check\(", _FLAGS)
_ASSIGNMENT = re.compile(
    rf"""^[ \t]* (?P<target> \w+ ) [ ]*=[ ]*
         (?: (?P<made> [\w.]*Exercise\( )    # A new exercise,
           | (?: {_EXERCISE} ) [ ]*$         # one that exists,
         )?                                  # or anything else.""",
    _FLAGS,
)
_IMPORT = re.compile(
    r"""^[ \t]* (?: from [ ]+ (?! swm_teach | numpy | math | sympy | matplotlib | pylab ) \S+
                    [ ]+ import [ ]* (?P<names> \( [^)]* \) | .* )
                  | %run\b )    # Like a star, it brings in every name.""",
    _FLAGS,
)
_IMPORTED_NAME = re.compile(r"(?P<name>\w+|\*)(?: +as +(?P<alias>\w+))?")


class Variables:
    """The exercises in a notebook's variables, so far. The name "" is one that is not known."""

    def __init__(self, syllabus: Syllabus, of_this_lesson: set[str]) -> None:
        self._teachers = syllabus.own
        self._of_this_lesson = of_this_lesson
        self._held: dict[str, str] = {}

    def follow(self, code: str) -> None:
        """Take in the imports and assignments of the next code cell."""
        for statement in _IMPORT.finditer(code):
            for name, alias in _IMPORTED_NAME.findall(statement["names"] or "*"):
                self._import(name, alias)
        for assignment in _ASSIGNMENT.finditer(code):
            self._assign(assignment)

    def answered_by(self, name: str) -> str:
        """Give the exercise that a cell `%%answer name` is for."""
        if name in self._held:
            return self._held[name]
        return name if name in course.LESSON_OF else self._teachers.get(name, "")

    def is_practice(self, name: str) -> bool:
        """Whether a cell `%%answer name` is for unnumbered practice, such as "chord-notes"."""
        return name in PRACTICE and not self.answered_by(name)

    def checked_in(self, code: str) -> str:
        """Give the exercise of the last `.check(...)`, since a cell shows only its last verdict."""
        checks = list(_CHECK.finditer(code))
        return self._meaning(checks[-1]) if checks else ""

    def _import(self, name: str, alias: str) -> None:
        """Follow `from mine import name as alias`, where the name may be a star."""
        if name != "*":
            self._held[alias or name] = self._teachers.get(name, "")
        elif self._teachers:
            self._held |= self._teachers
        else:  # Without the teacher's file, a star could hide any exercise of another lesson.
            others = course.LESSON_OF.keys() - self._of_this_lesson
            self._held |= {other: "" for other in others if other.isidentifier()}

    def _assign(self, assignment: re.Match[str]) -> None:
        target = assignment["target"]
        exercise = self._meaning(assignment)
        if assignment["made"]:  # alias = Exercise(...)
            self._held[target] = self._teachers.get(target, "")
        elif exercise or assignment["variable"] == target:  # alias = mine.alias
            self._held[target] = exercise
        else:  # alias = 3
            self._held.pop(target, None)

    def _meaning(self, match: re.Match[str]) -> str:
        """Give the exercise that a match of _EXERCISE stands for."""
        variable = match["variable"]
        return match["course"] or self._held.get(variable, self._teachers.get(variable, ""))
