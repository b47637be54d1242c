"""Doubt an equation that may begin, or go on, in the words beside it."""

from itertools import pairwise

from ..doubts import DENIALS
from ..tokens import NAMES, is_value, kinds_in, words_in
from . import words
from .clause import IMPLIED, Clause


def weigh_words(clauses: list[Clause]) -> None:
    """Mark as not `sure` each clause that one of the rules below puts in doubt."""
    for clause in clauses:
        if _ends_in_dash(clause):
            del clause.tokens[-1]
            clause.sure = False
        if _is_part_of_a_phrase(clause):
            clause.is_partial = True
            clause.sure = False
        if _is_changed_by_a_word(clause) or _is_the_object_of_a_verb(clause):
            clause.sure = False
    for left, right in pairwise(clauses):
        if _shares_its_subject(left, right) or _joins_two_lists(left, right):
            right.is_partial = True
            right.sure = False
        if _goes_on_in_words(right):
            left.sure = False


def _ends_in_dash(clause: Clause) -> bool:
    """Recognise "C4 = 5 - that was easy", where the dash may be a minus."""
    last = clause.tokens[-1]
    has_more = len(clause.tokens) > 1 and bool(clause.word_after)
    return has_more and last.kind in ("-", "*") and last.gap > 0


def _is_part_of_a_phrase(clause: Clause) -> bool:
    """Recognise "the half-wavelength of C4 is 1" and "the drop for C4 is 10"."""
    if clause.word_before == "of":
        return "value" not in words_in(clause.before)
    return clause.word_before == "for" and IMPLIED in clause.tokens


def _is_changed_by_a_word(clause: Clause) -> bool:
    """Recognise "C8 = 59 times the next" and "not C4 = 10"."""
    neighbours = {clause.word_before, clause.word_after}
    return bool(neighbours & words.ARITHMETIC) or clause.word_before in DENIALS


def _is_the_object_of_a_verb(clause: Clause) -> bool:
    """Recognise "halve 10 = 5"."""
    has_names = bool(kinds_in(clause.tokens) & NAMES)
    return bool(clause.word_before) and not has_names and is_value(clause.first_side)


def _shares_its_subject(left: Clause, right: Clause) -> bool:
    """Recognise the second clause of "C3 and C4 = 2"."""
    is_joined_by_and = len(right.before) == 1 and right.word_before == "and"
    return is_joined_by_and and kinds_in(left.tokens) == {"name"}


def _joins_two_lists(left: Clause, right: Clause) -> bool:
    """Recognise the "b be C1" of "let a, b be C1, C2"."""
    follows_a_name = len(left.tokens) == 1 and left.tokens[0].kind in NAMES
    is_two_names = len(right.tokens) == 3 and kinds_in(right.tokens) <= {"=", *NAMES}
    return follows_a_name and is_two_names and IMPLIED in right.tokens


def _goes_on_in_words(right: Clause) -> bool:
    """Recognise the "shared among 2" of "C4 = 10 shared among 2", which adds to the equation."""
    if kinds_in(right.before) != {"word"} or words.JOINTS.intersection(words_in(right.before)):
        return False
    return kinds_in(right.first_side) <= {"number", "-", "(", ")"}
