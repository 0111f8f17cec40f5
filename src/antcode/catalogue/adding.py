"""Checking one product given by hand, so that it is stored as an import would store it."""

from collections.abc import Iterable, Mapping

from antcode.catalogue.entry import stored_code
from antcode.catalogue.figures import check_possible
from antcode.catalogue.storage.records import Record, encode, encode_declared
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.grammar import parse
from antcode.layout.exported import distinct_headings
from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular.cells import cell_text, to_cell
from antcode.tabular.size_limits import MAX_CELL_LENGTH


def new_record(
    sku: str,
    designation: str | Designation,
    name: str,
    manufacturer: str,
    declared: Iterable[Declared],
    extra: Mapping[str, object],
) -> Record:
    spelling = str(designation).strip()
    code = stored_code(parse(designation) if isinstance(designation, str) else designation)
    if not sku.strip():
        raise InputError(message("catalogue.empty-sku"))
    headings = distinct_headings([" ".join(heading.split()).rstrip(": ") for heading in extra])
    cells = {
        heading: cell_text(to_cell(value))
        for heading, value in zip(headings, extra.values(), strict=True)
    }
    for words in (sku, name, manufacturer, *cells, *cells.values()):
        if len(words) > MAX_CELL_LENGTH:
            raise InputError(message("catalogue.long-text", limit=MAX_CELL_LENGTH))
        if words.encode(errors="replace").decode() != words:
            raise InputError(message("catalogue.broken-text"))
    stated = encode_declared(map(check_possible, declared))
    filled = encode({heading: cell for heading, cell in cells.items() if cell.strip()})
    return Record(sku.strip(), name.strip(), manufacturer.strip(), code, spelling, stated, filled)
