"""Tell the user how a table was understood."""

from collections.abc import Iterator

from antcode.layout.table_plan import TablePlan
from antcode.messages import Arguments, Message, message
from antcode.parameters import STATED
from antcode.problems import printable
from antcode.tabular import column_letter


def table_notes(table: TablePlan, joined_rows: int, spare_skus: int) -> Iterator[Message]:
    """Yield the notes on a table that has been read.

    `joined_rows` continued the product above them. `spare_skus` came from a second SKU column.
    """
    pairs, lists = table.pairs, table.attribute_lists
    has_read_attributes = table.has_attributes and bool(table.attributes)
    table = table.with_attributes
    if not table.is_export:
        yield message(
            "catalogue_import.columns",
            where=_place(table),
            declared=_named(table, *sorted(table.figures)),
            sku=_named(table, *table.skus[:1]),
            name=_named(table, table.name),
            maker=_named(table, table.manufacturer),
        )
    if has_read_attributes:
        columns = _named(table, *(pair.name for pair in pairs), *lists)
        yield message("catalogue_import.attribute-columns", columns=columns)
    if table.figures and (bands := table.bands + table.likely_bands):
        yield message("catalogue_import.band-column", column=_named(table, *bands))
    if joined_rows:
        yield message("catalogue_import.joined", count=joined_rows)
    if spare_skus:
        yield message(
            "catalogue_import.borrowed-skus",
            count=spare_skus,
            first=_named(table, *table.skus[:1]),
            others=_named(table, *table.skus[1:]),
        )
    if pair := table.unpaired_attributes():
        names, values = (_named(table, index) for index in pair)
        yield message("catalogue_import.parameter-columns", names=names, values=values)
    for index, role in table.look_alikes().items():
        key = "not-understood" if role in STATED else f"not-understood/{role}"
        option = Arguments(f"columns.{role}")
        yield message(f"catalogue_import.{key}", column=_named(table, index), options=option)


def _named(table: TablePlan, *columns: int | None) -> str:
    names = (table.section.column_name(index) for index in columns if index is not None)
    return printable(" | ".join(names)) or "-"


def _place(table: TablePlan) -> str:
    """Name the table's sheet in brackets, with its first cell if the sheet has other tables."""
    section = table.section
    parts = [section.name] if section.name else []
    if section.is_later or table.span:
        letter = column_letter(table.span.start if table.span else 0)
        parts.append(f"{letter}{section.header_rows.start}")
    return f" ({printable('!'.join(parts))})" if parts else ""
