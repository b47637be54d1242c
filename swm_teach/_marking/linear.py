"""Read typed arithmetic as a linear form. Nothing is evaluated as code.

sum     = product { ("+" | "-") product }
product = factor { ["*" | "/"] factor }
factor  = { "+" | "-" } ( number | name | "(" sum ")" )
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from .._common.errors import SWMError, quote
from .._common.numbers import MAX_DIGITS, to_fraction

MAX_LENGTH = 1_000
MAX_NESTING = 20

Name = tuple[str, int]  # Such as ("C", 8).

_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[^\W\d_]+[0-9]*|\*\*|\S")
_OPERATORS = str.maketrans("·×⋅∙∗÷⁄∕:[]{}", "*****////()()")


@dataclass(frozen=True)
class Linear:
    """A constant, plus a multiple of each name in `terms`."""

    constant: Fraction = Fraction(0)
    terms: Mapping[Name, Fraction] = field(default_factory=dict)

    @classmethod
    def of(cls, letter: str, index: int) -> "Linear":
        return cls(terms={(letter, index): Fraction(1)})

    def __add__(self, other: "Linear") -> "Linear":
        terms = dict(self.terms)
        for name, weight in other.terms.items():
            terms[name] = terms.get(name, 0) + weight
        return Linear(self.constant + other.constant, {k: w for k, w in terms.items() if w})

    def __sub__(self, other: "Linear") -> "Linear":
        return self + other * -1

    def __mul__(self, factor: Fraction | int) -> "Linear":
        terms = {name: weight * factor for name, weight in self.terms.items() if factor}
        return Linear(self.constant * factor, terms)

    def given(self, values: Mapping[Name, Fraction]) -> "Linear":
        """Put in the values that are known."""
        known = sum(weight * values[name] for name, weight in self.terms.items() if name in values)
        rest = {name: weight for name, weight in self.terms.items() if name not in values}
        return Linear(self.constant + known, rest)

    def solved_for(self, name: Name, values: Mapping[Name, Fraction]) -> Fraction:
        """Give the value of `name` that makes this zero, with `values` for all the others."""
        return -self.given({**values, name: Fraction(0)}).constant / self.terms[name]


def parse(text: str, meaning: Callable[[str], Linear]) -> Linear:
    """Read one side of an equation. `meaning` gives each name's form, or raises SWMError."""
    if len(text) > MAX_LENGTH:
        raise SWMError(f"It has {len(text):,} characters. Keep a line under {MAX_LENGTH:,}.")
    parser = _Parser(_TOKEN.findall(text.translate(_OPERATORS))[::-1], meaning)
    form = parser.sum(0)
    if parser.tokens:
        raise _unexpected(parser.next)
    return form


def constant(text: str) -> Fraction:
    """Work out arithmetic on plain numbers. A square root is taken to 40 places."""

    def refuse(name: str) -> Linear:
        raise _unexpected(name)

    def root(match: re.Match[str]) -> str:
        square = to_fraction(match[1] or match[2], "The square")
        return f"({math.isqrt(int(square * 10**80))}e-40)"

    roots = r"(?:sqrt|√)\(([0-9./]+)\)|√([0-9.]+)"
    return parse(re.sub(roots, root, text) if len(text) <= MAX_LENGTH else text, refuse).constant


@dataclass
class _Parser:
    tokens: list[str]  # The next one is last.
    meaning: Callable[[str], Linear]

    @property
    def next(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def sum(self, depth: int) -> Linear:
        form = self.product(depth)
        while self.next in ("+", "-"):
            form = _bounded(form + self.product(depth))
        return form

    def product(self, depth: int) -> Linear:
        form = self.factor(depth)
        while self.next in ("*", "/", "(", "x") or self.next[:1].isalpha():
            operator = self.tokens.pop() if self.next in ("*", "/", "x") else "*"
            other = self.factor(depth)
            if other.terms and (form.terms or operator == "/"):
                raise SWMError(
                    "It multiplies or divides by an unknown. These equations only add and "
                    "subtract multiples of them: is a + or − missing?"
                )
            if operator == "/" and not other.constant:
                raise SWMError("It divides by zero.")
            if other.terms:
                form, other = other, form
            form = _bounded(form * (1 / other.constant if operator == "/" else other.constant))
        return form

    def factor(self, depth: int) -> Linear:
        sign = 1
        while self.next in ("+", "-"):
            sign *= -1 if self.tokens.pop() == "-" else 1
        token = self.tokens.pop() if self.tokens else ""
        if token == "(":
            if depth == MAX_NESTING:
                raise SWMError(f"It has brackets more than {MAX_NESTING} deep. Use fewer.")
            form = self.sum(depth + 1)
            if self.next != ")":
                raise _unexpected(self.next or "(")
            self.tokens.pop()
        elif re.match(r"\.?[0-9]", token):
            form = Linear(to_fraction(token, "A number"))
        elif token[:1].isalpha():
            form = self.meaning(token)
        else:
            raise _unexpected(token)
        return form * sign


def _bounded(form: Linear) -> Linear:
    for number in (form.constant, *form.terms.values()):
        if max(abs(number.numerator), number.denominator).bit_length() > 7 * MAX_DIGITS:
            raise SWMError("Its numbers grow too long to work with. Use shorter ones.")
    return form


def _unexpected(token: str) -> SWMError:
    if not token:
        return SWMError("A number or a name is missing after its last sign.")
    if token in ("(", ")"):
        return SWMError("Its brackets do not pair up, or hold nothing.")
    if token in ("^", "**", "²", "³"):
        return SWMError("It has a power. These equations need none: multiply it out.")
    if token[0] in "0123456789":
        return SWMError(f"A sign is missing before {quote(token)}. Write one and a half as 3/2.")
    return SWMError(f"{quote(token)} is not part of a sum. Put remarks on a line of their own.")
