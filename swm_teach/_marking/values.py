"""Compare an answer with a model answer: a number, a word, a formula or a list of them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from .._common.errors import SWMError, quote
from .._common.numbers import count_text, is_sympy, number_text, plain_minus
from .._common.phrases import list_text
from .feedback import Feedback
from .typed import as_items, as_plain, is_untried, read_entries, read_entry, spread


def same(given: Any, expected: Any, tolerance: Fraction) -> bool:
    """Tell whether `given` is `expected`. Raises SWMError where a number cannot be read."""
    if is_list(expected):
        items = as_items(given, len(expected))
        return len(items) == len(expected) and all(
            same(item, wanted, tolerance) for item, wanted in zip(items, expected, strict=True)
        )
    if not is_number(expected):
        if isinstance(expected, str):
            return str(given).strip().casefold() == expected.casefold()
        return not is_list(given) and bool(given == expected)
    target = read_entry(expected, "The answer").value
    entries = read_entries(as_items(given, 1), "Your answer's number")
    if len(entries) != 1:
        raise SWMError(f"{quote(given)} is not one number. Decimals take a point.")
    irrational = is_sympy(expected) and not expected.is_Rational
    inexact = (
        irrational or isinstance(expected, float | np.floating) or (entries[0].places or 0) >= 10
    )
    noise = Fraction(1, 10**10) * (abs(target) or 1) if inexact else 0
    return abs(entries[0].value - target) <= tolerance + noise


def matches(given: Any, expected: Any, tolerance: Fraction) -> bool:
    try:
        return same(given, expected, tolerance)
    except SWMError:
        return False


def mark_items(
    answer: Any, model: Any, tolerance: Fraction, labels: Sequence[str], any_order: bool
) -> Feedback:
    """Give a list, or a set in `any_order`, its share of the mark."""
    if any_order:
        items = list(answer) if isinstance(answer, set | frozenset) else as_items(answer)
        return _mark_set(items, as_items(list(model) if np.iterable(model) else model), tolerance)
    expected, count = list(model), len(model)
    given = spread(as_items(answer, count), count)
    if len(given) != count:
        items_due = count_text(count, "item")
        return Feedback("length", f"The answer is a list of {items_due}, not {len(given)}.")
    filled = [k for k, item in enumerate(given) if not is_untried(item)]
    wrong = [k for k in filled if not matches(given[k], expected[k], tolerance)]
    right = len(filled) - len(wrong)
    names = [labels[k] if labels else f"item {k + 1}" for k in wrong[:6]]
    again = f" Look again at {list_text(names)}." if wrong else ""
    if len(filled) < count:
        mistake, message = "unfinished", f"Right so far: {right} of {count}.{again}"
    elif all(sum(matches(a, b, tolerance) for a in given) == 1 for b in expected):
        mistake, message = "order", "The right numbers are there. Check their order."
    else:
        mistake, message = "unknown", f"{right} of {count} right.{again}"
    return Feedback(mistake, message, credit=Fraction(right, count))


def _mark_set(items: list[Any], members: list[Any], tolerance: Fraction) -> Feedback:
    """Each item that does not belong cancels one that does, so listing everything earns nothing."""
    given = [item for item in items if not is_untried(item)]
    found = sum(any(matches(item, member, tolerance) for item in given) for member in members)
    extra = sum(not any(same(item, member, tolerance) for member in members) for item in given)
    if found == len(members) and not extra:
        return Feedback(None, "")
    told = [f"{found} of your {len(given)} {'belongs' if found == 1 else 'belong'}."]
    if found < len(members):
        told.append("There are more to find.")
    credit = Fraction(max(found - extra, 0), len(members) or 1)
    return Feedback(
        "unknown" if len(given) == len(items) else "unfinished", " ".join(told), credit=credit
    )


def is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or np.ndim(value) > 0


def is_number(value: Any) -> bool:
    try:
        read_entry(value, "The answer")
    except SWMError:
        return False
    return True


def answer_text(value: Any, briefly: bool = True) -> str:
    """Write a value so that it can be pasted back into Python."""
    if is_list(value):
        most = 16 if briefly else 256
        items = [answer_text(item, briefly) for item in as_plain(value)[: most + 1]]
        if len(items) > most:
            items[most] = "…"
        return f"[{', '.join(items)}]"
    if isinstance(value, str):
        return repr(str(value))
    if isinstance(value, bool) or (isinstance(value, float) and not briefly):
        return str(value)
    return plain_minus(number_text(value))
