"""A column that is constant, or part of a date, is never offered while another varies."""

import io
from datetime import datetime, timedelta

import numpy as np
import pytest
import soundfile
from sample_files import VALUES, read, refusal, rows

from swm_teach._reader import DataFile, Options

HOUR = timedelta(hours=1)
DAY = timedelta(days=1)


def station_file(headings, form, step=DAY, start=datetime(2030, 12, 10), count=40):
    """Write a line for each moment {d}. The measured value is {v}, or {n} as a whole number."""
    lines = []
    for i in range(count):
        moment = start + i * step
        fields = {"d": moment, "v": 11.5 + i * i % 23, "n": 11 + i * i % 23}
        lines.append(form.format(quarter=(moment.month + 2) // 3, **fields))
    return "\n".join([headings, *lines]).strip() + "\n"


def offered(content, **options):
    return [value for name, value in refusal(content, **options).options if name == "column"]


APRIL = datetime(2031, 4, 10)
LAST_IS_MEASURED = {
    "station": station_file("Station,Date,Air", "40771,{d:%Y-%m-%d},{v}"),
    "place": station_file("Lat,Lon,Height,Date,Air", "41.96,-87.93,201 m,{d:%Y-%m-%d},{v}"),
    "station and no time": station_file("Station,Air", "40771,{v}"),
    "station with holes": station_file("Date,Site,Air", "{d:%Y-%m-%d},7,{v}").replace(
        "12,7,", "12,n/a,"
    ),
    "a row of formats": station_file("Site,Date,Air\n15s,20d,14n", "7,{d:%Y-%m-%d},{v}"),
    "two stations": station_file("Site,Date,Air", "260,{d:%Y%m%d},{v}")
    + station_file("", "270,{d:%Y%m%d},{v}"),
    "two stations in other years": station_file("Site,Date,Air", "260,{d:%Y%m%d},{v}")
    + station_file("", "270,{d:%Y%m%d},{v}", start=datetime(2001, 1, 1)),
    "a height with its unit": station_file("Height,Date,Air", "201 m,{d:%Y-%m-%d},{v} °C"),
    "years": station_file("Rok,Air", "{d:%Y},{v}"),
    "decimal years, newest first": station_file("Rok,Air", "{d:%Y}.{d:%j},{v}", -DAY),
    "dates in digits": station_file("Site,Dag,Air", "7,{d:%Y%m%d},{v}", -DAY),
    "year, month, day": station_file("", "{d:%Y,%m,%d},{n}"),
    "newest first": station_file("", "{d:%Y,%m,%d},{n}", -7 * DAY),
    "day, month, year": station_file("Dz,Mc,Rok,Air", "{d:%d,%m,%Y},{n}", 7 * DAY),
    "month and day": station_file("", "{d:%m,%d},{v}", start=APRIL),
    "twice a day": station_file("Jaar,Maand,Dag,Uur,Air", "{d:%Y,%m,%d,%H},{n}", 12 * HOUR),
    "day of the year": station_file("YEAR,DOY,Air", "{d:%Y,%j},{v}"),
    "named quarter": station_file(
        "Date,Quarter,Air", "{d:%Y-%m-%d},{quarter},{v}", 182 * DAY, count=3
    ),
    "named day": station_file("Date,Day of week,Air", "{d:%Y-%m-%d,%w},{v}", 3 * DAY, count=4),
    "month again": station_file("Date,Mon,Air", "{d:%Y-%m-%d,%m},{v}"),
    "weekday": station_file("Date,Wd,Air", "{d:%Y-%m-%d,%w},{n}"),
    "clock in digits": station_file("Date,HHMM,Air", "{d:%Y-%m-%d,%H%M},{v}", HOUR),
}


@pytest.mark.parametrize("content", LAST_IS_MEASURED.values(), ids=LAST_IS_MEASURED)
def test_the_measured_column_is_offered(content):
    assert offered(content) == [content.splitlines()[-1].count(",")]


FIRST_IS_MEASURED = {
    "rain after a dry spell": "t (s),rain,other\n"
    + "".join(f"{i},{int(i == 700)},{i * i % 7}\n" for i in range(900)),
    "a unit in each cell": "t (s),U,other\n" + rows("{i},{v} V,{t}", [4, 2, 7, 1, 3]),
    "a jagged swing": "Date,T,other\n"
    + rows("2024-05-1{i},{t},{v}", [5, 6, 7, 2, 9, 4, 8], [1.5, 0.5] * 3 + [2.5]),
    "a ramp of decimals": "Date,T,other\n" + rows("2024-05-1{i},{t},{v}", [0.5, 1, 1.5, 0, 0.5]),
    "a step": "t (s),gate,other\n" + rows("{i},{t},{v}", [0, 0, 0, 5, 5]),
    "a sawtooth": "t (s),ramp,other\n" + "".join(f"{i},{i % 4},{i * i % 7}\n" for i in range(20)),
    "warming": "Date,T,other\n" + rows("2024-05-1{i},{t},{v}", [20, 21, 21, 22, 23]),
    "a slow swing": "Date,T,other\n" + rows("2024-05-1{i},{t},{v}", [20, 21, 22, 23, 22]),
    "a minimum": "Date,Min,Max\n" + rows("2024-05-1{i},{t},{v}", [4, 2, 7, 1, 3]),
    "days of rain": "Date,Days,other\n" + rows("2024-05-1{i},{t},{v}", [4, 2, 7, 1, 3]),
    "hours of sun": "Date,Day (h),other\n" + rows("2024-05-1{i},{t},{v}", [4, 2, 7, 1, 3]),
    "a depth": "Date,d,other\n" + rows("2024-05-1{i},{t},{v}", [4, 2, 7, 1, 3]),
    "a numbered day": "Date,Day 1,Day 2x\n" + rows("2024-05-1{i},{t},{v}", [4, 2, 7, 1, 3]),
    "near 2000": "t (s),adc,other\n" + rows("{i},{t},{v}", [2048, 2051, 2046, 2050, 2044]),
    "falling from 2000": "t (s),U (mV),other\n" + rows("{i},{t},{v}", range(2000, 1950, -10)),
}


@pytest.mark.parametrize("content", FIRST_IS_MEASURED.values(), ids=FIRST_IS_MEASURED)
def test_a_signal_is_not_mistaken_for_a_station_or_a_date(content):
    assert offered(content) == [1]


STATION = "Station,Date,Air\n" + rows("40771,2031-05-1{i},{v}")


@pytest.mark.parametrize("case", ["two stations", "a row of formats"])
def test_the_station_is_ruled_out_before_any_lines_are_chosen(case):
    assert DataFile(LAST_IS_MEASURED[case]).open(Options()).offered == [2]


def test_the_station_is_still_listed_and_can_be_asked_for():
    assert "0: 'Station', 2: 'Air'" in str(refusal(STATION))
    assert read(STATION, "station").values.tolist() == [40771] * 5


def test_a_wrong_name_leads_to_the_measured_column():
    assert offered(STATION, column="wind") == [2]


def test_a_further_choice_is_the_measured_column_too():
    form = "{d:%Y\t%m\t%d\t%H\t%M}\t{v}\t{n}"
    content = station_file("Year\tMonth\tDay\tHour\tMinute\tProbes", form, HOUR / 30)
    assert "(11.5, 12.5, 15.5, …)" in str(refusal(content))


def test_the_station_is_not_offered_in_place_of_a_column_that_fails():
    content = "Station,Date,Flow\n" + rows("7,2031-05-1{i},{v}", values=[9, 8, "1.2k", 7, 9])
    error = refusal(content)
    assert (error.options, "'1.2k'" in str(error)) == ((), True)


@pytest.mark.parametrize("start", ["Year,Size\n{t},{v}", "Site,Date,Size\n7,2031-05-1{i},{v}"])
@pytest.mark.parametrize("cells", [["1.2M", "1.4M", "1.3M"], ["2 bn", "3 bn", "950K"]])
def test_nor_in_place_of_a_column_that_was_not_taken_for_numbers(start, cells):
    headings, form = start.split("\n")
    error = refusal(f"{headings}\n" + rows(form, range(2001, 2004), cells))
    assert "could be a multiplier or a unit" in str(error)
    assert "column" not in dict(error.options)


def test_a_time_is_offered_only_if_nothing_else_varies():
    assert offered("Year,Size\n2001,big\n2002,big\n2003,big\n") == [0]
    assert offered("Year,Size\n2001,big\n2002,small\n2003,big\n") == []


def test_a_flat_signal_is_read_if_there_is_no_other():
    assert read("t (s),U,note\n" + rows("{t},5,2nd run")).values.tolist() == [5] * 5
    assert offered("Date,Quarter,Rain\n2024-03-31,1,0\n2024-04-01,2,0\n2024-04-02,2,0\n") == [2]


def test_a_measured_column_is_read_beside_one_with_suffixes():
    assert read("t (s),U,Range\n" + rows("{t},{v},{i}k")).values.tolist() == VALUES


@pytest.mark.parametrize(("live", "channel"), [([0, 1], 1), ([1, 1], 0), ([0, 0], 0)])
def test_a_silent_channel_is_not_offered(live, channel):
    late_tone = np.append(np.zeros(70_000), np.sin(np.arange(99)) / 2)
    soundfile.write(file := io.BytesIO(), np.outer(late_tone, live), 8000, format="WAV")
    assert offered(file.getvalue()) == [channel]
