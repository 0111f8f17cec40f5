"""Running a query: the facts of a code in SQL, and what depends on norms, units or letter case in Python."""

import sqlite3
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice

from antcode.bands import CHANNEL_BAND, Band, bands_of
from antcode.catalogue.entry import Entry, is_active, stored_code
from antcode.catalogue.nonconforming import Yardsticks, yardsticks_under
from antcode.catalogue.query import Query, channels_at, fm_bands_at
from antcode.catalogue.storage.records import (
    EITHER,
    SELECT,
    cut_by_parameter,
    decode_declared,
    decode_extra,
    entry_of,
    framed,
    marks,
)
from antcode.catalogue.storage.store import Damaged
from antcode.catalogue.thresholds import Claim, claims
from antcode.conformance.declared import comparable, worst_declared
from antcode.grammar import check
from antcode.norms import OwnNorms
from antcode.norms.document import gain_reference
from antcode.notation.units import DIGITS
from antcode.terms import Polarization, Standard

StoredRow = Sequence[str]

_CHANNEL_COLUMNS = {
    Polarization.HORIZONTAL: "horizontal_channels",
    Polarization.VERTICAL: "vertical_channels",
}


def matching(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None, offset: int = 0
) -> Iterator[Entry]:
    """The entries that match, by SKU, without the first `offset` of them."""
    return map(entry_of, islice(_rows(connection, query, own, "ORDER BY sku"), offset, None))


def is_slow(query: Query) -> bool:
    """Whether each row must be tested in Python."""
    return (
        bool(query.text.strip())
        or query.nonconforming
        or (query.min_gain, query.max_vswr) != (None, None)
    )


def count(connection: sqlite3.Connection, query: Query, own: OwnNorms | None) -> int:
    if is_slow(query):
        return sum(1 for _ in _rows(connection, query, own))
    codes, values = _codes(query)
    total: int = connection.execute(
        f"SELECT count(*) FROM entries WHERE code_id IN ({codes})", values
    ).fetchone()[0]
    return total


def _rows(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None, order: str = ""
) -> Iterator[StoredRow]:
    codes, values = _codes(query)
    # Walking the SKUs in order gives the first rows at once, where the index by code would need a sort of them all.
    narrowed = f"WHERE +code_id IN ({codes})" if values else ""
    rows: Iterator[StoredRow] = connection.execute(
        f"{SELECT.replace(' JOIN ', ' CROSS JOIN ')} {narrowed} {order}", values
    )
    for test in _tests(connection, query, own):
        rows = filter(test, rows)
    return rows


def _codes(query: Query) -> tuple[str, list[object]]:
    """A statement that selects the ids of the matching codes, and its values."""
    clauses, values = ["1"], list[object]()

    def any_of(places: Sequence[tuple[str, object]]) -> None:
        clauses.append(f"({' OR '.join(f'instr({column}, ?)' for column, _ in places)})")
        values.extend(framed([item]) for _, item in places)

    channels = (
        _CHANNEL_COLUMNS.get(query.polarization, "channels") if query.polarization else "channels"
    )
    for channel in query.channels:
        any_of([(channels, channel)])
    # Any number of frequencies fall in a few channels, and SQLite takes only so many conditions.
    for numbers, bands in {
        (tuple(channels_at(mhz)), tuple(fm_bands_at(mhz))) for mhz in query.frequencies_mhz
    }:
        any_of([(channels, channel) for channel in numbers] + [("bands", band) for band in bands])
    for band in query.bands:
        any_of([("bands", band)])
        if channels != "channels" and (
            inside := [(channels, n) for n in CHANNEL_BAND if CHANNEL_BAND[n] is band]
        ):
            any_of(inside)
    for column in ("kind", "purpose", "category", "standard"):
        if (value := getattr(query, column)) is not None:
            clauses.append(f"{column} = ?")
            values.append(value)
    if query.polarization:
        accepted = [query.polarization, *(EITHER if query.polarization in _CHANNEL_COLUMNS else ())]
        clauses.append(f"polarization IN ({marks(accepted)})")
        values += accepted
    return f"SELECT id FROM codes WHERE {' AND '.join(clauses)}", values


def _tests(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None
) -> list[Callable[[StoredRow], bool]]:
    tests = []
    if query.text.strip():
        tests.append(_text_test(query.text))
    if query.min_gain is not None or query.max_vswr is not None:
        tests.append(_declared_test(connection, query))
    if query.nonconforming:
        tests.append(partial(_is_nonconforming, yardsticks_under(own)))
    return tests


def _is_nonconforming(yardsticks: Yardsticks, row: StoredRow) -> bool:
    sku, name, _, code, _, declared, extra = row
    if not str is type(sku) is type(name) is type(code) is type(declared):
        raise Damaged
    if (yardstick := yardsticks.of(code)) is None:
        return True
    # A gain comes last: only it needs to know whether the product is active, which is slow to tell.
    for piece in reversed(cut_by_parameter(declared)):
        for claim in _claims(piece):
            if yardstick.fails(claim) and (
                claim.binds_active or not is_active(sku, name, decode_extra(extra))
            ):
                return True
    return False


@lru_cache(maxsize=32_768)
def _claims(piece: str) -> list[Claim]:
    return list(claims(decode_declared(f"[{piece}]")))


def _folded(words: str) -> str:
    return (
        unicodedata.normalize("NFC", words)
        .casefold()
        .replace("ё", "е")
        .replace("—", "-")
        .replace("–", "-")
    )


def _text_test(wanted: str) -> Callable[[StoredRow], bool]:
    words = _folded(wanted).split()
    designation = check(wanted).designation
    code = designation and stored_code(designation)

    def test(row: StoredRow) -> bool:
        own = _folded("\n".join(row[:5]))
        missing = [word for word in words if word not in own]
        if missing and row[6] != "{}" and ("\\" in row[6] or missing[0] in _folded(row[6])):
            cells = _folded("\n".join(decode_extra(row[6]).values()))
            missing = [word for word in missing if word not in cells]
        return not missing or row[3] == code

    return test


def _declared_test(connection: sqlite3.Connection, query: Query) -> Callable[[StoredRow], bool]:
    asked = {*query.bands, *bands_of(query.channels)}
    for mhz in query.frequencies_mhz:
        asked.update(bands_of(channels_at(mhz)), fm_bands_at(mhz))

    @lru_cache(maxsize=8192)
    def facts(code: str) -> tuple[str, tuple[Band, ...]]:
        standard, bands = connection.execute(
            "SELECT standard, bands FROM codes WHERE code = ?", [code]
        ).fetchone()
        tested = tuple(
            band for band in Band if framed([band]) in bands and (band in asked or not asked)
        )
        return gain_reference(Standard(standard)), tested

    @lru_cache(maxsize=65_536)
    def is_enough(stored: str, reference: str, bands: tuple[Band, ...]) -> bool:
        for band in bands:
            if query.min_gain is not None:
                gain = worst_declared(decode_declared(stored), "gain", band, reference)
                if (
                    not gain
                    or round(comparable(gain, reference, query.gain_unit) - query.min_gain, DIGITS)
                    < 0
                ):
                    return False
            if query.max_vswr is not None:
                vswr = worst_declared(decode_declared(stored), "vswr", band, reference)
                if not vswr or round(vswr.value - query.max_vswr, DIGITS) > 0:
                    return False
        return True

    return lambda row: (
        is_enough(row[5], *facts(row[3])) and (query.min_gain is None or not entry_of(row).active)
    )
