"""Mark coefficients with follow-through. No message holds a value."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from .._common.numbers import count_text, subscripted
from .._common.phrases import some_names
from .._method.signs import sign
from .._worked.solution import coefficients_of, samples_of
from .feedback import NOT_TRIED, Feedback
from .methods import METHODS, wrong_method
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
    found = [entry for entry in entries if entry is not None]
    given = [entry.value for entry in found]
    noise = max(sample_noise, float_noise([*samples, *given]))
    if len(found) < len(samples):
        return _progress(samples, [entry.value if entry else None for entry in entries], noise)
    exact = coefficients_of(samples)
    if not _differing(given, exact, sample_noise):
        return Feedback(None, "Your trains add up to every sample.")
    answer = _WrongAnswer(samples, found, given, exact, noise)
    for rule in (_as_float_noise, _as_reversed, _as_wrong_method, _as_rounded, _as_order_found):
        if (feedback := rule(answer)) is not None:
            return feedback
    return _as_slips(answer)


@dataclass(frozen=True)
class _WrongAnswer:
    """A complete answer that is not exactly right. Each rule below tries to explain it."""

    samples: Numbers
    entries: list[Entry]
    given: Numbers
    exact: Numbers
    noise: Fraction

    @property
    def n(self) -> int:
        return len(self.samples)

    @cached_property
    def wrong(self) -> list[int]:
        """Each j whose coefficient is wrong."""
        return _differing(self.given, self.exact, self.noise)

    @cached_property
    def slips(self) -> list[Slip]:
        return find_slips(self.samples, self.given, self.noise)

    @property
    def mistake(self) -> str:
        if len(self.wrong) == 1:
            return "slip"
        return "carried" if len(self.slips) == 1 else "unknown"

    def credit_less(self, marks: int) -> Fraction:
        return Fraction(self.n - marks, self.n)


def _as_float_noise(answer: _WrongAnswer) -> Feedback | None:
    """Recognise 170.49999999999997 for 170.5."""
    if answer.wrong:
        return None
    message = (
        "This is right but for rounding noise in the last digits, as from a solver that "
        "works in floats. For an exact answer use fractions, or analyze with exact=True."
    )
    return Feedback("rounded", message, credit=Fraction(1))


def _as_reversed(answer: _WrongAnswer) -> Feedback | None:
    """Recognise the right coefficients, with Cₙ first."""
    if _differing(answer.given[::-1], answer.exact, answer.noise):
        return None
    message = f"The numbers are right, but in reverse order. {_order(answer.n)}"
    return Feedback("reversed", message, credit=answer.credit_less(1))


def _as_wrong_method(answer: _WrongAnswer) -> Feedback | None:
    """Recognise an answer in which no difference was halved, or another of the METHODS."""
    method = wrong_method(answer.samples, answer.given, answer.exact, answer.noise)
    if method is None:
        return None
    slips = tuple((slip.j, method) for slip in answer.slips)
    credit = answer.credit_less(min(len(slips), MOST_FOR_A_HABIT))
    return Feedback(method, METHODS[method], slips, credit, sure_causes=(method,))


def _as_rounded(answer: _WrongAnswer) -> Feedback | None:
    """Recognise 0.33 for 1/3, or 170 for 170.5."""
    exact = answer.exact
    if not only_rounded(answer.entries, exact) and not _to_whole_numbers(answer.given, exact):
        return None
    message = (
        "This is right to the digits you gave, but not exact: "
        f"see {some_names('C', answer.wrong)}. Keep every digit, or write a fraction."
    )
    return Feedback("rounded", message, credit=answer.credit_less(1))


def _as_order_found(answer: _WrongAnswer) -> Feedback | None:
    """Recognise a list that has few slips if it is read from the other end, and many if not."""
    n = answer.n
    slips = find_slips(answer.samples, answer.given[::-1], answer.noise)
    if 2 * len(slips) >= len(answer.slips) or 3 * len(slips) > n:
        return None
    told = _slips_text(slips, n, n)
    message = f"Your list seems to be in the order found. {_order(n)} Read that way:\n{told}"
    return Feedback(
        answer.mistake, message, _pairs(slips), answer.credit_less(1 + marks_lost(slips))
    )


def _as_slips(answer: _WrongAnswer) -> Feedback:
    """List the wrong steps. A miscopied sample spoils two steps, but costs only one mark."""
    n = answer.n
    slips = answer.slips
    failing = _differing(samples_of(answer.given), answer.samples, answer.noise)
    credit = answer.credit_less(min(marks_lost(slips), len(failing)))
    message = _slips_text(slips, n, n)
    feedback = Feedback(answer.mistake, message, _pairs(slips), credit, sure_causes=_habit(slips))
    if len(answer.wrong) == 1:
        j = answer.wrong[0]
        only = f"Only coefficient {j}, {subscripted('C', j)}, is off. {slips[0].advice}".strip()
        return replace(feedback, message=f"{only} Work it out again {origin(j, n)}.")
    if len(failing) == 1:
        return _with_one_equation_wrong(feedback, answer, failing[0])
    return feedback


def _progress(samples: Numbers, given: list[Fraction | None], noise: Fraction) -> Feedback:
    """Mark the coefficients found so far."""
    n = len(samples)
    count = sum(value is not None for value in given)
    slips = find_slips(samples, given, noise)
    backwards = find_slips(samples, given[::-1], noise)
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
    """Say which of the `steps` done so far are wrong and why, and what to do next."""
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


def _with_one_equation_wrong(feedback: Feedback, answer: _WrongAnswer, i: int) -> Feedback:
    """Explain a right answer to a problem that differs in equation i: in its sample, or a sign."""
    n = answer.n
    miss = samples_of(answer.given)[i - 1] - answer.samples[i - 1]
    flips = {j: 2 * sign(i, j, n) * c for j, c in enumerate(answer.given, start=1)}
    signs = [j for j, flip in flips.items() if abs(miss - flip) <= answer.noise]
    sample = subscripted("V", i)
    message = f"Your answer fits every equation but equation {i}. "
    if signs:
        names = some_names("C", signs)
        message += f"In that equation, check the sign of {names}, and then the sample, {sample}."
    else:
        message += f"Check that you copied sample {i}, {sample}, correctly."
    if i == n and len(answer.slips) == 1:  # Any slip in the last subtraction looks like this.
        is_explained = answer.slips[0].cause and not signs
        return (
            feedback
            if is_explained
            else replace(feedback, message=f"{feedback.message}\n{message}")
        )
    cause = "matrix-sign" if signs else "miscopied-sample"
    message += " Your steps follow correctly from there, so carry the change through."
    return replace(feedback, message=message, slips=tuple((x.j, cause) for x in answer.slips))


def _differing(first: Numbers, second: Numbers, noise: Fraction) -> list[int]:
    """List the places, counted from 1, where two lists differ by more than `noise`."""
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
