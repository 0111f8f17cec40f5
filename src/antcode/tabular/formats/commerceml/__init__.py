"""Reading CommerceML 1 and 2: one file, or the files of an exchange joined on Ид."""

from collections.abc import Iterator, Sequence

from antcode.messages import Message
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.commerceml.classifier import DEFINITIONS, Classifier
from antcode.tabular.formats.commerceml.joining import Products
from antcode.tabular.formats.commerceml.products import ID, LEADING, product_fields
from antcode.tabular.named_rows import Outside, RecordSheet
from antcode.tabular.scratch import scratch_database
from antcode.tabular.sheets import Sheet
from antcode.tabular.size_limits import MAX_DICTIONARY_LENGTH, MAX_LINE_LENGTH, naming_errors
from antcode.tabular.sniffing import COMMERCEML_ROOT
from antcode.tabular.xml_tree import RecordReader

_OFFER = "Предложение"
_GOODS, _VARIANTS, _OFFERS = "", "Характеристики", "Предложения"  # the sheets of each file


def read(opening: Opening) -> Opened:
    notes: list[Message] = []
    return Opened(opening.detected, joined_sheets([opening], [""], notes), notes)


def joined_sheets(
    parts: Sequence[Opening], names: Sequence[str], notes: list[Message]
) -> Iterator[Sheet]:
    """For each part: its goods with their offers, the variants of known goods, and the offers that have no goods."""
    with scratch_database() as scratch:
        outside = Outside(scratch, parts[0].hints)
        classifier = Classifier(outside.add)
        products = Products(scratch, classifier, parts[0].hints)
        for part, opening in enumerate(parts):
            with naming_errors(opening.name):
                for node in RecordReader(opening, _size_of, outside.add).records():
                    if node.name in DEFINITIONS:
                        classifier.define(part, node)
                    else:
                        products.add(part, node.name == _OFFER, product_fields(node, outside.add))
        headings: dict[str, None] = {}
        for part, name in enumerate(names):
            held = {kind: RecordSheet(scratch, LEADING) for kind in (_GOODS, _VARIANTS, _OFFERS)}
            for record, is_offer, has_goods in products.joined(part):
                held[_GOODS if not is_offer else _VARIANTS if has_goods else _OFFERS].add(record)
            filled = [kind for kind in held if held[kind].rows] or (
                [] if products.count or part else [_GOODS]
            )
            for kind in filled:
                sheet = held[kind].sheet(
                    " ".join(filter(None, [name, kind if len(filled) > 1 else ""])) or None
                )
                sheet.identity, sheet.is_supplement = LEADING.index(ID), kind == _OFFERS
                sheet.former_headings = frozenset(classifier.former_headings)
                headings |= dict.fromkeys(sheet.header)
                yield sheet
        notes += classifier.finish()
        yield from outside.sheets(COMMERCEML_ROOT, headings)


def _size_of(name: str, parent: str, is_inside: bool) -> int:
    if is_inside:
        return 0
    if name in DEFINITIONS:
        return MAX_DICTIONARY_LENGTH
    return MAX_LINE_LENGTH if name in ("Товар", _OFFER) else 0
