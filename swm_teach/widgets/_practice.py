"""Problems without end, each with feedback and hints."""

import secrets
from typing import Any

import ipywidgets as ui

from .._common.errors import SWMError
from .._common.html import render
from .._common.numbers import subscripted
from .._marking.coefficients import check
from .._marking.feedback import Feedback
from .._marking.hints import hints_for
from .._worked.typed_samples import split_line
from .._worked.worksheet import checked_seed, problems
from ._base import Panel, checked_size
from ._frames.canvas import Frame
from ._frames.worked import practice


class Practice(Panel):
    """Solve fresh problems of n samples. With a seed they are those of `worksheet`.

    Attributes
    ----------
    problem
        The current problem, as a worked example.
    feedback
        What `check` last said about it, or None.
    solved : int
        How many problems have been answered correctly.

    Examples
    --------
    >>> import swm_teach as swm
    >>> practice = swm.widgets.Practice(n=4, seed=7)
    >>> practice.problem.values == swm.worksheet(4, seed=7).problems[0].values
    True
    """

    def __init__(self, n: int = 4, *, seed: int | str | None = None) -> None:
        self._n = checked_size(n)
        self._seed = secrets.randbits(32) if seed is None else checked_seed(seed)
        super().__init__()
        self._problems = problems(self._n, self._seed)
        self._number = 0
        self._numbers_solved: set[int] = set()
        self._tally = ui.Label("Solved: 0")
        self._boxes = [self._box(j) for j in range(1, self._n + 1)]
        self._next_problem()
        buttons = [
            self._button("Check", self._check, button_style="primary"),
            self._button("Hint", self._hint),
            self._button("Next problem", self._next_problem),
        ]
        self._lay_out(self._boxes[::-1], [*buttons, self._tally])  # In the order of working.
        # The question comes first here. Its height is fixed, so the controls still stay put.
        *controls, message, picture = self.children
        self.children = [picture, *controls, message]

    @property
    def solved(self) -> int:
        return len(self._numbers_solved)

    def _box(self, j: int) -> ui.Text:
        """Make the box for C_j, in which Enter checks the answer."""
        layout = {"width": "112px", "margin": "2px 14px 2px 2px"}
        box = ui.Text(description=subscripted("C", j), layout=layout)

        # Enter sends this message. Observing the value would also check on leaving the box.
        def on_message(_: Any, content: dict[str, Any], buffers: Any) -> None:
            if content.get("event") == "submit":
                self._callback(self._check)(None)

        box.on_msg(on_message)
        return box

    def _next_problem(self) -> None:
        problem = next(self._problems, None)
        if problem is None:  # With one or two samples there are only so many.
            self._problems = problems(self._n, self._seed)
            problem = next(self._problems)
        self.problem = problem
        self.feedback: Feedback | None = None
        self._number += 1
        self._hints_shown = 0
        for box in self._boxes:
            box.value = ""
        self._redraw()

    def _check(self) -> None:
        try:
            self.feedback = self._judge([box.value.strip() for box in self._boxes])
        except SWMError as error:
            self.feedback = Feedback("unreadable", str(error))
        if self.feedback.correct:
            self._numbers_solved.add(self._number)
            self._tally.value = f"Solved: {self.solved}"
        self._message.value = self.feedback._repr_html_()
        self._refresh_still()

    def _judge(self, typed: list[str]) -> Feedback:
        """Mark the text of the boxes, C_1 first. An empty box is a coefficient not yet tried."""
        filled = [text for text in typed if text]
        if not filled:
            return Feedback("not-tried", "Fill in a box first. You can check one at a time.")
        if len(filled) == 1 and len(split_line(filled[0], 1)) == self._n:
            return check(self.problem.values, filled[0])  # The whole list, pasted in one box.
        # A box holds one number, so its comma is a decimal mark.
        return check(self.problem.values, [text.replace(",", ".") or ... for text in typed])

    def _hint(self) -> None:
        hints = hints_for(self.problem)
        self._hints_shown = min(self._hints_shown + 1, len(hints))
        self._message.value = hints[self._hints_shown - 1]._repr_html_()
        self._redraw()

    def _frame(self) -> Frame:
        return practice(self.problem, self._number, self._hints_shown > 0)

    def _under_still(self) -> str:
        if self.feedback is None:
            return ""
        answers = ", ".join(f"{box.description} = {box.value or '?'}" for box in self._boxes[::-1])
        return render(
            "widgets/templates/practice_record.html",
            answers=answers,
            feedback_html=self.feedback._repr_html_(),
            solved=self.solved,
        )
