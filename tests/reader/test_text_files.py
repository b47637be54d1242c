"""Text files as people and instruments save them: the right reading, or a clear refusal."""

import io
import re
from contextlib import suppress
from datetime import date, datetime, timedelta

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sample_files import COLUMN, TABLE, VALUES, read, rows, timed

import swm_teach as swm
from swm_teach import read_series
from swm_teach._reader import grid, source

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


MONTH_ENDS = ["2023-11-30", "2023-12-31", "2024-01-31", "2024-02-29"]


@pytest.mark.parametrize(
    ("heading", "times", "rate", "unit"),
    [
        ("Time (s)", [f"{7 + i / 1000:.3f}" for i in range(50)], 1000, "s"),
        ("time_ms", [0, 3, 6, 9], 1000 / 3, "s"),
        ("millis", [1001, 1101, 1202, 1301, 1401], 10, "s"),
        ("t [us]", [-4, -2, 0, 2], 500_000, "s"),
        ("Latest: Time (s)", [0, 0.02, 0.04], 50, "s"),
        ("Time (s)", [f"{i / 360:.3f}" for i in range(999)], 360, "s"),
        ("timestamp (s)", [f"{1.7e9 + i / 100:.2f}" for i in range(9)], 100, "s"),
        ("Time (min)", [0, 5, 10], 0.2, "min"),
        ("Year", [2003, 2002, 2001], 1, "year"),
        ("when", ["23:59:58", "23:59:59", "00:00:00", "00:00:01"], 1, "s"),
        ("when", ["11:30 AM", "12:00 PM", "12:30 PM", "1:00 PM"], 1 / 1800, "s"),
        ("when", ["09:00", "09:15", "09:30"], 1 / 900, "s"),
        ("when", ["00:59.5", "01:00.0", "01:00.5"], 2, "s"),
        ("time (mm:ss)", ["0:00", "0:30", "1:00"], 1 / 30, "s"),
        ("when", ["0:00", "0:30", "1:00"], None, None),
        ("when", ["2024-03-31T01:00+01:00", "2024-03-31T03:00+02:00"], 1 / 3600, "s"),
        ("when", ["03/04/2024 10:00:00", "03/04/2024 10:00:02"], 0.5, "s"),
        ("when", ["2024-02-28", "2024-02-29", "2024-03-01"], 1, "day"),
        ("when", ["2024-01-01", "2024-01-08", "2024-01-15"], 1 / 7, "day"),
        ("when", ["30/01/2024", "31/01/2024", "01/02/2024"], 1, "day"),
        ("when", ["1/30/24", "1/31/24", "2/1/24"], 1, "day"),
        ("when", ["01.02.2024", "01.03.2024", "01.04.2024"], 1, "month"),
        ("when", ["Jan 31, 2024", "Feb 1, 2024", "Feb 2, 2024"], 1, "day"),
        ("when", MONTH_ENDS, 1, "month"),
        ("when", MONTH_ENDS[::-1], 1, "month"),
        ("when", ["2023-12", "2024-01", "2024-02"], 1, "month"),
        ("when", ["Nov-23", "Dec-23", "Jan-24"], 1, "month"),
        ("when", ["11/2023", "12/2023", "01/2024"], 1, "month"),
        ("when", ["November", "December", "January"], 1, "month"),
        ("when", [f"{date(2024, m, 1):%b}" for m in range(1, 13)], 1, "month"),
        ("Monat", ["Februar", "März", "April", "Mai"], 1, "month"),
        ("Monat", ["Okt 23", "Nov 23", "Dez 23", "Jan 24"], 1, "month"),
        ("Mois", ["déc.-23", "janv.-24", "févr.-24", "mars-24"], 1, "month"),
        ("when", ["Jan 20", "Jan 21", "Jan 22"], 1, "day"),
        ("Monat", ["11.2023", "12.2023", "01.2024"], 1, "month"),
        ("Month", ["2024.01", "2024.02", "2024.03"], 1, "month"),
        ("Year", [202401, 202402, 202403], 1, "month"),
        ("Year", ["2023.00", "2023.25", "2023.50"], 4, "year"),
        ("Season", ["2003-04", "2004-05", "2005-06"], 1, "year"),
        ("Year", ["1998/99", "1999/00", "2000/01"], 1, "year"),
        ("Datum", [2024013122, 2024013123, 2024020100], 1 / 3600, "s"),
        ("Date", [1701011200, 1701011201, 1701011202], None, None),
        ("when", ["2024-05-06 09:00:00 CEST", "2024-05-06 09:00:02 CEST"], 0.5, "s"),
        ("Time (s) Run #1", [0, 0.05, 0.1], 20, "s"),
        ("Date", [45321, 45328, 45335], 1 / 7, "day"),
        ("Date", [202311, 202312, 202401], 1, "month"),
        ("Date", [20240130, 20240131, 20240201], 1, "day"),
        ("when", ["2023Q3", "2023Q4", "2024Q1"], 1 / 3, "month"),
        ("when", ["2019-07-01", "2020-07-01", "2021-07-01"], 1, "year"),
    ],
)
def test_rates(heading, times, rate, unit):
    series = read(timed(times, heading))
    assert (series.rate, series.time_unit, len(series)) == (rate, unit, len(times))


@pytest.mark.parametrize(
    ("heading", "times", "rate", "unit"),
    [
        ("year,month", ["2023,11", "2023,12", "2024,1", "2024,2", "2024,3"], 1, "month"),
        ("Month,Year", ["Nov,2023", "Dec,2023", "Jan,2024", "Feb,2024", "Mar,2024"], 1, "month"),
        ("year,month,date", [f"2024,{m},{2024 + m / 12:.3f}" for m in range(1, 6)], 1, "month"),
        ("Year,Month,Day", ["2024,2,28", "2024,2,29", *(f"2024,3,{d}" for d in "123")], 1, "day"),
        ("YY,MM,DD,hh,mm", [f"2024,05,06,{h:02},50" for h in range(5)], 1 / 3600, "s"),
        ("Date,Time", [f"1/{13 + h // 24}/24,{h % 24}:00" for h in range(22, 27)], 1 / 3600, "s"),
    ],
)
@pytest.mark.parametrize("separator", [",", " "])
def test_a_time_in_several_columns(heading, times, rate, unit, separator):
    content = f"{heading},level\n" + rows("{t},{v}", times)
    series = read(content.replace(",", separator))
    assert (series.values.tolist(), series.rate, series.time_unit) == (VALUES, rate, unit)


def test_serial_monitor():
    series = read(rows("14:03:07.{i}00 -> {v}"))
    assert (series.values.tolist(), series.rate) == (VALUES, 10)
    both = rows("14:03:07.{i}00 -> a:{v},b:7")
    with pytest.raises(swm.SWMError, match="1: 'a', 2: 'b'"):
        read(both)
    assert read(both, "a").values.tolist() == VALUES


def test_each_run_has_its_own_time():
    content = "Run 1: Time (s),Run 1: F (N),Run 2: Time (s),Run 2: F (N)\n" + rows("{t},1,{i},{v}")
    assert [read(content, column).rate for column in (1, 3)] == [2, 1]


def test_runs_of_different_lengths():
    content = "t (s),A,t (s),B\n" + rows("{i},{v},{t},{v}") + "5,7,,\n6,8,,\n"
    assert read(content, "A").values.tolist() == [*VALUES, 7, 8]
    assert (read(content, "B").values.tolist(), read(content, "B").rate) == (VALUES, 2)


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


def test_days_that_are_counted_are_a_signal():
    series = read("Year,Month,Days\n2024,1,12\n2024,2,9\n2024,3,14\n")
    assert (series.values.tolist(), series.time_unit) == ([12, 9, 14], "month")


def test_times_along_the_first_row():
    years, values = (",".join(map(str, row)) for row in (range(1990, 2000), VALUES * 2))
    content = f"Source,Bank\n\nCountry,Code,{years},\nMali,ML{',1' * 10},\nPeru,PE,{values},\n"
    series = read(content, "peru")
    assert series.values.tolist() == VALUES * 2
    assert (series.rate, series.time_unit, series.start) == (1, "year", 1990)
    with pytest.raises(swm.SWMError, match="Column 6 has no value"):
        read(content.replace("6.0", ""), "peru")
    series = read(f"t (ms),{','.join('0123456789')}\nU (V),{values}\n")
    assert (series.values.tolist(), series.rate, series.unit) == (VALUES * 2, 1000, "V")
    by_month = f"Mes,{years}\n" + rows("{t}" + ",{v}" * 10, ["Ene", "Fbr", "Mzo", "Abr", "Myo"])
    assert read(by_month, "1995").values.tolist() == VALUES


def test_years_as_headings():
    content = "Rain\ntown,2023,2024\n" + rows("{t},7,{v}", ["Ayr", "Ely", "Rye", "Wem", "Usk"])
    assert read(content, "2024").values.tolist() == VALUES


def test_a_space_between_numbers_after_a_stamp_does_not_join_them():
    assert read("09:00:00\t512 498\n09:00:01\t530 601\n", 2).values.tolist() == [498, 601]


def test_names_of_several_words_between_spaces():
    series = read("Time (ms)  Channel A (V)\n" + rows("{t}  {v}"))
    assert (series.name, series.unit, series.rate) == ("Channel A", "V", 2000)


@pytest.mark.parametrize("form", ["%Y-%m-%dT%X.%fZ", "%d/%m/%Y %X.%f", "%I:%M:%S.%f %p"])
def test_long_runs_of_clock_times(form):
    moments = [datetime(2024, 1, 31, 22, 58) + timedelta(seconds=1.25 * i) for i in range(4000)]
    assert read(timed([f"{moment:{form}}" for moment in moments])).rate == 0.8
    del moments[3500]
    with pytest.raises(swm.SWMError, match=r"Line 3502 .* 2\.5 s"):
        read(timed([f"{moment:{form}}" for moment in moments]))


def test_quoted_line_breaks_throughout_a_long_file():
    content = "t (s),note,v\n" + "".join(f'{i},"a\nlong\nnote",{i % 7}\n' for i in range(9000))
    assert read(content).values.tolist() == [i % 7 for i in range(9000)]


def test_a_row_of_units_with_words_in_it():
    series = read("Time,Probe\nsince the start,(V)\n" + rows("{t},{v}"))
    assert (series.name, series.unit, series.rate) == ("Probe", "V", None)


def test_start():
    assert read(timed([1873, 1872, 1871], "year")).start == 1871
    assert read(timed(["1950-01-01", "1951-01-01"])).start == 1950
    assert read(timed([-3, -2, -1], "t (ms)")).start == -0.003
    assert read(timed(MONTH_ENDS)).start == 0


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


@pytest.mark.parametrize("bad", ["NaN", "n/a", "inf", "#DIV/0!", "1.2.3", "1_0", "1e999", "oops"])
@pytest.mark.parametrize("index", range(5))
@pytest.mark.parametrize("form", ["{t},{v}", "{v},{t}"])
def test_a_bad_cell_in_any_row_is_reported(bad, index, form):
    values = [*VALUES[:index], bad, *VALUES[index + 1 :]]
    content = form.format(t="time (s)", v="U") + "\n" + rows(form, values=values)
    with pytest.raises(swm.SWMError, match=f"Line {index + 2} .*{re.escape(bad)}"):
        read(content)


@pytest.mark.parametrize(
    "bad", ["NaN", "-", "#N/A", "2.5x", "ca. 3", "<0.1", "ERROR", "[-inf]", "1.5 (a bad try)"]
)
@pytest.mark.parametrize("index", range(5))
@pytest.mark.parametrize("heading", ["", "level\n"])
def test_a_bad_value_in_a_single_column_is_reported(bad, index, heading):
    content = heading + rows("{v}", values=[*VALUES[:index], bad, *VALUES[index + 1 :]])
    with pytest.raises(swm.SWMError, match=f"Line {index + 1 + bool(heading)} "):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no numbers"),
        ("time,level\n", "no numbers.*'time,level'"),
        ("time (s),level\n0,\n1,\n2,\n", "no column of measured"),
        (SETTINGS[:23] + "\ntime,level\n", "no numbers"),
        ("0,1.5\n1,\n2,\n3,\n", "Line 2 has no value"),
        ("level (m)\noops\n1.5\n2.5\n", "Line 2 has 'oops'"),
        ("time (s),U (V)\nno,data\n1,2.5\n2,3.5\n", "Line 2 has 'data'"),
        ("time (s)\ty\n1\t0\t3\n2\t0.5\t9\n3\t1\t1\n", "Line 2 .*headings"),
        ("Voltage, mV\n1,25\n2,5\n3,75\n", "decimal="),
        ("1.000,512\n1.100,515\n1.200,511\n", "separator="),
        ("m,v\n-1\nF\n3\nMar,2\n", "Line"),
        ("data 3, 1, 4", "begins with 'data 3'"),
        ("1.5\n#¡DIV/0!\n2.5\n", "Line 2 has"),
        ("date,Min,Max\n2024-01-01,1,8\n2024-01-02,2,7\n2024-01-03,3,9\n", "1: 'Min', 2: 'Max'"),
        ("1.5\n2.5\n\n3.5\n", "Line 3 has no value"),
        ("1.5, 2.5, , 3.5", "Line 1, value 3"),
        ("1.5, 2.5, 3.5, x", "Line 1, value 4 has 'x'"),
        (COLUMN + "oops\n", "Line 6 has 'oops'"),
        ("pupil,score\nAna,1\nBo,\nCy,3\n", "Line 3 has no value"),
        ('1.5\n2\n""\n2.5\n', "Line 3 has"),
        (TABLE + TABLE, "Line 7 has 'U"),
        (TABLE.replace("6.0", "6,5"), "Line 5 is '1.5,6,5'"),
        ("t,v\n0,1,25\n1,2,5\n2,0,75\n", "Line 2 is '0,1,25'"),
        (TABLE.replace("6.0", "-999"), "Line 5 has '-999'.*missing"),
        ("1.5 V\n900 mV\n1.2 V\n", "Line 2 has '900 mV'"),
        ("t;v\n0;1.5\n1;2,5\n", "Line 3 has '2,5'.*Line 2 has '1.5'"),
        ("1,234\n2,345\n", 'Line 1.*decimal=",".*decimal=".".*separator=","'),
        ("1,5, 2,25, 3", "decimal="),
        ("Jahr;Zahl\n2001;2.234\n2002;1.987\n", "Line 2 has '2.234'.*decimal="),
        ("987\n1.234\n1.050\n", "Line 2 has '1.234'.*decimal="),
        ("flow\n1 234\n2 150\n", "Line 2 is '1 234'.*separator="),
        ("987\n1 234\n2 150\n", "Line 2 is '1 234'.*separator="),
        ("0\n" + COLUMN, "Line 1 is '0'.*headings"),
        ("0,1\n" + rows("7,{v}"), "Line 1 is '0,1'.*headings"),
        ("t (s),a\nlost,1.5\n" + rows("{t},{v}"), "Line 2 has 'lost'"),
        (TABLE.replace("6.0", "9999"), "Line 5 has '9999'.*missing"),
        (TABLE.replace("6.0", "-127.00"), "Line 5 has '-127.00'.*missing"),
        ("t\tv\n0\t1,234\n1\t987\n", "Line 2 has '1,234'.*decimal="),
        ("t;v\n0;1.234\n1;987\n", "Line 2 has '1.234'.*decimal="),
        (timed([0, 1, 2, 4, 5], "t (s)"), "Line 5 has '4'.* 2 s. The usual one is 1 s"),
        (timed([0, 10, 23, 30, 40, 60, 70], "t (s)"), "Line 7 has '60'.* 20 s"),
        (timed([0, 2, 3, 4, 5], "t (s)"), "Line 3 has '2'"),
        (timed([0, 1, 1, 2, 3], "t (s)"), "Line 4 .*repeats the time"),
        (timed([0, 1, 2, 0, 1], "t (s)"), "Line 5 .*start again"),
        (timed([0, 1, 2, 3, 5, 6], "n"), "Line 6 has '5'"),
        (timed([*range(0, 500, 10), *range(500, 1050, 11)], "t (s)"), "from where even steps"),
        (timed(["2024-01", "2024-02", "2024-04", "2024-05"]), "Line 4.*2 months"),
        (timed(["2024-02-28", "2024-02-29", "2024-02-30"]), "Line 4.*not like the other"),
        (timed(["01/03/2024", "01/04/2024", "01/05/2024"]), "dayfirst=True.*dayfirst=False"),
        (timed(["24/03/01", "24/03/02", "24/03/03"]), "dayfirst=False"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0", "not text"),
        (b"\xd0\xcf\x11\xe0 and so on", r"\.xls"),
        (b"\xff\xfe1\0\n", "encoding 'utf-16'"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(swm.SWMError, match=message):
        read(content)


def test_dayfirst_settles_the_order():
    content = timed(["01/03/2024", "01/04/2024", "01/05/2024"])
    assert [read(content, dayfirst=first).time_unit for first in (True, False)] == ["month", "day"]


def test_a_gap_far_down_is_found():
    days = [date(2000, 1, 1) + timedelta(i + (i >= 2500)) for i in range(3000)]
    with pytest.raises(swm.SWMError, match="Line 2502 "):
        read(timed(days))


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


def test_sources(tmp_path):
    path = tmp_path / "misnamed.xlsx"
    path.write_text(TABLE)
    with path.open() as as_text, path.open("rb") as as_bytes:
        for each in (path, str(path), as_text, as_bytes):
            assert read_series(each).values.tolist() == VALUES
        assert not as_bytes.closed
    for bad in (tmp_path, tmp_path / "absent.csv", "a\0b", as_text, None, [1, 2]):
        with pytest.raises(swm.SWMError):
            read_series(bad)


@pytest.mark.parametrize("option", ["decimal", "separator", "dayfirst", "encoding"])
def test_bad_options(option):
    with pytest.raises(swm.SWMError, match="'nonsense'"):
        read(TABLE.encode(), **{option: "nonsense"})


@pytest.mark.parametrize(
    ("module", "limit"), [(source, "MAX_BYTES"), (grid, "MAX_ROWS"), (grid, "MAX_CELLS")]
)
def test_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(swm.SWMError, match="which is the limit"):
        read(TABLE)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.lists(st.floats(-90, 1e30), min_size=2, max_size=12),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
)
def test_floats_come_back_exactly(values, marks):
    content = "t(s)|v\n" + rows("{t}|{v!r}", [i / 4 for i in range(len(values))], values)
    series = read(content.replace(".", marks[1]).replace("|", marks[0]))
    assert (series.values.tolist(), series.rate) == (values, 4)


PIECES = [
    *'01279,,;\t \n\n\n.-:/"#e',
    "time (s)",
    "year",
    "month",
    "date",
    "2024-01-31",
    "Jan",
    "1e308",
]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | st.binary(max_size=40))
@example("\ud800\n1\n2\n")
def test_nothing_but_swm_errors(content):
    with suppress(swm.SWMError):
        read(content)


@pytest.mark.parametrize("odd", ["x:7.5mV", "x:7.5", "y:7.5V", "x:V", "x:nanV"])
def test_one_odd_unit_or_label_in_a_long_column(odd):
    lines = [f"x:{i % 7}.5V" for i in range(600)]
    assert read_series(io.StringIO("\n".join(lines))).values[:3].tolist() == [0.5, 1.5, 2.5]
    lines[300] = odd
    with pytest.raises(swm.SWMError, match="301"):
        read_series(io.StringIO("\n".join(lines)))
