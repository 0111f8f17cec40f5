"""Give each value of the documents a lasting id, by which a gaps form refers to it.

An id is made of what the official text shows: the document, the place, the parameter, the row and
column, and for an envelope the point's number. An example is
``gost-11289-80/table-1/gain/band=I+II/category=3/type=1``. Legible values have ids too, so that a
form still loads after a gap has been closed.
"""

from collections.abc import Iterator
from functools import cache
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
    """A value that a user may supply: a cell, or one coordinate of a point of an envelope.

    Attributes:
        id: Its lasting id.
        place: The entry that it belongs to.
        number: The index of its cell in ``cells_by_case(place)``.
        cell: That cell.
        where: The conditions that tell the cell from the others of its table.
        point: The index of the envelope's point; None for a whole cell.
        coordinate: "angle" or "level"; None for a whole cell.
    """

    id: str
    place: Place
    number: int
    cell: GridCell
    where: tuple[Condition, ...]
    point: int | None = None
    coordinate: str | None = None

    @property
    def ours(self) -> Marked:
        """The value as our data file has it."""
        if self.point is not None and self.coordinate is not None:
            return unmark(points_of(self.cell)[self.point][COORDINATES.index(self.coordinate)])
        if "curve" in self.cell.settings:
            # The marks in an envelope belong to its points, which have slots of their own.
            return Marked(self.cell.written, Reading.PRINTED, doubtful=False, notes=())
        return unmark(self.cell.written)

    @property
    def is_gap(self) -> bool:
        """Whether our value is illegible, doubtful or inferred."""
        return self.ours.word == LOST or self.ours.doubtful or self.ours.reading is Reading.INFERRED

    @property
    def is_whole_envelope(self) -> bool:
        return self.point is None and self.cell.parameter.endswith("envelope")


def points_of(cell: GridCell) -> list[list[str]]:
    """Split an envelope into ``[angle, level]`` pairs, with their marks. Other cells have none."""
    if "curve" not in cell.settings:
        return []
    return [pair.split(":") for pair in cell.written.split()]


def cells_by_case(place: Place) -> tuple[GridCell, ...]:
    """Return an entry's cells, with a lost cell split into the cases that the document states."""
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
    """Yield every slot of a document, in the order of its data files."""
    for name in parts_of(standard):
        for index in range(len(read_part(standard, name).limits)):
            yield from _entry_slots(Place(standard, name, index))


def _entry_slots(place: Place) -> Iterator[ValueSlot]:
    conditions, settings = read_part(place.standard, place.part).limits[place.entry]
    if settings.get("otherwise"):
        return

    # `told_by` names the facts that tell this entry from others with the same source.
    told_by = settings.get("told_by", "").split()
    of_entry = tuple(condition for condition in conditions if condition.fact in told_by)
    prefix = _id_prefix(place.standard, settings["source"])

    for number, cell in enumerate(cells_by_case(place)):
        where = of_entry + cell.conditions
        cell_id = "/".join((prefix, cell.parameter, *sorted(map(_label, where))))
        slot = ValueSlot(cell_id, place, number, cell, where)
        yield slot

        for point in range(len(points_of(cell))):
            for coordinate in COORDINATES:
                point_id = f"{cell_id}/point-{point + 1}/{coordinate}"
                yield slot._replace(id=point_id, point=point, coordinate=coordinate)


def slot_named(id_: str) -> ValueSlot | None:
    """Return the slot with this id, in any letter case, or None."""
    key = id_.lower()
    for standard in Standard:
        if key.startswith(f"{standard}/"):
            return _slots_by_id(standard).get(key)
    return None


def counterparts_of(slot: ValueSlot) -> Iterator[ValueSlot]:
    """Yield the same value in any document that repeats this table, or that this table repeats."""
    for standard in Standard:
        for appendix, original in read_toml(standard, "document.toml").get("repeats", {}).items():
            copy_prefix = f"{_id_prefix(standard, appendix)}-"
            original_prefix = f"{original}/"
            for own, other in ((copy_prefix, original_prefix), (original_prefix, copy_prefix)):
                if not slot.id.startswith(own):
                    continue
                if counterpart := slot_named(other + slot.id.removeprefix(own)):
                    yield counterpart


@cache  # loads and indexes a document's data files once, not for each row of a form
def _slots_by_id(standard: Standard) -> dict[str, ValueSlot | None]:
    """Index a document's slots by lower-case id. An id that two cells share gives None."""
    slots: dict[str, ValueSlot | None] = {}
    for slot in all_slots(standard):
        key = slot.id.lower()
        slots[key] = None if key in slots else slot
    return slots


def _id_prefix(standard: Standard, source: str) -> str:
    """Return the start of an id, such as ``order-153/appendix-10-table-14``."""
    words = source.replace(",", " ").split()
    return f"{standard}/{'-'.join(words)}"


def _label(condition: Condition) -> str:
    """Write a condition for an id: ``band=I+II``, ``frequency_mhz=30..300``."""
    return f"{condition.fact}={'+'.join(sorted(map(_option, condition.options)))}"


def _option(option: Value | Interval) -> str:
    if isinstance(option, Interval):
        return "..".join("" if abs(end) == inf else f"{end:g}" for end in (option.low, option.high))
    return str(option)
