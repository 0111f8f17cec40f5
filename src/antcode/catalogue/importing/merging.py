"""Update a stored entry from a row that may lack some of its columns."""

import attrs

from antcode.bands import Band
from antcode.catalogue.entry import LEGACY_PROPERTIES, shown_code
from antcode.catalogue.importing.import_report import Change
from antcode.catalogue.importing.legacy_properties import without_outdated_lines
from antcode.catalogue.storage.records import (
    Record,
    decode_declared,
    decode_extra,
    encode,
    encode_declared,
)
from antcode.conformance import Declared
from antcode.parameters import DECLARABLE

# The name and the maker among the keys of extra fields, none of which can start so.
NAME = "\0name"
MAKER = "\0maker"


@attrs.frozen
class UpdateScope:
    """What a table has columns for. An empty cell there clears the stored value; the rest is kept.

    `figures` are parameters with their bands. A column for the whole antenna (None) speaks for
    every band, unless the `rows_name_bands`: what is stored for the bands that a product's rows
    leave out is then kept. If the table `unpacks`, its columns replace the lines of a stored
    `LEGACY_PROPERTIES` field.
    """

    name: bool = False
    manufacturer: bool = False
    figures: frozenset[tuple[str, Band | None]] = frozenset()
    extras: frozenset[str] = frozenset()
    unpacks: bool = False
    rows_name_bands: bool = False

    def without(self, fields: frozenset[str]) -> "UpdateScope":
        """Return a scope that clears none of these extra fields, `NAME` or `MAKER`."""
        return attrs.evolve(
            self,
            name=self.name and NAME not in fields,
            manufacturer=self.manufacturer and MAKER not in fields,
            extras=self.extras - fields,
        )

    def merge(self, old: Record, new: Record) -> Record:
        """Return `new`, with whatever `old` has outside this scope."""
        has_name = new.name or self.name
        has_maker = new.manufacturer or self.manufacturer
        return new._replace(
            name=new.name if has_name else old.name,
            manufacturer=new.manufacturer if has_maker else old.manufacturer,
            declared=self._merge_declared(old.declared, new.declared),
            extra=self._merge_extra(old, new),
        )

    def _merge_declared(self, old: str, new: str) -> str:
        if old == new:
            return new
        stated = decode_declared(new)
        replaced = self.figures | {(value.parameter, value.band) for value in stated}
        named_bands = {value.band for value in stated} if self.rows_name_bands else set()
        leaves_bands_out = bool(named_bands) and None not in named_bands

        def is_kept(value: Declared) -> bool:
            if (value.parameter, value.band) in replaced:
                return False
            is_left_out = leaves_bands_out and value.band and value.band not in named_bands
            return bool(is_left_out) or (value.parameter, None) not in replaced

        kept = list(filter(is_kept, decode_declared(old)))
        return encode_declared([*kept, *stated]) if kept else new

    def _merge_extra(self, old: Record, new: Record) -> str:
        if old.extra == new.extra:
            return new.extra
        cells = decode_extra(new.extra)
        stored = {
            key: text
            for key, text in decode_extra(old.extra).items()
            if key in cells or key not in self.extras
        }
        if self.unpacks and LEGACY_PROPERTIES in stored:
            stored, cells = without_outdated_lines(stored, cells, new)
        return encode(cells if stored.keys() <= cells.keys() else stored | cells)


def changes(old: Record, new: Record) -> tuple[Change, ...]:
    """List the fields in which two records differ."""
    fields = [
        Change("sku", old.sku, new.sku),
        Change("name", old.name, new.name),
        Change("manufacturer", old.manufacturer, new.manufacturer),
    ]
    if old.code != new.code:
        fields.append(Change("designation", shown_code(old.code), shown_code(new.code)))
    else:
        fields.append(Change("spelling", old.spelling, new.spelling))
    if old.declared != new.declared:
        for parameter in DECLARABLE:
            fields.append(Change(parameter, _written(old, parameter), _written(new, parameter)))
    if old.extra != new.extra:
        before, after = decode_extra(old.extra), decode_extra(new.extra)
        for key in before | after:
            fields.append(Change(f"extra.{key}", before.get(key, ""), after.get(key, "")))
    return tuple(change for change in fields if change.old != change.new)


def _written(record: Record, parameter: str) -> str:
    """Write a parameter's values as `catalogue add` takes them, the same in both languages."""
    parts = []
    for value in decode_declared(record.declared):
        if value.parameter == parameter:
            band = f"{value.band}: " if value.band else ""
            parts.append(f"{band}{value.value:.15g} {value.unit or ''}".strip())
    return "; ".join(parts)
