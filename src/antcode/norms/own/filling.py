"""The documents' cells with a user's figures in them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from antcode.messages import Message, message, number, text
from antcode.norms.cell import LOST, UNUSED, out_of_order, unmark
from antcode.norms.document import Place
from antcode.norms.envelope import Point
from antcode.norms.grid import GridCell
from antcode.norms.own.loaded import BadRow, OfficialFigure
from antcode.norms.own.slots import (
    COORDINATES,
    ValueSlot,
    cells_by_case,
    points_of,
    slot_named,
    twins_of,
)
from antcode.norms.own.supplied import DASH, same_word
from antcode.norms.own.typed_formula import on_sample
from antcode.norms.phrases import formula_text
from antcode.notation.numbers import read_number

_Filled = list[tuple[ValueSlot, OfficialFigure]]
_STATUSES = {
    DASH: "own_norms.dash",
    UNUSED: "own_norms.dash",
    LOST: "limit_words.illegible",
    "spec": "limit_words.per_specification",
    "none": "limit_words.not_tabulated",
}


class AsPrinted(NamedTuple):
    """A cell's word as the document would print it, worded when it is shown."""

    word: str

    def __str__(self) -> str:
        if self.word in _STATUSES:
            return text(_STATUSES[self.word])
        word = self.word.partition("@")[0]
        if (value := read_number(word)) is not None:
            return number(value)
        return "; ".join(formula_text(part.lstrip("=").replace("..", "…")) for part in word.split())


def filled_cells(figures: Iterable[OfficialFigure]) -> dict[Place, tuple[GridCell, ...]]:
    """Each entry that the figures change, whole."""
    by_cell: dict[tuple[Place, int], _Filled] = {}
    for figure in figures:
        if slot := slot_named(figure.id):
            by_cell.setdefault((slot.place, slot.number), []).append((slot, figure))
    changed = {key: _filled(filled) for key, filled in by_cell.items()}
    for filled in by_cell.values():
        slot, figure = filled[0]
        for twin in twins_of(slot):
            if (
                twin.is_gap
                and (twin.place, twin.number) not in by_cell
                and not same_word(twin.ours.word, figure.word)
            ):
                changed[twin.place, twin.number] = _questioned(twin, slot, figure)
    return {
        place: tuple(
            changed.get((place, index), cell) for index, cell in enumerate(cells_by_case(place))
        )
        for place in {place for place, _ in changed}
    }


def _questioned(twin: ValueSlot, slot: ValueSlot, figure: OfficialFigure) -> GridCell:
    """One document's text never fills another's cell, but it casts doubt on what we deduced from their likeness."""
    note = message(
        "own_norms.twin",
        standard=message(f"term.{slot.place.standard}"),
        value=AsPrinted(figure.word),
        row=figure.origin,
    )
    written = twin.cell.written if twin.ours.word == LOST else twin.cell.written.replace("~", "~!")
    return twin.cell._replace(written=written, settings={**twin.cell.settings, "remarks": (note,)})


def _filled(filled: _Filled) -> GridCell:
    slot, figure = filled[0]
    if len(filled) > 1 and any(each.point is None for each, _ in filled):
        raise BadRow("contradicts", other=figure.origin).at(filled[-1][1].origin)
    settings = dict(slot.cell.settings)
    if "@" in figure.word:
        return slot.cell._replace(
            settings={**settings, "remarks": (message("own_norms.slip", row=figure.origin),)}
        )
    settings["supplied"] = tuple(figure.origin for _, figure in filled)
    settings["remarks"] = tuple(_remark(*each) for each in filled)
    # A cell's own notes tell how it was read, and go; but a formula's tell what its symbols mean.
    symbols = slot.ours.notes if slot.ours.word.startswith("=") else ()
    settings["notes"] = " ".join(
        (settings.get("notes", ""), settings.get("if_supplied", ""), *symbols)
    )
    settings.pop("printed", None)
    if figure.strict and "bound" in settings:
        settings["bound"] = settings["bound"][0]
    if slot.point is not None:
        return slot.cell._replace(written=_with_points(slot.cell, filled), settings=settings)
    if slot.is_whole_envelope:
        settings.pop("curve", None)
        if figure.word != DASH:
            settings |= {
                "curve": "cross" if "cross" in slot.cell.parameter else "co",
                "bound": "<=",
            }
            points = dict(enumerate(pair.split(":") for pair in figure.word.split()))
            _check_order(points, dict.fromkeys(points, figure))
    return slot.cell._replace(written=figure.word, settings=settings)


def _remark(slot: ValueSlot, figure: OfficialFigure) -> Message:
    ours = slot.ours.word
    key = (
        "figure-lost"
        if ours == LOST
        else "figure-same"
        if same_word(ours, figure.word)
        else "figure-differs"
    )
    what = message(
        "own_norms.value" if slot.point is None else f"own_norms.{slot.coordinate}-of",
        point=(slot.point or 0) + 1,
    )
    return message(f"own_norms.{key}", what=what, row=figure.origin, ours=AsPrinted(ours))


def _with_points(cell: GridCell, filled: _Filled) -> str:
    points = dict(enumerate(points_of(cell)))
    given = {
        (slot.point or 0, COORDINATES.index(slot.coordinate or "")): figure
        for slot, figure in filled
    }
    for (index, coordinate), figure in given.items():
        other = given.get((index, 1 - coordinate))
        if other and figure.word == DASH != other.word:
            raise BadRow("contradicts", other=other.origin).at(figure.origin)
        points[index][coordinate] = figure.word
    points = {
        index: point for index, point in points.items() if DASH not in point
    }  # a dash is no point
    if len(points) < 2:
        raise BadRow("not-points", written=DASH).at(filled[-1][1].origin)
    _check_order(
        points, {index: figure for (index, coordinate), figure in given.items() if coordinate == 0}
    )
    return " ".join(map(":".join, points.values()))


def _check_order(points: Mapping[int, list[str]], typed: Mapping[int, OfficialFigure]) -> None:
    words = [unmark(angle).word for angle, _ in points.values()]
    angles = [None if word == LOST else on_sample(word) for word in words]
    # A negative angle would make a one-sided envelope two-sided, and so leave the other side unjudged.
    least = -180 if words[0].startswith("-") and next(iter(points)) not in typed else 0
    clashing = out_of_order([Point(angle, None) for angle in angles])
    for position, (index, angle) in enumerate(zip(points, angles, strict=True)):
        if index in typed and (position in clashing or not least <= (angle or 0) <= 180):
            raise BadRow("out-of-order").at(typed[index].origin)
