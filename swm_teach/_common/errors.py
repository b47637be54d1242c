"""The package's one error, and the checks that many functions share."""

import operator
from typing import Any


class SWMError(ValueError):
    """Bad input. The message quotes the value, says where it is, and names the remedy.

    Examples
    --------
    >>> import swm_teach as swm
    >>> try:
    ...     swm.analyze([])
    ... except swm.SWMError as error:
    ...     print(error)
    There are no samples. Give at least one number.
    """

    __module__ = "swm_teach"


def quote(value: object) -> str:
    """Show a user's value in a message, cut short if it is long."""
    try:
        text = repr(str(value)) if isinstance(value, str) else str(value)
    except ValueError:  # Python refuses to print integers of thousands of digits.
        return "a huge number"
    return text if len(text) <= 40 else f"{text[:30]}…{text[-6:]}"


def whole_number(value: Any, name: str, low: int, high: int | None = None, why: str = "") -> int:
    """Return `value` as an int, provided that it lies from `low` to `high`."""
    try:
        number = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        number = None
    if number is None or number < low or (high is not None and number > high):
        span = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
        raise SWMError(f"{name} is {quote(value)}. Give a whole number {span}. {why}".strip())
    return number


def one_of(value: object, name: str, *choices: str) -> None:
    """Refuse a `value` that is none of the `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise SWMError(f"{name} is {quote(value)}. Choose from {', '.join(map(repr, choices))}.")
