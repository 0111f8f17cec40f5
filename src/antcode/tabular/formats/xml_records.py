"""Read XML whose records are repeated elements, with their data in children or attributes."""

from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

import attrs

from antcode.messages import Message, message
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.xml_guess import guess_record
from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import NamedCells, OutsideTexts, RecordSheet, record_of
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.size_limits import MAX_LINE_LENGTH
from antcode.tabular.sniffing import root_of
from antcode.tabular.xml_fields import Aside, Field, fields_of, set_aside
from antcode.tabular.xml_tree import RecordReader


@attrs.frozen
class _Dialect:
    """How one kind of XML lays out its records.

    - `record` is the name of the element that is a record.
    - `wrappers` are elements whose fields are the record's own.
    - `foreign` are elements that describe something other than the record.
    - `finish` makes the last changes to a record's cells.
    """

    record: str
    wrappers: tuple[str, ...] = ()
    foreign: tuple[str, ...] = ()
    finish: Callable[[NamedCells], NamedCells] = lambda record: record

    def rule(self, element: Element, aside: Aside) -> list[Field] | None:
        """Return the fields of a wrapper or a foreign element, and None for any other."""
        if element.tag in self.foreign:
            set_aside(element, aside)
            return []
        if element.tag in self.wrappers:
            return fields_of(element, aside, self.rule)
        return None


def _finish_yml_offer(record: NamedCells) -> NamedCells:
    """Give a name to an offer of the type vendor.model, and rename `id` to `offer.id`."""
    if "name" not in record and "model" in record:
        kind = record.pop("typePrefix", "")
        vendor = str(record.get("vendor", ""))  # a plain copy: it is edited in its own cell
        words = [word for word in (kind, vendor, record.pop("model")) if word]
        record["name"] = concatenated(words, " ")
    return {"offer.id" if heading == "id" else heading: text for heading, text in record.items()}


_DIALECTS = {
    "yml": _Dialect("offer", finish=_finish_yml_offer),
    "enterprise-data": _Dialect(
        "Справочник.Номенклатура", wrappers=("КлючевыеСвойства",), foreign=("Группа",)
    ),
    "upd": _Dialect("СведТов", wrappers=("ДопСведТов",)),
}


def read(opening: Opening) -> Opened:
    """Open the file as a sheet of its records, and one of the values outside them, if any."""
    notes: list[Message] = []
    return Opened(opening.detected, _sheets(opening, notes), notes)


def _sheets(opening: Opening, notes: list[Message]) -> Iterator[Sheet]:
    dialect = _DIALECTS.get(opening.detected.format)
    if dialect is None:
        dialect = _Dialect(guess_record(opening))
        notes.append(message("tabular.xml-records", element=dialect.record))

    with scratch_database() as scratch:
        rows = RecordSheet(scratch)
        outside = OutsideTexts(scratch, opening.hints)

        def add_row(element: Element) -> None:
            fields = fields_of(element, outside.add, dialect.rule)
            rows.add(dialect.finish(record_of(fields)))

        limits = {dialect.record: MAX_LINE_LENGTH}
        RecordReader(opening, limits, add_row, outside.add, nested=dialect.record).read()
        yield rows.sheet(None)
        yield from outside.sheets(root_of(opening.head), rows.columns)
