"""Linear forms in the coefficients and the samples. An equation is one that should be zero."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

Name = tuple[str, int]  # Such as ("C", 8).
RATE = ("rate", 0)


@dataclass(frozen=True)
class Linear:
    """A constant, plus a multiple of each name in `terms`.

    2C3 - 6 has the constant -6 and the terms {("C", 3): 2}.
    """

    constant: Fraction = Fraction(0)
    terms: Mapping[Name, Fraction] = field(default_factory=dict)

    @classmethod
    def of(cls, letter: str, index: int) -> "Linear":
        """Give the form of one name: `Linear.of("C", 3)` is C3."""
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


def unknown(line: Linear) -> int:
    """Give the lowest-numbered coefficient in a line, or 0 if it has none."""
    return min((j for letter, j in line.terms if letter == "C"), default=0)
