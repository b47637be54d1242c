"""Worksheets and their answer keys, as printable HTML and as LaTeX."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from .._common.html import page
from .._common.numbers import count_text, number_text, subscripted
from .._common.text import math_html, to_formula, to_html, to_latex
from . import steps
from .solution import Solution

_INSTRUCTIONS = (
    "Write each series as a sum of trains of square waves. Train j has half-wavelength "
    "l = n − j + 1 samples, and starts at +C. Write one equation for each sample, subtract "
    "neighbouring equations to find the coefficients, and check them in the last equation. "
    "Then fill in the table."
)
_STYLE = """
body { font: 11pt/1.45 Georgia, "Times New Roman", serif; color: #111; background: #fff;
       max-width: 46em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.6em; margin-bottom: 0.1em }
h2 { font-size: 1.15em; margin: 1.4em 0 0.2em; break-after: avoid }
p { margin: 0.4em 0 }
sub { line-height: 0 }
li, table, .problem { break-inside: avoid }
table { border-collapse: collapse; margin: 0.6em 0 }
th, td { border: 1px solid #777; padding: 0.3em 0.4em; text-align: center; min-width: 2.6em }
th { font-weight: normal; white-space: nowrap }
.working { height: WORKINGmm }
section + section { break-before: page }
.answers { width: 100%; font-size: 9pt; break-inside: auto }
.answers tr { break-inside: avoid }
.answers th, .answers td { text-align: left; min-width: 0;
                           border-width: 0 0 1px; padding: 0.15em 0.4em }
.answers th { font-weight: bold }
@media screen { section + section { margin-top: 3em; border-top: 1px dashed #777 } }
@page { margin: 20mm }
@media print { body { margin: 0; padding: 0; max-width: none } }
"""
_PER_TABLE = 8

Part = Literal["sheet", "key", "answers"]


class Sheet(NamedTuple):
    problems: tuple[Solution, ...]
    seed: int | str
    title: str
    student: str = ""


def html(sheets: Sequence[Sheet], part: Part) -> str:
    """Write one page with each sheet on a new leaf, or one short key to them all."""
    title = _title(sheets[0], part)
    if part == "answers":
        rows = (
            "".join(f"<td>{to_html(cell)}</td>" for cell in row) for row in _answer_rows(sheets)
        )
        headings = "".join(f"<th>{to_html(cell)}</th>" for cell in _answer_headings(sheets))
        body = (
            f'<h1>{to_html(title)}</h1><table class="answers"><thead><tr>{headings}</tr></thead>'
            + "".join(f"\n<tr>{row}</tr>" for row in rows)
            + "</table>"
        )
    else:
        body = "\n".join(f"<section>{_sheet_html(sheet, part)}</section>" for sheet in sheets)
    style = _STYLE.replace("WORKING", str(_working_space(sheets[0])))
    return page(title, style, body)


def _sheet_html(sheet: Sheet, part: Part) -> str:
    key = part == "key"
    parts = [f"<h1>{to_html(_title(sheet, part))}</h1><p>{to_html(_identity(sheet))}</p>"]
    if not key:
        name = f"<strong>{to_html(sheet.student)}</strong>" if sheet.student else "_" * 40
        parts.append(f"<p style='margin:1.2em 0'>Name: {name}</p><p>{_INSTRUCTIONS}</p>")
    for number, problem in enumerate(sheet.problems, start=1):
        tables = "".join(_table_html(rows) for rows in _tables(problem, key))
        heading = to_html(_heading(sheet, number))
        parts.append(
            f'<div class="problem"><h2>{heading}</h2>{_question_html(problem)}{tables}'
            + ("</div>" + steps.html(problem) if key else '<div class="working"></div></div>')
        )
    return "\n".join(parts)


def preview(sheet: Sheet) -> str:
    items = "".join(f"<li>{_question_html(problem)}</li>" for problem in sheet.problems)
    identity = to_html(_identity(sheet))
    return f"<p><strong>{to_html(sheet.title)}.</strong> {identity}</p><ol>{items}</ol>"


def latex(sheets: Sequence[Sheet], part: Part) -> str:
    if part == "answers":
        rows = [_answer_headings(sheets), *_answer_rows(sheets)]
        lines = (
            r"{\small " + r" \quad\textbar\quad ".join(map(to_latex, row)) + r"\par}"
            for row in rows
        )
        return steps.document("\n".join([_title_latex(sheets[0], part), *lines, ""]))
    return steps.document("\\newpage\n".join(_sheet_latex(sheet, part) for sheet in sheets))


def _sheet_latex(sheet: Sheet, part: Part) -> str:
    key = part == "key"
    parts = [_title_latex(sheet, part), to_latex(_identity(sheet))]
    if not key:
        name = rf"\textbf{{{to_latex(sheet.student)}}}" if sheet.student else r"\rule{8cm}{0.4pt}"
        parts += [rf"\medskip Name: {name}", to_latex(_INSTRUCTIONS)]
    for number, problem in enumerate(sheet.problems, start=1):
        parts += [
            r"\medskip\begin{minipage}{\linewidth}\raggedright\setlength{\parskip}{0.5em}",
            rf"{{\large\bfseries {to_latex(_heading(sheet, number))}}}",
            to_latex(_question(problem)),
            f"${to_formula(problem[0].lines[0])}$",
            *(_table_latex(rows) for rows in _tables(problem, key)),
            "" if key else rf"\rule{{0pt}}{{{_working_space(sheet)}mm}}",
            r"\end{minipage}",
            steps.latex(problem) if key else "",
        ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _title_latex(sheet: Sheet, part: Part) -> str:
    return rf"{{\raggedright\LARGE\bfseries {to_latex(_title(sheet, part))}\par}}"


def _title(sheet: Sheet, part: Part) -> str:
    return sheet.title + {"sheet": "", "key": ": answer key", "answers": ": answers"}[part]


def _heading(sheet: Sheet, number: int) -> str:
    # A class's pages get shuffled, so each problem says whose it is.
    return f"Problem {number}" + (f" for {sheet.student}" if sheet.student and number > 1 else "")


def _identity(sheet: Sheet) -> str:
    n = len(sheet.problems[0].values)
    problems = count_text(len(sheet.problems), "problem")
    identity = f"{problems} of {count_text(n, 'sample')}, seed {sheet.seed}."
    if sheet.student and n == 4:  # Lesson 4 draws its own problem from the same seed.
        identity += f" To answer problem 1 in lesson 4, give {sheet.seed} as your student number."
    return identity


def _answer_headings(sheets: Sequence[Sheet]) -> list[str]:
    who = "Student" if sheets[0].student else "Seed"
    return [who, "Problem", "Samples", "Coefficients, C₁ first", "Frequencies (Hz)"]


def _answer_rows(sheets: Sequence[Sheet]) -> Iterator[list[str]]:
    for sheet in sheets:
        for number, problem in enumerate(sheet.problems, start=1):
            lists = (problem.values, problem.coefficients, problem.frequencies)
            numbers = (", ".join(map(number_text, each)) for each in lists)
            yield [sheet.student or str(sheet.seed), str(number), *numbers]


def _working_space(sheet: Sheet) -> int:
    return min(120, 14 + 8 * len(sheet.problems[0].values))


def _question(problem: Solution) -> str:
    unit = f", in {problem.unit}" if problem.unit else ""
    return f"Measured over {number_text(problem._clock.duration)} s{unit}:"


def _question_html(problem: Solution) -> str:
    return f"<p>{to_html(_question(problem))} {math_html(problem[0].lines[0])}</p>"


def _tables(problem: Solution, filled: bool) -> list[list[list[str]]]:
    """Lay the answers out in tables narrow enough for the page."""
    n = len(problem.values)
    columns = [
        [subscripted("S", j), *(map(number_text, (n - j + 1, f, c)) if filled else [""] * 3)]
        for j, (f, c) in enumerate(zip(problem.frequencies, problem.coefficients, strict=True), 1)
    ]
    names = ["Train", "Half-wavelength", "Frequency (Hz)", "Coefficient"]
    return [
        [list(row) for row in zip(names, *columns[first : first + _PER_TABLE], strict=True)]
        for first in range(0, n, _PER_TABLE)
    ]


def _table_html(rows: list[list[str]]) -> str:
    body = "".join(
        f"<tr><th>{name}</th>{''.join(f'<td>{math_html(cell)}</td>' for cell in cells)}</tr>"
        for name, *cells in rows
    )
    return f"<table>{body}</table>"


def _table_latex(rows: list[list[str]]) -> str:
    lines = [
        " & ".join([name, *(rf"\makebox[11mm]{{${to_formula(cell)}\strut$}}" for cell in cells)])
        + r" \\ \hline"
        for name, *cells in rows
    ]
    layout = "|l|" + "c|" * (len(rows[0]) - 1)
    begin = rf"\renewcommand{{\arraystretch}}{{1.35}}\begin{{tabular}}{{{layout}}} \hline"
    return "\n".join([begin, *lines, r"\end{tabular}"])
