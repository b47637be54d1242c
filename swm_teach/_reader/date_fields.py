"""Take a column of dates or clock times apart, into its years, months, hours and so on.

The fields have the names of the groups in `cells.moment`. In a date such as 01/03/24, they are
just "a", "b" and "c" here: `dates` settles which is which.
"""

import re
from collections import defaultdict

import numpy as np

from .._method.samples import Floats
from .cells import MONTHS, Letters, by_shape, moment
from .grid import Texts

CALENDAR = ("year", "month", "day", "h", "min", "s")
Fields = dict[str, Floats]  # Each field's value in each row, or NaN.


def fields_of(cells: Texts) -> Fields:
    """Give {"year": [2024], "month": [3]} for ["Mar 2024"]. A field in no cell is left out."""
    fields: Fields = defaultdict(lambda: np.full(len(cells), np.nan))
    for example, rows, letters in by_shape(cells):
        if parts := moment(example, dated=True):
            for name, values in _fields_of_shape(parts, letters).items():
                fields[name][rows] = values
    if "one_digit" in fields:
        _restore_octobers(fields["month"], fields.pop("one_digit"))
    if _are_seasons(fields):
        del fields["month"]
    return dict(fields)


def _fields_of_shape(parts: re.Match[str], letters: Letters) -> Fields:
    """Give the fields of cells that are all written like the one whose `parts` are given."""
    texts = {name: text for name, text in parts.groupdict().items() if text}
    found = {
        name: _whole_numbers(letters[:, slice(*parts.span(name))])
        for name, text in texts.items()
        if text.isdigit()
    }
    _settle_clock(found, texts)
    _settle_month(found, texts, len(letters))
    return found


def _whole_numbers(digits: Letters) -> Floats:
    """Give the number that each row of character codes spells: 24 for the codes of "2" and "4"."""
    place_values = 10.0 ** np.arange(digits.shape[1])[::-1]
    return np.asarray((digits - float(ord("0"))) @ place_values)


def _settle_clock(found: Fields, texts: dict[str, str]) -> None:
    """Fold a fraction into "s" and a PM into "h", and turn +01:00 into a "zone" of 3600 s."""
    if "fraction" in found:
        if "s" not in found:  # A stopwatch's 01:30.5 has minutes and seconds.
            found["s"] = found["min"]
            found["min"] = found["h"]
            found["h"] = np.zeros_like(found["min"])
        found["s"] += found.pop("fraction") / 10.0 ** len(texts["fraction"])
    if "half" in texts:
        found["h"] = found["h"] % 12 + (12 if texts["half"] in "pP" else 0)
    if "east" in texts:
        offset = 3600 * found.pop("zone_h") + 60 * found.pop("zone_min", 0)
        found["zone"] = offset if texts["east"] == "+" else -offset


def _settle_month(found: Fields, texts: dict[str, str], count: int) -> None:
    """Give `count` cells a "month" from their "Q3", their "2019.07" or their "July"."""
    if "quarter" in found:
        found["month"] = 3 * found.pop("quarter") - 2
    if "dotted" in found:
        found["month"] = found.pop("dotted")
        found["one_digit"] = np.full(count, float(len(texts["dotted"]) == 1))
    for month, names in enumerate(MONTHS, 1):
        if re.fullmatch(names, texts.get("name", ""), re.I):
            found["month"] = np.full(count, month)


def _restore_octobers(months: Floats, one_digit: Floats) -> None:
    """Make 2019.1 October, if it stands by September or November, or January is 2019.01."""
    beside_autumn = np.isin(np.roll(months, 1), (9, 11)) | np.isin(np.roll(months, -1), (9, 11))
    are_padded = np.any((one_digit == 0) & (months < 10))
    months[(one_digit == 1) & (months == 1) & (are_padded | beside_autumn)] = 10


def _are_seasons(fields: Fields) -> bool:
    """Recognise two or more cells such as 2010/11, whose "month" is always the next year."""
    if fields.keys() != {"year", "month"} or len(fields["year"]) < 2:
        return False
    return not np.nansum((fields["month"] - fields["year"] - 1) % 100)
