"""One side of an equation, as it was written and as a linear form."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from ..._common.errors import SWMError
from ..linear import Linear, unknown
from ..parser import Meaning, parse, value_of
from ..tokens import NAMES, SIGNS, Token, Tokens, is_value, outside_brackets, split_at, text_of

_DIVISIONS_TRIED = 3
_TERM_ENDS = {"number", ")", "unit", *NAMES}


@dataclass(frozen=True)
class Side:
    """What stands between two equals signs. `meaning` gives the form of each name in it."""

    tokens: Tokens
    form: Linear
    meaning: Meaning = field(compare=False)

    def __str__(self) -> str:
        return text_of(self.tokens)

    @property
    def is_number(self) -> bool:
        """Whether it has no unknown, as 5 and 7 - 2 have none."""
        return not self.form.terms

    @property
    def coefficient(self) -> int:
        """j if the side is just C_j, and otherwise 0."""
        j = unknown(self.form)
        return j if self.form == Linear.of("C", j) else 0

    @cached_property
    def numbers(self) -> set[Fraction]:
        """The size of each number that is written out. 7/2 has three: 7, 2 and 3.5."""
        factors = split_at(self.tokens, "+", "-", "*", ":", "(", ")", "name", "letter", "half")
        fractions = [factor for factor in factors if len(factor) > 1]
        factors += [part for fraction in fractions for part in split_at(fraction, "/")]
        sizes = (value_of(factor) for factor in factors if is_value(factor))
        return {size for size in sizes if size is not None}

    @property
    def is_halving(self) -> bool:
        """Whether it is one term divided by 2, as "-2/2" and "(4 - 6) : 2" are."""
        if len(self.tokens) < 3 or self._signs_between_terms():
            return False
        return self.tokens[-2].kind in ("/", ":") and self.tokens[-1].text == "2"

    def terms(self) -> list[Linear]:
        """Give each term with its sign: 2C3 and -6, for "2C3 - 6"."""
        ends = [0, *self._signs_between_terms(), len(self.tokens)]
        with suppress(SWMError):
            return [parse(self.tokens[start:end], self.meaning) for start, end in pairwise(ends)]
        return [self.form]

    def with_brackets(self) -> Iterator["Side"]:
        """Yield what was meant, if brackets were left out: "(4 + 6)/2" for "4 + 6/2"."""
        signs = self._signs_between_terms()
        if not signs:
            return
        later = [k for k in outside_brackets(self.tokens) if k > signs[0]]
        divisions = [k for k in later if self.tokens[k].kind in ("/", ":")]
        for k in divisions[:_DIVISIONS_TRIED]:
            first, *rest = self.tokens[:k]
            inside = [first._replace(gap=0), *rest]
            tokens = [Token("(", "("), *inside, Token(")", ")", 0), *self.tokens[k:]]
            with suppress(SWMError):
                yield Side(tokens, parse(tokens, self.meaning), self.meaning)

    def _signs_between_terms(self) -> list[int]:
        """List the positions of the signs that add or subtract: only the second in "-2 - -3"."""
        return [
            k
            for k in outside_brackets(self.tokens)
            if k > 0 and self.tokens[k].kind in SIGNS and self.tokens[k - 1].kind in _TERM_ENDS
        ]


Chain = tuple[Side, ...]  # Sides that are said to be equal.
Reading = tuple[Chain, ...]  # One way to read a clause, which may hold several equations.
