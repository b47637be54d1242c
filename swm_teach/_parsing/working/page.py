"""Read a whole page of working: each line's statements, and the student's own names."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..._common.errors import SWMError
from ..linear import Linear, Name, unknown
from ..parser import MAX_LENGTH, require_short
from ..spelling import plain_text
from ..tokens import tokenise
from .letters import Guess, guesses
from .lists import as_equations, has_bare_rows
from .scope import Scope
from .statements import Reader, ReadLine

_LIST_MARK = re.compile(r"^(?:\(?\d?[a-z]\)|[a-z]\.|>+):?\s")  # As in "(2a) ", "b. " or "> ".
_ENDS_IN_SIGN = re.compile(r"\w\)? ?[-+*=]$")


@dataclass(frozen=True)
class Page:
    """The lines that are not empty, as read with one meaning for the student's own `names`."""

    lines: list[ReadLine]
    names: dict[str, Linear]
    backwards: bool

    def links(self) -> Iterator[Linear]:
        """Yield each left side minus its right side, in the plainest reading."""
        for line in self.lines:
            for statement in line.statements:
                for chain in statement.readings[0]:
                    yield from (left.form - right.form for left, right in pairwise(chain))

    @property
    def has_coefficients(self) -> bool:
        return any(map(unknown, self.links()))

    @property
    def letters(self) -> dict[str, Linear]:
        """The student's own names that are on the page."""
        used = {token.text for line in self.lines for token in line.tokens}
        return {name: form for name, form in self.names.items() if name in used}


def read_page(typed: list[str], n: int, unit: str | None, truth: Mapping[Name, Fraction]) -> Page:
    """Read the lines with whichever meaning of their letters makes most sense of them."""
    lines = [ReadLine(k, text.strip()) for k, text in enumerate(typed, start=1) if text.strip()]
    texts = _unwrapped([_plain_line(line, unit) for line in lines])
    dashed = [text.startswith("- ") for text in texts if "=" in text]
    bullets = sum(dashed) > 1
    if bullets and all(dashed):  # Before every equation, a dash is no minus.
        texts = [text.removeprefix("- ") for text in texts]
    for line, text in zip(lines, _with_lists_as_equations(texts, n), strict=True):
        line.tokens = tokenise(text)
    meanings = guesses([line.tokens for line in lines], n)
    return _most_sensible([_read(lines, guess, n, truth, bullets) for guess in meanings], truth)


def _plain_line(line: ReadLine, unit: str | None) -> str:
    """Give a line's plain spelling, without the samples' unit. One that is too long is not read."""
    try:
        require_short(line.text)
    except SWMError as error:
        line.unread.append(str(error))
        return ""
    text = line.text
    if unit:  # Dropped after a number or a bracket, unless it goes on, as m does in m/s.
        text = re.sub(rf"(?<=[\d)\]]) ?{re.escape(unit)}(?![\w/])", "", text)
    return _LIST_MARK.sub("", plain_text(text))


def _unwrapped(texts: list[str]) -> list[str]:
    """Move an equation that breaks off, such as "C1 = 7 + 1.5 +", down to its second half."""
    joined: list[str] = []
    for text in texts:
        if joined and _is_wrapped(joined[-1], text):
            joined[-1:] = ["", f"{joined[-1]} {text}"]
        else:
            joined.append(text)
    return joined


def _is_wrapped(upper: str, lower: str) -> bool:
    """Tell whether an equation breaks off at a sign, and goes on with numbers below."""
    if "=" not in upper or not _ENDS_IN_SIGN.search(upper):
        return False
    starts_with_numbers = not re.search(r"[^\W\d]", lower.partition("=")[0])
    return starts_with_numbers and len(upper + lower) < MAX_LENGTH


def _with_lists_as_equations(texts: list[str], n: int) -> Iterator[str]:
    bare_rows = has_bare_rows(texts, n)
    above = ""
    for text in texts:
        yield as_equations(text, above, n, bare_rows)
        if any(map(str.isalnum, text)):
            above = text


def _read(
    lines: list[ReadLine], guess: Guess, n: int, truth: Mapping[Name, Fraction], bullets: bool
) -> Page:
    """Read fresh copies of the lines, with one guess at their letters."""
    counting_numbers = set(map(Fraction, range(n + 2)))
    sample_sizes = {abs(truth["V", i]) for i in range(1, n + 1)}
    reader = Reader(Scope(n, dict(guess.names)), counting_numbers | sample_sizes, bullets)
    copies = [ReadLine(x.number, x.text, x.tokens, unread=list(x.unread)) for x in lines]
    for line in copies:
        reader.read(line)
    return Page(copies, reader.scope.names, guess.backwards)


def _most_sensible(pages: list[Page], truth: Mapping[Name, Fraction]) -> Page:
    """Choose among readings. Backwards letters would make a reversed answer right, so they are
    taken only if they make more sums of several unknowns true."""
    if len(pages) == 1:
        return pages[0]
    to_beat = max(_true_sums(page, truth) for page in pages if not page.backwards)
    allowed = [page for page in pages if not page.backwards or _true_sums(page, truth) > to_beat]
    return max(allowed, key=lambda page: _points(page, truth))


def _true_sums(page: Page, truth: Mapping[Name, Fraction]) -> int:
    return sum(len(link.terms) > 1 and not link.given(truth).constant for link in page.links())


def _points(page: Page, truth: Mapping[Name, Fraction]) -> int:
    """Give 2 for each true equation with a name in it, -1 for a false one, and -3 for an unread."""
    links = [link for link in page.links() if link.terms]
    false = sum(bool(link.given(truth).constant) for link in links)
    unread = sum(bool(line.unread) for line in page.lines)
    return 2 * (len(links) - false) - false - 3 * unread
