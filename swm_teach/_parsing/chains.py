"""Read an equation as a chain of equal sides, in the names that the student has defined."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from .._common.errors import SWMError, quote
from .._common.numbers import decimal_places, subscripted
from .clauses import is_value
from .linear import RATE, Linear
from .parser import parse
from .tokens import Token, Tokens, kinds_in, split_at, text_of

_RESERVED = ("n", "C", "V")


@dataclass(frozen=True)
class Side:
    """What stands between two equals signs."""

    tokens: Tokens
    form: Linear

    def __str__(self) -> str:
        return text_of(self.tokens)

    @cached_property
    def numbers(self) -> set[Fraction]:
        """The size of each number that is written out. 7/2 has three: 7, 2 and 3.5."""
        terms = split_at(self.tokens, "+", "-", "*", ":", "(", ")", "name", "letter", "half")
        terms += [part for term in terms if term[1:] for part in split_at(term, "/")]
        sizes = set()
        for term in filter(is_value, terms):
            with suppress(SWMError):
                sizes.add(parse(term).constant)
        return sizes


Chain = tuple[Side, ...]


@dataclass
class Scope:
    """The student's own `names`, and the chain that a line starting with "=" goes on from."""

    n: int
    names: dict[str, Linear]
    previous: Chain = ()

    def chain(self, tokens: Tokens, other_way: bool = False) -> Chain:
        """Give the sides, without any blank or any name that is being defined."""
        parts = [part for part in split_at(tokens, "=") if part and part[0].kind != "blank"]
        goes_on = tokens[0].kind == "="
        if len(parts) < 2 and not goes_on:
            return ()
        if new := self._new_name(tokens):
            parts.remove([new])
        sides = [self.side(part, other_way) for part in parts]
        if goes_on and self.previous:
            subject = [side for side in self.previous[:-1] if side.form.terms][:1]
            sides = [*subject, self.previous[-1], *sides]
        roughly = any(token.text == "≈" for token in tokens)
        if len(sides) > 1 and is_rounding(sides[-2], sides[-1], roughly):
            sides.pop()
        return tuple(sides)

    def side(self, tokens: Tokens, other_way: bool = False) -> Side:
        return Side(tokens, parse(tokens, self._meaning, other_way))

    def define(self, tokens: Tokens) -> None:
        """Learn the name that "S = C1 + C2" or "C1 = a" defines."""
        if (new := self._new_name(tokens)) and (sides := self.chain(tokens)):
            form = next((side.form for side in sides if side.form.terms), sides[-1].form)
            self.names[new.text], self.previous = form, sides

    def _new_name(self, tokens: Tokens) -> Token | None:
        first, *_, last = split_at(tokens, "=")
        if len(first) == 1 and first[0].kind == "letter" and first[0].text not in _RESERVED:
            old = self.names.get(first[0].text)
            reused = len(first[0].text) > 2 and "name" in kinds_in(tokens)  # As "LHS" is.
            if old is None or ((reused or not old.terms) and tokens.count(first[0]) == 1):
                return first[0]
        if len(tokens) == 3 and kinds_in(first) == {"name"} and kinds_in(last) == {"letter"}:
            return None if last[0].text in (*self.names, *_RESERVED) else last[0]
        return None

    def _meaning(self, token: Token) -> Linear:
        n, name = self.n, token.text
        if name in self.names:
            return self.names[name]
        if name == "n":
            return Linear(Fraction(n))
        if token.kind == "letter":
            remedy = f"Use C1 to C{n} and V1 to V{n}, or say what it stands for."
            raise SWMError(f"{quote(name)} is not a name here. {remedy}")
        letter, index = name[0].replace("c", "C"), int(name[1:])
        if not 1 <= index <= n:
            raise SWMError(f"There is no {subscripted(letter, index)}. They run from 1 to {n}.")
        if letter == "l":
            return Linear(Fraction(n - index + 1))
        if letter == "f":
            return Linear(terms={RATE: Fraction(1, 2 * (n - index + 1))})
        return Linear.of(letter, index)


def is_rounding(exact: Side, rounded: Side, roughly: bool) -> bool:
    """Recognise the end of "10/3 = 3.33", "5/3 = 1.66" or "5.125 ≈ 5.1"."""
    if exact.form.terms or not is_value(rounded.tokens):
        return False
    value, places = exact.form.constant, decimal_places(rounded.form.constant)
    if places is None or not (roughly or (places and decimal_places(value) is None)):
        return False
    cut_short = Fraction(int(value * 10**places), 10**places) == rounded.form.constant
    return cut_short or abs(value - rounded.form.constant) <= Fraction(1, 2 * 10**places)
