"""Mark the lines of a page in turn, and keep their crosses and the values that they state."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise, takewhile

from .._common.errors import quote
from .._common.numbers import decimal_places, subscripted
from .._parsing.linear import RATE, Linear, Name, unknown
from .._parsing.units import same_unit, standard
from .._parsing.working.rivals import Rival
from .._parsing.working.sides import Chain, Reading, Side
from .._parsing.working.statements import ReadLine, Statement
from .beliefs import Beliefs
from .causes import Link, explain
from .crosses import Cross
from .margin import Line
from .notation import as_meant
from .slips import Slip
from .typed import Entry

_UNITS_OF_TIME = ("Hz", "kHz", "s", "ms", "sample", "samples")


@dataclass
class _Findings:
    """What has been found in one line so far."""

    line: ReadLine
    unread: list[str]
    faults: list[str] = field(default_factory=list)  # What is said of each. It may be "".
    read_as: Reading = ()
    follows: bool = False
    is_ambiguous: bool = False

    def as_line(self) -> Line:
        line = Line(self.line.number, self.line.text)
        reading = _as_text(self.read_as) if self.is_ambiguous or self.faults else ""
        if self.faults:
            message = " ".join(dict.fromkeys(filter(None, self.faults))) or "This line is wrong."
            return replace(line, verdict="wrong", message=message, reading=reading)
        if self.unread:
            return replace(line, verdict="unreadable", message=self.unread[0])
        if self.follows:
            message = "Follows from an earlier slip."
            return replace(line, verdict="follows", message=message, reading=reading)
        if self.read_as:
            return replace(line, verdict="true", message="True.", reading=reading)
        return line


class Marker:
    """Marks each line against the truth, and then against the student's own earlier lines."""

    def __init__(self, beliefs: Beliefs, unit: str | None) -> None:
        self._beliefs = beliefs
        self._unit = unit
        self.crosses: list[Cross] = []
        self._lines: dict[int, Line] = {}
        self._stated: dict[Name, Side] = {}
        self._last_link: dict[int, Link] = {}  # The latest that was written towards each C_j.

    def mark(self, line: ReadLine) -> None:
        found = _Findings(line, unread=list(line.unread))
        for statement in line.statements:
            self._mark_statement(statement, found)
        self._lines[line.number] = found.as_line()

    def hold_back(self, rivals: Mapping[int, Rival]) -> None:
        """Take each coefficient that has a rival for not stated, and ask about it in that line."""
        for j, rival in rivals.items():
            self._stated.pop(("C", j), None)
            self.crosses = [cross for cross in self.crosses if cross.sample or cross.slip.j != j]
            line = self._lines[rival.line]
            ask = f"{quote(rival.text)} leaves {subscripted('C', j)} in doubt."
            if line.verdict == "unreadable" or line.number in [x.line for x in self.crosses]:
                ask = f"{line.message} {ask}"
            verdict = "wrong" if line.verdict == "wrong" else "unreadable"
            self._lines[rival.line] = Line(line.number, line.text, verdict, ask)

    def page(self) -> tuple[Line, ...]:
        """Give the marked lines in order. A miscopied sample may come to light only later."""
        lines = dict(sorted(self._lines.items()))
        for cross in self.crosses:
            if cross.sample:
                advice = f"Check that you copied sample {cross.sample} correctly."
                lines[cross.line] = replace(lines[cross.line], message=advice)
        return tuple(lines.values())

    def stated(self) -> dict[int, Entry]:
        """Give each coefficient that was stated, as a number or in terms of others that were."""
        known: dict[Name, Fraction] = {}
        for _ in self._stated:  # Each pass works out at least one more formula.
            forms = {name: side.form.given(known) for name, side in self._stated.items()}
            known = {name: form.constant for name, form in forms.items() if not form.terms}
        return {
            j: Entry(value, None if "/" in str(self._stated[letter, j]) else decimal_places(value))
            for (letter, j), value in known.items()
            if letter == "C"
        }

    def _mark_statement(self, statement: Statement, found: _Findings) -> None:
        reading = self._best(statement.readings)
        if not statement.sure and self._false_links(reading):
            if "=" in found.line.text and not statement.guessed:
                found.unread.append(f"It is not clear whether it says {_as_text(reading)}.")
            return
        found.is_ambiguous |= not statement.sure or _differ_in_meaning(statement.readings)
        found.read_as += reading
        for typed in reading:
            meant = as_meant(typed, self._beliefs)
            for chain in meant.chains:
                self._mark_chain(chain, found)
            found.faults += meant.advice

    def _best(self, readings: list[Reading]) -> Reading:
        """Choose the reading with the fewest false links, and then one that has a name in it."""

        def rank(reading: Reading) -> tuple[int, bool]:
            return self._false_links(reading), not any(x.terms for x in _links_of(reading))

        return min(readings, key=rank) if len(readings) > 1 else readings[0]

    def _false_links(self, reading: Reading) -> int:
        return sum(self._beliefs.verdict(link) == "wrong" for link in _links_of(reading))

    def _mark_chain(self, chain: Chain, found: _Findings) -> None:
        faults_before = len(found.faults)
        subject = next((side.form for side in chain if not side.is_number), None)
        for left, right in pairwise(chain):
            self._mark_link(Link(left, right), subject, found)
        if unit := self._wrong_unit(chain):
            wanted = f"that of the samples, {self._unit}" if self._unit else "that of the samples"
            found.faults.append(f"The unit is {wanted}, not {quote(unit)}.")
        else:
            self._note_values(chain, is_wrong=len(found.faults) > faults_before)

    def _mark_link(self, link: Link, subject: Linear | None, found: _Findings) -> None:
        """Mark one equals sign. `subject` is the first side of its chain that has a name."""
        verdict = self._beliefs.verdict(link.form, link.numbers)
        if verdict == "wrong" and self._repeats_a_miscopy(link):
            verdict = "follows"
        belief = self._belief(link, subject)
        j = unknown(belief)
        if verdict == "wrong":
            found.faults.append(self._cross(found.line.number, link, belief))
        elif verdict == "follows":
            found.follows = True
            for cross in takewhile(lambda cross: not cross.used_for, reversed(self.crosses)):
                cross.used_for = j
        self._beliefs.accept(belief, wrong=verdict == "wrong")
        self._last_link[j] = link

    def _belief(self, link: Link, subject: Linear | None) -> Linear:
        """Give what a link leads to. The last of "2C8 = 84 + 152 = 226" says that 2C8 is 226."""
        line = link.form
        if subject and not unknown(link.right.form) and (subject - link.right.form).terms:
            line = subject - link.right.form
        return self._beliefs.towards_new(line)

    def _cross(self, number: int, link: Link, belief: Linear) -> str:
        """Record a slip in the line of this number, and give what can be said of it."""
        if RATE in link.form.terms:
            return "A frequency is the one sampling rate divided by 2·l."
        j = unknown(belief)
        explanation = explain(link, belief, self._last_link.get(j), self._beliefs)
        self.crosses.append(
            Cross(
                number,
                explanation.slip,
                on_the_side=not j,
                used_for=j if len(belief.terms) == 1 else 0,
                sample=explanation.sample,
                is_shown=explanation.is_shown,
                miscopies=self._beliefs.miscopies(link.form, link.numbers),
            )
        )
        return explanation.advice

    def _repeats_a_miscopy(self, link: Link) -> bool:
        """Tell whether the wrong sample that would explain an earlier cross explains this too.

        If so, that cross is put down to the sample.
        """
        miscopies = self._beliefs.miscopies(link.form, link.numbers)
        for cross in self.crosses:
            for i, _ in cross.miscopies.items() & miscopies.items():
                cross.slip = Slip(cross.slip.j, {"miscopied-sample": []})
                cross.sample = i
                return True
        return False

    def _note_values(self, chain: Chain, is_wrong: bool) -> None:
        """A name alone on one side is stated by the last number, or else by a formula."""
        numbers = [side for side in chain if side.is_number]
        if numbers:
            for name in filter(None, map(_name_alone, chain)):
                self._stated[name] = numbers[-1]
            return
        name = ("C", chain[0].coefficient)
        if not chain[0].coefficient or name in chain[-1].form.terms:
            return
        has_number = name in self._stated and self._stated[name].is_number
        if is_wrong or not has_number:  # A check such as "C1 = V1 - C2" must not undo a number.
            self._stated[name] = chain[-1]

    def _wrong_unit(self, chain: Chain) -> str:
        """Give any unit of a coefficient or a sample that is not the samples' own."""
        if not any(letter in "CV" for side in chain for letter, _ in side.form.terms):
            return ""
        units = [token.text for side in chain for token in side.tokens if token.kind == "unit"]
        return next(filter(self._is_wrong_unit, units), "")

    def _is_wrong_unit(self, unit: str) -> bool:
        return not same_unit(unit, self._unit) if self._unit else standard(unit) in _UNITS_OF_TIME


def _name_alone(side: Side) -> Name | None:
    """Give ("V", 2) if the side is just V2."""
    name = next(iter(side.form.terms), RATE)
    return name if name != RATE and side.form == Linear.of(*name) else None


def _links_of(reading: Reading) -> list[Linear]:
    return [left.form - right.form for chain in reading for left, right in pairwise(chain)]


def _differ_in_meaning(readings: list[Reading]) -> bool:
    meanings = [[side.form for chain in reading for side in chain] for reading in readings]
    return any(meaning != meanings[0] for meaning in meanings)


def _as_text(reading: Reading) -> str:
    """Write a reading as the card shows it: "2C₄ = 10; C₄ = 5"."""
    text = "; ".join(" = ".join(map(str, chain)) for chain in reading)
    text = re.sub(r"([CVlf])(\d{1,3})", lambda name: subscripted(name[1], int(name[2])), text)
    return text.replace("-", "−").replace(":", "÷")
