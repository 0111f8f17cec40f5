"""Read binary .xls workbooks with xlrd.

Calamine is not used for these: it garbles an Excel 95 file that names no code page, and allocates
whatever a damaged file claims.
"""

import io
import re
import struct
from collections.abc import Iterator
from typing import IO, Any

from antcode.messages import Message, message
from antcode.tabular.appearance import Appearance
from antcode.tabular.cells import Cell, to_cell, zero_padded
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import codec_name
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.number_formats import BUILT_IN, GENERAL, read_number_format, zeros_shown
from antcode.tabular.ole import SIGNATURE, workbook_stream
from antcode.tabular.sheets import Detected, Sheet, batched
from antcode.tabular.size_limits import Unusable, check_area, check_unpacked_size

_UNICODE_VERSION = 80  # Excel 97; earlier versions store text in a code page
_FIXED_FORMAT_IDS_VERSION = 50  # Excel 5; earlier versions number the formats as they come
_WESTERN_CODE_PAGE = 1252
_VERY_HIDDEN = 2  # a sheet's visibility
_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)  # xlrd's types of cell

# A workbook is a series of records. Each starts with its kind and the size of its body.
_RECORD_HEADER = struct.Struct("<HH")
_FIRST_BYTE = b"\x09"  # of the record that opens a workbook, in every version
_STRING_TABLE = 0xFC
_STRING_CELL = 0xFD
_MERGED_CELLS = 0xE5
_ROW = 0x208
_COLUMNS = 0x7D
_HIDDEN_FLAGS = {_ROW: (12, 0x20), _COLUMNS: (8, 0x01)}  # the offset in the body, and the bit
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

    notes = _unread_notes(book, content)
    if book.biff_version >= _UNICODE_VERSION:
        return Opened(opening.detected, _sheets(book), notes)

    # 1С 7.7 writes Cyrillic, but names no code page or the Western one.
    if not encoding and book.codepage in (None, _WESTERN_CODE_PAGE):
        book = _load(content, "cp1251")
    return Opened(Detected("xls", codec_name(book.encoding)), _sheets(book), notes)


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


def _unread_notes(book: Any, content: bytes) -> list[Message]:
    """Say what xlrd skipped along with faulty formats: merged cells, hidden rows and columns."""
    if book.formatting_info:
        return []

    keys = set()
    for kind, body in _records(content):
        if kind == _MERGED_CELLS:
            keys.add("tabular.merges-unread")
        elif kind in _HIDDEN_FLAGS:
            offset, flag = _HIDDEN_FLAGS[kind]
            if int.from_bytes(content[body + offset : body + offset + 1]) & flag:
                keys.add("tabular.hidden-unread")
    return [message(key) for key in sorted(keys)]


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
    formats = _formats_by_style(book)
    padding = {style: zeros_shown(number_format) for style, number_format in formats.items()}
    area = 0
    for sheet in book.sheets():
        area += sheet.nrows * sheet.ncols
        check_area(area, sheet.nrows, sheet.ncols)

        rows = (
            [_cell_value(cell, book, padding.get(cell.xf_index, 0)) for cell in cells]
            for cells in sheet.get_rows()
        )
        yield Sheet(
            re.sub("[\ud800-\udfff]", "\ufffd", sheet.name),  # half a character cannot be printed
            batched(with_merges(rows, _merges(sheet))),
            hidden=bool(sheet.visibility),
            is_very_hidden=sheet.visibility == _VERY_HIDDEN,
            appearance=_appearance(sheet, formats),
        )


def _formats_by_style(book: Any) -> dict[int, str]:
    """Return the number format of each style, by the style's index."""
    formats = {
        key: read_number_format(entry.format_str or "") for key, entry in book.format_map.items()
    }
    if book.biff_version >= _FIXED_FORMAT_IDS_VERSION:
        formats |= BUILT_IN
    return {
        index: formats.get(style.format_key, GENERAL) for index, style in enumerate(book.xf_list)
    }


def _appearance(sheet: Any, formats: dict[int, str]) -> Appearance:
    appearance = Appearance()
    for index, row in sheet.rowinfo_map.items():
        appearance.set_row_level(index + 1, row.outline_level)
        if row.hidden:
            appearance.hidden_rows.add(index + 1)
    for index, column in sheet.colinfo_map.items():
        if column.hidden or not column.width:
            appearance.hidden_columns.add(index)

    for row in range(sheet.nrows if sheet.formatting_info else 0):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (_NUMBER, _DATE):
                number_format = formats.get(sheet.cell_xf_index(row, column), GENERAL)
                appearance.set_number_format(row + 1, column, number_format)
    return appearance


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
