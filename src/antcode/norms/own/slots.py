"""Each value of the documents under an id that users' files may hold for good.

An id is made of what the official text shows: the document, the place, the parameter, the row and column, and for an
envelope the point's number. Legible values have ids too, so a form still loads after a gap is closed.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from antcode.norms.cell import LOST, Marked, unmark
from antcode.norms.condition import Condition, Interval, Value, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.norms.document import Place, parts_of, read_cells, read_part
from antcode.norms.grid import GridCell
from antcode.norms.limit import Reading
from antcode.terms import Standard

COORDINATES = ("angle", "level")


class ValueSlot(NamedTuple):
    """A cell, or one coordinate of an envelope's `point`. `where` tells the cell from the others of its table."""

    id: str
    place: Place
    number: int  # among `cells_by_case(place)`
    cell: GridCell
    where: tuple[Condition, ...]
    point: int | None = None
    coordinate: str | None = None

    @property
    def ours(self) -> Marked:
        if self.point is None or self.coordinate is None:
            is_curve = "curve" in self.cell.settings
            return (
                Marked(self.cell.written, Reading.PRINTED, False, ())
                if is_curve
                else unmark(self.cell.written)
            )
        return unmark(points_of(self.cell)[self.point][COORDINATES.index(self.coordinate)])

    @property
    def is_gap(self) -> bool:
        return self.ours.word == LOST or self.ours.doubtful or self.ours.reading is Reading.INFERRED

    @property
    def is_whole_envelope(self) -> bool:
        return self.point is None and self.cell.parameter.endswith("envelope")


def points_of(cell: GridCell) -> list[list[str]]:
    return [pair.split(":") for pair in cell.written.split()] if "curve" in cell.settings else []


def cells_by_case(place: Place) -> tuple[GridCell, ...]:
    """An entry's cells. A lost one that the official text states case by case is one cell for each case."""
    return tuple(
        GridCell(
            cell.written,
            {**cell.settings, **case},
            cell.conditions + parse_conditions(case.get("when", {})),
        )
        for cell in read_cells(*place)
        for case in cell.settings.get("cases", [{}])
    )


def all_slots(standard: Standard) -> Iterator[ValueSlot]:
    for name in parts_of(standard):
        for index, (when, entry) in enumerate(read_part(standard, name).limits):
            place = Place(standard, name, index)
            told = tuple(
                condition
                for condition in when
                if condition.fact in entry.get("told_by", "").split()
            )
            for number, cell in enumerate(() if entry.get("otherwise") else cells_by_case(place)):
                where = told + cell.conditions
                id_ = "/".join(
                    (_stem(standard, entry["source"]), cell.parameter, *sorted(map(_label, where)))
                )
                yield ValueSlot(id_, place, number, cell, where)
                for point in range(len(points_of(cell))):
                    for coordinate in COORDINATES:
                        yield ValueSlot(
                            f"{id_}/point-{point + 1}/{coordinate}",
                            place,
                            number,
                            cell,
                            where,
                            point,
                            coordinate,
                        )


def slot_named(id_: str) -> ValueSlot | None:
    standard = next(
        (standard for standard in Standard if id_.lower().startswith(f"{standard}/")), None
    )
    return _by_id(standard).get(id_.lower()) if standard else None


def twins_of(slot: ValueSlot) -> Iterator[ValueSlot]:
    """The same cell in a document that repeats this one's tables, or whose tables this one repeats."""
    for standard in Standard:
        for part, other in read_toml(standard, "document.toml").get("repeats", {}).items():
            stems = f"{_stem(standard, part)}-", f"{other}/"
            for own, twin in (stems, stems[::-1]):
                if slot.id.startswith(own) and (
                    found := slot_named(twin + slot.id.removeprefix(own))
                ):
                    yield found


@lru_cache(maxsize=8)
def _by_id(standard: Standard) -> dict[str, ValueSlot | None]:
    """An id that two cells would share names neither."""
    found: dict[str, ValueSlot | None] = {}
    for slot in all_slots(standard):
        found[slot.id.lower()] = None if slot.id.lower() in found else slot
    return found


def _stem(standard: Standard, source: str) -> str:
    return f"{standard}/{'-'.join(source.replace(',', ' ').split())}"


def _label(condition: Condition) -> str:
    return f"{condition.fact}={'+'.join(sorted(map(_option, condition.options)))}"


def _option(option: Value | Interval) -> str:
    if isinstance(option, Interval):
        return "..".join("" if abs(end) == inf else f"{end:g}" for end in (option.low, option.high))
    return str(option)
