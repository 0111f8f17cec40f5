"""Matching rows to stored entries by the identity that a format gives them, such as CommerceML's Ид."""

import re
import sqlite3
from collections.abc import Sequence

from antcode.catalogue.importing.merging import Reach
from antcode.catalogue.storage.records import SELECT, Record, decode_declared, decode_extra, encode
from antcode.catalogue.storage.store import Store
from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.tabular.sheets import GOODS_NAME, OF_OFFER, VARIANT_MARK

_IS_AMOUNT = re.compile(
    r"Цен[аы]|Количество|Остат|Склад|Статус|Пометка|Валюта|Представление|Коэффициент \(|Единица \("
)


class Identities:
    """The stored entries that have an identity among their extra fields."""

    def __init__(self, scratch: sqlite3.Connection, store: Store) -> None:
        self._scratch, self._store = scratch, store
        self._heading: str | None = None
        self._is_empty = True
        scratch.execute(
            "CREATE TABLE known (identity, sku, name, manufacturer, code, spelling, declared, extra)"
        )
        scratch.execute("CREATE INDEX by_identity ON known (identity)")

    def load(self, heading: str) -> None:
        if heading == self._heading:
            return
        self._heading = heading
        self._scratch.execute("DELETE FROM known")
        with self._store.reading() as connection:
            rows = (
                (decode_extra(row[6]).get(heading, "").strip(), *row)
                for row in connection.execute(SELECT)
            )
            rows = (row for row in rows if row[0])
            self._is_empty = not self._scratch.executemany(
                "INSERT INTO known VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows
            ).rowcount

    def knows(self, identity: str) -> bool:
        return bool(self._entries(identity) or self._entries(identity.partition(VARIANT_MARK)[0]))

    def stand_in(self, identity: str, sku: str, code: str) -> str | None:
        """The SKU that this product was stored under, for want of the better one that it has here."""
        entries = self._entries(identity)
        return next(
            (
                entry.sku
                for entry in entries
                if entry.sku != sku and entry.code == code and _is_borrowed(entry)
            ),
            None,
        )

    def owner(self, identity: str, sku: str) -> tuple[Record, bool] | None:
        """The entry that a supplementing row belongs to, and whether the row is a new variant of it."""
        for key in dict.fromkeys([identity, identity.partition(VARIANT_MARK)[0]]):
            entries = self._entries(key)
            entries = [entry for entry in entries if not _is_borrowed(entry)] or entries
            entries = [entry for entry in entries if entry.sku == sku] or entries
            if len(entries) > 1:
                skus = printable(", ".join(entry.sku for entry in entries[:5]))
                raise InputError(
                    message("catalogue_import.two-owners", heading=self._heading, skus=skus)
                )
            if entries:
                return entries[0], key != identity
        return None

    def _entries(self, identity: str) -> list[Record]:
        if self._is_empty or not identity:
            return []
        rows = self._scratch.execute("SELECT * FROM known WHERE identity = ? LIMIT 100", [identity])
        return [Record(*row[1:]) for row in rows]


def _is_borrowed(entry: Record) -> bool:
    """Whether its SKU came from a column of second choice, which stays among the extra fields."""
    return entry.sku in map(str.strip, decode_extra(entry.extra).values())


def supplemented(owner: Record, is_new_variant: bool, identity: str, row: Sequence[str]) -> Record:
    """What an offer makes of a stored entry. It may change a variant, but only add to what the goods gave."""
    new = Record(*row)
    new = new._replace(spelling=owner.spelling) if new.code == owner.code else new
    extra, (_, mark, variant) = decode_extra(new.extra), identity.partition(VARIANT_MARK)
    if is_new_variant:
        sku = owner.sku + mark + variant if new.sku in (owner.sku, identity) else new.sku
        extra |= {GOODS_NAME: owner.name} if new.name else {}
        return Reach().merge(owner, new._replace(sku=sku, extra=encode(extra)))[0]
    if mark or owner.sku == identity:  # offers are all that it was made from
        return new._replace(sku=owner.sku)
    if new.code != owner.code or not set(decode_declared(owner.declared)) <= set(
        decode_declared(Reach().merge(owner, new)[0].declared)
    ):
        raise InputError(message("catalogue_import.offer-differs", sku=printable(owner.sku)))
    stored = {"Наименование": owner.name} | decode_extra(owner.extra)
    extra |= {"Наименование": new.name} if new.name and owner.name not in ("", new.name) else {}
    # Prices and stock change; the words that say what the product is do not.
    worded = {
        key
        for key in extra
        if stored.get(key, extra[key]) != extra[key] and not _IS_AMOUNT.match(key)
    }
    extra = {key + OF_OFFER if key in worded else key: text for key, text in extra.items()}
    name, maker = owner.name or new.name, owner.manufacturer or new.manufacturer
    return new._replace(sku=owner.sku, name=name, manufacturer=maker, extra=encode(extra))
