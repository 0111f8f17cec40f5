"""Taking the workbook out of an OLE compound file. xlrd can, but it follows a damaged file's loops for ever."""

import struct
from collections.abc import Iterator, Sequence

from antcode.tabular.size_limits import Unusable

SIGNATURE = b"\xd0\xcf\x11\xe0"

_HEADER = struct.Struct("<30xHH10xIi4xIi4xi4x109i")
_ENTRY = struct.Struct("<64sHB49xiI4x")
_STREAM = 2


def _chain(table: Sequence[int], sector: int) -> Iterator[int]:
    seen = set()
    while sector >= 0:
        if sector in seen or sector >= len(table):
            raise Unusable("damaged")
        seen.add(sector)
        yield sector
        sector = table[sector]


def _numbers(block: bytes) -> Sequence[int]:
    return memoryview(block[: len(block) // 4 * 4]).cast("i")


def workbook_stream(content: bytes) -> bytes:
    if len(content) < _HEADER.size:
        raise Unusable("damaged")
    shift, small_shift, table_sectors, directory, least_big, small_table, more, *listed = (
        _HEADER.unpack_from(content)
    )
    if shift not in (9, 12) or small_shift != 6 or table_sectors > len(content) >> shift:
        raise Unusable("damaged")

    def sector(index: int) -> bytes:
        return content[(index + 1) << shift : (index + 2) << shift]

    while len(listed) < table_sectors:
        if more < 0 or len(block := sector(more)) < 1 << shift:
            raise Unusable("damaged")
        *others, more = _numbers(block)
        listed += others
    table = _numbers(b"".join(sector(index) for index in listed[:table_sectors] if index >= 0))

    def stream(first: int) -> bytes:
        return b"".join(map(sector, _chain(table, first)))

    listing = stream(directory)
    entries = list(_ENTRY.iter_unpack(listing[: len(listing) // _ENTRY.size * _ENTRY.size]))
    streams: dict[str, tuple[int, int]] = {}
    for name, _, kind, first, size in entries:
        if kind == _STREAM:
            streams.setdefault(
                name.decode("utf-16-le", "replace").partition("\0")[0].lower(), (first, size)
            )
    if not (found := streams.get("workbook") or streams.get("book")):
        if "worddocument" in streams:
            raise Unusable("other-format/word")
        raise Unusable(
            "encrypted"
            if "encryptedpackage" in streams
            else "other-format"
            if streams
            else "damaged"
        )
    first, size = found
    if size >= least_big:
        book = stream(first)
    else:
        small = stream(entries[0][3])
        parts = _chain(_numbers(stream(small_table)), first)
        book = b"".join(small[index << small_shift : (index + 1) << small_shift] for index in parts)
    if len(book) < size:
        raise Unusable("damaged")
    return book[:size]
