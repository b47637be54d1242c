"""Turn the text of an answer cell into the value that Python would have been given."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._common.errors import SWMError, quote
from .._common.phrases import list_text
from .._parsing.clauses import HEDGES
from .._parsing.parser import parse
from .._parsing.parts import Part, key_of, parts_in
from .._parsing.tokens import (
    Token,
    Tokens,
    kinds_in,
    lift_asides,
    split_at,
    text_of,
    tokenise,
    words_in,
)
from .._parsing.units import is_unit, same_unit, standard
from .._worked.typed_samples import MAX_LINE, THOUSANDS, split_line
from .typed import is_blank
from .values import is_list, is_number, matches

_UP = {"plus", "positive", "pos", "up", "increases", "increase", "rises"}
_DOWN = {"minus", "negative", "neg", "down", "decreases", "decrease", "falls", "drops"}
_NOTHING = {"none", "nothing", "unchanged", "same", "no change", "not change", "doesn't change"}
# Before a number, these make it something other than the answer.
_QUALIFIERS = {"not", "than", "least", "most", "under", "over", "above", "below", "between"}
_QUALIFIERS |= {"half", "double", "isn't", "either"}
_AFTERTHOUGHTS = {"ish", "approx", "approximately", "roughly", "exactly", "i", "think", "in"}
_AFTERTHOUGHTS |= {"total", "all", "only", "long", "each", "respectively"}
_WORDS = ("word", "letter")


class WrongUnit(SWMError):
    """The number may be right, but not in the unit given."""


@dataclass(frozen=True)
class Form:
    """The shape of an answer: a `model` of it, its unit, and the labels of its items."""

    model: Any
    question: str
    unit: str | None
    labels: Sequence[str]
    any_order: bool = False

    def read(self, text: str) -> Any:
        if len(text) > MAX_LINE:
            raise SWMError(f"The answer has {len(text):,} characters. Keep it under {MAX_LINE:,}.")
        if not is_list(self.model) and not is_number(self.model):
            return self._word(text)
        parts = parts_in(text, self.labels)
        if not is_list(self.model):
            return self._one_number([part for part in parts if not _is_blank(part.value)])
        parts = [part for part in parts if not part.is_sum] or parts
        labelled = [part for part in parts if part.label]
        placed = [part for part in labelled if self._position(part.label) is not None]
        bare = [part for part in parts if not part.label and not part.is_prose]
        if len({self._position(part.label) for part in placed}) == len(self.model):
            return self._placed(placed)  # Anything else is a reason.
        if not bare and (placed or (self.labels and len(labelled) > 1)):
            return self._placed(labelled)
        answers = [part for part in parts if not part.is_prose] or parts
        with suppress(SWMError):  # The list may have labelled reasons under it.
            if answers[1:] and answers[1].label and len(first := self._list(answers[:1])) > 1:
                return first
        return self._list(answers)

    def _word(self, text: str) -> Any:
        lines = [" ".join(line.partition("#")[0].split()) for line in text.split("\n")]
        lines = [x if "=" in str(self.model) else x.split("=", 1)[-1].strip() for x in lines if x]
        word = " ".join(lines).strip()
        if lines[1:] and matches(lines[0], self.model, Fraction(0)) and lines[1].count(" ") > 1:
            return word if lines[1].split()[0].casefold() in HEDGES else lines[0]
        return ... if is_blank(word) or not word else word

    def _one_number(self, parts: list[Part]) -> Any:
        """An answer stands last, under its working, or first, above its reasons."""
        if not parts:
            return ...
        first, values = parts[0], []
        answered = first.is_answer(self.question) and not first.is_prose
        for part in parts:
            if not (part.is_prose and answered):
                with suppress(SWMError):
                    values.append((part.label, self._number(part.value)))
        revised = any(label in ("", first.label) for label, _ in values[1:])
        if values and (revised or not answered):
            return values[-1][1]
        if values[1:] and matches(values[-1][1], self.model, Fraction(0)):
            return values[-1][1]
        return self._number(first.value)

    def _placed(self, parts: list[Part]) -> list[Any]:
        items: list[Any] = [...] * len(self.model)
        for part in parts:
            if (position := self._position(part.label)) is None:
                known = list_text(self.labels) if self.labels else f"numbered 1 to {len(items)}"
                raise SWMError(f"There is no {quote(part.label)} here. The labels are {known}.")
            if not is_blank(item := self._item(part.value)):
                if not is_blank(items[position]) and items[position] != item:
                    raise SWMError(f"{quote(part.label)} has two values. Keep one.")
                items[position] = item
        return items

    def _position(self, label: str) -> int | None:
        keys, key = [key_of(known) for known in self.labels], key_of(label)
        if key in keys:
            return keys.index(key)
        # "slower" will do for "slower train", and so will "the slower train".
        near = [k for k in keys if k.startswith(f"{key} ") or f" {key}".endswith(f" {k}")]
        if len(near) == 1:
            return keys.index(near[0])
        numbered = all(k.split()[-1:] == [str(j)] for j, k in enumerate(keys, start=1))
        numbers = [int(word) for word in key.split() if word.isdecimal() and len(word) < 7]
        if numbered and not self.any_order and len(numbers) == 1:
            return numbers[0] - 1 if 1 <= numbers[0] <= len(self.model) else None
        return None

    def _list(self, parts: list[Part]) -> list[Any]:
        values = [part.value for part in parts]
        if not all(map(is_number, self.model)):  # Words, or the rows of a table.
            if len(values) == 1:
                text = text_of(values[0]).strip("[] ")
                ways = [re.split(mark, text) for mark in (r"\], ?\[|[;/]", ",", " ")]
                rows = next((way for way in ways if len(way) == len(self.model)), ways[0])
                values = [tokenise(row) for row in rows]
            return [self._item(value) for value in values]
        if all(map(_is_blank, values)) and len(values) < 2:
            return [...]
        text = " ".join(self._numbers_only(value) for value in values)
        if self._of_signs and re.fullmatch(r"[-+?,;()\[\] ]+", text):
            return [{"+": 1, "-": -1, "?": ...}[sign] for sign in re.findall("[-+?]", text)]
        if self.any_order and not re.search(r"[; ]", text):
            text = text.replace(",", ", ")
        items = split_line(text, len(self.model))
        if len(items) > len(self.model) and re.search("[0-9],[0-9]", text) and "." not in text:
            raise SWMError(
                f"That reads as {len(items)} numbers, not {len(self.model)}. Is a comma a decimal "
                "mark? If so, put semicolons between the numbers."
            )
        return [self._number(tokenise(item)) for item in items]

    def _numbers_only(self, value: Tokens) -> str:
        """Give the text of a list without its words, units and full stop."""
        pieces = []
        for piece in split_at([_and_as_comma(token) for token in self._plain(value)], ","):
            while piece[1:] and piece[0].kind in (*_WORDS, ":"):
                del piece[0]
            for words in split_at(piece, "number", "blank"):
                start = next((k for k, x in enumerate(words) if x.kind in _WORDS), len(words))
                unit = [x for x in words[start:] if x.kind in (*_WORDS, "/")]
                if "number" in kinds_in(piece):
                    self._require_unit(unit)
                    piece = [token for token in piece if not any(token is x for x in unit)]
            pieces.append(text_of([token for token in piece if token.kind != "."]))
        return ", ".join(filter(None, pieces))

    def _item(self, value: Tokens) -> Any:
        if all(map(is_number, self.model)):
            return self._number(value)
        return ... if _is_blank(value) else text_of(value).strip("[]'\", ")

    def _plain(self, value: Tokens) -> list[Token]:
        """Refuse a hedge, drop the asides, and put signs and indices for words and names."""
        tokens, asides = lift_asides(value)
        words = words_in(value)
        hedged = "or" in words or HEDGES.intersection(words[1:] if words[:1] == ["no"] else words)
        if (hedged and not _NOTHING.intersection(words)) or _QUALIFIERS.intersection(
            words_in(tokens)
        ):
            raise SWMError(f"{quote(text_of(value))} is not one answer. Say which you mean.")
        if any("number" not in kinds_in(aside) and self._clashes(aside) for aside in asides):
            raise SWMError(f"{quote(text_of(value))} is not one number. Check its unit.")
        plain: list[Token] = []
        for token in tokens:
            if token.text.casefold() in _UP | _DOWN and (
                self._of_signs or not plain or plain[-1].kind in _WORDS
            ):
                sign = "+" if token.text.casefold() in _UP else "-"
                plain.append(Token(sign, sign))
            elif token.kind == "name" and self.any_order:  # "C2 and C1", when asked for j.
                plain.append(Token("number", token.text[1:]))
            elif not (token.kind == "name" and self._of_signs) and token.text != "by":
                plain.append(token)
        return plain

    def _number(self, value: Tokens) -> Any:
        if _is_blank(value):
            return ...
        if "number" not in kinds_in(value) and any(
            x in text_of(value).casefold() for x in _NOTHING
        ):
            return 0
        tokens = self._plain(value)
        while tokens[1:] and tokens[0].kind in (*_WORDS, "reference", "~", ",", ".", ":"):
            del tokens[0]
        while tokens[1:] and tokens[-1].kind in (".", ",", ";", "blank"):
            del tokens[-1]
        if len(tokens) == 1 and tokens[0].kind in ("+", "-"):
            tokens.append(Token("number", "1", 0))
        tokens = [Token("*", "x") if t.text == "x" and t is not tokens[-1] else t for t in tokens]
        end = next((k for k, t in enumerate(tokens) if t.kind in _WORDS), len(tokens))
        end -= end > 1 and tokens[end - 1].kind in ("/", ",")
        like = "+ or -" if self._of_signs else "12, -0.5 or 3/4"
        refusal = SWMError(f"{quote(text_of(value))} is not one number. Write it like {like}.")
        if not end or "number" in kinds_in(tokens[end:]):
            raise refusal
        self._require_unit(tokens[end:])
        try:
            return self._value(tokens[:end])
        except SWMError as error:
            raise error if THOUSANDS.search(text_of(tokens)) else refusal from None

    def _value(self, tokens: Tokens) -> Any:
        text, value = text_of(tokens), parse(tokens).constant
        if len(tokens) > 2 and tokens[1].kind == "(" and tokens[1].gap:  # As in "9 (12 - 4 + 1)".
            value = said if (said := parse(tokens[:1]).constant) ** 2 == value else value
        elif THOUSANDS.search(text):
            value = parse(tokens, other_way=True).constant  # The lessons write 2,500 themselves.
            if value not in (self.model if is_list(self.model) else [self.model]):
                raise SWMError(
                    f"The comma in {quote(text)} could be read in two ways. Use a point."
                )
        elif re.fullmatch(r"[-+]?\d*[.,]\d{1,14}", text) and value.denominator > 1:
            return float(value)  # It keeps the digits typed, for "right to the digits you gave".
        return int(value) if value.denominator == 1 else value

    @property
    def _of_signs(self) -> bool:
        return is_list(self.model) and all(item in (1, -1) for item in self.model)

    def _clashes(self, aside: Tokens) -> bool:
        return any(is_unit(x.text) and not same_unit(x.text, self.unit or "") for x in aside[-1:])

    def _require_unit(self, tokens: Tokens) -> None:
        """An exercise with no unit of its own takes any noun from its question."""
        given = text_of([token for token in tokens if token.text.casefold() not in _AFTERTHOUGHTS])
        given = given.strip(",. ")
        if not given or (self.unit and same_unit(given, self.unit)):
            return
        if self.unit:
            raise WrongUnit(f"Your answer is in {quote(given)}. Give it in {self.unit}.")
        words = re.findall(r"[^\W\d_]+|[°%]", self.question)
        parts = [standard(given)] if is_unit(given) else given.split()
        if not all(any(same_unit(part, word) for word in words) for part in parts):
            raise WrongUnit(f"Give the number alone, without {quote(given)}.")


def _is_blank(value: Tokens) -> bool:
    return not value or (value[0].kind == "blank" and not kinds_in(value) & {"number", "+", "-"})


def _and_as_comma(token: Token) -> Token:
    return Token(",", ",") if token.text == "and" else token
