"""Read a value with the working that leads to it, such as "12 - 4 + 1 = 9 samples"."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..._common.errors import SWMError, quote
from ..parser import value_of
from ..rounding import rounds_to, spells_out
from ..tokens import NAMES, OPERATORS, Token, Tokens, kinds_in, split_at, text_of, token_at
from . import vocabulary
from .form import Form
from .items import read_items
from .values import read_value, with_units_marked

ARROWS = ("->", "=>", "→", "⇒")

_IN_FORMULA = {"number", "decimal", "(", ")", "half", "root", "unit", "word", *NAMES, *OPERATORS}
_BESIDE_A_VARIABLE = {"", "(", ")", *OPERATORS}


def links_of(tokens: Tokens) -> list[list[Token]]:
    """Cut "16000/880 = 18.18 → 18" at its equals signs and arrows."""
    marked = [x._replace(kind="=") if x.text.endswith(ARROWS) else x for x in tokens]
    *working, last = split_at(marked, "=")
    return [*(link for link in working if link), last]


def read_chain(links: Sequence[Tokens], form: Form, as_list: bool) -> Any:
    """Give the value of the last link. The links before it must be mathematics."""
    read = read_items if as_list else read_value
    value = read(links[-1], form)
    if len(links) == 1 or value in (..., [...]):
        return value
    for link in links[:-1]:
        if not is_formula(link, form):
            raise form.not_understood(link)
    for earlier, later in pairwise(links):
        are_values = _is_plain(earlier, form) and (_is_plain(later, form) or later is links[-1])
        if are_values and not _agree(read(earlier, form), read(later, form)):
            quoted = f"{quote(text_of(earlier))} and {quote(text_of(later))}"
            raise SWMError(f"{quoted} are two values. Keep one.")
    exact = value_of(with_units_marked(links[-2], form))
    if exact is not None and isinstance(value, float) and spells_out(exact, Fraction(str(value))):
        return exact  # "10/6 = 1.67" is not a rounded answer.
    return value


def is_formula(tokens: Tokens, form: Form) -> bool:
    """Recognise "n - j + 1" or "rate/(2l)". A word may stand only where a letter could."""
    marked = with_units_marked(vocabulary.stripped(tokens), form)
    if not marked or not kinds_in(marked) <= _IN_FORMULA:
        return False
    for k, token in enumerate(marked):
        neighbours = {token_at(marked, k - 1).kind, token_at(marked, k + 1).kind}
        stands_alone = neighbours <= _BESIDE_A_VARIABLE and len(marked) > 1
        if token.kind == "word" and not stands_alone:
            return False
    return True


def _is_plain(tokens: Tokens, form: Form) -> bool:
    """Recognise a number with no arithmetic in it, such as "-18.18" or "2500 Hz"."""
    marked = with_units_marked(vocabulary.stripped(tokens), form)
    kinds = [token.kind for token in marked if token.kind != "unit"]
    return kinds in (["number"], ["-", "number"], ["+", "number"])


def _agree(earlier: Any, later: Any) -> bool:
    """Tell whether the later value is the earlier one, or rounds it, as in "18.18 ≈ 18"."""
    if isinstance(later, list | str):
        return bool(earlier == later)
    return earlier == later or rounds_to(Fraction(str(earlier)), Fraction(str(later)))
