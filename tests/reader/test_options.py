"""What the reader guesses, the options that overrule it, and the advice that leads to them."""

import io
import re
from datetime import date, timedelta
from fractions import Fraction

import numpy as np
import pytest
from sample_files import COLUMN, TABLE, VALUES, phone_log, read, rows, timed

import swm_teach as swm

pytestmark = pytest.mark.filterwarnings("ignore:Resampled")


def advice(content, column=None):
    """Give the options that the refusal of a file names, in order."""
    with pytest.raises(swm.SWMError) as refusal:
        read(content, column)
    assert not re.search("(?i)delete|fill", str(refusal.value))
    return [{name: value} for name, value in refusal.value.options]


IGNORE, RESAMPLE, NO_TIME = {"uneven": "ignore"}, {"uneven": "resample"}, {"time": False}
REAL = {"missing_codes": False}
DAILY = "day,rain (mm),sun (h)\n" + rows("2024-05-1{i},{v},7")
HOURLY = "time,wind\n" + rows("2024-05-10T0{i}:00,{v}")
REGIONS = "Land,Year,Crop\n" + rows("North,201{i},{v}") + rows("South,201{i},{i}")
OVERLAPPING = (
    "Land,Year,Crop\n" + rows("North,201{i},{v}") + rows("South,{t},{i}", range(2013, 2018))
)
CLOCKS_GO_BACK = timed(["9:00", "9:30", "10:00", "10:30", "11:00", "10:30", "11:00", "11:30"])
WORKING_DAYS = [date(2024, 5, day) for day in (8, 9, 10, 13, 14)]


@pytest.mark.parametrize(
    ("content", "column", "options", "values"),
    [
        (timed([0, 10, 20, 35, 45], "t (ms)"), None, [IGNORE], VALUES),
        (timed([0, 1, 2, 4, 5], "t (s)"), None, [RESAMPLE], [2.5, -1.75, 0.25, 3.125, 6, -3.5]),
        (timed([0, 2, 1, 3, 4], "t (s)"), None, [RESAMPLE], [2.5, 0.25, -1.75, 6, -3.5]),
        (timed([0, 0, 10, 10, 20], "t (ms)"), None, [IGNORE, NO_TIME], VALUES),
        (timed([1022, 1023, 0, 1, 2], "time"), None, [{"lines": (2, 3)}, NO_TIME], VALUES[:2]),
        (TABLE.replace("0.25", ""), None, [RESAMPLE], [2.5, -1.75, 2.125, 6, -3.5]),
        (TABLE.replace("0.25", "-999"), None, [RESAMPLE, REAL], [2.5, -1.75, 2.125, 6, -3.5]),
        (TABLE.replace("2.5", "NaN"), None, [{"lines": (3, 6)}], VALUES[1:]),
        (COLUMN.replace("0.25", ""), None, [RESAMPLE, IGNORE], [2.5, -1.75, 2.125, 6, -3.5]),
        ("t,a,b\n0,512,7\n1,498,8\n2,530,9\n3,5", "a", [{"lines": (2, 4)}], [512, 498, 530]),
        ("12,7\n1,498,8\n2,530,9\n3,511,7\n", 1, [{"lines": (2, 4)}], [498, 530, 511]),
        ("0 1.5 7\n1 2.5\n2 3.5 9\n3 0.5 2\n", 2, [RESAMPLE], [7, 8, 9, 2]),
        (REGIONS, None, [{"lines": (2, 6)}], VALUES),
        (OVERLAPPING, None, [{"lines": (2, 6)}], VALUES),
        (REGIONS.replace("South,201", "South,202"), None, [{"lines": (2, 6)}], VALUES),
        (TABLE + "600,1\n600.5,2\n", None, [{"lines": (2, 6)}, RESAMPLE], VALUES),
        (timed([10, 11, 0, 13, 14], "t (s)"), None, [{"lines": (2, 3)}, NO_TIME], VALUES[:2]),
        (
            TABLE + "\ntime (s),I (A)\n2.5,1\n3,2\n",
            None,
            [{"lines": (2, 6)}, {"lines": (9, 10)}],
            VALUES,
        ),
        (CLOCKS_GO_BACK, None, [{"lines": (2, 6)}, NO_TIME], VALUES),
        (f"Run 1\n{TABLE}\nRun 2\n{TABLE}", None, [{"lines": (3, 7)}, {"lines": (11, 15)}], VALUES),
        (TABLE + "\n" + TABLE, None, [{"lines": (2, 6)}, {"lines": (9, 13)}], VALUES),
        (HOURLY + "\n" + DAILY, "wind", [{"lines": (2, 6)}], VALUES),
        (DAILY + "\n" + HOURLY, "rain", [{"lines": (2, 6)}], VALUES),
        ("0\n" + COLUMN, None, [{"header": 1}, {"header": False}], VALUES),
        (
            timed(WORKING_DAYS),
            None,
            [RESAMPLE, IGNORE],
            [2.5, -1.75, 0.25, 13 / 6, 49 / 12, 6, -3.5],
        ),
    ],
)
def test_a_refusal_names_the_options_that_suit_the_file(content, column, options, values):
    assert advice(content, column) == options
    assert read(content, column, **options[0]).values.tolist() == pytest.approx(values)


INTERLEAVED = "Year,Land,Crop\n" + rows("201{i},North,{v}\n201{i},South,{i}")
BY_NUMBER = "Year,Site,Crop\n" + rows("201{i},7,{v}\n201{i},9,{i}")


@pytest.mark.parametrize(
    "content", [REGIONS, OVERLAPPING, TABLE + TABLE, HOURLY + DAILY, INTERLEAVED, BY_NUMBER]
)
@pytest.mark.parametrize("uneven", ["ignore", "resample"])
def test_separate_series_are_never_joined(content, uneven):
    with pytest.raises(swm.SWMError, match=r"lines=|interleaved"):
        read(content, "Crop" if "Crop" in content else None, uneven=uneven)


def test_lines_keep_the_headings_of_their_table():
    south = read(REGIONS, lines=(7, None))
    assert (south.values.tolist(), south.name, south.start) == ([0, 1, 2, 3, 4], "Crop", 2010)
    assert read(HOURLY + "\n" + DAILY, "rain", lines=(10, 12)).values.tolist() == VALUES[1:4]
    long = "t (s),U (V)\n" + "".join(f"{i},{i % 7}\n" for i in range(30_000))
    assert repr(read(long, lines=(25_000, 25_009))) == "<Series 'U': 10 samples in V, 1 per s>"


def test_header_and_time():
    content = "at,U\nms,mV\nlamp,on\nsecond,try\n" + rows("{t},{v}")
    series = read(content, header=1)
    assert (series.name, series.unit, series.rate) == ("U", "mV", 2000)
    bare = read(TABLE, header=False)
    assert (bare.values.tolist(), bare.name, bare.rate) == (VALUES, None, None)
    two = "t (s),clock (min),U\n" + rows("{t},{i},{v}")
    assert [read(two, time=time).time_unit for time in (None, "clock", 1)] == ["s", "min", "min"]
    untimed = read(timed([0, 1, 5, 2, 3], "t (s)"), time=False)
    assert (untimed.values.tolist(), untimed.rate) == (VALUES, None)


@pytest.mark.parametrize(
    "options",
    [
        *({"header": bad} for bad in (0, True, "3", 99)),
        *({"lines": bad} for bad in (5, (0, 3), (4, 2), (None, 3), (1, 2, 3), (50, None))),
        *({"time": bad} for bad in (True, 7, "clock")),
        {"uneven": True},
        {"header": 3, "lines": (2, 5)},
    ],
)
def test_bad_options(options):
    with pytest.raises(swm.SWMError, match=r"Give|Choose|last line is 6"):
        read(TABLE, **options)


def test_ignoring_takes_the_mean_rate_but_drops_no_value():
    assert read(timed([0, 10, 20, 35, 45], "t (ms)"), **IGNORE).rate == pytest.approx(4000 / 45)
    assert read("1\n2\n\n3\n7\n", **IGNORE).values.tolist() == [1, 2, 3, 7]
    with pytest.raises(swm.SWMError, match="Line 4 has no value"):
        read(TABLE.replace("0.25", ""), **IGNORE)


def test_resampling_a_phone_log():
    assert advice(phone_log(), 2) == [RESAMPLE]
    with pytest.warns(UserWarning, match=r"201 values, with 1 made up.*gap is 0\.0(19|20)\d* s"):
        series = read(phone_log(), 2, **RESAMPLE)
    last = float(phone_log().splitlines()[-1].split(",")[0])
    assert series.start + 200 / series.rate == pytest.approx(last, abs=1e-12)  # The grid's rate.
    assert series.unit == "m/s^2"
    times = series.start + np.arange(201) / 100
    assert series.values == pytest.approx(np.sin(10 * np.pi * times), abs=0.03)
    assert "1 made up" in series.source


def test_resampling_steps_of_any_size():
    times = np.array([0, 1, 2, 4, 8, 100, 900, 2100, 4400, 9000])
    series = read("t (ms),U\n" + rows("{t},{v}", times, 3 * times), **RESAMPLE)
    assert (series.values.tolist(), series.rate) == (pytest.approx(3000 * np.arange(10)), 1)
    assert read(TABLE, **RESAMPLE).values.tolist() == VALUES


def test_resampling_across_a_long_pause_keeps_the_rate():
    series = read(timed([*range(10), *range(5000, 5010)], "t (s)"), **RESAMPLE)
    assert (len(series), series.rate, series.values[:5].tolist()) == (5010, 1, VALUES)


def test_a_series_tells_how_it_was_read():
    assert read("Run 3\n\n" + TABLE + "Total,3.5\n").source.splitlines() == [
        "Line 1       passed over  Run 3",
        "Line 3       headings     time (s) | U (mV)",
        "Line 4       data         0 | 2.5",
        "Line 5       data         0.5 | -1.75",
        "Line 6       data         1 | 0.25",
        "Line 8       data         2 | -3.5",
        "Line 9       passed over  Total,3.5",
        "Signal: column 1. Time: column 0. Decimal mark: '.'.",
    ]
    assert "Settings were not searched" in read("Rate: 100 Hz\nlevel\n" + COLUMN).source


def test_the_clock_is_exact():
    frequencies = swm.analyze(read(timed([0, 3, 6], "t (s)")), exact=True).frequencies
    assert list(frequencies) == [Fraction(1, 18), Fraction(1, 12), Fraction(1, 6)]


@pytest.mark.parametrize(
    "above",
    [
        *("Second attempt", "Minute readings", "Day two", "Year end"),
        *("# Seconds of it", "% Hours logged", "FIRST=0 9\nLAST=20 7"),
    ],
)
def test_prose_and_settings_give_no_headings(above):
    series = read(f"{above}\n" + rows("{t} {v}", range(0, 25, 5)))
    assert (series.values.tolist(), series.name, series.rate) == (VALUES, None, None)


@pytest.mark.parametrize(
    ("above", "times", "unit"),
    [("Hour level", range(0, 15, 3), "h"), ("# Year level", range(1900, 1950, 10), "year")],
)
def test_headings_like_a_title_are_borne_out_by_their_column(above, times, unit):
    series = read(f"{above}\n" + rows("{t} {v}", times))
    assert (series.name, series.time_unit) == ("level", unit)


def test_rows_of_numbers_above_the_data():
    series = read("t (s),A (V),B (V)\nRange,10,10\nOffset,0,0\n" + rows("{t},{v},7"), 1)
    assert (series.values.tolist(), series.name, series.rate) == (VALUES, "A", 2)
    series = read("x-axis,1\nsecond,Volt\n" + rows("{t},{v}"))
    assert (series.name, series.unit, series.rate) == ("1", "Volt", 2)


def test_a_comment_does_not_hide_years_and_months():
    series = read("# Tides rose here\n#\n" + rows("2020 {t} {v}", range(3, 8)))
    assert (series.values.tolist(), series.name, series.time_unit) == (VALUES, None, "month")


@pytest.mark.parametrize(
    "unit",
    [
        "mmHg",
        "cfs",
        "m3/s",
        "kWh",
        "deg C",
        "knots",
        "USD per barrel",
        "% of GDP",
        "10^8 m3",
        "NTU",
    ],
)
def test_brackets_that_hold_a_unit(unit):
    assert read(f"level ({unit})\n{COLUMN}").unit == unit


@pytest.mark.parametrize(
    "heading",
    [
        *("tea: (Costa Rica)", "V(in)", "I(R1)", "x(t)", "Close (adjusted)", "Run (2)", "y[0]"),
        *("Sales (US)", "Air (in shade)", "Flow (N. Fork)", "Clicks (A/B test)"),
    ],
)
def test_brackets_that_do_not(heading):
    series = read(f"{heading}\n{COLUMN}", heading)
    assert (series.name, series.unit) == (heading, None)


@pytest.mark.parametrize(
    ("step", "form", "rate"),
    [
        *((step, "{i},{v}", 125) for step in ("8 ms", "0.008 sec", "(1/125 s)", "125 Hz")),
        ("0.5 s", "{t},{v}", None),  # These are not counts of the interval.
        ("hh:mm:ss.mmm", "0:00.{i}00,{v}", 10),
    ],
)
def test_a_row_of_units_that_gives_the_interval(step, form, rate):
    series = read(f"'Elapsed time','Pulse'\n'{step}','mmHg'\n" + rows(form))
    assert (series.values.tolist(), series.name, series.unit) == (VALUES, "Pulse", "mmHg")
    assert series.rate == rate


@pytest.mark.parametrize(
    ("form", "unit", "rate"),
    [
        ("Light: 7 lx\nAir temp: {v} °C", "°C", None),
        ("Air temp:\t{v}\tK\nLight:\t7", "K", None),
        ("Light:7\nAir temp:{v}", None, None),
        ("Air temp,{v}\nLight,7", None, None),
        ("Air temp {v} C\nLight 7", "C", None),
        ("Time: {t} s\nAir temp: {v} K", "K", 2),
        ("PM2.5 = 7\nAir temp = {v} degrees\nWind = 3 m/s\n-----", "degrees", None),
        ("09:00:0{i} -> Air temp: {v}\n09:00:0{i} -> Light: 7", None, 1),
    ],
)
def test_one_labelled_reading_to_a_line(form, unit, rate):
    series = read("Starting\n" + rows(form), "air temp")
    assert (series.values.tolist(), series.unit, series.rate) == (VALUES, unit, rate)
    with pytest.raises(swm.SWMError, match="has no value"):
        read(re.sub(r".*0\.25.*\n", "", rows(form)), "air temp")


def days(start, form, step=1):
    return [f"{start + timedelta(step * i):{form}}" for i in range(6)]


@pytest.mark.parametrize(
    ("times", "rate", "unit", "start"),
    [
        (["01-Jan-60", "01-Jan-61", "01-Jan-62"], 1, "year", 1960),
        (["31/12/60", "31/12/61", "31/12/62"], 1, "year", 1960),
        (["Jun-48", "Jun-49", "Jun-50"], 1, "year", 1948),
        (days(date(2023, 2, 26), "%b %d"), 1, "day", 0),
        (days(date(2024, 2, 26), "%d-%b"), 1, "day", 0),
        (days(date(2024, 2, 12), "%d %B", 7), 1 / 7, "day", 0),
        (days(date(2024, 2, 26), "%d.%m."), 1, "day", 0),
        (days(date(2023, 12, 29), "%m/%d"), 1, "day", 0),
    ],
)
def test_dates_with_short_years_or_none(times, rate, unit, start):
    series = read(timed(times, "Date"))
    assert (series.rate, series.time_unit, series.start) == (rate, unit, start)


def npy(values):
    np.save(file := io.BytesIO(), values)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<?xml version="1.0"?>\n<run>\n1\n2\n</run>\n', "XML.*CSV"),
        ('{"values": [\n1,\n2\n]}', "JSON.*CSV"),
        (npy(np.zeros(3)), "not text"),
        (np.sin(np.arange(6)).tobytes(), "not text"),
        ("1.5\n2\0\0005\n3.5\n", "Line 2 has"),
    ],
)
def test_files_that_are_no_table(content, message):
    with pytest.raises(swm.SWMError, match=message):
        read(content)


@pytest.mark.parametrize("blank", ["\t", ""])
def test_a_derived_column_with_blank_ends(blank):
    content = f"t (s)\tx\tv\n-0.5\t7{blank}\n" + rows("{t}\t8\t{v}") + f"2.5\t9{blank}\n"
    speed = read(content, "v")
    assert (speed.values.tolist(), speed.start) == (VALUES, 0)
    assert "Passed over 2 rows" in speed.source
    assert read(content, "x").values.tolist() == [7, 8, 8, 8, 8, 8, 9]
