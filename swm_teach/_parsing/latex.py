r"""Write LaTeX as plain text: "C_3 = \frac{1}{2}\left(-5\right)" is "C_3 = 1/2(-5)"."""

import re

_COMMANDS = {
    **dict.fromkeys(("cdot", "times"), "*"),
    **dict.fromkeys(("to", "implies", "iff", "therefore", "sim", "gets"), "→"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("quad", "qquad", "item"), "   "),
    **dict.fromkeys(("mid", "vert"), "|"),
    **dict.fromkeys(("ne", "neq"), " not "),
    **dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "checkmark", "hline"), ""),
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ"},
    **{"div": "/", "approx": "≈", "sqrt": "√", "pm": "±", "because": " because ", "\\": ";"},
}
_COMMAND = re.compile(r"\\(?P<name>[A-Za-z]+|.)")
_ENVIRONMENT = re.compile(
    r"""\\begin\{(?:array|tabular)\} \{[^{}]*\}   # with its columns, as in {ccc|c}
      | \\(?:begin|end|label) \{[^{}]*\}""",
    re.VERBOSE,
)
_FRACTION = re.compile(r"\\[dt]?frac *(?P<top>\{[^{}]*\}|\d) *(?P<bottom>\{[^{}]*\}|\d)")
_STYLED = re.compile(
    r"\\(?P<style>text\w*|math\w+|boxed|mbox|underline|vec|tag)\{(?P<inner>[^{}]*)\}"
)
_BRACED_EXPONENT = re.compile(r"\^\{(?P<exponent>[^{}]*)\}")


def without_latex(text: str) -> str:
    """Rewrite the commands that are known, from the innermost braces outwards."""
    text = text.replace("{,}", ",")
    if "\\" not in text:
        return text
    text = _ENVIRONMENT.sub(" ", text)
    text = _BRACED_EXPONENT.sub(r"^(\g<exponent>)", text)
    while True:
        simpler = _STYLED.sub(_unstyled, _FRACTION.sub(_with_slash, text))
        if simpler == text:
            return _COMMAND.sub(_as_symbol, text)
        text = simpler


def _with_slash(fraction: re.Match[str]) -> str:
    r"""Write \frac{a+b}{2} as (a+b)/2."""
    text = f"{_bracketed(fraction['top'])}/{_bracketed(fraction['bottom'])}"
    before = fraction.string[: fraction.start()].rstrip()[-1:]
    if before.isalnum():  # 2\frac12 is 2 1/2, and not 21/2.
        return f" {text}"
    return f"({text})" if before == "/" else text


def _bracketed(argument: str) -> str:
    """Give "(a+b)" for "{a+b}", but "-5" for "{-5}"."""
    inner = argument.strip("{} ")
    return inner if inner.lstrip("-").isdigit() else f"({inner})"


def _unstyled(styled: re.Match[str]) -> str:
    r"""Give "mV" for \text{mV}. A \tag{5} becomes a label, well apart from its equation."""
    return f"   ({styled['inner']})" if styled["style"] == "tag" else styled["inner"]


def _as_symbol(command: re.Match[str]) -> str:
    r"""Give "*" for \cdot. An unknown command is kept, so that its line is not misread."""
    name = command["name"]
    if name.lower().endswith("arrow"):
        return "→"
    if name in _COMMANDS:
        return _COMMANDS[name]
    return command[0] if name.isalpha() else " "
