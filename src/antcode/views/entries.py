"""Show lists of products, and the products that share a code."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress

import attrs

from antcode.catalogue.entry import Entry, shown_code
from antcode.catalogue.nonconforming import implausible_parameters, missed_parameters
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
    """A table of products, whose last column marks the flagged, implausible and active ones.

    Attributes:
        with_misses: Also name there the limits that a product misses.
        norms: The own norms of the catalogue that the entries come from.
        cuts_texts: Shorten names and makers to suit a terminal.
    """

    entries: Iterable[Entry]
    with_misses: bool = False
    norms: OwnNorms | None = None
    cuts_texts: bool = True

    def sections(self) -> Iterator[Section]:
        rows = [self._row(entry) for entry in self.entries]
        if not rows:
            return

        header = [
            *labels("sku", "name", "manufacturer", "designation"),
            *map(parameter_name, DECLARABLE),
            *labels("note"),
        ]
        is_filled = [any(column) for column in zip(*rows, strict=True)]
        yield Section(
            header=list(compress(header, is_filled)),
            rows=[list(compress(row, is_filled)) for row in rows],
        )

    def _row(self, entry: Entry) -> list[str]:
        name, maker = entry.name, entry.manufacturer
        if self.cuts_texts:
            name = shortened(name)
            maker = shortened(maker, _WIDEST_TEXT // 2)
        figures = [declared_text(entry, parameter, "\n") for parameter in DECLARABLE]
        note = "; ".join(self._marks(entry))
        return [entry.sku, name, maker, shown_code(entry.code), *figures, note]

    def _marks(self, entry: Entry) -> Iterator[str]:
        if entry.flagged:
            yield text("catalogue.invalid-now")
        elif self.with_misses and (missed := missed_parameters(entry, self.norms)):
            yield text("catalogue.misses", parameters=", ".join(map(parameter_name, missed)))
        if implausible := implausible_parameters(entry):
            names = ", ".join(map(parameter_name, implausible))
            yield text("catalogue.implausible-mark", parameters=names)
        if entry.active:
            yield text("catalogue.active-mark")

    def records(self) -> Iterator[JsonRecord]:
        return (entry.as_dict() for entry in self.entries)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        """Yield the rows of an export, so that a selection can be imported elsewhere."""
        # Imported here: it loads the file readers, which a list on the screen does not need.
        from antcode.catalogue.export import csv_rows

        return csv_rows(list(self.entries))


@attrs.frozen
class DuplicatesView(View):
    """Groups of products that share a designation."""

    groups: Sequence[Sequence[Entry]]

    def sections(self) -> Iterator[Section]:
        rows = []
        for group in self.groups:
            for index, entry in enumerate(group):
                code = shown_code(entry.code) if index == 0 else ""
                name, maker = shortened(entry.name), shortened(entry.manufacturer)
                rows.append([code, entry.sku, entry.spelling, name, maker])
        if rows:
            header = labels("designation", "sku", "spelling", "name", "manufacturer")
            yield Section(header=header, rows=rows)

    def records(self) -> Iterator[JsonRecord]:
        for group in self.groups:
            yield {
                "designation": shown_code(group[0].code),
                "entries": [entry.as_dict() for entry in group],
            }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return EntriesView(entry for group in self.groups for entry in group).flat_rows()


def declared_text(entry: Entry, parameter: str, separator: str = "; ") -> str:
    """Word what a product declares for one parameter, such as ``I,II: 3 dBd; III: 5 dBd``."""
    values = [value for value in entry.declared if value.parameter == parameter]
    # A value for the whole antenna stays apart from an equal one for a band.
    merged = merge_bands(
        (value.band, (amount_text(value.value, value.unit), bool(value.band))) for value in values
    )
    return separator.join(
        f"{','.join(bands)}: {words}" if bands else words for (words, _), bands in merged.items()
    )


def filter_notes(query: Query) -> Iterator[str]:
    """Say how the filters on gain and VSWR were understood."""
    if query.min_gain is not None:
        yield text("catalogue.gain-filter", gain=query.min_gain, unit=unit_name(query.gain_unit))
    if query.max_vswr is not None:
        yield text("catalogue.vswr-filter", vswr=query.max_vswr)


def shortened(words: str, most: int = _WIDEST_TEXT) -> str:
    """Put text on one line, and cut it to `most` characters."""
    words = " ".join(words.split())
    return words if len(words) <= most else words[: most - 3] + "..."
