"""Read each piece of a short answer as a value that it gives, or as a remark."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..._common.errors import SWMError
from ..tokens import (
    OPERATORS,
    Token,
    Tokens,
    kinds_in,
    token_at,
    words_in,
)
from ..units import is_unit
from . import vocabulary
from .chains import is_formula, links_of, read_chain
from .form import Form
from .labels import Label, read_label, split_label
from .pieces import WORDS, pieces_in
from .values import with_units_marked
from .vocabulary import starts_with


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
    for piece in pieces_in(text, form):
        parts += [Remark(piece.tokens)] if piece.is_aside else _read_piece(piece.tokens, form)
    return [part for part in parts if part.tokens]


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
    """Tell whether token k is the "which", the dash or the comma before a remark."""
    token = tokens[k]
    following = token_at(tokens, k + 1)
    after_value = tokens[k - 1].kind in ("number", ")") or is_unit(tokens[k - 1].text)
    if token.text.casefold() in vocabulary.BEFORE_REMARK:
        return after_value or tokens[k - 1].kind == ","
    if token.text in ("-", "--", "—", "//"):
        return following.kind == "word" and following.gap > 0 and after_value
    if token.kind in (",", ";") and following.kind in WORDS:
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
    return bool(kinds_in(with_units_marked(vocabulary.stripped(tokens), form)) & WORDS)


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
