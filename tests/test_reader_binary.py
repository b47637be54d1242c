"""Workbooks and WAV files."""

import io
import struct
import wave
import zipfile
from datetime import date, datetime, time, timedelta

import numpy as np
import openpyxl
import pytest

import swm_teach as swm
from swm_teach._data.reader import read_series, signal_columns, workbook

VALUES = [0.5, -1.0, 0.25, 0.0, -0.125]
TABLE = [["time (ms)", "U (V)"], *enumerate(VALUES)]


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    made.save(file := io.BytesIO())
    file.seek(0)
    return file


def test_a_table_among_titles_and_notes():
    rows = [["Run 3"], [], *([None, *row] for row in TABLE), [None, "Total", "=SUM(C4:C8)"]]
    series = read_series(book(Notes=[["Gain", 2]], Data=rows, Empty=[]))
    assert (series.values.tolist(), series.rate, series.unit) == (VALUES, 1000, "V")


@pytest.mark.parametrize(
    ("moment", "rate", "unit"),
    [
        (lambda i: date(2024, 1 + i, 1), 1, "month"),
        (lambda i: datetime(2024, 1, 1, 22) + timedelta(hours=i), 1 / 3600, "s"),
        (lambda i: time(0, 0, i), 1, "s"),
        (lambda i: timedelta(hours=12 * i), 1 / 43200, "s"),
    ],
)
def test_date_cells(moment, rate, unit):
    series = read_series(book(Data=[[moment(i), value] for i, value in enumerate(VALUES)]))
    assert (series.values.tolist(), series.rate, series.time_unit) == (VALUES, rate, unit)


def test_number_cells_are_never_taken_for_thousands():
    rows = [["t", "v"], ["0,5", 1.234], ["1,0", 2.345]]
    assert read_series(book(Data=rows)).values.tolist() == [1.234, 2.345]


def test_choosing_a_sheet():
    sheets = {"Monday": TABLE, "Tuesday": [[7], [8], [6]]}
    for sheet in (None, "Friday", 2):
        with pytest.raises(swm.SWMError, match=r"0: 'Monday', 1: 'Tuesday'.*sheet="):
            read_series(book(**sheets), sheet=sheet)
    for sheet in ("tuesday", 1):
        assert read_series(book(**sheets), sheet=sheet).values.tolist() == [7, 8, 6]


@pytest.mark.parametrize("bad", [None, "#DIV/0!", "=1+1", True, date(2024, 1, 1)])
def test_a_bad_cell_names_its_row(bad):
    with pytest.raises(swm.SWMError, match="Row 4 "):
        read_series(book(Data=[["level"], [1], [2], [bad], [3], [4]]))


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_BYTES", 1000)
    with pytest.raises(swm.SWMError, match="unpacked"):
        read_series(book(Data=TABLE))


def test_other_archives_are_refused():
    with zipfile.ZipFile(other := io.BytesIO(), "w") as archive:
        archive.writestr("data.csv", "1\n2\n")
    for content in (other.getvalue(), book(Data=TABLE).read(900)):
        with pytest.raises(swm.SWMError, match="zip archive"):
            read_series(io.BytesIO(content))


def wav(data, bits, encoding=1, channels=1, extensible=False):
    frame = channels * bits // 8
    tag = 0xFFFE if extensible else encoding
    description = struct.pack("<HHIIHH", tag, channels, 8000, 8000 * frame, frame, bits)
    if extensible:
        description += struct.pack("<HHIH14x", 22, bits, 0, encoding)
    chunks = {b"LIST": b"odd", b"fmt ": description, b"data": data}
    body = b"WAVE" + b"".join(
        struct.pack("<4sI", name, len(chunk)) + chunk + b"\0" * (len(chunk) % 2)
        for name, chunk in chunks.items()
    )
    return b"RIFF" + struct.pack("<I", len(body)) + body


def samples(bits, encoding):
    if encoding == 3:
        return np.array(VALUES, f"<f{bits // 8}").tobytes()
    if bits == 8:
        return bytes(int(128 + 128 * value) for value in VALUES)
    whole = [int(value * 2 ** (bits - 1)) for value in VALUES]
    return b"".join(number.to_bytes(bits // 8, "little", signed=True) for number in whole)


@pytest.mark.parametrize("extensible", [False, True])
@pytest.mark.parametrize(
    ("bits", "encoding"), [(8, 1), (16, 1), (24, 1), (32, 1), (32, 3), (64, 3)]
)
def test_wav_formats(bits, encoding, extensible):
    content = wav(samples(bits, encoding), bits, encoding, extensible=extensible)
    series = read_series(io.BytesIO(content))
    assert (series.values.tolist(), series.rate, series.time_unit) == (VALUES, 8000, "s")


def test_a_channel_is_a_column(tmp_path):
    path = tmp_path / "stereo.wav"
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, 44100, 0, "NONE", ""))
        file.writeframes(np.array([[0, 16384], [0, -8192]], np.int16).tobytes())
    assert signal_columns(path) == [(0, "left"), (1, "right")]
    for column in (1, "Right"):
        assert read_series(path, column).values.tolist() == [0.5, -0.25]
    with pytest.raises(swm.SWMError, match="0: 'left', 1: 'right'"):
        read_series(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (wav(samples(16, 1), 16)[:-4], "cut short"),
        (wav(b"", 16), "no samples"),
        (wav(b"abcd", 8, encoding=7), "compressed"),
        (wav(b"abcd", 16, channels=0), "damaged"),
        (wav(struct.pack("<2f", 0, np.nan), 32, encoding=3), "Sample 2"),
    ],
    ids=["short", "empty", "compressed", "damaged", "nan"],
)
def test_bad_wav_files(content, message):
    with pytest.raises(swm.SWMError, match=message):
        read_series(io.BytesIO(content))
