"""Split an entry of a data file into cells, each with the conditions under which it holds.

An entry holds one value, an envelope, or a grid. A grid has heading lines, a ruled line that names
the facts of its rows, and the rows. CONTRIBUTING.md describes the format.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from antcode.norms.condition import Condition, parse_condition

Settings = Mapping[str, Any]

# A heading line of a grid names one of these settings, or else a fact.
_COLUMN_SETTINGS = ("parameter", "bound", "unit")
_ANY = "any"  # a label that sets no condition
_RULE = "-+"  # found only in the ruled line
_ENVELOPES = {"co": "envelope", "cross": "cross_polar_envelope"}


class GridCell(NamedTuple):
    """One cell of an entry.

    Attributes:
        written: The cell as the file has it, with its marks.
        settings: The keys of its entry, and those that its column adds.
        conditions: The conditions of its row and its column.
    """

    written: str
    settings: Settings
    conditions: tuple[Condition, ...] = ()

    @property
    def parameter(self) -> str:
        return str(self.settings["parameter"])


class _GridColumn(NamedTuple):
    settings: Settings
    conditions: tuple[Condition, ...]


def cells_of(entry: Settings) -> tuple[GridCell, ...]:
    """Return the cells of an entry of any of the three shapes."""
    if "grid" in entry:
        return tuple(_grid_cells(entry))
    if any(polarization in entry for polarization in _ENVELOPES):
        return tuple(_envelope_cells(entry))
    return tuple(
        GridCell(entry["value"], {**entry, "parameter": name})
        for name in entry["parameter"].split()
    )


def row_facts(entry: Settings) -> list[str]:
    """List the facts that label a grid's rows. An entry without a grid has none."""
    for line in entry.get("grid", "").splitlines():
        if _RULE in line:
            names: str = line.partition("-")[0]
            return names.split()
    return []


def _envelope_cells(entry: Settings) -> Iterator[GridCell]:
    prefix = "vertical_" if entry.get("plane") == "vertical" else ""
    for polarization, parameter in _ENVELOPES.items():
        if polarization in entry:
            added = {"parameter": prefix + parameter, "bound": "<=", "curve": polarization}
            yield GridCell(entry[polarization], {**entry, **added})


def _grid_cells(entry: Settings) -> Iterator[GridCell]:
    lines = entry["grid"].strip("\n").splitlines()
    rule = next(index for index, line in enumerate(lines) if _RULE in line)
    columns = _columns(entry, lines[:rule])
    facts = row_facts(entry)

    for line in lines[rule + 1 :]:
        labels, values = line.split("|", 1)
        row = _conditions(dict(zip(facts, labels.split(), strict=True)))
        for written, column in zip(values.split(), columns, strict=True):
            yield GridCell(written, column.settings, row + column.conditions)


def _columns(entry: Settings, heading_lines: list[str]) -> list[_GridColumn]:
    """Read the heading lines. A grid without any has a single column."""
    headings = {}
    for line in heading_lines:
        name, words = line.split("|", 1)
        headings[name.strip()] = words.split()

    columns = []
    for column_words in zip(*headings.values(), strict=True):
        labels = dict(zip(headings, column_words, strict=True))
        settings = dict(entry)
        for name in _COLUMN_SETTINGS:
            if name in labels:
                word = labels.pop(name)
                settings[name] = None if word == "-" else word
        columns.append(_GridColumn(settings, _conditions(labels)))
    return columns or [_GridColumn(entry, ())]


def _conditions(labels: Mapping[str, str]) -> tuple[Condition, ...]:
    return tuple(parse_condition(fact, label) for fact, label in labels.items() if label != _ANY)
