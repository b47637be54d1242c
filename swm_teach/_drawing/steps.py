"""The steps of a worked example in HTML, Markdown and LaTeX."""

import re

from .._teaching.worked import Solution, Step
from .markup import to_formula, to_html, to_latex, to_markdown

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{amsmath}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
"""


def math_html(line: str) -> str:
    """Set a line of mathematics with italic letters. It wraps only at a sign or comma."""
    parts = re.split(r"(?<=,) | (?=[+−=] )", line)
    unbroken = (to_html(part.replace(" ", "\u00a0")) for part in parts)
    return re.sub(r"\b([CVSf])(?=<sub>)", r"<i>\1</i>", " ".join(unbroken))


def html(solution: Solution) -> str:
    return f'<ol style="line-height:1.5;max-width:52em">{"".join(map(_item, solution))}</ol>'


def _item(step: Step) -> str:
    lines = "<br>".join(map(math_html, step.lines))
    return (
        f'<li style="margin-bottom:0.5em"><strong>{to_html(step.title)}.</strong> '
        f'{to_html(step.sentence)}<div style="margin:0.2em 0 0 1.5em">{lines}</div></li>'
    )


def markdown(solution: Solution) -> str:
    blocks = []
    for number, step in enumerate(solution, start=1):
        blocks.append(f"**{number}. {step.title}.** {to_markdown(step.sentence)}")
        blocks.append("  \n".join(f"${to_formula(line, breakable=False)}$" for line in step.lines))
    return "\n\n".join(blocks) + "\n"


def latex(solution: Solution, standalone: bool = False) -> str:
    items = [r"\begin{enumerate}\raggedright\setlength{\itemsep}{0pt}"]
    for step in solution:
        items.append(rf"\item \textbf{{{to_latex(step.title)}.}} {to_latex(step.sentence)}\\*[2pt]")
        # Inline formulas break at their signs, so a long sum stays on the page.
        lines = (rf"\hspace*{{1.5em}}${to_formula(line)}$" for line in step.lines)
        items.append("\\\\[2pt]\n".join(lines))
    body = "\n".join([*items, r"\end{enumerate}"]) + "\n"
    return document(body) if standalone else body


def document(body: str) -> str:
    return f"{_PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"
