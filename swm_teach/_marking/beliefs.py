"""Judge each equation of a student's working against the truth, and against their own slips.

An equation is a linear form that should be zero.
"""

from collections.abc import Iterator, Set
from fractions import Fraction
from functools import cache
from itertools import combinations

from .._method.signs import sign
from .._parsing.linear import RATE, Linear, Name, unknown
from .._worked.solution import coefficients_of, known_terms
from .slips import Numbers

_LINES_REMEMBERED = 24


class Beliefs:
    """What the lines so far have led a student to believe."""

    def __init__(self, samples: Numbers, noise: Fraction, rate: Fraction | None) -> None:
        self._noise, self.n = noise, len(samples)
        numbers = range(1, self.n + 1)
        self.copied = {("V", i): sample for i, sample in enumerate(samples, start=1)}
        self.truth = self.copied | {("C", j): c for j, c in enumerate(coefficients_of(samples), 1)}
        if rate:
            self.truth[RATE] = rate
        self.equations = [
            Linear(terms={("C", j): Fraction(sign(i, j, self.n)) for j in numbers})
            - Linear.of("V", i)
            for i in numbers
        ]
        self.steps = {j: self._step(j) for j in numbers}
        # The latest line for each unknown. They form a triangular system.
        self._latest = dict(self.steps)
        self._stated: dict[Name, Fraction] = {}
        self._lines: list[Linear] = []
        self._wrong: list[Linear] = []

    def verdict(self, link: Linear, written: Set[Fraction] = frozenset()) -> str:
        """Give "true", "follows" or "wrong". The first frequency stated settles the rate."""
        if RATE in link.terms and RATE not in self.truth:
            self.truth[RATE] = link.solved_for(RATE, self.truth)
        if self._vanishes(link.given(self.truth)):
            return "true"
        if self._vanishes(link.given(self.values())):
            return "follows"
        link = link.given(self.copied)
        if unknown(link) and any(
            self._implies(source, link) for source in self._sources(link, written)
        ):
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
            self._lines = [*self._lines[-_LINES_REMEMBERED:], line]
            if len(line.terms) == 1:
                self._stated["C", j] = line.solved_for(("C", j), {})
        if wrong:
            self._wrong = [*self._wrong[-2:], line]

    def towards_new(self, line: Linear) -> Linear:
        """Put in the stated values that would hide the coefficient which the line is finding."""
        new = unknown(line.given(self._stated))
        return line.given({name: x for name, x in self._stated.items() if name[1] < new})

    def own_line(self, j: int) -> Linear | None:
        """Give the student's last line towards C_j, unless that is just one of the n equations."""
        line = self._latest[j]
        return None if line is self.steps[j] or len(line.terms) == self.n > 2 else line

    def has_found(self, j: int) -> bool:
        return self._latest[j] is not self.steps[j]

    def next_to_find(self) -> int:
        return max((j for j in self.steps if ("C", j) not in self._stated), default=1)

    def miscopies(self, link: Linear, written: set[Fraction]) -> dict[int, Fraction]:
        """Find each sample that would make `link` true, if it were one of the numbers `written`."""
        found, miss = {}, link.given(self.truth).constant
        written = written - set(map(abs, link.terms.values()))  # The 2 of 2C3 is no sample.
        for i, effect in enumerate(_effects(self.n), start=1):
            slope = sum(w * effect.get(name, 0) for name, w in link.terms.items())
            if not slope:
                continue
            sample = self.truth["V", i]
            copy = sample - miss / slope
            if abs(copy) in written and (copy == -sample or abs(sample) not in written):
                found[i] = copy
        return found

    def _step(self, j: int) -> Linear:
        k = self.n - j + 1
        right = (
            Linear.of("V", 1)
            if j == 1
            else (Linear.of("V", k) - Linear.of("V", k + 1)) * Fraction(1, 2)
        )
        left = {("C", other): Fraction(s) for s, other in [(1, j), *known_terms(j, self.n)]}
        return Linear(terms=left) - right

    def values(self) -> dict[Name, Fraction]:
        values = self.truth | self.copied
        for j in range(self.n, 0, -1):
            values["C", j] = self._latest[j].solved_for(("C", j), values)
        return values

    def _sources(self, link: Linear, written: Set[Fraction]) -> Iterator[Linear]:
        """Yield the lines that a student may have started from, on any route."""
        given = [line.given(self.copied) for line in (*self.steps.values(), *self.equations)]
        yield from (*self._lines, *given)
        slipped = [abs(x) for name, x in self._stated.items() if x != self.truth[name]]
        doubled = {2 * x for x in slipped} - set(map(abs, self.copied.values()))
        if written & {*slipped, *doubled}:  # It may go into the sum of any two equations.
            found = {name: x for name, x in self._stated.items() if name not in link.terms}
            for first, second in combinations([line.given(found) for line in given[self.n :]], 2):
                yield from (first - second, first + second)
        for wrong in self._wrong:
            if len(wrong.terms) > len(link.terms):  # Two lines were combined, and terms cancelled.
                for other in (*self._lines, *given[self.n :]):
                    yield from (wrong - other, wrong + other)
            elif not wrong.terms and wrong is self._wrong[-1]:  # A sum on the side, then used.
                step = self._latest[unknown(link)].given(self.copied)
                step *= 1 / step.terms["C", unknown(link)]
                for share in (1, -1, Fraction(1, 2), Fraction(-1, 2)):
                    yield step + wrong * share

    def _implies(self, source: Linear, link: Linear) -> bool:
        """Tell whether `link` is a multiple of `source`, once stated values are put in."""
        name = ("C", unknown(link))
        if name not in source.terms:
            return False
        rest = link - source * (link.terms[name] / source.terms[name])
        return self._vanishes(rest.given(self._stated))

    def _vanishes(self, form: Linear) -> bool:
        return not form.terms and abs(form.constant) <= self._noise


@cache
def _effects(n: int) -> list[dict[Name, Fraction]]:
    """Give the change in each coefficient when one sample rises by 1."""
    units = ([Fraction(i == k) for i in range(n)] for k in range(n))
    return [{("C", j): c for j, c in enumerate(coefficients_of(unit), 1)} for unit in units]
