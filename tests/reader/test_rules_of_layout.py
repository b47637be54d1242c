"""Ordinary files, each of which is misread without one of the rules for rows and headings."""

import pytest
from sample_files import COLUMN, VALUES, read, refusal, rows

PAIRS = rows("{t},{v}")
NAMES = ["Ana", "Bo", "Cy", "Di", "Ed"]
YEARS = ",".join(map(str, range(1990, 2000)))
TEN_VALUES = ",".join(map(str, VALUES * 2))

# Each case has a text, and the name, unit and rate of the series of VALUES that it holds.
HEADINGS = {
    "units, with none for the time": ("n,U\n-,mV\n" + rows("{i},{v}"), "U", "mV", None),
    "a unit under a heading with brackets": ("U (probe)\nmV\n" + COLUMN, "U (probe)", "mV", None),
    "units given twice": ("t (s),U (mV)\ns,mV\n" + PAIRS, "U", "mV", 2),
    "no unit under the time": ("Time,Depth\n,fathoms\n" + PAIRS, "Depth", "fathoms", None),
    "a channel's number under a title": ("Scope,run\nTime (s),1\n" + PAIRS, "1", None, 2),
    "an interval under a counter": (
        "Sample,Load\n8 ms,raw\n" + rows("{i},{v}"),
        "Load",
        "raw",
        125,
    ),
    "names that are like units": ("Run,one\nTime,V\n" + PAIRS, "V", None, None),
    "names with a unit of time in them": ("Time,Run\nTime (s),V\n" + PAIRS, "V", None, 2),
    "seconds under a title": ("Reactions\nSeconds\n" + COLUMN, "Seconds", None, None),
    "a short unit under a name": ("Reaction\nms\n" + COLUMN, "Reaction", "ms", None),
    "a long unit under a name": ("Signal\nvolts\n" + COLUMN, "Signal", "volts", None),
    "a setting in words": ("Probe:,passive\n" + PAIRS, None, None, None),
    "a setting with a number": ("Points,5\n\n" + PAIRS, None, None, None),
    "a scope's units": ("Vertical Units,V\n" + PAIRS, None, None, None),
    "a date above the data": ("2024-05-06,Monday\n" + PAIRS, None, None, None),
    "a title with small words": ("Readings from Monday\n" + rows("{t} ok {v}"), None, None, None),
    "a remark with a comma": ("# Taken by Ana,with the probe\n" + PAIRS, None, None, None),
    "small words in headings": ("n,Depth of snow\n" + rows("{i},{v}"), "Depth of snow", None, None),
    "small words and a unit": ("# n,Depth of snow (cm)\n" + PAIRS, "Depth of snow", "cm", None),
    "a comment of two names": ("# Step level\n" + PAIRS.replace(",", " "), "level", None, None),
    "a comment of three names": ("# n Flag Level\n" + rows("{i} ok {v}"), "Level", None, None),
    "three names with one capital": ("Step flag level\n" + rows("{i} ok {v}"), "level", None, None),
    "Second and a unit": ("Second Volt\n" + rows("{t} {v}"), "Volt", None, 2),
    "Second and a letter": ("Second U\n" + rows("{t} {v}"), "U", None, 2),
    "Second and a channel": ("Second CH1\n" + rows("{t} {v}"), "CH1", None, 2),
    "two capitals after a unit": ("Minute Level\n" + rows("{t} {v}"), "Level", None, 2),
    "Time and a word": ("Time level\n" + rows("{t} {v}"), "level", None, None),
    "a unit in square brackets": ("Load [raw value]\n" + COLUMN, "Load", "raw value", None),
    "a title that begins with a number": ("3 probes\n" + COLUMN, "3 probes", None, None),
}


@pytest.mark.parametrize(("content", "name", "unit", "rate"), HEADINGS.values(), ids=HEADINGS)
def test_headings(content, name, unit, rate):
    series = read(content)
    assert series.values.tolist() == VALUES
    assert (series.name, series.unit, series.rate) == (name, unit, rate)


def test_the_line_under_given_headings_is_not_always_units():
    series = read("at,U\nlamp,on\n" + PAIRS, header=1)
    assert (series.name, series.unit) == ("U", None)


def test_the_headings_of_a_pandas_series():
    assert read(",0\n" + rows("{i},{v}")).name == "0"


# Each case has a text and options, and gives VALUES.
EDGES = {
    "a ruled line under the headings": ("t,U\n---,---\n" + PAIRS, {}),
    "a ruled line at the end": ("t,U\n" + PAIRS + "-,-\n", {}),
    "a setting after the data": ("t,U\n" + PAIRS + "Gain:,2\n", {}),
    "units after the data": ("t,U\n" + PAIRS + "-,mV\n", {}),
    "a heading of time after the data": (COLUMN + "Time\n", {}),
    "a total under names": ("pupil,score\n" + rows("{t},{v}", NAMES) + "Total,3.5\n", {}),
    "Min and Max under names": ("pupil,score\n" + rows("{t},{v}", NAMES) + "Min,1\nMax,6\n", {}),
    "a word under a table": ("t,U\n" + PAIRS + "stopped\n", {}),
    "a note beside nothing": ("U,note\n" + rows("{v},") + ",checked\n", {}),
    "a declared separator": ("sep=|\nU\n" + COLUMN, {}),
    "values in single quotes": (rows("'{v}'"), {}),
    "names that are mostly like units": (
        "Run,a,b\nTime,V,A\n" + rows("{t},{v},7"),
        {"column": "V"},
    ),
    "commas in comments": ("# 1,2,3\n" * 12 + rows("{t} {v}"), {}),
    "a label that comes once": (
        rows("a: {v}\nb: 7").replace("\n", "\nGain: 2\n", 1),
        {"column": "a"},
    ),
    "labelled notes in a table": ("a: 1\nb: 2\na: 3\nb: 4\n\nt,U\n" + PAIRS, {}),
}


@pytest.mark.parametrize(("content", "options"), EDGES.values(), ids=EDGES)
def test_what_lies_round_the_data(content, options):
    assert read(content, **options).values.tolist() == VALUES


def test_a_pupil_called_max_is_not_lost():
    content = "pupil,a,b\n" + rows("{t},{v},{i}", NAMES) + "Max,absent,absent\n"
    assert "Line 7 has 'absent'" in str(refusal(content, column="a"))


@pytest.mark.parametrize(
    ("content", "column", "values"),
    [
        ("9:00:00,5\n9:00:01,3\n9:00:02,8\n", None, [5, 3, 8]),
        ("Jan,12\nFeb,15\nMar,11\n", None, [12, 15, 11]),
        ("1,234.5, 2,000.25, 987.5", None, [1234.5, 2000.25, 987.5]),
        ("1.234,5\n2.000\n3.100,125\n", None, [1234.5, 2000, 3100.125]),
        ("1.234,5\n987,25\n2.000,5\n", None, [1234.5, 987.25, 2000.5]),
        ("t,v\n,\n0,512\n1,498\n", None, [512, 498]),
        ("2001;1 234\n2002;2 050\n2003;1 987\n", None, [1234, 2050, 1987]),
        ('2001,"1 234"\n2002,"2 050"\n2003,"1 987"\n', None, [1234, 2050, 1987]),
        ("town,a,b\nAyr,2001,2002\nEly,1990,1970\nRye,1985,2010\n", "a", [2001, 1990, 1985]),
        ("2001;2002\n1990;1970\n1985;2010\n", 0, [2001, 1990, 1985]),
        ("0,1\n1,0.5\n2,1.5\n3,2\n4,2.0\n5,1.5\n", None, [1, 0.5, 1.5, 2, 2, 1.5]),
        (
            "t,a,,mean\n0,1.5,,2.5\n" + "".join(f"{i},{i % 3}.5\n" for i in (1, 2, 3)),
            None,
            [1.5, 1.5, 2.5, 0.5],
        ),
        ("sep=,\n1,25\n2,5\n3,75\n", None, [25, 5, 75]),
        ("n,U\n1,7\n2,4\n", None, [7, 4]),
        (";U\n0;7\n1;4\n", None, [7, 4]),
    ],
)
def test_values(content, column, values):
    assert read(content, column).values.tolist() == values


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("".join(f"{i},5\n" for i in range(9)), "decimal="),
        ("flow rate\n1 050\n2 150\n", "' ' can be read in more than one way"),
        ("1 234\n2 150\n987\n", "' ' can be read in more than one way"),
        ("t\tv\n0\t1,234\n1\t2,987\n", "can be read in two ways"),
        ("t,a,b\n0,1.5,\n1,2.5,\n2,0.5,7\n3,1.5,\n4,3.5,\n", "1: 'a', 2: 'b'"),
        ("t,a,b\n0,,1.5\n1,,2.5\n2,7,0.5\n3,,1.5\n4,,3.5\n", "1: 'a', 2: 'b'"),
        ("t;v\n0;2\n1;0,123.5\n2;4.5\n", "Line 3 has '0,123.5'"),
        ("1.5,,2.5\n", "value 2 has no value"),
    ],
)
def test_doubts(content, message):
    assert message in str(refusal(content))


def test_a_long_list_of_columns_is_cut_short():
    headings = ",".join(f"c{i}" for i in range(40))
    content = f"{headings}\n" + rows(",".join(["{v}"] * 40))
    assert "28: 'c28', …, 39: 'c39'." in str(refusal(content))


def test_numbers_that_only_rise_are_offered_last():
    content = "id,Odometer,Fuel\n" + rows("{i},{t},{v}", [3.5, 8.5, 9.5, 14.5, 21.5])
    assert refusal(content).options == (("column", 2),)


WIDE = ",".join(str(i * i % 11) for i in range(10))


@pytest.mark.parametrize(
    ("content", "first_column"),
    [
        (f"{WIDE}\n{TEN_VALUES}\n", [0, 2.5]),
        (f"{','.join('9876543210')}\n{TEN_VALUES}\n", [9, 2.5]),
        (f"{','.join('0123456789')}\n" + f"{TEN_VALUES}\n" * 3, [0, 2.5, 2.5, 2.5]),
        (f"x,{YEARS}\n" + rows("{v}," + TEN_VALUES), VALUES),
    ],
)
def test_wide_tables_whose_times_do_not_run_along_them(content, first_column):
    assert read(content, 0).values.tolist() == first_column


def test_two_rows_without_labels_are_times_and_values():
    assert read(f"{','.join('0123456789')}\n{TEN_VALUES}\n").values.tolist() == VALUES * 2


def test_a_long_table_of_years_along_its_rows():
    content = f"Country,{YEARS}\n" + "".join(f"{name},{TEN_VALUES}\n" for name in NAMES)
    assert repr(read(content, "Cy")) == "<Series 'Cy': 10 samples, 1 per year>"


def test_given_headings_keep_a_wide_table_upright():
    content = f"Country,{YEARS}\n" + rows("{t}" + ",{v}" * 10, NAMES)
    assert read(content, "1995", header=1).values.tolist() == VALUES
