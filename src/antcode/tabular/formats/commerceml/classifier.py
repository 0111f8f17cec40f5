"""Replace the identifiers in a product's fields with the names and values that they stand for.

An exchange defines each property, listed value, price type and store once, in its classifier.
Products refer to them by Ид.
"""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element

from antcode.messages import Message, message
from antcode.tabular.formats.commerceml.products import (
    GROUP_ID,
    ID,
    LABELLED,
    OWN,
    REFERENCE,
    SYNONYMS,
)
from antcode.tabular.group_tree import GROUP_PATH, GroupTree
from antcode.tabular.named_rows import NamedCells, put
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_DICTIONARY_LENGTH, Unusable
from antcode.tabular.xml_fields import Aside, Field, one_line, set_aside, take

DEFINITIONS = frozenset(["Свойство", "СвойствоНоменклатуры", "ТипЦены", "Склад"])

_LISTED_VALUES = frozenset(["Справочник", "ВариантЗначения", "Вариант"])
_ENTRY_SIZE = 100  # what an entry counts for besides its text, so that short ones count too
_NO_VALUE = "00000000-0000-0000-0000-000000000000"
# An identifier as 1С writes it: bd72d910-55bc-11d9-848a-00112f43529a
_GUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
# An identifier of CommerceML 1 that can serve as a name: ПолноеНаименование
_READABLE_ID = re.compile("[А-Яа-яЁё ]+")


class _Definition(NamedTuple):
    """A name, and for a property the text of each listed value by its Ид."""

    name: str
    values: dict[str, str]


class _ResolvedKey(NamedTuple):
    """What a field's key stands for.

    - `values` are the listed values in which to look up the field's text, if it may be an Ид.
    - `is_labelled` says that the file worded the heading, which may then clash with one of `OWN`.
    """

    heading: str
    values: Mapping[str, str] | None
    is_labelled: bool


class Classifier:
    """The definitions in all the files of an exchange.

    A file's own definition counts first. Those of other files count only if they agree on the name.
    `former_headings` are what the columns named so far would be called without a classifier.
    `groups` has the groups of each part.
    """

    def __init__(self, aside: Aside) -> None:
        self.former_headings: set[str] = set()
        self.groups: list[GroupTree] = []
        self._aside = aside
        # By whether it is a property and by its Ид, then by the part that defines it.
        self._definitions: dict[tuple[bool, str], dict[int, _Definition]] = {}
        # A cache: every product repeats the keys, and resolving them anew slows a check by a tenth.
        self._resolved: dict[tuple[int, str], _ResolvedKey] = {}
        self._unused_values: dict[int, str] = {}  # by `id`, since equal texts differ in place
        self._unresolved_headings: set[str] = set()
        self._size = 0

    def define(self, part: int, element: Element) -> None:
        """Add the definition of a property, a price type or a store."""
        identifier = one_line(take(element, ID, "Идентификатор"))
        names = take(element, "Наименование")
        for name in names:
            self._aside(f"{element.tag}.Наименование", name)

        is_property = element.tag.startswith("Свойство")
        by_part = self._definitions.setdefault((is_property, identifier), {})
        definition = by_part.setdefault(part, _Definition(one_line(names), {}))
        self._count_entry(identifier, definition.name)
        self._take_listed_values(element, definition.values)
        set_aside(element, self._aside)

    def record(self, part: int, fields: Iterable[Field]) -> NamedCells:
        """Return a product's cells under their final headings, with listed values written out."""
        record: NamedCells = {}
        for key, text in fields:
            if key == GROUP_ID:
                put(record, GROUP_PATH, self._group_path(part, text))
                continue
            resolved = self._resolved.get((part, key)) or self._resolve(part, key)
            heading, values, is_labelled = resolved
            if values is not None:
                text = self._look_up_value(heading, values, text)
            if is_labelled and contradicts(record, heading, text):
                heading += " (2)"
            put(record, heading, text)
        return record

    def finish(self) -> list[Message]:
        """Set aside the listed values that no product has, and return the warnings."""
        for text in self._unused_values.values():
            self._aside("Свойство.Значение", text)
        if not self._unresolved_headings:
            return []
        return [message("tabular.no-classifier", count=len(self._unresolved_headings))]

    def _group_path(self, part: int, identifier: str) -> str:
        for groups in (self.groups[part], *self.groups):
            if path := groups.path_by_id(identifier):
                return path
        self._aside("Группы.Ид", identifier)
        return ""

    def _take_listed_values(self, element: Element, values: dict[str, str]) -> None:
        """Move into `values` those that the element lists, at any depth."""
        for child in element:
            is_listed = child.tag in _LISTED_VALUES
            if is_listed and (key := one_line(take(child, "ИдЗначения", ID, "Идентификатор"))):
                for text in take(child, "Значение", "Наименование"):
                    values[key] = text
                    self._unused_values[id(text)] = text
                    self._count_entry(key, text)
            self._take_listed_values(child, values)

    def _count_entry(self, identifier: str, text: str) -> None:
        self._size += len(identifier) + len(text) + _ENTRY_SIZE
        if self._size > MAX_DICTIONARY_LENGTH:
            raise Unusable("big-classifier", limit=MAX_DICTIONARY_LENGTH)

    def _look_up_value(self, heading: str, values: Mapping[str, str], written: str) -> str:
        """Return the listed value whose Ид is written, or else the text as it is."""
        identifier = written.strip()
        text = values.get(identifier)
        if text is not None:
            self._unused_values.pop(id(text), None)
            return text
        if identifier == _NO_VALUE:
            return ""
        if _GUID.fullmatch(identifier):
            self._unresolved_headings.add(heading)
        return written

    def _resolve(self, part: int, key: str) -> _ResolvedKey:
        """Work out and remember what a key stands for. `products` lists the forms of a key."""
        label, *reference = key.removeprefix(LABELLED).split(REFERENCE)
        if reference:
            resolved = self._resolve_reference(part, label, reference)
        else:
            resolved = _ResolvedKey(_usual_heading(label), None, key.startswith(LABELLED))

        if len(self._resolved) > MAX_COLUMNS:
            self._resolved.clear()
        self._resolved[part, key] = resolved
        return resolved

    def _resolve_reference(self, part: int, label: str, reference: list[str]) -> _ResolvedKey:
        """Name a property, or with a `label`, that field of a price type or a store."""
        identifier, *rest = reference
        is_property = not label
        is_written_out = len(rest) > 1

        name, values = self._find_definition(part, is_property, identifier)
        name = name or "".join(rest)
        if not name and _READABLE_ID.fullmatch(identifier):
            name = identifier

        heading = f"Свойство {identifier}" if is_property else f"{label} ({identifier})"
        if name:
            self.former_headings.add(heading)
            heading = _usual_heading(name) if is_property else f"{label} ({name})"
        elif is_property:
            self._unresolved_headings.add(heading)

        may_be_listed = is_property and not is_written_out
        return _ResolvedKey(heading, values if may_be_listed else None, is_labelled=True)

    def _find_definition(
        self, part: int, is_property: bool, identifier: str
    ) -> tuple[str, Mapping[str, str]]:
        """Return the name and the listed values of an Ид. Both are empty if it has no one name."""
        by_part = self._definitions.get((is_property, identifier), {})
        deciding = [by_part[part]] if part in by_part else by_part.values()
        names = {definition.name for definition in deciding}
        if len(names) != 1:
            return "", {}

        name = names.pop()
        own_first = sorted(by_part, key=lambda other: other != part)
        lists = [by_part[other].values for other in own_first if by_part[other].name == name]
        return name, lists[0] if len(lists) == 1 else ChainMap(*lists)


def contradicts(record: NamedCells, heading: str, text: str) -> bool:
    """Return True if the heading is one of `OWN`, and the record has another text under it."""
    return heading in OWN and record.get(heading, text).strip() != text.strip()


def _usual_heading(label: str) -> str:
    return SYNONYMS[label] if label == "ПолноеНаименование" else label
