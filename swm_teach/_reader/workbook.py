"""Read the sheet of a workbook (.xlsx, .xls or .ods) that holds the data."""

import io
import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import cache
from itertools import chain, islice
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .._common.errors import SWMError
from .cells import Kind, kind_of
from .grid import Block, Grid
from .headings import Heading, choose
from .options import MAX_BYTES, Options, require_at_most

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_workbook(content: bytes, options: Options) -> Grid:
    """Give a sheet's cells as text. A formula gives the value that was saved with it."""
    try:
        file = _with_formats_as_text(content) if content[:2] == b"PK" else io.BytesIO(content)
        sheet = _choose_sheet(CalamineWorkbook.from_filelike(file), options)
        return Grid.of(_blocks(sheet), None, "Row")
    except (SWMError, MemoryError):
        raise
    except Exception as error:  # A damaged archive can fail in almost any way.
        raise SWMError(
            f"The file is no .xlsx, .xls or .ods workbook that can be read ({error}). If it is a "
            "zip archive, unpack it. Otherwise save it again, without a password."
        ) from error


def _with_formats_as_text(content: bytes) -> io.BytesIO:
    """Turn what calamine would lose into text: percentages, errors and dates before 1900."""
    with ZipFile(io.BytesIO(content)) as old, ZipFile(file := io.BytesIO(), "w") as new:
        size = sum(part.file_size for part in old.infolist())
        require_at_most(size, MAX_BYTES, "bytes when unpacked")
        percents, dates = _styles(old, "%", 9, 10), _styles(old, "[yY]", 14, 15, 17, 22)
        for name in old.namelist():
            xml = old.read(name).replace(b' t="e"', b' t="str"')
            xml = xml.replace(b'value-type="percentage" office:value=', b'value-type="string" was=')
            for styles, sign, write in ((percents, "", _percentage), (dates, "-", _early_date)):
                cell = rf' s="(?:{styles})"(?: t="n")?>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>({sign}[^<]+)'
                xml = re.sub(cell.encode(), write, xml) if styles else xml
            new.writestr(name, xml)
    file.seek(0)
    return file


def _styles(archive: ZipFile, sign: str, *built_in: int) -> str:
    """Give a pattern for the numbers of the styles whose format has the `sign`."""
    if "xl/styles.xml" not in archive.namelist():
        return ""
    styles, formats = ElementTree.fromstring(archive.read("xl/styles.xml")), set(map(str, built_in))
    for custom in styles.iterfind("{*}numFmts/*"):
        if re.search(sign, re.sub(r'"[^"]*"|[\\_].|\[.*?]', "", custom.get("formatCode", ""))):
            formats.add(custom.get("numFmtId", ""))
    used = enumerate(styles.iterfind("{*}cellXfs/*"))
    return "|".join(str(number) for number, style in used if style.get("numFmtId") in formats)


def _percentage(cell: re.Match[bytes]) -> bytes:
    return f' t="str"><v>{_as_text(float(Decimal(repr(float(cell[1]))) * 100))}%'.encode()


def _early_date(cell: re.Match[bytes]) -> bytes:
    return f' t="str"><v>{_as_text(datetime(1899, 12, 30) + timedelta(float(cell[1])))}'.encode()


def _choose_sheet(book: CalamineWorkbook, options: Options) -> CalamineSheet:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = {index: Heading(sheet.name) for index, sheet in enumerate(sheets)}
    load, offered = cache(lambda index: book.get_sheet_by_name(sheets[index].name)), list(names)
    if options.sheet is None:
        shown = [i for i in names if sheets[i].visible == SheetVisibleEnum.Visible] or offered
        starts = {i: Grid.of(islice(_blocks(load(i)), 1), None, "Row").cells for i in shown}
        counts = {i: sum(Kind.NUMBER in map(kind_of, row) for row in starts[i]) for i in shown}
        enough = min(3, max(counts.values()))  # A sheet of notes may have a number or two.
        offered = [i for i in shown if counts[i] >= enough] if enough else shown[:1]
    return load(choose("sheet", options.sheet, offered, names, options))


def _blocks(sheet: CalamineSheet) -> Iterator[Block]:
    if sheet.start is not None:
        margin, rows = [""] * sheet.start[1], sheet.iter_rows()  # It leaves out empty columns.
        while block := [margin + row for row in islice(rows, 200)]:
            yield list(map(_as_text, chain.from_iterable(block))), list(map(len, block))


def _as_text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." else text  # 1.2340 cannot be read as 1234.
    if isinstance(value, datetime | time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return str(value).replace("\0", "")
