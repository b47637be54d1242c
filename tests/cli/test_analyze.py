"""`swm-teach analyze`."""

import csv
import io
import os
import re
import shlex
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from sample_files import rows

import swm_teach as swm
from swm_teach._cli import main

TABLE = "Run 1\ntime (ms),U (mV)\n0,3\n2,0\n4,1.1\n"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run the command in an empty folder, on data.csv with the given content."""
    monkeypatch.chdir(tmp_path)

    def run(*options, content=TABLE, file="data.csv"):
        Path("data.csv").write_text(content, encoding="utf-8")
        status = main(["analyze", file, *options])
        out, err = capsys.readouterr()
        if status:
            assert (out, err.count("\n")) == ("", 1)
        return status, err or out

    return run


def test_it_first_says_what_it_understood(command):
    status, out = command()
    assert status == 0
    assert out.splitlines()[:4] == [
        "Column: U (position 1)",
        "n:      3 (line 3 to 5)",
        "Rate:   500 per s",
        "Unit:   mV",
    ]
    assert out.splitlines()[-1].split() == ["3", "1", "250", "1.5"]


def test_rate_duration_and_exact(command):
    assert "Hz" not in command(content="3\n0\n1\n")[1]
    assert "the file says 500 per s" in command("--rate", "10")[1]
    assert "1/6" in command("--duration", "3", "--exact", content="3\n0\n1\n")[1]


def test_it_says_when_times_are_not_understood(command):
    _, out = command(content="when,U\n2024-05-06_09-00-00,3\n2024-05-06_09-00-05,1\n")
    assert "Rate:   unknown" in out
    assert "No column gives times in a known form" in out


def test_long_tables_are_shortened(command):
    _, out = command(content="1\n5\n" * 100)
    assert "⋮" in out
    assert "--csv" in out


def test_standard_input(command, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode("utf-16"))))
    assert "500 per s" in command(file="-")[1]


@pytest.mark.parametrize(
    ("content", "asked_for", "answer"),
    [
        ("a,b\n5,2\n3,4\n", "--column 0", ["--column", "1"]),
        ("a,b\n5,2\n3,4\n", "--column 0", ["--column", "B"]),
        ("1,234\n5,678\n", '--decimal ","', ["--decimal", ","]),
        ("1,234\n2,678\n3,111\n", '--separator ","', ["--separator", ","]),
        ("01/03/2024,5\n01/04/2024,3\n", "--no-dayfirst", ["--no-dayfirst"]),
        ("t (s),U\n0,5\n1,3\n2,4\n4,1\n", "--uneven resample", ["--uneven", "resample"]),
        ("t (s),U\n0,1\n1,0\n4,1\n5,0\n", "--uneven hold", ["--uneven", "hold"]),
        ("U\n5\n3\n-127\n4\n", "--no-missing-codes", ["--no-missing-codes"]),
        ("t (s),U\n0,5\n1,3\n0,4\n1,1\n", "--lines 2-3", ["--lines", "2-3"]),
        ("t,U\n14,5\n15,3\n0,4\n1,1\n", "--no-time", ["--no-time"]),
        ("0\n1.5\n2.0\n1.5\n2.5\n7.5\n", "--header 1", ["--header", "1"]),
        ("0\n1.5\n2.0\n1.5\n2.5\n7.5\n", "--no-header", ["--no-header"]),
    ],
)
def test_errors_name_the_flag_that_settles_them(command, content, asked_for, answer):
    status, message = command(content=content)
    assert status == 1
    assert asked_for in message
    assert command(*answer, content=content)[0] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--rate", "fast"], "--rate is 'fast'"),
        (["--duration", "0"], "--duration is '0'"),
        (["--separator", "x"], "separator is 'x'"),
        (["--lines", "five"], "like 5-200"),
        (["--time", "clock"], "no column 'clock'"),
        (["--plot", "plot.doc"], ".png"),
        (["--csv", "absent/out.csv"], "existing folder"),
        (["--csv", "out.png", "--plot", "./out.png"], "its own name"),
    ],
)
def test_bad_options_write_nothing(command, options, message):
    status, err = command(*options)
    assert status == 1
    assert message in err
    assert [path.name for path in Path().iterdir()] == ["data.csv"]


def test_it_offers_the_measured_column_and_not_the_station(command):
    _, message = command(content="Station,Date,Rain\n" + rows("40771,2024-05-1{i},{v}"))
    assert "Give --column 2. That gives 5 samples of 'Rain'" in message


@pytest.mark.parametrize("options", [[], ["--ignore-marks"], ["--uneven", "resample"]])
def test_a_multiplier_is_never_left_off(command, options):
    status, message = command(*options, content="Traded\n810.5K\n1.25M\n920.0K\n700.0K\n")
    assert status == 1
    assert "'1.25M', whose 'M' could be a multiplier or a unit" in message
    assert "--" not in message


@pytest.fixture
def help_text(capsys):
    with pytest.raises(SystemExit):
        main(["analyze", "--help"])
    return capsys.readouterr().out


def test_the_help_explains_each_denial(help_text):
    text = " ".join(help_text.split())
    assert "--no-time use no column of times" in text
    assert "--no-header the file has no line of headings" in text
    assert "--no-dayfirst read the date 03/04/2024 as 4 March" in text


def test_the_examples_in_the_help_work(help_text, command):
    table = "time (s),Voltage\n" + "".join(f"{i},{i * i % 7}\n" for i in range(250))
    for name in ("lab.csv", "values.txt"):
        Path(name).write_text(table)
    book = openpyxl.Workbook()
    book.active.title = "Run 2"
    for line in table.splitlines():
        book.active.append(line.split(","))
    book.save("results.xlsx")
    examples = re.findall(r"^  swm-teach analyze (.*)", help_text, re.M)
    assert len(examples) == 4
    for file, *options in map(shlex.split, examples):
        assert command(*options, file=file)[0] == 0


def test_a_missing_file(command):
    status, err = command(file="absent.csv")
    assert status == 1
    assert "absent.csv" in err


def test_csv_keeps_full_precision_and_has_no_formulas(command):
    command("--csv", "out.csv", content="@SUM (=HYPERLINK)\n0.1\n0.7\n0.123456789012345\n")
    expected = swm.analyze([0.1, 0.7, 0.123456789012345]).coefficients
    assert swm.read_series("out.csv", column="coefficient").values.tolist() == expected.tolist()
    headings = next(csv.reader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert not any(heading.startswith(tuple("=+-@")) for heading in headings)


@pytest.mark.parametrize(("name", "start"), [("plot.PNG", b"\x89PNG"), ("plot.svg", b"<?xml")])
def test_plot(command, name, start):
    assert command("--plot", name, content="cost ($^$)\n3\n0\n1\n")[0] == 0
    assert Path(name).read_bytes().startswith(start)


def test_an_existing_output_needs_force(command):
    Path("out.csv").write_text("mine")
    assert "--force" in command("--csv", "out.csv")[1]
    assert Path("out.csv").read_text() == "mine"
    assert command("--csv", "out.csv", "--force")[0] == 0
    assert "coefficient" in Path("out.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("way", ["name", "symlink_to", "hardlink_to", "redirection"])
def test_the_input_is_never_overwritten(command, monkeypatch, way):
    data, output = Path("data.csv"), Path("link.csv" if way.endswith("_to") else "data.csv")
    data.touch()
    if output != data:
        with suppress(OSError):
            getattr(output, way)(data)
        if not output.exists():
            pytest.skip("Links cannot be made here.")
    with data.open() as redirected:
        monkeypatch.setattr(sys, "stdin", redirected)
        file = "-" if way == "redirection" else "data.csv"
        assert "is the input" in command("--csv", str(output), "--force", file=file)[1]
    assert data.read_text() == TABLE


def test_it_shows_how_the_lines_were_taken(command):
    assert command()[1].splitlines()[5:8] == [
        "Line 1       passed over  Run 1",
        "Line 2       headings     time (ms) | U (mV)",
        "Line 3       data         0 | 3",
    ]


def test_the_clock_stays_exact(command):
    _, out = command("--exact", content="t (s),U\n0,3\n3,0\n6,1\n")
    assert [line.split()[2] for line in out.splitlines()[-3:]] == ["1/18", "1/12", "1/6"]


def test_a_failed_write_changes_neither_output(command, monkeypatch):
    def fail(columns):
        raise OSError("The disk is full")

    monkeypatch.setattr("swm_teach._method.result.csv_rows", fail)
    for name in ("out.csv", "out.svg"):
        Path(name).write_text("mine")
    assert "disk is full" in command("--csv", "out.csv", "--plot", "out.svg", "--force")[1]
    assert {path.name: path.read_text() for path in Path().glob("*") if path.stem != "data"} == {
        "out.csv": "mine",
        "out.svg": "mine",
    }


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_any_console_can_print_it(tmp_path, encoding):
    run = subprocess.run(
        [sys.executable, "-m", "swm_teach", "analyze", "-", "--csv", tmp_path / "out.csv"],
        input=("温度 (°C)\n" + "1\n-5\n" * 50).encode(),
        env=os.environ | {"PYTHONIOENCODING": encoding},
        capture_output=True,
    )
    assert (run.returncode, run.stderr) == (0, b"")
    assert rb"Column: \u6e29\u5ea6" in run.stdout
    assert rb"\u22ee" not in run.stdout
