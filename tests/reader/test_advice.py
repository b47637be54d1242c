"""Every option that a refusal offers leads to the series that it describes."""

import gc
import io
import re
import weakref
from datetime import date, timedelta
from fractions import Fraction
from inspect import getdoc, signature

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_files import COLUMN, TABLE, VALUES, read, refusal, rows, timed

import swm_teach as swm
from swm_teach._reader import DataFile, Options, advice
from swm_teach._reader.options import SETTINGS

pytestmark = pytest.mark.filterwarnings("ignore:Resampled")

OUTCOME = re.compile(
    r"""(?:That\ (?P<at_once>gives)|that\ can\ give)\ (?P<size>[\d,]+)\ samples?
    (?:\ of\ '(?P<name>.*?)')?
    \ (?:at\ (?P<rate>\S+)\ per\ (?P<unit>\w+)|with\ no\ rate),
    \ from\ (?P<kept>[\d,]+)\ of\ (?P<rows>[\d,]+)\ rows?\ \((?P<first>[^,]+),.*?\),
    \ with\ (?P<made_up>[\d,]+)\ made\ up""",
    re.VERBOSE,
)
IGNORE, RESAMPLE, HOLD = (("uneven", way) for way in ("ignore", "resample", "hold"))
NO_TIME = ("time", False)


def follow_every_offer(content, options):
    """Give the series at the end of each chain of offers, once each offer is found true."""
    try:
        return [read(content, **options)]
    except swm.SWMError as error:
        message, offers = str(error), error.options
    assert not re.search(r"(?i)\b(alter|delete|edit|sort|write)\b", message)
    found = []
    for (name, value), said in zip(offers, OUTCOME.finditer(message), strict=True):
        ends = follow_every_offer(content, options | {name: value})
        assert ends, f"{name}={value} is a dead end: {message}"
        found += ends
        size, kept, total, made_up = (
            int(said[part].replace(",", "")) for part in ("size", "kept", "rows", "made_up")
        )
        series = read(content, **options | {name: value}) if said["at_once"] else ends[0]
        assert (len(series), series.name, series.time_unit) == (size, said["name"], said["unit"])
        assert series.rate == (said["rate"] and pytest.approx(number(said["rate"])))
        assert kept + made_up == size
        assert kept <= total
        if not made_up and name != "uneven":
            assert series.values[0] == pytest.approx(number(said["first"]))
        if total - kept > total / 10:
            assert f"cost of {total - kept:,} of {total:,} rows dropped" in message
    return found


def number(text):
    return float(text.replace("−", "-"))


CLOCKS = {
    "t (s)": lambda i: f"{i / 4}",
    "time": lambda i: f"09:{i // 60:02}:{i % 60:02}",
    "date": lambda i: f"{date(2024, 1, 13) + timedelta(i)}",
    "Month": lambda i: f"{2019 + i // 12 + (i % 12 + 1) / 100:.2f}".rstrip("0"),
    None: None,
}
DAMAGES = {
    "gap": lambda lines, i: lines[:i] + lines[i + 2 :],
    "changes only": lambda lines, i: [x for k, x in enumerate(lines) if k * k % 7 < 3],
    "hole": lambda lines, i: with_value(lines, [i], ""),
    "code": lambda lines, i: with_value(lines, [i], "-127"),
    "star": lambda lines, i: with_value(lines, [i, i + 2], "{}*"),
    "marks to the end": lambda lines, i: with_value(lines, range(i, len(lines)), "{}#"),
    "note": lambda lines, i: [*lines[:i], ["lamp switched on"], *lines[i:]],
    "blank": lambda lines, i: [*lines[:i], [""], *lines[i:]],
    "swap": lambda lines, i: [*lines[:i], *lines[i : i + 2][::-1], *lines[i + 2 :]],
    "restart": lambda lines, i: lines + lines[:i],
    "coarse": lambda lines, i: [lines[k // 3][:-1] + x[-1:] for k, x in enumerate(lines)],
    "records": lambda lines, i: [y for x in lines for y in (x, ["990.5"], ["signal ok"])],
    "second table": lambda lines, i: [*lines, [""], ["day", "depth"], *[["2", "7"], ["3", "5"]]],
    "cut short": lambda lines, i: [*lines[:-1], lines[-1][:1]],
}


def with_value(lines, indices, form):
    return [[*x[:-1], form.format(x[-1])] if i in indices else x for i, x in enumerate(lines)]


@pytest.mark.slow
@settings(max_examples=150)
@given(
    n=st.integers(8, 30),
    clock=st.sampled_from(list(CLOCKS)),
    is_switch=st.booleans(),
    has_other=st.booleans(),
    is_headed=st.booleans(),
    separator=st.sampled_from(",;\t"),
    damages=st.lists(st.tuples(st.sampled_from(list(DAMAGES)), st.integers(0, 12)), max_size=3),
    column=st.sampled_from([None, "level", "depth"]),
)
def test_no_offer_is_a_dead_end_or_a_surprise(
    n, clock, is_switch, has_other, is_headed, separator, damages, column
):
    values = np.arange(n) % 2 if is_switch else (20 + 5 * np.sin(np.arange(n))).round(2)
    columns = {clock: list(map(CLOCKS[clock], range(n)))} if clock else {}
    columns |= {"other": [f"{i * i % 11}.5" for i in range(n)]} if has_other else {}
    columns["level"] = list(map(str, values))
    lines = [list(line) for line in zip(*columns.values(), strict=True)]
    for damage, index in damages:
        lines = DAMAGES[damage](lines, index % len(lines)) or lines
    lines = [list(columns), *lines] if is_headed else lines
    follow_every_offer("\n".join(map(separator.join, lines)), {"column": column})


def wave(n):
    return (500 + 90 * np.sin(0.7 * np.arange(n))).round(1)


def log(times, values):
    return "t (s),level\n" + rows("{t},{v}", times, values)


def records(form):
    return rows(form, wave(9) + 400, wave(9) / 25)


SECONDS = [f"09:00:{i // 4:02}" for i in range(1, 30)]


@pytest.mark.parametrize(
    ("content", "offers"),
    [
        (records("{v}\n{t}\nall well"), []),
        (records("{v}\n{t}\n"), []),
        (records("09:00:0{i}\n{v}\n{t}"), []),
        ("time,value\n" + records("09:00:0{i},{v}\n09:00:0{i},{t}"), []),
        (rows("{v}\n{t}\n{v}\nblock done", wave(9), wave(9)[::-1]), [IGNORE]),
        (records("{v}\n{t}\n---"), []),
        (rows("{v}\n{t}\nok", [950, 951], [19, 20]), []),
        (log([f"{2019 + i // 4}.{i % 4 + 1}" for i in range(12)], wave(12)), [NO_TIME]),
        (log([0, 1, 1, 4, 4, 9, 9, 10], [0, 0, 1, 1, 0, 0, 1, 1]), [HOLD]),
        (log([0, 7, 9, 180, 185, 600], [0, 1, 0, 1, 0, 1]), [HOLD]),
        (log(SECONDS, [5] * 9 + [6] * 20), [IGNORE, NO_TIME]),
        (log(SECONDS, wave(29)), [IGNORE, NO_TIME]),
        (log(SECONDS, wave(29)).replace("\n09:00:03", "\n09:00:03,fan on\n09:00:03", 1), [IGNORE]),
        (log(SECONDS, wave(29)).replace(str(wave(29)[9]), "n/a"), [NO_TIME]),
        (log([int(i / 1.1) for i in range(40)], wave(40)), [IGNORE, NO_TIME]),
        (log([int(i * 1.5) for i in range(40)], wave(40)), [IGNORE]),
        (log([0, 1, 1, 2, 3, 3, 4], [5, 7, 7, 2, 9, 9, 1]), [RESAMPLE]),
        (log([0, 0.5, 2, 2.5, 3.5], [1, 0, 1, 0, 1]), [HOLD]),
        (log([0, 2, 5, 7, 10, 12], [0, 5, 0, 5, 0, 5]), [HOLD]),
        (log([0, 1, 5, 6, 9, 15], [18, 21, 16, 21, 18, 16]), [HOLD]),
        (log([0, 1, 5, 6, 9, 15], wave(6)), [HOLD, RESAMPLE]),
        (log([0, 1, 2, 3, 900, 901, 902, 903, 904], wave(9)), [("lines", (6, 10)), RESAMPLE]),
    ],
)
def test_advice_does_not_distort(content, offers):
    assert list(refusal(content).options) == offers
    assert len(follow_every_offer(content, {})) >= len(offers)


def test_a_coarse_clock_gives_the_rate_between_whole_ticks():
    assert read(log(SECONDS, wave(29)), uneven="ignore").rate == 4


@pytest.mark.parametrize("heading", ["Date", "Year", "Period", ""])
@pytest.mark.parametrize("first", [0, 7, 9])
@pytest.mark.parametrize("form", ["{}.{:02}", "{}.{}", "{},{:02}"])
def test_october_without_its_zero(heading, first, form):
    months = [form.format(2019 + i // 12, i % 12 + 1).rstrip("0") for i in range(first, 30)]
    series = read(timed(months, heading))
    assert (len(series), series.rate, series.time_unit) == (len(months), 1, "month")


@pytest.mark.parametrize(("step", "rate"), [(0.1, 10), (0.01, 100)])
def test_decimal_years_are_no_months(step, rate):
    series = read(timed([f"{2019.1 + step * i:g}" for i in range(30)], "Year"))
    assert (series.rate, series.time_unit) == (rate, "year")


@pytest.mark.parametrize(
    ("times", "values", "held", "rate"),
    [
        ([0, 0.5, 2, 2.5, 3.5], [1, 0, 1, 0, 1], [1, 0, 0, 0, 1, 0, 0, 1], 2),
        ([3.5, 2.5, 2, 0.5, 0], [1, 0, 1, 0, 1], [1, 0, 0, 0, 1, 0, 0, 1], 2),
        ([0, 0.1, 0.3, 0.7], [4, 5, 6, 7], [4, 5, 5, 6, 6, 6, 6, 7], 10),
        ([1.7e9, 1700000000.001, 1700000000.004], [1, 0, 1], [1, 0, 0, 0, 1], 1000),
        ([0, 2, 5, 8], [1, 0, 1, 0], [1, 0, 0, 1, 0], Fraction(1, 2)),
        ([0, 1, 3, 3, 4], [1, 0, 7, 1, 0], [1, 0, 0, 1, 0], 1),
        ([0, 1, 2, 3], [1, 0, "n/a", 1], [1, 0, 0, 1], 1),
    ],
)
def test_hold(times, values, held, rate):
    series = read(log(times, values), uneven="hold")
    assert (series.values.tolist(), series.rate, series.start) == (held, rate, min(times))


def test_a_grid_too_long_to_hold_is_refused_with_its_size_and_not_offered():
    content = log([0, 1e-9, 1, 2, 3], [1, 0, 1, 0, 1])
    assert "3,000,000,001 samples" in str(refusal(content, uneven="hold"))
    error = refusal(content)
    assert (error.options, "3,000,000,001 samples" in str(error)) == ((), True)


def test_hold_asks_for_times_that_were_not_recognised():
    content = rows("{t};{v}", [0, 1, 4, 5, 7], [1, 0, 1, 0, 1])
    assert refusal(content, column=1, uneven="hold").options == (("time", 0),)


def test_columns_without_names_show_their_first_values():
    error = refusal(rows("2011 {t} 2011.{i}5 {v}", range(1, 6)))
    assert "2: no name (2011.05, 2011.15, 2011.25, …), 3: no name (2.5, -1.75" in str(error)
    assert error.options == (("column", 3),)


@pytest.mark.parametrize("sizes", [(9, 5, 5), (5, 5, 9), (5, 9, 5), (9, 5, 5, 5, 5, 5, 5)])
def test_a_named_column_is_found_in_any_table(sizes):
    tables = [
        f"Run {k}\nt (s),probe {k}\n" + rows("{t},{v}", range(n), wave(n) + k)
        for k, n in enumerate(sizes)
    ]
    for k, n in enumerate(sizes):
        (series,) = follow_every_offer("\n".join(tables), {"column": f"probe {k}"})
        assert series.values.tolist() == (wave(n) + k).tolist()


@pytest.mark.parametrize("mark", ["*", "#", "†", " *", "E", " (p)"])
@pytest.mark.parametrize("marked", [range(3), range(4, 7), range(9, 12)])
def test_marks_after_values_are_counted(mark, marked):
    values = [f"{value}{mark}" if i in marked else value for i, value in enumerate(wave(12))]
    content = log(range(12), values)
    assert "3 of 12 rows give no sample" in str(refusal(content))
    whole, shorter = follow_every_offer(content, {})
    assert whole.values.tolist() == wave(12).tolist() != shorter.values.tolist()


def test_marks_at_the_end_of_a_single_column_are_no_footer():
    assert "3 of 8 rows give no sample" in str(refusal(COLUMN + "3 est\n1 est\n2 est\n"))


def test_rain_in_mm_is_no_month():
    assert read("Year,mm\n2001,50\n2002,61\n2003,47\n").values.tolist() == [50, 61, 47]


def test_tables_are_chosen_before_columns_and_keep_their_own_headings():
    content = "[Calibration]\nMass (kg),Counts\n0,102\n1,2150\n2,4199\n\n[Data]\n" + TABLE
    assert refusal(content).options == (("lines", (3, 5)), ("lines", (9, 13)))
    assert repr(read(content, lines=(9, 13))) == "<Series 'U': 5 samples in mV, 2 per s>"


def test_records_that_wrap_onto_a_second_line():
    error = refusal(records("2024-05-1{i} {v} {t} 3.5\n {v} {t} 4.5"), column=1)
    assert (error.options, "span several lines" in str(error)) == ((), True)


def test_a_code_can_be_declared_real():
    content = TABLE.replace("0.25", "-127")
    assert ("missing_codes", False) in refusal(content).options
    assert read(content, missing_codes=False).values.tolist() == [*VALUES[:2], -127, *VALUES[3:]]


def test_when_nothing_works_the_line_is_named_and_nothing_is_offered():
    error = refusal("t (s),a,b\n0,1 V,2 V\n1,3 mV,4 mV\n2,5 V,1 V\n")
    assert (error.options, "Line 3 has" in str(error)) == ((), True)


def test_python_and_the_table_of_options_agree():
    assert {*signature(swm.read_series).parameters} == {"source", *SETTINGS}
    assert all(f"\n{name} : " in getdoc(swm.read_series) for name in SETTINGS)


@pytest.mark.parametrize(
    ("start", "words"),
    [
        (b"\0\0\0\x20ftypM4A ", r"\.m4a.*WAV"),
        (b"#!AMR\n", "AMR.*WAV"),
        (b"\x93NUMPY\1\0", "NumPy.*savetxt"),
        (b"MATLAB 5.0 MAT-file", "MATLAB.*CSV"),
        (b"\x1f\x8b\x08", "compressed.*Unpack"),
        (b"\1\2\3\4" * 9, "not text"),
    ],
)
def test_other_formats_are_named(start, words):
    with pytest.raises(swm.SWMError, match=words) as caught:
        swm.read_series(io.BytesIO(start + bytes(range(40))))
    assert caught.value.options == ()


def test_a_spreadsheets_error_is_no_marked_value():
    with pytest.raises(swm.SWMError) as refusal:
        swm.read_series(io.StringIO("t (s),U\n0,#DIV/0!\n1,2\n2,5\n3,1\n4,7\n"))
    assert refusal.value.options == (("lines", (3, 6)),)


def test_a_file_is_freed_as_soon_as_it_is_read(request):
    gc.disable()  # A cycle would keep a long recording's bytes until the next collection.
    request.addfinalizer(gc.enable)
    file = DataFile("t (s),U\n0,1\n1,2\n2,5\n")
    alive = weakref.ref(file)
    advice.read(file, Options())
    del file
    assert alive() is None
