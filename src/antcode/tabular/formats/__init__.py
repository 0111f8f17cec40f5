"""The formats that can be read: a module and an entry in `FORMATS` for each.

The module has ``read(opening: Opening) -> Opened``, and is imported only when a file is in its format.
"""

from collections.abc import Callable
from enum import Enum, auto

import attrs

from antcode.tabular import sniffing


class Copy(Enum):
    """How a file is copied with some of its text changed."""

    XLSX = auto()  # as a workbook of its values
    DELIMITED = auto()  # in place, record by record
    JSON = auto()  # in place, at the characters that its `Located` cells name
    XML = auto()  # in place, at the bytes of UTF-8 that its `Located` cells name


@attrs.frozen(kw_only=True)
class Format:
    """What a format is like. Its `name` is worded by the message ``tabular.format-NAME``.

    `by_bytes` is asked about a file's first bytes; if no format claims them, `by_text` about its first text.
    A format with neither is one that another entry's reader tells apart.
    """

    name: str
    module: str = ""
    by_bytes: Callable[[bytes], object] | None = None
    by_text: Callable[[str], object] | None = None
    copy: Copy | None = Copy.XLSX
    has_sheets: bool = False
    is_streamed: bool = False  # the place in the file tells how far the rows have got
    has_text_cells: bool = False  # every cell is a str
    is_typed_by_excel: bool = False  # Excel would take its texts for numbers and formulas
    comes_in_parts: bool = False  # its files refer to one another, and are joined
    has_empty_cells: bool = (
        True  # if so, an empty one clears a stored value; if not, the value was left out
    )


def _xml(
    name: str, module: str, by_text: Callable[[str], object], comes_in_parts: bool = False
) -> Format:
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
    Format(name="xlsx", module="zipped", by_bytes=sniffing.is_zip, has_sheets=True),
    Format(name="ods", has_sheets=True),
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
        sniffing.has_root("Message", holding="EnterpriseData|<Справочник.Номенклатура"),
    ),
    _xml(
        "upd",
        "xml_records",
        sniffing.has_root("Файл", holding="<(?:СвСчФакт|ТаблСчФакт|СведТов)\\b"),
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
FORMATS = {entry.name: entry for entry in _ENTRIES}  # asked in this order
