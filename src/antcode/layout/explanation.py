"""Explain a plan column by column, so that the user can see how a table was understood."""

from collections.abc import Iterator
from typing import Any

import attrs

from antcode.layout.contents import holds_links
from antcode.layout.plan import Plan
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import FIELD_ROLES, Role, terms_of
from antcode.messages import Message, message
from antcode.parameters import STATED
from antcode.tabular import column_letter

_MOST_EXPLAINED = 500  # columns, and sections that wait to be explained
# Roles that a heading gives only together with other columns.
_ONLY_IF_ASSIGNED = (
    *(Role.ATTRIBUTE_VALUE, Role.ATTRIBUTE_UNIT, Role.ATTRIBUTES, Role.DELETED),
    *(Role.VARIANT, Role.PARENT, Role.ROW_ID),
)


@attrs.frozen
class PlannedColumn:
    """A column, what it was taken for, and why.

    `table` counts the tables of the file from 1. `header_row` is None where there is no such row.
    `role` is a `Role`, or the id of a declared parameter. `column` is the letter; an attribute that
    is read as a column has none, and goes by its name.
    """

    table: int
    sheet: str | None
    header_row: int | None
    column: str
    heading: str
    role: str
    holds_codes: bool
    _reason: Message

    @property
    def reason(self) -> str:
        """Why it has the role, in the current language."""
        return str(self._reason)

    def as_dict(self) -> dict[str, Any]:
        """Return the column's JSON object."""
        fields = attrs.asdict(self, filter=lambda field, _: field.name != "_reason")
        return {**fields, "reason": self.reason}


class Explanation:
    """Collects the `columns` of a file's tables, each once its rows have been read."""

    def __init__(self) -> None:
        self.columns: list[PlannedColumn] = []
        self.is_cut_short = False
        self._plans: list[Plan] = []

    def add(self, plan: Plan) -> None:
        """Note a section of the sheet that is being read."""
        if plan.is_next_page:
            return
        if len(self.columns) + len(self._plans) < _MOST_EXPLAINED:
            self._plans.append(plan)
        else:
            self.is_cut_short = True

    def end_sheet(self) -> None:
        """Explain the noted sections, now that it is known which of their columns hold codes."""
        for plan in self._plans:
            for table in plan.tables:
                number = self.columns[-1].table + 1 if self.columns else 1
                self.columns += _explain_table(plan, table, number)
        self._plans.clear()


def _explain_table(plan: Plan, table: TablePlan, number: int) -> Iterator[PlannedColumn]:
    section = table.section
    header_row = section.header_rows.start if section.header_rows else None
    roles = _assigned_roles(table.with_attributes)
    for index in range(section.width):
        if table.span and index not in table.span:
            continue
        heading = section.header[index] if index < len(section.header) else ""
        holds_codes = plan.section.column_name(index) in plan.code_columns.names
        is_filled = any(index < len(row) and row[index] != "" for row in section.first_rows)
        if heading or holds_codes or is_filled:
            role, reason = roles.get(index) or _other_role(table, index, heading, holds_codes)
            wording = message(f"layout.reason-{reason}")
            letter = column_letter(index)
            yield PlannedColumn(
                number, section.name, header_row, letter, heading, str(role), holds_codes, wording
            )

    for index, name in enumerate(table.attributes, table.width):
        role, reason = roles.get(index) or (Role.OTHER, "unused")
        wording = message(f"layout.reason-{'attribute' if reason == 'heading' else reason}")
        yield PlannedColumn(number, section.name, header_row, name, name, str(role), False, wording)


def _assigned_roles(table: TablePlan) -> dict[int, tuple[str, str]]:
    """Return the role and the reason of each column that the plan reads. Later lines prevail."""
    roles: dict[int, tuple[str, str]] = {}

    def assign(role: str, reason: str, *columns: int | None) -> None:
        roles.update({index: (role, reason) for index in columns if index is not None})

    for index, role in table.look_alikes().items():
        assign(Role.OTHER, "unread-parameter" if role in STATED else "look-alike", index)
    assign(Role.DELETED, "heading", *table.deletion_marks)
    assign(Role.VARIANT, "heading", table.variant)
    assign(Role.PARENT, "heading", table.parent)
    if table.parent is not None or table.variant_group is not None:
        assign(Role.VARIANT_GROUP, "heading", table.variant_group)
        assign(Role.ROW_ID, "heading", table.row_id)
    assign(Role.BAND, "may-name-bands", *table.likely_bands)
    assign(Role.ATTRIBUTES, "heading", *table.attribute_lists)
    for pair in table.pairs:
        assign(Role.ATTRIBUTE_NAME, "heading", pair.name)
        assign(Role.ATTRIBUTE_VALUE, "heading", pair.value)
        assign(Role.ATTRIBUTE_UNIT, "heading", pair.unit)
    assign(Role.BAND, "heading", *table.bands)
    assign(Role.GAIN_UNIT, "heading", table.gain_unit)
    assign(Role.DESIGNATION, "export", table.spelling)
    assign(Role.PARAMETER, "export", *table.listed_figures)
    assign(Role.DESIGNATION, "heading", table.designation)
    assign(Role.MANUFACTURER, "heading", table.manufacturer)
    assign(Role.NAME, "heading", table.name)
    assign(Role.SKU, "spare-sku", *table.skus[1:])
    assign(Role.SKU, "heading", *table.skus[:1])
    for index, figure in table.figures.items():
        assign(figure.parameter, "heading", index)
    for role, columns in table.chosen.items():
        assign(Role.OTHER if role == "extra" else role, "chosen", *columns)
    return roles


def _other_role(table: TablePlan, index: int, heading: str, holds_codes: bool) -> tuple[str, str]:
    """Return the role and the reason of a column that fills none of an entry's fields."""
    if holds_links(table.section, index):
        return Role.LINK, "holds-links"
    headed = (term.role for term in terms_of(heading) if term.role not in _ONLY_IF_ASSIGNED)
    role = next(headed, None)
    if role is not None and role not in FIELD_ROLES:
        return role, "heading"
    if holds_codes:
        return Role.DESIGNATION, "holds-codes"
    if role is Role.BAND and not table.figures:
        return Role.OTHER, "no-figures"
    if role is not None:
        return Role.OTHER, "second-choice"
    return Role.OTHER, "unused" if heading else "no-heading"
