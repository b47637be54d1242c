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
_PLAIN = str.maketrans("−⁻·×÷✓✗→⋮", "--*x/+x>:")
_MARKDOWN = {ord(char): f"&#{ord(char)};" for char in "`*_[]<>&#|~!"}
_MARKDOWN |= {ord(char): f"<span>&#{ord(char)};</span>" for char in "$\\"}  # Hidden from MathJax.
_POWER = "[⁻⁰¹²³⁴-⁹]+"


def digits(subscript: re.Match[str]) -> str:
    """Give "12" for a match of "₁₂"."""
    return unicodedata.normalize("NFKC", subscript[0])


def to_html(text: str) -> str:
    """Escape text for a page, and set its subscripts: "C₄ < 2" is "C<sub>4</sub> &lt; 2"."""
    # Alone in an element, a dollar or backslash cannot open a formula for MathJax.
    safe = re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text))
    safe = LETTER_L.sub('<i style="font-family:Georgia,serif">l</i>', safe)
    return SUBSCRIPT.sub(lambda match: f"<sub>{digits(match)}</sub>", safe)


def with_formulas(text: str) -> str:
    """Escape a teacher's text, but leave $…$ for MathJax. "$5 or $6" is no formula."""
    pieces = []
    for position, piece in enumerate(_FORMULA.split(text)):
        is_formula = position % 2 == 1
        pieces.append(escape(" ".join(piece.split())) if is_formula else to_html(piece))
    return "".join(pieces)


def printable(text: str) -> str:
    """Respell what standard output's encoding lacks: in ASCII, "C₄ = −10⁸" is "C4 = -10^8"."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return re.sub(rf"{_POWER}|[^\x00-\x7f]", lambda match: _respell(match[0], encoding), text)


def _respell(characters: str, encoding: str) -> str:
    """Give the first that `encoding` has: the characters, plain look-alikes, or an escape code."""
    plain = unicodedata.normalize("NFKC", characters.translate(_PLAIN))
    if re.match(_POWER, characters):
        plain = "^" + plain  # Or 10⁸ would become 108.
    for spelling in (characters, plain):
        with suppress(UnicodeError):
            spelling.encode(encoding)
            return spelling
    return characters.encode("ascii", "backslashreplace").decode()


def without_controls(text: str) -> str:
    """Put a space for each control character, which a terminal would obey."""
    return "".join(char if char.isprintable() else " " for char in text)


def to_markdown(text: str) -> str:
    """Put text on one line, and escape whatever Markdown or MathJax would act on."""
    return " ".join(text.split()).translate(_MARKDOWN)


def math_html(line: str) -> str:
    """Set a line of mathematics with italic letters. It wraps only at a sign or comma."""
    parts = _BEFORE_SIGN_OR_AFTER_COMMA.split(line)
    unbroken = (to_html(part.replace(" ", "\u00a0")) for part in parts)
    return _SUBSCRIPTED_LETTER.sub(r"<i>\g<0></i>", " ".join(unbroken))
