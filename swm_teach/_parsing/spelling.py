"""Reduce the many ways of typing mathematics to one, by a list of rules that each mend one way."""

import re
import unicodedata
from fractions import Fraction

from .._common.numbers import plain_minus
from .latex import without_latex
from .spoken import in_symbols
from .units import PER_SECOND

_LOOKALIKES = str.maketrans(
    {"С": "C", "с": "c", "ϲ": "c", "х": "x", "у": "y", "а": "a"}  # Cyrillic and Greek.
    | {"、": ", ", "，": ", ", "。": ". ", "ー": "-"}
    | {"\t": "   ", "│": "|", "≠": " not ", "’": "'"}
    | dict.fromkeys("$`ᵀ✓✔✅☑\u200b\ufeff\ufe0f", "")
    | dict.fromkeys("⎡⎢⎣⎛⎜⎝", "[")
    | dict.fromkeys("⎤⎥⎦⎞⎟⎠", "]")
    | {chr(ord("①") + k): f"eq{k + 1}" for k in range(16)}
    | {fraction: f" {fraction}" for fraction in "½⅓⅔¼¾⅛"}  # 2½ is 2 1/2, and not 21/2.
)
_SUPERSCRIPT = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿ]+")
_ENDS_IN_LONE_C_OR_V = re.compile(r"(?<![^\W\d_])[CcV]$")
_DECORATION = re.compile(
    r"""~~[^~]*~~                                # struck-out text
      | \*\*(?![-+(]?\d) | (?<![\w)])\*\*        # Markdown's bold, but not the power in 2**8
      | (?<=[)\]]) \^\{?T\}?                     # the mark of a transpose
      | :-?[()D]$                                # a smiley""",
    re.VERBOSE,
)
_NAME = re.compile(
    r"""(?<![A-Za-wyzÀ-ž]) (?:                           # not the end of a word, but 2xC4 is fine
        (?P<letter>[^\W\d_]) _ (?P<brace>\{)? (?P<index>\d{1,3}) (?(brace)\})  # x_1, C_{1}
      | (?P<own>[CcVvlf]) _?[(\[{] (?P<inside>\d{1,3}) [)\]}]               # C[1], c(1)
      | (?P<plain>[Ccv]) (?:(?<=C)\ |(?<=c)\ (?=\d+\ ?=))? (?P<number>\d{1,3}) )  # c1, C 1""",
    re.VERBOSE,
)
_RECURRING = re.compile(r"\b(?P<start>\d{1,9}\.\d{0,9}?)(?P<digit>\d)(?P=digit)+\.{3}")
_PER_SECOND_AFTER_NUMBER = re.compile(rf"(?<=[\d)]) ?(?:{PER_SECOND})(?![\w^/])")
_EM_DASH_AS_MINUS = re.compile(
    r"""(?! (?: ^ | (?<=[^\W\d_]{2}) | (?<=[^\W\d_]{2}\ ) ) —\ )  # not a bullet, or after a word
        (?! (?<![CV]\d\ ) —\ \d*C\d+\ ?= )                        # not as in "10 — C4 = 5"
        —
        (?! \ ?(?: [^\W\d_]{2} | [aI]\ [a-z] ) )                  # not before a word""",
    re.VERBOSE,
)


def plain_text(line: str) -> str:
    """Give a line in its plainest spelling, without its comment: "c₄ = 10½" is "C4 = 10 1/2"."""
    for rule in (
        _with_carets,
        _with_plain_characters,
        _without_comment,
        _without_decoration,
        _with_plain_names,
        _with_recurring_decimals_as_fractions,
        without_latex,
        _without_ampersands,
        in_symbols,
        _with_em_dashes_as_minus,
        _with_hertz,
    ):
        line = rule(line)
    return line.strip()


def _with_carets(text: str) -> str:
    """Write 10⁻¹ as 10^-1. A raised number after a lone C or V is its index, as in C⁴."""

    def caret(raised: re.Match[str]) -> str:
        exponent = plain_minus(unicodedata.normalize("NFKC", raised[0]))
        if _ENDS_IN_LONE_C_OR_V.search(text[: raised.start()][-2:]):
            return exponent
        return f"^{exponent}" if exponent.removeprefix("-").isdigit() else f"^({exponent})"

    return _SUPERSCRIPT.sub(caret, text)


def _with_plain_characters(text: str) -> str:
    """Write Ｃ₄ as C4, and −½ as - 1/2."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    return plain_minus(text).replace("⁄", "/")


def _without_comment(text: str) -> str:
    """Cut "C4 = 5  # at last" at its hash."""
    return text.partition("#")[0]


def _without_decoration(text: str) -> str:
    """Write "~~C4 = 4~~ **C4 = 5**" as "C4 = 5"."""
    return _DECORATION.sub("", text)


def _with_plain_names(text: str) -> str:
    """Write c4, C_{4} and C[4] as C4."""

    def plain(name: re.Match[str]) -> str:
        letter = name["letter"] or name["own"] or name["plain"]
        index = name["index"] or name["inside"] or name["number"]
        # Lesson 7's c(1) may count from the other end, so it keeps its small letter.
        keeps_case = letter not in "cv" or name[0].startswith("c(")
        return (letter if keeps_case else letter.upper()) + index

    return _NAME.sub(plain, text)


def _with_recurring_decimals_as_fractions(text: str) -> str:
    """Write 1.666... as 5/3."""

    def fraction(decimal: re.Match[str]) -> str:
        places = len(decimal["start"].partition(".")[2])
        recurring_part = Fraction(int(decimal["digit"]), 9 * 10**places)
        return str(Fraction(decimal["start"]) + recurring_part)

    return _RECURRING.sub(fraction, text)


def _without_ampersands(text: str) -> str:
    """Write LaTeX's "C4 &= 5" as "C4 = 5", and "1 & 2" as "1 2"."""
    return text.replace("&", " ")


def _with_em_dashes_as_minus(text: str) -> str:
    """Write "C3 = —2" as "C3 = -2". The dash of "C4 = 5 — at last" is punctuation, and stays."""
    return _EM_DASH_AS_MINUS.sub("-", text)


def _with_hertz(text: str) -> str:
    """Write "2500 s^-1" and "2500 cycles per second" as "2500 Hz"."""
    return _PER_SECOND_AFTER_NUMBER.sub(" Hz", text)
