"""Update an entry whose CommerceML properties an earlier release stored in one field.

That field is `LEGACY_PROPERTIES`, and has a ``heading: value`` to a line.
"""

import re

from antcode.catalogue.entry import LEGACY_PROPERTIES
from antcode.catalogue.storage.records import Record
from antcode.layout.figure_headings import read_figure_heading
from antcode.layout.vocabulary import Role, field_term

_GUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")


def without_outdated_lines(
    stored: dict[str, str], cells: dict[str, str], new: Record
) -> tuple[dict[str, str], dict[str, str]]:
    """Return the stored and the new extra fields, less the packed lines that the row replaces."""
    # A line is named by its innermost element: Валюта for «Валюта (Розничная)».
    headings = {
        name for key in cells for name in (key, key.partition(" (")[0], key.rpartition(".")[2])
    }
    texts = (new.sku, new.name, new.manufacturer, *cells.values())
    values = {line.strip() for text in texts for line in text.split("\n")}

    def is_own_field(heading: str, value: str) -> bool:
        term = field_term(heading)
        if term is None:
            return False
        is_maker = term.role is Role.MANUFACTURER and term.rank == 0
        return value in values or (is_maker and bool(new.manufacturer))

    def is_outdated(line: str) -> bool:
        if line.strip() in values or _GUID.fullmatch(line.strip()):
            return True
        if line.rpartition(": ")[0] in cells:  # a heading with a colon of its own
            return True
        heading, colon, value = (part.strip() for part in line.partition(": "))
        is_figure = read_figure_heading(heading) is not None  # it is among the declared values
        return bool(colon) and (heading in headings or is_own_field(heading, value) or is_figure)

    kept = [
        line
        for line in stored[LEGACY_PROPERTIES].split("\n")
        if line.strip() and not is_outdated(line)
    ]
    stored = {key: text for key, text in stored.items() if key != LEGACY_PROPERTIES}
    if not kept:
        return stored, cells
    if LEGACY_PROPERTIES in cells:  # a property of this very name
        return stored, cells | {LEGACY_PROPERTIES: "\n".join([*kept, cells[LEGACY_PROPERTIES]])}
    return stored | {LEGACY_PROPERTIES: "\n".join(kept)}, cells
