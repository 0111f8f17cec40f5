"""Pre-scan an xlsx workbook. `workbook_prescan` says why.

Handling each element in Python would take several times as long as calamine's own reading. So a
block of "ordinary" rows or strings, written just as Excel, LibreOffice and 1С write them, is
measured with regular expressions. Every other block goes to the XML parser.

In a sheet, ``<c r="B7" s="3" t="s"><v>12</v></c>`` is the cell B7, in style 3. Its type `t` says
what the value `v` is: a number (n, the default), the index of a shared string (s), a boolean (b),
an error (e) or a formula's text (str). The type inlineStr has ``<is>`` in place of ``<v>``. A
formula is an ``<f>`` before the value.
"""

import posixpath
import re
import string
import zipfile
from collections.abc import Callable, Iterable, Iterator

from antcode.tabular.cells import zeros_shown
from antcode.tabular.size_limits import MAX_SHEETS, MAX_UNPACKED_BYTES, Unusable
from antcode.tabular.unknown import NO_SAVED_VALUE, as_error
from antcode.tabular.workbook_prescan import Overlay, Totals, read_part
from antcode.tabular.xml_parser import XmlReader

# Calamine reserves room for as many strings as a workbook claims. Each takes about 20 bytes of XML.
_MOST_STRINGS = MAX_UNPACKED_BYTES // 20

# A range of cells: A1:C2 or $A$1:$C$2.
_RANGE = re.compile(
    r"\$?(?P<left>[A-Za-z]{1,3})\$?(?P<top>[0-9]{1,9})"
    r":\$?(?P<right>[A-Za-z]{1,3})\$?(?P<bottom>[0-9]{1,9})"
)
# The start of a comment, CDATA or processing instruction; or a "<" at the end, which may be one.
_OPAQUE_MARKUP = re.compile(rb"<(?:!|\?(?!xml )|\Z)")

# The parts of ordinary markup. 1С puts each element on a line of its own, hence every \s*+.
_ATTRIBUTES = rb'(?: [\w:]++="[^"<>]*+")*+'
# <t>Антенна</t>
_TEXT = rb'<t(?: xml:space="preserve")?+>[^<]*+</t>'
# <f>A1*2</f> or <f t="shared" si="0"/>
_FORMULA = rb"<f%b(?:/>|>[^<]*+</f>)\s*+" % _ATTRIBUTES
# <c r="B7" s="3", which one of the three endings follows.
_CELL_START = rb'<c r="[A-Z]{1,3}+[0-9]{1,7}+"(?: s="[0-9]++")?+'
# t="s"><v>12</v></c>
_SHARED_STRING_ENDING = rb' t="s">\s*+<v>[0-9]{1,9}+</v>\s*+</c>'
# t="inlineStr"><is><t>Антенна</t></is></c>
_INLINE_STRING_ENDING = rb' t="inlineStr">\s*+<is>\s*+%b\s*+</is>\s*+</c>' % _TEXT
# /> or t="n"><v>1.5</v></c>, where %b is the pattern of a formula before the value.
_VALUE_ENDING = rb'(?: t="(?:n|b|str)")?+(?: ?/>|>\s*+(?:%b)?+<v>[^<]++</v>\s*+</c>)'
# <si><t>Антенна</t></si>, one or more times.
_ORDINARY_STRINGS = re.compile(rb"(?:\s*+<si>\s*+%b\s*+</si>)++" % _TEXT)

# These pick figures out of a block that is known to be ordinary.
_STRING_TEXT = re.compile("<t[^>]*+>([^<]*+)")
_FILLED_CELL = re.compile(rb'<c r="([A-Z]++)([0-9]++)"[^>/]*+>')  # its column and row
_STRING_INDEX = re.compile(rb' t="s">\s*+<v>([0-9]++)')
_STYLED_NUMBER = re.compile(rb'<c r="([A-Z]++)([0-9]++)" s="([0-9]++)"(?: t="n")?+>')


def prescan_xlsx(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    """Check the workbook against the size limits, and return each sheet's overlay by its name.

    A broken reference between the parts raises LookupError or ValueError.
    """
    parts = {part.filename.lower().replace("\\", "/"): part for part in archive.infolist()}

    def read_index(name: str) -> _XlsxIndex:
        index = _XlsxIndex()
        if name in parts:
            read_part(archive, parts[name], index)
        return index

    folder = posixpath.dirname(read_index("_rels/.rels").workbook_path.lower().lstrip("/"))
    if folder:
        folder += "/"
    if f"{folder}workbook.xml" not in parts:
        raise Unusable("damaged")

    book = read_index(f"{folder}workbook.xml")
    targets = read_index(f"{folder}_rels/workbook.xml.rels").targets
    padded_styles = read_index(f"{folder}styles.xml").padded_styles()
    string_lengths = read_index(f"{folder}sharedstrings.xml").string_lengths
    if len(book.sheets) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    if len({name for name, _ in book.sheets}) < len(book.sheets):
        raise Unusable("damaged")

    totals = Totals()
    overlays = {}
    for name, link in book.sheets:
        if not link:  # a macro module
            continue
        part = parts.pop(_part_name(targets[link], folder))  # two sheets may not share a part
        sheet = _SheetScanner(totals, string_lengths, padded_styles, book.is_uncalculated)
        read_part(archive, part, sheet)
        sheet.overlay.end_sheet()
        overlays[name] = sheet.overlay
    return overlays


def _part_name(target: str, folder: str) -> str:
    """Return the name in the zip, in lower case, of a target that the workbook links to."""
    path = target.lower()
    if not path.startswith(("/", folder)):
        path = folder + path
    return posixpath.normpath(path).lstrip("/")


def _blocks_for_parser(
    blocks: Iterable[bytes], end_tag: bytes, measure_if_ordinary: Callable[[bytes], bool]
) -> Iterator[bytes]:
    """Cut each block after its last `end_tag`, and yield those that are not ordinary.

    A block is offered to `measure_if_ordinary` only if the parser stands just after an `end_tag`,
    so that leaving the block out keeps the XML well-formed.
    """
    rest = b""
    is_after_end_tag = False
    seen_opaque_markup = False
    for block in blocks:
        block = rest + block
        last_tag = block.rfind(end_tag)
        cut = len(block) if last_tag < 0 else last_tag + len(end_tag)
        block, rest = block[:cut], block[cut:]
        if is_after_end_tag and not seen_opaque_markup and measure_if_ordinary(block):
            continue

        # Inside a comment or the like, what looks like an element is not one.
        seen_opaque_markup = seen_opaque_markup or bool(_OPAQUE_MARKUP.search(block))
        is_after_end_tag = block.endswith(end_tag)
        yield block
    yield rest


class _XlsxIndex(XmlReader):
    """The reader of a part that describes the sheets. Each kind of part fills its own fields.

    - workbook.xml: `sheets`, as names with link ids, and `is_uncalculated`, which is True if the
      workbook asks to be calculated on opening.
    - A .rels file: `targets`, by link id, and `workbook_path`.
    - sharedStrings.xml: `string_lengths`.
    - styles.xml: what `padded_styles` returns.
    """

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[tuple[str, str]] = []
        self.is_uncalculated = False
        self.targets: dict[str, str] = {}
        self.workbook_path = "xl/workbook.xml"
        self.string_lengths: list[int] = []
        self._style_digits: list[int] = []
        self._format_digits: dict[str, int] = {}

    def padded_styles(self) -> dict[str, int]:
        """Return the digits to which a style pads numbers, by its index, for those that do."""
        return {str(style): digits for style, digits in enumerate(self._style_digits) if digits}

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        return super().feed(_blocks_for_parser(blocks, b"</si>", self._measure_if_ordinary))

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "si":
            self.string_lengths.append(0)
            self.parser.CharacterDataHandler = self._add_to_string
        elif name == "sst" and self.count(attributes, "uniqueCount", 0) > _MOST_STRINGS:
            raise Unusable("damaged")
        elif name == "sheet":
            self.sheets.append((attributes.get("name", ""), self.attribute(attributes, "id")))
        elif name == "calcPr":
            self.is_uncalculated = attributes.get("fullCalcOnLoad") in ("1", "true")
        elif name == "Relationship":
            self.targets[attributes.get("Id", "")] = attributes.get("Target", "")
            if attributes.get("Type", "").endswith("/officeDocument"):
                self.workbook_path = attributes.get("Target", "")
        elif name == "numFmt" and self.path[-1:] == ["numFmts"]:
            digits = zeros_shown(attributes.get("formatCode", ""))
            self._format_digits[attributes.get("numFmtId", "")] = digits
        elif name == "xf" and self.path[-1:] == ["cellXfs"]:
            self._style_digits.append(self._format_digits.get(attributes.get("numFmtId", ""), 0))

    def _add_to_string(self, text: str) -> None:
        self.string_lengths[-1] += len(text)

    def _measure_if_ordinary(self, block: bytes) -> bool:
        """Measure a block of ordinary strings and return True; return False for any other."""
        if self.path != ["sst"] or not _ORDINARY_STRINGS.fullmatch(block):
            return False
        # An entity such as &amp; counts with all its characters, which errs on the safe side.
        self.string_lengths += map(len, _STRING_TEXT.findall(block.decode(errors="replace")))
        return True


def _column_number(letters: str) -> int:
    """Return the number of a column: A is 1, and AA is 27."""
    if not (len(letters) <= 6 and letters.isascii() and letters.isalpha()):
        raise Unusable("damaged")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _ordinary_rows_pattern(is_uncalculated: bool) -> re.Pattern[bytes]:
    """Return the pattern of whole rows whose cells all name their places and have known values.

    Its group `row` is the number of the last row.
    """
    # In an uncalculated workbook, a formula's 0 may be no result at all, so the parser must see it.
    formula = _FORMULA + b"(?!<v>0<)" if is_uncalculated else _FORMULA
    endings = b"|".join([_SHARED_STRING_ENDING, _VALUE_ENDING % formula, _INLINE_STRING_ENDING])
    cell = rb"%b(?:%b)\s*+" % (_CELL_START, endings)
    row = rb'<row r="(?P<row>[0-9]{1,7})"%b(?: ?/>|>\s*+(?:%b)*+</row>)' % (_ATTRIBUTES, cell)
    return re.compile(rb"(?:\s*+%b)+" % row)


class _SheetScanner(XmlReader):
    """The reader of one sheet's part. It adds to the workbook's totals, and fills `overlay`."""

    def __init__(
        self,
        totals: Totals,
        string_lengths: list[int],
        padded_styles: dict[str, int],
        is_uncalculated: bool,
    ) -> None:
        super().__init__()
        self.overlay = Overlay(totals)
        self._totals = totals
        self._string_lengths = string_lengths
        self._padded_styles = padded_styles
        self._is_uncalculated = is_uncalculated
        self._ordinary_rows = _ordinary_rows_pattern(is_uncalculated)
        self._open_row = 0  # the number of the last <row>, for cells that name no place

        # The open cell.
        self._row = self._column = 0
        self._type = "n"
        self._style = ""
        self._value: list[str] = []  # collected only for shared strings, errors and formulas
        self._has_formula = self._has_value = False

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        return super().feed(_blocks_for_parser(blocks, b"</row>", self._measure_if_ordinary))

    def _measure_if_ordinary(self, block: bytes) -> bool:
        """Measure a block of ordinary rows and return True; return False for any other."""
        rows = self._ordinary_rows.fullmatch(block) if self.path[1:] == ["sheetData"] else None
        if not rows:
            return False
        self._open_row = int(rows["row"])

        if places := _FILLED_CELL.findall(block):
            columns, row_numbers = map(set, zip(*places, strict=True))
            last_row = max(map(int, row_numbers))
            last_column = max(_column_number(letters.decode()) for letters in columns)
            self._totals.add_values(last_row, last_column, count=len(places))

            string_indexes = map(int, _STRING_INDEX.findall(block))
            self._totals.add_text(sum(map(self._string_lengths.__getitem__, string_indexes)))

        if self._padded_styles:
            for letters, row, style in _STYLED_NUMBER.findall(block):
                if digits := self._padded_styles.get(style.decode()):
                    self.overlay.add_padding(int(row), _column_number(letters.decode()), digits)
        return True

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self._start_cell(attributes)
        elif name in ("v", "is"):
            self._start_value(name)
        elif name == "row":
            self._open_row = int(attributes.get("r", self._open_row + 1))
            self._column = 0
        elif name == "f":
            self._has_formula = True
        elif name == "mergeCell":
            self._add_merge(attributes.get("ref", ""))

    def end(self, name: str) -> None:
        if name == "v":
            self.parser.CharacterDataHandler = None
            if self._value and self._type == "s":
                self._totals.add_text(self._string_lengths[int("".join(self._value))])
        elif name == "c":
            if self._type == "e":
                self.overlay.add_unknown(self._row, self._column, as_error("".join(self._value)))
            elif self._has_formula and self._lacks_result():
                self.overlay.add_unknown(self._row, self._column, NO_SAVED_VALUE)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._type = attributes.get("t", "n")
        self._style = attributes.get("s", "")
        self._has_formula = self._has_value = False
        self._value.clear()

        if place := attributes.get("r"):
            letters = place.rstrip(string.digits)
            self._row = int(place[len(letters) :])
            self._column = _column_number(letters)
        else:
            self._row = self._open_row
            self._column += 1

    def _start_value(self, element: str) -> None:
        self._totals.add_values(self._row, self._column)
        self._has_value = True
        if element == "v" and (self._type in ("s", "e") or self._has_formula):
            self.parser.CharacterDataHandler = self._value.append
        if self._type != "s" and (digits := self._padded_styles.get(self._style)):
            self.overlay.add_padding(self._row, self._column, digits)

    def _add_merge(self, reference: str) -> None:
        if corners := _RANGE.fullmatch(reference):
            top, bottom = sorted(map(int, corners.group("top", "bottom")))
            left, right = sorted(map(_column_number, corners.group("left", "right")))
            self.overlay.add_merge(top, left, height=bottom - top + 1, width=right - left + 1)

    def _lacks_result(self) -> bool:
        """Return True if the open cell's formula was saved without a result.

        A library that cannot calculate writes nothing, or else writes a zero or an empty text and
        asks for the workbook to be calculated on opening.
        """
        if self._value:
            return self._is_uncalculated and self._value == ["0"] and self._type in ("n", "str")
        is_empty_text = self._has_value and self._type in ("str", "inlineStr")
        return not is_empty_text or (self._is_uncalculated and self._type == "str")
