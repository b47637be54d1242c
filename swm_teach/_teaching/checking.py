"""Check coefficients, and name the mistake from the numbers alone."""

from collections.abc import Callable, Sequence
from decimal import Context
from fractions import Fraction
from typing import Any

from .._method.numbers import counted, named, to_fraction, written
from .._method.signs import sign
from .feedback import NOT_TRIED, Feedback
from .phrases import flips, listed
from .typed import Entry, as_items, float_noise, is_untried, read_entries, read_samples
from .worked import coefficients_of, samples_of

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
        return wrong_length(len(entries), n, "coefficient")
    given, exact = [entry.value for entry in entries], coefficients_of(samples)
    if given == exact:
        return Feedback(None, "Your trains add up to every sample exactly.")
    noise = float_noise([*samples, *given])
    if not _differing(given, exact, noise):
        return Feedback(
            "rounded",
            "This is right but for rounding noise in the last digits, as from a solver that "
            "works in floats. For an exact answer use fractions, or analyze with exact=True.",
        )
    misconception = _misconception(samples, given, exact, noise)
    return _arithmetic(samples, entries, exact, noise) if misconception is None else misconception


def _progress(samples: Numbers, answer: Any) -> Feedback:
    """Check the coefficients found so far, in the order in which they are found."""
    n, exact = len(samples), coefficients_of(samples)
    items = answer if isinstance(answer, list | tuple) and len(answer) == n else []
    found = [j for j in range(len(items), 0, -1) if items[j - 1] is not ...]
    if not found:
        return NOT_TRIED
    for j in found:
        given = to_fraction(items[j - 1], f"Entry {j}")
        if abs(given - exact[j - 1]) > float_noise([*samples, given]):
            advice = f"But first work out {named('C', j)} again, {_origin(j, n)}."
            return Feedback("unfinished", advice)
    return Feedback("unfinished", f"Right so far: {len(found)} of {n}.")


def _misconception(
    samples: Numbers, given: Numbers, exact: Numbers, noise: Fraction
) -> Feedback | None:
    """Recognise a wrong method, followed without a slip."""
    n = len(samples)

    def solves(rule: Callable[[int, int], int]) -> bool:
        return not _differing(_left_sides(given, rule), samples, noise)

    def scaled_by(factor: int) -> bool:
        flat = max(map(abs, exact[1:]), default=0) <= noise
        return not flat and not _differing(given[1:], [factor * c for c in exact[1:]], noise)

    if not _differing(given[::-1], exact, noise):
        return Feedback(
            "reversed",
            f"The numbers are right, but in reverse order. You find {named('C', n)} first, "
            "but the list starts with C₁, the train that never flips.",
        )
    if solves(lambda i, j: sign(j, i, n)):
        return Feedback(
            "transposed",
            "You solved the table the wrong way round. Each row of the paper's figure 2 is a "
            "train; an equation is one of its columns. Write out equation 2 again: only "
            "the last train has flipped by then.",
        )
    if solves(lambda i, j: sign_from_q(i, j, n)):
        return Feedback(
            "remainder",
            "Your signs come from Q alone. When R = 0 the sample is the last of its semi-wave, "
            "so the train has not flipped yet. Look again at the cells where the division is "
            "exact: equation 1 should be all plus signs.",
        )
    if scaled_by(2):
        return Feedback(
            "not-halved",
            "Look at what is left when you subtract two equations. A train that flips leaves "
            "C − (−C), which is 2·C, so halve each difference. Then find C₁ again.",
        )
    if scaled_by(-1):
        return Feedback(
            "negated",
            "Check the direction of your subtractions. Equation 1 minus equation 2 has "
            "V₁ − V₂ on its right, not V₂ − V₁, and so on down. Then find C₁ again.",
        )
    return None


def _arithmetic(
    samples: Numbers, entries: list[Entry], exact: Numbers, noise: Fraction
) -> Feedback:
    """Find where the arithmetic went wrong."""
    n, given = len(samples), [entry.value for entry in entries]
    wrong = _differing(given, exact, noise)
    if any(given) and all(entries[j - 1].rounds(exact[j - 1]) for j in wrong):
        return Feedback(
            "rounded",
            f"This is right to the digits you gave, but not exact: see {some_names('C', wrong)}. "
            'Keep every digit, or write a fraction such as "7/3".',
        )
    if len(wrong) == 1:
        return Feedback(
            "slip",
            f"Only coefficient {wrong[0]}, {named('C', wrong[0])}, is off. "
            f"Work it out again {_origin(wrong[0], n)}.",
        )
    misses = [left - sample for left, sample in zip(samples_of(given), samples, strict=True)]
    # The step that finds C_j holds when its two equations miss by the same amount.
    broken = [n - k + 1 for k in _differing(misses[:-1], misses[1:], noise)]
    if abs(misses[0]) > noise or not broken:
        broken.append(1)
    if len(broken) == 1:
        return Feedback(
            "carried",
            f"One step went wrong: the one that finds {named('C', broken[0])} "
            f"{_origin(broken[0], n)}. Your later steps follow correctly from it, so mend that "
            "one and carry the change through.",
        )
    failing = [
        f"Equation {i}: your left side is {written(abs(miss))} too {'high' if miss > 0 else 'low'}."
        for i, miss in enumerate(map(_without_tail, misses) if noise else misses, start=1)
        if abs(miss) > noise
    ]
    if len(failing) > 16:
        failing[8:] = [f"And {len(failing) - 8} more."]
    advice = f"Start again at {named('C', broken[0])}, {_origin(broken[0], n)}."
    return Feedback("unknown", "\n".join([f"Not every equation holds. {advice}", *failing]))


def sign_from_q(i: int, j: int, n: int) -> int:
    return -1 if i // (n - j + 1) % 2 else 1


def _left_sides(given: Numbers, rule: Callable[[int, int], int]) -> list[Fraction]:
    """Substitute into the equations that `rule` builds."""
    return [
        sum((rule(i, j) * c for j, c in enumerate(given, start=1)), Fraction(0))
        for i in range(1, len(given) + 1)
    ]


def _differing(first: Numbers, second: Numbers, noise: Fraction) -> list[int]:
    pairs = enumerate(zip(first, second, strict=True), start=1)
    return [position for position, (a, b) in pairs if abs(a - b) > noise]


def _without_tail(number: Fraction) -> Fraction:
    return Fraction(Context(prec=10).divide(number.numerator, number.denominator))


def _origin(j: int, n: int) -> str:
    if j == 1:
        return "from equation 1"
    k = n - j + 1
    others = [named("C", n - half + 1) for half, _ in flips(k)[1:]]
    using = f", using {listed(others)}" if others else ""
    return f"by subtracting equation {k + 1} from equation {k}{using}"


def some_names(letter: str, numbers: list[int]) -> str:
    return listed([named(letter, j) for j in numbers[:6]] + ["others"] * (len(numbers) > 6))


def wrong_length(given: int, n: int, noun: str) -> Feedback:
    return Feedback(
        "length",
        f"You gave {counted(given, noun)}, but there must be one for each sample: {n} in all.",
    )
