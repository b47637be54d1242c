"""A student's own marks, from the lessons saved in their folder."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path, PurePosixPath
from urllib.parse import quote as url_quote

from .. import _course as course
from .._common import palette
from .._common.errors import SWMError
from .._common.text import escaped, printable, to_html
from .handins import File
from .notebooks import Mark, Marks, best_of, mark_notebook

_ONLY_SAVED = "This sees only what is saved. Save each lesson with Ctrl+S, and run this again."


@dataclass(frozen=True, repr=False)
class Progress:
    """The marks in a folder of lessons."""

    _marks: Marks
    _files: dict[str, Path]
    _faults: tuple[str, ...]

    @property
    def scores(self) -> dict[str, float | None]:
        """Each exercise found, with its mark from 0 to 1, or None if it is not tried."""
        marks = ((name, self._marks[name].score) for name in course.names() if name in self._marks)
        return {name: None if score is None else float(score) for name, score in marks}

    def __repr__(self) -> str:
        lines = []
        for lesson, marks in self._lessons().items():
            states = (f"{name} {_state(mark)[0]}" for name, mark in marks.items())
            lines.append(f"{course.title(lesson)}: {_tally(marks)}\n    {', '.join(states)}")
        name = self._next()
        onward = f"Next: {name}, in {self._files[name]}" if name else self._nothing_left()
        return printable("\n".join([*lines, onward, *self._remarks()]))

    def _repr_html_(self) -> str:
        cell = 'style="text-align:left;padding:0.25em 0.8em 0.25em 0.4em"'
        rows = "".join(
            f"<tr><td {cell}>{course.title(lesson)}</td><td {cell}>{_tally(marks)}</td>"
            f"<td {cell}>{' '.join(map(self._chip, marks))}</td></tr>"
            for lesson, marks in self._lessons().items()
        )
        onward = self._nothing_left()
        if name := self._next():
            label = f"exercise {self._marks[name].place.label or name}"
            onward = f"Next: {self._link(name, label)}, in {course.title(course.LESSON_OF[name])}"
        return (
            f'<table style="margin-left:0;font-size:inherit;table-layout:auto">{rows}</table>'
            f"<p><strong>{onward}</strong></p><p>{'<br>'.join(map(to_html, self._remarks()))}</p>"
        )

    def _lessons(self) -> dict[str, Marks]:
        found = {
            lesson: {name: self._marks[name] for name in names if name in self._marks}
            for lesson, names in course.LESSONS.items()
        }
        return {lesson: marks for lesson, marks in found.items() if marks}

    def _next(self) -> str | None:
        """Follow the course, but finish the lab's own exercises before those for home."""
        left = [name for name, score in self.scores.items() if score != 1]
        in_lab = (x for x in left if course.in_core(x) and not self._marks[x].place.for_home)
        return next(in_lab, left[0] if left else None)

    def _nothing_left(self) -> str:
        return "Every exercise is right." if self._marks else "No lessons are saved in this folder."

    def _remarks(self) -> list[str]:
        key = "✓ right, ✗ not yet, – not tried, * code, as it was when you last ran it."
        return [*[key] * bool(self._marks), _ONLY_SAVED, *self._faults]

    def _chip(self, name: str) -> str:
        state, colour = _state(self._marks[name])
        style = f"white-space:nowrap;padding:0.1em 0.4em;background:{colour}33"
        link = self._link(name, self._marks[name].place.label or name)
        return f'<span style="{style}">{link} {state}</span>'

    def _link(self, name: str, text: str) -> str:
        anchor = url_quote(
            self._marks[name].place.heading.strip().replace(" ", "-"), errors="replace"
        )
        address = url_quote(self._files[name].as_posix(), errors="replace")
        return f'<a href="{address}#{anchor}" title="{name}">{escaped(text)}</a>'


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
    found: dict[Path, Marks] = {}
    faults = []
    for path in sorted(Path(folder).glob("*.ipynb"), key=lambda path: path.stem):
        try:
            found[path] = mark_notebook(File.at(path, PurePosixPath(path.name)).read())
        except (SWMError, OSError) as error:
            if path.stem in course.LESSONS:  # Their other notebooks are their own affair.
                faults.append(f"{path.name} {error}.")
    files = {name: path for path in reversed(found) for name in found[path]}
    return Progress(best_of(found.values()), files, tuple(faults))


def _state(mark: Mark) -> tuple[str, str]:
    if mark.score is None:
        return "–", palette.GUIDE
    star = "*" * mark.self_reported
    if mark.score == 1:
        return f"✓{star}", palette.SUM
    return f"✗{star}" + (f" {float(mark.score):.0%}" if mark.score else ""), palette.FOCUS


def _tally(marks: Marks) -> str:
    return f"{sum(mark.score == 1 for mark in marks.values())} of {len(marks)} right"
