"""Plain text, safely, in HTML, Markdown and the console.

The teaching layer writes mathematics as plain Unicode, such as "2·C₈ = −3", so there is
no markup to confuse with a user's own text.
"""

import re
import sys
import unicodedata
from contextlib import suppress
from html import escape

SUBSCRIPT = re.compile("[₀-₉]+")
# Upright and without serifs, the half-wavelength's letter looks like a 1.
LETTER_L = re.compile(
    r"""(?<![\w/]) l (?= [₀-₉] | \ = | \ samples )  # Not the litre of "mg/l".
      | (?<=2·) l \b""",
    re.VERBOSE,
)

_FORMULA = re.compile(
    r"""(?P<formula> \$\$ [^$]+ \$\$
      | (?<!\\) \$ (?!\s) [^$]+ (?<!\s) \$ (?!\d)  # No space just inside, and no price after.
    )""",
    re.VERBOSE,
)
_BEFORE_SIGN_OR_AFTER_COMMA = re.compile(r" (?=[+−=] )|(?<=,) ")
_SUBSCRIPTED_LETTER = re.compile(r"\b[CVSf](?=<sub>)")
_PLAIN = str.maketrans(dict(zip("−⁻·×÷✓✗→⋮", "--*x/+x>:", strict=True)))
_MARKDOWN = {ord(char): f"&#{ord(char)};" for char in "`*_[]<>&#|~!"}
_MARKDOWN |= {ord(char): f"<span>&#{ord(char)};</span>" for char in "$\\"}  # Hidden from MathJax.
_POWER = "[⁻⁰¹²³⁴-⁹]+"


def digits(subscript: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", subscript[0])


def to_html(text: str) -> str:
    # Alone in an element, a dollar or backslash cannot open a formula for MathJax.
    safe = re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text))
    safe = LETTER_L.sub('<i style="font-family:Georgia,serif">l</i>', safe)
    return SUBSCRIPT.sub(lambda match: f"<sub>{digits(match)}</sub>", safe)


def with_formulas(text: str) -> str:
    """Escape a teacher's text, but leave $…$ for MathJax. "$5 or $6" is no formula."""
    parts = enumerate(_FORMULA.split(text))
    return "".join(escape(" ".join(x.split())) if k % 2 else to_html(x) for k, x in parts)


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


def without_controls(text: str) -> str:
    """Put a space for each control character, which a terminal would obey."""
    return "".join(char if char.isprintable() else " " for char in text)


def to_markdown(text: str) -> str:
    return " ".join(text.split()).translate(_MARKDOWN)


def math_html(line: str) -> str:
    """Set a line of mathematics with italic letters. It wraps only at a sign or comma."""
    parts = _BEFORE_SIGN_OR_AFTER_COMMA.split(line)
    unbroken = (to_html(part.replace(" ", "\u00a0")) for part in parts)
    return _SUBSCRIPTED_LETTER.sub(r"<i>\g<0></i>", " ".join(unbroken))
