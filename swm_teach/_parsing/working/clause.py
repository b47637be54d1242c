"""A clause: a stretch of mathematics, with the words round it."""

from dataclasses import dataclass, field

from ..tokens import Token, kinds_in, split_at, words_in
from . import words

IMPLIED = Token("=", "is")  # An equals sign that was not typed as one, as in "C4 is 5".


@dataclass
class Clause:
    """In "so C4 = 5, at last", the `tokens` are "C4 = 5", with "so" `before` and the rest `after`.

    If the words leave its meaning in doubt it is not `sure`, and cannot earn a cross.
    """

    tokens: list[Token]
    before: list[Token]
    after: list[Token] = field(default_factory=list)
    sure: bool = True
    is_aside: bool = False  # It is in brackets, with words.
    is_partial: bool = False  # Its subject starts in the words, as in "the sum of C2 and C3 = 1".

    @property
    def is_equation(self) -> bool:
        return "=" in kinds_in(self.tokens)

    @property
    def first_side(self) -> list[Token]:
        return split_at(self.tokens, "=")[0]

    @property
    def last_side(self) -> list[Token]:
        return split_at(self.tokens, "=")[-1]

    @property
    def word_before(self) -> str:
        """The word that it directly follows, in lower case, or ""."""
        return "".join(words_in(self.before[-1:]))

    @property
    def word_after(self) -> str:
        """The word that directly follows it, in lower case, or ""."""
        return "".join(words_in(self.after[:1]))

    @property
    def ends_plainly(self) -> bool:
        """Whether it is complete, as "5" is in "5, then" and "5 because", but not in "5 times"."""
        return not self.word_after or self.word_after in words.JOINTS
