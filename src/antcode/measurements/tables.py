"""Sweeps and patterns from the sheets of a table."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

import attrs

from antcode.layout.header import SheetSection
from antcode.measurements.columns import MeasuredColumns, read_columns
from antcode.measurements.cuts import read_patterns
from antcode.measurements.matching import read_matching
from antcode.measurements.recordings import (
    MAX_DECIBELS,
    MAX_SETTINGS,
    Measurements,
    Stated,
    Sweep,
    joined,
    listing,
    refusal,
)
from antcode.measurements.traces import ANGLES, MATCHING, traces_of
from antcode.messages import message
from antcode.parameters import PATTERN_FIGURES
from antcode.problems import InputError, echo
from antcode.tabular import cell_text
from antcode.tabular.sheets import batched

_BELOW_PEAK = ("cross_polar_level", "first_side_lobe")


def read_sheets(
    sheets: Iterable[SheetSection],
    name: str,
    stated: Stated,
    *,
    is_delimited: bool,
    hidden_too: bool = False,
) -> Measurements:
    parts, unread, headings = [], [], list[str]()
    other_port = None
    for index, sheet in enumerate(sheets):
        place = f"{name} [{echo(sheet.name)}]" if index and sheet.name else name
        sheet = _below_settings(sheet)
        try:
            columns = (
                read_columns(sheet, place, stated, is_delimited)
                if hidden_too or not sheet.hidden
                else None
            )
        except InputError as error:
            if error.id != "verify_file.other-port":
                raise
            columns, other_port = (
                None,
                error,
            )  # an analyser may keep each port on a sheet of its own
        if columns and columns.angles:
            parts += [read_patterns(columns, stated), Measurements(notes=tuple(columns.notes))]
        elif columns:
            parts += [
                _sweeps(columns),
                read_matching(columns, stated),
                Measurements(notes=tuple(columns.notes)),
            ]
        elif sheet.header or any(any(cells) for _, cells in sheet.rows()):
            unread.append(f"«{echo(sheet.name or index + 1)}»")
            headings += [f"«{echo(heading)}»" for heading in sheet.header if heading]
    found = joined(parts)
    if (
        other_port
        and not found.reflections
        and all(sweep.parameter != "vswr" for sweep in found.sweeps)
    ):
        raise other_port
    if not parts:
        raise refusal("no-columns", file=name, found=listing(headings or ["—"]))
    notes = (
        (message("verify_file.unread-sheets", file=name, sheets=listing(unread)),) if unread else ()
    )
    return joined([found, Measurements(notes=notes)])


def _below_settings(sheet: SheetSection) -> SheetSection:
    """An instrument's settings, a name and a number in each row, look like data and hide the header under them."""
    if _has_axis(sheet.header):
        return sheet
    rows = sheet.rows()
    head = list(islice(rows, MAX_SETTINGS))
    first = head[0].number if head else 1
    for index, (number, cells) in enumerate(head):
        header = [cell_text(cell).strip() for cell in cells]
        if _has_axis(header) and len(traces_of(header)) > 1:
            titles, head, first = (
                [*sheet.preamble, *head[: index + 1]],
                head[index + 1 :],
                number + 1,
            )
            sheet = attrs.evolve(
                sheet, header=header, header_rows=range(number, number + 1), preamble=titles
            )
            break
    return attrs.evolve(sheet, batches=batched((row.cells for row in chain(head, rows)), first))


def _has_axis(header: Sequence[str]) -> bool:
    return any(trace.quantity in ("frequency", *ANGLES) for trace in traces_of(header).values())


def _sweeps(columns: MeasuredColumns) -> Measurements:
    frequencies = columns.frequencies()
    sweeps, notes = [], []
    for column in columns.measured:
        values = column.values
        if not values or column.quantity in MATCHING:
            continue
        columns.check_range(column, -MAX_DECIBELS, MAX_DECIBELS)
        if column.quantity == "beamwidth":
            columns.check_range(column, 1e-3, 360)
        elif column.quantity == "pattern_uniformity":
            columns.check_range(column, 0, 1)
        elif (
            column.quantity in PATTERN_FIGURES
        ):  # a level below the peak is written with either sign
            sign = -1 if column.quantity in _BELOW_PEAK else 1
            values = {row: sign * abs(value) for row, value in values.items()}
        elif column.quantity == "front_to_back" and min(values.values()) < 0:
            # All negative is 11289's way to write it. Among positive values, a negative one is a real reversal.
            is_mixed = max(values.values()) > 0
            values = values if is_mixed else {row: abs(value) for row, value in values.items()}
            key = "verify_file.mixed-signs" if is_mixed else "verify_file.negative-ratio"
            notes.append(message(key, file=columns.place, column=column.heading))
        points = tuple((frequencies[row], value) for row, value in values.items())
        blanks = tuple(frequencies[row] for row in column.blanks)
        sweeps.append(
            Sweep(columns.place, column.quantity, points, column.unit or "dB", blanks=blanks)
        )
    return Measurements(sweeps=tuple(sweeps), notes=tuple(notes))
