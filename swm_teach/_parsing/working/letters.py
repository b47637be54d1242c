"""Guess what a student's own letters could stand for. The equations choose among the guesses."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase, digits
from typing import NamedTuple

from ..linear import Linear
from ..tokens import Tokens, kinds_in

_ALPHABETS = (ascii_lowercase, "αβγδεζηθ")
_FROM_X = ("xyzw", "xyzt", "xyzuvw", "xyzwv", "xyzwu")
_SIGNS = {"+", "-", "*", "/", "="}
_FAMILIES_TRIED = 3

Family = tuple[str, ...]  # n letters that go together, such as x, y and z.


class Guess(NamedTuple):
    """A meaning for each letter. It is `backwards` if the first letter is the last coefficient."""

    names: dict[str, Linear]
    backwards: bool = False


def guesses(lines: Sequence[Tokens], n: int) -> list[Guess]:
    """List the likely meanings of the letters on a page of `n` unknowns, starting with none."""
    for tokens in lines:
        if declared := _declared(tokens, n):
            return [declared]
    letters_by_line = [_letters_in_sums(tokens) for tokens in lines]
    used = {letter for letters in letters_by_line for letter in letters}
    families = sorted(_families(letters_by_line, n), key=lambda x: -len(used.intersection(x)))
    names = _names_in(lines)
    only_letters = not names and used.issuperset(families[0])
    found = [] if only_letters else [Guess({})]
    for family in families[:_FAMILIES_TRIED]:
        if len(used.intersection(family)) >= min(n, 2):
            found += _meanings_of(family)
    return [*found, *_numbered_otherwise(names, n)]


def _declared(tokens: Tokens, n: int) -> Guess | None:
    """Read a line such as "a, b, c for C1, C2, C3"."""
    letters = [token.text for token in tokens if token.kind == "letter"][-n:]
    numbers = [int(x.text[1:]) for x in tokens if x.kind == "name" and x.text[0] == "C"]
    is_complete = len(set(letters)) == n > 1 and sorted(numbers) == list(range(1, n + 1))
    if not is_complete or kinds_in(tokens) & {"+", "-", "number"}:
        return None
    return Guess({letter: Linear.of("C", j) for letter, j in zip(letters, numbers, strict=True)})


def _letters_in_sums(tokens: Tokens) -> list[str]:
    """List the letters that stand beside a sign or before "is": x and y, in "I get x + y = 2"."""
    found = []
    for k, token in enumerate(tokens):
        neighbours = tokens[max(k - 1, 0) : k + 2]
        in_sum = kinds_in(neighbours) & _SIGNS or neighbours[-1].text == "is"
        if token.kind == "letter" and token.text != "n" and in_sum:
            found.append(token.text)
    return list(dict.fromkeys(found))


def _names_in(lines: Sequence[Tokens]) -> set[str]:
    """Give the course's own names on the page, such as C1 and V2."""
    return {token.text for tokens in lines for token in tokens if token.kind == "name"}


def _families(letters_by_line: list[list[str]], n: int) -> list[Family]:
    """List the runs of an alphabet, then x1 to xn and its like, and a line's own n letters."""
    small = list(_runs(n))
    families = small + [tuple(letter.upper() for letter in family) for family in small]
    stems = {letter.rstrip(digits) for letters in letters_by_line for letter in letters}
    for stem in sorted(stems):
        families += [tuple(f"{stem}{first + k}" for k in range(n)) for first in (1, 0)]
    families += [tuple(letters) for letters in letters_by_line if len(letters) == n][:1]
    return list(dict.fromkeys(families))


def _runs(n: int) -> Iterator[Family]:
    """Yield x, y, z, w and its like, and then each n letters in a row."""
    for letters in _FROM_X:
        if len(letters) >= n:
            yield tuple(letters[:n])
    for alphabet in _ALPHABETS:
        for start in range(len(alphabet) - n + 1):
            yield tuple(alphabet[start : start + n])


def _meanings_of(family: Family) -> list[Guess]:
    """The letters may be the coefficients, in either order, or the samples."""
    return [
        Guess(_in_turn(family, "C")),
        Guess(_in_turn(family[::-1], "C"), backwards=True),
        Guess(_in_turn(family, "V")),
    ]


def _numbered_otherwise(names: set[str], n: int) -> Iterator[Guess]:
    """Yield c(l) numbered by half-wavelength, as in lesson 7, and C0 to C(n-1), as in Python."""
    if "c1" in names:
        yield Guess(_in_turn([f"c{half}" for half in range(n, 0, -1)], "C"))
    from_zero: dict[str, Linear] = {}
    for letter in "CV":
        if f"{letter}0" in names and f"{letter}{n}" not in names:
            from_zero |= _in_turn([f"{letter}{k}" for k in range(n)], letter)
    if from_zero:
        yield Guess(from_zero)


def _in_turn(names: Sequence[str], letter: str) -> dict[str, Linear]:
    """Take the names for C1, C2 and so on, or for V1, V2 and so on."""
    return {name: Linear.of(letter, j) for j, name in enumerate(names, start=1)}
