"""A student's own marks, from the lessons saved in their folder."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from os import PathLike
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from .. import _course as course
from .._common import palette
from .._common.errors import SWMError
from .._common.html import render
from .._common.text import printable
from .cells import Answer
from .handins import File
from .notebooks import Marks, answer_to, best_of, mark_notebook, notes_on
from .syllabus import Syllabus, Task

_KEY = "✓ right, ✗ not yet, – not tried, * code, as it was when you last ran it."
_ONLY_SAVED = "This sees only what is saved. Save each lesson with Ctrl+S, and run this again."


class _Step(NamedTuple):
    task: Task
    answer: Answer
    file: Path

    @property
    def state(self) -> str:
        score, star = float(self.answer.score), "*" if self.answer.self_reported else ""
        if not self.answer.is_tried:
            return "–"
        return f"✓{star}" if score == 1 else f"✗{star} {score:.0%}".removesuffix(" 0%")


@dataclass(frozen=True, repr=False)
class Progress:
    """The marks in a folder of lessons.

    Attributes
    ----------
    scores : dict
        Each exercise found, with its mark from 0 to 1, or None if it is not tried.
    """

    scores: dict[str, float | None]
    _steps: list[_Step]
    _warnings: list[str]

    def __repr__(self) -> str:
        lines = []
        for lesson, tally, steps in self._lessons():
            states = ", ".join(f"{step.answer.name} {step.state}" for step in steps)
            lines.append(f"{lesson}: {tally}\n    {states}")
        if self._warnings:
            lines.append("\n    ".join(["Before you hand in:", *self._warnings]))
        if step := self._next():
            lines.append(f"Next: {step.answer.name}, in {step.file}")
        return printable("\n".join([*lines, *self._remarks()]))

    def _repr_html_(self) -> str:
        colours = {"–": palette.GUIDE, "✓": palette.SUM, "✗": palette.FOCUS}
        return render("_classroom/templates/progress.html", progress=self, colours=colours)

    def _lessons(self) -> Iterator[tuple[str, str, list[_Step]]]:
        for title, group in groupby(self._steps, lambda step: step.task.lesson):
            steps = list(group)
            yield title, f"{sum(x.answer.score == 1 for x in steps)} of {len(steps)} right", steps

    def _next(self) -> _Step | None:
        """Follow the course, but finish the lab's own exercises before those for home."""
        left = [step for step in self._steps if step.answer.score != 1]
        in_lab = [x for x in left if course.in_core(x.answer.name) and not x.answer.for_home]
        return next(iter(in_lab + left), None)

    def _remarks(self) -> list[str]:
        if not self._steps:
            return ["No lessons are saved in this folder.", _ONLY_SAVED]
        return [_KEY if self._next() else "Every exercise is right.", _ONLY_SAVED]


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
            found[path] = mark_notebook(File.at(path, PurePosixPath(path.name)).read(), syllabus)
        except (SWMError, OSError) as error:
            if path.stem in course.LESSONS:  # Their other notebooks are their own affair.
                faults.append(f"{path.name} {error}")
    best = best_of(marks for marks in found.values() if marks.keys() != {""})
    files = {(x.name, x.cell): path for path in reversed(found) for x in found[path].values()}
    answers = ((task, answer_to(task, best)) for task in syllabus.tasks)
    steps = [_Step(task, x, files[x.name, x.cell]) for task, x in answers if x.name]
    in_order = (best[name] for name in course.names() if name in best)
    scores = {x.name: float(x.score) if x.is_tried else None for x in in_order}
    return Progress(scores, steps, faults + notes_on(best, syllabus))
