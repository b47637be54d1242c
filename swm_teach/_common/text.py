"""Plain text, safely, in HTML, Markdown and LaTeX.

The teaching layer writes mathematics as plain Unicode, such as "2·C₈ = −3", so there is
no markup to confuse with a user's own text.
"""

import html
import re
import sys
import unicodedata
from contextlib import suppress

SUBSCRIPT = re.compile("[₀-₉]+")
# Upright and without serifs, the half-wavelength's letter looks like a 1.
LETTER_L = re.compile(r"(?<![\w/])l(?=[₀-₉]| =| samples)|(?<=2·)l\b")

_FORMULA = re.compile(r"(\$\$[^$]+\$\$|(?<!\\)\$(?!\s)[^$]+(?<!\s)\$(?!\d))")
_PLAIN = str.maketrans(dict(zip("−⁻·×÷✓✗→⋮", "--*x/+x>:", strict=True)))
_POWER = "[⁻⁰¹²³⁴-⁹]+"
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
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
_GREEK += "varsigma sigma tau upsilon phi chi psi omega"
_LATEX_MATH = {
    **{chr(0x3B1 + i): "\\" + name for i, name in enumerate(_GREEK.split()) if name != "-"},
    **{"Δ": r"\Delta", "Σ": r"\Sigma", "Ω": r"\Omega", "\u2126": r"\Omega", "…": r"\dots"},
    **{"−": "-", "·": r"\cdot", "×": r"\times", "÷": r"\div", "≠": r"\neq", "⇒": r"\Rightarrow"},
    **{"≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "⁻": "^{-}"},
}


def digits(subscript: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", subscript[0])


def escaped(text: str) -> str:
    """Escape text for an HTML attribute or element."""
    return html.escape(text)


def to_html(text: str) -> str:
    # Alone in an element, a dollar or backslash cannot open a formula for MathJax.
    safe = re.sub(r"[$\\]", r"<span>\g<0></span>", escaped(text))
    safe = LETTER_L.sub('<i style="font-family:Georgia,serif">l</i>', safe)
    return SUBSCRIPT.sub(lambda match: f"<sub>{digits(match)}</sub>", safe)


def with_formulas(text: str) -> str:
    """Escape a teacher's text, but leave $…$ for MathJax. "$5 or $6" is no formula."""
    parts = enumerate(_FORMULA.split(text))
    return "".join(escaped(" ".join(x.split())) if k % 2 else to_html(x) for k, x in parts)


def printable(text: str) -> str:
    """Spell in plain characters whatever the console's encoding lacks, so that printing works."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def character(match: re.Match[str]) -> str:
        plain = unicodedata.normalize("NFKC", match[0].translate(_PLAIN))
        if re.match(_POWER, match[0]):
            plain = "^" + plain  # Or 10⁸ would become 108.
        for spelling in (match[0], plain):
            with suppress(UnicodeError):
                spelling.encode(encoding)
                return spelling
        return match[0].encode("ascii", "backslashreplace").decode()

    return re.sub(rf"{_POWER}|[^\x00-\x7f]", character, text)


def to_markdown(text: str) -> str:
    safe = re.sub(r"[\\`*_\[\]<>&$#|~!]", lambda m: f"&#{ord(m[0])};", " ".join(text.split()))
    return re.sub("&#(36|92);", r"<span>\g<0></span>", safe)


def to_latex(text: str) -> str:
    """Escape prose. A character that pdfLaTeX cannot set is named, as in [U+6CE2]."""

    def character(char: str) -> str:
        if char in _LATEX_MATH:
            return f"${_LATEX_MATH[char]}$"
        if char in "⁰⁴⁵⁶⁷⁸⁹":
            return rf"\textsuperscript{{{unicodedata.digit(char)}}}"
        if char in "ĦħĸĿŀŉŦŧ" or (char > "ž" and char not in "₀₁₂₃₄₅₆₇₈₉–—‘’“”€"):
            return f"{{[}}U+{ord(char):04X}{{]}}"
        return _LATEX_TEXT.get(char, char if char.isprintable() else "")

    safe = "".join(map(character, " ".join(text.split())))
    safe = LETTER_L.sub("$l$", safe)
    return SUBSCRIPT.sub(lambda match: rf"\textsubscript{{{digits(match)}}}", safe)


def to_formula(line: str, breakable: bool = True) -> str:
    """Write one of our own lines of mathematics, which hold no user's text, in LaTeX."""
    line = re.sub(r"(\d+)/(\d+)", r"\\tfrac{\1}{\2}", line)
    line = line.replace(", ", r",\ \allowbreak " if breakable else r",\ ").replace("; ", r";\ ")
    line = SUBSCRIPT.sub(lambda match: f"_{{{digits(match)}}}", line)
    line = line.replace("−", "-")
    return "".join(f"{_LATEX_MATH[char]} " if char in _LATEX_MATH else char for char in line)


def math_html(line: str) -> str:
    """Set a line of mathematics with italic letters. It wraps only at a sign or comma."""
    parts = re.split(r"(?<=,) | (?=[+−=] )", line)
    unbroken = (to_html(part.replace(" ", "\u00a0")) for part in parts)
    return re.sub(r"\b([CVSf])(?=<sub>)", r"<i>\1</i>", " ".join(unbroken))
