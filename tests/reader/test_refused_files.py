"""Damaged or unclear text, which is refused with its line and never crashes the reader."""

import io
import re
from contextlib import suppress

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sample_files import COLUMN, TABLE, VALUES, read, rows, timed

import swm_teach as swm
from swm_teach import read_series
from swm_teach._reader import grid, source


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
        ("Model,Scope 9\nPoints,5\n\ntime,level\n", "no numbers"),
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
