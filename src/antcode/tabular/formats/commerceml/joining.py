"""Join goods, offers, prices and stock on Ид. A variant's Ид is ``product#variant``."""

import pickle
import sqlite3
from collections.abc import Iterator

from antcode.tabular.formats.commerceml.classifier import Classifier, contradicts
from antcode.tabular.formats.commerceml.products import ID
from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import NamedCells, put
from antcode.tabular.sheets import DELETED, GOODS_NAME, OF_OFFER, VARIANT_MARK, Hints
from antcode.tabular.size_limits import MAX_OFFERS, Unusable
from antcode.tabular.xml_fields import Field

# The kinds of row, each of which is the name of its sheet.
GOODS = ""  # goods, with their offers
VARIANTS = "Характеристики"  # offers of a variant whose goods are in the exchange
OFFERS = "Предложения"  # offers whose goods are not

_PENDING_BYTES = 100_000
_SKU_HEADINGS = ("Артикул", "Код")

_CREATE_PRODUCTS = "CREATE TABLE products (part, is_offer, id, fields)"
_INDEX_PRODUCTS = "CREATE INDEX IF NOT EXISTS by_id ON products (id, is_offer, part)"
_CREATE_VARIANTS = """
    CREATE TABLE variants (product, heading, sku, id, UNIQUE (product, heading, sku, id))
"""
_SELECT_RANGE = """
    SELECT rowid, is_offer, id, fields FROM products WHERE rowid >= ? AND rowid < ? ORDER BY rowid
"""
_HAS_GOODS = "SELECT 1 FROM products WHERE id = ? AND is_offer = 0 LIMIT 1"
# The goods in the given part come first.
_SELECT_GOODS = """
    SELECT part, fields FROM products WHERE id = ? AND is_offer = 0
    ORDER BY part != ?, rowid LIMIT 1
"""
# An offer whose own file has its goods belongs to those: two shops may number products alike.
_SELECT_OFFERS = """
    SELECT rowid, part, fields FROM products AS offer
    WHERE id = :id AND is_offer = 1 AND (part = :part OR NOT EXISTS (
        SELECT 1 FROM products WHERE id = :id AND is_offer = 0 AND part = offer.part
    ))
    ORDER BY part, rowid
"""
_OTHER_VARIANT_HAS_SKU = """
    SELECT 1 FROM variants WHERE product = ? AND heading = ? AND sku = ? AND id != ? LIMIT 1
"""


class Products:
    """Every Товар and Предложение of an exchange, in a temporary database. `count` counts them."""

    def __init__(self, scratch: sqlite3.Connection, classifier: Classifier, hints: Hints) -> None:
        scratch.execute(_CREATE_PRODUCTS)
        scratch.execute(_CREATE_VARIANTS)
        self.count = 0
        self._scratch = scratch
        self._classifier = classifier
        self._hints = hints
        self._needs_joining = False  # True once there is an offer or a variant
        self._rowids: dict[int, range] = {}  # of each part
        self._pending: list[tuple[int, bool, str, bytes]] = []  # rows yet to be inserted
        self._pending_bytes = 0

    def add(self, part: int, is_offer: bool, fields: list[Field]) -> None:
        """Store one product. The parts must be added one after another."""
        first_values = dict(reversed(fields))
        identifier = first_values.get(ID, "").strip().removesuffix(VARIANT_MARK)
        is_variant = VARIANT_MARK in identifier
        self._needs_joining |= is_offer or is_variant
        if is_variant:
            self._store_variant_skus(identifier, first_values)

        self.count += 1
        first_rowid = self._rowids[part].start if part in self._rowids else self.count
        self._rowids[part] = range(first_rowid, self.count + 1)

        pickled = pickle.dumps(fields)
        self._pending.append((part, is_offer, identifier, pickled))
        self._pending_bytes += len(pickled)
        if self._pending_bytes > _PENDING_BYTES:
            self._insert_pending()

    def joined(self, part: int) -> Iterator[tuple[str, NamedCells]]:
        """Yield the kind and the cells of each row of a part, once all the parts are added."""
        self._insert_pending()
        if self._needs_joining:
            self._scratch.execute(_INDEX_PRODUCTS)

        rowids = self._rowids.get(part, range(0))
        rows = self._scratch.execute(_SELECT_RANGE, (rowids.start, rowids.stop))
        for rowid, is_offer, identifier, fields in rows:
            kind = OFFERS if is_offer else GOODS
            if not (identifier and self._needs_joining):
                yield kind, self._record(part, fields)
                continue

            if is_offer and self._exists(_HAS_GOODS, identifier):
                continue  # it joins the row of its goods
            offers = self._find_offers(part, identifier)
            if is_offer:
                first_rowid, _, _ = offers.pop(0)
                if first_rowid != rowid:
                    continue  # it joins the row of the first offer with this Ид

            record = self._record(part, fields)
            for _, offer_part, offer_fields in offers:
                self._add_offer(record, self._record(offer_part, offer_fields))

            if VARIANT_MARK in identifier:
                goods = self._find_goods_of_variant(part, identifier)
                record = self._variant_record(identifier, record, goods or {})
                if is_offer and goods is not None:
                    kind = VARIANTS
            yield kind, record

    def _store_variant_skus(self, identifier: str, values: dict[str, str]) -> None:
        product = identifier.partition(VARIANT_MARK)[0]
        for heading in _SKU_HEADINGS:
            if heading in values:
                row = (product, heading, values[heading].strip(), identifier)
                self._scratch.execute("INSERT OR IGNORE INTO variants VALUES (?, ?, ?, ?)", row)

    def _insert_pending(self) -> None:
        self._scratch.executemany("INSERT INTO products VALUES (?, ?, ?, ?)", self._pending)
        self._pending = []
        self._pending_bytes = 0

    def _exists(self, query: str, *parameters: str) -> bool:
        return self._scratch.execute(query, parameters).fetchone() is not None

    def _record(self, part: int, fields: bytes) -> NamedCells:
        return self._classifier.record(part, pickle.loads(fields))

    def _find_offers(self, part: int, identifier: str) -> list[tuple[int, int, bytes]]:
        """Return the rowid, the part and the pickled fields of each offer with this Ид."""
        cursor = self._scratch.execute(_SELECT_OFFERS, {"id": identifier, "part": part})
        offers = cursor.fetchmany(MAX_OFFERS + 1)
        if len(offers) > MAX_OFFERS:
            raise Unusable("many-offers", limit=MAX_OFFERS)
        return offers

    def _find_goods_of_variant(self, part: int, identifier: str) -> NamedCells | None:
        product = identifier.partition(VARIANT_MARK)[0]
        row = self._scratch.execute(_SELECT_GOODS, (product, part)).fetchone()
        return self._record(*row) if row else None

    def _add_offer(self, record: NamedCells, offer: NamedCells) -> None:
        """Add an offer's cells to a record. Where the two differ, both values are kept."""
        for heading, text in offer.items():
            if contradicts(record, heading, text):
                heading += OF_OFFER
            put(record, heading, text)
        if self._is_deleted(offer):
            record["Статус"] = DELETED

    def _variant_record(self, identifier: str, own: NamedCells, goods: NamedCells) -> NamedCells:
        """Return a variant's cells, with those of its goods wherever it has none of its own."""
        record = dict(goods)
        if "Наименование" in goods and "Наименование" in own:
            record[GOODS_NAME] = record.pop("Наименование")
        self._hide_replaced_codes(record, own)
        record |= own
        self._make_skus_distinct(record, identifier, goods)
        if self._is_deleted(goods):
            record["Статус"] = DELETED
        return record

    def _hide_replaced_codes(self, inherited: NamedCells, own: NamedCells) -> None:
        """If a variant has codes of its own, put "…" for the other codes that it inherits."""
        own_codes = {code for text in own.values() for code in self._codes_in(text)}
        if not own_codes:
            return
        for heading, text in inherited.items():
            if heading not in _SKU_HEADINGS:
                for code in self._codes_in(text) - own_codes:
                    inherited[heading] = inherited[heading].replace(code, "…")

    def _make_skus_distinct(self, record: NamedCells, identifier: str, goods: NamedCells) -> None:
        """Append ``#variant`` to a SKU that the variant shares with its goods or with another."""
        product, _, variant = identifier.partition(VARIANT_MARK)
        for heading in _SKU_HEADINGS:
            sku = record.get(heading, "").strip()
            if sku and (
                sku == goods.get(heading, "").strip()
                or self._exists(_OTHER_VARIANT_HAS_SKU, product, heading, sku, identifier)
            ):
                record[heading] = concatenated([record[heading], variant], VARIANT_MARK)

    def _codes_in(self, text: str) -> set[str]:
        return {text[start:end] for start, end in self._hints.values(text)}

    def _is_deleted(self, record: NamedCells) -> bool:
        return any(self._hints.marks_deleted(heading, text) for heading, text in record.items())
