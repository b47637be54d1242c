"""Find the coefficients that a page leaves with two values. The right answer is never consulted.

A coefficient is settled by the last equation that states it. It is unsettled by a rival: another
value, or something unread, that follows on the same line, at the end of the page, or in a line
that goes back to it, as "no wait, 6" does.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ..doubts import ALTERNATIVES, SECOND_THOUGHTS
from ..linear import Linear, Name
from ..tokens import OPERATORS, kinds_in, text_of, words_in
from . import loose, words
from .clause import IMPLIED, Clause
from .sides import Chain
from .statements import ReadLine, Statement
from .values import Stated, bare_list, loose_number, named_coefficient, stated_by

# After one of these, a new value replaces the old one.
_CORRECTIONS = SECOND_THOUGHTS | words.RESULTS | {"therefore", "then", "now", "should", "again"}
_CORRECTIONS |= {"mistake", "wrong", "correction", "corrected", "fixed", "redo", "answer", "final"}


class Rival(NamedTuple):
    """The `text`, in the line of this number, that competes with a coefficient's value."""

    line: int
    text: str


def weigh_values(lines: list[ReadLine], samples: Sequence[Fraction]) -> dict[int, Rival]:
    """Weigh each value against the one before it. Give the rival of each unsettled coefficient.

    A second value does one of three things. It corrects the first. Or it only recalls an old
    value, and is then taken out of its line, so that it is not marked. Or it is a rival.
    """
    stating = [line.number for line in lines if any(map(stated_by, line.statements))]
    values = _Values(samples, last_stating_line=max(stating, default=0))
    for line in lines:
        values.read(line)
    return values.rivals


@dataclass
class _Values:
    """Follows the value of each coefficient down the page."""

    samples: Sequence[Fraction]
    last_stating_line: int
    rivals: dict[int, Rival] = field(default_factory=dict)
    _forms: dict[int, Linear] = field(default_factory=dict)
    _stated_in: dict[int, int] = field(default_factory=dict)  # The number of the line.
    _seen: set[Fraction] = field(default_factory=set)
    _subject: int = 0  # The coefficient that a loose number would be about, or 0.

    def read(self, line: ReadLine) -> None:
        if line.number > self.last_stating_line and self._read_closing_line(line):
            return
        for clause in line.clauses:
            statements = [statement for statement in line.statements if statement.clause is clause]
            for statement in statements:
                self._read_statement(statement, line)
            if not statements:
                self._read_other_clause(clause, line)

    def _read_closing_line(self, line: ReadLine) -> bool:
        """Read "7, 6, 5, 3" or "now halve them", below the values. Tell whether it is either."""
        listed = bare_list(line)
        if len(listed) == len(self.samples):
            differing = [j for j in sorted(self._forms) if self._standing(j) != listed[j - 1]]
            if differing and listed != list(self.samples):
                self.rivals.setdefault(differing[0], Rival(line.number, line.text))
            return True
        is_complete = len(self._forms) == len(self.samples)
        if is_complete and self._subject and loose.would_change_the_values(line.tokens):
            self.rivals.setdefault(self._subject, Rival(line.number, line.text))
            return True
        return False

    def _value(self, form: Linear) -> Fraction | None:
        """Work out a formula such as "7 - C1", if its coefficients have values."""
        if form.terms:
            known: dict[Name, Fraction] = {("V", i): x for i, x in enumerate(self.samples, start=1)}
            known |= {("C", j): x.constant for j, x in self._forms.items() if not x.terms}
            form = form.given(known)
        return None if form.terms else form.constant

    def _standing(self, j: int) -> Fraction | None:
        """Give the value that C_j has so far, if it has one."""
        return self._value(self._forms[j]) if j in self._forms else None

    def _is_new_value(self, stated: Stated) -> bool:
        old = self._standing(stated.j)
        new = self._value(stated.form)
        return old is not None and new is not None and old != new

    def _read_statement(self, statement: Statement, line: ReadLine) -> None:
        clause = statement.clause
        values = [] if clause.is_partial else stated_by(statement)
        if values and all(map(self._is_new_value, values)) and self._is_only_a_remark(clause, line):
            line.statements.remove(statement)
            return
        if not statement.guessed:
            for chain in statement.readings[0]:
                self._note_numbers(chain)
        for stated in values:
            if _is_disowned(clause, self._value(stated.form), line):  # "C1 = 7 is wrong"
                self._unsettle(stated.j, line, line.text)
            elif not self._is_new_value(stated) or self._corrects(stated, statement, line):
                self._settle(stated, line)
            elif self._is_meant_as_a_value(stated, statement, line):  # "or C1 = 7"
                self._unsettle(stated.j, line, text_of(clause.tokens))

    def _is_only_a_remark(self, clause: Clause, line: ReadLine) -> bool:
        """Recognise "at first I got C1 = 11", "not C1 = 11", and "because the drop is 10"."""
        if clause.is_equation:
            return loose.is_old(clause) or loose.is_denied(clause)
        return not self._has_a_loose_value(clause, line)

    def _note_numbers(self, chain: Chain) -> None:
        """Remember a chain's numbers. One that starts on a new coefficient ends the old subject."""
        for side in chain:
            self._seen |= side.numbers
            if any(letter == "C" and j not in self._forms for letter, j in side.form.terms):
                self._subject = 0

    def _settle(self, stated: Stated, line: ReadLine) -> None:
        """Take a new value. Saying it twice in one line does not remove a rival in that line."""
        j = stated.j
        value = self._value(stated.form)
        is_repeated = self._stated_in.get(j) == line.number and value == self._standing(j)
        if not is_repeated:
            self.rivals.pop(j, None)
        if value is not None:
            self._forms[j] = Linear(value)
        self._forms.setdefault(j, stated.form)
        self._stated_in[j] = line.number
        self._subject = j

    def _unsettle(self, j: int, line: ReadLine, text: str) -> None:
        self.rivals[j] = Rival(line.number, text)
        self._subject = j

    def _corrects(self, stated: Stated, statement: Statement, line: ReadLine) -> bool:
        """Tell whether a new value replaces the old: after "so" or "no", or on its own line."""
        before = statement.clause.before
        said = set(words_in(before))
        if not statement.sure or said & ALTERNATIVES:
            return False
        if said & _CORRECTIONS or "arrow" in kinds_in(before):
            return True
        if self._stated_in.get(stated.j) == line.number:
            return False
        return stated.has_working or not said or not _CORRECTIONS.isdisjoint(words_in(line.tokens))

    def _is_meant_as_a_value(self, stated: Stated, statement: Statement, line: ReadLine) -> bool:
        """Tell whether a second value is meant as one. That of "C4: 1 -1 1 -1" is not."""
        if statement.sure:
            return True
        if statement.guessed:  # "No, C1 should be 6 - 9 = -3"
            return loose.takes_back(line.tokens) or "should" in words_in(statement.clause.before)
        is_vague = stated.has_working and IMPLIED in statement.clause.tokens
        return not is_vague and self._is_open(stated.j, line)

    def _is_open(self, j: int, line: ReadLine) -> bool:
        """Tell whether this is a line in which a loose number could be another value for C_j."""
        is_own_line = self._stated_in.get(j) == line.number
        return is_own_line or line.number >= self.last_stating_line or loose.reopens(line.tokens)

    def _read_other_clause(self, clause: Clause, line: ReadLine) -> None:
        """Read a clause that made no statement: a name, something unread, or a loose number."""
        if j := named_coefficient(clause, len(self.samples)):
            self._subject = j if j in self._forms else 0
            if self._subject and _says_more_of_its_name(clause):
                self._unsettle(j, line, text_of([*clause.tokens, *clause.after[:1]]))
        elif self._subject and self._has_a_loose_value(clause, line):
            self.rivals.setdefault(self._subject, Rival(line.number, text_of(clause.tokens)))

    def _has_a_loose_value(self, clause: Clause, line: ReadLine) -> bool:
        """Tell whether a clause has a loose number that could be the value of the subject."""
        tokens = loose_number(clause)
        if not tokens or not self._is_open(self._subject, line):
            return False
        if _belongs_to_another_equation(clause, line):
            return False
        n = len(self.samples)
        seen = self._seen | set(map(abs, self.samples)) | set(map(Fraction, range(n + 1)))
        value = self._standing(self._subject)
        context = loose.Context(line.tokens, n, value, set(self.samples), seen)
        return loose.could_be_the_value(clause, tokens, context)


def _is_disowned(clause: Clause, value: Fraction | None, line: ReadLine) -> bool:
    """Recognise "C1 = 7 is wrong", "C1 = 7 doubled" and "C1 = 7 (negative)"."""
    if loose.is_denied(clause) or clause.word_after in words.ARITHMETIC:
        return True
    if loose.is_a_failed_trial(clause, line.tokens):
        return True
    if value is None or len(line.statements) > 1:
        return False
    last_equals = max((k for k, x in enumerate(line.tokens) if x.kind == "="), default=0)
    first_words = words_in(line.tokens[last_equals:])[:1]
    return first_words == ["negative" if value >= 0 else "positive"]


def _says_more_of_its_name(clause: Clause) -> bool:
    """Recognise the unread "C1 = 7 ± 1", "C1 > 8" or "C1 = lots", but not the blank "C1 = ?"."""
    rest = clause.tokens[1:]
    if not rest or rest[0].kind in OPERATORS or rest[0] == IMPLIED:
        return False
    if clause.is_partial or loose.is_old(clause):
        return False
    return "number" in kinds_in(rest) or (len(rest) == 1 and bool(clause.word_after))


def _belongs_to_another_equation(clause: Clause, line: ReadLine) -> bool:
    """Recognise the 2 of "add 2 to get 2C3 = 4" or of "2C3 = 4 | :2", which state no value."""
    place = next(k for k, other in enumerate(line.clauses) if other is clause)
    if any(other.is_equation and not other.is_aside for other in line.clauses[place + 1 :]):
        return True
    ends_in_working = bool(line.statements) and not stated_by(line.statements[-1])
    return ends_in_working and not loose.takes_back(clause.before)
