"""Telling the user how a table was understood."""

import re
from collections.abc import Iterator, Sequence

from antcode.catalogue.importing.fields import parameter_in
from antcode.catalogue.importing.panels import TablePanel
from antcode.messages import Arguments, Message, message
from antcode.problems import printable
from antcode.tabular import column_letter

_NAMES = re.compile(r"(?i)параметр|характеристик|свойств|показател|parameter|propert|attribute")
_VALUES = re.compile(r"(?i)значени|величина|value")


def layout_notes(panel: TablePanel) -> Iterator[Message]:
    reader, layout = panel.reader, panel.reader.layout
    sheet = layout.sheet

    def named(indexes: Sequence[int | None]) -> str:
        return (
            printable(
                " | ".join(sheet.column_name(index) for index in indexes if index is not None)
            )
            or "-"
        )

    if not layout.is_export:
        values = {
            "sku": named(layout.skus[:1]),
            "name": named([layout.name]),
            "maker": named([layout.manufacturer]),
        }
        place = sheet.name
        if sheet.is_later_section or panel.columns:  # the table's first cell
            corner = column_letter(panel.columns.start if panel.columns else 0) + str(
                sheet.header_rows.start
            )
            place = f"{sheet.name}!{corner}" if sheet.name else corner
        where = f" ({printable(place)})" if place else ""
        yield message(
            "catalogue_import.columns",
            where=where,
            declared=named(sorted(layout.figures)),
            **values,
        )
    if bands := layout.bands + layout.likely_bands:
        yield message("catalogue_import.band-column", column=named(bands))
    if panel.gatherer.joined:
        yield message("catalogue_import.joined", count=panel.gatherer.joined)
    if reader.borrowed_skus:
        values = {"first": named(layout.skus[:1]), "others": named(layout.skus[1:])}
        yield message("catalogue_import.borrowed-skus", count=reader.borrowed_skus, **values)
    others = [sheet.column_name(index) for index, _ in layout.extras if not layout.is_export]
    held = next(filter(_VALUES.match, others), None)
    if held and (
        names := next((name for name in others if name != held and _NAMES.search(name)), None)
    ):
        yield message(
            "catalogue_import.parameter-columns", names=printable(names), values=printable(held)
        )
    for heading in layout.not_understood():
        option = Arguments(f"columns.{parameter_in(heading)}")
        yield message("catalogue_import.not-understood", column=printable(heading), options=option)
