"""Name the mistake behind a wrong line, only if it would make that line of the one before."""

import re
from fractions import Fraction

from .._common.numbers import subscripted
from .._parsing.chains import Side
from .._parsing.linear import Linear, unknown
from .._parsing.parser import parse
from .._parsing.tokens import split_at, tokenise
from .beliefs import Beliefs
from .slips import Fits, Slip, causes

_MINUS_A_NEGATIVE = re.compile(r"(?<=[\d)]) ?- ?(?P<bracket>\(?) ?-(?=\d)")


def in_arithmetic(left: Side, right: Side) -> Fits:
    """Explain a false sum, such as 7 - (-3) = 4."""
    fits: Fits = {}
    careless = _MINUS_A_NEGATIVE.sub(r" - \g<bracket>", str(left))
    if not any(token.kind in ("name", "letter") for token in left.tokens):
        if careless != str(left) and parse(tokenise(careless)) == right.form:
            fits["double-minus"] = []
        kinds = [[token.kind for token in part] for part in split_at(left.tokens, "-")]
        if kinds == [["number"], ["number"]] and left.form * -1 == right.form:
            fits["negated"] = []
    return fits


def in_step(line: Linear, written: set[Fraction], beliefs: Beliefs) -> Fits:
    """Explain a wrong step towards a coefficient. `written` has the numbers in its line."""
    j, values = unknown(line), beliefs.values()
    name, own = ("C", j), beliefs.own_line(j)
    source = own or beliefs.steps[j]
    weight, scale = line.terms[name], abs(source.terms[name])
    source *= 1 / source.terms[name]
    others = {k: w for (letter, k), w in source.terms.items() if letter == "C" and k != j}
    named = {k: w / weight for (letter, k), w in line.terms.items() if letter == "C" and k != j}
    got, due = line.solved_for(name, values), source.solved_for(name, values)
    terms = {k: w * values["C", k] for k, w in others.items()}
    right_side = due + sum(terms.values())
    samples = {x: values[x] for x in source.terms if x[0] == "V"}
    parts = [got, right_side, right_side / 2, got + sum(terms.values()), *terms.values()]
    expected = {abs(factor * x) for x in parts for factor in (1, 2, 4)} | {0, 2, 4}
    if (
        not named.keys() <= others.keys()
        or any(x[0] == "V" and x not in samples for x in line.terms)
        or not written <= expected | set(map(abs, samples.values()))
        or abs(weight) not in ((1, 2) if j > 1 or own else (1,))
        or not all(k in named or beliefs.has_found(k) for k in others)
    ):
        return {}  # It was made from some other line.
    lower = values.get(("V", beliefs.n - j + 2), Fraction(0))
    as_before = all(w == others[k] for k, w in named.items())
    halved, subtracted = as_before and abs(weight) == 1, as_before and not own and j > 1
    possible = {
        "not-halved": halved and (scale == 2 or subtracted),
        "halved-twice": halved and (scale == 2 or j > 1),
        "negated": subtracted,
        "double-minus": subtracted and weight > 0,
    }
    doubling = 2 if j > 1 else 1  # Before the halving, a known term is twice its size.
    put_in = written - {abs(got), 2 if abs(weight) == 2 else 0}  # The 2 of 2C3 is no known term.
    shown = {k for k, t in terms.items() if {abs(t), abs(t) * doubling} & put_in}
    bare = len(written) < 2 and not named
    concerned = {
        "term-missing": terms.keys() - named.keys() - shown,
        "term-sign": {
            k for k in terms if (named[k] != others[k] if k in named else bare or k in shown)
        },
    }
    fits = causes(got - due, right_side, terms, lower, Fraction(0))
    fits = {cause: [k for k in ks if k in concerned[cause]] for cause, ks in fits.items()}
    return {cause: ks for cause, ks in fits.items() if ks or possible.get(cause)}


def in_system(line: Linear, beliefs: Beliefs) -> tuple[Slip, str] | None:
    """Recognise one of the n equations, with its sample or one of its signs wrong."""
    line = line.given(beliefs.copied)
    if beliefs.n < 2 or len(line.terms) < beliefs.n or set(line.terms.values()) - {1, -1}:
        return None
    line *= line.terms["C", 1]
    found = []
    for i, equation in enumerate(beliefs.equations, start=1):
        gap = line - equation.given(beliefs.copied)
        if not gap.terms:
            found.append((i, "miscopied-sample", f"its right side, {subscripted('V', i)}"))
        elif len(gap.terms) == 1 and not gap.constant:
            found.append((i, "matrix-sign", f"the sign of {subscripted('C', unknown(gap))}"))
    if not found:
        return None
    advice = " ".join(f"If this is equation {i}, check {what}." for i, _, what in found[:2])
    return Slip(beliefs.n - found[0][0] + 1, {cause: [] for _, cause, _ in found}), advice
