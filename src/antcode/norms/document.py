"""Load a document from its folder of data files.

``document.toml`` lists the other files, called parts, with the conditions under which each
applies. A part holds entries, and each entry is one table or clause. CONTRIBUTING.md describes
the format.
"""

from functools import cache
from typing import Any, NamedTuple

from antcode.norms.cell import NoteTable
from antcode.norms.condition import Condition, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.norms.grid import GridCell, Settings, cells_of
from antcode.norms.limit import DamageNote, DataText
from antcode.terms import Standard


class DataEntry(NamedTuple):
    """A TOML table of a data file: its parsed `when`, and its keys with the file's defaults."""

    conditions: tuple[Condition, ...]
    settings: Settings


class Place(NamedTuple):
    """The address of an entry: its document, its part, and its index among the part's limits."""

    standard: Standard
    part: str
    entry: int


class Part(NamedTuple):
    """One data file. Its `covers`, `caveats` and `notes` include those of the whole document.

    Attributes:
        limits: The tables and clauses.
        covers: The ranges of facts, such as frequencies, outside which the document is silent.
        caveats: Notes on a whole answer, with the conditions under which each is given.
        notes: The English and Russian text of each note, by name.
    """

    limits: tuple[DataEntry, ...]
    covers: tuple[DataEntry, ...]
    caveats: tuple[DataEntry, ...]
    notes: NoteTable


@cache  # loads each data file once
def parts_of(standard: Standard) -> dict[str, tuple[Condition, ...]]:
    """Map the name of each part of a document to the conditions under which it applies."""
    parts = read_toml(standard, "document.toml")["parts"]
    return {name: parse_conditions(when) for name, when in parts.items()}


def gain_reference(standard: Standard) -> str:
    """Return what a gain in bare decibels means in the document: "dBd" or "dBi"."""
    return str(read_toml(standard, "document.toml")["gain_reference"])


@cache  # loads each data file once
def read_part(standard: Standard, name: str) -> Part:
    document = read_toml(standard, "document.toml")
    part = read_toml(standard, f"{name}.toml")
    return Part(
        limits=_entries(part, "limit"),
        covers=_entries(document, "covers") + _entries(part, "covers"),
        caveats=_entries(document, "caveat") + _entries(part, "caveat"),
        notes=_notes(document) | _notes(part),
    )


@cache  # loads each table of a data file once
def read_cells(standard: Standard, name: str, index: int) -> tuple[GridCell, ...]:
    """Return the cells of the entry at a `Place`."""
    return cells_of(read_part(standard, name).limits[index].settings)


def _notes(file: dict[str, Any]) -> dict[str, DataText]:
    notes = {name: DataText(*texts) for name, texts in file.get("notes", {}).items()}
    return notes | {name: DamageNote(*texts) for name, texts in file.get("damage", {}).items()}


def _entries(file: dict[str, Any], key: str) -> tuple[DataEntry, ...]:
    defaults = file.get("defaults", {})
    return tuple(
        DataEntry(parse_conditions(table.get("when", {})), defaults | table)
        for table in file.get(key, ())
    )
