"""Read xlsx and ods workbooks with calamine, after a pre-scan. Any other zip goes to `exchange`."""

import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any

from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.merges import with_merges
from antcode.tabular.ods_prescan import prescan_ods
from antcode.tabular.sheets import Batch, Detected, Sheet, batched
from antcode.tabular.size_limits import (
    MAX_CELL_LENGTH,
    Unusable,
    check_lengths,
    check_unpacked_size,
)
from antcode.tabular.workbook_prescan import Overlay, Totals, prescanned_name
from antcode.tabular.xlsx_prescan import prescan_xlsx

# What the content of a damaged archive may raise, and that with a failure to read it at all.
DAMAGED_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    ValueError,
    LookupError,
)
ZIP_ERRORS = (*DAMAGED_ZIP_ERRORS, OSError)

_IS_ENCRYPTED = 0x1  # among a zip entry's flags
_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
# A zip with one of these is an office document, and not a set of separate files.
_DOCUMENT_PARTS = {"mimetype", "[content_types].xml", "content.xml", "workbook.xml"}
_MANIFEST_BYTES_READ = 2**20
_MIMETYPE_BYTES_READ = 100


def read(opening: Opening) -> Opened:
    """Open a zip as a workbook, or as an exchange of XML files if it is no workbook."""
    try:
        with zipfile.ZipFile(opening.file) as archive:
            format_name = _workbook_format(archive)
            if format_name is None:
                from antcode.tabular.formats import exchange

                return exchange.read(opening)
            overlays = prescan_xlsx(archive) if format_name == "xlsx" else prescan_ods(archive)
    except ZIP_ERRORS:
        raise Unusable("damaged") from None

    sheets = _sheets(opening.file, overlays)
    return Opened(Detected(format_name), sheets, share_read=partial(_share_read, overlays.values()))


def check_archive(archive: zipfile.ZipFile) -> set[str]:
    """Refuse a zip that is not safe to unpack, and return the names in it, in lower case."""
    parts = archive.infolist()
    if any(part.flag_bits & _IS_ENCRYPTED for part in parts):
        raise Unusable("encrypted")
    check_unpacked_size(sum(part.file_size for part in parts))

    names = {part.filename.lower().replace("\\", "/") for part in parts}
    has_repeated_name = len(names) < len(parts)
    if has_repeated_name or any(part.compress_type not in _COMPRESSIONS for part in parts):
        raise Unusable("damaged")
    return names


def _workbook_format(archive: zipfile.ZipFile) -> str | None:
    """Return "xlsx" or "ods", or None for a zip of separate files. Refuse any other document."""
    names = check_archive(archive)
    if "xl/workbook.bin" in names:
        raise Unusable("other-format/xlsb")
    if "word/document.xml" in names:
        raise Unusable("other-format/word")

    # A zip with the parts of both is neither: calamine might open the one that was not scanned.
    has_xlsx_parts = "xl/workbook.xml" in names or {"workbook.xml", "_rels/.rels"} <= names
    if has_xlsx_parts and "content.xml" not in names:
        return "xlsx"
    if "mimetype" in names and "xl/workbook.xml" not in names and _is_ods(archive):
        return "ods"
    if names & _DOCUMENT_PARTS:
        raise Unusable("archive")
    return None


def _is_ods(archive: zipfile.ZipFile) -> bool:
    """Return True if an OpenDocument file is a spreadsheet. Refuse one that has a password."""
    with archive.open("mimetype") as mimetype, archive.open("META-INF/manifest.xml") as manifest:
        if b"encryption-data" in manifest.read(_MANIFEST_BYTES_READ):
            raise Unusable("encrypted")
        return b"spreadsheet" in mimetype.read(_MIMETYPE_BYTES_READ)


@contextmanager
def _calamine_errors() -> Iterator[None]:
    """Turn what calamine raises for a bad file into Unusable."""
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except PasswordError:
        raise Unusable("encrypted") from None
    except (CalamineError, ValueError, OverflowError):
        raise Unusable("damaged") from None
    except BaseException as error:
        # A panic in Rust arrives as a BaseException of a class that cannot be imported.
        if type(error).__name__ == "PanicException":
            raise Unusable("damaged") from None
        raise


def _sheets(file: IO[bytes], overlays: dict[str, Overlay]) -> Iterator[Sheet]:
    """Yield the worksheets, leaving out charts and macros."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    file.seek(0)
    with _calamine_errors():
        book = CalamineWorkbook.from_filelike(file)  # by path, it would trust the extension
    with book:
        for metadata in book.sheets_metadata:
            if metadata.typ == SheetTypeEnum.WorkSheet:
                overlay = overlays.get(prescanned_name(metadata.name, overlays)) or Overlay(
                    Totals()
                )
                yield Sheet(
                    metadata.name,
                    _batches(book, metadata.name, overlay),
                    hidden=metadata.visible != SheetVisibleEnum.Visible,
                    is_very_hidden=metadata.visible == SheetVisibleEnum.VeryHidden,
                    appearance=overlay.appearance,
                )


def _share_read(overlays: Collection[Overlay]) -> float:
    rows_read = sum(overlay.rows_read for overlay in overlays)
    rows = sum(overlay.rows for overlay in overlays)
    return min(1, rows_read / (rows or 1))


def _batches(book: Any, name: str, overlay: Overlay) -> Iterator[Batch]:
    for batch in batched(with_merges(_rows(book, name, overlay), overlay.merges)):
        if max(map(len, batch.texts)) > MAX_CELL_LENGTH:  # only so long a row can have such a cell
            for number, cells in enumerate(batch.rows, batch.first):
                check_lengths(number, [cell for cell in cells if isinstance(cell, str)])
        overlay.rows_read += len(batch.rows)
        yield batch


def _rows(book: Any, name: str, overlay: Overlay) -> Iterator[list[Cell]]:
    """Yield a sheet's rows one by one: converting them all at once would double the memory."""
    height = 0
    with _calamine_errors():
        sheet = book.get_sheet_by_name(name)
        if sheet.end:
            last_row, last_column = sheet.end
            height, width = last_row + 1, last_column + 1
            for index, values in enumerate(sheet.iter_rows()):
                cells = [value if type(value) is str else to_cell(value) for value in values]
                # Calamine gives the empty rows at the top, but not the empty columns at the left.
                if len(cells) < width:
                    cells[:0] = [""] * (width - len(cells))
                yield overlay.apply(index, cells)

    for index in range(height, overlay.height):
        yield overlay.apply(index, [])
