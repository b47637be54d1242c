"""Judge each equation of a student's working against the truth, and against their own slips.

An equation is a linear form that should be zero. Each line is given to its lowest-numbered unknown,
and the latest line for each unknown is kept. Those lines form a triangular system, whose solution
is what the student now believes.
"""

from collections.abc import Iterator, Set
from fractions import Fraction
from functools import cache
from itertools import combinations

from .._method.signs import sign
from .._parsing.linear import RATE, Linear, Name, unknown
from .._worked.solution import coefficients_of, known_terms
from .slips import Numbers

_LINES_REMEMBERED = 25
_WRONG_LINES_REMEMBERED = 3


class Beliefs:
    """What the lines so far have led a student to believe."""

    def __init__(self, samples: Numbers, noise: Fraction, rate: Fraction | None) -> None:
        self._noise = noise
        self.n = len(samples)
        numbers = range(1, self.n + 1)
        self.copied = _named("V", samples)  # The samples, as the student wrote them down.
        self.truth = self.copied | _named("C", coefficients_of(samples))
        if rate:
            self.truth[RATE] = rate
        self.equations = [
            Linear(terms={("C", j): Fraction(sign(i, j, self.n)) for j in numbers})
            - Linear.of("V", i)
            for i in numbers
        ]
        self.steps = {j: _standard_step(j, self.n) for j in numbers}
        self._latest = dict(self.steps)
        self._stated: dict[Name, Fraction] = {}
        self._lines: list[Linear] = []
        self._wrong: list[Linear] = []

    def verdict(self, link: Linear, written: Set[Fraction] = frozenset()) -> str:
        """Give "true", "follows" or "wrong". `written` has the numbers in the link's two sides.

        The first frequency that is stated settles the rate.
        """
        if RATE in link.terms and RATE not in self.truth:
            self.truth[RATE] = link.solved_for(RATE, self.truth)
        if self._vanishes(link.given(self.truth)):
            return "true"
        if self._vanishes(link.given(self.values())):
            return "follows"
        link = link.given(self.copied)
        sources = self._sources(link, written)
        if unknown(link) and any(self._implies(source, link) for source in sources):
            return "follows"
        return "wrong"

    def accept(self, line: Linear, wrong: bool) -> None:
        """Take a line as what the student now believes."""
        if len(line.terms) == 1 and (name := next(iter(line.terms))) in self.copied:
            self.copied[name] = line.solved_for(name, {})
            return
        if RATE in line.terms:
            return
        line = line.given(self.copied)
        if j := unknown(line):
            self._latest[j] = line
            self._lines = [*self._lines, line][-_LINES_REMEMBERED:]
            if len(line.terms) == 1:
                self._stated["C", j] = line.solved_for(("C", j), {})
        if wrong:
            self._wrong = [*self._wrong, line][-_WRONG_LINES_REMEMBERED:]

    def towards_new(self, line: Linear) -> Linear:
        """Put in the stated values that would hide the coefficient which the line is finding.

        Once C1 is stated, "C1 + C2 = 3" is a line towards C2.
        """
        new = unknown(line.given(self._stated))
        return line.given({(letter, j): x for (letter, j), x in self._stated.items() if j < new})

    def own_line(self, j: int) -> Linear | None:
        """Give the student's last line towards C_j, unless that is just one of the n equations."""
        line = self._latest[j]
        is_an_equation = len(line.terms) == self.n > 2
        return line if self.has_found(j) and not is_an_equation else None

    def has_found(self, j: int) -> bool:
        """Tell whether the student has written any line towards C_j."""
        return self._latest[j] is not self.steps[j]

    def next_to_find(self) -> int:
        """Give the highest j whose coefficient is not stated yet, or 1."""
        return max((j for j in self.steps if ("C", j) not in self._stated), default=1)

    def miscopies(self, link: Linear, written: set[Fraction]) -> dict[int, Fraction]:
        """Find each sample that would make `link` true, if it were one of the numbers `written`."""
        miss = link.given(self.truth).constant
        written = written - set(map(abs, link.terms.values()))  # The 2 of 2C3 is no sample.
        found = {}
        for i, effect in enumerate(_effects(self.n), start=1):
            slope = sum(weight * effect.get(name, 0) for name, weight in link.terms.items())
            if not slope:
                continue
            sample = self.truth["V", i]
            copy = sample - miss / slope
            if abs(copy) in written and (copy == -sample or abs(sample) not in written):
                found[i] = copy
        return found

    def values(self) -> dict[Name, Fraction]:
        """Give what the student believes each sample and each coefficient to be."""
        values = self.truth | self.copied
        for j in range(self.n, 0, -1):
            values["C", j] = self._latest[j].solved_for(("C", j), values)
        return values

    def _sources(self, link: Linear, written: Set[Fraction]) -> Iterator[Linear]:
        """Yield the lines that a student may have started from, on any route."""
        equations = [line.given(self.copied) for line in self.equations]
        yield from self._lines
        yield from (step.given(self.copied) for step in self.steps.values())
        yield from equations
        if self._holds_a_slipped_value(written):
            yield from self._pairs_of(equations, link)
        for wrong in self._wrong:
            if len(wrong.terms) > len(link.terms):  # Two lines were combined, and terms cancelled.
                for other in (*self._lines, *equations):
                    yield from (wrong - other, wrong + other)
        if self._wrong and not self._wrong[-1].terms:
            yield from self._with_sum_on_the_side(self._wrong[-1], unknown(link))

    def _holds_a_slipped_value(self, written: Set[Fraction]) -> bool:
        """Tell whether a wrong coefficient, or its double, is among the numbers `written`."""
        slipped = {abs(x) for name, x in self._stated.items() if x != self.truth[name]}
        doubled = {2 * x for x in slipped} - set(map(abs, self.copied.values()))
        return bool(written & (slipped | doubled))

    def _pairs_of(self, equations: list[Linear], link: Linear) -> Iterator[Linear]:
        """Yield the sum and the difference of each two equations, with stated values put in."""
        found = {name: x for name, x in self._stated.items() if name not in link.terms}
        for first, second in combinations([line.given(found) for line in equations], 2):
            yield from (first - second, first + second)

    def _with_sum_on_the_side(self, wrong_sum: Linear, j: int) -> Iterator[Linear]:
        """Yield the step for C_j with the miss of "7 + 3 = 11" in it, before or after halving."""
        step = self._latest[j].given(self.copied)
        step *= 1 / step.terms["C", j]
        for share in (1, -1, Fraction(1, 2), Fraction(-1, 2)):
            yield step + wrong_sum * share

    def _implies(self, source: Linear, link: Linear) -> bool:
        """Tell whether `link` is a multiple of `source`, once stated values are put in."""
        name = ("C", unknown(link))
        if name not in source.terms:
            return False
        rest = link - source * (link.terms[name] / source.terms[name])
        return self._vanishes(rest.given(self._stated))

    def _vanishes(self, form: Linear) -> bool:
        return not form.terms and abs(form.constant) <= self._noise


def _named(letter: str, values: Numbers) -> dict[Name, Fraction]:
    return {(letter, j): value for j, value in enumerate(values, start=1)}


def _standard_step(j: int, n: int) -> Linear:
    """Give the course's own equation for C_j: for j = n it is C_n = (V_1 - V_2)/2."""
    terms = {("C", other): Fraction(sign) for sign, other in [(1, j), *known_terms(j, n)]}
    if j == 1:
        return Linear(terms=terms) - Linear.of("V", 1)
    drop = Linear.of("V", n - j + 1) - Linear.of("V", n - j + 2)
    return Linear(terms=terms) - drop * Fraction(1, 2)


@cache
def _effects(n: int) -> list[dict[Name, Fraction]]:
    """Give the change in each coefficient when one sample rises by 1."""
    units = ([Fraction(i == k) for i in range(n)] for k in range(n))
    return [_named("C", coefficients_of(unit)) for unit in units]
