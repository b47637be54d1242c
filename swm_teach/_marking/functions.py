"""Try a student's function against a model one, smallest case first."""

import copy
import inspect
import textwrap
import time
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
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
    return sorted((case if isinstance(case, tuple) else (case,) for case in cases), key=_size)


def check_function(
    function: Any,
    model: Function,
    cases: list[Case],
    mistakes: Mapping[Any, str],
    tolerance: Fraction,
) -> Feedback:
    if not callable(function):
        return Feedback("unreadable", "Pass the function itself: its name, with no brackets.")
    namespace = getattr(function, "__globals__", {})
    for case in cases:
        call = f"{getattr(function, '__name__', 'f')}({', '.join(map(repr, case))})"
        start = time.monotonic()
        expected = _result(model, case)
        seconds = time_limit.SECONDS + 20 * (time.monotonic() - start)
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
        as_text = isinstance(result, str) and not isinstance(expected, str)
        if as_text or not matches(result, expected, tolerance):
            for wrong, message in mistakes.items():
                alike = partial(_are_alike, function, wrong, cases, tolerance)
                with suppress(Exception, SystemExit, time_limit.Stopped):
                    if time_limit.call_within(seconds, alike, namespace):
                        return Feedback("foreseen", message)
            briefly = answer_text(result) != answer_text(expected)
            return Feedback(
                "case",
                f"The smallest case that fails is {call}.\n"
                f"It gave {answer_text(result, briefly)}, "
                f"but should give {answer_text(expected, briefly)}.",
            )
    return Feedback(None, f"It passes {count_text(len(cases), 'case')}.")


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
    return as_plain(function(*copy.deepcopy(case)))


def _are_alike(first: Function, second: Function, cases: list[Case], tolerance: Fraction) -> bool:
    return all(matches(_result(first, case), _result(second, case), tolerance) for case in cases)


def _own_line(error: BaseException, namespace: dict[str, Any]) -> str:
    """Quote the last line run in the student's own notebook or file."""
    own = [at for at in traceback.walk_tb(error.__traceback__) if at[0].f_globals is namespace]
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
