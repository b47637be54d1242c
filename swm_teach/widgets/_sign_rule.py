"""The Q/R rule, one cell at a time."""

import ipywidgets as ui

from .._common.errors import whole_number
from .._worked.typed_samples import MAX_BY_HAND
from ._base import checked_size
from ._frames.canvas import Frame
from ._frames.sign_rule import sign_rule
from ._stepper import Stepper


class SignRule(Stepper):
    """Find the sign of C_j in equation i. The steps walk along each train in turn.

    Examples
    --------
    >>> import swm_teach as swm
    >>> rule = swm.widgets.SignRule(n=8, i=3, j=6)
    >>> rule.step, rule.n_steps
    (42, 64)
    """

    _title = "The sign rule"

    def __init__(self, n: int = 8, *, i: int = 1, j: int = 1) -> None:
        n = checked_size(n)
        i, j = whole_number(i, "i", 1, n), whole_number(j, "j", 1, n)
        super().__init__(seconds_per_step=1.5)
        self._n = ui.IntSlider(n, 1, MAX_BY_HAND, description="Samples n")
        self._i = ui.IntSlider(i, 1, n, description="Equation i")
        self._j = ui.IntSlider(j, 1, n, description="Train j")
        self._resize()
        self._n.observe(self._callback(self._resize), "value")
        for slider in (self._i, self._j):
            slider.observe(self._callback(lambda: self._go(self._chosen_step())), "value")
        self._lay_out([self._n, self._i, self._j])

    def _chosen_step(self) -> int:
        return int((self._j.value - 1) * self._n.value + self._i.value - 1)

    def _resize(self) -> None:
        self._adjusting = True
        self._i.max = self._j.max = self._n.value
        self._restart(self._n.value**2, self._chosen_step())

    def _show_step(self) -> None:
        if not self._adjusting:
            self._adjusting = True
            self._i.value, self._j.value = self._cell(self.step)
            self._adjusting = False
        super()._show_step()

    def _cell(self, step: int) -> tuple[int, int]:
        return step % self._n.value + 1, step // self._n.value + 1

    def _frame_at(self, step: int) -> Frame:
        return sign_rule(*self._cell(step), self._n.value)
