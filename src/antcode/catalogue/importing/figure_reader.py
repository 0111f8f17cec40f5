"""Read the declared values in a product's rows."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple

from antcode.catalogue.figures import read_declared
from antcode.catalogue.importing.band_column import (
    RowValues,
    StatedBands,
    declare_by_band,
    may_narrow,
    read_likely_bands,
    read_row_bands,
)
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.erp import Finding
from antcode.layout.figure_headings import FigureHeading, gain_reference_in
from antcode.layout.table_plan import TablePlan
from antcode.messages import Message, message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, read_unit
from antcode.parameters import PARAMETERS, STATED
from antcode.problems import InputError, echo, printable
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import own_cells, wide_cells

# A price list repeats a few hundred figures; reading each anew doubles the time of an import.
_read_declared = lru_cache(20_000)(read_declared)


class TextRow(NamedTuple):
    """A row of a table. `cells` are its `written` cells as text, with one for every column.

    The `attributes`, by name, have been taken out of the cells that held them.
    """

    number: int
    cells: Sequence[str]
    findings: Sequence[Finding]
    written: Sequence[Cell]
    attributes: Mapping[str, str] = MappingProxyType({})

    def filled_columns(self) -> list[int]:
        """Return the columns in which something is written, less those merged from above."""
        cells = enumerate(own_cells(self.written))
        return [index for index, cell in cells if cell_text(cell).strip()]


class ReadFigures(NamedTuple):
    """A product's declared values, and the warnings about their reading."""

    values: list[Declared]
    warnings: Sequence[Message] = ()


def bad_value(table: TablePlan, index: int, cause: Message) -> InputError:
    """Return the refusal of a row over its cell in this column."""
    column = printable(table.section.column_name(index))
    return InputError(message("catalogue_import.bad-value", column=column, cause=cause))


class FigureReader:
    """Reads the figures of one table. `gain_unit` is the reference of gains that name none."""

    def __init__(self, table: TablePlan, gain_unit: str | None) -> None:
        self.has_bare_gain = False  # whether a gain read so far has had no reference
        self._own_table = table
        self._gain_unit = gain_unit

    @property
    def _table(self) -> TablePlan:
        return self._own_table.with_attributes

    def read(self, rows: Sequence[TextRow], designation: Designation) -> ReadFigures:
        """Read a product's declared values. Raise `InputError` if one cannot be read.

        The rows have a cell for each column of the table `with_attributes`.
        """
        table = self._table
        is_one_row = len(rows) == 1
        if is_one_row and not (table.bands or table.likely_bands):
            return ReadFigures(self._values(rows[0]))

        banded = []
        for row in rows:
            if values := self._values(row):
                needs_bands = not is_one_row and any(value.band is None for value in values)
                banded.append(RowValues(values, self._stated_bands(row, needs_bands)))

        values, left_out = declare_by_band(banded, designation)
        if not left_out:
            return ReadFigures(values)
        return ReadFigures(
            values, [message("catalogue_import.narrowed", bands=", ".join(left_out))]
        )

    def _stated_bands(self, row: TextRow, needs_bands: bool) -> list[StatedBands]:
        """Read the row's cells of bands. Unless it `needs_bands`, other words are passed over."""
        table = self._table
        stated = []
        for index in table.bands:
            heading = table.section.column_name(index)
            try:
                stated.append(StatedBands(read_row_bands(row.cells[index], heading), heading))
            except InputError as error:
                if needs_bands or may_narrow(row.cells[index]):
                    raise bad_value(table, index, error.args[0]) from None
        likely = [(row.cells[index], table.section.header[index]) for index in table.likely_bands]
        return stated + read_likely_bands(likely)

    def _values(self, row: TextRow) -> list[Declared]:
        table = self._table
        cells = self._spread_merged(row)
        unit = self._gain_unit
        if table.gain_unit is not None:
            with self._naming_column(table.gain_unit):
                unit = _gain_reference(cells[table.gain_unit]) or unit

        values: list[Declared] = []
        for index, heading in table.figures.items():
            if cells[index]:
                with self._naming_column(index):
                    own_unit = self._unit_beside(cells, index)
                    values += _read_declared(cells[index], heading, own_unit or unit)
        if table.listed_figures:
            with self._naming_column(table.listed_figures[0]):
                for cell, heading in _listed_figures(cells, table.listed_figures):
                    values += _read_declared(cell, heading, unit)

        self.has_bare_gain = self.has_bare_gain or any(
            value.parameter == "gain" and value.unit not in GAIN_UNITS for value in values
        )
        return values

    @contextmanager
    def _naming_column(self, index: int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise bad_value(self._table, index, error.args[0]) from None

    def _unit_beside(self, cells: Sequence[str], index: int) -> str | None:
        """Return the dBd or dBi that stands in the cell after a gain, whatever its heading."""
        if index + 1 >= len(cells) or not self._table.may_have_unit_beside(index):
            return None
        unit = gain_reference_in(cells[index + 1])
        headed_unit = self._table.figures[index].unit
        if unit and headed_unit in GAIN_UNITS and unit != headed_unit:
            value = echo(f"{cells[index]} {cells[index + 1]}", 60)
            raise InputError(message("catalogue.wrong-unit", value=value))
        return unit

    def _spread_merged(self, row: TextRow) -> Sequence[str]:
        """Repeat a figure that is merged across the columns of its parameter's bands."""
        if not (merged := wide_cells(row.written)):
            return row.cells
        cells = list(row.cells)
        figures = self._table.figures
        for left in merged.keys() & figures.keys():
            for index, heading in figures.items():
                if left < index <= merged[left] and heading.parameter == figures[left].parameter:
                    cells[index] = row.cells[left]
        return cells


def _gain_reference(cell: str) -> str | None:
    """Read a cell of the column of gain units. Raise `InputError` for any other unit."""
    unit = read_unit(cell)
    if plain(cell).strip("-") and unit not in PARAMETERS["gain"].units:
        raise InputError(message("catalogue.wrong-unit", value=echo(cell)))
    return unit if unit in GAIN_UNITS else None


def _listed_figures(
    cells: Sequence[str], columns: Sequence[int]
) -> Iterator[tuple[str, FigureHeading]]:
    """Yield the items of JSON's array of declared values, which the reader lays out one a line."""
    if not any(cells[index] for index in columns):
        return
    lines = [cells[index].split("\n") for index in columns]
    if len(set(map(len, lines))) > 1:
        raise InputError(message("catalogue_import.uneven"))
    for parameter, band, value, unit in zip(*lines, strict=True):
        bands = read_bands(band)
        if parameter not in STATED or bands is None:
            shown = printable(f"{parameter} {band}"[:60])
            raise InputError(message("catalogue.unreadable", value=shown))
        yield f"{value} {unit}", FigureHeading(parameter, bands)
