"""Check one product given by hand, so that it is stored as an import would store it."""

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
    """Build the stored form of a product. Raise `InputError` for what an import would refuse."""
    spelling = str(designation).strip()
    code = stored_code(parse(designation) if isinstance(designation, str) else designation)
    if not sku.strip():
        raise InputError(message("catalogue.empty-sku"))

    cells = _extra_cells(extra)
    for text in (sku, name, manufacturer, *cells, *cells.values()):
        check_storable(text)

    return Record(
        sku=sku.strip(),
        name=name.strip(),
        manufacturer=manufacturer.strip(),
        code=code,
        spelling=spelling,
        declared=encode_declared(map(check_possible, declared)),
        extra=encode({heading: cell for heading, cell in cells.items() if cell.strip()}),
    )


def _extra_cells(extra: Mapping[str, object]) -> dict[str, str]:
    """Tidy the headings and turn the values into text, as reading them from a file would."""
    headings = distinct_headings([" ".join(heading.split()).rstrip(": ") for heading in extra])
    cells = [cell_text(to_cell(value)) for value in extra.values()]
    return dict(zip(headings, cells, strict=True))


def check_storable(text: str) -> None:
    """Raise `InputError` for a text that is too long for a cell, or is not Unicode."""
    if len(text) > MAX_CELL_LENGTH:
        raise InputError(message("catalogue.long-text", limit=MAX_CELL_LENGTH))
    if text.encode(errors="replace").decode() != text:  # it has a lone surrogate
        raise InputError(message("catalogue.broken-text"))
