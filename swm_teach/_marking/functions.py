"""Try a student's function against a model one, smallest case first."""

import copy
import inspect
import textwrap
import time
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from .._common.numbers import count_text
from . import time_limit
from .feedback import NOT_TRIED, Feedback
from .typed import as_plain, is_untried
from .values import answer_text, is_list, matches

Case = tuple[Any, ...]
Function = Callable[..., Any]


def in_order(cases: Iterable[Any]) -> list[Case]:
    """Make a tuple of arguments of each case, and put the smallest first."""
    return sorted((case if isinstance(case, tuple) else (case,) for case in cases), key=_size)


@dataclass(frozen=True)
class Trial:
    """The `model` function, the `cases` to try, and what to say of each foreseen wrong function."""

    model: Function
    cases: list[Case]
    mistakes: Mapping[Any, str]
    tolerance: Fraction

    def check(self, function: Any) -> Feedback:
        """Report the first case that fails."""
        if not callable(function):
            return Feedback("unreadable", "Pass the function itself: its name, with no brackets.")
        for case in self.cases:
            if (failure := self._failure(function, case)) is not None:
                return failure
        return Feedback(None, f"It passes {count_text(len(self.cases), 'case')}.")

    def _failure(self, function: Function, case: Case) -> Feedback | None:
        """Call the function once, within a time limit. Give None if its result is right."""
        call = f"{getattr(function, '__name__', 'f')}({', '.join(map(repr, case))})"
        start = time.monotonic()
        expected = _result(self.model, case)
        seconds = time_limit.SECONDS + 20 * (time.monotonic() - start)
        namespace = _namespace(function)
        try:
            result = time_limit.call_within(seconds, partial(_result, function, case), namespace)
        except time_limit.Stopped:
            return Feedback(
                "raised",
                f"{call} did not finish, so it was stopped. Is there a loop that never ends? "
                "Check that its condition can become false.",
            )
        except (Exception, SystemExit) as error:
            raised = f"{call} raised {type(error).__name__}: {error}"
            return Feedback("raised", raised + _own_line(error, namespace))
        if is_untried(result):
            return NOT_TRIED
        if result is None and expected is not None:
            return Feedback("case", f"{call} gave nothing back. Does it reach a return?")
        is_needless_text = isinstance(result, str) and not isinstance(expected, str)
        if not is_needless_text and matches(result, expected, self.tolerance):
            return None
        if message := self._foreseen(function, seconds):
            return Feedback("foreseen", message)
        return _wrong_result(call, result, expected)

    def _foreseen(self, function: Function, seconds: float) -> str:
        """Give the message for the wrong function that this one agrees with in every case."""
        for wrong, message in self.mistakes.items():
            are_alike = partial(self._are_alike, function, wrong)
            with suppress(Exception, SystemExit, time_limit.Stopped):
                if time_limit.call_within(seconds, are_alike, _namespace(function)):
                    return message
        return ""

    def _are_alike(self, first: Function, second: Function) -> bool:
        results = ((_result(first, case), _result(second, case)) for case in self.cases)
        return all(matches(one, other, self.tolerance) for one, other in results)


def _wrong_result(call: str, result: Any, expected: Any) -> Feedback:
    briefly = answer_text(result) != answer_text(expected)  # Otherwise show every digit.
    return Feedback(
        "case",
        f"The smallest case that fails is {call}.\n"
        f"It gave {answer_text(result, briefly)}, "
        f"but should give {answer_text(expected, briefly)}.",
    )


def _namespace(function: Function) -> dict[str, Any]:
    """Give the globals of the notebook or file in which a function was written."""
    return getattr(function, "__globals__", {})


def source_of(function: Function) -> str:
    """Give a function's source as a beginner would write it, without annotations."""
    try:
        source = textwrap.dedent(inspect.getsource(function))
    except (OSError, TypeError):  # Built in, or typed at a prompt that keeps no source.
        return ""
    plain = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
    header, _, body = source.partition("\n")
    if header.startswith("def ") and header.endswith(":"):
        return f"def {function.__name__}{inspect.Signature(plain)}:\n{body}"
    return source


def _result(function: Function, case: Case) -> Any:
    """Call a function on copies of the arguments, so that it cannot spoil the case."""
    return as_plain(function(*copy.deepcopy(case)))


def _own_line(error: BaseException, namespace: dict[str, Any]) -> str:
    """Quote the last line run in the student's own notebook or file."""
    frames = traceback.walk_tb(error.__traceback__)
    own = [(frame, line) for frame, line in frames if frame.f_globals is namespace]
    if not own:
        return ""
    last = traceback.StackSummary.extract(iter(own[-1:]))[0]
    return f"\nIt happened at line {last.lineno}" + (f": {last.line}" if last.line else ".")


def _size(value: Any) -> tuple[int, float]:
    """Order cases by how many numbers they hold, and then by how large those are."""
    if is_list(value):
        sizes = [_size(item) for item in as_plain(value)]
        return sum(count for count, _ in sizes), sum(total for _, total in sizes)
    return 1, abs(float(value)) if isinstance(value, int | float | Fraction | np.number) else 0.0
