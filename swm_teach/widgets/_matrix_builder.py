"""The table of signs, filling up."""

from typing import Literal

import ipywidgets as ui

from .._common.errors import one_of
from .._worked.typed_samples import MAX_BY_HAND
from ._base import checked_size
from ._frames import matrix
from ._frames.canvas import Frame
from ._stepper import Stepper

_FILLS = ("cell", "equation", "train")
_ROWS = {"equations (the system)": "equations", "trains (the paper's figure 2)": "trains"}


class MatrixBuilder(Stepper):
    """Fill the table of signs by cell, equation or train, and end on the equations.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.widgets.MatrixBuilder(n=4, by="train", rows="trains").n_steps
    5
    """

    _title = "Building the system"

    def __init__(
        self,
        n: int = 8,
        *,
        by: Literal["cell", "equation", "train"] = "cell",
        rows: Literal["equations", "trains"] = "equations",
    ) -> None:
        n = checked_size(n)
        one_of(by, "by", *_FILLS)
        one_of(rows, "rows", *_ROWS.values())
        super().__init__(seconds_per_step=1.2)
        self._n = ui.IntSlider(n, 1, MAX_BY_HAND, description="Samples n")
        self._by = ui.Dropdown(options=_FILLS, value=by, description="Fill by")
        self._rows = ui.Dropdown(options=list(_ROWS.items()), value=rows, description="Rows are")
        self._plan()
        for control in (self._n, self._by):
            control.observe(self._callback(self._plan), "value")
        self._rows.observe(self._callback(self._redraw), "value")
        self._lay_out([self._n, self._by, self._rows])

    def _plan(self) -> None:
        """List the (equation, train) that each step fills, where None is all, and start again."""
        numbers = range(1, self._n.value + 1)
        equations = [None] if self._by.value == "train" else numbers
        trains = [None] if self._by.value == "equation" else numbers
        self._places = [(i, j) for i in equations for j in trains]
        self._restart(len(self._places) + 1)

    def _frame_at(self, step: int) -> Frame:
        trains_as_rows = self._rows.value == "trains"
        if step == len(self._places):
            return matrix.system(self._n.value, trains_as_rows)
        return matrix.table_so_far(self._n.value, *self._places[step], trains_as_rows)
