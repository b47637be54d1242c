"""Check a student's frequencies."""

from fractions import Fraction
from typing import Any, NamedTuple

from .._common.errors import whole_number
from .._common.phrases import some_names
from .._method.clock import Clock
from .coefficients import MAX_CHECKED, wrong_length
from .feedback import NOT_TRIED, Feedback
from .slips import Numbers
from .typed import Entry, as_items, is_blank, is_untried, only_rounded, read_entry, spread

_SCALE = (
    "The pattern is right, but all are off by one factor. Check the sampling rate: "
    "the number of samples divided by the duration."
)


class _Pattern(NamedTuple):
    """The `frequencies` that a mistake leads to, and what to say of it."""

    mistake: str
    frequencies: Numbers
    message: str


def check_frequencies(n: int, answer: Any, *, duration: Any = None, rate: Any = None) -> Feedback:
    """Check the frequencies f_1 … f_n, and name any mistake.

    The mistakes are "length", "reversed", "not-halved", "period", "scale", "rounded",
    "slip" and "unknown". Python's float for 2/7 counts as 2/7.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check_frequencies(3, [1, 1.5, 3], duration=1).mistake
    'not-halved'
    """
    n = whole_number(n, "n", 1, MAX_CHECKED)
    clock = Clock.of(n, duration, rate)
    items = spread(as_items(answer, n), n)
    if is_untried(answer) and all(map(is_blank, items)):
        return NOT_TRIED
    entries = {j: read_entry(x, f"Entry {j}") for j, x in enumerate(items, 1) if not is_blank(x)}
    if len(items) != n:
        return wrong_length(len(items), n, "frequency value")
    if not entries:
        return NOT_TRIED
    return _mark(entries, [clock.frequency(half) for half in range(n, 0, -1)])


def _mark(entries: dict[int, Entry], exact: Numbers) -> Feedback:
    """Give a share of the mark for each right entry. `entries` has those given, by their j."""
    n = len(exact)
    wrong = _differing(entries, exact)
    is_finished = len(entries) == n
    if is_finished and not wrong:
        return Feedback(None, "Every frequency is right.")
    credit = Fraction(len(entries) - len(wrong), n)
    if not wrong:
        return Feedback("unfinished", f"Right so far: {len(entries)} of {n}.", credit=credit)
    mistake, message = _explain(entries, exact, wrong)
    return Feedback(mistake if is_finished else "unfinished", message, credit=credit)


def _explain(entries: dict[int, Entry], exact: Numbers, wrong: list[int]) -> tuple[str, str]:
    """Give the mistake and its message. An exact fit comes before one that needs rounding."""
    given = list(entries.values())
    fitting = [
        pattern
        for pattern in _patterns(entries, exact, wrong)
        if only_rounded(given, [pattern.frequencies[j - 1] for j in entries])
    ]
    if fitting:
        best = min(fitting, key=lambda pattern: bool(_differing(entries, pattern.frequencies)))
        return best.mistake, best.message
    n = len(exact)
    message = (
        f"{len(entries) - len(wrong)} of {n} right. Look again at {some_names('f', wrong)}. Train "
        f"{wrong[0]} has half-wavelength {n - wrong[0] + 1}. How long does one whole wave last?"
    )
    return "slip" if len(wrong) == 1 else "unknown", message


def _patterns(entries: dict[int, Entry], exact: Numbers, wrong: list[int]) -> list[_Pattern]:
    """List the foreseen mistakes."""
    n = len(exact)
    rounded = f"Right to the digits you gave. Write {some_names('f', wrong)} as a fraction."
    doubled = [2 * f for f in exact]
    periods = [1 / f for f in exact]
    patterns = [
        _Pattern("rounded", exact, rounded),
        _Pattern(
            "reversed", exact[::-1], "The order is reversed. f₁ belongs to the slowest train."
        ),
        _Pattern("not-halved", doubled, "A whole wave is two semi-waves: 2·l samples."),
        _Pattern("period", periods, "These are periods. Count waves per unit of time."),
    ]
    if n > 1 and len(wrong) == n and entries[n].value:
        factor = entries[n].value / exact[-1]
        patterns.append(_Pattern("scale", [factor * f for f in exact], _SCALE))
    return patterns


def _differing(entries: dict[int, Entry], expected: Numbers) -> list[int]:
    """List each j whose entry is off by more than a float's noise."""
    gaps = {j: abs(entry.value - expected[j - 1]) for j, entry in entries.items()}
    return [j for j, gap in gaps.items() if gap > abs(expected[j - 1]) / 10**14]
