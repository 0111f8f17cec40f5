"""The named styles of cells."""

from collections.abc import Collection
from typing import NamedTuple

from antcode.tabular.xlsx_writer.markup import SPREADSHEET

GENERAL, TEXT = "General", "@"

_BUILT_IN_FORMATS = {GENERAL: 0, "0": 1, TEXT: 49}
_FIRST_OWN_FORMAT = 164
_RESERVED_FILLS = [
    f'<fill><patternFill patternType="{pattern}"/></fill>' for pattern in ("none", "gray125")
]
_BORDERS = [
    f"<border><left/><right/><top/>{bottom}<diagonal/></border>"
    for bottom in ("<bottom/>", '<bottom style="thin"><color auto="1"/></bottom>')
]


class CellStyle(NamedTuple):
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


class _GeneralStyles(dict[str, str]):
    def __init__(self, stylesheet: "Stylesheet") -> None:
        self._stylesheet = stylesheet

    def __missing__(self, style: str) -> str:
        return self.setdefault(style, str(self._stylesheet[style, GENERAL]))


class Stylesheet(dict[tuple[str, str], int]):
    """The number of each style and number format in use; looking one up adds it. Excel keeps 0 for unused cells."""

    def __init__(self) -> None:
        self.general = _GeneralStyles(
            self
        )  # as text, by the style alone: most cells ask for no more

    def __missing__(self, key: tuple[str, str]) -> int:
        return self.setdefault(key, len(self) + 1)

    def part(self) -> str:
        own = dict.fromkeys(code for _, code in self if code not in _BUILT_IN_FORMATS)
        ids = _BUILT_IN_FORMATS | {code: id_ for id_, code in enumerate(own, _FIRST_OWN_FORMAT)}
        formats = [f'<numFmt numFmtId="{ids[code]}" formatCode="{code}"/>' for code in own]
        fills = [_fill(style.fill) for style in STYLES.values() if style.fill]
        fills[:0] = _RESERVED_FILLS
        unused = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"'
        cells = [f'{unused} xfId="0"/>']
        for name, code in self:
            style = STYLES[name]
            code = TEXT if style.is_text else code
            cells.append(
                f'<xf numFmtId="{ids[code]}" fontId="{list(STYLES).index(name)}" '
                f'fillId="{fills.index(_fill(style.fill)) if style.fill else 0}" borderId="{style.ruled:d}" xfId="0" '
                f'applyNumberFormat="{code != GENERAL:d}" applyFont="1" applyFill="1" applyBorder="1" '
                f'applyAlignment="1"><alignment vertical="top" wrapText="{style.wraps:d}"/></xf>'
            )
        lists = {
            "numFmts": formats,
            "fonts": [_font(style) for style in STYLES.values()],
            "fills": fills,
            "borders": _BORDERS,
            "cellStyleXfs": [f"{unused}/>"],
            "cellXfs": cells,
            "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
        }
        body = "".join(_counted(tag, items) for tag, items in lists.items() if items)
        return f'<styleSheet xmlns="{SPREADSHEET}">{body}</styleSheet>'


def _counted(tag: str, items: Collection[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'


def _font(style: CellStyle) -> str:
    color = f'<color rgb="FF{style.color}"/>' if style.color else ""
    return f'<font>{"<b/>" * style.bold}<sz val="11"/>{color}<name val="Calibri"/><family val="2"/></font>'


def _fill(color: str) -> str:
    return (
        f'<fill><patternFill patternType="solid"><fgColor rgb="FF{color}"/>'
        '<bgColor indexed="64"/></patternFill></fill>'
    )
