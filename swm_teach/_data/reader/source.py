"""Get the content of a path or an open file, and decode it if it is text."""

import codecs
import os
import re
from pathlib import Path
from typing import IO, Any

from ..._method.errors import SWMError, quote
from .options import MAX_BYTES, Options, require_at_most

Source = str | os.PathLike[str] | IO[Any]

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # It begins like the mark of UTF-16, so it goes first.
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def load(source: Source) -> str | bytes:
    """Read everything, but never more than the limit."""
    if isinstance(source, str | os.PathLike):
        return _load_path(source)
    if not hasattr(source, "read"):
        raise SWMError(
            f"The source is {quote(source)}. Give a path or an open file, such as "
            "io.StringIO(text) or io.BytesIO(content)."
        )
    pieces, size = [], 0
    try:
        while piece := source.read(1 << 20):
            pieces.append(piece)
            size += len(piece)
            require_at_most(size, MAX_BYTES, "bytes")
    except SWMError:
        raise
    except UnicodeError:
        raise SWMError(
            'The file is not text in the encoding it was opened with. Open it in mode "rb".'
        ) from None
    except (OSError, ValueError) as error:
        raise SWMError(f"The open file cannot be read ({error}). Give its path.") from error
    return "".join(pieces) if pieces and isinstance(pieces[0], str) else b"".join(pieces)


def _load_path(source: str | os.PathLike[str]) -> str | bytes:
    try:
        path = Path(source).expanduser()
        require_at_most(path.stat().st_size, MAX_BYTES, "bytes")
        with path.open("rb") as file:
            return load(file)
    except SWMError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        name = str(source)
        raise SWMError(
            f"Cannot open {repr(name) if len(name) < 300 else quote(name)}: "
            f"{getattr(error, 'strerror', None) or error}. Check the file's name and folder."
        ) from error


def decode(content: str | bytes, options: Options) -> str:
    """Give plain text with one kind of line end."""
    text = content if isinstance(content, str) else _decode_bytes(content, options)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")  # Loggers pad their files with these.
    if not text.isascii():
        text = re.sub("[\ud800-\udfff]", "\ufffd", text)  # Left by a failed decoding.
    start = text[:4000]
    if len(_BINARY.findall(start)) > 2 + len(start) // 100 or start.startswith("%PDF"):
        raise SWMError(
            "The file is not text, an .xlsx workbook or a WAV sound. Save it as one of those, "
            f"or if it is text, name its encoding, as in {options.spell('encoding', 'utf-16')}."
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _decode_bytes(content: bytes, options: Options) -> str:
    encoding = options.encoding or _evident_encoding(content)
    if encoding == "utf-8" and not options.encoding:
        try:
            return content.decode()
        except UnicodeError:
            # Code pages agree on digits, so the wrong one can garble only names.
            return content.decode(errors="surrogateescape").translate(_STRAY_BYTES)
    try:
        return content.decode(encoding)
    except (LookupError, TypeError, ValueError) as error:
        raise SWMError(
            f"The file cannot be read as {quote(encoding)} ({error}). Save it as UTF-8, "
            f"or name its encoding, as in {options.spell('encoding', 'cp1252')}."
        ) from None


def _evident_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16, every other byte of digits and Latin letters is zero.
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 2 > 4 * even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > 4 * odd.count(0):
        return "utf-16-be"
    return "utf-8"
