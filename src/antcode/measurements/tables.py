"""Read sweeps and patterns from the sheets of a table."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

import attrs

from antcode.layout.header import SheetSection
from antcode.measurements.cell_values import ABOVE, BELOW
from antcode.measurements.columns import Column, MeasuredColumns, read_columns
from antcode.measurements.cuts import polarization_labels, read_patterns
from antcode.measurements.matching import read_matching
from antcode.measurements.recordings import (
    MAX_SETTINGS,
    Measurements,
    Stated,
    Sweep,
    UnreadCell,
    joined,
    listing,
    refusal,
)
from antcode.measurements.traces import ANGLES, MATCHING, read_trace, traces_of
from antcode.messages import message
from antcode.notation.numbers import read_number
from antcode.parameters import DEVICE_FIGURES, PATTERN_FIGURES
from antcode.problems import InputError, echo
from antcode.tabular import Row, cell_text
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
    """Read every sheet that has measurements, and name the others in a note."""
    parts = []
    unread_sheets = []
    unread_headings = []
    other_port = None
    for index, sheet in enumerate(sheets):
        place = f"{name} [{echo(sheet.name)}]" if index and sheet.name else name
        sheet = _below_settings(sheet, place, stated)
        columns = None
        try:
            if hidden_too or not sheet.hidden:
                columns = read_columns(sheet, place, stated, is_delimited)
        except InputError as error:
            if error.id != "verify_file.other-port":
                raise
            other_port = error  # an analyser may keep each port on a sheet of its own

        if columns:
            parts.append(_measurements_in(columns, stated))
        elif sheet.header or any(any(cells) for _, cells in sheet.rows()):
            unread_sheets.append(f"«{echo(sheet.name or index + 1)}»")
            unread_headings += [f"«{echo(heading)}»" for heading in sheet.header if heading]

    if other_port and not any(map(_has_matching, parts)):
        raise other_port
    if not parts:
        raise refusal("no-columns", file=name, found=listing(unread_headings or ["—"]))
    if unread_sheets:
        note = message("verify_file.unread-sheets", file=name, sheets=listing(unread_sheets))
        parts.append(Measurements(notes=(note,)))
    return joined(parts)


def _measurements_in(columns: MeasuredColumns, stated: Stated) -> Measurements:
    """Read one sheet's columns, and again at both extremes if some cells are bounds."""
    measurements = _curves_in(columns, stated)
    if any(column.bounds for column in columns.measured):
        extremes = []
        for side in (BELOW, ABOVE):
            moved = [column.at_extreme(side) for column in columns.measured]
            extremes.append(_curves_in(columns._replace(measured=moved), stated))
        measurements = attrs.evolve(measurements, extremes=tuple(extremes))
    labels = columns.labels + polarization_labels(columns)
    return joined([measurements, Measurements(labels=labels, notes=tuple(columns.notes))])


def _curves_in(columns: MeasuredColumns, stated: Stated) -> Measurements:
    if columns.angles:
        return read_patterns(columns, stated)
    return joined([_sweeps(columns), read_matching(columns, stated)])


def _has_matching(measurements: Measurements) -> bool:
    has_vswr = any(sweep.parameter == "vswr" for sweep in measurements.sweeps)
    return has_vswr or bool(measurements.reflections)


def _below_settings(sheet: SheetSection, place: str, stated: Stated) -> SheetSection:
    """Find the real header under an instrument's settings, whose rows look like data."""
    if _has_axis(sheet.header):
        return sheet
    rows = sheet.rows()
    head = list(islice(rows, MAX_SETTINGS))
    first = head[0].number if head else 1
    for index, (number, cells) in enumerate(head):
        header = [cell_text(cell).strip() for cell in cells]
        above = [*sheet.preamble, *head[:index]]
        header = _with_frequency_units(header, above, place, stated)
        if _has_axis(header) and len(traces_of(header)) > 1:
            titles = [*sheet.preamble, *head[: index + 1]]
            head = head[index + 1 :]
            first = number + 1
            sheet = attrs.evolve(
                sheet, header=header, header_rows=range(number, number + 1), preamble=titles
            )
            break
    return attrs.evolve(sheet, batches=batched((row.cells for row in chain(head, rows)), first))


def _with_frequency_units(
    header: list[str], above: Sequence[Row], place: str, stated: Stated
) -> list[str]:
    """Add the unit to a header of an angle and bare frequencies: ``Угол;174;178;186``.

    It is that of a heading such as «Частота, МГц» in the row above, or else the user's.
    """
    numbers = list(filter(None, header[1:]))
    if len(numbers) < 2 or any(read_number(number) is None for number in numbers):
        return header
    axis = read_trace(header[0])
    if not axis or axis.quantity not in ANGLES:
        return header

    group = traces_of([cell_text(cell) for cell in above[-1].cells]) if above else {}
    units = [trace.unit for trace in group.values() if trace.quantity == "frequency"]
    unit = next(filter(None, [*units, stated.frequency_unit]), None)
    if unit is None:
        raise refusal("unclear-frequency", file=place, column=echo(numbers[0]))
    return [header[0], *(number and f"{number} {unit}" for number in header[1:])]


def _has_axis(header: Sequence[str]) -> bool:
    return any(trace.quantity in ("frequency", *ANGLES) for trace in traces_of(header).values())


def _sweeps(columns: MeasuredColumns) -> Measurements:
    """Return a sweep for each column against frequency, other than those of matching."""
    frequencies = columns.frequencies()
    sweeps = []
    notes = []
    unread: list[UnreadCell] = []
    for column in columns.measured:
        if column.quantity in (*MATCHING, "component"):
            continue
        unread += columns.unread_cells(column, column.quantity, frequencies)
        if not column.values:
            continue

        values, note_key = _with_usual_signs(column)
        if note_key:
            notes.append(message(note_key, file=columns.place, column=column.heading))
        points = tuple((frequencies[row], value) for row, value in values.items())
        blanks = tuple(frequencies[row] for row in column.blanks)
        unit = column.unit or "dB"
        sweeps.append(Sweep(columns.place, column.quantity, points, unit, blanks=blanks))
    return Measurements(sweeps=tuple(sweeps), unread_cells=tuple(unread), notes=tuple(notes))


def _with_usual_signs(column: Column) -> tuple[dict[int, float], str | None]:
    """Return the values with the signs that the norms use, and the key of a note on that."""
    values = column.values
    if column.quantity in (*PATTERN_FIGURES, *DEVICE_FIGURES):  # written with either sign
        sign = -1 if column.quantity in _BELOW_PEAK else 1
        return {row: sign * abs(value) for row, value in values.items()}, None
    if column.quantity != "front_to_back" or min(values.values()) >= 0:
        return values, None

    # Among positive values a negative one is a real reversal. All negative is how 11289 writes it.
    if max(values.values()) > 0:
        return values, "verify_file.mixed-signs"
    return {row: abs(value) for row, value in values.items()}, "verify_file.negative-ratio"
