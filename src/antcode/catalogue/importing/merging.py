"""Updating a stored entry from a row that may lack some of its columns."""

import attrs

from antcode.bands import Band
from antcode.catalogue.entry import PACKED, shown_code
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

NAME, MAKER = "\0name", "\0maker"  # among the headings of extra fields


@attrs.frozen
class Reach:
    """What a sheet has columns for. An empty cell in one of them clears the stored value; the rest is kept.

    `figures` are parameters with their bands. A column for the whole antenna (None) speaks for every band,
    unless the rows `name_bands`: what is stored for the bands that a product's rows leave out is then kept.
    If it `unpacks`, its columns take the place of the lines of a stored `PACKED`.
    """

    name: bool = False
    manufacturer: bool = False
    figures: frozenset[tuple[str, Band | None]] = frozenset()
    extras: frozenset[str] = frozenset()
    unpacks: bool = False
    name_bands: bool = False

    def without(self, headings: set[str]) -> "Reach":
        name, maker = (
            self.name and NAME not in headings,
            self.manufacturer and MAKER not in headings,
        )
        return attrs.evolve(self, name=name, manufacturer=maker, extras=self.extras - headings)

    def merge(self, old: Record, new: Record) -> tuple[Record, bool]:
        """The entry after the update, and whether it keeps something that the row does not have."""
        declared, extra, keeps = new.declared, new.extra, False
        if old.declared != declared:
            stated = decode_declared(declared)
            places = self.figures | {(value.parameter, value.band) for value in stated}
            named = {value.band for value in stated} if self.name_bands else set()
            unnamed = set(Band) - named if named and None not in named else set()
            kept = [
                value
                for value in decode_declared(old.declared)
                if (value.parameter, value.band) not in places
                and (value.band in unnamed or (value.parameter, None) not in places)
            ]
            if kept:
                declared, keeps = encode_declared([*kept, *stated]), True
        if old.extra != extra:
            cells = decode_extra(extra)
            stored = {
                key: cell
                for key, cell in decode_extra(old.extra).items()
                if key in cells or key not in self.extras
            }
            if self.unpacks and PACKED in stored:
                stored, cells = without_outdated_lines(stored, cells, new)
                extra = encode(cells)
            if len(stored | cells) > len(cells):
                extra, keeps = encode(stored | cells), True
        name = new.name if new.name or self.name else old.name
        maker = new.manufacturer if new.manufacturer or self.manufacturer else old.manufacturer
        keeps = keeps or (name, maker) != (new.name, new.manufacturer)
        return Record(new.sku, name, maker, new.code, new.spelling, declared, extra), keeps


def changes(old: Record, new: Record) -> tuple[Change, ...]:
    pairs = [
        ("sku", old.sku, new.sku),
        ("name", old.name, new.name),
        ("manufacturer", old.manufacturer, new.manufacturer),
    ]
    if old.code != new.code:
        pairs.append(("designation", shown_code(old.code), shown_code(new.code)))
    else:
        pairs.append(("spelling", old.spelling, new.spelling))
    if old.declared != new.declared:
        before, after = decode_declared(old.declared), decode_declared(new.declared)
        pairs += [(name, _written(before, name), _written(after, name)) for name in DECLARABLE]
    if old.extra != new.extra:
        was, now = decode_extra(old.extra), decode_extra(new.extra)
        pairs += [(f"extra.{key}", was.get(key, ""), now.get(key, "")) for key in was | now]
    return tuple([Change(*pair) for pair in pairs if pair[1] != pair[2]])


def _written(declared: tuple[Declared, ...], parameter: str) -> str:
    """As `add` takes it, and the same in both languages."""
    values = (value for value in declared if value.parameter == parameter)
    return "; ".join(
        f"{f'{v.band}: ' if v.band else ''}{v.value:.15g} {v.unit or ''}".strip() for v in values
    )
