"""Read an equation as a chain of equal sides, in the names that the student has defined."""

from dataclasses import dataclass
from fractions import Fraction

from ..._common.errors import SWMError, quote
from ..._common.numbers import subscripted
from ..linear import RATE, Linear
from ..parser import parse
from ..rounding import rounds_to, spells_out
from ..tokens import Token, Tokens, is_value, kinds_in, split_at
from .sides import Chain, Side

_RESERVED = ("n", "C", "V")


@dataclass
class Scope:
    """The student's own `names`, and the `previous` chain, from which "= 5" would go on."""

    n: int
    names: dict[str, Linear]
    previous: Chain = ()

    def chain(self, tokens: Tokens, other_way: bool = False) -> Chain:
        """Give the sides, without any blank, any name that is being defined, or a rounded end."""
        parts = [part for part in split_at(tokens, "=") if part and part[0].kind != "blank"]
        goes_on = tokens[0].kind == "="
        if len(parts) < 2 and not goes_on:
            return ()
        if new := self.new_name(tokens):
            parts.remove([new])
        sides = [self.side(part, other_way) for part in parts]
        if goes_on:
            sides = [*self._open_sides(), *sides]
        if _ends_by_rounding(sides, roughly=any(token.text == "≈" for token in tokens)):
            sides.pop()
        return tuple(sides)

    def side(self, tokens: Tokens, other_way: bool = False) -> Side:
        return Side(tokens, parse(tokens, self._meaning, other_way), self._meaning)

    def define(self, tokens: Tokens) -> None:
        """Learn the name that "S = C1 + C2" or "C1 = a" defines."""
        new = self.new_name(tokens)
        sides = self.chain(tokens) if new else ()
        if new and sides:
            formulas = [side for side in sides if not side.is_number]
            self.names[new.text] = formulas[0].form if formulas else sides[-1].form
            self.previous = sides

    def new_name(self, tokens: Tokens) -> Token | None:
        """Give the name that an equation defines: S in "S = C1 + C2", or a in "C1 = a"."""
        first, *_, last = split_at(tokens, "=")
        if len(first) == 1 and self._may_be_defined(first[0], tokens):
            return first[0]
        is_alias = len(tokens) == 3 and kinds_in(first) == {"name"} and kinds_in(last) == {"letter"}
        if is_alias and last[0].text not in (*self.names, *_RESERVED):
            return last[0]
        return None

    def _may_be_defined(self, name: Token, equation: Tokens) -> bool:
        """A name is defined once. One for a number, or a word such as LHS, may be used again."""
        if name.kind != "letter" or name.text in _RESERVED:
            return False
        if name.text not in self.names:
            return True
        was_number = not self.names[name.text].terms
        is_reused_word = len(name.text) > 2 and "name" in kinds_in(equation)
        return (was_number or is_reused_word) and equation.count(name) == 1

    def _open_sides(self) -> list[Side]:
        """Give what a line that starts with = goes on from: C4 and 10/2, after "C4 = 10/2"."""
        formulas = [side for side in self.previous[:-1] if not side.is_number]
        return [*formulas[:1], *self.previous[-1:]]

    def _meaning(self, token: Token) -> Linear:
        """Give the form of a name. Of n samples, l3 is the number n - 2."""
        n = self.n
        name = token.text
        if name in self.names:
            return self.names[name]
        if name == "n":
            return Linear(Fraction(n))
        if token.kind == "letter":
            remedy = f"Use C1 to C{n} and V1 to V{n}, or say what it stands for."
            raise SWMError(f"{quote(name)} is not a name here. {remedy}")
        letter = name[0].replace("c", "C")
        index = int(name[1:])
        if not 1 <= index <= n:
            raise SWMError(f"There is no {subscripted(letter, index)}. They run from 1 to {n}.")
        half_wavelength = n - index + 1
        if letter == "l":
            return Linear(Fraction(half_wavelength))
        if letter == "f":
            return Linear(terms={RATE: Fraction(1, 2 * half_wavelength)})
        return Linear.of(letter, index)


def _ends_by_rounding(sides: list[Side], roughly: bool) -> bool:
    """Recognise "10/3 = 3.33" and "5/3 = 1.66", or "5.125 ≈ 5.1" if it is said `roughly`."""
    if len(sides) < 2 or not sides[-2].is_number or not is_value(sides[-1].tokens):
        return False
    exact = sides[-2].form.constant
    shown = sides[-1].form.constant
    return rounds_to(exact, shown) if roughly else spells_out(exact, shown)
