"""Decide whether a row at the top or the bottom of a table is data.

A row is data if no rule says that it is something else, and some rule says that it could be data.
A damaged row counts as data, so that it is reported later. The examples are beside rows such as
"0.5,2.5", or "2.5" if they have one cell.
"""

import re
from functools import cached_property

from ..cells import Kind, kind_of
from ..grid import Grid, Index
from ..headings import Heading, interval, is_unit
from ..marks import suffix_of

_SUMMARY = re.compile(
    r"""(?ix) (?:grand\ )?
    (?: totals? | sum | summe | gesamt | count
      | mean | average | avg | mittelwert | median | min(?:imum)? | max(?:imum)?
      | std | standard | st(?:d|andard)? \.? \ ? (?:dev|deviation) )  # But not St Louis.
    \b [^\d]{0,12}  # A few more letters, as in "Mean value:"."""
)
_NOTE = re.compile(
    r"""(?ix) \S+\ \S+\ \S  # Three words,
    | :                     # a setting,
    | ^\W*(?:end|done)\b    # a closing word,
    | ^[-=*]{4}             # or a ruled line."""
)
_DECORATIONS = ("-", "#", "---")


class EdgeRow:
    """A row, seen through the columns in which a `typical` row has its values."""

    def __init__(self, grid: Grid, index: Index, typical: dict[int, Kind]) -> None:
        self.grid = grid
        self.index = index
        self.columns = list(typical)
        self.usual_kinds = list(typical.values())
        self.cells: list[str] = [grid.cells[index, position] for position in typical]
        self.kinds = [kind_of(cell) for cell in self.cells]

    @cached_property
    def first_text(self) -> str:
        """The first cell with something in it, in any column."""
        return next(filter(None, self.grid.row(self.index)))

    @cached_property
    def line_above(self) -> list[str]:
        """All the cells of the line above, which are empty above the first line."""
        return self.grid.row(self.index - 1) if self.index else [""] * self.grid.cells.shape[1]

    @cached_property
    def above(self) -> list[str]:
        """The cells right above `cells`."""
        return [self.line_above[position] for position in self.columns]

    @cached_property
    def fits(self) -> list[bool]:
        """For each cell, whether it is of the usual kind, or a damaged value such as "n/a"."""
        return [
            kind is usual or (kind is Kind.DAMAGED and cell not in _DECORATIONS)
            for cell, kind, usual in zip(self.cells, self.kinds, self.usual_kinds, strict=True)
        ]

    @property
    def has_words(self) -> bool:
        return Kind.WORDS in self.kinds

    @property
    def begins_with_words(self) -> bool:
        return self.kinds[0] is Kind.WORDS


def belongs_at_top(row: EdgeRow) -> bool:
    """Decide whether the row just above the data is data too."""
    other_things = (_is_setting, _gives_units, _gives_interval, _names_time, _numbers_the_columns)
    kinds_of_data = (
        _has_values_and_no_words,
        _has_value_in_another_column,
        _is_lone_dash,
        _begins_with_usual_value,
        _is_bad_row_under_headings,
        _is_word_under_unit,
        _is_suffixed_value_under_headings,
    )
    if any(rule(row) for rule in other_things):
        return False
    return any(rule(row) for rule in kinds_of_data)


def belongs_at_bottom(row: EdgeRow) -> bool:
    """Decide whether the last row is data."""
    other_things = (_is_summary, _is_setting, _gives_units, _names_time)
    kinds_of_data = (
        _has_values_and_no_words,
        _has_value_in_another_column,
        _is_lone_sign,
        _begins_with_usual_or_damaged_value,
        _is_bad_row_after_data,
        _is_person_called_max,
    )
    if any(rule(row) for rule in other_things):
        return False
    return any(rule(row) for rule in kinds_of_data)


# Rows that are something else


def _is_summary(row: EdgeRow) -> bool:
    """Recognise a row such as "Total,41.5" under the data."""
    return bool(_SUMMARY.fullmatch(row.first_text)) and not _is_person_called_max(row)


def _is_person_called_max(row: EdgeRow) -> bool:
    """Recognise "Max,7" at the end of a list of names, under a row such as "Ana,5"."""
    name_above = "" if 0 in row.columns else row.line_above[0]
    return row.first_text == "Max" and bool(name_above) and not _SUMMARY.match(name_above)


def _is_setting(row: EdgeRow) -> bool:
    """Recognise a row that begins with a setting's name, such as "FROM=0,-9" or "To:,9"."""
    is_named = row.kinds[0] is Kind.LABELLED or row.cells[0].endswith((":", "="))
    return is_named and not row.fits[0]


def _gives_units(row: EdgeRow) -> bool:
    """Recognise a row with a unit in place of a value, such as "s,mV" or "-,mV"."""
    return any(kind_of(cell) is Kind.WORDS and is_unit(cell) for cell in row.cells)


def _gives_interval(row: EdgeRow) -> bool:
    """Recognise a row of units that begins with the step in time, such as "8 ms,mmHg"."""
    return row.has_words and interval(row.cells[0]) is not None


def _names_time(row: EdgeRow) -> bool:
    """Recognise headings that begin with the time, such as "Time (s),1,2"."""
    return row.begins_with_words and Heading.of(row.cells[0]).speaks_of_time


def _numbers_the_columns(row: EdgeRow) -> bool:
    """Recognise ",0,1" on the first line, which pandas writes over columns without names."""
    numbers = [str(number) for number in range(len(row.cells) - 1)]
    return bool(row.index == 0 and numbers) and row.cells == ["", *numbers]


# Rows that could be data


def _has_values_and_no_words(row: EdgeRow) -> bool:
    """Recognise a row such as "0.5,2.5", or one with holes, such as ",2.5" or "0.5,n/a"."""
    return any(row.fits) and not row.has_words


def _has_value_in_another_column(row: EdgeRow) -> bool:
    """Recognise a row such as ",,7", whose only value is in a column that is mostly empty."""
    return kind_of(row.first_text) is row.usual_kinds[-1] and not row.has_words


def _is_lone_dash(row: EdgeRow) -> bool:
    """Recognise "-" for a missing first value in a single column."""
    return row.cells == ["-"]


def _is_lone_sign(row: EdgeRow) -> bool:
    """Recognise anything but words at the end of a single column, such as "-" or "9:15"."""
    return len(row.cells) == 1 and bool(row.cells[0]) and not row.has_words


def _begins_with_usual_value(row: EdgeRow) -> bool:
    """Recognise a row such as "0,oops", with a time and then anything."""
    return row.kinds[0] is row.usual_kinds[0]


def _begins_with_usual_or_damaged_value(row: EdgeRow) -> bool:
    """Recognise a row such as "2,oops" or "n/a,oops"."""
    return row.fits[0]


def _is_bad_row_under_headings(row: EdgeRow) -> bool:
    """Recognise a row such as "lost,2.5" right under headings such as "t,U"."""
    return row.begins_with_words and any(row.fits) and _is_under_headings(row)


def _is_word_under_unit(row: EdgeRow) -> bool:
    """Recognise "oops" right under "level (m)". A second row of headings would have a unit too."""
    if not (row.begins_with_words and all(row.cells) and _is_under_headings(row)):
        return False
    return bool(Heading.of(row.above[-1]).unit) and not Heading.of(row.cells[-1]).unit


def _is_suffixed_value_under_headings(row: EdgeRow) -> bool:
    """Recognise "1.25 million" right under "Visitors"."""
    return len(row.cells) == 1 and bool(suffix_of(row.cells[0])) and _is_under_headings(row)


def _is_under_headings(row: EdgeRow) -> bool:
    """Tell whether the line above has words over every value, as "t,U" has."""
    return all(kind_of(cell) is Kind.WORDS for cell in row.above)


def _is_bad_row_after_data(row: EdgeRow) -> bool:
    """Recognise "lost,2.5" right under the data, or "oops" under a single column."""
    if not row.begins_with_words or not (any(row.fits) or _is_lone_word(row)):
        return False
    return kind_of(row.above[0]) is row.usual_kinds[0] or _repeats_mark(row)


def _is_lone_word(row: EdgeRow) -> bool:
    """Recognise "oops" in a single column, but not a note such as "End of data"."""
    return len(row.cells) == 1 and not _NOTE.search(row.grid.text(row.index))


def _repeats_mark(row: EdgeRow) -> bool:
    """Recognise "4.9 est" under "5.2 est": two numbers with the same text after them."""
    this, above = (re.match(r"[-+.,\d]+(.*)", cell) for cell in (row.cells[0], row.above[0]))
    return bool(this and above and this[1] == above[1])
