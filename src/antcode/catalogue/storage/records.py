"""Entries as rows of the database."""

import json
import re
import sqlite3
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from antcode.catalogue.entry import Entry, ordered
from antcode.catalogue.storage.store import Damaged
from antcode.conformance import Declared
from antcode.designation import Designation, TvAntenna
from antcode.grammar import parse
from antcode.parameters import DECLARABLE
from antcode.terms import Polarization

SELECT = "SELECT sku, name, manufacturer, code, spelling, declared, extra FROM entries JOIN codes ON id = code_id"
EITHER = (Polarization.ALTERNATIVE, Polarization.COMBINED)

_PUT = """
    INSERT INTO entries (sku, name, manufacturer, code_id, spelling, declared, extra)
    VALUES (?, ?, ?, (SELECT id FROM codes WHERE code = ?), ?, ?, ?)
    ON CONFLICT (sku) DO UPDATE SET name = excluded.name, manufacturer = excluded.manufacturer,
        code_id = excluded.code_id, spelling = excluded.spelling, declared = excluded.declared, extra = excluded.extra
"""
_PUT_CODE = """
    INSERT INTO codes (
        code, standard, kind, purpose, polarization, category, bands, horizontal_channels, vertical_channels, channels
    ) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
"""
MOST_KEYS = 500  # in one statement: old SQLite takes 999 values
# The values of one parameter, if any, and the comma after them. They are stored in the order of the parameters.
_VALUES_OF = r'(?:((?:,?\["{}",[^]]*+\])++)(?:,(?!\])|(?=\])))?'.format
_cut = re.compile(rf"\[{''.join(map(_VALUES_OF, DECLARABLE))}\]").fullmatch

encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class Record(NamedTuple):
    """An entry as stored: `declared` is a JSON array of [parameter, band, value, unit], `extra` a JSON object."""

    sku: str
    name: str
    manufacturer: str
    code: str
    spelling: str
    declared: str
    extra: str


def encode_declared(declared: Iterable[Declared]) -> str:
    return _encoded(*declared)


@lru_cache(maxsize=32_768)
def _encoded(*declared: Declared) -> str:
    return encode(
        [[value.parameter, value.band, value.value, value.unit] for value in ordered(declared)]
    )


@lru_cache(maxsize=32_768)
def decode_declared(stored: str) -> tuple[Declared, ...]:
    try:
        return tuple(_declared(*value) for value in json.loads(stored))
    except (ValueError, TypeError):
        raise Damaged from None


def cut_by_parameter(stored: str) -> Sequence[str]:
    """The inside of a stored array of declared values, in a piece for each parameter; an absent one has "".

    The pieces repeat from entry to entry, where the whole may never do.
    """
    if pieces := _cut(stored):
        return pieces.groups("")
    return [encode_declared(decode_declared(stored))[1:-1]]


@lru_cache(maxsize=8192)
def _declared(parameter: str, band: str | None, value: float, unit: str | None) -> Declared:
    return Declared(parameter=parameter, band=band, value=value, unit=unit)


def decode_extra(stored: str) -> dict[str, str]:
    try:
        extra: dict[str, str] = json.loads(stored)
        "".join(extra.values())  # all text
    except (ValueError, TypeError, AttributeError):
        raise Damaged from None
    return extra


def entry_of(row: Sequence[Any]) -> Entry:
    sku, name, manufacturer, code, spelling, declared, extra = row
    if not str is type(sku) is type(name) is type(manufacturer) is type(code) is type(spelling):
        raise Damaged
    return Entry(
        sku=sku,
        name=name,
        manufacturer=manufacturer,
        code=code,
        spelling=spelling,
        declared=decode_declared(declared),
        extra=decode_extra(extra),
    )


def fetch(connection: sqlite3.Connection, skus: Sequence[str]) -> dict[str, Sequence[str]]:
    """The stored rows of up to `MOST_KEYS` SKUs."""
    return {
        row[0]: row for row in connection.execute(f"{SELECT} WHERE sku IN ({marks(skus)})", skus)
    }


def put(connection: sqlite3.Connection, records: Sequence[Sequence[str]]) -> None:
    """Add or overwrite up to `MOST_KEYS` entries, each in the order of `Record`."""
    codes = list(dict.fromkeys([record[3] for record in records]))
    known = {
        code
        for (code,) in connection.execute(
            f"SELECT code FROM codes WHERE code IN ({marks(codes)})", codes
        )
    }
    connection.executemany(
        _PUT_CODE, [(code, *_facts(parse(code))) for code in codes if code not in known]
    )
    connection.executemany(_PUT, records)


def drop_unused_codes(connection: sqlite3.Connection, only: str | None = None) -> None:
    """`only` names the one code that may have fallen out of use, which spares a pass over them all."""
    unused = "DELETE FROM codes WHERE NOT EXISTS (SELECT 1 FROM entries WHERE code_id = id)"
    if only is None:
        connection.execute(unused)
    else:
        connection.execute(f"{unused} AND code = ?", [only])


def marks(values: Sequence[object]) -> str:
    return ",".join("?" * len(values))


def framed(items: Iterable[object]) -> str:
    return f",{','.join(map(str, items))},"


def _facts(designation: Designation) -> tuple[object, ...]:
    polarization = getattr(designation, "polarization", None)
    channels = designation.working_channels
    horizontal = channels if polarization in (Polarization.HORIZONTAL, *EITHER) else ()
    vertical = channels if polarization in (Polarization.VERTICAL, *EITHER) else ()
    if isinstance(designation, TvAntenna) and designation.vertical_channels:
        horizontal, vertical = designation.channels, designation.vertical_channels
    purpose, category = (
        getattr(designation, "purpose", None),
        getattr(designation, "category", None),
    )
    lists = map(framed, (designation.bands, horizontal, vertical, channels))
    return designation.standard, designation.kind, purpose, polarization, category, *lists
