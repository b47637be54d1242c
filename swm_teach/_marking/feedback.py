"""What a student is told: feedback on an answer, a hint or a solution."""

from dataclasses import dataclass, field
from fractions import Fraction

from .._common import palette
from .._common.html import card, fold
from .._common.text import printable, to_html

_HEADINGS = {
    None: "Correct",
    "not-tried": "Not tried yet",
    "unfinished": "Keep going",
    "rounded": "Nearly",
    "unreadable": "Not understood",
}
_MARKS = {
    "true": ("✓", palette.SUM),
    "follows": ("→", palette.PLUS),
    "wrong": ("✗", palette.MINUS),
    "unreadable": ("?", palette.FOCUS),
    "": ("", palette.GUIDE),
}


@dataclass(frozen=True, repr=False)
class Line:
    """A line of working: "true", "follows", "wrong" or "unreadable". A remark has no verdict."""

    number: int
    text: str
    verdict: str = ""
    message: str = ""

    @property
    def _reason(self) -> str:
        return "" if self.verdict == "true" else self.message

    def __str__(self) -> str:
        mark = _MARKS[self.verdict][0]
        return printable(f"{self.number:>3} {mark:1} {self.text}   {self._reason}".rstrip())

    def __repr__(self) -> str:
        return printable(f"<Line {self.number}, {self.verdict or 'a remark'}: {self.text}>")

    def _row_html(self) -> str:
        mark, colour = _MARKS[self.verdict]
        cell = "text-align:left;vertical-align:top;padding:0.15em 0.5em;overflow-wrap:anywhere"
        tint = f"{colour}22" if self.verdict in ("wrong", "unreadable") else "transparent"
        text = to_html(self.text if len(self.text) < 300 else f"{self.text[:280]}…")
        unbroken = ";white-space:nowrap" * (len(self.text) < 45)  # Let the reason wrap instead.
        return (
            f'<tr style="background:{tint}">'
            f'<td style="{cell};white-space:nowrap">{self.number}</td>'
            f'<td style="{cell};color:{colour};font-weight:700" title="{self.verdict}">{mark}</td>'
            f'<td style="{cell};font-family:monospace{unbroken}">{text}</td>'
            f'<td style="{cell}">{to_html(self._reason)}</td></tr>'
        )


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
        return tuple(line for line in self.page if line.verdict)

    def __bool__(self) -> bool:
        return self.correct

    @property
    def _heading(self) -> str:
        if self.mistake == "unfinished" and self.slips:
            return "Not yet"
        return _HEADINGS.get(self.mistake, "Not yet")

    def __repr__(self) -> str:
        parts = [self.question, f"{self._heading}. {self.message}", *map(str, self.page)]
        return printable("\n".join(filter(None, parts)))

    def _repr_html_(self) -> str:
        colours = {None: palette.SUM, "not-tried": palette.GUIDE}
        # Only a teacher's words may hold formulas. Ours may quote what the student typed.
        formulas = self.mistake in (None, "foreseen")
        rows = "".join(line._row_html() for line in self.page)
        style = "margin:0.5em 0;font-size:inherit;border-collapse:collapse;table-layout:auto"
        verdict = card(
            f"{'✓ ' * self.correct}{self._heading}",
            self.message,
            colours.get(self.mistake, palette.FOCUS),
            formulas=formulas,
            more_html=(f'<table style="{style}">{rows}</table>' if rows else "") + self.folds,
        )
        question = Note("Exercise", self.question)._repr_html_() if self.question else ""
        return f'{question}<div role="status">{verdict}</div>'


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
