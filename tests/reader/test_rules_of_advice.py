"""Ordinary files, each of which gets wrong advice without one of the rules that choose it."""

import pytest
from sample_files import COLUMN, TABLE, VALUES, read, refusal, rows, timed

IGNORE, RESAMPLE, HOLD = (("uneven", way) for way in ("ignore", "resample", "hold"))
NO_TIME = ("time", False)
LEVELS = [2.5, 3.5, 3.5, 1.25, 7, 4.5, 9, 6.5, 0.5, 8, 5.5, 2]


def log(times, heading="t (s)", values=LEVELS):
    return f"{heading},level\n" + rows("{t},{v}", times, values[: len(times)])


def days(*numbers):
    return log([f"2024-05-{number:02}" for number in numbers], "date")


FIRST_FOUR = ("lines", (2, 5))
OFFERS = {
    "a counter of 16 bits": (
        log([65532, 65533, 65534, 65535, 0, 1], "t (ms)"),
        [FIRST_FOUR, NO_TIME],
    ),
    "a counter without a unit": (log([6, 7, 8, 9, 0, 1], "t"), [FIRST_FOUR, NO_TIME]),
    "a second run": (log([0, 1, 2, 3, 0, 1]), [FIRST_FOUR]),
    "a second, longer run": (log([0, 100, 200, 300, 0, 100]), [FIRST_FOUR]),
    "one time far too late": (log([10, 11, 12, 99, 14, 15]), [FIRST_FOUR, NO_TIME]),
    "a time that is missing": (TABLE.replace("\n1,", "\n,"), [RESAMPLE, NO_TIME]),
    "a line with only a value": (
        "U,t (s)\n" + rows("{v},{t}").replace("0.25,1", "0.25"),
        [RESAMPLE],
    ),
    "a long gap in days": (days(1, 2, 3, 4, 12, 13), [RESAMPLE]),
    "a gap among every other day": (days(1, 3, 5, 7, 11, 13), [RESAMPLE]),
    "gaps in tenths": (log([0, 0.1, 0.2, 0.4, 0.5, 0.6, 0.7, 0.9, 1, 1.1]), [RESAMPLE]),
    "three levels that rest": (
        log([0, 1, 2, 4, 5, 6], values=[1, 1, 2, 3, 3, 1]),
        [HOLD, RESAMPLE],
    ),
    "a slow clock with a gap": (log([0, 0, 1, 1, 2, 2, 6, 6, 7, 7]), [NO_TIME]),
    "one name throughout, and a gap": (
        "site,t (s),U\n" + rows("A,{t},{v}", [0, 1, 2, 4, 5]),
        [RESAMPLE],
    ),
    "a remark in some rows, and a gap": (
        "t (s),U,note\n0,2,\n1,5,\n2,3,\n4,7,on\n5,1,on\n",
        [RESAMPLE],
    ),
    "one note in a single column": ("950\n951\nfan on\n19\n20\n", [RESAMPLE, IGNORE]),
    "holes in a single column": ("950\n19\nn/a\n951\n20\nn/a\n949\n18\n", [RESAMPLE]),
    "a bad last value on one line": ("1.5, 2.5, 3.5, n/a", [RESAMPLE]),
    "a first value cut short": ("t,a,b\n0,512,7\n1,498,8\n2,530,9\n3,5*", [("lines", (2, 4))]),
}


@pytest.mark.filterwarnings("ignore:Resampled")
@pytest.mark.parametrize(("content", "offers"), OFFERS.values(), ids=OFFERS)
def test_offers(content, offers):
    column = "a" if content.startswith("t,a,b") else None
    assert list(refusal(content, column=column).options) == offers


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (timed([0, 2, 1, 3, 4], "t (s)"), "which is out of order"),
        (TABLE.replace("0.25", "-999"), "which may be a code for a missing value"),
        (COLUMN.replace("0.25", "n/a"), "Line 3 has 'n/a', which"),
        ("Year,Land,Crop\n2010,A,1\n2010,B,4\n2010,C,2\n2011,A,3\n", "interleaved"),
    ],
)
def test_causes(content, words):
    assert words in str(refusal(content))


def test_ignoring_passes_over_notes_and_ruled_lines_but_no_value():
    for note in ("fan on", "---"):
        content = COLUMN.replace("0.25", f"{note}\n0.25")
        assert read(content, uneven="ignore").values.tolist() == VALUES
    assert "'0.25 est'" in str(refusal(COLUMN.replace("0.25", "0.25 est"), uneven="ignore"))
    assert "'fan on'" in str(refusal(TABLE.replace("0.25", "fan on"), uneven="ignore"))


def test_rows_may_leave_their_last_cells_out():
    content = "t (s),a,b\n0,1.5,7\n1,2.5\n2,0.5,9\n3,4.5,8\n"
    assert read(content, "a").values.tolist() == [1.5, 2.5, 0.5, 4.5]


def test_a_number_in_a_named_column_of_notes_has_not_slipped():
    content = "t (s),U,note\n" + rows("{t},{v}").replace("0.25", "0.25,7")
    assert read(content, "U").values.tolist() == VALUES


def test_a_series_says_when_its_rows_were_reversed():
    assert "were reversed" in read(timed([3, 2, 1], "t (s)")).source
    assert "No column gives times" not in read(TABLE, time=False).source


def test_months_without_their_year_count_on():
    months = [i % 12 + 1 for i in range(30)]
    assert repr(read(timed(months, "Month"))) == "<Series 'level': 30 samples, 1 per month>"
