"""Extract the workbook from an OLE compound file, the container of an xls.

xlrd can do this too, but it follows the loops of a damaged file for ever.

The container is a small file system ([MS-CFB]). A stream is a chain of sectors, and the allocation
table (FAT) has the number of the sector that follows each. Short streams are packed into 64-byte
mini sectors, which have a table of their own.
"""

import struct
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from antcode.tabular.size_limits import Unusable

SIGNATURE = b"\xd0\xcf\x11\xe0"

_HEADER = struct.Struct("<30xHH10xIi4xIi4xi4x")  # the fields of _OleHeader
_FAT_LIST = struct.Struct("<109i")  # follows them: the first sectors of the FAT
_ENTRY = struct.Struct("<64s2xB49xiI4x")  # the fields of _OleEntry
_SECTOR_SIZES = {9: 512, 12: 4096}  # by the header's power of two
_MINI_SECTOR_SHIFT = 6
_MINI_SECTOR_SIZE = 2**_MINI_SECTOR_SHIFT
_STREAM_KIND = 2


class _OleHeader(NamedTuple):
    sector_shift: int
    mini_sector_shift: int
    fat_sector_count: int
    directory_start: int
    mini_stream_cutoff: int  # a shorter stream is in mini sectors
    mini_fat_start: int
    fat_list_start: int  # where the list of the FAT's sectors goes on


class _OleEntry(NamedTuple):
    """An entry of the directory. The stream of the first entry holds the mini sectors."""

    raw_name: bytes
    kind: int
    start: int
    size: int

    @property
    def name(self) -> str:
        return self.raw_name.decode("utf-16-le", "replace").partition("\0")[0].lower()


def workbook_stream(content: bytes) -> bytes:
    """Return the workbook's records. Raises Unusable if the file is damaged or is no workbook."""
    container = _CompoundFile(content)
    streams: dict[str, _OleEntry] = {}
    for entry in container.entries:
        if entry.kind == _STREAM_KIND:
            streams.setdefault(entry.name, entry)

    workbook = streams.get("workbook") or streams.get("book")
    if workbook is None:
        raise Unusable(_why_no_workbook(streams))
    return container.read(workbook)


def _why_no_workbook(stream_names: Collection[str]) -> str:
    """Return the key of the message for a file that has only these streams."""
    if "worddocument" in stream_names:
        return "other-format/word"
    if "encryptedpackage" in stream_names:
        return "encrypted"
    return "other-format" if stream_names else "damaged"


class _CompoundFile:
    """An OLE file, with its allocation table and its directory loaded."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        self._header = _read_header(content)
        self._sector_size = _SECTOR_SIZES[self._header.sector_shift]
        self._fat = self._read_fat()

        directory = _whole_items(self._read_chain(self._header.directory_start), _ENTRY.size)
        self.entries = [_OleEntry(*fields) for fields in _ENTRY.iter_unpack(directory)]

    def read(self, entry: _OleEntry) -> bytes:
        """Return the stream of a directory entry."""
        if entry.size >= self._header.mini_stream_cutoff:
            stream = self._read_chain(entry.start)
        else:
            stream = self._read_mini_chain(entry.start)
        if len(stream) < entry.size:
            raise Unusable("damaged")
        return stream[: entry.size]

    def _read_fat(self) -> Sequence[int]:
        count = self._header.fat_sector_count
        sectors = list(_FAT_LIST.unpack_from(self._content, _HEADER.size))
        following = self._header.fat_list_start
        while len(sectors) < count:
            block = self._sector(following) if following >= 0 else b""
            if len(block) < self._sector_size:
                raise Unusable("damaged")
            *more_sectors, following = _integers(block)
            sectors += more_sectors
        return _integers(b"".join(self._sector(index) for index in sectors[:count] if index >= 0))

    def _sector(self, index: int) -> bytes:
        start = (index + 1) * self._sector_size  # the header takes the room of one sector
        return self._content[start : start + self._sector_size]

    def _read_chain(self, start: int) -> bytes:
        return b"".join(map(self._sector, _chain(self._fat, start)))

    def _read_mini_chain(self, start: int) -> bytes:
        mini_sectors = self._read_chain(self.entries[0].start)
        mini_fat = _integers(self._read_chain(self._header.mini_fat_start))
        offsets = (index * _MINI_SECTOR_SIZE for index in _chain(mini_fat, start))
        return b"".join(mini_sectors[offset : offset + _MINI_SECTOR_SIZE] for offset in offsets)


def _read_header(content: bytes) -> _OleHeader:
    if len(content) < _HEADER.size + _FAT_LIST.size:
        raise Unusable("damaged")
    header = _OleHeader(*_HEADER.unpack_from(content))
    if (
        header.sector_shift not in _SECTOR_SIZES
        or header.mini_sector_shift != _MINI_SECTOR_SHIFT
        or header.fat_sector_count > len(content) // _SECTOR_SIZES[header.sector_shift]
    ):
        raise Unusable("damaged")
    return header


def _chain(fat: Sequence[int], sector: int) -> Iterator[int]:
    """Yield the sectors of the chain that starts at `sector`. A negative number ends it."""
    seen = set()
    while sector >= 0:
        if sector in seen or sector >= len(fat):
            raise Unusable("damaged")
        seen.add(sector)
        yield sector
        sector = fat[sector]


def _integers(block: bytes) -> Sequence[int]:
    return memoryview(_whole_items(block, 4)).cast("i")


def _whole_items(block: bytes, item_size: int) -> bytes:
    """Drop the incomplete item at the end of a block, if there is one."""
    return block[: len(block) // item_size * item_size]
