"""Check that a remark could not be another answer, before it is passed over.

A reason that starts with a word such as "because" is free, up to its conclusion. Any other remark
must be working: it has numbers, and one of the rules below accounts for each.
"""

from collections.abc import Container
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from ..doubts import HEDGES, has_doubt
from ..parser import value_of
from ..tokens import NAMES, OPERATORS, Tokens, kinds_in, text_of, token_at, words_in
from ..units import is_unit
from . import vocabulary
from .form import Form
from .labels import mentions_own_label
from .values import with_units_marked
from .vocabulary import ends_with, starts_with

# After these, a reason has turned to something else.
_TURNS = {"but", *vocabulary.BEFORE_CONCLUSION, *HEDGES}
# These add to the answer, or change it, whatever the numbers beside them.
_ADDITIONS = {"also", "too", "well", "but", "wrong", *vocabulary.MINUS, *vocabulary.DOWN, "same"}


@dataclass(frozen=True)
class _Numbers:
    """A stretch of mathematics in a remark, with the words `before` and `after` it."""

    before: Tokens
    tokens: Tokens
    after: Tokens


def require_harmless(remark: Tokens, given: Container[Fraction], form: Form) -> None:
    """Raise SWMError unless the remark leaves alone the answer, whose numbers are `given`."""
    tokens = vocabulary.stripped(remark[starts_with(remark, ("-", "--", "—", "//")) :])
    if not tokens or _names_the_unit(tokens, form):
        return
    if starts_with(tokens, vocabulary.BEFORE_REASON):
        is_harmless = _reason_is_harmless(tokens, given, form)
    else:
        is_harmless = _is_working(tokens, given, form)
    if not is_harmless:
        raise form.not_understood(tokens)


def _names_the_unit(tokens: Tokens, form: Form) -> bool:
    """Recognise "in samples". Any other unit raises WrongUnit."""
    unit = text_of(tokens[starts_with(tokens, ("in",)) :])
    if form.worth(unit) == 1:
        return True
    if is_unit(unit):
        raise form.wrong_unit(unit)
    return False


def _reason_is_harmless(tokens: Tokens, given: Container[Fraction], form: Form) -> bool:
    """Pass "because 19 is too low", but not "because 18.18 rounds up, so 19"."""
    turns = [k for k, token in enumerate(tokens) if token.text.casefold() in _TURNS]
    if not turns:
        return True
    rest = tokens[turns[0] :]
    if {"wait", "actually", "instead"}.intersection(words_in(rest)):
        return False
    return all(
        value_of(numbers.tokens) in given or _is_accounted_for(numbers, given, form)
        for numbers in _numbers_in(rest, form)
    )


def _is_working(tokens: Tokens, given: Container[Fraction], form: Form) -> bool:
    """Pass "19 gives 421 Hz", but not "no wait, 19", "and 8" or "decrease"."""
    if has_doubt(tokens) or _ADDITIONS.intersection(words_in(tokens)):
        return False
    if tokens[0].text.casefold() in vocabulary.BETWEEN_ITEMS:
        return False
    if not kinds_in(tokens) & {"number", "reference", "="}:
        return False
    return all(_is_accounted_for(numbers, given, form) for numbers in _numbers_in(tokens, form))


def _numbers_in(tokens: Tokens, form: Form) -> list[_Numbers]:
    """Find each stretch between words that has a number, or anything else that could be a value."""
    found = []
    start = 0
    for is_words, group in groupby(range(len(tokens)), key=lambda k: _is_word(tokens, k)):
        end = start + len(list(group))
        if not is_words and _could_be_a_value(tokens[start:end], form):
            stretch = vocabulary.stripped(tokens[start:end])
            found.append(_Numbers(tokens[:start], stretch, tokens[end:]))
        start = end
    return found


def _is_word(tokens: Tokens, k: int) -> bool:
    """Tell whether token k parts two stretches. The "and" of "4 and 6" does not."""
    neighbours = {token_at(tokens, k - 1).kind, token_at(tokens, k + 1).kind}
    if tokens[k].text == "and" and neighbours == {"number"} and "=" not in kinds_in(tokens):
        return False
    return tokens[k].kind == "word" or tokens[k].text in ("I", ";")


def _could_be_a_value(tokens: Tokens, form: Form) -> bool:
    """Recognise "19", "+" where signs are asked for, and "C8" where a set of j's may be."""
    kinds = kinds_in(tokens)
    is_sign = form.of_signs and bool(kinds & {"+", "-"})
    is_member = form.any_order and any(x.kind == "name" and x.text[0] == "C" for x in tokens)
    return "number" in kinds or is_sign or is_member


def _is_accounted_for(numbers: _Numbers, given: Container[Fraction], form: Form) -> bool:
    return (
        _is_another_equation(numbers, form)
        or _is_a_case(numbers, form)
        or _is_from_the_question(numbers, form)
        or _is_beside_by(numbers, given)
        or _has_another_unit(numbers, form)
        or _is_several(numbers, form)
        or _works_out_the_answer(numbers, given, form)
    )


def _is_another_equation(numbers: _Numbers, form: Form) -> bool:
    """Recognise "rate = 2000" or "l + 1 = 9", but not "better answer = 19"."""
    kinds = [token.kind for token in numbers.tokens]
    if "=" not in kinds:
        return False
    left = numbers.tokens[: kinds.index("=")]
    right = numbers.tokens[len(kinds) - kinds[::-1].index("=") :]
    is_rule = kinds_in(right) & NAMES and kinds_in(right) & OPERATORS  # "l = n - j + 1"
    if kinds_in(left) & OPERATORS or is_rule:
        return True
    subject = left or numbers.before[-3:]
    return bool(subject) and not mentions_own_label(subject, form)


def _is_a_case(numbers: _Numbers, form: Form) -> bool:
    """Recognise a case that was tried: "for n = 3 it is symmetric", or "19 gives 421 Hz"."""
    if text_of(numbers.after[:1]) == "gives":
        return True
    is_last_word = form.is_single and not numbers.after  # As in "I will go for 19".
    return text_of(numbers.before[-1:]).casefold() == "for" and not is_last_word


def _is_from_the_question(numbers: _Numbers, form: Form) -> bool:
    """Recognise "odd multiples of 300", where the question has the 300."""
    digits = {token.text for token in numbers.tokens if token.kind == "number"}
    follows_word = ends_with(numbers.before, vocabulary.BEFORE_A_GIVEN)
    return bool(follows_word) and digits <= form.question_words


def _is_beside_by(numbers: _Numbers, given: Container[Fraction]) -> bool:
    """Recognise the numbers of "I divided 16000 by 880", and "it moves by 10" where 10 is given."""
    before = [token.text if token.kind == "word" else token.kind for token in numbers.before[-2:]]
    after = [token.text if token.kind == "word" else token.kind for token in numbers.after[:2]]
    if before == ["number", "by"] or after == ["by", "number"]:
        return True
    return before[-1:] == ["by"] and value_of(numbers.tokens) in given


def _has_another_unit(numbers: _Numbers, form: Form) -> bool:
    """Recognise "444 Hz", where the answer is in samples."""
    unit = text_of(numbers.after[:1])
    is_one_number = value_of(numbers.tokens) is not None
    return is_one_number and (is_unit(unit) or unit == "dp") and form.worth(unit) is None


def _is_several(numbers: _Numbers, form: Form) -> bool:
    """Recognise "1, 2, 3 are symmetric", where the answer is a single number."""
    is_list = "," in kinds_in(numbers.tokens)
    return form.is_single and is_list and text_of(numbers.after[:1]) == "are"


def _works_out_the_answer(numbers: _Numbers, given: Container[Fraction], form: Form) -> bool:
    """Recognise the "12-4+1" after an answer of 9."""
    tokens = with_units_marked(numbers.tokens, form)
    return bool(kinds_in(tokens[1:]) & OPERATORS) and value_of(tokens) in given
