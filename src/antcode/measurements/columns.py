"""Read a sheet's measured columns as numbers. Whatever is skipped gets a note."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import attrs

from antcode.layout.header import SheetSection
from antcode.layout.vocabulary import heading_key
from antcode.measurements.cell_values import (
    DASHES,
    CellValue,
    far_end,
    is_blank,
    read_cell,
    why_impossible,
)
from antcode.measurements.recordings import (
    LEVEL_UNITS,
    MAX_POINTS,
    MHZ_PER_UNIT,
    Label,
    Stated,
    UnreadCell,
    listing,
    megahertz,
    refusal,
)
from antcode.measurements.titles import frequency_in, labels_in
from antcode.measurements.traces import ANGLES, MAGNITUDES, MATCHING, Trace, traces_of
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS
from antcode.parameters import DEVICE_FIGURES, PARAMETERS, PATTERN_FIGURES
from antcode.problems import InputError, echo
from antcode.tabular import Cell, cell_text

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
    **{name: (PARAMETERS[name].unit, None) for name in (*PATTERN_FIGURES, *DEVICE_FIGURES)},
}
_OVER_FREQUENCY = (
    "gain",
    "component",
    "front_to_back",
    *MATCHING,
    *PATTERN_FIGURES,
    *DEVICE_FIGURES,
)
_OVER_ANGLE = ("level", "cross", "field", "loss")
# Half of a complex number says nothing alone, nor does a component of the gain: each is read
# only beside one of these.
_NEEDS = {
    "component": ("gain",),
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
_NAMES_FREQUENCY = re.compile("частот|freq|гц|hz|канал|channel")
# How a row begins that sums up the others, or quotes the limits: «Среднее», "Max.", «Норма».
_SUMMARY = re.compile(
    r"(?:средн|ср\b|итог|мин(?:им|\b)|макс|наи(?:мен|бол|худш)|худш|норм|требован|допуск|запас"
    r"|ско\b|разброс|размах|mean|av(?:era)?g|min(?:im|\b)|max|worst|limit|margin|spec|std)"
)
_MEAN = re.compile(r"средн|ср\b|mean|av(?:era)?g")
# A row of the extremes that were measured, and not of those that are allowed.
_EXTREME = re.compile(r"(?!.*(?:допуст|норм|limit))(?:м[аи][кн]с?имум|(?:наи)?худш|m..imum|worst)")
_ROUNDING = 0.05


class Column(NamedTuple):
    """A column's numbers by row number.

    Attributes:
        blanks: The rows whose cell is blank.
        bounds: The cells such as ``>25``. `values` has their figures too.
        unread: The error for each cell that is no number, or no possible one.
    """

    heading: str
    trace: Trace
    values: dict[int, float]
    blanks: list[int]
    bounds: dict[int, CellValue]
    unread: dict[int, Message]

    @property
    def quantity(self) -> str:
        return self.trace.quantity

    @property
    def unit(self) -> str | None:
        return self.trace.unit

    def at_extreme(self, side: int) -> "Column":
        """Return the column with each bound that is open to this `side` at its far end."""
        moved = {
            row: far_end(bound, self.trace, row)
            for row, bound in self.bounds.items()
            if bound.side == side
        }
        return self._replace(values=self.values | moved)


class MeasuredColumns(NamedTuple):
    """The columns of one sheet.

    Attributes:
        place: The file, with the sheet if it is not the first, as messages name it.
        frequency, angles: The axes. Each has a value in every row where `measured` has one.
        titles: The rows of words above and below the table, as text.
        has_other_ports: True if the sheet also has S-parameters that are not read.
        titled_mhz: For each row of a pattern, the frequency that the title above it gives.
    """

    place: str
    frequency: Column | None
    angles: list[Column]
    measured: list[Column]
    notes: list[Message]
    titles: list[str]
    has_other_ports: bool
    titled_mhz: dict[int, float]
    labels: tuple[Label, ...]

    def refuse(self, key: str, column: Column, row: int) -> Exception:
        """Return the error that names one cell and its value."""
        return refusal(
            key, file=self.place, row=row, column=column.heading, value=column.values[row]
        )

    def unread_cells(
        self, column: Column, parameter: str | None, frequencies: Mapping[int, float | None]
    ) -> tuple[UnreadCell, ...]:
        """Return the column's cells that are no numbers, for a column that is judged."""
        return tuple(
            UnreadCell(parameter, frequencies[row], error) for row, error in column.unread.items()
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

    title_rows = [row for row in sheet.preamble if row.number not in sheet.header_rows]
    titles = [" ".join(_words(row.cells)) for row in title_rows]
    reader = _RowReader(
        place, columns, axes, is_delimited, reads_titles=is_pattern and not frequency
    )
    if reader.reads_titles:
        reader.mhz = frequency_in(titles) or frequency_in([sheet.name or ""])
    reader.read(sheet)
    if is_pattern:
        columns |= {index: _with_level_unit(columns[index], place) for index in measured}
    else:
        for index in measured:
            _set_aside_impossible(columns[index], place)

    labels = labels_in(place, [*titles, *sheet.header, *reader.remarks])
    for name in (sheet.name or "", *reader.other_texts):
        labels += labels_in(place, [name])
    return MeasuredColumns(
        place=place,
        frequency=frequency,
        angles=angles,
        measured=[columns[index] for index in measured],
        notes=list(_skip_notes(sheet, place, columns, reader.skipped)),
        titles=[*titles, *reader.remarks],
        has_other_ports=any(trace.port not in (None, stated.port) for trace in traces.values()),
        titled_mhz=reader.titled_mhz,
        labels=labels,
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
    is_told_by_values = option == "level" and unit is None and trace.mhz is not None
    if unit not in _ACCEPTED[trace.quantity] and not is_told_by_values:
        raise refusal(problem, file=place, column=echo(heading))
    trace = trace._replace(unit=unit)
    return Column(echo(heading), trace, values={}, blanks=[], bounds={}, unread={})


def _set_aside_impossible(column: Column, place: str) -> None:
    """Move a sweep's impossible figures to its `unread` cells: they may lie outside the band.

    A column with no other figures is refused at once, since its heading is wrong.
    """
    for row, figure in list(column.values.items()):
        if key := why_impossible(figure, column.trace):
            cell = {"file": place, "row": row, "column": column.heading}
            column.unread[row] = message(f"verify_file.{key}", value=figure, **cell)
            del column.values[row]
            column.bounds.pop(row, None)
            if not column.values:
                raise InputError(next(iter(column.unread.values())))


def _with_level_unit(column: Column, place: str) -> Column:
    """Settle the unit of a column headed by its frequency alone. Only decibels can be negative."""
    if column.unit in _ACCEPTED[column.quantity]:
        return column
    if column.values and min(column.values.values()) >= 0:
        raise refusal("unclear-level", file=place, column=column.heading)
    return column._replace(trace=column.trace._replace(unit="dB"))


@attrs.define
class _RowReader:
    """Fills `columns` from the rows of a sheet, and keeps what else it meets.

    Attributes:
        reads_titles: True for patterns without a column of frequencies, where a title gives it.
        mhz: The frequency in the last such title.
        skipped: The rows that hold no measurements. `remarks` has their text.
        other_texts: Each different text in the columns that are not read, after its heading.
        extremes: The (row, column, figure) of each cell in a row such as «Максимум».
        footer: The first row of words under the numbers.
    """

    place: str
    columns: dict[int, Column]
    axes: list[int]
    is_delimited: bool
    reads_titles: bool
    mhz: float | None = None
    titled_mhz: dict[int, float] = attrs.Factory(dict)
    skipped: list[int] = attrs.Factory(list)
    remarks: list[str] = attrs.Factory(list)
    other_texts: dict[str, None] = attrs.Factory(dict)
    extremes: list[tuple[int, Column, float]] = attrs.Factory(list)
    footer: int | None = None
    header: Sequence[str] = ()

    def read(self, sheet: SheetSection) -> None:
        self.header = sheet.header
        header = [_words(row.cells) for row in sheet.preamble if row.number in sheet.header_rows]
        width = max((index + 1 for index, name in enumerate(sheet.header) if name), default=0)
        # Several numbers in a row above the header may be data, so that row counts as skipped too.
        self.skipped += [
            row
            for row, cells in sheet.preamble
            if sum(read_number(cell) is not None for cell in cells) > 1
        ]

        for count, (row, cells) in enumerate(sheet.rows()):
            if count == MAX_POINTS:
                raise refusal("many-points", file=self.place, limit=MAX_POINTS)
            words = _words(cells)
            if words and words not in header:  # a long protocol repeats its header on each page
                self._read_row(row, cells, words, width)
        self._check_extremes()

    def _check_extremes(self) -> None:
        """Refuse a worst value that is in none of the rows: it was measured between them."""
        for row, column, figure in self.extremes:
            values = column.values.values()
            if values and not min(values) - _ROUNDING <= figure <= max(values) + _ROUNDING:
                cell = {"file": self.place, "row": row, "column": column.heading}
                raise refusal("lone-extreme", value=figure, **cell)

    def _read_row(self, row: int, cells: Sequence[Cell], words: list[str], width: int) -> None:
        texts = {index: words[index] if index < len(words) else "" for index in self.columns}
        numbers = {
            index: read_number(cells[index]) if text else None for index, text in texts.items()
        }
        lacks_axis = any(numbers[index] is None for index in self.axes)

        if lacks_axis and self.reads_titles and (mhz := frequency_in([" ".join(words)])):
            self.mhz = mhz  # the title of the next pattern
        elif _is_caption(texts, numbers, self.axes):
            self._skip(row, words)
        elif lacks_axis and _is_summary(words):
            self._skip(row, words)
            if _EXTREME.match(plain(self.remarks[-1].strip())):
                figures = [(index, number) for index, number in numbers.items() if number]
                self.extremes += [(row, self.columns[index], number) for index, number in figures]
        elif _is_footer(texts, numbers, self.axes):
            self._skip(row, words)
            self.footer = self.footer or row
        elif self.footer:  # numbers follow, so that row was the header of another table
            raise refusal("second-table", file=self.place, row=self.footer)
        elif self.is_delimited and any(read_number(word) is not None for word in words[width:]):
            # In a comma-separated file, a decimal comma splits its number and shifts the rest.
            raise refusal("extra-cells", file=self.place, row=row)
        else:
            for index, written in texts.items():
                self._add(index, row, cells[index] if written else "", written)
            self._add_surroundings(row, words)

    def _skip(self, row: int, words: list[str]) -> None:
        self.skipped.append(row)
        self.remarks.append(" ".join(words))
        if self.reads_titles and _NAMES_FREQUENCY.search(plain(self.remarks[-1])):
            self.mhz = None  # another pattern may follow, at a frequency that was not understood

    def _add(self, index: int, row: int, cell: Cell, written: str) -> None:
        """Store one cell. Refuse an axis without an exact number."""
        column = self.columns[index]
        value = read_cell(cell, column.trace)
        if index in self.axes and not written:
            raise refusal("no-axis", file=self.place, row=row, column=column.heading)
        if index in self.axes and (value is None or value.side):
            raise InputError(_not_a_number(self.place, row, column, written))

        if value is not None:
            column.values[row] = value.figure
            if value.side:
                column.bounds[row] = value
        elif is_blank(written):
            column.blanks.append(row)
        elif written not in DASHES:
            column.unread[row] = _not_a_number(self.place, row, column, written)

    def _add_surroundings(self, row: int, words: list[str]) -> None:
        """Keep a row's title frequency, and its words in other columns, which may describe it."""
        if self.mhz:
            self.titled_mhz[row] = self.mhz
        for index, word in enumerate(words):
            if index not in self.columns and any(map(str.isalpha, word)):
                heading = self.header[index] if index < len(self.header) else ""
                self.other_texts[f"{heading}: {word}"] = None


def _not_a_number(place: str, row: int, column: Column, written: str) -> Message:
    cell = {"file": place, "row": row, "column": column.heading}
    return message("verify_file.not-a-number", value=echo(written), **cell)


def _is_summary(words: list[str]) -> bool:
    """Return True if the row begins by saying that it sums up others, or is marked as a mean."""
    first, *others = map(plain, filter(None, words))
    return bool(_SUMMARY.match(first)) or any(map(_MEAN.match, others))


def _is_caption(texts: dict[int, str], numbers: dict[int, float | None], axes: list[int]) -> bool:
    """Return True for a row such as a caption or a date: no values, and no number for an axis."""
    values = [text for index, text in texts.items() if index not in axes]
    has_values = any(text and text not in DASHES for text in values)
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
        names = {"file": place, "column": column.heading}
        if column.values and column.blanks:
            yield message("verify_file.blank-cells", rows=listing(column.blanks), **names)
        if column.bounds:
            yield message("verify_file.bounds", rows=listing(column.bounds), **names)
        if column.unread:
            yield message("verify_file.unread-cells", rows=listing(column.unread), **names)
    if skipped_rows:
        yield message("verify_file.remarks", file=place, rows=listing(skipped_rows))

    others = [
        echo(name) for index, name in enumerate(sheet.header) if name and index not in columns
    ]
    if unread := [f"«{name}»" for name in others if not _LABELS.fullmatch(heading_key(name))]:
        yield message("verify_file.unread-columns", file=place, columns=listing(unread))


def _words(cells: Sequence[Cell]) -> list[str]:
    """Return the cells as stripped text, without the empty ones at the end."""
    words = [cell_text(cell).strip() for cell in cells]
    while words and not words[-1]:
        words.pop()
    return words
