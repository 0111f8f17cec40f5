"""Turn entries into rows of the database, and back."""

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

# In the order of `Record`.
COLUMNS = "sku, name, manufacturer, code, spelling, declared, extra"
SELECT = f"SELECT {COLUMNS} FROM entries JOIN codes ON id = code_id"
# The polarizations that work both horizontally and vertically.
BOTH_PLANES = (Polarization.ALTERNATIVE, Polarization.COMBINED)

_PUT = """
    INSERT INTO entries (sku, name, manufacturer, code_id, spelling, declared, extra)
    VALUES (?, ?, ?, (SELECT id FROM codes WHERE code = ?), ?, ?, ?)
    ON CONFLICT (sku) DO UPDATE SET
        name = excluded.name, manufacturer = excluded.manufacturer, code_id = excluded.code_id,
        spelling = excluded.spelling, declared = excluded.declared, extra = excluded.extra
"""
_PUT_CODE = """
    INSERT INTO codes (
        code, standard, kind, purpose, polarization, category,
        bands, horizontal_channels, vertical_channels, channels
    ) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
"""
MOST_KEYS = 500  # in one statement: old SQLite takes 999 values
_CODE_INDEX = 3  # in a `Record`

# The stored values of one parameter, if any: ["gain","IV",9.0,"dBd"],["gain","V",11.0,"dBd"],
_VALUES_OF_PARAMETER = r"""
    (?:
        ( (?: ,? \["{name}", [^]]*+ \] )++ )  # one or more values, captured together
        (?: ,(?!\]) | (?=\]) )                # a comma before the next parameter, or the end
    )?
"""
# A whole array of declared values, which are stored in the order of their parameters.
_DECLARED_ARRAY = re.compile(
    r"\[" + "".join(_VALUES_OF_PARAMETER.format(name=name) for name in DECLARABLE) + r"\]",
    re.VERBOSE,
)

encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class Record(NamedTuple):
    """An entry as it is stored.

    `declared` is a JSON array of [parameter, band, value, unit], and `extra` is a JSON object.
    """

    sku: str
    name: str
    manufacturer: str
    code: str
    spelling: str
    declared: str
    extra: str


def encode_declared(declared: Iterable[Declared]) -> str:
    """Write values as the JSON of `Record.declared`. Equal sets of values give equal text."""
    return _encode_declared(tuple(declared))


@lru_cache(maxsize=32_768)  # products repeat their figures: this saves a tenth of an import
def _encode_declared(declared: tuple[Declared, ...]) -> str:
    rows = [[value.parameter, value.band, value.value, value.unit] for value in ordered(declared)]
    return encode(rows)


@lru_cache(maxsize=32_768)  # an export reads each entry twice: this saves a seventh of it
def decode_declared(stored: str) -> tuple[Declared, ...]:
    """Read the JSON of `Record.declared`, or raise `Damaged`."""
    try:
        return tuple(
            Declared(parameter=parameter, band=band, value=value, unit=unit)
            for parameter, band, value, unit in json.loads(stored)
        )
    except (ValueError, TypeError):
        raise Damaged from None


def split_by_parameter(stored: str) -> Sequence[str]:
    """Split the inside of a stored array into a piece for each parameter, "" if it has no value.

    The pieces repeat from entry to entry, even where the whole array never does.
    """
    if match := _DECLARED_ARRAY.fullmatch(stored):
        return match.groups("")
    # The array is damaged, or was not written by antcode: read it in full.
    return [encode_declared(decode_declared(stored))[1:-1]]


def decode_extra(stored: str) -> dict[str, str]:
    """Read the JSON of `Record.extra`, or raise `Damaged`."""
    try:
        extra: dict[str, str] = json.loads(stored)
        "".join(extra.values())  # raises TypeError unless every value is text
    except (ValueError, TypeError, AttributeError):
        raise Damaged from None
    return extra


def entry_of(row: Sequence[Any]) -> Entry:
    """Build an entry from a row in the order of `Record`, or raise `Damaged`."""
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


def record_of(entry: Entry) -> Record:
    """Return the stored form of an entry."""
    return Record(
        sku=entry.sku,
        name=entry.name,
        manufacturer=entry.manufacturer,
        code=entry.code,
        spelling=entry.spelling,
        declared=encode_declared(entry.declared),
        extra=encode(dict(entry.extra)),
    )


def fetch_entry(connection: sqlite3.Connection, sku: str) -> Entry | None:
    """Return the entry with this SKU, or None."""
    row = fetch(connection, [sku]).get(sku)
    return entry_of(row) if row else None


def fetch(connection: sqlite3.Connection, skus: Sequence[str]) -> dict[str, Sequence[str]]:
    """Return the stored rows of up to `MOST_KEYS` SKUs, by SKU."""
    rows = connection.execute(f"{SELECT} WHERE sku IN ({placeholders(skus)})", skus)
    return {row[0]: row for row in rows}


def put(connection: sqlite3.Connection, records: Sequence[Sequence[str]]) -> None:
    """Add or overwrite up to `MOST_KEYS` entries, each in the order of `Record`."""
    codes = list(dict.fromkeys(record[_CODE_INDEX] for record in records))
    select_known = f"SELECT code FROM codes WHERE code IN ({placeholders(codes)})"
    known = {code for (code,) in connection.execute(select_known, codes)}

    new_codes = [(code, *_search_columns(parse(code))) for code in codes if code not in known]
    connection.executemany(_PUT_CODE, new_codes)
    connection.executemany(_PUT, records)


def drop_unused_codes(connection: sqlite3.Connection, only: str | None = None) -> None:
    """Delete the codes that no entry has, or look at `only` one, which is quicker."""
    unused = "DELETE FROM codes WHERE NOT EXISTS (SELECT 1 FROM entries WHERE code_id = id)"
    if only is None:
        connection.execute(unused)
    else:
        connection.execute(f"{unused} AND code = ?", [only])


def placeholders(values: Sequence[object]) -> str:
    """Return ``?,?,?``, with a mark for each value."""
    return ",".join("?" * len(values))


def comma_framed(items: Iterable[object]) -> str:
    """Write a list as ``,6,7,8,``, so that SQL's instr() can find a whole item."""
    return f",{','.join(map(str, items))},"


def _search_columns(designation: Designation) -> tuple[object, ...]:
    """Return what `_PUT_CODE` stores after the code itself."""
    polarization = getattr(designation, "polarization", None)
    channels = designation.working_channels
    horizontal = channels if polarization in (Polarization.HORIZONTAL, *BOTH_PLANES) else ()
    vertical = channels if polarization in (Polarization.VERTICAL, *BOTH_PLANES) else ()
    if isinstance(designation, TvAntenna) and designation.vertical_channels:
        horizontal = designation.channels
        vertical = designation.vertical_channels

    return (
        designation.standard,
        designation.kind,
        getattr(designation, "purpose", None),
        polarization,
        getattr(designation, "category", None),
        comma_framed(designation.bands),
        comma_framed(horizontal),
        comma_framed(vertical),
        comma_framed(channels),
    )
