"""Split a short answer into its labelled values, and tell those from its reasons."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from .._common.errors import SWMError, quote
from .clauses import HEDGES
from .spelling import plain_text
from .tokens import Token, Tokens, kinds_in, lift_asides, split_at, text_of, tokenise, words_in

_REASONS = {"because", "since", "as", "cos", "bc", "which", "where", "reason", "why", "check"}
_SO = {"so", "therefore", "hence", "thus"}
_OF_LABEL = ("word", "letter", "name", "reference")


class Part(NamedTuple):
    """A label, which may be empty, and the last link of the chain after it."""

    label: str
    value: Tokens
    is_prose: bool  # A reason, or some other sentence.
    is_sum: bool = False  # Its label is arithmetic, as in "16000/880 = 18.18".

    def is_answer(self, question: str) -> bool:
        """Tell whether it is a bare value, or has a label that the question uses."""
        words = set(key_of(self.label).split())
        return not words or bool(words & {"answer", *key_of(question).split()})


def key_of(label: str) -> str:
    words = re.findall(r"[^\W\d_]+|[0-9]+", unicodedata.normalize("NFKC", label).casefold())
    return " ".join(words)


def parts_in(text: str, labels: Sequence[str]) -> list[Part]:
    parts: list[Part] = []
    for line in text.split("\n"):
        tokens = tokenise(plain_text(line))
        if parts and HEDGES.intersection(words_in(tokens[:1])) and _is_short(tokens):
            raise SWMError(f"{quote(line.strip())} is a second answer. Keep one.")
        reason = next((k for k in range(len(tokens)) if _starts_reason(tokens, k)), len(tokens))
        conclusion = [k for k, token in enumerate(tokens) if token.text.casefold() in _SO]
        if conclusion and "number" in kinds_in(tokens[conclusion[-1] :]) and not parts:
            tokens = tokens[conclusion[-1] + 1 :]
        elif reason:
            tokens = tokens[:reason]
        elif tokens:
            parts.append(Part("", split_at(tokens, "=")[-1], is_prose=True))
            continue
        parts += [_part(piece, labels) for piece in _pieces(tokens, labels) if piece]
    return [part for part in parts if _has_value(part)] or parts


def _is_short(tokens: Tokens) -> bool:
    return (
        "number" in kinds_in(tokens) and len(words_in(tokens)) < 4 and "=" not in kinds_in(tokens)
    )


def _starts_reason(tokens: Tokens, k: int) -> bool:
    after_number = k > 0 and "number" in kinds_in(tokens[:k])
    dash = (
        tokens[k].text in ("—", "//", "--", "-")
        and words_in(tokens[k + 1 : k + 2])
        and tokens[k].gap
    )
    return tokens[k].text.casefold() in _REASONS or bool(after_number and dash)


def _pieces(tokens: Tokens, labels: Sequence[str]) -> list[list[Token]]:
    """Cut before each new label, as in "C4 = 3, C1 = 2 C3 = -2"."""
    pieces: list[list[Token]] = [[]]
    depth = 0
    for k, token in enumerate(tokens):
        depth += (token.kind == "(") - (token.kind == ")")
        last, rest = tokens[k - 1], split_at(tokens[k : k + 8], "=", ":")
        parted = last.kind in (",", ";", ".") or last.text == "and"
        indexed = token.kind in _OF_LABEL and token.text[-1].isdigit() and last.kind != "="
        has_value = bool(kinds_in(pieces[-1]) & {"number", "+", "-", "blank", "="})
        labelled = len(rest) > 1 and kinds_in(rest[0]) <= {*_OF_LABEL, "number"}
        known = parted and _label_length(tokens[k : k + 4], labels)
        follows = parted or (indexed and token.gap and len(rest[0]) == 1)
        may_start = not depth and has_value and token.kind in _OF_LABEL and token.text != "and"
        if may_start and (known or (labelled and follows)):
            pieces[-1] = pieces[-1][:-1] if parted else pieces[-1]
            pieces.append([])
        pieces[-1].append(token)
    return pieces


def _part(tokens: list[Token], labels: Sequence[str]) -> Part:
    outside = lift_asides(tokens)[0]
    marks = [k for k, token in enumerate(tokens) if any(token is x for x in outside)]
    links = [k for k in marks if tokens[k].kind == "="]
    links = links or [k for k in marks if tokens[k].text in (":", "->", "→", "=>")]
    if links:
        label = tokens[: links[0]]
        is_sum = bool(kinds_in(label) & {"+", "-", "*", "/"}) and "number" in kinds_in(label)
        wordy = len(words_in(label)) > 4
        return Part(text_of(label), tokens[links[-1] + 1 :], wordy, is_sum)
    if length := _label_length(tokens, labels):  # As in "C1 goes up by 10".
        return Part(text_of(tokens[:length]), tokens[length:], False)
    numbers = sum(token.kind == "number" for token in outside)
    words = [word for word in words_in(outside) if word not in ("and", "hz", "about")]
    return Part("", tokens, len(words) > 2 or (numbers > 0 and len(words) > numbers))


def _label_length(tokens: Tokens, labels: Sequence[str]) -> int:
    keys = set(map(key_of, labels))
    found = (k for k in (3, 2, 1) if tokens[k:] and key_of(text_of(tokens[:k])) in keys)
    return next((k for k in found if tokens[k - 1].kind in (*_OF_LABEL, "number")), 0)


def _has_value(part: Part) -> bool:
    if part.label:
        return True
    return bool(kinds_in(part.value) & {"number", "+", "-", "blank"}) or len(part.value) == 1
