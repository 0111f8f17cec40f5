"""Find the parts of an xlsx workbook, and read those that describe its sheets.

An xlsx is a zip of XML parts. A part links to others through a ``.rels`` file beside it, and the
names of parts are compared in lower case.
"""

import posixpath
import re
import zipfile
from typing import NamedTuple

from antcode.tabular.number_formats import BUILT_IN, GENERAL, read_number_format
from antcode.tabular.size_limits import MAX_SHEETS, Unusable
from antcode.tabular.workbook_prescan import read_part
from antcode.tabular.xml_parser import XmlReader

TRUE = ("1", "true")  # the ways to write a true attribute

# A cell or a range of cells: B7, A1:C2 or $A$1:$C$2.
_RANGE = re.compile(
    r"\$?(?P<left>[A-Za-z]{1,3})\$?(?P<top>[0-9]{1,9})"
    r"(?::\$?(?P<right>[A-Za-z]{1,3})\$?(?P<bottom>[0-9]{1,9}))?"
)
# The extension under which Excel opens a workbook, by the end of its content type.
_SUFFIXES = {
    "sheet.macroenabled.main+xml": ".xlsm",
    "template.main+xml": ".xltx",
    "template.macroenabled.main+xml": ".xltm",
}


class CellRange(NamedTuple):
    """A rectangle of cells. Rows and columns count from 1, and the ends are inclusive."""

    top: int
    bottom: int
    left: int
    right: int

    def has(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


def read_range(reference: str) -> CellRange | None:
    """Return the range that a reference such as A1:C2 names, or None if it is no reference."""
    corners = _RANGE.fullmatch(reference)
    if not corners:
        return None
    rows = int(corners["top"]), int(corners["bottom"] or corners["top"])
    columns = column_number(corners["left"]), column_number(corners["right"] or corners["left"])
    return CellRange(min(rows), max(rows), min(columns), max(columns))


def column_number(letters: str) -> int:
    """Return the number of a column: A is 1, and AA is 27."""
    if not (len(letters) <= 6 and letters.isascii() and letters.isalpha()):
        raise Unusable("damaged")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


class XlsxPackage:
    """The parts of an open workbook. A broken link between them raises LookupError.

    - `sheets` has the part of each sheet, by the sheet's name.
    - `strings` is the part with the shared strings, if there is one.
    - `is_uncalculated` is True if the workbook asks to be calculated on opening.
    """

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._parts = {part_name(part): part for part in archive.infolist()}

        workbook_path = self._read("_rels/.rels").workbook_path
        folder = posixpath.dirname(workbook_path.lower().lstrip("/"))
        self._folder = folder + "/" if folder else ""
        if f"{self._folder}workbook.xml" not in self._parts:
            raise Unusable("damaged")

        book = self._read(f"{self._folder}workbook.xml")
        self.is_uncalculated = book.is_uncalculated
        self.sheets = self._sheet_parts(book.sheets)
        self.strings = self._parts.get(f"{self._folder}sharedstrings.xml")

    def _read(self, name: str) -> "_IndexReader":
        """Read the part with this name. A missing part reads as an empty one."""
        index = _IndexReader()
        if name in self._parts:
            read_part(self._archive, self._parts[name], index)
        return index

    def _sheet_parts(self, sheets: list[tuple[str, str]]) -> dict[str, zipfile.ZipInfo]:
        if len(sheets) > MAX_SHEETS:
            raise Unusable("many-sheets", limit=MAX_SHEETS)
        if len({name for name, _ in sheets}) < len(sheets):
            raise Unusable("damaged")

        targets = self._read(f"{self._folder}_rels/workbook.xml.rels").targets
        # A macro module is listed as a sheet with no link.
        parts = {name: self._linked_part(targets[link]) for name, link in sheets if link}
        if len(set(parts.values())) < len(parts):
            raise Unusable("damaged")
        return parts

    def _linked_part(self, target: str) -> zipfile.ZipInfo:
        path = target.lower()
        if not path.startswith(("/", self._folder)):
            path = self._folder + path
        return self._parts[posixpath.normpath(path).lstrip("/")]

    def number_formats(self) -> dict[str, str]:
        """Return the number format of each cell style that has one, by the style's index."""
        formats = self._read(f"{self._folder}styles.xml").style_formats
        return {str(style): code for style, code in enumerate(formats) if code != GENERAL}

    def suffix(self) -> str:
        """Return the file extension that Excel demands of this workbook, such as ".xlsm"."""
        types = self._read("[content_types].xml").content_types
        content_type = types.get(f"/{self._folder}workbook.xml", "")
        fitting = (suffix for end, suffix in _SUFFIXES.items() if content_type.endswith(end))
        return next(fitting, ".xlsx")

    def table_labels(self, sheet: str) -> list[CellRange]:
        """Return the header and totals rows of the sheet's tables (Excel's Format as Table)."""
        folder, file = posixpath.split(part_name(self.sheets[sheet]))
        labels = []
        for target in self._read(posixpath.join(folder, "_rels", f"{file}.rels")).table_targets:
            path = posixpath.normpath(posixpath.join(folder, target.lower()))
            labels += self._read(path.lstrip("/")).table_labels
        return labels


def part_name(part: zipfile.ZipInfo) -> str:
    """Return the name by which other parts link to this one."""
    return part.filename.lower().replace("\\", "/")


class _IndexReader(XmlReader):
    """The reader of a part that describes others. Each kind of part fills its own fields."""

    def __init__(self) -> None:
        super().__init__()
        # [Content_Types].xml
        self.content_types: dict[str, str] = {}  # by part, in lower case
        # A .rels file
        self.targets: dict[str, str] = {}  # by link id
        self.table_targets: list[str] = []
        self.workbook_path = "xl/workbook.xml"
        # workbook.xml
        self.sheets: list[tuple[str, str]] = []  # name, link id
        self.is_uncalculated = False
        # styles.xml
        self.style_formats: list[str] = []
        self._formats = {str(number): code for number, code in BUILT_IN.items()}
        # A table
        self.table_labels: list[CellRange] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "Override":
            part = attributes.get("PartName", "").lower()
            self.content_types[part] = attributes.get("ContentType", "").lower()
        elif name == "Relationship":
            self._add_link(attributes)
        elif name == "sheet":
            self.sheets.append((attributes.get("name", ""), self.attribute(attributes, "id")))
        elif name == "calcPr":
            self.is_uncalculated = attributes.get("fullCalcOnLoad") in TRUE
        elif name == "numFmt" and self.path[-1:] == ["numFmts"]:
            code = read_number_format(attributes.get("formatCode", ""))
            self._formats[attributes.get("numFmtId", "")] = code
        elif name == "xf" and self.path[-1:] == ["cellXfs"]:
            self.style_formats.append(self._formats.get(attributes.get("numFmtId", ""), GENERAL))
        elif name == "table" and not self.path:
            self._add_table(attributes)

    def _add_link(self, attributes: dict[str, str]) -> None:
        target = attributes.get("Target", "")
        self.targets[attributes.get("Id", "")] = target

        kind = attributes.get("Type", "").rpartition("/")[2]
        if kind == "officeDocument":
            self.workbook_path = target
        elif kind == "table":
            self.table_targets.append(target)

    def _add_table(self, attributes: dict[str, str]) -> None:
        table = read_range(attributes.get("ref", ""))
        if table and self.count(attributes, "headerRowCount", 1):
            self.table_labels.append(table._replace(bottom=table.top))
        if table and self.count(attributes, "totalsRowCount", 0):
            self.table_labels.append(table._replace(top=table.bottom))
