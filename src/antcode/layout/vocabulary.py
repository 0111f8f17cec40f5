"""Look headings up in `vocabulary.toml`, the one table of what they say of their columns."""

import re
import tomllib
from collections.abc import Iterable
from enum import StrEnum
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from antcode.notation.headings import bare_heading
from antcode.notation.spelling import plain

_LONGEST_HEADING = 240
_END_OF_WORD = r"(?![^\W_])"


class Role(StrEnum):
    """What a column is for."""

    SKU = "sku"
    NAME = "name"
    MANUFACTURER = "manufacturer"
    DESIGNATION = "designation"
    BAND = "band"
    PARAMETER = "parameter"
    GAIN_UNIT = "gain_unit"
    AMPLIFIER = "amplifier"
    MODEL = "model"  # names the product, but is not stored as its name
    KIND = "kind"
    DESCRIPTION = "description"
    GROUP = "group"
    DELETED = "deleted"
    ATTRIBUTE_NAME = "attribute_name"
    ATTRIBUTE_VALUE = "attribute_value"
    ATTRIBUTE_UNIT = "attribute_unit"
    ATTRIBUTES = "attributes"
    VARIANT = "variant"
    PARENT = "parent"
    VARIANT_GROUP = "variant_group"
    ROW_ID = "row_id"
    PASSIVE = "passive"
    STATUS = "status"
    RELATED = "related"
    LINK = "link"
    KEY = "key"
    OTHER = "other"


# The roles that an import reads into an entry's own fields, besides the parameters.
FIELD_ROLES = (Role.SKU, Role.NAME, Role.MANUFACTURER, Role.DESIGNATION, Role.BAND, Role.GAIN_UNIT)
# The roles that say which product a row is about, in words and not by a number.
NAMING_ROLES = (Role.NAME, Role.DESIGNATION, Role.MODEL)


class Term(NamedTuple):
    """A row of the vocabulary, whose file explains the fields. A missing pattern is empty."""

    role: Role
    rank: int
    weak: bool
    headings: str
    words: str
    mentions: str
    unless: str
    values: str


def _read_term(row: dict[str, Any], of_product: str) -> Term:
    patterns = (
        "|".join(row.get(field, ())).replace("OF_PRODUCT", of_product)
        for field in ("headings", "words", "mentions", "unless", "values")
    )
    return Term(Role(row["role"]), row.get("rank", 0), row.get("weak", False), *patterns)


_FILE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_TERMS = [_read_term(row, _FILE["of_product"]) for row in _FILE["term"]]
_HINTS = {role: "|".join(patterns) for role, patterns in _FILE["hints"].items()}
_CAPTIONS = "|".join(_FILE["look_alikes"]["captions"])
_VALUES = "|".join(_FILE["look_alikes"]["values"])


def opening_words(roles: Iterable[Role] = tuple(Role)) -> str:
    """Return a pattern for the words that open the headings of these roles."""
    return "|".join(term.words for term in _TERMS if term.words and term.role in roles)


# «Цена с НДС» or «№ п/п». A digit makes it a product's cell, such as «Товар 12».
_USUAL_HEADING = rf"(?:№|(?:{opening_words()}){_END_OF_WORD})[^0-9]{{0,30}}"
_BARE_NAMING_WORD = rf"(?:{opening_words([Role.SKU, *NAMING_ROLES])})(?: товара| изделия)?"


def heading_key(heading: str) -> str:
    """Normalise a heading for comparison: lower case, е for ё, single spaces, no final colon."""
    return " ".join(heading.casefold().replace("ё", "е").split()).strip(":* \ufeff")


@lru_cache(maxsize=1024)  # formats of named fields ask again for every record
def terms_of(heading: str) -> tuple[Term, ...]:
    """Return the terms that list this whole heading, in the vocabulary's order."""
    key = heading_key(bare_heading(heading[:_LONGEST_HEADING]))
    key = plain(key.replace("_", " "))
    return tuple(term for term in _TERMS if term.headings and re.fullmatch(term.headings, key))


def field_term(heading: str) -> Term | None:
    """Return the term by which a heading fills one of an entry's fields, if it does."""
    return next((term for term in terms_of(heading) if term.role in FIELD_ROLES), None)


def has_role(heading: str, *roles: Role) -> bool:
    """Return True if the whole heading is listed under one of the roles."""
    return any(term.role in roles for term in terms_of(heading))


def resembles(heading: str, *roles: Role) -> bool:
    """Return True if the heading has one of the roles, or opens as their headings do."""
    words = opening_words(roles)
    opens_alike = words and re.match(f"(?:{words}){_END_OF_WORD}", heading_key(heading))
    return bool(opens_alike) or has_role(heading, *roles)


def mentions(heading: str, *roles: Role) -> bool:
    """Return True if a word anywhere in the heading hints at one of the roles."""
    key = heading_key(heading[:_LONGEST_HEADING])
    return any(
        re.search(term.mentions, key) and not (term.unless and re.search(term.unless, key))
        for term in _TERMS
        if term.mentions and term.role in roles
    )


def hinted_roles(heading: str) -> list[str]:
    """Return the fields and parameters that a part of the heading may mean."""
    key = heading_key(heading[:_LONGEST_HEADING])
    return [role for role, pattern in _HINTS.items() if re.search(pattern, key)]


def is_usual_heading(key: str) -> bool:
    """Return True if a `heading_key` opens as the headings of price lists do."""
    return bool(re.fullmatch(_USUAL_HEADING, key))


def surely_names_products(key: str) -> bool:
    """Return True if a `heading_key` heads SKUs or names, and is hardly a product's cell."""
    terms = [term for term in terms_of(key) if term.role in (Role.SKU, *NAMING_ROLES)]
    if terms:
        return not terms[0].weak
    return bool(re.fullmatch(_BARE_NAMING_WORD, key))


def is_caption(key: str) -> bool:
    """Return True for a group's title that opens as a heading does, such as «Товары со склада»."""
    return bool(re.fullmatch(_CAPTIONS, key))


def may_be_value(key: str) -> bool:
    """Return True for a heading that is as often a product's cell, such as «Склад основной»."""
    return bool(re.fullmatch(_VALUES, key))


def is_row_label(cell: str) -> bool:
    """Return True if a transposed table might start its row of codes with this cell."""
    label = re.sub(" по гост.*|, марка", "", heading_key(cell))
    return has_role(label, Role.SKU, Role.KIND, Role.DESCRIPTION, *NAMING_ROLES)


def is_deletion_mark(cell: str) -> bool:
    """Return True if this cell would mark its row as deleted under some heading."""
    marks = (term.values for term in _TERMS if term.role is Role.DELETED)
    return bool(re.fullmatch("|".join(marks), heading_key(cell) or cell.strip()))


def marks_deleted(heading: str, cell: str) -> bool:
    """Return True if this cell, under this heading, marks its row as deleted."""
    return any(
        re.fullmatch(term.values, line.strip().lower().replace("ё", "е"))
        for term in terms_of(heading)
        if term.role is Role.DELETED
        for line in cell.splitlines()
    )
