"""LaTeX from Jinja2 templates. Braces are LaTeX's, so the tags are << >>, <% %> and <# #>.

Every value is escaped as prose, unless it goes through the filter `formula`.
"""

import re
import unicodedata
from functools import cache
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined

from .html import package_text
from .text import LETTER_L, SUBSCRIPT, digits

_LATEX_TEXT = {
    **{char: "\\" + char for char in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
}
_GREEK = (  # In Unicode's order from α. Omicron has no command.
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_LATEX_MATH = {
    **{chr(ord("α") + i): "\\" + name for i, name in enumerate(_GREEK.split()) if name != "-"},
    "Δ": r"\Delta",
    "Σ": r"\Sigma",
    "Ω": r"\Omega",
    "\N{OHM SIGN}": r"\Omega",
    "…": r"\dots",
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "÷": r"\div",
    "≠": r"\neq",
    "⇒": r"\Rightarrow",
    "≤": r"\leq",
    "≥": r"\geq",
    "≈": r"\approx",
    "⁻": "^{-}",
}


class _Formula(str):
    """LaTeX that needs no more escaping."""


def render_latex(template: str, /, **values: Any) -> str:
    """Fill in a template, such as "_worked/templates/sheet.tex"."""
    return _environment().get_template(template).render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        loader=FunctionLoader(package_text),
        finalize=lambda value: value if isinstance(value, _Formula) else to_latex(str(value)),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["formula"] = lambda line: _Formula(to_formula(line))
    return environment


def to_latex(text: str) -> str:
    """Escape prose. A character that pdfLaTeX cannot set is named, as in [U+6CE2]."""
    one_line = " ".join(text.split())
    safe = "".join(map(_escape_character, one_line))
    safe = LETTER_L.sub("$l$", safe)
    return SUBSCRIPT.sub(lambda match: rf"\textsubscript{{{digits(match)}}}", safe)


def _escape_character(char: str) -> str:
    if char in _LATEX_MATH:
        return f"${_LATEX_MATH[char]}$"
    if char in "⁰⁴⁵⁶⁷⁸⁹":
        return rf"\textsuperscript{{{unicodedata.digit(char)}}}"
    if not _can_be_set(char):
        return f"{{[}}U+{ord(char):04X}{{]}}"
    return _LATEX_TEXT.get(char, char if char.isprintable() else "")


def _can_be_set(char: str) -> bool:
    """Tell whether pdfLaTeX has a character: nearly all Latin letters up to ž, and a few signs."""
    if char <= "ž":
        return char not in "ĦħĸĿŀŉŦŧ"
    return char in "₀₁₂₃₄₅₆₇₈₉–—‘’“”€"


def to_formula(line: str, breakable: bool = True) -> str:
    """Write one of our own lines, such as "C₄ = 3/2", in LaTeX. It must hold no user's text.

    If `breakable`, the line may wrap after a comma.
    """
    line = re.sub(r"(\d+)/(\d+)", r"\\tfrac{\1}{\2}", line)
    line = line.replace(", ", r",\ \allowbreak " if breakable else r",\ ").replace("; ", r";\ ")
    line = SUBSCRIPT.sub(lambda match: f"_{{{digits(match)}}}", line)
    line = line.replace("−", "-")
    return "".join(f"{_LATEX_MATH[char]} " if char in _LATEX_MATH else char for char in line)
