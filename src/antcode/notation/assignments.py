"""Read options of the form NAME=VALUE."""

from collections.abc import Iterable

from antcode.messages import message
from antcode.problems import InputError, echo


def read_assignments(pairs: Iterable[str]) -> dict[str, str]:
    """Turn ``NAME=VALUE`` texts into a dictionary.

    Raise `InputError` if a text has no "=", or if one name is given two different values.
    """
    values: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            raise InputError(message("assignments.form", pair=echo(pair)))
        if name in values and values[name] != value:
            raise InputError(message("assignments.twice", name=echo(name)))
        values[name] = value
    return values
