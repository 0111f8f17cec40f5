"""Read a sheet's measured columns as numbers. Whatever is skipped gets a note."""

import re
from collections.abc import Iterator, Sequence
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
# The units that each quantity may have. None means that its heading may leave the unit out.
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
# Half of a complex number says nothing alone: it is read only beside one of these.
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
# Headings such as "№ п/п" or "Канал" only help a person to find the row, and need no note.
_LABELS = re.compile(r"№.*|n|no|band|channel|notes?|comment|диапазон|канал|твк|примечание")


class Column(NamedTuple):
    """A column's numbers by row number. A blank cell has none, and its row is in `blanks`."""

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
    """The columns of one sheet.

    Attributes:
        place: The file, with the sheet if it is not the first, as messages name it.
        frequency, angles: The axes. Each has a value in every row where `measured` has one.
        titles: The rows above the header, as text.
        has_other_ports: True if the sheet also has S-parameters that are not read.
    """

    place: str
    frequency: Column | None
    angles: list[Column]
    measured: list[Column]
    notes: list[Message]
    titles: list[str]
    has_other_ports: bool

    def refuse(self, key: str, column: Column, row: int) -> Exception:
        """Return the error that names one cell and its value."""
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
        """Return the frequency of each row, in MHz."""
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
    """Read a sheet, or return None if it has no measured column beside a frequency or an angle."""
    traces = traces_of(sheet.header)
    axes = _indexes_of(traces, ("frequency", *ANGLES))
    if not axes:
        return None
    is_pattern = bool(_indexes_of(traces, ANGLES))
    measured = (
        _pattern_columns(traces) if is_pattern else _sweep_columns(traces, place, stated.port)
    )
    if not measured:
        return None

    columns = {
        index: _empty_column(sheet.header[index], traces[index], place, stated)
        for index in axes + measured
    }
    frequency, angles = _split_axes([columns[index] for index in axes], place)
    skipped_rows = _read_rows(sheet, place, columns, axes, is_delimited)

    title_rows = [row for row in sheet.preamble if row.number not in sheet.header_rows]
    return MeasuredColumns(
        place=place,
        frequency=frequency,
        angles=angles,
        measured=[columns[index] for index in measured],
        notes=list(_skip_notes(sheet, place, columns, skipped_rows)),
        titles=[" ".join(_words(row.cells)) for row in title_rows],
        has_other_ports=any(trace.port not in (None, stated.port) for trace in traces.values()),
    )


def _indexes_of(traces: dict[int, Trace], quantities: Sequence[str]) -> list[int]:
    return [index for index, trace in traces.items() if trace.quantity in quantities]


def _split_axes(axes: list[Column], place: str) -> tuple[Column | None, list[Column]]:
    """Return the frequency column and the angle columns. Refuse two for the same axis."""
    frequencies = [column for column in axes if column.quantity == "frequency"]
    angles = [column for column in axes if column.quantity != "frequency"]
    azimuth_count = sum(column.quantity == "angle" for column in angles)
    vertical_count = len(angles) - azimuth_count
    if max(len(frequencies), azimuth_count, vertical_count) > 1:
        raise refusal("two-axes", file=place, columns=listing(column.heading for column in axes))
    return next(iter(frequencies), None), angles


def _pattern_columns(traces: dict[int, Trace]) -> list[int]:
    """Return the columns of levels. A polarization's component is read only beside a level."""
    levels = _indexes_of(traces, _OVER_ANGLE)
    return levels + _indexes_of(traces, ("component",)) if levels else []


def _sweep_columns(traces: dict[int, Trace], place: str, port: int) -> list[int]:
    """Return the columns that were measured against frequency on the antenna's `port`."""
    ports = {trace.port for trace in traces.values() if trace.quantity in MATCHING and trace.port}
    if ports and port not in ports:
        raise refusal("other-port", file=place, port=port, ports=listing(sorted(ports)))

    quantities = {
        index: trace.quantity
        for index, trace in traces.items()
        if trace.quantity in _OVER_FREQUENCY and trace.port in (None, port)
    }
    present = set(quantities.values())
    return [
        index
        for index, quantity in quantities.items()
        if quantity not in _NEEDS or present.intersection(_NEEDS[quantity])
    ]


def _empty_column(heading: str, trace: Trace, place: str, stated: Stated) -> Column:
    """Settle a column's unit, from its heading or else from what the user stated."""
    stated_units = {
        "frequency": stated.frequency_unit,
        "gain": stated.gain_unit,
        "level": stated.level_unit,
    }
    option = "level" if trace.quantity in ("cross", "component") else trace.quantity
    is_bare_gain = option == "gain" and trace.unit == "dB"

    if option in stated_units and (trace.unit is None or is_bare_gain):
        unit = stated_units[option]
        problem = f"unclear-{option}"
    else:
        unit = trace.unit
        problem = "unclear-format" if trace.quantity == "s11" else "other-unit"
    if unit not in _ACCEPTED[trace.quantity]:
        raise refusal(problem, file=place, column=echo(heading))
    return Column(echo(heading), trace._replace(unit=unit), values={}, blanks=[])


def _read_rows(
    sheet: SheetSection, place: str, columns: dict[int, Column], axes: list[int], is_delimited: bool
) -> list[int]:
    """Fill `columns` from the sheet, and return the numbers of the rows that were skipped."""
    header = [_words(row.cells) for row in sheet.preamble if row.number in sheet.header_rows]
    width = max((index + 1 for index, name in enumerate(sheet.header) if name), default=0)
    # Several numbers in a row above the header may be data, so that row counts as skipped too.
    skipped = [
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
        texts = {index: words[index] if index < len(words) else "" for index in columns}
        numbers = {
            index: read_number(cells[index]) if text else None for index, text in texts.items()
        }

        if _is_caption(texts, numbers, axes):
            skipped.append(row)
        elif _is_footer(texts, numbers, axes):
            skipped.append(row)
            footer = footer or row
        elif footer:  # numbers follow, so that row was the header of another table
            raise refusal("second-table", file=place, row=footer)
        elif is_delimited and any(read_number(word) is not None for word in words[width:]):
            # In a comma-separated file, a decimal comma splits its number and shifts the rest.
            raise refusal("extra-cells", file=place, row=row)
        else:
            for index, column in columns.items():
                _add(column, place, row, texts[index], numbers[index], is_axis=index in axes)
    return skipped


def _is_caption(texts: dict[int, str], numbers: dict[int, float | None], axes: list[int]) -> bool:
    """Return True for a row such as a caption or a date: no values, and no number for an axis."""
    values = [text for index, text in texts.items() if index not in axes]
    has_values = any(text and text not in _DASHES for text in values)
    return not has_values and any(numbers[index] is None for index in axes)


def _is_footer(texts: dict[int, str], numbers: dict[int, float | None], axes: list[int]) -> bool:
    """Return True for a row such as a signature: no numbers, and no digit under an axis."""
    if any(number is not None for number in numbers.values()):
        return False
    return not any(re.search("[0-9]", texts[index]) for index in axes)


def _skip_notes(
    sheet: SheetSection, place: str, columns: dict[int, Column], skipped_rows: list[int]
) -> Iterator[Message]:
    """Yield notes on the cells, rows and columns that were not read."""
    for column in columns.values():
        if column.values and column.blanks:
            rows = listing(column.blanks)
            yield message("verify_file.blank-cells", file=place, column=column.heading, rows=rows)
    if skipped_rows:
        yield message("verify_file.remarks", file=place, rows=listing(skipped_rows))

    others = [
        echo(name) for index, name in enumerate(sheet.header) if name and index not in columns
    ]
    if unread := [f"«{name}»" for name in others if not _LABELS.fullmatch(heading_key(name))]:
        yield message("verify_file.unread-columns", file=place, columns=listing(unread))


def _add(
    column: Column, place: str, row: int, written: str, value: float | None, *, is_axis: bool
) -> None:
    """Store one cell. Refuse text that is no number or dash, and an axis without a number."""
    if value is not None:
        column.values[row] = value
    elif is_axis or (written and written not in _DASHES):
        key = "not-a-number" if written else "no-axis"
        raise refusal(key, file=place, row=row, column=column.heading, value=echo(written))
    elif not written:
        column.blanks.append(row)


def _words(cells: Sequence[Cell]) -> list[str]:
    """Return the cells as stripped text, without the empty ones at the end."""
    words = [cell_text(cell).strip() for cell in cells]
    while words and not words[-1]:
        words.pop()
    return words
