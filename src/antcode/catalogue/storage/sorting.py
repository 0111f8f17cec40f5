"""Sort entries by a text or by a declared figure."""

import re
from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from antcode.bands import Band
from antcode.catalogue.entry import Entry
from antcode.catalogue.nonconforming import implausible_parameters
from antcode.conformance.declared import comparable, worst_declared
from antcode.parameters import DECLARABLE, PARAMETERS

_DIGITS = re.compile(r"[0-9]+")
_PADDED_DIGITS = 20


class FigureScope(NamedTuple):
    """What bare decibels mean for a code, and the bands in which its figures count."""

    reference: str
    bands: Sequence[Band]


def sorted_entries(
    entries: Iterable[Entry], order: str, scope_of: Callable[[str], FigureScope]
) -> list[Entry]:
    """Sort as `Query.sort` describes. Equal entries stay in the order in which they came."""
    field = order.lstrip("-")
    keyed = []
    without_key = []
    for entry in entries:
        key: str | float | None
        if field in DECLARABLE:
            key = _worst_figure(entry, field, scope_of(entry.code))
        else:
            key = _text_key(entry.code if field == "designation" else getattr(entry, field))

        if key is None:
            without_key.append(entry)
        else:
            keyed.append((key, entry))

    keyed.sort(key=itemgetter(0), reverse=order.startswith("-"))
    return [entry for _, entry in keyed] + without_key


def _text_key(words: str) -> str | None:
    """Return a key that ignores letter case and «ё», and puts 9 before 10; None for no text."""
    folded = words.casefold().replace("ё", "е")
    return _DIGITS.sub(lambda digits: digits[0].zfill(_PADDED_DIGITS), folded) or None


def _worst_figure(entry: Entry, parameter: str, scope: FigureScope) -> float | None:
    """Return the worst value declared in the scope's bands, a gain being in dBd, or None."""
    if PARAMETERS[parameter].has_reference and entry.active:
        return None
    if parameter in implausible_parameters(entry):
        return None

    values = [
        comparable(value, scope.reference, "dBd")
        for band in scope.bands
        if (value := worst_declared(entry.declared, parameter, band, scope.reference))
    ]
    return PARAMETERS[parameter].worst(values) if values else None
