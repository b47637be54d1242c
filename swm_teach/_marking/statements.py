"""Read each line of working as chains of equals signs, in every way that it can be read."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, pairwise

from .._common.errors import SWMError, quote
from .._common.numbers import decimal_places, subscripted
from .clauses import DENIALS, HEDGES, IMPLIED, RESULTS, Clause, clauses_in, is_value
from .linear import RATE, Linear, unknown
from .parser import parse
from .tokens import Token, Tokens, kinds_in, split_at, text_of, words_in

_MOST_CUTS = 12
_MOST_READINGS = 8
_WIDE = 2  # Spaces that set a label apart.
_IN_LABEL = {"reference", "number", "+", "-", "*", "/", ":", "(", ")", "=", "decimal", "'"}


@dataclass(frozen=True)
class Side:
    """What stands between two equals signs."""

    tokens: Tokens
    form: Linear

    def __str__(self) -> str:
        return text_of(self.tokens)

    @property
    def numbers(self) -> set[Fraction]:
        """The size of each number that is written out."""
        parts = split_at(self.tokens, "+", "-", "*", "(", ")", "name", "letter", "half", "root")
        parts += split_at(self.tokens, "+", "-", "*", "(", ")", "name", "letter", "/", ":")
        sizes = set()
        for part in filter(is_value, parts):
            with suppress(SWMError):
                sizes.add(parse(part).constant)
        return sizes


Chain = tuple[Side, ...]
Reading = tuple[Chain, ...]


@dataclass
class Statement:
    """A clause's readings, the plainest first. One that is not `sure` cannot earn a cross."""

    readings: list[Reading]
    sure: bool = True
    guessed: bool = False  # It counts only if it holds.


@dataclass
class Reader:
    """Reads the lines in turn, and learns the names that they define."""

    n: int
    names: dict[str, Linear]
    seen: set[Fraction]  # Numbers that a remark may mention.
    bullets: bool = False
    previous: Chain = ()
    unread: list[str] = field(default_factory=list)  # Why part of the last line was not read.

    def read(self, tokens: Tokens) -> list[Statement]:
        statements: list[Statement] = []
        self.unread = []
        clauses = clauses_in(tokens, self.names.keys() | {"n"})
        for clause in clauses:
            statements_before = bool(statements)
            try:
                if clause.is_equation:
                    statements += self._equation(clause, statements_before)
                elif len(clauses) == 1 and not clause.before:  # The next line may start with "=".
                    self.previous = ()
                    self.previous = (self._side(clause.tokens),)
                elif statements:
                    self._loose_end(clause, statements)
            except SWMError as error:
                if statements_before or any(t.kind == "=" and t != IMPLIED for t in clause.tokens):
                    self.unread.append(str(error))
                    self.previous = ()
        return statements + self._answer_to_heading(clauses, statements)

    def _answer_to_heading(self, clauses: list[Clause], read: list[Statement]) -> list[Statement]:
        """Take the end of "What is C1? (6 + 10)/2 = 8" for C1."""
        names = [token for clause in clauses for token in clause.tokens if token.kind == "name"]
        if len(names) != 1 or not read or any(side.form.terms for side in self.previous):
            return []
        with suppress(SWMError, IndexError):
            return [Statement([((self._side(names), self.previous[-1]),)], False, guessed=True)]
        return []

    def _equation(self, clause: Clause, after_others: bool) -> list[Statement]:
        tokens = clause.tokens
        if self._is_label(tokens) and "reference" in kinds_in(tokens) and not _sums(tokens):
            return []  # A row operation.
        readings = list(islice(self._readings(tokens, 0, self._cuts(clause), {}), _MOST_READINGS))
        minus = tokens[0].kind == "-" and tokens[1].gap and "name" not in kinds_in(tokens)
        if (minus or tokens[0].kind in ("+", "*", "/")) and self.previous:  # As in "= 10, /2 = 5".
            with suppress(SWMError):
                readings.append((self._chain([*self.previous[-1].tokens, *tokens]),))
        if kinds_in(tokens) & {"decimal", "half"}:
            with suppress(SWMError):
                readings.append((self._chain(tokens, other_way=True),))
        if len(tokens) == 2 and tokens[0].kind == "name" and words_in(clause.after[:1]):
            raise SWMError(f"{quote(clause.after[0].text)} is not part of a sum.")
        if not readings:
            self._chain(tokens)  # It raises the reason.
        readings = [tuple(chain for chain in reading if len(chain) > 1) for reading in readings]
        defined = self._define(tokens)
        if not (readings := [reading for reading in readings if reading]):
            if defined and after_others and len(defined) == 1 and is_value(tokens[2:]):
                raise SWMError(f"{quote(defined)} is not a name here.")
            return []
        self.previous = readings[0][-1]
        self.seen.update(*(side.numbers for chain in readings[0] for side in chain))
        first, *others = split_at(tokens, "=")  # "(1) - (2) = 10" need not be a subtraction.
        numbered = len(others) == 1 and self._is_label(first) and first[0].kind == "("
        return [Statement(readings, clause.sure and not numbered)]

    def _loose_end(self, clause: Clause, statements: list[Statement]) -> None:
        """Account for numbers that follow an equation, but are in none."""
        tokens, words = clause.tokens, set(words_in(clause.before))
        if "number" not in kinds_in(tokens) or "|" in kinds_in(clause.before) or not self.previous:
            return
        if DENIALS & words or (not is_value(tokens) and self._is_label(tokens)):
            return
        loose = SWMError(f"{quote(text_of(tokens))} stands alone. Give one value to each name.")
        try:
            side = self._side(tokens[1:] if tokens[0].kind in ("*", "/", ":") else tokens)
        except SWMError:
            raise loose from None
        subject, last = self.previous[0].form, self.previous[-1].form
        listed = kinds_in(clause.before) in ({","}, {";"}) and not clause.aside
        second_value = words & HEDGES or listed
        if second_value and is_value(tokens) and side.form != last:
            statements.pop()
            raise loose
        result = kinds_in(clause.before[-1:]) == {"arrow"} or RESULTS & set(
            words_in(clause.before[-1:])
        )
        if result and is_value(tokens) and unknown(subject) and "should" not in words:
            name = [Token("name", f"C{unknown(subject)}")]
            statements.append(Statement([((self._side(name), side),)], sure=False))
        elif (
            side.form != last
            and not all(map(self._is_label, split_at(tokens, "decimal")))
            and any({x, 2 * x}.isdisjoint(self.seen) for x in side.numbers)
        ):
            raise loose

    def _cuts(self, clause: Clause) -> list[int]:
        """List where a clause could fall in two: at a colon, a comma, or a gap between values."""
        tokens, cuts = clause.tokens, []
        for k, (left, right) in enumerate(pairwise(tokens), start=1):
            ends = left.kind in ("number", "name", "letter", ")", "unit", "reference")
            starts = right.kind in ("number", "name", "letter", "(", "reference", "half")
            labelled = left.kind in (")", "reference") and "=" not in kinds_in(tokens[:k])
            bullet = k == 1 and not ends and left.kind not in ("(", "=", "half", "root", "not read")
            if bullet and left.kind == "-":  # Before a lone term it is a minus.
                several = sum(token.kind == "name" for token in tokens) > 1
                bullet = right.gap > 0 and (self.bullets or bool(clause.before) or several)
            gap = ends and (right.gap >= _WIDE or (starts and right.gap > 0))
            dash = left.kind == "-" and k > 1 and tokens[k - 2].kind == "reference" and right.gap
            mark = right.kind in (":", "decimal") or (right.kind == "/" and right.gap)
            if (
                bullet
                or gap
                or labelled
                or dash
                or mark
                or (k, left.text) == (2, ".")
                or right == IMPLIED
            ):
                cuts.append(k)
        return [*cuts[: _MOST_CUTS // 2], *cuts[_MOST_CUTS // 2 :][-_MOST_CUTS // 2 :], len(tokens)]

    def _readings(
        self, tokens: Tokens, start: int, cuts: list[int], tried: dict[int, list[Reading]]
    ) -> Iterator[Reading]:
        """Yield each way to read `tokens[start:]` as chains and labels, the most cut first."""
        if start == len(tokens):
            yield ()
        for end in (cut for cut in cuts if cut > start):
            piece = tokens[start:end]
            if self._passes_as_label(tokens, start, end):
                chains: Reading = ()
            elif start and piece[0].kind == "=" and "=" in kinds_in(tokens[:start]):
                continue
            else:
                second = "=" in kinds_in(tokens[:start]) and piece[0].gap < _WIDE
                if start and piece[0].kind in (":", "decimal", "=", "/"):
                    piece = piece[1:]
                kinds = kinds_in(piece)
                if "=" not in kinds or (second and not kinds & {"name", "letter"}):
                    continue
                try:
                    chains = (self._chain(piece),)
                except SWMError:
                    continue
            if end not in tried:
                tried[end] = list(islice(self._readings(tokens, end, cuts, tried), _MOST_READINGS))
            yield from (chains + rest for rest in tried[end])

    def _passes_as_label(self, tokens: Tokens, start: int, end: int) -> bool:
        piece, following = tokens[start:end], tokens[end : end + 1]
        kinds = kinds_in(piece)
        if "=" in kinds and "reference" not in kinds:
            return False
        if not following:  # It ends the clause: "(1-2)", "eq 3" or a distant "/2".
            if piece[0].gap > _WIDE and piece[0].kind in ("+", "-"):
                return len(piece) == 2 and not piece[1].gap and tokens[1].kind != "="
            operation = piece[0].kind in ("*", "/", ":") and piece[0].gap >= _WIDE
            marked = operation or piece[0].kind in ("(", "reference")
            return start > 0 and marked and "=" not in kinds and self._is_label(piece)
        after = following[0]
        if after.kind == "decimal" or piece[0].kind == "decimal":
            return False
        if len(piece) == 1 and not start and piece[0].kind != "number":  # A bullet, or "C4:".
            return piece[0].kind not in ("name", "letter") or after.kind == ":" or after == IMPLIED
        if after.kind == ":" and not start and "=" not in kinds and kinds & {"name", "letter"}:
            return True
        bracketed = piece[-1].kind in (")", "reference")
        if after.kind in ("+", "-", "*", "/") and after.gap < _WIDE:
            return bracketed and after.kind == "-" and (after.gap > 0) and self._is_label(piece)
        dashed = (piece[-1].kind == "-" and "reference" in kinds) or piece[-1].text == "."
        apart = bracketed or dashed or after.gap >= _WIDE or after.kind in (":", "number")
        return apart and self._is_label(piece)

    def _is_label(self, tokens: Tokens) -> bool:
        """Tell whether this could say where an equation comes from, as "(1) - (2)" does."""
        kinds = kinds_in(tokens)
        if not kinds or not kinds <= _IN_LABEL:
            return False
        if "reference" in kinds or kinds_in(tokens[:2]) & {"*", "/", ":"}:
            return True
        numbers = [token.text for token in tokens if token.kind == "number"]
        most = 3 * self.n + 9 if len(numbers) == 1 else self.n  # Students number their own lines.
        small = all(text.isdigit() and len(text) < 3 and 0 < int(text) <= most for text in numbers)
        return small and len(numbers) < 4 and "decimal" not in kinds

    def _chain(self, tokens: Tokens, other_way: bool = False) -> Chain:
        parts = [part for part in split_at(tokens, "=") if part and part[0].kind != "blank"]
        if len(parts) < (1 if tokens[0].kind == "=" else 2):
            return ()
        if new := self._new_name(tokens):
            parts.remove([new])
        sides = [self._side(part, other_way) for part in parts]
        if tokens[0].kind == "=" and self.previous:
            subject = [side for side in self.previous[:-1] if side.form.terms][:1]
            sides = [*subject, self.previous[-1], *sides]
        if len(sides) > 1 and _is_rounding(
            sides[-2], sides[-1], any(t.text == "≈" for t in tokens)
        ):
            sides.pop()
        return tuple(sides)

    def _new_name(self, tokens: Tokens) -> Token | None:
        """Find the name that "S = C1 + C2" or "C1 = a" defines."""
        first, *_, last = split_at(tokens, "=")
        if len(first) == 1 and first[0].kind == "letter" and first[0].text not in ("n", "C", "V"):
            old = self.names.get(first[0].text)
            reused = len(first[0].text) > 2 and "name" in kinds_in(tokens)  # As "LHS" is.
            if old is None or ((reused or not old.terms) and tokens.count(first[0]) == 1):
                return first[0]
        if len(tokens) == 3 and kinds_in(first) == {"name"} and kinds_in(last) == {"letter"}:
            return None if last[0].text in {*self.names, "n", "C", "V"} else last[0]
        return None

    def _define(self, tokens: Tokens) -> str:
        with suppress(SWMError):
            if (new := self._new_name(tokens)) and (sides := self._chain(tokens)):
                form = next((side.form for side in sides if side.form.terms), sides[-1].form)
                self.names[new.text], self.previous = form, sides
                return new.text if not form.terms else ""
        return ""

    def _side(self, tokens: Tokens, other_way: bool = False) -> Side:
        return Side(tokens, parse(tokens, self._meaning, other_way))

    def _meaning(self, token: Token) -> Linear:
        n, name = self.n, token.text
        if name in self.names:
            return self.names[name]
        if name == "n":
            return Linear(Fraction(n))
        if token.kind == "letter":
            remedy = f"Use C1 to C{n} and V1 to V{n}, or say what it stands for."
            raise SWMError(f"{quote(name)} is not a name here. {remedy}")
        letter, index = name[0].replace("c", "C"), int(name[1:])
        if not 1 <= index <= n:
            raise SWMError(f"There is no {subscripted(letter, index)}. They run from 1 to {n}.")
        if letter == "l":
            return Linear(Fraction(n - index + 1))
        if letter == "f":
            return Linear(terms={RATE: Fraction(1, 2 * (n - index + 1))})
        return Linear.of(letter, index)


def _sums(tokens: Tokens) -> bool:
    """Tell whether two sides in a row are free of references, as in "eq 1: 4 + 3 = 7"."""
    parts: Sequence[Tokens] = split_at(tokens, "=")
    return any("reference" not in kinds_in([*a[-1:], *b[:1]]) for a, b in pairwise(parts))


def _is_rounding(exact: Side, rounded: Side, roughly: bool) -> bool:
    """Recognise the end of "10/3 = 3.33", or of "5.125 ≈ 5.1"."""
    if exact.form.terms or not is_value(rounded.tokens):
        return False
    value, places = exact.form.constant, decimal_places(rounded.form.constant)
    if places is None or not (roughly or (places and decimal_places(value) is None)):
        return False
    return abs(value - rounded.form.constant) <= Fraction(1, 2 * 10**places)
