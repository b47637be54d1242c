"""Decide what the comma in a line such as 1,25 means: two numbers, a decimal mark, or thousands."""

import re
from itertools import pairwise

from ..._common.errors import quote
from ..cells import VALUES, Kind, kind_of, plain_text
from ..refusal import Proposal, Refusal

Sample = dict[int, str]  # Some lines of a text, by their numbers.

_SEVERAL_HEADINGS = re.compile(
    r"""(?x) (?: "[^"]+" | [^",]+ ) , [^ ,]  # With a space, as in "Voltage, mV", it may be one.
    (?!.*,,) .* (?<!,)                       # None is empty."""
)
_DECIMAL_COMMA = re.compile(
    r"""(?x) [-+]? (?: [\d'\ ]+ | [1-9]\d{0,2}(?:\.\d{3})+ )  # 1234, 1 234 or 1.234,
    (?: ,\d+ (?:[eE][-+]?\d+)? )?                             # and perhaps ,5 or ,5e-3."""
)
_THOUSANDS = re.compile(r"[-+]?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.\d+)?")  # As in 1,234.5.
_AS_THOUSANDS = {  # The option that makes a comma, or a space, stay inside its number.
    ",": Proposal("decimal", ".", "if it marks thousands"),
    " ": Proposal("separator", ";", "if it marks thousands"),
}


def commas_separate(sample: Sample, decimal: str | None) -> bool:
    """Tell whether lines such as "1,25" hold two numbers each, and refuse them if in doubt."""
    values = _lines_like_one_value(sample)
    with_comma = [number for number, line in values.items() if "," in line]
    lines = list(values.values())
    if not with_comma or _begins_with_time(lines) or _has_empty_first_column(lines):
        return True

    numbers = [re.sub(r"^[^-+\d.]*|\D*$", "", line) for line in lines]  # No labels or units.
    if decimal == "," and _can_be_decimals(numbers):
        return False
    if _has_two_headings(sample, min(values)) or not _can_be_single_numbers(numbers, decimal):
        return True
    if decimal == "." or _are_plainly_single_numbers(lines, numbers):
        return False
    if _first_number_counts_up(numbers):
        return True
    raise unclear_mark(sample, with_comma[0], ",")


def _lines_like_one_value(sample: Sample) -> Sample:
    """Keep lines such as "1,25" or "6", but not "t,v" or "1,-2"."""
    return {number: plain_text(line) for number, line in sample.items() if kind_of(line) in VALUES}


def is_list_of_numbers_with_commas(sample: Sample, decimal: str | None) -> bool:
    """Recognise a single line such as "1,5, 2,25" or "1,234.5, 987", which ", " separates."""
    if len(sample) != 1:
        return False
    ((number, line),) = sample.items()
    if not re.search(r"\d,\d[\d.]*, ", line):
        return False
    if decimal is None and "." not in line:
        raise unclear_mark(sample, number, ",")
    return decimal == "," or _can_be_thousands(line.split(", "))


def unclear_mark(sample: Sample, number: int, mark: str) -> Refusal:
    """Make the refusal of a line whose comma or space has several meanings, and propose each."""
    line = sample[number]
    ways = []
    if mark == ",":
        ways.append(Proposal("decimal", ",", "if it is a decimal comma"))
    if re.search(rf"{mark}\d{{3}}", line):
        ways.append(_AS_THOUSANDS[mark])
    ways.append(Proposal("separator", mark, "if it separates two numbers"))
    problem = f"Line {number} is {quote(line)}, and its {mark!r} can be read in more than one way."
    return Refusal(problem, *ways)


# Signs of two columns


def _begins_with_time(lines: list[str]) -> bool:
    """Recognise "12:00:00,5" or "Jan,12" as the first line."""
    return kind_of(lines[0]) is Kind.MOMENT


def _has_empty_first_column(lines: list[str]) -> bool:
    """Recognise ",1.5" as the first line."""
    return lines[0].startswith(",") and "." in lines[0]


def _has_two_headings(sample: Sample, first_value: int) -> bool:
    """Recognise "t,v" as the last line before the one numbered `first_value`."""
    above = [line for number, line in sample.items() if number < first_value and line.strip(", ")]
    return bool(above and _SEVERAL_HEADINGS.fullmatch(above[-1]))


def _first_number_counts_up(numbers: list[str]) -> bool:
    """Recognise eight or more lines such as "0,500", "1,502" and "2,501"."""
    starts = [number.partition(",")[0] for number in numbers]
    ends = {number.partition(",")[2] for number in numbers}
    if len(numbers) < 8 or len(ends) == 1:
        return False
    if not all(re.fullmatch(r"\d+(?:\.\d+)?", start) for start in starts):
        return False
    steps = [after - before for before, after in pairwise(map(float, starts))]
    return 0 < max(steps) <= 1.5 * min(steps)


# Signs of one column


def _can_be_single_numbers(numbers: list[str], decimal: str | None) -> bool:
    """Tell whether the commas can mark thousands, or else decimals unless that mark is a point."""
    return _can_be_thousands(numbers) or (decimal != "." and _can_be_decimals(numbers))


def _are_plainly_single_numbers(lines: list[str], numbers: list[str]) -> bool:
    """Tell whether the lines have something that rows of two columns would not have."""
    return (
        _has_telling_zero(numbers) or _often_lacks_comma(lines) or _has_both_marks(lines, numbers)
    )


def _can_be_decimals(numbers: list[str]) -> bool:
    """Tell whether over nine lines in ten are like "1,25" or "1.234,5"."""
    return sum(bool(_DECIMAL_COMMA.fullmatch(number)) for number in numbers) > 0.9 * len(numbers)


def _can_be_thousands(numbers: list[str]) -> bool:
    """Tell whether every line is like "1,234" or "1,234.5"."""
    return all(map(_THOUSANDS.fullmatch, numbers))


def _has_telling_zero(numbers: list[str]) -> bool:
    """Recognise "-0,5" or "7,05", since nobody writes -0 or 05 in a column of its own."""
    return any(re.match(r"-0,|.*,0\d", number) for number in numbers)


def _often_lacks_comma(lines: list[str]) -> bool:
    """Recognise "6" among "2,5" and "1,75", in over a tenth of the lines.

    The first and last lines from a serial port are often cut short, so they prove nothing.
    """
    return sum("," not in line for line in lines[1:-1]) > len(lines) / 10


def _has_both_marks(lines: list[str], numbers: list[str]) -> bool:
    """Recognise "1.234,5" in a column that also has "987,25" or "2.000"."""
    if not any("." in number for number in numbers):
        return False
    some_lack_comma = any("," not in line for line in lines)
    return some_lack_comma or any(re.fullmatch(r"-?\d+,\d\d?", number) for number in numbers)
