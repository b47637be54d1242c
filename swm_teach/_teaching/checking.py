"""Check coefficients, signs and frequencies, and name the mistake from the numbers alone."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from .._method.errors import SWMError, whole_number
from .._method.numbers import counted, named, plain_minus, to_fraction, written
from .._method.series import Clock
from .._method.signs import sign, sign_matrix
from .feedback import NOT_TRIED, Feedback
from .phrases import division, flips, listed
from .typed import Entry, as_items, is_untried, read_entries, read_samples
from .worked import coefficients_of

MAX_CHECKED = 256

Numbers = Sequence[Fraction]


def check(values: Any, answer: Any) -> Feedback:
    """Compare the coefficients C_1 … C_n with the exact ones, and name any mistake.

    Parameters
    ----------
    values : array_like, Series or str
        Up to 256 samples.
    answer : sequence or str
        Numbers, fractions or text such as "341/2", or all of them on one line.

    Returns
    -------
    Feedback
        With `correct`, `message` and `mistake`: None, or the first that fits of "length",
        "reversed", "transposed", "remainder", "not-halved", "negated", "rounded", "slip",
        "carried" and "unknown". An answer left as ``...`` is "not-tried", and a list with some
        ``...`` still in it is "unfinished".

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check([3, 0, 1], "1/2, 1, 1.5").correct
    True
    >>> swm.check([3, 0, 1], [1.5, 1, 0.5]).mistake
    'reversed'
    """
    samples = read_samples(values, MAX_CHECKED)
    if is_untried(answer):
        return _progress(samples, answer)
    entries, n = read_entries(as_items(answer)), len(samples)
    if len(entries) != n:
        return _wrong_length(len(entries), n, "coefficient")
    given, exact = [entry.value for entry in entries], coefficients_of(samples)
    if given == exact:
        return Feedback(None, "Your trains add up to every sample exactly.")
    misconception = _misconception(samples, given, exact)
    return _arithmetic(samples, entries, exact) if misconception is None else misconception


def _progress(samples: Numbers, answer: Any) -> Feedback:
    """Check the coefficients found so far, in the order in which they are found."""
    n, exact = len(samples), coefficients_of(samples)
    items = answer if isinstance(answer, list | tuple) and len(answer) == n else []
    found = [j for j in range(len(items), 0, -1) if items[j - 1] is not ...]
    if not found:
        return NOT_TRIED
    for j in found:
        if to_fraction(items[j - 1], f"Entry {j}") != exact[j - 1]:
            advice = f"But first work out {named('C', j)} again, {_origin(j, n)}."
            return Feedback("unfinished", advice)
    return Feedback("unfinished", f"Right so far: {len(found)} of {n}.")


def _misconception(samples: Numbers, given: Numbers, exact: Numbers) -> Feedback | None:
    """Recognise a wrong method, followed without a slip."""
    n = len(samples)
    if given[::-1] == exact:
        return Feedback(
            "reversed",
            f"The numbers are right, but in reverse order. You find {named('C', n)} first, "
            "but the list starts with C₁, the train that never flips.",
        )
    if not any(_misses(samples, given, lambda i, j: sign(j, i, n))):
        return Feedback(
            "transposed",
            "You solved the table the wrong way round. Each row of the paper's figure 2 is a "
            "train; an equation is one of its columns. Write out equation 2 again: only "
            "the last train has flipped by then.",
        )
    if not any(_misses(samples, given, lambda i, j: _sign_from_q(i, j, n))):
        return Feedback(
            "remainder",
            "Your signs come from Q alone. When R = 0 the sample is the last of its semi-wave, "
            "so the train has not flipped yet. Look again at the cells where the division is "
            "exact: equation 1 should be all plus signs.",
        )
    if any(exact[1:]) and given[1:] == [2 * c for c in exact[1:]]:
        return Feedback(
            "not-halved",
            "Look at what is left when you subtract two equations. A train that flips leaves "
            "C − (−C), which is 2·C, so halve each difference. Then find C₁ again.",
        )
    if any(exact[1:]) and given[1:] == [-c for c in exact[1:]]:
        return Feedback(
            "negated",
            "Check the direction of your subtractions. Equation 1 minus equation 2 has "
            "V₁ − V₂ on its right, not V₂ − V₁, and so on down. Then find C₁ again.",
        )
    return None


def _arithmetic(samples: Numbers, entries: list[Entry], exact: Numbers) -> Feedback:
    """Find where the arithmetic went wrong."""
    n, given = len(samples), [entry.value for entry in entries]
    wrong = [j for j in range(1, n + 1) if given[j - 1] != exact[j - 1]]
    noise = max(map(abs, exact)) * n * Fraction(1, 10**13)
    if all(_is_noise(entries[j - 1], exact[j - 1], noise) for j in wrong):
        return Feedback(
            "rounded",
            "This is right but for rounding noise in the last digits, as from a solver that "
            "works in floats. For an exact answer use fractions, or analyze with exact=True.",
        )
    if all(entry.rounds(c) for entry, c in zip(entries, exact, strict=True)):
        return Feedback(
            "rounded",
            f"This is right to the digits you gave, but not exact: see {_some('C', wrong)}. "
            'Keep every digit, or write a fraction such as "7/3".',
        )
    if len(wrong) == 1:
        return Feedback(
            "slip",
            f"Only coefficient {wrong[0]}, {named('C', wrong[0])}, is off. "
            f"Work it out again {_origin(wrong[0], n)}.",
        )
    misses = _misses(samples, given, lambda i, j: sign(i, j, n))
    # The step that finds C_j holds when its two equations miss by the same amount.
    broken = [n - k + 1 for k in range(1, n) if misses[k - 1] != misses[k]] + [1] * bool(misses[0])
    if len(broken) == 1:
        return Feedback(
            "carried",
            f"One step went wrong: the one that finds {named('C', broken[0])} "
            f"{_origin(broken[0], n)}. Your later steps follow correctly from it, so mend that "
            "one and carry the change through.",
        )
    failing = [
        f"Equation {i}: your left side is {written(abs(miss))} too {'high' if miss > 0 else 'low'}."
        for i, miss in enumerate(misses, start=1)
        if miss
    ]
    if len(failing) > 16:
        failing[8:] = [f"And {len(failing) - 8} more."]
    advice = f"Start again at {named('C', broken[0])}, {_origin(broken[0], n)}."
    return Feedback("unknown", "\n".join([f"Not every equation holds. {advice}", *failing]))


def check_signs(n: int, answer: Any) -> Feedback:
    """Check a sign matrix, equations as rows, and point to the first wrong cell.

    Each row is a list of 1 and -1, or text such as "++-". The mistakes are "length",
    "transposed", "reversed", "remainder" and "cell".

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check_signs(3, ["+++", "++-", "+--"]).message
    'One sign is off. In equation 3, look at train 3: l₃ = 1, and 3 ÷ 1 gives Q = 3 and R = 0.'
    """
    n = whole_number(n, "n", 1, MAX_CHECKED)
    if isinstance(answer, str):
        answer = [row for row in re.split(r"[\n;/]", answer) if row.strip()] or ...
    rows = answer.tolist() if hasattr(answer, "tolist") else answer
    if is_untried(rows) or any(is_untried(row) for row in as_items(rows)):
        return NOT_TRIED
    given = [_signs(row, i) for i, row in enumerate(as_items(rows), start=1)]
    if len(given) != n:
        return _wrong_length(len(given), n, "row")
    for i, row in enumerate(given, start=1):
        if len(row) != n:
            return Feedback("length", f"Row {i} has {counted(len(row), 'sign')}. It needs {n}.")
    right, cells = sign_matrix(n), range(1, n + 1)
    if np.array_equal(given, right):
        return Feedback(None, "Every sign is in its place.")
    if np.array_equal(given, right.T):
        return Feedback(
            "transposed",
            "That is the paper's figure 2, with a train in each row. The system has an "
            "equation in each row, so swap rows and columns.",
        )
    if np.array_equal(given, right[:, ::-1]):
        return Feedback("reversed", "The trains are in reverse order. S₁ is the slowest.")
    wrong = (np.argwhere(np.array(given) != right) + 1).tolist()
    i, j = wrong[0]
    place = f"In equation {i}, look at train {j}: {division(i, j, n)}."
    if given == [[_sign_from_q(i, j, n) for j in cells] for i in cells]:
        return Feedback("remainder", f"Your signs come from Q alone, but R = 0 matters. {place}")
    count = "One sign is" if len(wrong) == 1 else f"{len(wrong)} signs are"
    return Feedback("cell", f"{count} off. {place}")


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
    clock = Clock.of(range(n), duration, rate)
    if is_untried(answer):
        return NOT_TRIED
    entries = read_entries(as_items(answer))
    if len(entries) != n:
        return _wrong_length(len(entries), n, "frequency value")
    exact = [clock.frequency(half) for half in range(n, 0, -1)]

    def differing(expected: Numbers) -> list[int]:
        pairs = enumerate(zip(entries, expected, strict=True), start=1)
        return [j for j, (entry, f) in pairs if abs(entry.value - f) > abs(f) / 10**14]

    wrong = differing(exact)
    if not wrong:
        return Feedback(None, "Every frequency is right.")
    patterns = [
        ("reversed", exact[::-1], "The order is reversed. f₁ belongs to the slowest train."),
        ("not-halved", [2 * f for f in exact], "A whole wave is two semi-waves: 2·l samples."),
        ("period", [1 / f for f in exact], "These are periods. Count waves per unit of time."),
    ]
    for mistake, expected, message in patterns:
        if not differing(expected):
            return Feedback(mistake, message)
    if all(entries[j - 1].rounds(exact[j - 1]) for j in wrong):
        return Feedback(
            "rounded", f"Right to the digits you gave. Write {_some('f', wrong)} as a fraction."
        )
    if (
        n > 1
        and entries[0].value
        and not differing([f * entries[0].value / exact[0] for f in exact])
    ):
        return Feedback(
            "scale",
            "The pattern is right, but all are off by one factor. Check the sampling rate: "
            "the number of samples divided by the duration.",
        )
    return Feedback(
        "slip" if len(wrong) == 1 else "unknown",
        f"Look again at {_some('f', wrong)}. Train {wrong[0]} has half-wavelength "
        f"{n - wrong[0] + 1}. How long does one whole wave of it last?",
    )


def _sign_from_q(i: int, j: int, n: int) -> int:
    return -1 if i // (n - j + 1) % 2 else 1


def _misses(samples: Numbers, given: Numbers, rule: Callable[[int, int], int]) -> list[Fraction]:
    """Substitute into the equations that `rule` builds: each left side less its sample."""
    return [
        sum(rule(i, j) * c for j, c in enumerate(given, start=1)) - sample
        for i, sample in enumerate(samples, start=1)
    ]


def _is_noise(entry: Entry, exact: Fraction, noise: Fraction) -> bool:
    # Noise shows in long decimals. A short number beside a huge one is a real slip.
    return (entry.places or 0) >= 6 and abs(entry.value - exact) <= noise


def _origin(j: int, n: int) -> str:
    if j == 1:
        return "from equation 1"
    k = n - j + 1
    others = [named("C", n - half + 1) for half, _ in flips(k)[1:]]
    using = f", using {listed(others)}" if others else ""
    return f"by subtracting equation {k + 1} from equation {k}{using}"


def _some(letter: str, numbers: list[int]) -> str:
    return listed([named(letter, j) for j in numbers[:6]] + ["others"] * (len(numbers) > 6))


def _wrong_length(given: int, n: int, noun: str) -> Feedback:
    return Feedback(
        "length",
        f"You gave {counted(given, noun)}, but there must be one for each sample: {n} in all.",
    )


def _signs(row: Any, i: int) -> list[int]:
    if isinstance(row, str) and re.fullmatch(r"[-+\s,]+", plain_minus(row)):
        row = re.findall("[-+]", plain_minus(row))
    items = [
        item + "1" if isinstance(item, str) and plain_minus(item) in ("+", "-") else item
        for item in as_items(row)
    ]
    values = [entry.value for entry in read_entries(items, f"Row {i}, entry")]
    for j, value in enumerate(values, start=1):
        if abs(value) != 1:
            raise SWMError(f"Row {i}, entry {j} is {written(value)}. A sign is 1 or -1, + or -.")
    return list(map(int, values))
