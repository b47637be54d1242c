"""What a student is told: feedback on an answer, a hint or a solution."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from .._common import palette
from .._common.html import card, fold, render
from .._common.text import printable
from .margin import Line, rows_of, table_html

_HEADINGS = {
    None: "Correct",
    "not-tried": "Not tried yet",
    "unfinished": "Keep going",
    "rounded": "Nearly",
    "unreadable": "Not understood",
}
# For work that has been handed in, and cannot be tried again.
_FINAL_HEADINGS = {"Keep going": "Unfinished", "Not yet": "Not right", "Not tried yet": "Not tried"}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer. It is true in an `if` when the answer is correct.

    Attributes
    ----------
    mistake : str or None
        The name of the mistake, "not-tried" for a blank, or None if nothing is wrong.
    message : str
        Where to look and what to try.
    slips : tuple
        A pair (j, cause) for each coefficient whose own step is wrong, in the order of working.
        The cause is None unless just one fits.
    lines : tuple
        For working, each line that holds an equation.
    sure_causes : tuple of str
        The causes that a line of working shows, or that explain several steps at once. Any
        other cause in `slips` fits one number, and may do so by chance.
    """

    mistake: str | None
    message: str
    slips: tuple[tuple[int, str | None], ...] = field(default=(), compare=False)
    credit: Fraction = field(default=Fraction(0), compare=False)
    page: tuple[Line, ...] = field(default=(), compare=False)  # The working, with its remarks.
    # An exercise's own words: its question above the card, and its folded help inside.
    question: str = field(default="", compare=False)
    folds: str = field(default="", compare=False)
    sure_causes: tuple[str, ...] = field(default=(), compare=False)
    _next_step: str = field(default="", compare=False)  # The advice that ends the message.
    _is_final: bool = field(default=False, compare=False)

    @property
    def correct(self) -> bool:
        """Whether the answer is right."""
        return self.mistake is None

    @property
    def score(self) -> Fraction:
        """The share of the marks, from 0 to 1. A step that follows from a slip earns its own."""
        return Fraction(1) if self.correct else self.credit

    @property
    def lines(self) -> tuple[Line, ...]:
        """The lines of working that have a mark."""
        return tuple(line for line in self.page if line.verdict)

    def __bool__(self) -> bool:
        return self.correct

    def _final(self) -> "Feedback":
        """Give a copy for work that has been handed in, with no call to try again."""
        message = self.message.removesuffix(self._next_step).strip()
        return replace(self, message=message, _next_step="", _is_final=True)

    @property
    def _heading(self) -> str:
        has_slips_so_far = self.mistake == "unfinished" and self.slips
        heading = "Not yet" if has_slips_so_far else _HEADINGS.get(self.mistake, "Not yet")
        return _FINAL_HEADINGS.get(heading, heading) if self._is_final else heading

    def __repr__(self) -> str:
        parts = [self.question, f"{self._heading}. {self.message}", *map(str, rows_of(self.page))]
        return printable("\n".join(filter(None, parts)))

    def _repr_html_(self) -> str:
        colours = {None: palette.SUM, "not-tried": palette.GUIDE}
        verdict = card(
            f"✓ {self._heading}" if self.correct else self._heading,
            self.message,
            colours.get(self.mistake, palette.FOCUS),
            # Only a teacher's words may hold formulas. Ours may quote what the student typed.
            formulas=self.mistake in (None, "foreseen") and not self.page,
            more_html=table_html(self.page, f"{self._heading}. {self.message}") + self.folds,
        )
        question = Note("Exercise", self.question)._repr_html_() if self.question else ""
        return render("_marking/templates/feedback.html", question=question, verdict=verdict)


@dataclass(frozen=True, repr=False)
class Note:
    """A question, a hint or a solution, with any code that belongs to it."""

    heading: str
    text: str
    code: str = ""
    folds: str = ""

    def __repr__(self) -> str:
        return printable(f"{self.heading}. {self.text}\n{self.code}".strip())

    def _repr_html_(self) -> str:
        return card(
            self.heading, self.text, palette.OTHER, self.code, formulas=True, more_html=self.folds
        )

    def _fold_html(self, inner: str = "") -> str:
        return fold(self.heading, self.text, self.code, inner)


NOT_TRIED = Feedback("not-tried", "Put your answer in place of the blanks, and run the cell again.")
