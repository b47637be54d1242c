"""Read each line of working in every way that it can be read, and account for all its numbers."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, pairwise

from .._common.errors import SWMError, quote
from .chains import Chain, Scope, Side
from .clauses import DENIALS, HEDGES, IMPLIED, RESULTS, Clause, clauses_in, is_value
from .labels import is_label, splits
from .linear import unknown
from .tokens import Token, Tokens, kinds_in, split_at, text_of, words_in

_MOST_SPLITS = 16
_TOKENS_TRIED = 1_000  # So that a long clause has fewer.

Reading = tuple[Chain, ...]


@dataclass
class Statement:
    """A clause's readings, the plainest first. One that is not `sure` cannot earn a cross."""

    readings: list[Reading]
    sure: bool = True
    guessed: bool = False  # It counts only if it holds.


@dataclass
class Reader:
    """Reads the lines in turn."""

    scope: Scope
    seen: set[Fraction]  # Numbers that a remark may mention.
    bullets: bool
    _found: list[Statement] = field(default_factory=list)

    def read(self, tokens: Tokens) -> tuple[list[Statement], list[str]]:
        """Give a line's statements, and why any part of it was not read."""
        self._found, unread, scope = [], [], self.scope
        clauses = clauses_in(tokens, scope.names.keys() | {"n"})
        for clause in clauses:
            typed_equals = any(token.kind == "=" and token != IMPLIED for token in clause.tokens)
            matters = typed_equals or bool(self._found)  # Otherwise it is a remark.
            try:
                if clause.is_equation:
                    self._equation(clause)
                elif len(clauses) == 1 and not clause.before:  # The next line may start with "=".
                    scope.previous = (scope.side(clause.tokens),)
                elif self._found and scope.previous and "number" in kinds_in(clause.tokens):
                    self._loose_end(clause)
            except SWMError as error:
                scope.previous = ()
                if matters:
                    unread.append(str(error))
        names = [token for token in tokens if token.kind == "name"]
        only_sums = scope.previous and not any(side.form.terms for side in scope.previous)
        if len(names) == 1 and self._found and only_sums:  # "What is C1? (6 + 10)/2 = 8"
            with suppress(SWMError):
                self._maybe(names[0], scope.previous[-1], guessed=True)
        return self._found, unread

    def _equation(self, clause: Clause) -> None:
        tokens, scope = clause.tokens, self.scope
        sides = split_at(tokens, "=")
        meeting = (kinds_in([*left[-1:], *right[:1]]) for left, right in pairwise(sides))
        if is_label(tokens, scope.n) and all("reference" in kinds for kinds in meeting):
            return  # A row operation.
        if len(tokens) == 2 and tokens[0].kind == "name" and words_in(clause.after[:1]):
            raise SWMError(f"{quote(clause.after[0].text)} is not part of a sum.")
        ways = self._ways(clause)
        if not ways:
            scope.chain(tokens)  # It raises the reason.
        readings = [reading for _, reading in ways if reading]
        if not readings and self._found and len(tokens[0].text) == 1 and is_value(tokens[2:]):
            scope.side(tokens[:1])  # After an equation, "c = 99" is no definition.
        for equation in ways[0][0] if ways else ():
            scope.define(equation)
        if readings:
            scope.previous = readings[0][-1]
            self.seen.update(*(side.numbers for chain in readings[0] for side in chain))
            # "(1) - (2) = 10" need not be a subtraction.
            numbered = len(sides) == 2 and tokens[0].kind == "(" and is_label(sides[0], scope.n)
            self._found.append(Statement(readings, clause.sure and not numbered))

    def _ways(self, clause: Clause) -> list[tuple[list[Tokens], Reading]]:
        """Give each split of a clause that can be parsed, with its chains."""
        tokens, scope, ways = clause.tokens, self.scope, []
        bullet = self.bullets or bool(clause.before)
        most = min(_MOST_SPLITS, 1 + _TOKENS_TRIED // len(tokens))
        tries = [(split, False) for split in islice(splits(tokens, scope.n, bullet), most)]
        if kinds_in(tokens) & {"decimal", "half"}:
            tries += [(equations, True) for equations, _ in tries]
        minus = tokens[0].kind == "-" and tokens[1].gap and "name" not in kinds_in(tokens)
        if scope.previous and (minus or tokens[0].kind in ("+", "*", "/")):  # "= 10, /2 = 5"
            tries.append(([[*scope.previous[-1].tokens, *tokens]], False))
        for equations, other_way in tries:
            with suppress(SWMError):
                chains = [scope.chain(equation, other_way) for equation in equations]
                ways.append((equations, tuple(chain for chain in chains if len(chain) > 1)))
        return ways

    def _loose_end(self, clause: Clause) -> None:
        """Account for numbers that follow an equation, but are in none."""
        tokens, scope = clause.tokens, self.scope
        words, marks = set(words_in(clause.before)), kinds_in(clause.before)
        source = all(is_label(part, scope.n) for part in split_at(tokens, "decimal"))
        if "|" in marks or DENIALS & words or (source and not is_value(tokens)):
            return
        loose = SWMError(f"{quote(text_of(tokens))} stands alone. Give one value to each name.")
        try:
            side = scope.side(tokens[1:] if tokens[0].kind in ("*", "/", ":") else tokens)
        except SWMError:
            raise loose from None
        j, repeats = unknown(scope.previous[0].form), side.form == scope.previous[-1].form
        if is_value(tokens):
            listed = marks in ({","}, {";"}) and not clause.aside
            if (listed or words & HEDGES) and not repeats:  # "C4 = 5 or 6" states neither.
                self._found.pop()
                raise loose
            lead = clause.before[-1:]
            result = kinds_in(lead) == {"arrow"} or RESULTS.intersection(words_in(lead))
            if j and result and "should" not in words:  # "2C4 = 10, which gives 5"
                self._maybe(Token("name", f"C{j}"), side)
                return
        if not (repeats or source or all(self.seen & {x, 2 * x} for x in side.numbers)):
            raise loose

    def _maybe(self, name: Token, value: Side, guessed: bool = False) -> None:
        self._found.append(Statement([((self.scope.side([name]), value),)], False, guessed))
