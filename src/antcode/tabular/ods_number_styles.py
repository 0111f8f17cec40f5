"""Translate the number styles of an ods workbook into Excel's number formats.

A cell names its style, and that names a number style, which lists what is shown::

    <number:percentage-style style:name="N10">
        <number:number number:decimal-places="1"/><number:text>%</number:text>
    </number:percentage-style>

This one is ``0.0%``. A style that depends on the value is taken in its form for positive numbers.
"""

from antcode.tabular.number_formats import GENERAL, read_number_format
from antcode.tabular.xml_parser import XmlReader

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "date-style", "time-style")
_TEXT_PARTS = ("text", "currency-symbol")
_MOST_DIGITS = 30
# The short and the long form of each part of a date or a time.
_DATE_PARTS = {
    "day": ("d", "dd"),
    "day-of-week": ("ddd", "dddd"),
    "month": ("m", "mm"),
    "month-name": ("mmm", "mmmm"),
    "year": ("yy", "yyyy"),
    "hours": ("h", "hh"),
    "minutes": ("m", "mm"),
    "seconds": ("s", "ss"),
    "am-pm": ("AM/PM", "AM/PM"),
}


class OdsNumberStyles(XmlReader):
    """A reader of styles.xml, or of the styles at the top of content.xml."""

    def __init__(self) -> None:
        super().__init__()
        self.parser.CharacterDataHandler = self.add_text
        self._parts: dict[str, list[str]] = {}  # of each number style, in Excel's notation
        self._positive_styles: dict[str, str] = {}  # by number style
        self._number_styles: dict[str, str] = {}  # by cell style
        self._formats: dict[str, str] = {}  # by cell style, for those asked for so far
        self._open_style = ""
        self._is_duration = False

    def inherit(self, common: "OdsNumberStyles") -> None:
        """Take over the styles of another part of the workbook."""
        self._parts |= common._parts
        self._positive_styles |= common._positive_styles
        self._number_styles |= common._number_styles

    def number_format(self, cell_style: str) -> str:
        """Return the number format of the cell style with this name."""
        if cell_style not in self._number_styles:
            return GENERAL
        if cell_style not in self._formats:
            style = self._number_styles[cell_style]
            parts = self._parts.get(self._positive_styles.get(style, style), ())
            self._formats[cell_style] = read_number_format("".join(parts))
        return self._formats[cell_style]

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _NUMBER_STYLES:
            self._open_style = self.attribute(attributes, "name")
            self._parts[self._open_style] = []
            self._is_duration = self.attribute(attributes, "truncate-on-overflow") == "false"
        elif name == "style":
            self._add_cell_style(attributes)
        elif self.path and self.path[-1] in _NUMBER_STYLES:
            self._add_part(name, attributes)

    def add_text(self, text: str) -> None:
        """Take the text of the open element."""
        if len(self.path) > 1 and self.path[-1] in _TEXT_PARTS and self.path[-2] in _NUMBER_STYLES:
            is_percentage = self.path[-2] == "percentage-style"
            self._parts[self._open_style] += (
                "%" if sign == "%" and is_percentage else "\\" + sign for sign in text
            )

    def _add_cell_style(self, attributes: dict[str, str]) -> None:
        inherited = self._number_styles.get(self.attribute(attributes, "parent-style-name"), "")
        if number_style := self.attribute(attributes, "data-style-name", inherited):
            self._number_styles[self.attribute(attributes, "name")] = number_style

    def _add_part(self, name: str, attributes: dict[str, str]) -> None:
        parts = self._parts[self._open_style]
        if name == "number":
            parts.append(self._digits(attributes))
        elif name in ("scientific-number", "fraction"):
            parts.append(GENERAL)
        elif name == "map" and ">" in self.attribute(attributes, "condition"):
            self._positive_styles[self._open_style] = self.attribute(attributes, "apply-style-name")
        elif name in _DATE_PARTS:
            parts.append(self._date_part(name, attributes))

    def _digits(self, attributes: dict[str, str]) -> str:
        if not self.attribute(attributes, "decimal-places") and self.path[-1] == "number-style":
            return GENERAL
        places = min(self.count(attributes, "decimal-places", 0), _MOST_DIGITS)
        whole = "0" * min(self.count(attributes, "min-integer-digits", 1) or 1, _MOST_DIGITS)
        if self.attribute(attributes, "grouping") == "true":
            whole = "#,##0"
        return f"{whole}.{'0' * places}" if places else whole

    def _date_part(self, name: str, attributes: dict[str, str]) -> str:
        if name == "month" and self.attribute(attributes, "textual") == "true":
            name = "month-name"
        short, long = _DATE_PARTS[name]
        part = long if self.attribute(attributes, "style") == "long" else short
        return f"[{part}]" if name == "hours" and self._is_duration else part
