"""A sheet's measured columns as numbers. No cell is passed over without a word."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from antcode.layout.header import SheetSection
from antcode.layout.vocabulary import heading_key
from antcode.measurements.recordings import (
    LEVEL_UNITS,
    MAX_POINTS,
    MHZ_PER_UNIT,
    Stated,
    listing,
    megahertz,
    refusal,
)
from antcode.measurements.traces import ANGLES, MAGNITUDES, MATCHING, Trace, traces_of
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.units import GAIN_UNITS
from antcode.parameters import PARAMETERS, PATTERN_FIGURES
from antcode.problems import echo
from antcode.tabular import Cell, cell_text

NOT_ASKED = "—"  # a protocol's mark for a cell that need not be filled
_DASHES = (NOT_ASKED, "–", "-")
_ACCEPTED: dict[str, tuple[str | None, ...]] = {
    "frequency": tuple(MHZ_PER_UNIT),
    "gain": GAIN_UNITS,
    "front_to_back": ("dB", None),
    "vswr": (None, "field"),
    "kbv": (None, "field"),
    "return_loss": ("dB", None),
    "s11": ("dB", "linear"),
    "phase": ("deg", "rad"),
    "impedance_phase": ("deg", "rad"),
    **dict.fromkeys(("real", "imaginary"), (None,)),
    **dict.fromkeys(("resistance", "reactance", "impedance", "reference"), (None, "ohm")),
    **dict.fromkeys(ANGLES, ("deg", None)),
    **dict.fromkeys(("level", "cross", "component"), (*LEVEL_UNITS, "signal")),
    "field": ("field", None),
    "loss": ("dB",),
    **{name: (PARAMETERS[name].unit, None) for name in PATTERN_FIGURES},
}
_OVER_FREQUENCY = ("gain", "front_to_back", *MATCHING, *PATTERN_FIGURES)
_OVER_ANGLE = ("level", "cross", "field", "loss")
# Half of a complex number says nothing alone.
_NEEDS = {
    "real": ("imaginary",),
    "imaginary": ("real",),
    "resistance": ("reactance",),
    "reactance": ("resistance",),
    "impedance": ("impedance_phase",),
    "impedance_phase": ("impedance",),
    "phase": MAGNITUDES,
    "reference": (*MAGNITUDES, "real", "resistance"),
}
# Such a column only helps a person to find the row.
_LABELS = re.compile(r"№.*|n|no|band|channel|notes?|comment|диапазон|канал|твк|примечание")


class Column(NamedTuple):
    """`values` are by row number; a blank cell has none, and its row is in `blanks`."""

    heading: str
    trace: Trace
    values: dict[int, float]
    blanks: list[int]

    @property
    def quantity(self) -> str:
        return self.trace.quantity

    @property
    def unit(self) -> str | None:
        return self.trace.unit


class MeasuredColumns(NamedTuple):
    """Every row that has a value in `measured` has one in `frequency` and in `angles`, where those exist.

    `titles` are the rows above the header, as text. `has_other_ports` is for S-parameters that are not read.
    """

    place: str
    frequency: Column | None
    angles: list[Column]
    measured: list[Column]
    notes: list[Message]
    titles: list[str]
    has_other_ports: bool

    def refuse(self, key: str, column: Column, row: int) -> Exception:
        return refusal(
            key, file=self.place, row=row, column=column.heading, value=column.values[row]
        )

    def check_range(
        self, column: Column, low: float, high: float, key: str = "out-of-range"
    ) -> None:
        for row, value in column.values.items():
            if not low <= value <= high:
                raise self.refuse(key, column, row)

    def frequencies(self) -> dict[int, float]:
        """In MHz, by row."""
        frequencies = {}
        if column := self.frequency:
            for row, value in column.values.items():
                if (mhz := megahertz(value, column.unit or "MHz")) is None:
                    raise self.refuse("out-of-range", column, row)
                frequencies[row] = mhz
        return frequencies


def read_columns(
    sheet: SheetSection, place: str, stated: Stated, is_delimited: bool
) -> MeasuredColumns | None:
    """None if the sheet has no measurement's heading beside one for frequency or angle."""
    traces = traces_of(sheet.header)
    is_pattern = not {trace.quantity for trace in traces.values()}.isdisjoint(ANGLES)
    axes = [index for index, trace in traces.items() if trace.quantity in ("frequency", *ANGLES)]
    if not axes:
        return None
    measured = _levels(traces) if is_pattern else _swept(traces, place, stated.port)
    if not measured:
        return None
    columns = {
        index: _column(sheet.header[index], traces[index], place, stated)
        for index in axes + measured
    }
    frequencies = [columns[index] for index in axes if columns[index].quantity == "frequency"]
    angles = [columns[index] for index in axes if columns[index].quantity != "frequency"]
    if len(frequencies) > 1 or len(angles) > len({column.quantity == "angle" for column in angles}):
        raise refusal(
            "two-axes", file=place, columns=listing(columns[index].heading for index in axes)
        )
    notes = _fill(sheet, place, columns, axes, is_delimited)
    unread = [
        echo(name) for index, name in enumerate(sheet.header) if name and index not in columns
    ]
    if unread := [name for name in unread if not _LABELS.fullmatch(heading_key(name))]:
        notes.append(
            message(
                "verify_file.unread-columns", file=place, columns=listing(f"«{n}»" for n in unread)
            )
        )
    titles = [
        " ".join(_words(row.cells)) for row in sheet.preamble if row.number not in sheet.header_rows
    ]
    others = any(trace.port not in (None, stated.port) for trace in traces.values())
    read = [columns[index] for index in measured]
    return MeasuredColumns(
        place, next(iter(frequencies), None), angles, read, notes, titles, others
    )


def _levels(traces: dict[int, Trace]) -> list[int]:
    levels = [index for index, trace in traces.items() if trace.quantity in _OVER_ANGLE]
    return levels and levels + [
        index for index, trace in traces.items() if trace.quantity == "component"
    ]


def _swept(traces: dict[int, Trace], place: str, port: int) -> list[int]:
    ports = {trace.port for trace in traces.values() if trace.quantity in MATCHING and trace.port}
    if ports and port not in ports:
        raise refusal("other-port", file=place, port=port, ports=listing(sorted(ports)))
    ours = {
        i: t.quantity
        for i, t in traces.items()
        if t.quantity in _OVER_FREQUENCY and t.port in (None, port)
    }
    present = set(ours.values())
    return [
        index
        for index, quantity in ours.items()
        if not present.isdisjoint(_NEEDS.get(quantity, present))
    ]


def _column(name: str, trace: Trace, place: str, stated: Stated) -> Column:
    quantity, unit = trace.quantity, trace.unit
    option = "level" if quantity in ("cross", "component") else quantity
    is_open = option in ("frequency", "gain", "level") and (
        unit is None or (option, unit) == ("gain", "dB")
    )
    if is_open:
        unit = getattr(stated, f"{option}_unit")
    if unit not in _ACCEPTED[quantity]:
        key = (
            f"unclear-{option}"
            if is_open
            else "unclear-format"
            if quantity == "s11"
            else "other-unit"
        )
        raise refusal(key, file=place, column=echo(name))
    return Column(echo(name), trace._replace(unit=unit), {}, [])


def _fill(
    sheet: SheetSection, place: str, columns: dict[int, Column], axes: list[int], is_delimited: bool
) -> list[Message]:
    header = [_words(row.cells) for row in sheet.preamble if row.number in sheet.header_rows]
    width = max((index + 1 for index, name in enumerate(sheet.header) if name), default=0)
    remarks = [
        row
        for row, cells in sheet.preamble
        if sum(read_number(cell) is not None for cell in cells) > 1
    ]
    footer = None
    for count, (row, cells) in enumerate(sheet.rows()):
        if count == MAX_POINTS:
            raise refusal("many-points", file=place, limit=MAX_POINTS)
        words = _words(cells)
        if not words or words in header:  # a long protocol repeats its header on each page
            continue
        written = {index: words[index] if index < len(words) else "" for index in columns}
        numbers = {
            index: read_number(cells[index]) if word else None for index, word in written.items()
        }
        has_values = any(
            word and word not in _DASHES for index, word in written.items() if index not in axes
        )
        if not has_values and any(numbers[index] is None for index in axes):
            remarks.append(row)  # a caption or a date
        elif set(numbers.values()) == {None} and not any(
            re.search("[0-9]", written[index]) for index in axes
        ):
            remarks.append(row)  # a signature, unless numbers follow: then it heads another table
            footer = footer or row
        elif footer:
            raise refusal("second-table", file=place, row=footer)
        elif is_delimited and any(read_number(word) is not None for word in words[width:]):
            # In a comma-separated file, a decimal comma splits its number and shifts every cell after it.
            raise refusal("extra-cells", file=place, row=row)
        else:
            for index, column in columns.items():
                _add(column, place, row, written[index], numbers[index], is_axis=index in axes)
    notes = [
        message(
            "verify_file.blank-cells",
            file=place,
            column=column.heading,
            rows=listing(column.blanks),
        )
        for column in columns.values()
        if column.values and column.blanks
    ]
    return notes + (
        [message("verify_file.remarks", file=place, rows=listing(remarks))] if remarks else []
    )


def _add(
    column: Column, place: str, row: int, written: str, value: float | None, *, is_axis: bool
) -> None:
    if value is not None:
        column.values[row] = value
    elif is_axis or (written and written not in _DASHES):
        key = "not-a-number" if written else "no-axis"
        raise refusal(key, file=place, row=row, column=column.heading, value=echo(written))
    elif not written:
        column.blanks.append(row)


def _words(cells: Sequence[Cell]) -> list[str]:
    words = [cell_text(cell).strip() for cell in cells]
    while words and not words[-1]:
        words.pop()
    return words
