"""Text files as people and instruments save them: the right reading, or a clear refusal."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_files import COLUMN, TABLE, VALUES, read, rows

import swm_teach as swm

SETTINGS = "Model,Scope 9\nPoints,5\nInterval,0.5\nGain,2\nOffset,0\nProbe,10\nDelay,0\nLevel,1\n"

SAME_TABLE = {
    "plain": TABLE,
    "windows": TABLE.replace("\n", "\r\n"),
    "old mac": TABLE.replace("\n", "\r"),
    "doubled returns": TABLE.replace("\n", "\r\r\n"),
    "semicolons": TABLE.replace(",", ";").replace(".", ","),
    "tabs": TABLE.replace(",", "\t"),
    "tabs and decimal commas": TABLE.replace(",", "\t").replace(".", ","),
    "spaces": TABLE.replace(",", "   "),
    "spaces and decimal commas": TABLE.replace(",", " ").replace(".", ","),
    "markdown": "| time (s) | U (mV) |\n|---|---:|\n" + rows("| {t} | {v} |"),
    "quotes": '"time (s)", "U (mV)"\n' + rows('"{t}", "{v}" '),
    "quoted decimal commas": "time (s),U (mV)\n" + rows('"{t}","{v}"').replace(".", ","),
    "declared separator": "sep=;\n" + TABLE.replace(",", ";"),
    "trailing separators": TABLE.replace("\n", ",,\n") + ",,,\n,,,\n",
    "empty rows": TABLE.replace("\n1,", "\n\n,\n  \n1,"),
    "title": "Pendulum, run 3\n2024-05-06\n\n" + TABLE,
    "many settings": SETTINGS + TABLE,
    "comments": "# by Ana\n# 5, 6\n" + TABLE.replace("\n1,", "\n# paused\n1,") + "# 7,8\n",
    "headings in a comment": "# Run 2\n# " + TABLE.replace(",", " "),
    "code fence": f"```csv\n{TABLE}```\n",
    "units row": "Time,U\ns,mV\n" + rows("{t},{v}"),
    "three heading rows": "Time,U\ns,mV\n,Avg\n" + rows("{t},{v}"),
    "group row": "Run 1,\n" + TABLE,
    "slashed units": "t / s,U / mV\n" + rows("{t},{v}"),
    "wide brackets": "time（s）,U（mV）\n" + rows("{t},{v}"),
    "units in cells": "time,U\n" + rows("{t} s,{v} mV"),
    "typeset minus": TABLE.replace("-", "−"),
    "trailing minus": re.sub(r"-([\d.]+)", r"\1-", TABLE),
    "bracketed negatives": re.sub(r"-([\d.]+)", r"(\1)", TABLE),
    "wide digits": TABLE.replace("2.5", "２.５"),
    "time last": "U (mV),time (s)\n" + rows("{v},{t}"),
    "newest first": "time (s),U (mV)\n" + rows("{t},{v}", (2, 1.5, 1, 0.5, 0), VALUES[::-1]),
    "pandas index": ",time (s),U (mV)\n" + rows("{i},{t},{v}"),
    "numbered rows": "#,time (s),U (mV)\n" + rows("{i},{t},{v}"),
    "remarks": "time (s),U (mV),note\n" + rows("{t},{v},").replace("6.0,", '6.0,"a,\nb"'),
    "total": TABLE + "Total,3.5\n",
    "statistics": TABLE + "\nMean,0.7\nSpread,3.7\nMax,6\n",
    "footer": TABLE + "Source: the school lab\nEND\n",
    "results beside": TABLE.replace("-1.75", "-1.75,,mean,0.7"),
    "results beside the headings": TABLE.replace("V)", "V),,mean,0.7").replace("2.5", "2.5,,sd,3"),
    "commas in spaced headings": "# time (s), U (mV)\n" + rows("{t} {v}"),
    "seconds in cells": "time,U (mV)\n" + rows("{t} sec,{v}"),
    "a stray quote": TABLE.replace("6.0", '"6.0'),
    "NUL bytes after lines": TABLE.replace("\n", "\n\0", 2).replace("\n1,", "\0\0\n1,"),
    "partly quoted headings": '"Clock" time (s),U (mV)\n' + rows("{t},{v}"),
    "bare comment marks": "#\n# Run 2\n#,\n##\n" + TABLE,
    "settings under the headings": TABLE.replace("\n", "\nFROM=0,-9\nTo:,9\n", 1),
    "events between samples": "time (s),U (mV),event\n"
    + rows("{t},{v},").replace("\n1,", "\n0.7,,door\n0.71,,door\n1,"),
    "a message between samples": TABLE.replace("\n1,", "\nlink restored\n1,"),
    "headings on each page": TABLE.replace("\n1,", "\ntime (s),U (mV)\n1,"),
    "blank ends": TABLE.replace("\n", "\n-0.5,\n", 1) + "2.5,\n3,\n",
    "padded by a logger": TABLE + "\0" * 40,
}


@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_one_table_in_many_forms(content):
    series = read(content)
    assert series.values.tolist() == VALUES
    assert (series.name, series.unit, series.rate, series.time_unit) == ("U", "mV", 2, "s")


NO_RATE = {
    "column": COLUMN,
    "quoted column": rows('"{v}"'),
    "double spaced": COLUMN.replace("\n", "\n\n"),
    "decimal commas": "2,5\n-1,75\n0,25\n6\n-3,50\n",
    "column under settings": "Gain: 3\nRate,100\nlevel\n" + COLUMN,
    "column with a footer": COLUMN + "End of data\n",
    "line": ", ".join(map(str, VALUES)),
    "line of spaces": " ".join(map(str, VALUES)),
    "line of decimal commas": "2,5; -1,75; 0,25; 6; -3,5",
    "line under a title": "My numbers\n2.5,-1.75,0.25,6,-3.5,\n",
    "labelled line": "values: 2.5, -1.75, 0.25, 6, -3.5",
    "line under a numbered title": "Run 3\n2.5 -1.75 0.25 6 -3.5",
    "python list": str(VALUES),
    "wrapped array": "array([ 2.5 , -1.75,  0.25,\n        6.  , -3.5 ])",
    "terminal banner": "=~=~= log 2024.05.06 09:00:00 =~=~=\n" + COLUMN,
    "settings above a log": "Rate: 100\nGain: 2\n" + rows("Level: {v}"),
    "numbered readings": rows("Reading {i}: {v} V"),
    "empty first column": ",level\n" + rows(",{v}"),
    "Max comes last": "pupil,score\n" + rows("{t},{v}", ["Ana", "Bo", "Cy", "Di", "Max"]),
    "fractions": "5/2\n-7/4\n1/4\n6\n-7/2\n",
    "index": rows("{i}\t{v}"),
    "unnamed axis": rows("{t},{v}"),
    "time without a unit": "time,level\n" + rows("{t},{v}"),
    "position axis": "x (cm),level\n" + rows("{t},{v}"),
    "pandas series": ",0\n" + rows("{i},{v}"),
    "labelled rows": "pupil,score\n" + rows("{t},{v}", ["Ana", "Bo", "Cy", "Di", "Ed"]),
    "serial plotter": "Starting...\n" + rows("level:{v}"),
    "sentences": rows("Water level: {v} cm"),
    "settings beside": rows("{t},,{i}e-3,{v},", ["Length,5", "Source,CH1", ",", ",", ","]),
    "scope with increment": "X,CH1,Start,Increment,\nSequence,Volt,-1,0.1\n" + rows("{i},{v},"),
    "labview": "LabVIEW Measurement\t\nChannels\t1\nSamples\t5\nDate\t2024/01/02\nDelta_X\t0.5\n"
    "***End_of_Header***\t\nX_Value\tVoltage\tComment\n" + rows("\t{v}"),
}


@pytest.mark.parametrize("content", NO_RATE.values(), ids=NO_RATE)
def test_files_that_do_not_tell_the_rate(content):
    series = read(content)
    assert series.values.tolist() == VALUES
    assert (series.rate, series.time_unit, series.start) == (None, None, 0)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    series = read(("Zeit (µs);Höhe (µm)\n" + rows("{t};{v}")).encode(encoding))
    assert (series.name, series.unit, series.rate) == ("Höhe", "µm", 2e6)


def test_other_code_pages_keep_their_numbers():
    content = ("Время (мс);Ток\n" + rows("{t};{v}")).encode("cp1251")
    assert read(content).values.tolist() == VALUES
    series = read(content, encoding="cp1251")
    assert (series.name, series.rate) == ("Ток", 2000)


def test_serial_monitor():
    series = read(rows("14:03:07.{i}00 -> {v}"))
    assert (series.values.tolist(), series.rate) == (VALUES, 10)
    both = rows("14:03:07.{i}00 -> a:{v},b:7")
    with pytest.raises(swm.SWMError, match="1: 'a', 2: 'b'"):
        read(both)
    assert read(both, "a").values.tolist() == VALUES


@pytest.mark.parametrize(
    "form",
    [
        "[2024-05-06 09:00:0{i}] U:{v}",
        "2024-05-06 9:00:0{i} PM U:{v}",
        "09:00:0{i} X: 7 U: {v} Z: -1",
        "09:00:0{i} X = 7 U = {v}",
    ],
)
def test_logs(form):
    series = read(rows(form), "U")
    assert (series.values.tolist(), series.rate) == (VALUES, 1)


@pytest.mark.parametrize(
    "headings",
    [
        "Price,Open,Close\nTicker,ABC,ABC\nDate,,\n",
        "Logger,7\nTIMESTAMP,Open,Close\nTS,RN,Deg C\n,,Avg\n",
    ],
)
def test_names_above_two_rows_of_details(headings):
    assert read(headings + rows("2024-05-1{i},7,{v}"), "close").values.tolist() == VALUES


def test_years_as_headings():
    content = "Rain\ntown,2023,2024\n" + rows("{t},7,{v}", ["Ayr", "Ely", "Rye", "Wem", "Usk"])
    assert read(content, "2024").values.tolist() == VALUES


def test_a_space_between_numbers_after_a_stamp_does_not_join_them():
    assert read("09:00:00\t512 498\n09:00:01\t530 601\n", 2).values.tolist() == [498, 601]


def test_names_of_several_words_between_spaces():
    series = read("Time (ms)  Channel A (V)\n" + rows("{t}  {v}"))
    assert (series.name, series.unit, series.rate) == ("Channel A", "V", 2000)


def test_quoted_line_breaks_throughout_a_long_file():
    content = "t (s),note,v\n" + "".join(f'{i},"a\nlong\nnote",{i % 7}\n' for i in range(9000))
    assert read(content).values.tolist() == [i % 7 for i in range(9000)]


def test_a_row_of_units_with_words_in_it():
    series = read("Time,Probe\nsince the start,(V)\n" + rows("{t},{v}"))
    assert (series.name, series.unit, series.rate) == ("Probe", "V", None)


@pytest.mark.parametrize(
    ("content", "options", "values"),
    [
        ("1,234\n2,5\n7,05\n", {}, [1.234, 2.5, 7.05]),
        ("1,234\n2,345\n3,456\n", {"decimal": ","}, [1.234, 2.345, 3.456]),
        ("1,234\n2,345\n3,456\n", {"decimal": "."}, [1234, 2345, 3456]),
        ("1,234\n2,345\n3,456\n", {"separator": ","}, [234, 345, 456]),
        ("1,234.5\n987.25\n2,000.0\n", {}, [1234.5, 987.25, 2000]),
        ("1.234,5\n987,25\n2.000\n", {}, [1234.5, 987.25, 2000]),
        ("1\u00a0234,5\n-0,5\n", {}, [1234.5, -0.5]),
        ("an;débit\n2001;1 234,5\n2002;987\n2003;-12 000 000\n", {}, [1234.5, 987, -12e6]),
        ("year\tflow\n2001\t1 234\n2002\t2 050\n", {}, [1234, 2050]),
        ("flow\n1 234\n2 050\n", {"separator": ";"}, [1234, 2050]),
        ("year flow\n1900 600\n1910 725\n1920 171\nEND\n", {}, [600, 725, 171]),
        ("t (s) p / hPa\n0.00 562\n0.02 695\n0.04 285\n", {}, [562, 695, 285]),
        ("t/ms x\n0 218\n5 216\n10 427\nEND\n", {}, [218, 216, 427]),
        ("Gain: 3\n" + "Mo,1\nDi,2\nMi,3\nDo,4\nFr,5\n" * 2, {}, [1, 2, 3, 4, 5] * 2),
        ("when,pulse\n" + "morning,60\nevening,70\n" * 3, {}, [60, 70] * 3),
        ("1 234\n2 150\n3 170\n", {}, [234, 150, 170]),
        ("0\n0.5\n0.87\n0.99\n0.87\n0.5\n", {}, [0, 0.5, 0.87, 0.99, 0.87, 0.5]),
        ("t;v\n0,5;1.234\n1,0;987\n", {}, [1234, 987]),
        ("t;v\n0,5;1,234\n1,0;987\n", {}, [1.234, 987]),
        ("t,v\n0,512\n1,498\n", {}, [512, 498]),
        ("".join(f"{i},{500 + i % 3}\n" for i in range(9)), {}, [500, 501, 502] * 3),
        ("1,5, 2,25, 3", {"decimal": ","}, [1.5, 2.25, 3]),
        ("Voltage, mV\n1,25\n-0,5\n", {}, [1.25, -0.5]),
        ("My first run\nlevel\n4\n2\n", {}, [4, 2]),
        ("level: 4\nlevel: 2\nEnd of log\n", {}, [4, 2]),
        ("x: 1.5D2\nx: 2.5D-1\n", {}, [150, 0.25]),
        ("3,1,4", {}, [3, 1, 4]),
        ("1\n2\n3\n", {}, [1, 2, 3]),
        ("7", {}, [7]),
        ("time (s),v\n0,7\n", {}, [7]),
        ("trial,time (s)\n1,0.4\n2,0.3\n3,0.5\n", {}, [0.4, 0.3, 0.5]),
        ("t (s),T (°C)\n0,20\n1,21\n2,22\n", {}, [20, 21, 22]),
        ("price\n$1.50\n$2.25\n", {}, [1.5, 2.25]),
    ],
)
def test_values(content, options, values):
    assert read(content, **options).values.tolist() == values


TWO = "t (s),Left (V),T (°C)\n" + rows("{t},{v},20").replace("6.0,20", "6.0,")


@pytest.mark.parametrize("column", [1, np.int64(1), "left", " LEFT (v) ", "Left [V]"])
def test_choosing_a_column_ignores_holes_in_others(column):
    assert read(TWO, column).values.tolist() == VALUES


@pytest.mark.parametrize("column", [None, "right", 3, -1, True, 1.0, ""])
def test_a_bad_choice_lists_the_signals(column):
    with pytest.raises(swm.SWMError, match=r"1: 'Left \(V\)', 2: 'T \(°C\)'"):
        read(TWO, column)


@pytest.mark.parametrize("exact", [False, True])
def test_saved_dyads_read_back(exact):
    result = swm.analyze(["2/7", -1, 4, "1/3", 9], rate=3, unit="mV", exact=exact)
    series = read(result.to_csv(), "coefficient")
    assert series.values.tolist() == [float(c) for c in result.coefficients]
    assert (series.unit, series.rate) == ("mV", None)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.lists(st.floats(-90, 1e30), min_size=2, max_size=12),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
)
def test_floats_come_back_exactly(values, marks):
    content = "t(s)|v\n" + rows("{t}|{v!r}", [i / 4 for i in range(len(values))], values)
    series = read(content.replace(".", marks[1]).replace("|", marks[0]))
    assert (series.values.tolist(), series.rate) == (values, 4)


def test_a_saint_is_no_standard_deviation():
    table = "city,rain\nBoston,5\nDenver,3\nMiami,9\n"
    assert read(table + "St Louis,7\n").values.tolist() == [5, 3, 9, 7]
    assert read(table + "St. dev,7\n").values.tolist() == [5, 3, 9]
