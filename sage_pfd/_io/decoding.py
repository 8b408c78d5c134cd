"""From a stream of bytes to text: decompression and encodings."""

import codecs
import gzip
import io
import re
import zlib
from typing import IO

from sage_pfd._io import limits
from sage_pfd._io.notices import Choice, GraphFileError
from sage_pfd._io.source import Source

__all__ = ["decode"]

_CHUNK_BYTES = 2**20
_GZIP_MAGIC = b"\x1f\x8b"
_OTHER_CONTAINERS = {
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "a spreadsheet",
    b"\xfd7zXZ\x00": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    **{b"BZh%d1AY&SY" % level: "compressed with bzip2" for level in range(1, 10)},
}
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,99}encoding=["']([\w-]{1,30})["']""")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f]")
_INVISIBLE = "\ufeff\u200b\u2060"
_DOS_END_OF_FILE = "\x1a"
_NAME_THE_ENCODING = Choice("encoding", "cp1250", "or whichever encoding it has")


def decode(stream: IO[bytes], name: str, encoding: str | None) -> Source:
    """Read a stream to its end, and return its text with plain line ends."""
    data = _unpack(_read_at_most(stream, limits.MAX_BYTES, name), name)
    text, is_guess = _to_text(data, name, encoding)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.removesuffix(_DOS_END_OF_FILE)
    for character in _INVISIBLE:
        text = text.replace(character, "")
    source = Source(name, text, encoding_is_guessed=is_guess)
    if control := _CONTROL_CHARACTER.search(text):
        line = source.line_at(control.start())
        raise source.error(line, f"this is not text: it has the control character {control[0]!r}")
    return source


def _read_at_most(stream: IO[bytes] | gzip.GzipFile, limit: int, name: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(_CHUNK_BYTES):
        data.write(chunk)
        if data.tell() > limit:
            advice = "; if that is meant, unpack it first" if limit < limits.MAX_BYTES else ""
            raise GraphFileError(
                f"{name}: its content exceeds the limit of {limit:,} bytes{advice}"
            )
    return data.getvalue()


def _unpack(data: bytes, name: str) -> bytes:
    if data.startswith(_GZIP_MAGIC):
        limit = max(limits.FREE_GZIP_BYTES, limits.MAX_GZIP_RATIO * len(data))
        try:
            with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
                data = _read_at_most(stream, min(limit, limits.MAX_BYTES), f"{name}, unpacked")
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise GraphFileError(f"{name}: the gzip data is damaged ({error})") from None
    for magic, kind in _OTHER_CONTAINERS.items():
        if data.startswith(magic):
            raise GraphFileError(f"{name}: this is {kind}; unpack it, or save it as text")
    return data


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
    even, odd = data[0:1000:2].count(0), data[1:1000:2].count(0)
    if max(even, odd) > min(len(data), 1000) // 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return _declared_encoding(data)


def _declared_encoding(data: bytes) -> str | None:
    """Return the code page that XML declares. A claim of Unicode is left to the bytes."""
    declared = _XML_ENCODING.match(data)
    name = declared[1].decode().lower() if declared else ""
    try:
        is_usable = b"<?xml".decode(name) == "<?xml"
    except (LookupError, ValueError):
        return None
    return name if is_usable and not name.startswith(("utf", "idna")) else None


def _to_text(data: bytes, name: str, encoding: str | None) -> tuple[str, bool]:
    """Return the text, and whether its encoding is a guess."""
    encoding = encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
    # If part of the file is UTF-8, a code page would split one name into two vertices.
    if encoding is None and data.decode("utf-8", "ignore").isascii():
        try:
            return data.decode("cp1252"), True
        except UnicodeDecodeError:
            pass
    raise GraphFileError(
        f"{name}, line {line}: this is not {encoding or 'utf-8'} text", _NAME_THE_ENCODING
    )
