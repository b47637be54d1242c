"""Read a list or a set, such as "1, 1.25 and 5/3", "+-+" or "1 to 4"."""

import re
from typing import Any

from ..._common.errors import SWMError, quote
from ..tokens import SIGNS, Token, Tokens, kinds_in, outside_brackets, split_at, text_of, tokenise
from . import vocabulary
from .form import Form
from .values import is_blank, read_value, with_units_marked

_RANGE = re.compile(r"(?<![\d.])(?P<first>\d{1,2})(?:-| to )(?P<last>\d{1,2})(?![\d.])")
_ONLY_SIGNS = re.compile(r"[-+?,; ]+")
_MIXED_NUMBER = re.compile(r"(?<![\d./])\d+ \d+/\d+")
_ROW_ENDS = (r"\], ?\[|[;/]", ", and |,| and ", " ")
_COMMA = Token(",", ",", 0)


def read_items(tokens: Tokens, form: Form) -> list[Any]:
    """Give the value of each item. A blank gives `[...]`."""
    if is_blank(tokens, form):
        return [...]
    if form.of_words:
        return [read_value(item, form) for item in _split_words(tokens, form)]
    tokens = _without_brackets(vocabulary.stripped(tokens))
    if form.of_signs and _ONLY_SIGNS.fullmatch(text_of(tokens)):
        items = [tokenise(sign) for sign in re.findall("[-+?]", text_of(tokens))]
    else:
        items = _split_numbers(_as_set_members(tokens) if form.any_order else tokens, form)
    if not items:
        raise form.not_understood(tokens)
    return [read_value(item, form) for item in _with_shared_unit(items, form)]


def _split_words(tokens: Tokens, form: Form) -> list[list[Token]]:
    """Split "A, C, E" or "+++ ++- +-+" at whichever mark gives the number of items expected."""
    text = text_of(tokens).strip("[]{}. ")
    ways = [re.split(mark, text) for mark in _ROW_ENDS]
    if form.any_order:
        items = next((way for way in ways if len(way) > 1), [text])
    else:
        items = next((way for way in ways if len(way) == form.length), ways[0])
    return [tokenise(item) for item in items]


def _without_brackets(tokens: list[Token]) -> list[Token]:
    """Give "900, 1500 Hz" for "[900, 1500] Hz". The bracket of "(5+1)/2, 2" stays."""
    if not tokens or tokens[0].kind != "(":
        return tokens
    outside = outside_brackets(tokens)
    end = outside[0] if outside else len(tokens)
    if tokens[end - 1].kind != ")" or not kinds_in(tokens[end:]) <= {"word", "letter"}:
        return tokens
    return [*tokens[1 : end - 1], *tokens[end:]]


def _as_set_members(tokens: Tokens) -> list[Token]:
    """Write "1 to 3" as "1, 2, 3", and "C2" as "2", for a question that asks which j."""

    def in_full(ends: re.Match[str]) -> str:
        numbers = range(int(ends["first"]), int(ends["last"]) + 1)
        return ", ".join(map(str, numbers)) or ends[0]

    text = re.sub(r"\bC(?=\d)", "", text_of(tokens))
    return tokenise(_RANGE.sub(in_full, text))


def _split_numbers(tokens: Tokens, form: Form) -> list[list[Token]]:
    """Split a list. A comma between digits parts items, or is a decimal mark, to fit the length."""
    text = text_of(tokens)
    if kinds_in(tokens) & {",", ";"} and (mixed := _MIXED_NUMBER.search(text)):
        raise SWMError(f"{quote(mixed[0])} could be one number or two. Write 1½ as 3/2 or 1.5.")
    as_decimals = _split(tokens, form)
    if "decimal" not in kinds_in(tokens):
        return as_decimals
    apart = _split([_COMMA if token.kind == "decimal" else token for token in tokens], form)
    if form.any_order:
        return as_decimals if ";" in kinds_in(tokens) else apart
    if len(apart) == form.length and ";" not in kinds_in(tokens):
        return apart
    if len(as_decimals) == form.length:
        return as_decimals
    if len(apart) > (form.length or 0) and "." not in text:
        raise SWMError(
            f"That reads as {len(apart)} numbers, not {form.length}. Is a comma a decimal mark? "
            "If so, put semicolons between the numbers."
        )
    return apart


def _split(tokens: Tokens, form: Form) -> list[list[Token]]:
    """Cut at commas, semicolons and "and", and at the spaces of "2 1 -2 3"."""
    marked = with_units_marked(tokens, form)
    cut: list[Token] = []
    for k, token in enumerate(marked):
        if token.text.casefold() in vocabulary.BETWEEN_ITEMS:
            cut.append(_COMMA)
            continue
        if k > 0 and _ends_item(marked[k - 1], form) and _starts_item(marked[k : k + 2], form):
            cut.append(_COMMA)
        cut.append(token)
    return [tokenise(text_of(item)) for item in split_at(cut, ",", ";") if item]


def _ends_item(token: Token, form: Form) -> bool:
    return token.kind in ("number", "unit", "blank") or _is_sign_word(token, form)


def _starts_item(tokens: Tokens, form: Form) -> bool:
    """Tell whether a new item starts after a space: "-2" does, and "- 2" goes on with a sum."""
    first = tokens[0]
    if not first.gap:
        return False
    if first.kind in SIGNS:
        return len(tokens) > 1 and not tokens[1].gap
    return first.kind in ("number", "blank") or _is_sign_word(first, form)


def _is_sign_word(token: Token, form: Form) -> bool:
    """Recognise each word of "plus minus plus"."""
    words = (*vocabulary.PLUS, *vocabulary.MINUS, "up", "down")
    return form.of_signs and token.text.casefold() in words


def _with_shared_unit(items: list[list[Token]], form: Form) -> list[list[Token]]:
    """Give the unit of "0.9, 1.5 kHz" to every item, if only the last has one."""
    *others, last = (with_units_marked(item, form) for item in items)
    if last[-1].kind != "unit" or any("unit" in kinds_in(item) for item in others):
        return items
    unit = tokenise(f" {last[-1].text}")
    return [*([*item, *unit] for item in items[:-1]), items[-1]]
