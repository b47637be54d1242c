"""Guess which rows of a grid are data.

Most rows look alike, and those are the data. They begin at the first such row and end at the last,
and take in any neighbour that could be data gone wrong, so that it is reported and never lost.
"""

import re
from collections import Counter

import numpy as np

from ..._common.errors import SWMError, quote
from ..cells import VALUES, Kind, kind_of
from ..grid import Grid, Index, Integers
from ..headings import Heading, interval, is_unit
from ..numbers import rough_steps

_SUMMARY = re.compile(
    r"(?:grand )?(?:totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|min(?:imum)?"
    r"|max(?:imum)?|count|st(?:d|andard)?\.? ?(?:dev|deviation)?)\b[^\d]{0,12}",
    re.I,
)
_NOTE = re.compile(
    r"""(?ix) \S+\ \S+\ \S | :             # Three words, or a setting,
    | ^\W*(?:end|done)\b | ^[-=*]{4}      # a closing word, or a rule."""
)
_LAST_NUMBER = r"[-+]?\d[\d.]*$"
_NAME_BEFORE_VALUE = re.compile(rf"^[^\W\d].*[:=\[(] *(?={_LAST_NUMBER})")  # As in "values: 3".


def typical_row(grid: Grid, rows: Integers) -> tuple[Kind, ...]:
    """Give the usual kinds of cell, up to the last value."""
    count = max(50, min(500, 20_000 // grid.cells.shape[1]))
    weights: Counter[tuple[Kind, ...]] = Counter()
    for row in [*rows[:count], *rows[: count - 1 : -(len(rows) // count + 1)]]:
        kinds = tuple(map(kind_of, grid.row(row)))
        if values := [position for position, kind in enumerate(kinds) if kind in VALUES]:
            # Settings begin with their name, and may outnumber a few rows of data.
            named = kinds[0] is Kind.WORDS and len(values) == 1
            is_setting = named or (kinds[0] is Kind.LABELLED and Kind.LABELLED not in kinds[1:])
            weights[kinds[: values[-1] + 1]] += 1 if is_setting else 8 + 2 * len(values)
    if weights.total() <= (len(rows) > 2):
        last = f" {grid.place(rows[-1])} is {quote(grid.text(rows[-1]))}." if len(rows) else ""
        raise SWMError(f"There are no numbers to read.{last} Give a file with a column of numbers.")
    return weights.most_common(1)[0][0]


def could_be_data(grid: Grid, row: Index, typical: dict[int, Kind], *, at_top: bool) -> bool:
    """Judge a row at one end of the data, by the columns that have values in a typical row."""
    cells, before = [grid.cells[row, p] for p in typical], grid.row(max(row - 1, 0))
    found, label = list(map(kind_of, cells)), next(filter(None, grid.row(row)))
    if _SUMMARY.fullmatch(label) and not at_top:  # Max may be the last of a list of names.
        after_a_name = 0 not in typical and before[0] and not _SUMMARY.match(before[0])
        return label == "Max" and bool(after_a_name)
    if cells == ["", *map(str, range(len(cells) - 1))] and len(cells) > 1 and row == 0:
        return False  # The headings that pandas gives to unnamed columns.
    alike = [
        kind is usual or (kind is Kind.DAMAGED and cell not in ("-", "#", "---"))
        for usual, kind, cell in zip(typical.values(), found, cells, strict=True)
    ]
    words = [cell for cell, kind in zip(cells, found, strict=True) if kind is Kind.WORDS]
    has_units = any(map(is_unit, words)) or (at_top and words and interval(cells[0]))
    is_setting = not alike[0] and (found[0] is Kind.LABELLED or cells[0].endswith((":", "=")))
    if is_setting or has_units or (found[0] is Kind.WORDS and Heading.of(cells[0]).speaks_of_time):
        return False
    if Kind.WORDS not in found:  # Its only value may also be in another column.
        alone = len(cells) == 1 and bool(cells[0]) and not at_top
        return any(alike) or kind_of(label) is [*typical.values()][-1] or alone or cells == ["-"]
    if found[0] is not Kind.WORDS:
        return alike[0] and not (at_top and found[0] is Kind.DAMAGED)
    # Words come first: a setting or a note, unless it lies between headings and data, or ends them.
    if at_top:
        lost_unit = Heading.of(before[max(typical)]).unit and not Heading.of(cells[-1]).unit
        headed = {kind_of(before[p]) for p in typical} == {Kind.WORDS}
        return headed and bool(any(alike) or (lost_unit and all(cells)))
    is_value = any(alike) or (len(cells) == 1 and not _NOTE.search(grid.text(row)))
    tails = {re.sub(r"^[-+.,\d]+", "0", cell) for cell in (cells[0], before[min(typical)])}
    repeats_mark = len(tails) == 1 and min(tails).startswith("0")  # As in "5.2 est", "4.9 est".
    return is_value and (repeats_mark or kind_of(before[min(typical)]) is typical[min(typical)])


def are_years(cells: list[str]) -> bool:
    years = [int(cell) for cell in cells if re.fullmatch(r"(?:1[6-9]|20)\d\d", cell)]
    return 1 < len(years) == sum(map(bool, cells)) and set(np.diff(years)) <= {1, 5, 10}


def line_as_column(grid: Grid, rows: Integers) -> Grid | None:
    """Turn values that are all on one line into a column."""
    starts = {row: list(map(kind_of, grid.cells[row, :20])) for row in rows[:31]}
    counts = {row: sum(kind in VALUES for kind in start) for row, start in starts.items()}
    with_values = [row for row, count in counts.items() if count > (starts[row][0] is Kind.WORDS)]
    if len(rows) > 30 or len(with_values) != 1 or counts[line := with_values[0]] < 2:
        return None
    cells = grid.cells[line, : np.flatnonzero(grid.cells[line] != "")[-1] + 1].copy()
    if len(cells) in (grid.cells[rows[rows < line]] != "").sum(axis=1):
        return None  # It is a table with headings and a single row.
    if starts[line][1] is Kind.NUMBER:
        cells[0] = _NAME_BEFORE_VALUE.sub("", cells[0])
    if kind_of(cells[0]) is Kind.WORDS and re.search(f" {_LAST_NUMBER}", cells[0]):
        problem = f"begins with {quote(cells[0])}, which may hold the first value"
        raise SWMError(f"{grid.place(line)} {problem}. A colon tells where a name ends.")
    return Grid(cells[:, None], np.ones(len(cells), np.intp), None, f"{grid.place(line)}, value")


def rows_as_columns(grid: Grid, rows: Integers) -> Grid | None:
    """Turn a table whose times run along its first row, with a signal in each row below."""
    wide = rows[:2000][(grid.cells[rows[:2000], 8:50] != "").any(axis=1)]
    if not 2 <= len(wide) < 1000:
        return None
    top, below = grid.row(wide[0])[:50], rows[rows >= wide[0]]
    labels = next((i for i, cell in enumerate(top) if kind_of(cell) is Kind.NUMBER), len(top))
    steps = rough_steps(grid.cells[wide[0], labels:50])
    if len(steps) < 7 or steps[0] <= 0 or np.mean(np.isclose(steps, steps[0], rtol=0.01)) < 0.8:
        return None
    named = labels > 0 and kind_of(grid.cells[wide[1], 0]) is Kind.WORDS
    by_year = named and are_years(top[labels:]) and not Heading.of(top[0]).speaks_of_time
    if not by_year and (len(below) > 3 or (labels > 0 and not named)):
        return None
    cells = grid.cells[below].T.copy()
    cells[0, 0], cells[1:labels] = "Year" if by_year else cells[0, 0], ""
    return Grid(cells, np.full(len(cells), len(below)), None, "Column")
