"""Judge each equation of a student's working against the truth, and against their own slips.

An equation is a linear form that should be zero.
"""

from collections.abc import Iterator
from fractions import Fraction

from .._common.numbers import subscripted
from .._method.signs import sign
from .._worked.solution import coefficients_of
from .linear import Linear, Name
from .slips import Numbers, Slip, causes, known_terms, origin
from .statements import RATE

_LINES_REMEMBERED = 24


class Beliefs:
    """What the lines so far have led a student to believe."""

    def __init__(self, samples: Numbers, noise: Fraction, rate: Fraction | None) -> None:
        self._samples, self._noise, self._n = samples, noise, len(samples)
        numbers = range(1, self._n + 1)
        self._copied = {("V", i): sample for i, sample in enumerate(samples, start=1)}
        self._truth = self._copied | {
            ("C", j): c for j, c in enumerate(coefficients_of(samples), 1)
        }
        if rate:
            self._truth[RATE] = rate
        self._equations = [
            Linear(terms={("C", j): Fraction(sign(i, j, self._n)) for j in numbers})
            - Linear.of("V", i)
            for i in numbers
        ]
        self._steps = {j: self._step(j) for j in numbers}
        # The latest line for each unknown. They form a triangular system.
        self._latest = dict(self._steps)
        self._stated: dict[Name, Fraction] = {}
        self._lines: list[Linear] = []
        self._wrong: list[Linear] = []

    def verdict(self, link: Linear) -> str:
        """Give "true", "follows" or "wrong". The first frequency stated settles the rate."""
        if RATE in link.terms and RATE not in self._truth:
            self._truth[RATE] = link.solved_for(RATE, self._truth)
        if self._vanishes(link.given(self._truth)):
            return "true"
        if self._vanishes(link.given(self._values())):
            return "follows"
        link = link.given(self._copied)
        if unknown(link) and any(self._implies(source, link) for source in self._sources(link)):
            return "follows"
        return "wrong"

    def accept(self, line: Linear, wrong: bool) -> None:
        """Take a line as what the student now believes."""
        if len(line.terms) == 1 and (name := next(iter(line.terms))) in self._copied:
            self._copied[name] = line.solved_for(name, {})
            return
        if RATE in line.terms:
            return
        line = line.given(self._copied)
        if j := unknown(line):
            self._latest[j] = line
            self._lines = [*self._lines[-_LINES_REMEMBERED:], line]
            if len(line.terms) == 1:
                self._stated["C", j] = line.solved_for(("C", j), {})
        if wrong:
            self._wrong = [*self._wrong[-2:], line]

    def diagnose(self, line: Linear) -> tuple[int, str | None, str]:
        """Give the coefficient that a wrong line is a step towards, the cause, and advice."""
        j, n, values = unknown(line), self._n, self._values()
        if not j or RATE in line.terms:
            waiting = max((k for k in self._steps if ("C", k) not in self._stated), default=0)
            if [letter for letter, _ in line.terms] == ["V"]:
                return waiting, "miscopied-sample", "Check that you copied this sample correctly."
            return 0 if RATE in line.terms else waiting, None, ""
        if n > 1 and (miscopied := self._miscopied_equation(line.given(self._copied))):
            return miscopied
        miss = line.solved_for(("C", j), values) - values["C", j]
        used = {k: values["C", k] for k in self._steps}
        samples = [values["V", i] for i in self._steps]
        slip = Slip(j, causes(j, miss, samples, used, self._noise))
        begun = j > 1 and self._latest[j] is not self._steps[j]
        again = f"{subscripted('C', j)} is found {origin(j, n)}."
        advice = "It does not follow from your last line for this step." if begun else again
        return j, slip.cause, slip.advice or advice

    def _miscopied_equation(self, line: Linear) -> tuple[int, str | None, str] | None:
        """Recognise one of the n equations, with its sample or one of its signs wrong."""
        if len(line.terms) < self._n or set(line.terms.values()) - {1, -1}:
            return None
        line *= line.terms["C", 1]
        gaps = [line - equation.given(self._copied) for equation in self._equations]
        found = []
        for i, gap in enumerate(gaps, start=1):
            if not gap.terms:
                found.append((i, "miscopied-sample", f"its right side, {subscripted('V', i)}"))
            elif len(gap.terms) == 1 and not gap.constant:
                found.append((i, "matrix-sign", f"the sign of {subscripted('C', unknown(gap))}"))
        if not found:
            return None
        advice = " ".join(f"If this is equation {i}, check {what}." for i, _, what in found[:2])
        return self._n - found[0][0] + 1, found[0][1] if len(found) == 1 else None, advice

    def _step(self, j: int) -> Linear:
        k = self._n - j + 1
        right = (
            Linear.of("V", 1)
            if j == 1
            else (Linear.of("V", k) - Linear.of("V", k + 1)) * Fraction(1, 2)
        )
        left = {("C", other): Fraction(s) for s, other in [(1, j), *known_terms(j, self._n)]}
        return Linear(terms=left) - right

    def _values(self) -> dict[Name, Fraction]:
        values = self._truth | self._copied
        for j in range(self._n, 0, -1):
            values["C", j] = self._latest[j].solved_for(("C", j), values)
        return values

    def _sources(self, link: Linear) -> Iterator[Linear]:
        """Yield the lines that a student may have started from, on any route."""
        given = [line.given(self._copied) for line in (*self._steps.values(), *self._equations)]
        yield from (*self._lines, *given)
        for wrong in self._wrong:
            if len(wrong.terms) > len(link.terms):  # Two lines were combined, and terms cancelled.
                for other in (*self._lines, *given[self._n :]):
                    yield from (wrong - other, wrong + other)
            elif not wrong.terms and wrong is self._wrong[-1]:  # A sum on the side, then used.
                step = self._latest[unknown(link)].given(self._copied)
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


def unknown(line: Linear) -> int:
    """Give the lowest-numbered coefficient in a line, or 0 if it has none."""
    return min((j for letter, j in line.terms if letter == "C"), default=0)
