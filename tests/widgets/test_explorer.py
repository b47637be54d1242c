"""The Explorer, without a browser."""

import base64
import gc
import io
import re
import sys
import weakref

import numpy as np
import pytest
import soundfile
from sample_files import phone_log, rows
from widget_controls import control, shown, upload

import swm_teach as swm
from swm_teach._reader import data_file
from swm_teach.widgets import Explorer, _explorer

TWO = "t (ms),a (V),<i>b (A)\n0,1,5\n2,2,1\n4,9,3\n6,4,-1\n"


def values(explorer):
    return explorer.analysis.values.tolist()


def test_a_path_that_cannot_be_read(tmp_path):
    with pytest.raises(swm.SWMError, match="Cannot open"):
        Explorer(tmp_path / "log.csv")
    (tmp_path / "log.csv").write_text(phone_log())
    with pytest.raises(swm.SWMError, match=r'uneven="resample".*read_series'):
        Explorer(tmp_path / "log.csv")


def test_column_rate_window_and_csv():
    explorer = upload(Explorer(), TWO)
    assert values(explorer) == [1, 2, 9, 4]
    control(explorer, "Column").value = "2"
    assert "&lt;i&gt;b. 4 samples, 500 per s" in shown(explorer)
    assert not re.search("<[ib]>", explorer._preview.value)
    control(explorer, "Rate").value = "10"
    control(explorer, "Window").value = (2, 3)
    assert explorer.analysis.dyads.tolist() == [[2.5, 2], [5, -1]]
    control(explorer, "Save").click()
    data = re.search('base64,(.*?)"', explorer._link.value)[1]
    assert base64.b64decode(data).decode("utf-8-sig") == explorer.analysis.to_csv()
    control(explorer, "Data").value = "ECG"
    assert (explorer.analysis.n, explorer._link.value) == (3600, "")
    control(explorer, "Data").value = "Your data"
    assert (values(explorer), control(explorer, "Rate").value) == ([5, 1, 3, -1], "10")


def test_settings_keep_the_column_and_rate_and_split_the_file_once(monkeypatch):
    explorer = upload(Explorer(), TWO)
    monkeypatch.setattr(data_file, "split_text", None)
    control(explorer, "Column").value = "2"
    control(explorer, "Rate").value = "10"
    for label, value in [("Decimal", "point"), ("Time", "none"), ("Data on", "3-"), ("Head", "1")]:
        control(explorer, label).value = value
    assert values(explorer) == [1, 3, -1]
    assert "3 samples, 10 per s" in shown(explorer)


@pytest.mark.parametrize("bad", [b"\0\1\2\3" * 9, "no numbers"])
def test_a_hopeless_file_changes_nothing(bad):
    explorer = upload(upload(Explorer(), TWO), "no numbers here")
    upload(explorer, bad)
    assert "Not changed" in shown(explorer)
    control(explorer, "Data").value = "Your data"
    control(explorer, "Column").value = "2"
    assert values(explorer) == [5, 1, 3, -1]


def test_an_unforeseen_error_is_shown_as_itself(monkeypatch):
    def fail(*_):
        raise OSError("the disk is full")

    explorer = upload(Explorer(), TWO)
    monkeypatch.setattr(data_file.DataFile, "open", fail)
    with pytest.raises(OSError, match="disk is full"):
        upload(explorer, "7\n8\n")
    monkeypatch.undo()
    assert "the disk is full" in shown(explorer)
    control(explorer, "Column").value = "2"
    assert values(explorer) == [5, 1, 3, -1]


def test_the_same_file_can_be_sent_again():
    explorer = upload(Explorer(), TWO)
    control(explorer, "Data").value = "ECG"
    assert values(upload(explorer, TWO)) == [1, 2, 9, 4]


def test_the_last_good_file_stays_until_a_new_one_is_settled():
    explorer = upload(Explorer(), TWO)
    control(explorer, "Rate").value = "-1"
    assert "positive" in shown(explorer)
    upload(explorer, "1,234\n5,678\n2,500\n")
    assert "“comma” under Decimal" in shown(explorer)
    control(explorer, "Window").value = (2, 3)
    assert values(explorer) == [2, 9]
    control(explorer, "Decimal").value = "comma"
    assert values(explorer) == [1.234, 5.678, 2.5]
    control(explorer, "Data on").value = "all"
    assert ("like 5-200" in shown(explorer), explorer.analysis.n) == (True, 3)


def test_a_phone_log_from_upload_to_chart():
    explorer = upload(Explorer(), phone_log())
    assert "“resample” under Uneven steps" in shown(explorer)
    assert "1headingsTime (s)" in shown(explorer)
    control(explorer, "Column").value = "2"
    control(explorer, "Uneven").value = "resample"
    assert "Acceleration y. 201 samples, 99.99749 per s" in shown(explorer)
    assert "1 made up" in shown(explorer)


def test_a_refusal_names_the_control_that_holds_a_switch():
    explorer = upload(Explorer(), "t (s),gate\n0,1\n0.5,0\n2,1\n2.5,0\n3.5,1\n")
    assert "“hold” under Uneven steps" in shown(explorer)
    control(explorer, "Uneven").value = "hold"
    assert values(explorer) == [1, 0, 0, 0, 1, 0, 0, 1]


def test_unnamed_columns_show_their_values_and_rising_ones_come_last():
    explorer = upload(Explorer(), "".join(f"2011 {m} 2011.{m}5 {m * m % 7}\n" for m in range(1, 6)))
    assert control(explorer, "Column").label == "3: no name (1, 4, 2, …)"


def test_it_does_not_open_on_a_station_or_a_year():
    explorer = upload(Explorer(), "Station,Rok,Mc,Rain\n" + rows("40771,2031,{t},{v}", range(1, 6)))
    assert (control(explorer, "Column").label, values(explorer)[0]) == ("3: Rain", 2.5)
    control(explorer, "Column").value = "0"
    control(explorer, "Decimal").value = "point"
    assert values(explorer) == [40771] * 5


def test_its_own_choice_of_column_gives_way_when_other_lines_make_it_constant():
    explorer = upload(Explorer(), "Site,Rain\n" + rows("7,{v}") + rows("9,{t}"))
    assert control(explorer, "Column").label == "0: Site"
    control(explorer, "Data on").value = "2-6"
    assert (control(explorer, "Column").label, values(explorer)[0]) == ("1: Rain", 2.5)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1.2M", "1.4M", "1.3M"], "could be a multiplier or a unit"),
        (["small", "big", "huge"], "no column of measured numbers"),
    ],
)
def test_it_does_not_fall_back_on_the_year(cells, message):
    explorer = upload(Explorer(), "Year,Size\n" + rows("{t},{v}", range(2001, 2004), cells))
    assert message in shown(explorer)
    assert values(explorer) == swm.datasets.nile().values.tolist()


def test_a_missing_library_is_a_sentence(monkeypatch):
    monkeypatch.setitem(sys.modules, "soundfile", None)
    assert "soundfile, which this Python lacks" in shown(upload(Explorer(), b"fLaC" + bytes(9)))


def test_the_largest_dyads_of_a_long_series():
    coefficients = np.zeros(300_000)
    coefficients[[5, 9, 299_990]] = 2, -2, 3
    table = Explorer(swm.inverse_transform(coefficients))._picture.value.partition("<tbody>")[2]
    assert re.findall(r"<tr><td[^>]*>(\d+)", table) == ["299991", "6", "10"]


def test_long_recordings_make_room_for_each_other_and_are_freed(monkeypatch):
    monkeypatch.setattr(_explorer, "_LONG", 10)
    soundfile.write(file := io.BytesIO(), np.arange(64) / 64, 8000, format="WAV")
    first = upload(Explorer(), file.getvalue())
    held = weakref.ref(first.analysis.coefficients), weakref.ref(first._shown.series.values.base)
    second = upload(Explorer(), file.getvalue())
    assert [array() for array in held] == [None, None]
    assert values(first) == values(second) == (np.arange(64) / 64).tolist()
    held = weakref.ref(second.analysis.coefficients), weakref.ref(second._shown.file)
    second.close()
    gc.collect()
    assert [each() for each in held] == [None, None]


@pytest.mark.parametrize("odd", [[3], [0, 0], [1e300, -1e300], [1e-310, 0], [1e9, 1e9 + 1e-6]])
def test_it_draws_odd_series(odd):
    assert not re.search("nan|inf", Explorer(odd)._picture.value)
