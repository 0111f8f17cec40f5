"""Match rows to stored entries by the identity that a format gives them, as CommerceML's Ид."""

import re
import sqlite3
from typing import NamedTuple

from antcode.catalogue.importing.merging import UpdateScope
from antcode.catalogue.storage.records import SELECT, Record, decode_declared, decode_extra, encode
from antcode.catalogue.storage.store import Store
from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.tabular.sheets import GOODS_NAME, OF_OFFER, VARIANT_MARK

# The fields of a CommerceML offer that change from one exchange to the next.
_PRICE_OR_STOCK = re.compile(
    r"Цен[аы]|Количество|Остат|Склад|Статус|Пометка|Валюта|Представление|Коэффициент \(|Единица \("
)
_NAME_FIELD = "Наименование"
_MOST_OWNERS_LISTED = 5


class OfferOwner(NamedTuple):
    """The stored entry that an offer belongs to, and whether the offer is a new variant of it."""

    entry: Record
    is_new_variant: bool


class Identities:
    """An index of the stored entries that have an identity among their extra fields."""

    def __init__(self, scratch: sqlite3.Connection, store: Store) -> None:
        self._scratch = scratch
        self._store = store
        self._heading: str | None = None
        self._is_empty = True
        scratch.execute(f"CREATE TABLE known (identity, {', '.join(Record._fields)})")
        scratch.execute("CREATE INDEX by_identity ON known (identity)")

    def load(self, heading: str) -> None:
        """Index the catalogue by the extra field of this name."""
        if heading == self._heading:
            return
        self._heading = heading
        self._scratch.execute("DELETE FROM known")
        with self._store.reading() as connection:
            entries = (Record(*row) for row in connection.execute(SELECT))
            rows = (
                (identity, *entry)
                for entry in entries
                if (identity := decode_extra(entry.extra).get(heading, "").strip())
            )
            query = "INSERT INTO known VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
            self._is_empty = not self._scratch.executemany(query, rows).rowcount

    def knows(self, identity: str) -> bool:
        """Return True if an entry has this identity, or that of the goods whose variant it is."""
        return bool(self._entries(identity) or self._entries(_of_goods(identity)))

    def former_sku(self, identity: str, new: Record) -> str | None:
        """Return the second-choice SKU that a product was stored under, if it now has a better."""
        for entry in self._entries(identity):
            if entry.sku != new.sku and entry.code == new.code and _has_spare_sku(entry):
                return entry.sku
        return None

    def owner(self, identity: str, sku: str) -> OfferOwner | None:
        """Find the entry that an offer belongs to. Raise `InputError` if several fit."""
        for key in dict.fromkeys([identity, _of_goods(identity)]):
            entries = self._entries(key)
            entries = [entry for entry in entries if not _has_spare_sku(entry)] or entries
            entries = [entry for entry in entries if entry.sku == sku] or entries
            if len(entries) > 1:
                skus = printable(", ".join(entry.sku for entry in entries[:_MOST_OWNERS_LISTED]))
                raise InputError(
                    message("catalogue_import.two-owners", heading=self._heading, skus=skus)
                )
            if entries:
                return OfferOwner(entries[0], is_new_variant=key != identity)
        return None

    def _entries(self, identity: str) -> list[Record]:
        if self._is_empty or not identity:
            return []
        query = "SELECT * FROM known WHERE identity = ? LIMIT 100"
        return [Record(*row[1:]) for row in self._scratch.execute(query, [identity])]


def _of_goods(identity: str) -> str:
    return identity.partition(VARIANT_MARK)[0]


def _has_spare_sku(entry: Record) -> bool:
    """Return True if its SKU came from a second-choice column, which stays an extra field too."""
    return entry.sku in map(str.strip, decode_extra(entry.extra).values())


def supplemented(owner: OfferOwner, identity: str, offer: Record) -> Record:
    """Apply an offer to its entry. It may change a variant, but only add to what the goods gave.

    Raises `InputError` if the offer contradicts the code or the figures of the goods.
    """
    entry = owner.entry
    if offer.code == entry.code:
        offer = offer._replace(spelling=entry.spelling)
    if owner.is_new_variant:
        return _new_variant(entry, identity, offer)
    is_made_from_offers = VARIANT_MARK in identity or entry.sku == identity
    if is_made_from_offers:
        return offer._replace(sku=entry.sku)

    merged_figures = decode_declared(UpdateScope().merge(entry, offer).declared)
    keeps_figures = set(decode_declared(entry.declared)) <= set(merged_figures)
    if offer.code != entry.code or not keeps_figures:
        raise InputError(message("catalogue_import.offer-differs", sku=printable(entry.sku)))
    return offer._replace(
        sku=entry.sku,
        name=entry.name or offer.name,
        manufacturer=entry.manufacturer or offer.manufacturer,
        extra=encode(_extra_beside_goods(entry, offer)),
    )


def _new_variant(goods: Record, identity: str, offer: Record) -> Record:
    sku = offer.sku
    if sku in (goods.sku, identity):
        sku = goods.sku + identity.removeprefix(_of_goods(identity))
    extra = decode_extra(offer.extra) | ({GOODS_NAME: goods.name} if offer.name else {})
    return UpdateScope().merge(goods, offer._replace(sku=sku, extra=encode(extra)))


def _extra_beside_goods(goods: Record, offer: Record) -> dict[str, str]:
    """Return the offer's extra fields, renaming those that would overwrite the goods' own words."""
    stored = {_NAME_FIELD: goods.name} | decode_extra(goods.extra)
    offered = dict(decode_extra(offer.extra))
    if offer.name and goods.name not in ("", offer.name):
        offered[_NAME_FIELD] = offer.name

    extra = {}
    for key, text in offered.items():
        is_reworded = stored.get(key, text) != text and not _PRICE_OR_STOCK.match(key)
        extra[key + OF_OFFER if is_reworded else key] = text
    return extra
