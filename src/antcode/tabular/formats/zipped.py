"""Reading xlsx and ods workbooks with calamine."""

import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any

from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.merges import with_merges
from antcode.tabular.sheets import Batch, Detected, Sheet, batched
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_UNPACKED_BYTES, Unusable, check_lengths
from antcode.tabular.workbook_prescan import Overlay, Totals, survey_ods
from antcode.tabular.xlsx_prescan import survey_xlsx

ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    ValueError,
    OSError,
    LookupError,
)


def read(opening: Opening) -> Opened:
    file = opening.file
    try:
        with zipfile.ZipFile(file) as archive:
            if (format_ := _format(archive)) is None:
                from antcode.tabular.formats import exchange

                return exchange.read(opening)
            overlays = survey_xlsx(archive) if format_ == "xlsx" else survey_ods(archive)
    except ZIP_ERRORS:
        raise Unusable("damaged") from None
    return Opened(
        Detected(format_),
        _sheets(file, overlays),
        share_read=partial(_share_read, overlays.values()),
    )


def check_archive(archive: zipfile.ZipFile) -> set[str]:
    """Refuse a zip that is not safe to unpack. Returns the names in it, in lower case."""
    parts = archive.infolist()
    names = {part.filename.lower().replace("\\", "/") for part in parts}
    if any(part.flag_bits & 1 for part in parts):
        raise Unusable("encrypted")
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise Unusable("unpacked-size", limit=MAX_UNPACKED_BYTES // 10**6)
    if len(names) < len(parts) or any(
        part.compress_type not in (0, zipfile.ZIP_DEFLATED) for part in parts
    ):
        raise Unusable("damaged")
    return names


def _format(archive: zipfile.ZipFile) -> str | None:
    """None for a zip of separate files."""
    names = check_archive(archive)
    if "xl/workbook.bin" in names:
        raise Unusable("other-format/xlsb")
    if "word/document.xml" in names:
        raise Unusable("other-format/word")
    if (
        "xl/workbook.xml" in names or {"workbook.xml", "_rels/.rels"} <= names
    ) and "content.xml" not in names:
        return "xlsx"
    if "mimetype" in names and "xl/workbook.xml" not in names:
        with archive.open("mimetype") as kind, archive.open("META-INF/manifest.xml") as manifest:
            if b"encryption-data" in manifest.read(1 << 20):
                raise Unusable("encrypted")
            if b"spreadsheet" in kind.read(100):
                return "ods"
    if names & {
        "mimetype",
        "[content_types].xml",
        "content.xml",
        "workbook.xml",
    }:  # some other document
        raise Unusable("archive")
    return None


@contextmanager
def _calamine_errors() -> Iterator[None]:
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except PasswordError:
        raise Unusable("encrypted") from None
    except BaseException as error:
        # A panic in Rust arrives as a BaseException of a class that cannot be imported.
        if (
            isinstance(error, CalamineError | ValueError | OverflowError)
            or type(error).__name__ == "PanicException"
        ):
            raise Unusable("damaged") from None
        raise


def _sheets(file: IO[bytes], overlays: dict[str, Overlay]) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    file.seek(0)
    with _calamine_errors():
        book = CalamineWorkbook.from_filelike(file)  # by path, it would trust the extension
    with book:
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                overlay = overlays.get(about.name) or Overlay(Totals())
                batches = _batches(book, about.name, overlay)
                yield Sheet(about.name, batches, hidden=about.visible != SheetVisibleEnum.Visible)


def _share_read(overlays: Collection[Overlay]) -> float:
    return min(
        1, sum(sheet.rows_read for sheet in overlays) / (sum(sheet.rows for sheet in overlays) or 1)
    )


def _batches(book: Any, name: str, overlay: Overlay) -> Iterator[Batch]:
    for batch in batched(with_merges(_rows(book, name, overlay), overlay.merges)):
        if max(map(len, batch.texts)) > MAX_CELL_LENGTH:
            for number, cells in enumerate(batch.rows, batch.first):
                check_lengths(number, [cell for cell in cells if isinstance(cell, str)])
        overlay.rows_read += len(batch.rows)
        yield batch


def _rows(book: Any, name: str, overlay: Overlay) -> Iterator[list[Cell]]:
    """Calamine holds the sheet; a second copy as Python objects would take as much memory again."""
    with _calamine_errors():
        sheet = book.get_sheet_by_name(name)
        height, width = (sheet.end[0] + 1, sheet.end[1] + 1) if sheet.end else (0, 0)
        for index, values in enumerate(sheet.iter_rows() if height else ()):
            cells = [value if type(value) is str else to_cell(value) for value in values]
            if (
                len(cells) < width
            ):  # it gives the empty rows at the top, but not the empty columns at the left
                cells[:0] = [""] * (width - len(cells))
            yield overlay.laid_over(index, cells)
    yield from (overlay.laid_over(index, []) for index in range(height, overlay.height))
