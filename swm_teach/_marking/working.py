"""Mark a student's working line by line."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, takewhile
from typing import Any

from .._common.errors import SWMError, quote
from .._common.numbers import decimal_places, subscripted
from .._method.clock import Clock
from .._method.series import unit_of
from .._parsing.chains import Chain, Side
from .._parsing.linear import RATE, Linear, Name, unknown
from .._parsing.page import ReadLine, read_page
from .._parsing.statements import Reading
from .._parsing.units import same_unit, standard
from . import causes
from .beliefs import Beliefs
from .feedback import Feedback, Line
from .score import Cross, sum_up
from .slips import Slip
from .typed import Entry, read_problem

MAX_CHARACTERS = 20_000
MAX_EQUALS_SIGNS = 500

_OF_TIME = ("Hz", "kHz", "s", "ms", "sample", "samples")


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
    return mark_working(values, text, unit_of(values, None))


def mark_working(values: Any, text: str, unit: str | None) -> Feedback:
    samples, noise = read_problem(values)
    clock = Clock.of(len(samples), source=values)
    beliefs = Beliefs(samples, noise, None if clock.unit == "sample" else clock.rate)
    read, names = read_page(_split(text), len(samples), unit, beliefs.truth)
    marker = _Marker(beliefs, unit)
    lines = {line.number: marker.mark(line) for line in _in_order_of_working(read)}
    for cross in marker.crosses:
        if cross.sample:  # It may have come to light only in a later line.
            advice = f"Check that you copied sample {cross.sample} correctly."
            lines[cross.line] = replace(lines[cross.line], message=advice)
    page = tuple(lines[line.number] for line in read)
    used = {token.text for line in read for token in line.tokens}
    letters = {name: form for name, form in names.items() if name in used}
    return sum_up(samples, noise, marker.stated(), page, marker.crosses, letters)


def _split(text: str) -> list[str]:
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


def _in_order_of_working(read: list[ReadLine]) -> list[ReadLine]:
    """Values that are only listed, with no working before them, were found from C_n down."""

    def listed(readings: list[Reading]) -> int:
        chain, *more = readings[0]
        return 0 if more or len(chain) > 2 or chain[1].form.terms else _alone(chain[0])

    marked = [line for line in read if line.statements]
    values = list(takewhile(lambda x: all(listed(s.readings) for s in x.statements), marked))
    order = [listed(statement.readings) for line in values for statement in line.statements]
    if len(values) < len(marked) and order != sorted(order):
        return read  # Another route, on which some steps were done in the head.
    for line in values:
        line.statements.sort(key=lambda statement: -listed(statement.readings))
    values.sort(key=lambda line: -listed(line.statements[0].readings))
    return values + [line for line in read if line not in values]


class _Marker:
    """Marks the lines in turn, and keeps their crosses and the values that they state."""

    def __init__(self, beliefs: Beliefs, unit: str | None) -> None:
        self._beliefs, self._unit = beliefs, unit
        self.crosses: list[Cross] = []
        self._stated: dict[Name, Side] = {}

    def mark(self, line: ReadLine) -> Line:
        reasons, unread, verdicts, ambiguous = [], list(line.unread), set(), False
        read_as: Reading = ()
        for statement in line.statements:
            readings = statement.readings
            reading = min(readings, key=self._faults) if readings[1:] else readings[0]
            if not statement.sure and self._faults(reading)[0]:
                if "=" in line.text and not statement.guessed:
                    unread.append(f"It is not clear whether it says {_as_text(reading)}.")
                continue
            meanings = {str([side.form for chain in x for side in chain]) for x in readings}
            ambiguous |= not statement.sure or len(meanings) > 1
            read_as += reading
            for chain in reading:
                verdict, reason = self._mark_chain(chain, line.number)
                verdicts.add(verdict)
                reasons += reason
        shown = _as_text(read_as) if ambiguous or reasons else ""
        if reasons:
            message = " ".join(dict.fromkeys(filter(None, reasons))) or "This line is wrong."
            return Line(line.number, line.text, "wrong", message, shown)
        if unread:
            return Line(line.number, line.text, "unreadable", unread[0])
        if "follows" in verdicts:
            return Line(line.number, line.text, "follows", "Follows from an earlier slip.", shown)
        if verdicts:
            return Line(line.number, line.text, "true", "True.", shown)
        return Line(line.number, line.text)

    def stated(self) -> dict[int, Entry]:
        """Give each coefficient that was stated, as a number or in terms of others that were."""
        known: dict[Name, Fraction] = {}
        for _ in self._stated:
            forms = {name: side.form.given(known) for name, side in self._stated.items()}
            known = {name: form.constant for name, form in forms.items() if not form.terms}
        return {
            j: Entry(value, None if "/" in str(self._stated[letter, j]) else decimal_places(value))
            for (letter, j), value in known.items()
            if letter == "C"
        }

    def _faults(self, reading: Reading) -> tuple[int, bool]:
        """Count a reading's false links. Of two as good, the one that names a value wins."""
        links = [a.form - b.form for chain in reading for a, b in pairwise(chain)]
        wrong = sum(self._beliefs.verdict(link) == "wrong" for link in links)
        return wrong, not any(link.terms for link in links)

    def _mark_chain(self, chain: Chain, number: int) -> tuple[str, list[str]]:
        beliefs, reasons, verdict = self._beliefs, [], "true"
        if meant := _running(chain, beliefs):
            beliefs.accept(meant, wrong=False)
            self._stated["C", unknown(meant)] = chain[-1]
            return "wrong", ["Its sides are not all equal. Put each step on a line of its own."]
        subject = next((side.form for side in chain if side.form.terms), None)
        for left, right in pairwise(chain):
            link = left.form - right.form
            written = left.numbers | right.numbers
            judged = beliefs.verdict(link, written)
            # In "2C8 = 84 + 152 = 226" the last link says what 2C8 is believed to be.
            line = subject - right.form if subject and not unknown(right.form) else link
            line = beliefs.towards_new(line if line.terms else link)
            if judged == "wrong" and self._same_miscopy(link, written):
                judged = "follows"
            if judged == "wrong":
                reasons.append(self._cross(number, left, right, line))
            elif judged == "follows":
                verdict = "follows"
                for cross in takewhile(lambda x: x.used_for == 0, reversed(self.crosses)):
                    cross.used_for = unknown(line)
            beliefs.accept(line, judged == "wrong")
        if wrong_unit := self._wrong_unit(chain):
            wanted = f"that of the samples, {self._unit}" if self._unit else "that of the samples"
            reasons.append(f"The unit is {wanted}, not {quote(wrong_unit)}.")
        else:
            self._note_values(chain, bool(reasons))
        return verdict, reasons

    def _cross(self, number: int, left: Side, right: Side, line: Linear) -> str:
        """Record a slip, and say what can be said of it."""
        beliefs, link, j = self._beliefs, left.form - right.form, unknown(line)
        written = left.numbers | right.numbers
        if RATE in link.terms:
            return "A frequency is the one sampling rate divided by 2·l."
        cross = Cross(number, Slip(j or beliefs.next_to_find(), {}), on_the_side=not j)
        cross.used_for = j if len(line.terms) == 1 else 0
        if not link.terms:
            cross.slip.fits.update(causes.in_arithmetic(left, right))
            advice = f"{left} is not {right}. {cross.slip.advice}".strip()
        elif not unknown(link) and len(link.terms) == 1:
            cross.sample = next(iter(link.terms))[1]
            cross.slip.fits["miscopied-sample"], advice = [], ""
        elif found := causes.in_system(line, beliefs):
            cross.slip, advice = found
        else:
            cross.slip.fits.update(causes.in_step(line, written, beliefs) if j else {})
            bare = j and _alone(left) and len(written) < 2 and not right.form.terms
            cross.shown = not bare or beliefs.own_line(j) is not None
            advice = cross.slip.advice
        cross.miscopies = beliefs.miscopies(link, written)
        self.crosses.append(cross)
        return advice

    def _same_miscopy(self, link: Linear, written: set[Fraction]) -> bool:
        """Tell whether the wrong sample that would explain an earlier cross explains this too."""
        miscopies = self._beliefs.miscopies(link, written).items()
        for cross in self.crosses:
            for i, _ in cross.miscopies.items() & miscopies:
                cross.slip, cross.sample = Slip(cross.slip.j, {"miscopied-sample": []}), i
                return True
        return False

    def _note_values(self, chain: Chain, wrong: bool) -> None:
        """A name alone on one side is stated by the last number, or else by a formula."""
        numbers = [side for side in chain if not side.form.terms]
        for side in chain:
            name = next(iter(side.form.terms), RATE)
            if name == RATE or side.form != Linear.of(*name):
                continue
            if numbers:
                self._stated[name] = numbers[-1]
            elif side is chain[0] and name[0] == "C" and name not in chain[-1].form.terms:
                earlier = self._stated.get(name, side)  # A check must not undo a number.
                self._stated[name] = chain[-1] if wrong or earlier.form.terms else earlier

    def _wrong_unit(self, chain: Chain) -> str:
        if not any(letter in "CV" for side in chain for letter, _ in side.form.terms):
            return ""
        units = (token.text for side in chain for token in side.tokens if token.kind == "unit")
        for given in units:
            if not same_unit(given, self._unit) if self._unit else standard(given) in _OF_TIME:
                return given
        return ""


def _alone(side: Side) -> int:
    """Give j if the side is just C_j."""
    j = unknown(side.form)
    return j if side.form == Linear.of("C", j) else 0


def _running(chain: Chain, beliefs: Beliefs) -> Linear | None:
    """Recognise "2C8 = 236/2 = 118", where "=" stands for "and then". Give what was meant."""
    first, last = chain[0].form, chain[-1].form
    name = Linear.of("C", unknown(first))
    if len(chain) < 3 or last.terms or first not in (name, name * 2):
        return None
    halves = all(side.form in (name, name * 2, last, last * 2) for side in chain)
    goes_on = all(
        a.form == b.form or (not a.form.terms and abs(a.form.constant) in b.numbers)
        for a, b in pairwise(chain[1:])
    )
    changes = any(side.form != last or abs(2 * last.constant) in side.numbers for side in chain[1:])
    if not (changes and (halves or goes_on)) or beliefs.verdict(name - last) == "wrong":
        return None
    holds = all(beliefs.verdict(a.form - b.form) != "wrong" for a, b in pairwise(chain))
    return None if holds else name - last


def _as_text(reading: Reading) -> str:
    text = "; ".join(" = ".join(map(str, chain)) for chain in reading)
    text = re.sub(r"([CVlf])(\d{1,3})", lambda name: subscripted(name[1], int(name[2])), text)
    return text.replace("-", "−").replace(":", "÷")
