"""Updating an entry whose CommerceML properties are stored in one field, a ``heading: value`` to a line."""

import re

from antcode.catalogue.entry import PACKED
from antcode.catalogue.importing.fields import context_of, field_of
from antcode.catalogue.storage.records import Record

_GUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")


def without_outdated_lines(
    stored: dict[str, str], cells: dict[str, str], new: Record
) -> tuple[dict[str, str], dict[str, str]]:
    """The stored and the new extra fields, with only those packed lines that the new row says nothing about."""
    # A line is named by its innermost element: Валюта for ``Валюта (Розничная)``, Ставка for ``Налог.Ставка``.
    headings = {
        name for key in cells for name in (key, key.partition(" (")[0], key.rpartition(".")[2])
    }
    texts = {
        line.strip()
        for text in (new.sku, new.name, new.manufacturer, *cells.values())
        for line in text.split("\n")
    }

    def is_outdated(line: str) -> bool:
        heading, colon, value = (part.strip() for part in line.partition(": "))
        if line.strip() in texts or _GUID.fullmatch(line.strip()):
            return True
        if line.rpartition(": ")[0] in cells:  # a heading with a colon of its own
            return True
        field = field_of(heading)
        is_own = bool(field) and (
            value in texts or (field == ("manufacturer", 0) and bool(new.manufacturer))
        )
        # A declared value is among the entry's own already.
        return bool(colon) and (heading in headings or is_own or context_of(heading) is not None)

    kept = [line for line in stored[PACKED].split("\n") if line.strip() and not is_outdated(line)]
    stored = {key: text for key, text in stored.items() if key != PACKED}
    if kept and PACKED in cells:  # a property of this very name
        return stored, cells | {PACKED: "\n".join([*kept, cells[PACKED]])}
    return stored | ({PACKED: "\n".join(kept)} if kept else {}), cells
