"""Offer a role for each column of an import's plan, and turn the changed roles into options."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count, takewhile
from typing import NamedTuple

from antcode.layout.clues import CHOOSABLE
from antcode.layout.explanation import PlannedColumn
from antcode.messages import text
from antcode.options.jobs import option_name
from antcode.parameters import STATED
from antcode.views.plan import role_name
from antcode.web.bodies import FormFields

_ONLY_TEXT = "extra"
_OPTION_FOR = {role: option_name(f"columns.{role}") for role in CHOOSABLE}
COLUMN_OPTIONS = frozenset(_OPTION_FOR.values())


class ColumnChoice(NamedTuple):
    """A column of the plan as a list on the page.

    `reference` is what an option calls the column, and `roles` has the words for each role that it
    may be given. A column that no option can name has no roles to choose from.
    """

    column: PlannedColumn
    reference: str
    roles: Mapping[str, str]


class _SentRole(NamedTuple):
    """One line of the submitted plan: the role that the column `had`, and the one it `has` now."""

    reference: str
    heading: str
    had: str
    has: str


def column_choices(plan: Sequence[PlannedColumn]) -> list[ColumnChoice]:
    """List the plan's columns. One that a later table repeats under its heading is listed once."""
    choices = []
    listed = set()
    for column in plan:
        is_in_first_table = column.table == plan[0].table
        if not is_in_first_table and (column.heading, column.role) in listed:
            continue
        listed.add((column.heading, column.role))

        # A letter counts in the first table only.
        reference = column.column if is_in_first_table else column.heading
        roles = dict.fromkeys([*CHOOSABLE, column.role] if reference else [column.role])
        if column.role == "other":
            roles.pop(_ONLY_TEXT, None)  # it would mean the same
        choices.append(ColumnChoice(column, reference, {role: _words(role) for role in roles}))
    return choices


def _words(role: str) -> str:
    if role in (_ONLY_TEXT, "other"):
        return text("import_page.only-text")
    return role_name(role)


def with_chosen_roles(options: FormFields, fields: Mapping[str, str]) -> FormFields:
    """Return the import's options, changed as the submitted plan asks."""
    columns = list(_sent_roles(fields))
    changed = [column for column in columns if column.has != column.had]

    # Take each changed column out of the option that named it before.
    names = {name for column in changed for name in (column.reference, column.heading)}
    options = [
        (name, value) for name, value in options if not (name in COLUMN_OPTIONS and value in names)
    ]

    for role in dict.fromkeys(column.has for column in changed):
        option = _OPTION_FOR[role]
        # An option replaces all that was guessed for its role, but a parameter may have a column
        # for each band: those that stay must be named with the new one.
        named = columns if role in STATED else changed
        if role != _ONLY_TEXT:
            options = [(name, value) for name, value in options if name != option]
        options += [(option, column.reference) for column in named if column.has == role]
    return options


def _sent_roles(fields: Mapping[str, str]) -> Iterable[_SentRole]:
    for index in takewhile(lambda index: f"had.{index}" in fields, count()):
        column = _SentRole(*(fields.get(f"{name}.{index}", "") for name in _SentRole._fields))
        if column.reference and column.has in CHOOSABLE:
            yield column
