"""Reading dBase and FoxPro tables with dbfread. Deleted records come last, marked as such."""

import io
import shutil
import struct
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import codec_name, detect_encoding
from antcode.tabular.sheets import DELETED, Detected, Sheet, batched
from antcode.tabular.size_limits import Unusable, check_lengths

_HEADER = struct.Struct("<4xIHH17xB")
_CODE_PAGES = {0x26: "cp866", 0x65: "cp866", 0xC9: "cp1251"}
_MEMOS = (".dbt", ".fpt", ".DBT", ".FPT")
_ENDS = (b"", b"\x1a", b"\0")
_BLOCK_BYTES = 32  # of the header, and of each field's description
_SAMPLE_TEXTS = 500
_AS_BYTES = "latin-1"


def read(opening: Opening) -> Opened:
    opening.file.seek(0)
    records, start, width, driver = _HEADER.unpack(opening.file.read(_HEADER.size))
    if opening.file.seek(0, io.SEEK_END) < start + records * width:
        raise Unusable("truncated")
    encoding = (
        codec_name(opening.encoding)
        if opening.encoding
        else _encoding(opening, _CODE_PAGES.get(driver))
    )
    return Opened(Detected("dbf", encoding), _sheets(opening, encoding))


def _encoding(opening: Opening, declared: str | None) -> str:
    """By the text: the header often names no code page, or a wrong one."""
    with _table(opening, _AS_BYTES) as table:
        values = chain(
            table.field_names,
            (value for record in chain(table, table.deleted) for _, value in record),
        )
        texts = (value for value in values if isinstance(value, str) and not value.isascii())
        sample = "\n".join(islice(texts, _SAMPLE_TEXTS)).encode(_AS_BYTES)
    if not sample:
        return declared or "cp1251"
    try:
        return detect_encoding(io.BytesIO(sample), None, opening.hints)[0]
    except Unusable:
        if declared:
            return declared
        raise Unusable("unsure-encoding") from None


@contextmanager
def _table(opening: Opening, encoding: str) -> Iterator[Any]:
    """The library reads only paths. Long texts are in a memo file beside the table."""
    from dbfread import DBF, MissingMemoFile  # type: ignore[import-untyped]

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, _damage(encoding):
        path = Path(folder, "table.dbf")
        opening.file.seek(0)
        with path.open("wb") as copy:
            shutil.copyfileobj(opening.file, copy)
        if opening.path:
            for memo in filter(Path.is_file, map(Path(opening.path).with_suffix, _MEMOS)):
                shutil.copyfile(memo, path.with_suffix(memo.suffix.lower()))
        try:
            table = DBF(str(path), encoding, ignorecase=False, recfactory=None)
        except MissingMemoFile:
            raise Unusable("no-memo") from None
        is_overlapped = table.header.headerlen <= _BLOCK_BYTES * (1 + len(table.fields))
        if (
            is_overlapped
            or not table.fields
            or sum(field.length for field in table.fields) + 1 != table.header.recordlen
        ):
            raise Unusable("damaged")
        yield table


@contextmanager
def _damage(encoding: str) -> Iterator[None]:
    try:
        yield
    except Unusable:
        raise
    except UnicodeError:
        raise Unusable("wrong-encoding", encoding=encoding) from None
    except Exception:  # the library reports damage by whatever exception it happens to cause
        raise Unusable("damaged") from None


def _sheets(opening: Opening, encoding: str) -> Iterator[Sheet]:
    with _table(opening, encoding) as table:
        deleted = len(table.deleted)
        has_deleted, count = deleted > 0, len(table) + deleted
        opening.file.seek(table.header.headerlen + count * table.header.recordlen)
        # The library passes over a record with an odd flag, so the records must be all that the file holds.
        if count < table.header.numrecords or opening.file.read(1) not in _ENDS:
            raise Unusable("damaged")
        header = [*table.field_names, *([DELETED] if has_deleted else [])]
        rows = batched(
            _rows(table, encoding, has_deleted), 2
        )  # as Excel numbers them, under the fields' names
        yield Sheet(None, rows, header)


def _rows(table: Any, encoding: str, has_deleted: bool) -> Iterator[list[Cell]]:
    marked = chain(((record, "") for record in table), ((record, "*") for record in table.deleted))
    with _damage(encoding):
        for number, (record, mark) in enumerate(marked, 2):
            cells = ["" if isinstance(value, bytes) else to_cell(value) for _, value in record]
            check_lengths(number, [cell for cell in cells if isinstance(cell, str)])
            yield [*cells, mark] if has_deleted else cells
