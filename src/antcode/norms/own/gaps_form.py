"""Write the blank gaps form.

It has a row for each uncertain value, which says where to find it in the official text.
"""

import os
import re
from collections.abc import Iterable
from typing import IO

from antcode.bands import BAND_EDGES, Band
from antcode.messages import message, number, text
from antcode.norms.cell import LOST, unmark
from antcode.norms.condition import Condition, narrowest
from antcode.norms.document import parts_of, read_part
from antcode.norms.grid import row_facts
from antcode.norms.limit import Reading
from antcode.norms.own.filling import AsPrinted
from antcode.norms.own.form_rows import formula_names
from antcode.norms.own.slots import ValueSlot, all_slots, points_of
from antcode.norms.own.typed_formula import symbols_text
from antcode.norms.phrases import (
    conditions_text,
    parameter_name,
    place_text,
    standard_name,
    unit_name,
)
from antcode.problems import InputError
from antcode.tabular import XlsxWriter, atomic_write, write_csv
from antcode.terms import Standard

# Together the columns fit a wide screen, so that an answer is typed in sight of its description.
_COLUMN_WIDTHS = {
    "document": 16,
    "place": 15,
    "parameter": 19,
    "row": 19,
    "column": 17,
    "state": 15,
    "ours": 12,
    "why": 42,
    "id": 28,
    "ask": 36,
    "official": 19,
}
_PLAIN_NUMBER = r"-?\d+(\.\d+)?"

_Row = list[str | float]


def gaps() -> list[ValueSlot]:
    """List the uncertain values, in the order of each document's text."""
    slots: list[ValueSlot] = []
    for standard in Standard:
        uncertain = [slot for slot in all_slots(standard) if slot.is_gap]
        slots += sorted(uncertain, key=lambda slot: place_order(slot.cell.settings["source"]))
    return slots


def place_order(source: str) -> list[tuple[int, str]]:
    """Return a sort key that puts ``table 9`` before ``table 10``."""
    return [(int(word), "") if word.isdigit() else (0, word) for word in re.findall(r"\w+", source)]


def write_form(path: str | os.PathLike[str]) -> int:
    """Write the form as a new .xlsx or .csv file, and return the number of its rows."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in (".xlsx", ".csv"):
        raise InputError(message("gaps_form.suffix", file=os.fspath(path)))
    if os.path.lexists(path):
        raise InputError(message("gaps_form.exists", file=os.fspath(path)))

    header = [text(f"gaps_form.{column}") for column in _COLUMN_WIDTHS]
    rows = [_row(slot) for slot in gaps()]
    with atomic_write(path) as file:
        if suffix == ".csv":
            write_csv(file, [header, *rows])
        else:
            _write_workbook(file, header, rows)
    return len(rows)


def _write_workbook(file: IO[bytes], header: list[str], rows: list[_Row]) -> None:
    styles = {
        index: "answer" if column == "official" else "wrapped"
        for index, column in enumerate(_COLUMN_WIDTHS)
    }
    with XlsxWriter(file) as book:
        sheet = book.add_sheet(text("gaps_form.sheet"))
        sheet.set_widths(list(_COLUMN_WIDTHS.values()))
        sheet.add_header(header)
        for row in rows:
            sheet.add_row(row, styles)


def _row(slot: ValueSlot) -> _Row:
    settings = slot.cell.settings
    ours = slot.ours
    states = {
        "illegible": ours.word == LOST,
        "inferred": ours.reading is Reading.INFERRED,
        "doubtful": ours.doubtful,
    }
    reasons = ours.notes or ([settings["inferred"]] if states["inferred"] else [])
    row_label, column_label = _row_and_column(slot)

    cells: dict[str, str | float] = {
        "document": standard_name(slot.place.standard),
        "place": place_text(settings["source"]),
        "parameter": "; ".join([_printed_name(slot), *_table_subject(slot)]),
        "row": row_label,
        "column": column_label,
        "state": ", ".join(text(f"limit_words.{state}") for state in states if states[state]),
        "ours": _our_reading(ours.word),
        "why": " ".join([*_notes(slot, reasons), *_whole_envelope(slot)]),
        "id": slot.id,
        "ask": " ".join([_instruction(slot), *_notes(slot, settings.get("ask", "").split())]),
        "official": "",
    }
    return [cells[column] for column in _COLUMN_WIDTHS]


def slot_description(slot: ValueSlot) -> tuple[str, str]:
    """Return the place that a slot is printed in, and which value it is there."""
    place = f"{standard_name(slot.place.standard)}, {place_text(slot.cell.settings['source'])}"
    parts = [_printed_name(slot), *_table_subject(slot), *_row_and_column(slot)]
    return place, "; ".join(filter(None, parts))


def _our_reading(word: str) -> str | float:
    if re.fullmatch(_PLAIN_NUMBER, word):
        return float(word)  # Excel would open the text "1.5" as a date
    return "" if word == LOST else str(AsPrinted(word))


def _notes(slot: ValueSlot, names: Iterable[str]) -> list[str]:
    notes = read_part(slot.place.standard, slot.place.part).notes
    return [str(notes[name]) for name in names]


def _printed_name(slot: ValueSlot) -> str:
    """Name the parameter as its document does."""
    if slot.place.standard is Standard.GOST_11289 and slot.cell.parameter == "front_to_back":
        return text("gaps_form.negative")
    if printed_as := slot.cell.settings.get("printed_as"):
        return text(f"gaps_form.{printed_as}")
    return parameter_name(slot.cell.parameter)


def _table_subject(slot: ValueSlot) -> list[str]:
    """Say what the table is about, where it is for one kind, purpose, station or class."""
    standard, part, entry = slot.place
    conditions = parts_of(standard)[part] + read_part(standard, part).limits[entry].conditions
    single = {
        condition.fact: condition
        for condition in narrowest(conditions)
        if len(condition.options) == 1
    }

    phrases = []
    if standard is Standard.ORDER_153 and "kind" in single:
        [kind] = single["kind"].options
        if kind not in ("tv", "radio"):
            phrases.append(text(f"norm_kind.{kind}"))
    if shown := [single[fact] for fact in ("purpose", "station", "class") if fact in single]:
        phrases.append(conditions_text(shown))
    return phrases


def _row_and_column(slot: ValueSlot) -> tuple[str, str]:
    """Describe the row and the column that the value stands in."""
    settings = slot.cell.settings
    is_grid = "grid" in settings
    of_row = [
        condition
        for condition in slot.where
        if not is_grid or condition.fact in row_facts(settings)
    ]
    row = _labels(of_row)

    if slot.point is not None:
        point = _point_label(slot, slot.point)
        column = text(f"gaps_form.{settings['curve']}-{slot.coordinate}")
        return (f"{row}, {point}" if row else point), column

    column = _labels(condition for condition in slot.where if condition not in of_row)
    if is_grid and not column:
        column = _printed_name(slot)
    return row, column


def _point_label(slot: ValueSlot, index: int) -> str:
    """Describe an envelope's point by its number, and by its angle or the last legible one."""
    angles = [unmark(angle).word for angle, _ in points_of(slot.cell)]
    if slot.coordinate == "level" and angles[index] != LOST:
        return text("gaps_form.point-at", point=index + 1, angle=AsPrinted(angles[index]))

    earlier = [angle for angle in angles[:index] if angle != LOST]
    if earlier:
        return text("gaps_form.point-after", point=index + 1, angle=AsPrinted(earlier[-1]))
    return text("gaps_form.point", point=index + 1)


def _labels(conditions: Iterable[Condition]) -> str:
    return ", ".join(
        _bands_label(condition) if condition.fact == "band" else conditions_text([condition])
        for condition in conditions
    )


def _bands_label(condition: Condition) -> str:
    """Name bands with their frequencies, since some tables head them by frequency."""
    bands = [Band(str(option)) for option in condition.options]
    low, _ = BAND_EDGES[bands[0]]
    _, high = BAND_EDGES[bands[-1]]
    return text("gaps_form.band", bands="-".join(bands), low=number(low), high=number(high))


def _whole_envelope(slot: ValueSlot) -> list[str]:
    """Return a sentence that shows the slot's envelope as we read it; none for other cells."""
    points = []
    for point in points_of(slot.cell):
        words = [unmark(coordinate).word for coordinate in point]
        points.append(": ".join(LOST if word == LOST else str(AsPrinted(word)) for word in words))
    return [text("gaps_form.curve", points="; ".join(points))] if points else []


def _instruction(slot: ValueSlot) -> str:
    """Tell the user what to type."""
    settings = slot.cell.settings
    names = formula_names(slot)
    if settings.get("graph"):
        key = "graph"
    elif slot.coordinate:
        key = "angle-formula" if names else slot.coordinate
    elif slot.is_whole_envelope:
        key = "points"
    elif names:
        key = "formula"
    else:
        key = settings.get("printed_as") or ("range" if ".." in slot.ours.word else "figure")

    unit = f" ({unit_name(settings['unit'])})" if settings.get("unit") else ""
    words = text(f"gaps_form.ask-{key}", unit=unit, symbols=symbols_text(names))
    return f"{words} {text('gaps_form.ask-cell')}" if "grid" in settings else words
