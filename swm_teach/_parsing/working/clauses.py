"""Part a line into clauses of mathematics, at its words and punctuation."""

from collections.abc import Container

from ..tokens import Token, Tokens, kinds_in, lift_asides, words_in
from . import words
from .certainty import weigh_words
from .clause import Clause
from .joins import join_into_equations
from .roles import with_roles

_BETWEEN_CLAUSES = {"word", "arrow", ",", ";", ".", "|", '"', "'"}


def clauses_in(tokens: Tokens, known: Container[str]) -> list[Clause]:
    """List a line's clauses, with those in asides last. `known` holds the student's own names."""
    main, asides = lift_asides(with_roles(tokens, known), _is_aside)
    clauses = _clauses(main)
    for aside in asides:
        for clause in _clauses(aside):
            clause.is_aside = True
            if clause.tokens[0].kind == "=":  # What "(= 5)" is equal to is not said.
                clause.sure = False
            clauses.append(clause)
    if words.TRIALS.intersection(words_in(tokens)):
        for clause in clauses:
            clause.sure = False
    return clauses


def _is_aside(before: Tokens, bracket: Tokens) -> bool:
    """Recognise a bracket that is no part of a sum, such as "(from above)" or "(half of 6)"."""
    explains_a_number = kinds_in(before[-1:]) == {"number"} and bracket[0].gap > 0
    if explains_a_number and bracket[1].kind == "half":
        return True
    return bool(kinds_in(bracket) & {"word", "=", "arrow", ",", ";"})


def _clauses(tokens: Tokens) -> list[Clause]:
    clauses = join_into_equations(_stretches(tokens))
    weigh_words(clauses)
    return clauses


def _stretches(tokens: Tokens) -> list[Clause]:
    """Make a clause of each run of mathematics. One clause's `after` is the next one's `before`."""
    found: list[Clause] = []
    between: list[Token] = []
    for token in tokens:
        if token.kind in _BETWEEN_CLAUSES:
            between.append(token)
        elif between or not found:
            found.append(Clause([token], before=between))
            between = found[-1].after
        else:
            found[-1].tokens.append(token)
    return found
