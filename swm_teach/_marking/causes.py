"""Name the mistake behind a wrong line, only if it would make that line of the one before."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .._common.numbers import subscripted
from .._parsing.linear import Linear, unknown
from .._parsing.parser import value_of
from .._parsing.tokens import NAMES, kinds_in, split_at, tokenise
from .._parsing.working.sides import Side
from .beliefs import Beliefs
from .slips import Fits, Slip
from .step_causes import in_step

_MINUS_A_NEGATIVE = re.compile(r"(?<=[\d)]) ?- ?(?P<bracket>\(?) ?-(?=\d)")


@dataclass(frozen=True)
class Link:
    """One equals sign, with the side on either hand."""

    left: Side
    right: Side

    @property
    def form(self) -> Linear:
        """What should be zero."""
        return self.left.form - self.right.form

    @property
    def numbers(self) -> set[Fraction]:
        return self.left.numbers | self.right.numbers


class Explanation(NamedTuple):
    slip: Slip
    advice: str
    sample: int = 0  # The sample that was miscopied, if that is the slip.
    is_shown: bool = True  # Whether the lines show the cause, or it only fits a bare value.


def explain(link: Link, belief: Linear, before: Link | None, beliefs: Beliefs) -> Explanation:
    """Explain a false link. It leads to `belief`, and `before` was the last link to its unknown."""
    j = unknown(belief)
    slip = Slip(j or beliefs.next_to_find(), {})
    if not link.form.terms:
        slip = slip._replace(fits=_in_arithmetic(link))
        return Explanation(slip, f"{link.left} is not {link.right}. {slip.advice}".strip())
    if sample := _sample_alone(link.form):
        return Explanation(slip._replace(fits={"miscopied-sample": []}), "", sample)
    if explanation := _in_system(belief, beliefs):
        return explanation
    if not j:
        return Explanation(slip, "")
    slip = slip._replace(fits=_towards_coefficient(link, belief, before, beliefs))
    is_bare = link.left.coefficient and link.right.is_number and len(link.numbers) < 2
    return Explanation(slip, slip.advice, is_shown=not is_bare or beliefs.own_line(j) is not None)


def _towards_coefficient(link: Link, belief: Linear, before: Link | None, beliefs: Beliefs) -> Fits:
    if _lacks_brackets(link, beliefs):
        return {"no-brackets": []}
    if before and _moves_a_term(before, belief, beliefs):
        return {"moved-term": []}
    return in_step(belief, link.numbers, beliefs)


def _lacks_brackets(link: Link, beliefs: Beliefs) -> bool:
    """Recognise "C3 = 4 + 6/2", where "C3 = (4 + 6)/2" would have been no slip."""
    meant = (link.left.form - side.form for side in link.right.with_brackets())
    return any(beliefs.verdict(form) != "wrong" for form in meant)


def _moves_a_term(before: Link, belief: Linear, beliefs: Beliefs) -> bool:
    """Recognise "2C3 = -2" after "2C3 - 6 = 4": the -6 crossed over, and kept its sign."""
    name = ("C", unknown(belief))
    near, far = before.left, before.right
    if name in far.form.terms:
        near, far = far, near
    equation = near.form - far.form
    if name not in equation.terms:
        return False
    numbers = [term.constant for term in near.terms() if not term.terms]
    values = beliefs.values()
    found = belief.solved_for(name, values)
    return any(
        (equation - Linear(2 * moved)).solved_for(name, values) == found
        for moved in (*numbers, near.form.constant)
    )


def _sample_alone(form: Linear) -> int:
    """Give i if the only name in an equation is V_i, as in "V2 = 3". Otherwise give 0."""
    if len(form.terms) != 1 or unknown(form):
        return 0
    ((_, i),) = form.terms
    return i


def _in_arithmetic(link: Link) -> Fits:
    """Explain a false sum of numbers."""
    if kinds_in(link.left.tokens) & NAMES:
        return {}
    rules = {"double-minus": _drops_a_minus, "negated": _subtracts_backwards}
    return {cause: [] for cause, fits in rules.items() if fits(link)}


def _drops_a_minus(link: Link) -> bool:
    """Recognise "7 - (-3) = 4"."""
    careless = _MINUS_A_NEGATIVE.sub(r" - \g<bracket>", str(link.left))
    return careless != str(link.left) and value_of(tokenise(careless)) == link.right.form.constant


def _subtracts_backwards(link: Link) -> bool:
    """Recognise "7 - 12 = 5"."""
    kinds = [[token.kind for token in part] for part in split_at(link.left.tokens, "-")]
    return kinds == [["number"], ["number"]] and link.left.form * -1 == link.right.form


class _NearEquation(NamedTuple):
    """Equation `i` would be right, but for one thing: `what` is to be checked."""

    i: int
    cause: str
    what: str


def _in_system(line: Linear, beliefs: Beliefs) -> Explanation | None:
    """Recognise one of the n equations with one thing wrong, as in "C1 + C2 - C3 = 8"."""
    line = line.given(beliefs.copied)
    has_only_signs = set(line.terms.values()) <= {1, -1}
    if beliefs.n < 2 or len(line.terms) < beliefs.n or not has_only_signs:
        return None
    near = list(_near_equations(line * line.terms["C", 1], beliefs))
    if not near:
        return None
    advice = " ".join(f"If this is equation {x.i}, check {x.what}." for x in near[:2])
    return Explanation(Slip(beliefs.n - near[0].i + 1, {x.cause: [] for x in near}), advice)


def _near_equations(line: Linear, beliefs: Beliefs) -> Iterator[_NearEquation]:
    for i, equation in enumerate(beliefs.equations, start=1):
        gap = line - equation.given(beliefs.copied)
        if not gap.terms:
            yield _NearEquation(i, "miscopied-sample", f"its right side, {subscripted('V', i)}")
        elif len(gap.terms) == 1 and not gap.constant:
            yield _NearEquation(i, "matrix-sign", f"the sign of {subscripted('C', unknown(gap))}")
