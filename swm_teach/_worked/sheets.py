"""What worksheets and their answer keys say. The templates lay it out in HTML and LaTeX."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from .._common.html import render
from .._common.latex import render_latex
from .._common.numbers import count_text, number_text, subscripted
from .solution import Solution

Part = Literal["sheet", "key", "answers"]

_INSTRUCTIONS = (
    "Write each series as a sum of trains of square waves. Train j has half-wavelength "
    "l = n − j + 1 samples, and starts at +C. Write one equation for each sample, subtract "
    "neighbouring equations to find the coefficients, and check them in the last equation. "
    "Then fill in the table."
)
_PER_TABLE = 8


class Sheet(NamedTuple):
    """The problems of one printed sheet, and the words that go round them."""

    problems: tuple[Solution, ...]
    seed: int | str
    title: str
    student: str = ""

    @property
    def n(self) -> int:
        """The number of samples in each problem."""
        return len(self.problems[0].values)

    @property
    def summary(self) -> str:
        problems = count_text(len(self.problems), "problem")
        text = f"{problems} of {count_text(self.n, 'sample')}, seed {self.seed}."
        if self.student and self.n == 4:  # Lesson 4 draws its own problem from the same seed.
            text += f" To answer problem 1 in lesson 4, give {self.seed} as your student number."
        return text

    @property
    def working_mm(self) -> int:
        """The height of the space for each problem's working."""
        return min(120, 14 + 8 * self.n)

    def title_of(self, part: Part) -> str:
        return self.title + {"sheet": "", "key": ": answer key", "answers": ": answers"}[part]

    def heading(self, number: int) -> str:
        if self.student and number > 1:  # A class's pages get shuffled.
            return f"Problem {number} for {self.student}"
        return f"Problem {number}"

    def question(self, problem: Solution) -> str:
        unit = f", in {problem.unit}" if problem.unit else ""
        return f"Measured over {number_text(problem._clock.duration)} s{unit}:"


def html(sheets: Sequence[Sheet], part: Part) -> str:
    """Write the sheets or their keys, each on a new page, or one table of all their answers."""
    return _document(render, "sheets.html", sheets, part)


def latex(sheets: Sequence[Sheet], part: Part) -> str:
    return _document(render_latex, "sheets.tex", sheets, part)


def preview(sheet: Sheet) -> str:
    return render("_worked/templates/preview.html", sheet=sheet)


def _document(fill: Callable[..., str], template: str, sheets: Sequence[Sheet], part: Part) -> str:
    return fill(
        f"_worked/templates/{template}",
        title=sheets[0].title_of(part),
        sheets=sheets,
        part=part,
        instructions=_INSTRUCTIONS,
        answer_rows=_answer_rows,
        tables=_tables,
    )


def _answer_rows(sheets: Sequence[Sheet]) -> Iterator[list[str]]:
    """Give the headings, and then one row for each problem."""
    who = "Student" if sheets[0].student else "Seed"
    yield [who, "Problem", "Samples", "Coefficients, C₁ first", "Frequencies (Hz)"]
    for sheet in sheets:
        for number, problem in enumerate(sheet.problems, start=1):
            lists = (problem.values, problem.coefficients, problem.frequencies)
            numbers = (", ".join(map(number_text, each)) for each in lists)
            yield [sheet.student or str(sheet.seed), str(number), *numbers]


def _tables(problem: Solution, part: Part) -> Iterator[list[tuple[str, ...]]]:
    """Lay the answers out in tables narrow enough for the page. Only a key fills them in."""
    n = len(problem.values)
    columns = []
    for j, dyad in enumerate(zip(problem.frequencies, problem.coefficients, strict=True), 1):
        cells = map(number_text, (n - j + 1, *dyad)) if part == "key" else ("", "", "")
        columns.append([subscripted("S", j), *cells])
    names = ["Train", "Half-wavelength", "Frequency (Hz)", "Coefficient"]
    for first in range(0, n, _PER_TABLE):
        yield list(zip(names, *columns[first : first + _PER_TABLE], strict=True))
