"""Sum up marked working: a score that agrees with its crosses, and what to do next."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from .._common.numbers import count_text, subscripted
from .._common.phrases import list_text, some_names
from .._parsing.linear import Linear
from .._worked.solution import coefficients_of
from .coefficients import mark
from .crosses import Cross, costly, slips_of
from .feedback import Feedback
from .margin import Line
from .methods import METHODS
from .slips import MOST_FOR_A_HABIT, Numbers, Slip, marks_lost, origin
from .typed import Entry

_LONGEST_QUOTE = 40


@dataclass(frozen=True)
class Marked:
    """A page whose lines have been marked, and the coefficients that it states."""

    samples: Numbers
    noise: Fraction
    page: tuple[Line, ...]
    stated: dict[int, Entry]
    crosses: list[Cross]
    unsettled: dict[int, int]  # Each j that was given two values, and the line of the second.

    @property
    def n(self) -> int:
        return len(self.samples)

    @property
    def missing(self) -> list[int]:
        """Each j whose coefficient was not stated at all, in the order of working."""
        return [j for j in range(self.n, 0, -1) if j not in (*self.stated, *self.unsettled)]

    @property
    def nothing_was_read(self) -> bool:
        return not self.stated and all(line.verdict in ("", "unreadable") for line in self.page)

    def lines(self, verdict: str) -> list[Line]:
        """List the lines with this verdict, but for those that only ask which value is meant."""
        asking = set(self.unsettled.values()) - {cross.line for cross in self.crosses}
        return [x for x in self.page if x.verdict == verdict and x.number not in asking]


class _Cost(NamedTuple):
    """The marks `lost` to slips, each coefficient's cause, and the causes that are sure."""

    lost: int
    causes: dict[int, str | None]
    sure_causes: tuple[str, ...] = ()


def sum_up(marked: Marked, letters: Mapping[str, Linear]) -> Feedback:
    """Give the verdict on a page. `letters` has the student's own names."""
    n = marked.n
    if not any(line.verdict for line in marked.page):
        first = f"Start with {subscripted('C', n)}, {origin(n, n)}."
        return Feedback("not-tried", f"Type your working, and run the cell again. {first}")
    feedback = _verdict(marked)
    notes = [feedback.message, _on_unread(marked), _on_letters(letters, n), feedback._next_step]
    return replace(feedback, message=" ".join(filter(None, notes)), page=marked.page)


def _verdict(marked: Marked) -> Feedback:
    """Judge by the values stated if they tell all, and otherwise by the crosses."""
    entries = [marked.stated.get(j) for j in range(1, marked.n + 1)]
    by_values = mark(marked.samples, entries, marked.noise)
    if by_values.correct:
        wrong = marked.lines("wrong")
        next_step = f"Look again at {_mention(wrong, '✗')}, though." if wrong else ""
        return replace(by_values, _next_step=next_step)
    exact = coefficients_of(marked.samples)
    right = {j for j, x in marked.stated.items() if abs(x.value - exact[j - 1]) <= marked.noise}
    crosses = costly(marked.crosses, right, any_is_wrong=len(right) < len(marked.stated))
    if len(marked.stated) == marked.n and (not crosses or _tells_more(by_values, crosses)):
        return by_values
    return _by_crosses(marked, by_values, crosses)


def _tells_more(by_values: Feedback, crosses: list[Cross]) -> bool:
    """Tell whether the values have one explanation, which no line of working contradicts."""
    if by_values.mistake in ("rounded", "reversed"):
        return True
    in_one_equation = {cause for _, cause in by_values.slips} & {"miscopied-sample", "matrix-sign"}
    are_bare_values = len(crosses) > 1 and not any(cross.is_shown for cross in crosses)
    return bool(in_one_equation) and are_bare_values


def _by_crosses(marked: Marked, by_values: Feedback, crosses: list[Cross]) -> Feedback:
    """Give a mark for each coefficient stated, less one for each slip."""
    is_wrong_method = by_values.mistake in METHODS and len(marked.lines("wrong")) > 1
    cost = _cost(crosses, by_values, is_wrong_method)
    told = [
        by_values.message if is_wrong_method else "",
        _on_crosses(marked.lines("wrong"), crosses, cost),
        _on_progress(marked, cost),
    ]
    return Feedback(
        _mistake(marked, by_values, cost),
        " ".join(filter(None, told)),
        slips=tuple(cost.causes.items()),
        credit=Fraction(max(len(marked.stated) - cost.lost, 0), marked.n),
        sure_causes=cost.sure_causes,
        _next_step=_next_step(marked),
    )


def _cost(crosses: list[Cross], by_values: Feedback, is_wrong_method: bool) -> _Cost:
    slips = slips_of(crosses)
    if is_wrong_method:
        method = str(by_values.mistake)
        causes: dict[int, str | None] = {slip.j: method for slip in slips}
        return _Cost(min(marks_lost(slips), MOST_FOR_A_HABIT), causes, (method,))
    if not crosses:
        return _Cost(len(by_values.slips), dict(by_values.slips))
    shown = [cross.slip.cause for cross in crosses if cross.is_shown]
    return _Cost(marks_lost(slips), _cause_of_each(slips), (*dict.fromkeys(filter(None, shown)),))


def _cause_of_each(slips: list[Slip]) -> dict[int, str | None]:
    """Give each coefficient's cause, or None if its slips have different ones."""
    causes: dict[int, set[str | None]] = {}
    for slip in slips:
        causes.setdefault(slip.j, set()).add(slip.cause)
    return {j: found.pop() if len(found) == 1 else None for j, found in causes.items()}


def _mistake(marked: Marked, by_values: Feedback, cost: _Cost) -> str | None:
    only_doubt_is_left = marked.unsettled and not marked.missing and not cost.lost
    if marked.nothing_was_read or only_doubt_is_left:
        return "unreadable"
    return "unfinished" if len(marked.stated) < marked.n else by_values.mistake


def _on_crosses(wrong: list[Line], crosses: list[Cross], cost: _Cost) -> str:
    """Say which lines are wrong, and why they cost fewer marks than their number."""
    if not wrong:
        return ""
    told = [f"{_capital(_mention(wrong, '✗'))} {'is' if len(wrong) == 1 else 'are'} wrong."]
    if cost.lost < len(slips_of(crosses)):
        told.append(f"One misunderstanding costs at most {MOST_FOR_A_HABIT} marks.")
    charged = {cross.line for cross in crosses}
    costly_lines = [line for line in wrong if line.number in charged]
    if 0 < len(costly_lines) < len(wrong):
        one = len(costly_lines) == 1
        which = (
            f"{_mention(costly_lines, '✗')} costs" if one else f"{len(costly_lines)} of them cost"
        )
        told.append(f"Only {which} a mark.")
    return " ".join(told)


def _on_progress(marked: Marked, cost: _Cost) -> str:
    """Say how far the working has got, if it is not complete."""
    told = []
    if 0 < len(marked.stated) < marked.n and not marked.lines("wrong") and not cost.lost:
        told.append(f"Right so far: {len(marked.stated)} of {count_text(marked.n, 'coefficient')}.")
    if marked.missing and not marked.nothing_was_read:
        told.append(f"Still to state: {some_names('C', marked.missing)}.")
    if marked.unsettled:
        told.append(f"It is not clear what you give for {some_names('C', [*marked.unsettled])}.")
    return " ".join(told)


def _next_step(marked: Marked) -> str:
    steps = []
    if marked.unsettled:
        steps.append(f"Say which value you mean, in a last line “C{max(marked.unsettled)} = …”.")
    if marked.lines("wrong") and marked.lines("follows"):
        steps.append("Mend each ✗, and then redo the lines marked →.")
    return " ".join(steps)


def _on_unread(marked: Marked) -> str:
    unread = marked.lines("unreadable")
    if not unread:
        return ""
    return f"{_capital(_mention(unread, '?'))} could not be read."


def _on_letters(letters: Mapping[str, Linear], n: int) -> str:
    """Say what the student's letters were taken for, as in "The marker took x for C₁"."""
    taken = [
        f"{name} for {subscripted('C', j)}"
        for j in range(1, n + 1)
        for name, form in letters.items()
        if form == Linear.of("C", j)
    ]
    return f"The marker took {list_text(taken)}." if taken else ""


def _mention(lines: list[Line], mark: str) -> str:
    """Quote one line, or count several. The editor shows no numbers to refer to them by."""
    if len(lines) > 1:
        return f"the {len(lines)} lines marked {mark}"
    text = lines[0].text
    return f"“{text}”" if len(text) <= _LONGEST_QUOTE else f"“{text[: _LONGEST_QUOTE - 1]}…”"


def _capital(phrase: str) -> str:
    return phrase[0].upper() + phrase[1:]
