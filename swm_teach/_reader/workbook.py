"""Read the sheets of a workbook (.xlsx, .xls or .ods) as grids of text."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from decimal import Decimal
from itertools import chain, count, islice
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from .._common.errors import SWMError
from .cells import Kind, kind_of
from .choice import choose
from .grid import Block, Grid
from .headings import Heading
from .refusal import MAX_BYTES, require_at_most, require_library

# Of the formats that .xlsx knows by number: those of percentages, and of dates with a year.
_BUILT_IN_FORMATS = {"9": "%", "10": "%", "14": "y", "15": "y", "17": "y", "22": "y"}
_XLSX_NUMBER = r"""(?x)  # A cell with a number and one of the styles. Attributes have any order.
    (?P<tag> <(?:\w+:)?c\b (?=[^>]*\ss=["'](?P<style>{styles})["']) (?![^>]*\st=["'][^n]) [^>]*+ )
    (?<!/)> \s* (?: <(?:\w+:)?f\b[^>]*> (?:[^<]*</(?:\w+:)?f>)? \s* )?  # A formula, if any.
    (?P<opening> <(?:\w+:)?v> ) (?P<number> [^<]+ )
"""
_ODS_PERCENTAGE = re.compile(r"""<table:table-cell\s[^>]*office:value-type=["']percentage[^>]*""")
_ODS_PADDED = re.compile(r"<table:table-cell\s[^>]*(?=>\s*<text:p>(?P<digits>0\d+)<)")
_ODS_UNNAMED_SHEET = re.compile(r"<table:table(?=[\s>])(?![^>]*table:name=)")
_ODS_VALUE = re.compile(r"""\soffice:value=["'](?P<number>[^"']*)["']""")


class Workbook:
    """An open workbook. A formula gives its saved value.

    If `padded`, 7 in the format 000 is given as 007, as a student's number must be.
    """

    def __init__(self, content: bytes, padded: bool = False) -> None:
        calamine = require_library("python_calamine", "a workbook")
        with _damage_explained():
            file = _with_formats(content, padded) if content[:2] == b"PK" else io.BytesIO(content)
            self._book = calamine.CalamineWorkbook.from_filelike(file)
            every_sheet = self._book.sheets_metadata
            sheets = [s for s in every_sheet if s.typ == calamine.SheetTypeEnum.WorkSheet]
        self._names = {index: Heading(sheet.name) for index, sheet in enumerate(sheets)}
        visible = [i for i in self._names if sheets[i].visible == calamine.SheetVisibleEnum.Visible]
        self._visible = visible or list(self._names)
        self._grids: dict[int, Grid] = {}

    def grid(self, wanted: str | int | None) -> Grid:
        """Give the sheet that is `wanted`, by name or position, or else the only one with data."""
        listed = self._sheets_with_numbers() if wanted is None else list(self._names)
        return self._sheet(choose("sheet", wanted, listed, self._names))

    def visible_grids(self) -> list[Grid]:
        return list(map(self._sheet, self._visible))

    def _sheets_with_numbers(self) -> list[int]:
        """List the visible sheets with numbers in three rows, or failing that, in the most rows."""
        counts = {index: _count_rows_with_numbers(self._sheet(index)) for index in self._visible}
        enough = min(3, max(counts.values(), default=0))  # Notes may have a number or two.
        if not enough:
            return self._visible[:1]
        return [index for index, count in counts.items() if count >= enough]

    def _sheet(self, index: int) -> Grid:
        """Give a sheet's grid, which is made only once."""
        if index not in self._grids:
            with _damage_explained():
                sheet = self._book.get_sheet_by_name(self._names[index].name)
                self._grids[index] = Grid.of(_blocks(sheet), None, "Row")
        return self._grids[index]


def _count_rows_with_numbers(grid: Grid) -> int:
    """Count the rows that have a number, among the first 200."""
    return sum(Kind.NUMBER in map(kind_of, row) for row in grid.cells[:200])


@contextmanager
def _damage_explained() -> Iterator[None]:
    """Turn any failure of the libraries into an SWMError that says what to do."""
    try:
        yield
    except (SWMError, MemoryError):
        raise
    except Exception as error:  # A damaged archive can fail in almost any way.
        raise SWMError(
            f"The file is no .xlsx, .xls or .ods workbook that can be read ({error}). If it is a "
            "zip archive, unpack it. Otherwise save it again, without a password."
        ) from error


def _with_formats(content: bytes, padded: bool) -> io.BytesIO:
    """Copy a zipped workbook, with percentages, errors and dates before 1900 turned into text.

    The library calamine gives only values, and would lose those.
    """
    file = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(file, "w") as new:
        size = sum(part.file_size for part in old.infolist())
        require_at_most(size, MAX_BYTES, "bytes when unpacked")
        formats = _number_formats(old, padded)
        for name in old.namelist():
            xml = old.read(name).decode("latin-1")  # Every byte comes back as it was.
            xml = _mend_ods(xml, padded) if name == "content.xml" else _mend_xlsx(xml, formats)
            new.writestr(name, xml.encode("latin-1"))
    file.seek(0)
    return file


def _number_formats(archive: ZipFile, padded: bool) -> dict[str, str]:
    """Give the styles of .xlsx that matter, with their formats: {"1": "0.0%", "4": "yyyy-mm"}."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = dict(_BUILT_IN_FORMATS)
    for custom in styles.iterfind("{*}numFmts/*"):
        literals = r'"[^"]*"|[\\_].|\[.*?]'  # Quoted text, an escaped letter, or a colour.
        codes[custom.get("numFmtId", "")] = re.sub(literals, "", custom.get("formatCode", ""))
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/*"))
    telling = "[%yY]|^00+$" if padded else "[%yY]"
    return {str(style): code for style, code in enumerate(used) if re.search(telling, code)}


def _mend_xlsx(xml: str, formats: dict[str, str]) -> str:
    """Rewrite the cells of an .xlsx sheet that have one of the `formats`: 0.43 becomes "43%"."""

    def as_shown(cell: re.Match[str]) -> str:
        code = formats[cell["style"]]
        number = float(cell["number"])
        if "%" in code:
            text = _percentage(number)
        elif set(code) == {"0"}:
            text = _as_text(number).zfill(len(code))
        elif number < 0:
            text = _as_text(datetime(1899, 12, 30) + timedelta(number))
        else:
            return cell[0]
        return re.sub(r"""\st=["']n["']""", "", cell["tag"]) + f' t="str">{cell["opening"]}{text}'

    xml = xml.replace(' t="e"', ' t="str"')  # An error such as #DIV/0! becomes its text.
    may_have_old_dates = "v>-" in xml  # They are negative numbers. Other dates need no mending.
    styles = "|".join(s for s in formats if may_have_old_dates or "y" not in formats[s].lower())
    return re.sub(_XLSX_NUMBER.format(styles=styles), as_shown, xml) if styles else xml


def _mend_ods(xml: str, padded: bool) -> str:
    """Rewrite the percentages and `padded` numbers of an .ods file, and name unnamed sheets."""

    def as_shown(cell: re.Match[str]) -> str:
        if not (value := _ODS_VALUE.search(cell[0])):
            return cell[0]
        text = cell.groupdict().get("digits") or _percentage(float(value["number"]))
        return cell[0].replace(value[0], f' office:string-value="{text}"')

    names = (f'<table:table table:name="Sheet {number}"' for number in count(1))
    xml = _ODS_UNNAMED_SHEET.sub(lambda _: next(names), xml)
    if padded:
        xml = _ODS_PADDED.sub(as_shown, xml)
    return _ODS_PERCENTAGE.sub(as_shown, xml)


def _percentage(share: float) -> str:
    """Give "7%" for 0.07, and not the 7.000000000000001 that floats would make of it."""
    return f"{_as_text(float(Decimal(repr(share)) * 100))}%"


def _blocks(sheet: Any) -> Iterator[Block]:
    """Give the cells of one of calamine's sheets as text, 200 rows at a time."""
    if sheet.start is None:  # The sheet is empty.
        return
    _, first_column = sheet.start
    margin = [""] * first_column  # The library leaves out empty columns on the left.
    rows = sheet.iter_rows()
    while block := [margin + row for row in islice(rows, 200)]:
        yield list(map(_as_text, chain.from_iterable(block))), list(map(len, block))


def _as_text(value: object) -> str:
    """Give a cell's value as a text file would have it, such as "2.5" or "2024-01-31"."""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        has_three_decimals = text[-4:-3] == "."
        return text + "0" if has_three_decimals else text  # 1.2340 cannot be taken for 1234.
    if isinstance(value, datetime | time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return str(value).replace("\0", "")
