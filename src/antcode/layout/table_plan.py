"""Give each column of one table its role, from the user's choices and the headings."""

from collections.abc import Sequence

import attrs

from antcode.layout import exported
from antcode.layout.clues import Choices
from antcode.layout.figure_headings import (
    FigureHeading,
    may_name_bands,
    parameter_in,
    read_figure_heading,
)
from antcode.layout.header import SheetSection, header_text
from antcode.layout.sections import is_later_header
from antcode.layout.vocabulary import (
    Role,
    field_term,
    has_role,
    heading_key,
    marks_deleted,
    mentions,
)
from antcode.messages import message
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import MergedRow


class TablePlan:
    """The columns of one table by their roles. A column is its index in the sheet's rows.

    - `span` is the table's columns where it has a neighbour, and None where it stands alone.
      Its `section` then has only its own headings, and `own_cells` empties the neighbour's cells.
    - `skus`, `names` and `manufacturers` are in the order in which they are tried.
    - `bands` give the bands of a row's figures, and `likely_bands` only may.
    - `spelling` and `listed_figures` are columns of the catalogue's own export.
    - `extras` are the columns that are stored as text, each with its key.
    """

    def __init__(self, section: SheetSection, choices: Choices, span: range | None = None) -> None:
        self.span = span
        if span:
            section = attrs.evolve(section, header=tuple(map(str, self.own_cells(section.header))))
        self.section = section
        self.is_export = exported.is_export(section.header)
        self._choices = choices
        self.chosen = self._find_chosen()
        self._open_headings = self._find_open_headings()

        self.skus = self._columns_for(Role.SKU)
        self.names = self._columns_for(Role.NAME)
        self.manufacturers = self._columns_for(Role.MANUFACTURER)
        self.name = _first(self.names)
        self.manufacturer = _first(self.manufacturers)
        self.designation = _first(self._columns_for(Role.DESIGNATION))
        self.gain_unit = _first(self._columns_for(Role.GAIN_UNIT))
        self.figures = self._find_figures()
        self.bands, self.likely_bands = self._find_bands()
        self.deletion_marks = [
            index
            for index, heading in enumerate(section.header)
            if has_role(heading, Role.DELETED) and not section.sheet.is_outside
        ]

        self.spelling: int | None = None
        self.listed_figures: list[int] = []
        self._derived: list[int] = []
        if self.is_export:
            self._find_export_columns()

        self.extras: list[tuple[int, str]] = []
        self.width = 0
        self.widen(len(section.header))

    def widen(self, width: int) -> None:
        """Name the extra columns anew, for rows that have `width` cells."""
        read = {*self.skus[:1], self.name, self.manufacturer, *self.figures}
        headings = [*self.section.header, *[""] * (width - len(self.section.header))]
        if self.is_export:
            read |= {self.designation, self.spelling, *self.listed_figures, *self._derived}
            # An extra field may have the name of one of the export's own columns.
            headings = [
                f"\0{index}" if index in read else heading.removeprefix(exported.EXTRA_PREFIX)
                for index, heading in enumerate(headings)
            ]
        keys = exported.distinct_headings(header_text(name).rstrip(": ") for name in headings)
        self.extras = [(index, key) for index, key in enumerate(keys) if index not in read]
        self.width = width

    def own_cells(self, cells: Sequence[Cell]) -> Sequence[Cell]:
        """Empty the cells of the neighbouring tables, so that the columns keep their letters."""
        if not self.span:
            return cells
        kept = [cell if index in self.span else "" for index, cell in enumerate(cells)]
        if not isinstance(cells, MergedRow):
            return kept
        row = MergedRow(kept)
        row.repeated = {index for index in cells.repeated if index in self.span}
        row.across = cells.across
        return row

    def is_deleted(self, cells: Sequence[Cell]) -> bool:
        """Return True if one of the row's cells marks it as deleted."""
        return any(
            marks_deleted(self.section.header[index], cell_text(cells[index]))
            for index in self.deletion_marks
            if index < len(cells)
        )

    def next_table(self, number: int, cells: Sequence[Cell]) -> "TablePlan | None":
        """Plan the table that this row heads in the same columns, while the neighbour's go on."""
        keys = frozenset(filter(None, map(heading_key, self.section.header)))
        if not (self.span and is_later_header(cells, keys, self._choices.clues())):
            return None
        header = tuple(map(header_text, cells))
        section = attrs.evolve(self.section, header=header, header_rows=range(number, number + 1))
        return TablePlan(section, self._choices, self.span)

    def may_have_unit_beside(self, index: int) -> bool:
        """Return True if the column holds gains, whose unit may stand in the next cell."""
        is_gain = self.figures[index].parameter == "gain"
        return is_gain and index + 1 not in self.figures and not self.is_export

    def unread_parameters(self) -> list[int]:
        """Return the columns whose headings mention a parameter, but say too much to be read."""
        return [
            index
            for index, _ in self.extras
            if index != self.gain_unit
            and parameter_in(heading := self._open_headings.get(index, ""))
            and not heading.startswith(exported.EXTRA_PREFIX)
        ]

    def attribute_pair(self) -> tuple[int, int] | None:
        """Return the columns of an attribute's name and of its value, if there are both."""
        if self.is_export:
            return None
        headings = {index: self.section.column_name(index) for index, _ in self.extras}
        values = [i for i, heading in headings.items() if mentions(heading, Role.ATTRIBUTE_VALUE)]
        if not values:
            return None
        for index, heading in headings.items():
            if heading != headings[values[0]] and mentions(heading, Role.ATTRIBUTE_NAME):
                return index, values[0]
        return None

    def _find_chosen(self) -> dict[str, list[int]]:
        chosen = {
            role: [index for name in names for index in self.section.columns_named(name)]
            for role, names in self._choices.columns.items()
        }
        if self.section.is_later:  # one that lacks a chosen column is read by its own headings
            return {role: indexes for role, indexes in chosen.items() if indexes}
        return chosen

    def _find_open_headings(self) -> dict[int, str]:
        """Return the headings that the user's choices leave open. A code may stand in a name."""
        taken = {
            index
            for role, indexes in self.chosen.items()
            if role != Role.DESIGNATION
            for index in indexes
        }
        headings = enumerate(self.section.header)
        return {index: heading for index, heading in headings if heading and index not in taken}

    def _columns_for(self, role: Role) -> list[int]:
        """Return the columns that were chosen for a role, or else those headed so, best first."""
        if role in self.chosen:
            return self.chosen[role]
        terms = {index: field_term(heading) for index, heading in self._open_headings.items()}
        ranks = {index: term.rank for index, term in terms.items() if term and term.role is role}
        return sorted(ranks, key=lambda index: ranks[index])

    def _find_figures(self) -> dict[int, FigureHeading]:
        figures = {}
        for index, heading in self._open_headings.items():
            figure = read_figure_heading(heading)
            if figure and figure.parameter not in self.chosen:
                figures[index] = figure

        header = self.section.header
        for parameter in STATED:
            for index in self.chosen.get(parameter, ()):
                heading = header[index] if index < len(header) else ""
                figure = read_figure_heading(heading, parameter)
                if figure is None:
                    column = printable(heading)
                    raise InputError(message("catalogue_import.two-references", column=column))
                figures[index] = figure
        return figures

    def _find_bands(self) -> tuple[list[int], list[int]]:
        if not self.figures or self.is_export:
            return [], []
        bands = self._columns_for(Role.BAND)
        likely = [
            index
            for index, heading in self._open_headings.items()
            if index not in bands and may_name_bands(heading)
        ]
        return bands, likely

    def _find_export_columns(self) -> None:
        first_with = {heading: index for index, heading in reversed(self._open_headings.items())}
        self.spelling = first_with.get("spelling")
        if first_with.keys() >= set(exported.LISTED_FIGURES):
            self.listed_figures = [first_with[heading] for heading in exported.LISTED_FIGURES]
        self._derived = [i for heading, i in first_with.items() if exported.is_derived(heading)]


def _first(columns: Sequence[int]) -> int | None:
    return columns[0] if columns else None
