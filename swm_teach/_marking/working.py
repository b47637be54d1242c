"""Mark a student's working: read the page, mark each line, and sum up."""

from typing import Any

from .._common.errors import SWMError, quote
from .._method.clock import Clock
from .._method.series import unit_of
from .._parsing.working.page import read_page
from .._parsing.working.rivals import weigh_values
from .._parsing.working.statements import ReadLine, Statement
from .beliefs import Beliefs
from .feedback import Feedback
from .marker import Marker
from .score import Marked, sum_up
from .typed import read_problem

MAX_CHARACTERS = 20_000
MAX_EQUALS_SIGNS = 500


def check_working(values: Any, text: str) -> Feedback:
    """Mark each line of working as true, following from an earlier slip, wrong or unreadable.

    Parameters
    ----------
    values : array_like, Series or str
        Up to 16 samples. If a Series has a unit, any unit in the working must be that one.
    text : str
        Equations in C1 … Cn and V1 … Vn or in your own letters, as on paper, by any route. A
        line with no equation is a remark, and ``C4 = ?`` is not found yet. It may have 20,000
        characters and 500 equals signs; a line may have 1,000 characters, and brackets 20 deep.

    Returns
    -------
    Feedback
        As from `check`, and correct once every coefficient is stated and right. Its `lines`
        has the `number`, `verdict`, `message` and `reading` of each line that holds an equation.

    Examples
    --------
    >>> import swm_teach as swm
    >>> text = "2C3 = 3 - 0 = 3 \\n C3 = 3 \\n C2 - C3 = -1/2 \\n C2 = 2.5"
    >>> feedback = swm.check_working([3, 0, 1], text)
    >>> [line.verdict for line in feedback.lines]
    ['true', 'wrong', 'true', 'follows']
    >>> feedback.slips
    ((3, 'not-halved'),)
    """
    return Working(values, text, unit_of(values, None)).mark()


class Working:
    """The working for a problem. It is read at once, and `page` has what it says."""

    def __init__(self, values: Any, text: str, unit: str | None) -> None:
        self._samples, self._noise = read_problem(values)
        self._unit = unit
        n = len(self._samples)
        clock = Clock.of(n, source=values)
        rate = None if clock.unit == "sample" else clock.rate
        self._beliefs = Beliefs(self._samples, self._noise, rate)
        self.page = read_page(_split(text), n, unit, self._beliefs.truth)

    def mark(self) -> Feedback:
        """Mark the page. Call this once, since it leaves the student's beliefs behind."""
        rivals = weigh_values(self.page.lines, self._samples)
        marker = Marker(self._beliefs, self._unit)
        for line in _in_order_of_working(self.page.lines):
            marker.mark(line)
        marker.hold_back(rivals)
        marked = Marked(
            samples=self._samples,
            noise=self._noise,
            page=marker.page(),
            stated=marker.stated(),
            crosses=marker.crosses,
            unsettled={j: rivals[j].line for j in sorted(rivals, reverse=True)},
        )
        return sum_up(marked, self.page.letters)


def _split(text: str) -> list[str]:
    """Give the lines of some text, or of a list of lines."""
    if isinstance(text, list | tuple) and all(isinstance(line, str) for line in text):
        text = "\n".join(text)
    if not isinstance(text, str):
        raise SWMError(f"The working is {quote(text)}. Give text, or use check for a list.")
    if len(text) > MAX_CHARACTERS or text.count("=") > MAX_EQUALS_SIGNS:
        raise SWMError(
            f"The working is too long. Keep it to {MAX_CHARACTERS:,} characters and "
            f"{MAX_EQUALS_SIGNS} equals signs."
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _in_order_of_working(lines: list[ReadLine]) -> list[ReadLine]:
    """Put an opening list of values, such as "C1 = 6" above "C2 = 3", from C_n down.

    That is the order in which they were found, so a slip is blamed on the right one.
    """
    with_statements = [line for line in lines if line.statements]
    listed = _opening_list(with_statements)
    order = [_listed(statement) for line in listed for statement in line.statements]
    if len(listed) < len(with_statements) and order != sorted(order):
        return lines  # Another route, on which some steps were done in the head.
    for line in listed:
        line.statements.sort(key=lambda statement: -_listed(statement))
    listed.sort(key=lambda line: -_listed(line.statements[0]))
    numbers = {line.number for line in listed}
    return listed + [line for line in lines if line.number not in numbers]


def _opening_list(lines: list[ReadLine]) -> list[ReadLine]:
    """Give the first lines, for as long as they only give values to new coefficients."""
    seen: set[int] = set()
    for count, line in enumerate(lines):
        listed = set(map(_listed, line.statements))
        has_other_working = 0 in listed
        if has_other_working or listed & seen:
            return lines[:count]
        seen |= listed
    return list(lines)


def _listed(statement: Statement) -> int:
    """Give j if the statement is just "C_j = a number", and otherwise 0."""
    chain, *more = statement.readings[0]
    is_bare = not more and len(chain) == 2 and chain[1].is_number
    return chain[0].coefficient if is_bare else 0
