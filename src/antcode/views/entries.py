"""Lists of products, and their duplicates."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from antcode.catalogue.entry import Entry, shown_code
from antcode.catalogue.nonconforming import missed_parameters
from antcode.catalogue.query import Query
from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import DECLARABLE
from antcode.views.comparison import amount_text
from antcode.views.requirement_sheet import labels
from antcode.views.view import JsonRecord, Section, View, merge_bands

_WIDEST_TEXT = 36


@attrs.frozen
class EntriesView(View):
    """The last column marks flagged and active products; `with_misses` names the limits missed there too.

    `norms` are those of the catalogue that the entries come from.
    """

    entries: Iterable[Entry]
    with_misses: bool = False
    norms: OwnNorms | None = None
    cuts_texts: bool = True  # to a terminal's width

    def sections(self) -> Iterator[Section]:
        header = labels("sku", "name", "manufacturer", "designation") + list(
            map(parameter_name, DECLARABLE)
        )
        header += labels("note")
        if rows := list(map(self._row, self.entries)):
            filled = [index for index in range(len(header)) if any(row[index] for row in rows)]
            yield Section(
                header=[header[i] for i in filled], rows=[[row[i] for i in filled] for row in rows]
            )

    def _row(self, entry: Entry) -> list[str]:
        name, maker = entry.name, entry.manufacturer
        if self.cuts_texts:
            name, maker = shortened(name), shortened(maker, _WIDEST_TEXT // 2)
        names = [entry.sku, name, maker, shown_code(entry.code)]
        return [
            *names,
            *(declared_text(entry, name, "\n") for name in DECLARABLE),
            "; ".join(self._marks(entry)),
        ]

    def _marks(self, entry: Entry) -> Iterator[str]:
        if entry.flagged:
            yield text("catalogue.invalid-now")
        elif self.with_misses and (missed := missed_parameters(entry, self.norms)):
            yield text("catalogue.misses", parameters=", ".join(map(parameter_name, missed)))
        if entry.active:
            yield text("catalogue.active-mark")

    def records(self) -> Iterator[JsonRecord]:
        return (entry.as_dict() for entry in self.entries)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        """As an export has them, so that a selection can be imported elsewhere."""
        from antcode.catalogue.export import (
            guarded,
            table_rows,
        )  # a list on the screen needs no file reader

        return table_rows(list(self.entries).__iter__, guarded)


@attrs.frozen
class DuplicatesView(View):
    groups: Sequence[Sequence[Entry]]

    def sections(self) -> Iterator[Section]:
        if rows := [
            [
                "" if index else shown_code(one.code),
                one.sku,
                one.spelling,
                shortened(one.name),
                shortened(one.manufacturer),
            ]
            for group in self.groups
            for index, one in enumerate(group)
        ]:
            yield Section(
                header=labels("designation", "sku", "spelling", "name", "manufacturer"), rows=rows
            )

    def records(self) -> Iterator[JsonRecord]:
        for group in self.groups:
            yield {
                "designation": shown_code(group[0].code),
                "entries": [entry.as_dict() for entry in group],
            }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return EntriesView(entry for group in self.groups for entry in group).flat_rows()


def declared_text(entry: Entry, parameter: str, joint: str = "; ") -> str:
    """``I,II: 3 dBd; III: 5 dBd``"""
    values = [value for value in entry.declared if value.parameter == parameter]
    merged = merge_bands(
        (value.band, (amount_text(value.value, value.unit), bool(value.band))) for value in values
    )
    return joint.join(
        f"{','.join(bands)}: {words}" if bands else words for (words, _), bands in merged.items()
    )


def filter_notes(query: Query) -> Iterator[str]:
    """What the filters on values were taken to mean."""
    if query.min_gain is not None:
        yield text("catalogue.gain-filter", gain=query.min_gain, unit=unit_name(query.gain_unit))
    if query.max_vswr is not None:
        yield text("catalogue.vswr-filter", vswr=query.max_vswr)


def shortened(words: str, most: int = _WIDEST_TEXT) -> str:
    words = " ".join(words.split())
    return words if len(words) <= most else words[: most - 3] + "..."
