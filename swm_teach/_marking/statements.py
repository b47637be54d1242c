"""Find the equations in a line of working, among its labels, units and remarks."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from .._common.errors import SWMError, quote
from .._common.numbers import plain_minus, subscripted
from .._worked.typed_samples import split_line
from .linear import MAX_LENGTH, Linear, parse
from .typed import BLANK
from .units import is_unit, same_unit, split_tail

RATE = ("rate", 0)

_NAME = r"[CVlf][0-9]+"
_WORD = r"[^\W\d_]{2,}"
_BETWEEN = re.compile(
    rf";|<?=+>|-+>|[⇒⟹⇔⟺→∴]|\\(?:\w*arrow|implies|iff|therefore)|\bi\.e\."
    rf"|,(?![0-9])|(?<![0-9]),|\.(?= +{_WORD})|(?<=\w): (?=[^=]*{_NAME}[^=]*=)"
    r"|\b(?:so|and|or|then|hence|thus|therefore|since|because|as|with|where|gives?|giving"
    r"|from|into|using)\b",
    re.IGNORECASE,
)
# Dropping one of these would change the equation, so they are never taken as a remark.
_ARITHMETIC = re.compile(
    r"\b(?:of|half|twice|double|minus|plus|times|over|by|not|squared|thousand|million"
    r"|sqrt|sin|cos|tan|log|ln|exp|abs)\W*$",
    re.IGNORECASE,
)
_EQUATION = r"(?:\(([0-9]{1,2})\)|(?:equation|eqn?|e)\.? ?\(?([0-9]{1,2})\)?)"
_TWO_EQUATIONS = re.compile(rf"{_EQUATION} ?(?:[-+]|minus|plus) ?{_EQUATION} ?[:=]?", re.IGNORECASE)
_AFTERTHOUGHT = re.compile(
    rf"(?:[(\[](?:{_WORD}|[÷/:×*])[^()]*[)\]]|\|[^=]*|(?<=\w)[!?]"
    rf"|(?:\s--|//|<-+|[←—]) ?{_WORD}[^=]*"
    r"|(?<=\w) ?(?:-{3,}|\.{2,}|[…—]+) ?\([0-9]{1,2}\))[. ]*$"  # A leader to the line's number.
)
_LEADING_WORDS = re.compile(
    rf"(?=[^\W\d_]{{2}}|I )[^=]*(?:\b(?i:equation|eqn?|step|line)\.? ?\(?[0-9]+\)?|\b{_WORD}) +"
)


@dataclass(frozen=True)
class Side:
    """What stands between two equals signs."""

    text: str
    form: Linear
    unit: str = ""


Chain = list[Side]


def tidied(line: str) -> str:
    """Reduce the ways of typing a name, a minus or a fraction to one, and drop a comment."""
    text = plain_minus(" ".join(line.replace("$", "").split())).partition("#")[0]
    text = re.sub("[₀-₉０-９＝＋（）]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    text = re.sub(
        r"\\(?:cdot|times)|•|(?<=[0-9])x(?=[CcVv0-9])",
        "*",
        re.sub(r"\\\\|[&`✓✔\u200b\ufeff]", "", text),
    )
    text = re.sub(
        r"(?<![^\W\dx_])([CcVvlf])(?:(?:_|(?<=[Cc]) )?([0-9]{1,3})|_?[{(\[]([0-9]{1,3})[})\]])",
        lambda m: (m[1] if m[1] in "lf" else m[1].upper()) + (m[2] or m[3]),
        text,
    )
    text = re.sub(
        r"(?<![0-9])([0-9]*) ?([½¼¾⅓⅔⅛])",
        lambda m: f" ({m[1] or 0}+{Fraction(unicodedata.numeric(m[2])).limit_denominator(8)})",
        text,
    )
    return re.sub(r"(?<![=<>!])[=:]=(?![=>])", "=", text).strip()


def chains_in(line: str, n: int, unit: str | None, previous: Chain | None) -> list[Chain]:
    """Read a line's chains of equals signs. One that starts with "=" goes on from `previous`."""
    if len(line) > MAX_LENGTH:
        raise SWMError(f"It has {len(line):,} characters. Keep a line under {MAX_LENGTH:,}.")
    # A wide gap parts two equations, where a narrow one could be a product.
    line = re.sub(r"(=[^=]*[0-9])(?:\s{3,}|\t)(?=[0-9]*[Cc][^=]*=)", r"\1;", line)
    text = re.sub(rf"^({_NAME}) ?:(?= ?[-+]?[0-9.,/]+ ?\w*$)", r"\1 =", tidied(line))
    text = re.sub(r"^[ik] ?= ?[0-9]+(?: ?:|, )", "", text)
    if "=" not in text or not text.strip("=- "):
        return []
    if re.search(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)", text):
        raise SWMError("Its comma could mark thousands or decimals. Use a point, or no mark.")
    text = re.sub(r"\(([^();=]+);([^();=]+)\) ?= ?\(([^;=]+);([^;=]+)\)", r"\1=\3;\2=\4", text)
    if whole := re.fullmatch(r"([CV]) ?= ?([^=]+)", text):
        text = _one_by_one(whole[1], whole[2], n) or text
    text = re.sub(r"C([0-9]+) ?\+ ?(?:\.\.\.?|…|⋯) ?\+ ?C([0-9]+)", lambda m: _run(m, n), text)
    text = _AFTERTHOUGHT.sub("", text)
    # "C7 = 3 C8 = 1" states two values, but "V1 - V2 = 2 C8 = 6" is one chain.
    text = re.sub(rf"(\b(?!V\d+ ?= ?2 C){_NAME} ?= ?[-+]?[0-9.,/]+) (?={_NAME} ?=)", r"\1;", text)
    chains = []
    for part in _BETWEEN.split(_without_label(text, n)):
        if "=" in part:
            first, *others = _without_label(part.strip(), n).split("=")
            sides = [_side(side, n, unit) for side in (first, *others) if not _is_blank(side)]
            if previous and not first.strip():
                subject = [side for side in previous[:-1] if side.form.terms][:1]
                sides = [*subject, previous[-1], *sides]
            if len(sides) > 1:
                chains.append(sides)
        elif chains and re.fullmatch(r"[-+0-9./ ]*[0-9][. ]*", part):
            raise SWMError(f"{quote(part.strip())} stands alone. Give one value to each name.")
    return chains


def _is_blank(side: str) -> bool:
    return bool(re.fullmatch(rf"(?:(?:{BLANK.pattern}) ?[^\W\d_]*)?", side.strip()))


def _one_by_one(letter: str, values: str, n: int) -> str:
    """Give each number of "C = [3, 1, 4]" its name, if there are n of them."""
    numbers, unit = split_tail(values.replace("]", ")"))
    items = split_line(numbers, n)
    named_items = (f"{letter}{j} = {item} {unit}" for j, item in enumerate(items, start=1))
    return ";".join(named_items) if len(items) == n else ""


def _run(match: re.Match[str], n: int) -> str:
    first, last = sorted(min(int(end), n + 1) for end in match.groups())
    if match.string[: match.start()].rstrip().endswith("-"):
        return match[0]
    return "+".join(f"C{j}" for j in range(first, last + 1))


def _without_label(text: str, n: int) -> str:
    """Drop what says where an equation comes from: "(2)-(3):", "1.", "we get", "… (4)"."""
    head = text.partition("=")[0]
    if ":" in head and not re.fullmatch(r"[-+0-9.,() ]*[0-9)](?::| : )[0-9]+ ?", head):
        text = text[head.rindex(":") + 1 :].strip()
    elif pair := _TWO_EQUATIONS.match(text):
        upper, lower = (int(number) for number in pair.groups() if number)
        # Bracketed samples look the same, but they are followed by a bare result.
        arithmetic = pair[0].endswith("=") and not re.search(_NAME, text[pair.end() :])
        if max(upper, lower) <= n and not arithmetic and "=" in text[pair.end() :]:
            text = text[pair.end() :].strip()
    text = re.sub(r"^(?:\(?[0-9a-z]{1,2}\)|[0-9]{1,2}\.|[*>]) +(?=[-+(]?\w)", "", text)
    if (words := _LEADING_WORDS.match(text)) and not _ARITHMETIC.search(words[0]):
        text = text[words.end() :]
    number = re.search(r"(?<=[\w.]) +\(([0-9]{1,2})\)(?: ?[-+] ?\([0-9]{1,2}\))?$", text)
    return text[: number.start()] if number and int(number[1]) <= n else text


def _side(text: str, n: int, unit: str | None) -> Side:
    text = re.sub(r"≈.*|[. ]+$", "", text).strip()
    arithmetic, tail = split_tail(text.removesuffix(f" {unit}") if unit else text)
    words = tail.split()
    unsafe = re.search(r"[-/()^<>!²³]", tail) or any(map(_ARITHMETIC.match, words))
    if (unsafe and not is_unit(tail)) or (len(tail) == 1 and not is_unit(tail)):
        arithmetic, words = text, []
    units = [word for word in words[:1] if is_unit(word)]

    def meaning(name: str) -> Linear:
        if name == "n":
            return Linear(Fraction(n))
        if name != "s" and (is_unit(name) or name == unit):
            units.append(name)
            return Linear(Fraction(1))
        if not re.fullmatch(_NAME, name):
            raise SWMError(
                f"{quote(name)} is not a name here. Use C1 to C{n} and V1 to V{n}, and put "
                "remarks on a line of their own."
            )
        letter, index = name[0], int(name[1:])
        if not 1 <= index <= n:
            raise SWMError(f"There is no {subscripted(letter, index)}. They run from 1 to {n}.")
        if letter == "l":
            return Linear(Fraction(n - index + 1))
        if letter == "f":
            return Linear(terms={RATE: Fraction(1, 2 * (n - index + 1))})
        return Linear.of(letter, index)

    # A unit may follow each number, but a letter alone is no number.
    stray = re.search(r"(?:^|[-+*/(]) ?([^\W\d_]+)\b(?![0-9])", arithmetic)
    if stray and is_unit(stray[1]):
        raise SWMError(f"{quote(stray[1])} needs a number, as in V1 or 5 mV.")
    form = parse(re.sub(r"(?<=[0-9]),(?=[0-9])", ".", arithmetic), meaning)
    wrong = [given for given in units if not unit or not same_unit(given, unit)]
    return Side(arithmetic.strip(), form, wrong[0] if wrong else "")
