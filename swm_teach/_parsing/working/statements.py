"""Read each clause of a line in every way that it can be read, and account for its numbers."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, pairwise
from typing import NamedTuple

from ..._common.errors import SWMError, quote
from ..doubts import DENIALS, HEDGES
from ..linear import unknown
from ..tokens import Token, Tokens, is_value, kinds_in, split_at, text_of, words_in
from . import words
from .clause import IMPLIED, Clause
from .clauses import clauses_in
from .labels import is_label, splits
from .scope import Scope
from .sides import Reading, Side

_MOST_SPLITS = 16
_TOKENS_TRIED = 1_000  # So that a long clause has fewer splits.


@dataclass
class Statement:
    """A clause's readings, the plainest first. One that is not `sure` cannot earn a cross."""

    clause: Clause
    readings: list[Reading]
    sure: bool = True
    guessed: bool = False  # It counts only if it holds, and is otherwise passed over in silence.


@dataclass
class ReadLine:
    """A line's clauses, the statements made of them, and why any clause was not read."""

    number: int
    text: str
    tokens: list[Token] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


class _Way(NamedTuple):
    """One split of a clause into equations, and what they say."""

    equations: list[Tokens]
    reading: Reading


@dataclass
class Reader:
    """Reads the lines of a page in turn."""

    scope: Scope
    seen: set[Fraction]  # The numbers that a remark may mention: those that have come up so far.
    bullets: bool  # Whether a dash before an equation may be a bullet.

    def read(self, line: ReadLine) -> None:
        """Fill in the line's clauses and statements, from its tokens."""
        line.clauses = clauses_in(line.tokens, self.scope.names.keys() | {"n"})
        for clause in line.clauses:
            is_remark = not _has_typed_equals(clause) and not line.statements
            try:
                self._read_clause(clause, line)
            except SWMError as error:
                self.scope.previous = ()
                if not is_remark:
                    line.unread.append(str(error))
        self._guess_subject(line)

    def _read_clause(self, clause: Clause, line: ReadLine) -> None:
        if clause.is_equation:
            self._read_equation(clause, line)
        elif len(line.clauses) == 1 and not clause.before:  # The next line may start with "=".
            self.scope.previous = (self.scope.side(clause.tokens),)
        elif line.statements and self.scope.previous and "number" in kinds_in(clause.tokens):
            self._read_loose_end(clause, line)

    def _read_equation(self, clause: Clause, line: ReadLine) -> None:
        tokens = clause.tokens
        if _is_row_operation(tokens, self.scope.n):
            return
        if len(tokens) == 2 and tokens[0].kind == "name" and clause.word_after:  # "C4 = lots"
            raise SWMError(f"{quote(clause.after[0].text)} is not part of a sum.")
        ways = self._ways(clause)
        if not ways:
            self.scope.chain(tokens)  # It raises the reason.
            return
        readings = [way.reading for way in ways if way.reading]
        if not readings and line.statements and len(tokens[0].text) == 1 and is_value(tokens[2:]):
            self.scope.side(tokens[:1])  # After an equation, "c = 99" is no definition. It raises.
        for equation in ways[0].equations:
            self.scope.define(equation)
        if readings:
            self._remember(readings[0])
            sure = clause.sure and not _starts_with_label(tokens, self.scope.n)
            line.statements.append(Statement(clause, readings, sure))

    def _remember(self, reading: Reading) -> None:
        self.scope.previous = reading[-1]
        for chain in reading:
            for side in chain:
                self.seen |= side.numbers

    def _ways(self, clause: Clause) -> list[_Way]:
        """Give each split of a clause that can be parsed."""
        tokens = clause.tokens
        most = min(_MOST_SPLITS, 1 + _TOKENS_TRIED // len(tokens))
        bullet = self.bullets or bool(clause.before)
        every_split = list(islice(splits(tokens, self.scope.n, bullet), most))
        ways = [self._way(equations) for equations in every_split]
        if kinds_in(tokens) & {"decimal", "half"}:
            ways += [self._way(equations, other_way=True) for equations in every_split]
        if self.scope.previous and _starts_with_operation(tokens):
            ways.append(self._way([[*self.scope.previous[-1].tokens, *tokens]]))
        return [way for way in ways if way is not None]

    def _way(self, equations: list[Tokens], other_way: bool = False) -> _Way | None:
        try:
            chains = [self.scope.chain(equation, other_way) for equation in equations]
        except SWMError:
            return None
        return _Way(equations, tuple(chain for chain in chains if len(chain) > 1))

    def _read_loose_end(self, clause: Clause, line: ReadLine) -> None:
        """Read numbers that follow an equation but are in none. Raises SWMError if they are new."""
        tokens = clause.tokens
        is_source = all(is_label(part, self.scope.n) for part in split_at(tokens, "decimal"))
        if _is_beside_the_point(clause) or (is_source and not is_value(tokens)):
            return
        side = self._loose_side(tokens)
        repeats = side.form == self.scope.previous[-1].form
        if _is_second_value(clause) and not repeats:
            raise _stands_alone(tokens)
        j = unknown(self.scope.previous[0].form)
        if j and _is_result(clause):
            line.statements.append(self._unsure_statement(clause, Token("name", f"C{j}"), side))
        elif not (repeats or is_source or self._have_come_up(side.numbers)):
            raise _stands_alone(tokens)

    def _loose_side(self, tokens: Tokens) -> Side:
        """Read a loose sum. Of "/2", read the 2."""
        try:
            return self.scope.side(tokens[1:] if tokens[0].kind in ("*", "/", ":") else tokens)
        except SWMError:
            raise _stands_alone(tokens) from None

    def _have_come_up(self, numbers: set[Fraction]) -> bool:
        return all(number in self.seen or 2 * number in self.seen for number in numbers)

    def _guess_subject(self, line: ReadLine) -> None:
        """Take "What is C1? (6 + 10)/2 = 8" to say that C1 = 8, if that should hold."""
        names = [token for token in line.tokens if token.kind == "name"]
        last = self.scope.previous
        if len(names) == 1 and line.statements and last and all(side.is_number for side in last):
            with suppress(SWMError):
                statement = self._unsure_statement(line.statements[-1].clause, names[0], last[-1])
                statement.guessed = True
                line.statements.append(statement)

    def _unsure_statement(self, clause: Clause, name: Token, value: Side) -> Statement:
        chain = (self.scope.side([name]), value)
        return Statement(clause, readings=[(chain,)], sure=False)


def _has_typed_equals(clause: Clause) -> bool:
    return any(token.kind == "=" and token != IMPLIED for token in clause.tokens)


def _is_row_operation(tokens: Tokens, n: int) -> bool:
    """Recognise "R2 = R2 - R1", which has the name of a row beside each equals sign."""
    sides = split_at(tokens, "=")
    neighbours = (kinds_in([*left[-1:], *right[:1]]) for left, right in pairwise(sides))
    return is_label(tokens, n) and all("reference" in kinds for kinds in neighbours)


def _starts_with_label(tokens: Tokens, n: int) -> bool:
    """Recognise "(1) - (2) = 10", whose left side need not be arithmetic."""
    sides = split_at(tokens, "=")
    return len(sides) == 2 and tokens[0].kind == "(" and is_label(sides[0], n)


def _starts_with_operation(tokens: Tokens) -> bool:
    """Recognise the "/2 = 5" of "7 + 3 = 10, /2 = 5", which goes on from the last number."""
    if tokens[0].kind == "-":
        return tokens[1].gap > 0 and "name" not in kinds_in(tokens)
    return tokens[0].kind in ("+", "*", "/")


def _is_beside_the_point(clause: Clause) -> bool:
    """Recognise the end of "2C4 = 10 | :2" or of "C4 = 5 not 10"."""
    return "|" in kinds_in(clause.before) or bool(DENIALS.intersection(words_in(clause.before)))


def _is_second_value(clause: Clause) -> bool:
    """Recognise the 6 of "C4 = 5 or 6" or of "C4 = 5, 6"."""
    is_listed = kinds_in(clause.before) in ({","}, {";"}) and not clause.is_aside
    is_hedged = bool(HEDGES.intersection(words_in(clause.before)))
    return is_value(clause.tokens) and (is_listed or is_hedged)


def _is_result(clause: Clause) -> bool:
    """Recognise the 5 of "2C4 = 10, which gives 5" or of "2C4 = 10 → 5"."""
    is_led_to = kinds_in(clause.before[-1:]) == {"arrow"} or clause.word_before in words.RESULTS
    return is_value(clause.tokens) and is_led_to and "should" not in words_in(clause.before)


def _stands_alone(tokens: Tokens) -> SWMError:
    return SWMError(f"{quote(text_of(tokens))} stands alone. Give one value to each name.")
