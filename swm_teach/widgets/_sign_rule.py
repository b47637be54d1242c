"""The Q/R rule, one sample at a time."""

import ipywidgets as ui

from .._common.errors import whole_number
from ._base import checked_size
from ._frames.canvas import Frame
from ._frames.sign_rule import sign_rule
from ._stepper import Stepper


class SignRule(Stepper):
    """Find the sign of train j at sample i, with a slider for each.

    Its `step` counts along each train in turn, so there are n² steps.

    Examples
    --------
    >>> import swm_teach as swm
    >>> rule = swm.widgets.SignRule(n=8, i=3, j=6)
    >>> rule.step, rule.n_steps
    (42, 64)
    """

    _title = "The sign rule"

    def __init__(self, n: int = 8, *, i: int = 1, j: int = 1) -> None:
        self._n = checked_size(n)
        i = whole_number(i, "i", 1, self._n)
        j = whole_number(j, "j", 1, self._n)
        super().__init__(seconds_per_step=1.5)
        self.remove_class("swm-stepping")  # Its sentence is short, and needs no room kept.
        self._i = ui.IntSlider(i, 1, self._n, description="Sample i")
        self._j = ui.IntSlider(j, 1, self._n, description="Train j")
        self._restart(self._n**2, self._chosen_step())
        for slider in (self._i, self._j):
            slider.observe(self._callback(lambda: self._go(self._chosen_step())), "value")
        # The two sliders reach every step, so only a saved page needs the usual control bar.
        for control in (self._slider, self._counter):
            control.layout.display = "none"
        self._lay_out([self._i, self._j])

    def _buttons(self) -> list[ui.Button]:
        return []

    def _chosen_step(self) -> int:
        """Give the step that the two sliders stand for."""
        return int((self._j.value - 1) * self._n + self._i.value - 1)

    def _sample_and_train(self, step: int) -> tuple[int, int]:
        """Give the i and j of a step: when n is 8, step 42 is sample 3 of train 6."""
        earlier_trains, earlier_samples = divmod(step, self._n)
        return earlier_samples + 1, earlier_trains + 1

    def _show_step(self) -> None:
        if not self._adjusting:
            self._adjusting = True
            self._i.value, self._j.value = self._sample_and_train(self.step)
            self._adjusting = False
        super()._show_step()

    def _frame_at(self, step: int) -> Frame:
        return sign_rule(*self._sample_and_train(step), self._n)

    def _count(self, step: int) -> str:
        i, j = self._sample_and_train(step)
        return f"train {j}, sample {i}"
