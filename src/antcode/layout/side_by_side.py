"""Tell apart the tables that stand side by side under one row of headings.

One table may have both «Код» and «Артикул», both a short and a full name, or any one heading
twice. So a second table takes more than one sign: a gap, a repeat, or SKUs and names of its own.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import attrs

from antcode.layout.clues import Choices
from antcode.layout.exported import is_export
from antcode.layout.header import SheetSection, header_text
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import Role, field_term, has_role, heading_key
from antcode.notation.numbers import read_number
from antcode.tabular import Cell, cell_text
from antcode.tabular.merges import wide_cells
from antcode.tabular.size_limits import MAX_COLUMNS

_MOST_TABLES = 50
_MOST_COLUMNS_TRIED = 4 * _MOST_TABLES
_FULL_NAME_RANK = 2
_NAMES = (Role.NAME, Role.DESIGNATION)

_Roles = Sequence[Role | None]


def plan_tables(section: SheetSection, choices: Choices) -> list[TablePlan]:
    """Plan each table of a section, from left to right."""
    if not section.header_rows or is_export(section.header):
        return [TablePlan(section, choices)]

    if higher := _find_higher_header(section):
        start, header = higher
        left = attrs.evolve(section, header=section.header[:start])
        right = attrs.evolve(section, header=("",) * start + header[start:])
        return [
            TablePlan(side, choices, range(max(span.start, first), min(span.stop, stop)))
            for side, first, stop in ((left, 0, start), (right, start, MAX_COLUMNS))
            for span in _find_spans(side, choices)
        ]

    spans = _find_spans(section, choices)
    if len(spans) == 1:
        return [TablePlan(section, choices)]
    return [TablePlan(section, choices, span) for span in spans]


def find_doubtful_table(table: TablePlan) -> tuple[str, str] | None:
    """Return a second SKU's and name's headings, if they may be another table or more of this."""
    header = table.section.header
    if not table.section.header_rows or table.is_export:
        return None
    roles = _roles(header)
    for index in range(2, len(roles) - 1):
        headings = header[index], header[index + 1]
        pair = set(roles[index : index + 2])
        is_second_name = pair == {Role.SKU, Role.NAME} and not any(map(_is_full_name, headings))
        is_far_code = pair == {Role.SKU, Role.DESIGNATION} and roles[index - 1] is None
        if (is_second_name or is_far_code) and _identifies_products(roles[:index]):
            return headings
    return None


def _is_full_name(heading: str) -> bool:
    term = field_term(heading)
    return term is not None and term.role is Role.NAME and term.rank == _FULL_NAME_RANK


def _roles(cells: Iterable[Cell]) -> list[Role | None]:
    """Return the field that each cell would head. A model counts as a table's name."""
    roles: list[Role | None] = []
    for heading in map(cell_text, cells):
        if term := field_term(heading):
            roles.append(term.role)
        else:
            roles.append(Role.NAME if has_role(heading, Role.MODEL) else None)
    return roles


def _has_names(roles: _Roles) -> bool:
    return any(role in _NAMES for role in roles)


def _identifies_products(roles: _Roles) -> bool:
    return Role.SKU in roles and _has_names(roles)


def _start_after_gap(headings: Sequence[str], roles: _Roles) -> int:
    """Return the column after the last empty heading that is left of every known one, or 0."""
    first_known = next((index for index, role in enumerate(roles) if role), 0)
    return max((index + 1 for index in range(first_known) if not headings[index]), default=0)


def _find_higher_header(section: SheetSection) -> tuple[int, tuple[str, ...]] | None:
    """Return the start and the header of a table on the right whose header stands higher up."""
    *above, last = (row.cells for row in section.preamble)
    identifying = [index for index, role in enumerate(_roles(last)) if role in (Role.SKU, *_NAMES)]
    if not identifying:
        return None

    for cells in [*reversed(above), section.first_header]:
        roles = _roles(cells)
        if _identifies_products(roles):
            header = tuple(map(header_text, cells))
            start = _start_after_gap(header, roles)
            # Under the higher header stand its table's data, and no more headings.
            is_heading = Choices().clues().is_heading
            is_data = not any(is_heading(cell_text(cell)) for cell in last[start:])
            return (start, header) if start > identifying[-1] and is_data else None
    return None


def _find_spans(section: SheetSection, choices: Choices) -> list[range]:
    """Return the columns of each table under the section's header."""
    keys = [heading_key(heading) for heading in section.header]
    roles = _roles(keys)
    for name in choices.columns.get("sku", ()):
        for index in section.columns_named(name):
            if index < len(keys) and not has_role(keys[index], Role.MODEL):
                roles[index] = Role.SKU
    _fill_wide_headings(keys, section)

    starts = [0]
    if _starts_beside_data(section, keys, roles):
        starts.append(_start_after_gap(keys, roles))
    while len(starts) < _MOST_TABLES:
        rest = _Headings(keys[starts[-1] :], roles[starts[-1] :])
        offset = rest.find_table_with_skus() or rest.find_table_of_names()
        if not offset:
            break
        starts.append(starts[-1] + offset)
    return [range(start, stop) for start, stop in pairwise([*starts, MAX_COLUMNS])]


def _fill_wide_headings(keys: list[str], section: SheetSection) -> None:
    """Give the rest of each merged heading a key of its own, so that it is not taken for a gap."""
    for row in section.preamble[-len(section.header_rows) :]:
        for left, right in wide_cells(row.cells).items():
            for index in range(left + 1, min(right + 1, len(keys))):
                keys[index] = keys[index] or f"\0{index}"


def _starts_beside_data(section: SheetSection, keys: Sequence[str], roles: _Roles) -> bool:
    """Return True if the header's row opens with the data of a table on the left."""
    gap = max(0, _start_after_gap(keys, roles) - 1)
    titles = section.preamble[: -len(section.header_rows)]
    cells_above = (cell_text(cell) for row in titles for cell in row.cells[:gap])
    has_neighbour = section.is_later or any(map(field_term, cells_above))
    return has_neighbour and any(read_number(key) is not None for key in keys[:gap])


@attrs.frozen
class _Headings:
    """A header's keys and their roles, from the first column of some table onwards."""

    keys: Sequence[str]
    roles: _Roles

    def find_table_with_skus(self) -> int | None:
        """Return where the next table starts, if it has a SKU column of its own."""
        skus = self._columns_of(Role.SKU)
        for second in skus[1:]:
            twins = (sku for sku in skus if sku < second and self.keys[sku] == self.keys[second])
            twin = next(twins, None)
            between = range((skus[0] if twin is None else twin) + 1, second + 1)

            after_gaps = [index for index in between if self._follows_gap(index)]
            repeats = [index for index in between if self._is_repeat(index)]
            restarts = [index for index in repeats if self._restarts_header(index)]
            for start in [*restarts[:1], *after_gaps[-1:], *repeats[:1]]:
                is_copy = twin is not None and self._are_alike(start)
                if is_copy or self._are_both_named(start):
                    return start
        return None

    def find_table_of_names(self) -> int | None:
        """Return where the next table starts, if it has names and no SKUs."""
        names = self._columns_of(*_NAMES)
        repeats = [index for index in names if self._is_repeat(index)]
        after_gaps = [i for i in names[1:] if self._follows_gap(i) and self._shared(i, i)]
        for start in [*repeats, *after_gaps][:1]:
            if self._follows_gap(start) or self._shared(start, start + 1):
                return start
        return None

    def _are_alike(self, start: int) -> bool:
        """Return True if the headings from `start` on largely repeat those before it."""
        shared = self._shared(start, start)
        is_most_shared = 2 * len(shared) > len(set(self.keys[:start]) - {""})
        return len(shared) > 1 and (self._restarts_header(start) or is_most_shared)

    def _are_both_named(self, start: int) -> bool:
        """Return True if both sides name products, and share a heading or stand clearly apart."""
        if not (_has_names(self.roles[:start]) and _has_names(self.roles[start:])):
            return False
        # A table with gaps of its own may have one more.
        is_left_solid = all(self.keys[self._first_headed() : start - 2])
        return bool(self._shared(start, start)) or (self._follows_gap(start) and is_left_solid)

    def _columns_of(self, *roles: Role) -> list[int]:
        columns = [index for index, role in enumerate(self.roles) if role in roles]
        return columns[:_MOST_COLUMNS_TRIED]

    def _first_headed(self) -> int:
        return next(index for index, key in enumerate(self.keys) if key)

    def _follows_gap(self, index: int) -> bool:
        return bool(self.keys[index]) and not self.keys[index - 1]

    def _is_repeat(self, index: int) -> bool:
        return bool(self.keys[index]) and self.keys.index(self.keys[index]) < index

    def _restarts_header(self, index: int) -> bool:
        return self.keys[index] == self.keys[self._first_headed()]

    def _shared(self, left_end: int, right_start: int) -> set[str]:
        return set(self.keys[:left_end]).intersection(self.keys[right_start:]) - {""}
