"""Run a query: test a code's fields in SQL, and norms, figures and text in Python."""

import sqlite3
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice

from antcode.bands import CHANNEL_BAND, Band, bands_of
from antcode.catalogue.entry import Entry, is_active, stored_code
from antcode.catalogue.nonconforming import ThresholdCache, implausible_parameters, threshold_cache
from antcode.catalogue.query import Query, channels_at, fm_bands_at
from antcode.catalogue.storage.records import (
    BOTH_PLANES,
    COLUMNS,
    Record,
    comma_framed,
    decode_declared,
    decode_extra,
    entry_of,
    placeholders,
    split_by_parameter,
)
from antcode.catalogue.storage.sorting import FigureScope, sorted_entries
from antcode.catalogue.storage.store import Damaged
from antcode.catalogue.thresholds import Claim, claims
from antcode.conformance import Declared
from antcode.conformance.declared import comparable, worst_declared
from antcode.grammar import check
from antcode.norms import OwnNorms
from antcode.norms.document import gain_reference
from antcode.notation.units import DIGITS
from antcode.terms import Polarization, Standard

_RowTest = Callable[[Record], bool]

_CHANNEL_COLUMNS = {
    Polarization.HORIZONTAL: "horizontal_channels",
    Polarization.VERTICAL: "vertical_channels",
}


def matching(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None, offset: int = 0
) -> Iterator[Entry]:
    """Yield the matching entries in the query's order, after the first `offset` of them."""
    order = "ORDER BY sku DESC" if query.sort == "-sku" else "ORDER BY sku"
    if _is_sorted_by_sku(query):
        return map(entry_of, islice(_rows(connection, query, own, order), offset, None))

    entries = map(entry_of, _rows(connection, query, own, order))
    return islice(sorted_entries(entries, query.sort, _scopes(connection, query)), offset, None)


def _is_sorted_by_sku(query: Query) -> bool:
    return query.sort.lstrip("-") == "sku"


def is_slow(query: Query) -> bool:
    """Return True if each row must be tested or sorted in Python."""
    return _has_row_tests(query) or not _is_sorted_by_sku(query)


def _has_row_tests(query: Query) -> bool:
    return bool(query.text.strip()) or query.nonconforming or _has_figure_filter(query)


def _has_figure_filter(query: Query) -> bool:
    return query.min_gain is not None or query.max_vswr is not None


def count(connection: sqlite3.Connection, query: Query, own: OwnNorms | None) -> int:
    """Count the matching entries."""
    if _has_row_tests(query):
        return sum(1 for _ in _rows(connection, query, own))

    codes, values = _select_codes(query)
    statement = f"SELECT count(*) FROM entries WHERE code_id IN ({codes})"
    total: int = connection.execute(statement, values).fetchone()[0]
    return total


def _rows(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None, order: str = ""
) -> Iterator[Record]:
    codes, values = _select_codes(query)
    # The plus and CROSS JOIN make SQLite walk the SKUs in order, which gives the first rows at
    # once. Through the index by code it would have to sort them all.
    where = f"WHERE +code_id IN ({codes})" if values else ""
    statement = f"SELECT {COLUMNS} FROM entries CROSS JOIN codes ON id = code_id {where} {order}"

    rows: Iterator[Record] = map(Record._make, connection.execute(statement, values))
    for test in _row_tests(connection, query, own):
        rows = filter(test, rows)
    return rows


def _select_codes(query: Query) -> tuple[str, list[object]]:
    """Return a statement that selects the ids of the matching codes, and its values."""
    clauses = ["1"]
    values: list[object] = []

    for alternatives in _coverage_conditions(query):
        any_of = " OR ".join(f"instr({column}, ?)" for column, _ in alternatives)
        clauses.append(f"({any_of})")
        values += [comma_framed([item]) for _, item in alternatives]

    for column in ("kind", "purpose", "category", "standard"):
        if (value := getattr(query, column)) is not None:
            clauses.append(f"{column} = ?")
            values.append(value)

    if query.polarization:
        accepted = [query.polarization]
        if query.polarization in _CHANNEL_COLUMNS:
            accepted += BOTH_PLANES
        clauses.append(f"polarization IN ({placeholders(accepted)})")
        values += accepted

    return f"SELECT id FROM codes WHERE {' AND '.join(clauses)}", values


def _coverage_conditions(query: Query) -> Iterator[Sequence[tuple[str, object]]]:
    """Yield a list of (column, item) pairs for each channel, frequency and band asked for.

    A code meets the condition if any one of those columns lists its item.
    """
    plane_column = _CHANNEL_COLUMNS.get(query.polarization) if query.polarization else None
    column = plane_column or "channels"

    for channel in query.channels:
        yield [(column, channel)]

    # Any number of frequencies fall in a few channels, and SQLite takes only so many conditions.
    places = {(tuple(channels_at(mhz)), tuple(fm_bands_at(mhz))) for mhz in query.frequencies_mhz}
    for channels, bands in places:
        yield [(column, channel) for channel in channels] + [("bands", band) for band in bands]

    for band in query.bands:
        yield [("bands", band)]
        band_channels = [channel for channel in CHANNEL_BAND if CHANNEL_BAND[channel] is band]
        if plane_column and band_channels:
            yield [(plane_column, channel) for channel in band_channels]


def _row_tests(
    connection: sqlite3.Connection, query: Query, own: OwnNorms | None
) -> Iterator[_RowTest]:
    """Yield the tests that SQL cannot make."""
    if query.text.strip():
        yield _text_test(query.text)
    if _has_figure_filter(query):
        yield _figures_test(connection, query)
    if query.nonconforming:
        yield partial(_is_nonconforming, threshold_cache(own))


def _is_nonconforming(cache: ThresholdCache, row: Record) -> bool:
    """Return True if the entry is flagged, or a value that it declares misses its limit."""
    if not str is type(row.sku) is type(row.name) is type(row.code) is type(row.declared):
        raise Damaged
    thresholds = cache.of(row.code)
    if thresholds is None:
        return True

    # In reverse, a gain comes last. Only it needs the slow test for an active product.
    for piece in reversed(split_by_parameter(row.declared)):
        for claim in _claims(piece):
            if thresholds.fails(claim) and (claim.applies_to_active or not _is_active(row)):
                return True
    return False


def _is_active(row: Record) -> bool:
    return is_active(row.sku, row.name, decode_extra(row.extra))


@lru_cache(maxsize=32_768)  # figures repeat: this saves a sixth of a search for the nonconforming
def _claims(piece: str) -> list[Claim]:
    return list(claims(decode_declared(f"[{piece}]")))


def _folded(words: str) -> str:
    """Make letter case, «ё» and the kind of dash irrelevant."""
    words = unicodedata.normalize("NFC", words).casefold()
    return words.replace("ё", "е").replace("—", "-").replace("–", "-")


def _text_test(wanted: str) -> _RowTest:
    """Build a test that a row has every word of `wanted`, or the code that it spells."""
    words = _folded(wanted).split()
    designation = check(wanted).designation
    code = designation and stored_code(designation)

    def test(row: Record) -> bool:
        fields = _folded("\n".join((row.sku, row.name, row.manufacturer, row.code, row.spelling)))
        missing = [word for word in words if word not in fields]
        if missing and _may_hold(row.extra, missing[0]):
            cells = _folded("\n".join(decode_extra(row.extra).values()))
            missing = [word for word in missing if word not in cells]
        return not missing or row.code == code

    return test


def _may_hold(extra: str, word: str) -> bool:
    """Return False if the word is surely not in this JSON, which then need not be decoded."""
    return extra != "{}" and ("\\" in extra or word in _folded(extra))


def _scopes(connection: sqlite3.Connection, query: Query) -> Callable[[str], FigureScope]:
    """Build a function that gives a code's scope: its bands that were asked for, or else all."""
    asked = {*query.bands, *bands_of(query.channels)}
    for mhz in query.frequencies_mhz:
        asked.update(bands_of(channels_at(mhz)), fm_bands_at(mhz))
    candidates = [band for band in Band if band in asked or not asked]

    @lru_cache(maxsize=8192)  # spares a statement for each row, a fifth of such a search
    def scope_of(code: str) -> FigureScope:
        statement = "SELECT standard, bands FROM codes WHERE code = ?"
        standard, code_bands = connection.execute(statement, [code]).fetchone()
        bands = [band for band in candidates if comma_framed([band]) in code_bands]
        return FigureScope(gain_reference(Standard(standard)), bands)

    return scope_of


def _figures_test(connection: sqlite3.Connection, query: Query) -> _RowTest:
    """Build a test of `min_gain` and `max_vswr`, in the bands asked for or else in all."""
    scope_of = _scopes(connection, query)

    def test(row: Record) -> bool:
        reference, bands = scope_of(row.code)
        declared = decode_declared(row.declared)
        if not all(_meets_filters(query, declared, band, reference) for band in bands):
            return False
        if query.min_gain is None:
            return True
        entry = entry_of(row)
        return not entry.active and "gain" not in implausible_parameters(entry)

    return test


def _meets_filters(query: Query, declared: Sequence[Declared], band: Band, reference: str) -> bool:
    """Test the figures of one band. `reference` is that of a gain in bare decibels."""
    if query.min_gain is not None:
        gain = worst_declared(declared, "gain", band, reference)
        if not gain:
            return False
        if round(comparable(gain, reference, query.gain_unit) - query.min_gain, DIGITS) < 0:
            return False

    if query.max_vswr is not None:
        vswr = worst_declared(declared, "vswr", band, reference)
        if not vswr or round(vswr.value - query.max_vswr, DIGITS) > 0:
            return False
    return True
