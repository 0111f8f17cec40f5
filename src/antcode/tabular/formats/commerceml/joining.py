"""Joining goods, offers, prices and stock on Ид. A variant's Ид is ``product#variant``."""

import pickle
import sqlite3
from collections.abc import Iterator

from antcode.tabular.formats.commerceml.classifier import Classifier
from antcode.tabular.formats.commerceml.products import ID, OWN
from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import NamedCells, put
from antcode.tabular.sheets import DELETED, GOODS_NAME, OF_OFFER, VARIANT_MARK, Hints
from antcode.tabular.size_limits import MAX_OFFERS, Unusable
from antcode.tabular.xml_fields import Field

_HELD_BYTES = 100_000
_SKUS = ("Артикул", "Код")
_GOODS = "SELECT part, fields FROM products WHERE id = ? AND is_offer = 0 ORDER BY part != ?, rowid LIMIT 1"
_HAS_GOODS = "SELECT 1 FROM products WHERE id = ? AND is_offer = 0 LIMIT 1"
# An offer whose own file has its goods belongs to those: two shops may number their products alike.
_OFFERS = """
    SELECT rowid, part, fields FROM products AS offer WHERE id = :id AND is_offer = 1 AND (part = :part OR NOT EXISTS (
        SELECT 1 FROM products WHERE id = :id AND is_offer = 0 AND part = offer.part
    )) ORDER BY part, rowid
"""
_SIBLING = (
    "SELECT 1 FROM variants WHERE product = ? AND heading = ? AND sku = ? AND id != ? LIMIT 1"
)


class Products:
    """Every Товар and Предложение of an exchange."""

    def __init__(self, scratch: sqlite3.Connection, classifier: Classifier, hints: Hints) -> None:
        self._scratch, self._classifier, self._values = scratch, classifier, hints.values
        self._marks_deleted = hints.marks_deleted
        self.count = self._offers = self._held_bytes = 0
        self._held: list[tuple[int, bool, str, bytes]] = []
        scratch.execute("CREATE TABLE products (part, is_offer, id, fields)")
        scratch.execute(
            "CREATE TABLE variants (product, heading, sku, id, UNIQUE (product, heading, sku, id))"
        )
        self._rowids: dict[int, range] = {}  # of each part

    def add(self, part: int, is_offer: bool, fields: list[Field]) -> None:
        own = dict(reversed(fields))
        identifier = own.get(ID, "").strip().removesuffix(VARIANT_MARK)
        packed = pickle.dumps(fields)
        self._held.append((part, is_offer, identifier, packed))
        self._held_bytes += len(packed)
        if self._held_bytes > _HELD_BYTES:
            self._store()
        self.count += 1
        self._rowids[part] = range(
            self._rowids[part].start if part in self._rowids else self.count, self.count + 1
        )
        product, mark, _ = identifier.partition(VARIANT_MARK)
        self._offers += is_offer or bool(mark)
        if mark:
            skus = [
                (product, heading, own[heading].strip(), identifier)
                for heading in _SKUS
                if heading in own
            ]
            self._scratch.executemany("INSERT OR IGNORE INTO variants VALUES (?, ?, ?, ?)", skus)

    def joined(self, part: int) -> Iterator[tuple[NamedCells, bool, bool]]:
        """The part's rows; whether each is an offer, and whether it is a variant of goods that are here."""
        self._store()
        if self._offers:
            self._scratch.execute(
                "CREATE INDEX IF NOT EXISTS by_id ON products (id, is_offer, part)"
            )
        rowids = self._rowids.get(part, range(0))
        query = "SELECT rowid, is_offer, id, fields FROM products WHERE rowid >= ? AND rowid < ? ORDER BY rowid"
        for rowid, is_offer, identifier, fields in self._scratch.execute(
            query, (rowids.start, rowids.stop)
        ):
            if not (identifier and self._offers):
                yield self._record(part, fields), is_offer, False
            elif not (is_offer and self._scratch.execute(_HAS_GOODS, [identifier]).fetchone()):
                offers = self._scratch.execute(_OFFERS, {"id": identifier, "part": part}).fetchmany(
                    MAX_OFFERS + 1
                )
                if len(offers) > MAX_OFFERS:
                    raise Unusable("many-offers", limit=MAX_OFFERS)
                if is_offer and offers.pop(0)[0] != rowid:
                    continue
                record = self._record(part, fields)
                for _, other, offer in offers:
                    self._add_offer(record, self._record(other, offer))
                goods = None
                if VARIANT_MARK in identifier:
                    record, goods = self._variant(part, identifier, record)
                yield record, is_offer, goods is not None

    def _store(self) -> None:
        self._scratch.executemany("INSERT INTO products VALUES (?, ?, ?, ?)", self._held)
        self._held, self._held_bytes = [], 0

    def _record(self, part: int, fields: bytes) -> NamedCells:
        return self._classifier.record(part, pickle.loads(fields))

    def _codes(self, text: str) -> set[str]:
        return {text[start:end] for start, end in self._values(text)}

    def _variant(
        self, part: int, identifier: str, own: NamedCells
    ) -> tuple[NamedCells, NamedCells | None]:
        """A variant is a product with a SKU of its own. What it does not say, its goods do."""
        product, _, variant = identifier.partition(VARIANT_MARK)
        found = self._scratch.execute(_GOODS, (product, part)).fetchone()
        goods = self._record(*found) if found else {}
        record = dict(goods)
        if "Наименование" in goods.keys() & own.keys():
            record[GOODS_NAME] = record.pop("Наименование")
        if codes := {
            code for text in own.values() for code in self._codes(text)
        }:  # they replace those of the goods
            for heading, text in record.items():
                for other in self._codes(text) - codes if heading not in _SKUS else ():
                    text = record[heading] = text.replace(other, "…")
        record |= own
        for heading in _SKUS:
            if sku := record.get(heading, "").strip():
                has_twin = self._scratch.execute(
                    _SIBLING, (product, heading, sku, identifier)
                ).fetchone()
                if has_twin or sku == goods.get(heading, "").strip():
                    record[heading] = concatenated([record[heading], VARIANT_MARK, variant])
        if self._is_deleted(goods):
            record["Статус"] = DELETED
        return record, goods if found else None

    def _add_offer(self, record: NamedCells, offer: NamedCells) -> None:
        """Nothing is replaced: where the offer differs, both values stand."""
        for heading, text in offer.items():
            differs = heading in OWN and record.get(heading, text).strip() != text.strip()
            put(record, heading + OF_OFFER if differs else heading, text)
        if self._is_deleted(offer):
            record["Статус"] = DELETED

    def _is_deleted(self, record: NamedCells) -> bool:
        return any(self._marks_deleted(heading, text) for heading, text in record.items())
