"""A student's own marks, from the lessons saved in their folder."""

import sys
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
from .answer import Answer, Marks, answer_to, best_of, loose_notes
from .download import File
from .notebooks import mark_notebook
from .syllabus import Syllabus, Task

_KEY = "✓ right, ✗ not yet, – not tried, * code, as it was when you last ran it."
_ONLY_SAVED = "This sees only what is saved. Save each lesson with Ctrl+S, and run this again."
_ON_COLAB = [
    "Colab keeps your notebooks in Google Drive, not in this folder, so none was found.",
    'Mount Drive (Files pane), and run swm.progress("/content/drive/MyDrive/Colab Notebooks").',
]


class _Step(NamedTuple):
    """An exercise, the student's best answer to it, and the notebook that holds that."""

    task: Task
    answer: Answer
    file: Path

    @property
    def sign(self) -> str:
        if not self.answer.is_tried:
            return "–"
        return "✓" if self.answer.score == 1 else "✗"

    @property
    def state(self) -> str:
        """The sign, with a star for code and the share of a partial mark: "✗ 75%" or "✓*"."""
        star = "*" if self.answer.self_reported else ""
        share = f" {float(self.answer.score):.0%}" if 0 < self.answer.score < 1 else ""
        return self.sign + star + share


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
        """Give each lesson's title, a tally such as "2 of 3 right", and its steps."""
        for title, group in groupby(self._steps, lambda step: step.task.lesson):
            steps = list(group)
            right = sum(step.answer.score == 1 for step in steps)
            yield title, f"{right} of {len(steps)} right", steps

    def _next(self) -> _Step | None:
        """Follow the course, but finish the lab's own exercises before those for home."""
        left = [step for step in self._steps if step.answer.score != 1]
        in_lab = [x for x in left if course.in_core(x.answer.name) and not x.answer.for_home]
        return next(iter(in_lab + left), None)

    def _remarks(self) -> list[str]:
        """Give the lines that stand under the marks."""
        if not self._steps and "google.colab" in sys.modules:
            return _ON_COLAB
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
    syllabus = Syllabus()
    notebooks, faults = _mark_folder(Path(folder), syllabus)
    best = best_of(notebooks.values())
    steps = list(_steps(best, notebooks, syllabus))
    notes = [f"{x.task.title(x.answer.name)}: {note}" for x in steps for note in x.answer.notes]
    return Progress(_scores(best), steps, [*faults, *notes, *loose_notes(best)])


def _mark_folder(folder: Path, syllabus: Syllabus) -> tuple[dict[Path, Marks], list[str]]:
    """Give the marks of each notebook that has an exercise, and the faults of the lessons."""
    notebooks = {}
    faults = []
    for path in sorted(folder.glob("*.ipynb"), key=lambda path: path.stem):
        try:
            marks = mark_notebook(File.at(path, PurePosixPath(path.name)).read(), syllabus)
            fault = "" if marks.keys() - {""} else "has none of the course's exercises"
        except (SWMError, OSError) as error:
            fault = str(error)
        if not fault:
            notebooks[path] = marks
        elif path.stem in course.LESSONS:  # Their other notebooks are their own affair.
            faults.append(f"{path.name} {fault}")
    return notebooks, faults


def _steps(best: Marks, notebooks: dict[Path, Marks], syllabus: Syllabus) -> Iterator[_Step]:
    """Give a step for each exercise that was found, with the first notebook that has its answer."""
    for task in syllabus.tasks:
        answer = answer_to(task, best)
        for path, marks in notebooks.items():
            if answer.name and answer.name in marks and marks[answer.name].cell == answer.cell:
                yield _Step(task, answer, path)
                break


def _scores(best: Marks) -> dict[str, float | None]:
    answers = (best[name] for name in course.names() if name in best)
    return {answer.name: float(answer.score) if answer.is_tried else None for answer in answers}
