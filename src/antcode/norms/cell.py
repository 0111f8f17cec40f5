"""Turn one cell of a data file into a `Limit`.

A cell is a word with optional marks: "^" for merged, "~" for inferred, "!" for doubtful, and the
names of its notes in square brackets. CONTRIBUTING.md describes the format.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from antcode.messages import message
from antcode.norms.condition import Facts, parse_value
from antcode.norms.envelope import Envelope, Point
from antcode.norms.formula import compute, facts_of
from antcode.norms.grid import GridCell, Settings
from antcode.norms.limit import Bound, DataText, Geometry, Limit, LimitStatus, Note, Reading

LOST = "?"  # illegible in the copy
UNUSED = "x"  # blank in the copy, in a band where the type does not work
_STATUSES = {
    "-": LimitStatus.NOT_NORMED,
    UNUSED: LimitStatus.NOT_NORMED,
    "spec": LimitStatus.PER_SPECIFICATION,
    "none": LimitStatus.NOT_TABULATED,
    LOST: LimitStatus.ILLEGIBLE,
}
_UNREAD = (LimitStatus.NOT_TABULATED, LimitStatus.ILLEGIBLE)
_BOUNDS = {">=": Bound.MIN, ">": Bound.MIN, "<=": Bound.MAX, "<": Bound.MAX, "=": Bound.EQUAL}
_READINGS = {"^": Reading.MERGED, "~": Reading.INFERRED}

NoteTable = Mapping[str, DataText]  # by name


class Marked(NamedTuple):
    """A cell such as ``~!1.7[a,b]``, split into its bare word and what its marks say."""

    word: str
    reading: Reading
    doubtful: bool
    notes: tuple[str, ...]


class _Content(NamedTuple):
    """What a cell holds: its marks, the `Limit` fields of its value, and notes on its defects."""

    marked: Marked
    fields: dict[str, Any]
    notes: list[Note]


def unmark(written: str) -> Marked:
    """Separate a cell's word from its marks."""
    value, _, note_names = written.removesuffix("]").partition("[")
    return Marked(
        word=value.lstrip("^~!"),
        reading=_READINGS.get(value[0], Reading.PRINTED),
        doubtful="!" in value,
        notes=tuple(name for name in note_names.split(",") if name),
    )


def has_loss(cell: GridCell) -> bool:
    """Return True if the cell, or a point of its envelope, is illegible in the copy."""
    return LOST in cell.written


def limit_of(cell: GridCell, facts: Facts, note_table: NoteTable, **context: Any) -> Limit:
    """Build the limit that a cell states, computing any formula from the facts.

    `context` holds the fields that the cell cannot know: the standard, the band and the open
    conditions.
    """
    settings = cell.settings
    is_envelope = "curve" in settings and cell.written != LOST
    content = _read_envelope(cell, facts) if is_envelope else _read_word(cell, facts)

    fields = content.fields
    if "value" in fields:
        sign = settings.get("bound", "=")
        fields.setdefault("bound", _BOUNDS[sign])
        fields["strict"] = sign in ("<", ">")
        fields["unit"] = settings.get("unit")

    supplied = settings.get("supplied", ())
    if supplied:
        fields["reading"] = Reading.SUPPLIED
    elif fields.get("status") not in _UNREAD:
        fields["reading"] = content.marked.reading

    named_notes = [note_table[name] for name in _note_names(content.marked, settings)]
    return Limit(
        source=settings["source"],
        parameter=cell.parameter,
        supplied=supplied,
        geometry=frozenset(map(Geometry, settings.get("geometry", "").split())),
        doubtful=content.marked.doubtful,
        recommended=settings.get("recommended", False),
        graph=settings.get("graph", False),
        notes=(*settings.get("remarks", ()), *named_notes, *content.notes),
        **fields,
        **context,
    )


def _note_names(marked: Marked, settings: Settings) -> list[str]:
    """List the names of the notes that the cell and its entry call for, each once."""
    names = list(marked.notes)
    if marked.reading is Reading.INFERRED and not names:
        names.append(settings["inferred"])
    if marked.word == "-" and "dash" in settings and "grid" in settings:
        names.append(settings["dash"])
    names += settings.get("notes", "").split()
    return list(dict.fromkeys(names))


def _read_word(cell: GridCell, facts: Facts) -> _Content:
    """Read a cell that is not an envelope."""
    marked = unmark(cell.written)
    if marked.word not in _STATUSES:
        return _Content(marked, _value_fields(marked.word, cell.settings, facts), [])

    notes: list[Note] = []
    if marked.word == LOST and not marked.notes:
        notes.append(message("limit_words.lost"))
    return _Content(marked, {"status": _STATUSES[marked.word]}, notes)


def _value_fields(word: str, settings: Settings, facts: Facts) -> dict[str, Any]:
    """Read a formula ``=2*x``, a range ``1..2``, a choice ``50/75`` or a number.

    What follows an "@" is the misprint that the document has in the value's place.
    """
    word, _, misprint = word.partition("@")
    printed = misprint or settings.get("printed")

    if word.startswith("="):
        formula = word[1:]
        needs = tuple(name for name in facts_of(formula) if name not in facts)
        value = compute(formula, facts)
        return {"value": value, "formula": formula, "needs": needs, "printed": printed}
    if ".." in word:
        ends = tuple(map(float, word.split("..")))
        return {"value": ends, "bound": Bound.RANGE, "printed": printed}
    if "/" in word or word.isalpha():
        parsed = map(parse_value, word.split("/"))
        options = tuple(option if isinstance(option, str) else float(option) for option in parsed)
        return {"value": options, "bound": Bound.ONE_OF, "printed": printed}

    if settings.get("printed_as") == "kbv":
        return {"value": 1 / float(word), "printed": f"КБВ {word}"}
    if settings.get("printed_as") == "negative":
        return {"value": abs(float(word)), "printed": word}
    return {"value": float(word), "printed": printed}


def _read_envelope(cell: GridCell, facts: Facts) -> _Content:
    """Read points written as ``angle:level``. Either coordinate may be a formula, or lost."""
    points = []
    coordinates: list[Marked] = []
    for pair in cell.written.split():
        angle, level = map(unmark, pair.split(":"))
        coordinates += [angle, level]
        points.append(_point(angle.word, level.word, facts))

    legible = [coordinate.word for coordinate in coordinates if coordinate.word != LOST]
    needs = {name for word in legible for name in facts_of(word) if name not in facts}
    misplaced = out_of_order(points)
    for index in misplaced:
        points[index] = Point(None, None)

    notes: list[Note] = []
    if len(legible) < len(coordinates):
        notes.append(message("limit_words.lost-points"))
    if misplaced:
        notes.append(message("limit_words.points-out-of-order"))

    envelope = Envelope(
        points=tuple(points),
        plane=cell.settings.get("plane", "horizontal"),
        polarization=cell.settings["curve"],
        logarithmic="logarithmic" in cell.settings,
        out_of_order=misplaced,
    )
    is_inferred = any(coordinate.reading is Reading.INFERRED for coordinate in coordinates)
    marked = Marked(
        word=cell.written,
        reading=Reading.INFERRED if is_inferred else Reading.PRINTED,
        doubtful=any(coordinate.doubtful for coordinate in coordinates),
        notes=tuple(name for coordinate in coordinates for name in coordinate.notes),
    )
    return _Content(marked, {"value": envelope, "needs": tuple(sorted(needs))}, notes)


def _point(angle: str, level: str, facts: Facts) -> Point:
    is_formula = angle != LOST and facts_of(angle)
    return Point(
        angle=None if angle == LOST else compute(angle, facts),
        level=None if level == LOST else compute(level, facts),
        angle_formula=angle if is_formula else None,
    )


def out_of_order(points: Sequence[Point]) -> tuple[int, ...]:
    """Return the indexes of the points whose angles have passed each other.

    A wide beam can push a computed angle past a fixed one. The documents do not say which point
    holds then, so both are named.
    """
    angles = {index: point.angle for index, point in enumerate(points) if point.angle is not None}
    misplaced: set[int] = set()
    for earlier, later in combinations(angles, 2):
        if angles[earlier] > angles[later]:
            misplaced.update((earlier, later))
    return tuple(sorted(misplaced))
