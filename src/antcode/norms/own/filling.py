"""Put a user's official figures into the documents' cells."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from antcode.messages import Message, message, number, text
from antcode.norms.cell import LOST, UNUSED, out_of_order, unmark
from antcode.norms.document import Place
from antcode.norms.envelope import Point
from antcode.norms.grid import GridCell
from antcode.norms.own.form_rows import DASH, same_word
from antcode.norms.own.loaded import BadRow, OfficialFigure
from antcode.norms.own.slots import (
    COORDINATES,
    ValueSlot,
    cells_by_case,
    counterparts_of,
    points_of,
    slot_named,
)
from antcode.norms.own.typed_formula import on_sample
from antcode.norms.phrases import formula_text
from antcode.notation.numbers import read_number

_LAST_ANGLE = "180"
_STATUSES = {
    DASH: "own_norms.dash",
    UNUSED: "own_norms.dash",
    LOST: "limit_words.illegible",
    "spec": "limit_words.per_specification",
    "none": "limit_words.not_tabulated",
}


class _Filled(NamedTuple):
    slot: ValueSlot
    figure: OfficialFigure


class AsPrinted(NamedTuple):
    """A cell's word as the document would print it, worded when it is shown."""

    word: str

    def __str__(self) -> str:
        if self.word in _STATUSES:
            return text(_STATUSES[self.word])
        word = self.word.partition("@")[0]  # without a misprint
        if (value := read_number(word)) is not None:
            return number(value)
        return "; ".join(formula_text(part.lstrip("=").replace("..", "…")) for part in word.split())


def filled_cells(figures: Iterable[OfficialFigure]) -> dict[Place, tuple[GridCell, ...]]:
    """Return all the cells of each entry that the figures change.

    Raise `InputError` if figures contradict each other, or put an envelope's points out of order.
    """
    by_cell: dict[tuple[Place, int], list[_Filled]] = {}
    for figure in figures:
        if slot := slot_named(figure.id):
            by_cell.setdefault((slot.place, slot.number), []).append(_Filled(slot, figure))

    changed = {key: _fill_cell(filled) for key, filled in by_cell.items()}

    for filled in by_cell.values():
        slot, figure = filled[0]
        for counterpart in counterparts_of(slot):
            key = counterpart.place, counterpart.number
            is_open = counterpart.is_gap and key not in by_cell
            if is_open and not same_word(counterpart.ours.word, figure.word):
                changed[key] = _mark_doubtful(counterpart, filled[0])

    entries = {place: list(cells_by_case(place)) for place, _ in changed}
    for (place, index), cell in changed.items():
        entries[place][index] = cell
    return {place: tuple(cells) for place, cells in entries.items()}


def _mark_doubtful(counterpart: ValueSlot, filled: _Filled) -> GridCell:
    """Cast doubt on a value that we inferred from a like table, whose official figure differs.

    The value stays: one document's text never fills another's cell.
    """
    note = message(
        "own_norms.twin",
        standard=message(f"term.{filled.slot.place.standard}"),
        value=AsPrinted(filled.figure.word),
        row=filled.figure.origin,
    )
    cell = counterpart.cell
    written = cell.written if counterpart.ours.word == LOST else cell.written.replace("~", "~!")
    return cell._replace(written=written, settings={**cell.settings, "remarks": (note,)})


def _fill_cell(filled: list[_Filled]) -> GridCell:
    """Fill one cell: with a single figure, or with coordinates of its envelope's points."""
    slot, figure = filled[0]
    if len(filled) > 1 and any(item.slot.point is None for item in filled):
        raise BadRow("contradicts", other=figure.origin).at(filled[-1].figure.origin)

    if "@" in figure.word:  # the official text has our copy's misprint, so our correction stays
        note = message("own_norms.slip", row=figure.origin)
        return slot.cell._replace(settings={**slot.cell.settings, "remarks": (note,)})

    settings = _supplied_settings(filled)
    if slot.point is not None:
        return slot.cell._replace(written=_with_points(slot.cell, filled), settings=settings)
    if slot.is_whole_envelope:
        settings.pop("curve", None)
        if figure.word != DASH:
            settings["curve"] = "cross" if "cross" in slot.cell.parameter else "co"
            settings["bound"] = "<="
            points = dict(enumerate(pair.split(":") for pair in figure.word.split()))
            _check_order(points, dict.fromkeys(points, figure))
    return slot.cell._replace(written=figure.word, settings=settings)


def _supplied_settings(filled: list[_Filled]) -> dict[str, Any]:
    """Return the cell's settings, changed to say where its value now comes from."""
    slot, figure = filled[0]
    settings = dict(slot.cell.settings)
    settings["supplied"] = tuple(item.figure.origin for item in filled)
    warnings = [item.figure.warning for item in filled if item.figure.warning]
    settings["remarks"] = (*(_remark(*item) for item in filled), *warnings)

    # A cell's own notes tell how we read it, and are dropped. A formula's explain its symbols.
    symbols = slot.ours.notes if slot.ours.word.startswith("=") else ()
    settings["notes"] = " ".join(
        (settings.get("notes", ""), settings.get("if_supplied", ""), *symbols)
    )

    settings.pop("printed", None)
    if figure.strict and "bound" in settings:
        settings["bound"] = settings["bound"][0]  # "<=" becomes "<"
    return settings


def _remark(slot: ValueSlot, figure: OfficialFigure) -> Message:
    """Say which row supplied a value, and how it compares with our own reading."""
    ours = slot.ours.word
    if ours == LOST:
        key = "own_norms.figure-lost"
    elif same_word(ours, figure.word):
        key = "own_norms.figure-same"
    else:
        key = "own_norms.figure-differs"

    if slot.point is None:
        what = message("own_norms.value")
    else:
        what = message(f"own_norms.{slot.coordinate}-of", point=slot.point + 1)
    return message(key, what=what, row=figure.origin, ours=AsPrinted(ours))


def _with_points(cell: GridCell, filled: list[_Filled]) -> str:
    """Rewrite an envelope with the supplied coordinates. A dash removes its point."""
    supplied = {(slot.point or 0, slot.coordinate or ""): figure for slot, figure in filled}

    points = dict(enumerate(points_of(cell)))
    for (index, coordinate), figure in supplied.items():
        other = supplied.get((index, "level" if coordinate == "angle" else "angle"))
        if other and figure.word == DASH and other.word != DASH:
            raise BadRow("contradicts", other=other.origin).at(figure.origin)
        points[index][COORDINATES.index(coordinate)] = figure.word

    points = {index: point for index, point in points.items() if DASH not in point}
    points = _without_lost_tail(points)
    if len(points) < 2:
        raise BadRow("not-points", written=DASH).at(filled[-1].figure.origin)

    typed_angles = {
        index: figure for (index, coordinate), figure in supplied.items() if coordinate == "angle"
    }
    _check_order(points, typed_angles)
    return " ".join(map(":".join, points.values()))


def _without_lost_tail(points: Mapping[int, list[str]]) -> dict[int, list[str]]:
    """Leave out the wholly lost points that follow 180°: the envelope has already ended."""
    kept: dict[int, list[str]] = {}
    has_ended = False
    for index, point in points.items():
        angle, level = (unmark(coordinate).word for coordinate in point)
        if not (has_ended and angle == level == LOST):
            kept[index] = point
        has_ended = has_ended or angle == _LAST_ANGLE
    return kept


def _check_order(points: Mapping[int, list[str]], typed: Mapping[int, OfficialFigure]) -> None:
    """Refuse a `typed` angle that is out of range or out of order. Both are by point's index."""
    words = [unmark(angle).word for angle, _ in points.values()]
    angles = [None if word == LOST else on_sample(word) for word in words]
    misplaced = out_of_order([Point(angle, None) for angle in angles])

    # A typed negative angle would make a one-sided envelope two-sided, and so leave the other
    # side unjudged.
    first_index = next(iter(points))
    is_two_sided = words[0].startswith("-") and first_index not in typed
    least = -180 if is_two_sided else 0

    for position, (index, angle) in enumerate(zip(points, angles, strict=True)):
        is_in_range = least <= (angle or 0) <= 180
        if index in typed and (position in misplaced or not is_in_range):
            raise BadRow("out-of-order").at(typed[index].origin)
