"""A student's own marks, from the lessons saved in their folder."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import quote as url_quote

from .. import _course as course
from .._common import palette
from .._common.errors import SWMError
from .._common.html import render
from .._common.text import printable
from .handins import File
from .notebooks import Mark, Marks, best_of, mark_for, mark_notebook, notes_on
from .syllabus import Syllabus, Task

_KEY = "✓ right, ✗ not yet, – not tried, * code, as it was when you last ran it."
_ONLY_SAVED = "This sees only what is saved. Save each lesson with Ctrl+S, and run this again."


class _Step(NamedTuple):
    """An exercise that the student has a cell for."""

    task: Task
    name: str
    mark: Mark
    file: Path
    anchor: str
    in_lab: bool

    @property
    def link(self) -> str:
        return f"{url_quote(self.file.as_posix(), errors='replace')}#{url_quote(self.anchor, '=')}"

    @property
    def state(self) -> str:
        if (score := self.mark.score) is None:
            return "–"
        star = "*" if self.mark.self_reported else ""
        return f"✓{star}" if score == 1 else f"✗{star} {float(score):.0%}".removesuffix(" 0%")


@dataclass(frozen=True, repr=False)
class Progress:
    """The marks in a folder of lessons."""

    _marks: Marks
    _steps: list[_Step]
    _warnings: list[str]

    @property
    def scores(self) -> dict[str, float | None]:
        """Each exercise found, with its mark from 0 to 1, or None if it is not tried."""
        marks = ((name, self._marks[name].score) for name in course.names() if name in self._marks)
        return {name: None if score is None else float(score) for name, score in marks}

    def __repr__(self) -> str:
        lines = []
        for lesson, tally, steps in self._lessons():
            lines += [
                f"{lesson}: {tally}",
                "    " + ", ".join(f"{x.name} {x.state}" for x in steps),
            ]
        if self._warnings:
            lines += ["Before you hand in:", *(f"    {warning}" for warning in self._warnings)]
        if step := self._next():
            lines.append(f"Next: {step.name}, in {step.file}")
        return printable("\n".join([*lines, *self._remarks()]))

    def _repr_html_(self) -> str:
        return render(
            "_classroom/templates/progress.html",
            lessons=self._lessons(),
            warnings=self._warnings,
            next=self._next(),
            remarks=self._remarks(),
            colours={"–": palette.GUIDE, "✓": palette.SUM, "✗": palette.FOCUS},
        )

    def _lessons(self) -> list[tuple[str, str, list[_Step]]]:
        lessons = []
        for title in dict.fromkeys(step.task.lesson for step in self._steps):
            steps = [step for step in self._steps if step.task.lesson == title]
            right = sum(step.mark.score == 1 for step in steps)
            lessons.append((title, f"{right} of {len(steps)} right", steps))
        return lessons

    def _next(self) -> _Step | None:
        """Follow the course, but finish the lab's own exercises before those for home."""
        left = [step for step in self._steps if step.mark.score != 1]
        return min(left, key=lambda step: not step.in_lab, default=None)

    def _remarks(self) -> list[str]:
        if not self._steps:
            return ["No lessons are saved in this folder.", _ONLY_SAVED]
        return (
            [_KEY, _ONLY_SAVED] if self._next() else ["Every exercise is right.", _KEY, _ONLY_SAVED]
        )


def progress(folder: str | PathLike[str] = ".") -> Progress:
    """Mark the lessons saved in your folder, and link to the next exercise to do.

    It marks them as `swm-teach mark` would, and runs nothing in them.

    Examples
    --------
    >>> import tempfile
    >>> import swm_teach as swm
    >>> with tempfile.TemporaryDirectory() as empty:
    ...     swm.progress(empty).scores
    {}
    """
    if not Path(folder).is_dir():
        raise SWMError(f"There is no folder {folder}. Give the one that holds your lessons.")
    syllabus, found, faults = Syllabus(), dict[Path, Marks](), []
    for path in sorted(Path(folder).glob("*.ipynb"), key=lambda path: path.stem):
        try:
            marks = mark_notebook(File.at(path, PurePosixPath(path.name)).read(), syllabus)
        except (SWMError, OSError) as error:
            if path.stem in course.LESSONS:  # Their other notebooks are their own affair.
                faults.append(f"{path.name} {error}")
        else:
            if marks.keys() - {""}:
                found[path] = marks
    best, steps = best_of(found.values()), []
    for task in syllabus.tasks:
        answers = [
            (path, found[path][x].answer) for path in found for x in task.names if x in found[path]
        ]
        if answers and (answer := answers[0][1]):
            in_lab = course.in_core(answer.name) and not answer.for_home
            mark = mark_for(task, best)
            steps.append(_Step(task, answer.name, mark, answers[0][0], answer.anchor, in_lab))
    return Progress(best, steps, faults + notes_on(best, syllabus))
