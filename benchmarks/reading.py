"""Time `read_series` on a million rows, and check that its cost grows linearly.

Then time refusals, which try their options, against reading the same rows undamaged.

Run it with `python benchmarks/reading.py`, on Linux or macOS. Each file is read in a fresh
process, whose peak memory includes Python and NumPy.
"""

import io
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import chain
from math import sin
from pathlib import Path

import openpyxl

from swm_teach import SWMError, read_series

ROWS = 1_000_000
MOST_SECONDS, MOST_WORKBOOK_SECONDS, MOST_MEGABYTES = 3, 8, 500
MOST_GROWTH = 6  # For four times the rows. Linear growth gives 4, and quadratic 16.


def moment(i):
    return datetime(2024, 1, 13) + timedelta(seconds=i)


# Each kind of file: its first line, and how to write row i.
KINDS = {
    "one column": ("value\n", lambda i: f"{sin(i):.6f}\n"),
    "one line": ("", lambda i: f"{sin(i):.6f}, "),
    "time and value": ("time (s),value\n", lambda i: f"{i / 1000},{sin(i):.6f}\n"),
    "decimal commas": ("t (s);value\n", lambda i: f"{i / 1000};{sin(i):.6f}\n".replace(".", ",")),
    "five columns": ("t (s),value,a,b,c\n", lambda i: f"{i / 100:E}{f',{sin(i):E}' * 4}\n"),
    "ISO times": ("time,value\n", lambda i: f"{moment(i)},{sin(i):.6f}\n"),
    "day-first times": ("time,value\n", lambda i: f"{moment(i):%d/%m/%Y %X},{sin(i):.6f}\n"),
    "a unit in each cell": ("value\n", lambda i: f"{sin(i):.6f} mV\n"),
    "workbook": (["time (s)", "value"], lambda i: [i / 1000, round(sin(i), 6)]),
}

MOST_REFUSAL = 2  # Times as long as reading.
HALF = ROWS // 2
# Each refusal: the kind of file, and what becomes of its lines of data.
DAMAGES = {
    "a gap": ("time and value", lambda lines: lines[:HALF] + lines[HALF + 3 :]),
    "a gap in dates": ("ISO times", lambda lines: lines[:HALF] + lines[HALF + 3 :]),
    "a bad last line": ("day-first times", lambda lines: [*lines, "13/01/2024 00:00:00,n/a\n"]),
    "a missing code": ("one column", lambda lines: [*lines[:HALF], "-999\n", *lines[HALF:]]),
    "times start again": ("ISO times", lambda lines: lines + lines[:9]),
    "a second table": ("time and value", lambda lines: [*lines, "t (s),other\n", *lines[:9]]),
    "no column chosen": ("five columns", lambda lines: lines),
    "no column, and a gap": ("five columns", lambda lines: lines[:HALF] + lines[HALF + 3 :]),
}


def cpu_seconds(text, column):
    start = time.process_time()
    with suppress(SWMError):
        read_series(io.StringIO(text), column)
    return time.process_time() - start


def time_refusals():
    print(f"\n{'Refusal':24}{'CPU seconds':>12}{'to read':>9}{'ratio':>7}")
    for name, (kind, damage) in DAMAGES.items():
        heading, row = KINDS[kind]
        lines = list(map(row, range(ROWS)))
        reading = cpu_seconds(heading + "".join(lines), "value")
        refusal = cpu_seconds(heading + "".join(damage(lines)), None)
        verdict = "  MISSED" if refusal > MOST_REFUSAL * reading else ""
        print(f"{name:24}{refusal:12.2f}{reading:9.2f}{refusal / reading:7.1f}{verdict}")


def read_once(path, column=None):
    start = time.perf_counter()
    read_series(path, column=column)
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(seconds, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def write(path, heading, rows):
    if isinstance(heading, str):
        with path.open("w") as file:
            file.writelines(chain([heading], rows))
    else:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in chain([heading], rows):
            sheet.append(row)
        book.save(path)


def measure(path, heading, row, count):
    write(path, heading, map(row, range(count)))
    command = [sys.executable, __file__, str(path), *(["value"] if heading else [])]
    return map(float, subprocess.check_output(command).split())


def main():
    print(f"{'1,000,000 rows':20}{'seconds':>8}{'peak MB':>9}{'time for 4x the rows':>22}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data")
        for kind, (heading, row) in KINDS.items():
            quarter, _ = measure(path, heading, row, ROWS // 4)
            seconds, megabytes = measure(path, heading, row, ROWS)
            growth = seconds / quarter
            allowed = MOST_WORKBOOK_SECONDS if kind == "workbook" else MOST_SECONDS
            over = seconds > allowed or megabytes > MOST_MEGABYTES or growth > MOST_GROWTH
            verdict = "  MISSED" if over else ""
            print(f"{kind:20}{seconds:8.2f}{megabytes:9.0f}{growth:21.1f}x{verdict}")
    time_refusals()


if __name__ == "__main__":
    if sys.argv[1:]:
        read_once(*sys.argv[1:])
    else:
        main()
