"""One price list in each format that can hide data.

Column C has the purchase prices and is hidden, and so is row 3. Column D has percentages.
"""

import quopri
from datetime import date

import openpyxl
import xlwt

from tests.tabular import builders as b

MONEY = '#,##0.00\\ "₽"'
HEADER = ["Артикул", "Обозначение", "Закупка", "НДС"]
ROWS = [HEADER, ["a", "ATH-6.2", 812.37, 0.2], ["b", "ATH-6.2", 700, 0.1], ["c", "АТП-6.1", 5, 0.2]]


def xlsx():
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Лист1"
    for row in ROWS:
        sheet.append(row)
    for number in (2, 3, 4):
        sheet.cell(number, 4).number_format = "0%"
    sheet["E1"], sheet["E2"], sheet["E3"], sheet["E4"] = "Цена", 1086.13869, 7.5, date(2026, 3, 1)
    sheet["E2"].number_format = MONEY
    sheet["E4"].number_format = "mmmm yyyy"
    sheet.column_dimensions["C"].hidden = True
    sheet.row_dimensions[3].hidden = True
    sheet.row_dimensions[3].outlineLevel = 2

    margins = book.create_sheet("Наценки")
    margins.append(["Наценка", 0.337])
    margins.sheet_state = "veryHidden"
    return b.saved(book)


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    styles = [xlwt.easyxf()] * 3 + [xlwt.easyxf(num_format_str="0%")]
    for number, row in enumerate(ROWS):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell, styles[column])
    sheet.col(2).hidden = True
    sheet.row(2).hidden = True
    sheet.row(2).level = 2
    return b.saved(book)


def _rows(row, hidden, cell):
    return "".join(
        row.format(hidden if number == 3 else "", "".join(map(cell, cells))) for number, cells in enumerate(ROWS, 1)
    )


def ods():
    def cell(value):
        typed = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={typed}><text:p>{value}</text:p></table:table-cell>"

    columns = (
        '<table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>'
        '<table:table-column table:default-cell-style-name="ce1"/>'
    )
    rows = _rows("<table:table-row{}>{}</table:table-row>", ' table:visibility="filter"', cell)
    styles = (
        '<styles xmlns:number="n" xmlns:style="s"><number:percentage-style style:name="N1">'
        '<number:number number:decimal-places="0"/><number:text>%</number:text></number:percentage-style>'
        '<style:style style:name="ce1" style:data-style-name="N1"/></styles>'
    )
    return b.zipped({**b.unzipped(b.ods_of(columns + rows)), "styles.xml": styles})


def spreadsheetml():
    def cell(value):
        return f'<Cell><Data ss:Type="{"String" if isinstance(value, str) else "Number"}">{value}</Data></Cell>'

    columns = '<Column ss:Index="3" ss:Hidden="1"/><Column ss:StyleID="s1"/>'
    styles = b'<Styles><Style ss:ID="s1"><NumberFormat ss:Format="0%"/></Style></Styles>'
    content = b.spreadsheetml_of(columns + _rows("<Row{}>{}</Row>", ' ss:Hidden="1"', cell))
    return content.replace(b"<Worksheet", styles + b"<Worksheet")


def html():
    rows = _rows("<tr{}>{}</tr>", " class='odd gone'", "<td>{}</td>".format)
    style = "<style><!-- td {color: red} tr.gone, .x {display: none} @media print {.odd {display: none}} --></style>"
    return f"<html>{style}<table><col span=2><col style='display:none'>{rows}</table></html>".encode()


def mhtml():
    head = b"MIME-Version: 1.0\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
    return head + quopri.encodestring(html())


WITH_FORMATS = [xlsx, xls, ods, spreadsheetml]
BUILDERS = [*WITH_FORMATS, html, mhtml]
