"""Read binary .xls workbooks with xlrd.

Calamine is not used for these: it garbles an Excel 95 file that names no code page, and allocates
whatever a damaged file claims.
"""

import io
import re
import struct
from collections.abc import Iterator
from typing import IO, Any

from antcode.messages import message
from antcode.tabular.cells import Cell, to_cell, zero_padded, zeros_shown
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import codec_name
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.ole import SIGNATURE, workbook_stream
from antcode.tabular.sheets import Detected, Sheet, batched
from antcode.tabular.size_limits import Unusable, check_area, check_unpacked_size

_UNICODE_VERSION = 80  # Excel 97; earlier versions store text in a code page
_WESTERN_CODE_PAGE = 1252
_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)  # xlrd's types of cell

# A workbook is a series of records. Each starts with its kind and the size of its body.
_RECORD_HEADER = struct.Struct("<HH")
_FIRST_BYTE = b"\x09"  # of the record that opens a workbook, in every version
_STRING_TABLE = 0xFC
_STRING_CELL = 0xFD
_MERGED_CELLS = 0xE5
_STRING_COUNT_OFFSET = 4  # in the body of _STRING_TABLE
_STRING_INDEX_OFFSET = 6  # in the body of _STRING_CELL


def read(opening: Opening) -> Opened:
    """Open an xls of any version. The whole workbook is loaded into memory."""
    content = _workbook_bytes(opening.file)
    encoding = opening.encoding and codec_name(opening.encoding)
    try:
        book = _load(content, encoding)
    except Unusable:
        book = _load(_with_strings_recounted(content), encoding)

    if book.biff_version >= _UNICODE_VERSION:
        notes = [message("tabular.merges-unread")] if _has_unread_merges(book, content) else []
        return Opened(opening.detected, _sheets(book), notes)

    # 1С 7.7 writes Cyrillic, but names no code page or the Western one.
    if not encoding and book.codepage in (None, _WESTERN_CODE_PAGE):
        book = _load(content, "cp1251")
    return Opened(Detected("xls", codec_name(book.encoding)), _sheets(book))


def _workbook_bytes(file: IO[bytes]) -> bytes:
    """Return the workbook's records, taken out of their OLE container if they have one."""
    check_unpacked_size(file.seek(0, io.SEEK_END))
    file.seek(0)
    content = file.read()
    if content.startswith(SIGNATURE):
        content = workbook_stream(content)
        if not content.startswith(_FIRST_BYTE):
            raise Unusable("damaged")
    return content


def _has_unread_merges(book: Any, content: bytes) -> bool:
    """Return True if there are merged cells that xlrd skipped along with the faulty formats."""
    return not book.formatting_info and any(kind == _MERGED_CELLS for kind, _ in _records(content))


def _records(content: bytes) -> Iterator[tuple[int, int]]:
    """Yield each record's kind, and the offset of its body."""
    offset = 0
    while offset + _RECORD_HEADER.size <= len(content):
        kind, size = _RECORD_HEADER.unpack_from(content, offset)
        body = offset + _RECORD_HEADER.size
        yield kind, body
        offset = body + size


def _with_strings_recounted(content: bytes) -> bytes:
    """Set the count of shared strings to as many as the cells use.

    Some programs write a wrong count, which Excel forgives and xlrd does not.
    """
    count_at = None
    used = 0
    for kind, body in _records(content):
        if kind == _STRING_TABLE:
            count_at = body + _STRING_COUNT_OFFSET
        elif kind == _STRING_CELL:
            index_at = body + _STRING_INDEX_OFFSET
            used = max(used, int.from_bytes(content[index_at : index_at + 4], "little") + 1)

    if count_at is None or used > len(content):
        return content
    return content[:count_at] + used.to_bytes(4, "little") + content[count_at + 4 :]


def _load(content: bytes, encoding: str | None, with_formats: bool = True) -> Any:
    """Load the workbook with xlrd. If that fails, try again without the cells' formats."""
    import xlrd

    try:
        return xlrd.open_workbook(
            file_contents=content,
            encoding_override=encoding,
            logfile=io.StringIO(),
            formatting_info=with_formats,
            ragged_rows=True,
        )
    except Exception as error:  # xlrd reports damage by whatever exception it happens to cause
        if "encrypted" in str(error):
            raise Unusable("encrypted") from None
        if with_formats:  # some programs write sound cells and faulty formats
            return _load(content, encoding, with_formats=False)
        raise Unusable("damaged") from None


def _sheets(book: Any) -> Iterator[Sheet]:
    padding = _padding_by_style(book)
    area = 0
    for sheet in book.sheets():
        area += sheet.nrows * sheet.ncols
        check_area(area, sheet.nrows, sheet.ncols)

        rows = (
            [_cell_value(cell, book, padding.get(cell.xf_index, 0)) for cell in cells]
            for cells in sheet.get_rows()
        )
        name = re.sub("[\ud800-\udfff]", "\ufffd", sheet.name)  # half a character cannot be printed
        yield Sheet(name, batched(with_merges(rows, _merges(sheet))), hidden=bool(sheet.visibility))


def _padding_by_style(book: Any) -> dict[int, int]:
    """Return the digits to which each style pads a number, by the style's index."""
    digits = {key: zeros_shown(entry.format_str or "") for key, entry in book.format_map.items()}
    return {index: digits.get(style.format_key, 0) for index, style in enumerate(book.xf_list)}


def _merges(sheet: Any) -> Merges:
    merges: Merges = {}
    for top, row_stop, left, column_stop in sheet.merged_cells:
        merges.setdefault(top, []).append(Merge(left, right=column_stop - 1, bottom=row_stop - 1))
    return merges


def _cell_value(cell: Any, book: Any, digits: int) -> Cell:
    """Convert a cell of xlrd's, padding a whole number to `digits` digits."""
    if cell.ctype in (_TEXT, _NUMBER):
        return zero_padded(to_cell(cell.value), digits)

    import xlrd

    if cell.ctype == _DATE:
        try:
            return to_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        except (OverflowError, ValueError):
            return to_cell(cell.value)
    if cell.ctype == _ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return bool(cell.value) if cell.ctype == _BOOLEAN else ""
