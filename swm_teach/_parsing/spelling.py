"""Reduce the many ways of typing mathematics to one: LaTeX, wide characters, words for signs."""

import re
import unicodedata
from fractions import Fraction

from .._common.numbers import plain_minus

_LOOKALIKES = str.maketrans(
    {"С": "C", "с": "c", "ϲ": "c", "х": "x", "у": "y", "а": "a", "、": ", ", "。": ". ", "，": ", "}
    | {"\t": "   ", "│": "|", "ー": "-", "≠": " not "}
    | dict.fromkeys("$`✓✔✅☑\u200b\ufeff\ufe0f", "")
    | dict.fromkeys("⎡⎢⎣⎛⎜⎝", "[")
    | dict.fromkeys("⎤⎥⎦⎞⎟⎠", "]")
    | {chr(0x2460 + k): f"eq{k + 1}" for k in range(16)}  # Circled numbers.
    | {fraction: f" {fraction}" for fraction in "½⅓⅔¼¾⅛"}
    | {"²": "^2", "³": "^3", "ᵀ": ""}
)
_COMMANDS = {
    **dict.fromkeys(("cdot", "times"), "*"),
    **dict.fromkeys(("to", "implies", "iff", "therefore", "sim", "gets"), "→"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("quad", "qquad", "item"), "   "),
    **{"div": "/", "approx": "≈", "mid": "|", "vert": "|", "neq": " not ", "ne": " not "},
    **{"sqrt": "√", "pm": "±", "because": " because ", "\\": ";", "alpha": "α", "beta": "β"},
    **{"gamma": "γ", "delta": "δ", "Delta": "Δ"},
    **dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "checkmark", "hline"), ""),
}
_ENVIRONMENT = re.compile(r"\\begin\{(?:array|tabular)\}\{[^{}]*\}|\\(?:begin|end|label)\{[^{}]*\}")
_FRACTION = re.compile(r"\\[dt]?frac *(?P<top>\{[^{}]*\}|\d) *(?P<bottom>\{[^{}]*\}|\d)")
_STYLED = re.compile(
    r"\\(?P<style>text\w*|math\w+|boxed|mbox|underline|vec|tag)\{(?P<inner>[^{}]*)\}"
)
_NAME = re.compile(
    r"""(?<![A-Za-wyzÀ-ž]) (?:                           # not the end of a word, but 2xC4 is fine
        (?P<letter>[^\W\d_]) _ (?P<brace>\{)? (?P<index>\d{1,3}) (?(brace)\})  # x_1, C_{1}
      | (?P<own>[CcVvlf]) _?[(\[{] (?P<inside>\d{1,3}) [)\]}]               # C[1], c(1)
      | (?P<plain>[Ccv]) (?:(?<=C)\ |(?<=c)\ (?=\d+\ ?=))? (?P<number>\d{1,3}) )  # c1, C 1""",
    re.VERBOSE,
)
_RECURRING = re.compile(r"\b(?P<start>\d{1,9}\.\d{0,9}?)(?P<digit>\d)(?P=digit)+\.{3}")  # 1.66...
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
_SMALL += "fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ORDINALS = "first second third fourth fifth sixth seventh eighth"
_NUMBERS = dict(zip(f"{_SMALL} {_TENS}".split(), [*range(20), *range(20, 100, 10)], strict=True))
_NUMBER_WORD = re.compile(rf"\b(?:\w+ty[- ])?(?:{'|'.join(_NUMBERS)})\b", re.IGNORECASE)
_AFTER_VALUE = r"(?:(?<=[\d)])|(?<=\b[b-z])) "
_BEFORE_VALUE = r" (?=[-(]*(?:\d|[^\W\d_]\d|[b-z]\b))"
_IN_WORDS = [
    (re.compile(pattern, re.IGNORECASE), symbol)
    for pattern, symbol in {
        r"(?<=\d) and a half\b": " 1/2",
        r"(?<=\d) point (?=\d)": ".",
        rf"\b(?:minus|negative|take away){_BEFORE_VALUE}": "-",
        rf"{_AFTER_VALUE}plus{_BEFORE_VALUE}": " + ",
        rf"{_AFTER_VALUE}(?:times|multiplied by|lots of){_BEFORE_VALUE}": " * ",
        rf"{_AFTER_VALUE}(?:over|divided by){_BEFORE_VALUE}": " / ",
        rf"\btwice{_BEFORE_VALUE}": "2*",
        r"\b(?:is )?equals?(?: to)?\b(?= [-(]*\d)": "=",
        r"\bcoefficient (?=\d+ ?(?:=|is\b))": "C",
        **{
            rf"\b{word} coefficient\b": f"C{j}" for j, word in enumerate(_ORDINALS.split(), start=1)
        },
        r"!=|=/=": " not ",
        r"\bi\.e\.": " so ",
    }.items()
]
# Struck-out text, Markdown's bold, the mark of a transpose, and a smiley.
_DECORATION = re.compile(r"~~[^~]*~~|\*\*(?!\d)|(?<![\w)])\*\*|(?<=[)\]])\^\{?T\}?|:-?[()D]$")


def plain_text(line: str) -> str:
    """Give a line in its plainest spelling, without its comment."""
    text = unicodedata.normalize("NFKC", line.translate(_LOOKALIKES)).replace("⁄", "/")
    text = _DECORATION.sub("", plain_minus(text).partition("#")[0])
    text = _RECURRING.sub(_as_fraction, _NAME.sub(_plain_name, text))
    if "\\" in text:
        text = _without_latex(text)
    text = _NUMBER_WORD.sub(_in_digits, text.replace("&", " ").replace("{,}", ","))
    for pattern, symbol in _IN_WORDS:
        text = pattern.sub(symbol, text)
    return text.strip()


def _plain_name(name: re.Match[str]) -> str:
    letter = name["letter"] or name["own"] or name["plain"]
    index = name["index"] or name["inside"] or name["number"]
    # Lesson 7's c(1) may count from the other end, so it keeps its small letter.
    keeps_case = letter not in "cv" or name[0].startswith("c(")
    return (letter if keeps_case else letter.upper()) + index


def _as_fraction(decimal: re.Match[str]) -> str:
    places = len(decimal["start"].partition(".")[2])
    return str(Fraction(decimal["start"]) + Fraction(int(decimal["digit"]), 9 * 10**places))


def _without_latex(text: str) -> str:
    def command(match: re.Match[str]) -> str:
        name = match[1]
        if name.lower().endswith("arrow"):
            return "→"
        return _COMMANDS.get(name, match[0] if name.isalpha() else " ")

    def unstyled(match: re.Match[str]) -> str:
        return f"   ({match['inner']})" if match["style"] == "tag" else match["inner"]

    text, changes = _ENVIRONMENT.sub(" ", text).replace("{,}", ","), 1
    while changes:  # From the innermost braces outwards.
        text, fractions = _FRACTION.subn(_with_slash, text)
        text, styles = _STYLED.subn(unstyled, text)
        changes = fractions + styles
    return re.sub(r"\\([A-Za-z]+|.)", command, text)


def _with_slash(fraction: re.Match[str]) -> str:
    parts = (fraction[name].strip("{} ") for name in ("top", "bottom"))
    text = "/".join(part if part.lstrip("-").isdigit() else f"({part})" for part in parts)
    before = fraction.string[: fraction.start()].rstrip()[-1:]
    return f" {text}" if before.isalnum() else f"({text})" if before == "/" else text


def _in_digits(match: re.Match[str]) -> str:
    words = re.split("[- ]", match[0].casefold())
    return str(sum(map(_NUMBERS.__getitem__, words))) if set(words) <= set(_NUMBERS) else match[0]
