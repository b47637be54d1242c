"""What is known of an answer before it is read: its shape, its labels and its unit."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..._common.errors import SWMError, quote
from ..._common.phrases import list_text
from ..._worked.typed_samples import THOUSANDS
from ..spelling import plain_text
from ..tokens import Tokens, text_of
from ..units import conversion, is_unit, same_unit

_ASKS_FOR_A_CHANGE = re.compile(r"\bhow much\b.*\bchange|\bthe change\b", re.IGNORECASE)
_COUNTED = re.compile(r"how many (?P<first>\w+)(?: (?P<second>\w+s)\b)?", re.IGNORECASE)


class WrongUnit(SWMError):
    """The number may be right, but not in the unit given."""


@dataclass(frozen=True)
class Form:
    """The shape of an answer.

    A list has a `length`, and its `labels` name its items. A set is in `any_order`. For a set or
    a single value, the `labels` are the names that the whole answer may go by.
    """

    question: str
    unit: str | None = None
    labels: tuple[str, ...] = ()
    length: int | None = None
    any_order: bool = False
    of_signs: bool = False  # Each item is 1 or -1.
    of_words: bool = False  # Each item is text, or a row of a table.
    converts_units: bool = True

    @property
    def is_single(self) -> bool:
        return self.length is None and not self.any_order

    @cached_property
    def asks_for_a_change(self) -> bool:
        """Whether the question is like "By how much does C₁ change?"."""
        return bool(_ASKS_FOR_A_CHANGE.search(self.question))

    @cached_property
    def groups_thousands(self) -> bool:
        """Whether the question writes a number like 5,500, so that the answer may too."""
        return bool(THOUSANDS.search(self.question))

    @cached_property
    def question_words(self) -> set[str]:
        return set(key_words(self.question))

    @cached_property
    def label_words(self) -> list[list[str]]:
        return [key_words(label) for label in self.labels]

    def worth(self, unit: str) -> Fraction | None:
        """Tell what a number in this `unit` is multiplied by, or None if the unit will not do."""
        if self.unit:
            factor = conversion(_compact(unit), _compact(plain_text(self.unit) or self.unit))
            return factor if factor is None or self.converts_units else Fraction(1)
        is_counted = any(same_unit(_compact(unit), _compact(noun)) for noun in self._nouns)
        return Fraction(1) if is_counted else None

    def prefixed_unit_in(self, text: str) -> str:
        """Give "kHz" for "f = 2.5 kHz", where Hz is asked for. Give "" if nothing is converted."""
        words = re.findall(r"[^\W\d_]+", text)
        return next((word for word in words if self.worth(word) not in (None, 1)), "")

    @cached_property
    def _nouns(self) -> list[str]:
        """What may follow a number if there is no unit, as in "127 trains".

        It is a unit that the question names, what it asks to count, or the label.
        """
        symbols = re.findall(r"[^\W\d_]{2,}|[°%]\w?", self.question)
        nouns = [word for word in symbols if is_unit(word) and not word.startswith("sample")]
        nouns += filter(is_unit, re.findall(r"\bin (\w+)", self.question))  # "What is it, in V?"
        if counted := _COUNTED.search(self.question):
            words = [word for word in counted.groups() if word]
            nouns += [*words, " ".join(words)]
        if self.length is None:
            nouns += [label for label in self.labels if len(label) > 1]
        return nouns

    def wrong_unit(self, unit: str) -> WrongUnit:
        if self.unit:
            return WrongUnit(f"Your answer is in {quote(unit)}. Give it in {self.unit}.")
        return WrongUnit(f"Give the number alone, without {quote(unit)}.")

    def not_understood(self, tokens: Tokens) -> SWMError:
        """Make the refusal of some text, with the form to use."""
        return SWMError(
            f"The marker cannot read {quote(text_of(tokens))}. {self.how_to_write} "
            "Put anything else after a #."
        )

    @property
    def how_to_write(self) -> str:
        item = "a number such as 40, -0.5 or 3/4"
        if self.of_signs:
            item = "+ or -"
        elif self.of_words:
            item = "its value"
        if self.length is None:
            label = self.labels[0] if self.labels else "answer"
            value = "the items, with commas between them" if self.any_order else item
            return f"Write “{label} =” and then {value}."
        if self.labels:
            return f"The labels are {list_text(self.labels)}. After each, write = and {item}."
        return f"Write the {self.length} items in order, with commas between them."


def key_words(text: str) -> list[str]:
    """Give the words by which labels are compared: train, of, c and 1, for "Trains of C₁"."""
    text = unicodedata.normalize("NFKC", text).casefold()
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text)
    words = re.findall(r"δ|[^\W\d_]+|[0-9]+", text)
    return [word.removesuffix("s") if len(word) > 3 else word for word in words]


def _compact(unit: str) -> str:
    """Give a unit without its spaces and brackets, unless it is a phrase such as "per second"."""
    return unit if " " in unit and is_unit(unit) else re.sub(r"[ ()]", "", unit)
