"""Copy an xlsx or ods workbook with nothing changed but the text of some cells.

A table and its `Edits` enter, and a zip leaves. The parts that have edited cells are streamed
through `xlsx` or `ods`, which cut them into rows with `tabular.tags` and touch only those cells.
Both end in `runs`, which edits a text that markup divides. Every other part is copied byte for
byte. Start at `write_in_place` below.
"""

import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from antcode.tabular.edits import Edits
from antcode.tabular.formats.zipped import DAMAGED_ZIP_ERRORS
from antcode.tabular.in_place.edited_parts import EditedParts
from antcode.tabular.in_place.ods import edit_ods
from antcode.tabular.in_place.xlsx import edit_xlsx
from antcode.tabular.size_limits import Unusable
from antcode.tabular.table import Table
from antcode.tabular.xlsx_package import XlsxPackage


def package_suffix(table: Table) -> str:
    """Return the extension that an xlsx or ods workbook must have, whatever it is called now."""
    if table.detected.format == "ods":
        return ".ods"
    with _open_package(table) as archive:
        return XlsxPackage(archive).suffix()


def write_in_place(table: Table, file: IO[bytes], edits: Edits) -> None:
    """Write the edited copy of an xlsx or ods workbook to `file`."""
    edit_parts = edit_ods if table.detected.format == "ods" else edit_xlsx
    with _open_package(table) as archive, EditedParts(archive) as parts:
        edit_parts(parts, edits)

        with zipfile.ZipFile(file, "w") as copy:
            copy.comment = archive.comment
            for part in archive.infolist():
                with parts.open(part) as content, copy.open(_entry_like(part), "w") as written:
                    shutil.copyfileobj(content, written)


@contextmanager
def _open_package(table: Table) -> Iterator[zipfile.ZipFile]:
    with table.naming_errors():
        try:
            with zipfile.ZipFile(table.file) as archive:
                yield archive
        except DAMAGED_ZIP_ERRORS:  # in a part that the check had no need to read
            raise Unusable("damaged") from None


def _entry_like(part: zipfile.ZipInfo) -> zipfile.ZipInfo:
    """Return a new entry of a zip with the name, date and compression of `part`."""
    entry = zipfile.ZipInfo(part.filename, part.date_time)
    entry.compress_type = part.compress_type
    entry.create_system = part.create_system
    entry.external_attr = part.external_attr
    return entry
