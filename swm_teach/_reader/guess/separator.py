"""Guess what separates the cells of a text."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise

from ..._common.errors import SWMError, quote
from ..cells import LABEL, VALUES, Kind, kind_of, plain_text
from ..grid import COMMENT, split_lines
from ..headings import Heading
from ..options import SEPARATORS, Options
from ..refusal import Proposal, Refusal

Sample = dict[int, str]  # Some lines, by their numbers.

_MARKUP = {"XML or HTML": r"(?s)<[?!\w].*</[\w:.-]+>", "JSON": r'(?s)\[?\s*\{\s*".*[}\]]'}
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t|]*(?=\n)', re.I)
_PYTHON_LIST = re.compile(
    r"""(?x) \s* (?: \w+\ ?=\ ? )? (?: [\w.]*array\( )?  # Perhaps after v = or np.array(
    \[ (?P<items> [^\[\]]* ) \] \)? \s*"""
)
_SEVERAL_HEADINGS = re.compile(
    r"""(?x) (?: "[^"]+" | [^",]+ ) , [^ ,]  # With a space, as in "Voltage, mV", it may be one.
    (?!.*,,) .* (?<!,)                       # None is empty."""
)
_ARROW = " -> "  # Serial monitors put it between a time stamp and the line.
_STAMP = re.compile(r"^\[([-\d/.T ]*\d:\d\d[\d:.,]*)\] *", re.M)  # Or they put it in brackets.
_READING = re.compile(
    rf"""(?x) (?: (?P<time>[-\d/.T ]*\d:\d\d[\d:.,]*(?:\ [AP]M(?=\s))?+) (?:\ ->)? \s+ )?
    (?P<label> {LABEL} | [^\W\d]+(?:\ [^\W\d]+)* ) \ ?(?P<mark>[:=,;\t ])\s*
    (?P<value>[-+]?\d[\d.,]*(?:e[-+]?\d+)?) \s? (?P<unit>[^\s\d:=,;][^:=,;\t]{{0,15}})?"""
)
_NUMBERED = re.compile(r"^([^\W\d]+) #?\d+(?=: )", re.M)  # As in "Reading 12: 3.5 V".
_RUN_TOGETHER = re.compile(r"[-+\d.,:/eE]+[ \t;|]+[-+.]?\d[-+\d.,:eE \t;|]*")
_DECIMAL_COMMA = re.compile(r"[-+]?(?:[\d' ]+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+(?:[eE][-+]?\d+)?)?")
_THOUSANDS = re.compile(r"[-+]?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.\d+)?")


def find_separator(text: str, options: Options) -> tuple[str, str | None]:
    """Give the text, rewritten if no one mark would split it, and the mark. None is one column."""
    for kind, pattern in _MARKUP.items():
        if not options.lines and re.fullmatch(pattern, (text[:200] + text[-200:]).strip()):
            raise SWMError(f"The file is {kind}, not a table. Export its data as CSV.")
    if listed := _PYTHON_LIST.fullmatch(text):
        text = re.sub(r", *\n", ", ", listed["items"])
    separator = options.separator
    if declared := _DECLARED.match(text):
        separator, text = separator or declared[1], text[declared.end() :]
    sample = _sample(text, options)
    if sum(bool(_STAMP.match(line)) for line in sample.values()) > len(sample) / 2:
        sample = _sample(text := _STAMP.sub(rf"\1{_ARROW}", text), options)
    if not separator and (labels := _labels_in_turn(sample)):
        return "\n".join(_spread(text, labels)), "\t"
    numbered = {parts[0] for line in sample.values() if (parts := _NUMBERED.match(line))}
    if len(numbered) > max(2, len(sample) / 2):
        sample = _sample(text := _NUMBERED.sub(r"\1", text), options)
    if len(sample) == 1 and not separator and re.search(r"\d,\d+, ", line := min(sample.values())):
        if options.decimal is None and "." not in line:
            raise _unclear(min(sample), sample, ",")
        if options.decimal == "," or all(map(_THOUSANDS.fullmatch, line.split(", "))):
            return text.replace(", ", "; "), ";"
    separator = separator or _best_separator(sample, options)
    if any(_ARROW in line for line in sample.values()):
        return text.replace(_ARROW, separator or "\t"), separator or "\t"
    return text, separator


def _sample(text: str, options: Options) -> Sample:
    """Pick the first lines that are neither blank nor comments, of the headings and the data."""
    first, last = options.lines or (options.header or 1, None)
    skipped = min(max(first - 2, 0), text.count("\n") + 1)
    rest = re.finditer("^.*", f"{text}\n".split("\n", skipped)[-1], re.M)
    chosen = enumerate(
        (line[0] for line in islice(rest, last and min(last - skipped, len(text)))), skipped + 1
    )
    kept = ((n, line) for n, line in chosen if line.strip() and not COMMENT.match(line))
    return {number: line[:2000].strip(" ") for number, line in islice(kept, 1000)}


def _labels_in_turn(sample: Sample) -> list[str]:
    """Find the labels of a log that gives each of several quantities a line of its own."""
    readings = [parts for line in sample.values() if (parts := _READING.fullmatch(line))]
    others = [line for line in sample.values() if not _READING.fullmatch(line)]
    marked = [parts for parts in readings if parts["mark"] in ":="]
    has_marks = 2 * len(marked) >= len(readings)
    said = [parts["label"].strip() for parts in (marked if has_marks else readings)]
    labels = [label for label, times in Counter(said).items() if times > 1]
    if not has_marks:  # Then it takes more to tell them from a table of names, seasons or days.
        headed = any(line.count(readings[-1]["mark"]) == 1 for line in others)
        in_turn = sum(a != b for a, b in pairwise(said)) > 0.85 * (len(said) - 1)
        if headed or not in_turn or len(labels) > 3:
            return []
    rows_of_values = sum(kind_of(re.split(r"[\s,;]", line)[0]) in VALUES for line in others)
    return labels if 1 < len(labels) <= 30 and rows_of_values < len(said) else []


def _spread(text: str, labels: list[str]) -> Iterator[str]:
    """Move each reading to the column of its label, and make any other line a comment."""
    clock = labels[0] if Heading.of(labels[0]).is_plainly_time else None
    cells = dict.fromkeys(labels, "")
    for line in text.split("\n"):
        parts = _READING.fullmatch(line.strip())
        if not parts or (label := parts["label"].strip()) not in labels:
            yield f"# {line}"
            continue
        cells = {each: cells[each] if each == clock else "" for each in labels}  # A time holds on.
        unit = f" [{parts['unit']}]" if parts["unit"] else ""
        cells[label] = f"{label}{unit}: {parts['value']}"
        yield "\t".join([*filter(None, [parts["time"]]), *cells.values()])


def _best_separator(sample: Sample, options: Options) -> str | None:
    """Choose the separator that makes sense of most lines."""
    lines = [line.split(_ARROW)[-1] for line in sample.values()]
    # Under headings, 1 234 between tabs is one number.
    headed = any("\t" in line and not re.search(r"\d \d", line) for line in lines)
    scores = {
        mark: sum(_splits_well(s, mark, headed) for s in lines) for mark in SEPARATORS.values()
    }
    whole = sum(kind_of(line) in VALUES for line in lines)
    best = max(*scores.values(), whole)
    for mark in list(scores)[:-1]:
        if scores[mark] > best / 2:
            unsure = mark == "," and whole > best / 2
            return None if unsure and not _commas_separate(sample, options) else mark
    spaced = {n: line for n, line in sample.items() if re.fullmatch(r"-?[\d ]+ [\d.,]+", line)}
    if len(spaced) > 1 and scores[" "] <= whole:
        # Two columns would have two headings, a space on each line, and no 050.
        table = [line for n, line in sample.items() if n <= max(spaced) or kind_of(line) in VALUES]
        if any(" " not in line or " 0" in line for line in table):
            raise _unclear(min(spaced), sample, " ")
        return " "
    if scores[" "] > whole:
        return " "
    # Settings above a single column, or a note beside it, may still be split.
    return next((mark for mark in "\t;" if any(mark in line for line in lines)), None)


def _splits_well(line: str, separator: str, headed: bool) -> bool:
    cells = [(kind_of(cell), cell.strip()) for cell in split_lines(line, separator)[0]]
    whole = VALUES if headed or separator == ";" or '"' in line else {Kind.MOMENT}
    joined = (kind not in whole and _RUN_TOGETHER.fullmatch(cell) for kind, cell in cells)
    values = [cell for kind, cell in cells if kind in VALUES and '"' not in cell]
    return len(cells) > 1 and bool(values) and not any(joined)


def _commas_separate(sample: Sample, options: Options) -> bool:
    """Tell whether lines such as 1,25 hold two numbers each."""
    numbered = {
        number: plain_text(line) for number, line in sample.items() if kind_of(line) in VALUES
    }
    lines = list(numbered.values())
    with_comma = [number for number, line in numbered.items() if "," in line]
    # As in "12:00:00,5", or ",1.5" with its empty first column.
    if not with_comma or kind_of(lines[0]) is Kind.MOMENT or re.match(r",.*\.", lines[0]):
        return True
    above = [line for number, line in sample.items() if number < min(numbered) and line.strip(", ")]
    two_headings = above and _SEVERAL_HEADINGS.fullmatch(above[-1])
    bare = [re.sub(r"^[^-+\d.]*|\D*$", "", line) for line in lines]
    can_be_decimals = sum(bool(_DECIMAL_COMMA.fullmatch(line)) for line in bare) > 0.9 * len(bare)
    can_be_thousands = all(map(_THOUSANDS.fullmatch, bare))
    if options.decimal == "," and can_be_decimals:
        return False
    if two_headings or not (can_be_decimals or can_be_thousands):
        return True
    if options.decimal == ".":
        return not can_be_thousands
    # Rows of two columns would all have a comma, and neither -0 nor 05 in them. The first and
    # last lines from a serial port are often cut short, so they prove nothing.
    unlike_columns = any(re.match(r"-0,|.*,0\d", line) for line in bare)
    if unlike_columns or sum("," not in line for line in lines[1:-1]) > len(lines) / 10:
        return False
    if any("." in line for line in bare) and (
        len(with_comma) < len(lines) or any(re.fullmatch(r"-?\d+,\d\d?", line) for line in bare)
    ):
        return False  # Both marks, as in 1.234,5.
    starts, ends = zip(*(line.partition(",")[::2] for line in bare), strict=True)
    firsts = [float(start) for start in starts if re.fullmatch(r"\d+(?:\.\d+)?", start)]
    steps = {after - before for before, after in pairwise(firsts)}
    if len(firsts) == len(lines) >= 8 and 0 < max(steps) <= 1.5 * min(steps) and len(set(ends)) > 1:
        return True  # The first of the two counts up.
    raise _unclear(with_comma[0], sample, ",")


def _unclear(number: int, sample: Sample, mark: str) -> Refusal:
    ways = [Proposal("decimal", ",", "if it is a decimal comma")] if mark == "," else []
    if re.search(rf"{mark}\d{{3}}", line := sample[number]):
        name, value = ("decimal", ".") if mark == "," else ("separator", ";")
        ways.append(Proposal(name, value, "if it marks thousands"))
    problem = f"Line {number} is {quote(line)}, and its {mark!r} can be read in more than one way."
    return Refusal(problem, *ways, Proposal("separator", mark, "if it separates two numbers"))
