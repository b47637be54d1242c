"""Exercises that draw a fresh problem from a seed, which the student types in the answer."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from .._marking.feedback import Feedback, Note
from .._marking.typed import is_blank
from .exercise import Exercise, or_refusal

_SEED_LINE = re.compile(
    r"""^[ \t]* (?P<label> (?:(?:my|full)\ )? (?:student|number|id|name|drill)\b [^:=\n]* )
        [:=] (?P<seed> [^\#\n]* ) .*""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


class Drawn(Exercise):
    """The problem that `draw` makes from the seed. Until there is a seed, it says `ask`.

    The seed is a line of the answer, so the cell can be marked from its text alone.
    A `personal` problem is handed in for marks, so its solution is never shown.
    """

    def __init__(
        self,
        question: str,
        draw: Callable[[str], Exercise],
        *,
        ask: str,
        hints: Sequence[str],
        personal: bool = False,
    ) -> None:
        super().__init__(question, "", hints=hints)
        self._draw = draw
        self._ask = ask
        self._personal = personal

    def check(self, answer: Any = ..., *more: Any) -> Feedback:
        return self._check_cell(answer if isinstance(answer, str) else "")

    def solution(self) -> Note:
        if self._personal:
            return Note("Solution", "This problem is yours alone, so no solution is shown.")
        return Note("Solution", "Each number has its own. Yours is shown once you have tried it.")

    def seed_in(self, text: str) -> str:
        """Give the student's number, or their name if that is what the answer was worked from."""
        seeds = _seeds(text)
        if len(seeds) > 1:
            for seed in seeds[:2]:
                _, feedback = self._mark(seed, text)
                if feedback.correct:
                    return seed
        return seeds[0] if seeds else ""

    def _check_cell(self, text: str) -> Feedback:
        if not (seed := self.seed_in(text)):
            return Feedback("not-tried", self._ask, folds=self._folds())
        problem, feedback = self._mark(seed, text)
        feedback = replace(feedback, question=problem.question)
        return self._with_help(feedback, text, None if self._personal else problem)

    def _mark(self, seed: str, text: str) -> tuple[Exercise, Feedback]:
        """Give the problem that a seed draws, and the verdict on the text without its seeds."""
        problem = self._draw(seed)
        return problem, or_refusal(problem._judge_text, _SEED_LINE.sub("", text))


def _seeds(text: str) -> list[str]:
    """List what follows "Student number:", "Drill:" and "Name:", with any name last."""
    lines = sorted(_SEED_LINE.finditer(text), key=lambda line: "name" in line["label"].lower())
    return [seed for line in lines if (seed := line["seed"].strip()) and not is_blank(seed)]
