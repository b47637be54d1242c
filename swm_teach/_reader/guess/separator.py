"""Guess what separates the cells of a text."""

import re
from itertools import islice

from ..._common.errors import SWMError
from ..cells import VALUES, Kind, kind_of
from ..grid import COMMENT, split_lines
from ..options import SEPARATORS, Options
from . import logs
from .commas import Sample, commas_separate, is_list_of_numbers_with_commas, unclear_mark

_MARKUP = {"XML or HTML": r"(?s)<[?!\w].*</[\w:.-]+>", "JSON": r'(?s)\[?\s*\{\s*".*[}\]]'}
_DECLARED = re.compile(r'"?sep=(?P<separator>[,;\t|])"?[,;\t|]*(?=\n)', re.I)  # Excel's "sep=;".
_PYTHON_LIST = re.compile(
    r"""(?x) \s* (?: \w+\ ?=\ ? )? (?: [\w.]*array\( )?  # Perhaps after v = or np.array(
    \[ (?P<items> [^\[\]]* ) \] \)? \s*"""
)
_TWO_NUMBERS = re.compile(r"[-+\d.,:/eE]+[ \t;|]+[-+.]?\d[-+\d.,:eE \t;|]*")  # As in "5 -2.5".
_DIGITS_WITH_SPACE = re.compile(r"-?[\d ]+ [\d.,]+")  # As in "1 234".


def find_separator(text: str, options: Options) -> tuple[str, str | None]:
    """Give the text and the mark that splits its lines into cells, or None for a single column.

    Text that no one mark would split, such as a Python list or a log, is first rewritten.
    """
    if not options.lines:
        _refuse_markup(text)
    text = _without_list_brackets(text)
    separator = options.separator
    if declared := _DECLARED.match(text):
        separator = separator or declared["separator"]
        text = text[declared.end() :]

    sample = _sample(text, options)
    if logs.has_stamps_in_brackets(sample):
        text = logs.with_arrows(text)
        sample = _sample(text, options)
    if not separator and (labels := logs.labels_in_turn(sample)):
        return logs.as_table(text, labels), "\t"
    if logs.has_numbered_readings(sample):
        text = logs.without_numbering(text)
        sample = _sample(text, options)
    if not separator and is_list_of_numbers_with_commas(sample, options.decimal):
        return text.replace(", ", "; "), ";"

    separator = separator or _best_separator(sample, options.decimal)
    if logs.has_arrows(sample):
        separator = separator or "\t"
        text = text.replace(logs.ARROW, separator)
    return text, separator


def _refuse_markup(text: str) -> None:
    """Refuse a text that begins and ends like XML or JSON, such as "<run>…</run>"."""
    ends = (text[:200] + text[-200:]).strip()
    for kind, pattern in _MARKUP.items():
        if re.fullmatch(pattern, ends):
            raise SWMError(f"The file is {kind}, not a table. Export its data as CSV.")


def _without_list_brackets(text: str) -> str:
    """Give "1, 2, 3" on one line for "v = [1, 2, 3]" on one or more. Other text stays as it is."""
    listed = _PYTHON_LIST.fullmatch(text)
    return re.sub(r", *\n", ", ", listed["items"]) if listed else text


def _sample(text: str, options: Options) -> Sample:
    """Pick the first lines that are neither blank nor comments, from those that the options mean.

    The line before the first is included, since it may hold the headings.
    """
    first, last = options.lines or (options.header or 1, None)
    skipped = min(max(first - 2, 0), text.count("\n") + 1)
    rest = f"{text}\n".split("\n", skipped)[-1]
    count = None if last is None else min(last - skipped, len(text))
    lines = (match[0] for match in islice(re.finditer("^.*", rest, re.M), count))
    numbered = enumerate(lines, skipped + 1)
    kept = ((n, line) for n, line in numbered if line.strip() and not COMMENT.match(line))
    return {number: line[:2000].strip(" ") for number, line in islice(kept, 1000)}


def _best_separator(sample: Sample, decimal: str | None) -> str | None:
    """Choose the rarest separator that splits many lines well, or None if lines are best whole."""
    lines = [line.split(logs.ARROW)[-1] for line in sample.values()]
    scores = _count_lines_split_well(lines)
    whole = sum(kind_of(line) in VALUES for line in lines)
    many = max(whole, *scores.values()) / 2

    for mark in "\t;|":
        if scores[mark] > many:
            return mark
    if scores[","] > many:
        may_be_whole = whole > many  # As "1,25" may.
        return None if may_be_whole and not commas_separate(sample, decimal) else ","
    if scores[" "] > whole or _spaces_separate(sample):
        return " "
    # Settings above a single column, or a note beside it, may still be split.
    return next((mark for mark in "\t;" if any(mark in line for line in lines)), None)


def _count_lines_split_well(lines: list[str]) -> dict[str, int]:
    """Count for each separator the lines that it splits into sensible cells."""
    has_tabbed_headings = any("\t" in line and not re.search(r"\d \d", line) for line in lines)
    return {
        mark: sum(_splits_well(line, mark, has_tabbed_headings) for line in lines)
        for mark in SEPARATORS.values()
    }


def _splits_well(line: str, separator: str, has_tabbed_headings: bool) -> bool:
    """Tell whether a separator gives several cells, a value among them, and none such as "5 -2".

    "1 234" counts as one number only between semicolons, in quotes or under headings with tabs.
    """
    cells = [cell.strip() for cell in split_lines(line, separator)[0]]
    spaces_may_group = has_tabbed_headings or separator == ";" or '"' in line
    whole_kinds = VALUES if spaces_may_group else {Kind.MOMENT}
    if any(kind_of(cell) not in whole_kinds and _TWO_NUMBERS.fullmatch(cell) for cell in cells):
        return False
    return len(cells) > 1 and any(kind_of(cell) in VALUES and '"' not in cell for cell in cells)


def _spaces_separate(sample: Sample) -> bool:
    """Tell whether lines such as "1 234" hold two numbers each, and refuse them if in doubt.

    Two columns would have two headings, a space on each line, and no number such as 050.
    """
    spaced = [number for number, line in sample.items() if _DIGITS_WITH_SPACE.fullmatch(line)]
    if len(spaced) < 2:
        return False
    table = [line for n, line in sample.items() if n <= spaced[-1] or kind_of(line) in VALUES]
    if any(" " not in line or " 0" in line for line in table):
        raise unclear_mark(sample, spaced[0], " ")
    return True
