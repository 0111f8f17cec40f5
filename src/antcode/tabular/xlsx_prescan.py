"""Surveying an xlsx. Runs of ordinary rows are measured as bytes, and everything else by the XML parser."""

import posixpath
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial

from antcode.tabular.cells import zeros_shown
from antcode.tabular.encoding import BLOCK
from antcode.tabular.size_limits import MAX_SHEETS, MAX_UNPACKED_BYTES, Unusable
from antcode.tabular.unknown import NO_SAVED_VALUE, as_error
from antcode.tabular.workbook_prescan import Overlay, Totals, read_part
from antcode.tabular.xml_parser import XmlReader

_DIGITS = "0123456789"
_RANGE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9}):\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")
_ROW_END = b"</row>"
_ATTRIBUTES = rb'(?: [\w:]++="[^"<>]*+")*+'
# 1С puts each element on a line of its own, so any tag may have white space before it.
_VALUE_PLACE = re.compile(rb'<c r="([A-Z]++)([0-9]++)"[^>/]*+>')
_ORDINARY_STRINGS = re.compile(
    rb'(?:\s*+<si>\s*+<t(?: xml:space="preserve")?+>[^<]*+</t>\s*+</si>)++'
)
_STRING = re.compile("<t[^>]*+>([^<]*+)")
_STRING_INDEX = re.compile(rb' t="s">\s*+<v>([0-9]++)')
_STYLED_NUMBER = re.compile(rb'<c r="([A-Z]++)([0-9]++)" s="([0-9]++)"(?: t="n")?+>')


def _unusual(
    blocks: Iterable[bytes], closing: bytes, take: Callable[[bytes], bool]
) -> Iterator[bytes]:
    """The blocks, cut after their last `closing` tag, less those that `take` measures without the parser."""
    rest, is_after_closing, is_plain = b"", False, True
    for block in blocks:
        block = rest + block
        end = block.rfind(closing)
        end = len(block) if end < 0 else end + len(closing)
        block, rest = block[:end], block[end:]
        if is_after_closing and is_plain and take(block):
            continue
        # Inside a comment or the like, what looks like an element is none.
        is_plain = is_plain and not re.search(rb"<(?:!|\?(?!xml )|\Z)", block)
        is_after_closing = block.endswith(closing)
        yield block
    yield rest


class _XlsxIndex(XmlReader):
    """The parts that describe the sheets: their list, the styles and the shared strings."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[tuple[str, str]] = []
        self.targets: dict[str, str] = {}
        self.document = "xl/workbook.xml"
        self.is_uncalculated = False
        self.style_digits: list[int] = []
        self.string_lengths: list[int] = []
        self._format_digits: dict[str, int] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "si":
            self.string_lengths.append(0)
            self.parser.CharacterDataHandler = self._measure
        elif name == "t":
            return
        elif name == "sst" and self.count(attributes, "uniqueCount", 0) > MAX_UNPACKED_BYTES // 20:
            raise Unusable("damaged")
        elif name == "sheet":
            self.sheets.append((attributes.get("name", ""), self.attribute(attributes, "id")))
        elif name == "calcPr":
            self.is_uncalculated = attributes.get("fullCalcOnLoad") in ("1", "true")
        elif name == "Relationship":
            self.targets[attributes.get("Id", "")] = attributes.get("Target", "")
            if attributes.get("Type", "").endswith("/officeDocument"):
                self.document = attributes.get("Target", "")
        elif name == "numFmt" and self.path[-1:] == ["numFmts"]:
            self._format_digits[attributes.get("numFmtId", "")] = zeros_shown(
                attributes.get("formatCode", "")
            )
        elif name == "xf" and self.path[-1:] == ["cellXfs"]:
            self.style_digits.append(self._format_digits.get(attributes.get("numFmtId", ""), 0))

    def feed(self, blocks: Iterable[bytes]) -> Iterator[None]:
        return super().feed(_unusual(blocks, b"</si>", self._take_strings))

    def _take_strings(self, block: bytes) -> bool:
        """An entity counts with all its characters, which errs on the safe side."""
        if is_ordinary := self.path == ["sst"] and bool(_ORDINARY_STRINGS.fullmatch(block)):
            self.string_lengths += map(len, _STRING.findall(block.decode(errors="replace")))
        return is_ordinary

    def _measure(self, text: str) -> None:
        self.string_lengths[-1] += len(text)


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,6}", letters):
        raise Unusable("damaged")
    return sum(
        (ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))
    )


def _ordinary_rows(is_uncalculated: bool) -> re.Pattern[bytes]:
    """Whole rows in which every cell names its place, and none has an unknown value."""
    formula = rb"<f%b(?:/>|>[^<]*+</f>)\s*+%b" % (
        _ATTRIBUTES,
        b"(?!<v>0<)" if is_uncalculated else b"",
    )
    cell = (
        rb'<c r="[A-Z]{1,3}+[0-9]{1,7}+"(?: s="[0-9]++")?+(?: t="s">\s*+<v>[0-9]{1,9}+</v>\s*+</c>'
        rb'|(?: t="(?:n|b|str)")?+(?: ?/>|>\s*+(?:%b)?+<v>[^<]++</v>\s*+</c>)'
        rb'| t="inlineStr">\s*+<is>\s*+<t(?: xml:space="preserve")?+>[^<]*+</t>\s*+</is>\s*+</c>)'
    ) % formula
    return re.compile(
        rb'(?:\s*+<row r="([0-9]{1,7})"%b(?: ?/>|>\s*+(?:%b\s*+)*+</row>))+' % (_ATTRIBUTES, cell)
    )


class _XlsxSheet(XmlReader):
    def __init__(
        self, totals: Totals, strings: list[int], padded: dict[str, int], is_uncalculated: bool
    ) -> None:
        super().__init__()
        self.overlay = Overlay(totals)
        self._totals, self._string_lengths, self._padded_styles = totals, strings, padded
        self._is_uncalculated = is_uncalculated
        self._line = self._row = self._column = 0
        self._cell: dict[str, str] = {}
        self._value: list[str] = []
        self._has_formula = self._has_value = False

    def unusual(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """The blocks for the parser, less the ordinary rows, which are measured here."""
        ordinary = _ordinary_rows(self._is_uncalculated)

        def take_rows(block: bytes) -> bool:
            if run := self.path[1:] == ["sheetData"] and ordinary.fullmatch(block):
                self._line = int(run[1])
                self._measure(block)
            return bool(run)

        return _unusual(blocks, _ROW_END, take_rows)

    def _measure(self, rows: bytes) -> None:
        if places := _VALUE_PLACE.findall(rows):
            columns, numbers = map(set, zip(*places, strict=True))
            self._totals.values += len(places) - 1
            self._totals.reach(
                max(map(int, numbers)), max(_column_number(one.decode()) for one in columns)
            )
            self._totals.add_text(
                sum(map(self._string_lengths.__getitem__, map(int, _STRING_INDEX.findall(rows))))
            )
        for letters, number, style in _STYLED_NUMBER.findall(rows) if self._padded_styles else ():
            if digits := self._padded_styles.get(style.decode()):
                self.overlay.pad(int(number), _column_number(letters.decode()), digits)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self._cell, self._has_formula, self._has_value = attributes, False, False
            self._value.clear()
            if place := attributes.get("r"):
                letters = place.rstrip(_DIGITS)
                self._row, self._column = int(place[len(letters) :]), _column_number(letters)
            else:
                self._row, self._column = self._line, self._column + 1
        elif name in ("v", "is"):
            self._totals.reach(self._row, self._column)
            self._has_value, kind = True, self._cell.get("t")
            if name == "v" and (kind in ("s", "e") or self._has_formula):
                self.parser.CharacterDataHandler = self._value.append
            if kind != "s" and (digits := self._padded_styles.get(self._cell.get("s", ""))):
                self.overlay.pad(self._row, self._column, digits)
        elif name == "row":
            self._line, self._column = int(attributes.get("r", self._line + 1)), 0
        elif name == "f":
            self._has_formula = True
        elif name == "mergeCell" and (ends := _RANGE.fullmatch(attributes.get("ref", ""))):
            (top, bottom), (left, right) = (
                sorted(map(int, ends.group(2, 4))),
                sorted(map(_column_number, ends.group(1, 3))),
            )
            self.overlay.merge(top, left, bottom - top + 1, right - left + 1)

    def end(self, name: str) -> None:
        if name == "v":
            self.parser.CharacterDataHandler = None
            if self._value and self._cell.get("t") == "s":
                self._totals.add_text(self._string_lengths[int("".join(self._value))])
        elif name == "c":
            if self._cell.get("t") == "e":
                self.overlay.put(self._row, self._column, as_error("".join(self._value)))
            elif self._has_formula and self._lacks_result():
                self.overlay.put(self._row, self._column, NO_SAVED_VALUE)

    def _lacks_result(self) -> bool:
        """Libraries that cannot calculate write nothing, or a zero and a request to calculate on opening."""
        if self._value:
            return (
                self._is_uncalculated
                and self._value == ["0"]
                and self._cell.get("t", "n") in ("n", "str")
            )
        is_empty_text = self._has_value and self._cell.get("t") in ("str", "inlineStr")
        return not is_empty_text or (self._is_uncalculated and self._cell.get("t") == "str")


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    parts = {part.filename.lower().replace("\\", "/"): part for part in archive.infolist()}

    def index_of(name: str) -> _XlsxIndex:
        index = _XlsxIndex()
        if part := parts.get(name):
            read_part(archive, part, index)
        return index

    folder = posixpath.dirname(index_of("_rels/.rels").document.lower().lstrip("/"))
    folder += "/" if folder else ""
    if f"{folder}workbook.xml" not in parts:
        raise Unusable("damaged")
    names = ("workbook.xml", "_rels/workbook.xml.rels", "styles.xml", "sharedstrings.xml")
    book, links, styles, strings = (index_of(folder + name) for name in names)
    if len(book.sheets) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    if len(dict(book.sheets)) < len(book.sheets):
        raise Unusable("damaged")
    padded_styles = {
        str(style): digits for style, digits in enumerate(styles.style_digits) if digits
    }
    totals, overlays = Totals(), {}
    for name, link in book.sheets:
        if not link:  # a macro module
            continue
        target = links.targets[link].lower()
        path = target if target.startswith(("/", folder)) else folder + target
        sheet = _XlsxSheet(totals, strings.string_lengths, padded_styles, book.is_uncalculated)
        with archive.open(parts.pop(posixpath.normpath(path).lstrip("/"))) as stream:
            for _ in sheet.feed(sheet.unusual(iter(partial(stream.read, BLOCK), b""))):
                pass
        sheet.overlay.end_sheet()
        overlays[name] = sheet.overlay
    return overlays
