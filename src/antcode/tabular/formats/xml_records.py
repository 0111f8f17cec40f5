"""Reading XML whose records are repeated elements, with their data in children or attributes."""

from collections.abc import Callable, Iterable, Iterator

import attrs

from antcode.messages import Message, message
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.xml_guess import guess_record
from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import NamedCells, Outside, RecordSheet, record_of
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.size_limits import MAX_LINE_LENGTH
from antcode.tabular.sniffing import root_of
from antcode.tabular.xml_fields import Field, fields_of
from antcode.tabular.xml_tree import Aside, RecordReader, XmlNode


@attrs.frozen
class _Dialect:
    record: str
    wrappers: tuple[str, ...] = ()  # their fields are the record's own
    foreign: tuple[str, ...] = ()  # they describe something other than the record
    finish: Callable[[NamedCells], NamedCells] = lambda record: record

    def special(self, node: XmlNode, aside: Aside) -> Iterable[Field] | None:
        if node.name in self.foreign:
            node.set_aside(aside)
            return ()
        return fields_of(node, aside, self.special) if node.name in self.wrappers else None


def _yml_offer(record: NamedCells) -> NamedCells:
    if "name" not in record and "model" in record:  # an offer of the type vendor.model
        words = [record.pop("typePrefix", ""), str(record.get("vendor", "")), record.pop("model")]
        record["name"] = concatenated([part for word in words if word for part in (" ", word)][1:])
    return {"offer.id" if heading == "id" else heading: text for heading, text in record.items()}


_DIALECTS = {
    "yml": _Dialect("offer", finish=_yml_offer),
    "enterprise-data": _Dialect("Справочник.Номенклатура", ("КлючевыеСвойства",), ("Группа",)),
    "upd": _Dialect("СведТов", ("ДопСведТов",)),
}


def read(opening: Opening) -> Opened:
    notes: list[Message] = []
    return Opened(opening.detected, _sheets(opening, notes), notes)


def _sheets(opening: Opening, notes: list[Message]) -> Iterator[Sheet]:
    if (dialect := _DIALECTS.get(opening.detected.format)) is None:
        dialect = _Dialect(guess_record(opening))
        notes.append(message("tabular.xml-records", element=dialect.record))
    with scratch_database() as scratch:
        rows, outside = RecordSheet(scratch), Outside(scratch, opening.hints)

        def size_of(name: str, parent: str, is_inside: bool) -> int:
            return MAX_LINE_LENGTH if name == dialect.record else 0

        for node in RecordReader(opening, size_of, outside.add).records():
            rows.add(dialect.finish(record_of(fields_of(node, outside.add, dialect.special))))
        yield rows.sheet(None)
        yield from outside.sheets(root_of(opening.head), rows.columns)
