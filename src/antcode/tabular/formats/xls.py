"""Reading binary .xls workbooks with xlrd.

Calamine garbles an Excel 95 file that names no code page, and allocates whatever a damaged one claims.
"""

import io
import re
import struct
from collections.abc import Iterator
from typing import Any

from antcode.messages import message
from antcode.tabular.cells import Cell, to_cell, zero_padded, zeros_shown
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import codec_name
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.ole import SIGNATURE, workbook_stream
from antcode.tabular.sheets import Detected, Sheet, batched
from antcode.tabular.size_limits import MAX_UNPACKED_BYTES, Unusable, check_area

_UNICODE_VERSION = 80  # Excel 97
_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)
_STRINGS, _STRING_CELL, _MERGES = 0xFC, 0xFD, 0xE5  # kinds of record


def read(opening: Opening) -> Opened:
    file, encoding = opening.file, opening.encoding
    if file.seek(0, io.SEEK_END) > MAX_UNPACKED_BYTES:
        raise Unusable("unpacked-size", limit=MAX_UNPACKED_BYTES // 10**6)
    file.seek(0)
    content = file.read()
    if content.startswith(SIGNATURE):
        content = workbook_stream(content)
        if not content.startswith(b"\x09"):
            raise Unusable("damaged")
    encoding = encoding and codec_name(encoding)
    try:
        book = _load(content, encoding)
    except Unusable:
        book = _load(_with_strings_counted(content), encoding)
    if book.biff_version >= _UNICODE_VERSION:
        loses_merges = not book.formatting_info and any(
            kind == _MERGES for kind, _ in _records(content)
        )
        return Opened(
            opening.detected,
            _sheets(book),
            [message("tabular.merges-unread")] if loses_merges else [],
        )
    if not encoding and book.codepage in (
        None,
        1252,
    ):  # 1С 7.7 names no code page, or the Western one
        book = _load(content, "cp1251")
    return Opened(Detected("xls", codec_name(book.encoding)), _sheets(book))


def _records(content: bytes) -> Iterator[tuple[int, int]]:
    """Each record's kind, and where its body starts."""
    place = 0
    while place + 4 <= len(content):
        kind, size = struct.unpack_from("<HH", content, place)
        yield kind, place + 4
        place += 4 + size


def _with_strings_counted(content: bytes) -> bytes:
    """Some programs miscount the shared strings, which Excel forgives. Claim as many as the cells use."""
    table, used = None, 0
    for kind, body in _records(content):
        if kind == _STRINGS:
            table = body
        elif kind == _STRING_CELL:
            used = max(used, int.from_bytes(content[body + 6 : body + 10], "little") + 1)
    if table is None or used > len(content):
        return content
    return content[: table + 4] + used.to_bytes(4, "little") + content[table + 8 :]


def _load(content: bytes, encoding: str | None, formats: bool = True) -> Any:
    import xlrd

    try:
        return xlrd.open_workbook(
            file_contents=content,
            encoding_override=encoding,
            logfile=io.StringIO(),
            formatting_info=formats,
            ragged_rows=True,
        )
    except Exception as error:  # xlrd reports damage by whatever exception it happens to cause
        if "encrypted" in str(error):
            raise Unusable("encrypted") from None
        if formats:  # some programs write sound cells and faulty formats
            return _load(content, encoding, formats=False)
        raise Unusable("damaged") from None


def _sheets(book: Any) -> Iterator[Sheet]:
    area = 0
    formats = {key: zeros_shown(found.format_str or "") for key, found in book.format_map.items()}
    digits = {index: formats.get(style.format_key, 0) for index, style in enumerate(book.xf_list)}
    for sheet in book.sheets():
        area += sheet.nrows * sheet.ncols
        check_area(area, sheet.nrows, sheet.ncols)
        rows = (
            [_value(cell, book, digits.get(cell.xf_index, 0)) for cell in cells]
            for cells in sheet.get_rows()
        )
        merges: Merges = {}
        for top, below, left, beyond in sheet.merged_cells:
            merges.setdefault(top, []).append(Merge(left, beyond - 1, below - 1))
        name = re.sub("[\ud800-\udfff]", "\ufffd", sheet.name)
        yield Sheet(name, batched(with_merges(rows, merges)), hidden=bool(sheet.visibility))


def _value(cell: Any, book: Any, digits: int) -> Cell:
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
