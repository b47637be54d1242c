"""Tell headings from a title or a comment that happens to have one word for each column."""

import re

from ..grid import Grid
from ..headings import Heading, is_unit, time_unit
from ..numbers import rough_steps

_SENTENCE = re.compile(r"[A-Z][a-z]+,?(?: [a-z]{2,},?| \d+)+\.?")  # One capital, as in "Day two".
_SMALL_WORDS = re.compile(r"\b(?:the|an|of|by|from|for|with|and|at|on|to|is|are|was|were) \w")
_USUAL_STEPS = {1, 3, 6, 7, 12}  # Of hours, days or months.


def is_prose(grid: Grid, row: int, cells: list[str]) -> bool:
    """Decide whether a row with these `cells` is prose. Only spaces and comments raise a doubt."""
    is_spaced = grid.separator == " "
    is_comment = row in grid.comments
    if not (is_spaced or is_comment) or _has_a_unit(cells):
        return False
    text = " ".join(cells).strip()
    if begins_with_time(cells):
        return is_spaced and _is_title_that_begins_with_time(grid, row, cells)
    return _has_small_words(text) or (is_spaced and is_comment and _is_long_sentence(text))


def begins_with_time(cells: list[str]) -> bool:
    """Recognise two or more names of which the first is the time, such as "Time (s),U"."""
    return sum(map(bool, cells)) > 1 and Heading.of(cells[0]).is_plainly_time


def _has_a_unit(cells: list[str]) -> bool:
    """Recognise "# Time of day,Depth (m)", which the unit shows to be headings."""
    return any(Heading.of(cell).unit for cell in cells[:20])


def _has_small_words(text: str) -> bool:
    """Recognise "Readings from Monday" by a word such as "from", "the" or "of"."""
    return bool(_SMALL_WORDS.search(text))


def _is_long_sentence(text: str) -> bool:
    """Recognise three or more words with one capital, such as "Tides rose here"."""
    return text.count(" ") > 1 and bool(_SENTENCE.fullmatch(text))


def _is_title_that_begins_with_time(grid: Grid, row: int, cells: list[str]) -> bool:
    """Tell the title "Minute readings" from the headings "Hour level", by the column below."""
    text = " ".join(cells).strip()
    if cells[0].lower() == "second" and text.count(" ") == 1:
        return _is_ordinary_word(cells[1])  # "Second attempt", but not "Second Volt".
    unit = time_unit(cells[0])
    if unit is None or not _SENTENCE.fullmatch(text):
        return False
    if cells[0].endswith("s") and row not in grid.comments:  # Few titles begin with "Minutes".
        return False
    return not _bears_out(grid, row, unit.name)


def _is_ordinary_word(cell: str) -> bool:
    """Recognise "attempt", but not a short name such as "U", nor a unit such as "Volt"."""
    return len(cell) > 2 and cell.isalpha() and not is_unit(cell)


def _bears_out(grid: Grid, row: int, unit: str) -> bool:
    """Tell whether the first column under a row counts in a unit: 1900, 1910, or 0, 3, 6 hours."""
    below = grid.cells[row + 1 : row + 6, 0]
    if unit == "year" and any(re.match(r"[12]\d{3}", cell) for cell in below):
        return True
    return _USUAL_STEPS.issuperset(rough_steps(below))
