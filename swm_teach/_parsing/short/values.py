"""Read one value, such as "about 2.5 kHz", "down by 10" or "+"."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..._common.errors import SWMError, quote
from ..._common.numbers import decimal_places
from ..._worked.typed_samples import THOUSANDS
from ..parser import parse
from ..tokens import SIGNS, Token, Tokens, kinds_in, text_of, token_at
from ..units import is_unit
from . import vocabulary
from .form import Form
from .vocabulary import is_one_of, starts_with

_LONGEST_UNIT = 9  # Tokens, as in "W/m^2".
_DECIMAL = re.compile(r"[-+]?\d*[.,]\d+")
_ARITHMETIC = {"number", "decimal", "+", "-", "*", "/", "^", "(", ")", "half", "root", "unit"}


def read_value(tokens: Tokens, form: Form) -> Any:
    """Give a number, or text if the form is of words. A blank gives `...`."""
    if is_blank(tokens, form):
        return ...
    if form.of_words:
        return text_of(tokens).strip("[]'\",;. ").replace("♯", "#")
    tokens = _without_question_mark(vocabulary.stripped(tokens))
    if _says_zero(tokens, form):
        return 0
    sign, size = _split_direction(tokens, form)
    if form.of_signs and (unit_sign := _lone_sign(size, sign)):
        return unit_sign
    if not size:
        raise form.not_understood(tokens)
    return _as_typed((sign or 1) * _quantity(size, form, whole=tokens), size)


def is_blank(tokens: Tokens, form: Form) -> bool:
    """Recognise a value that is not filled in: nothing, "?", "..." or "? Hz"."""
    if not tokens:
        return True
    rest = vocabulary.stripped(tokens[1:])
    return tokens[0].kind == "blank" and (not rest or form.worth(text_of(rest)) is not None)


def _without_question_mark(tokens: list[Token]) -> list[Token]:
    """Drop the lesson's question mark, if it was left beside the value: "? +" or "9?"."""
    if tokens and tokens[0].text == "?":
        return vocabulary.stripped(tokens[1:])
    if tokens and tokens[-1].text == "?":
        return vocabulary.stripped(tokens[:-1])
    return tokens


def _says_zero(tokens: Tokens, form: Form) -> bool:
    """Recognise "none", or "same" where the question asks for a change."""
    no_change = form.asks_for_a_change and is_one_of(tokens, vocabulary.NO_CHANGE)
    return no_change or is_one_of(tokens, vocabulary.NONE)


def _split_direction(tokens: Tokens, form: Form) -> tuple[int, Tokens]:
    """Split "down by 10" into -1 and "10". The sign is 0 if no word gives one."""
    directions = [(1, vocabulary.PLUS), (-1, vocabulary.MINUS)]
    if form.asks_for_a_change:
        directions += [(1, vocabulary.UP), (-1, vocabulary.DOWN)]
    elif form.of_signs:
        directions += [(1, ("up",)), (-1, ("down",))]
    for sign, phrases in directions:
        if count := starts_with(tokens, phrases):
            rest = tokens[count:]
            return sign, rest[starts_with(rest, ("by", "of")) :]
    return 0, tokens


def _lone_sign(tokens: Tokens, sign_in_words: int) -> int:
    """Give 1 or -1 for a sign with no number: "+", "neg", or "+C8" as the widgets write it."""
    if not tokens:
        return sign_in_words
    if not sign_in_words and tokens[0].kind in SIGNS and kinds_in(tokens[1:]) <= {"name"}:
        return 1 if tokens[0].kind == "+" else -1
    return 0


def _quantity(tokens: Tokens, form: Form, whole: Tokens) -> Fraction:
    """Work out "2.5 x 10^3 Hz" in the exercise's unit. `whole` is what a refusal quotes."""
    marked = with_units_marked(tokens, form)
    for before, token in pairwise(marked):
        if before.kind in ("number", ")") and token.kind != "unit" and is_unit(token.text):
            raise form.wrong_unit(token.text)
    if not kinds_in(marked) <= _ARITHMETIC:
        raise form.not_understood(whole)
    text = text_of(tokens)
    has_thousands = bool(THOUSANDS.search(text))
    if has_thousands and not form.groups_thousands:
        raise SWMError(
            f"The comma in {quote(text)} could be read in two ways. Use a point for decimals, "
            "and no mark for thousands."
        )
    try:
        number = parse(marked, other_way=has_thousands).constant
    except SWMError as error:
        raise SWMError(f"{quote(text)} is not one number. {error} {form.how_to_write}") from None
    return number * _scale(marked, form)


def with_units_marked(tokens: Tokens, form: Form) -> list[Token]:
    """Make one token of each unit that will do, and a times sign of the x in "3 x 300 Hz"."""
    marked: list[Token] = []
    rest = list(tokens)
    while rest:
        after_number = bool(marked) and marked[-1].kind in ("number", ")")
        count = _unit_length(rest, form) if after_number else 0
        if count:
            marked.append(Token("unit", text_of(rest[:count]), rest[0].gap))
        elif marked and rest[0].text in ("x", "X"):
            marked.append(rest[0]._replace(kind="*"))
        else:
            marked.append(rest[0])
        del rest[: count or 1]
    return marked


def _unit_length(tokens: Tokens, form: Form) -> int:
    """Count the tokens of the unit that starts them: 2 for "decimal places, I think"."""
    if tokens[0].kind in _ARITHMETIC - {"/"} or tokens[0].kind == ",":
        return 0
    for count in range(min(len(tokens), _LONGEST_UNIT), 0, -1):
        if form.worth(text_of(tokens[:count])) is not None:
            return count
    return 0


def _scale(marked: Tokens, form: Form) -> Fraction:
    """Give 1000 for "2.5 kHz" where Hz is asked for. A sum such as "8 kHz - 5500" is refused."""
    worths = {form.worth(token.text) or Fraction(1) for token in marked if token.kind == "unit"}
    if worths <= {1}:
        return Fraction(1)
    terms = 1 + sum(
        token.kind in SIGNS and token_at(marked, k - 1).kind in ("number", ")", "unit")
        for k, token in enumerate(marked)
    )
    units = sum(token.kind == "unit" for token in marked)
    if len(worths) > 1 or units != terms:
        raise SWMError(f"{quote(text_of(marked))} mixes units. Give one number in {form.unit}.")
    return worths.pop()


def _as_typed(number: Fraction, tokens: Tokens) -> Any:
    """Give 3 as an int, 5/3 as a Fraction, and 1.67 as a float, which shows how it was rounded."""
    if number.denominator == 1:
        return int(number)
    digits = text_of([token for token in tokens if token.kind not in ("word", "letter")])
    if not _DECIMAL.fullmatch(digits):
        return number
    if abs(number) < 1e15 and Fraction(repr(float(number))) == number:
        return float(number)
    places = decimal_places(number) or 0
    return Decimal(f"{int(number * 10**places)}e-{places}")  # It has too many digits for a float.
