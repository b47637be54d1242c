"""Turn the text of an answer cell into the value that Python would have been given."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, takewhile
from typing import Any

import numpy as np

from .._common.errors import SWMError, quote
from .._common.phrases import list_text
from .._parsing.clauses import HEDGES
from .._parsing.parser import constant, parse
from .._parsing.parts import Part, key_of, parts_in
from .._parsing.tokens import Token, Tokens, kinds_in, text_of, tokenise, words_in
from .._parsing.units import is_unit, same_unit, standard
from .._worked.typed_samples import MAX_LINE, THOUSANDS, split_line
from .typed import is_blank
from .values import is_list, is_number, matches

_SIGNS = dict.fromkeys(("plus", "positive", "pos", "up"), "+")
_SIGNS |= dict.fromkeys(("minus", "negative", "neg", "down", "decreases", "falls", "drops"), "-")
_NO_CHANGE = re.compile(r"\b(?:none|nothing|unchanged|same)\b|(?:no|not|n't) change", re.IGNORECASE)
# Before a number, these make it something other than the answer.
_QUALIFIERS = {"not", "than", "least", "most", "under", "over", "above", "below", "between"}
_QUALIFIERS |= {"half", "double", "isn't", "either"}
_AFTERTHOUGHTS = {"ish", "approx", "approximately", "roughly", "exactly", "i", "think", "in"}
_AFTERTHOUGHTS |= {"total", "all", "only", "long", "each", "respectively", "dp", "d", "p"}
_AFTERTHOUGHTS |= {"is", "the", "answer", "closest", "nearest", "smallest"}
_RANGE = re.compile(r"\b(?P<first>\d{1,2})(?:-| to )(?P<last>\d{1,2})\b")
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
        parts = parts_in(_RANGE.sub(_in_full, text) if self.any_order else text, self.labels)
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
        with suppress(SWMError):  # The list may have reasons under it.
            if any(map(_is_remark, answers[1:2])) and len(first := self._list(answers[:1])) > 1:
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
        asked = {"answer", *key_of(self.question).split()} & {*key_of(first.label).split()}
        answered = (asked or not first.label) and not first.is_prose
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
        text = " ".join(text_of(self._mathematics(value)).lstrip(": ") for value in values)
        if self._of_signs and re.fullmatch(r"[-+?,;()\[\] ]+", text):
            return [{"+": 1, "-": -1, "?": ...}[sign] for sign in re.findall("[-+?]", text)]
        if self.any_order and not re.search(r"[; ]", text):
            text = text.replace(",", ", ")
        if not (items := split_line(text, len(self.model))):
            raise SWMError("Write out each item, with commas between them.")
        if len(items) > len(self.model) and re.search("[0-9],[0-9]", text) and "." not in text:
            raise SWMError(
                f"That reads as {len(items)} numbers, not {len(self.model)}. Is a comma a decimal "
                "mark? If so, put semicolons between the numbers."
            )
        return [self._number(tokenise(item)) for item in items]

    def _item(self, value: Tokens) -> Any:
        if all(map(is_number, self.model)):
            return self._number(value)
        return ... if _is_blank(value) else text_of(value).strip("[]'\", ")

    def _mathematics(self, value: Tokens) -> list[Token]:
        """Put signs for "up" and "neg", check the units, and drop the other words."""
        if _QUALIFIERS.intersection(words_in(value)):
            raise SWMError(f"{quote(text_of(value))} is not one answer. Give the number itself.")
        kept: list[Token] = []
        for wordy, group in groupby(value, key=lambda x: x.kind in _WORDS and x.text != "x"):
            tokens = list(group)
            words = [token.text.casefold() for token in tokens]
            if not wordy:
                kept += map(self._symbol, tokens)
            elif kinds_in(kept[-1:]) & {"number", ")", "/"} and not self._of_signs:
                per = [kept.pop()] if kept[-1].kind == "/" else []
                self._require_unit([*per, *takewhile(lambda x: x.text != "and", tokens)])
                kept.append(Token("gap", "," if "and" in words else ""))
            else:
                kept += [Token(_SIGNS[word], _SIGNS[word]) for word in words if word in _SIGNS]
        return [token for token in kept if token.kind not in (".", "~", "reference")]

    def _symbol(self, token: Token) -> Token:
        if token.kind == "name" and self.any_order:  # "C2 and C1", when asked for j.
            return Token("number", token.text[1:])
        if token.kind == "name" and self._of_signs:  # "+C8", as the widgets write a sign.
            return Token("gap", "")
        return Token("*", "*") if token.text == "x" else token

    def _number(self, value: Tokens) -> Any:
        if _is_blank(value):
            return ...
        if "number" not in kinds_in(value) and _NO_CHANGE.search(text_of(value)):
            return 0
        text = text_of(self._mathematics(value)).strip(",;:?* ")
        said, bracket, working = text.partition(" (")
        with suppress(SWMError):  # "9 (12 - 4 + 1)" is no product.
            text = said if bracket and constant(said) == constant(f"({working}") else text
        tokens = tokenise(f"{text}1" if text in ("+", "-") else text)
        try:
            number = parse(tokens, other_way=True).constant
        except SWMError:
            like = "+ or -" if self._of_signs else "12, -0.5 or 3/4"
            raise SWMError(
                f"{quote(text_of(value))} is not one number. Write it like {like}."
            ) from None
        if not THOUSANDS.search(text):
            number = parse(tokens).constant
        elif number not in np.ravel(self.model):  # The lessons write 2,500 themselves.
            raise SWMError(f"The comma in {quote(text)} could be read in two ways. Use a point.")
        if number.denominator == 1:
            return int(number)
        # A float keeps the digits that were typed, for "right to the digits you gave".
        return float(number) if re.fullmatch(r"[-+]?\d{0,15}[.,]\d{1,14}", text) else number

    @property
    def _of_signs(self) -> bool:
        return is_list(self.model) and all(item in (1, -1) for item in self.model)

    def _require_unit(self, tokens: Tokens) -> None:
        """An exercise with no unit of its own takes any noun from its question."""
        given = text_of([token for token in tokens if token.text.casefold() not in _AFTERTHOUGHTS])
        if not given or (self.unit and same_unit(given, self.unit)):
            return
        looks_like_unit = is_unit(given) or " " not in given or "per" in given.split()
        if self.unit and looks_like_unit:
            raise WrongUnit(f"Your answer is in {quote(given)}. Give it in {self.unit}.")
        words = re.findall(r"[^\W\d_]+|[°%]", self.question)
        parts = [standard(given)] if is_unit(given) else given.split()
        if self.unit or not all(any(same_unit(part, word) for word in words) for part in parts):
            error = WrongUnit if looks_like_unit else SWMError
            raise error(f"Give the number alone, without {quote(given)}. Put reasons after a #.")


def _in_full(ends: re.Match[str]) -> str:
    numbers = range(int(ends["first"]), int(ends["last"]) + 1)
    return ", ".join(map(str, numbers)) or ends[0]


def _is_remark(part: Part) -> bool:
    return bool(part.label or set(words_in(part.value[:1])) - {"and", "also", "then", *_SIGNS})


def _is_blank(value: Tokens) -> bool:
    return not value or (value[0].kind == "blank" and not kinds_in(value) & {"number", "+", "-"})
