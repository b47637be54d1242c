"""Mark coefficients with follow-through. No message holds a value."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from .._common.numbers import count_text, subscripted
from .._common.phrases import some_names
from .._method.signs import sign
from .._worked.solution import coefficients_of, samples_of
from .feedback import NOT_TRIED, Feedback
from .slips import MOST_FOR_A_HABIT, Numbers, Slip, find_slips, marks_lost, origin
from .typed import (
    Entry,
    as_items,
    float_noise,
    is_blank,
    only_rounded,
    read_entry,
    read_problem,
    spread,
)

MAX_CHECKED = 256
_MOST_SLIPS_TOLD = 6
_ORDER = "You find {last} first, but the list starts with C₁, the train that never flips."
METHODS = {
    "transposed": "You solved the table the wrong way round. A table with a train in each row "
    "has an equation in each column. Write out equation 2 again: only the last train has "
    "flipped by then.",
    "remainder": "Your signs come from Q alone. When R = 0 the sample is the last of its "
    "semi-wave, so the train has not flipped yet. Look again at the cells where the division "
    "is exact: equation 1 should be all plus signs.",
    "not-halved": "Look at what is left when you subtract two equations. A train that flips "
    "leaves C − (−C), which is 2·C, so halve each difference. Then find C₁ again.",
    "negated": "Check the direction of your subtractions. Equation 1 minus equation 2 has "
    "V₁ − V₂ on its right, not V₂ − V₁, and so on down. Then find C₁ again.",
}


def check(values: Any, answer: Any) -> Feedback:
    """Mark the coefficients C_1 … C_n: find each wrong step, and name its cause.

    Parameters
    ----------
    values : array_like, Series or str
        Up to 256 samples.
    answer : sequence or str
        Numbers, fractions or text such as "341/2", or all of them on one line. Put ``...``
        for those not found yet.

    Returns
    -------
    Feedback
        With `correct`, `message`, `slips`, `score` and `mistake`: None, or the first that fits
        of "not-tried", "unfinished", "length", "reversed", "transposed", "remainder",
        "not-halved", "negated", "rounded", "slip", "carried" and "unknown".

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check([3, 0, 1], "1/2, 1, 1.5").correct
    True
    >>> feedback = swm.check([7, -3, 12, 5], [1, -6.5, 2.5, 10])
    >>> feedback.slips, feedback.score
    (((4, 'not-halved'),), Fraction(3, 4))
    """
    samples, noise = read_problem(values, MAX_CHECKED)
    items = spread(as_items(answer, len(samples)), len(samples))
    if all(map(is_blank, items)) and (items or isinstance(answer, str)):
        return NOT_TRIED
    entries = [
        None if is_blank(item) else read_entry(item, f"Entry {j}")
        for j, item in enumerate(items, start=1)
    ]
    if len(entries) != len(samples):
        return wrong_length(len(entries), len(samples), "coefficient")
    return mark(samples, entries, noise)


def mark(samples: Numbers, entries: Sequence[Entry | None], sample_noise: Fraction) -> Feedback:
    """Mark one entry for each sample. `sample_noise` is how exactly the samples are known."""
    n, exact = len(samples), coefficients_of(samples)
    found = [entry for entry in entries if entry is not None]
    given = [entry.value for entry in found]
    noise = max(sample_noise, float_noise([*samples, *given]))
    if len(found) < n:
        return _progress(samples, [entry.value if entry else None for entry in entries], noise)
    if not _differing(given, exact, sample_noise):
        return Feedback(None, "Your trains add up to every sample.")
    wrong = _differing(given, exact, noise)
    if not wrong:
        message = (
            "This is right but for rounding noise in the last digits, as from a solver that "
            "works in floats. For an exact answer use fractions, or analyze with exact=True."
        )
        return Feedback("rounded", message, credit=Fraction(1))
    one_mark_off = Fraction(n - 1, n)
    if not _differing(given[::-1], exact, noise):
        message = f"The numbers are right, but in reverse order. {_order(n)}"
        return Feedback("reversed", message, credit=one_mark_off)
    slips = find_slips(samples, given, noise)
    if method := _wrong_method(samples, given, exact, noise):
        named_slips = tuple((slip.j, method) for slip in slips)
        credit = Fraction(n - min(len(slips), MOST_FOR_A_HABIT), n)
        return Feedback(method, METHODS[method], named_slips, credit, sure_causes=(method,))
    if only_rounded(found, exact) or _to_whole_numbers(given, exact):
        message = (
            f"This is right to the digits you gave, but not exact: see {some_names('C', wrong)}. "
            "Keep every digit, or write a fraction."
        )
        return Feedback("rounded", message, credit=one_mark_off)
    mistake = "slip" if len(wrong) == 1 else "carried" if len(slips) == 1 else "unknown"
    backwards = find_slips(samples, given[::-1], noise)
    if 2 * len(backwards) < len(slips) and 3 * len(backwards) <= n:
        told = _slips_text(backwards, n, n)
        message = f"Your list seems to be in the order found. {_order(n)} Read that way:\n{told}"
        return Feedback(
            mistake, message, _pairs(backwards), Fraction(n - 1 - marks_lost(backwards), n)
        )
    # A miscopied sample spoils two steps, but only one equation.
    lost = min(marks_lost(slips), len(_differing(samples_of(given), samples, noise)))
    credit, habit = Fraction(n - lost, n), _habit(slips)
    feedback = Feedback(mistake, _slips_text(slips, n, n), _pairs(slips), credit, sure_causes=habit)
    if len(wrong) == 1:
        only = (
            f"Only coefficient {wrong[0]}, {subscripted('C', wrong[0])}, is off. {slips[0].advice}"
        )
        again = f"Work it out again {origin(wrong[0], n)}."
        return replace(feedback, message=f"{only.strip()} {again}")
    return _neighbouring_problem(feedback, samples, given, noise)


def _progress(samples: Numbers, given: list[Fraction | None], noise: Fraction) -> Feedback:
    """Mark the coefficients found so far."""
    n, count = len(samples), sum(value is not None for value in given)
    slips, backwards = (find_slips(samples, way, noise) for way in (given, given[::-1]))
    # Nobody finds C₁ first, so a list that is filled from the left is in the order found.
    in_order_found = bool(slips) and None not in given[:count] and len(backwards) <= len(slips)
    if in_order_found:
        slips = backwards
    message = _slips_text(slips, n, count) if slips else f"Right so far: {count} of {n}."
    if in_order_found:
        order = f"the order found. {_order(n)} Fill it in from the right."
        if slips:
            message = f"Your numbers are in {order} Read that way:\n{message}"
        else:
            message = f"These are the right numbers, but in {order}"
    credit = Fraction(count - marks_lost(slips), n)
    return Feedback("unfinished", message, _pairs(slips), credit, sure_causes=_habit(slips))


def _to_whole_numbers(given: Numbers, exact: Numbers) -> bool:
    """Recognise rounding to whole numbers, where a half is small beside what is rounded."""
    near = all(
        x.denominator == 1 and 2 * abs(x - c) <= 1 for x, c in zip(given, exact, strict=True)
    )
    return near and sum(map(abs, exact)) >= 2 * len(exact)


def _habit(slips: list[Slip]) -> tuple[str, ...]:
    """Give the one cause of three or more slips, if they share it."""
    cause = slips[0].cause if len(slips) > 2 else None
    return (cause,) if cause and all(slip.cause == cause for slip in slips) else ()


def _slips_text(slips: list[Slip], n: int, steps: int) -> str:
    """Say which steps are wrong and why, and what to do next."""
    names = some_names("C", [slip.j for slip in slips])
    if cause := _habit(slips):
        habit = Slip(0, {cause[0]: []}).advice
        lines = [f"The same thing went wrong throughout, in the steps for {names}. {habit}"]
    else:
        count = "One step" if len(slips) == 1 else f"{len(slips)} steps"
        lines = [f"{count} went wrong."]
        for slip in slips[:_MOST_SLIPS_TOLD]:
            advice = slip.advice if slip.carried else "Later steps used its right value."
            again = f"Work out {subscripted('C', slip.j)} again, {origin(slip.j, n)}."
            lines.append(f"{again} {advice}".strip())
        if len(slips) > _MOST_SLIPS_TOLD:
            lines.append(f"And {count_text(len(slips) - _MOST_SLIPS_TOLD, 'more step')}.")
    if len(slips) < steps:
        carry = ", so carry each change through" if any(slip.carried for slip in slips) else ""
        lines.append(f"Your other steps follow correctly{carry}.")
    return "\n".join(lines)


def _neighbouring_problem(
    feedback: Feedback, samples: Numbers, given: Numbers, noise: Fraction
) -> Feedback:
    """Recognise a right answer to a problem that differs in one sample, or in one sign."""
    n, sums = len(samples), samples_of(given)
    failing = _differing(sums, samples, noise)
    if len(failing) != 1:
        return feedback
    i = failing[0]
    miss = sums[i - 1] - samples[i - 1]
    signs = [j for j, c in enumerate(given, 1) if abs(miss - 2 * sign(i, j, n) * c) <= noise]
    message = (
        f"Your answer fits every equation but equation {i}. Check that you copied sample {i}, "
        f"{subscripted('V', i)}, correctly"
    )
    if signs:
        message = (
            f"Your answer fits every equation but equation {i}. In that equation, check the "
            f"sign of {some_names('C', signs)}, and then the sample, {subscripted('V', i)}"
        )
    if i == n and len(feedback.slips) == 1:  # Any slip in the last subtraction looks like this.
        named_cause = feedback.slips[0][1] and not signs
        return (
            feedback
            if named_cause
            else replace(feedback, message=f"{feedback.message}\n{message}.")
        )
    cause = "matrix-sign" if signs else "miscopied-sample"
    slips = tuple((j, cause) for j, _ in feedback.slips)
    message += ". Your steps follow correctly from there, so carry the change through."
    return replace(feedback, message=message, slips=slips)


def _wrong_method(samples: Numbers, given: Numbers, exact: Numbers, noise: Fraction) -> str | None:
    """Recognise a wrong method, followed without a slip."""
    n = len(samples)

    def solves(rule: Callable[[int, int], int]) -> bool:
        return all(
            abs(sum(rule(i, j) * c for j, c in enumerate(given, start=1)) - sample) <= noise
            for i, sample in enumerate(samples, start=1)
        )

    def scaled_by(factor: int) -> bool:
        flat = max(map(abs, exact[1:]), default=0) <= noise
        return not flat and not _differing(given[1:], [factor * c for c in exact[1:]], noise)

    if solves(lambda i, j: sign(j, i, n)):
        return "transposed"
    if solves(lambda i, j: sign_from_q(i, j, n)):
        return "remainder"
    return "not-halved" if scaled_by(2) else "negated" if scaled_by(-1) else None


def sign_from_q(i: int, j: int, n: int) -> int:
    return -1 if i // (n - j + 1) % 2 else 1


def _differing(first: Numbers, second: Numbers, noise: Fraction) -> list[int]:
    pairs = enumerate(zip(first, second, strict=True), start=1)
    return [position for position, (a, b) in pairs if abs(a - b) > noise]


def _pairs(slips: list[Slip]) -> tuple[tuple[int, str | None], ...]:
    return tuple((slip.j, slip.cause) for slip in slips)


def _order(n: int) -> str:
    return _ORDER.format(last=subscripted("C", n))


def wrong_length(given: int, n: int, noun: str) -> Feedback:
    return Feedback(
        "length",
        f"You gave {count_text(given, noun)}, but there must be one for each sample: {n} in all.",
    )
