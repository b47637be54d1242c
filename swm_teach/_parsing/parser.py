"""Read tokens as a linear form. Nothing is evaluated as code.

sum     = product { ("+" | "-") product }
product = factor { ["*" | "/" | ":"] factor }
factor  = { "+" | "-" } atom [ "^" factor ] [ unit ]
atom    = number | name | "(" sum ")" | "half" factor | "√" factor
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
from .tokens import NAMES, NOTHING, SIGNS, Token, Tokens, tokenise

MAX_LENGTH = 1_000
MAX_NESTING = 20
MAX_EXPONENT = MAX_DIGITS

_MAX_BITS = 7 * MAX_DIGITS
_ROOT_PLACES = 40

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


def value_of(tokens: Tokens) -> Fraction | None:
    """Work out arithmetic such as "12 - 4 + 1". Anything else gives None."""
    try:
        return parse(tokens).constant
    except SWMError:
        return None


def constant(text: str) -> Fraction:
    """Work out arithmetic on plain numbers. A square root is taken to 40 places."""
    require_short(text)
    return parse(tokenise(plain_text(text))).constant


def require_short(line: str) -> None:
    if len(line) > MAX_LENGTH:
        raise SWMError(f"It has {len(line):,} characters. Keep a line under {MAX_LENGTH:,}.")


class _Parser:
    """One method for each line of the grammar. `depth` counts the brackets and powers round it."""

    def __init__(self, tokens: Tokens, meaning: Meaning | None, other_way: bool) -> None:
        self._left = list(reversed(tokens))  # The next token is the last, to be popped.
        self._meaning = meaning
        self._other_way = other_way

    @property
    def next(self) -> str:
        """The kind of the next token, or "" at the end."""
        return self._left[-1].kind if self._left else ""

    def take(self) -> Token:
        return self._left.pop() if self._left else NOTHING

    def sum(self, depth: int) -> Linear:
        form = self.product(depth)
        while self.next in SIGNS:
            form = _bounded(form + self.product(depth))  # The factor takes its own sign.
        return form

    def product(self, depth: int) -> Linear:
        form = self.factor(depth)
        while self.next in ("*", "/", ":", "(", "name", "letter", "root"):
            operation = _quotient if self.next in ("/", ":") else _product
            if self.next in ("*", "/", ":"):
                self.take()
            form = _bounded(operation(form, self.factor(depth)))
        return form

    def factor(self, depth: int) -> Linear:
        if depth > MAX_NESTING:
            raise SWMError(f"It has brackets more than {MAX_NESTING} deep. Use fewer.")
        negative = False
        while self.next in SIGNS:
            negative ^= self.take().kind == "-"
        form = self.atom(depth)
        if self.next == "^":
            self.take()
            form = _power(form, self.factor(depth + 1))
        if self.next == "unit":
            self.take()
        return form * -1 if negative else form

    def atom(self, depth: int) -> Linear:
        token = self.take()
        if token.kind == "number":
            return Linear(self._number(token.text))
        if token.kind in NAMES and self._meaning:
            return self._meaning(token)
        if token.kind == "(":
            form = self.sum(depth + 1)
            closing = self.take()
            if closing.kind != ")":
                raise _unexpected(closing if closing.kind else token)
            return form
        if token.kind == "half":
            whole = self.sum(depth + 1) if self._other_way else self.factor(depth + 1)
            return whole * Fraction(1, 2)
        if token.kind == "root":
            return _root(self.factor(depth + 1), token)
        raise _unexpected(token)

    def _number(self, digits: str) -> Fraction:
        """Read the number that starts with these digits: 2, or 2,5, or 2 1/2."""
        if self.next != "decimal":
            return _fraction(digits) + self._proper_fraction(digits)
        self.take()
        more = self.take().text
        is_thousands = self._other_way and len(more) == 3
        return _fraction(digits + more if is_thousands else f"{digits}.{more}")

    def _proper_fraction(self, whole: str) -> Fraction:
        """Take the 1/2 of "2 1/2". Give 0 if no such fraction comes next."""
        if [token.kind for token in self._left[-3:]] != ["number", "/", "number"]:
            return Fraction(0)
        bottom, _, top = (token.text for token in self._left[-3:])
        if not (whole + top + bottom).isdigit() or _fraction(top) >= _fraction(bottom):
            return Fraction(0)
        del self._left[-3:]
        return _fraction(f"{top}/{bottom}")


@lru_cache(maxsize=1024)  # Each reading of a line reads its numbers again.
def _fraction(digits: str) -> Fraction:
    return to_fraction(digits, "A number")


def _product(left: Linear, right: Linear) -> Linear:
    if left.terms and right.terms:
        raise _not_linear()
    return right * left.constant if right.terms else left * right.constant


def _quotient(top: Linear, bottom: Linear) -> Linear:
    if bottom.terms:
        raise _not_linear()
    if not bottom.constant:
        raise SWMError("It divides by zero.")
    return top * (1 / bottom.constant)


def _power(base: Linear, exponent: Linear) -> Linear:
    """Work out 2^8 or 10^-1. The size is checked first, so 9^9^9 is refused at once."""
    if base.terms or exponent.terms:
        raise SWMError("It has an unknown in a power. These equations need none.")
    times = exponent.constant
    if times.denominator != 1 or abs(times) > MAX_EXPONENT:
        raise SWMError(f"A power must be a whole number from −{MAX_EXPONENT} to {MAX_EXPONENT}.")
    if _bits(base.constant) * abs(times) > _MAX_BITS:
        raise _too_long()
    raised = Linear(base.constant ** abs(times.numerator))
    return raised if times >= 0 else _quotient(Linear(Fraction(1)), raised)


def _root(square: Linear, symbol: Token) -> Linear:
    if square.terms or square.constant < 0:
        raise _unexpected(symbol)
    scale = 10**_ROOT_PLACES
    return Linear(Fraction(math.isqrt(int(square.constant * scale**2)), scale))


def _bits(number: Fraction) -> int:
    return max(abs(number.numerator), number.denominator).bit_length()


def _bounded(form: Linear) -> Linear:
    """Give the form back, unless its numbers have grown so long that work would be slow."""
    if any(_bits(number) > _MAX_BITS for number in (form.constant, *form.terms.values())):
        raise _too_long()
    return form


def _too_long() -> SWMError:
    return SWMError("Its numbers grow too long to work with. Use shorter ones.")


def _not_linear() -> SWMError:
    return SWMError(
        "It multiplies or divides by an unknown. These equations only add and "
        "subtract multiples of them: is a + or − missing?"
    )


def _unexpected(token: Token) -> SWMError:
    if not token.kind:
        return SWMError("A number or a name is missing after its last sign.")
    if token.kind in ("(", ")"):
        return SWMError("Its brackets do not pair up, or hold nothing.")
    if token.kind == "number":
        return SWMError(f"A sign is missing before {quote(token.text)}.")
    return SWMError(f"{quote(token.text)} is not part of a sum. Put remarks after a #.")
