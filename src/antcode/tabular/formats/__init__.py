"""List the formats that can be read. Each has an entry in `FORMATS`, and a module that reads it.

The module has ``read(opening: Opening) -> Opened``: an open file enters, and its sheets leave. It
is imported only when a file is in its format. Start with `FORMATS` below, and then `dbf`, which is
a short reader.
"""

from collections.abc import Callable
from enum import Enum, auto

import attrs

from antcode.tabular import sniffing


class Copy(Enum):
    """The way in which an edited copy of a file is made."""

    XLSX = auto()  # as a workbook of its values
    PACKAGE = auto()  # in place, in the XML parts of its zip
    DELIMITED = auto()  # in place, record by record
    JSON = auto()  # in place, at the characters that its `Located` cells name
    XML = auto()  # in place, at the bytes of UTF-8 that its `Located` cells name


@attrs.frozen(kw_only=True)
class Format:
    """A file format: how it is recognised, and what its cells are like.

    - `name` is shown to users through the message ``tabular.format-NAME``.
    - `module` is its reader, in this package.
    - `by_bytes` tests a file's first bytes. If no format matches, `by_text` tests its first text.
      A format with neither is identified by the reader of another, as ods is by that of xlsx.
    - `is_streamed`: the position in the file shows how many of the rows have been read.
    - `has_text_cells`: every cell is a str.
    - `is_typed_by_excel`: Excel, on opening it, would take some texts for numbers and formulas.
    - `comes_in_parts`: its files refer to one another, and are joined.
    - `has_empty_cells`: an empty cell clears a stored value. If False, it was merely left out.
    """

    name: str
    module: str = ""
    by_bytes: Callable[[bytes], object] | None = None
    by_text: Callable[[str], object] | None = None
    copy: Copy | None = Copy.XLSX
    has_sheets: bool = False
    is_streamed: bool = False
    has_text_cells: bool = False
    is_typed_by_excel: bool = False
    comes_in_parts: bool = False
    has_empty_cells: bool = True


def _xml(
    name: str, module: str, by_text: Callable[[str], object], comes_in_parts: bool = False
) -> Format:
    """Return the entry of an XML format whose elements are records."""
    return Format(
        name=name,
        module=module,
        by_text=by_text,
        copy=Copy.XML,
        has_sheets=True,
        has_text_cells=True,
        has_empty_cells=False,
        comes_in_parts=comes_in_parts,
    )


_ENTRIES = (
    Format(
        name="xlsx", module="zipped", by_bytes=sniffing.is_zip, copy=Copy.PACKAGE, has_sheets=True
    ),
    Format(name="ods", copy=Copy.PACKAGE, has_sheets=True),
    Format(name="exchange", has_sheets=True, has_text_cells=True, has_empty_cells=False),
    Format(name="dbf", module="dbf", by_bytes=sniffing.is_dbf),
    Format(name="xls", module="xls", by_bytes=sniffing.is_xls, has_sheets=True),
    Format(
        name="spreadsheetml",
        module="spreadsheetml",
        by_text=sniffing.has_root("Workbook"),
        has_sheets=True,
        is_streamed=True,
    ),
    _xml(
        "commerceml", "commerceml", sniffing.has_root(sniffing.COMMERCEML_ROOT), comes_in_parts=True
    ),
    _xml("yml", "xml_records", sniffing.has_root("yml_catalog")),
    _xml(
        "enterprise-data",
        "xml_records",
        sniffing.has_root("Message", containing="EnterpriseData|<Справочник.Номенклатура"),
    ),
    _xml(
        "upd",
        "xml_records",
        sniffing.has_root("Файл", containing="<(?:СвСчФакт|ТаблСчФакт|СведТов)\\b"),
    ),
    Format(
        name="mhtml",
        module="mhtml",
        by_text=sniffing.is_mime,
        has_sheets=True,
        has_text_cells=True,
        is_typed_by_excel=True,
    ),
    Format(
        name="html",
        module="html_tables",
        by_text=sniffing.is_html,
        is_streamed=True,
        has_text_cells=True,
        is_typed_by_excel=True,
    ),
    _xml("xml", "xml_records", sniffing.is_xml),
    Format(
        name="json", module="json_tables", by_text=sniffing.is_json, copy=Copy.JSON, has_sheets=True
    ),
    Format(name="jsonl", copy=Copy.JSON, is_streamed=True),
    Format(
        name="csv",
        module="delimited",
        copy=Copy.DELIMITED,
        is_streamed=True,
        has_text_cells=True,
        is_typed_by_excel=True,
    ),
    Format(name="list", copy=Copy.DELIMITED, is_streamed=True, has_text_cells=True),
    Format(name="rows", copy=None),
)
FORMATS = {entry.name: entry for entry in _ENTRIES}  # tested in this order
