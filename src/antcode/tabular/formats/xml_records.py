"""Read XML whose records are repeated elements, with their data in children or attributes."""

from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element

import attrs

from antcode.messages import Message, message
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.xml_guess import guess_record
from antcode.tabular.group_tree import GROUP_PATH, GroupTree, joined_path
from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import NamedCells, OutsideTexts, RecordSheet, put, record_of
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.size_limits import MAX_LINE_LENGTH
from antcode.tabular.sniffing import root_of
from antcode.tabular.xml_fields import Aside, Field, fields_of, one_line, set_aside
from antcode.tabular.xml_tree import RecordReader

# The fields in which a record gives the identifier of its group.
_GROUP_REFERENCES = ("categoryId", "category_id", "categories.categoryId")


@attrs.frozen
class _Dialect:
    """How one kind of XML lays out its records.

    - `record` is the name of the element that is a record.
    - `wrappers` are elements whose fields are the record's own.
    - `group` is the element that describes the record's group, and holds the one above it.
    - `finish` makes the last changes to a record's cells.
    """

    record: str
    wrappers: tuple[str, ...] = ()
    group: str | None = None
    finish: Callable[[NamedCells], NamedCells] = lambda record: record

    def rule(self, element: Element, aside: Aside) -> list[Field] | None:
        """Return the fields of a wrapper, none for a group, and None for any other element."""
        if element.tag == self.group:
            set_aside(element, aside)
            return []
        if element.tag in self.wrappers:
            return fields_of(element, aside, self.rule)
        return None

    def group_names(self, record: Element) -> list[str]:
        """Return the names of the groups that the record itself describes, the outermost first."""
        groups = record.iter(self.group) if self.group else ()
        return [one_line([group.findtext("Наименование") or ""]) for group in groups][::-1]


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
        "Справочник.Номенклатура", wrappers=("КлючевыеСвойства",), group="Группа"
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
            group_names = dialect.group_names(element)
            record = dialect.finish(record_of(fields_of(element, outside.add, dialect.rule)))
            if group_names:
                put(record, GROUP_PATH, joined_path(group_names, opening.hints))
            if reader.group:
                put(record, GROUP_PATH, reader.groups.path(reader.group))
            rows.add(record)

        limits = {dialect.record: MAX_LINE_LENGTH}
        reader = RecordReader(opening, limits, add_row, outside.add, nested=dialect.record)
        reader.read()
        if reader.groups and not rows.columns.keys().isdisjoint(_GROUP_REFERENCES):
            rows.derive(GROUP_PATH, partial(_referred_groups, reader.groups))
        yield rows.sheet(None)
        yield from outside.sheets(root_of(opening.head), rows.columns)


def _referred_groups(groups: GroupTree, record: NamedCells) -> str:
    """Return the path of each group that the record refers to, one a line."""
    references = (record.get(heading, "").splitlines() for heading in _GROUP_REFERENCES)
    paths = (groups.path_by_id(identifier) for lines in references for identifier in lines)
    return "\n".join(filter(None, paths))
