"""Turn an XML record into (heading, text) pairs. Nested names are joined with dots, as in JSON.

The records come cleaned from `xml_tree`, so an element has text of its own if its `text` is not
None. An element's attributes and its children are its fields alike. Whatever does not become a
field is set aside, so that no code in the file goes unseen.

The busiest loops run over ``element[:]``, which is quicker than iterating over the element.
"""

from collections.abc import Callable, Sequence
from xml.etree.ElementTree import Element

from antcode.tabular.located import concatenated
from antcode.tabular.named_rows import labelled_heading

Field = tuple[str, str]
# Takes the name of a place in the file, and a text from there that belongs to no row.
Aside = Callable[[str, str], None]
# Returns the fields of an element that the format lays out in a way of its own, or else None.
FormatRule = Callable[[Element, Aside], list[Field] | None]

# HTML tags that start no new line.
INLINE_TAGS = frozenset(["a", "b", "i", "u", "em", "strong", "span", "font", "sub", "sup"])

# What the parts of a labelled value are called.
LABELS = ("name", "Name", "key", "Key", "Наименование", "Название", "Имя", "Идентиф", "Свойство")
VALUES = ("value", "Value", "Значение", "Значен", "ЗначениеСвойства")
UNITS = ("unit", "Unit", "units", "Единица", "ЕдиницаИзмерения", "ЕдИзм")
_LABELS_AND_UNITS = frozenset(LABELS + UNITS)
_VALUE_NAMES = frozenset(VALUES)

# In EnterpriseData a label or a value may be an object, or stand under the name of its type.
_OBJECTS = (
    "КлючевыеСвойства",
    "Ссылка",
    "ЗначениеСвойстваСсылка",
    "ЗначениеДополнительногоРеквизита",
)
_TYPES = ("Число", "Строка", "Булево", "Дата")

_DESCRIPTIONS = frozenset(["Описание", "description", "Description"])  # their children are HTML


def fields_of(element: Element, aside: Aside, rule: FormatRule, place: str = "") -> list[Field]:
    """Return the element's fields. `place` is its own heading; a record has none."""
    prefix = f"{place}." if place else ""
    fields = []
    for name, value in element.items():
        fields.append((prefix + name, value))

    if element.text is not None or (place and element.tag in _DESCRIPTIONS):
        fields.append((place or element.tag, text_of(element)))
        _set_inner_attributes_aside(element, aside)
        return fields

    for child in element[:]:
        if not (len(child) or child.attrib):
            if child.text is not None:
                fields.append((prefix + child.tag, child.text))
        elif (by_rule := rule(child, aside)) is not None:
            fields += by_rule
        elif _is_labelled(child):
            fields += _labelled_fields(child, aside, prefix + child.tag)
        else:
            fields += fields_of(child, aside, rule, prefix + child.tag)
    return fields


def text_of(element: Element) -> str:
    """Return all the text in an element, broken into lines as a browser would."""
    if not len(element):
        return element.text or ""

    parts = [element.text] if element.text else []
    starts_line = False
    for child in element:
        is_block = child.tag not in INLINE_TAGS
        starts_line |= is_block
        for text, ends_line in ((text_of(child), is_block), (child.tail, False)):
            if text:
                parts += ["\n", text] if starts_line and parts else [text]
                starts_line = ends_line
    return concatenated(parts)


def take(element: Element, *names: str) -> list[str]:
    """Return the texts under the first of `names` that has any, and erase them from the element."""
    texts = []
    for name in names:
        if name in element.attrib and (value := element.attrib.pop(name)):
            return [value]
        for child in element.findall(name):
            if child.text is not None:
                texts.append(text_of(child))
                child.text = None
                del child[:]
        if texts:
            break
    return texts


def one_line(texts: Sequence[str]) -> str:
    """Join the texts of an identifier or a label, with single spaces between the words."""
    return " ".join(" ".join(texts).split())


def set_aside(element: Element, aside: Aside, place: str = "") -> None:
    """Pass to `aside` all that has not been taken from the element. `place` is its parent's."""
    place = f"{place}.{element.tag}" if place else element.tag
    for name, value in element.items():
        aside(f"{place}.{name}", value)
    if element.text is not None:
        aside(place, text_of(element))
    else:
        for child in element[:]:
            set_aside(child, aside, place)


def _is_labelled(element: Element) -> bool:
    """Return True if the element gives its value a name or a unit.

    For example, ``<param name="КУ" unit="дБи">9</param>``.
    """
    names = list(element.attrib)
    if element.text is None:
        names += [child.tag for child in element[:]]
        if _VALUE_NAMES.isdisjoint(names):
            return False
    return not _LABELS_AND_UNITS.isdisjoint(names)


def _labelled_fields(element: Element, aside: Aside, place: str) -> list[Field]:
    """Return the element's values, each under the heading ``label, unit``."""
    label = one_line(take(element, *LABELS))
    unit = one_line(take(element, *UNITS))
    label = label or " ".join(_take_from_objects(element, LABELS)) or place

    if element.text is not None:
        values = [text_of(element)]
        element.text = None
    else:
        values = take(element, *VALUES) or _take_from_objects(element, VALUES)

    if not values:
        aside(place, label)
    set_aside(element, aside)

    heading = labelled_heading(label, unit)
    return [(heading, value) for value in values]


def _take_from_objects(element: Element, names: tuple[str, ...]) -> list[str]:
    """Take the name or the value out of each child that is an object and has one of `names`."""
    texts = []
    for child in element:
        if child.tag in names:
            texts += take(child, *LABELS, *_TYPES, *VALUES) or _take_from_objects(child, _OBJECTS)
    return texts


def _set_inner_attributes_aside(element: Element, aside: Aside) -> None:
    for child in element:
        for name, value in child.items():
            aside(f"{child.tag}.{name}", value)
        _set_inner_attributes_aside(child, aside)
