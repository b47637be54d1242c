"""Workbooks and sound files."""

import io
import re
import struct
import sys
import wave
import zipfile
from datetime import date, datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
import soundfile
import xlwt

import swm_teach as swm
from swm_teach import read_series
from swm_teach._reader import workbook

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


def test_the_sheets_that_look_most_like_data_are_offered_longest_first():
    contents = [["Table", "Page"], ["Rain", 2], ["Sun", 5], ["Wind", 6]]
    longer = [*TABLE, [5, 0.5], [6, 0.25]]
    with pytest.raises(swm.SWMError) as caught:
        read_series(book(Contents=contents, Short=TABLE, Long=longer))
    assert caught.value.options == (("sheet", 2), ("sheet", 1))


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
        description += struct.pack("<HHIH", 22, bits, 0, encoding)
        description += bytes.fromhex("000000001000800000aa00389b71")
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
    for column in (1, "Right"):
        assert read_series(path, column).values.tolist() == [0.5, -0.25]
    with pytest.raises(swm.SWMError, match="0: 'left', 1: 'right'"):
        read_series(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (wav(samples(16, 1), 16)[:-4], "cut short"),
        (wav(b"", 16), "no samples"),
        (wav(b"abcd", 8, encoding=999), "unusual"),
        (wav(b"abcd", 16, channels=0), "damaged"),
        (wav(struct.pack("<2f", 0, np.nan), 32, encoding=3), "Sample 2"),
    ],
    ids=["short", "empty", "unusual", "damaged", "nan"],
)
def test_bad_wav_files(content, message):
    with pytest.raises(swm.SWMError, match=message):
        read_series(io.BytesIO(content))


@pytest.mark.parametrize("kind", ["RF64", "FLAC", "AIFF", "OGG", "MP3"])
def test_other_kinds_of_sound(kind):
    tone = np.sin(np.arange(70_000) / 9) / 2
    soundfile.write(file := io.BytesIO(), np.c_[0 * tone, tone], 44100, format=kind)
    series = read_series(io.BytesIO(file.getvalue()), "right")
    assert (len(series), series.rate) == (70_000, 44100)
    assert np.std(series.values - tone) < (0.02 if kind in ("OGG", "MP3") else 1e-4)


def test_a_recording_that_will_not_fit_is_refused_beforehand(monkeypatch):
    monkeypatch.setenv("MEM_LIMIT", "1000")
    with pytest.raises(swm.SWMError, match=r"5,000,000 samples needs about 40 MB.*shorter"):
        read_series(io.BytesIO(wav(bytes(5_000_000), 8)))


def formatted(rows, column, number_format):
    made = openpyxl.load_workbook(book(Data=rows))
    for cell in made.active[column][1:]:
        cell.number_format = number_format
    made.save(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


@pytest.mark.parametrize(
    ("number_format", "values"),
    [("0%", [43, 7, 57.25]), ("0.0 %", [43, 7, 57.25]), ('0.00"%"', [0.43, 0.07, 0.5725])],
)
def test_a_percentage_is_read_as_it_is_shown(number_format, values):
    series = read_series(formatted([["Share (%)"], [0.43], [0.07], [0.5725]], "A", number_format))
    assert (series.values.tolist(), series.unit) == (values, "%")


def test_a_clock_column_that_passes_midnight():
    rows = [["time", "U"], *([(22 + i) / 24, value] for i, value in enumerate(VALUES))]
    series = read_series(formatted(rows, "A", "hh:mm"))
    assert (series.values.tolist(), series.rate) == (VALUES, 1 / 3600)


def test_dates_before_1900():
    series = read_series(book(Data=[[date(1897 + i, 7, 1), v] for i, v in enumerate(VALUES)]))
    assert (series.values.tolist(), series.time_unit, series.start) == (VALUES, "year", 1897)


def test_an_error_in_the_last_cell_is_no_blank_end():
    with pytest.raises(swm.SWMError, match="Row 4 has '#DIV/0!'"):
        read_series(book(Data=[["level"], [1], [2], ["#DIV/0!"]]))


def test_xls():
    made = xlwt.Workbook()
    sheet = made.add_sheet("Raw Data")
    for (row, column), value in np.ndenumerate(np.array(TABLE, object)):
        sheet.write(row + 1, column + 2, value)
    made.save(file := io.BytesIO())
    series = read_series(io.BytesIO(file.getvalue()), 3, lines=(3, 6))
    assert (series.values.tolist(), series.rate, series.unit) == (VALUES[:4], 1000, "V")


def ods(cell, table='table:table table:name="A"'):
    cells = [cell.format(share=n / 100, n=n) for n in (43, 7, 57)]
    rows = "".join(f"<table:table-row>{c}</table:table-cell></table:table-row>" for c in cells)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<{table}>{rows}</table:table>")
    return file.getvalue()


@pytest.mark.parametrize("table", ['table:table table:name="A"', "table:table"])
@pytest.mark.parametrize("order", [1, -1])
def test_ods(table, order):
    attributes = [
        'office:value-type="percentage"',
        'table:style-name="x"',
        'office:value="{share}"',
    ]
    cell = f"<table:table-cell {' '.join(attributes[::order])}><text:p>{{n}}%</text:p>"
    series = read_series(io.BytesIO(ods(cell, table)))
    assert (series.values.tolist(), series.unit) == ([43, 7, 57], "%")


@pytest.mark.parametrize("order", [r"\2 \1 \3", r"\3 \2 \1", r"\1 \3 \2", r"\2 \1"])
def test_a_percentage_with_its_attributes_in_any_order(order):
    old = zipfile.ZipFile(formatted([["Share"], [0.43], [0.07], [0.5]], "A", "0%"))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(
                name, re.sub(r'(r="A\d") (s="\d") (t="n")', order, old.read(name).decode())
            )
    assert read_series(io.BytesIO(file.getvalue())).values.tolist() == [43, 7, 50]


def test_zeros_that_a_format_shows_can_be_kept():
    cell = '<table:table-cell office:value-type="float" office:value="{n}"><text:p>{n:03}</text:p>'
    for content in (formatted([[], [43], [7], [57]], "A", "000").getvalue(), ods(cell)):
        cells = workbook.Workbook(content, padded=True).grid(None).cells
        assert cells[-3:, 0].tolist() == ["043", "007", "057"]


def test_the_sheet_with_the_data_is_offered_and_not_the_contents():
    contents = [["Table", "Page"], ["Rain", 2], ["Sun", 5], ["Wind", 6], ["Notes", 9]]
    with pytest.raises(swm.SWMError, match="0: 'Contents', 1: 'Data'") as caught:
        read_series(book(Contents=contents, Data=TABLE))
    assert caught.value.options == (("sheet", 1),)


@pytest.mark.parametrize("subtype", ["GSM610", "G721_32"])
def test_wav_files_that_cannot_be_rewound(subtype):
    tone = np.sin(np.arange(70_000) / 9) / 2
    soundfile.write(file := io.BytesIO(), tone, 8000, subtype, format="WAV")
    series = read_series(io.BytesIO(file.getvalue()))
    assert np.std(series.values[:70_000] - tone) < 0.05


def test_a_missing_library_is_named(monkeypatch):
    files = {"soundfile": io.BytesIO(wav(b"ab", 8)), "python_calamine": book(Data=TABLE)}
    for library, file in files.items():
        monkeypatch.setitem(sys.modules, library, None)
        with pytest.raises(swm.SWMError, match=f"{library}, which this Python lacks"):
            read_series(file)
