"""Columns of times and dates, and the rates that they give."""

from datetime import date, datetime, timedelta

import pytest
from sample_files import VALUES, read, rows, timed

import swm_teach as swm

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


def test_each_run_has_its_own_time():
    content = "Run 1: Time (s),Run 1: F (N),Run 2: Time (s),Run 2: F (N)\n" + rows("{t},1,{i},{v}")
    assert [read(content, column).rate for column in (1, 3)] == [2, 1]


def test_runs_of_different_lengths():
    content = "t (s),A,t (s),B\n" + rows("{i},{v},{t},{v}") + "5,7,,\n6,8,,\n"
    assert read(content, "A").values.tolist() == [*VALUES, 7, 8]
    assert (read(content, "B").values.tolist(), read(content, "B").rate) == (VALUES, 2)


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


@pytest.mark.parametrize("form", ["%Y-%m-%dT%X.%fZ", "%d/%m/%Y %X.%f", "%I:%M:%S.%f %p"])
def test_long_runs_of_clock_times(form):
    moments = [datetime(2024, 1, 31, 22, 58) + timedelta(seconds=1.25 * i) for i in range(4000)]
    assert read(timed([f"{moment:{form}}" for moment in moments])).rate == 0.8
    del moments[3500]
    with pytest.raises(swm.SWMError, match=r"Line 3502 .* 2\.5 s"):
        read(timed([f"{moment:{form}}" for moment in moments]))


def test_start():
    assert read(timed([1873, 1872, 1871], "year")).start == 1871
    assert read(timed(["1950-01-01", "1951-01-01"])).start == 1950
    assert read(timed([-3, -2, -1], "t (ms)")).start == -0.003
    assert read(timed(MONTH_ENDS)).start == 0


def test_dayfirst_settles_the_order():
    content = timed(["01/03/2024", "01/04/2024", "01/05/2024"])
    assert [read(content, dayfirst=first).time_unit for first in (True, False)] == ["month", "day"]


def test_a_gap_far_down_is_found():
    days = [date(2000, 1, 1) + timedelta(i + (i >= 2500)) for i in range(3000)]
    with pytest.raises(swm.SWMError, match="Line 2502 "):
        read(timed(days))
