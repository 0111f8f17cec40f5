"""What one cell says, as a `Limit`."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from antcode.messages import message
from antcode.norms.condition import Facts, parse_value
from antcode.norms.envelope import Envelope, Point
from antcode.norms.formula import compute, facts_of
from antcode.norms.grid import GridCell, Settings
from antcode.norms.limit import Bound, DataText, Geometry, Limit, LimitStatus, Note, Reading

LOST = "?"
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

NoteTable = Mapping[str, list[str]]


class Marked(NamedTuple):
    """A written value taken apart: ``~!1.7[a,b]``."""

    word: str
    reading: Reading
    doubtful: bool
    notes: tuple[str, ...]


def unmark(written: str) -> Marked:
    value, _, names = written.removesuffix("]").partition("[")
    reading = {"^": Reading.MERGED, "~": Reading.INFERRED}.get(value[0], Reading.PRINTED)
    return Marked(value.lstrip("^~!"), reading, "!" in value, tuple(filter(None, names.split(","))))


def has_loss(cell: GridCell) -> bool:
    """Whether the copy lost the cell, or a point of it."""
    return LOST in cell.written


def limit_of(cell: GridCell, facts: Facts, note_table: NoteTable, **known: Any) -> Limit:
    """`known` holds the fields that the cell cannot know: the standard, the band, the open conditions."""
    entry = cell.settings
    own_notes: list[Note] = []
    if "curve" in entry and cell.written != LOST:
        marked, fields = _envelope(cell, facts, own_notes)
    else:
        marked = unmark(cell.written)
        fields = (
            {"status": _STATUSES[marked.word]}
            if marked.word in _STATUSES
            else _value(marked.word, entry, facts)
        )
    if "value" in fields:
        fields = {
            "bound": _BOUNDS[entry.get("bound", "=")],
            "strict": entry.get("bound") in ("<", ">"),
            **fields,
        }
        fields["unit"] = entry.get("unit")
    reason = [entry["inferred"]] if marked.reading is Reading.INFERRED and not marked.notes else []
    dash = [entry["dash"]] if marked.word == "-" and "dash" in entry and "grid" in entry else []
    if marked.word == LOST and not marked.notes:
        own_notes.append(message("limit_words.lost"))
    names = (*reason, *marked.notes, *dash, *entry.get("notes", "").split())
    supplied = entry.get("supplied", ())
    return Limit(
        source=entry["source"],
        parameter=cell.parameter,
        reading=Reading.SUPPLIED
        if supplied
        else None
        if fields.get("status") in _UNREAD
        else marked.reading,
        supplied=supplied,
        geometry=frozenset(map(Geometry, entry.get("geometry", "").split())),
        doubtful=marked.doubtful,
        recommended=entry.get("recommended", False),
        notes=(
            *entry.get("remarks", ()),
            *(DataText(*note_table[name]) for name in dict.fromkeys(names)),
            *own_notes,
        ),
        **fields,
        **known,
    )


def _value(word: str, entry: Settings, facts: Facts) -> dict[str, Any]:
    word, _, misprint = word.partition("@")
    fields: dict[str, Any] = {"printed": misprint or entry.get("printed")}
    if word.startswith("="):
        formula = word[1:]
        needs = tuple(name for name in facts_of(formula) if name not in facts)
        return {**fields, "value": compute(formula, facts), "formula": formula, "needs": needs}
    if ".." in word:
        return {**fields, "value": tuple(map(float, word.split(".."))), "bound": Bound.RANGE}
    if "/" in word or word.isalpha():
        options = tuple(
            value if isinstance(value := parse_value(part), str) else float(value)
            for part in word.split("/")
        )
        return {**fields, "value": options, "bound": Bound.ONE_OF}
    if entry.get("printed_as") == "kbv":
        return {"value": 1 / float(word), "printed": f"КБВ {word}"}
    if entry.get("printed_as") == "negative":
        return {"value": abs(float(word)), "printed": word}
    return {**fields, "value": float(word)}


def _envelope(cell: GridCell, facts: Facts, notes: list[Note]) -> tuple[Marked, dict[str, Any]]:
    points, marks, needs = [], [], set()
    for pair in cell.written.split():
        angle, level = both = [unmark(word) for word in pair.split(":")]
        marks += both
        formulas = [() if mark.word == LOST else facts_of(mark.word) for mark in both]
        needs |= {name for names in formulas for name in names if name not in facts}
        x, y = (None if mark.word == LOST else compute(mark.word, facts) for mark in (angle, level))
        points.append(Point(x, y, angle.word if formulas[0] else None))
    if any(mark.word == LOST for mark in marks):
        notes.append(message("limit_words.lost-points"))
    if clashing := out_of_order(points):
        notes.append(message("limit_words.points-out-of-order"))
    entry = cell.settings
    kept = tuple(
        Point(None, None) if index in clashing else point for index, point in enumerate(points)
    )
    envelope = Envelope(
        kept, entry.get("plane", "horizontal"), entry["curve"], "logarithmic" in entry, clashing
    )
    inferred = any(mark.reading is Reading.INFERRED for mark in marks)
    names = tuple(dict.fromkeys(name for mark in marks for name in mark.notes))
    doubtful = any(mark.doubtful for mark in marks)
    marked = Marked(
        cell.written, Reading.INFERRED if inferred else Reading.PRINTED, doubtful, names
    )
    return marked, {"value": envelope, "needs": tuple(sorted(needs))}


def out_of_order(points: Sequence[Point]) -> tuple[int, ...]:
    """A wide beam can push a computed angle past a fixed one. The document is silent on that, so both are dropped."""
    angles = [(index, point.angle) for index, point in enumerate(points) if point.angle is not None]
    return tuple(
        sorted({index for i, a in angles for j, b in angles if i < j and a > b for index in (i, j)})
    )
