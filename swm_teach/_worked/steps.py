"""The steps of a worked example, and how they look in HTML, Markdown and LaTeX."""

from collections.abc import Iterable
from dataclasses import dataclass

from .._common.text import math_html, printable, to_formula, to_html, to_latex, to_markdown

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{amsmath}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
"""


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
    return f'<ol style="line-height:1.5;max-width:52em">{"".join(map(_item, steps))}</ol>'


def _item(step: Step) -> str:
    lines = "<br>".join(map(math_html, step.lines))
    return (
        f'<li style="margin-bottom:0.5em"><strong>{to_html(step.title)}.</strong> '
        f'{to_html(step.sentence)}<div style="margin:0.2em 0 0 1.5em">{lines}</div></li>'
    )


def markdown(steps: Iterable[Step]) -> str:
    blocks = []
    for number, step in enumerate(steps, start=1):
        blocks.append(f"**{number}. {step.title}.** {to_markdown(step.sentence)}")
        blocks.append("  \n".join(f"${to_formula(line, breakable=False)}$" for line in step.lines))
    return "\n\n".join(blocks) + "\n"


def latex(steps: Iterable[Step], standalone: bool = False) -> str:
    items = [r"\begin{enumerate}\raggedright\setlength{\itemsep}{0pt}"]
    for step in steps:
        items.append(rf"\item \textbf{{{to_latex(step.title)}.}} {to_latex(step.sentence)}\\*[2pt]")
        # Inline formulas break at their signs, so a long sum stays on the page.
        lines = (rf"\hspace*{{1.5em}}${to_formula(line)}$" for line in step.lines)
        items.append("\\\\[2pt]\n".join(lines))
    body = "\n".join([*items, r"\end{enumerate}"]) + "\n"
    return document(body) if standalone else body


def document(body: str) -> str:
    return f"{_PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"
