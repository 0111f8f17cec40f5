"""Pre-scan an xlsx workbook. `workbook_prescan` says why.

Handling each element in Python would take several times as long as calamine's own reading. So a
block of "ordinary" rows or strings, written just as Excel, LibreOffice and 1С write them, is
measured with regular expressions. Every other block goes to the XML parser.

In a sheet, ``<c r="B7" s="3" t="s"><v>12</v></c>`` is the cell B7, in style 3. Its type `t` says
what the value `v` is: a number (n, the default), the index of a shared string (s), a boolean (b),
an error (e) or a formula's text (str). The type inlineStr has ``<is>`` in place of ``<v>``. A
formula is an ``<f>`` before the value.
"""

import re
import string
import zipfile
from collections.abc import Callable, Iterable, Iterator

from antcode.tabular.number_formats import GENERAL
from antcode.tabular.size_limits import MAX_UNPACKED_BYTES, Unusable
from antcode.tabular.unknown import NO_SAVED_VALUE, as_error
from antcode.tabular.workbook_prescan import Overlay, Totals, read_part
from antcode.tabular.xlsx_package import TRUE, XlsxPackage, column_number, read_range
from antcode.tabular.xml_parser import XmlReader

# Calamine reserves room for as many strings as a workbook claims. Each takes about 20 bytes of XML.
_MOST_STRINGS = MAX_UNPACKED_BYTES // 20

_ZERO = re.compile(r"0(?:\.0*)?")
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
_NUMBER_CELL = re.compile(rb'<c r="([A-Z]++)([0-9]++)"(?: s="([0-9]++)")?+(?: t="n")?+>')
_GROUPED_ROW = re.compile(rb'<row r="([0-9]++)"[^>]*? outlineLevel="([1-9])"')
_HIDDEN_ROW = re.compile(rb'<row r="([0-9]++)"[^>]*? (?:hidden="(?:1|true)|ht="0(?:\.0*)?)"')


def prescan_xlsx(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    """Check the workbook against the size limits, and return each sheet's overlay by its name.

    A broken reference between the parts raises LookupError or ValueError.
    """
    package = XlsxPackage(archive)
    formats = package.number_formats()
    strings = _StringScanner()
    if package.strings:
        read_part(archive, package.strings, strings)

    totals = Totals()
    overlays = {}
    for name, part in package.sheets.items():
        sheet = _SheetScanner(totals, strings.lengths, formats, package.is_uncalculated)
        read_part(archive, part, sheet)
        sheet.overlay.end_sheet()
        overlays[name] = sheet.overlay
    return overlays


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


class _StringScanner(XmlReader):
    """The reader of the shared strings. It measures their `lengths`."""

    def __init__(self) -> None:
        super().__init__()
        self.lengths: list[int] = []

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        return super().feed(_blocks_for_parser(blocks, b"</si>", self._measure_if_ordinary))

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "si":
            self.lengths.append(0)
            self.parser.CharacterDataHandler = self._add_to_string
        elif name == "sst" and self.count(attributes, "uniqueCount", 0) > _MOST_STRINGS:
            raise Unusable("damaged")

    def _add_to_string(self, text: str) -> None:
        self.lengths[-1] += len(text)

    def _measure_if_ordinary(self, block: bytes) -> bool:
        """Measure a block of ordinary strings and return True; return False for any other."""
        if self.path != ["sst"] or not _ORDINARY_STRINGS.fullmatch(block):
            return False
        # An entity such as &amp; counts with all its characters, which errs on the safe side.
        self.lengths += map(len, _STRING_TEXT.findall(block.decode(errors="replace")))
        return True


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    """Return True if a row or a column is hidden, or its attribute `size` is zero."""
    return attributes.get("hidden") in TRUE or bool(_ZERO.fullmatch(attributes.get(size, "")))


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
        formats: dict[str, str],
        is_uncalculated: bool,
    ) -> None:
        super().__init__()
        self.overlay = Overlay(totals)
        self._totals = totals
        self._string_lengths = string_lengths
        self._formats = formats  # by style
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
        for number in _HIDDEN_ROW.findall(block):
            self.overlay.appearance.hidden_rows.add(int(number))
        for number, level in _GROUPED_ROW.findall(block):
            self.overlay.appearance.set_row_level(int(number), int(level))

        if places := _FILLED_CELL.findall(block):
            columns, row_numbers = map(set, zip(*places, strict=True))
            last_row = max(map(int, row_numbers))
            last_column = max(column_number(letters.decode()) for letters in columns)
            self._totals.add_values(last_row, last_column, count=len(places))

            string_indexes = map(int, _STRING_INDEX.findall(block))
            self._totals.add_text(sum(map(self._string_lengths.__getitem__, string_indexes)))

        if self._formats:
            self._add_ordinary_formats(block)
        return True

    def _add_ordinary_formats(self, block: bytes) -> None:
        styles: dict[bytes, bytes] = {}  # the latest in each column
        for letters, row, style in _NUMBER_CELL.findall(block):
            if styles.get(letters) != style:
                styles[letters] = style
                self._add_format(int(row), column_number(letters.decode()), style.decode())

    def _add_format(self, row: int, column: int, style: str) -> None:
        self.overlay.add_number_format(row, column, self._formats.get(style, GENERAL))

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self._start_cell(attributes)
        elif name in ("v", "is"):
            self._start_value(name)
        elif name == "row":
            self._start_row(attributes)
        elif name == "col" and _is_hidden(attributes, "width"):
            self._hide_columns(attributes)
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

    def _start_row(self, attributes: dict[str, str]) -> None:
        self._open_row = int(attributes.get("r", self._open_row + 1))
        self._column = 0
        if _is_hidden(attributes, "ht"):
            self.overlay.appearance.hidden_rows.add(self._open_row)
        if (level := attributes.get("outlineLevel", "")).isdecimal():
            self.overlay.appearance.set_row_level(self._open_row, int(level))

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._type = attributes.get("t", "n")
        self._style = attributes.get("s", "")
        self._has_formula = self._has_value = False
        self._value.clear()

        if place := attributes.get("r"):
            letters = place.rstrip(string.digits)
            self._row = int(place[len(letters) :])
            self._column = column_number(letters)
        else:
            self._row = self._open_row
            self._column += 1

    def _start_value(self, element: str) -> None:
        self._totals.add_values(self._row, self._column)
        self._has_value = True
        if element == "v" and (self._type in ("s", "e") or self._has_formula):
            self.parser.CharacterDataHandler = self._value.append
        if self._formats and self._type in ("n", "d"):
            self._add_format(self._row, self._column, self._style)

    def _add_merge(self, reference: str) -> None:
        if merged := read_range(reference):
            height = merged.bottom - merged.top + 1
            self.overlay.add_merge(merged.top, merged.left, height, merged.right - merged.left + 1)

    def _hide_columns(self, attributes: dict[str, str]) -> None:
        first = self.count(attributes, "min", 1)
        last = self.count(attributes, "max", first)
        self.overlay.appearance.hidden_columns.add(first - 1, count=last - first + 1)

    def _lacks_result(self) -> bool:
        """Return True if the open cell's formula was saved without a result.

        A library that cannot calculate writes nothing, or else writes a zero or an empty text and
        asks for the workbook to be calculated on opening.
        """
        if self._value:
            return self._is_uncalculated and self._value == ["0"] and self._type in ("n", "str")
        is_empty_text = self._has_value and self._type in ("str", "inlineStr")
        return not is_empty_text or (self._is_uncalculated and self._type == "str")
