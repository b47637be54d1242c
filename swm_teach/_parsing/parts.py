"""Split a short answer into its labelled values, and tell those from its reasons."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from string import digits
from typing import NamedTuple

from .._common.errors import SWMError, quote
from .chains import Scope, is_rounding
from .clauses import HEDGES
from .spelling import plain_text
from .tokens import Token, Tokens, kinds_in, lift_asides, split_at, text_of, tokenise, words_in
from .units import is_unit

_REASONS = {"because", "since", "as", "cos", "bc", "which", "where", "reason", "why", "check"}
_REASONS |= {"—", "//"}
_CONCLUSION = re.compile(r"^.*\b(?:so|therefore|hence|thus)\b(?=.*\d)", re.IGNORECASE)
_SIGN_CONCLUDED = re.compile(r"so ?(?:[-+]|plus|minus|positive|negative)")  # "a = R = 1 so +"
_DASH_BEFORE_WORDS = re.compile(r"(?<=\d) --? (?=[a-z]{2})")
_NAMES = {"word", "letter", "name", "reference"}
_VALUES = {"number", "+", "-", "blank"}


class Part(NamedTuple):
    """A label, which may be empty, and the last link of the chain after it."""

    label: str
    value: Tokens
    is_prose: bool = False  # A reason, or some other sentence.
    is_sum: bool = False  # Its label is arithmetic, as in "16000/880 = 18.18".


def key_of(label: str) -> str:
    words = re.findall(r"[^\W\d_]+|[0-9]+", unicodedata.normalize("NFKC", label).casefold())
    return " ".join(words)


def parts_in(text: str, labels: Sequence[str]) -> list[Part]:
    parts: list[Part] = []
    keys = set(map(key_of, labels))
    first_words = Counter(key.partition(" ")[0] for key in keys)  # As "slower" of "slower train".
    keys |= {word for word, count in first_words.items() if count == 1 and len(word) > 2}
    for line in map(plain_text, text.split("\n")):
        line = _DASH_BEFORE_WORDS.sub(" — ", line if parts else _CONCLUSION.sub("", line))
        every = tokenise(line)
        said = list(takewhile(lambda token: token.text.casefold() not in _REASONS, every))
        tokens, asides = lift_asides(said)
        for aside in asides:  # Only a unit counts, as in "18 (in Hz)".
            if "number" not in kinds_in(aside) and aside and is_unit(aside[-1].text):
                tokens.append(aside[-1]._replace(gap=1))
        found = [part for piece in _pieces(tokens, keys) if piece for part in _parts(piece, keys)]
        value = split_at(said, "=")[-1]
        if _hedges(value) and (len(words_in(value)) < 4 or not parts):
            raise SWMError(f"{quote(line.strip())} is not one answer. Say which you mean.")
        parts += found or [Part("", split_at(every, "=")[-1], is_prose=True)]
    parts = [part for part in parts if part.label or part.value]
    return [x for x in parts if x.label or kinds_in(x.value) & _VALUES or not x.value[1:]] or parts


def _hedges(value: Tokens) -> bool:
    return bool(HEDGES.intersection(words_in(value)) and kinds_in(value) & {"number", "+", "-"})


def _pieces(tokens: Tokens, keys: set[str]) -> list[list[Token]]:
    """Cut before each new label, as in "C4 = 3, C1 = 2 C3 = -2"."""
    pieces: list[list[Token]] = [[]]
    for k, token in enumerate(tokens):
        last, (label, *links) = tokens[k - 1], split_at(tokens[k : k + 8], "=", ":")
        parted = last.kind in (",", ";", ".") or last.text == "and"
        indexed = len(label) == 1 and token.text[-1].isdigit() and token.gap and last.kind != "="
        labelled = links and kinds_in(label) <= {*_NAMES, "number"} and (parted or indexed)
        has_value = kinds_in(pieces[-1]) & {*_VALUES, "="}
        may_start = has_value and token.kind in _NAMES and token.text != "and"
        if may_start and (labelled or (parted and _label_length(label, keys))):
            pieces[-1:] = pieces[-1][:-1] if parted else pieces[-1], []
        pieces[-1].append(token)
    return pieces


def _parts(tokens: list[Token], keys: set[str]) -> list[Part]:
    marked = (x._replace(kind="=") if x.text in (":", "->", "→") else x for x in tokens)
    label, *sides = split_at(tokens if "=" in kinds_in(tokens) else list(marked), "=")
    if sides:
        is_sum = bool(kinds_in(label) & {"+", "-", "*", "/"}) and "number" in kinds_in(label)
        stem = text_of(label).rstrip(digits)  # "C2 = C3 = 0" gives two values.
        labels = [label, *(side for side in sides[:-1] if text_of(side).rstrip(digits) == stem)]
        return [Part(text_of(x), _value(sides), len(words_in(x)) > 4, is_sum) for x in labels]
    if length := _label_length(tokens, keys):  # As in "C1 goes up by 10".
        return [Part(text_of(tokens[:length]), tokens[length:])]
    numbers = sum(token.kind == "number" for token in tokens)
    words = [word for word in words_in(tokens) if word not in ("and", "hz", "about")]
    return [Part("", tokens, len(words) > 2 or len(words) > numbers > 0)]


def _value(sides: list[list[Token]]) -> Tokens:
    """Give the last side, unless it only rounds the one before, as in "5/3 = 1.667 Hz"."""
    if sides[1:] and _SIGN_CONCLUDED.fullmatch(text_of(sides[-1][-2:])):
        return sides[-1][-1:]
    decimal, *rest = sides[-1] or [Token("", "")]
    if sides[1:] and decimal.kind == "number" and kinds_in(rest) <= {"word"}:
        with suppress(SWMError):
            exact, rounded = map(Scope(0, {}).side, (sides[-2], [decimal]))
            if is_rounding(exact, rounded, roughly=False):
                return [*sides[-2], *rest]
    return sides[-1]


def _label_length(tokens: Tokens, keys: set[str]) -> int:
    lengths = (k for k in (3, 2, 1) if tokens[k:] and key_of(text_of(tokens[:k])) in keys)
    return next(lengths, 0)
