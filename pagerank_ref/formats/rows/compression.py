"""gzip, bzip2 and xz, recognised by their first bytes and unpacked as they arrive.

A file may hold several streams end to end. `bz2.open` and `lzma.open` take a damaged later stream
for padding and ignore it, so we run the decompressors ourselves.
"""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

_DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: import_module("zlib").decompressobj(wbits=31),
    b"\xfd7zXZ\x00": lambda: import_module("lzma").LZMADecompressor(),
    **{
        b"BZh%d%s" % (level, block): lambda: import_module("bz2").BZ2Decompressor()
        for level in range(1, 10)
        for block in (b"1AY", b"\x17rE")
    },
}


def decompressed(read: Callable[[], Any], size: int) -> Iterator[Any]:
    """The bytes from `read`, unpacked, in pieces up to this size. The last piece is empty."""
    data = read()
    for magic, new in _DECOMPRESSORS.items():
        if isinstance(data, bytes) and data.startswith(magic):
            while data:
                data = data.lstrip(b"\0")  # padding between streams
                data = (yield from _stream(new(), data, read, size)) if data else data
                data = data or read()
    while data:
        yield data
        data = read()
    yield data


def _stream(decompressor: Any, data: bytes, read: Callable[[], Any], size: int) -> Any:
    """Yield one stream's content, and return the bytes that follow it."""
    while not decompressor.eof:
        piece = decompressor.decompress(data, size)
        # Zlib returns the input that it has not used.
        data = getattr(decompressor, "unconsumed_tail", b"")
        if piece:
            yield piece
        elif not (data or decompressor.eof or (data := read())):
            raise EOFError("the compressed data stops short")
    return decompressor.unused_data
