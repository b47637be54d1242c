"""Read tokens as a linear form. Nothing is evaluated as code.

sum     = product { ("+" | "-") product }
product = factor { ["*" | "/" | ":"] factor }
factor  = { "+" | "-" } ( number | name | "(" sum ")" | "half" factor | "√" factor ) [ unit ]
number  = digits [ "," digits | digits "/" digits ]
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from .._common.errors import SWMError, quote
from .._common.numbers import MAX_DIGITS, to_fraction
from .linear import Linear
from .spelling import plain_text
from .tokens import Token, Tokens, tokenise

MAX_LENGTH = 1_000
MAX_NESTING = 20

Meaning = Callable[[Token], Linear]


def parse(tokens: Tokens, meaning: Meaning | None = None, other_way: bool = False) -> Linear:
    """Read one side of an equation. `meaning` gives each name's form, or raises SWMError.

    The `other_way` takes the comma of 1,500 for thousands, and halves all of "half of 7 + 3".
    """
    parser = _Parser(tokens, meaning, other_way)
    form = parser.sum(0)
    if parser.next:
        raise _unexpected(parser.take())
    return form


def constant(text: str) -> Fraction:
    """Work out arithmetic on plain numbers. A square root is taken to 40 places."""
    require_short(text)
    return parse(tokenise(plain_text(text))).constant


def require_short(line: str) -> None:
    if len(line) > MAX_LENGTH:
        raise SWMError(f"It has {len(line):,} characters. Keep a line under {MAX_LENGTH:,}.")


class _Parser:
    def __init__(self, tokens: Tokens, meaning: Meaning | None, other_way: bool) -> None:
        self._left = list(reversed(tokens))
        self._meaning, self._other_way = meaning, other_way

    @property
    def next(self) -> str:
        return self._left[-1].kind if self._left else ""

    def take(self) -> Token:
        return self._left.pop() if self._left else Token("", "")

    def sum(self, depth: int) -> Linear:
        form = self.product(depth)
        while self.next in ("+", "-"):
            form = _bounded(form + self.product(depth))
        return form

    def product(self, depth: int) -> Linear:
        form = self.factor(depth)
        while self.next in ("*", "/", ":", "(", "name", "letter", "root"):
            divides = self.next in ("/", ":")
            if divides or self.next == "*":
                self.take()
            other = self.factor(depth)
            if other.terms and (form.terms or divides):
                raise SWMError(
                    "It multiplies or divides by an unknown. These equations only add and "
                    "subtract multiples of them: is a + or − missing?"
                )
            if divides and not other.constant:
                raise SWMError("It divides by zero.")
            if other.terms:
                form, other = other, form
            form = _bounded(form * (1 / other.constant if divides else other.constant))
        return form

    def factor(self, depth: int) -> Linear:
        if depth > MAX_NESTING:
            raise SWMError(f"It has brackets more than {MAX_NESTING} deep. Use fewer.")
        negative = False
        while self.next in ("+", "-"):
            negative ^= self.take().kind == "-"
        token = self.take()
        if token.kind == "(":
            form = self.sum(depth + 1)
            if (closing := self.take()).kind != ")":
                raise _unexpected(closing if closing.kind else token)
        elif token.kind == "number":
            form = Linear(self._number(token.text))
        elif token.kind == "half":
            form = (self.sum if self._other_way else self.factor)(depth + 1) * Fraction(1, 2)
        elif token.kind == "root":
            square = self.factor(depth + 1)
            if square.terms or square.constant < 0:
                raise _unexpected(token)
            form = Linear(Fraction(math.isqrt(int(square.constant * 10**80)), 10**40))
        elif token.kind in ("name", "letter") and self._meaning:
            form = self._meaning(token)
        else:
            raise _unexpected(token)
        if self.next == "unit":
            self.take()
        return form * -1 if negative else form

    def _number(self, digits: str) -> Fraction:
        if self.next == "decimal":
            self.take()
            more = self.take().text
            digits += more if self._other_way and len(more) == 3 else f".{more}"
        elif [token.kind for token in self._left[-3:]] == ["number", "/", "number"]:
            bottom, _, top = (token.text for token in self._left[-3:])
            is_whole = (digits + top + bottom).isdigit()
            if is_whole and _fraction(top) < _fraction(bottom):  # As in 2 1/2.
                del self._left[-3:]
                return _fraction(digits) + _fraction(f"{top}/{bottom}")
        return _fraction(digits)


@lru_cache(maxsize=1024)  # Each reading of a line reads its numbers again.
def _fraction(digits: str) -> Fraction:
    return to_fraction(digits, "A number")


def _bounded(form: Linear) -> Linear:
    for number in (form.constant, *form.terms.values()):
        if max(abs(number.numerator), number.denominator).bit_length() > 7 * MAX_DIGITS:
            raise SWMError("Its numbers grow too long to work with. Use shorter ones.")
    return form


def _unexpected(token: Token) -> SWMError:
    if not token.kind:
        return SWMError("A number or a name is missing after its last sign.")
    if token.kind in ("(", ")"):
        return SWMError("Its brackets do not pair up, or hold nothing.")
    if token.kind in ("^", "**"):
        return SWMError("It has a power. These equations need none: multiply it out.")
    if token.kind == "number":
        return SWMError(f"A sign is missing before {quote(token.text)}.")
    return SWMError(f"{quote(token.text)} is not part of a sum. Put remarks after a #.")
