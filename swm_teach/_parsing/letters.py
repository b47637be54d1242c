"""Guess what a student's own letters could stand for. The equations choose among the guesses."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple

from .linear import Linear
from .tokens import Tokens, kinds_in

_ALPHABETS = (ascii_lowercase, "αβγδεζηθ")
_FROM_X = ("xyzw", "xyzt", "xyzuvw", "xyzwv", "xyzwu")
_SIGNS = {"+", "-", "*", "/", "="}


class Guess(NamedTuple):
    """Backwards names would make a reversed answer right, so only sums can bear them out."""

    names: dict[str, Linear]
    backwards: bool = False


def guesses(lines: Sequence[Tokens], n: int) -> list[Guess]:
    """List the likely meanings, starting with none at all."""

    def meaning(letters: Sequence[str], of: str = "C") -> dict[str, Linear]:
        return {letter: Linear.of(of, j) for j, letter in enumerate(letters, start=1)}

    for tokens in lines:  # Declared, as in "a, b, c for C1, C2, C3".
        letters = [t.text for t in tokens if t.kind == "letter"][-n:]
        names = [int(t.text[1:]) for t in tokens if t.kind == "name" and t.text[0] == "C"]
        complete = len(set(letters)) == n > 1 and sorted(names) == list(range(1, n + 1))
        if complete and not kinds_in(tokens) & {"+", "-", "number"}:
            return [Guess({x: Linear.of("C", j) for x, j in zip(letters, names, strict=True)})]
    by_line = [_letters_in_sums(tokens) for tokens in lines]
    used = {letter for letters in by_line for letter in letters}
    families = [list(letters[:n]) for letters in _FROM_X if len(letters) >= n]
    for alphabet in _ALPHABETS:
        families += [list(alphabet[k : k + n]) for k in range(len(alphabet) - n + 1)]
    families += [[letter.upper() for letter in family] for family in families]
    for stem in sorted({name.rstrip("0123456789") for name in used}):
        families += [[f"{stem}{j + first}" for j in range(n)] for first in (1, 0)]
    families += [letters for letters in by_line if len(letters) == n][:1]
    families.sort(key=lambda family: -len(used.intersection(family)))
    typed = {token.text for tokens in lines for token in tokens if token.kind == "name"}
    found = [] if not typed and used.issuperset(families[0]) else [Guess({})]
    for family in list(dict.fromkeys(map(tuple, families)))[:3]:
        if len(used.intersection(family)) >= min(n, 2):
            found += [Guess(meaning(family)), Guess(meaning(family[::-1]), backwards=True)]
            found.append(Guess(meaning(family, "V")))
    if "c1" in typed:  # Lesson 7 numbers c(l) by half-wavelength.
        found.append(Guess(meaning([f"c{half}" for half in range(n, 0, -1)])))
    from_zero = [x for x in "CV" if f"{x}0" in typed and f"{x}{n}" not in typed]
    if from_zero:
        shifted = {f"{x}{j}": Linear.of(x, j + 1) for x in from_zero for j in range(n)}
        found.append(Guess(shifted))
    return found


def _letters_in_sums(tokens: Tokens) -> list[str]:
    found = []
    for k, token in enumerate(tokens):
        neighbours = tokens[max(k - 1, 0) : k + 2]
        if token.kind == "letter" and (
            kinds_in(neighbours) & _SIGNS or neighbours[-1].text == "is"
        ):
            found.append(token.text)
    return [letter for letter in dict.fromkeys(found) if letter != "n"]
