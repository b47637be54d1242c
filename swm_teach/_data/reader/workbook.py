"""Read the sheet of an .xlsx workbook that holds the data."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any

from ..._method.errors import SWMError, quote
from .cells import Kind, kind_of
from .grid import Block, Grid
from .headings import folded
from .options import MAX_BYTES, Options, require_at_most


def read_workbook(content: bytes, options: Options) -> Grid:
    """Give a sheet's cells as text. A formula gives the value that was saved with it."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(part.file_size for part in archive.infolist())
        require_at_most(size, MAX_BYTES, "bytes when unpacked")
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not matter here.
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            grid = Grid.of(_blocks(_choose_sheet(book.worksheets, options)))
    except (SWMError, MemoryError):
        raise
    except Exception as error:  # A damaged workbook can fail in openpyxl in almost any way.
        raise SWMError(
            "The file is a zip archive, but not an .xlsx workbook that can be read. "
            "Unpack it, or open it in a spreadsheet program and save it as .xlsx or CSV."
        ) from error
    return replace(grid, line_word="Row")


def _choose_sheet(sheets: list[Any], options: Options) -> Any:
    if options.sheet is None:
        shown = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
        counts = [_count_rows_with_numbers(sheet) for sheet in shown]
        enough = min(3, max(counts))  # A sheet of notes may have a number or two.
        matches = [sheet for sheet, count in zip(shown, counts, strict=True) if count >= enough]
        if not enough:
            return shown[0]
        problem = "Several sheets hold numbers."
    else:
        matches = [sheet for sheet in sheets if folded(sheet.title) == folded(str(options.sheet))]
        if type(options.sheet) is int and 0 <= options.sheet < len(sheets):
            matches = [sheets[options.sheet]]
        problem = f"There is no sheet {quote(options.sheet)}."
    if len(matches) == 1:
        return matches[0]
    choices = matches or sheets
    listing = ", ".join(f"{sheets.index(sheet)}: {quote(sheet.title)}" for sheet in choices)
    example = options.spell("sheet", choices[0].title)
    raise SWMError(f"{problem} Choose from {listing}, as in {example}.")


def _count_rows_with_numbers(sheet: Any) -> int:
    rows = islice(_rows(sheet), 200)
    return sum(any(kind_of(cell) is Kind.NUMBER for cell in row) for row in rows)


def _blocks(sheet: Any) -> Iterator[Block]:
    rows, first = _rows(sheet), 1
    while some := list(islice(rows, 1000)):
        yield Block.of(some, range(first, first + len(some)))
        first += len(some)


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs state a size that leaves rows out.
    for values in sheet.iter_rows(values_only=True):
        row = [_as_text(value) for value in values]
        while row and not row[-1]:
            row.pop()
        yield row


def _as_text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value)
        return text + "0" if text[-4:-3] == "." else text  # 1.2340 cannot be read as 1234.
    if isinstance(value, datetime | time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)
