"""Read dBase and FoxPro tables with dbfread. Deleted records come last, marked as such."""

import io
import shutil
import struct
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

from dbfread import DBF, FieldParser  # type: ignore[import-untyped]

from antcode.tabular.appearance import Appearance
from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import codec_name, detect_encoding
from antcode.tabular.sheets import DELETED, Detected, Sheet, batched
from antcode.tabular.size_limits import Unusable, check_lengths
from antcode.tabular.unknown import SOME_ERROR

# The number of records, the bytes before them, the bytes in each, and the language driver.
_HEADER = struct.Struct("<4xIHH17xB")
_CODE_PAGES = {0x26: "cp866", 0x65: "cp866", 0xC9: "cp1251"}  # by language driver
_MEMO_SUFFIXES = (".dbt", ".fpt", ".DBT", ".FPT")
_END_MARKS = (b"", b"\x1a", b"\0")  # what may follow the last record
_DESCRIPTOR_BYTES = 32  # of the header, and of each field's description
_FIRST_ROW = 2  # Excel shows the names of the fields as row 1
_SAMPLE_TEXTS = 500
_AS_BYTES = "latin-1"  # decodes any bytes, and encodes them back unchanged

# Types of field.
_TEXT_TYPES = "CMV"  # a text, a memo and a text of varying length
_DIGIT_TYPES = "NFDL"  # two kinds of number, a date and a flag, all written in ASCII
_BLOB_TYPES = "GPQW"  # pictures and other binary data
_DOUBLE_BYTES = 8
_MOST_DECIMALS = 15


class _LenientFields(FieldParser):  # type: ignore[misc]
    """A parser of fields for which one odd number or date does not spoil the whole table."""

    def parse(self, field: Any, data: bytes) -> Any:
        if field.type in _TEXT_TYPES:  # these may hold codes, so a fault here refuses the file
            return super().parse(field, data)
        if field.type in _BLOB_TYPES:
            return None
        if field.type == "B":  # a double in FoxPro, and a link to binary data in dBase
            return struct.unpack("<d", data)[0] if len(data) == _DOUBLE_BYTES else None

        if field.type in _DIGIT_TYPES:
            data = data.replace(b"\0", b" ")
        try:
            return super().parse(field, data)
        except (ValueError, OverflowError, struct.error):
            return self._as_written(data)

    def _as_written(self, data: bytes) -> str:
        """Return a field that is not of its type as its text, or else as an error value."""
        if not data.strip(b"\0 .,-+*/"):  # the blank form of a number or a date
            return ""
        text = data.strip(b"\0 ").decode(self.encoding, "replace")
        return text if text.isprintable() else SOME_ERROR


class _LenientTable(DBF):  # type: ignore[misc]
    def _check_headers(self) -> None:
        """Accept fields of any type and length: `_LenientFields` reads what it can of them."""


def read(opening: Opening) -> Opened:
    """Open a DBF file as one sheet, with the names of its fields as the header."""
    file = opening.file
    file.seek(0)
    record_count, header_size, record_size, driver = _HEADER.unpack(file.read(_HEADER.size))
    if file.seek(0, io.SEEK_END) < header_size + record_count * record_size:
        raise Unusable("truncated")

    declared = _CODE_PAGES.get(driver)
    given = opening.encoding
    encoding = codec_name(given) if given else _guess_encoding(opening, declared)
    return Opened(Detected("dbf", encoding), _sheets(opening, encoding))


def _guess_encoding(opening: Opening, declared: str | None) -> str:
    """Guess the encoding from the text, since the header often names none, or a wrong one."""
    with _open_dbf(opening, _AS_BYTES) as table:
        cells = (value for record in chain(table, table.deleted) for _, value in record)
        values = chain(table.field_names, cells)
        texts = (value for value in values if isinstance(value, str) and not value.isascii())
        sample = "\n".join(islice(texts, _SAMPLE_TEXTS)).encode(_AS_BYTES)
    if not sample:
        return declared or "cp1251"

    try:
        encoding, _ = detect_encoding(io.BytesIO(sample), None, opening.hints)
    except Unusable:
        if declared:
            return declared
        raise Unusable("unsure-encoding") from None
    return encoding


@contextmanager
def _open_dbf(opening: Opening, encoding: str) -> Iterator[Any]:
    """Open a temporary copy of the table with dbfread, which takes only paths."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        _dbfread_errors(encoding),
    ):
        path = Path(folder, "table.dbf")
        _copy_with_memos(opening, path)
        table = _LenientTable(
            str(path),
            encoding,
            ignorecase=False,
            recfactory=None,
            parserclass=_LenientFields,
            ignore_missing_memofile=True,  # dbfread asks for one even for a FoxPro double
        )
        _check_header(table)
        if not table.memofilename and any(field.type == "M" for field in table.fields):
            raise Unusable("no-memo")
        yield table


def _copy_with_memos(opening: Opening, path: Path) -> None:
    """Copy the table to `path`, and beside it the memo files that hold its long texts."""
    opening.file.seek(0)
    with path.open("wb") as copy:
        shutil.copyfileobj(opening.file, copy)

    if opening.path:
        for suffix in _MEMO_SUFFIXES:
            memo = Path(opening.path).with_suffix(suffix)
            if memo.is_file():
                shutil.copyfile(memo, path.with_suffix(suffix.lower()))


def _check_header(table: Any) -> None:
    """Refuse a table whose header disagrees with its list of fields."""
    descriptors_size = _DESCRIPTOR_BYTES * (1 + len(table.fields))
    record_size = 1 + sum(field.length for field in table.fields)  # 1 for the deletion flag
    if (
        not table.fields
        or table.header.headerlen <= descriptors_size
        or table.header.recordlen != record_size
    ):
        raise Unusable("damaged")


@contextmanager
def _dbfread_errors(encoding: str) -> Iterator[None]:
    """Turn what dbfread raises for a bad file into Unusable."""
    try:
        yield
    except Unusable:
        raise
    except UnicodeError:
        raise Unusable("wrong-encoding", encoding=encoding) from None
    except Exception:  # the library reports damage by whatever exception it happens to cause
        raise Unusable("damaged") from None


def _sheets(opening: Opening, encoding: str) -> Iterator[Sheet]:
    with _open_dbf(opening, encoding) as table:
        deleted_count = len(table.deleted)
        count = len(table) + deleted_count

        # dbfread silently skips a record with an odd flag, so check that none is missing.
        opening.file.seek(table.header.headerlen + count * table.header.recordlen)
        if count < table.header.numrecords or opening.file.read(1) not in _END_MARKS:
            raise Unusable("damaged")

        has_deleted = deleted_count > 0
        header = [*table.field_names, DELETED] if has_deleted else list(table.field_names)
        batches = batched(_rows(table, encoding, has_deleted), _FIRST_ROW)
        yield Sheet(None, batches, header, appearance=_appearance(table))


def _appearance(table: Any) -> Appearance:
    """Show each number with as many decimals as its field has: a price of 60 as 60.00."""
    appearance = Appearance()
    for column, field in enumerate(table.fields):
        if field.type == "N" and 0 < field.decimal_count <= _MOST_DECIMALS:
            appearance.set_number_format(_FIRST_ROW, column, "0." + "0" * field.decimal_count)
    return appearance


def _rows(table: Any, encoding: str, has_deleted: bool) -> Iterator[list[Cell]]:
    """Yield the live records, and then the deleted ones with "*" in an added last cell."""
    live = ((record, "") for record in table)
    deleted = ((record, "*") for record in table.deleted)
    with _dbfread_errors(encoding):
        for number, (record, mark) in enumerate(chain(live, deleted), _FIRST_ROW):
            cells = ["" if isinstance(value, bytes) else to_cell(value) for _, value in record]
            check_lengths(number, [cell for cell in cells if isinstance(cell, str)])
            yield [*cells, mark] if has_deleted else cells
