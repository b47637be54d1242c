"""Recognise a line that is badly written but clearly meant, and give the steps that were meant."""

from itertools import pairwise
from typing import NamedTuple

from .._parsing.linear import Linear, unknown
from .._parsing.working.sides import Chain, Side
from .beliefs import Beliefs
from .slips import ADVICE

_RUNNING = "Its sides are not all equal. Put each step on a line of its own."


class Meant(NamedTuple):
    """The chains to mark in place of the one that was typed, and what to say of the notation."""

    chains: list[Chain]
    advice: list[str]


def as_meant(chain: Chain, beliefs: Beliefs) -> Meant:
    """Mend missing brackets and running equals signs. Any other chain is given back as it is."""
    advice = []
    bracketed = _with_brackets(chain)
    if bracketed != chain:
        advice.append(ADVICE["no-brackets"])
    steps = (
        _running_sum(bracketed)
        or _running_to_a_right_value(bracketed, beliefs)
        or _running_halving(bracketed, beliefs)
    )
    if steps:
        advice.append(_RUNNING)
    return Meant(steps or [bracketed], advice)


def _with_brackets(chain: Chain) -> Chain:
    """Write "C3 = 4+6/2 = 5" as "C3 = (4+6)/2 = 5": the next side shows what was meant."""
    sides = list(chain)
    for k, (side, following) in enumerate(pairwise(chain)):
        if following.is_number and side.form != following.form:
            meant = (other for other in side.with_brackets() if other.form == following.form)
            sides[k] = next(meant, side)
    return tuple(sides)


def _running_sum(chain: Chain) -> list[Chain]:
    """Give "4/2 = 2" for "6 - 2 = 4/2 = 2", which has no unknown and no slip."""
    last_run = _last_run(chain)
    is_running = all(side.is_number for side in chain) and 1 < len(last_run) < len(chain)
    return [last_run] if is_running and _always_goes_on(chain) else []


def _running_to_a_right_value(chain: Chain, beliefs: Beliefs) -> list[Chain]:
    """Give "C8 = 118" for "2C8 = 236/2 = 118", where = means "and then" and 118 is no slip."""
    name = _coefficient_side(chain)
    last = chain[-1].form
    if name is None or not (_only_halves(chain, name.form) or _always_goes_on(chain[1:])):
        return []
    changes = any(x.form != last or abs(2 * last.constant) in x.numbers for x in chain[1:])
    if not changes or beliefs.verdict(name.form - last) == "wrong" or _holds(chain, beliefs):
        return []
    return [(name, chain[-1])]


def _running_halving(chain: Chain, beliefs: Beliefs) -> list[Chain]:
    """Give "2C3 = 4-6 = -2" and "C3 = -2/2 = -1" for "2C3 = 4-6 = -2/2 = -1", which has a slip."""
    name = _coefficient_side(chain)
    if name is None or chain[0].coefficient or not all(side.is_number for side in chain[1:]):
        return []
    halvings = [k for k, side in enumerate(chain[:-1]) if side.is_halving]
    if not halvings or _holds(chain, beliefs):
        return []
    k = halvings[0]
    after = _last_run(chain[k:])
    if len(after) < len(chain[k:]):  # It goes on again, as in "2C3 = 4/2 = 2 - 3 = -1".
        return [(name, *after)]
    whole = Side(chain[k].tokens[:-2], chain[k].form * 2, chain[k].meaning)
    return [(chain[0], *_last_run(chain[1:k]), whole), (name, *after)]


def _coefficient_side(chain: Chain) -> Side | None:
    """Give the side "C3", if a chain of three or more goes from C3 or 2C3 to a number."""
    first = chain[0]
    name = Linear.of("C", unknown(first.form))
    if len(chain) < 3 or not chain[-1].is_number or first.form not in (name, name * 2):
        return None
    return Side(first.tokens[-1:], name, first.meaning)


def _only_halves(chain: Chain, name: Linear) -> bool:
    """Recognise "2C3 = 3 = 1.5", in which each side is the name, its value, or twice either."""
    last = chain[-1].form
    return all(side.form in (name, name * 2, last, last * 2) for side in chain)


def _goes_on(left: Side, right: Side) -> bool:
    """Recognise "4 + 6 = 10/2", where the right side starts work on the value of the left."""
    return left.form != right.form and left.is_number and abs(left.form.constant) in right.numbers


def _always_goes_on(sides: Chain) -> bool:
    return all(left.form == right.form or _goes_on(left, right) for left, right in pairwise(sides))


def _last_run(sides: Chain) -> Chain:
    """Give "4 - 6 = -2" of "3 + 1 = 4 - 6 = -2": the sides after the last "and then"."""
    starts = [k for k in range(1, len(sides)) if _goes_on(sides[k - 1], sides[k])]
    return sides[max(starts, default=0) :]


def _holds(chain: Chain, beliefs: Beliefs) -> bool:
    return all(beliefs.verdict(a.form - b.form) != "wrong" for a, b in pairwise(chain))
