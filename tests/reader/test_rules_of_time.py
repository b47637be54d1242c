"""Ordinary files, each of which is misread without one of the rules for times and their steps."""

import pytest
from sample_files import VALUES, read, refusal, rows, timed

pytestmark = pytest.mark.filterwarnings("ignore:Resampled")


@pytest.mark.parametrize(
    ("heading", "times", "rate", "unit"),
    [
        ("Year (CE)", [1990, 1991, 1992], 1, "year"),
        ("Days (count)", [0, 1, 2], None, None),
        ("time in milliseconds", [0, 2, 4], 500, "s"),
        ("H2", [0, 1, 2], None, None),
        ("Day 2", [0, 1, 2], None, None),
        ("time (hh:mm)", ["0:00", "0:30", "1:00"], 1 / 1800, "s"),
        ("when", [f"{hour}:00" for hour in range(24)], 1 / 3600, "s"),
        ("when", ["20:00", "25:00", "30:00"], None, None),
        ("when", ["0:00:00", "0:00:30", "0:01:00"], 1 / 30, "s"),
        ("when", ["2024-05-01 09:00", "2024-05-02 09:10", "2024-05-03 08:55"], 1, "day"),
        ("when", ["2024-05-01 00:00", "2024-05-02 06:00", "2024-05-03 12:00"], 1 / 108_000, "s"),
        ("when", ["2024-01-29", "2024-02-26", "2024-03-25", "2024-04-22"], 1 / 28, "day"),
        ("when", ["2024-01-07", "2024-02-04", "2024-03-03", "2024-03-31"], 1 / 28, "day"),
        ("when", ["2024-03-01", "2024-03-31", "2024-04-30", "2024-05-30"], 1 / 30, "day"),
        ("when", ["2024-03-28", "2024-04-27", "2024-05-27", "2024-06-26"], 1 / 30, "day"),
        ("when", ["2024-01-01", "2024-02-15", "2024-04-01"], 1 / 45.5, "day"),
        ("when", ["2021-07-01", "2022-07-01", "2023-07-01"], 1, "year"),
        ("when", [f"{year}-07-01" for year in (2008, 2012, 2016, 2020)], 1 / 4, "year"),
        ("when", ["2023/24", "2024/25"], 1, "year"),
    ],
)
def test_rates(heading, times, rate, unit):
    series = read(timed(times, heading))
    assert (series.rate, series.time_unit) == (rate and pytest.approx(rate, rel=0.02), unit)


@pytest.mark.parametrize(
    ("form", "columns"), [("2024-05-{0},{1}:00", "0 and 1"), ("{1}:00,2024-05-{0}", "1 and 0")]
)
def test_a_date_and_a_clock_time_are_one_time(form, columns):
    moments = [("13", "06"), ("13", "18"), ("14", "06"), ("14", "18"), ("15", "06")]
    times = [form.format(day, hour) for day, hour in moments]
    series = read("a,b,level\n" + rows("{t},{v}", times))
    assert series.rate == 1 / 43_200
    assert f"Time: column {columns}." in series.source


@pytest.mark.parametrize(
    "times",
    [
        "2024-05-1{i},2024-06-1{i}",
        "2024-05-1{i} 09:00,10:0{i}",
    ],
)
def test_two_times_that_are_not_a_date_and_a_clock(times):
    series = read("start,end,level\n" + rows(times + ",{v}"))
    assert "Time: column 1." in series.source


def test_a_first_column_in_seconds_is_the_time_though_it_is_uneven():
    times = [0, 1, 3, 4, 8, 9, 15, 16, 21]
    content = "Flight time (s),level\n" + rows("{t},{v}", times, (VALUES * 2)[:9])
    assert "The usual one is 1 s" in str(refusal(content))


@pytest.mark.parametrize(
    ("content", "values"),
    [
        ("Period (s)\n1.5\n2.0\n2.5\n", [1.5, 2, 2.5]),
        ("Time (s)\n1.5\n0.5\n2.5\n", [1.5, 0.5, 2.5]),
        ("trial,Reaction time (s)\n1,0.2\n2,0.3\n3,0.5\n4,0.9\n", [0.2, 0.3, 0.5, 0.9]),
        ("n,Air time (°C)\n1,20\n2,21\n3,22\n", [20, 21, 22]),
    ],
)
def test_measured_durations_are_signals(content, values):
    assert read(content).values.tolist() == values


@pytest.mark.parametrize(
    "content",
    [
        "Swing time (s),level\n" + rows("{t},{v}", [2, 3, 1, 4, 2, 5, 1, 3, 2], (VALUES * 2)[:9]),
        "level,n\n" + rows("{v},{t}", [4, 9, 2, 7, 5]),
        "height,level\n" + rows("{t},{v}", [1, 2, 3, 4, 0]),
        rows("{t} {i} {v}", [7, 7, 7, 7, 7]).replace("7 0", "7 5"),
    ],
)
def test_columns_that_are_neither_time_nor_counter(content):
    assert "The file has 0: " in str(refusal(content))


def test_times_in_their_cells_need_no_heading():
    assert read(rows("{t} s,{v}")).rate == 2


def test_plural_headings_can_be_parts_of_a_date():
    content = "Years,Months,Days,level\n" + rows("2024,5,1{i},{v}")
    assert read(content).time_unit == "day"


def test_day_first_is_asked_if_only_the_steps_differ():
    content = timed(["01/02/2024 9:00", "02/03/2024 9:00", "03/04/2024 15:00"])
    assert [name for name, _ in refusal(content).options] == ["dayfirst"] * 2


def test_only_made_up_values_of_resampling_raise_a_warning(recwarn):
    read(timed([0, 1, 2, 3], "t (s)"), uneven="resample")
    read(timed([0, 1, 4, 5], "t (s)"), uneven="hold")
    assert not recwarn


def test_a_change_between_two_steps_is_remarked_on():
    on_grid, off_grid = (timed(times, "t (s)") for times in ([0, 2, 6], [0, 2, 5]))
    assert "shows at the later" not in read(on_grid, uneven="hold").source
    assert "shows at the later" in read(off_grid, uneven="hold").source


@pytest.mark.parametrize("uneven", ["resample", "hold"])
def test_a_single_sample_needs_no_grid(uneven):
    assert read("t (s),U\n0,7\n", uneven=uneven).values.tolist() == [7]


def test_many_values_made_up_are_said_first():
    message = str(refusal(timed([0, 1, 2, 6, 7], "t (s)")))
    assert "At the cost of 3 of 8 values made up" in message
    assert "No option" not in message


def test_the_usual_step_of_one_day_is_singular():
    assert "usual one is 1 day." in str(refusal(timed([f"2024-05-{d}" for d in (13, 14, 15, 25)])))
