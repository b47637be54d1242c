"""Match samples by hand, with a slider for each coefficient."""

from fractions import Fraction
from math import ceil, lcm
from typing import Any

import ipywidgets as ui

from .._common.errors import SWMError
from .._common.numbers import decimal_places, number_text, subscripted
from .._worked.solution import coefficients_of, samples_of
from .._worked.typed_samples import read_samples
from ._base import Panel
from ._frames.canvas import Frame
from ._frames.mixer import mixer

_MOST_NOTCHES = 2_000


class Mixer(Panel):
    """Set each coefficient by hand until the trains add up to the samples (up to 16).

    Examples
    --------
    >>> import swm_teach as swm
    >>> mixer = swm.widgets.Mixer([3, 1])
    >>> mixer.coefficients, mixer.error
    ([0.0, 0.0], 4.0)
    """

    def __init__(self, values: Any = None) -> None:
        self._target = read_samples([4, -2, 8, 0] if values is None else values)
        self._answer = coefficients_of(self._target)
        self._reach, self._notch = _scale(self._answer)
        super().__init__()
        self._sliders = [
            ui.FloatSlider(
                min=-float(self._reach),
                max=float(self._reach),
                step=float(self._notch),
                description=subscripted("C", j),
                readout_format=f".{decimal_places(self._notch)}f",
                layout={"flex": "1 1 40%"},
            )
            for j in range(1, len(self._target) + 1)
        ]
        for slider in self._sliders:
            slider.observe(self._guarded(self._redraw), "value")
        self._lay_out(self._sliders, [self._button("Reset", self._reset)])

    @property
    def coefficients(self) -> list[float]:
        """Where the sliders stand, C_1 first."""
        return [float(c) for c in self._chosen()]

    @property
    def error(self) -> float:
        """The gaps between the sum and the samples, added up."""
        made = samples_of(self._chosen())
        return float(sum(abs(a - b) for a, b in zip(made, self._target, strict=True)))

    def _chosen(self) -> list[Fraction]:
        return [round(slider.value / self._notch) * self._notch for slider in self._sliders]

    def _reset(self) -> None:
        for slider in self._sliders:
            slider.value = 0

    def _frame(self) -> Frame:
        chosen = self._chosen()
        matched = all(
            2 * abs(a - b) <= self._notch for a, b in zip(chosen, self._answer, strict=True)
        )
        return mixer(self._target, chosen, samples_of(chosen), self._reach, matched)


def _scale(answer: list[Fraction]) -> tuple[Fraction, Fraction]:
    """Choose the sliders' reach and notch: round numbers that can hit the answer if any can."""
    largest = max(map(abs, answer)) or Fraction(1)
    if not 1e-6 <= largest <= 1e12:
        raise SWMError(
            f"The largest coefficient is {number_text(largest)[:30]}, beyond what a slider can "
            "show. Change the unit, so that the samples are nearer 1."
        )
    power = Fraction(1, 10**6)
    while 10 * power <= largest:
        power *= 10
    reach = 5 * power * ceil(largest / (5 * power))
    notch = Fraction(1, lcm(*(c.denominator for c in answer)))
    if decimal_places(notch) is None or reach / notch > _MOST_NOTCHES:
        notch = power / 100
    return reach, notch
