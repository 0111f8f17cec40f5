"""Read CommerceML 1 and 2: one file, or the files of an exchange joined on Ид.

Opened files enter, and sheets with a row for each product leave. Start at `joined_sheets`, which
takes three steps:

1. `products` turns each Товар (goods) and Предложение (offer) into fields.
2. `classifier` replaces the identifiers in those fields with names and values.
3. `joining` puts the goods, their offers and their variants together.

Throughout, a `part` is the index of one file of the exchange.
"""

import sqlite3
from collections.abc import Iterator, Sequence
from functools import partial
from xml.etree.ElementTree import Element

from antcode.messages import Message
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.commerceml.classifier import DEFINITIONS, Classifier
from antcode.tabular.formats.commerceml.joining import GOODS, OFFERS, VARIANTS, Products
from antcode.tabular.formats.commerceml.products import ID, LEADING, product_fields
from antcode.tabular.named_rows import OutsideTexts, RecordSheet
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.size_limits import MAX_DICTIONARY_LENGTH, MAX_LINE_LENGTH, naming_errors
from antcode.tabular.sniffing import COMMERCEML_ROOT
from antcode.tabular.xml_tree import RecordReader

_OFFER = "Предложение"
_RECORD_LIMITS = {
    "Товар": MAX_LINE_LENGTH,
    _OFFER: MAX_LINE_LENGTH,
    **dict.fromkeys(DEFINITIONS, MAX_DICTIONARY_LENGTH),
}


def read(opening: Opening) -> Opened:
    """Open a single CommerceML file."""
    notes: list[Message] = []
    return Opened(opening.detected, joined_sheets([opening], [""], notes), notes)


def joined_sheets(
    parts: Sequence[Opening], names: Sequence[str], notes: list[Message]
) -> Iterator[Sheet]:
    """Yield the sheets of each file under its name, then one of the values outside the products.

    Warnings are added to `notes`.
    """
    with scratch_database() as scratch:
        hints = parts[0].hints
        outside = OutsideTexts(scratch, hints)
        classifier = Classifier(outside.add)
        products = Products(scratch, classifier, hints)

        def add_record(part: int, element: Element) -> None:
            if element.tag in DEFINITIONS:
                classifier.define(part, element)
            else:
                products.add(part, element.tag == _OFFER, product_fields(element, outside.add))

        for part, opening in enumerate(parts):
            with naming_errors(opening.name):
                reader = RecordReader(
                    opening, _RECORD_LIMITS, partial(add_record, part), outside.add
                )
                reader.read()
            classifier.groups.append(reader.groups)

        headings: dict[str, None] = {}  # an ordered set
        for part, name in enumerate(names):
            for sheet in _sheets_of_part(scratch, products, part, name):
                sheet.former_headings = frozenset(classifier.former_headings)
                headings |= dict.fromkeys(sheet.header)
                yield sheet

        notes += classifier.finish()
        yield from outside.sheets(COMMERCEML_ROOT, headings)


def _sheets_of_part(
    scratch: sqlite3.Connection, products: Products, part: int, name: str
) -> Iterator[Sheet]:
    """Yield a sheet for each kind of row that the file has."""
    by_kind = {kind: RecordSheet(scratch, LEADING) for kind in (GOODS, VARIANTS, OFFERS)}
    for kind, record in products.joined(part):
        by_kind[kind].add(record)

    kinds = [kind for kind, records in by_kind.items() if records.rows]
    if part == 0 and not products.count:
        kinds = [GOODS]  # an exchange with no products still has one empty sheet

    for kind in kinds:
        words = [name, kind] if len(kinds) > 1 else [name]
        sheet = by_kind[kind].sheet(" ".join(filter(None, words)) or None)
        sheet.identity = LEADING.index(ID)
        sheet.is_supplement = kind == OFFERS
        yield sheet
