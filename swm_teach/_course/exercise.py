"""An exercise: a question, a check, hints and a solution."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from .._common.errors import SWMError, quote, whole_number
from .._common.numbers import count_text, to_fraction
from .._common.phrases import list_text
from .._marking.answers import Form, WrongUnit
from .._marking.feedback import NOT_TRIED, Feedback, Note
from .._marking.functions import check_function, in_order, source_of
from .._marking.typed import as_items, as_plain, is_blank, is_untried, spread
from .._marking.values import answer_text, is_list, matches, same


class Exercise:
    """A question that checks its own answers.

    Parameters
    ----------
    question : str
        It may hold LaTeX between dollar signs, as may the hints and the solution.
    answer : number, str, list or function
        The right answer. For a function, the student's is compared with it on `cases`.
    hints : sequence of str
        The gentlest first.
    solution : str
        The explanation shown with the answer, on request.
    mistakes : dict
        What to say to each wrong answer that you foresee. Write a list as a tuple. If the
        answer is a function, so is each wrong answer.
    cases : iterable
        The arguments to try a function on: a tuple for each call.
    checker : function, optional
        Judges an answer in place of the comparison. It returns True, False, a message that
        says what is wrong, or feedback such as that of `swm.check`.
    tolerance : float
        How far a number may be off. Rounding noise is always allowed.
    unit : str, optional
        The one unit that an ``%%answer`` cell may put after a number.
    labels : sequence of str
        A name for each item of a list, so that an ``%%answer`` cell may give them in any order.
        Without these, a label's number places its item.

    Examples
    --------
    >>> from swm_teach.exercises import Exercise
    >>> exercise = Exercise("What is l₃ when n = 8?", 6, mistakes={5: "Remember the + 1."})
    >>> exercise.check(5)
    Not yet. Remember the + 1.
    >>> exercise.check("6").correct
    True
    """

    def __init__(
        self,
        question: str,
        answer: Any,
        *,
        hints: Sequence[str] = (),
        solution: str = "",
        mistakes: Mapping[Any, str] | None = None,
        cases: Iterable[Any] = (),
        checker: Callable[[Any], Feedback | bool | str] | None = None,
        tolerance: float = 0,
        unit: str | None = None,
        labels: Sequence[str] = (),
    ) -> None:
        self.question = question
        self.hints = (hints,) if isinstance(hints, str) else tuple(hints)
        self._answer, self._explanation, self._checker = as_plain(answer), solution, checker
        if not isinstance(mistakes, Mapping | None):
            raise SWMError(
                f"mistakes is {quote(mistakes)}. Give a dict: {{wrong answer: message}}."
            )
        self._mistakes = dict(mistakes or {})
        self._tolerance = to_fraction(tolerance, "tolerance")
        self._cases = in_order(cases)
        self._form = Form(self._answer, question, unit, tuple(labels))
        self._hints_shown = 0
        if callable(answer) and not self._cases and checker is None:
            raise SWMError("The answer is a function, so give cases=[...] to try it on.")
        if labels and not (is_list(self._answer) and len(labels) == len(self._answer)):
            raise SWMError(f"labels is {quote(labels)}. Give one for each item of the answer.")

    def check(self, answer: Any = ..., *more: Any) -> Feedback:
        """Judge an answer. One left as ``...`` is "not tried yet"."""
        answer = [answer, *more] if more else answer  # Forgive a list without its brackets.
        return self._with_help(lambda: self._judge(answer))

    def hint(self, level: int | None = None) -> Note:
        """Give the next hint, or the one numbered `level`."""
        count = len(self.hints)
        if not count:
            return Note("Hint", "This exercise has no hints. Its .solution() shows the answer.")
        if level is None:
            level = min(self._hints_shown + 1, count)
        self._hints_shown = level = whole_number(level, "level", 1, count)
        more = "Run this again for a stronger hint." if level < count else "Next is .solution()."
        return Note(f"Hint {level} of {count}", f"{self.hints[level - 1]}\n{more}")

    def solution(self) -> Note:
        """Show the answer, and why."""
        if callable(self._answer):
            return Note("Solution", self._explanation, source_of(self._answer))
        return Note("Solution", f"{answer_text(self._answer)}\n{self._explanation}".strip())

    def __repr__(self) -> str:
        return repr(Note("Exercise", self.question))

    def _repr_html_(self) -> str:
        return Note("Exercise", self.question, folds=self._folds())._repr_html_()

    def _check_cell(self, text: str) -> Feedback:
        """Judge the text of an answer cell."""
        return self._with_help(lambda: self._judge_text(text))

    def _judge_text(self, text: str) -> Feedback:
        if callable(self._answer):
            raise SWMError("The answer is a function. Write it in an ordinary code cell.")
        return self._judge(self._form.read(text))

    def _with_help(self, judge: Callable[[], Feedback]) -> Feedback:
        try:
            feedback = judge()
        except SWMError as error:
            feedback = Feedback(
                "unit" if isinstance(error, WrongUnit) else "unreadable", str(error)
            )
        attempted = feedback.mistake not in ("not-tried", "unreadable")
        return replace(feedback, folds=self._folds(solution=attempted))

    def _folds(self, solution: bool = False) -> str:
        """Fold the hints, each inside the one before, and then the solution."""
        hints = ""
        for level, hint in reversed(list(enumerate(self.hints, start=1))):
            hints = Note(f"Hint {level} of {len(self.hints)}", hint)._fold_html(hints)
        return hints + (self.solution()._fold_html() if solution else "")

    def _judge(self, answer: Any) -> Feedback:
        if not hasattr(answer, "shape"):
            answer = as_plain(answer)  # An iterator can be read only once.
        if is_untried(answer):
            return self._so_far(answer)
        if self._checker is not None:
            verdict = self._checker(answer)
            if isinstance(verdict, str):
                return Feedback("foreseen", verdict)
            return verdict if isinstance(verdict, Feedback) else self._verdict(answer, verdict)
        if not callable(self._answer):
            return self._verdict(answer, same(answer, self._answer, self._tolerance))
        feedback = check_function(
            answer, self._answer, self._cases, self._mistakes, self._tolerance
        )
        if feedback.correct:
            return Feedback(None, f"{feedback.message} {self._explanation}".strip())
        return feedback

    def _so_far(self, answer: Any) -> Feedback:
        """Check a list that is partly filled in."""
        if not isinstance(answer, list | tuple) or all(map(is_blank, answer)):
            return NOT_TRIED
        if self._checker is not None:
            try:
                verdict = self._checker(answer)
            except Exception as error:  # A teacher's checker need not expect dots.
                if isinstance(error, SWMError) and str(...) not in str(error):
                    raise
                return NOT_TRIED
            if isinstance(verdict, Feedback) and verdict.mistake in ("unfinished", "length"):
                return verdict
            return NOT_TRIED
        if not is_list(self._answer) or all(is_untried(item) for item in answer):
            return NOT_TRIED
        return self._list_verdict(spread(list(answer), len(self._answer)))

    def _verdict(self, answer: Any, right: object) -> Feedback:
        if right:
            return Feedback(None, self._explanation or "Well done.")
        feedback = Feedback("unknown", "That is not it.")
        if self._checker is None and is_list(self._answer):
            feedback = self._list_verdict(as_items(answer, len(self._answer)))
        for wrong, message in self._mistakes.items():
            if matches(answer, wrong, self._tolerance):
                return replace(feedback, mistake="foreseen", message=message)
        return feedback

    def _list_verdict(self, given: list[Any]) -> Feedback:
        expected, count = list(self._answer), len(self._answer)
        if len(given) != count:
            items = count_text(count, "item")
            return Feedback("length", f"The answer is a list of {items}, not {len(given)}.")
        filled = [k for k, item in enumerate(given) if not is_untried(item)]
        wrong = [k for k in filled if not matches(given[k], expected[k], self._tolerance)]
        right = len(filled) - len(wrong)
        names = [self._form.labels[k] if self._form.labels else f"item {k + 1}" for k in wrong[:6]]
        again = f" Look again at {list_text(names)}." if wrong else ""
        if len(filled) < count:
            mistake, message = "unfinished", f"Right so far: {right} of {count}.{again}"
        elif all(sum(matches(a, b, self._tolerance) for a in given) == 1 for b in expected):
            mistake, message = "order", "The right numbers are there. Check their order."
        else:
            mistake, message = "unknown", f"{right} of {count} right.{again}"
        return Feedback(mistake, message, credit=Fraction(right, count))
