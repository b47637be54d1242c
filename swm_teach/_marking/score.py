"""Sum up marked working: a score that agrees with its crosses, and what to do next."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from .._common.numbers import count_text, subscripted
from .._common.phrases import list_text, some_names
from .._parsing.linear import Linear
from .._worked.solution import coefficients_of
from .coefficients import METHODS, mark
from .feedback import Feedback, Line
from .slips import MOST_FOR_A_HABIT, Numbers, Slip, marks_lost, origin
from .typed import Entry


@dataclass
class Cross:
    """A new slip in a line, perhaps in copying a `sample`."""

    line: int
    slip: Slip
    on_the_side: bool  # It names no coefficient, so its slip's j is a guess.
    used_for: int = 0  # The coefficient of the first line that follows from it.
    sample: int = 0
    shown: bool = True  # Whether the student's own lines show its cause.
    miscopies: dict[int, Fraction] = field(default_factory=dict)


def sum_up(
    samples: Numbers,
    noise: Fraction,
    stated: dict[int, Entry],
    page: tuple[Line, ...],
    crosses: list[Cross],
    letters: Mapping[str, Linear],
) -> Feedback:
    n = len(samples)
    if not any(line.verdict for line in page):
        first = f"Start with {subscripted('C', n)}, {origin(n, n)}."
        return Feedback("not-tried", f"Type your working, and run the cell again. {first}")
    by_values = mark(samples, [stated.get(j) for j in range(1, n + 1)], noise)
    exact = dict(enumerate(coefficients_of(samples), start=1))
    right = {j for j, entry in stated.items() if abs(entry.value - exact[j]) <= noise}
    for cross in crosses:
        if cross.on_the_side and cross.used_for and not cross.sample:
            cross.slip = cross.slip._replace(j=cross.used_for)
    # A slip costs nothing once the coefficients that it touched are right.
    standing = [x for x in crosses if x.sample or not {x.slip.j, x.used_for} <= {0, *right}]
    if len(right) < len(stated) and not standing:
        standing = crosses  # One of them did the harm.
    wrong = [line.number for line in page if line.verdict == "wrong"]
    if by_values.correct:
        told = f" Look again at {_lines(wrong).lower()}, though." if wrong else ""
        feedback = replace(by_values, message=by_values.message + told)
    elif len(stated) == n and (not standing or _tells_more(by_values, standing)):
        feedback = by_values
    else:
        feedback = _from_lines(n, by_values, [j for j in exact if j not in stated], page, standing)
    notes = [feedback.message]
    if unread := [line.number for line in page if line.verdict == "unreadable"]:
        notes.append(f"{_lines(unread)} could not be read.")
    taken = [
        f"{name} for {subscripted('C', j)}"
        for j in exact
        for name, form in letters.items()
        if form == Linear.of("C", j)
    ]
    if taken:
        notes.append(f"The marker took {list_text(taken)}.")
    return replace(feedback, message=" ".join(filter(None, notes)), page=page)


def _tells_more(by_values: Feedback, crosses: list[Cross]) -> bool:
    """Tell whether the values have one explanation, which no line of working contradicts."""
    one_equation = {cause for _, cause in by_values.slips} & {"miscopied-sample", "matrix-sign"}
    bare = len(crosses) > 1 and not any(cross.shown for cross in crosses)
    return by_values.mistake in ("rounded", "reversed") or bool(one_equation and bare)


def _from_lines(
    n: int, by_values: Feedback, missing: list[int], page: tuple[Line, ...], crosses: list[Cross]
) -> Feedback:
    verdicts = {line.verdict for line in page} - {""}
    wrong = [line.number for line in page if line.verdict == "wrong"]
    # A line costs one mark for each coefficient or sample in which it slips.
    slips = list({(x.line, x.sample, x.slip.j): x.slip for x in reversed(crosses)}.values())[::-1]
    lost, told = marks_lost(slips), []
    causes: dict[int, str | None] = {}
    for slip in slips:
        causes[slip.j] = slip.cause if causes.get(slip.j, slip.cause) == slip.cause else None
    sure = [cross.slip.cause for cross in crosses if cross.shown and cross.slip.cause]
    if wrong:
        told.append(f"{_lines(wrong)} {'is' if len(wrong) == 1 else 'are'} wrong.")
    if by_values.mistake in METHODS and len(wrong) > 1:
        told.insert(0, by_values.message)
        causes = dict.fromkeys(causes, by_values.mistake)
        lost, sure = min(lost, MOST_FOR_A_HABIT), [by_values.mistake]
    elif not crosses:
        causes = dict(by_values.slips)
        lost = len(causes)
    if lost < len(slips):
        told.append(f"One misunderstanding costs at most {MOST_FOR_A_HABIT} marks.")
    if free := sorted(set(wrong) - {cross.line for cross in crosses}):
        told += [f"{_lines(free)} cost no mark."] if crosses else []
    if "follows" in verdicts and wrong:
        told.append("The lines marked → follow correctly. Mend each ✗, and then redo those.")
    mistake = by_values.mistake
    if verdicts == {"unreadable"} and len(missing) == n:
        mistake = "unreadable"
    elif missing:
        mistake = "unfinished"
        if not wrong and not lost:
            told.append(f"Right so far: {n - len(missing)} of {count_text(n, 'coefficient')}.")
        told.append(f"Still to state: {some_names('C', missing[::-1])}.")
    credit = Fraction(max(n - len(missing) - lost, 0), n)
    return Feedback(
        mistake, " ".join(told), tuple(causes.items()), credit, sure_causes=(*dict.fromkeys(sure),)
    )


def _lines(numbers: list[int]) -> str:
    if len(numbers) == 1:
        return f"Line {numbers[0]}"
    return f"Lines {list_text([*numbers[:8], 'others'] if len(numbers) > 8 else numbers)}"
