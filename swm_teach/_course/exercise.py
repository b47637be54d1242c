"""An exercise: a question, a check, hints and a solution."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from .._common.errors import SWMError, quote, whole_number
from .._common.numbers import to_fraction
from .._marking.answers import form_of, read_text
from .._marking.feedback import NOT_TRIED, Feedback, Note
from .._marking.functions import Trial, in_order, source_of
from .._marking.typed import as_plain, is_blank, is_untried, spread
from .._marking.values import answer_text, is_list, mark_items, matches, same
from .._parsing.short.form import WrongUnit

_TRIES_BEFORE_SOLUTION = 3


class Exercise:
    """A question that checks its own answers.

    Parameters
    ----------
    question : str
        It may hold LaTeX between dollar signs, as may the hints and the solution.
    answer : number, str, list, set or function
        The right answer. A set may be given in any order. For a function, the student's is
        compared with it on `cases`.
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
        The unit that a typed answer may put after a number. Hz, V and s may take a prefix.
    labels : sequence of str
        For a list, a name for each item, so that a typed answer may give them in any order.
        Without these, a label's number places its item. For a number or a set, the names that
        the answer may go by, so that its line is told from the working round it.

    Examples
    --------
    >>> from swm_teach.exercises import Exercise
    >>> exercise = Exercise("What is l₃ when n = 8?", 6, mistakes={5: "Remember the + 1."})
    >>> exercise.check(5)
    Not yet. Remember the + 1.
    >>> exercise.check("l3 = 8 - 3 + 1 = 6").correct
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
        self._explanation = solution
        self._checker = checker
        labels = (labels,) if isinstance(labels, str) and not is_list(answer) else labels
        self._any_order = isinstance(answer, set | frozenset)
        self._answer = sorted(answer) if self._any_order else as_plain(answer)
        if not isinstance(mistakes, Mapping | None):
            raise SWMError(
                f"mistakes is {quote(mistakes)}. Give a dict: {{wrong answer: message}}."
            )
        self._mistakes = dict(mistakes or {})
        self._tolerance = to_fraction(tolerance, "tolerance")
        self._cases = in_order(cases)
        self._form = form_of(self._answer, question, unit, labels, self._any_order)
        self._hints_shown = 0
        self._tries: set[str] = set()
        if callable(answer) and not self._cases and checker is None:
            raise SWMError("The answer is a function, so give cases=[...] to try it on.")
        if labels and self._form.length not in (None, len(labels)):
            raise SWMError(f"labels is {quote(labels)}. Give one for each item of the answer.")

    def check(self, answer: Any = ..., *more: Any) -> Feedback:
        """Judge an answer. Text is read as in an answer cell, and ``...`` is "not tried yet"."""
        answer = [answer, *more] if more else answer  # Forgive a list without its brackets.
        checker_reads_text = self._checker is not None and isinstance(self._answer, str)
        if isinstance(answer, str) and not callable(self._answer) and not checker_reads_text:
            return self._check_cell(answer)
        return self._with_help(or_refusal(self._judge, answer), answer, self)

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
        return self._with_help(or_refusal(self._judge_text, text), text, self)

    def _judge_text(self, text: str) -> Feedback:
        if callable(self._answer):
            raise SWMError("The answer is a function. Write it in an ordinary code cell.")
        feedback = self._judge(self._read(text))
        unit = self._form.prefixed_unit_in(text)
        if unit and not feedback.correct:  # Say so if the number is right, as in 2.5 mV for 2.5 V.
            unconverted = read_text(text, replace(self._form, converts_units=False), self._answer)
            if self._judge(unconverted).correct:
                raise self._form.wrong_unit(unit)
        return feedback

    def _read(self, text: str) -> Any:
        """Give the number, the list or the words that an answer cell states."""
        return read_text(text, self._form, self._answer)

    def _with_help(self, feedback: Feedback, answer: Any, solved: "Exercise | None") -> Feedback:
        """Add the hints unless it is correct, and the solution of `solved` after a real attempt."""
        if feedback.mistake not in ("not-tried", "unreadable", "unfinished", "length"):
            self._tries.add(answer if isinstance(answer, str) else feedback.message + quote(answer))
        folds = "" if feedback.correct else self._folds()
        if solved and self._has_earned_solution(feedback):
            folds += solved.solution()._fold_html()
        return replace(feedback, folds=folds)

    def _has_earned_solution(self, feedback: Feedback) -> bool:
        """Tell whether this try has half the marks, shows a known mistake, or is the third."""
        if feedback.mistake in ("not-tried", "unreadable"):
            return False
        is_known_mistake = feedback.mistake in ("foreseen", "order", "rounded")
        in_earnest = feedback.score >= 0.5 or is_known_mistake or bool(feedback.sure_causes)
        return in_earnest or len(self._tries) >= _TRIES_BEFORE_SOLUTION

    def _folds(self, solution: bool = False) -> str:
        """Fold the hints, each inside the one before, and then the `solution` if it is wanted."""
        hints = ""
        for level, hint in reversed(list(enumerate(self.hints, start=1))):
            hints = Note(f"Hint {level} of {len(self.hints)}", hint)._fold_html(hints)
        return hints + (self.solution()._fold_html() if solution else "")

    def _judge(self, answer: Any) -> Feedback:
        """Judge a Python value. Raises SWMError if it cannot be read."""
        if not hasattr(answer, "shape"):
            answer = as_plain(answer)  # An iterator can be read only once.
        if is_untried(answer):
            return self._so_far(answer)
        if self._checker is not None:
            return self._by_checker(answer, self._checker(answer))
        if callable(self._answer):
            return self._by_cases(answer, self._answer)
        if self._any_order:
            return self._verdict(answer, self._items(answer))
        return self._verdict(answer, same(answer, self._answer, self._tolerance))

    def _by_checker(self, answer: Any, verdict: Feedback | bool | str) -> Feedback:
        """Make feedback of whatever the teacher's checker returned."""
        if isinstance(verdict, str):
            return Feedback("foreseen", verdict)
        return verdict if isinstance(verdict, Feedback) else self._verdict(answer, verdict)

    def _by_cases(self, function: Any, model: Callable[..., Any]) -> Feedback:
        feedback = Trial(model, self._cases, self._mistakes, self._tolerance).check(function)
        if feedback.correct:
            return Feedback(None, f"{feedback.message} {self._explanation}".strip())
        return feedback

    def _so_far(self, answer: Any) -> Feedback:
        """Check a list that is partly filled in."""
        if not is_list(answer) or not is_list(self._answer) or all(map(is_blank, answer)):
            return NOT_TRIED
        if self._checker is not None:
            return self._so_far_by(self._checker, answer)
        return NOT_TRIED if all(map(is_untried, answer)) else self._items(answer)

    def _so_far_by(self, checker: Callable[[Any], Any], answer: Any) -> Feedback:
        """Show a list with blanks to the checker, and keep its verdict if it understood them."""
        try:
            verdict = checker(answer)
        except SWMError:  # If the blanks are not to blame, it is raised again without them.
            pairs = zip(spread(list(answer), len(self._answer)), self._answer, strict=False)
            checker([right if is_untried(item) else item for item, right in pairs])
            return NOT_TRIED
        except Exception:  # A teacher's checker need not expect blanks.
            return NOT_TRIED
        if isinstance(verdict, Feedback) and verdict.mistake in ("unfinished", "length"):
            return verdict
        return NOT_TRIED

    def _verdict(self, answer: Any, right: object) -> Feedback:
        """Praise a `right` answer. Give a wrong one the teacher's message, if it was foreseen."""
        if right:
            return Feedback(None, self._explanation or "Well done.")
        feedback = Feedback("unknown", "That is not it.")
        if self._checker is None and is_list(self._answer):
            feedback = self._items(answer)
        for wrong, message in self._mistakes.items():
            alike = self._any_order and self._items(answer, wrong)
            if alike or matches(answer, wrong, self._tolerance):
                return replace(feedback, mistake="foreseen", message=message)
        return feedback

    def _items(self, answer: Any, model: Any = None) -> Feedback:
        """Mark a list or a set item by item, against the right answer or another `model`."""
        model = self._answer if model is None else model
        return mark_items(answer, model, self._tolerance, self._form.labels, self._any_order)


def or_refusal(judge: Callable[[Any], Feedback], answer: Any) -> Feedback:
    """Judge an answer, or make feedback of the reason why it cannot be read."""
    try:
        return judge(answer)
    except SWMError as error:
        return Feedback("unit" if isinstance(error, WrongUnit) else "unreadable", str(error))
