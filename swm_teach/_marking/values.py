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
    return _same_number(given, expected, tolerance)


def _same_number(given: Any, expected: Any, tolerance: Fraction) -> bool:
    """Compare exactly, but forgive the last digits of a float or of a long decimal."""
    target = read_entry(expected, "The answer").value
    entries = read_entries(as_items(given, 1), "Your answer's number")
    if len(entries) != 1:
        raise SWMError(f"{quote(given)} is not one number. Decimals take a point.")
    entry = entries[0]
    is_irrational = is_sympy(expected) and not expected.is_Rational
    is_long = (entry.places or 0) >= 10
    is_inexact = is_irrational or is_long or isinstance(expected, float | np.floating)
    noise = Fraction(1, 10**10) * (abs(target) or 1) if is_inexact else 0
    return abs(entry.value - target) <= tolerance + noise


def matches(given: Any, expected: Any, tolerance: Fraction) -> bool:
    """Tell whether `given` is `expected`. What cannot be read does not match."""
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
    return _mark_list(answer, list(model), tolerance, labels)


def _mark_list(
    answer: Any, expected: list[Any], tolerance: Fraction, labels: Sequence[str]
) -> Feedback:
    """Count the right items of a list that is not wholly right, and name the wrong ones."""
    count = len(expected)
    given = spread(as_items(answer, count), count)
    if len(given) != count:
        items_due = count_text(count, "item")
        return Feedback("length", f"The answer is a list of {items_due}, not {len(given)}.")
    filled = [k for k, item in enumerate(given) if not is_untried(item)]
    wrong = [k for k in filled if not matches(given[k], expected[k], tolerance)]
    right = len(filled) - len(wrong)
    names = [labels[k] if labels else f"item {k + 1}" for k in wrong[:6]]
    again = f" Look again at {list_text(names)}." if wrong else ""
    credit = Fraction(right, count)
    if len(filled) < count:
        return Feedback("unfinished", f"Right so far: {right} of {count}.{again}", credit=credit)
    if _are_reordered(given, expected, tolerance):
        return Feedback("order", "The right numbers are there. Check their order.", credit=credit)
    return Feedback("unknown", f"{right} of {count} right.{again}", credit=credit)


def _are_reordered(given: list[Any], expected: list[Any], tolerance: Fraction) -> bool:
    """Tell whether each item expected is given just once. Signs in another order are just wrong."""
    return all(sum(matches(x, wanted, tolerance) for x in given) == 1 for wanted in expected)


def _mark_set(items: list[Any], members: list[Any], tolerance: Fraction) -> Feedback:
    """Each item that does not belong cancels one that does, so listing everything earns nothing."""
    given = [item for item in items if not is_untried(item)]
    found = sum(any(matches(item, member, tolerance) for item in given) for member in members)
    extra = sum(not any(same(item, member, tolerance) for member in members) for item in given)
    credit = Fraction(max(found - extra, 0), len(members) or 1)
    if len(given) < len(items):  # An open end, as in "1, 2, ...", must not show when to stop.
        message = "Write out every item, with no dots or question marks."
        return Feedback("unfinished", message, credit=credit * len(given) / len(items))
    if found == len(members) and not extra:
        return Feedback(None, "")
    message = f"You gave {count_text(len(given), 'item')}, of which {found or 'none'} "
    message += "belong." if found > 1 else "belongs."
    if found < len(members):
        message += " There are more to find."
    return Feedback("unknown", message, credit=credit)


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
