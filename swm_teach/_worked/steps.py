"""The steps of a worked example, and how they look in HTML, Markdown and LaTeX."""

from collections.abc import Iterable
from dataclasses import dataclass

from .._common.html import render
from .._common.latex import render_latex, to_formula
from .._common.text import printable, to_markdown


@dataclass(frozen=True)
class Step:
    """One step: what it does, why, and its mathematics as lines of plain text.

    `kind` is "samples", "trains", "equations", "subtract", "first", "verify" or "dyads".
    `equation` is the one being verified, or the upper of the two being subtracted.
    """

    kind: str
    title: str
    sentence: str
    lines: tuple[str, ...]
    equation: int | None = None

    def __str__(self) -> str:
        return printable(repr(self))


def html(steps: Iterable[Step]) -> str:
    return render("_worked/templates/steps.html", steps=steps)


def markdown(steps: Iterable[Step]) -> str:
    blocks = []
    for number, step in enumerate(steps, start=1):
        blocks.append(f"**{number}. {step.title}.** {to_markdown(step.sentence)}")
        blocks.append("  \n".join(f"${to_formula(line, breakable=False)}$" for line in step.lines))
    return "\n\n".join(blocks) + "\n"


def latex(steps: Iterable[Step], standalone: bool = False) -> str:
    template = "worked.tex" if standalone else "steps.tex"
    return render_latex(f"_worked/templates/{template}", steps=steps)
