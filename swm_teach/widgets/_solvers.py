"""The two widgets that solve typed samples step by step."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import ipywidgets as ui

from .._common.numbers import number_text
from .._data.datasets import paper_example
from .._worked.sieving import sieve_passes
from .._worked.solution import solve_by_hand, worked_example
from .._worked.typed_samples import read_samples
from ._frames.canvas import Frame
from ._frames.sieve import sieve_pass
from ._frames.worked import worked_step
from ._stepper import Stepper


class Solver(Stepper):
    """A stepper with a box for the samples."""

    def __init__(self, samples: Sequence[Fraction]) -> None:
        super().__init__(seconds_per_step=3)
        self.add_class("swm-solving")
        self._samples_box = ui.Text(
            ", ".join(map(number_text, samples)),
            description="Samples",
            placeholder="up to 16 numbers, then Enter",
            continuous_update=False,
            layout={"flex": "1 1 200px"},
        )
        self._restart(self._solve(samples))
        self._samples_box.observe(self._callback(self._read), "value")
        self._lay_out([self._samples_box, self._button("Solve", self._read)])

    def _solve(self, samples: Sequence[Fraction]) -> int:
        """Work out the steps, and return their number."""
        raise NotImplementedError

    def _read(self) -> None:
        self._restart(self._solve(read_samples(self._samples_box.value)))


class WorkedExample(Solver):
    """Play the steps of `worked_example`, for the paper's 8 samples or up to 16 of your own.

    Samples typed into the widget keep the rate and unit that it began with.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.widgets.WorkedExample([5, 1, 3, -1]).n_steps
    12
    """

    _title = "A worked example"

    def __init__(
        self, values: Any = None, *, duration: Any = None, unit: str | None = None
    ) -> None:
        values = paper_example() if values is None else values
        self._solution = worked_example(values, duration=duration, unit=unit)
        super().__init__(self._solution.values)

    def _solve(self, samples: Sequence[Fraction]) -> int:
        clock = replace(self._solution._clock, n=len(samples))
        self._solution = solve_by_hand(samples, clock, self._solution.unit)
        return len(self._solution)

    def _frame_at(self, step: int) -> Frame:
        return worked_step(self._solution, self._solution[step])


class Sieve(Solver):
    """Step through the fast solver, and see which divisors feed each difference.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.widgets.Sieve([5, 1, 3, -1]).n_steps
    5
    """

    _title = "The sieve"

    def __init__(self, values: Any = None) -> None:
        super().__init__(read_samples(paper_example() if values is None else values))

    def _solve(self, samples: Sequence[Fraction]) -> int:
        self._passes = sieve_passes(samples)
        return len(self._passes)

    def _frame_at(self, step: int) -> Frame:
        return sieve_pass(self._passes, step)
