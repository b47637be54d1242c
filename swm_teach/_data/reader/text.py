"""Find what separates the cells of a text file, and split it into a grid."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..._method.errors import SWMError, quote
from .cells import VALUES, Kind, kind_of, tidy
from .grid import Block, Grid
from .options import MAX_CELLS, MAX_ROWS, SEPARATORS, Options, require_at_most

# Neither "#N/A" nor the heading "#" is a comment.
_COMMENT = re.compile(r"(?!#[^\s,;]{1,12}[!?]|#\w/\w\b|#NV|#+$|[#%]+[,;\t])(?:#+|%+|//|```) *")
_ARROW = " -> "  # Serial monitors put it between a time stamp and the line.
_STAMP = re.compile(r"^\[([-\d/.T ]*\d:\d\d[\d:.,]*)\] *", re.M)  # Or they put it in brackets.
# Spaces do not part a value from its label, a clock time from its PM, or a name from its unit.
_SPACED_CELL = re.compile(
    r'"([^"]*)"|((?:[^\W\d]\w*(?::| =) +(?=[-+]?\d[\d.,]*(?![-\d.,:/])))?'
    r"[^ \t]+(?: [AP]M\b(?<=:\d\d [AP]M)| [(\[][^\d()\[\]][^()\[\]]{0,30}[)\]])?)"
)
_SPACED_THOUSANDS = re.compile(
    r'(?<![^;\t\n"])[-+−]?[1-9]\d{0,2}(?: \d{3})+(?=(?:[.,]\d+)?(?: €)?(?![^;\t\n"]))'
)
_RUN_TOGETHER = re.compile(r"[-+\d.,:/eE]+[ \t;|]+[-+.]?\d[-+\d.,:eE \t;|]*")
_COMMA_NUMBER = re.compile(r"([-+]?\d[\d.']*)(?:,\d+(?:[eE][-+]?\d+)?)?")
_THOUSANDS = re.compile(r"[-+]?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.\d+)?")


def split_text(text: str, options: Options) -> Grid:
    """Split text into cells. One line of values comes back as one row."""
    require_at_most(text.count("\n"), MAX_ROWS, "rows")
    require_at_most(max(map(text.count, SEPARATORS[:-1])), MAX_CELLS, "cells")
    if listed := re.fullmatch(r"\s*(?:\w+ ?= ?)?(?:[\w.]*array\()?\[([^\[\]]*)\]\)?\s*", text):
        text = re.sub(r", *\n", ", ", listed[1])  # A list pasted from Python.
    separator = options.separator
    if declared := re.match(r'"?sep=([,;\t|])"?[,;\t|]*(?=\n)', text, re.I):
        separator, text = separator or declared[1], text[declared.end() :]
    sample = _sample(text)
    if sum(bool(_STAMP.match(line)) for _, line in sample) > len(sample) / 2:
        sample = _sample(text := _STAMP.sub(rf"\1{_ARROW}", text))
    if _spaces_mark_thousands(sample, separator, options):
        text = _SPACED_THOUSANDS.sub(lambda number: number[0].replace(" ", "\u00a0"), text)
        sample = _sample(text)
    if len(sample) == 1 and not separator and re.search(r"\d,\d+, ", sample[0][1]):
        if options.decimal is None and "." not in sample[0][1]:
            raise _unclear_comma(*sample[0], options)
        if options.decimal == "," or all(map(_THOUSANDS.fullmatch, sample[0][1].split(", "))):
            text, separator = text.replace(", ", "; "), ";"
    separator = separator or _find_separator(sample, options)
    if any(_ARROW in line for _, line in sample):
        text = text.replace(_ARROW, separator := separator or "\t")
    comments: set[int] = set()
    grid = Grid.of(_split(lines, first, separator) for first, lines in _pieces(text, comments))
    return replace(grid, comments=frozenset(comments), separator=separator)


def _pieces(text: str, comments: set[int]) -> Iterator[tuple[int, list[str]]]:
    """Give some lines at a time, with the number of the first. Note and unmark the comments."""
    start, first = 0, 1
    while start < len(text):
        end = text.find("\n", start + 50_000) + 1 or len(text)
        if text.count('"', start, end) % 2 and (closing := text.find('"', end, end + 9999)) >= 0:
            end = text.find("\n", closing) + 1 or len(text)  # Keep a quoted line break whole.
        piece = text[start:end]
        lines = piece.removesuffix("\n").split("\n")
        if any(mark in piece for mark in ("#", "%", "//", "`")):
            for index, line in enumerate(lines):
                if mark := _COMMENT.match(line):
                    comments.add(first + index)
                    lines[index] = line[mark.end() :].replace('"', "")
        yield first, lines
        start, first = end, first + len(lines)


def _split(lines: list[str], first: int, separator: str | None) -> Block:
    numbers = range(first, first + len(lines))
    if separator is None:
        cells = [line.strip('"') or line for line in map(str.strip, lines)]
        return Block(cells, [1] * len(lines), numbers)
    joined = separator.join(lines)
    if separator == " ":
        plain = joined.isascii() and not any(mark in joined for mark in (*'"([M=', ": "))
        return Block.of(list(map(str.split if plain else _split_at_spaces, lines)), numbers)
    if '"' in joined:
        return _split_quoted(lines, first, separator)
    cells = joined.split(separator)
    if not joined.isascii() or " " in joined or (separator != "\t" and "\t" in joined):
        cells = list(map(str.strip, cells))
    return Block(cells, _widths(lines, separator), numbers)


def _widths(lines: list[str], separator: str) -> list[int]:
    """Count the cells of each line, several times faster than `str.count` can."""
    letters = np.frombuffer("\n".join(["", *lines, ""]).encode(), np.uint8)
    marks = letters[(letters == ord(separator)) | (letters == ord("\n"))]
    return list(np.diff(np.flatnonzero(marks == ord("\n"))).tolist())


def _split_quoted(lines: list[str], first: int, separator: str) -> Block:
    # Strict, because a quote that never closes would swallow the rows after it.
    ended = [line.rstrip(" ") + "\n" for line in lines]
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    rows, starts = [], [first]
    try:
        for row in reader:
            rows.append(row)
            starts.append(first + reader.line_num)
    except csv.Error:
        raise SWMError(
            f'Line {starts[-1]} has a quotation mark (") that does not enclose a whole cell, '
            "or a cell that is far too long. Correct or delete it."
        ) from None
    return Block.of(rows, starts[:-1])


def _split_at_spaces(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]


def _sample(text: str) -> list[tuple[int, str]]:
    """Pick the first lines that are neither blank nor comments, with their numbers."""
    sample: list[tuple[int, str]] = []
    comments: set[int] = set()
    for first, lines in _pieces(text, comments):
        for number, line in enumerate(lines, first):
            if line.strip() and number not in comments:
                sample.append((number, line[:2000].strip(" ")))
        if len(sample) > 200:
            break
    return sample[:1000]


def _spaces_mark_thousands(
    sample: list[tuple[int, str]], separator: str | None, options: Options
) -> bool:
    """Tell whether 1 234 is one number, as it is between other separators."""
    spaced = [entry for entry in sample if _SPACED_THOUSANDS.search(entry[1])]
    if not spaced or separator == " ":
        return False
    if separator or all(re.search('[;"]', line) for _, line in spaced):
        return True
    others = [line for _, line in sample if not _SPACED_THOUSANDS.search(line)]
    if any(re.search(r"(?:^|\t)[-\d.,]+ [-\d., ]+$", line) for line in others):
        return False
    if all("\t" in line for _, line in spaced):
        return any("\t" in line for line in others)
    # Two columns would have two headings, a space on each line, and no 050.
    lone = any(" " not in line for line in others) or any(" 0" in line for _, line in spaced)
    if lone and len(spaced) > 1:
        raise SWMError(
            f"Line {spaced[0][0]} is {quote(spaced[0][1])}, which can be read in two ways. "
            f"Give {options.spell('separator', ';')} if its space marks thousands, "
            f"or {options.spell('separator', ' ')} if it separates two numbers."
        )
    return False


def _find_separator(sample: list[tuple[int, str]], options: Options) -> str | None:
    """Choose the separator that makes sense of most lines, or None for a single column."""
    lines = [line for _, line in sample]
    scores = {mark: sum(_splits_well(line, mark) for line in lines) for mark in SEPARATORS}
    whole = sum(kind_of(line.split(_ARROW)[-1]) in VALUES for line in lines)
    best = max(*scores.values(), whole)
    for mark in SEPARATORS[:-1]:
        if scores[mark] > best / 2:
            if mark == "," and whole > best / 2 and not _commas_separate(sample, options):
                return None
            return mark
    if scores[" "] > whole:
        return " "
    # Settings above a single column, or a note beside it, may still be split.
    return next((mark for mark in "\t;" if any(mark in line for line in lines)), None)


def _splits_well(line: str, separator: str) -> bool:
    line = line.split(_ARROW)[-1]
    if separator == " ":
        cells = _split_at_spaces(line)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return (
        len(cells) > 1
        and any(kind_of(cell) in VALUES for cell in cells)
        and not any(
            _RUN_TOGETHER.fullmatch(cell.strip()) and kind_of(cell) is not Kind.MOMENT
            for cell in cells
        )
    )


def _commas_separate(sample: list[tuple[int, str]], options: Options) -> bool:
    """Tell whether lines such as 1,25 hold two numbers each."""
    numbered = [(n, tidy(line)) for n, line in sample if kind_of(line) in VALUES]
    lines = [line for _, line in numbered]
    with_comma = [entry for entry in numbered if "," in entry[1]]
    # As in "12:00:00,5", or ",1.5" with its empty first column.
    if not with_comma or kind_of(lines[0]) is Kind.MOMENT or re.match(r",.*\.", lines[0]):
        return True
    above = [line for n, line in sample if n < numbered[0][0] and line.strip(", ")]
    names = next(csv.reader(above[-1:]), [])
    # A comma with a space after it, as in "Voltage, mV", may be mere punctuation.
    two_headings = len(names) > 1 and all(names) and not names[1].startswith(" ")
    bare = [re.sub(r"^[^-+\d.]*|\D*$", "", line) for line in lines]
    pairs = [pair for line in bare if (pair := _COMMA_NUMBER.fullmatch(line))]
    can_be_decimals = len(pairs) > 0.9 * len(lines) and all(
        re.fullmatch(r"[-+]?(?:[\d']+|[1-9]\d{0,2}(?:\.\d{3})+)", pair[1]) for pair in pairs
    )
    can_be_thousands = all(map(_THOUSANDS.fullmatch, bare))
    if options.decimal == "," and can_be_decimals:
        return False
    if two_headings or not (can_be_decimals or can_be_thousands):
        return True
    if options.decimal == ".":
        return not can_be_thousands
    # Rows of two columns would all have a comma, and neither -0 nor 05 in them.
    unlike_columns = any(re.match(r"-0,|.*,0\d", line) for line in bare)
    # The first and last lines from a serial port are often cut short, so they prove nothing.
    if unlike_columns or sum("," not in line for line in lines[1:-1]) > len(lines) / 10:
        return False
    if any("." in line for line in bare) and (
        len(with_comma) < len(lines) or any(re.fullmatch(r"-?\d+,\d\d?", line) for line in bare)
    ):
        return False  # Both marks, as in 1.234,5.
    starts, ends = zip(*(line.partition(",")[::2] for line in bare), strict=True)
    firsts = [float(start) for start in starts if re.fullmatch(r"\d+(?:\.\d+)?", start)]
    steps = {after - before for before, after in pairwise(firsts)}
    counts_up = len(firsts) == len(lines) >= 8 and 0 < max(steps) <= 1.5 * min(steps)
    if counts_up and len(set(ends)) > 1:
        return True
    raise _unclear_comma(*with_comma[0], options)


def _unclear_comma(number: int, line: str, options: Options) -> SWMError:
    thousands = f" {options.spell('decimal', '.')} if it marks thousands,"
    return SWMError(
        f"Line {number} is {quote(line)}, and its comma can be read in more than one way. "
        f"Give {options.spell('decimal', ',')} if it is a decimal comma,"
        f"{thousands if re.search(r',[0-9]{3}', line) else ''} "
        f"or {options.spell('separator', ',')} if it separates two numbers."
    )
