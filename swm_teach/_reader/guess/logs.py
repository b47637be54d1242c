"""Recognise what a program prints to a serial monitor, and rewrite it as a table."""

import re
from collections import Counter
from itertools import pairwise

from ..cells import LABEL, VALUES, kind_of
from ..headings import Heading
from .commas import Sample

ARROW = " -> "  # Serial monitors put it between a time stamp and the line.

_TIME = r"[-\d/.T ]*\d:\d\d[\d:.,]*"  # 09:00:01.5, perhaps after its date.
_STAMP_IN_BRACKETS = re.compile(rf"^\[(?P<time>{_TIME})\] *", re.M)
_NUMBERED = re.compile(r"^(?P<word>[^\W\d]+) #?\d+(?=: )", re.M)  # As in "Reading 12: 3.5 V".
_READING = re.compile(  # As in "09:00:01 -> Air temp: 21.5 °C".
    rf"""(?x) (?: (?P<time> {_TIME} (?:\ [AP]M(?=\s))?+ ) (?:\ ->)? \s+ )?
    (?P<label> {LABEL} | [^\W\d]+(?:\ [^\W\d]+)* )
    \ ? (?P<mark> [:=,;\t ] ) \s*
    (?P<value> [-+]?\d[\d.,]*(?:e[-+]?\d+)? )
    \s? (?P<unit> [^\s\d:=,;][^:=,;\t]{{0,15}} )?"""
)
_MOST_LABELS = 30
_MOST_BARE_LABELS = 3  # Without a colon or "=". More than that are likelier to be days or seasons.


def has_arrows(sample: Sample) -> bool:
    """Recognise lines such as "09:00:01 -> 2.5"."""
    return any(ARROW in line for line in sample.values())


def has_stamps_in_brackets(sample: Sample) -> bool:
    """Tell whether most lines are like "[09:00:01] 2.5"."""
    return sum(bool(_STAMP_IN_BRACKETS.match(line)) for line in sample.values()) > len(sample) / 2


def with_arrows(text: str) -> str:
    """Rewrite each "[09:00:01] 2.5" as "09:00:01 -> 2.5"."""
    return _STAMP_IN_BRACKETS.sub(rf"\g<time>{ARROW}", text)


def has_numbered_readings(sample: Sample) -> bool:
    """Tell whether most lines are like "Reading 12: 3.5 V", each with a number of its own."""
    names = {match[0] for line in sample.values() if (match := _NUMBERED.match(line))}
    return len(names) > max(2, len(sample) / 2)


def without_numbering(text: str) -> str:
    """Rewrite each "Reading 12: 3.5 V" as "Reading: 3.5 V"."""
    return _NUMBERED.sub(r"\g<word>", text)


def labels_in_turn(sample: Sample) -> list[str]:
    """Give ["Light", "Temp"] if lines such as "Light: 7" and "Temp: 21.5" recur, or else []."""
    readings = [match for line in sample.values() if (match := _READING.fullmatch(line))]
    others = [line for line in sample.values() if not _READING.fullmatch(line)]
    with_colon = [reading for reading in readings if reading["mark"] in ":="]
    if 2 * len(with_colon) >= len(readings):
        readings = with_colon
    elif _is_table_of_names(readings, others):
        return []
    labels = _recurring_labels(readings)
    rows_of_values = sum(map(_begins_with_value, others))
    return labels if 1 < len(labels) <= _MOST_LABELS and rows_of_values < len(readings) else []


def _recurring_labels(readings: list[re.Match[str]]) -> list[str]:
    """List the labels that come more than once, in the order in which they first come."""
    counts = Counter(reading["label"].strip() for reading in readings)
    return [label for label, count in counts.items() if count > 1]


def _begins_with_value(line: str) -> bool:
    """Recognise a row of an ordinary table, such as "0.5,2.5"."""
    return kind_of(re.split(r"[\s,;]", line)[0]) in VALUES


def _is_table_of_names(readings: list[re.Match[str]], others: list[str]) -> bool:
    """Tell a table with rows such as "morning,60" from a log with lines such as "Light,7".

    A table has headings such as "when,pulse", or many names, or names that do not take turns.
    """
    separator = readings[-1]["mark"]
    has_headings = any(line.count(separator) == 1 for line in others)
    has_many_names = len(_recurring_labels(readings)) > _MOST_BARE_LABELS
    labels = [reading["label"].strip() for reading in readings]
    changes = sum(before != after for before, after in pairwise(labels))
    take_turns = changes > 0.85 * (len(labels) - 1)
    return has_headings or has_many_names or not take_turns


def as_table(text: str, labels: list[str]) -> str:
    """Move each reading to the column of its label, between tabs. Other lines become comments.

    If the first label is the time, its reading is repeated on the lines that follow it.
    """
    clock = labels[0] if Heading.of(labels[0]).is_plainly_time else None
    cells = dict.fromkeys(labels, "")
    lines = []
    for line in text.split("\n"):
        reading = _READING.fullmatch(line.strip())
        if not reading or (label := reading["label"].strip()) not in labels:
            lines.append(f"# {line}")
            continue
        cells = {each: cells[each] if each == clock else "" for each in labels}
        unit = f" [{reading['unit']}]" if reading["unit"] else ""
        cells[label] = f"{label}{unit}: {reading['value']}"
        stamp = [reading["time"]] if reading["time"] else []
        lines.append("\t".join([*stamp, *cells.values()]))
    return "\n".join(lines)
