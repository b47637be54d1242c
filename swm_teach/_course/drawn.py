"""Exercises that draw a fresh problem from a seed, which the student types in the answer."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from .._marking.feedback import Feedback, Note
from .._marking.typed import is_blank
from .exercise import Exercise

_SEED_LINE = re.compile(
    r"^[ \t]*(?:my )?(?:student|number|id|name|drill)\b[^:=\n]*[:=](.*)$", re.I | re.M
)


class Drawn(Exercise):
    """The problem that `draw` makes from the seed. Until there is a seed, it says `ask`.

    The seed is a line of the answer, so the cell can be marked from its text alone.
    """

    def __init__(
        self, question: str, draw: Callable[[str], Exercise], *, ask: str, hints: Sequence[str]
    ) -> None:
        super().__init__(question, "", hints=hints)
        self._draw, self._ask = draw, ask

    def check(self, answer: Any = ..., *more: Any) -> Feedback:
        return self._check_cell(answer if isinstance(answer, str) else "")

    def solution(self) -> Note:
        return Note("Solution", "Each number has its own. Yours is shown once you have tried it.")

    def _check_cell(self, text: str) -> Feedback:
        if not (seed := seed_in(text)):
            return Feedback("not-tried", self._ask, folds=self._folds())
        problem = self._draw(seed)
        problem.hints = problem.hints or self.hints
        return replace(problem._check_cell(_SEED_LINE.sub("", text)), question=problem.question)


def seed_in(text: str) -> str:
    """Give what follows "Student number:" or "Drill:" in an answer, if it is filled in."""
    line = _SEED_LINE.search(text)
    seed = line[1].partition("#")[0].strip() if line else ""
    return "" if is_blank(seed) else seed
