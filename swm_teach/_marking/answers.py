"""Turn the text of an answer cell into the value that Python would have been given."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .._common.errors import SWMError, quote
from .._common.numbers import plain_minus
from .._common.phrases import list_text
from .._worked.typed_samples import MAX_LINE, split_line
from .linear import constant
from .statements import tidied
from .typed import BLANK, is_blank, read_entry
from .units import is_unit, same_unit, split_tail, standard
from .values import is_list, is_number

_NEXT_LABEL = re.compile(r"(?:[,;] ?| )(?=[^\W\d_]{1,3}[0-9]+ ?[=:])|[,;] ?(?=[^\W\d_][\w ]*[=:])")
_UNIT_OF_ITEM = re.compile(
    r"(?<=[0-9)?]) ?((?![eE][+-]?[0-9])(?:[^\W\d_]|[°%]|/(?=s))[^0-9,;\]+*()?…-]*)"
    r"(?=$|[,;\]]|(?<= )[-+0-9?])"
)
_ASIDE = re.compile(r"(?<=\w) \([^()]*\d ?[^\W\d_]+\)$")  # As in "18 samples (444 Hz)".
_SIGN_WORDS = dict.fromkeys(("plus", "positive", "up"), "+")
_SIGN_WORDS |= dict.fromkeys(("minus", "negative", "down"), "-")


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
        lines = [" ".join(line.partition("#")[0].split()) for line in text.split("\n")]
        lines = [_ASIDE.sub("", line) for line in lines if line]
        if not is_list(self.model) and not is_number(self.model):
            word = re.sub(r"^[^=]*= ?", "", " ".join(lines)) if "=" not in str(self.model) else text
            return ... if is_blank(word) or not word else word.strip()
        # A line with no number, sign or blank in it is a remark.
        holding = [x for x in lines if re.search(rf"[0-9=]|^[-+−, ]+$|^(?:{BLANK.pattern})$", x)]
        parts = [part for line in holding or lines for part in _parts(tidied(line))]
        if any(label for label, _ in parts):
            parts = [(label, value) for label, value in parts if label or not _is_prose(value)]
        if not is_list(self.model):
            given = [value for _, value in parts if not self._is_blank(value)]
            return self._number(given[-1]) if given else ...
        if self._one_label_each([label for label, _ in parts]):
            return self._placed(parts)
        return self._list([value for _, value in parts])

    def _one_label_each(self, labels: list[str]) -> bool:
        if len(labels) == 1:
            return self._position(labels[0]) is not None
        return bool(labels) and all(labels)

    def _placed(self, parts: list[tuple[str, str]]) -> list[Any]:
        positions = [self._position(label) for label, _ in parts]
        if not self.labels and not any(re.search("[0-9]", label) for label, _ in parts):
            return [self._item(value) for _, value in parts]
        items: list[Any] = [...] * len(self.model)
        for (label, value), position in zip(parts, positions, strict=True):
            if position is None:
                known = list_text(self.labels) if self.labels else f"numbered 1 to {len(items)}"
                raise SWMError(f"There is no {quote(label)} here. The labels are {known}.")
            if not is_blank(item := self._item(value)):
                if not is_blank(items[position]) and items[position] != item:
                    raise SWMError(f"{quote(label)} has two values. Keep one.")
                items[position] = item
        return items

    def _position(self, label: str) -> int | None:
        keys = [_key(known) for known in self.labels]
        if _key(label) in keys:
            return keys.index(_key(label))
        if len(begun := [k for k in keys if k.startswith(f"{_key(label)} ")]) == 1:
            return keys.index(begun[0])  # "slower" will do for "slower train".
        if any(key.split()[-1:] != [str(k)] for k, key in enumerate(keys, start=1)):
            return None  # The labels are not simply numbered.
        numbers = re.findall("[0-9]{1,6}", label)
        if len(numbers) == 1 and 1 <= int(numbers[0]) <= len(self.model):
            return int(numbers[0]) - 1
        return None

    def _list(self, values: list[str]) -> list[Any]:
        if not all(map(is_number, self.model)):  # Words, or the rows of a table.
            if len(values) == 1:
                ways = [
                    re.split(mark, values[0].strip("[] ")) for mark in (r"\], ?\[|[;/]", ",", " ")
                ]
                values = next((way for way in ways if len(way) == len(self.model)), ways[0])
            return [self._item(value) for value in values]
        text = " ".join(map(self._signs, values))
        if self._is_blank(text):
            return [...]
        text = _UNIT_OF_ITEM.sub(
            self._without_unit,
            re.sub(r",? and ", ", ", text).rstrip("." * (not text.endswith("..."))),
        )
        items = split_line(text, len(self.model))
        if (
            len(items) > len(self.model)
            and not self.any_order
            and re.search("[0-9],[0-9]", text)
            and "." not in text
        ):
            raise SWMError(
                f"That reads as {len(items)} numbers, not {len(self.model)}. Is a comma a decimal "
                "mark? If so, put semicolons between the numbers."
            )
        return list(map(self._number, items))

    def _item(self, text: str) -> Any:
        if self._is_blank(text):
            return ...
        if all(map(is_number, self.model)):
            return self._number(self._signs(text))
        return text.strip("[]'\", ")

    def _signs(self, text: str) -> str:
        """Spell "+ − +" as numbers."""
        text = re.sub("[a-z]+", lambda word: _SIGN_WORDS.get(word[0], word[0]), text)
        if self._of_signs:
            text = re.sub("(?<=[-+]) ?C[0-9]+", "", text)  # As the widgets write them.
        if re.fullmatch(r"[-+?,; ]+", text):
            return ", ".join(s + "1" * (s != "?") for s in re.findall("[-+?]", text))
        return text

    def _number(self, text: str) -> Any:
        if is_blank(text):
            return ...
        arithmetic, tail = split_tail(self._signs(text).rstrip(". "))
        self._require_unit(tail)
        if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", arithmetic.strip()):
            thousands = int(arithmetic.replace(",", ""))
            if thousands in (self.model if is_list(self.model) else [self.model]):
                return thousands  # The lessons write 2,500 themselves.
        items = (
            split_line(arithmetic, 1)
            if re.fullmatch(r"[\[(]?[-+0-9.,/ ]*[\])]?", arithmetic)
            else []
        )
        if len(items) == 1 and is_number(items[0]):
            entry = read_entry(items[0], "Your answer")
            # A float keeps the digits that were typed, for "right to the digits you gave".
            if entry.places and entry.value.denominator > 1 and len(items[0]) < 17:
                return float(items[0])
            value = entry.value
        else:
            try:
                value = constant(plain_minus(arithmetic))
            except SWMError as error:
                like = "+ or -" if self._of_signs else "12, -0.5 or 3/4"
                raise SWMError(f"{quote(text)} is not one number. Write it like {like}.") from error
        return int(value) if value.denominator == 1 else value

    @property
    def _of_signs(self) -> bool:
        return is_list(self.model) and all(item in (1, -1) for item in self.model)

    def _is_blank(self, text: str) -> bool:
        return bool(re.fullmatch(rf"(?:(?:{BLANK.pattern})[^0-9+-]*)?", text.strip()))

    def _without_unit(self, match: re.Match[str]) -> str:
        self._require_unit(match[1].strip())
        return " "

    def _require_unit(self, given: str) -> None:
        """An exercise with no unit of its own takes any noun from its question."""
        if not given or (self.unit and same_unit(given, self.unit)):
            return
        if self.unit:
            raise WrongUnit(f"Your answer is in {quote(given)}. Give it in {self.unit}.")
        words = re.findall(r"[^\W\d_]+|[°%]", self.question)
        parts = [standard(given)] if is_unit(given) else given.split()
        if not all(any(same_unit(part, word) for word in words) for part in parts):
            raise WrongUnit(f"Give the number alone, without {quote(given)}.")


def _parts(line: str) -> list[tuple[str, str]]:
    """Split a line into labels and values. The value is the last link of a chain."""
    parts = []
    for part in _NEXT_LABEL.split(line) if re.search("[=:]", line) else [line]:
        label, *links = re.split("=" if "=" in part else ":", part)
        if part.strip():
            parts.append((label.strip(), links[-1].strip(" ,;")) if links else ("", label.strip()))
    return parts


def _is_prose(text: str) -> bool:
    return bool(re.match(r"[^\W\d_]{2}", text))


def _key(label: str) -> str:
    words = re.findall(r"[^\W\d_]+|[0-9]+", unicodedata.normalize("NFKC", label).casefold())
    return " ".join(words)
