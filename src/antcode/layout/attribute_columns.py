"""Find the columns that hold attributes: names in one, and their values in another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from antcode.layout.vocabulary import Role, has_role, mentions

_FARTHEST_NAME = 3  # columns to the left of its value: a unit and a band may stand between


class AttributePair(NamedTuple):
    """The columns of an attribute's name, of its value and, if there is one, of its unit."""

    name: int
    value: int
    unit: int | None


def find_pairs(
    headings: Mapping[int, str], chosen: Mapping[str, Sequence[int]]
) -> list[AttributePair]:
    """Pair each column of values with the nearest column of names, looking left first.

    `headings` are those of the columns that have no role yet. A `chosen` column may be any
    distance from its partner.
    """
    values = chosen.get(Role.ATTRIBUTE_VALUE) or [
        index for index, heading in headings.items() if has_role(heading, Role.ATTRIBUTE_VALUE)
    ]
    if not values:
        return []
    names = list(chosen.get(Role.ATTRIBUTE_NAME) or name_columns(headings))
    is_chosen = Role.ATTRIBUTE_NAME in chosen or Role.ATTRIBUTE_VALUE in chosen

    pairs = []
    for value in values:
        near = [name for name in names if is_chosen or -1 <= value - name <= _FARTHEST_NAME]
        if near:
            name = min(near, key=lambda name: (name > value, abs(value - name)))
            names.remove(name)
            pairs.append(AttributePair(name, value, _unit_column(headings, name, value)))
    return pairs


def name_columns(headings: Mapping[int, str]) -> list[int]:
    """Return the columns whose headings may stand over the names of attributes."""
    return [index for index, heading in headings.items() if mentions(heading, Role.ATTRIBUTE_NAME)]


def _unit_column(headings: Mapping[int, str], name: int, value: int) -> int | None:
    beside = (name + 1, value - 1, value + 1)
    units = (index for index in beside if has_role(headings.get(index, ""), Role.ATTRIBUTE_UNIT))
    return next(units, None)
