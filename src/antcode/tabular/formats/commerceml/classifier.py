"""The classifier names each property, listed value, price type and store once; products refer to them by Ид."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from antcode.messages import Message, message
from antcode.tabular.formats.commerceml.products import ID, LABELLED, OWN, REFERENCE, SYNONYMS
from antcode.tabular.named_rows import NamedCells, put
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_DICTIONARY_LENGTH, Unusable
from antcode.tabular.xml_fields import Field
from antcode.tabular.xml_tree import Aside, XmlNode

DEFINITIONS = frozenset(["Свойство", "СвойствоНоменклатуры", "ТипЦены", "Склад"])

_LISTED_VALUES = frozenset(["Справочник", "ВариантЗначения", "Вариант"])
_ENTRY_LENGTH = 100  # what an entry costs besides its text, so that short ones count too
_GUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_NO_VALUE = "00000000-0000-0000-0000-000000000000"


class _Definition(NamedTuple):
    name: str
    values: dict[str, str]


class _Column(NamedTuple):
    heading: str
    values: Mapping[str, str] | None = None  # of a property
    is_labelled: bool = True


class Classifier:
    """A file's own definition counts first. Other files' count only if they agree on the name."""

    def __init__(self, aside: Aside) -> None:
        self.former_headings: set[str] = (
            set()
        )  # what the named columns are called without a classifier
        self._aside = aside
        self._definitions: dict[tuple[bool, str], dict[int, _Definition]] = {}
        self._columns: dict[tuple[int, str], _Column] = {}
        self._unused: dict[int, str] = {}
        self._unnamed: set[str] = set()
        self._length = 0

    def define(self, part: int, node: XmlNode) -> None:
        key = node.take_name(ID, "Идентификатор")
        names = node.take("Наименование")
        parts = self._definitions.setdefault((node.name.startswith("Свойство"), key), {})
        definition = parts.setdefault(part, _Definition(" ".join(" ".join(names).split()), {}))
        for name in names:
            self._aside(f"{node.name}.Наименование", name)
        self._count(key, definition.name)
        self._define_values(node, definition.values)
        node.set_aside(self._aside)

    def record(self, part: int, fields: Iterable[Field]) -> NamedCells:
        record: NamedCells = {}
        for key, text in fields:
            heading, values, is_labelled = self._columns.get((part, key)) or self._column(part, key)
            if values is not None:
                text = self._value(heading, values, text)
            if is_labelled and heading in OWN and record.get(heading, text).strip() != text.strip():
                heading += " (2)"
            put(record, heading, text)
        return record

    def finish(self) -> list[Message]:
        """Pass on the listed values that no product has. Returns the warnings."""
        for text in self._unused.values():
            self._aside("Свойство.Значение", text)
        return [message("tabular.no-classifier", count=len(self._unnamed))] if self._unnamed else []

    def _define_values(self, node: XmlNode, values: dict[str, str]) -> None:
        for child in node.children:
            if child.name in _LISTED_VALUES and (
                key := child.take_name("ИдЗначения", ID, "Идентификатор")
            ):
                for text in child.take("Значение", "Наименование"):
                    values[key] = self._unused[id(text)] = text
                    self._count(key, text)
            self._define_values(child, values)

    def _count(self, key: str, text: str) -> None:
        self._length += len(key) + len(text) + _ENTRY_LENGTH
        if self._length > MAX_DICTIONARY_LENGTH:
            raise Unusable("big-classifier", limit=MAX_DICTIONARY_LENGTH)

    def _value(self, heading: str, values: Mapping[str, str], written: str) -> str:
        key = written.strip()
        if (text := values.get(key)) is not None:
            self._unused.pop(id(text), None)
            return text
        if key == _NO_VALUE:
            return ""
        if _GUID.fullmatch(key):
            self._unnamed.add(heading)
        return written

    def _column(self, part: int, key: str) -> _Column:
        label, *reference = key.removeprefix(LABELLED).split(REFERENCE)
        if not reference:
            column = _Column(_usual(label), None, key.startswith(LABELLED))
        else:
            identifier, own_name = reference[0], "".join(reference[1:])
            name, values = self._find(part, not label, identifier)
            unnamed = f"{label} ({identifier})" if label else f"Свойство {identifier}"
            # CommerceML 1 has such identifiers as ПолноеНаименование.
            name = (
                name or own_name or (identifier if re.fullmatch("[А-Яа-яЁё ]+", identifier) else "")
            )
            if name:
                self.former_headings.add(unnamed)
            elif not label:
                self._unnamed.add(unnamed)
            named = f"{label} ({name})" if label else _usual(name)
            column = _Column(
                named if name else unnamed, None if label or len(reference) > 2 else values
            )
        if len(self._columns) > MAX_COLUMNS:
            self._columns.clear()
        self._columns[part, key] = column
        return column

    def _find(self, part: int, is_property: bool, key: str) -> tuple[str, Mapping[str, str]]:
        parts = self._definitions.get((is_property, key), {})
        names = {parts[part].name} if part in parts else {found.name for found in parts.values()}
        if len(names) != 1:
            return "", {}
        own_first = sorted(parts, key=lambda other: other != part)
        lists = [parts[other].values for other in own_first if parts[other].name in names]
        return names.pop(), lists[0] if len(lists) == 1 else ChainMap(*lists)


def _usual(label: str) -> str:
    return SYNONYMS[label] if label == "ПолноеНаименование" else label
