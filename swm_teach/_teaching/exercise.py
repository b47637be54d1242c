"""An exercise: a question, a check, hints and a solution."""

import copy
import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np

from .._method.errors import SWMError, quote, whole_number
from .._method.numbers import counted, is_sympy, plain_minus, to_fraction, written
from .feedback import NOT_TRIED, Feedback, Note
from .typed import as_items, as_plain, is_untried, read_entries


class Exercise:
    """A question that checks its own answers.

    Parameters
    ----------
    question : str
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
        self._cases = sorted((c if isinstance(c, tuple) else (c,) for c in cases), key=_size)
        self._hints_shown = 0
        if callable(answer) and not self._cases and checker is None:
            raise SWMError("The answer is a function, so give cases=[...] to try it on.")

    def check(self, answer: Any = ..., *more: Any) -> Feedback:
        """Judge an answer. One left as ``...`` is "not tried yet"."""
        answer = [answer, *more] if more else answer  # Forgive a list without its brackets.
        if is_untried(answer):
            return self._so_far(answer)
        try:
            if self._checker is not None:
                verdict = self._checker(answer)
                if isinstance(verdict, str):
                    return Feedback("foreseen", verdict)
                return verdict if isinstance(verdict, Feedback) else self._verdict(answer, verdict)
            if callable(self._answer):
                return self._try_function(answer)
            return self._verdict(answer, self._same(answer, self._answer))
        except SWMError as error:
            return Feedback("unreadable", str(error))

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
        if not callable(self._answer):
            return Note("Solution", f"{_shown(self._answer)}\n{self._explanation}".strip())
        try:
            source = _without_annotations(self._answer)
        except (OSError, TypeError):  # Built in, or typed at a prompt that keeps no source.
            source = ""
        return Note("Solution", self._explanation, source)

    def __repr__(self) -> str:
        return f"Exercise. {self.question}"

    def _repr_html_(self) -> str:
        return Note("Exercise", self.question)._repr_html_()

    def _so_far(self, answer: Any) -> Feedback:
        """Check a list that is partly filled in, if the checker knows how."""
        if self._checker and isinstance(answer, list | tuple) and any(a is not ... for a in answer):
            with suppress(Exception):  # A teacher's checker need not expect dots.
                verdict = self._checker(answer)
                if isinstance(verdict, Feedback) and verdict.mistake == "unfinished":
                    return verdict
        return NOT_TRIED

    def _verdict(self, answer: Any, right: object) -> Feedback:
        if right:
            return Feedback(None, self._explanation or "Well done.")
        for wrong, message in self._mistakes.items():
            if self._matches(answer, wrong):
                return Feedback("foreseen", message)
        if self._checker is None and _is_list(self._answer):
            given, expected = as_items(answer), list(self._answer)
            if len(given) != len(expected):
                count = counted(len(expected), "item")
                return Feedback("length", f"The answer is a list of {count}, not {len(given)}.")
            if all(sum(self._matches(a, b) for a in given) == 1 for b in expected):
                return Feedback("order", "The right numbers are there. Check their order.")
            first = [self._matches(a, b) for a, b in zip(given, expected, strict=True)].index(False)
            return Feedback("unknown", f"Look again at item {first + 1} of your list.")
        advice = " For a nudge, call .hint() on the last line of the cell." if self.hints else ""
        return Feedback("unknown", f"That is not it.{advice}")

    def _try_function(self, function: Any) -> Feedback:
        if not callable(function):
            return Feedback("unreadable", "Pass the function itself: its name, with no brackets.")
        name = getattr(function, "__name__", "f")
        for case in self._cases:
            call = f"{name}({', '.join(map(repr, case))})"
            try:
                result = as_plain(function(*copy.deepcopy(case)))
            except (Exception, SystemExit) as error:
                return Feedback("raised", f"{call} raised {type(error).__name__}: {error}")
            if is_untried(result):
                return NOT_TRIED
            expected = as_plain(self._answer(*copy.deepcopy(case)))
            if result is None and expected is not None:
                return Feedback("case", f"{call} gave nothing back. Does it reach a return?")
            as_text = isinstance(result, str) and not isinstance(expected, str)
            if as_text or not self._matches(result, expected):
                for wrong, message in self._mistakes.items():
                    if self._behaves_like(function, wrong):
                        return Feedback("foreseen", message)
                gave, wanted = _shown(result), _shown(expected)
                if gave == wanted:
                    gave, wanted = _shown(result, briefly=False), _shown(expected, briefly=False)
                return Feedback(
                    "case",
                    f"The smallest case that fails is {call}.\n"
                    f"It gave {gave}, but should give {wanted}.",
                )
        passed = f"It passes {counted(len(self._cases), 'case')}."
        return Feedback(None, f"{passed} {self._explanation}".strip())

    def _behaves_like(self, function: Any, other: Any) -> bool:
        try:
            return all(
                self._same(function(*copy.deepcopy(case)), other(*copy.deepcopy(case)))
                for case in self._cases
            )
        except Exception:
            return False

    def _matches(self, given: Any, expected: Any) -> bool:
        try:
            return self._same(given, expected)
        except SWMError:
            return False

    def _same(self, given: Any, expected: Any) -> bool:
        if is_sympy(expected) and expected.is_real and expected.is_number and self._tolerance:
            expected = float(expected)
        if _is_list(expected):
            items = as_items(given)
            return len(items) == len(expected) and all(map(self._same, items, expected))
        try:
            target = to_fraction(expected, "The answer")
        except SWMError:  # A word or a formula, then.
            if isinstance(expected, str):
                return str(given).strip().casefold() == expected.casefold()
            return not _is_list(given) and bool(given == expected)
        entries = read_entries(as_items(given), "Your answer's number")
        if len(entries) != 1:
            raise SWMError(f"{quote(given)} is not one number. Decimals take a point.")
        inexact = isinstance(expected, float | np.floating) or (entries[0].places or 0) >= 10
        noise = Fraction(1, 10**10) * (abs(target) or 1) if inexact else 0
        return abs(entries[0].value - target) <= self._tolerance + noise


def _without_annotations(function: Callable[..., Any]) -> str:
    """Give a function's source as a beginner would write it."""
    source = textwrap.dedent(inspect.getsource(function))
    signature = inspect.signature(function)
    plain = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    header = f"def {function.__name__}{inspect.Signature(plain)}:"
    return re.sub(r"\Adef .*:$", lambda _: header, source, flags=re.MULTILINE)


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or np.ndim(value) > 0


def _size(value: Any) -> tuple[int, float]:
    """Order cases by how many numbers they hold, and then by how large those are."""
    if _is_list(value):
        sizes = [_size(item) for item in as_plain(value)]
        return sum(count for count, _ in sizes), sum(total for _, total in sizes)
    return 1, abs(float(value)) if isinstance(value, int | float | Fraction | np.number) else 0.0


def _shown(value: Any, briefly: bool = True) -> str:
    """Write a value so that it can be pasted back into Python."""
    if _is_list(value):
        most = 16 if briefly else 256
        items = [_shown(item, briefly) for item in as_plain(value)[: most + 1]]
        return f"[{', '.join(items[:most] + ['…'] * (len(items) > most))}]"
    if isinstance(value, str):
        return repr(str(value))
    if isinstance(value, bool) or (isinstance(value, float) and not briefly):
        return str(value)
    return plain_minus(written(value))
