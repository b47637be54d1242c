"""Find the table in a grid: which rows are data, and what the columns are called.

Most rows look alike, and those are the data. The table begins at the first of them and ends at
the last, and takes in every neighbouring row that could be data gone wrong. Nothing between its
ends is passed over but blank lines and comments, so that a bad row is reported and never lost.
"""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ..._method.errors import SWMError, quote
from .cells import VALUES, Kind, kind_of, numeral
from .grid import Grid, Integers
from .header import find_headings
from .headings import Heading, is_unit
from .options import MAX_COLUMNS, require_at_most
from .table import Table
from .values import rough_numbers

_Pattern = tuple[Kind, ...]

_SUMMARY = re.compile(
    r"(?:grand )?(?:totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|min(?:imum)?"
    r"|max(?:imum)?|count|st(?:d|andard)?\.? ?(?:dev|deviation)?)\b[^\d]{0,12}",
    re.I,
)
_LONGEST_FOOTER = 1000
_HOLES = {Kind.EMPTY, Kind.DAMAGED}


def find_table(grid: Grid) -> Table:
    """Separate the data from the titles, settings and footers around them."""
    filled = np.flatnonzero((grid.cells != "").any(axis=1))
    rows = filled[~np.isin(grid.lines[filled], list(grid.comments))]
    if upright := _stand_upright(grid, rows) or _transposed(grid, rows):
        return find_table(upright)
    require_at_most(grid.cells.shape[1], MAX_COLUMNS, "columns")
    typical, first = _typical_row(grid, rows)
    columns = [position for position, kind in enumerate(typical) if kind in VALUES]
    while first > 0 and _continues_upward(grid, rows[:first], typical, columns):
        first -= 1
    if typical[0] is Kind.WORDS and not _is_heading_row(grid, rows[:first][-1:], columns):
        top = [grid.row(rows[first])[position] for position in columns]
        first += first + 1 < len(rows) and _are_years(top)  # Years may be the headings.
    rows = rows[first : _end_of_data(grid, rows, first, columns)]
    above = filled[filled < rows[0]]
    width = int(np.median(grid.widths[rows]))
    headings = find_headings(grid, above[-30:], columns, width)
    if len(rows) == 1 and len(filled) > 2 and typical[0] in (Kind.WORDS, Kind.LABELLED):
        raise _no_numbers(grid, filled)  # The one number is a setting.
    # A column with more holes than values is still a signal.
    some = rows[:: len(rows) // 50 + 1]
    named = [position for position, heading in headings.items() if heading.name]
    # Past a column without a name stand results such as the mean, or else another run.
    gap = min(set(range(columns[-1] + 1, len(headings) + 1)) - set(named), default=0)
    if not any(headings[position].speaks_of_time for position in named if position > gap):
        named = [position for position in named if position < gap]
    columns += [
        position
        for position in named or range(columns[-1], width)
        if position not in columns
        and {Kind.NUMBER} == set(map(kind_of, grid.cells[some, position])) - _HOLES
    ]
    table = Table(grid, rows, sorted(columns), headings)
    _require_aligned(table, width, above)
    _require_no_numbered_headings(table)
    return table


def _kinds(row: list[str]) -> _Pattern:
    return tuple(map(kind_of, row))


def _are_years(cells: list[str]) -> bool:
    years = [int(cell) for cell in cells if re.fullmatch(r"(?:1[6-9]|20)\d\d", cell)]
    return 1 < len(years) == sum(map(bool, cells)) and set(np.diff(years)) <= {1, 5, 10}


def _stand_upright(grid: Grid, rows: Integers) -> Grid | None:
    """Turn values that are all on one line into a column."""
    if len(rows) > 30 or grid.cells.shape[1] == 1:
        return None
    starts = {row: _kinds(grid.cells[row, :20].tolist()) for row in rows}
    counts = {row: sum(kind in VALUES for kind in kinds) for row, kinds in starts.items()}
    with_values = [row for row in rows if counts[row] > (starts[row][0] is Kind.WORDS)]
    if len(with_values) != 1 or counts[line := with_values[0]] < 2:
        return None
    cells = grid.cells[line, : np.flatnonzero(grid.cells[line] != "")[-1] + 1]
    if any(np.count_nonzero(grid.cells[row] != "") == len(cells) for row in rows[rows < line]):
        return None  # It is a table with headings and a single row.
    if (parts := numeral(cells[0])) and parts["label"] and kind_of(cells[1]) is Kind.NUMBER:
        cells[0] = parts.string[parts.start("before") :]  # As in "values: 3, 1, 4".
    elif kind_of(cells[0]) is Kind.WORDS and re.search(r"[ \[(][-+]?\d[\d.]*$", cells[0]):
        raise SWMError(
            f"{grid.place(line)} begins with {quote(cells[0])}, which may hold the first value. "
            "Delete the words."
        )
    places = np.arange(1, len(cells) + 1)
    word = f"{grid.place(line)}, value"
    return replace(
        grid,
        cells=cells[:, None],
        lines=places,
        widths=np.ones_like(places),
        comments=frozenset(),
        line_word=word,
    )


def _transposed(grid: Grid, rows: Integers) -> Grid | None:
    """Turn a table whose times run along its first row, with a signal in each row below."""
    wide = rows[grid.widths[rows] > 8]
    if len(wide) < 2 or wide[-1] - wide[0] >= MAX_COLUMNS:
        return None
    top = grid.row(wide[0])[:50]
    labels = next((i for i, cell in enumerate(top) if kind_of(cell) is Kind.NUMBER), len(top))
    steps = np.diff(times := rough_numbers(top[labels:]))
    if len(times) < 8 or steps[0] <= 0 or np.mean(np.isclose(steps, steps[0], rtol=0.01)) < 0.8:
        return None
    named = labels > 0 and kind_of(grid.cells[wide[1], 0]) is Kind.WORDS
    below = rows[rows >= wide[0]]
    by_year = named and _are_years(top[labels:]) and not Heading.of(top[0]).speaks_of_time
    if not by_year and (len(below) > 3 or (labels > 0 and not named)):
        return None
    kept = np.r_[: min(labels, 1), labels : grid.cells.shape[1]]
    cells = grid.cells[below][:, kept].T.copy()
    if by_year:
        cells[0, 0] = "Year"
    return Grid(cells, kept + 1, np.full(len(kept), cells.shape[1]), line_word="Column")


def _typical_row(grid: Grid, rows: Integers) -> tuple[_Pattern, int]:
    """Give the usual kinds of cell up to the last value, and the first row that has them."""
    count = max(50, min(500, 20_000 // grid.cells.shape[1]))
    spread = rows[: count - 1 : -(len(rows) // count + 1)]
    weights: Counter[_Pattern] = Counter()
    for row in [*rows[:count], *spread]:
        kinds = _kinds(grid.row(row))
        if values := [position for position, kind in enumerate(kinds) if kind in VALUES]:
            # Settings read "name, value" or "name: value", and may outnumber a few rows of data.
            like_setting = len(values) == 1 and kinds[0] in (Kind.WORDS, Kind.LABELLED)
            weights[kinds[: values[-1] + 1]] += 1 if like_setting else 8 + 2 * len(values)
    if not weights:
        raise _no_numbers(grid, rows)
    typical = weights.most_common(1)[0][0]
    starts = (_kinds(grid.cells[row, : len(typical)].tolist()) for row in rows)
    return typical, next(index for index, kinds in enumerate(starts) if kinds == typical)


def _continues_upward(grid: Grid, above: Integers, typical: _Pattern, columns: list[int]) -> bool:
    """Tell whether the last row `above` the data is data too, sound or damaged."""
    row = grid.row(above[-1])
    cells = [row[position] for position in columns]
    kinds = _kinds(cells)
    if cells == ["", *map(str, range(len(cells) - 1))] and len(cells) > 1 and len(above) == 1:
        return False  # The headings that pandas gives to unnamed columns.
    like_data = [
        kind is typical[position] or (kind is Kind.DAMAGED and cell != "-")
        for position, kind, cell in zip(columns, kinds, cells, strict=True)
    ]
    if like_data[0]:
        return Kind.DAMAGED not in kinds[:1] or Kind.WORDS not in kinds
    if Kind.WORDS not in kinds:
        # A label without its value, in a table of labelled rows that has its headings higher up.
        labelled = typical[0] is Kind.WORDS and _is_heading_row(grid, above[-2:-1], columns)
        return any(like_data) or labelled or cells in (["-"], ['""'])
    if Heading.of(cells[0]).speaks_of_time:
        return False
    if not any(like_data):
        return _stands_under_headings(grid, above, columns)
    # Words and then numbers: a setting, unless it stands between the headings and the data.
    for higher in above[-2:-30:-1]:
        if Kind.NUMBER not in _kinds([grid.cells[higher, position] for position in columns]):
            name = Heading.of(grid.cells[higher, columns[0]])
            if name.is_plainly_time and _is_heading_row(grid, np.array([higher]), columns):
                return True
            break
    return _is_heading_row(grid, above[-2:-1], columns) and not cells[0].endswith(":")


def _stands_under_headings(grid: Grid, above: Integers, columns: list[int]) -> bool:
    """Tell words in place of the first values from headings that stand under a title."""
    if not _is_heading_row(grid, above[-2:-1], columns) or above[-1] - above[-2] > 1:
        return False
    upper, lower = ([Heading.of(grid.row(row)[p]) for p in columns] for row in above[-2:])
    if any(heading.unit or is_unit(heading.name) for heading in lower):
        return False
    one_word = len(columns) == 1 and grid.widths[above[-2]] == 1 and str(upper[0]).isalnum()
    return one_word or is_unit(upper[-1].unit)


def _is_heading_row(grid: Grid, row: Integers, columns: list[int]) -> bool:
    return set(_kinds(grid.cells[row][:, columns].ravel().tolist())) == {Kind.WORDS}


def _end_of_data(grid: Grid, rows: Integers, first: int, columns: list[int]) -> int:
    """Step back from the end over totals and notes."""
    end = len(rows)
    for index in range(len(rows) - 1, max(first, len(rows) - _LONGEST_FOOTER), -1):
        row = grid.row(rows[index])
        label = next(cell for cell in row if cell)
        kinds = _kinds([row[position] for position in columns])
        set_apart = grid.lines[rows[index]] > grid.lines[rows[index - 1]] + 1
        set_apart = set_apart or rows[index] > rows[index - 1] + 1
        if _SUMMARY.fullmatch(label):
            # Max may be the last of a list of names.
            alone = columns[0] > 0 and not _SUMMARY.fullmatch(grid.cells[rows[index - 1], 0])
            is_footer = set_apart or label != "Max" or not alone
        elif kinds[0] in (Kind.NUMBER, Kind.MOMENT, Kind.DAMAGED) or kinds[0] is kind_of(
            grid.row(rows[first])[columns[0]]
        ):
            break
        elif Kind.NUMBER in kinds or Kind.MOMENT in kinds:
            if kinds[0] is Kind.EMPTY:
                break
            is_footer = set_apart or label.endswith(":")
        else:
            # Under a single column, a lone word may as well be a bad last value.
            is_prose = re.search(r"\S+ \S+ \S|:|^\W*(?:end|done)\b|^[-=*]{4}", " ".join(row), re.I)
            is_beside = row.index(label) > columns[-1]
            is_footer = set_apart or bool(is_prose) or is_beside or len(columns) > 1
        # Whatever follows the start of a footer belongs to it.
        if is_footer and (index == end - 1 or set_apart):
            end = index
    return end


def _require_aligned(table: Table, width: int, above: Integers) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    grid, rows, last = table.grid, table.rows, table.columns[-1]
    if grid.separator is None:
        return
    slipped = (grid.widths[rows] <= last) & (grid.widths[rows] > 1)
    if grid.separator != " ":  # A log may begin or end in the middle of a line.
        slipped &= not slipped[1:-1].any()
    if last + 1 < grid.cells.shape[1] and not table.heading(last + 1).name:
        for index in np.flatnonzero(grid.widths[rows] > width):
            slipped[index] |= kind_of(grid.cells[rows[index], last + 1]) is Kind.NUMBER
    if table.headings and not table.heading(last).name:
        slipped[0] |= grid.widths[above[-1]] <= last  # More values than headings.
    if slipped.any():
        row = rows[slipped.argmax()]
        raise SWMError(
            f"{grid.place(row)} is {_shown(grid, row)}, which does not have one value for each "
            "column. Correct it or the headings, and quote any number that has the separator in it."
        )


def _require_no_numbered_headings(table: Table) -> None:
    """Refuse a first row of 0, 1, 2 above floats from Python, which would have written 0.0."""
    first = table.grid.row(table.rows[0])
    if table.headings or first != list(map(str, range(len(first)))):
        return
    for position in table.columns:
        below = table.first_cells(position)[1:]
        from_python = any(re.search(r"\.0$|[1-9]\d{15}", cell) for cell in below)
        if from_python and len(below) > 4 and all("." in cell for cell in below):
            raise SWMError(
                f"{table.place(0)} is {_shown(table.grid, table.rows[0])}, which may be headings "
                "or data. Put names in its place, or if it is data, write its 0 as 0.0."
            )


def _no_numbers(grid: Grid, rows: Integers) -> SWMError:
    last = f" {grid.place(rows[-1])} is {_shown(grid, rows[-1])}." if len(rows) else ""
    return SWMError(f"The file holds no numbers to read.{last} Give one with a column of numbers.")


def _shown(grid: Grid, row: int) -> str:
    return quote((grid.separator or " ").join(grid.row(row)[: grid.widths[row]]))
