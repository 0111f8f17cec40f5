"""Define the named styles of cells, and write those in use as styles.xml."""

from collections.abc import Collection
from typing import NamedTuple

from antcode.tabular.number_formats import BUILT_IN, GENERAL, TEXT
from antcode.tabular.xlsx_writer.markup import SPREADSHEET, escaped_attribute

_BUILT_IN_FORMATS = {code: number for number, code in BUILT_IN.items()}
_MOST_STYLES = 200  # Excel holds little more than this many number formats of a workbook's own
_FIRST_OWN_FORMAT = 164  # lower ids belong to the built-in formats
_DEFAULT_IDS = 'numFmtId="0" fontId="0" fillId="0" borderId="0"'
# Excel requires these as the first two fills.
_RESERVED_FILLS = [
    f'<fill><patternFill patternType="{pattern}"/></fill>' for pattern in ("none", "gray125")
]
# No border, and a rule under the cell.
_BORDERS = [
    f"<border><left/><right/><top/>{bottom}<diagonal/></border>"
    for bottom in ("<bottom/>", '<bottom style="thin"><color auto="1"/></bottom>')
]


class CellStyle(NamedTuple):
    """The look of a cell. Colours are RRGGBB, and `ruled` draws a line under the cell."""

    bold: bool = False
    wraps: bool = False
    ruled: bool = False
    color: str | None = None
    fill: str | None = None
    is_text: bool = False  # Excel keeps what is typed there as it is, and makes no date of 1.5


STYLES = {
    "plain": CellStyle(),
    "bold": CellStyle(bold=True, wraps=True),
    "wrapped": CellStyle(wraps=True),
    "header": CellStyle(bold=True, wraps=True, ruled=True, fill="E7EAF0"),
    "good": CellStyle(color="006100", fill="C6EFCE"),
    "doubtful": CellStyle(wraps=True, color="7F6000", fill="FFEB9C"),
    "answer": CellStyle(wraps=True, ruled=True, fill="FFF9DB", is_text=True),
    "bad": CellStyle(color="9C0006", fill="FFC7CE"),
}


class Stylesheet(dict[tuple[str, str], int]):
    """The index of each pair of a style's name and a number format. Looking one up adds it.

    Indexes start at 1, since Excel gives style 0 to the cells that were never written.
    """

    def __missing__(self, key: tuple[str, str]) -> int:
        return self.setdefault(key, len(self) + 1)

    def has_room_for(self, style: str, number_format: str) -> bool:
        """Return True if a cell may have this number format, which came from a user's file."""
        return (style, number_format) in self or len(self) < _MOST_STYLES

    def part(self) -> str:
        """Return the XML of styles.xml."""
        own_codes = dict.fromkeys(code for _, code in self if code not in _BUILT_IN_FORMATS)
        own_ids = {code: number for number, code in enumerate(own_codes, _FIRST_OWN_FORMAT)}
        format_ids = _BUILT_IN_FORMATS | own_ids
        fills = _RESERVED_FILLS + [_fill(style.fill) for style in STYLES.values() if style.fill]
        cell_formats = [_cell_format(name, code, format_ids, fills) for name, code in self]

        lists = {
            "numFmts": [
                f'<numFmt numFmtId="{number}" formatCode="{escaped_attribute(code)}"/>'
                for code, number in own_ids.items()
            ],
            "fonts": [_font(style) for style in STYLES.values()],
            "fills": fills,
            "borders": _BORDERS,
            "cellStyleXfs": [f"<xf {_DEFAULT_IDS}/>"],
            "cellXfs": [f'<xf {_DEFAULT_IDS} xfId="0"/>', *cell_formats],
            "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
        }
        body = "".join(_counted(tag, items) for tag, items in lists.items() if items)
        return f'<styleSheet xmlns="{SPREADSHEET}">{body}</styleSheet>'


def _cell_format(name: str, number_format: str, ids: dict[str, int], fills: list[str]) -> str:
    """Return the element that ties a number format to a named style's font, fill and border."""
    style = STYLES[name]
    if style.is_text:
        number_format = TEXT
    font_id = list(STYLES).index(name)
    fill_id = fills.index(_fill(style.fill)) if style.fill else 0
    return (
        f'<xf numFmtId="{ids[number_format]}" fontId="{font_id}" fillId="{fill_id}" '
        f'borderId="{style.ruled:d}" xfId="0" applyNumberFormat="{number_format != GENERAL:d}" '
        'applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">'
        f'<alignment vertical="top" wrapText="{style.wraps:d}"/></xf>'
    )


def _counted(tag: str, items: Collection[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'


def _font(style: CellStyle) -> str:
    bold = "<b/>" if style.bold else ""
    color = f'<color rgb="FF{style.color}"/>' if style.color else ""
    return f'<font>{bold}<sz val="11"/>{color}<name val="Calibri"/><family val="2"/></font>'


def _fill(color: str) -> str:
    return (
        f'<fill><patternFill patternType="solid"><fgColor rgb="FF{color}"/>'
        '<bgColor indexed="64"/></patternFill></fill>'
    )
