"""Guess which of the lines above the data give names and units."""

import re
from itertools import pairwise

from ..cells import VALUES, Kind, kind_of
from ..grid import COMMENT, Grid, Integers, split_lines
from ..headings import Heading, interval, is_unit, time_unit
from ..numbers import rough_steps

_SENTENCE = re.compile(r"[A-Z][a-z]+,?(?: [a-z]{2,},?| \d+)+\.?")
_SMALL_WORDS = re.compile(r"\b(?:the|an|of|by|from|for|with|and|at|on|to|is|are|was|were) \w")
_USUAL_STEPS = {1, 3, 6, 7, 12}  # Of hours, days or months.


def find_header(grid: Grid, above: Integers, columns: list[int], width: int) -> list[int]:
    """Give the row of names, and perhaps one of units. Comments are the last resort."""
    for candidates in ([row for row in above if row not in grid.comments], above):
        rows = {int(row): names_in(grid, row, width) for row in candidates}
        written = [row for row in rows if "".join(rows[row]).strip("-=_|+:# ")]
        last = [row for row in written if not _is_prose(grid, row, rows[row])]
        # One row of numbers may name channels or years, but several in a run are settings.
        numeric = {row for row in last if _names_numbers(rows[row], columns)}
        last = [row for row in last if not (row in numeric and {row - 1, row + 1} & numeric)]
        named = [row for row in last if _names_columns(rows[row], columns)]
        is_clear = last and last[-1] in named and _begins_with_time(rows[last[-1]])
        for names, units in reversed(list(pairwise(last[-2 if is_clear else -3 :]))):
            if names in named and gives_units(rows[names], rows[units], columns):
                return [names, units]
        if last and last[-1] in named:
            return last[-1:]
        # Settings or details may stand between the names and the data.
        timed = [row for row in last[-1:] + named[-1:] if _begins_with_time(rows[row])]
        if found := timed or [row for row in last[-3:-2] if row in named and len(columns) > 2]:
            return found[:1]
    return []


def names_in(grid: Grid, row: int, width: int) -> list[str]:
    """Give a row's cells. They are empty if spaces would make the names slip to other columns."""
    names, text = grid.row(row)[: grid.widths[row]], grid.text(row)
    if row in grid.comments and (mark := COMMENT.match(text)):
        names = split_lines(text := text[mark.end() :], grid.separator)[0]
    if grid.separator == " ":
        by_units = re.split(r"(?<=[)\]]) (?:, )?", text)  # Names of several words end with units.
        names = next((each for each in (names, by_units) if len(each) == width), [])
    return [name.strip(" ,") for name in names] + [""] * (grid.cells.shape[1] - len(names))


def gives_units(names: list[str], units: list[str], columns: list[int]) -> bool:
    cells = [units[position] for position in columns if units[position]]
    if any(Heading.of(cell).is_plainly_time and not is_unit(cell) for cell in cells):
        return False
    if len(columns) == 1 and time_unit(units[columns[0]]) and len(units[columns[0]]) > 3:
        return False  # The heading "Year" under a title.
    under_time = [units[i] for i in columns if Heading.of(names[i]).is_plainly_time]
    timed = under_time and all(not cell or is_unit(cell) for cell in under_time)
    bracketed = any(not Heading.of(cell).stem for cell in cells)
    mostly = sum(map(is_unit, cells)) > len(cells) / 2
    return bool(cells) and bool(timed or bracketed or mostly or interval(cells[0]))


def _names_columns(cells: list[str], columns: list[int]) -> bool:
    """Tell a row of names from a title or a setting. An index may go without a name."""
    found = [kind_of(cell) for cell in cells[:2]]
    is_channel = not cells[0] or "axis" in cells[0]  # Scopes and pandas number their columns.
    is_pair = found[1:] == [Kind.NUMBER] and columns in ([0], [0, 1]) and not is_channel
    is_setting = is_pair or any(re.search(r"(?i)(?:[:=]|\w units)$", cell) for cell in cells[:2])
    return (
        not is_setting and found[0] not in VALUES and all(cells[p] for p in columns[1:] or columns)
    )


def _names_numbers(cells: list[str], columns: list[int]) -> bool:
    found = {kind_of(cells[position]) for position in columns[1:]}
    return found == {Kind.NUMBER} and not _begins_with_time(cells)


def _is_prose(grid: Grid, row: int, cells: list[str]) -> bool:
    """Tell a title or comment that happens to have a word for each column."""
    text, is_comment = " ".join(cells).strip(), row in grid.comments
    if not (grid.separator == " " or is_comment) or any(Heading.of(c).unit for c in cells[:20]):
        return False
    is_sentence = grid.separator == " " and bool(_SENTENCE.fullmatch(text))
    if not _begins_with_time(cells):
        is_remark = is_sentence and is_comment and text.count(" ") > 1
        return is_remark or bool(_SMALL_WORDS.search(text))
    # A title may begin with a unit of time too. Then the column below must bear the unit out.
    if cells[0].lower() == "second" and text.count(" ") == 1 and grid.separator == " ":
        return len(cells[1]) > 2 and cells[1].isalpha() and not is_unit(cells[1])
    if not is_sentence or not (unit := time_unit(cells[0])):
        return False
    below = grid.cells[row + 1 : row + 6, 0]
    if unit[0] == "year" and any(re.match(r"[12]\d{3}", cell) for cell in below):
        return False
    is_label = cells[0].endswith("s") and not is_comment  # Few titles begin with "Minutes".
    return not is_label and not _USUAL_STEPS.issuperset(rough_steps(below))


def _begins_with_time(cells: list[str]) -> bool:
    return sum(map(bool, cells)) > 1 and Heading.of(cells[0]).is_plainly_time
