"""Read a whole page of working: each line's statements, and the student's own names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from .._common.errors import SWMError
from .chains import Scope
from .letters import Guess, guesses
from .linear import Linear, Name
from .lists import as_equations, has_bare_rows
from .parser import MAX_LENGTH, require_short
from .spelling import plain_text
from .statements import Reader, Statement
from .tokens import Token, tokenise

_LIST_MARK = re.compile(r"^(?:\(?\d?[a-z]\)|[a-z]\.|>+):?\s")  # As in "(2a) ", "b. " or "> ".


@dataclass
class ReadLine:
    """A line's statements, and why any part of it was not read."""

    number: int
    text: str
    tokens: list[Token] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


class _Attempt(NamedTuple):
    lines: list[ReadLine]
    names: dict[str, Linear]
    backwards: bool
    points: int
    true_sums: int


def read_page(
    typed: list[str], n: int, unit: str | None, truth: Mapping[Name, Fraction]
) -> tuple[list[ReadLine], dict[str, Linear]]:
    """Read the lines with whichever meaning of their letters makes most sense of them."""
    lines, texts = [], []
    for number, text in enumerate(typed, start=1):
        if text.strip():
            lines.append(ReadLine(number, text.strip()))
            try:
                require_short(text)
            except SWMError as error:
                lines[-1].unread, text = [str(error)], ""
            if unit:  # Dropped after a number or a bracket, unless it goes on, as m does in m/s.
                text = re.sub(rf"(?<=[\d)\]]) ?{re.escape(unit)}(?![\w/])", "", text)
            texts.append(_LIST_MARK.sub("", plain_text(text)))
            if texts[1:] and _is_wrapped(*texts[-2:]):
                texts[-2:] = "", " ".join(texts[-2:])
    # Before every equation a dash is a bullet. Before some, it may be one.
    dashed = [text.startswith("- ") for text in texts if "=" in text]
    bare_rows, above = has_bare_rows(texts, n), ""
    for line, text in zip(lines, texts, strict=True):
        text = text.removeprefix("- ") if len(dashed) > 1 and all(dashed) else text
        line.tokens = tokenise(as_equations(text, above, n, bare_rows))
        above = text if any(map(str.isalnum, text)) else above

    def read(guess: Guess) -> _Attempt:
        seen = {*map(Fraction, range(n + 2))} | {abs(truth["V", i + 1]) for i in range(n)}
        reader, result = Reader(Scope(n, dict(guess.names)), seen, sum(dashed) > 1), []
        for line in lines:
            statements, unread = reader.read(line.tokens)
            result.append(replace(line, statements=statements, unread=line.unread + unread))
        return _Attempt(result, reader.scope.names, guess.backwards, *_sense(result, truth))

    attempts = list(map(read, guesses([line.tokens for line in lines], n)))
    true_sums = max(attempt.true_sums for attempt in attempts if not attempt.backwards)
    allowed = (x for x in attempts if not x.backwards or x.true_sums > true_sums)
    best = max(allowed, key=lambda attempt: attempt.points)
    return best.lines, best.names


def _is_wrapped(upper: str, lower: str) -> bool:
    """Tell whether an equation breaks off at a sign, and goes on with numbers below."""
    if "=" not in upper or not re.search(r"\w\)? ?[-+*=]$", upper):
        return False
    return not re.search(r"[^\W\d]", lower.partition("=")[0]) and len(upper + lower) < MAX_LENGTH


def _sense(lines: list[ReadLine], truth: Mapping[Name, Fraction]) -> tuple[int, int]:
    """Give a reading points for what it makes true, and count its true sums of unknowns."""
    points, true_sums = -3 * sum(bool(line.unread) for line in lines), 0
    for statement in (statement for line in lines for statement in line.statements):
        for left, right in (pair for chain in statement.readings[0] for pair in pairwise(chain)):
            if (link := left.form - right.form).terms:
                true = not link.given(truth).constant
                points += 2 if true else -1
                true_sums += true and len(link.terms) > 1
    return points, true_sums
