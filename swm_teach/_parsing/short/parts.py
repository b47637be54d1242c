"""Cut a short answer into the values that it gives and the remarks round them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..._common.errors import SWMError
from ..ranges import with_ranges_in_full
from ..spelling import plain_text
from ..tokens import (
    NAMES,
    OPERATORS,
    SIGNS,
    Token,
    Tokens,
    kinds_in,
    lift_asides,
    token_at,
    tokenise,
    words_in,
)
from ..units import is_unit
from . import vocabulary
from .chains import is_formula, links_of, read_chain
from .form import Form
from .labels import Label, read_label, split_label
from .values import with_units_marked
from .vocabulary import starts_with

_PASTED = re.compile(r"\b(?:np\.)?(?:array|Matrix)\((?P<items>.*?)(?:, dtype=\w+)?\)$")
_DECIMAL_PLACES = re.compile(r"\bd\.p\b\.?")
_POINT_AFTER_NUMBER = re.compile(r"(?<=\d)\.(?= +[-\d,\]]|[,\]])")  # As NumPy prints 195.0.
SHARP = re.compile(r"(?<=[A-Za-z])#")  # In an answer in words, the hash of C# starts no comment.
_NEARBY = 40  # So many tokens on either side are enough to tell whether a label starts.
_GOES_ON = ("=", "≈", "→", "->")
_WORDS = {"word", "reference", *NAMES}


@dataclass(frozen=True, eq=False)
class Given:
    """A value, with its `label` if it has one. `is_working` is true of "12 - 4 + 1 = 9"."""

    tokens: Tokens
    label: Label | None
    value: Any
    is_working: bool


@dataclass(frozen=True, eq=False)
class Remark:
    """Any other text. `refusal` says why it is no value, if it was tried as one."""

    tokens: Tokens
    refusal: SWMError | None = None


Part = Given | Remark


def parts_in(text: str, form: Form) -> list[Part]:
    """List the parts in order. Raises SWMError if an own label has no value after it."""
    parts: list[Part] = []
    for line in _lines(SHARP.sub("♯", text) if form.of_words else text):
        tokens, asides = lift_asides(tokenise(line), _is_aside)
        for sentence in _sentences(_unbracketed(tokens)):
            for piece in _cut_before_labels(sentence, form):
                parts += _read_piece(piece, form)
        parts += map(Remark, asides)
    return [part for part in parts if part.tokens]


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
        if tokens[k - 1].text == "." and tokens[k].gap and tokens[k].kind in _WORDS
    ]
    return _cut(tokens, starts)


def _cut_before_labels(tokens: Tokens, form: Form) -> list[Tokens]:
    """Cut "C4 = 3, C1 = 2 C3 = -2" or "faster is 2 and slower is 3" before each label."""
    starts = [0]
    for k in range(1, len(tokens)):
        piece_so_far = tokens[max(starts[-1], k - _NEARBY) : k]
        if tokens[k].kind not in _WORDS or not _may_end_piece(piece_so_far, form):
            continue
        if tokens[k].text != "and" and split_label(tokens[k : k + _NEARBY], form):
            starts.append(k)
    pieces = _cut(tokens, starts[1:])
    return [piece[:-1] if piece[-1].text == "and" else piece for piece in pieces[:-1]] + pieces[-1:]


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


def _read_piece(tokens: Tokens, form: Form) -> Iterator[Part]:
    """Read text with at most one label, such as "l = 18, because 16000/880 = 18.18"."""
    said, reason = _split_before(tokens, vocabulary.BEFORE_REASON)
    working, conclusion = _split_before(vocabulary.stripped(said), vocabulary.BEFORE_CONCLUSION)
    if concluded := _concluded(working, conclusion, form):
        yield from concluded
    else:
        yield from _read_statement(said if not conclusion else working, form)
        yield from _read_statement(conclusion, form)
    yield Remark(reason)


def _split_before(tokens: Tokens, phrases: tuple[str, ...]) -> tuple[Tokens, Tokens]:
    """Cut before the first of the phrases. If there is none, the second part is empty."""
    for k in range(len(tokens)):
        if starts_with(tokens[k : k + 4], phrases):
            return tokens[:k], tokens[k:]
    return tokens, []


def _concluded(working: Tokens, conclusion: Tokens, form: Form) -> list[Part]:
    """Read "a = Q=2 R=1 so +": the label takes the value after "so". Give [] if none is there."""
    if not conclusion:
        return []
    label, before = split_label(working, form) or (None, working)
    value, remark = _split_off_remark(conclusion[1:], form)
    links = links_of(value)
    if label and len(links_of(before)) == 1 and is_formula(before, form):
        links.insert(0, list(before))  # So that "l = 8 so 9" is two values.
    if len(links_of(value)) > 1 and _has_a_name(links_of(value)[0], form):
        return []  # "so whole wave = 18" has a label of its own.
    try:
        given = _given([*working, *conclusion], label, links, form)
    except SWMError:
        return []
    return [Given(given.tokens, label, given.value, is_working=False), Remark(remark)]


def _read_statement(tokens: Tokens, form: Form) -> list[Part]:
    """Read "label = value", or a value alone, and any remark after it."""
    if not form.of_words:
        tokens = _without_opening_words(tokens)
    if not tokens:
        return []
    label, rest = split_label(tokens, form) or (None, tokens)
    value, remark = _split_off_remark(rest, form)
    links = links_of(value)
    if _is_about_something_else(label, links, form):
        return [Remark(tokens)]
    try:
        return [_given(tokens[: len(tokens) - len(remark)], label, links, form), Remark(remark)]
    except SWMError as error:
        if label and label.own:
            raise
        return [Remark(tokens, error)]


def _without_opening_words(tokens: Tokens) -> Tokens:
    """Give "n = 4" for "So I think n = 4"."""
    while count := starts_with(tokens, (*vocabulary.BEFORE, *vocabulary.BEFORE_CONCLUSION, ",")):
        tokens = tokens[count:]
    return tokens


def _split_off_remark(tokens: Tokens, form: Form) -> tuple[Tokens, Tokens]:
    """Cut "18, which gives 444 Hz" or "18 - closest to 440" where the remark starts."""
    for k in range(1, len(tokens)):
        if not form.of_words and _starts_remark(tokens, k, form):
            return tokens[:k], tokens[k:]
    return tokens, []


def _starts_remark(tokens: Tokens, k: int, form: Form) -> bool:
    token = tokens[k]
    following = token_at(tokens, k + 1)
    after_value = tokens[k - 1].kind in ("number", ")") or is_unit(tokens[k - 1].text)
    if token.text.casefold() in vocabulary.BEFORE_REMARK:
        return after_value or tokens[k - 1].kind == ","
    if token.text in ("-", "--", "—", "//"):
        return following.kind == "word" and following.gap > 0 and after_value
    if token.kind in (",", ";") and following.kind in _WORDS:
        is_equation = token_at(tokens, k + 2).kind == "="
        return form.is_single or is_equation  # In a list, a word may be the next item.
    return False


def _is_about_something_else(label: Label | None, links: list[list[Token]], form: Form) -> bool:
    """Recognise "rate = 2000", "l = n - j + 1", and "n = 1, 2, 3 are symmetric"."""
    if label is None:
        return len(links) > 1 and _has_a_name(links[0], form)
    if form.is_single and "are" in words_in(links[-1]):
        return True
    is_rule = bool(kinds_in(links[-1][1:]) & OPERATORS) and _has_a_name(links[-1], form)
    return is_rule and not form.of_words and is_formula(links[-1], form)


def _has_a_name(tokens: Tokens, form: Form) -> bool:
    """Recognise "rate" or "l + 1", but not "3 x 300 Hz"."""
    return bool(kinds_in(with_units_marked(vocabulary.stripped(tokens), form)) & _WORDS)


def _given(tokens: Tokens, label: Label | None, links: list[list[Token]], form: Form) -> Given:
    """Read the value after a label. In "C2 = C3 = 0" the second label shares the value."""
    while label and label.places and len(links) > 1:
        second = read_label(links[0], form)
        if not second or not second.own or not second.places:
            break
        label = Label(label.places + second.places, label.own)
        links = links[1:]
    is_one_item = form.is_single or (label is not None and len(label.places) == 1)
    value = read_chain(links, form, as_list=not is_one_item)
    is_called_the_answer = bool({*words_in(tokens)} & {*vocabulary.ANSWER})
    return Given(tokens, label, value, is_working=len(links) > 1 and not is_called_the_answer)
