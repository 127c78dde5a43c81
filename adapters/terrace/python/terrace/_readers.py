"""Readers are iterators of lines. Unlike `str.splitlines` and text files, they end a line only at a line feed."""

from __future__ import annotations

import io
from collections.abc import Generator, Iterator

TYPE_CHECKING = False  # Importing `typing` for this would take longer than the rest of the package.
if TYPE_CHECKING:
    from _typeshed import StrOrBytesPath, SupportsRead

_CHUNK_SIZE = 65536


def read_string(text: str) -> Iterator[str]:
    """Return the lines of `text`."""
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    return iter(lines)


def read_file(path: StrOrBytesPath) -> Generator[str, None, None]:
    """Yield the lines of a file, as `read_stream` does. It is open from the first line until the last, or `close()`."""
    with open(path, "rb", buffering=0) as file:
        yield from read_stream(file)


def read_stream(stream: SupportsRead[bytes | None]) -> Iterator[str]:
    """Yield the lines of a blocking binary stream, such as `sys.stdin.buffer`, as they arrive. It is left open.

    Bytes that are not UTF-8 become lone surrogates, which the "surrogateescape" error handler turns back.
    """
    if isinstance(stream, io.TextIOBase):
        raise TypeError("a text stream may change line ends: open it in binary mode, or pass its .buffer")
    # A buffered stream's `read` would wait for a whole chunk.
    read = getattr(stream, "read1", stream.read)
    unfinished = bytearray()
    while chunk := read(_CHUNK_SIZE):
        unfinished += chunk
        # No longer character holds this byte, so the text before it can be decoded alone.
        if 0x0A in chunk:
            end = unfinished.rindex(0x0A)
            lines = unfinished[:end].decode("utf-8", "surrogateescape").split("\n")
            del unfinished[: end + 1]
            yield from lines
    if chunk is None:
        raise BlockingIOError("the stream has no bytes ready: it must be a blocking one")
    if unfinished:
        yield unfinished.decode("utf-8", "surrogateescape")
