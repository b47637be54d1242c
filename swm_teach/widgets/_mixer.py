"""Match samples by hand, with a slider for each coefficient."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, lcm
from typing import Any

import ipywidgets as ui

from .._common.errors import SWMError, quote
from .._common.numbers import decimal_places, number_text, subscripted, to_fraction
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
        self._reach, self._notch = _scale(self._target, self._answer)
        super().__init__()
        self.add_class("swm-mixer")
        self._coefficients = [Fraction(0)] * len(self._target)
        self._sliders: list[ui.FloatSlider] = []
        self._boxes: list[ui.Text] = []
        groups = [self._controls(index) for index in range(len(self._target))]
        self._lay_out(groups, [self._button("Reset", self._reset)])

    @property
    def coefficients(self) -> list[float]:
        """The coefficients as they are set, C_1 first."""
        return [float(c) for c in self._coefficients]

    @property
    def error(self) -> float:
        """The gaps between the sum and the samples, added up."""
        made = samples_of(self._coefficients)
        return float(sum(abs(a - b) for a, b in zip(made, self._target, strict=True)))

    def _controls(self, index: int) -> ui.HBox:
        """Make the text box and the slider of one coefficient. Index 0 is C_1."""
        reach = float(self._reach)
        name = subscripted("C", index + 1)
        # The slider's own readout would round or clip what is typed, and never tell the kernel.
        box = ui.Text("0", description=f"{name} =", continuous_update=False)
        slider = ui.FloatSlider(
            min=-reach, max=reach, step=float(self._notch), description=name, readout=False
        )
        box.observe(self._callback(lambda: self._read_box(index)), "value")
        slider.observe(self._callback(lambda: self._read_slider(index)), "value")
        self._boxes.append(box)
        self._sliders.append(slider)
        return ui.HBox([box, slider]).add_class("swm-coefficient")

    def _read_box(self, index: int) -> None:
        """Take a typed coefficient exactly, and move its slider to the nearest notch."""
        typed = self._boxes[index].value
        name = self._sliders[index].description
        value = to_fraction(typed, name)
        if abs(value) > self._reach:
            reach = number_text(self._reach)
            old = number_text(self._coefficients[index])
            raise SWMError(
                f"{name} is still {old}, since {quote(typed)} is beyond its slider. "
                f"Give a number from −{reach} to {reach}."
            )
        self._coefficients[index] = value
        self._sliders[index].value = float(self._nearest_notch(value))
        self._redraw()

    def _read_slider(self, index: int) -> None:
        """Copy a slider's value into its box, unless the box has just moved the slider."""
        value = self._nearest_notch(Fraction(self._sliders[index].value))
        if value != self._nearest_notch(self._coefficients[index]):
            self._boxes[index].value = number_text(value)

    def _nearest_notch(self, value: Fraction) -> Fraction:
        return round(value / self._notch) * self._notch

    def _reset(self) -> None:
        for box in self._boxes:
            box.value = "0"

    def _settled(self) -> int:
        """Count the right coefficients from C_n downwards, up to the first wrong one.

        Where no notch hits the answer, as with 1/3, a value as close as the nearest notch is right.
        """
        count = 0
        for chosen, right in zip(self._coefficients[::-1], self._answer[::-1], strict=True):
            if abs(chosen - right) > abs(self._nearest_notch(right) - right):
                break
            count += 1
        return count

    def _frame(self) -> Frame:
        tallest = max(map(abs, [*self._answer, *self._coefficients]))
        return mixer(self._target, self._coefficients, tallest, self._settled())


def _scale(samples: Sequence[Fraction], answer: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    """Choose the sliders' largest value and their step, as round numbers.

    The samples 4, −2, 8, 0 get a reach of 10 and a notch of 1. The notches hit every
    coefficient of the answer, unless that needs an endless decimal or too many of them.
    """
    largest = max(map(abs, answer)) or Fraction(1)
    if not 1e-6 <= largest <= 1e12:
        raise SWMError(
            f"The largest coefficient is {number_text(largest)[:30]}, beyond what a slider can "
            "show. Change the unit, so that the samples are nearer 1."
        )
    power = Fraction(1, 10**6)
    while 10 * power <= largest:
        power *= 10
    reach = 5 * power * ceil(max(largest, *map(abs, samples)) / (5 * power))
    notch = Fraction(1, lcm(*(c.denominator for c in answer)))
    if decimal_places(notch) is None or largest / notch > _MOST_NOTCHES:
        notch = power / 100
    return notch * ceil(reach / notch), notch  # The notches are counted from the end.
