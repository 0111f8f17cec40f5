"""The entries of a data file as cells, each with the conditions under which it holds.

CONTRIBUTING.md describes the format.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from antcode.norms.condition import Condition, parse_condition

Settings = Mapping[str, Any]

# A heading line of a grid names one of these, or else a fact.
_SETTINGS = ("parameter", "bound", "unit")
_ANY = "any"
_ENVELOPES = {"co": "envelope", "cross": "cross_polar_envelope"}


class GridCell(NamedTuple):
    """`written` is the cell as the file has it; `settings` is its entry with what its column adds."""

    written: str
    settings: Settings
    conditions: tuple[Condition, ...] = ()

    @property
    def parameter(self) -> str:
        return str(self.settings["parameter"])


def cells_of(entry: Settings) -> tuple[GridCell, ...]:
    if "grid" in entry:
        return tuple(_grid_cells(entry))
    if not _ENVELOPES.keys().isdisjoint(entry):
        prefix = "vertical_" if entry.get("plane") == "vertical" else ""
        return tuple(
            GridCell(
                entry[key], {**entry, "parameter": prefix + parameter, "bound": "<=", "curve": key}
            )
            for key, parameter in _ENVELOPES.items()
            if key in entry
        )
    return tuple(
        GridCell(entry["value"], {**entry, "parameter": name})
        for name in entry["parameter"].split()
    )


def row_facts(entry: Settings) -> list[str]:
    """The facts that a grid's ruled line names."""
    ruled = next((line for line in entry.get("grid", "").splitlines() if "-+" in line), "")
    return ruled.partition("-")[0].split()


def _grid_cells(entry: Settings) -> Iterator[GridCell]:
    lines = entry["grid"].strip("\n").splitlines()
    rule = next(index for index, line in enumerate(lines) if "-+" in line)
    headings = {
        name.strip(): words.split() for name, words in (line.split("|", 1) for line in lines[:rule])
    }
    columns = [
        _column(entry, headings, words) for words in zip(*headings.values(), strict=True)
    ] or [(entry, ())]
    facts = row_facts(entry)
    for line in lines[rule + 1 :]:
        labels, written = line.split("|", 1)
        row = _conditions(dict(zip(facts, labels.split(), strict=True)))
        for word, (settings, column) in zip(written.split(), columns, strict=True):
            yield GridCell(word, settings, row + column)


def _column(
    entry: Settings, names: Mapping[str, object], words: tuple[str, ...]
) -> tuple[Settings, tuple[Condition, ...]]:
    heading = dict(zip(names, words, strict=True))
    settings = {
        name: None if (word := heading.pop(name)) == "-" else word
        for name in _SETTINGS
        if name in heading
    }
    return {**entry, **settings}, _conditions(heading)


def _conditions(labels: Mapping[str, str]) -> tuple[Condition, ...]:
    return tuple(parse_condition(fact, label) for fact, label in labels.items() if label != _ANY)
