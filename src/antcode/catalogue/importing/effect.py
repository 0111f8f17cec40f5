"""Describe what an import does to the stored entries, so that it can be held to its preview."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from antcode.catalogue.entry import Entry


class FieldChange(NamedTuple):
    """A field of a stored entry, as `Change` names it, with two of its values."""

    sku: str
    field: str
    old: str
    new: str


class ImportEffect(NamedTuple):
    """The SKUs that an import adds, and each stored value that it replaces.

    An import with the same effect as its preview overwrites nothing that the preview did not show.
    What it has no column for is kept, whoever has changed that since.
    """

    added: Sequence[str] = ()
    changes: Sequence[FieldChange] = ()


class ImportResult(NamedTuple):
    """An import's effect, and the entries that its first rows leave in the catalogue, by SKU."""

    effect: ImportEffect
    first_entries: Mapping[str, Entry]


def changed_between(earlier: ImportEffect, later: ImportEffect) -> Iterator[FieldChange]:
    """Work out what changed in the catalogue between two runs of one import.

    An entry that came or went is a change of its field "sku" from or to "". Where a run leaves a
    field alone, the field already has the file's value.
    """
    came = set(earlier.added).difference(later.added)
    went = set(later.added).difference(earlier.added)
    yield from (FieldChange(sku, "sku", "", sku) for sku in sorted(came))
    yield from (FieldChange(sku, "sku", sku, "") for sku in sorted(went))

    before = {(change.sku, change.field): change for change in earlier.changes}
    after = {(change.sku, change.field): change for change in later.changes}
    for place, change in (before | after).items():
        then = before[place].old if place in before else change.new
        now = after[place].old if place in after else change.new
        if then != now and change.sku not in came and change.sku not in went:
            yield change._replace(old=then, new=now)
