"""Write a workbook: name its sheets, list them, and pack all the parts into a zip."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, Self

from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular.xlsx_writer.column_writer import ColumnWriter
from antcode.tabular.xlsx_writer.markup import (
    DECLARATION,
    SPREADSHEET,
    escaped_attribute,
    excel_length,
)
from antcode.tabular.xlsx_writer.shared_strings import SharedStrings
from antcode.tabular.xlsx_writer.stylesheet import Stylesheet
from antcode.tabular.xlsx_writer.worksheet import XlsxSheet

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_LINKS_TYPE = "application/vnd.openxmlformats-package.relationships+xml"
_LARGEST_PART = 2 * 10**9  # bytes; more would need Zip64, which not every spreadsheet reads

# Excel's rules for the name of a sheet.
_LONGEST_NAME = 31
_LONGEST_NUMBERED_STEM = 24  # leaves room for a number such as " (2)"
_RESERVED_NAME = "history"
_NOT_IN_NAMES = r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff\ufffe\uffff]"
_LIKE_AN_ESCAPE = "_x(?=[0-9A-Fa-f]{4}_)"  # readers differ on what _x0041_ means in a name


class XlsxWriter:
    """A workbook that is written in bounded memory. No string becomes a formula or a link.

    Use it in a ``with`` block. The file is written when the block ends without an error.
    """

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._strings = SharedStrings()
        self._stylesheet = Stylesheet()
        self._columns = ColumnWriter(self._strings, self._stylesheet)
        self._sheets: dict[str, XlsxSheet] = {}  # by case-folded name
        self._spools = ExitStack()
        self._spools.callback(self._strings.spool.close)

    def add_sheet(self, name: str, hidden: bool = False, very_hidden: bool = False) -> XlsxSheet:
        """Add a sheet, under the nearest name that Excel allows and no other sheet has."""
        self._flush()
        sheet = XlsxSheet(self._free_name(name), hidden, very_hidden, self._columns)
        self._sheets[sheet.name.casefold()] = sheet
        self._spools.callback(sheet.spool.close)
        return sheet

    def _free_name(self, wanted: str) -> str:
        stem = re.sub(_NOT_IN_NAMES, "_", wanted)
        stem = re.sub(_LIKE_AN_ESCAPE, "_", stem)
        stem = _cut(stem, _LONGEST_NAME).strip("'") or "_"

        name = stem
        number = 1
        while name.casefold() in self._sheets or name.casefold() == _RESERVED_NAME:
            number += 1
            name = f"{_cut(stem, _LONGEST_NUMBERED_STEM)} ({number})"
        return name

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
        """Yield the name and the content of each file in the zip."""
        if all(sheet.hidden for sheet in self._sheets.values()):
            self.add_sheet("1")  # Excel refuses a workbook with nothing to show
        sheets = list(self._sheets.values())
        active = next(sheet for sheet in sheets if not sheet.hidden)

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
    """Shorten a name to `most` characters, as Excel counts them."""
    name = name[:most]
    while excel_length(name) > most:
        name = name[:-1]
    return name


def _pack(file: IO[bytes], parts: Iterable[tuple[str, str | Iterable[bytes]]]) -> None:
    """Write the zip. A part is a string of XML with no declaration, or blocks of bytes."""
    import zipfile

    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts:
            blocks = [(DECLARATION + content).encode()] if isinstance(content, str) else content
            size = 0
            with archive.open(name, "w") as part:
                for block in blocks:
                    size += len(block)
                    if size > _LARGEST_PART:
                        raise InputError(message("tabular.too-big-for-xlsx"))
                    part.write(block)


def _content_types(kinds: dict[str, str]) -> str:
    """Return the XML that declares each part's type, given the kinds of the parts by path."""
    overrides = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_CONTENT_TYPE.format(kind)}"/>'
        for path, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_PACKAGE}/content-types">'
        f'<Default Extension="rels" ContentType="{_LINKS_TYPE}"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
    )


def _relationships(kinds: dict[str, str]) -> str:
    """Return the XML that links to each part. The links are numbered in the order given."""
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONSHIPS}/{kind}" Target="{path}"/>'
        for number, (path, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _sheet_list(sheets: list[XlsxSheet], active: int) -> str:
    """Return the XML of workbook.xml, which opens at the sheet with the index `active`."""
    entries = filters = ""
    for index, sheet in enumerate(sheets):
        name = escaped_attribute(sheet.name)
        state = sheet.state()
        number = index + 1
        entries += f'<sheet name="{name}" sheetId="{number}" state="{state}" r:id="rId{number}"/>'

        if filtered := sheet.filtered_range():  # Excel needs this name to sort by a filter
            quoted_name = name.replace("'", "''")
            filters += (
                f'<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">'
                f"'{quoted_name}'!{filtered}</definedName>"
            )

    view = f'<workbookView windowWidth="24000" windowHeight="12000" activeTab="{active}"/>'
    defined_names = f"<definedNames>{filters}</definedNames>" if filters else ""
    return (
        f'<workbook xmlns="{SPREADSHEET}" xmlns:r="{_RELATIONSHIPS}"><workbookPr/>'
        f"<bookViews>{view}</bookViews><sheets>{entries}</sheets>{defined_names}</workbook>"
    )
