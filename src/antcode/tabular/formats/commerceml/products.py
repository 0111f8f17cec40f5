"""Turn one Товар or Предложение into fields, some of which the classifier has yet to name.

A field's key is one of these, where the marks are characters that XML cannot hold:

- ``Артикул``: the name of an element or an attribute.
- LABELLED + ``Вес``: a name that the file gives in its own words, as a requisite does.
- ``ЦенаЗаЕдиницу`` + REFERENCE + Ид: a field of the price type or the store with that Ид.
- REFERENCE + Ид + REFERENCE + name: the property with that Ид, and its name if the product gives
  one. One more REFERENCE follows if the value is written out, and so must not be looked up.
- GROUP_ID: the text is the Ид of one of the product's groups.
"""

from xml.etree.ElementTree import Element

from antcode.tabular.sheets import DELETED
from antcode.tabular.xml_fields import Aside, Field, fields_of, one_line, set_aside, take, text_of

REFERENCE = "\0"
LABELLED = "\1"
GROUP_ID = "\2"

ID = "Ид"
LEADING = (ID, "Код", "Артикул", "Наименование")  # the first columns of every sheet
OWN = frozenset([*LEADING, "Полное наименование", "Изготовитель", "Описание", "Статус"])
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

_FOREIGN = frozenset(["Аналоги", "Комплектующие"])  # they describe other things
_CHARACTERISTIC = "ХарактеристикаТовара"
_PROPERTIES = frozenset(["ЗначенияСвойства", "ЗначениеСвойства"])
_NAMED_VALUES = _PROPERTIES | {"ЗначениеРеквизита", "ДополнительныйРеквизит", _CHARACTERISTIC}
_ID_FIELDS = {"Цена": ("ИдТипаЦены",), "Склад": ("ИдСклада", ID)}
_TRUE = frozenset(["true", "1", "да", "истина"])


def product_fields(product: Element, aside: Aside) -> list[Field]:
    """Return the product's fields, with those that are in `OWN` first."""
    own = []
    others = []
    if parent := product.get("Родитель"):  # CommerceML 1
        others.append((GROUP_ID, str(parent)))
    for key, text in fields_of(product, aside, _commerceml_rule):
        key = SYNONYMS.get(key, key)
        if key in OWN:
            own.append((key, text))
        else:
            others.append((key, text))
    return own + others


def _commerceml_rule(element: Element, aside: Aside) -> list[Field] | None:
    """Return the fields of an element that CommerceML lays out in its own way, or else None."""
    tag = element.tag
    if tag in _FOREIGN or (tag == _CHARACTERISTIC and _take_deletion_mark(element)):
        set_aside(element, aside)
        return []

    if tag == "Группы":
        identifiers = take(element, ID)
        set_aside(element, aside)
        return [(GROUP_ID, identifier) for identifier in identifiers]

    if tag in _NAMED_VALUES:
        return _take_named_values(element, aside) + _nested_named_values(element, aside)

    if tag in _ID_FIELDS and (identifier := one_line(take(element, *_ID_FIELDS[tag]))):
        fields = fields_of(element, aside, _commerceml_rule)
        return [(key + REFERENCE + identifier, text) for key, text in fields]

    if tag in ("Изготовитель", "Производитель"):
        for identifier in take(element, ID):
            aside(f"{tag}.{ID}", identifier)
    return None


def _take_named_values(element: Element, aside: Aside) -> list[Field]:
    """Take a field for each value of a property, a requisite or a characteristic."""
    identifier = one_line(take(element, ID, "ИдентификаторСвойства"))
    labels = take(element, "Наименование")
    name = one_line(labels)
    is_reference = identifier and (element.tag in _PROPERTIES or not name)
    key = LABELLED + (name or element.tag)
    if is_reference:
        key = f"{REFERENCE}{identifier}{REFERENCE}{name}"

    if element.text is not None:
        values = [text_of(element)]
        element.text = None
    else:
        written = take(element, "Значение")
        value_ids = take(element, "ИдЗначения", "ИдентификаторЗначения")
        if is_reference and written and value_ids and written != value_ids:
            key += REFERENCE
        values = written or value_ids

    if not values and element.tag == _CHARACTERISTIC:  # a variant, known by its name alone
        key = LABELLED + "Характеристика"
        values = labels
    if not values:
        aside(element.tag, name)
    return [(key, value) for value in values]


def _nested_named_values(element: Element, aside: Aside) -> list[Field]:
    """Return the named values that stand inside another, and set the rest of that one aside."""
    fields = []
    for key, text in fields_of(element, aside, _commerceml_rule, element.tag):
        if key.startswith((REFERENCE, LABELLED)):
            fields.append((key, text))
        else:
            aside(key, text)
    return fields


def _take_deletion_mark(element: Element) -> bool:
    """Take the schema's two deletion marks out of the element, and return True if one is set."""
    flags = [text.strip().lower() for text in take(element, "ПометкаУдаления")]
    statuses = [text.strip().lower().replace("ё", "е") for text in take(element, "Статус")]
    return not _TRUE.isdisjoint(flags) or DELETED.lower() in statuses
