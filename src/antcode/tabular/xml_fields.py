"""An XML record's fields as (heading, text) pairs. Nested names are joined with stops, as in JSON."""

from collections.abc import Callable, Iterable, Iterator

from antcode.tabular.xml_tree import Aside, XmlNode

LABELS = ("name", "Name", "key", "Key", "Наименование", "Название", "Имя", "Идентиф", "Свойство")
VALUES = ("value", "Value", "Значение", "Значен", "ЗначениеСвойства")
_UNITS = ("unit", "Unit", "units", "Единица", "ЕдиницаИзмерения", "ЕдИзм")
_OBJECTS = (
    "КлючевыеСвойства",
    "Ссылка",
    "ЗначениеСвойстваСсылка",
    "ЗначениеДополнительногоРеквизита",
)
_PROSE = frozenset(["Описание", "description", "Description"])

Field = tuple[str, str]
# Given an element with fields of its own, returns them if the format lays it out in its own way; else None.
Special = Callable[[XmlNode, Aside], Iterable[Field] | None]


def fields_of(node: XmlNode, aside: Aside, special: Special, place: str = "") -> Iterator[Field]:
    """`place` is the heading of the element itself; a record has none."""
    prefix = f"{place}." if place else ""
    for name, value in node.attributes.items():
        yield prefix + name, value
    if node.has_text or (place and node.name in _PROSE):
        yield place or node.name, node.text()
        for child in node.children:
            _set_attributes_aside(child, aside)
        return
    for child in node.children:
        if not (child.attributes or child.children):
            if child.content:
                yield prefix + child.name, child.text()
        elif (own := special(child, aside)) is not None:
            yield from own
        elif _is_labelled(child):
            yield from _labelled(child, aside, prefix + child.name)
        else:
            yield from fields_of(child, aside, special, prefix + child.name)


def _is_labelled(node: XmlNode) -> bool:
    """Whether the element gives its value a name or a unit, as ``<param name="КУ" unit="дБи">9</param>`` does."""
    if node.has_text:
        return any(name in node.attributes for name in (*LABELS, *_UNITS))
    return node.has(VALUES) and node.has((*LABELS, *_UNITS))


def _labelled(node: XmlNode, aside: Aside, place: str) -> Iterator[Field]:
    label, unit = node.take_name(*LABELS), node.take_name(*_UNITS)
    label = label or " ".join(_inner(node, LABELS)) or place
    values = [node.text()] if node.has_text else node.take(*VALUES) or _inner(node, VALUES)
    node.content = []
    if not values:
        aside(place, label)
    node.set_aside(aside)
    heading = f"{label}, {unit}" if unit and unit not in label.replace(",", " ").split() else label
    return ((heading, value) for value in values)


def _inner(node: XmlNode, names: tuple[str, ...]) -> list[str]:
    """The texts of a field that is an object, as in EnterpriseData: its name, or a value under its type's name."""
    texts = []
    for child in node.children:
        if child.name in names:
            texts += child.take(*LABELS, "Число", "Строка", "Булево", "Дата", *VALUES) or _inner(
                child, _OBJECTS
            )
    return texts


def _set_attributes_aside(node: XmlNode, aside: Aside) -> None:
    for name, value in node.attributes.items():
        aside(f"{node.name}.{name}", value)
    for child in node.children:
        _set_attributes_aside(child, aside)
