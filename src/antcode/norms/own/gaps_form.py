"""The blank gaps form: a row for each uncertain value, described as it stands in the official text."""

import os
import re
from collections.abc import Iterable

from antcode.bands import BAND_EDGES, Band
from antcode.messages import message, number, text
from antcode.norms.cell import LOST, unmark
from antcode.norms.condition import Condition
from antcode.norms.document import parts_of, read_part
from antcode.norms.grid import row_facts
from antcode.norms.limit import DataText, Reading
from antcode.norms.own.filling import AsPrinted
from antcode.norms.own.slots import ValueSlot, all_slots, points_of
from antcode.norms.own.supplied import formula_names
from antcode.norms.own.typed_formula import SYMBOLS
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

# With their widths: together they fit a wide screen, so that the answer is typed in sight of its row's description.
_COLUMNS = {
    **{
        "document": 16,
        "place": 15,
        "parameter": 19,
        "row": 19,
        "column": 17,
        "state": 15,
        "ours": 12,
    },
    **{"why": 42, "id": 28, "ask": 36, "official": 19},
}


def gaps() -> list[ValueSlot]:
    """In the order of each document's text."""
    return [
        slot
        for standard in Standard
        for slot in sorted(
            all_slots(standard), key=lambda slot: place_order(slot.cell.settings["source"])
        )
        if slot.is_gap
    ]


def place_order(source: str) -> list[tuple[int, str]]:
    return [(int(word), "") if word.isdigit() else (0, word) for word in re.findall(r"\w+", source)]


def write_form(path: str | os.PathLike[str]) -> int:
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in (".xlsx", ".csv"):
        raise InputError(message("gaps_form.suffix", file=os.fspath(path)))
    if os.path.lexists(path):
        raise InputError(message("gaps_form.exists", file=os.fspath(path)))
    header, rows = (
        [text(f"gaps_form.{column}") for column in _COLUMNS],
        [_row(slot) for slot in gaps()],
    )
    with atomic_write(path) as file:
        if suffix == ".csv":
            write_csv(file, [header, *rows])
            return len(rows)
        styles = {
            index: "answer" if name == "official" else "wrapped"
            for index, name in enumerate(_COLUMNS)
        }
        with XlsxWriter(file) as book:
            sheet = book.add_sheet(text("gaps_form.sheet"))
            sheet.set_widths(list(_COLUMNS.values()))
            sheet.add_header(header)
            for row in rows:
                sheet.add_row(row, styles)
    return len(rows)


def _row(slot: ValueSlot) -> list[str | float]:
    settings, ours = slot.cell.settings, slot.ours
    states = {
        "illegible": ours.word == LOST,
        "inferred": ours.reading is Reading.INFERRED,
        "doubtful": ours.doubtful,
    }
    reasons = ours.notes or ([settings["inferred"]] if states["inferred"] else [])
    reading = "" if ours.word == LOST else str(AsPrinted(ours.word))
    return [
        standard_name(slot.place.standard),
        place_text(settings["source"]),
        _parameter(slot),
        *_row_and_column(slot),
        ", ".join(text(f"limit_words.{state}") for state, holds in states.items() if holds),
        # As a number: Excel would open the text 1.5 as a date.
        float(ours.word) if re.fullmatch(r"-?\d+(\.\d+)?", ours.word) else reading,
        " ".join([*_notes(slot, reasons), *_curve(slot)]),
        slot.id,
        " ".join([_ask(slot), *_notes(slot, settings.get("ask", "").split())]),
        "",
    ]


def _notes(slot: ValueSlot, names: Iterable[str]) -> list[str]:
    return [str(DataText(*read_part(*slot.place[:2]).notes[name])) for name in names]


def _parameter(slot: ValueSlot) -> str:
    """The document's own name for it, and what the table is about."""
    settings, (standard, part, entry) = slot.cell.settings, slot.place
    is_old_name = (standard, slot.cell.parameter) == (Standard.GOST_11289, "front_to_back")
    form = "negative" if is_old_name else settings.get("printed_as")
    name = text(f"gaps_form.{form}") if form else parameter_name(slot.cell.parameter)
    when = {
        c.fact: c
        for c in parts_of(standard)[part] + read_part(standard, part).limits[entry].conditions
    }
    kinds = when["kind"].options if "kind" in when and standard is Standard.ORDER_153 else ()
    about = [
        text(f"norm_kind.{kind}")
        for kind in kinds
        if len(kinds) == 1 and kind not in ("tv", "radio")
    ]
    shown = [
        when[fact]
        for fact in ("purpose", "station", "class")
        if fact in when and len(when[fact].options) == 1
    ]
    return "; ".join(filter(None, (name, *about, conditions_text(shown))))


def _row_and_column(slot: ValueSlot) -> tuple[str, str]:
    settings = slot.cell.settings
    in_row = [c for c in slot.where if "grid" not in settings or c.fact in row_facts(settings)]
    row, column = _labels(in_row), _labels(c for c in slot.where if c not in in_row)
    if slot.point is None:
        return row, column or (_parameter(slot).partition(";")[0] if "grid" in settings else "")
    angles = [unmark(angle).word for angle, _ in points_of(slot.cell)]
    before = [angle for angle in angles[: slot.point] if angle != LOST]
    if slot.coordinate == "level" and angles[slot.point] != LOST:
        point = text(
            "gaps_form.point-at", point=slot.point + 1, angle=AsPrinted(angles[slot.point])
        )
    else:
        point = text(
            "gaps_form.point-after" if before else "gaps_form.point",
            point=slot.point + 1,
            angle=AsPrinted("".join(before[-1:])),
        )
    return ", ".join(filter(None, (row, point))), text(
        f"gaps_form.{settings['curve']}-{slot.coordinate}"
    )


def _labels(conditions: Iterable[Condition]) -> str:
    return ", ".join(_bands(c) if c.fact == "band" else conditions_text([c]) for c in conditions)


def _bands(condition: Condition) -> str:
    """With their frequencies, by which some tables head them."""
    low, high = (
        BAND_EDGES[Band(str(condition.options[0]))][0],
        BAND_EDGES[Band(str(condition.options[-1]))][1],
    )
    return text(
        "gaps_form.band",
        bands="-".join(map(str, condition.options)),
        low=number(low),
        high=number(high),
    )


def _curve(slot: ValueSlot) -> list[str]:
    points = [
        [LOST if (word := unmark(part).word) == LOST else str(AsPrinted(word)) for part in point]
        for point in points_of(slot.cell)
    ]
    return [text("gaps_form.curve", points="; ".join(map(": ".join, points)))] if points else []


def _ask(slot: ValueSlot) -> str:
    settings, names = slot.cell.settings, formula_names(slot)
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
    words = text(
        f"gaps_form.ask-{key}", unit=unit, symbols=", ".join(SYMBOLS[name][0] for name in names)
    )
    return f"{words} {text('gaps_form.ask-cell')}" if "grid" in settings else words
