"""Get the content of a path or an open file, tell its kind, and decode it if it is text."""

import codecs
import errno
import os
import re
from pathlib import Path
from typing import IO, Any

from .._common.errors import SWMError, quote
from .refusal import MAX_BYTES, Proposal, Refusal, require_at_most

Source = str | os.PathLike[str] | IO[Any]

_AS_WAV = "Save its sound as WAV."
_AS_CSV = "Export its data as CSV."
_SIGNATURES = {  # How each kind of file begins. One that we cannot read has a remedy.
    rb"\x93NUMPY|PK\x03\x04.{26}\w+\.npy": ("a NumPy file", "Save it as CSV, with numpy.savetxt."),
    rb"PK\x03\x04(?:.*word/document|.*Index/\w+\.iwa)": ("a Word or Numbers document", _AS_CSV),
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": ("workbook", ""),
    rb"(?:RIF[FX]|RF64)....WAVE|FORM....AIF|fLaC|OggS|caff\0|\.snd\0": ("sound", ""),
    rb"ID3[\2-\4]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]": ("sound", ""),  # MP3.
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|\0...ftyp(?:hei|avif)": ("a picture", "Use its data."),
    rb"\0...ftyp|\xff[\xf1\xf9]": ("an MPEG-4 recording (.m4a, .aac, .mp4 or .mov)", _AS_WAV),
    rb"#!AMR|\x1aE\xdf\xa3|0&\xb2u": ("an AMR, WebM or Windows Media recording", _AS_WAV),
    rb"MATLAB \d\.\d MAT|\x89HDF": ("a MATLAB or HDF5 file", _AS_CSV),
    rb"SQLite format 3\0|PAR1\x15": ("an SQLite or Parquet file", _AS_CSV),
    rb"%PDF-\d": ("a PDF document", _AS_CSV),
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a": ("a compressed archive", "Unpack it."),
}
_BAD_NAME = "Check the name: it is too long, or has a character that no file's name may have."
_REMEDIES = {  # For each way in which opening a file can fail.
    errno.ENOENT: "Check the file's name and folder.",
    errno.ENOTDIR: "Check the file's name and folder.",
    # Windows gives EACCES both for a file that is held and for one that is private.
    errno.EACCES: "Close it if another program, such as Excel, has it open. "
    "Otherwise ask for permission to read it.",
    errno.EPERM: "Allow this program to read its folder, or copy it to another.",
    errno.EBUSY: "Close the program that is using it.",
    errno.EINVAL: _BAD_NAME + " A file that is kept in the cloud must be downloaded first.",
    errno.ENAMETOOLONG: _BAD_NAME,
    errno.ELOOP: "Give the file itself, and not a link to it.",
    errno.EMFILE: "Close some files, or restart Python.",
}
_OTHER_REMEDY = "Check that its disk or network drive is connected, and try again."
_BYTE_ORDER_MARKS = {
    (codecs.BOM_UTF8,): "utf-8-sig",
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",  # It begins like UTF-16's, so goes first.
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
}
# Bytes that are not UTF-8 are taken as Western European.
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_PADDING = re.compile(r"(?<![^\s,;])\0+|(?<!\0)\0++(?![^\s,;])")  # Beside a cell, not inside it.


def load(source: Source) -> str | bytes:
    """Give all the content of a path or an open file, and refuse more than the limit."""
    if isinstance(source, str | os.PathLike):
        content: str | bytes = _read_path(source)
    elif hasattr(source, "read"):
        content = _read_stream(source)
    else:
        raise SWMError(
            f"The source is {quote(source)}. Give a path or an open file, such as "
            "io.StringIO(text) or io.BytesIO(content)."
        )
    require_at_most(len(content), MAX_BYTES, "bytes")
    return content


def _read_path(name: str | os.PathLike[str]) -> bytes:
    """Read a file up to just past the limit. If that fails, name the cause and the remedy."""
    start = f"Cannot open {os.fspath(name)[:300]!r}"
    try:
        path = Path(name).expanduser()
        if not path.is_dir():  # Of a folder, Windows would only say "Permission denied".
            with path.open("rb") as file:
                return file.read(MAX_BYTES + 1)
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, _OTHER_REMEDY)
        raise SWMError(f"{start}: {error.strerror or error}. {remedy}") from error
    except (ValueError, RuntimeError) as error:  # A NUL in the name, or an unknown ~user.
        raise SWMError(f"{start}: {str(error).rstrip('.')}. {_REMEDIES[errno.ENOENT]}") from error
    raise SWMError(f"{start}: it is a folder. Give the name of a file in it.")


def _read_stream(file: IO[Any]) -> str | bytes:
    """Read an open file up to just past the limit. A pipe may give a little at a time."""
    pieces = []
    size = 0
    try:
        while size <= MAX_BYTES and (piece := file.read(1 << 20)):
            pieces.append(piece)
            size += len(piece)
    except UnicodeDecodeError:
        raise SWMError(
            'The file is not text in the encoding it was opened with. Open it in mode "rb".'
        ) from None
    except ValueError as error:
        raise SWMError(
            f"The file is closed, or not open for reading ({error}). Give its path instead."
        ) from error
    except OSError as error:
        remedy = _REMEDIES[errno.EACCES] if error.errno == errno.EACCES else _OTHER_REMEDY
        raise SWMError(f"Cannot read the file: {error.strerror or error}. {remedy}") from error
    if pieces and isinstance(pieces[0], str):
        return "".join(pieces)
    return b"".join(pieces) or ""


def file_kind(content: str | bytes) -> str:
    """Give "text", "workbook" or "sound", or name what else the file is."""
    if isinstance(content, str):
        return "text"
    for signature, (kind, remedy) in _SIGNATURES.items():
        if re.match(signature, content[:4000], re.S):
            if remedy:
                raise SWMError(f"The file is {kind}, not text or a format that is read. {remedy}")
            return kind
    return "text"


def decode(content: str | bytes, encoding: str | None = None) -> str:
    """Give plain text, with one kind of line end and without a logger's padding."""
    text = content if isinstance(content, str) else _decode_bytes(content, encoding)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if _is_binary(text):
        raise SWMError(f"The file is not text, a workbook or a sound that is known. {_AS_CSV}")
    if "\0" in text:
        text = _PADDING.sub("", text).replace("\0", "\ufffd")
    if not text.isascii():  # Code pages agree on digits, so the wrong one can garble only names.
        text = re.sub("[\ud800-\udfff]", lambda odd: _STRAY_BYTES.get(ord(odd[0]), "\ufffd"), text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _is_binary(text: str) -> bool:
    """Tell whether a text begins with many control characters, or some and many stray bytes."""
    start = _PADDING.sub("", text[:4000])
    controls = len(re.findall("[\0-\x08\x0e-\x19]", start))
    strays = len(re.findall("[\udc80-\udcff]", start)) if controls else 0
    return controls > 2 + len(start) // 100 or controls + strays > 2 + len(start) // 8


def _decode_bytes(content: bytes, given: str | None) -> str:
    """Decode as `given`, or else as UTF. A byte that is not UTF-8 is kept as a stray one."""
    encoding = given or _marked_encoding(content) or "utf-8-sig"
    if not given and encoding == "utf-8-sig":
        return content.decode(errors="surrogateescape")
    try:
        return content.decode(encoding)
    except (LookupError, TypeError, ValueError) as error:
        problem = f"The file cannot be read in the encoding {quote(encoding)} ({error})."
        raise Refusal(problem, Proposal("encoding", find_encoding(content))) from None


def find_encoding(content: bytes) -> str:
    """Name the encoding that `decode` takes. It is "utf-8-sig" after a byte-order mark."""
    is_utf8 = content.decode(errors="ignore").encode() == content
    return _marked_encoding(content) or ("utf-8" if is_utf8 else "cp1252")


def _marked_encoding(content: bytes) -> str | None:
    """Name the encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    for marks, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(marks):
            return encoding
    # In UTF-16, every other byte of digits and Latin letters is zero.
    even, odd = content[0:2000:2], content[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 > 4 * low.count(0):
            return encoding
    return None
