"""Get the content of a path or an open file, and decode it if it is text."""

import codecs
import os
import re
from pathlib import Path
from typing import IO, Any

from .._common.errors import SWMError, quote
from .options import MAX_BYTES, Options, require_at_most

Source = str | os.PathLike[str] | IO[Any]

_BYTE_ORDER_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",  # It begins like UTF-16's, so goes first.
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
}
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_PADDING = re.compile(r"(?<![^\s,;])\0+|(?<!\0)\0++(?![^\s,;])")  # Beside a cell, not inside it.
_MARKUP = {"XML or HTML": r"(?s)<[?!\w].*</[\w:.-]+>", "JSON": r'(?s)\[?\s*\{\s*".*[}\]]'}


def load(source: Source) -> str | bytes:
    """Read everything, but never more than the limit."""
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise SWMError(
            f"The source is {quote(source)}. Give a path or an open file, such as "
            "io.StringIO(text) or io.BytesIO(content)."
        )
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).expanduser().open("rb") as file:
                pieces = [file.read(MAX_BYTES + 1)]
        else:
            pieces = []
            while sum(map(len, pieces)) <= MAX_BYTES and (piece := source.read(1 << 20)):
                pieces.append(piece)
    except UnicodeDecodeError:
        raise SWMError(
            'The file is not text in the encoding it was opened with. Open it in mode "rb".'
        ) from None
    except (OSError, ValueError, RuntimeError) as error:
        raise SWMError(
            f"Cannot open {str(source)[:300]!r}: {getattr(error, 'strerror', None) or error}. "
            "Check the file's name and folder."
        ) from error
    require_at_most(sum(map(len, pieces)), MAX_BYTES, "bytes")
    return pieces[0][:0].join(pieces) if pieces else ""


def decode(content: str | bytes, options: Options) -> str:
    """Give plain text with one kind of line end."""
    text = content if isinstance(content, str) else _decode_bytes(content, options)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")  # Loggers pad their files with these.
    start = _PADDING.sub("", text[:4000])
    controls = len(re.findall("[\0-\x08\x0e-\x19]", start))
    strays = len(re.findall("[\udc80-\udcff]", start)) if controls else 0
    signed = start.startswith(("%PDF", "\udc93NUMPY"))
    if signed or controls > 2 + len(start) // 100 or controls + strays > 2 + len(start) // 8:
        raise SWMError(
            "The file is not text, a workbook or a sound. Export its data as CSV, "
            f"or if it is text, name its encoding, as in {options.spell('encoding', 'utf-16')}."
        )
    for kind, pattern in _MARKUP.items():
        if not options.lines and re.fullmatch(pattern, (start[:200] + text[-200:]).strip()):
            raise SWMError(f"The file is {kind}, not a table. Export its data as CSV.")
    if "\0" in text:
        text = _PADDING.sub("", text).replace("\0", "\ufffd")
    if not text.isascii():  # Code pages agree on digits, so the wrong one can garble only names.
        text = re.sub("[\ud800-\udfff]", lambda odd: _STRAY_BYTES.get(ord(odd[0]), "\ufffd"), text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _decode_bytes(content: bytes, options: Options) -> str:
    if not (encoding := options.encoding or _wide_encoding(content)):
        return content.decode(errors="surrogateescape")
    try:
        return content.decode(encoding)
    except (LookupError, TypeError, ValueError) as error:
        raise SWMError(
            f"The file cannot be read as {quote(encoding)} ({error}). "
            f"Name its encoding, as in {options.spell('encoding', 'cp1252')}."
        ) from None


def _wide_encoding(content: bytes) -> str | None:
    for marks, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(marks):
            return encoding
    # In UTF-16, every other byte of digits and Latin letters is zero.
    even, odd = content[0:2000:2], content[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 > 4 * low.count(0):
            return encoding
    return None
