"""The fields of one Товар or Предложение, before the classifier has named them."""

from collections.abc import Iterable, Iterator

from antcode.tabular.sheets import DELETED
from antcode.tabular.xml_fields import Field, fields_of
from antcode.tabular.xml_tree import Aside, XmlNode

ID = "Ид"
LEADING = (ID, "Код", "Артикул", "Наименование")
OWN = frozenset([*LEADING, "Полное наименование", "Изготовитель", "Описание", "Статус"])
# A heading that the classifier completes is ``LABEL\0Ид``. A property's is ``\0Ид\0NAME``, with one more mark if its
# value is written out beside that value's Ид. XML cannot hold these marks.
REFERENCE = "\0"
LABELLED = "\1"  # before a heading that the file gives in its own words

SYNONYMS = {
    "ПолноеНаименование": "Полное наименование",
    "Производитель": "Изготовитель",
    "Производитель.Наименование": "Изготовитель",
    "Изготовитель.Наименование": "Изготовитель",
    # CommerceML 1
    "Идентификатор": ID,
    "ИдентификаторТовара": ID,
    "ИдентификаторВКаталоге": "Код",
    "СсылкаНаТовар.ИдентификаторВКаталоге": "Код",
}
_FOREIGN = frozenset(["Группы", "Аналоги", "Комплектующие"])  # their names are not the product's
_PROPERTIES = frozenset(["ЗначенияСвойства", "ЗначениеСвойства"])
_PAIRS = frozenset(["ЗначениеРеквизита", "ХарактеристикаТовара", "ДополнительныйРеквизит"])
_SET = frozenset(["true", "1", "да", "истина"])
_KEYED = {"Цена": ("ИдТипаЦены",), "Склад": ("ИдСклада", ID)}


def product_fields(product: XmlNode, aside: Aside) -> list[Field]:
    """Its own fields, then the labelled ones."""

    fields = [
        (SYNONYMS.get(name, name), text) for name, text in fields_of(product, aside, _special)
    ]
    return sorted(fields, key=lambda field: field[0] not in OWN)


def _special(node: XmlNode, aside: Aside) -> Iterable[Field] | None:
    if node.name in _FOREIGN:
        node.set_aside(aside)
        return ()
    if node.name in _PROPERTIES or node.name in _PAIRS:
        return _pair(node, aside)
    if node.name in _KEYED and (key := node.take_name(*_KEYED[node.name])):
        return [(name + REFERENCE + key, text) for name, text in fields_of(node, aside, _special)]
    if node.name in ("Изготовитель", "Производитель"):
        for identifier in node.take(ID):
            aside(f"{node.name}.{ID}", identifier)
    return None


def _pair(node: XmlNode, aside: Aside) -> Iterator[Field]:
    if node.name == "ХарактеристикаТовара" and _is_deleted(node):
        node.set_aside(aside)
        return
    key, label = node.take_name(ID, "ИдентификаторСвойства"), node.take("Наименование")
    name = " ".join(" ".join(label).split())
    is_reference = key and (node.name in _PROPERTIES or not name)
    heading = (
        f"{REFERENCE}{key}{REFERENCE}{name}" if is_reference else LABELLED + (name or node.name)
    )
    if node.has_text:
        values, node.content = [node.text()], []
    else:
        values, listed = node.take("Значение"), node.take("ИдЗначения", "ИдентификаторЗначения")
        if is_reference and values and listed and values != listed:
            heading += REFERENCE
        values = values or listed
    if not values and node.name == "ХарактеристикаТовара":  # a variant, known by its name alone
        heading, values = LABELLED + "Характеристика", label
    if not values:
        aside(node.name, name)
    yield from ((heading, value) for value in values)
    for name, text in fields_of(node, aside, _special, node.name):
        if name.startswith((REFERENCE, LABELLED)):
            yield name, text
        else:
            aside(name, text)


def _is_deleted(node: XmlNode) -> bool:
    """Take the schema's two deletion marks out of the node, and return True if one is set."""
    flags = [text.strip().lower() for text in node.take("ПометкаУдаления")]
    statuses = [text.strip().lower().replace("ё", "е") for text in node.take("Статус")]
    return not _SET.isdisjoint(flags) or DELETED.lower() in statuses
