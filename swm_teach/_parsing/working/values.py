"""Pick out of a line the values that it gives to coefficients, and its loose numbers."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..linear import Linear, unknown
from ..parser import value_of
from ..tokens import NAMES, Token, Tokens, is_value, kinds_in, token_at
from .clause import Clause
from .sides import Chain
from .statements import ReadLine, Statement


class Stated(NamedTuple):
    """A chain gives C_j the value `form`. "C2 = 7 - C1" `has_working`, and "C2 = 1" has not."""

    j: int
    form: Linear
    has_working: bool


def stated_by(statement: Statement) -> list[Stated]:
    """List the values that a statement gives, in its plainest reading."""
    return [stated for chain in statement.readings[0] for stated in _stated_in(chain)]


def _stated_in(chain: Chain) -> Iterator[Stated]:
    """Yield the coefficients that stand alone on a side, as in "C2 = 7 - C1" or "10/2 = 5 = C4"."""
    numbers = [side for side in chain if side.is_number]
    has_working = len(chain) > 2 or not any(is_value(side.tokens) for side in chain)
    for side in chain:
        if side.coefficient and (numbers or side is chain[0]):
            yield Stated(side.coefficient, (numbers or chain)[-1].form, has_working)
    j = unknown(chain[0].form)
    is_double = chain[0].form == Linear.of("C", j) * 2
    if is_double and numbers and any(side.is_halving for side in chain[1:-1]):
        yield Stated(j, numbers[-1].form, has_working)  # "2C4 = 9 - 3 = 6/2 = 3"


def named_coefficient(clause: Clause, n: int) -> int:
    """Give j if the clause starts with one of the n coefficients, C_j, and otherwise 0."""
    first = clause.tokens[0]
    j = int(first.text[1:]) if first.kind == "name" and first.text[0] == "C" else 0
    return j if j <= n else 0


def loose_number(clause: Clause) -> Tokens:
    """Give the "11" of "answer 11" or of "answer = 11". A clause with no such number gives []."""
    tokens: Tokens = clause.tokens
    if clause.is_equation:
        tokens = clause.last_side if len(clause.first_side) <= 1 else []
    is_loose = "number" in kinds_in(tokens) and not kinds_in(tokens) & {"reference", *NAMES}
    return tokens if is_loose else []


def bare_list(line: ReadLine) -> list[Fraction | None]:
    """Give the numbers of a line such as "so 7, -6, 5, 3" or "[7 -6 5 3]"."""
    if line.statements or not line.clauses:
        return []
    items = [clause.tokens for clause in line.clauses]
    if len(items) == 1:
        inside = [token for token in items[0] if token.kind not in ("(", ")")]
        items = _split_at_gaps(inside)
    return [value_of(item) for item in items] if all(map(is_value, items)) else []


def _split_at_gaps(tokens: Tokens) -> list[list[Token]]:
    """Cut "7 -6 5,3" at its spaces and commas."""
    items: list[list[Token]] = []
    for k, token in enumerate(tokens):
        if token.gap or k == 0 or token_at(tokens, k - 1).kind == "decimal":
            items.append([])
        if token.kind != "decimal":
            items[-1].append(token)
    return items
