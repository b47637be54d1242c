"""The package's one error, and the checks that many functions share."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple


class Option(NamedTuple):
    """An argument that a message offers. `str(Option("exact", True))` is "exact=True"."""

    name: str
    value: Any

    def __str__(self) -> str:
        value = f'"{self.value}"' if isinstance(self.value, str) else self.value
        return f"{self.name}={value}"


class SWMError(ValueError):
    """Bad input. The message quotes the value, says where it is, and names the remedy.

    Attributes
    ----------
    options : tuple of (name, value)
        The arguments that the message offers as a remedy, if any.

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

    def __init__(self, *parts: object) -> None:
        """Join the message from its `parts`: text, and any Options."""
        super().__init__("".join(map(str, parts)))
        self._parts = parts
        self.options = tuple(part for part in parts if isinstance(part, Option))

    def _message(self, spell: Callable[[Option], str]) -> str:
        """Give the message with its options as a command or a widget would `spell` them."""
        words = (spell(part) if isinstance(part, Option) else str(part) for part in self._parts)
        return "".join(words)


def quote(value: object) -> str:
    """Show a user's value in a message, cut short if it is long."""
    try:
        text = repr(str(value)) if isinstance(value, str) else str(value)
    except ValueError:  # Python refuses to print integers of thousands of digits.
        return "a huge number"
    return text if len(text) <= 40 else f"{text[:30]}…{text[-6:]}"


def whole_number(value: Any, name: str, low: int, high: int | None = None, why: str = "") -> int:
    """Return `value` as an int, or refuse it unless it lies from `low` to `high`.

    The error calls the value `name`, and ends with the sentence `why`.
    """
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
