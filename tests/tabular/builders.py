"""Files in each format, built from rows."""

import csv
import io
import json
import quopri
import struct
import zipfile
from html import escape

import openpyxl
import xlwt
from xlwt.CompoundDoc import XlsDoc

from antcode.layout.clues import HeaderClues
from antcode.layout.header import find_header
from antcode.tabular import open_table

CLUES = HeaderClues()
HINTS = CLUES.hints()
ODS_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def read(source, **options):
    """The cells of every row of the first sheet, header included."""
    with open_table(source, **{"hints": HINTS, **options}) as table:
        sheets = [[list(cells) for _, cells in sheet.rows()] for sheet in table.sheets()]
    return sheets[0]


def headed_sheets(source):
    """Each sheet under its header."""
    with open_table(source, hints=HINTS) as table:
        for sheet in table.sheets():
            yield find_header(sheet, CLUES)


def detected(source, **options):
    with open_table(source, **{"hints": HINTS, **options}) as table:
        return table.detected


def csv_bytes(rows, delimiter=";", encoding="utf-8", end="\r\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=end).writerows(rows)
    return out.getvalue().encode(encoding)


def xlsx(rows, hidden=(), **more_sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in {"Лист1": rows, **more_sheets}.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in cells:
            sheet.append([None if cell == "" else cell for cell in row])
    return saved(book)


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    return saved(book)


def record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def compound(stream):
    out = io.BytesIO()
    XlsDoc().save(out, stream)
    return out.getvalue()


def excel95(rows, more_records=b""):
    """As 1С 7.7 writes it: text in cp1251, and no record that names the code page."""

    def begin(kind):
        return record(0x809, struct.pack("<HHHH", 0x500, kind, 2412, 1994))

    def workbook(offset):
        sheet = record(0x85, struct.pack("<IBBB", offset, 0, 0, 5) + "Лист1".encode("cp1251"))
        return begin(5) + more_records + record(0xE0, bytes(16)) + sheet + record(0x0A)

    cells = b""
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            place = struct.pack("<HHH", number, column, 0)
            if isinstance(cell, str):
                cells += record(0x204, place + struct.pack("<H", len(cell)) + cell.encode("cp1251"))
            else:
                cells += record(0x203, place + struct.pack("<d", cell))
    return compound(workbook(len(workbook(0))) + begin(0x10) + cells + record(0x0A))


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xlsx_of(sheet_data, strings=""):
    """A workbook with this XML for its rows and for its shared strings."""
    parts = unzipped(xlsx([["x"]]))
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{sheet_data}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst>{strings}</sst>"
    return zipped(parts)


def ods_of(table_rows, manifest=""):
    content = (
        f"<office:document-content {ODS_NAMESPACES}><office:body><office:spreadsheet>"
        f'<table:table table:name="Лист1">{table_rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest>{manifest}</manifest:manifest>",
            "content.xml": content,
        }
    )


def _tags(rows, row, cell):
    return "".join(row.format("".join(cell.format(escape(str(value))) for value in values)) for values in rows)


def ods(rows):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    return ods_of(_tags(rows, "<table:table-row>{}</table:table-row>", cell))


def html(rows):
    head = '<html><head><meta charset="windows-1251"><title>1С</title><style>td {color: red}</style></head>'
    return f"{head}<body><table>{_tags(rows, '<tr>{}</tr>', '<td>{}</td>')}</table></body></html>".encode("cp1251")


def spreadsheetml_of(table_rows):
    return (
        '<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>'
        '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" '
        'xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">'
        f'<Worksheet ss:Name="Лист1"><Table>{table_rows}</Table></Worksheet></Workbook>'
    ).encode()


def spreadsheetml(rows):
    return spreadsheetml_of(_tags(rows, "<Row>{}</Row>", '<Cell><Data ss:Type="String">{}</Data></Cell>'))


def commerceml_of(products, encoding="utf-8", classifier=""):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\r\n<КоммерческаяИнформация>{classifier}\r\n<Каталог>'
        f"<Наименование>Каталог</Наименование><Товары>\r\n{products}</Товары></Каталог></КоммерческаяИнформация>"
    ).encode(encoding)


def tags(**fields):
    return "".join(f"<{name}>{text}</{name}>" for name, text in fields.items())


def pairs(element, values, key="Наименование"):
    return "".join(f"<{element}>{tags(**{key: name}, Значение=text)}</{element}>" for name, text in values.items())


def goods(identifier, more="", element="Товар", **fields):
    return f"<{element}>{tags(Ид=identifier, **fields)}{more}</{element}>"


def offer(identifier, more="", **fields):
    return goods(identifier, more, "Предложение", **fields)


def properties(values):
    return tags(ЗначенияСвойств=pairs("ЗначенияСвойства", values, "Ид"))


def classifier(names, **lists):
    """`names` are by Ид; `lists` has the listed values of some, by their own Ид."""
    listed = {key: tags(ВариантыЗначений=pairs("Справочник", values, "ИдЗначения")) for key, values in lists.items()}
    defined = (goods(key, listed.get(key, ""), "Свойство", Наименование=name) for key, name in names.items())
    return tags(Классификатор=tags(Свойства="".join(defined)))


def offers_of(offers, head=""):
    return tags(КоммерческаяИнформация=tags(ПакетПредложений=head + tags(Предложения=offers))).encode()


def mhtml(rows, **more_pages):
    parts = (
        f"--next\r\nContent-Location: file:///C:/book.files/{name}.htm\r\n"
        'Content-Type: text/html; charset="windows-1251"'
        f"\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n{quopri.encodestring(page).decode()}\r\n"
        for name, page in {"sheet001": html(rows), **more_pages}.items()
    )
    head = 'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="next"\r\n\r\n'
    return f"{head}{''.join(parts)}--next--\r\n".encode()


def dbf(rows, encoding="cp866", driver=0, deleted=(), kinds=""):
    """Every field is 60 characters of text, unless `kinds` has other letters."""
    names, *records = rows
    head = struct.pack("<4BIHH17xB2x", 3, 126, 1, 1, len(records), 33 + 32 * len(names), 1 + 60 * len(names), driver)
    for name, kind in zip(names, kinds or "C" * len(names), strict=True):
        head += struct.pack("<10sxc4xB15x", name.encode(encoding), kind.encode(), 60)
    body = b"".join(
        (b"*" if index in deleted else b" ") + b"".join(str(cell).encode(encoding).ljust(60) for cell in cells)
        for index, cells in enumerate(records)
    )
    return head + b"\r" + body + b"\x1a"


def yml(offers):
    prolog = '<?xml version="1.0" encoding="windows-1251"?>\n<!DOCTYPE yml_catalog SYSTEM "shops.dtd">\n'
    return f"{prolog}<yml_catalog><shop><name>Пример</name><offers>{offers}</offers></shop></yml_catalog>".encode(
        "cp1251"
    )


def upd(lines):
    head = '<?xml version="1.0" encoding="windows-1251"?><Файл ВерсФорм="5.03"><Документ><СвСчФакт НомерДок="1"/>'
    return f"{head}<ТаблСчФакт>{lines}</ТаблСчФакт></Документ></Файл>".encode("cp1251")


def enterprise_data(objects):
    return f'<Message><Body xmlns="http://v8.1c.ru/edi/edi_stnd/EnterpriseData/1.8">{objects}</Body></Message>'.encode()


def json_array(rows):
    return json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]], indent=1).encode()


def json_lines(rows):
    return "\n".join(json.dumps(record, ensure_ascii=False) for record in json.loads(json_array(rows))).encode()
