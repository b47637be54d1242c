"""Find what separates the cells of a text file, and split it into a grid."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ..._method.errors import SWMError, quote
from .cells import VALUES, Kind, kind_of, tidy
from .grid import Grid
from .options import MAX_CELLS, MAX_ROWS, SEPARATORS, Options, require_at_most

# Neither "#N/A" nor the heading "#" is a comment.
_COMMENT = re.compile(r"(?!#[A-Z/0]+[!?]|#N/?[AV]\b|#+$|[#%][,;\t])(?:#+|%+|//|```) *")
_ARROW = " -> "  # Serial monitors put it between a time stamp and the line.
_SPACED_CELL = re.compile(r'"([^"]*)"|([^ \t]+(?: [(\[][^\d()\[\]][^()\[\]]{0,30}[)\]])?)')
_RUN_TOGETHER = re.compile(r"[-+\d.,:/eE]+[ \t;|]+[-+.]?\d[-+\d.,:eE \t;|]*")
_COMMA_NUMBER = re.compile(r"([-+]?\d[\d.']*)(?:,(\d+(?:[eE][-+]?\d+)?))?")
_THOUSANDS = re.compile(r"[-+]?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.\d+)?")


def split_text(text: str, options: Options) -> Grid:
    """Split text into cells. One line of values comes back as one row."""
    require_at_most(text.count("\n"), MAX_ROWS + 1, "rows")
    require_at_most(max(map(text.count, SEPARATORS[:-1])), MAX_CELLS, "cells")
    if listed := re.fullmatch(r"\s*\[([^\[\]\n]*)\]\s*", text[:10_000_000]):
        text = listed[1]  # A list pasted from Python.
    separator = options.separator
    if declared := re.match(r'"?sep=([,;\t|])"?[,;\t|]*(?=\n)', text, re.I):
        separator, text = separator or declared[1], text[declared.end() :]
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
    grid = Grid.of(_rows(_lines(text, comments), separator))
    return replace(grid, comments=frozenset(comments), separator=separator)


def _lines(text: str, comments: set[int]) -> Iterator[str]:
    """Give the lines without their comment marks, and note which lines had one."""
    start, count = 0, 0
    while start < len(text):  # In pieces, to keep few strings in memory.
        end = text.find("\n", start + 100_000) + 1 or len(text)
        for line in text[start:end].removesuffix("\n").split("\n"):
            count += 1
            if line[:1] in "#%/`" and (mark := _COMMENT.match(line)):
                comments.add(count)
                line = line[mark.end() :].replace('"', "")
            yield line
        start = end


def _rows(lines: Iterable[str], separator: str | None) -> Iterator[tuple[int, list[str]]]:
    if separator is None:
        yield from enumerate(([line.strip('"') or line] for line in lines), 1)
    elif separator == " ":
        yield from enumerate(map(_split_at_spaces, lines), 1)
    else:
        # Strict, because a quote that never closes would swallow the rows after it.
        reader = csv.reader(
            (line.rstrip(" ") + "\n" if '"' in line else line for line in lines),
            delimiter=separator,
            skipinitialspace=True,
            strict=True,
        )
        line = 1
        try:
            for row in reader:
                yield line, row
                line = reader.line_num + 1
        except csv.Error:
            raise SWMError(
                f'Line {line} has a quotation mark (") that does not enclose a whole cell, '
                "or a cell that is far too long. Correct or delete it."
            ) from None


def _split_at_spaces(line: str) -> list[str]:
    if line.isascii() and '"' not in line and "(" not in line and "[" not in line:
        return line.split()
    return [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]


def _sample(text: str) -> list[tuple[int, str]]:
    """Pick the first lines that are neither blank nor comments, with their numbers."""
    sample: list[tuple[int, str]] = []
    comments: set[int] = set()
    size = 0
    for number, line in enumerate(_lines(text, comments), 1):
        if line.strip() and number not in comments:
            sample.append((number, line[:2000].strip(" ")))
            size += len(sample[-1][1])
            if len(sample) == 1000 or size > 100_000:
                break
    return sample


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
    if kind_of(lines[0]) is Kind.MOMENT:  # As in "12:00:00,5" or "Jan,12".
        return True
    above = [line for n, line in sample if n < numbered[0][0]]
    names = next(csv.reader(above[-1:]), [])
    bare = [re.sub(r"^[^-+\d.]*|\D*$", "", line) for line in lines]
    pairs = [pair for line in bare if (pair := _COMMA_NUMBER.fullmatch(line))]
    can_be_decimals = len(pairs) > 0.9 * len(lines) and all(
        re.fullmatch(r"[-+]?(?:[\d']+|[1-9]\d{0,2}(?:\.\d{3})+)", pair[1]) for pair in pairs
    )
    can_be_thousands = all(map(_THOUSANDS.fullmatch, bare))
    if options.decimal == "," and can_be_decimals:
        return False
    if (len(names) > 1 and all(names)) or not (can_be_decimals or can_be_thousands):
        return True
    if options.decimal == ".":
        return not can_be_thousands
    # Rows of two columns would all have a comma, and neither -0 nor 05 in them.
    without_comma = sum("," not in line for line in lines)
    if without_comma > max(1, len(lines) / 20) or any(
        pair[2] and (pair[1] == "-0" or re.match(r"0\d", pair[2])) for pair in pairs
    ):
        return False
    firsts = [int(pair[1]) for pair in pairs if re.fullmatch(r"\d{1,18}", pair[1])]
    steps = {after - before for before, after in pairwise(firsts)}
    counts_up = len(firsts) == len(lines) >= 8 and 0 < max(steps) <= 1.5 * min(steps)
    if counts_up and len({pair[2] for pair in pairs}) > 1:
        return True
    raise _unclear_comma(*next(entry for entry in numbered if "," in entry[1]), options)


def _unclear_comma(number: int, line: str, options: Options) -> SWMError:
    thousands = f" {options.spell('decimal', '.')} if it marks thousands,"
    return SWMError(
        f"Line {number} is {quote(line)}, and its comma can be read in more than one way. "
        f"Give {options.spell('decimal', ',')} if it is a decimal comma,"
        f"{thousands if re.search(r',[0-9]{3}', line) else ''} "
        f"or {options.spell('separator', ',')} if it separates two numbers."
    )
