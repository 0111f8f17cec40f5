"""A document's folder of data: which of its files a question needs, and what they hold."""

from functools import lru_cache
from typing import Any, NamedTuple

from antcode.norms.cell import NoteTable
from antcode.norms.condition import Condition, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.norms.grid import GridCell, Settings, cells_of
from antcode.terms import Standard


class Guarded(NamedTuple):
    """A table of a data file with its `when` parsed."""

    conditions: tuple[Condition, ...]
    entry: Settings


class Place(NamedTuple):
    """An entry of a data file."""

    standard: Standard
    part: str
    entry: int


class Part(NamedTuple):
    """One data file, with the notes, caveats and range of its whole document added to its own."""

    limits: tuple[Guarded, ...]
    covers: tuple[Guarded, ...]
    caveats: tuple[Guarded, ...]
    notes: NoteTable


def _guarded(*files: dict[str, Any], key: str) -> tuple[Guarded, ...]:
    return tuple(
        Guarded(parse_conditions(entry.get("when", {})), {**file.get("defaults", {}), **entry})
        for file in files
        for entry in file.get(key, ())
    )


@lru_cache(maxsize=16)
def parts_of(standard: Standard) -> dict[str, tuple[Condition, ...]]:
    """The document's files by name, each with the conditions under which it applies."""
    return {
        name: parse_conditions(when)
        for name, when in read_toml(standard, "document.toml")["parts"].items()
    }


def gain_reference(standard: Standard) -> str:
    """What a gain in bare decibels means in the document: "dBd" or "dBi"."""
    return str(read_toml(standard, "document.toml")["gain_reference"])


@lru_cache(maxsize=128)
def read_part(standard: Standard, name: str) -> Part:
    document, part = read_toml(standard, "document.toml"), read_toml(standard, f"{name}.toml")
    return Part(
        _guarded(part, key="limit"),
        _guarded(document, part, key="covers"),
        _guarded(document, part, key="caveat"),
        {**document.get("notes", {}), **part.get("notes", {})},
    )


@lru_cache(maxsize=1024)
def read_cells(standard: Standard, name: str, index: int) -> tuple[GridCell, ...]:
    return cells_of(read_part(standard, name).limits[index].entry)


@lru_cache(maxsize=1024)
def facts_named(standard: Standard, name: str, index: int) -> frozenset[str]:
    """The facts in the conditions of an entry, of its cells, and of the ranges and caveats that bear on it."""
    part = read_part(standard, name)
    groups = [table.conditions for table in (part.limits[index], *part.covers, *part.caveats)]
    groups += (cell.conditions for cell in read_cells(standard, name, index))
    groups += (parse_conditions(case["when"]) for case in part.limits[index].entry.get("cases", ()))
    scopes = (fact for _, cover in part.covers for fact in cover.get("only", ()))
    return frozenset(
        ("band", *scopes, *(condition.fact for group in groups for condition in group))
    )
