"""Cut a short answer into pieces that each have one label at most."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..ranges import with_ranges_in_full
from ..spelling import plain_text
from ..tokens import NAMES, SIGNS, Token, Tokens, kinds_in, lift_asides, tokenise
from . import vocabulary
from .form import Form
from .labels import split_label

_PASTED = re.compile(r"\b(?:np\.)?(?:array|Matrix)\((?P<items>.*?)(?:, dtype=\w+)?\)$")
_DECIMAL_PLACES = re.compile(r"\bd\.p\b\.?")
_POINT_AFTER_NUMBER = re.compile(r"(?<=\d)\.(?= +[-\d,\]]|[,\]])")  # As NumPy prints 195.0.
SHARP = re.compile(r"(?<=[A-Za-z])#")  # In an answer in words, the hash of C# starts no comment.
_NEARBY = 40  # So many tokens on either side are enough to tell whether a label starts.
_GOES_ON = ("=", "≈", "→", "->")
WORDS = {"word", "reference", *NAMES}


class Piece(NamedTuple):
    """Some tokens. If they were in brackets beside a value, they are an aside."""

    tokens: Tokens
    is_aside: bool = False


def pieces_in(text: str, form: Form) -> Iterator[Piece]:
    """Yield "a = 1," and "b = 2", and then the aside "R = 0", for "a = 1, b = 2 (R = 0)"."""
    for line in _lines(SHARP.sub("♯", text) if form.of_words else text):
        tokens, asides = lift_asides(tokenise(line), _is_aside)
        for sentence in _sentences(_unbracketed(tokens)):
            yield from map(Piece, _cut_before_labels(sentence, form))
        yield from (Piece(aside, is_aside=True) for aside in asides)


def _lines(text: str) -> list[str]:
    """Give the lines in plain spelling. One that starts with = is joined to the line above."""
    lines: list[str] = []
    for typed in text.split("\n"):
        line = with_ranges_in_full(plain_text(typed))
        line = _PASTED.sub(r"\g<items>", line)
        line = _POINT_AFTER_NUMBER.sub("", line)
        line = _DECIMAL_PLACES.sub("dp", line)
        if lines and (line.startswith(_GOES_ON) or _awaits(lines[-1], line)):
            lines[-1] += f" {line}"
        elif line:
            lines.append(line)
    return lines


def _awaits(upper: str, lower: str) -> bool:
    """Recognise a label such as "C1 =", with its value on the next line."""
    return upper.endswith("=") and "=" not in lower


def _is_aside(before: Tokens, bracket: Tokens) -> bool:
    """Recognise the brackets of "18 (gives 444 Hz)" and "9 (12-4+1)", but not of "10/(2*3)"."""
    if not before or before[-1].kind in ("=", ":", ",", "("):
        return False
    if kinds_in(bracket) & {"word", "="}:
        return True
    return bracket[0].gap > 0 and before[-1].kind in ("number", "word")


def _unbracketed(tokens: list[Token]) -> list[Token]:
    """Take the brackets off a whole line of words, such as "(because 19 is too low)"."""
    rest, asides = lift_asides(tokens, lambda before, _: not before)
    is_wrapped = len(asides) == 1 and not vocabulary.stripped(rest)
    return asides[0] if is_wrapped and kinds_in(tokens) & {"word", "="} else tokens


def _sentences(tokens: Tokens) -> list[Tokens]:
    """Cut at each full stop that a word follows."""
    starts = [
        k
        for k in range(1, len(tokens))
        if tokens[k - 1].text == "." and tokens[k].gap and tokens[k].kind in WORDS
    ]
    return _cut(tokens, starts)


def _cut_before_labels(tokens: Tokens, form: Form) -> list[Tokens]:
    """Cut "C4 = 3, C1 = 2 C3 = -2" or "faster is 2 and slower is 3" before each label."""
    starts = [0]
    for k in range(1, len(tokens)):
        piece_so_far = tokens[max(starts[-1], k - _NEARBY) : k]
        if tokens[k].kind not in WORDS or not _may_end_piece(piece_so_far, form):
            continue
        is_unit = form.worth(tokens[k].text) is not None and tokens[k - 1].kind == "number"
        if (
            tokens[k].text != "and"
            and not (form.unit and is_unit)
            and split_label(tokens[k : k + _NEARBY], form)
        ):
            starts.append(k)
    *earlier, last = _cut(tokens, starts[1:])
    return [*(piece[:-1] if piece[-1].text == "and" else piece for piece in earlier), last]


def _may_end_piece(tokens: Tokens, form: Form) -> bool:
    """Tell whether a new label could follow: after "C4 = 3" or "a: +," but not after "C1,"."""
    last = tokens[-1]
    if last.kind in (",", ";") or last.text == "and":
        return not kinds_in(tokens[:-1]) <= {",", "(", *NAMES}
    has_label = bool(kinds_in(tokens) & {"=", ":"})
    is_sign = form.of_signs and last.kind in SIGNS
    is_unit_of_answer = form.worth(last.text) is not None
    return has_label and (last.kind in ("number", "blank") or is_sign or is_unit_of_answer)


def _cut(tokens: Tokens, starts: list[int]) -> list[Tokens]:
    return [tokens[start:end] for start, end in pairwise([0, *starts, len(tokens)]) if start < end]
