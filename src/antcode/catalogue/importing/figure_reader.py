"""The declared values in a product's rows."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from antcode.catalogue.figures import Context, read_declared
from antcode.catalogue.importing.band_column import (
    RowBands,
    by_band,
    likely_places,
    may_narrow,
    read_place,
    width_of,
)
from antcode.catalogue.importing.fields import reference_in
from antcode.catalogue.importing.layout import Layout
from antcode.conformance import Declared
from antcode.erp import Finding
from antcode.grammar import Verdict
from antcode.messages import message
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import GAIN_UNITS, read_unit
from antcode.parameters import PARAMETERS, STATED
from antcode.problems import InputError, echo, printable
from antcode.tabular import Cell
from antcode.tabular.merges import MergedRow

_read_declared = lru_cache(20_000)(read_declared)


class Line(NamedTuple):
    """A row: `cells` are its `written` ones as text, with one for every column."""

    number: int
    cells: Sequence[str]
    findings: Sequence[Finding]
    written: Sequence[Cell]


class FigureReader:
    def __init__(self, layout: Layout, gain_unit: str | None) -> None:
        self.layout, self._gain_unit = layout, gain_unit
        self.has_bare_gain = False  # among the values read so far

    def read(self, lines: Sequence[Line], verdict: Verdict) -> list[Declared]:
        if len(lines) == 1 and not (self.layout.bands or self.layout.likely_bands):
            return self._declared(lines[0])
        assert verdict.designation
        rows = [(line, values) for line in lines if (values := self._declared(line))]
        placed = [
            (
                self._place(line, len(lines) == 1) if any(not one.band for one in values) else None,
                values,
            )
            for line, values in rows
        ]
        return by_band(placed, verdict.designation)

    def _place(self, line: Line, is_only: bool) -> RowBands:
        """Of several columns, such as the bands and their channels, the one that claims least."""
        places = []
        for index in self.layout.bands:
            heading = self.layout.sheet.column_name(index)
            try:
                places.append(read_place(line.cells[index], heading))
            except InputError as error:
                if is_only and not may_narrow(line.cells[index]):
                    continue
                cause = error.args[0]
                raise InputError(
                    message("catalogue_import.bad-value", column=printable(heading), cause=cause)
                ) from None
        places += likely_places(
            [(line.cells[i], self.layout.sheet.header[i]) for i in self.layout.likely_bands]
        )
        return min(filter(None, places), key=width_of, default=None)

    def _declared(self, line: Line) -> list[Declared]:
        layout, values, index = self.layout, list[Declared](), 0
        cells = (
            self._spread(line.cells, line.written)
            if type(line.written) is MergedRow
            else line.cells
        )
        unit = self._gain_unit
        try:
            if layout.gain_unit is not None:
                index = layout.gain_unit
                unit = _reference(cells[index]) or unit
            for index, context in layout.figures.items():
                if cell := cells[index]:
                    beside = (
                        cells[index + 1]
                        if index in layout.before_units and index + 1 < len(cells)
                        else ""
                    )
                    stated = reference_in(beside) if beside else None
                    if stated and context.unit in GAIN_UNITS and stated != context.unit:
                        raise InputError(
                            message("catalogue.wrong-unit", value=echo(f"{cell} {beside}", 60))
                        )
                    values += _read_declared(cell, context, stated or unit)
            if layout.listed:
                index = layout.listed[0]
                for cell, context in _listed(cells, layout.listed):
                    values += _read_declared(cell, context, unit)
        except InputError as error:
            column = printable(layout.sheet.column_name(index))
            raise InputError(
                message("catalogue_import.bad-value", column=column, cause=error.args[0])
            ) from None
        if not self.has_bare_gain:
            self.has_bare_gain = any(
                value.parameter == "gain" and value.unit not in GAIN_UNITS for value in values
            )
        return values

    def _spread(self, cells: Sequence[str], written: MergedRow) -> list[str]:
        """A figure merged across the columns of its parameter's bands holds for each."""
        spread, figures = list(cells), self.layout.figures
        for left in written.across.keys() & figures.keys():
            for index, context in figures.items():
                if (
                    left < index <= written.across[left]
                    and context.parameter == figures[left].parameter
                ):
                    spread[index] = cells[left]
        return spread


def _reference(cell: str) -> str | None:
    unit = read_unit(cell)
    if plain(cell).strip("-") and unit not in PARAMETERS["gain"].units:
        raise InputError(message("catalogue.wrong-unit", value=echo(cell)))
    return unit if unit in GAIN_UNITS else None


def _listed(cells: Sequence[str], indexes: Sequence[int]) -> list[tuple[str, Context]]:
    """JSON's array of declared values, which the reader lays out one a line."""
    columns = [cells[index].split("\n") for index in indexes]
    if not any(cells[index] for index in indexes):
        return []
    if len(set(map(len, columns))) > 1:
        raise InputError(message("catalogue_import.uneven"))
    found = []
    for parameter, band, value, unit in zip(*columns, strict=True):
        bands = read_bands(band)
        if parameter not in STATED or bands is None:
            raise InputError(
                message("catalogue.unreadable", value=printable(f"{parameter} {band}"[:60]))
            )
        found.append((f"{value} {unit}", Context(parameter, bands)))
    return found
