"""Tables that stand side by side under one row of headings."""

from collections.abc import Sequence
from itertools import pairwise

import attrs

from antcode.catalogue.importing.fields import field_of, is_known
from antcode.catalogue.importing.gathering import Gatherer
from antcode.catalogue.importing.layout import Choices, Layout, is_export
from antcode.catalogue.importing.row_reader import RowReader
from antcode.erp import Finding
from antcode.messages import Message, message
from antcode.notation.numbers import read_number
from antcode.problems import printable
from antcode.tabular import Cell, Detected, Hints, Sheet, cell_text, heading_key
from antcode.tabular.deletion import deletion_test
from antcode.tabular.header import is_heading, is_later_header
from antcode.tabular.merges import MergedRow, own_cells
from antcode.tabular.size_limits import MAX_COLUMNS

_MOST_PANELS = 50
_FULL_NAME = ("name", 2)
_THINGS = ("модель", "изделие", "антенна", "усилитель", "model")  # may head a table's names


class TablePanel:
    """One table. It sees whole rows with the other tables' cells emptied, so that columns keep their letters."""

    def __init__(
        self, sheet: Sheet, columns: range | None, choices: Choices, detected: Detected
    ) -> None:
        self.columns, self._choices, self._detected = columns, choices, detected
        if columns:
            header = tuple(map(str, self.cells_in(sheet.header)))
            sheet = attrs.evolve(sheet, header=header, is_deleted=deletion_test(header))
        self.sheet = sheet
        self.reader = RowReader(Layout(sheet, choices), detected, choices.gain_unit)
        self.gatherer = Gatherer(self.reader)
        self.index = -1  # among the sheets of the import
        self.has_codes = False
        self.last_rows = (0, 0)  # the first and the last of its latest product
        self._keys = frozenset(map(heading_key, sheet.header)) - {""}
        self._hints = choices.hints()

    @classmethod
    def all_of(cls, sheet: Sheet, choices: Choices, detected: Detected) -> "list[TablePanel]":
        if higher := _higher_header(sheet):
            start, header = higher
            left = attrs.evolve(sheet, header=sheet.header[:start])
            right = attrs.evolve(sheet, header=("",) * start + header[start:])
            return [
                cls(
                    side,
                    range(max(columns.start, first), min(columns.stop, stop)),
                    choices,
                    detected,
                )
                for side, first, stop in ((left, 0, start), (right, start, MAX_COLUMNS))
                for columns in _columns_of_tables(side, choices)
            ]
        panels = _columns_of_tables(sheet, choices)
        return [
            cls(sheet, columns if len(panels) > 1 else None, choices, detected)
            for columns in panels
        ]

    def second_table_doubt(self) -> Message | None:
        """A second SKU beside a second name, with no gap or repeated heading, may be another table or more of this."""
        header = self.sheet.header
        if not self.sheet.header_rows or is_export(self.sheet):
            return None
        roles = _roles(header)
        for index in range(2, len(roles) - 1):
            pair, before = set(roles[index : index + 2]), roles[:index]
            is_second_name = pair == {"sku", "name"} and _FULL_NAME not in map(
                field_of, header[index : index + 2]
            )
            is_far_code = pair == {"sku", "designation"} and not before[-1]
            if (is_second_name or is_far_code) and _names_products(before):
                first, second = map(printable, header[index : index + 2])
                return message("catalogue_import.two-tables", first=first, second=second)
        return None

    def cells_in(self, cells: Sequence[Cell]) -> Sequence[Cell]:
        if not (columns := self.columns):
            return cells
        kept = [cell if index in columns else "" for index, cell in enumerate(cells)]
        if not isinstance(cells, MergedRow):
            return kept
        row = MergedRow(kept)
        row.repeated, row.across = (
            {index for index in cells.repeated if index in columns},
            cells.across,
        )
        return row

    def findings_in(self, findings: Sequence[Finding]) -> Sequence[Finding]:
        return (
            [found for found in findings if found.column_index in self.columns]
            if self.columns
            else findings
        )

    def headed_by(self, number: int, cells: Sequence[Cell]) -> "TablePanel | None":
        """The next table in these columns, if the row heads one while the neighbour's rows go on."""
        if not (self.columns and is_later_header(own_cells(cells), self._keys, self._hints)):
            return None
        header = tuple(" ".join(cell_text(cell).split()) for cell in cells)
        sheet = attrs.evolve(self.sheet, header=header, header_rows=range(number, number + 1))
        return TablePanel(sheet, self.columns, self._choices, self._detected)


def _roles(cells: Sequence[Cell]) -> list[str]:
    keys = (heading_key(cell_text(cell)) for cell in cells)
    return ["name" if key in _THINGS else (field_of(key) or [""])[0] for key in keys]


def _names_products(roles: Sequence[str]) -> bool:
    return "sku" in roles and ("name" in roles or "designation" in roles)


def _higher_header(sheet: Sheet) -> tuple[int, tuple[str, ...]] | None:
    """Where a table on the right starts, and its header, if that stands above the header of the left one."""
    if not (sheet.header_rows and sheet.preamble) or is_export(sheet):
        return None
    *above, last = (row.cells for row in sheet.preamble)
    named = [
        index for index, role in enumerate(_roles(last)) if role in ("sku", "name", "designation")
    ]
    for cells in [*reversed(above), sheet.first_header] if named else ():
        header, roles = tuple(" ".join(cell_text(cell).split()) for cell in cells), _roles(cells)
        if _names_products(roles):
            first = next(index for index, role in enumerate(roles) if role)
            start = max((index + 1 for index in range(first) if not header[index]), default=0)
            # Under the higher header stand its table's data, and no more headings.
            is_data = not any(is_heading(cell_text(cell), Hints(is_known)) for cell in last[start:])
            return (start, header) if start > named[-1] and is_data else None
    return None


def _columns_of_tables(sheet: Sheet, choices: Choices) -> list[range]:
    starts = [0]
    if sheet.header_rows and not is_export(sheet):
        keys = list(map(heading_key, sheet.header))
        chosen = {
            index for name in choices.columns.get("sku", ()) for index in sheet.columns_named(name)
        }
        roles = _roles(keys)
        roles = [
            "sku" if index in chosen and keys[index] not in _THINGS else role
            for index, role in enumerate(roles)
        ]
        for row in sheet.preamble[-len(sheet.header_rows) :]:
            for left, right in getattr(
                row.cells, "across", {}
            ).items():  # the rest of a wide heading is no gap
                for index in range(left + 1, min(right + 1, len(keys))):
                    keys[index] = keys[index] or f"\0{index}"
        # The header may stand in a row of its left neighbour's data.
        first = next((index for index, role in enumerate(roles) if role), 0)
        gap = max((index for index in range(first) if not keys[index]), default=0)
        above = (
            cell for row in sheet.preamble[: -len(sheet.header_rows)] for cell in row.cells[:gap]
        )
        has_neighbour = sheet.is_later_section or any(field_of(cell_text(cell)) for cell in above)
        if has_neighbour and any(read_number(key) is not None for key in keys[:gap]):
            starts.append(gap + 1)
        while len(starts) < _MOST_PANELS and (
            start := _second_table(keys[starts[-1] :], roles[starts[-1] :])
        ):
            starts.append(starts[-1] + start)
    return [range(start, stop) for start, stop in pairwise([*starts, MAX_COLUMNS])]


def _second_table(keys: Sequence[str], roles: Sequence[str]) -> int | None:
    """One table may have both «Код» and «Артикул», both a short and a full name, or any one heading twice."""
    skus = [index for index, role in enumerate(roles) if role == "sku"][: 4 * _MOST_PANELS]
    for second in skus[1:]:
        twin = next(
            (first for first in skus if first < second and keys[first] == keys[second]), None
        )
        between = range((skus[0] if twin is None else twin) + 1, second + 1)
        gaps = [index for index in between if keys[index] and not keys[index - 1]]
        repeats = [index for index in between if keys[index] and keys.index(keys[index]) < index]
        restarts = [index for index in repeats if keys[index] == next(filter(None, keys))]
        for start in [*restarts[:1], *gaps[-1:], *repeats[:1]]:
            shared = set(keys[:start]).intersection(keys[start:]) - {""}
            are_named = all(
                {"name", "designation"}.intersection(side)
                for side in (roles[:start], roles[start:])
            )
            is_apart = start in gaps and all(keys[keys.index(next(filter(None, keys))) : start - 2])
            are_alike = len(shared) > 1 and (
                start in restarts or 2 * len(shared) > len(set(keys[:start]) - {""})
            )
            if (are_alike and twin is not None) or (are_named and (shared or is_apart)):
                return start
    # The second table may have no SKUs.
    names = [index for index, role in enumerate(roles) if role in ("name", "designation")][
        : 4 * _MOST_PANELS
    ]
    after_gaps = (
        i for i in names[1:] if not keys[i - 1] and set(keys[:i]).intersection(keys[i:]) - {""}
    )
    second = next((index for index in names if keys.index(keys[index]) < index), 0) or next(
        after_gaps, 0
    )
    is_table = second and (
        not keys[second - 1] or set(keys[:second]).intersection(keys[second + 1 :]) - {""}
    )
    return second if is_table else None
