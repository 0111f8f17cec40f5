"""The list of sheets, and the zip file that holds the parts."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, Self

from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular.xlsx_writer.column_writer import ColumnWriter
from antcode.tabular.xlsx_writer.markup import DECLARATION, SPREADSHEET, escaped, excel_length
from antcode.tabular.xlsx_writer.shared_strings import SharedStrings
from antcode.tabular.xlsx_writer.stylesheet import Stylesheet
from antcode.tabular.xlsx_writer.worksheet import XlsxSheet

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_LARGEST_PART = 2 * 10**9  # bytes; more would need Zip64, which not every spreadsheet reads
_LONGEST_NAME = 31
_RESERVED_NAME = "history"
_NOT_IN_NAMES = r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff\ufffe\uffff]"
_LIKE_AN_ESCAPE = "_x(?=[0-9A-Fa-f]{4}_)"  # readers differ on what _x0041_ means in a name


class XlsxWriter:
    """A workbook written in bounded memory; use it in a ``with`` block. No string becomes a formula or a link."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._strings, self._stylesheet = SharedStrings(), Stylesheet()
        self._columns = ColumnWriter(self._strings, self._stylesheet)
        self._sheets: dict[str, XlsxSheet] = {}
        self._spools = ExitStack()
        self._spools.callback(self._strings.spool.close)

    def add_sheet(self, name: str, hidden: bool = False) -> XlsxSheet:
        """A new sheet, under the nearest name that Excel allows and the workbook lacks."""
        self._flush()
        stem = re.sub(_LIKE_AN_ESCAPE, "_", re.sub(_NOT_IN_NAMES, "_", name))
        stem = _cut(stem, _LONGEST_NAME).strip("'") or "_"
        name, copy = stem, 1
        while name.casefold() in self._sheets or name.casefold() == _RESERVED_NAME:
            copy += 1
            name = f"{_cut(stem, 24)} ({copy})"
        sheet = self._sheets[name.casefold()] = XlsxSheet(name, hidden, self._columns)
        self._spools.callback(sheet.spool.close)
        return sheet

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_details: object) -> None:
        with self._spools:
            if not error_type:
                self._flush()
                _pack(self._file, self._parts())

    def _flush(self) -> None:
        for sheet in self._sheets.values():
            sheet.flush()

    def _parts(self) -> Iterator[tuple[str, str | Iterable[bytes]]]:
        sheets = list(self._sheets.values()) or [self.add_sheet("1")]
        active = next((sheet for sheet in sheets if not sheet.hidden), sheets[0])
        active.hidden = False  # Excel refuses a workbook with nothing to show
        paths = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
        kinds = {
            **dict.fromkeys(paths, "worksheet"),
            "styles.xml": "styles",
            "sharedStrings.xml": "sharedStrings",
        }
        yield "[Content_Types].xml", _content_types({"workbook.xml": "sheet.main", **kinds})
        yield "_rels/.rels", _relationships({"xl/workbook.xml": "officeDocument"})
        yield "xl/workbook.xml", _sheet_list(sheets, sheets.index(active))
        yield "xl/_rels/workbook.xml.rels", _relationships(kinds)
        yield "xl/styles.xml", self._stylesheet.part()
        yield "xl/sharedStrings.xml", self._strings.part()
        for path, sheet in zip(paths, sheets, strict=True):
            yield f"xl/{path}", sheet.part(sheet is active)


def _cut(name: str, most: int) -> str:
    name = name[:most]
    while excel_length(name) > most:
        name = name[:-1]
    return name


def _pack(file: IO[bytes], parts: Iterable[tuple[str, str | Iterable[bytes]]]) -> None:
    import zipfile

    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts:
            size = 0
            with archive.open(name, "w") as part:
                for block in (
                    [(DECLARATION + content).encode()] if isinstance(content, str) else content
                ):
                    if (size := size + len(block)) > _LARGEST_PART:
                        raise InputError(message("tabular.too-big-for-xlsx"))
                    part.write(block)


def _content_types(kinds: dict[str, str]) -> str:
    overrides = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_CONTENT_TYPE.format(kind)}"/>'
        for path, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
    )


def _relationships(kinds: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONSHIPS}/{kind}" Target="{path}"/>'
        for number, (path, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _sheet_list(sheets: list[XlsxSheet], active: int) -> str:
    listed = filters = ""
    for index, sheet in enumerate(sheets):
        name, state = (
            escaped(sheet.name).replace('"', "&quot;"),
            "hidden" if sheet.hidden else "visible",
        )
        listed += (
            f'<sheet name="{name}" sheetId="{index + 1}" state="{state}" r:id="rId{index + 1}"/>'
        )
        if filtered := sheet.filtered_range():  # Excel needs the name to sort by a filter
            place = "'{}'!{}".format(name.replace("'", "''"), filtered)
            filters += (
                f'<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">'
                f"{place}</definedName>"
            )
    return (
        f'<workbook xmlns="{SPREADSHEET}" xmlns:r="{_RELATIONSHIPS}"><workbookPr/>'
        f'<bookViews><workbookView windowWidth="24000" windowHeight="12000" activeTab="{active}"/></bookViews>'
        f"<sheets>{listed}</sheets>{filters and f'<definedNames>{filters}</definedNames>'}</workbook>"
    )
