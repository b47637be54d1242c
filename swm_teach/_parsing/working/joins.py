"""Make equations of clauses that have no equals sign, such as "C4 is 5" and "C4 → 5"."""

from dataclasses import dataclass
from enum import Enum

from ..doubts import DENIALS
from ..tokens import NAMES, is_value, kinds_in, split_at, words_in
from . import words
from .clause import IMPLIED, Clause


class _Join(Enum):
    NONE = "The rule does not apply."
    SURE = "The two clauses are one equation."
    UNSURE = "They may be one equation."


@dataclass(frozen=True)
class _Pair:
    """Two clauses, one after the other."""

    left: Clause
    right: Clause

    @property
    def between(self) -> list[str]:
        """The words that part them."""
        return words_in(self.right.before)

    @property
    def marks(self) -> set[str]:
        """The kinds of punctuation that part them."""
        return kinds_in(self.right.before) - {"word"}

    @property
    def left_is_name(self) -> bool:
        return len(self.left.tokens) == 1 and self.left.tokens[0].kind in NAMES

    @property
    def right_is_plain_value(self) -> bool:
        return is_value(self.right.tokens) and self.right.ends_plainly


def join_into_equations(stretches: list[Clause]) -> list[Clause]:
    """Join each stretch to the one before it, where one of the rules below says so."""
    clauses: list[Clause] = []
    for clause in stretches:
        _read_name_beside_value(clause)
        if not clauses or not _take_in(_Pair(clauses[-1], clause)):
            clauses.append(clause)
    return clauses


def _read_name_beside_value(clause: Clause) -> None:
    """Put an equals sign into "C4: 5", and into a table's "C4   5"."""
    name, *rest = clause.tokens
    if name.kind not in NAMES or not rest or rest[0].kind not in (":", "number"):
        return
    value = rest[1:] if rest[0].kind == ":" else rest
    if not value or kinds_in(split_at(value, "=")[0]) & {"reference", *NAMES}:
        return
    clause.tokens = [name, IMPLIED, *value]
    clause.sure = "=" in kinds_in(value) or (is_value(value) and clause.ends_plainly)


def _take_in(pair: _Pair) -> bool:
    """Make the left clause an equation that takes in the right one. Tell whether that was done."""
    left = pair.left
    right = pair.right
    if _must_stay_apart(pair):
        return False
    if left.is_equation and _says_is(pair):  # "C4 = 10/2, which is 5" goes on from the equation.
        right.tokens = [IMPLIED, *right.tokens]
        right.sure = right.ends_plainly
        return False
    for rule in (_by_verb, _by_arrow, _by_description, _by_other_words, _by_for):
        join = rule(pair)
        if join is not _Join.NONE:
            left.tokens += [IMPLIED, *right.tokens]
            left.after = right.after
            left.sure = join is _Join.SURE
            return True
    return False


def _must_stay_apart(pair: _Pair) -> bool:
    """Recognise "Sample 1 is 7", "C4 is not 10", and "what is left is 2C4 = 10"."""
    if "reference" in kinds_in([*pair.left.last_side, *pair.right.first_side]):
        return True
    if DENIALS.intersection(pair.between):
        return True
    return pair.right.is_equation and bool(kinds_in(pair.right.first_side) & NAMES)


def _says_is(pair: _Pair) -> bool:
    """Recognise words that mean "equals" and no more: "is", "must be" or ", which is"."""
    between = pair.between
    if words.IS.isdisjoint(between) or not set(between) <= words.IS | words.WITH_IS:
        return False
    return not pair.marks or between[0] in ("which", "that")


def _sure_if(condition: bool) -> _Join:
    return _Join.SURE if condition else _Join.UNSURE


def _by_verb(pair: _Pair) -> _Join:
    """Join "C4 is 5" or "7 + 3 must be 10". Two lone numbers, as in "1 is 7", are no equation."""
    starts_with_number = is_value(pair.left.tokens)
    if not _says_is(pair) or (starts_with_number and is_value(pair.right.tokens)):
        return _Join.NONE
    return _sure_if(pair.right.ends_plainly and not starts_with_number)


def _by_arrow(pair: _Pair) -> _Join:
    """Join "C4 → 5", and a table's "C4 | 5"."""
    if not pair.left_is_name or pair.between or not pair.marks <= {"arrow", "|"}:
        return _Join.NONE
    return _sure_if(pair.right_is_plain_value or pair.right.is_equation)


def _by_description(pair: _Pair) -> _Join:
    """Join "C2 is half of the drop, which is 8"."""
    between = pair.between
    if not pair.left_is_name or len(between) < 2 or between[1] not in words.ARITHMETIC:
        return _Join.NONE
    if between[0] != "is" or between[-1] != "is":
        return _Join.NONE
    return _sure_if(pair.right_is_plain_value and "which" in between)


def _by_other_words(pair: _Pair) -> _Join:
    """Join "C4 turns out 5", in any language, or "7 + 3 gives 10". "C4 from 1" is left apart."""
    if not pair.between or pair.marks or not pair.right_is_plain_value:
        return _Join.NONE
    last_word = pair.between[-1]
    is_sum = not pair.left.is_equation and not is_value(pair.left.tokens)
    gives = is_sum and last_word in words.RESULTS
    if last_word not in words.SOURCES and (pair.left_is_name or gives):
        return _Join.UNSURE
    return _Join.NONE


def _by_for(pair: _Pair) -> _Join:
    """Join "5 for C4"."""
    is_for_name = pair.between == ["for"] and kinds_in(pair.right.tokens) == {"name"}
    return _Join.UNSURE if is_for_name and is_value(pair.left.tokens) else _Join.NONE
