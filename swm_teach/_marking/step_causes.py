"""Explain a wrong step towards a coefficient.

The size of the miss suggests some causes. Each is kept only if the line shows it, by one of the
rules below. The examples are for the samples 7, -3, 12, 5, once C4 = 5 has been found.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from .._parsing.linear import Linear, Name, unknown
from .beliefs import Beliefs
from .slips import Fits, causes


@dataclass(frozen=True)
class _Step:
    """A wrong `line` towards C_j, which has the numbers `written` in it."""

    line: Linear
    written: set[Fraction]
    beliefs: Beliefs

    @property
    def j(self) -> int:
        return unknown(self.line)

    @property
    def name(self) -> Name:
        return ("C", self.j)

    @cached_property
    def values(self) -> dict[Name, Fraction]:
        return self.beliefs.values()

    @property
    def is_from_own_line(self) -> bool:
        return self.beliefs.own_line(self.j) is not None

    @property
    def source(self) -> Linear:
        """The student's last line towards C_j, or else the standard step."""
        return self.beliefs.own_line(self.j) or self.beliefs.steps[self.j]

    @property
    def weight(self) -> Fraction:
        """The 2 of 2C3."""
        return self.line.terms[self.name]

    @cached_property
    def needed(self) -> dict[int, Fraction]:
        """The weight of each other coefficient in the source, for a weight of 1 on C_j."""
        return _others(self.source, self.j)

    @cached_property
    def named(self) -> dict[int, Fraction]:
        """The weight of each other coefficient in the wrong line, for a weight of 1 on C_j."""
        return _others(self.line, self.j)

    @cached_property
    def terms(self) -> dict[int, Fraction]:
        """The value of each known term of the source."""
        return {k: weight * self.values["C", k] for k, weight in self.needed.items()}

    @cached_property
    def found(self) -> Fraction:
        return self.line.solved_for(self.name, self.values)

    @cached_property
    def due(self) -> Fraction:
        return self.source.solved_for(self.name, self.values)

    @property
    def total(self) -> Fraction:
        """What C_j and the known terms should add up to."""
        return self.due + sum(self.terms.values())

    @property
    def keeps_its_terms(self) -> bool:
        """Whether each other coefficient that it names has the weight that the source gives it."""
        return all(weight == self.needed[k] for k, weight in self.named.items())

    def shows_value_of(self, k: int) -> bool:
        """Tell whether the value of C_k was put in, either before the halving or after it."""
        put_in = self.written - {abs(self.found)}
        if abs(self.weight) == 2:
            put_in -= {2}  # The 2 of 2C3 is no known term.
        size = abs(self.terms[k])
        return size != 0 and (size in put_in or (self.j > 1 and 2 * size in put_in))


def _others(line: Linear, j: int) -> dict[int, Fraction]:
    own_weight = line.terms["C", j]
    return {k: w / own_weight for (letter, k), w in line.terms.items() if letter == "C" and k != j}


def in_step(line: Linear, written: set[Fraction], beliefs: Beliefs) -> Fits:
    """Give the causes that would make `line` of its source. `written` has the numbers in it."""
    step = _Step(line, written, beliefs)
    if any(rule(step) for rule in _FROM_ANOTHER_LINE):
        return {}
    lower_sample = step.values.get(("V", beliefs.n - step.j + 2), Fraction(0))
    suggested = causes(step.found - step.due, step.total, step.terms, lower_sample, Fraction(0))
    fits: Fits = {}
    for cause, coefficients in suggested.items():
        if cause in _OF_THE_WHOLE_STEP:
            if _OF_THE_WHOLE_STEP[cause](step):
                fits[cause] = []
        elif concerned := [k for k in coefficients if _OF_ONE_TERM[cause](step, k)]:
            fits[cause] = concerned
    return fits


def _has_other_names(step: _Step) -> bool:
    """Recognise "C3 = (V1 - V3)/2", whose V1 is not in the source."""
    return not step.line.terms.keys() <= step.source.terms.keys()


def _has_other_numbers(step: _Step) -> bool:
    """Recognise "C3 = 17 - 24.5", whose numbers cannot have come from the source."""
    with_terms = step.found + sum(step.terms.values())
    parts = [step.found, with_terms, step.total, step.total / 2, *step.terms.values()]
    expected = {abs(factor * part) for part in parts for factor in (1, 2, 4)}
    samples = {abs(step.values[name]) for name in step.source.terms if name[0] == "V"}
    return not step.written <= expected | samples | {0, 2, 4}


def _has_another_weight(step: _Step) -> bool:
    """Recognise "4C3 = -30", or "2C1 = 2", since the standard step for C1 has no halving."""
    may_be_doubled = step.j > 1 or step.is_from_own_line
    return abs(step.weight) not in ((1, 2) if may_be_doubled else (1,))


def _skips_a_coefficient(step: _Step) -> bool:
    """Recognise "C3 = -7.5" before any C4, which the source needs."""
    return not all(k in step.named or step.beliefs.has_found(k) for k in step.needed)


def _is_a_subtraction(step: _Step) -> bool:
    """Recognise the first line of a step, which subtracts two equations, as "2C4 = -3 - 7" does."""
    return step.keeps_its_terms and not step.is_from_own_line and step.j > 1


def _is_halved(step: _Step) -> bool:
    """Recognise a line in which the halving should have been done, such as "C3 = -5"."""
    return step.keeps_its_terms and abs(step.weight) == 1


def _was_doubled(step: _Step) -> bool:
    """Recognise a source such as "2C3 = -5"."""
    return abs(step.source.terms[step.name]) == 2


def _could_be_not_halved(step: _Step) -> bool:
    """Recognise "C3 = -5" after "2C3 = -5", or "C4 = 10" with no line before it."""
    return _is_halved(step) and (_was_doubled(step) or _is_a_subtraction(step))


def _could_be_halved_twice(step: _Step) -> bool:
    """Recognise "C3 = -1.25" after "2C3 = -5"."""
    return _is_halved(step) and (_was_doubled(step) or step.j > 1)


def _could_drop_a_minus(step: _Step) -> bool:
    """Recognise "2C4 = 7 - 3". In "-2C4 = -4" the other sample is the one taken away."""
    return _is_a_subtraction(step) and step.weight > 0


def _leaves_out(step: _Step, k: int) -> bool:
    """Recognise "2C3 = -3 - 12", which has neither C4 nor its value."""
    return k not in step.named and not step.shows_value_of(k)


def _has_wrong_sign_on(step: _Step, k: int) -> bool:
    """Recognise "C3 + C4 = -7.5", "C3 = -7.5 - 5", or a bare "C3 = -12.5"."""
    if k in step.named:
        return step.named[k] != step.needed[k]
    is_bare = len(step.written) < 2 and not step.named
    return is_bare or step.shows_value_of(k)


_FROM_ANOTHER_LINE = (
    _has_other_names,
    _has_other_numbers,
    _has_another_weight,
    _skips_a_coefficient,
)
_OF_THE_WHOLE_STEP = {
    "not-halved": _could_be_not_halved,
    "halved-twice": _could_be_halved_twice,
    "negated": _is_a_subtraction,
    "double-minus": _could_drop_a_minus,
}
_OF_ONE_TERM = {"term-missing": _leaves_out, "term-sign": _has_wrong_sign_on}
