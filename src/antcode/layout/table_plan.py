"""Give each column of one table its role, from the user's choices and the headings."""

from collections.abc import Sequence

import attrs

from antcode.layout import exported
from antcode.layout.attribute_columns import find_pairs, name_columns
from antcode.layout.clues import Choices
from antcode.layout.figure_headings import (
    FigureHeading,
    may_name_bands,
    read_figure_heading,
    resembled_parameter,
)
from antcode.layout.header import SheetSection, header_text
from antcode.layout.sections import is_later_header
from antcode.layout.vocabulary import (
    Role,
    field_term,
    has_role,
    heading_key,
    hinted_roles,
    is_deletion_mark,
    marks_deleted,
    mentions,
)
from antcode.messages import message
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import MergedRow

_MOST_ATTRIBUTE_COLUMNS = 200


class TablePlan:
    """The columns of one table by their roles. A column is its index in the sheet's rows.

    - `span` is the table's columns where it has a neighbour, and None where it stands alone.
      Its `section` then has only its own headings, and `own_cells` empties the neighbour's cells.
    - `skus`, `names` and `manufacturers` are in the order in which they are tried.
    - `bands` give the bands of a row's figures, and `likely_bands` only may.
    - `spelling` and `listed_figures` are columns of the catalogue's own export.
    - `pairs` and `attribute_lists` hold attributes. `attributes` are the names met in them so far
      that an import reads, and `with_attributes` is the table with a column for each of those.
    - `variant` tells apart the rows that share a SKU. So does `row_id`, in a row that fills its
      `variant_group` or names its `parent`.
    - `groups` name the group of this row, and of those below that leave them empty.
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
        self.deletion_marks = [] if section.sheet.is_outside else self._headed(Role.DELETED)
        self._unread_headings = self._find_unread_headings()

        self.pairs = [] if self.is_export else find_pairs(self._unread_headings, self.chosen)
        self.attribute_lists = self._unpaired(Role.ATTRIBUTES)
        self.attributes: list[str] = []
        self._other_attributes: set[str] = set()
        self._with_attributes: TablePlan | None = None
        if not (self.figures or self.has_attributes):
            self.bands, self.likely_bands = [], []

        self.variant = _first(self._unpaired(Role.VARIANT))
        self.variant_group = _first(self._unpaired(Role.VARIANT_GROUP))
        self.row_id = _first(self._unpaired(Role.ROW_ID))
        self.parent = _first(self._find_parents())
        self.groups = self._find_groups()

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
        self._with_attributes = None

    @property
    def has_attributes(self) -> bool:
        """Whether any column holds attributes."""
        return bool(self.pairs or self.attribute_lists)

    def add_attribute(self, name: str) -> None:
        """Give an attribute a column in `with_attributes`, if its name has a role there.

        Raises `InputError` if too many have.
        """
        if name in self._other_attributes or name in self.attributes:
            return
        if not self._is_read(name):
            self._other_attributes.add(name)
            return
        if len(self.attributes) == _MOST_ATTRIBUTE_COLUMNS:
            limit = _MOST_ATTRIBUTE_COLUMNS
            raise InputError(message("catalogue_import.many-attributes", limit=limit))
        self.attributes.append(name)
        self._with_attributes = None

    @property
    def with_attributes(self) -> "TablePlan":
        """The table with its `attributes` as its last columns, as XML would have them."""
        if not self.attributes:
            return self
        if self._with_attributes is None:
            unheaded = [""] * (self.width - len(self.section.header))
            header = (*self.section.header, *unheaded, *self.attributes)
            self._with_attributes = TablePlan(
                attrs.evolve(self.section, header=header), self._choices
            )
        return self._with_attributes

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
            self._marks_deleted(index, cell_text(cells[index]))
            for index in self.deletion_marks
            if index < len(cells)
        )

    def _marks_deleted(self, index: int, cell: str) -> bool:
        if Role.DELETED in self.chosen:
            return is_deletion_mark(cell)
        return marks_deleted(self.section.header[index], cell)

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

    def look_alikes(self) -> dict[int, str]:
        """Return the columns that are not read, each with the role that its heading resembles.

        A second name or maker is none, and nor is a second SKU beside the table's own article.
        """
        wanted = {
            Role.SKU: Role.SKU not in self.chosen and not self._has_own_article(),
            Role.NAME: self.name is None,
            Role.MANUFACTURER: self.manufacturer is None,
        }
        taken = {self.designation, self.variant, self.parent, *self.attribute_lists}
        taken.update(*self.pairs)

        roles: dict[int, str] = {}
        for index, _ in self.extras:
            heading = self._unread_headings.get(index, "")
            if not heading or index in taken or heading.startswith(exported.EXTRA_PREFIX):
                continue
            fields = (role for role in wanted if wanted[role] and role in hinted_roles(heading))
            if role := resembled_parameter(heading) or next(fields, None):
                roles[index] = str(role)
        return roles

    def unpaired_attributes(self) -> tuple[int, int] | None:
        """Return two columns that may hold attributes' names and values, but were not read so."""
        headings = {} if self.pairs or self.is_export else self._unread_headings
        names = name_columns(headings)
        values = [i for i, heading in headings.items() if mentions(heading, Role.ATTRIBUTE_VALUE)]
        return (names[0], values[0]) if names and values else None

    def _has_own_article(self) -> bool:
        term = field_term(self.section.column_name(self.skus[0])) if self.skus else None
        return term is not None and term.rank == 0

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

    def _headed(self, role: Role) -> list[int]:
        """Return the columns that were chosen for a role, or else those headed so, in order."""
        if role in self.chosen:
            return self.chosen[role]
        return [index for index, heading in self._open_headings.items() if has_role(heading, role)]

    def _unpaired(self, role: Role) -> list[int]:
        """Return the columns of a role that are in none of the `pairs`. An export has none."""
        paired = {index for pair in self.pairs for index in pair}
        return [index for index in self._headed(role) if index not in paired and not self.is_export]

    def _find_unread_headings(self) -> dict[int, str]:
        """Return the open headings of the columns that fill no field of an entry."""
        read = {
            *self.skus,
            self.name,
            self.manufacturer,
            self.gain_unit,
            *self.figures,
            *self.bands,
        }
        return {i: heading for i, heading in self._open_headings.items() if i not in read}

    def _is_read(self, attribute: str) -> bool:
        """Return True if a column with this heading would be read, or be named as unread."""
        chosen = (names for role, names in self._choices.columns.items() if role != Role.SKU)
        if heading_key(attribute) in {heading_key(name) for names in chosen for name in names}:
            return True
        if term := field_term(attribute):
            is_second_name = term.role is Role.NAME and self.name is not None
            return term.role not in (Role.SKU, Role.DESIGNATION) and not is_second_name
        return bool(resembled_parameter(attribute)) or may_name_bands(attribute)

    def _find_parents(self) -> list[int]:
        columns = self._unpaired(Role.PARENT)
        if self.pairs or Role.PARENT in self.chosen:
            return columns
        # With no attributes that could vary, a bare «Parent» is more likely a group.
        return [index for index in columns if heading_key(self._open_headings[index]) != "parent"]

    def _find_groups(self) -> list[int]:
        """Return the chosen columns of groups, or else those with which a sheet's table opens."""
        if Role.GROUP in self.chosen:
            return self.chosen[Role.GROUP]
        is_written_by_program = self.is_export or self.row_id is not None
        if is_written_by_program or not self.section.header_rows:
            return []
        first_field = min([*self.skus, *self.names], default=0)
        return [index for index in self._headed(Role.GROUP) if index < first_field]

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
        if self.is_export:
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
