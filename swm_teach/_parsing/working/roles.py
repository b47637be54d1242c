"""Settle what a token is from its neighbours: "x" may be a name, a times sign or a word."""

from collections.abc import Container
from dataclasses import dataclass

from ..tokens import NAMES, Token, Tokens, token_at
from ..units import is_unit
from . import words

_SIGNS = {"+", "-", "*", "/", "=", "half"}
_VALUE_ENDS = {"number", ")", "unit", *NAMES}


@dataclass(frozen=True)
class _Place:
    """A token, the kind of the `last` one before it, the one `following`, and the known names."""

    token: Token
    last: str
    following: Token
    known: Container[str]

    @property
    def after_value(self) -> bool:
        return self.last in _VALUE_ENDS

    @property
    def beside_sign(self) -> bool:
        return self.last in _SIGNS or self.following.kind in _SIGNS


def with_roles(tokens: Tokens, known: Container[str]) -> list[Token]:
    """Give each token the kind that it has in this line. `known` holds the student's own names."""
    result: list[Token] = []
    for k, token in enumerate(tokens):
        last = token_at(result, len(result) - 1)
        if last.kind == "*" and last.text + token.text in known:  # 2x5 is 2·x5, if x5 is a name.
            result[-1] = Token("letter", last.text + token.text, last.gap)
        else:
            place = _Place(token, last.kind, token_at(tokens, k + 1), known)
            result.append(token._replace(kind=_role(place)))
    return result


def _role(place: _Place) -> str:
    kind = place.token.kind
    if kind in ("word", "letter"):
        return _role_of_letters(place)
    if kind == "blank" and place.after_value:  # "C4 = 5 ... (1)" and "C4 = 5?" have no blank.
        return "arrow" if place.token.text[0] == "." else "."
    if kind == ":" and not _could_divide(place):
        return ";"
    return kind


def _role_of_letters(place: _Place) -> str:
    if _is_times_sign(place):
        return "*"
    if _is_known_name(place):
        return "letter"
    if place.last in ("number", ")") and is_unit(place.token.text):
        return "unit"
    if place.token.text.casefold() in words.NOT_READ:
        return "not read"
    return "letter" if _is_new_name(place) else "word"


def _could_divide(place: _Place) -> bool:
    """Recognise the colon of "10 : 2" or "(1)-(2): 2C4", which has mathematics on both sides."""
    after_mathematics = place.after_value or place.last == "reference"
    return after_mathematics and place.following.kind not in ("word", "")


def _is_times_sign(place: _Place) -> bool:
    """Recognise the x of "2 x 118" or "2 x -3"."""
    token = place.token
    if token.text not in ("x", "X") or not place.after_value:
        return False
    if place.following.kind == "-":
        return token.gap > 0 and token.text not in place.known
    return place.following.kind in ("number", "name", "(") or place.following.text in place.known


def _is_known_name(place: _Place) -> bool:
    """Recognise the student's a in "a + b" or "a is 6", but not in "a pretty sum"."""
    if place.token.text not in place.known:
        return False
    in_prose = place.following.kind == "word" and place.following.text not in words.IS
    return place.beside_sign or (place.token.kind == "letter" and not in_prose)


def _is_new_name(place: _Place) -> bool:
    """Recognise "sum" in "sum = C2 + C3", and y in "2y" or "x + y"."""
    is_defined = place.following.kind == "="
    if place.token.kind == "word":
        return is_defined and not place.after_value and place.last not in _SIGNS
    if place.after_value:  # The y of "C4 = 5 y -C3 = 1" is Spanish for "and".
        return is_defined or not place.token.gap
    return place.beside_sign
